"""Publish or Perish: late blocks weigh nothing, and uncles that were in time add weight.

The rule is Zhang and Preneel's, as monero-project/research-lab 144 states it for blocks of 120 s.
It is the soft fork of that proposal, so uncles earn nothing. It reads the clock, and can only be
simulated.

A chain that is published early, and is no heavier, makes the next honest blocks late. That follows
the proposal, and helps the attacker. Accounts of the paper have every block above a node's head in
time, so its figures need not hold here. Departures from the proposal:
- A block is late if it arrives more than d after the block of its height in the chain that it is
  weighed against. In the proposal, a block of any third chain can make it late too.
- The defender draws a tie once, and all honest miners follow. The proposal suggests comparing
  hashes, which an attacker would know before it publishes.
- A chain is weighed against the head's only when one of its blocks arrives.
"""

from forkcheck import Block, Parents, Time, arrival, children, choose, genesis, state

from bitcoin import coinbase, init, progress  # noqa: F401
from main_chain import history, length, previous, side_parents  # noqa: F401

k: int = 3  # a chain that leads by so many blocks wins, whatever it weighs
d = 5.0  # seconds after which a block is late

assert k >= 1, "k must be at least 1"
assert d >= 0, "d must not be negative"


def branches(one: Block, other: Block) -> tuple[list[Block], list[Block]]:
    """The chains of both, oldest first, from the last block that they share."""
    left, right = [one], [other]
    lead = length(one) - length(other)
    for _ in range(lead):
        left.append(previous(left[-1]))
    for _ in range(-lead):
        right.append(previous(right[-1]))
    while left[-1] != right[-1]:
        left.append(previous(left[-1]))
        right.append(previous(right[-1]))
    return left[::-1], right[::-1]


def wins(lead: int) -> bool:
    """Whether a rival with this lead takes the head's place."""
    return lead > 0 or (lead == 0 and choose([False, True]))


def weight(branch: list[Block], other: list[Block]) -> int:
    deadlines: list[Time] = [
        min([arrival(b) for b in [block, *other[i : i + 1]]]) + d for i, block in enumerate(branch)
    ]
    total = 0
    for i in range(1, len(branch)):
        if arrival(branch[i]) <= deadlines[i]:
            total += 1 + len([b for b in side_parents(branch[i]) if arrival(b) <= deadlines[i - 1]])
    return total


def update(block: Block) -> None:
    if previous(block) == state.head:
        state.head = block
        return
    lead = length(block) - length(state.head)
    if lead >= k:
        state.head = block
    elif lead > -k:
        rival, own = branches(block, state.head)
        if len(own) == 1 or wins(weight(rival, own) - weight(own, rival)):
            state.head = block


def uncles(head: Block) -> list[Block]:
    """The head's earliest sibling, if it has one that was in time."""
    if head == genesis:
        return []
    parent = previous(head)
    siblings = [b for b in children(parent) if b != head and previous(b) == parent]
    return sorted([b for b in siblings if arrival(b) - arrival(head) <= d], key=arrival)[:1]


def mining() -> Parents:
    return Parents(state.head, uncles(state.head))


presets = {
    "deployed": {
        "interval": 120,
        "delay": 1,
        "note": "Only proposed, for Monero. The delay is assumed.",
    }
}
