"""Applying a calculation sheet's filter, so that its working shows the rows in use and no others.

A spreadsheet does that only when asked to, and until then the sheet says so. xlfad does it at every calculation.
"""

from xlfad.hosts.xlsx import Workbook

NAME = "xlfad_in_use"  # a column of 1 and 0
IS_STALE = f"SUBTOTAL(109,{NAME})<SUM({NAME})"  # a formula fragment: a row that is in use is hidden


def show_all(workbook: Workbook) -> None:
    """Before calculating, so that the sheet finds no row in use to be hidden."""
    if area := workbook.find_area(NAME):
        workbook.sheets[area.sheet].set_hidden({cell.row: False for cell in area.cells()})


def hide_unused(workbook: Workbook) -> None:
    """After calculating. It changes no result."""
    if area := workbook.find_area(NAME):
        workbook.sheets[area.sheet].set_hidden({cell.row: workbook.at(cell) == 0 for cell in area.cells()})
