"""The tables on deployed parameters, from the results in deployed/."""

import math

from cells import Row, decimals, read, table

RESULTS = read("deployed/comparison/results.csv")
THRESHOLDS = read("deployed/comparison/thresholds.csv")
SEARCHED = read("deployed/search/results.csv")
SEARCHED_THRESHOLDS = read("deployed/search/thresholds.csv")
DEEPEST = read("deployed/reorganisations/results.csv")
GROWTH = read("deployed/growth/results.csv")
FOUND = "attack found"
HEADLINE = (
    "bitcoin",
    "bitcoin_hash_tie",
    "ethereum_deployed",
    "kaspa",
    "parallel_sound",
    "parallel_tree",
    "fruitchains",
    "publish_or_perish",
    "share_or_perish",
)


def where(rows: list[Row], **cells: str) -> list[Row]:
    return [row for row in rows if cells.items() <= row.items()]


def rows_of(preset: Row, delay: str, goal: str = "revenue", gamma: str = "0") -> list[Row]:
    """In the order of the experiment, which has the largest effort first."""
    model = {"protocol": preset["protocol"], "params": preset["params"]}
    return where(RESULTS, **model, delay=delay, goal=goal, gamma=gamma)


def marked(text: str, row: Row) -> str:
    """Every interval is shown, so a wide one needs no mark."""
    doubts = set(row["caveat_kinds"].split()) - {"wide_interval", "depth_not_reached"}
    return f"{text} †" if doubts else text


def reach(row: Row, key: str) -> float:
    figure = float(row[key])
    return max(figure - float(row[f"{key}_low"]), float(row[f"{key}_high"]) - figure)


def percent(row: Row, key: str, scale: float) -> str:
    if row["finding"] != FOUND:
        return row["finding"]
    text = f"{decimals(100 * float(row[key]) / scale, 1)}%"
    if row["method"] == "search":
        return marked(f"{text}, searched", row)
    return marked(f"{text} ± {math.ceil(1000 * reach(row, key) / scale) / 10}", row)


def gain(row: Row) -> str:
    return percent(row, "surplus", float(row["honest_value"]))


def best_gain(preset: Row, delay: str) -> str:
    measured = rows_of(preset, delay)[0]
    for exact in where(SEARCHED, protocol=preset["protocol"]) if delay == "0" else []:
        if exact["finding"] == FOUND and float(exact["surplus"]) > float(measured["surplus_high"]):
            return gain(exact)
    return gain(measured)


def threshold(preset: Row, delay: str) -> str:
    rows = where(THRESHOLDS, protocol=preset["protocol"], delay=delay)
    if delay == "0":
        rows += where(SEARCHED_THRESHOLDS, protocol=preset["protocol"])
    row = min(rows, key=lambda row: float(row["threshold"] or 1))
    if not row["threshold"]:
        return "no attack found"
    searched = ", searched" if row["method"] == "search" else ""
    return marked(decimals(float(row["threshold"]), 3) + searched, row)


def censorship(preset: Row, delay: str) -> str:
    return percent(rows_of(preset, delay, "censorship")[0], "value", 1)


def rate(first: Row) -> str:
    """For each million solutions, of the stronger attack where there was a second try."""
    same = {key: first[key] for key in ("protocol", "delay", "depth")}
    row = max([first, *where(DEEPEST, **same)], key=lambda row: float(row["value_low"]))
    low, value, high = (
        float(f"{1e6 * float(row[key]):.2g}") for key in ("value_low", "value", "value_high")
    )
    figure = f"{value:g} ({low:g} to {high:g})" if value else "not reached"
    return marked(f"depth {row['depth']}: {figure}", row)


def name(preset: Row) -> str:
    """Without the switches that are off."""
    params = [param for param in preset["params"].split(";") if not param.endswith("=0")]
    return f"`{preset['protocol']}` {', '.join(params)}".strip()


def growth(protocol: str, params: str) -> str:
    return next((gain(row) for row in where(GROWTH, protocol=protocol, params=params)), "")


def reorganisations(presets: list[Row]) -> list[list[str]]:
    lines = []
    for preset in presets:
        without, delayed = (rows_of(preset, delay, "reorg") for delay in ("0", preset["delay"]))
        by_depth = sorted(without, key=lambda row: -int(row["depth"]))
        half = [rate(by_depth.pop())] if len(by_depth) > 1 else [""]
        for row, twin in zip(reversed(by_depth), delayed, strict=True):
            lines.append([name(preset), *half, rate(row), rate(twin)])
            half = [""]
    return lines


def tables() -> list[str]:
    presets = [row for row in THRESHOLDS if row["delay"] != "0"]
    kaspa = "burn_red={};draw_once=0;k={};ranges=1"
    both = ("no delay", "with delay")
    return [
        table(
            ["attacks found", "delay", "threshold", "gain", "censorship"],
            [
                [f"`{p['protocol']}`", f"{p['delay']} s"]
                + [cell(p, p["delay"]) for cell in (threshold, best_gain, censorship)]
                for p in presets
                if p["protocol"] in HEADLINE
            ],
        ),
        table(
            ["protocol", "delay", *(f"{t}, {d}" for t in ("threshold", "gain") for d in both)],
            [
                [name(p), f"{p['delay']} s"]
                + [cell(p, delay) for cell in (threshold, best_gain) for delay in ("0", p["delay"])]
                for p in presets
            ],
        ),
        table(
            ["protocol", "gain, three times the delay", "gain, γ = 0.5"]
            + [f"censorship, {delay}" for delay in both],
            [
                [
                    f"`{p['protocol']}`",
                    gain(rows_of(p, str(3 * int(p["delay"])))[0]),
                    gain(rows_of(p, p["delay"], gamma="0.5")[0]),
                    *(censorship(p, delay) for delay in ("0", p["delay"])),
                ]
                for p in presets
            ],
        ),
        table(
            ["protocol", "16 solutions, no delay", *(f"32 or more, {delay}" for delay in both)],
            reorganisations(presets),
        ),
        table(
            ["k", "`kaspa`", "`kaspa` with `burn_red=1`", "`parallel_sound`"],
            [
                [
                    str(k),
                    *(growth("kaspa", kaspa.format(burnt, k)) for burnt in (0, 1)),
                    growth("parallel_sound", f"k={k}"),
                ]
                for k in (3, 8, 18, 51, 124, 248)
            ],
        ),
    ]
