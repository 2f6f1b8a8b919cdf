"""The row for an open question, on a sheet whose verdict comes from a cell function."""

from xlfad.sheets.entries import OPEN_QUESTION, PREFIX
from xlfad.sheets.kit import Page, styles
from xlfad.sheets.kit.page import DESCRIPTION, SYMBOL, VALUE


def own_question(page: Page) -> None:
    """It must lie within the block that is named `case`, so that the function reads it."""
    page.put(page.row, DESCRIPTION, "Your own open question")
    page.put(page.row, SYMBOL, OPEN_QUESTION, styles.SYMBOL)
    page.put(page.row, VALUE, None, styles.TEXT_INPUT.but(font_size=9), to=page.last)
    page.book.define(PREFIX + OPEN_QUESTION, page.range(page.row, VALUE))
    page.fit(page.row, 2)
    page.row += 1
