"""Calls that must give the same in every host: awkward arguments, and every example of every function.

Each host must give what `xlfad.cells.call` gives for the values that the formula means; tests/cells holds that to
published values.
"""

from dataclasses import dataclass
from functools import cache

import pytest

from xlfad.cells import CellError, call, functions

DIV0, NA = CellError("#DIV/0!"), CellError("#N/A")
ERROR = object()  # any error value
SKIPPED = object()


@dataclass
class Cells:
    """An argument given as a reference. A bare list of rows is an array constant."""

    rows: list


@dataclass
class Doubled(Cells):
    """An argument that is an expression: a range times 2."""


class Call:
    """A formula. `inside` is the rest of it, and `gives` its value where that is known without xlfad."""

    def __init__(self, name, *arguments, inside="{}", gives=None):
        self.name, self.arguments, self.inside, self.gives = name, arguments, inside, gives

    def expected(self):
        return self.gives if self.gives is not None else call(self.name, [*map(meaning, self.arguments)]).value


def meaning(argument):
    if isinstance(argument, Doubled):
        return [[2.0 * cell for cell in row] for row in argument.rows]
    return None if argument is SKIPPED else getattr(argument, "rows", argument)


def one(value):
    return Cells([[value]])


def case(**changes):
    keys = {"flaw": "surface", "a": 5, "c": 15, "B": 25, "W": 200, "Pm": 200, "sy": 355, "su": 510, "Kmat": 100}
    return [[key, value] for key, value in {**keys, **changes}.items()]


VERDICT = 'IF({}>1,"PASS","FAIL")'
K_OF_J = (91 * 205 / (1 - 0.3**2)) ** 0.5  # closed form: K² = J E / (1 − ν²), with the default E and ν
SITUATIONS = {
    "blank optional": Call("FAD_KMAT_J", 91, one(None), one(None), gives=K_OF_J),
    "empty text optional": Call("FAD_KMAT_J", 91, "", "", gives=K_OF_J),
    "blank required": Call("FAD_FAL", one(None), 355, 510, gives=ERROR),
    "omitted": Call("FAD_KMAT_J", 91, gives=K_OF_J),
    "skipped": Call("FAD_KMAT_J", 91, SKIPPED, 0.3, gives=K_OF_J),
    "skipped last": Call("FAD_KMAT_J", 91, 205_000, SKIPPED, gives=K_OF_J),
    "skipped word": Call("FAD_MK", 2, 10, 25, 30, SKIPPED, "surface"),
    "skipped required": Call("FAD_FAL", SKIPPED, 355, 510, gives=ERROR),
    "zero is not skipped": Call("FAD_KMAT_J", 40, 250_000, 0, gives=100.0),
    "zero in a cell is not skipped": Call("FAD_KMAT_J", 10, 250_000, one(0), gives=50.0),
    "zero that is refused": Call("FAD_KMAT_J", 92, 0, 0.3, gives=ERROR),
    "too many": Call("FAD_KMAT_J", 91, 205_000, 0.3, 1, gives=ERROR),
    "error optional": Call("FAD_FAL", 0.5, 355, 510, one(DIV0), gives=ERROR),
    "not available optional": Call("FAD_FAL", 0.5, 355, 510, one(NA), gives=ERROR),
    "error in a column": Call("FAD_FAL", Cells([[0.5], [DIV0]]), 355, 510, gives=ERROR),
    "error in a case": Call("FAD_ASSESS", Cells(case(Qm=DIV0)), "acceptable", gives=ERROR),
    "not available in a case": Call("FAD_ASSESS", Cells(case(Qm=NA)), "acceptable", gives=ERROR),
    "error as a flag in a case": Call("FAD_ASSESS", Cells(case(plateau=NA)), "acceptable", gives=ERROR),
    "error in a series": Call("FAD_MOTE", Cells([[90], [NA], [100], [110]]), gives=ERROR),
    "error in a constant case": Call("FAD_ASSESS", case(Qm=NA), "acceptable", gives=ERROR),
    "blank in a case": Call("FAD_ASSESS", Cells(case(E=None)), "Kr"),
    "blank required in a case": Call("FAD_ASSESS", Cells(case(a=None)), "acceptable", gives=ERROR),
    "blank in a column": Call("FAD_FAL", Cells([[0.5], [None]]), 355, 510, gives=ERROR),
    "boolean in a case": Call("FAD_ASSESS", Cells(case(plateau=True, Pm=330)), "FAL"),
    "false in a case": Call("FAD_ASSESS", Cells(case(plateau=False, Pm=330)), "FAL"),
    "boolean in a constant case": Call("FAD_ASSESS", case(plateau=True, Pm=330), "FAL"),
    "case in two rows": Call("FAD_ASSESS", Cells([list(row) for row in zip(*case(), strict=True)]), "Kr"),
    "one cell": Call("FAD_KMAT_J", one(91), gives=K_OF_J),
    "number as text": Call("FAD_KMAT_J", one("91"), gives=K_OF_J),
    "row": Call("FAD_KMAT_J", Cells([[10, 40, 90]]), 227_500, gives=[[50.0, 100.0, 150.0]]),
    "column": Call("FAD_KMAT_J", Cells([[10], [40], [90]]), 227_500, gives=[[50.0], [100.0], [150.0]]),
    "constant row": Call("FAD_KMAT_J", [[10, 40]], 227_500, gives=[[50.0, 100.0]]),
    "constant column": Call("FAD_KMAT_J", [[10], [40]], 227_500, gives=[[50.0], [100.0]]),
    "expression": Call("FAD_KMAT_J", Doubled([[5], [20]]), 227_500, gives=[[50.0], [100.0]]),
    "row against column": Call("FAD_FAL", Cells([[0.2], [0.9]]), Cells([[300, 355, 400]]), 510),
    "table returned": Call("FAD_ASSESS", Cells(case())),
    "table with errors": Call("FAD_VARY", Cells(case()), "a", Cells([[5], [30], [6]]), "Kr"),
    "boolean given": Call("FAD_FAL", 0.9, 355, 510, 205_000, True),
    "boolean in a cell": Call("FAD_FAL", 0.9, 355, 510, 205_000, one(True)),
    "true returned": Call("FAD_ASSESS", case(), "acceptable", inside="({}=TRUE)*1", gives=1.0),
    "false returned": Call("FAD_ASSESS", case(Kmat=21), "acceptable", inside='IF({},"yes","no")', gives="no"),
    "refusal": Call("FAD_FAL", 0.5, 510, 355, gives=CellError("#NUM!")),
    "refusal in a verdict": Call("FAD_FAL", 0.5, 510, 355, inside=VERDICT, gives=ERROR),
    "error in a verdict": Call("FAD_ASSESS", Cells(case(Qm=DIV0)), "reserve_factor", inside=VERDICT, gives=ERROR),
    "result in a verdict": Call("FAD_KMAT_J", 91, inside=VERDICT, gives="PASS"),
    "text both ways": Call("FAD_WHY", "FAD_KMAT_J", 'β "√" °C, 断裂; 𝛿'),
    "reason for a range": Call("FAD_WHY", "FAD_ASSESS", Cells(case(a=24)), "Kr"),
    "reason with a skipped argument": Call("FAD_WHY", "FAD_KMAT_J", 91, SKIPPED, 0.3, gives="OK"),
    "reason with no arguments": Call("FAD_WHY", "FAD_VERSION", gives="OK"),
}


def _given(argument):
    if isinstance(argument, list | tuple):
        return Cells([list(row) for row in argument] if isinstance(argument[0], list | tuple) else [list(argument)])
    return SKIPPED if argument is None else argument


EXAMPLES = {
    f"{function.name} {number}": Call(function.name, *map(_given, example.arguments))
    for function in functions().values()
    for number, example in enumerate(function.examples, 1)
}
CALLS = {**SITUATIONS, **EXAMPLES}


@cache
def expected_values():
    return {label: formula.expected() for label, formula in CALLS.items()}


def rows_of(value):
    return value if isinstance(value, list) else [[value]]


def _agrees(found, expected):
    if expected is ERROR:
        return isinstance(found, CellError)
    if isinstance(expected, float):  # a saved workbook has 15 digits
        return type(found) is float and found == pytest.approx(expected, rel=1e-13, abs=0)
    return found == expected or (expected == "" and found is None)


def same_cells(found, expected):
    found, expected = rows_of(found), rows_of(expected)
    pairs = (pair for rows in zip(found, expected, strict=True) for pair in zip(*rows, strict=True))
    return [*map(len, found)] == [*map(len, expected)] and all(_agrees(*pair) for pair in pairs)


def disagreements(found):
    """Where a host's values, by label, are not the expected ones."""
    pairs = {label: (found[label], value) for label, value in expected_values().items()}
    return {label: pair for label, pair in pairs.items() if not same_cells(*pair)}
