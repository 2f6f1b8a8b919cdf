"""Printing a long table of inputs without its pages of blank rows.

A template's print area holds the table's first page. xlfad extends it to the last filled row at every calculation.
A spreadsheet cannot, so a table that goes beyond its first page says so in print.
"""

import textwrap
from typing import TYPE_CHECKING

from xlfad.hosts.xlsx import Workbook
from xlfad.hosts.xlsx.addresses import column_letters

if TYPE_CHECKING:
    from xlfad.sheets.kit import Page

NAME = "xlfad_long_table"  # its typed cells
MESSAGES = "xlfad_long_messages"  # its column of messages, if it has one
MESSAGE_LETTERS, MESSAGE_LINE, HIGHEST = 66, 12, 409  # of a line; and the points of a line and of any row
PRINT_AREA = "_xlnm.Print_Area"
NOTICE = "If the printout ends before the table does, extend the print area or run xlfad calc"


def print_first_page(page: "Page", rows: range, columns: range, on_first_page: int, notice_at: tuple[int, int]) -> None:
    """For a table whose typed cells are in these rows and columns. The notice runs from its cell to the page's edge."""
    from xlfad.sheets.kit import styles  # with numpy, which `calc` does without

    page.book.define(NAME, page.range(rows[0], columns[0], rows[-1], columns[-1]))
    page.last_printed_row = rows[on_first_page - 1]
    beyond = page.range(rows[on_first_page], columns[0], rows[-1], columns[-1])
    style = styles.SUBHEADING.but(font_size=9, font_color=styles.RED, align="right", shrink=True)
    page.formula(*notice_at, f'=IF(COUNTA({beyond})>0,"{NOTICE}"," ")', style, to=page.last_printed_column)


def fit_messages(workbook: Workbook) -> None:
    """Make each row high enough for its message. A spreadsheet does not do that for a formula's result."""
    if area := workbook.find_area(MESSAGES):
        for cell in area.cells():
            if (lines := len(textwrap.wrap(str(workbook.at(cell)), MESSAGE_LETTERS))) > 1:
                workbook.sheets[area.sheet].grow_row(cell.row, min(lines * MESSAGE_LINE + 3, HIGHEST))


def print_filled_rows(workbook: Workbook) -> None:
    """Extend the print area down to the table's last filled row."""
    table = workbook.find_area(NAME)
    defined = table and workbook.find_name(PRINT_AREA, table.sheet)
    if not (table and defined and (printed := workbook.find_area(defined.text))):
        return
    last = max((cell.row for cell in workbook.sheets[table.sheet].values if table.holds(cell)), default=0)
    if last > printed.bottom:
        corners = f"${column_letters(printed.left)}${printed.top}:${column_letters(printed.right)}${last}"
        workbook.redefine(defined, f"{defined.text.rpartition('!')[0]}!{corners}")
