"""Share or Perish: shares add weight, and in a short fork only what arrived in time counts.

The rule and its parameters are those of monero-project/research-lab 146, for blocks of 120 s, so
for a solution every 7.5 s. It reads the clock, and can only be simulated. Shares are numbered, so
each points to the one before it, and height() counts the work objects of a chain.

A fork is long once either chain has `bound` objects above its first block. Then all objects count,
and the shares on the tips too. That follows a reviewer's copy of the author's simulation of 2026.
The text of 2025 asks for k * w objects in the rival chain, its first block included, and counts no
shares on a tip. So bound = 48 is not quite that text. Departures:
- Shares never stop counting. In the proposal a block 10 * w below the tip weighs w.
- The defender draws a tie once, and all honest miners follow. In the proposal each node draws.
- A chain is weighed against the head's only when one of its solutions arrives.
"""

from forkcheck import (
    Block,
    Parents,
    arrival,
    genesis,
    height,
    kind_of,
    parents,
    puzzle,
    state,
)

from bitcoin import coinbase, progress  # noqa: F401
from main_chain import history, previous  # noqa: F401
from publish_or_perish import branches, wins

w: int = 16  # solutions for each block, on average
k: int = 3  # sets the default of bound
d = 5.0  # seconds by which a block may trail the main chain's, and a share must precede it
bound: int = (k - 1) * w  # from so many objects on, lateness is forgiven

assert w >= 1, "w must be at least 1"
assert bound >= 0, "bound must not be negative"

puzzle({"block": 1, "share": w - 1}, at_limit="block")


def init() -> None:
    state.head = genesis
    state.tip = genesis  # the end of the longest line of shares on the head, or else the head


def is_long(branch: list[Block]) -> bool:
    return height(branch[-1]) - height(branch[1]) >= bound


def timely_objects(branch: list[Block], main: list[Block]) -> int:
    total = 0
    for i in range(1, len(branch)):
        block, parent = branch[i], branch[i - 1]
        reference = arrival(main[i] if i < len(main) else block)
        if arrival(block) - reference <= d:
            share = max(parents(block))
            # No share arrives before the one that it points to, so the late ones are the last.
            while share != parent and reference - arrival(share) <= d:
                share = max(parents(share))
            total += 1 + height(share) - height(parent)
    return total


def takes_over(block: Block, tip: Block) -> bool:
    """Whether this block, with the shares on it up to the tip, beats the head."""
    rival, own = branches(block, state.head)
    if len(rival) == 1 or len(own) == 1:
        return len(own) == 1
    if is_long(rival) or is_long(own):
        return wins(height(tip) - height(state.tip))
    return tip == block and wins(timely_objects(rival, own) - timely_objects(own, own))


def update(solution: Block) -> None:
    parent = previous(solution)
    if kind_of(solution) == "block":
        if parent == state.head or takes_over(solution, solution):
            state.head, state.tip = solution, solution
    elif parent == state.head:
        if height(solution) > height(state.tip):
            state.tip = solution
    elif height(solution) >= height(state.tip) and takes_over(parent, solution):
        state.head, state.tip = parent, solution


def mining() -> Parents:
    return Parents(state.head, [state.tip])


presets = {
    "deployed": {
        "interval": 7.5,
        "delay": 1,
        "note": "Only proposed, for Monero. The delay is assumed.",
    }
}
