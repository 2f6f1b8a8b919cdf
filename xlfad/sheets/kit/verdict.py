"""The one formula that composes a verdict on a sheet, and the line under it that says what was assumed."""

from xlfad.assessment.judgement import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED
from xlfad.sheets.kit import styles
from xlfad.sheets.kit.page import Page
from xlfad.sheets.verdicts import ASSUMED, ASSUMED_LABEL

LOOK = styles.TEXT.but(font_size=9, align="left", indent=1, bg_color=styles.PALE, bottom=0)
_NOTHING = "No blank was taken at a favourable value."
AS_SHOWN = f'=IFERROR(IF(TRIM({ASSUMED})="","{_NOTHING}","{ASSUMED_LABEL}"&{ASSUMED})," ")'


def composed(passes: str, is_open: str, passed: str = ACCEPTABLE, failed: str = NOT_ACCEPTABLE) -> str:
    """The verdict, from two tests. An error in either is the result, unless the flaw fails anyway.

    >>> print(composed("A1=1", 'A2<>""'))
    IF(A1=1,IF(A2<>"","UNDECIDED","ACCEPTABLE"),"NOT ACCEPTABLE")
    """
    return f'IF({passes},IF({is_open},"{UNDECIDED}","{passed}"),"{failed}")'


def assumed(page: Page, formula: str = "", lines: int = 2) -> None:
    """The line under a verdict. With a formula, the cell `out_assumed` is written too, to the right of the page."""
    if formula:
        page.formula(page.row, page.last + 2, f"={formula}", styles.PLAIN.but(num_format=";;;"))
        page.book.define(ASSUMED, page.range(page.row, page.last + 2))
    page.formula(page.row, 0, AS_SHOWN, LOOK, to=page.last)
    page.gap(5 + 13 * lines)
