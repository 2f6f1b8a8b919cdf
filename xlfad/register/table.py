"""A file's cells, before any of them has a meaning."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from xlfad.base.errors import FileProblem

MAX_ROWS = 2_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 50_000_000
HEADER_WITHIN = 100  # rows that hold something


class Formatted(float):
    """A workbook's number with the format that shows it, which may make it a percentage or give it a unit."""

    __slots__ = ("format",)
    format: str

    @classmethod
    def of(cls, value: float, number_format: str) -> "Formatted":
        number = cls(value)
        number.format = number_format
        return number


@dataclass(frozen=True)
class Unreadable:
    """A workbook's cell that is neither a value nor a blank.

    In one of the user's own columns it comes through as `original`. As an input it is refused for the `reason`, and
    comes through as `text`, which a later run refuses too.
    """

    original: object
    text: str
    reason: str


@dataclass
class Table:
    """The rows that hold something, with the numbers that a spreadsheet shows beside them."""

    name: str
    rows: list[list[Any]] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    separator: str = ""  # a workbook has none
    plain_utf8: bool = False
    notes: list[str] = field(default_factory=list)
    common: dict[str, object] = field(default_factory=dict)  # the inputs in a workbook's range named common
    key_columns: range = range(0)  # those of its range named keys, in which any key is meant as one
    width: int = 0

    def add(self, number: int, row: list[Any]) -> None:
        """Append a row, within the limits of size."""
        self.rows.append(row)
        self.numbers.append(number)
        if len(row) > self.width:
            self.width = max(self.width, filled_length(row))
        if self.width > MAX_COLUMNS:
            raise FileProblem(f"{self.name} has {self.width} columns, above the limit of {MAX_COLUMNS}.")
        if len(self.rows) > MAX_ROWS:
            raise FileProblem(f"{self.name} has more rows than the limit of {MAX_ROWS}; split it.")
        if len(self.rows) * self.width > MAX_CELLS:
            raise FileProblem(f"{self.name} has more cells than the limit of {MAX_CELLS}; split it.")


def filled_length(row: Sequence[Any]) -> int:
    """The length of a row without its trailing blanks."""
    length = len(row)
    while length and not text_of(row[length - 1]).strip():
        length -= 1
    return length


def text_of(cell: object) -> str:
    """A cell as a CSV file spells it.

    >>> text_of(25.0), text_of(True), text_of(Formatted.of(7, "000")), text_of(datetime.datetime(2024, 3, 1))
    ('25', 'TRUE', '007', '2024-03-01')
    """
    if isinstance(cell, str):
        return cell
    if cell is None:
        return ""
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        text = repr(float(cell)).removesuffix(".0")
        padded = isinstance(cell, Formatted) and not cell.format.strip("0") and text.isdigit()
        return text.zfill(len(cell.format)) if padded and isinstance(cell, Formatted) else text
    if isinstance(cell, Unreadable):
        return text_of(cell.original)
    if isinstance(cell, datetime.datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    return str(cell)
