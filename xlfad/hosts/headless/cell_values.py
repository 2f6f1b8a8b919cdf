"""A workbook's values during a calculation, in which no cell is read before its formula has been calculated."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache, partial
from itertools import chain
from typing import Any
from weakref import proxy

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.blocks import ValueBlock
from xlfad.hosts.headless.cell_set import SMALL, CellSet
from xlfad.hosts.headless.engine import Engine
from xlfad.hosts.headless.operands import Rows, TracedError, require_size, transposed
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
    """`unready` cells still hold the file's old results, or else are `uncalculated`. Call `require` before reading."""

    def __init__(self, workbook: Workbook, results: Iterable[Cell]) -> None:
        self.workbook = workbook
        self.engine = Engine(workbook.date1904)
        self.unready = CellSet(results)
        self.uncalculated: set[Cell] = set()
        own = proxy(self)  # a cycle would keep the workbook until Python next searches for one
        self.rows = lru_cache(maxsize=32)(partial(CellValues._rows, own))
        self.block = lru_cache(maxsize=32)(partial(CellValues._block, own))
        self._read_from = lru_cache(maxsize=256)(self._nothing_read)

    def require(self, areas: Sequence[Area], cells: Sequence[tuple[str, int, int]] = ()) -> None:
        """Go no further unless these cells, and all those of these areas, have results that can be trusted."""
        found: list[Any] = [*filter(self.unready.__contains__, cells), *(self.unready.within(areas) if areas else ())]
        if found:
            pending = [cell for cell in found if cell not in self.uncalculated]
            raise Waiting(pending) if pending else Downstream(found[0])

    def at(self, cell: Cell) -> Value:
        value = self.workbook.at(cell)
        return TracedError(value.code, cell) if isinstance(value, CellError) else value

    def listed(self, area: Area) -> list[Value]:
        """The values of an area, row by row. Blanks may be left out."""
        sheet, top, left, bottom, right = area[:]
        if (bottom - top + 1) * (right - left + 1) > SMALL:
            columns = self.block(area).columns
            return columns[0] if len(columns) == 1 else list(chain.from_iterable(zip(*columns, strict=True)))
        get, found = self.workbook.sheets[sheet].values.get, []
        for row in range(top, bottom + 1):
            for column in range(left, right + 1):
                value = get((sheet, row, column))  # type: ignore[call-overload]
                found.append(self.at(Cell(sheet, row, column)) if type(value) is CellError else value)
        return found

    def used_part(self, area: Area) -> Area:
        """Whole columns or rows, cut off where nothing more is in use on any sheet."""
        if area.bottom < LAST_ROW and area.right < LAST_COLUMN:
            return area
        ends = [end for columns in self._last_rows.values() for end in columns.items()]
        bottom = max([area.top, *(row for _, row in ends)]) if area.bottom == LAST_ROW else area.bottom
        right = max([area.left, *(column for column, _ in ends)]) if area.right == LAST_COLUMN else area.right
        return area._replace(bottom=bottom, right=right)

    def store(self, cell: Cell, value: Value) -> None:
        self.workbook.sheets[cell[0]].store(cell, value)
        self.unready.discard(cell)

    @cached_property
    def _last_rows(self) -> dict[str, dict[int, int]]:
        """The last row in use in each column of each sheet."""
        found: dict[str, dict[int, int]] = defaultdict(dict)
        for sheet, row, column in chain(self.unready, *(sheet.values for sheet in self.workbook.sheets.values())):
            if row > found[sheet].get(column, 0):
                found[sheet][column] = row
        return found

    def _block(self, area: Area) -> ValueBlock:
        sheet, top, left, bottom, right = area
        if area.size > SMALL:
            ends = {c: row for c, row in self._last_rows[sheet].items() if left <= c <= right and row >= top}
            bottom, right = min(bottom, max(ends.values(), default=top)), max(ends, default=left - 1)
            require_size(bottom - top + 1, right - left + 1)
        return ValueBlock(
            area.height, area.width, [self._column(sheet, c, top, bottom) for c in range(left, right + 1)]
        )

    def _column(self, sheet: str, column: int, top: int, bottom: int) -> list[Value]:
        """What has been read of a column is kept, for a running total reads it again in every row."""
        known = self._read_from(sheet, column, top)
        get = self.workbook.sheets[sheet].values.get
        for row in range(top + len(known), bottom + 1):
            value = get((sheet, row, column))  # type: ignore[call-overload]
            known.append(self.at(Cell(sheet, row, column)) if type(value) is CellError else value)
        return known[: bottom - top + 1]

    @staticmethod
    def _nothing_read(sheet: str, column: int, top: int) -> list[Value]:
        return []

    def _rows(self, area: Area) -> Rows:
        require_size(area.height, area.width)
        blank: list[Value] = [None] * area.width
        rows = [row + blank[len(row) :] for row in transposed(self.block(area).columns)]
        return rows + [blank] * (area.height - len(rows))
