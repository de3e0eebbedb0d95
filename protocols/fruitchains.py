"""FruitChains: the longest chain of blocks pays nothing but the fruits that it includes.

The rules are Pass and Shi's, from "FruitChains: A Fair Blockchain". A fruit points to the block
that lies `lag` below its miner's head. A block includes it if that pointer is among its last
`window` ancestors. Departures:
- The paper's lag and window are far larger. Its rewards are averaged over many blocks.
- A fruit's parent here is the head itself, from which the pointer follows. So no settled block has
  to be kept, but a fruit cannot be published without that head.
- Fruits are the progress, so revenue is the share of all rewards.
"""

from forkcheck import (
    Block,
    Miner,
    Parents,
    block_property,
    children,
    kind_of,
    miner_of,
    parents,
    puzzle,
    state,
)

from bitcoin import init  # noqa: F401
from main_chain import chain, history, length, previous, side_parents  # noqa: F401

fruits = 1.0  # for each block, on average
window: int = 7
lag: int = 3

assert fruits > 0, "fruits must be positive"
assert 0 <= lag < window, "lag must be from 0 to window - 1"

puzzle({"block": 1, "fruit": fruits}, at_limit="block")


def update(block: Block) -> None:
    if kind_of(block) == "block" and length(block) > length(state.head):
        state.head = block


@block_property
def base(solution: Block) -> Block:
    """The head that it was mined on."""
    return min(parents(solution)) if kind_of(solution) == "fruit" else previous(solution)


def fruits_near(block: Block, line: list[Block], steps: int) -> set[Block]:
    """Those mined on the block, or on a branch off the line up to so many steps above it."""
    found = set()
    for child in children(block).difference(line):
        if kind_of(child) == "fruit":
            found.add(child)
        elif steps > 0 and previous(child) == block:
            found |= fruits_near(child, line, steps - 1)
    return found


def relevant(head: Block) -> set[Block]:
    """The fruits that a block on this head includes."""
    if kind_of(head) == "fruit":
        return set()
    line = chain(head, window - 1)
    near = set().union(*(fruits_near(block, line, lag) for block in line))
    waiting = [fruit for fruit in near if children(fruit).isdisjoint(line)]
    return {fruit for fruit in waiting if length(head) - length(base(fruit)) + lag < window}


def mining(kind: str) -> frozenset[Block]:
    return Parents(state.head, relevant(state.head)) if kind == "block" else frozenset({state.head})


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    return [(miner_of(fruit), 1) for fruit in side_parents(block)]


def progress(block: Block) -> float:
    return len(side_parents(block))


presets = {
    "deployed": {
        "params": {"window": 13, "lag": 6},
        "interval": 300,
        "delay": 2,
        "note": "Only proposed. It is a window of Zhang and Preneel. The delay is assumed.",
    }
}
