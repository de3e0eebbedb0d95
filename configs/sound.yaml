name: sound
description: >
  The paper's comparison and its test of force consider, with the variants that drop no block
  which they still need.
protocols: [bitcoin, ethereum_sound, byzantium_sound, ghostdag, parallel_sound]
limit: 6
force_consider: [false, true]
alpha: {from: 0.05, to: 0.5, step: 0.05}
gamma: [0.33, 0.66]
objective: exact
