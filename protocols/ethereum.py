"""Ethereum before Byzantium: Bitcoin with uncles, which earn a full reward."""

from forkcheck import Block, Miner, children, genesis, height, miner_of, parents, state

from bitcoin import init, progress, update  # noqa: F401

h: int = 3  # how far below the head an uncle's parent may lie

assert h >= 0, "h must not be negative"


def main_parent(block: Block) -> Block:
    candidates = sorted(parents(block))
    return max(candidates, key=height) if len(candidates) > 1 else candidates[0]


def uncles(block: Block) -> set[Block]:
    return parents(block) - {main_parent(block)}


def chain(block: Block, depth: int | None = None) -> list[Block]:
    """The block and its main ancestors, newest first."""
    blocks = [block]
    while blocks[-1] != genesis and len(blocks) - 1 != depth:
        blocks.append(main_parent(blocks[-1]))
    return blocks


def eligible_uncles() -> set[Block]:
    line = chain(state.head, h)
    branches = {b for anchor in line[2:] for b in children(anchor)} - set(line)
    return {b for b in branches if not children(b) and main_parent(b) in line[2:]}


def mining() -> set[Block]:
    return {state.head} | eligible_uncles()


def history() -> list[Block]:
    return chain(state.head)[::-1]


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    return [(miner_of(b), 1) for b in {block} | uncles(block)]
