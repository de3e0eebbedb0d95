#!/usr/bin/env python3
"""Measures Forkcheck against its targets and prints Markdown tables.

Each figure is a whole process started through the launcher with an empty cache, unless its row
says otherwise. Run it on an idle machine. It exits with 1 if a count or a value is wrong.
"""

import argparse
import csv
import json
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BASELINE = 1500  # states a second, of Keller's Python implementation on the reference machine
POINT = "--alpha 0.35 --gamma 0.5"
BOTH = "--force-consider --canonize"

# The model, its target in baselines, and its states if an independent count is known.
EXPLORATIONS = [
    ("bitcoin --limit 9", 700, 20_813_546),
    ("parallel --limit 9", 700, 9_994_355),
    ("ethereum --limit 8", 350, 5_866_451),
    ("byzantium --limit 8", 350, 5_562_843),
    ("ghostdag --limit 8", 200, 12_174_108),
    (f"bitcoin --limit 15 {BOTH}", 200, None),
    (f"parallel --limit 16 {BOTH}", 200, None),
    (f"ethereum --limit 13 {BOTH}", 40, None),
    (f"byzantium --limit 13 {BOTH}", 40, None),
]

# Methods of PRISM and of Storm. Each pair runs in one cross-check, beside the built-in solver.
METHODS = [
    ("-topological -gs", "--minmax:method pi"),
    ("-gs", "--minmax:method vi-to-pi"),
    ("-politer", "--minmax:method topological"),
    ("-modpoliter", "--minmax:method ovi"),
]
CHECKER_SECONDS = 75  # reading included; far past the target, and PRISM would need many minutes


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_gib: float
    result: Any
    log: list[tuple[float, str]]  # each line of standard error, with its time


def launch(arguments: list[str], cache: str) -> Measurement:
    start = time.perf_counter()
    with subprocess.Popen(
        [str(ROOT / "forkcheck"), *arguments, "--json"],
        cwd=ROOT,
        env=os.environ | {"FORKCHECK_CACHE": cache},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    ) as process:
        log = [(time.perf_counter() - start, line.decode()) for line in process.stderr or ()]
        output = process.stdout.read() if process.stdout else b""
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    # A cross-check fails when a method is too slow or too inexact, and its rows say so.
    if not output or (status != 0 and arguments[0] != "crosscheck"):
        sys.exit(f"failed: ./forkcheck {' '.join(arguments)}")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Measurement(seconds, peak_bytes / 2**30, json.loads(output), log)


def cold(words: str, repeats: int) -> Measurement:
    """The median time and the highest peak. {out} in the words stands for an empty folder."""
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryDirectory() as folder:
            arguments = [word.format(out=f"{folder}/out") for word in words.split()]
            runs.append(launch(arguments, f"{folder}/cache"))
    seconds = statistics.median(run.seconds for run in runs)
    return Measurement(seconds, max(run.peak_gib for run in runs), runs[0].result, runs[0].log)


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*headings: str) -> None:
    print()
    row(*headings)
    print("|---" * len(headings) + "|")


def explore(repeats: int) -> None:
    table("explore", "states", "seconds", "peak GiB", "times the baseline", "target")
    for model, target, known in EXPLORATIONS:
        run = cold(f"explore --threads 2 --protocol {model}", repeats)
        states = run.result["states"]
        if known not in (None, states):
            sys.exit(f"{model} has {states} states instead of {known}")
        speed = round(states / run.seconds / BASELINE)
        row(f"`{model}`", f"{states:,}", f"{run.seconds:.1f}", f"{run.peak_gib:.1f}", speed, target)


def everyday(repeats: int) -> None:
    table("work", "measured", "target")
    one, two = (
        cold(f"explore --protocol bitcoin --limit 9 --threads {n}", repeats) for n in (1, 2)
    )
    speedup = f"{one.seconds / two.seconds:.2f} times ({one.seconds:.1f} s, {two.seconds:.1f} s)"
    row("two threads against one, Bitcoin at limit 9", speedup, "1.6 times")
    small = cold("explore --protocol bitcoin --limit 8", repeats)
    row("explore Bitcoin at limit 8", f"{small.seconds:.1f} s", "10 s")
    paper = cold("run configs/paper --out {out}", repeats)
    row("all of `configs/paper`", f"{paper.seconds:.0f} s", "180 s")
    with tempfile.TemporaryDirectory() as cache:
        solve = f"solve --protocol bitcoin --limit 6 {POINT}".split()
        warm = [launch(solve, cache).seconds for _ in range(1 + repeats)][1:]
    row("solve Bitcoin at limit 6 again, warm cache", f"{statistics.median(warm):.2f} s", "1 s")


def exactly(models: list[str], repeats: int) -> None:
    table("explore and solve exactly", "states", "outcomes", "seconds", "peak GiB", *PER_OUTCOME)
    for model in models:
        run = cold(f"solve --objective exact {POINT} --protocol {model}", repeats)
        outcomes = run.result["outcomes"]
        row(
            f"`{model}`",
            f"{run.result['states']:,}",
            f"{outcomes:,}",
            f"{run.seconds:.1f}",
            f"{run.peak_gib:.1f}",
            round(run.seconds / outcomes * 1e9),
            round(run.peak_gib * 2**30 / outcomes),
        )


def checkers(repeats: int) -> None:
    table("solver", "method", "solving seconds", "times the built-in solver's in that run")
    model = f"crosscheck --protocol bitcoin --limit 8 {POINT} --timeout {CHECKER_SECONDS}".split()
    for prism, storm in METHODS:
        with tempfile.TemporaryDirectory() as cache:
            options = [f"--prism-option={prism}", f"--storm-option={storm}"]
            builtin, *others = launch(model + options, cache).result["solvers"]
        if not others:
            row("no checker is installed", "", "", "")
            return
        row("builtin", "", f"{builtin['seconds']:.2f}", 1)
        for other in others:
            name = f"{other['solver']} {other['version']}"
            method = f"`{prism if other['solver'] == 'prism' else storm}`"
            if other["verdict"] == "ok":
                ratio = other["seconds"] / builtin["seconds"]
                row(name, method, f"{other['seconds']:.1f}", f"{ratio:.1f}")
            else:
                row(name, method, other["status"].splitlines()[0].partition(";")[0], "")


def value_by(run: Measurement, seconds: float) -> str:
    """The latest figure that the search had shown by then."""
    shown = [re.search(r"value (\S+) so far", line) for at, line in run.log if at <= seconds]
    return "" if seconds > run.seconds else next((m[1] for m in reversed(shown) if m), "-")


def search(repeats: int) -> None:
    moments = (10, 30)
    over_time = [f"after {seconds} s" for seconds in moments]
    table("search", "α", "γ", "budget", *over_time, "found", "seconds", "target", "prototype")
    with open(ROOT / "benchmark/search.csv", newline="") as rows:
        for case in csv.DictReader(rows):
            model = f"{case['protocol']} {case['options']}".strip()
            point = f"--alpha {case['alpha']} --gamma {case['gamma']}"
            run = cold(
                f"solve --search --budget {case['budget']} {point} --protocol {model}", repeats
            )
            value = run.result["value"]
            if value > float(case["at_most"]):
                sys.exit(f"{model} gives {value}, which is more than is possible")
            met = value >= float(case["at_least"]) and run.seconds <= float(case["seconds"])
            row(
                f"`{Path(model).name}`",
                case["alpha"],
                case["gamma"],
                f"{int(case['budget']):,}",
                *[value_by(run, seconds) for seconds in moments],
                f"{value:#.6g}",
                f"{run.seconds:.0f}",
                f"{case['at_least']} in {case['seconds']} s{'' if met else ', missed'}",
                case["prototype"],
            )


PER_OUTCOME = ("ns an outcome", "bytes an outcome")
SCALING = [f"{name} --limit {limit}" for name in ("bitcoin", "parallel") for limit in (8, 9)]
PARTS: dict[str, Callable[[int], None]] = {
    "explore": explore,
    "everyday": everyday,
    "scale": lambda repeats: exactly(SCALING, repeats),
    "largest": lambda repeats: exactly(["parallel --limit 10"], 1),
    "checkers": checkers,
    "search": search,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--repeats", type=int, default=3, help="runs for each median (default 3)")
    options = parser.parse_args()
    if options.repeats < 1 or set(options.parts) - set(PARTS):
        parser.error(f"give at least one repeat, and parts from: {', '.join(PARTS)}")
    # This also builds, so that no measurement includes the build.
    subprocess.run([str(ROOT / "forkcheck"), "--version"], check=True)
    print(f"{platform.platform()}, {os.cpu_count()} cores")
    for part in options.parts or PARTS:
        PARTS[part](options.repeats)


if __name__ == "__main__":
    main()
