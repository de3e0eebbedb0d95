"""Bitcoin in which miners pick one of the longest chains at random.

The rule is Eyal and Sirer's, from "Majority is not Enough". By default the defender stands for many
miners, so the draw is fresh for each block. Some of them switch on every tie, so the history takes
the rival's side, and a tie counts as a reorganisation. With draw_once = 1 it is a single node,
which tosses a coin when a tie arrives and keeps to the result. The attacker sees that result.
"""

from forkcheck import Block, choose, genesis, height, me, miner_of, parents, state

from bitcoin import coinbase, progress  # noqa: F401

draw_once: int = 0  # 1 draws a tie when it arrives, and 0 anew for each block

assert 0 <= draw_once <= 1, "draw_once must be 0 or 1"


def init() -> None:
    state.heads = frozenset({genesis})


def update(block: Block) -> None:
    join_heads(block, height(block), height(min(state.heads)))


def join_heads(block: Block, rank: float, rank_of_heads: float) -> None:
    if rank > rank_of_heads:
        state.heads = frozenset({block})
    elif rank == rank_of_heads and draw_once:
        state.heads = frozenset({choose([min(state.heads), block])})
    elif rank == rank_of_heads:
        state.heads |= {block}


def mining() -> set[Block]:
    return {choose(sorted(state.heads))}


def rival_head() -> Block:
    heads: list[Block] = sorted(state.heads)
    return min(heads, key=lambda b: miner_of(b) == me) if len(heads) > 1 else heads[0]


def history() -> list[Block]:
    chain = [rival_head()]
    while chain[-1] != genesis:
        chain.append(min(parents(chain[-1])))
    return chain[::-1]


presets = {
    "deployed": {
        "interval": 600,
        "delay": 2,
        "note": "Only proposed, for Bitcoin's block time. The delay is assumed.",
    }
}
