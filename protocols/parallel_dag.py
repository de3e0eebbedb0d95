"""Parallel proof-of-work whose votes form a DAG. A vote earns less for each that it is blind to.

The source is that of parallel_tree, and so are the choice of the head and of a block's votes.
Departure: his simulator weighs the discount when it picks among too many votes, and this does not.
"""

from forkcheck import Block, Miner, miner_of

import parallel_tree
from parallel_tree import history, init, k, mining, progress, relevant, update  # noqa: F401

assert parallel_tree.draw_once == 0, "draw_once must be 0: a vote builds on all leaves, so none tie"

parallel_tree.vote_on = parallel_tree.leaves


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    votes = parallel_tree.confirmed(block)
    branch = parallel_tree.branch
    related = {vote: sum(b in branch(vote) or vote in branch(b) for b in votes) for vote in votes}
    return [(miner_of(block), 1), *((miner_of(vote), related[vote] / (k - 1)) for vote in votes)]


presets = {
    "deployed": {
        "params": {"k": 8},
        "interval": 75,
        "delay": 2,
        "note": "Only proposed. It is the k of Keller's evaluation. The delay is assumed.",
    }
}
