"""Bitcoin: extend the longest chain, and keep the first one seen on a tie."""

from forkcheck import Block, Miner, genesis, height, miner_of, parents, state


def init() -> None:
    state.head = genesis


def update(block: Block) -> None:
    if height(block) > height(state.head):
        state.head = block


def mining() -> set[Block]:
    return {state.head}


def history() -> list[Block]:
    chain = [state.head]
    while chain[-1] != genesis:
        chain.append(min(parents(chain[-1])))
    return chain[::-1]


def coinbase(block: Block) -> list[tuple[Miner | None, float]]:
    return [(miner_of(block), 1)]


def progress(block: Block) -> float:
    return 1


presets = {
    "deployed": {
        "interval": 600,
        "delay": 2,
        "note": "Bitcoin's block time. The delay is assumed.",
    }
}
