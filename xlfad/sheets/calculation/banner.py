"""The verdict as a person reads it: in words, also where the named results are errors."""

from xlfad.sheets.calculation.wording import number
from xlfad.sheets.kit import Page, styles
from xlfad.sheets.verdicts import EXAMPLE as STILL_THE_EXAMPLE
from xlfad.sheets.verdicts import STATUS

LOOK = styles.BANNER.but(font_size=20)
VERDICT = '=IFERROR(out_verdict,"NO VERDICT")'
RESERVE = "ROUNDDOWN(out_reserve_factor,2)"  # down, so that 0.999 never reads as 1.00
FIGURES = (number("out_Lr", 3), number("out_Kr", 3), number(RESERVE))
EXAMPLE = f'=IF({STILL_THE_EXAMPLE}=""," ","Still the values of the template\'s example: "&{STILL_THE_EXAMPLE})'
IN_FULL = "… The rest is at the foot of the sheet Working."


def message(letters: int) -> str:
    """The formula for the status, in a cell that has room for so many letters."""
    return f'=IF(LEN({STATUS})>{letters},LEFT({STATUS},{letters - len(IN_FULL)})&"{IN_FULL}",{STATUS})'


def colour(page: Page, cells: str, verdict: str) -> None:
    """Colour some cells by the verdict in one of them."""
    page.highlight(cells, f'={verdict}="ACCEPTABLE"', styles.GOOD)
    page.highlight(cells, f'={verdict}="NOT ACCEPTABLE"', styles.BAD)
    page.highlight(cells, f'={verdict}<>"ACCEPTABLE"', styles.CAUTION)


def colour_example(page: Page, row: int, last: int, verdict: str) -> None:
    """Colour the row under the verdict: as a caution while it names any of the example's values."""
    cells = page.range(row, 0, row, last)
    page.highlight(cells, f'={page.cell(row, 0)}<>" "', styles.CAUTION)
    colour(page, cells, verdict)
