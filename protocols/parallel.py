"""Parallel proof-of-work: a summary needs k votes for the summary before it."""

from forkcheck import Block, Miner, children, genesis, height, me, miner_of, parents, state

from bitcoin import init  # noqa: F401

k: int = 3  # votes in a summary

assert k >= 2, "k must be at least 2, or votes and summaries look alike"


def update(block: Block) -> None:
    if len(parents(block)) == 1:  # a vote
        block = min(parents(block))
    lead = height(block) - height(state.head)
    if block != state.head and (lead > 0 or (lead == 0 and votes(block) > votes(state.head))):
        state.head = block


def votes(summary: Block) -> int:
    return len(children(summary))


def mining() -> set[Block]:
    candidates = sorted(children(state.head))
    if len(candidates) < k:
        return {state.head}
    if len(candidates) > k:
        candidates.sort(key=lambda b: miner_of(b) != me)
    return set(candidates[:k])


def relevant() -> set[Block]:
    return {state.head} | children(state.head)


relevant.caveat = (  # type: ignore[attr-defined]
    "as in the paper, it drops the votes of a rival summary that can still win, which can change"
    " figures at large limits; parallel_sound keeps them"
)


def history() -> list[Block]:
    chain = [state.head]
    while chain[-1] != genesis:
        vote = min(parents(chain[-1]))
        chain.append(min(parents(vote)))
    return chain[::-1]


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    return [(miner_of(b), 1) for b in {block} | parents(block)]


def progress(block: Block) -> float:
    return k + 1
