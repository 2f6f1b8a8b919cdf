"""The compiled formulas of a workbook. One that is filled down a column is compiled once."""

from xlfad.hosts.headless.cell_values import CellValues
from xlfad.hosts.headless.compiler import CellFunctions, Compiler, KnownCells
from xlfad.hosts.headless.operands import Uncalculable
from xlfad.hosts.headless.parsing import Syntax, parse
from xlfad.hosts.headless.program import Program
from xlfad.hosts.xlsx import Area
from xlfad.hosts.xlsx.addresses import FilledDown
from xlfad.hosts.xlsx.sheet import Entry, Formula


class Programs:
    def __init__(self, values: CellValues, cell_function: CellFunctions) -> None:
        self._values, self._cell_function = values, cell_function
        self._by_pattern: dict[tuple[object, ...], Program] = {}
        self._latest: dict[tuple[str, int], tuple[FilledDown, Entry, Program]] = {}  # in each column
        self._by_area: dict[Area, Program] = {}
        self._cells: KnownCells = {}

    def of(self, formula: Formula) -> Program:
        text, entry, area = formula[:]  # a plain tuple unpacks several times as fast as a named one
        sheet, top, left, bottom, right = area[:]
        if top == bottom and left == right and (latest := self._latest.get((sheet, left))):
            pattern, known_entry, program = latest
            if known_entry is entry and pattern.in_row(top) == text:
                return program
        if area not in self._by_area:
            pattern = FilledDown.of(text, top)
            key = (sheet, left, right, bottom - top, entry, pattern)
            program = self._by_pattern.get(key) or self.compiled(self._tree(formula), area, entry is not Entry.PLAIN)
            self._by_area[area] = program
            if not program.tied and area.size == 1:
                self._by_pattern[key] = program
                self._latest[sheet, left] = pattern, entry, program
        return self._by_area[area]

    def compiled(self, tree: Syntax, area: Area, arrays: bool) -> Program:
        return Compiler(self._values, area, self._cell_function, self._cells).program(tree, arrays)

    def discard(self) -> None:
        """Free the programs. Each refers to itself, and Python's search for such cycles took half of a calculation."""
        for program in set(self._by_area.values()):
            del program.step
        for known in (self._by_pattern, self._latest, self._by_area, self._cells):
            known.clear()

    def _tree(self, formula: Formula) -> Syntax:
        if formula.entry is Entry.DATA_TABLE:
            raise Uncalculable("it is a what-if data table, which xlfad does not calculate")
        if self._values.workbook.precision_as_displayed:
            raise Uncalculable('the workbook is set to "precision as displayed", which xlfad does not follow')
        return parse(formula.text)
