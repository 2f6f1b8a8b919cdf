"""Reading a register from a workbook's stored values."""

import io
import warnings
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from xlfad.assessment.keys import find_key
from xlfad.base.errors import FileProblem, Refusal, quoted
from xlfad.cells.values import CellError, is_blank
from xlfad.register.headings import find_header
from xlfad.register.table import HEADER_WITHIN, MAX_CELLS, Formatted, Table, Unreadable, text_of

_OUR_HIDDEN_SHEETS = ("Chart data", "xlfad tables")
_NOT_CALCULATED = "is a formula with no stored result; open the workbook and save it, or run xlfad calc --values"


def read_workbook(data: bytes, name: str, sheet: str | None = None) -> Table:
    """The cells of the sheet that is named, or else of the only one that holds a register."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about the parts of a workbook that openpyxl would not write back
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            chosen = _named_sheet(book, name, sheet) if sheet else _register_sheet(book, name)
            table = _read_sheet(chosen, name)
            table.common = _common_inputs(book, name)
            table.key_columns = _key_columns(book, chosen)
    except (FileProblem, MemoryError):
        raise
    except Exception as fault:  # openpyxl raises many kinds on a damaged part
        raise FileProblem(f"Cannot read {name}: the workbook is damaged ({quoted(fault)}).") from None
    others = [
        quoted(other.title) + " (hidden)" * (other.sheet_state != "visible")
        for other in book.worksheets
        if other is not chosen and (other.sheet_state == "visible" or other.title not in _OUR_HIDDEN_SHEETS)
    ]
    if others:
        table.notes.append(f"{name} was read from its sheet {quoted(chosen.title)}, not {', '.join(others)}.")
    if book.calculation and book.calculation.calcMode == "manual":
        table.notes.append(
            f"{name} is set to calculate manually, so its stored results may be old; recalculate and save it."
        )
    return table


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """openpyxl's streaming parser. Its public readers drop merged ranges, and blank an uncalculated formula."""

    def __init__(self, source: Any, sheet: Any) -> None:
        book = sheet.parent
        super().__init__(source, sheet._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats)
        self.sheet = sheet
        self.uncalculated_ranges: list[tuple[str, Unreadable]] = []
        self._formats: dict[int, str] = {0: "General"}
        # A library that writes formulas stores 0 for each, and asks for a calculation on loading.
        self._zero_is_no_result = b'fullCalcOnLoad="1"' in _workbook_part(book)

    def parse_cell(self, element: Any) -> tuple[int, object]:
        cell = super().parse_cell(element)
        value, formula = cell["value"], element.find(FORMULA_TAG)
        is_number = cell["data_type"] == "n" and value is not None
        if formula is not None and (
            (value is None and element.get("t") != "str") or (is_number and value == 0 and self._zero_is_no_result)
        ):
            text = f"={formula.text or '(formula)'}"
            value = Unreadable(text, text, _NOT_CALCULATED)
            if formula.get("t") == "array":
                self.uncalculated_ranges.append((formula.get("ref"), value))
        elif cell["data_type"] == "e" and value is not None:
            value = CellError(value)
        elif is_number and (shown := self._format(cell["style_id"])) != "General":
            value = Formatted.of(value, shown)
        return cell["column"], value

    def _format(self, style: int) -> str:
        if style not in self._formats:
            self._formats[style] = openpyxl.cell.read_only.ReadOnlyCell(self.sheet, 1, 1, 0, "n", style).number_format
        return self._formats[style]

    def rows(self) -> Iterator[tuple[int, list[object]]]:
        """The rows that hold something, with their numbers."""
        for number, cells in self.parse():
            filled = {column: value for column, value in cells if value is not None}
            if not all(map(is_blank, filled.values())):
                yield number, [filled.get(column) for column in range(1, min(max(filled), 16_384) + 1)]


def _workbook_part(book: Any) -> bytes:
    names = [name for name in book._archive.namelist() if name.endswith("/workbook.xml")]
    return book._archive.read(names[0]) if names else b""


def _named_sheet(book: Any, name: str, wanted: str) -> Any:
    for sheet in book.worksheets:
        if sheet.title.strip().lower() == wanted.strip().lower():
            return sheet
    raise FileProblem(f"{name} has no sheet {quoted(wanted)}; it has {', '.join(map(quoted, book.sheetnames))}.")


def _register_sheet(book: Any, name: str) -> Any:
    keys = {}
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            with sheet._get_source() as source:
                keys[sheet] = find_header([row for _, row in islice(_Parser(source, sheet).rows(), HEADER_WITHIN)])[1]
    if not keys:
        raise FileProblem(f"{name} has no visible sheet of cells; name one with --sheet.")
    enough = min(3, max(keys.values()))
    found = [sheet for sheet, count in keys.items() if count >= enough]
    if len(found) > 1 and enough:
        titles = ", ".join(quoted(sheet.title) for sheet in found)
        raise FileProblem(f"{name} has several sheets with keys for headings: {titles}; choose one with --sheet.")
    return found[0]


def _read_sheet(sheet: Any, name: str) -> Table:
    table = Table(name)
    with sheet._get_source() as source:
        parser = _Parser(source, sheet)
        for number, row in parser.rows():
            table.add(number, row)
    rows = dict(zip(table.numbers, table.rows, strict=True))
    merged = [(merge.ref, None) for merge in parser.merged_cells.mergeCell] if parser.merged_cells else []
    room = MAX_CELLS
    for reference, uncalculated in (*merged, *parser.uncalculated_ranges):
        left, top, right, bottom = range_boundaries(reference)
        right, bottom = min(right, table.width), min(bottom, max(table.numbers[-1:], default=0))
        if (room := room - max(0, right - left + 1) * max(0, bottom - top + 1)) < 0:
            raise FileProblem(f"{name} has more merged cells than the limit of {MAX_CELLS}.")
        _spread(rows, left, top, right, bottom, uncalculated)
    return table


def _spread(rows: dict[int, list[Any]], left: int, top: int, right: int, bottom: int, value: object) -> None:
    """A value merged down a column holds for each row. One merged across columns is no column's input."""
    first = rows.get(top, [])[left - 1 : left]
    if not first or is_blank(first[0]):
        return
    across = value is None and right > left
    for number in filter(rows.__contains__, range(top, bottom + 1)):
        row = rows[number]
        row += [None] * (right - len(row))
        for column in range(left - 1, right):
            row[column] = first[0]
            if across:
                shown = first[0] if column == left - 1 else None
                row[column] = Unreadable(shown, f"{text_of(first[0])} (merged)", "is in a cell merged across columns")


def _named_range(book: Any, name: str) -> tuple[str, tuple[int, int, int, int]] | None:
    """The sheet and the left, top, right and bottom of a name, which are 0 unless it is one range."""
    definition = next((found for label, found in book.defined_names.items() if label.lower() == name), None)
    if definition is None:
        return None
    places = [] if "#REF!" in definition.value else list(definition.destinations)
    return (places[0][0].replace("''", "'"), range_boundaries(places[0][1])) if len(places) == 1 else ("", (0, 0, 0, 0))


def _key_columns(book: Any, sheet: Any) -> range:
    title, (left, _, right, _) = _named_range(book, "keys") or ("", (0, 0, 0, 0))
    return range(left - 1, right) if left and title == sheet.title else range(0)


def _common_inputs(book: Any, name: str) -> dict[str, object]:
    """The keys and values in the two columns that are named `common`, as in the register template."""
    if (named := _named_range(book, "common")) is None:
        return {}
    title, (left, top, right, bottom) = named
    if not left or not top or right != left + 1:
        raise FileProblem(
            f"{name}: the range named common is not two columns of keys and values; correct it, or delete its name."
        )
    sheet, common = book[title], {}
    with sheet._get_source() as source:
        for number, row in takewhile(lambda found: found[0] <= bottom, _Parser(source, sheet).rows()):
            label, value = [*row[left - 1 : right], None, None][:2]
            if number < top or is_blank(value):
                continue
            try:
                key = find_key(text_of(label))
            except Refusal as refusal:
                raise FileProblem(f"{name}, common input: {refusal}.") from None
            if key.name in common:
                raise FileProblem(f"{name} has the common input {key.name} twice.")
            common[key.name] = value
    return common
