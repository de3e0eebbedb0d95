"""Parallel proof-of-work whose votes form a tree. A shallow tree earns less, as in Tailstorm.

The rules are those of Keller's "Parallel Proof-of-Work with DAG-Style Voting and Targeted Reward
Discounting", as his simulator has them, with its quick way of picking a block's votes. A block
marks the block before it as its main parent, and a vote marks none. Departure: among equally deep
votes his miners take the smallest hash, and ours draw. They draw anew for each vote that they mine
or, with draw_once = 1, when the tie arrives.
"""

from forkcheck import (
    Block,
    Miner,
    Parents,
    block_property,
    choose,
    future,
    genesis,
    height,
    main_parent_of,
    me,
    miner_of,
    parents,
    state,
)

from bitcoin import init  # noqa: F401
from main_chain import history, length, side_parents  # noqa: F401

k: int = 4  # a block and the votes that it confirms
draw_once: int = 0  # 1 draws a tie when it arrives, and 0 anew for each vote

assert k >= 2, "k must be at least 2"
assert 0 <= draw_once <= 1, "draw_once must be 0 or 1"


@block_property
def block_of(solution: Block) -> Block:
    """A block itself, or the block that a vote is for."""
    is_block = solution == genesis or main_parent_of(solution)
    return solution if is_block else block_of(min(parents(solution)))


@block_property
def branch(solution: Block) -> frozenset[Block]:
    """A vote and the votes that it builds on."""
    if block_of(solution) == solution:
        return frozenset()
    return frozenset({solution}).union(*map(branch, parents(solution)))


def update(solution: Block) -> None:
    block = block_of(solution)
    if block != state.head:
        lead = length(block) - length(state.head)
        if lead > 0 or (lead == 0 and len(future(block)) > len(future(state.head))):
            state.head = block
    if draw_once and block == state.head:
        draw_tip(solution)


def deepest(solutions: set[Block]) -> list[Block]:
    top = max(map(height, solutions))
    return [solution for solution in sorted(solutions) if height(solution) == top]


def draw_tip(arrival: Block) -> None:
    """Settles what the next vote builds on."""
    candidates = deepest({state.head} | future(state.head))
    if getattr(state, "tip", None) not in candidates:
        state.tip = choose(candidates)
    elif arrival in candidates:
        state.tip = choose([state.tip, arrival])


def leaves(votes: set[Block]) -> set[Block]:
    return votes.difference(*map(parents, votes))


def quorum(votes: set[Block]) -> set[Block]:
    """Takes branch after branch that fits: that with the most own votes, and then the largest."""
    chosen: set[Block] = votes if len(votes) == k - 1 else set()
    while room := k - 1 - len(chosen):
        additions = [branch(vote) - chosen for vote in sorted(votes - chosen)]
        fitting = [added for added in additions if len(added) <= room]
        chosen |= max(
            fitting, key=lambda added: (sum(miner_of(b) == me for b in added), len(added))
        )
    return chosen


def vote_on(votes: set[Block]) -> set[Block]:
    return {state.tip if draw_once else choose(deepest(votes))}


def mining() -> frozenset[Block]:
    votes = future(state.head)
    if len(votes) >= k - 1:
        return Parents(state.head, leaves(quorum(votes)))
    return frozenset(vote_on(votes) if votes else {state.head})


def relevant(solution: Block) -> set[Block]:
    return future(block_of(solution))


def confirmed(block: Block) -> set[Block]:
    return set().union(*map(branch, side_parents(block)))


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    depth = max(len(branch(leaf)) for leaf in side_parents(block))
    return [(miner_of(b), (depth + 1) / k) for b in {block} | confirmed(block)]


def progress(block: Block) -> float:
    return k


presets = {
    "deployed": {
        "params": {"k": 8},
        "interval": 75,
        "delay": 2,
        "note": "Only proposed. It is the k of Keller's evaluation. The delay is assumed.",
    }
}
