"""Ethereum's Byzantium upgrade: uncles add weight and progress, and earn less."""

from forkcheck import Block, Miner, height, me, miner_of, state

from ethereum import chain, eligible_uncles, h, history, init, uncles  # noqa: F401


def weight(block: Block) -> float:
    return sum(progress(b) for b in chain(block)[:-1])


def update(block: Block) -> None:
    if weight(block) > weight(state.head):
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
    return 1 + len(uncles(block))
