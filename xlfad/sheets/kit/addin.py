"""The cell that says which xlfad calculated a workbook, or why the add-in does not answer."""

from xlfad.cells.topics.about import WORKING
from xlfad.sheets.kit import styles
from xlfad.sheets.kit.grid import Grid, quote

NAME = "xlfad_addin"
CALCULATED = "Calculated by xlfad "
ABSENT = (
    "The xlfad add-in is not loaded here, so the cells that need it cannot follow a change. "
    "If it is installed, run xlfad doctor."
)
HEIGHT = 28  # pixels: two lines of a note


def write(page: Grid, row: int, column: int) -> None:
    """Write the cell, from a column to the sheet's last. The workbook's first is named `xlfad_addin`."""
    if not page.book.defines(NAME):
        page.book.define(NAME, page.range(row, column))
    said = f"IF(FAD_STATUS()={quote(WORKING)},{quote(CALCULATED)}&FAD_VERSION(),FAD_STATUS())"
    formula = f"=IFERROR({said},{quote(ABSENT)})"
    if page.book.defines("xlfad_status"):
        # So it is asked again after each edit. A volatile function would change a workbook that is only viewed.
        formula += '&IF(ISERROR(xlfad_status),"","")'
    cell = page.formula(row, column, formula, styles.NOTE.but(align="right"), to=page.last)
    page.highlight(cell, f"=LEFT({cell},{len(CALCULATED)})<>{quote(CALCULATED)}", styles.CAUTION)
