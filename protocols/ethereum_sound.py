"""Ethereum that keeps every block which can still become an uncle, or keep one from it."""

from forkcheck import Block, children, future, parents

from ethereum import chain, coinbase, h, history, init, main_parent, mining, progress, update  # noqa: F401


def relevant(block: Block) -> set[Block]:
    line = chain(block, h)
    branches = {b for anchor in line for b in children(anchor)} - set(line)
    uncles = {b for b in branches if not children(b) and main_parent(b) in line}
    # Without its children, a parent of this block could pass for an uncle.
    return uncles.union(*map(future, parents(block)))
