"""Tables that one call of the add-in fills. Each call from Excel costs milliseconds, so no table makes one a cell.

They are array formulas on a hidden sheet, and the visible cells read them one by one. Without the add-in LibreOffice
discards the stored results of an array, but keeps those of single cells, unless they are TRUE, FALSE or empty text.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range_abs

SHEET = "xlfad tables"
LONGEST = 255  # VBA cannot enter a longer array formula, which the add-in must do to connect a workbook


@dataclass(frozen=True)
class Fetched:
    """Where a table stands. Rows and columns count from 0."""

    left: int
    rows: int
    columns: int

    @property
    def range(self) -> str:
        """The whole table."""
        return _address(0, self.left, self.rows - 1, self.left + self.columns - 1)

    def column(self, column: int) -> str:
        """One column."""
        place = self.left + range(self.columns)[column]
        return _address(0, place, self.rows - 1, place)

    def at(self, row: int, column: int = 0) -> str:
        """One cell. Beside rows that a user may delete or insert, find it by position with INDEX instead."""
        cell = range(self.rows)[row], self.left + range(self.columns)[column]
        return _address(*cell, *cell)


class Tables:
    """The hidden sheet, with its tables side by side."""

    def __init__(self, workbook: Any) -> None:
        self._sheet = workbook.add_worksheet(SHEET)  # not a Page, which LibreOffice would print though hidden
        self._sheet.hide()
        self._free = 0

    def fetch(self, call: str, rows: int, columns: int) -> Fetched:
        """A table for a call's result."""
        if len(call) >= LONGEST:
            raise ValueError(f"{call} is too long for an array formula; give its ranges names")
        table = self._next(rows, columns)
        self._sheet.write_array_formula(0, table.left, rows - 1, table.left + columns - 1, f"{{={call}}}")
        return table

    def constants(self, values: Sequence[float]) -> str:
        """The range of a column of numbers."""
        table = self._next(len(values), 1)
        self._sheet.write_column(0, table.left, values)
        return table.range

    def formula(self, formula: str) -> str:
        """The address of a cell with an ordinary formula."""
        table = self._next(1, 1)
        self._sheet.write_formula(0, table.left, formula)
        return table.range

    def _next(self, rows: int, columns: int) -> Fetched:
        self._free += columns
        return Fetched(self._free - columns, rows, columns)


def _address(top: int, left: int, bottom: int, right: int) -> str:
    return f"{quote_sheetname(SHEET)}!{xl_range_abs(top, left, bottom, right)}"
