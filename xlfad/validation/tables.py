"""The tables that are shipped in data/."""

import csv
from functools import cache
from importlib.resources import files

FIT_LABELS = ("variant", "basis", "distribution", "model")
CREDIT = "Maljaars, Rózsás, Walters and Slot, Engineering Fracture Mechanics 268 (2022) 108446, CC BY 4.0"


@cache
def table(name: str) -> tuple[dict[str, str], ...]:
    """The rows of one CSV file."""
    text = files("xlfad.validation").joinpath("data", f"{name}.csv").read_text(encoding="utf-8")
    return tuple(csv.DictReader(text.splitlines()))


def fitted(name: str, variant: str, basis: str, distribution: str, model: int) -> dict[str, float]:
    """The figures in one row of a table of fits. There may be none."""
    for row in table(name):
        if tuple(row[label] for label in FIT_LABELS) == (variant, basis, distribution, str(model)):
            return {column: float(text) for column, text in row.items() if text and column not in FIT_LABELS}
    return {}
