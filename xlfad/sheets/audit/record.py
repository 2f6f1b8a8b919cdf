"""The record of a template's formulas, labels and names, which a workbook carries on a hidden sheet.

An audit compares a workbook with its own record, so it needs nothing from the release that made it. A sheet is the one
place that Excel, LibreOffice and openpyxl all keep. The first line holds a title, the record's format and a checksum;
the lines below are one JSON document, each behind a bar. From format 2 on, a formula that was filled down is recorded
once, with the number of rows that hold it.
"""

import json
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from xlfad.cells import CellError
from xlfad.hosts.headless.cell_set import CellSet
from xlfad.hosts.xlsx import Cell, Value, Workbook
from xlfad.hosts.xlsx.addresses import FilledDown
from xlfad.hosts.xlsx.sheet import Entry
from xlfad.hosts.xlsx.workbook import DefinedName

SHEET = "xlfad record"

_TITLE = "The template as it was made, for xlfad check. Format {}, checksum {:08x}"
_FORMATS = (1, 2)
_LINE = 8000
_MOST_ROWS = 10_000  # far more than any template fills down


class Content(NamedTuple):
    """What was typed into a cell: a formula without its `=`, or else a constant."""

    formula: str | None = None
    constant: Value = None


@dataclass(frozen=True)
class Record:
    sheets: list[str]
    cells: dict[Cell, Content]
    names: list[DefinedName]


class DamagedRecord(Exception):
    """The record was edited, or is of a later format."""


def contents(workbook: Workbook) -> dict[Cell, Content]:
    """Everything that was typed into a workbook, which leaves out the results of array formulas."""
    found: dict[Cell, Content] = {}
    for sheet in workbook.sheets.values():
        if sheet.name != SHEET:
            arrays = (formula.area for formula in sheet.formulas.values() if formula.entry is not Entry.PLAIN)
            results = {*sheet.formulas, *(cell for area in arrays for cell in area.cells())}
            found |= {cell: Content(None, value) for cell, value in sheet.values.items() if cell not in results}
            found |= {cell: Content(formula.text) for cell, formula in sheet.formulas.items()}
    return found


def fixed_among(found: Mapping[Cell, Content], workbook: Workbook) -> dict[Cell, Content]:
    """Those contents that are no inputs. Cells under an `in_` name or with an unlocked format are the user's."""
    areas = (workbook.find_area(name) for name in workbook.names if name.lower().startswith("in_"))
    inputs = set(CellSet(found).within(filter(None, areas)))
    return {
        cell: content
        for cell, content in found.items()
        if cell not in inputs and workbook.is_locked(cell) and not isinstance(content.constant, CellError)
    }


def seal(data: bytes) -> bytes:
    """A newly made workbook with its record."""
    workbook = Workbook(data)
    if SHEET in workbook.sheets:
        return data
    names = [defined for defined in workbook.definitions.values() if not defined.name.startswith("_xl")]
    sheets = _entries(workbook)
    text = json.dumps({"sheets": sheets, "names": names}, separators=(",", ":"))
    lines = [
        _heading(text, _FORMATS[-1]),
        *(f"|{text[start : start + _LINE]}|" for start in range(0, len(text), _LINE)),
    ]
    sheet = workbook.add_hidden_sheet(SHEET)
    for row, line in enumerate(lines, 1):
        sheet.store(Cell(SHEET, row, 1), line)
    return workbook.to_bytes()


def read_record(workbook: Workbook) -> Record | None:
    """The record of a workbook, or None if it has none."""
    if SHEET not in workbook.sheets:
        return None
    lines = [str(value) for _, value in sorted(workbook.sheets[SHEET].values.items())]
    text = "".join(line[1:-1] for line in lines[1:])
    if not any(lines[:1] == [_heading(text, number)] for number in _FORMATS):
        raise DamagedRecord
    try:
        document = json.loads(text)
        cells: dict[Cell, Content] = {}
        for sheet, entries in document["sheets"].items():
            found = {
                Cell(sheet, row, int(column)): content
                for first, column, entry in entries
                for row, content in _contents(int(first), entry)
            }
            cells.update((cell, found[cell]) for cell in sorted(found))
        return Record(list(document["sheets"]), cells, [DefinedName(*name) for name in document["names"]])
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
        raise DamagedRecord from error


def _entries(workbook: Workbook) -> dict[str, list[list[Any]]]:
    """For each sheet, a row, a column and then a constant, or a list of a formula and the rows that hold it."""
    sheets: dict[str, list[list[Any]]] = {name: [] for name in workbook.sheets}
    above, pattern = None, FilledDown("", ())
    fixed = fixed_among(contents(workbook), workbook)
    for cell, content in sorted(fixed.items(), key=lambda pair: (pair[0].column, pair[0])):
        entries = sheets[cell.sheet]
        if content.formula is None:
            entries.append([cell.row, cell.column, content.constant])
        elif above == (cell.sheet, cell.row - 1, cell.column) and pattern.in_row(cell.row) == content.formula:
            entries[-1][2][1] += 1
        else:
            entries.append([cell.row, cell.column, [content.formula, 1]])
            pattern = FilledDown.of(content.formula, cell.row)
        above = None if content.formula is None else cell
    return sheets


def _contents(first: int, entry: Any) -> Iterator[tuple[int, Content]]:
    if not isinstance(entry, list):
        yield first, Content(None, entry)
        return
    formula, rows = str(entry[0]), min(int(entry[1]), _MOST_ROWS) if entry[1:] else 1
    yield first, Content(formula)
    if rows > 1:
        pattern = FilledDown.of(formula, first)
        yield from ((row, Content(pattern.in_row(row))) for row in range(first + 1, first + rows))


def _heading(text: str, number: int) -> str:
    return _TITLE.format(number, zlib.crc32(text.encode()))
