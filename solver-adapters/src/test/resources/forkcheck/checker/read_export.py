"""Reads an export with a third-party package, and prints its size and its PTO value.

Usage: read_export.py stormpy|umbi|momba FILE CONSTANTS
"""

import importlib
import sys
from pathlib import Path
from typing import Any

# For each state its choices, each a reward and a list of successors with probabilities.
Choice = tuple[float, list[tuple[int, float]]]
Table = list[list[Choice]]


def iterate(table: Table) -> tuple[int, float]:
    """Value iteration, for the packages that read a model but do not solve it."""
    values = [0.0] * len(table)
    change = 1.0
    while change > 1e-11:
        change = 0.0
        for state in reversed(range(len(table))):
            best = max(
                reward + sum(chance * values[target] for target, chance in successors)
                for reward, successors in table[state]
            )
            change = max(change, abs(best - values[state]))
            values[state] = best
    return len(table), values[0]


def with_stormpy(file: str, constants: str) -> tuple[int, float]:
    stormpy: Any = importlib.import_module("stormpy")
    if not file.endswith(".jani"):
        properties = Path(file.removesuffix(".gz")).with_suffix(".props")
        (query,) = stormpy.parse_properties(properties.read_text())
    if file.endswith(".umb"):
        model = stormpy.build_model_from_umb(file)
    elif file.endswith(".jani"):
        description, (query,) = stormpy.parse_jani_model(file)
        model = stormpy.build_model(description, [query])
    elif file.endswith(".prism"):
        program = stormpy.parse_prism_program(file)
        program, _ = stormpy.instantiate_constants(program, constants)
        model = stormpy.build_model(program)
    else:
        model = stormpy.build_model_from_drn(file)
    options = ["--minmax:method", "pi", "--precision", "1e-10"]
    stormpy.developer.set_from_exploded_string(options)
    environment = stormpy.developer.EnvironmentBuilder.build_environment()
    result = stormpy.model_checking(model, query, environment=environment)
    return model.nr_states, result.get_value(model.initial_states[0])


def with_umbi(file: str) -> tuple[int, float]:
    umb = importlib.import_module("umbi.umb").read(file, strict=True)
    states = len(umb.state_to_choices) - 1
    done = umb.annotations["aps"]["done"]["states"]
    assert [s for s in range(states) if umb.state_is_initial[s]] == [0]
    assert [s for s in range(states) if done[s]] == [states - 1]
    assert umb.choice_action_to_string[umb.choice_to_choice_action[0]] == "mine"
    rewards = umb.annotations["rewards"]["reward"]["choices"]
    branches = list(zip(umb.branch_to_target, umb.branch_to_probability, strict=True))
    starts = umb.choice_to_branches
    choices = [(r, branches[starts[c] : starts[c + 1]]) for c, r in enumerate(rewards)]
    firsts = umb.state_to_choices
    return iterate([choices[firsts[s] : firsts[s + 1]] for s in range(states)])


def with_momba(file: str) -> tuple[int, float]:
    network = importlib.import_module("momba.jani").load_model(Path(file).read_text())
    assert set(network.ctx.properties) == {"reward"}
    (automaton,) = network.ctx.automata
    table: Table = [[] for _ in automaton.locations]
    for edge in automaton.edges:
        reward = 0.0
        successors = []
        for destination in edge.destinations:
            chance = number(destination.probability)
            successors.append((int(destination.location.name[1:]), chance))
            for assignment in destination.assignments:
                if assignment.target.identifier == "reward":
                    reward += chance * number(assignment.value)
        table[int(edge.location.name[1:])].append((reward, successors))
    return iterate(table)


def number(constant: Any) -> float:
    return float(constant.integer if hasattr(constant, "integer") else constant.real)


def main() -> None:
    reader, file, constants = sys.argv[1:]
    if reader == "stormpy":
        states, value = with_stormpy(file, constants)
    else:
        states, value = with_umbi(file) if reader == "umbi" else with_momba(file)
    print(f"States: {states}\nReward: {value}")


if __name__ == "__main__":
    main()
