"""Parallel proof-of-work that keeps the votes of every summary which can still win."""

from forkcheck import Block, children, parents

from parallel import coinbase, history, init, k, mining, progress, update  # noqa: F401


def relevant(block: Block) -> set[Block]:
    is_vote = len(parents(block)) == 1
    return children(min(parents(block)) if is_vote else block)


presets = {
    "deployed": {
        "params": {"k": 51},
        "interval": 600 / 52,
        "delay": 2,
        "note": "Only proposed, with a summary in ten minutes. The delay is assumed.",
    }
}
