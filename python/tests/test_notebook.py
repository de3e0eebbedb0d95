import subprocess
import sys
from pathlib import Path

import forkcheck as fc
import nbformat
import pytest
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parents[2]
CELLS = (
    "%%protocol mine\nfrom bitcoin import *\n\ndef coinbase(block):\n    return [(minr, 3)]",
    "fc.solve(mine, alpha=0.25, gamma=0, limit=3)",
    "%%protocol mine\nfrom bitcoin import *\n\ndef coinbase(b):\n    return [(miner_of(b), 4)]",
    "%%protocol heir\nfrom mine import *",
    "print(round(fc.solve(heir, alpha=0.25, gamma=0, limit=3).honest_value, 6))",
)


@pytest.fixture(scope="module")
def outputs():
    """Those of the example's cells, and of some more that its reader might add."""
    notebook = nbformat.read(ROOT / "examples" / "orphans.ipynb", as_version=4)
    notebook.cells += [nbformat.v4.new_code_cell(source) for source in CELLS]
    NotebookClient(notebook, allow_errors=True, timeout=600).execute()
    return [cell.get("outputs", []) for cell in notebook.cells]


def test_the_example_runs_and_shows_a_plot_an_attack_and_a_verdict(outputs):
    example = [output for cell in outputs[: -len(CELLS)] for output in cell]
    assert [output for output in example if output.output_type == "error"] == []
    shown = [output.data for output in example if "data" in output]
    assert any("image/png" in data for data in shown)
    pages = [data["text/html"] for data in shown if "<iframe" in data.get("text/html", "")]
    assert len(pages) == 2 and "withholds" in pages[0] and "Assessment of orphans" in pages[1]
    assert any("0.1688" in data.get("text/html", "") for data in shown)


def test_an_error_names_the_cells_line_and_a_changed_cell_takes_effect(outputs):
    _, failed, _, _, solved = outputs[-len(CELLS) :]
    [trace] = failed[-1].traceback
    assert "the cell of mine, line 5, in coinbase()" in trace and "minr" in trace
    assert solved[-1].text == "1.0\n"


def test_mypy_knows_the_protocol_api_and_the_functions(tmp_path):
    source = (ROOT / "protocols" / "bitcoin.py").read_text() + (
        "\nimport forkcheck\nparents(3)\nforkcheck.solve('bitcoin', alpha=0.3, gamma=0, limt=3)\n"
    )
    (tmp_path / "mine.py").write_text(source)
    command = [sys.executable, "-m", "mypy", "--strict", "--no-error-summary", "mine.py"]
    printed = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    errors = [line for line in printed.splitlines() if ": error:" in line]
    assert len(errors) == 2 and 'expected "Block"' in errors[0] and '"limt"' in errors[1]


def test_every_name_of_the_protocol_api_can_be_imported_and_says_where_it_works():
    stub = Path(fc.__file__).with_name("_protocol_api.pyi").read_text()
    starts = [line.removeprefix("def ").removeprefix("class ") for line in stub.splitlines()]
    names = {line.partition("(")[0].partition(":")[0].partition(" =")[0] for line in starts}
    public = {name for name in names if name.isidentifier() and not name.startswith("_")}
    assert len(public) > 20 and public <= set(fc.__all__)
    with pytest.raises(fc.InputError, match="%%protocol"):
        fc.parents(fc.genesis)
