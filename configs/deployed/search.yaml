# For the protocols whose deployed parameters fit into a search.
name: search
description: >
  Attacks on revenue that a search found at the deployed or proposed parameters, without network delay.
  Each is evaluated exactly, and a better one may exist.
search: true
preset: deployed
delay: 0
alpha: 0.35
gamma: 0
threshold: true
budget: 6000
protocols: [bitcoin, bitcoin_random_tie, ghost, reward_splitting, ethereum_deployed, parallel_tree, parallel_dag]
