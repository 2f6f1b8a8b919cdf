"""The search for a peak of K between the two points of a front, at the given load and at each load of the path.

Whatever rests on the angle and not on the load stands in one table, so that K at all angles is one array formula.
"""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from xlfad.base.expression.formula import as_formula
from xlfad.base.expression.tree import Node, Tree, apply, symbol
from xlfad.mechanics.declarations import Peak
from xlfad.sheets.calculation.conditions import Condition
from xlfad.sheets.calculation.lines import GIVEN as BEST
from xlfad.sheets.calculation.lines import IN_USE
from xlfad.sheets.calculation.lines import MESSAGE as HIGHEST
from xlfad.sheets.calculation.repeated import HEADER, NUMBER, Repeated
from xlfad.sheets.calculation.steps import Steps
from xlfad.sheets.calculation.wording import NOTHING
from xlfad.sheets.kit import Grid, Page, styles

ANGLE = "theta"
ROUND, THETA = 0, 1  # the first two columns of the table
Cell = Callable[[str], str]


class SearchSite(Protocol):
    """Where K is searched: a row of a table, or a list of steps, on the sheet of the angles."""

    def cell(self, resolved: str) -> str: ...
    def add(self, heading: str, formula: str, when: Condition, *, is_array: bool) -> str: ...


class Angles:
    """The table of angles, with its headings in the row `header`. Each search adds its own columns."""

    TITLE = "Angles at which a peak in K is looked for: a first scan, then finer round its best"

    def __init__(self, grid: Grid, peak: Peak, header: int, left: int = 0) -> None:
        self.peak, self._grid, self._header, self._left, self._width = peak, grid, header, left, 2
        edges = (0, *peak.angles, 90)
        finer = np.linspace(edges[:-2], edges[2:], peak.refinement + 1)[1:-1].T.tolist()
        angles = [*((0, angle) for angle in peak.angles), *((n, a) for n, near in enumerate(finer, 1) for a in near)]
        self._rows = range(header + 1, header + 1 + len(angles))
        grid.put(header, left + ROUND, "Round no.", HEADER)
        grid.put(header, left + THETA, ANGLE, HEADER)
        for row, (near, angle) in zip(self._rows, angles, strict=True):
            grid.put(row, left + ROUND, near, NUMBER.but(num_format="0;;"))
            grid.put(row, left + THETA, round(angle, 9), NUMBER.but(num_format="0.0"))

    @staticmethod
    def count(peak: Peak) -> int:
        """The number of rows: the first angles, and the finer ones round each."""
        return len(peak.angles) * peak.refinement

    def add(self, heading: str, tree: Tree, cell: Cell, is_in_use: str) -> int:
        """A column for a term that rests on the angle. Returns its place."""
        place, self._width = self._width, self._width + 1
        self._grid.put(self._header, self._left + place, heading, HEADER)
        formula = as_formula(tree, lambda name: "‹angle›" if name == ANGLE else cell(name))
        for row in self._rows:
            own = formula.replace("‹angle›", self._grid.cell(row, self._left + THETA).replace("$", ""))
            self._grid.formula(row, self._left + place, f'=IF({is_in_use},IFERROR({own},NA()),"{NOTHING}")', NUMBER)
        return place

    def range(self, place: int, *, near: bool, far: bool) -> str:
        """A column, at the first angles or at the finer ones."""
        rows = self._rows[len(self.peak.angles) :] if near else self._rows[: len(self.peak.angles)]
        cells = self._grid.range(rows[0], self._left + place, rows[-1])
        return cells if far else cells.rpartition("!")[2]


def write(page: Page, peak: Peak, steps: Steps, path: Repeated, source: str) -> None:
    """The working's own search, with its table at the page's present row."""
    page.put(page.row, 0, Angles.TITLE, styles.SYMBOL.but(shrink=False, bottom=0))
    angles, name = Angles(page, peak, page.row + 1), peak.steps[1].name
    page.row += Angles.count(peak) + 3
    line = steps.lines[name]
    search = PeakSearch(angles, path, f"{line.far(IN_USE)}=1")
    for column, formula in enumerate(search.at_the_load(steps.cell, line.at(BEST), line.at(HIGHEST)), BEST):
        line.aside(column, line.if_used(formula, ""), array=True)
    steps.write_search(name, line.at(HIGHEST + 1), source)


class PeakSearch:
    """The formulas that search the angles, for one case. Each row of its `path` gets them."""

    def __init__(self, angles: Angles, path: Repeated, is_in_use: str) -> None:
        self._range, self._peak, self._path, self._usage = angles.range, angles.peak, path, path.steps.usage
        self._may_peak, _, self._K = (step.name for step in angles.peak.steps)
        self._tree = self._cut()
        self._places = {ANGLE: THETA}
        self._places |= {
            name: angles.add(name, tree, path.steps.far, is_in_use) for name, tree in self._columns.items()
        }
        path.special[self._K] = lambda: self.highest(path)

    def highest(self, place: SearchSite) -> str:
        """The formula of K at the peak, which is 0 if there is none."""
        when = self._usage.used[self._K]
        best = place.add("Best angle no.", self._best(place.cell, far=False), when, is_array=True)
        highest = place.add("Highest K", self._highest(place.cell, best, far=False), when, is_array=True)
        return f"IF({self._is_peak(place.cell, highest)},{highest},0)"

    def at_the_load(self, cell: Cell, best: str, highest: str) -> tuple[str, str, str]:
        """For another sheet, the formulas of the cells `best` and `highest`, and then that of the peak's angle."""
        finer = self._range(THETA, near=True, far=True)
        at_highest = f"IF({self._along(cell, near=True, far=True)}>={highest},{finer},0)"
        found = f"MAX(IF({self._range(ROUND, near=True, far=True)}={best},{at_highest},0))"
        angle = f"IF({self._is_peak(cell, highest)},{found},0)"
        return self._best(cell, far=True), self._highest(cell, best, far=True), angle

    def _cut(self) -> Tree:
        """K in terms of the named terms that rest on the angle alone, which become the table's columns."""
        tree = self._peak.K.tree
        self._columns: dict[str, Tree] = {}

        def is_tabled(node: Node) -> bool:
            symbols = Tree(node).symbols
            others = (self._usage.resolve(name) for name in symbols if name != ANGLE)
            return node in tree.names and ANGLE in symbols and not any(map(self._path.changes, others))

        def cut(node: Node) -> Node:
            if is_tabled(node):
                self._columns[tree.names[node]] = Tree(node)
                return symbol(tree.names[node])
            operands = [cut(operand) for operand in node.operands]
            if node.op in ("maximum", "minimum"):  # MAX would take the whole array
                return apply("where", apply("greater" if node.op == "maximum" else "less", *operands), *operands)
            return apply(node.op, *operands) if operands else node

        return Tree(cut(tree.root))

    def _along(self, cell: Cell, *, near: bool, far: bool) -> str:
        """K at the first angles or at the finer ones, as an array."""
        columns = self._places

        def reference(name: str) -> str:
            return (
                self._range(columns[name], near=near, far=far) if name in columns else cell(self._usage.resolve(name))
            )

        return as_formula(self._tree, reference)

    def _best(self, cell: Cell, *, far: bool) -> str:
        along = self._along(cell, near=False, far=far)
        return f"IF({cell(self._may_peak)}=1,MATCH(MAX({along}),{along},0),0)"

    def _highest(self, cell: Cell, best: str, *, far: bool) -> str:
        near = f"IF({self._range(ROUND, near=True, far=far)}={best},{self._along(cell, near=True, far=far)},0)"
        return f"IF({best}>0,MAX({near}),0)"

    def _is_peak(self, cell: Cell, highest: str) -> str:
        points = ",".join(cell(f"K_{point}") for point, _ in self._usage.layout.flaw.points)
        return f"{highest}>MAX({points})"
