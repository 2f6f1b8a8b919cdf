"""Cells, areas and their A1 spelling, alone and inside formulas."""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384
THIS_WORKBOOK = "[0]"  # in the place of a sheet, before a defined name
KEPT = 32_768  # formulas or addresses that are remembered: a sheet has thousands, and a register has many sheets

_CELL = r"\$?[A-Za-z]{1,3}\$?[0-9]{1,7}"
_AREA = rf"{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?[0-9]{{1,7}}:\$?[0-9]{{1,7}}"
_WHOLE_AREA = re.compile(_AREA)
_CORNER = re.compile(r"(\$?)([A-Za-z]*)(\$?)([0-9]*)")
_RELATIVE = re.compile(r"(?:^|:)\w|[A-Za-z][0-9]")
_MOVING_ROW = re.compile(r"(?<![$0-9])[0-9]+")
_MAY_MOVE = re.compile(r"[0-9](?:(?<=[A-Za-z:][0-9])|:)")
TEXT_LITERAL = r'"[^"]*(?:""[^"]*)*"'
QUOTED_SHEET = r"'(?:[^']|'')*'"
BRACKETS = r"\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]"
_IN_FORMULA = re.compile(
    rf"{TEXT_LITERAL}|{BRACKETS}|(?P<sheet>(?:{QUOTED_SHEET}|[\w.]+)!)?(?P<area>{_AREA})(?![\w.(\[!?\\])"
    rf"|{QUOTED_SHEET}|[\w.\\?]+"
)


class Cell(NamedTuple):
    """A cell, counted from 1."""

    sheet: str
    row: int
    column: int

    @property
    def a1(self) -> str:
        return f"{column_letters(self.column)}{self.row}"

    def __str__(self) -> str:
        return f"{quote_sheet(self.sheet)}!{self.a1}" if self.sheet else self.a1


class Area(NamedTuple):
    """A rectangle of cells, with both corners included."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def of(cls, cell: Cell, height: int = 1, width: int = 1) -> "Area":
        return cls(*cell, cell.row + height - 1, cell.column + width - 1)

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    @property
    def first(self) -> Cell:
        return tuple.__new__(Cell, self[:3])

    @property
    def on_sheet(self) -> bool:
        return 1 <= self.top <= self.bottom <= LAST_ROW and 1 <= self.left <= self.right <= LAST_COLUMN

    @property
    def a1(self) -> str:
        return self.first.a1 if self.size == 1 else f"{self.first.a1}:{column_letters(self.right)}{self.bottom}"

    def holds(self, cell: Cell) -> bool:
        inside = self.top <= cell.row <= self.bottom and self.left <= cell.column <= self.right
        return inside and cell.sheet == self.sheet

    def cells(self) -> Iterator[Cell]:
        """Row by row."""
        columns = range(self.left, self.right + 1)
        return (Cell(self.sheet, row, column) for row in range(self.top, self.bottom + 1) for column in columns)

    def __str__(self) -> str:
        return f"{quote_sheet(self.sheet)}!{self.a1}" if self.sheet else self.a1


@cache
def column_letters(column: int) -> str:
    """
    >>> column_letters(28)
    'AB'
    """
    return column_letters((column - 1) // 26) + chr(65 + (column - 1) % 26) if column > 0 else ""


@cache
def column_number(letters: str) -> int:
    """
    >>> column_number("xfd")
    16384
    """
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(f"{letters!r} is not a column")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def quote_sheet(name: str) -> str:
    """A sheet's name as a formula spells it."""
    plain = re.fullmatch(r"[^\W\d]\w*", name) and not re.fullmatch(_CELL, name)
    return name if plain else "'" + name.replace("'", "''") + "'"


@lru_cache(maxsize=KEPT)
def split_sheet(reference: str) -> tuple[str | None, str]:
    """The sheet of a reference, if it names one, and the rest.

    >>> split_sheet("'It''s'!$B$2")
    ("It's", '$B$2')
    """
    match = re.match(rf"({QUOTED_SHEET}|(?:\[[^\]]*\])?[^!\[]*)!", reference)
    if not match:
        return None, reference
    sheet = match[1]
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet, reference[match.end() :]


@lru_cache(maxsize=KEPT)
def parse_area(sheet: str, text: str) -> Area | None:
    """The area that `B2`, `$B$2:C9`, `B:C` or `2:9` stands for, or None for any other text."""
    if not _WHOLE_AREA.fullmatch(text):
        return None
    corners = [_corner(corner) for corner in text.split(":")]
    rows = [int(row) for _, _, _, row in corners if row] or [1, LAST_ROW]
    columns = [column_number(letters) for _, letters, _, _ in corners if letters] or [1, LAST_COLUMN]
    area = Area(sheet, min(rows), min(columns), max(rows), max(columns))
    return area if area.on_sheet else None


class FilledDown(NamedTuple):
    """A formula as a pattern for the rest of its column. Formulas that were filled down have equal patterns.

    >>> FilledDown.of("A5+$B$1+SUM(C$2:C4)", row=5).in_row(9)
    'A9+$B$1+SUM(C$2:C8)'
    """

    template: str
    offsets: tuple[int, ...]  # of the rows that it refers to, from its own

    @classmethod
    @lru_cache(maxsize=KEPT)
    def of(cls, formula: str, row: int) -> "FilledDown":
        places: dict[int, int] = {}

        def mark(address: str) -> str:
            template, rows = _without_moving_rows(address)
            return template % tuple([places.setdefault(number - row, len(places)) for number in rows])

        template = formula.replace("{", "{{").replace("}", "}}")
        return cls(_replace_references(template, mark) if _MAY_MOVE.search(formula) else template, tuple(places))

    def in_row(self, row: int) -> str | None:
        """The formula in another row, or None if a reference would leave the sheet."""
        rows = []
        for offset in self.offsets:
            if not 0 < row + offset <= LAST_ROW:
                return None
            rows.append(str(row + offset))
        return self.template.format(*rows)


@lru_cache(maxsize=KEPT)
def _without_moving_rows(address: str) -> tuple[str, list[int]]:
    return _MOVING_ROW.sub("{%d}", address), [int(row) for row in _MOVING_ROW.findall(address)]


def moving_rows(address: str) -> tuple[int, int]:
    """For the first and the last corner of an address, its row if that moves when a formula is copied, or else 0.

    >>> moving_rows("A$2:B7"), moving_rows("$A3"), moving_rows("A:B")
    ((0, 7), (3, 3), (0, 0))
    """
    rows = [0 if fixed else int(row or 0) for _, _, fixed, row in map(_corner, address.split(":"))]
    return rows[0], rows[-1]


def shift(formula: str, rows: int, columns: int) -> str:
    """A formula as it reads when copied down and across. References wrap round at the sheet's edges.

    >>> shift('SUM(A1:$B2)+LOG10(C$3)&"A1"', 1, 2)
    'SUM(C2:$B3)+LOG10(E$3)&"A1"'
    """
    if (not rows and not columns) or not is_relative(formula):
        return formula

    def move(corner: str) -> str:
        column_fixed, letters, row_fixed, row = _corner(corner)
        if letters and not column_fixed:
            letters = column_letters((column_number(letters) + columns - 1) % LAST_COLUMN + 1)
        if row and not row_fixed:
            row = str((int(row) + rows - 1) % LAST_ROW + 1)
        return column_fixed + letters + row_fixed + row

    return _replace_references(formula, lambda text: ":".join(map(move, text.split(":"))))


@lru_cache(maxsize=KEPT)
def is_relative(formula: str) -> bool:
    """Whether a formula reads differently when it is copied."""
    areas = (match["area"] or "" for match in _IN_FORMULA.finditer(formula))
    return any(_RELATIVE.search(area) for area in areas)


def read_by(formula: str, sheet: str) -> Iterator[Area | str]:
    """The areas that a formula on a sheet spells out, and its other words, among which are its defined names.

    >>> [str(found) for found in read_by('SUM(A1:B2,Data!$C$3,in_a)&"D4"', "Own")]
    ['SUM', 'Own!A1:B2', 'Data!C3', 'in_a', '"D4"']
    """
    for match in _IN_FORMULA.finditer(formula):
        own = split_sheet(match["sheet"])[0] if match["sheet"] else sheet
        yield (match["area"] and parse_area(own or sheet, match["area"])) or match[0]


def _replace_references(formula: str, replace: Callable[[str], str]) -> str:
    def one(match: re.Match[str]) -> str:
        sheet, area = match.groups("")
        return sheet + replace(area) if area and parse_area("", area) else match[0]

    return _IN_FORMULA.sub(one, formula)


def _corner(text: str) -> tuple[str, str, str, str]:
    match = _CORNER.fullmatch(text)
    assert match
    column_fixed, letters, row_fixed, row = match.groups()
    return (column_fixed, letters, row_fixed, row) if letters else ("", "", column_fixed, row)
