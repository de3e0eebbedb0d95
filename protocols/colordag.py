"""Colordag: confirm every tip. A block earns nothing if an acceptable rival has its depth.

The rules are Abraham, Dolev, Eyal and Halpern's. The blocks of one colour form a minor of the DAG.
A block is acceptable if a chain of that minor holds it, and differs from the longest in at most N
blocks. Departures:
- The paper's N and number of colours are far larger. Colours thin out the forks that delay causes,
  and this model has none.
- The history is the longest chain of the whole DAG, first seen on a tie, and not that of one
  colour. The same side wins the ties of the minors.
- Rewards are paid by the first block that all others build on or precede, when they are final.
"""

from forkcheck import (
    Block,
    Miner,
    Parents,
    anticone,
    block_property,
    genesis,
    kind_of,
    miner_of,
    past,
    puzzle,
    state,
    tips,
)

from bitcoin import init, update  # noqa: F401
from main_chain import chain, history, previous, side_parents  # noqa: F401

N: int = 6
colours: int = 1

assert N >= 0, "N must not be negative"
assert colours >= 1, "colours must be at least 1"

puzzle(dict.fromkeys(range(colours), 1))


def mining() -> Parents:
    return Parents(state.head, tips())


def nearest(block: Block, colour: int) -> list[Block]:
    """The block if it has the colour, or else its closest ancestors that do. Main ones lead."""
    if block == genesis or kind_of(block) == colour:
        return [block]
    return minor_parents(block, colour)


def minor_parents(block: Block, colour: int) -> list[Block]:
    ways = [previous(block), *sorted(side_parents(block))]
    return list(dict.fromkeys(b for parent in ways for b in nearest(parent, colour)))


@block_property
def below(block: Block) -> tuple[Block, ...]:
    return () if block == genesis else tuple(minor_parents(block, kind_of(block)))


@block_property
def depth(block: Block) -> int:
    return max(map(depth, below(block)), default=-1) + 1


def earners(ends: list[Block]) -> set[Block]:
    """The paid blocks of the minor whose chains can end in these blocks."""
    longest = [max(ends, key=depth)]
    while longest[-1] != genesis:
        longest.append(max(below(longest[-1]), key=depth))
    contested: set[int] = set()

    def descend(blocks: list[Block] | tuple[Block, ...], detour: list[Block], top: int) -> None:
        """Follows each detour down from a depth of the longest chain, until it meets that again."""
        for block in blocks:
            if block in longest:
                if len(detour) + top - depth(block) - 1 <= N:
                    contested.update(map(depth, detour))
            elif len(detour) + 1 + top - depth(block) <= N:
                descend(below(block), [*detour, block], top)

    descend(ends, [], len(longest))
    for block in longest:
        descend(below(block), [], depth(block))
    return {block for block in longest[:-1] if depth(block) not in contested}


@block_property
def paid_by(cut: Block) -> frozenset[Block]:
    """The blocks that earn, back to the last block that has no anticone either."""
    last = next(b for b in chain(cut)[1:] if not anticone(b))
    paid = set().union(*(earners(nearest(cut, colour)) for colour in range(colours)))
    return frozenset(paid - past(last) - {last})


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    return [] if anticone(block) else [(miner_of(b), 1) for b in paid_by(block)]


def progress(block: Block) -> float:
    return 0 if anticone(block) else len(paid_by(block))


presets = {
    "deployed": {
        "interval": 600,
        "delay": 2,
        "note": "Only proposed. N and colours are far below the paper's. The delay is assumed.",
    }
}
