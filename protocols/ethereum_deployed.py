"""Ethereum as it ran from Byzantium to the Merge: two uncles a block, and random ties.

The rewards are those in Bar-Zur, Eyal and Tamar's model. Departures:
- By default a block with uncles is twice the progress, which is what EIP-100 aims at. Its formula
  rounds times down, and so settles near uncle_progress = 0.72. docs/model.md derives that.
- All blocks have the same difficulty, so chains of one length always tie. geth compares total
  difficulty first. It then tosses one coin, as draw_once = 1 does, unless it mined either block.
- A miner takes its own uncles first and then the oldest.
"""

from forkcheck import Block, Miner, Parents, children, choose, height, me, miner_of, state

from bitcoin_random_tie import draw_once, init, rival_head, update  # noqa: F401
from main_chain import chain, previous
from main_chain import side_parents as uncles

window: int = 6  # how far below its nephew an uncle may lie
counted_uncles: int = 1  # how many of a block's uncles are progress; 2 counts them all
uncle_progress = 1.0  # what each of those adds to its nephew's progress of 1

assert 0 <= window <= 8, "window must be from 0 to 8"
assert counted_uncles >= 0, "counted_uncles must not be negative"
assert uncle_progress >= 0, "uncle_progress must not be negative"


def relevant(head: Block) -> set[Block]:
    """The uncles that a block on this head could name."""
    line = chain(head, window)
    branches = {b for anchor in line[1:] for b in children(anchor)} - set(line)
    return {b for b in branches if previous(b) in line[1:] and children(b).isdisjoint(line)}


def mining() -> Parents:
    head = choose(sorted(state.heads))
    candidates = sorted(relevant(head))
    if len(candidates) > 2:
        candidates.sort(key=lambda b: (miner_of(b) != me, height(b)))
    return Parents(head, candidates[:2])


def history() -> list[Block]:
    return chain(rival_head())[::-1]


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    rewards = [(miner_of(block), 1 + len(uncles(block)) / 32)]
    return rewards + [(miner_of(b), (8 - height(block) + height(b)) / 8) for b in uncles(block)]


def progress(block: Block) -> float:
    return 1 + uncle_progress * min(len(uncles(block)), counted_uncles)


presets = {
    "deployed": {
        "params": {"uncle_progress": 0.72},
        "interval": 13.5,
        "delay": 1,
        "note": "Before the Merge, with progress as EIP-100 settles. The delay is assumed.",
    }
}
