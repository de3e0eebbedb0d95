"""The keyword arguments, for editors and type checkers. The engine checks their values."""

import os
from collections.abc import Iterable, Mapping
from typing import TypeAlias, TypedDict, TypeVar

from ._cells import Protocol

_T = TypeVar("_T")

Swept: TypeAlias = _T | Iterable[_T]
File: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = File | Protocol


class Work(TypedDict, total=False):
    threads: int
    time_limit: float
    no_cache: bool


class Setting(Work, total=False):
    params: Mapping[str, Swept[float]]
    preset: Swept[str]
    seed: Swept[int]
    interval: Swept[float]


class Simulation(Setting, total=False):
    delay: Swept[float]
    effort: Swept[int]


class Model(Simulation, total=False):
    limit: Swept[int]
    search: Swept[bool]
    budget: Swept[int]
    simulate: Swept[bool]
    precision: Swept[float]
    goal: Swept[str]
    depth: Swept[int]
    prize: Swept[float]
    force_consider: Swept[bool]
    canonize: Swept[bool]
    minimize: bool
    max_states: int


class Checkers(TypedDict, total=False):
    timeout: float
    keep_files: File
    prism_option: str | Iterable[str]
    storm_option: str | Iterable[str]


class Solving(Model, Checkers, total=False):
    objective: Swept[str]
    horizon: Swept[float]
    solver: Swept[str]


class Solve(Solving, total=False):
    policy_out: File


class Threshold(Solving, total=False):
    tolerance: Swept[float]


class Bridge(Model, total=False):
    horizon: float
    source: bool


class Export(Bridge, total=False):
    gzip: bool
    state_table: bool


class Confirmations(Simulation, total=False):
    depth: Swept[int]
    risk: Swept[float]
    head_start: Swept[int]
    precision: Swept[float]
    out: File


class Assess(Simulation, total=False):
    against: Source | Iterable[Source]
    alpha: Swept[float]
    gamma: Swept[float]
    out: File


class Run(Work, Checkers, total=False):
    out: File
    max_states: int
