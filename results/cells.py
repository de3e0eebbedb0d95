"""Reads committed results, and writes their figures for a Markdown table."""

import csv
from pathlib import Path

Row = dict[str, str]


def read(name: str) -> list[Row]:
    with open(Path(__file__).resolve().parent / name, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def decimals(figure: float, digits: int) -> str:
    """With more digits where a positive figure would look like zero."""
    while figure > 0 and round(figure, digits) == 0:
        digits += 1
    return f"{figure:.{digits}f}"


def table(headings: list[str], rows: list[list[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in [headings, *rows]]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]])
