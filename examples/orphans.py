from bitcoin import *  # the longest chain wins; 600 s for a block

share = 0.5  # what an orphan earns; any number up here is a parameter


def main_parent(block):
    return max(parents(block), key=height)


def mining():  # the parents of the next block: the head, and the orphans
    return {state.head} | {b for b in tips() if height(b) < height(state.head)}


def history():  # the chain that counts, from genesis on
    chain = [state.head]
    while chain[-1] != genesis:
        chain.append(main_parent(chain[-1]))
    return chain[::-1]


def coinbase(block):  # whom a block of that chain pays
    orphans = parents(block) - {main_parent(block)}
    return [(miner_of(block), 1)] + [(miner_of(b), share) for b in orphans]


def relevant():  # the blocks that a later one may still point to
    return tips()
