name: force-consider
description: >
  The paper's test of its optimizations on the 18 models at limit 6. Its figure shows the
  protocols that force consider affects: Ethereum, Byzantium and GhostDAG.
protocols:
  - bitcoin
  - ethereum
  - byzantium
  - {name: ghostdag, canonize: false}
  - parallel
limit: 6
force_consider: [false, true]
canonize: [false, true]
alpha: {from: 0.05, to: 0.5, step: 0.05}
gamma: [0.33, 0.66]
objective: [pto, exact]
horizon: 100
