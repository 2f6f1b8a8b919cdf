"""The areas that a formula refers to, through addresses, names and tables, and the arithmetic of areas."""

from collections.abc import Callable
from typing import TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.base.errors import quoted
from xlfad.hosts.headless.operands import REF, VALUE, Failed, Uncalculable
from xlfad.hosts.headless.parsing import Syntax, parse
from xlfad.hosts.xlsx import Area, Cell, Workbook
from xlfad.hosts.xlsx.addresses import (
    THIS_WORKBOOK,
    is_relative,
    moving_rows,
    parse_area,
    quote_sheet,
    shift,
    split_sheet,
)

MAX_EXPANSIONS = 10_000  # of names in one formula: it ends a name that is defined by itself

Moving: TypeAlias = Callable[[int], Area]  # an area, as it is when the formula is filled that many rows down


class References:
    """Resolves what the formula in one cell spells out. It is `tied` to that cell if it uses a relative name."""

    def __init__(self, workbook: Workbook, cell: Cell) -> None:
        self._workbook, self._cell = workbook, cell
        self._expansions = 0
        self.tied = False

    def definition(self, text: str) -> Syntax | None:
        """The formula of a defined name, or None for anything else."""
        sheet_name, name = split_sheet(text)
        sheet = self._workbook.find_sheet(self._cell.sheet if sheet_name in (None, THIS_WORKBOOK) else sheet_name or "")
        defined = None if sheet is None else self._workbook.find_name(name, sheet.name)
        if defined is None:
            return None
        self._expansions += 1
        if self._expansions > MAX_EXPANSIONS:
            raise Uncalculable(f"the name {defined.name} is defined through too many other names")
        self.tied |= is_relative(defined.text)
        return parse(shift(defined.text, self._cell.row - 1, self._cell.column - 1))

    def several(self, node: Syntax) -> list[Syntax]:
        """The parts of a union such as `(A1,C1)` or of `First:Last!A1`. Any other node is its own only part."""
        if node.kind == "operator" and node.value == ",":
            return [part for side in node.children for part in self.several(side)]
        if node.kind != "reference":
            return [node]
        if definition := self.definition(node.value):
            parts = self.several(definition)
            return parts if parts[1:] else [node]
        sheet_name, rest = split_sheet(node.value)
        ends = [self._workbook.find_sheet(name) for name in (sheet_name or "").split(":")]
        if len(ends) != 2 or None in ends:
            return [node]
        names = list(self._workbook.sheets)
        first, last = sorted(names.index(end.name) for end in ends if end is not None)
        return [Syntax("reference", f"{quote_sheet(name)}!{rest}") for name in names[first : last + 1]]

    def moving(self, text: str) -> Moving | None:
        """How an area follows its formula down the column, or None if it stays."""
        sheet, top, left, bottom, right = self.area(text)
        address = split_sheet(text)[1]
        if not parse_area(sheet, address):
            return (lambda down: self.area(text, down)) if "[" in address else None
        one, other = moving_rows(address)
        if one and other:
            return lambda down: tuple.__new__(Area, (sheet, top + down, left, bottom + down, right))
        if row := one or other:
            fixed = top + bottom - row
            return lambda down: Area(sheet, min(fixed, row + down), left, max(fixed, row + down), right)
        return None

    def area(self, text: str, down: int = 0) -> Area:
        """The area of an address, or of a table's columns as they are seen from `down` rows below the cell."""
        sheet_name, rest = split_sheet(text)
        sheet = self._workbook.find_sheet(sheet_name or self._cell.sheet)
        if sheet is None:
            if is_external(sheet_name or ""):
                raise Uncalculable("it reads another workbook")
            raise Uncalculable(f"it refers to {quoted(sheet_name)}, which is not one worksheet of this file")
        if area := parse_area(sheet.name, rest):
            return area
        name, bracket, specifier = rest.partition("[")
        tables, cell = self._workbook.tables, self._below(down)
        table = tables.get(name.lower()) if name else next((t for t in tables.values() if t.area.holds(cell)), None)
        if table is None:
            raise Uncalculable(f"the name {quoted(name or rest)} is not defined")
        if area := table.select(bracket + specifier or "[]", cell.row):
            return area
        raise Uncalculable(f"the table {table.name} has no {bracket + specifier} for this cell")

    def in_line(self, area: Area, down: int) -> Cell | None:
        """The one cell of an area that is in the formula's row or column."""
        row = area.top if area.height == 1 else self._cell.row + down
        cell = Cell(area.sheet, row, area.left if area.width == 1 else self._cell.column)
        return cell if area.holds(cell) else None

    def _below(self, down: int) -> Cell:
        return Cell(self._cell.sheet, self._cell.row + down, self._cell.column)


def is_external(sheet_name: str) -> bool:
    return any(mark in sheet_name.lower() for mark in ("[", "\\", "/", ".xl"))


def combine(operator: str, one: Area, other: Area) -> Area:
    """The range operator `:`, or the intersection, which is a space."""
    if one.sheet != other.sheet:
        raise Failed(VALUE)
    start, end = (min, max) if operator == ":" else (max, min)
    top, left = start(one.top, other.top), start(one.left, other.left)
    area = Area(one.sheet, top, left, end(one.bottom, other.bottom), end(one.right, other.right))
    if not area.on_sheet:
        raise Failed(CellError("#NULL!"))
    return area


def offset(base: Area, down: int, across: int, height: int, width: int) -> Area:
    if height < 0 or width < 0:
        raise Uncalculable("it gives OFFSET a negative size, on which spreadsheet programs disagree")
    area = Area.of(Cell(base.sheet, base.top + down, base.left + across), height, width)
    if not area.on_sheet:
        raise Failed(REF)
    return area


def index(area: Area, *position: int) -> Area:
    """The part of an area that INDEX selects. Zero stands for a whole row or column."""
    if len(position) == 1 and area.height > 1 and area.width > 1:
        raise Uncalculable("it gives INDEX one position in a block, on which spreadsheet programs disagree")
    row, column = position if len(position) == 2 else (0, *position) if area.height == 1 else (*position, 0)
    if row < 0 or column < 0:
        raise Failed(VALUE)
    if row > area.height or column > area.width:
        raise Failed(REF)
    top, bottom = (area.top + row - 1,) * 2 if row else (area.top, area.bottom)
    left, right = (area.left + column - 1,) * 2 if column else (area.left, area.right)
    return Area(area.sheet, top, left, bottom, right)
