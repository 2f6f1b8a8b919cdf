"""A workbook's values during a calculation, in which no cell is read before its formula has been calculated."""

from functools import cached_property, lru_cache

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.cell_set import CellSet
from xlfad.hosts.headless.engine import Engine
from xlfad.hosts.headless.operands import Rows, TracedError, require_size
from xlfad.hosts.xlsx import Area, Cell, Value, Workbook
from xlfad.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW


class Waiting(Exception):
    """A formula reads cells that are not calculated yet."""

    def __init__(self, cells: list[Cell]) -> None:
        self.cells = cells


class Downstream(Exception):
    """A formula reads a cell that could not be calculated."""

    def __init__(self, cell: Cell) -> None:
        self.cell = cell


class CellValues:
    """`pending` cells still hold the file's old results."""

    def __init__(self, workbook: Workbook, pending: CellSet) -> None:
        self.workbook, self.pending = workbook, pending
        self.engine = Engine(workbook)
        self.uncalculated = CellSet()
        self._errors = CellSet(
            cell
            for sheet in workbook.sheets.values()
            for cell, value in sheet.values.items()
            if isinstance(value, CellError) and cell not in pending
        )
        self.rows = lru_cache(maxsize=32)(self._rows)

    def require(self, areas: list[Area]) -> None:
        """Go no further unless every cell of these areas has a result that can be trusted."""
        if cells := list(self.pending.within(areas)):
            raise Waiting(cells)
        for cell in self.uncalculated.within(areas):
            raise Downstream(cell)

    def at(self, cell: Cell) -> Value:
        value = self.workbook.at(cell)
        return TracedError(value.code, cell) if isinstance(value, CellError) else value

    def errors(self, area: Area) -> list[Cell]:
        return list(self._errors.within([area]))

    def used_part(self, area: Area) -> Area:
        """Whole columns or rows, cut off where nothing more is in use on any sheet."""
        bottom = max(self._extent[0], area.top) if area.bottom == LAST_ROW else area.bottom
        right = max(self._extent[1], area.left) if area.right == LAST_COLUMN else area.right
        return area._replace(bottom=bottom, right=right)

    def store(self, cell: Cell, value: Value) -> None:
        if isinstance(value, CellError):
            value = CellError(value.code)
            self._errors.add(cell)
        self.workbook.sheets[cell.sheet].store(cell, value)
        self.engine.update(cell, value)
        self.pending.discard(cell)

    @cached_property
    def _extent(self) -> tuple[int, int]:
        cells = [*self.pending, *(cell for sheet in self.workbook.sheets.values() for cell in sheet.values)]
        return max((cell.row for cell in cells), default=1), max((cell.column for cell in cells), default=1)

    def _rows(self, area: Area) -> Rows:
        require_size(area.height, area.width)
        columns = range(area.left, area.right + 1)
        used = range(area.top, self.used_part(area).bottom + 1)
        rows = [[self.at(Cell(area.sheet, row, column)) for column in columns] for row in used]
        blank: list[Value] = [None] * area.width
        return rows + [blank] * (area.height - len(rows))
