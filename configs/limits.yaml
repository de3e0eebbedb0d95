# results/README.md discusses the outcome.
name: limits
description: >
  The exact optimum and the threshold of each protocol, without optimizations, as the size
  limit grows. A protocol that has a sound variant appears as that.
protocols:
  - {name: bitcoin, limit: {from: 4, to: 9}}
  - ethereum_sound
  - byzantium_sound
  - ghostdag
  - {name: parallel_sound, limit: {from: 4, to: 9}}
limit: {from: 4, to: 8}
alpha: [0.1, 0.2, 0.3, 0.4]
gamma: [0.33, 0.66]
objective: exact
threshold: true
