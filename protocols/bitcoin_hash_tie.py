"""Bitcoin in which the smaller hash wins a tie.

The rule is the smallest-hash tie-breaking of Zhang and Preneel's "Lay Down the Common Metrics".
Departure: hashes fall into a few equal ranges, and within one range the first seen wins.
"""

from forkcheck import Block, height, kind_of, puzzle, state

from bitcoin import coinbase, history, init, mining, progress  # noqa: F401

ranges: int = 2  # of hashes

assert ranges >= 1, "ranges must be at least 1"

puzzle(dict.fromkeys(range(ranges), 1))


def update(block: Block) -> None:
    lead = height(block) - height(state.head)
    if lead > 0 or (lead == 0 and kind_of(block) < kind_of(state.head)):
        state.head = block


presets = {
    "deployed": {
        "params": {"ranges": 15},
        "interval": 600,
        "delay": 2,
        "note": "Only proposed. The ranges are Zhang and Preneel's. The delay is assumed.",
    }
}
