"""GhostDAG: confirm every tip. Only blue blocks, the well-connected ones, count."""

from forkcheck import Block, G, anticone, genesis, height, parents, past, tips

from bitcoin import coinbase, progress  # noqa: F401

k: int = 3  # the most blue blocks in a blue block's anticone

assert k >= 0, "k must not be negative"

canonization_invalid = "block numbers stand in for the hashes that break its ties"


def init() -> None:
    pass


def update(block: Block) -> None:
    pass


def mining() -> set[Block]:
    return tips()


def history() -> list[Block]:
    beside = {b: anticone(b) for b in G}
    order_of_past: dict[Block, list[Block]] = {genesis: []}

    def order(blocks: set[Block], ends: set[Block]) -> list[Block]:
        """The blue blocks of a set whose tips are given."""
        for end in ends - order_of_past.keys():
            order_of_past[end] = order(past(end), parents(end))
        tip = max(sorted(ends), key=lambda t: len(order_of_past[t]))
        blue = [*order_of_past[tip], tip]
        for block in sorted(sorted(beside[tip] & blocks), key=height):
            trial = {*blue, block}
            if all(len(beside[b] & trial) <= k for b in trial):
                blue.append(block)
        return blue

    return order(set(G), tips())
