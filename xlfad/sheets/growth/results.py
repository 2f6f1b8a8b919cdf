"""The verdict, the results and the tables of a sheet whose numbers come from the add-in."""

from collections.abc import Sequence
from typing import NamedTuple

from xlfad.cells.reliability_problems import NO_QUESTION
from xlfad.mechanics import line
from xlfad.sheets.calculation import banner
from xlfad.sheets.kit import Fetched, Page, quote, styles
from xlfad.sheets.kit.page import EQUATION, SYMBOL, UNIT
from xlfad.sheets.verdicts import STATUS

WORDS = styles.TEXT.but(font_size=9)
UNSEEN = styles.Style().but(font_color="#FFFFFF")
LINE = f'IF(ISNUMBER(FIND("2",in_line)),{quote(line.NAME_2)},{quote(line.NAME)})'


class Column(NamedTuple):
    """A column of a printed table."""

    heading: str
    digits: str


def verdict(page: Page, formula: str, figure: str, digits: str, why: str) -> None:
    """The banner with its one figure, what is left of the example, and the status."""
    row = page.row
    shown = page.formula(row, 0, banner.VERDICT, banner.LOOK, to=UNIT)
    page.formula(
        row, EQUATION, f'=IFERROR({figure}," ")', banner.LOOK.but(font_size=16, num_format=digits), to=page.last
    )
    page.formula(row + 1, 0, banner.EXAMPLE, banner.LOOK.but(font_size=9, bold=False, shrink=True), to=page.last)
    banner.colour(page, page.range(row, 0, row + 1, page.last), shown)
    page.height(row, 40)
    page.height(row + 1, 20)
    page.row += 2
    page.gap(4)
    page.status(f"={why}", lines=5)
    page.heading("1  Result")
    page.put(page.row, 0, "Verdict")
    page.formula(page.row, SYMBOL, f"={formula}", styles.TEXT.but(bold=True), to=UNIT)
    page.book.define("out_verdict", page.range(page.row, SYMBOL))
    page.formula(page.row, EQUATION, f'="On the diagram of "&{LINE}', WORDS, to=page.last)
    page.fit(page.row, 1)
    page.row += 1


def keep_in_view(page: Page, figure: str, digits: str) -> None:
    """The verdict and the status above a sheet of inputs, in rows that do not scroll and are not printed."""
    shown = page.formula(0, 0, banner.VERDICT, banner.LOOK.but(font_size=16), to=UNIT)
    page.formula(0, EQUATION, f'=IFERROR({figure}," ")', banner.LOOK.but(font_size=13, num_format=digits), to=page.last)
    banner.colour(page, page.range(0, 0, 0, page.last), shown)
    status = page.formula(1, 0, f"={STATUS}", styles.NOTE.but(indent=1, align="left"), to=page.last)
    page.highlight(status, f'={status}<>"OK"', styles.CAUTION)
    page.height(0, 32)
    page.height(1, 48)
    page.guard(0, 1, "This cell only shows a result. Type in the shaded cells below.")
    page.sheet.freeze_panes(2, 0)
    page.row = page.first_printed_row = 2


def words(page: Page, quantity: str, label: str, formula: str, lines: int = 1) -> str:
    """A result in words, named `out_<quantity>`."""
    page.put(page.row, 0, label)
    cell = page.formula(page.row, SYMBOL, f"={formula}", WORDS, to=page.last)
    page.book.define(f"out_{quantity}", page.range(page.row, SYMBOL))
    page.fit(page.row, lines)
    page.row += 1
    return cell


def questions(page: Page, formula: str) -> None:
    cell = words(page, "open_questions", "Open questions", formula, lines=3)
    page.highlight(cell, f"={cell}<>{quote(NO_QUESTION)}", styles.CAUTION)


def number(
    page: Page, quantity: str, label: str, formula: str, *, unit: str = "", digits: str, note: str = "", lines: int = 1
) -> None:
    """A result, named `out_<quantity>`, which is left unseen where it is #N/A. A note that starts with = is a formula."""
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


def table(page: Page, fetched: Fetched, columns: Sequence[Column]) -> int:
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
