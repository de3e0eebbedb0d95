import math
from pathlib import Path

import forkcheck as fc
import numpy
import pytest

SMALL = {"limit": 4, "objective": "exact"}


def selfish(a, g):
    """Eyal and Sirer's formula."""
    return (a * (1 - a) ** 2 * (4 * a + g * (1 - 2 * a)) - a**3) / (1 - a * (1 + (2 - a) * a))


def test_a_result_has_the_commands_keys_and_says_what_it_is():
    result = fc.solve("bitcoin", alpha=0.4, gamma=0.33, limit=6, objective="exact")
    assert result.value == result["reward_per_progress"] > result.honest_value + 0.04
    assert result.value == pytest.approx(result.upper_bound)
    assert "optimum of this small model" in repr(result)
    with pytest.raises(AttributeError, match="no 'valeu'"):
        _ = result.valeu


def test_a_sweep_has_a_column_for_each_parameter_and_real_types():
    table = fc.solve(
        "reward_splitting",
        alpha=numpy.array([0.3, 0.4]),
        gamma=0,
        params={"window": range(1, 3)},
        **SMALL,
    )
    assert table[["alpha", "window"]].values.tolist() == [[0.3, 1], [0.3, 2], [0.4, 1], [0.4, 2]]
    types = {"window": "Int64", "gamma": "float64", "value_low": "float64", "canonize": "boolean"}
    assert {key: str(table[key].dtype) for key in types} == types
    assert table.honest_value.tolist() == pytest.approx(table.alpha.tolist())


def test_rows_of_a_sweep_can_always_be_told_apart():
    table = fc.solve("fruitchains", alpha=0.3, gamma=0, limit=3, params={"fruits": [1.0, 2.0]})
    assert str(table.fruits.dtype) == "float64"
    table = fc.solve("bitcoin", alpha=0.3, gamma=0, horizon=[10, 100], **SMALL)
    assert table.horizon.tolist() == [10, 100]
    twins = [
        fc.Protocol("from bitcoin import *", "twin"),
        fc.Protocol("from ghost import *", "twin"),
    ]
    with pytest.raises(fc.InputError, match="one name"):
        fc.solve(twins, alpha=0.3, gamma=0, **SMALL)


def test_a_page_of_a_changed_file_comes_with_a_warning():
    text = "from bitcoin import *\ndef coinbase(b):\n    return [(miner_of(b), {})]\n"
    Path("paid.py").write_text(text.format(1))
    result = fc.solve("paid.py", alpha=0.3, gamma=0, limit=2)
    Path("paid.py").write_text(text.format(7))
    with pytest.warns(fc.CaveatWarning, match="another attack"):
        result.explain()


def test_no_threshold_is_no_number():
    table = fc.threshold(["bitcoin", "bitcoin_random_tie"], gamma=0, limit=2)
    assert math.isnan(table.threshold[0]) and table.finding[0] == "none within the limit"
    assert table.draw_once.isna().tolist() == [True, False]


def test_a_saved_policy_and_a_named_one_are_evaluated():
    point = {"alpha": 0.4, "gamma": 0.5}
    solved = fc.solve("bitcoin", **point, **SMALL, policy_out=Path("--policy.txt"))
    assert fc.evaluate("bitcoin", policy="--policy.txt", **point, limit=4).value == solved.value
    table = fc.evaluate(
        "bitcoin", policy=["honest", "selfish"], **point, precision=0.01, effort=100_000
    )
    assert table.value.tolist() == pytest.approx([0.4, selfish(0.4, 0.5)], abs=0.02)
    assert table.policy.tolist() == ["honest", "selfish"]


def test_confirmations_give_a_row_for_each_depth_or_one_answer():
    race = {"alpha": 0.1, "gamma": 0, "head_start": 1, "precision": 0.2}
    assert fc.confirmations("bitcoin", **race).depth.tolist() == list(range(1, 11))
    assert fc.confirmations("bitcoin", **race, risk=0.001, preset="deployed").depth == 6


def test_export_and_run_write_their_files():
    exported = fc.export("bitcoin", format="prism", out="m", alpha=0.3, gamma=0, limit=3)
    assert len(exported.files) > 3 and all(Path(file).is_file() for file in exported.files)
    Path("e.yaml").write_text("protocols: [bitcoin]\nlimit: [3, 5]\nalpha: 0.3\ngamma: 0\n")
    with pytest.warns(fc.CaveatWarning) as caught:
        experiment = fc.run("e.yaml", max_states=500)
    assert any("a row has failed: more than 500 states" in str(one.message) for one in caught)
    assert experiment.results.value.isna().tolist() == [False, True]
    assert "srcdoc" in experiment._repr_html_()


def test_a_caveat_is_a_warning_at_the_callers_line():
    with pytest.warns(fc.CaveatWarning, match="dropped as stale") as caught:
        fc.solve("ethereum", alpha=[0.3, 0.4], gamma=0, **SMALL)
    messages = [str(one.message) for one in caught]
    assert len(messages) == len(set(messages))
    assert {one.filename for one in caught} == {__file__}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"alpha": 40}, "write 0.4 for 40%"),
        ({"alpha": [0.3, 2]}, "at protocol=bitcoin, alpha=2, gamma=0"),
        ({"alpha": []}, "empty list"),
        ({"limt": 3}, "did you mean '--limit'"),
        ({"params": {"k": 3}}, "has no parameter 'k'"),
        ({"params": "k=3"}, "must be a dict"),
        ({"alpha": [0.3, 0.4], "policy_out": "p"}, "same file"),
    ],
)
def test_bad_input_is_an_exception_with_the_engines_message(options, message):
    with pytest.raises(fc.InputError, match=message):
        fc.solve("bitcoin", **{"alpha": 0.3, "gamma": 0, **SMALL, **options})


def test_a_protocol_keeps_its_text_and_its_neighbours():
    Path("pay.py").write_text("def coinbase(block):\n    return [(miner_of(block), 2)]\n")
    double = fc.Protocol("from bitcoin import *\nfrom pay import coinbase\n", "double")
    Path("pay.py").unlink()
    result = fc.solve(double, alpha=0.25, gamma=0, **SMALL)
    assert (result.protocol, result.honest_value) == ("double", pytest.approx(0.5))


@pytest.mark.parametrize(
    "model", [{"limit": 4}, {"limit": 4, "minimize": True}, {"search": True, "budget": 100}]
)
def test_a_scheduler_of_stormpy_earns_what_our_solver_finds(model):
    stormpy = pytest.importorskip("stormpy", reason="stormpy is optional")
    asked = {"alpha": 0.4, "gamma": 0.5, "horizon": 100, **model}
    mdp = fc.to_stormpy("bitcoin", **asked)
    assert {"reward", "progress"} <= mdp.model.reward_models.keys()
    found = stormpy.model_checking(mdp.model, mdp.formula, extract_scheduler=True)
    ours = fc.solve("bitcoin", **asked)
    # Storm's default method stops once a step changes little, which is short of the value.
    assert found.get_value(0) == pytest.approx(ours.pto_value, rel=1e-3)
    evaluated = mdp.evaluate(found.get_scheduler())
    assert evaluated.value == pytest.approx(ours.value, abs=1e-6) and evaluated.value > 0.42
    assert evaluated.caveat is None
