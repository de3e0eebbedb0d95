"""The engine's JSON as tables with real types."""

import re
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pandas import DataFrame

# JSON cannot tell these from fractions, nor a column of nulls from any other.
_WHOLE = frozenset(
    "limit states choices outcomes budget depth solutions seed effort races head_start".split()
)
_TEXT = frozenset("objective solver caveat goal finding strategy policy preset figure".split())


def parameters(
    known: str | Mapping[str, float] | None, given: Mapping[str, Any] | None = None
) -> dict[str, int | float]:
    """Reads `h=3;k=0.5`. The engine writes 1.0 as 1, so a value that was given keeps its type."""
    if isinstance(known, Mapping):
        return dict(known)
    pairs = [pair.split("=") for pair in known.split(";")] if known else (given or {}).items()
    real = {name.lower() for name, value in (given or {}).items() if isinstance(value, float)}
    return {
        name: int(value)
        if re.fullmatch(r"-?\d+", str(value)) and name.lower() not in real
        else float(value)
        for name, value in pairs
    }


def frame(rows: Sequence[Mapping[str, Any]]) -> "DataFrame":
    """The parameters follow the protocol, and the columns that are empty come last."""
    # Here, so that the command starts without it.
    import pandas

    columns = {key: [row.get(key) for row in rows] for row in rows for key in row}
    settings = [parameters(text) for text in columns.pop("params", [])]
    series = {key: pandas.Series(cells, dtype=_type(key, cells)) for key, cells in columns.items()}
    ordered = {key: series.pop(key) for key in ["protocol"] if key in series}
    for name in dict.fromkeys(name for setting in settings for name in setting):
        values = [setting.get(name) for setting in settings]
        dtype = "float64" if any(isinstance(value, float) for value in values) else "Int64"
        ordered[f"param_{name}" if name in columns else name] = pandas.Series(values, dtype=dtype)
    ordered |= sorted(series.items(), key=lambda item: bool(item[1].isna().all()))
    return pandas.DataFrame(ordered)


def _type(key: str, cells: list[Any]) -> str:
    kinds = {type(cell) for cell in cells if cell is not None}
    if key in _WHOLE:
        return "Int64"
    if key in _TEXT or kinds == {str}:
        return "string"
    if kinds == {bool}:
        return "boolean"
    return "float64" if all(issubclass(kind, Real) for kind in kinds) else "object"
