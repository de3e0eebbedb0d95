"""Kaspa: GHOSTDAG's selected chain pays the blue blocks, and keeps the rewards of the red.

The rules are those of rusty-kaspa's ghostdag, coinbase and difficulty modules. Departures:
- Deployed k is 124, for ten blocks a second. A small k hides larger attacks.
- There is no bound on parents, or on a merge's size or depth.
- A chain block is paid at once, and not by the next.
- Ties go to the larger hash, and hashes fall into equal ranges. Within one range the selected
  parent is drawn as in bitcoin_random_tie, and merged blocks of one score turn blue together or
  not at all. Kaspa itself draws nothing.
- burn_red = 1 is no rule of Kaspa. It shows how much of an attack rests on the red rewards.
"""

from forkcheck import (
    Block,
    Miner,
    Parents,
    anticone,
    block_property,
    choose,
    genesis,
    kind_of,
    miner_of,
    puzzle,
    state,
    tips,
)

from bitcoin_random_tie import draw_once, init, join_heads, rival_head  # noqa: F401
from main_chain import chain
from main_chain import previous as selected_parent

k: int = 3  # the most blue blocks in a blue block's anticone
ranges: int = 1  # of hashes; with more, a search gets far less deep
burn_red: int = 0  # 1 pays a red block's reward to nobody; the block still counts as progress

assert k >= 0, "k must not be negative"
assert ranges >= 1, "ranges must be at least 1"
assert 0 <= burn_red <= 1, "burn_red must be 0 or 1"

puzzle(dict.fromkeys(range(ranges), 1))


@block_property
def merged(block: Block) -> frozenset[Block]:
    """Its merge set, without the selected parent."""
    return frozenset(anticone(selected_parent(block)))


@block_property
def blues(block: Block) -> frozenset[Block]:
    """Those of its past."""
    if block == genesis:
        return frozenset()
    blue = blues(selected_parent(block)) | {selected_parent(block)}
    for turn in sorted(set(map(rank, merged(block)))):
        candidates = {b for b in merged(block) if rank(b) == turn}
        trial = blue | candidates
        affected = candidates.union(*map(anticone, candidates)) & trial
        if all(len(anticone(b) & trial) <= k for b in affected):
            blue = trial
    return blue


@block_property
def rank(block: Block) -> int:
    """By blue score, and then by hash."""
    return len(blues(block)) * ranges + (kind_of(block) or 0)


def update(block: Block) -> None:
    join_heads(block, rank(block), rank(min(state.heads)))


def mining() -> Parents:
    return Parents(choose(sorted(state.heads)), tips())


def history() -> list[Block]:
    return chain(rival_head())[::-1]


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    rewarded = merged(block) & blues(block) if burn_red else merged(block)
    paid = [b if b in blues(block) else block for b in rewarded]
    return [(miner_of(b), 1) for b in [block, *paid]]


def progress(block: Block) -> float:
    return 1 + len(merged(block))


presets = {
    "deployed": {
        "params": {"k": 124},
        "interval": 0.1,
        "delay": 1,
        "note": "Kaspa at ten blocks a second. The delay is assumed.",
    }
}
