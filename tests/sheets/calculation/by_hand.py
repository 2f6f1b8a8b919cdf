"""Repeating a printed working as its checker would: from the printed columns of the printed rows, and nothing else."""

import math
import re
from itertools import takewhile
from typing import NamedTuple

import pytest

from tests.sheets.saved import named

FUNCTIONS = vars(math) | {"ln": math.log, "arcsin": math.asin, "arccos": math.acos, "π": math.pi}
RAISED = "²³⁴⁵⁶⁷⁸⁹"
IN_WORDS = re.compile(r"\b(the|inside|where)\b")  # an iteration or a search


class PrintedRow(NamedTuple):
    """The six printed cells, and the name beside them."""

    description: str
    symbol: str
    value: object
    unit: str
    equation: str
    source: str
    name: str


def printed(saved):
    """The rows of the working that are not hidden."""
    sheet = saved.values["Working"]
    shown = [sheet[row.row] for (row,) in named(saved.values, "xlfad_in_use")]
    shown = [row for row in shown if not sheet.row_dimensions[row[0].row].hidden]
    return [PrintedRow(*("" if cell.value is None else cell.value for cell in (*row[:6], row[7]))) for row in shown]


def sections(rows):
    """The rows under each heading."""
    found = {}
    for row in rows:
        if row.value == "" and row.source in ("", "State"):
            found[row.description] = under = []
        else:
            under.append(row)
    return found


def calculated(text, known):
    """The value of a printed expression. A symbol that is not known is an error."""
    symbols = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    text = re.sub(rf"(?<![^\W\d])(?:{symbols})(?![^\W{RAISED}]|,\w|′)", lambda found: f"({known[found[0]]!r})", text)
    for sign, in_python in zip("−^[]{}×≤≥≠", ("-", "**", *"()()", "*", "<=", ">=", "!="), strict=True):
        text = text.replace(sign, in_python)
    text = re.sub(f"[{RAISED}]", lambda raised: f"**{RAISED.index(raised[0]) + 2}", text)
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", re.sub(r"(\([^()]+\))°", r"radians\1", text))
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("√", "sqrt").replace(" = ", " == ")
    keyword = r"(?:and|or)\b"
    gaps = rf"\b{keyword} +|(?<=[\w)]) +(?=[\w(])(?! *{keyword})"
    return eval(re.sub(gaps, lambda gap: gap[0] if gap[0].strip() else "*", text), dict(FUNCTIONS))


def check(row, known):
    """That a row's equation gives its value, and that its condition holds."""
    equation, _, condition = row.equation.partition(": ")[0].partition(",  for ")
    assert condition or equation not in known or equation == "fit", f"{row} only passes a value on"
    assert calculated(equation, known) == pytest.approx(row.value, rel=1e-9, abs=1e-12), row
    assert not condition or calculated(condition, known), row


def repeat(saved):
    """Check each printed step with the nearest printed values above it. Returns the rows that were checked."""
    parts = sections(printed(saved))
    known = {row.symbol: row.value for row in parts["Inputs, as read"] if row.symbol}
    titles = list(takewhile("Validity limits".__ne__, parts))
    checked = []

    def work(rows, known, at):
        for row in rows:
            terms = dict(known)
            if row.equation.endswith("see the appendix"):
                work(parts[f"Appendix: the terms of {row.symbol}{at}"], terms, at)
            if not IN_WORDS.search(row.equation.partition(": ")[0]):
                check(row, terms)
                checked.append(row)
            known |= {row.symbol: row.value} if row.symbol else {}

    for title in titles[titles.index("Inputs, as read") + 1 :]:
        if title.startswith("Fracture at"):
            work(parts[title], dict(known), title.removeprefix("Fracture"))
            point = next(row.name for row in parts[title] if row.name).rpartition("_")[2]
            known |= {f"{row.symbol},{point}": row.value for row in parts[title]}
        else:
            work(parts[title], known, "")
    return checked
