"""Lets a protocol's imports succeed outside the engine. The stub beside this has the types."""

from typing import Any, NoReturn

from ._errors import InputError


class _EngineOnly:
    def __init__(self, name: str) -> None:
        self._name = name

    def __call__(self, *_: Any, **__: Any) -> NoReturn:
        raise InputError(
            f"{self._name} works only while Forkcheck runs a protocol; put the protocol in a file"
            " or in a cell that starts with %%protocol NAME, and pass it to forkcheck.check"
        )


class Block: ...


class Miner(str): ...


class Parents(frozenset[Block]): ...


class Time: ...


def __getattr__(name: str) -> _EngineOnly:
    if name.startswith("_"):
        raise AttributeError(name)
    return _EngineOnly(name)
