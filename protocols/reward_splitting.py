"""Reward splitting: the blocks of one height share its reward equally.

The rules are those of Zhang and Preneel's "Lay Down the Common Metrics", a plain form of DECOR+.
A block names every rival of its last window - 1 ancestors that the chain has not named yet.
Departure: a height is paid to its chain block at once, and shared out anew by each block that names
a rival. The totals are the same, and no settled block has to be kept.
"""

from forkcheck import Block, Miner, Parents, anticone, height, miner_of, state

from bitcoin import init, progress, update  # noqa: F401
from main_chain import chain, history, previous, side_parents  # noqa: F401

window: int = 3  # a rival counts if it lies less than this below the block that names it

assert window >= 1, "window must be at least 1"


def named(head: Block) -> set[Block]:
    """The chain's blocks and their rivals, as far as a block on this head can still add to them."""
    line = chain(head, window - 1)
    return set(line).union(*map(side_parents, line))


def relevant(head: Block) -> set[Block]:
    """The rivals that a block on this head names."""
    return {b for b in anticone(head) if 0 <= height(head) - height(b) < window - 1}


def mining() -> Parents:
    return Parents(state.head, relevant(state.head))


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    rewards = [(miner_of(block), 1.0)]
    for level in sorted(set(map(height, side_parents(block)))):
        before = [b for b in named(previous(block)) if height(b) == level]
        after = before + [b for b in side_parents(block) if height(b) == level]
        rewards += [(miner_of(b), -1 / len(before)) for b in before]
        rewards += [(miner_of(b), 1 / len(after)) for b in after]
    return rewards


presets = {
    "deployed": {
        "params": {"window": 6},
        "interval": 600,
        "delay": 2,
        "note": "Only proposed. Zhang and Preneel try windows of 3, 6 and 9. The delay is assumed.",
    }
}
