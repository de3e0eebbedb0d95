"""What the functions return, and how it shows in a notebook."""

import html
import os
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._calls import Json, Options, call, warn
from ._errors import InputError
from ._frames import frame, parameters

if TYPE_CHECKING:
    from pandas import DataFrame

_SHOWN = (
    "protocol params limit policy alpha gamma interval delay goal prize head_start risk depth"
    " threshold value value_low value_high honest_value surplus wait_seconds finding method figure"
    " strategy files status caveat"
).split()


@dataclass(frozen=True)
class Page:
    """A page that needs no other file. A notebook shows it inline."""

    html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        # A frame keeps its styles from the notebook's.
        style = "width: 100%; height: 50rem; border: 1px solid #ccc; resize: vertical"
        return f'<iframe sandbox style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'


class Result(Mapping[str, Any]):
    """The keys that the command prints with --json, as items and as attributes."""

    def __init__(self, json: Json, attack: Options | None = None) -> None:
        self._json = json | ({"params": parameters(json["params"])} if "params" in json else {})
        self._attack = attack

    def explain(self) -> Page:
        """Works out the attack again, and draws it. It is for a result of `solve`."""
        if self._attack is None:
            raise InputError("only a result of solve has an attack to explain")
        with tempfile.TemporaryDirectory(prefix="forkcheck-") as folder:
            page = Path(folder, "attack.html")
            drawn = call("explain", [self._attack | {"out": page, "policy_out": None}])[0]
            if (drawn["value"], parameters(drawn["params"])) != (self["value"], self["params"]):
                warn(
                    f"the page shows another attack, with the value {drawn['value']};"
                    " the protocol's file has changed, or a time limit has cut the work elsewhere"
                )
            return _read(page)

    def __getitem__(self, key: str) -> Any:
        return self._json[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._json)

    def __len__(self) -> int:
        return len(self._json)

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_") or key not in self._json:
            raise AttributeError(f"this result has no '{key}'")
        return self._json[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._json]

    def _lines(self) -> list[tuple[str, str]]:
        return [(key, str(self[key])) for key in _SHOWN if self.get(key) not in (None, {})]

    def __repr__(self) -> str:
        return "\n".join(f"{key:<13} {text}" for key, text in self._lines())

    def _repr_html_(self) -> str:
        rows = (
            f'<tr><th>{key}</th><td style="text-align: left">{html.escape(text)}</td></tr>'
            for key, text in self._lines()
        )
        return f"<table>{''.join(rows)}</table>"


@dataclass(frozen=True, repr=False, eq=False)
class Assessment:
    """A verdict, and all that it rests on. A notebook shows its page."""

    verdict: list[str]
    not_judged: list[str]
    caveat: str | None
    comparisons: "DataFrame"
    figures: "DataFrame"
    page: Page
    experiment: Path

    def __repr__(self) -> str:
        gaps = [f"Not judged: {gap}." for gap in self.not_judged]
        return "\n".join(
            [*self.verdict, *gaps, *([f"Caveat: {self.caveat}"] if self.caveat else [])]
        )

    def _repr_html_(self) -> str:
        return self.page._repr_html_()


@dataclass(frozen=True, repr=False, eq=False)
class Experiment:
    """The tables of an experiment. A notebook shows its report."""

    results: "DataFrame"
    thresholds: "DataFrame"
    page: Page
    folder: Path

    def __repr__(self) -> str:
        return f"<experiment in {self.folder}: {len(self.results)} rows>"

    def _repr_html_(self) -> str:
        return self.page._repr_html_()


def assessment(json: Json) -> Assessment:
    return Assessment(
        json["verdict"],
        json["not_judged"],
        json["caveat"],
        frame(json["comparisons"]),
        frame(json["rows"]),
        _read(Path(json["page"])),
        Path(json["experiment"]).absolute(),
    )


def experiment(json: Json) -> Experiment:
    folder = Path(json["folder"]).absolute()
    page = _read(folder / "report.html")
    return Experiment(frame(json["rows"]), frame(json["thresholds"]), page, folder)


def _read(page: Path) -> Page:
    return Page(page.read_text(encoding="utf-8"))
