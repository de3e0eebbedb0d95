"""Turns keyword arguments into command lines, and the engine's replies into values."""

import itertools
import json
import os
import shutil
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _engine
from ._cells import Protocol
from ._errors import CaveatWarning, ForkcheckError, InputError
from ._progress import Progress

Options = dict[str, Any]
Json = dict[str, Any]

_BAD_INPUT = 2
_PREFIX = "forkcheck: "
_CAVEAT = "forkcheck: caveat: "
# A list is their value, and no sweep.
_REPEATED = ("against", "prism_option", "storm_option")
_WRITTEN = ("out", "policy_out")


def _is_list(value: Any) -> bool:
    # NumPy's arrays without a dimension claim to be iterable.
    is_scalar = isinstance(value, str | bytes | Mapping) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_scalar


def is_sweep(options: Options) -> bool:
    values = [value for key, value in options.items() if key not in _REPEATED]
    return any(map(_is_list, [*values, *_params(options).values()]))


def _params(options: Options) -> Mapping[str, Any]:
    params = options.get("params") or {}
    if not isinstance(params, Mapping):
        raise InputError("params must be a dict, such as {'k': 3} or {'k': [3, 4]}")
    return params


def points(options: Options) -> list[Options]:
    """Each combination of the lists' values, the last changing fastest."""
    if is_sweep(options) and any(options.get(key) is not None for key in _WRITTEN):
        raise InputError("every point of a sweep would write the same file; use a loop")
    all_points = _product({**options, "params": _product(_params(options))})
    protocols = {point.get("protocol", point.get("operand")) for point in all_points}
    names = [one.name if isinstance(one, Protocol) else Path(str(one)).stem for one in protocols]
    if len(set(names)) < len(names):
        raise InputError("two protocols have one name, so their rows would look alike; rename one")
    return all_points


def _product(options: Mapping[str, Any]) -> list[Options]:
    axes = {
        key: list(value) if _is_list(value) and key not in _REPEATED else [value]
        for key, value in options.items()
    }
    for key, values in axes.items():
        if not values:
            raise InputError(f"{key} is an empty list; give it a value")
    return [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def call(command: str, all_points: list[Options]) -> list[Json]:
    """Warns of each caveat once, also if an error follows that it may explain."""
    progress = Progress(len(all_points))
    speller = _Speller()
    caveats: list[str] = []
    results = []
    try:
        for point in all_points:
            progress.point += 1
            reply = _engine.ask([command, "--json", *speller.words(point)], progress.hear)
            log = [speller.relabelled(line) for line in reply.log]
            caveats += [line.removeprefix(_CAVEAT) for line in log if line.startswith(_CAVEAT)]
            # An experiment keeps its other rows when one fails.
            if reply.exit_code and not (command == "run" and reply.out):
                raise _error(reply.exit_code, log, point if len(all_points) > 1 else {})
            results.append(json.loads(speller.relabelled(reply.out, quoted=True)))
            progress.hear("done", "")
    finally:
        progress.close()
        speller.close()
        for caveat in dict.fromkeys(caveats):
            warn(caveat)
    return results


def warn(caveat: str) -> None:
    """Blames the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(caveat, CaveatWarning, stacklevel=level)


def _error(exit_code: int, log: list[str], point: Options) -> ForkcheckError:
    own = [line for line in log if line.startswith(_PREFIX) and not line.startswith(_CAVEAT)]
    message = own[-1].removeprefix(_PREFIX) if own else "\n".join(log)
    if point:
        given = (f"{key}={value}" for key, value in point.items() if value not in (None, {}))
        message += "\n  at " + ", ".join(given)
    return (InputError if exit_code == _BAD_INPUT else ForkcheckError)(message)


class _Speller:
    """Writes the protocols of one call to files, and takes their paths out of what comes back."""

    def __init__(self) -> None:
        self._files: dict[Protocol, Path] = {}

    def words(self, point: Options) -> list[str]:
        words = []
        for key, value in point.items():
            option = "--" + key.replace("_", "-")
            plain = value.item() if getattr(value, "ndim", 1) == 0 else value
            if key == "params":
                words += [f"--param={name}={self._text(v)}" for name, v in plain.items()]
            elif plain is True:
                words.append(option)
            elif plain is not None and plain is not False and key != "operand":
                values = plain if _is_list(plain) else [plain]
                words += [f"{option}={self._text(one)}" for one in values]
        return words + (["--", self._text(point["operand"])] if "operand" in point else [])

    def _text(self, value: Any) -> str:
        if isinstance(value, Protocol):
            if value not in self._files:
                self._files[value] = value._write(Path(tempfile.mkdtemp(prefix="forkcheck-")))
            return str(self._files[value])
        return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)

    def close(self) -> None:
        for file in self._files.values():
            shutil.rmtree(file.parent, ignore_errors=True)

    def relabelled(self, text: str, quoted: bool = False) -> str:
        for protocol, file in self._files.items():
            for path, label in ((str(file), protocol._label), (f"{file.parent}{os.sep}", "")):
                text = text.replace(json.dumps(path)[1:-1] if quoted else path, label)
        return text
