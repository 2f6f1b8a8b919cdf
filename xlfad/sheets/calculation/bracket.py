"""What is printed of the search for the reserve factor: the two loads on either side of it."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from xlfad.base.expression.formula import as_formula
from xlfad.base.expression.tree import Tree
from xlfad.printout.symbols import symbol
from xlfad.sheets.calculation.lines import NUMBER, VARIANT, Line, Lines, Words
from xlfad.sheets.calculation.load_path import FACTOR, S_REF, YIELD, LoadPath
from xlfad.sheets.calculation.printed_rows import Printed
from xlfad.sheets.calculation.steps import Steps
from xlfad.sheets.calculation.usage import Usage
from xlfad.sheets.calculation.wording import NOTHING, number, text

PLACES = {S_REF: 2, "Lr": 4, "K": 2, "Kmat": 2, "rho": 4, "Kr": 4, "FAL": 4, YIELD: 4}
EQUALS = "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}"
BY_LR = ("rho", "FAL")  # at another load, another branch of these steps may apply
LABELS = ("Load factor, rounded down", "Load factor, 0.001 higher")


def stated(places: Mapping[str, int], usage: Usage, cell: Callable[[str], str]) -> Words:
    """Some results of another load or case, to so many decimal places: enough for a checker to repeat Lr and Kr."""
    names = (name for name in places if name in usage.used or name != YIELD)
    parts = (f"{text(symbol(name.removesuffix('_cal')) + EQUALS)}&{number(cell(name), places[name])}" for name in names)
    results = '&",  "&'.join(parts)
    return Words(("room for\ntwo lines",), f'IFERROR({results},"{NOTHING}")')


class Bracket:
    """Its lines are set aside at once, and written when the load path is there."""

    def __init__(self, lines: Lines, steps: Steps) -> None:
        self._steps = steps
        points = [point for point, _ in steps.usage.layout.flaw.points] or [""]
        names = {name: dict.fromkeys(steps.usage.resolve(name, point) for point in points) for name in BY_LR}
        self._loads = [
            (lines.add(), [(name, resolved, lines.add()) for name in BY_LR for resolved in names[name]]) for _ in LABELS
        ]

    def write(self, path: LoadPath) -> None:
        """Each load's factor and results, and below it any branch of an equation that is not printed above."""
        self._path, steps = path, self._steps
        for (line, branches), row, label in zip(self._loads, path.bracket, LABELS, strict=True):
            line.write(
                label,
                "",
                f'IFERROR({path.cell(row, FACTOR)},"{NOTHING}")',
                equation=stated(PLACES, steps.usage, partial(self._cell, row)),
                source=Words(("",), f'IFERROR(IF({self._cell(row, "inside")}=1,"passes","fails"),"{NOTHING}")'),
                style=NUMBER.but(num_format="0.000"),
            )
            for name, resolved, below in branches:
                value, in_use = f'IFERROR({self._cell(row, name)},"{NOTHING}")', steps.lines[resolved].at(below.flag)
                below.write("    At that load", "", value, in_use=in_use)
        steps.further.append(self._branches)

    def _cell(self, row: int, name: str) -> str:
        return self._path.cell(row, self._path.table.column(name))

    def _branches(self) -> list[tuple[Printed, str]]:
        steps, found = self._steps, []
        earlier = {name: list[Line]() for name in BY_LR}
        for (_, branches), row in zip(self._loads, self._path.bracket, strict=True):
            for name, resolved, line in branches:
                step = steps.printed[resolved]
                is_new = ",".join(
                    f"{line.at(VARIANT)}<>{other.at(VARIANT)}" for other in (steps.lines[resolved], *earlier[name])
                )
                moved = self._moved(step, self._cell(row, "Lr"))
                found.append((replace(step, cell=line.value, line=line, elsewhere=moved), f"AND({is_new})"))
                earlier[name].append(line)
        return found

    def _moved(self, step: Printed, Lr: str) -> dict[Printed, str]:
        """Where to read Lr, and the step's own terms, at another load."""
        cells = {self._steps.printed["Lr"]: Lr}
        for term in (row for choice in step.choices for row in choice.reads.values() if row in self._steps.terms):
            (own,) = term.choices
            assert own.root
            reads = {name: cells.get(row, row.cell) for name, row in own.reads.items()}
            cells[term] = f"({as_formula(Tree(own.root), reads.__getitem__)})"
        return cells
