"""The row for an open question, on a sheet whose verdict comes from a cell function."""

from xlfad.sheets.calculation.inputs import REFERENCE
from xlfad.sheets.entries import OPEN_QUESTION
from xlfad.sheets.kit import Page


def own_question(page: Page) -> None:
    """It must lie within the block that is named `case`, so that the function reads it."""
    note = "While this holds any text, the verdict is at best UNDECIDED"
    page.input(OPEN_QUESTION, "Your own open question", None, note=note, own=REFERENCE)
