"""A set of cells that can be asked quickly which of them lie in an area."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from xlfad.hosts.xlsx import Area, Cell

SMALL = 32  # cells in an area, up to which it is quickest to try each


class CellSet(set[Cell]):
    """Cells may be removed at any time, but added only before the first search."""

    def within(self, areas: Iterable[Area]) -> list[Cell]:
        found: list[Cell] = []
        for sheet, top, left, bottom, right in areas if self else ():
            if (bottom - top + 1) * (right - left + 1) <= SMALL:
                for row in range(top, bottom + 1):
                    for column in range(left, right + 1):
                        if (sheet, row, column) in self:
                            found.append(Cell(sheet, row, column))
                continue
            columns = self._rows[sheet]
            for column in [left] if left == right else sorted(columns):
                if left <= column <= right and (rows := columns.get(column)):
                    span = slice(bisect_left(rows, top), bisect_right(rows, bottom))
                    rows[span] = remaining = [row for row in rows[span] if (sheet, row, column) in self]
                    found += [Cell(sheet, row, column) for row in remaining]
        return found

    @cached_property
    def _rows(self) -> dict[str, dict[int, list[int]]]:
        """The rows of each column, in order. A cell that was removed stays here until a search meets it."""
        index: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for sheet, row, column in self:
            index[sheet][column].append(row)
        for columns in index.values():
            for rows in columns.values():
                rows.sort()
        return index
