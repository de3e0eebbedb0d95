name: parallel-k
description: Attacks found on Parallel as a summary needs more votes. The paper had to stop at k = 3.
protocols:
  - {name: parallel_sound, params: {k: [2, 3, 5, 7, 11, 15]}}
search: true
force_consider: true
budget: 40000
alpha: [0.3, 0.4]
gamma: 0.5
