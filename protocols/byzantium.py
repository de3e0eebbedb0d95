"""Ethereum's Byzantium upgrade: uncles add weight and progress, and earn less."""

from forkcheck import Block, Miner, height, me, miner_of, parents, state

from ethereum import eligible_uncles, h, history, init, main_parent, uncles  # noqa: F401


def update(block: Block) -> None:
    new, old, lead = block, state.head, 0.0
    while new != old:  # back to where the two chains meet
        if new > old:
            new, lead = main_parent(new), lead + progress(new)
        else:
            old, lead = main_parent(old), lead - progress(old)
    if lead > 0:
        state.head = block


def mining() -> set[Block]:
    candidates = sorted(eligible_uncles())
    if len(candidates) > 2:
        candidates.sort(key=lambda b: miner_of(b) != me)
    return {state.head, *candidates[:2]}


def relevant() -> set[Block]:
    return {state.head} | eligible_uncles()


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    rewards = [(miner_of(block), 1 + len(uncles(block)) / 32)]
    for uncle in uncles(block):
        distance = height(block) - height(uncle)
        rewards.append((miner_of(uncle), (h + 1 - distance) / (h + 1)))
    return rewards


def progress(block: Block) -> float:
    return len(parents(block))  # itself and its uncles
