"""Has stormpy build an export in a language, and write a scheduler in each of its forms.

Usage: write_schedulers.py FILE CONSTANTS
"""

import importlib
import sys
from pathlib import Path
from typing import Any

stormpy: Any = importlib.import_module("stormpy")


def main(file: str, constants: str) -> None:
    if file.endswith(".jani"):
        description, (query,) = stormpy.parse_jani_model(file)
    else:
        program = stormpy.parse_prism_program(file)
        description, _ = stormpy.instantiate_constants(program, constants)
        (query,) = stormpy.parse_properties('R{"reward"}max=? [F "done"]')
    arguments = ["--minmax:method", "pi", "--precision", "1e-10"]
    stormpy.developer.set_from_exploded_string(arguments)
    environment = stormpy.developer.EnvironmentBuilder.build_environment()
    for name in ("bare", "named"):
        options = stormpy.BuilderOptions([query.get_raw_formula()])
        options.set_build_choice_labels(name == "named")
        model = stormpy.developer.build_sparse_model(description, options)
        scheduler = stormpy.model_checking(
            model, query, extract_scheduler=True, environment=environment
        ).get_scheduler()
        Path(f"{name}.json").write_text(scheduler.to_json_str(model))
        Path(f"{name}.txt").write_text(str(scheduler))


if __name__ == "__main__":
    main(*sys.argv[1:])
