"""The way to stormpy and back. Only this needs stormpy."""

import os
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Unpack

from . import _options
from ._calls import Options, call, is_sweep, points
from ._errors import ForkcheckError, InputError
from ._results import Result


@dataclass(frozen=True)
class StormModel:
    """A stormpy MDP with its reward structures, and the property whose optimum is an attack."""

    model: Any
    formula: Any
    caveat: str | None
    _options: Options = field(repr=False)
    _text: bytes = field(repr=False)

    def evaluate(self, scheduler: Any) -> Result:
        """The exact figures of a memoryless, deterministic scheduler of this model."""
        if not (getattr(scheduler, "memoryless", False) and scheduler.deterministic):
            raise InputError(
                "evaluate takes a memoryless, deterministic scheduler; call stormpy.model_checking"
                " with extract_scheduler=True, and pass the scheduler of its result"
            )
        if _text_of(self._options["protocol"]) != self._text:
            raise InputError("the protocol's file has changed or moved; call to_stormpy again")
        with tempfile.TemporaryDirectory(prefix="forkcheck-") as folder:
            file = Path(folder, "scheduler.json")
            try:
                file.write_text(scheduler.to_json_str(self.model), encoding="utf-8")
            except RuntimeError as error:
                raise InputError(f"the scheduler is not one of this model: {error}") from None
            json = call("evaluate", [self._options | {"policy": file}])[0]
        return Result(json | {"policy": "scheduler"})


def to_stormpy(
    protocol: _options.Source, *, alpha: float, gamma: float, **options: Unpack[_options.Bridge]
) -> StormModel:
    """The MDP up to a `limit`, or with `search=True` the part that a search has grown."""
    try:
        import stormpy
    except ImportError:
        raise ForkcheckError("to_stormpy needs stormpy; run 'pip install stormpy'") from None
    asked: Options = {"protocol": protocol, "alpha": alpha, "gamma": gamma, **options}
    if is_sweep(asked):
        raise InputError("to_stormpy gives one model; use a loop")
    point = points(asked)[0]
    with tempfile.TemporaryDirectory(prefix="forkcheck-") as folder:
        base = Path(folder, "model")
        exported = call("export", [point | {"format": "drn", "out": base}])[0]
        model = _read_with_action_names(stormpy, f"{base}.drn")
        formula = stormpy.parse_properties(base.with_suffix(".props").read_text("utf-8"))[0]
    # The budget that was spent grows the same part again, whatever the time limit was.
    same = {"budget": exported["budget"], "time_limit": None, "horizon": None, "source": None}
    return StormModel(model, formula, exported["caveat"], point | same, _text_of(protocol))


def _text_of(protocol: _options.Source) -> bytes:
    """Empty for a protocol that cannot change."""
    is_file = isinstance(protocol, str | os.PathLike) and os.path.isfile(protocol)
    return Path(str(protocol)).read_bytes() if is_file else b""


def _read_with_action_names(stormpy: Any, file: str) -> Any:
    # Version 2 has moved the class, and renamed its switch.
    is_before_2 = hasattr(stormpy, "DirectEncodingParserOptions")
    options = (stormpy if is_before_2 else stormpy.io).DirectEncodingParserOptions()
    setattr(options, "build_choice_labels" if is_before_2 else "build_choice_labeling", True)
    return stormpy.build_model_from_drn(file, options=options)
