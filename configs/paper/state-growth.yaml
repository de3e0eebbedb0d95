name: state-growth
description: >
  The paper's figure of state growth: the size of the Bitcoin MDP as the limit grows, with
  and without each optimization, beside the two classic models.
protocols:
  - {name: bitcoin, limit: 2, state_budget: 100000}
  - fc16
  - aft20
limit: {from: 2, to: 11}
force_consider: [false, true]
canonize: [false, true]
