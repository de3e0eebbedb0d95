"""The model of docs/model.md, written as plainly as possible: no packing, no decision trees.

Usage: reference.py PROTOCOL.py LIMIT FORCE_CONSIDER. Prints one line for each choice. For each of
its four cases it lists the results in sorted order, as target, reward, progress, honest reward,
mined, depth and probability. States are numbered breadth first.
"""

import sys
from collections import Counter
from dataclasses import dataclass, replace
from types import SimpleNamespace

ATTACKER, DEFENDER = 0, 1


class Block(int):
    pass


class Ascending(set):
    def __iter__(self):
        return iter(sorted(set.__iter__(self)))


class Parents(frozenset):
    def __new__(cls, main, others):
        parents = super().__new__(cls, [main, *others])
        parents.main = main
        return parents


class Undecided(Exception):
    """A draw for which the script has no option yet."""


@dataclass(frozen=True)
class State:
    parents: tuple
    miners: tuple
    kinds: tuple
    mains: tuple
    views: tuple
    withheld: frozenset
    local: tuple


def choose(options):
    pairs = list(options.items()) if isinstance(options, dict) else [(o, 1) for o in options]
    total = sum(weight for _, weight in pairs)
    pairs = [(option, weight / total) for option, weight in pairs if weight > 0]
    if not SCRIPTS[-1]:
        raise Undecided([chance for _, chance in pairs])
    return pairs[SCRIPTS[-1].pop(0)][0]


def ways(function, script=(), probability=1.0):
    """Each result that the function's draws can give, with its probability."""
    SCRIPTS.append(list(script))
    try:
        return [(function(), probability)]
    except Undecided as draw:
        options = enumerate(draw.args[0])
        return [way for i, p in options for way in ways(function, (*script, i), probability * p)]
    finally:
        SCRIPTS.pop()


def puzzle(kinds, at_limit=None):
    PUZZLE.update(kinds=kinds, at_limit=at_limit)


def past(s, b):
    return set(s.parents[b]).union(*(past(s, p) for p in s.parents[b]))


def height(s, b):
    return max((height(s, p) + 1 for p in s.parents[b]), default=0)


def blocks(numbers):
    return Ascending(map(Block, numbers))


def takes_argument(function):
    return PROTOCOL[function].__code__.co_argcount > 0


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
        kind_of=lambda b: s.kinds[b],
        main_parent_of=lambda b: None if s.mains[b] is None else Block(s.mains[b]),
    )
    if function == "mining":
        return PROTOCOL[function](*(arguments if takes_argument(function) else ()))
    return PROTOCOL[function](*map(Block, arguments))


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
        (None, *(s.kinds[b] for b in order[1:])),
        tuple(min(rename({s.mains[b]}), default=None) for b in order),
        tuple(map(rename, s.views)),
        rename(s.withheld),
        mapped(s.local, order.index),
    )


def relevant(s, miner):
    if "relevant" in PROTOCOL and not takes_argument("relevant"):
        return set(ask(s, miner, "relevant"))
    possible = ways(lambda: ask(s, miner, "mining", choose(PUZZLE["kinds"])))
    return {b for parents, _ in possible for b in parents}


def finish(s):
    everything = set(range(len(s.parents)))
    needed = (everything - (s.views[0] & s.views[1])) | remembered(s)
    if "relevant" in PROTOCOL and takes_argument("relevant"):
        whole = replace(s, views=(everything, everything))
        needed = needed.union(*(ask(whole, DEFENDER, "relevant", b) for b in needed))
    needed |= relevant(s, ATTACKER) | relevant(s, DEFENDER)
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
    paid = [pair for b in settled for pair in ask(s, DEFENDER, "coinbase", b)]
    reward, honest = (sum(v for m, v in paid if m == miner) for miner in (ATTACKER, DEFENDER))
    progress = sum(ask(s, DEFENDER, "progress", b) for b in settled)
    rest = keep(s, [b for b in everything if b not in past(s, history[cut])])
    return rest, f"{reward:.6f}:{progress:.6f}:{honest:.6f}"


def deliver(s, numbers):
    for b in numbers:
        s = tell(s, DEFENDER, "update", b)
    return s


def mine(s, miner, first):
    due = [b for b in range(len(s.parents)) if b not in s.withheld | s.views[DEFENDER]]
    before = ask(deliver(s, [b for b in due if s.miners[b] == DEFENDER]), DEFENDER, "history")
    s = deliver(s, sorted(due, key=lambda b: s.miners[b] != first))
    after = ask(s, DEFENDER, "history")
    depth = len(before) - max(n for n in range(len(before) + 1) if before[:n] == after[:n])
    new = len(s.parents)
    bent = new >= LIMIT and PUZZLE["at_limit"] is not None
    kind = PUZZLE["at_limit"] if bent else choose(PUZZLE["kinds"])
    parents = ask(s, miner, "mining", kind)
    s = replace(
        s,
        parents=(*s.parents, frozenset(map(int, parents))),
        miners=(*s.miners, miner),
        kinds=(*s.kinds, kind),
        mains=(*s.mains, int(parents.main) if isinstance(parents, Parents) else None),
    )
    if miner == ATTACKER:
        s = replace(s, withheld=s.withheld | {new})
        s = tell(s, ATTACKER, "update", new) if FORCE_CONSIDER else s
    return s, f"true:{depth}"


def choices(s):
    """Each is a function of the miner and of whose blocks arrive first."""
    ignored = set(range(len(s.parents))) - s.views[ATTACKER]
    consider = [b for b in sorted(ignored) if not s.parents[b] & ignored]
    release = [b for b in sorted(s.withheld) if not s.parents[b] & s.withheld]
    actions = [
        *(lambda *_, b=b: (tell(s, ATTACKER, "update", b), "false:0") for b in consider),
        *(lambda *_, b=b: (replace(s, withheld=s.withheld - {b}), "false:0") for b in release),
        lambda miner, first: mine(s, miner, first),
    ]
    return actions[: 1 if len(s.parents) >= LIMIT else None]


def distribution(action, miner, first):
    results = Counter()
    for (s, step), probability in ways(lambda: action(miner, first)):
        target, effect = finish(s)
        results[target, f"{effect}:{step}"] += probability
    return results


def met(action):
    """The targets in the explorer's order: by who is first, the delivery's draws, and the miner."""
    for first in (ATTACKER, DEFENDER):
        steps = [ways(lambda m=m, f=first: action(m, f)) for m in (ATTACKER, DEFENDER)]
        results = [s for one in steps for (s, _), _ in one]
        deliveries = [s.local[DEFENDER] for s in results]
        for s in sorted(results, key=lambda s, seen=deliveries: seen.index(s.local[DEFENDER])):
            yield finish(s)[0]


SCRIPTS = []
PUZZLE = {"kinds": {None: 1}, "at_limit": None}
PROTOCOL = {"choose": choose, "puzzle": puzzle, "Parents": Parents}
with open(sys.argv[1]) as source:
    exec(source.read(), PROTOCOL)
LIMIT, FORCE_CONSIDER = int(sys.argv[2]), sys.argv[3] == "true"
start = State(
    (frozenset(),), (None,), (None,), (None,), (frozenset({0}),) * 2, frozenset(), ((), ())
)
states = [tell(tell(start, ATTACKER, "init"), DEFENDER, "init")]
numbers = {states[0]: 0}
for number, current in enumerate(states):
    for action in choices(current):
        both = (ATTACKER, DEFENDER)
        cases = [distribution(action, miner, first) for miner in both for first in both]
        for target in met(action):
            if numbers.setdefault(target, len(states)) == len(states):
                states.append(target)
        texts = [sorted(f"{numbers[t]}:{e}:{p:.6f}" for (t, e), p in c.items()) for c in cases]
        print(number, *map(",".join, texts))
