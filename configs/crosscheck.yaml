# Needs PRISM, Storm or both: ./forkcheck doctor says which were found.
name: crosscheck
description: All seven models, solved by the built-in solver and by every installed checker.
protocols:
  - bitcoin
  - ethereum
  - byzantium
  - ghostdag
  - parallel
  - {name: fc16, limit: 20}
  - {name: aft20, limit: 20}
limit: 6
alpha: 0.35
gamma: 0.66
crosscheck: true
