"""Applying a calculation sheet's filter, so that its working shows the rows in use and no others.

A spreadsheet does that only when asked to, and until then the sheet says so. xlfad does it at every calculation,
and spaces the rows so that they fill their last page.
"""

import math

from xlfad.hosts.xlsx import Workbook

NAME = "xlfad_in_use"  # a column of 1 and 0
IS_STALE = f"SUBTOTAL(109,{NAME})<SUM({NAME})"  # a formula fragment: a row that is in use is hidden

# In points. A row is `ONE_LINE` high and `FURTHER_LINE` more for each further line, so any rest is spacing.
ONE_LINE, FURTHER_LINE, MOST_SPACING, PIXEL = 13.5, 11.25, 7.5, 0.75
PAGE = 990  # what a page of the working holds, with a little in hand


def show_all(workbook: Workbook) -> None:
    """Before calculating, so that the sheet finds no row in use to be hidden."""
    if area := workbook.find_area(NAME):
        workbook.sheets[area.sheet].set_hidden({cell.row: False for cell in area.cells()})


def hide_unused(workbook: Workbook) -> None:
    """After calculating. It changes no result."""
    if area := workbook.find_area(NAME):
        sheet, unused = workbook.sheets[area.sheet], {cell.row: workbook.at(cell) == 0 for cell in area.cells()}
        sheet.set_hidden(unused)
        heights = {row: max(sheet.row_height(row) or 0, ONE_LINE) for row, hidden in unused.items() if not hidden}
        bare = {row: height - (height - ONE_LINE) % FURTHER_LINE for row, height in heights.items()}
        spare = -sum(bare.values()) % PAGE
        spacing = min(PIXEL * math.floor(spare / max(len(bare), 1) / PIXEL), MOST_SPACING)
        for row, height in bare.items():
            sheet.set_row_height(row, height + spacing)
