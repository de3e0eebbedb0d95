# A first experiment, done in a few seconds: ./forkcheck run configs/quickstart.yaml
# docs/experiments.md lists every key.
name: quickstart
description: What selfish mining earns against Bitcoin and Ethereum, in DAGs of up to 6 blocks.
protocols: [bitcoin, ethereum_sound]
limit: 6                                 # blocks in the DAG; a larger limit frees the attacker
alpha: {from: 0.1, to: 0.4, step: 0.1}   # the attacker's share of the hash rate
gamma: 0.66                              # the chance that the attacker's blocks arrive first
objective: exact                         # the best reward per progress of any policy
