"""GHOST: from genesis, descend into the child with the largest subtree.

The rule is Sompolinsky and Zohar's, from "Secure High-Rate Transaction Processing in Bitcoin". On a
tie, the subtree that was first seen with that size wins. Departure: a miner does not remember that
for the forks inside a branch that it was not on, and draws.
"""

from forkcheck import Block, children, choose, future, parents, state

from bitcoin import coinbase, history, init, mining, progress  # noqa: F401


def fork_point(one: Block, other: Block) -> Block:
    while one != other:
        one, other = min(one, other), min(parents(max(one, other)))
    return one


def update(block: Block) -> None:
    def rank(child: Block) -> tuple[int, bool, bool]:
        subtree = {child} | future(child)
        return len(subtree), state.head in subtree, block not in subtree

    head = fork_point(block, state.head)  # the block only strengthens the choices before that
    while branches := sorted(children(head)):
        if len(branches) > 1:
            best = max(map(rank, branches))
            branches = [child for child in branches if rank(child) == best]
        head = choose(branches)
    state.head = head


def relevant(block: Block) -> set[Block]:
    return future(fork_point(block, state.head))  # all that weighs on either side


presets = {
    "deployed": {
        "interval": 600,
        "delay": 2,
        "note": "Only proposed, and given Bitcoin's block time here. The delay is assumed.",
    }
}
