"""Forkcheck finds out whether a proof-of-work protocol can be gamed.

Each function runs the command of its name, and takes that command's options as keyword arguments.
The other names are those that a protocol file may import.
"""

from ._api import assess, check, confirmations, evaluate, export, run, solve, threshold
from ._cells import Protocol, register_magic
from ._errors import CaveatWarning, ForkcheckError, InputError
from ._protocol_api import (
    Block,
    G,
    Miner,
    Parents,
    Time,
    anticone,
    arrival,
    block_property,
    children,
    choose,
    future,
    genesis,
    height,
    kind_of,
    main_parent_of,
    me,
    miner_of,
    parents,
    past,
    puzzle,
    state,
    tips,
)
from ._results import Assessment, Experiment, Page, Result
from ._storm import StormModel, to_stormpy

__all__ = [
    "Assessment",
    "Block",
    "CaveatWarning",
    "Experiment",
    "ForkcheckError",
    "G",
    "InputError",
    "Miner",
    "Page",
    "Parents",
    "Protocol",
    "Result",
    "StormModel",
    "Time",
    "anticone",
    "arrival",
    "assess",
    "block_property",
    "check",
    "children",
    "choose",
    "confirmations",
    "evaluate",
    "export",
    "future",
    "genesis",
    "height",
    "kind_of",
    "main_parent_of",
    "me",
    "miner_of",
    "parents",
    "past",
    "puzzle",
    "run",
    "solve",
    "state",
    "threshold",
    "tips",
    "to_stormpy",
]

register_magic()
del register_magic
