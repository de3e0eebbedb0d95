"""One function for each command. A list as an argument is a sweep, which gives a DataFrame."""

import itertools
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from . import _options
from ._calls import Json, Options, call, is_sweep, points, warn
from ._errors import InputError
from ._frames import frame, parameters
from ._options import File, Source, Swept
from ._results import Assessment, Experiment, Result, assessment, experiment

if TYPE_CHECKING:
    from pandas import DataFrame

_BEHIND_A_VERDICT = ("format", "version", "rows", "comparisons", "remarks", "out")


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
    if options.get("depth") is None and options.get("risk") is None:
        tables = _each("confirmations", points(asked))
        return frame([_without_rows(one) | row for one in tables for row in one["rows"]])
    answers = _each("confirmations", points(asked))
    for one in answers:
        if one["depth"] is None:
            warn(f"no depth up to {len(one['rows'])} was shown to bring the chance below the risk")
    return frame([_without_rows(one) for one in answers]) if is_sweep(asked) else Result(answers[0])


def assess(protocol: Swept[Source], **options: Unpack[_options.Assess]) -> "Assessment | DataFrame":
    """A verdict beside Bitcoin, in about three minutes. A sweep has a row for each verdict."""
    asked: Options = {"operand": protocol, **options}
    if not is_sweep(asked):
        return assessment(call("assess", points(asked))[0])
    folders = (Path("results", "assess-sweep", str(number)) for number in itertools.count(1))
    all_points = [point | {"out": next(folders)} for point in points(asked)]
    return frame(
        [
            {key: value for key, value in one.items() if key not in _BEHIND_A_VERDICT}
            | {"assessment": assessment(one)}
            for one in _each("assess", all_points)
        ]
    )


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
        return frame([_without_rows(one) for one in _each(command, points(asked))])
    point = points(asked)[0]
    return Result(call(command, [point])[0], point if command == "solve" else None)


def _each(command: str, all_points: list[Options]) -> list[Json]:
    """With the swept options that the engine does not repeat, and the parameters."""
    swept = [
        key
        for key in all_points[0]
        if key not in ("params", "operand") and len({repr(one[key]) for one in all_points}) > 1
    ]
    results = call(command, all_points)
    for result, point in zip(results, all_points, strict=True):
        result.update({key: point[key] for key in swept if result.get(key) is None})
        result["params"] = parameters(result.get("params"), point["params"])
    return results


def _without_rows(result: Json) -> Json:
    return {key: value for key, value in result.items() if key != "rows"}
