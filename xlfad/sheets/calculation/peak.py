"""The search for a peak of K between the two points of a front, at the given load and at each load of the path.

Whatever rests on the angle and not on the load stands in one table, so that K at all angles is one array formula.
"""

from collections.abc import Callable

import numpy as np

from xlfad.base.expression.formula import as_formula
from xlfad.base.expression.tree import Node, Tree, apply, symbol
from xlfad.mechanics.declarations import Peak
from xlfad.sheets.calculation.lines import GIVEN as BEST
from xlfad.sheets.calculation.lines import IN_USE
from xlfad.sheets.calculation.lines import MESSAGE as HIGHEST
from xlfad.sheets.calculation.repeated import HEADER, NUMBER, Repeated
from xlfad.sheets.calculation.wording import NOTHING
from xlfad.sheets.kit import Page, styles

ANGLE = "theta"
Cell = Callable[[str], str]


class PeakSearch:
    """The table of angles, written at the page's present row, and the formulas that search it."""

    def __init__(self, page: Page, peak: Peak, path: Repeated, source: str) -> None:
        self._page, self._peak, self._path, self._usage = page, peak, path, path.steps.usage
        self._may_peak, self._theta, self._K = (step.name for step in peak.steps)
        self._tree = self._cut()
        self._coarse, self._near = page.row + 2, page.row + 2 + len(peak.angles)
        self._write_table()
        self._write_at_the_load(source)
        path.special[self._K] = self._on_the_path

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

    def _write_table(self) -> None:
        page, peak, steps = self._page, self._peak, self._path.steps
        edges = (0, *peak.angles, 90)
        finer = np.linspace(edges[:-2], edges[2:], peak.refinement + 1)[1:-1].T.tolist()
        angles = [*((0, angle) for angle in peak.angles), *((n, a) for n, near in enumerate(finer, 1) for a in near)]
        page.put(
            page.row,
            0,
            "Angles at which a peak in K is looked for: a first scan, then finer round its best",
            styles.SYMBOL.but(shrink=False, bottom=0),
        )
        for column, heading in enumerate(("Round no.", ANGLE, *self._columns)):
            page.put(page.row + 1, column, heading, HEADER)
        in_use = steps.lines[self._theta].far(IN_USE)
        for row, (near, angle) in enumerate(angles, self._coarse):
            page.put(row, 0, near, NUMBER.but(num_format="0;;"))
            page.put(row, 1, round(angle, 9), NUMBER.but(num_format="0.0"))
            for column, tree in enumerate(self._columns.values(), 2):
                formula = as_formula(tree, lambda name: f"B{row + 1}" if name == ANGLE else steps.far(name))  # noqa: B023
                page.formula(row, column, f'=IF({in_use}=1,IFERROR({formula},NA()),"{NOTHING}")', NUMBER)
        self._end = self._coarse + len(angles)
        page.row = self._end + 1

    def _range(self, column: int, *, near: bool, far: bool) -> str:
        rows = (self._near, self._end - 1) if near else (self._coarse, self._near - 1)
        cells = self._page.range(rows[0], column, rows[1])
        return cells if far else cells.rpartition("!")[2]

    def _along(self, cell: Cell, *, near: bool, far: bool) -> str:
        """K at the first angles or at the finer ones, as an array."""
        columns = {ANGLE: 1} | {name: column for column, name in enumerate(self._columns, 2)}

        def reference(name: str) -> str:
            return (
                self._range(columns[name], near=near, far=far) if name in columns else cell(self._usage.resolve(name))
            )

        return as_formula(self._tree, reference)

    def _best(self, cell: Cell, *, far: bool) -> str:
        along = self._along(cell, near=False, far=far)
        return f"IF({cell(self._may_peak)}=1,MATCH(MAX({along}),{along},0),0)"

    def _highest(self, cell: Cell, best: str, *, far: bool) -> str:
        near = f"IF({self._range(0, near=True, far=far)}={best},{self._along(cell, near=True, far=far)},0)"
        return f"IF({best}>0,MAX({near}),0)"

    def _is_peak(self, cell: Cell, highest: str) -> str:
        points = ",".join(cell(f"K_{point}") for point, _ in self._usage.layout.flaw.points)
        return f"{highest}>MAX({points})"

    def _write_at_the_load(self, source: str) -> None:
        steps = self._path.steps
        line, cell = steps.lines[self._theta], steps.cell
        best, highest, angle = line.at(BEST), line.at(HIGHEST), line.at(HIGHEST + 1)
        at_highest = f"IF({self._along(cell, near=True, far=True)}>={highest},{self._range(1, near=True, far=True)},0)"
        found = f"MAX(IF({self._range(0, near=True, far=True)}={best},{at_highest},0))"
        formulas = (
            self._best(cell, far=True),
            self._highest(cell, best, far=True),
            f"IF({self._is_peak(cell, highest)},{found},0)",
        )
        for column, formula in enumerate(formulas, BEST):
            line.aside(column, line.if_used(formula, ""), array=True)
        steps.write_search(self._theta, angle, source)

    def _on_the_path(self) -> str:
        path, when = self._path, self._usage.used[self._K]
        best = path.add("Best angle no.", self._best(path.cell, far=False), when, is_array=True)
        highest = path.add("Highest K", self._highest(path.cell, best, far=False), when, is_array=True)
        return f"IF({self._is_peak(path.cell, highest)},{highest},0)"
