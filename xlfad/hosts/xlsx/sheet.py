"""One worksheet: its values and formulas, and patching them in its XML."""

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from contextlib import suppress
from enum import Enum, auto
from functools import cached_property
from math import isfinite
from typing import NamedTuple

from xlfad.base.cell_error import CellError
from xlfad.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Cell, FilledDown, column_number, parse_area, shift
from xlfad.hosts.xlsx.package import Element, Package, child, is_true, namespace, remove_all
from xlfad.hosts.xlsx.values import (
    STORABLE_ERRORS,
    Value,
    escape,
    read_date,
    read_number,
    read_text,
    spell_number,
    unescape,
    write_text,
)


class Entry(Enum):
    """How a formula was entered."""

    PLAIN = auto()
    ARRAY = auto()  # over a fixed area
    DYNAMIC = auto()  # spills as far as its result
    DATA_TABLE = auto()

    __hash__ = object.__hash__  # Enum's own is slow, and formulas are hashed often


class Formula(NamedTuple):
    """A formula, without its `=`, and the cells that hold its result."""

    text: str
    entry: Entry
    area: Area


_PLAIN = Entry.PLAIN
_new = tuple.__new__  # makes a named tuple in half the time that its class takes


class Sheet:
    """`values` holds every cell that is not blank, and `formulas` the first cell of each formula."""

    def __init__(self, package: Package, part: str, name: str, strings: Sequence[str], date1904: bool) -> None:
        self.name, self.part = name, part
        self.values: dict[Cell, Value] = {}
        self.formulas: dict[Cell, Formula] = {}
        self.changed: dict[Cell, bool] = {}  # and whether that is still to be written
        self.hidden_rows: list[int] = []
        self.lost_formulas = False
        self._package, self._strings, self._date1904 = package, strings, date1904
        self.root = package.xml(part)
        self._ns = namespace(self.root)
        self._tags = tuple(self._ns + tag for tag in ("c", "f", "v", "is"))
        self._elements: dict[Cell, Element] = {}
        self._shared: dict[str, list[Cell]] = {}
        (self._data,) = self.root.findall(f"{self._ns}sheetData")
        self._read()

    def __len__(self) -> int:
        return len(self._elements)

    def style(self, cell: Cell) -> str:
        """The index of a cell's format."""
        return self._elements[cell].get("s", "0") if cell in self._elements else "0"

    def store(self, cell: Cell, value: Value) -> None:
        """Set a value. In a cell with a formula it is the stored result, and the formula stays."""
        if isinstance(value, CellError):
            value = CellError(value.code if value.code in STORABLE_ERRORS else "#VALUE!")  # as Excel stores #SPILL!
        old = self.values.get(cell)
        if old != value or type(old) is not type(value):  # TRUE is not 1
            self.changed[cell] = True
            if value is None:
                del self.values[cell]
            else:
                self.values[cell] = value

    def flush(self) -> None:
        """Bring the XML up to date with the values that were stored."""
        for cell, unwritten in self.changed.items():
            if unwritten:
                self.changed[cell] = False
                self._write(cell)
        if self.changed:
            self._package.touch(self.part)

    def remove_formula(self, cell: Cell) -> None:
        """Leave a formula's result in its place."""
        element = self._elements[cell]
        for other in self._shared.pop(self._formula_element(cell).get("si", ""), []):
            self._unshare(other)
        del self.formulas[cell]
        remove_all(element, "f")
        element.attrib.pop("cm", "")
        self.lost_formulas = True
        self._package.touch(self.part)
        self._write(cell)

    def freeze(self) -> None:
        """Leave every result in place of its formula."""
        self.flush()
        self._shared.clear()
        for cell in list(self.formulas):
            self.remove_formula(cell)
        for cell, element in self._elements.items():
            if element.get("t") == "str":
                self._write(cell)
                self._package.touch(self.part)

    def resize(self, area: Area) -> None:
        """Give a dynamic array another area."""
        self.formulas[area.first] = self.formulas[area.first]._replace(area=area)
        self._formula_element(area.first).set("ref", area.a1)
        self._package.touch(self.part)

    def set_hidden(self, rows: Mapping[int, bool]) -> None:
        """Hide or show rows that hold cells."""
        hidden = set(self.hidden_rows)
        changed = {row for row, hide in rows.items() if row in self._rows and hide != (row in hidden)}
        for row in changed:
            if rows[row]:
                self._rows[row].set("hidden", "1")
            else:
                self._rows[row].attrib.pop("hidden", "")
            self._package.touch(self.part)
        self.hidden_rows = sorted(hidden ^ changed)

    def unfold(self, row: int) -> int:
        """Show the group of rows that this one is in. Returns the row above the group, which has its +."""
        top = bottom = row
        grouped = {number for number, line in self._rows.items() if line.get("outlineLevel", "0") != "0"}
        while top - 1 in grouped:
            top -= 1
        while bottom + 1 in grouped:
            bottom += 1
        self.set_hidden(dict.fromkeys(range(top, bottom + 1), False))
        if top - 1 in self._rows and self._rows[top - 1].attrib.pop("collapsed", ""):
            self._package.touch(self.part)
        return top - 1

    def row_height(self, row: int) -> float | None:
        """A row's height in points, if it has one of its own."""
        with suppress(KeyError, ValueError):
            if math.isfinite(height := float(self._rows[row].attrib["ht"])):
                return height
        return None

    def set_row_height(self, row: int, points: float) -> None:
        """Change the height of a row that has one."""
        if self.row_height(row) not in (None, points):
            self._rows[row].set("ht", f"{points:g}")
            self._package.touch(self.part)

    def grow_row(self, row: int, points: float) -> None:
        """Make a row that holds cells at least so high."""
        if row in self._rows and (self.row_height(row) or 0) < points:
            self._rows[row].attrib.update({"ht": f"{points:g}", "customHeight": "1"})
            self._package.touch(self.part)

    def page_starts(self) -> set[int]:
        """The rows that follow a break between printed pages."""
        ends = (end.get("id", "") for end in self.root.iterfind(f"{self._ns}rowBreaks/*"))
        return {int(end) + 1 for end in ends if end.isdecimal()}

    def start_pages_at(self, rows: Sequence[int]) -> None:
        """Replace the breaks between printed pages, in a sheet that has a page setup."""
        before = [part for part in self.root if part.tag in (f"{self._ns}pageSetup", f"{self._ns}headerFooter")]
        ends = [str(row - 1) for row in rows]
        if not before or ends == [end.get("id") for end in self.root.iterfind(f"{self._ns}rowBreaks/*")]:
            return
        remove_all(self.root, "rowBreaks")
        if ends:
            breaks = child(self.root, "rowBreaks", count=str(len(ends)), manualBreakCount=str(len(ends)))
            for end in ends:
                child(breaks, "brk", id=end, max=str(LAST_COLUMN - 1), man="1")
            before[-1].addnext(breaks)
        self._package.touch(self.part)

    def ask_for_calculation(self, cell: Cell) -> None:
        """Flag a formula, so that a spreadsheet program calculates it on opening."""
        if not is_true(self._formula_element(cell).get("ca")):
            self._formula_element(cell).set("ca", "1")
            self._package.touch(self.part)

    @cached_property
    def merged(self) -> list[Area]:
        found = self.root.iterfind(f"{self._ns}mergeCells/{self._ns}mergeCell")
        return [area for merge in found if (area := parse_area(self.name, merge.get("ref", "")))]

    @cached_property
    def _rows(self) -> dict[int, Element]:
        return {int(line.get("r", 0)): line for line in self._data.iterchildren(f"{self._ns}row")}

    def _read(self) -> None:
        """One loop takes every tag of the sheet, and deals with the usual cells itself: it is most of a file's cost."""
        name, values, formulas, elements = self.name, self.values, self.formulas, self._elements
        row_tag, (cell_tag, formula_tag, value_tag, _) = f"{self._ns}row", self._tags
        row, column, digits = 0, LAST_COLUMN, ""
        cell = element = None
        for part in self._data.iter(row_tag, *self._tags):
            tag = part.tag
            if tag == cell_tag:
                address, element = part.get("r"), part
                previous, column = column, column_number(address.removesuffix(digits)) if address else column + 1
                if not previous < column <= LAST_COLUMN or (address and address[-1] > "9"):
                    raise ValueError("cells out of order")
                elements[cell := _new(Cell, (name, row, column))] = element
                if not address:
                    element.set("r", cell.a1)
            elif tag == row_tag:
                row, column, cell = self._read_row(part, row), 0, None
                digits = str(row)
            elif cell is None or element is None:
                raise ValueError("a value outside a cell")
            elif tag == value_tag:
                kind, text = element.get("t"), part.text
                if kind is None and text and text[-1] in "0123456789" and isfinite(number := float(text)):
                    values[cell] = number
                elif (value := self._read_value(kind or "n", text or "")) is not None:
                    values[cell] = value
            elif tag == formula_tag:
                text = part.text
                if text and text[0] != "=" and "_x" not in text and not part.keys():
                    formulas[cell] = _new(Formula, (text, _PLAIN, _new(Area, (name, row, column, row, column))))
                else:
                    self._read_formula(cell, element, part)
            else:
                values[cell] = read_text(part)
        for cells in self._shared.values():
            self._spell_out(cells)

    def _read_row(self, line: Element, previous: int) -> int:
        number = line.get("r")
        row = int(number) if number else previous + 1
        if not previous < row <= LAST_ROW:
            raise ValueError("rows out of order")
        if not number:
            line.set("r", str(row))
        if line.get("hidden") in ("1", "true"):
            self.hidden_rows.append(row)
        return row

    def _spell_out(self, cells: list[Cell]) -> None:
        """Give each cell of a shared formula its own text."""
        first = next((cell for cell in cells if self.formulas[cell].text), cells[0])
        source, patterns = self.formulas[first].text, {}
        for cell in cells:
            text, entry, area = self.formulas[cell]
            if not text:
                _, row, column = cell
                if column not in patterns:
                    patterns[column] = FilledDown.of(shift(source, 0, column - first.column), first.row)
                text = patterns[column].in_row(row) or shift(source, row - first.row, column - first.column)
                self.formulas[cell] = _new(Formula, (text, entry, area))

    def _read_value(self, kind: str, text: str) -> Value:
        if kind in ("str", "inlineStr"):
            return unescape(text)
        if not text.strip():
            return None
        match kind:
            case "n":
                return read_number(text)
            case "s" if int(text) >= 0:
                return self._strings[int(text)]
            case "b":
                return is_true(text.strip().lower())
            case "e":
                return CellError(text.strip())
            case "d":
                return read_date(text.strip(), self._date1904)
        raise ValueError(f"a cell of type {kind}")

    def _read_formula(self, cell: Cell, element: Element, formula: Element) -> None:
        kind, text = formula.get("t"), unescape(formula.text or "").removeprefix("=")
        entry, area = _PLAIN, _new(Area, cell + cell[1:])
        if kind in ("array", "dataTable"):
            entry = Entry.DATA_TABLE if kind == "dataTable" else Entry.DYNAMIC if element.get("cm") else Entry.ARRAY
            area = parse_area(self.name, formula.get("ref", "")) or area
            if area.first != cell:
                raise ValueError("an array formula outside its first cell")
        elif kind == "shared":
            self._shared.setdefault(formula.attrib["si"], []).append(cell)  # type: ignore[arg-type]
        elif not text:
            return  # Excel marks the other cells of a volatile array with an empty formula
        self.formulas[cell] = _new(Formula, (text, entry, area))

    def _formula_element(self, cell: Cell) -> Element:
        return self._elements[cell].findall(f"{self._ns}f")[0]

    def _unshare(self, cell: Cell) -> None:
        element = self._formula_element(cell)
        for attribute in ("t", "si", "ref"):
            element.attrib.pop(attribute, "")
        element.text = escape(self.formulas[cell].text)

    def _write(self, cell: Cell) -> None:
        value = self.values.get(cell)
        element = self._elements[cell] if cell in self._elements else self._create(cell)
        if len(element) == 2 and element[1].tag == self._tags[2] and element.get("vm") is None:  # a formula's result
            if type(value) is float and element.get("t") is None:
                element[1].text = spell_number(value)
                return
            if type(value) is str and value == value.strip():
                element[1].text = escape(value)
                element.set("t", "str")
                return
        for old in list(element):
            if old.tag in self._tags[2:]:
                element.remove(old)
        element.attrib.pop("vm", "")
        if value is None:
            element.attrib.pop("t", "")
            return
        position = int(len(element) > 0 and element[0].tag == f"{self._ns}f")
        if isinstance(value, str) and not position:
            kind, stored = "inlineStr", child(element, "is")
            write_text(stored, "t", value)
        elif isinstance(value, float):
            kind, stored = "", write_text(element, "v", spell_number(value))
        elif isinstance(value, bool):
            kind, stored = "b", write_text(element, "v", str(int(value)))
        else:
            kind, stored = "str" if isinstance(value, str) else "e", write_text(element, "v", str(value))
        element.insert(position, stored)
        if kind:
            element.set("t", kind)
        else:
            element.attrib.pop("t", "")

    def _create(self, cell: Cell) -> Element:
        if cell.row not in self._rows:
            self._rows[cell.row] = line = child(self._data, "row", r=str(cell.row))
            previous = line.getprevious()
            if previous is not None and int(previous.get("r", 0)) > cell.row:
                self._data.insert(bisect_left(sorted(self._rows), cell.row), line)
        line = self._rows[cell.row]
        line.attrib.pop("spans", "")
        others = line.findall(f"{self._ns}c")
        place = bisect_left(
            others, cell.column, key=lambda other: column_number(other.get("r", "").rstrip("0123456789"))
        )
        self._elements[cell] = element = child(line, "c", r=cell.a1)
        line.insert(place, element)
        if style := self._inherited_style(line, cell.column):
            element.set("s", style)
        self._extend_dimension(cell)
        return element

    def _inherited_style(self, line: Element, column: int) -> str | None:
        if is_true(line.get("customFormat")):
            return line.get("s")
        with self._package.reading():
            spans = self.root.iterfind(f"{self._ns}cols/{self._ns}col")
            return next((s.get("style") for s in spans if int(s.get("min", 0)) <= column <= int(s.get("max", 0))), None)

    def _extend_dimension(self, cell: Cell) -> None:
        dimension = self.root.find(f"{self._ns}dimension")
        if dimension is not None and (used := parse_area(self.name, dimension.get("ref", ""))):
            rows, columns = (used.top, used.bottom, cell.row), (used.left, used.right, cell.column)
            dimension.set("ref", Area(self.name, min(rows), min(columns), max(rows), max(columns)).a1)
