name: reorganisations
description: >
  The deepest reorganisations of comparison.yaml again, with three times the effort, as rare attacks
  are easily missed. Each figure is one attack that a simulation found.
simulate: true
preset: deployed
alpha: 0.35
gamma: 0
goal: reorg
depth: 32
delay: [0, 2]
effort: 3000000
protocols:
  - {name: bitcoin, depth: [32, 104]}
  - bitcoin_random_tie
  - bitcoin_hash_tie
  - ghost
  - reward_splitting
  - {name: parallel_sound, depth: 2}
  - {name: parallel_tree, depth: 4}
  - {name: parallel_dag, depth: 4}
  - {name: strongchain, depth: 4}
  - {name: publish_or_perish, delay: [0, 1]}
  - {name: share_or_perish, delay: [0, 1], depth: 2}
  - {name: ethereum_deployed, delay: 0}
