"""The tables on small parameters, from the results in protocols/."""

from cells import Row, decimals, read, table

Model = tuple[str, str]

GAMMAS = ("0", "0.5")
RISING = 0.03  # of a figure, since a quarter of the budget
FALLING = 0.002  # of the hash rate, for a threshold
ROUNDING = 1e-12  # a figure below this is zero
# Searches that stop far short of a known attack, each as a goal and part of a model's name.
OUT_OF_REACH = (
    ("reorg", "`bitcoin_hash_tie`"),
    ("reorg", "`fruitchains`"),
    ("reorg", "`strongchain`"),
    ("censorship", "`fruitchains` fruits=1, lag=3, window=7"),
)
RESULTS, THRESHOLDS = read("protocols/results.csv"), read("protocols/thresholds.csv")


def matching(rows: list[Row], model: Model, gamma: str, goal: str) -> list[Row]:
    """In the order of their budgets, the exact ones first."""
    wanted = (*model, gamma, goal)
    found = [r for r in rows if (r["protocol"], r["params"], r["gamma"], r["goal"]) == wanted]
    return sorted(found, key=lambda row: int(row["budget"] or 0))


def name(model: Model) -> str:
    return f"`{model[0]}` {model[1].replace(';', ', ')}".strip()


def marked(text: str, figure: float, earlier: float) -> str:
    return f"{text} ↑" if figure - earlier > RISING * figure else text


def threshold(model: Model, gamma: str) -> str:
    earlier, row = matching(THRESHOLDS, model, gamma, "revenue")
    if not row["threshold"]:
        return "no attack found"
    alpha = float(row["threshold"])
    if "fading_gain" in row["caveat_kinds"].split():
        return f"pays below {decimals(alpha, 3)}"
    falling = float(earlier["threshold"] or 1) - alpha > FALLING
    return decimals(alpha, 3) + (" ↓" if falling else "")


def surplus(model: Model, gamma: str) -> str:
    earlier, figure = (float(r["surplus"]) for r in matching(RESULTS, model, gamma, "revenue")[-2:])
    return marked(decimals(figure, 3), figure, earlier) if figure > ROUNDING else "no attack found"


def exact(model: Model, gamma: str) -> str:
    figure = float(matching(RESULTS, model, gamma, "revenue")[0]["surplus"])
    return decimals(figure, 3) if figure > ROUNDING else "no attack fits"


def harm(model: Model, gamma: str, goal: str, scale: int, digits: int) -> str:
    rows = matching(RESULTS, model, gamma, goal)
    if not rows:
        return ""
    row = max(rows, key=lambda row: int(row["depth"] or 0))
    figure, earlier = float(row["value"]), float(row["value_at_quarter_budget"])
    if figure <= ROUNDING or any(g == goal and part in name(model) for g, part in OUT_OF_REACH):
        return "not reached"
    return marked(decimals(scale * figure, digits), figure, earlier)


def reorg(model: Model, gamma: str) -> str:
    return harm(model, gamma, "reorg", 1000, 1)


def censorship(model: Model, gamma: str) -> str:
    return harm(model, gamma, "censorship", 1, 2)


def depth(model: Model) -> str:
    return str(max(int(row["depth"]) for row in matching(RESULTS, model, GAMMAS[0], "reorg")))


def tables() -> list[str]:
    models = list(dict.fromkeys((row["protocol"], row["params"]) for row in THRESHOLDS))
    gain = {"threshold, found": threshold, "surplus, found": surplus, "exact at limit 6": exact}
    damage = {"reorganisations, found": reorg, "censorship, found": censorship}
    return [
        table(
            ["protocol", *(f"{title}, γ = {gamma}" for title in gain for gamma in GAMMAS)],
            [[name(m), *(cell(m, g) for cell in gain.values() for g in GAMMAS)] for m in models],
        ),
        table(
            ["protocol", "depth", *(f"{title}, γ = {g}" for title in damage for g in GAMMAS)],
            [
                [name(m), depth(m), *(cell(m, g) for cell in damage.values() for g in GAMMAS)]
                for m in models
                if censorship(m, GAMMAS[0])
            ],
        ),
    ]
