"""Bitcoin in which a chain that would undo many blocks needs a lead.

The defaults are what Horizen's node, whose rule zcash/zcash 3725 discusses, asks of a chain that is
published all at once. If its first block is more than 5 below the head, each of its blocks adds
its distance from the head to a penalty, and each block above the head takes 1 off. So to undo
n > 6 blocks takes a lead of n (n - 1) / 2. ethereumclassic/ECIPs 327 proposes a like rule.

Departure: Horizen's node sets the penalty as the blocks arrive, and spares a chain that was public
all along. Here only the depth of the reorganisation counts.

Horizen's penalty grows faster than a chain, so miners on two sides of a deep fork may never meet
again. That has the consequences which bitcoin_checkpoint.py describes: simulate it, and expect no
figure to show a split among honest nodes. A fixed penalty, set by `extra`, has a finite model.
"""

from forkcheck import Block, height, parents, state

from bitcoin import coinbase, history, init, mining, progress  # noqa: F401

grace: int = 6  # so many blocks can be undone without a penalty
extra: int = 0  # if above 0, a fixed penalty takes the place of Horizen's: lead by more than this

assert grace >= 0, "grace must not be negative"
assert extra >= 0, "extra must not be negative"


def undone(block: Block) -> int:
    """How many blocks the head's chain loses to this higher block."""
    own = state.head
    for _ in range(height(block) - height(own)):
        block = min(parents(block))
    lost = 0
    while block != own:
        block, own, lost = min(parents(block)), min(parents(own)), lost + 1
    return lost


def lead_needed(lost: int) -> int:
    if lost <= grace:
        return 1
    return extra + 1 if extra else lost * (lost - 1) // 2


def update(block: Block) -> None:
    lead = height(block) - height(state.head)
    if lead > 0 and (state.head in parents(block) or lead >= lead_needed(undone(block))):
        state.head = block


presets = {
    "deployed": {
        "interval": 600,
        "delay": 2,
        "note": "Horizen's rule, given Bitcoin's block time here. The delay is assumed.",
    }
}
