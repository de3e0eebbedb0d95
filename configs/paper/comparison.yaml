name: comparison
description: >
  The paper's comparison of five protocols at limit 6, without optimizations. The paper
  shows the objective pto; the objective exact adds the attacks that it misses.
protocols: [bitcoin, ethereum, byzantium, ghostdag, parallel]
limit: 6
alpha: {from: 0.05, to: 0.5, step: 0.05}
gamma: [0.33, 0.66]
objective: [pto, exact]
horizon: 100
