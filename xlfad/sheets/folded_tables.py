"""Tables that few cases use, folded away so that they do not print as blank forms.

Their rows are a closed group inside the print area. To type in them a user opens the group, and then they print.
xlfad opens the group of any table that holds something, at every calculation, and gives it a page of its own.
"""

from typing import TYPE_CHECKING

from xlfad.hosts.xlsx import Workbook

if TYPE_CHECKING:
    from xlfad.sheets.kit import Page

PREFIX = "xlfad_folded_"  # names the typed cells of each
NONE_GIVEN = "None is given. To type one, open the rows below with the + in the left margin."


def heading(page: "Page", name: str, title: str, about: str) -> int:
    """A heading, and a line that stays in view. It says `about` while the table is in use. Returns the next row."""
    from xlfad.sheets.kit import quote, styles  # with numpy, which `calc` does without

    page.heading(title)
    said = f'=IF(COUNTA({PREFIX}{name})=0,"{NONE_GIVEN}",{quote(about)})'
    page.formula(page.row, 0, said, styles.NOTE, to=page.last)
    page.gap(20)
    return page.row


def fold(page: "Page", name: str, top: int, rows: range, columns: range) -> None:
    """Fold from the row `top` to the end of a table whose typed cells are in `rows` and `columns`."""
    page.book.define(PREFIX + name, page.range(rows[0], columns[0], rows[-1], columns[-1]))
    page.fold(range(top, rows.stop))


def open_filled(workbook: Workbook) -> None:
    """After calculating. It changes no result."""
    for name in workbook.names:
        if name.startswith(PREFIX) and (table := workbook.find_area(name)):
            sheet = workbook.sheets[table.sheet]
            if any(value is not None and table.holds(cell) for cell, value in sheet.values.items()):
                title = sheet.unfold(table.top) - 1
                sheet.start_pages_at(sorted({*sheet.page_starts(), title}))
