name: growth
description: >
  How the attacks on Kaspa and on Parallel grow with k, without network delay. Burning the rewards
  of red blocks is no rule of Kaspa. Each figure is one attack that a simulation found.
simulate: true
alpha: 0.35
gamma: 0
effort: 1000000
protocols:
  - {name: kaspa, params: {k: [3, 8, 18, 51, 124, 248]}, label: Kaspa}
  - {name: kaspa, params: {k: [3, 18, 124, 248], burn_red: 1}, effort: 400000, label: "Kaspa, red rewards burnt"}
  - {name: parallel_sound, params: {k: [3, 8, 18, 51, 124]}, label: Parallel}
