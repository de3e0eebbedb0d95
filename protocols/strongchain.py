"""StrongChain: weak headers add to a block's weight, and earn a part of a reward.

The rules are those of Szalachowski, Reijsbergen, Homoliak and Sun's demonstration node, which has
r = 7, weak_offset = 1 and weak_progress = 0. Departures:
- By default a weak header weighs and earns 1/r of a block. In the node that is 1/(r + 1).
- By default weight is the progress, so revenue is the share of all rewards. The node adjusts
  difficulty by blocks alone.
- A miner keeps the weak headers that it has seen. The node forgets them whenever a block arrives.
"""

from forkcheck import (
    Block,
    Miner,
    Parents,
    block_property,
    children,
    genesis,
    kind_of,
    miner_of,
    puzzle,
    state,
)

from bitcoin import init  # noqa: F401
from main_chain import history, previous, side_parents  # noqa: F401

r: int = 3  # weak headers for each block, on average
weak_offset: int = 0  # a weak header weighs and earns 1/(r + weak_offset) of a block
weak_progress = 1.0  # how far a block's own weak headers count as progress, and not the usual r

assert r >= 1, "r must be at least 1"
assert weak_offset >= 0, "weak_offset must not be negative"
assert 0 <= weak_progress <= 1, "weak_progress must be from 0 to 1"

puzzle({"block": 1, "weak": r}, at_limit="block")


def block_weight() -> int:
    """Counted in weak headers."""
    return r + weak_offset


@block_property
def weight(block: Block) -> int:
    """Of its chain, counted in weak headers."""
    if block == genesis:
        return 0
    return weight(previous(block)) + block_weight() + len(side_parents(block))


def relevant(head: Block) -> set[Block]:
    """The weak headers that a block on this head includes."""
    return {b for b in children(head) if kind_of(b) == "weak"}


def update(block: Block) -> None:
    if kind_of(block) == "block" and (
        previous(block) == state.head
        or weight(block) > weight(state.head) + len(relevant(state.head))
    ):
        state.head = block


def mining(kind: str) -> frozenset[Block]:
    return Parents(state.head, relevant(state.head)) if kind == "block" else frozenset({state.head})


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    return [(miner_of(block), 1), *((miner_of(b), 1 / block_weight()) for b in side_parents(block))]


def progress(block: Block) -> float:
    usual = r / block_weight()  # so that honest mining pays 1 for each unit of progress
    return 1 + usual + weak_progress * (len(side_parents(block)) / block_weight() - usual)


presets = {
    "deployed": {
        "params": {"r": 7, "weak_offset": 1, "weak_progress": 0},
        "interval": 75,
        "delay": 2,
        "note": "Only proposed. The values are its authors' node's. The delay is assumed.",
    }
}
