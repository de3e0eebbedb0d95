"""One function for each command. A list as an argument is a sweep, which gives a DataFrame."""

from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from . import _options
from ._calls import Json, Options, call, is_sweep, points, warn
from ._errors import InputError
from ._frames import frame
from ._options import File, Source, Swept
from ._results import Assessment, Experiment, Result, assessment, experiment

if TYPE_CHECKING:
    from pandas import DataFrame


def solve(
    protocol: Swept[Source],
    *,
    alpha: Swept[float],
    gamma: Swept[float],
    **options: Unpack[_options.Solve],
) -> "Result | DataFrame":
    """The best attack that is found. The key `figure` says what kind of figure that is."""
    return _answer("solve", {"protocol": protocol, "alpha": alpha, "gamma": gamma, **options})


def threshold(
    protocol: Swept[Source], *, gamma: Swept[float], **options: Unpack[_options.Threshold]
) -> "Result | DataFrame":
    """The least alpha at which an attack was shown to pay. None found proves nothing."""
    return _answer("threshold", {"protocol": protocol, "gamma": gamma, **options})


def evaluate(
    protocol: Swept[Source],
    *,
    policy: Swept[File],
    alpha: Swept[float],
    gamma: Swept[float],
    **options: Unpack[_options.Model],
) -> "Result | DataFrame":
    """What a given attack earns: a file, or "honest", "selfish" or "stubborn"."""
    asked = {"protocol": protocol, "policy": policy, "alpha": alpha, "gamma": gamma}
    return _answer("evaluate", {**asked, **options})


def confirmations(
    protocol: Swept[Source],
    *,
    alpha: Swept[float],
    gamma: Swept[float],
    **options: Unpack[_options.Confirmations],
) -> "Result | DataFrame":
    """The chance that one attack undoes a payment. Without depth or risk, a row for each depth."""
    asked: Options = {"protocol": protocol, "alpha": alpha, "gamma": gamma, **options}
    if options.get("depth") is not None or options.get("risk") is not None:
        return _answer("confirmations", asked)
    return frame(
        [_without_rows(one) | row for one in _each("confirmations", asked) for row in one["rows"]]
    )


def assess(protocol: Swept[Source], **options: Unpack[_options.Assess]) -> "Assessment | DataFrame":
    """A verdict beside Bitcoin, in about three minutes. A sweep gives the figures of all."""
    asked: Options = {"operand": protocol, **options}
    if is_sweep(asked):
        return frame([row for one in call("assess", points(asked)) for row in one["rows"]])
    return assessment(call("assess", points(asked))[0])


def check(protocol: Swept[Source], **options: Unpack[_options.Setting]) -> "Result | DataFrame":
    """Tests a protocol against the model's assumptions, and raises its first fault."""
    return _answer("check", {"operand": protocol, **options})


def export(
    protocol: Source,
    *,
    format: str,
    out: File,
    alpha: float,
    gamma: float,
    **options: Unpack[_options.Export],
) -> Result:
    """Writes the MDP for another tool. `out` is the start of the names in the result's `files`."""
    asked = {"protocol": protocol, "format": format, "out": out, "alpha": alpha, "gamma": gamma}
    return Result(call("export", points({**asked, **options}))[0])


def run(file: File, **options: Unpack[_options.Run]) -> Experiment:
    """Runs or resumes the experiment of a YAML file. A row that fails gives a warning."""
    asked: Options = {"operand": file, **options}
    if is_sweep(asked) or "shard" in asked or Path(file).is_dir():
        raise InputError("run takes one whole experiment; the command takes folders and shards")
    json = call("run", points(asked))[0]["experiments"][0]
    for status in dict.fromkeys(row["status"] for row in json["rows"] + json["thresholds"]):
        if status != "ok":
            warn(f"a row has failed: {status}")
    return experiment(json)


def _answer(command: str, asked: Options) -> "Result | DataFrame":
    if is_sweep(asked):
        return frame([_without_rows(one) for one in _each(command, asked)])
    point = points(asked)[0]
    return Result(call(command, [point])[0], point if command == "solve" else None)


def _each(command: str, asked: Options) -> list[Json]:
    """With the swept options that the engine does not repeat."""
    all_points = points(asked)
    swept = [
        key for key in asked if key not in ("params", "operand") and is_sweep({key: asked[key]})
    ]
    results = call(command, all_points)
    for result, point in zip(results, all_points, strict=True):
        result.update({key: point[key] for key in swept if key not in result})
        result.setdefault(
            "params", ";".join(f"{k}={float(v):.17g}" for k, v in point["params"].items())
        )
    return results


def _without_rows(result: Json) -> Json:
    return {key: value for key, value in result.items() if key != "rows"}
