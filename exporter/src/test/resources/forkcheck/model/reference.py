"""The model of docs/model.md, written as plainly as possible: no packing, no decision trees.

Usage: reference.py PROTOCOL.py LIMIT FORCE_CONSIDER. Prints one line for each choice, with the
target, reward and progress of its four cases. States are numbered breadth first.
"""

import sys
from dataclasses import dataclass, replace
from types import SimpleNamespace

ATTACKER, DEFENDER = 0, 1


class Block(int):
    pass


class Ascending(set):
    def __iter__(self):
        return iter(sorted(set.__iter__(self)))


@dataclass(frozen=True)
class State:
    parents: tuple
    miners: tuple
    views: tuple
    withheld: frozenset
    local: tuple


def past(s, b):
    return set(s.parents[b]).union(*(past(s, p) for p in s.parents[b]))


def height(s, b):
    return max((height(s, p) + 1 for p in s.parents[b]), default=0)


def blocks(numbers):
    return Ascending(map(Block, numbers))


def ask(s, miner, function, *arguments):
    view = s.views[miner]
    PROTOCOL.update(
        state=SimpleNamespace(**dict(s.local[miner])),
        genesis=Block(0),
        G=blocks(view),
        me=miner,
        parents=lambda b: blocks(s.parents[b]),
        children=lambda b: blocks(c for c in view if b in s.parents[c]),
        height=lambda b: height(s, b),
        miner_of=lambda b: s.miners[b],
    )
    return PROTOCOL.get(function, PROTOCOL["mining"])(*map(Block, arguments))


def put(pair, miner, value):
    return (value, pair[1]) if miner == ATTACKER else (pair[0], value)


def tell(s, miner, function, *arguments):
    s = replace(s, views=put(s.views, miner, s.views[miner] | set(arguments)))
    ask(s, miner, function, *arguments)
    return replace(s, local=put(s.local, miner, tuple(sorted(vars(PROTOCOL["state"]).items()))))


def mapped(value, change):
    if isinstance(value, Block):
        return Block(change(value))
    if isinstance(value, tuple | frozenset):
        return type(value)(mapped(item, change) for item in value)
    return value


def remembered(s):
    found = []
    mapped(s.local, lambda b: found.append(b) or b)
    return set(found)


def keep(s, order):
    def rename(numbers):
        return frozenset(order.index(b) for b in numbers if b in order)

    return State(
        tuple(rename(s.parents[b]) for b in order),
        (None, *(s.miners[b] for b in order[1:])),
        tuple(map(rename, s.views)),
        rename(s.withheld),
        mapped(s.local, order.index),
    )


def finish(s):
    everything = set(range(len(s.parents)))
    needed = (everything - (s.views[0] & s.views[1])) | remembered(s)
    function = "relevant"
    if function in PROTOCOL and PROTOCOL[function].__code__.co_argcount:
        whole = replace(s, views=(everything, everything))
        needed = needed.union(*(ask(whole, DEFENDER, function, b) for b in needed))
        function = "mining"
    needed |= {*ask(s, ATTACKER, function), *ask(s, DEFENDER, function)}
    needed = needed.union(*(past(s, b) for b in needed))
    s = keep(s, sorted(needed, key=lambda b: (height(s, b), b)))
    everything = range(len(s.parents))
    history = ask(s, DEFENDER, "history")
    cut = 0
    for i, (b, other) in enumerate(zip(history, ask(s, ATTACKER, "history"), strict=False)):
        if b != other:
            break
        old = past(s, b)
        closed = all(c in old or c == b for c in everything if s.parents[c] & old)
        if closed and not old & remembered(s):
            cut = i
    settled = history[1 : cut + 1]
    reward = sum(v for b in settled for m, v in ask(s, DEFENDER, "coinbase", b) if m == ATTACKER)
    progress = sum(ask(s, DEFENDER, "progress", b) for b in settled)
    return keep(s, [b for b in everything if b not in past(s, history[cut])]), reward, progress


def mine(s, miner, first):
    due = [b for b in range(len(s.parents)) if b not in s.withheld | s.views[DEFENDER]]
    for b in sorted(due, key=lambda b: s.miners[b] != first):
        s = tell(s, DEFENDER, "update", b)
    new = len(s.parents)
    parents = frozenset(map(int, ask(s, miner, "mining")))
    s = replace(s, parents=(*s.parents, parents), miners=(*s.miners, miner))
    if miner == ATTACKER:
        s = replace(s, withheld=s.withheld | {new})
        s = tell(s, ATTACKER, "update", new) if FORCE_CONSIDER else s
    return s


def choices(s):
    ignored = set(range(len(s.parents))) - s.views[ATTACKER]
    consider = [b for b in sorted(ignored) if not s.parents[b] & ignored]
    release = [b for b in sorted(s.withheld) if not s.parents[b] & s.withheld]
    both = (ATTACKER, DEFENDER)
    actions = [
        *(lambda b=b: [tell(s, ATTACKER, "update", b)] * 4 for b in consider),
        *(lambda b=b: [replace(s, withheld=s.withheld - {b})] * 4 for b in release),
        lambda: [mine(s, miner, first) for miner in both for first in both],
    ]
    return [action() for action in actions[: 1 if len(s.parents) >= LIMIT else None]]


PROTOCOL = {}
with open(sys.argv[1]) as source:
    exec(source.read(), PROTOCOL)
LIMIT, FORCE_CONSIDER = int(sys.argv[2]), sys.argv[3] == "true"
start = State((frozenset(),), (None,), (frozenset({0}),) * 2, frozenset(), ((), ()))
states = [tell(tell(start, ATTACKER, "init"), DEFENDER, "init")]
numbers = {states[0]: 0}
for number, current in enumerate(states):
    for cases in choices(current):
        results = [finish(case) for case in cases]
        for index in (0, 2, 1, 3):  # the order in which the explorer meets the cases
            if numbers.setdefault(results[index][0], len(states)) == len(states):
                states.append(results[index][0])
        print(number, *(f"{numbers[t]}:{r:.6f}:{p:.6f}" for t, r, p in results))
