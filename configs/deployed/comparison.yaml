name: comparison
description: >
  The bundled protocols at their deployed or proposed parameters, with and without network delay.
  The delays are assumptions. Each figure is one attack that a simulation found, so they are no ranking.
simulate: true
preset: deployed
gamma: 0
protocols:
  # Revenue without a delay, and with the preset's. Kaspa has the default effort.
  - &two {name: bitcoin, alpha: 0.35, delay: [0, 2], effort: 3000000}
  - {<<: *two, name: bitcoin_random_tie}
  - {<<: *two, name: bitcoin_hash_tie}
  - {<<: *two, name: ghost}
  - {<<: *two, name: reward_splitting}
  - {<<: *two, name: bitcoin_penalty}
  - {<<: *two, name: bitcoin_checkpoint}
  - {<<: *two, name: parallel_sound}
  - {<<: *two, name: parallel_tree}
  - {<<: *two, name: parallel_dag}
  - {<<: *two, name: strongchain}
  - {<<: *two, name: fruitchains}
  - &one {name: ethereum_deployed, alpha: 0.35, delay: [0, 1], effort: 3000000}
  - {<<: *one, name: publish_or_perish}
  - {<<: *one, name: share_or_perish}
  - {name: kaspa, alpha: 0.35, delay: [0, 1]}

  # Kaspa with red rewards burnt, which is no rule of Kaspa.
  - {name: kaspa, params: {burn_red: 1}, alpha: 0.35, goal: [revenue, censorship], effort: 400000}

  # Revenue with three times the delay, and with the preset's at gamma = 0.5.
  - &slow {name: bitcoin, alpha: 0.35, delay: 6, effort: 1000000}
  - {<<: *slow, name: bitcoin_random_tie}
  - {<<: *slow, name: bitcoin_hash_tie}
  - {<<: *slow, name: ghost}
  - {<<: *slow, name: reward_splitting}
  - {<<: *slow, name: bitcoin_penalty}
  - {<<: *slow, name: bitcoin_checkpoint}
  - {<<: *slow, name: parallel_sound}
  - {<<: *slow, name: parallel_tree}
  - {<<: *slow, name: parallel_dag}
  - {<<: *slow, name: strongchain}
  - {<<: *slow, name: fruitchains}
  - {<<: *slow, name: ethereum_deployed, delay: 3}
  - {<<: *slow, name: publish_or_perish, delay: 3}
  - {<<: *slow, name: share_or_perish, delay: 3}
  - {<<: *slow, name: kaspa, delay: 3, effort: 300000}
  - &races {name: bitcoin, alpha: 0.35, gamma: 0.5, effort: 1000000}
  - {<<: *races, name: bitcoin_random_tie}
  - {<<: *races, name: bitcoin_hash_tie}
  - {<<: *races, name: ghost}
  - {<<: *races, name: reward_splitting}
  - {<<: *races, name: bitcoin_penalty}
  - {<<: *races, name: bitcoin_checkpoint}
  - {<<: *races, name: parallel_sound}
  - {<<: *races, name: parallel_tree}
  - {<<: *races, name: parallel_dag}
  - {<<: *races, name: strongchain}
  - {<<: *races, name: fruitchains}
  - {<<: *races, name: ethereum_deployed}
  - {<<: *races, name: publish_or_perish}
  - {<<: *races, name: share_or_perish}
  - {<<: *races, name: kaspa, effort: 400000}

  # Harm. A depth is the number of blocks of the history that hold 32 solutions, or 16.
  - &harm {name: bitcoin, alpha: 0.35, goal: [censorship, reorg], depth: 32, delay: [0, 2], effort: 1000000}
  - {<<: *harm, name: bitcoin_random_tie}
  - {<<: *harm, name: bitcoin_hash_tie}
  - {<<: *harm, name: ghost}
  - {<<: *harm, name: reward_splitting}
  - {<<: *harm, name: bitcoin_penalty}
  - {<<: *harm, name: bitcoin_checkpoint}
  - {<<: *harm, name: parallel_sound, depth: 2}  # 104 solutions, as is the next
  - {<<: *harm, name: bitcoin, goal: reorg, depth: 104}
  - {<<: *harm, name: parallel_tree, depth: 4}
  - {<<: *harm, name: parallel_dag, depth: 4}
  - {<<: *harm, name: strongchain, depth: 4}
  - {<<: *harm, name: fruitchains, depth: 16}
  - {<<: *harm, name: ethereum_deployed, delay: 0}
  - {<<: *harm, name: ethereum_deployed, delay: 1, depth: 30}
  - {<<: *harm, name: publish_or_perish, delay: [0, 1]}
  - {<<: *harm, name: share_or_perish, delay: [0, 1], depth: 2}
  - {<<: *harm, name: kaspa, delay: 0, effort: 600000}
  - {<<: *harm, name: kaspa, delay: 1, depth: 3, effort: 400000}
  - &half {name: bitcoin, alpha: 0.35, goal: reorg, depth: 16, delay: 0, effort: 1000000}
  - {<<: *half, name: bitcoin_random_tie}
  - {<<: *half, name: bitcoin_hash_tie}
  - {<<: *half, name: ghost}
  - {<<: *half, name: reward_splitting}
  - {<<: *half, name: bitcoin_penalty}
  - {<<: *half, name: bitcoin_checkpoint}
  - {<<: *half, name: parallel_tree, depth: 2}
  - {<<: *half, name: parallel_dag, depth: 2}
  - {<<: *half, name: strongchain, depth: 2}
  - {<<: *half, name: fruitchains, depth: 8}
  - {<<: *half, name: ethereum_deployed}
  - {<<: *half, name: publish_or_perish}
  - {<<: *half, name: share_or_perish, depth: 1}
  - {<<: *half, name: kaspa, effort: 600000}

  # Thresholds. The effort is for each alpha that is tried.
  - &scan {name: bitcoin, threshold: true, delay: [0, 2], effort: 400000}
  - {<<: *scan, name: bitcoin_random_tie}
  - {<<: *scan, name: bitcoin_hash_tie}
  - {<<: *scan, name: ghost}
  - {<<: *scan, name: reward_splitting}
  - {<<: *scan, name: bitcoin_penalty}
  - {<<: *scan, name: bitcoin_checkpoint}
  - {<<: *scan, name: parallel_sound}
  - {<<: *scan, name: parallel_tree}
  - {<<: *scan, name: parallel_dag}
  - {<<: *scan, name: strongchain}
  - {<<: *scan, name: fruitchains}
  - {<<: *scan, name: ethereum_deployed, delay: [0, 1]}
  - {<<: *scan, name: publish_or_perish, delay: [0, 1]}
  - {<<: *scan, name: share_or_perish, delay: [0, 1]}
  - {<<: *scan, name: kaspa, delay: [0, 1], effort: 150000}
