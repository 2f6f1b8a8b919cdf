"""The verdict, the results and the tables of a sheet whose numbers come from the add-in."""

from collections.abc import Sequence
from typing import NamedTuple

from xlfad.cells.reliability_problems import NO_QUESTION
from xlfad.sheets import marks
from xlfad.sheets.calculation import banner
from xlfad.sheets.calculation.wording import number as as_text
from xlfad.sheets.kit import Fetched, Page, quote, styles
from xlfad.sheets.kit.assessment_line import METHOD_AS_ENTERED
from xlfad.sheets.kit.page import EQUATION, SYMBOL, UNIT
from xlfad.sheets.kit.verdict import assumed as assumed_line
from xlfad.sheets.verdicts import STATUS

WORDS = styles.TEXT.but(font_size=9)
CYCLES, AXIS_OF_CYCLES = "#,##0", "[=0]0;0.0E+0"
UNSEEN = styles.Style().but(font_color="#FFFFFF")


class PrintedColumn(NamedTuple):
    """A column of a printed table."""

    heading: str
    digits: str


class Headline(NamedTuple):
    """The formula and the number format of what stands beside the verdict."""

    formula: str
    digits: str


class ChartColumns:
    """Numbers for charts, to the right of what a sheet prints."""

    def __init__(self, page: Page) -> None:
        self.page, self.top, self.left = page, 3, page.last + 2
        self._row = self.top
        page.put(self.top - 1, self.left, "Behind the charts; not printed", styles.NOTE.but(text_wrap=False))

    def points(self, *points: tuple[str, str]) -> tuple[str, str]:
        """The ranges of a few points, given as formulas. A point has both its coordinates, or neither."""
        first = self._row
        for x, y in points:
            for column, value in enumerate((x, y), self.left):
                self.page.formula(self._row, column, f"=IF(ISERROR({x}+{y}),NA(),{value})", styles.NUMBER)
            self._row += 1
        return self.page.range(first, self.left, self._row - 1), self.page.range(first, self.left + 1, self._row - 1)


def optional(formula: str) -> str:
    """A result that a sound case may not have."""
    return f"IF(ISERROR(out_stop),out_stop,IFERROR({formula},NA()))"


def in_years(cycles: str) -> str:
    """A formula for the words that give a number of cycles in years, where the sheet knows them."""
    return f'IFERROR({as_text(f"ROUNDDOWN({cycles}/in_cycles_per_year,1)")}&" years"," ")'


def _figure(page: Page, row: int, figure: Headline, size: int) -> None:
    look = banner.LOOK.but(font_size=size, num_format=figure.digits, shrink=True)
    page.formula(row, EQUATION, f'=IFERROR({figure.formula}," ")', look, to=page.last)


def verdict(page: Page, formula: str, figure: Headline, why: str, assumed: str, remark: str = "") -> None:
    """The banner with its one figure, what is left of the example, what was assumed, and the status."""
    row = page.row
    shown = page.formula(row, 0, banner.VERDICT, banner.LOOK, to=UNIT)
    _figure(page, row, figure, 16)
    page.gap(40)
    marks.notice(page)
    banner.colour(page, page.range(row, 0, row + 1, page.last), shown)
    assumed_line(page, assumed)
    page.status(f"={why}", lines=5)
    page.heading("1  Result")
    page.put(page.row, 0, "Verdict")
    page.formula(page.row, SYMBOL, f"={formula}", styles.TEXT.but(bold=True), to=UNIT)
    page.book.define("out_verdict", page.range(page.row, SYMBOL))
    page.formula(page.row, EQUATION, f'="On the diagram of "&{METHOD_AS_ENTERED}&{quote(remark)}', WORDS, to=page.last)
    page.fit(page.row, 1)
    page.row += 1


def keep_in_view(page: Page, figure: Headline) -> None:
    """The verdict and the status above a sheet of inputs, in rows that do not scroll and are not printed."""
    shown = page.formula(0, 0, banner.VERDICT, banner.LOOK.but(font_size=16), to=UNIT)
    _figure(page, 0, figure, 13)
    page.gap(32)
    marks.notice(page)
    banner.colour(page, page.range(0, 0, 1, page.last), shown)
    status = page.formula(2, 0, f"={STATUS}", styles.NOTE.but(indent=1, align="left"), to=page.last)
    page.highlight(status, f'={status}<>"OK"', styles.CAUTION)
    page.gap(48)
    page.guard(0, page.row - 1, "This cell only shows a result. Type in the shaded cells below.")
    page.sheet.freeze_panes(page.row, 0)
    page.first_printed_row = page.row


def words(page: Page, quantity: str, label: str, formula: str, lines: int = 1) -> str:
    """A result in words, named `out_<quantity>`."""
    page.put(page.row, 0, label)
    cell = page.formula(page.row, SYMBOL, f"={formula}", WORDS, to=page.last)
    page.book.define(f"out_{quantity}", page.range(page.row, SYMBOL))
    page.fit(page.row, lines)
    page.row += 1
    return cell


def questions(page: Page, formula: str, label: str = "Open questions") -> None:
    cell = words(page, "open_questions", label, formula, lines=3)
    page.highlight(cell, f"={cell}<>{quote(NO_QUESTION)}", styles.CAUTION)


def number(
    page: Page, quantity: str, label: str, formula: str, *, unit: str = "", digits: str, note: str = "", lines: int = 1
) -> None:
    """A result named `out_<quantity>`, which is unseen where it is #N/A. A note that starts with = is a formula."""
    row = page.row
    page.result(quantity, label, f"={formula}", unit=unit, digits=digits, bold=True)
    cell = page.cell(row, SYMBOL + 1)
    page.highlight(cell, f"=ISNA({cell})", UNSEEN)
    if note.startswith("="):
        page.formula(row, EQUATION, note, WORDS, to=page.last)
        page.book.define(f"why_{quantity}", page.range(row, EQUATION))
    else:
        page.put(row, EQUATION, note, WORDS, to=page.last)
    page.fit(row, lines, page.lines(label, 0), 1 if note.startswith("=") else page.lines(note, EQUATION, page.last, 9))


def number_or_none(cell: str) -> str:
    """A formula for a fetched number, or #N/A, which a chart leaves out."""
    return f"=IF(ISNUMBER({cell}),{cell},NA())"


def table(page: Page, fetched: Fetched, columns: Sequence[PrintedColumn]) -> int:
    """The headings, and a row for each of a fetched table's. Returns the first. Further columns are left to fill."""
    page.header(*(column.heading for column in columns), right=range(len(columns)))
    first = page.row
    for row in range(fetched.rows):
        for index, column in enumerate(columns[: fetched.columns]):
            page.formula(
                page.row, index, number_or_none(fetched.at(row, index)), styles.NUMBER.but(num_format=column.digits)
            )
        page.fit(page.row)
        page.row += 1
    page.highlight(page.range(first, 0, page.row - 1, len(columns) - 1), f"=ISNA(A{first + 1})", UNSEEN)
    return first
