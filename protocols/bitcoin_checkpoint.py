"""Bitcoin with a rolling checkpoint: a miner never undoes more than n blocks.

The default is the depth at which Bitcoin Cash's node makes a block final. That node also waits two
hours before it does, which this file does not. In monero-project/monero 10064 the checkpoints come
from a few servers, whereas here each miner sets its own.

A checkpoint can split the network for good. An attacker who publishes a chain just as it passes the
checkpoint wins some honest nodes over and not the others, and a node that joins later takes the
longer chain. Our single defender is always on one side, so no figure shows that risk.

The attacker and the defender can part for good as well, so there is no finite model. Simulate it.
"""

from forkcheck import Block, height, parents, state

from bitcoin import coinbase, history, init, mining, progress  # noqa: F401

n: int = 10  # the most blocks that can be undone

assert n >= 0, "n must not be negative"


def keeps_checkpoint(block: Block) -> bool:
    """Whether this higher block leaves the head's chain at most n blocks below the head."""
    own = state.head
    for _ in range(height(block) - height(own)):
        block = min(parents(block))
    for _ in range(n):
        if block == own:
            return True
        block, own = min(parents(block)), min(parents(own))
    return bool(block == own)


def update(block: Block) -> None:
    if state.head in parents(block) or (
        height(block) > height(state.head) and keeps_checkpoint(block)
    ):
        state.head = block


presets = {
    "deployed": {
        "interval": 600,
        "delay": 2,
        "note": "Bitcoin Cash's depth and block time. The delay is assumed.",
    }
}
