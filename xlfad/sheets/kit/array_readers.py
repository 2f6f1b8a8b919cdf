"""Making the cells that read an array formula follow the first edit in LibreOffice.

LibreOffice opens a file with its array formulas uncalculated, and passes no change on through them until something has
read them. A cell that reads only such a formula would keep its stored result. So every reader also reads one ordinary
cell, `xlfad_edits`, which rests on all the inputs.
"""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import repeat
from typing import Any

from xlfad.hosts.xlsx import Area, Cell
from xlfad.hosts.xlsx.addresses import QUOTED_SHEET, TEXT_LITERAL, read_by
from xlfad.sheets.entries import FREE_TEXT, PREFIX

NAME = "xlfad_edits"
_MOST_ARGUMENTS = 255  # of one of Excel's functions
_OPERAND = re.compile(rf"""{TEXT_LITERAL}|(?:{QUOTED_SHEET})?[^-+*/^&=<>(),"']+""")


def watch(names: Iterable[str]) -> str:
    """The formula of that cell, or nothing if no name is an input's."""
    inputs = [name for name in names if name.startswith(PREFIX) and name.removeprefix(PREFIX) not in FREE_TEXT]
    groups = (inputs[start : start + _MOST_ARGUMENTS] for start in range(0, len(inputs), _MOST_ARGUMENTS))
    return "+".join(f"COUNTA({','.join(group)})" for group in groups)


class ArrayReaders:
    """Notes a workbook's formulas as they are written, since a reader may be written before its array."""

    def __init__(self) -> None:
        self._arrays: list[Area] = []
        self._formulas: dict[tuple[Any, int, int], tuple[str, Any]] = {}

    def add_array(self, reference: str) -> None:
        """Note an array formula that was written elsewhere."""
        self._arrays += [area for area in read_by(reference, "") if isinstance(area, Area)]

    def write(self, sheet: Any, row: int, column: int, formula: str, look: Any) -> None:
        """Write a formula on one of XlsxWriter's sheets. One in braces is an array formula."""
        sheet.write_formula(row, column, formula, look)
        self.forget(sheet, row, column)
        if formula.startswith("{"):
            self._arrays.append(Area.of(Cell(sheet.name, row + 1, column + 1)))
        else:
            self._formulas[sheet, row, column] = formula, look

    def forget(self, sheet: Any, row: int, column: int) -> None:
        """A cell is written over."""
        self._formulas.pop((sheet, row, column), None)

    def keep_fresh(self, names: Mapping[str, str]) -> bool:
        """Write each reader again, and say whether there is any. `names` are the defined ones, in lower case."""
        cells = {cell for area in self._arrays for cell in area.cells()}

        @cache  # the formulas are long, but the same few operands fill them
        def reads_array(operand: str, sheet: str) -> bool:
            return any(map(is_array, read_by(operand, sheet)))

        def is_array(read: Area | str) -> bool:
            if isinstance(read, Area):
                return read.first in cells if read.size == 1 else holds_array(read)
            return reads_array(names.get(read.lower(), ""), "")

        @cache
        def holds_array(area: Area) -> bool:
            return any(map(area.holds, cells))

        is_read = False
        for (sheet, row, column), (formula, look) in self._formulas.items() if cells else ():
            if any(map(reads_array, set(_OPERAND.findall(formula)), repeat(sheet.name))):
                sheet.write_formula(row, column, f"=IF({NAME}<0,NA(),{formula.removeprefix('=')})", look)
                is_read = True
        return is_read
