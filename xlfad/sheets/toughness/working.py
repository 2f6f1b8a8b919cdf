"""The iso27306 template's limits and working: numbered lines that show whichever rows the case's options use."""

import math
from collections.abc import Iterable, Mapping

from xlfad.assessment.case import Case
from xlfad.assessment.working import Working
from xlfad.printout.listing import END, PARTS, VALUE_HEADING, hand_lines
from xlfad.printout.pages import PAGE_LINES, paginate
from xlfad.sheets.kit import Page, styles
from xlfad.sheets.kit.page import DESCRIPTION, EQUATION, SOURCE, SYMBOL, UNIT, VALUE

HIDDEN = 6  # a column beyond the printed ones, for the number of lines on each page
HIGHEST = 22  # pixels of a line
SPARE_LINES = 6

_LINE = styles.PLAIN.but(shrink=True)
STYLES = (
    _LINE,
    _LINE.but(bold=True, font_color=styles.NAVY),
    _LINE.but(align="right", num_format="0.0000"),
    _LINE.but(font_size=9, font_color=styles.GREY, align="left", indent=1),
    _LINE,
    _LINE.but(font_size=9, font_color=styles.GREY),
)
# Four figures or more. These are rules, because a number format with such conditions of its own loses the minus sign.
DIGITS = (("{0}>=100", "0.0"), ("{0}>=10", "0.00"), ("{0}=0", "0"), ("{0}<0.01", "0.000E+00"), ("{0}<0.1", "0.00000"))
HEADING = 30  # pixels
RULED = styles.Style().but(top=1, top_color=styles.RULE)
BAND = RULED.but(bold=True, font_color=styles.NAVY, bg_color=styles.PALE)


def pages_for(cases: Iterable[Mapping[str, object]]) -> tuple[int, int]:
    """The fewest pages that hold the working of any of these cases, and the lines that each needs."""
    listings = [hand_lines(Working.of(case)) for case in map(Case.of, cases)]
    pages = math.ceil((max(map(len, listings)) + SPARE_LINES) / PAGE_LINES)
    fullest = max(len(part) for lines in listings for part in paginate(lines, pages))
    return pages, min(PAGE_LINES, fullest + SPARE_LINES)


def write(page: Page, cases: Iterable[Mapping[str, object]], room: int) -> None:
    """The pages of the working, each of `room` pixels, with lines enough for any of these cases."""
    page.sheet.set_column(HIDDEN, HIDDEN, None, None, {"hidden": True})
    pages, count = pages_for(cases)
    height = min(HIGHEST, (room - HEADING) // count)
    for number in range(1, pages + 1):
        page.heading(f"6  Validity limits and working, {number} of {pages}", new_page=True)
        _lines(page, f"{number},{pages}", count, height)


def _lines(page: Page, which: str, count: int, height: int) -> None:
    top, first = page.row - 1, page.row
    table = page.book.fetch(f"FAD_HAND_WORKING(case,{which},{count})", count + 1, len(PARTS))
    length = page.formula(top, HIDDEN, f"=IFERROR({table.at(0, 0)}+0,0)", styles.PLAIN)
    for line in range(count):
        for column, style in enumerate(STYLES):
            page.formula(page.row, column, f'=IF({length}<={line},"",{table.at(line + 1, column)})', style)
        page.height(page.row, height)
        page.row += 1
    _highlight(page, first)

    missing = f'=IF({length}=0,"There is no working until the inputs are complete: see page 1",'
    missing += f'IF({length}>{count},"This page is cut short: use a newer template",'
    missing += 'IFERROR("Verdict: "&out_verdict," ")))'
    style = styles.HEADING.but(font_size=10, font_color=styles.AMBER, align="right")
    page.formula(top, EQUATION, missing, style, to=page.last)


def _highlight(page: Page, first: int) -> None:
    description, value, state = (f"${column}{first + 1}" for column in "ACF")
    is_band = f'=OR(IFERROR({value}="{VALUE_HEADING}",FALSE),{description}="{END}")'
    # A step, or the line after the last.
    is_ruled = f'=OR(IFERROR(TRIM({value})<>"",TRUE),AND({description}="",$A{first}<>""))'

    def cells(left: int, right: int) -> str:
        return page.range(first, left, page.row - 1, right)

    # The ranges do not overlap, and each rule is whole in itself, because LibreOffice applies only one rule to a cell.
    for left, right in ((DESCRIPTION, SYMBOL), (VALUE, VALUE), (UNIT, SOURCE)):
        page.highlight(cells(left, right), is_band, BAND)
        for word, style in (("OUTSIDE", styles.BAD), ("EXTRAPOLATED", styles.CAUTION), ("WARNING", styles.CAUTION)):
            page.highlight(cells(left, right), f'={state}="{word}"', RULED.but(bold=True, **dict(style.properties)))
        if left == VALUE:
            for test, digits in DIGITS:
                condition = f"=IF(ISNUMBER({value}),{test.format(f'ABS({value})')})"
                page.highlight(cells(left, right), condition, RULED.but(num_format=digits))
        page.highlight(cells(left, right), is_ruled, RULED)
