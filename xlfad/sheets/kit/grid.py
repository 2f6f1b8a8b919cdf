"""Single cells of a sheet. Rows and columns count from 0."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any, TypeAlias

from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell

from xlfad.base.measures import Measure, amount
from xlfad.sheets.kit import styles
from xlfad.sheets.kit.shared import Shared
from xlfad.sheets.kit.styles import Style

Value: TypeAlias = float | str | bool | None

LONGEST_FORMULA = 8192  # letters; Excel would call the file damaged
ROW = 18  # pixels: a row of one line
LINE = 15  # each further line
LETTER = 0.59  # a generous mean width of a letter, in pixels for each point of font size


def quote(text: str) -> str:
    """Text as a constant in a formula.

    >>> print(quote('a 2" pipe'))
    "a 2"" pipe"
    """
    return '"' + text.replace('"', '""') + '"'


class Grid:
    """A worksheet. Only `formula` writes a formula, so that text can never become one."""

    def __init__(self, book: Shared, name: str, widths: Sequence[int]) -> None:
        self.book = book
        self.name = name
        self.widths = tuple(widths)
        self.last = len(widths) - 1
        self._heights: dict[int, int] = {}
        self.sheet = book.workbook.add_worksheet(name)
        self.sheet.hide_gridlines(2)
        for column, width in enumerate(widths):
            self.sheet.set_column_pixels(column, column, width)

    def put(self, row: int, column: int, value: Value, style: Style = styles.TEXT, *, to: int | None = None) -> str:
        """Write a constant, merged across to column `to`, and return its address. None is a formatted blank."""
        look = self._merged(row, column, to, style)
        self.book.array_readers.forget(self.sheet, row, column)
        if value is None or value == "":
            self.sheet.write_blank(row, column, None, look)
        elif isinstance(value, bool):
            self.sheet.write_boolean(row, column, value, look)
        elif not isinstance(value, str):
            self.sheet.write_number(row, column, value, look)
        elif value.startswith("<r>") and value.endswith("</r>"):  # XlsxWriter would take this for its own markup
            self.sheet.write_rich_string(row, column, value[:1], look, value[1:], look)
        else:
            self.sheet.write_string(row, column, value, look)
        return self.cell(row, column)

    def formula(
        self, row: int, column: int, formula: str, style: Style = styles.NUMBER, *, to: int | None = None
    ) -> str:
        """Write a formula, and return its address. One in braces is an array formula."""
        if len(formula) > LONGEST_FORMULA:
            raise ValueError(f"the formula for {self.range(row, column)} is too long for Excel: {formula[:200]}…")
        self.book.array_readers.write(self.sheet, row, column, formula, self._merged(row, column, to, style))
        return self.cell(row, column)

    def cell(self, row: int, column: int) -> str:
        """An address for formulas on this sheet: `$C$7`."""
        return xl_rowcol_to_cell(row, column, True, True)

    def range(self, row: int, column: int, last_row: int | None = None, last_column: int | None = None) -> str:
        """An address for charts, names and other sheets: `Data!$C$7:$C$20`."""
        corner = (row if last_row is None else last_row, column if last_column is None else last_column)
        return f"{quote_sheetname(self.name)}!{xl_range_abs(row, column, *corner)}"

    def height(self, row: int, pixels: int) -> None:
        """Fix the height of a row."""
        self._heights[row] = pixels
        self.sheet.set_row_pixels(row, pixels)

    def fold(self, rows: Sequence[int]) -> None:
        """Hide rows as a group, which a + beside the row above them opens. All of them have their heights already."""
        self.sheet.outline_settings(symbols_below=False)
        self.sheet.set_row_pixels(rows[0] - 1, self._heights[rows[0] - 1], None, {"collapsed": True})
        for row in rows:
            self.sheet.set_row_pixels(row, self._heights[row], None, {"level": 1, "hidden": True})

    def lines(self, text: str, column: int, to: int | None = None, size: float = 10) -> int:
        """How many lines the text needs. Spreadsheets do not fit rows to merged cells, nor to a new result."""
        letters = max(1, int((sum(self.widths[column : (to or column) + 1]) - 6) / (LETTER * size)))
        return sum(len(textwrap.wrap(part, letters)) or 1 for part in text.split("\n"))

    def fit(self, row: int, *lines: int) -> None:
        """Make a row tall enough for the greatest number of lines."""
        self.height(row, ROW + LINE * (max(lines, default=1) - 1))

    def highlight(self, cells: str, condition: str, style: Style) -> None:
        """Change the look of cells such as `A5:F9` while a formula, written for the first of them, is true."""
        rule = {"type": "formula", "criteria": condition, "format": self.book.format(style)}
        self.sheet.conditional_format(cells.rpartition("!")[2].replace("$", ""), rule)

    def validate(
        self,
        row: int,
        column: int,
        allowed: Measure | Sequence[str] | type[bool],
        *,
        last_row: int | None = None,
        title: str = "",
    ) -> None:
        """Limit what can be typed: a measure's range, a drop-down list of words, or `bool` for TRUE and FALSE."""
        if isinstance(allowed, Measure):
            rule = _number_rule(allowed)
        else:
            words = ["TRUE", "FALSE"] if isinstance(allowed, type) else list(allowed)
            rule = {"validate": "list", "source": words, "error_message": f"Choose one of: {', '.join(words)}."[:255]}
        rule["error_title"] = title[:32]
        self.sheet.data_validation(row, column, row if last_row is None else last_row, column, rule)

    def guard(self, row: int, last_row: int, message: str) -> None:
        """Turn away typing in some rows, so that nobody changes a copy of an input and believes the old result."""
        rule = {"validate": "custom", "value": "=1=0", "ignore_blank": False, "error_message": message}
        self.sheet.data_validation(row, 0, last_row, self.last, rule | {"error_title": "Not an input"})

    def _merged(self, row: int, column: int, to: int | None, style: Style) -> Any:
        look = self.book.format(style)
        if to is not None and to > column:
            self.sheet.merge_range(row, column, row, to, "", look)
        return look


def _number_rule(measure: Measure) -> dict[str, object]:
    low = 0 if measure.positive else measure.low
    limits = []
    if math.isfinite(low):
        limits.append(f"{'above' if measure.positive else 'at least'} {amount(low, measure.unit)}")
    if measure.high < 1e9:
        limits.append(f"at most {amount(measure.high, measure.unit)}")
    message = f"Enter a number {' and '.join(limits)}".rstrip() + (f": {measure.hint}." if measure.hint else ".")
    return {
        "validate": "decimal",
        "criteria": "between",
        "minimum": 1e-30 if measure.positive else max(low, -1e30),
        "maximum": min(measure.high, 1e30),
        "error_message": message[:255],
    }
