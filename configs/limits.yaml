# Needs 24 GiB of memory. results/README.md discusses the outcome.
name: limits
description: >
  The exact optimum and the threshold of each protocol, without optimizations, as the size
  limit grows to the largest that fits in 24 GiB.
protocols:
  - bitcoin
  - ethereum
  - byzantium
  - ghostdag
  - {name: parallel, limit: {from: 4, to: 10}}
limit: {from: 4, to: 9}
alpha: [0.1, 0.2, 0.3, 0.4]
gamma: [0.33, 0.66]
objective: exact
threshold: true
