# Canonization is invalid for GhostDAG, and the classic models have no options,
# so these run without them.
name: table1
description: >
  Table 1 of the paper: for each protocol and each state space optimization, the largest
  size limit within 100,000 states, and the number of states at limit 6.
protocols: [bitcoin, ethereum, byzantium, ghostdag, parallel, fc16, aft20]
limit: 2
state_budget: 100000
force_consider: [false, true]
canonize: [false, true]
