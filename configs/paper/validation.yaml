name: validation
description: >
  The paper's validation: the generic model of Bitcoin, with both optimizations, against
  the two classic models as the limit grows. Honest mining earns 0.33.
protocols:
  - {name: bitcoin, force_consider: true, canonize: true}
  - fc16
  - aft20
limit: {from: 2, to: 11}
alpha: 0.33
gamma: [0.33, 0.66]
objective: [pto, exact]
horizon: 100
