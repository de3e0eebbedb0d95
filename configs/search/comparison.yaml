name: comparison
description: >
  The paper's five protocols, as their sound variants: attacks found on DAGs of up to 56 blocks,
  beside the exact optimum at the paper's limit of 6.
protocols:
  - {name: bitcoin, search: true}
  - {name: ethereum_sound, search: true}
  - {name: byzantium_sound, search: true}
  - {name: ghostdag, search: true}
  - {name: parallel_sound, search: true}
  - {name: bitcoin, limit: 6}
  - {name: ethereum_sound, limit: 6}
  - {name: byzantium_sound, limit: 6}
  - {name: ghostdag, limit: 6}
  - {name: parallel_sound, limit: 6}
budget: 10000
alpha: [0.1, 0.2, 0.25, 0.3, 0.35, 0.4]
gamma: [0.33, 0.66]
objective: exact
threshold: true
