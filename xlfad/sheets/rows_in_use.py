"""Applying a calculation sheet's filter, so that its working shows the rows in use and no others.

A spreadsheet does that only when asked to, and until then the sheet says so. xlfad does it at every calculation,
and shares the rows among their pages.
"""

import math
from collections.abc import Mapping
from itertools import pairwise

from xlfad.hosts.xlsx import Workbook

NAME = "xlfad_in_use"  # a column of 1 and 0
KEEP = "xlfad_keep"  # a column that marks the rows which may not end a page
WITH_NEXT, HEADING = 1, 2
IS_STALE = f"SUBTOTAL(109,{NAME})<SUM({NAME})"  # a formula fragment: a row that is in use is hidden

# In points. A row is `ONE_LINE` high and `FURTHER_LINE` more for each further line, so any rest is spacing.
ONE_LINE, FURTHER_LINE, MOST_SPACING, PIXEL = 13.5, 11.25, 6, 0.75
PAGE = 990  # what a page of the working holds, with a little in hand


def show_all(workbook: Workbook) -> None:
    """Before calculating, so that the sheet finds no row in use to be hidden."""
    if area := workbook.find_area(NAME):
        workbook.sheets[area.sheet].set_hidden({cell.row: False for cell in area.cells()})


def hide_unused(workbook: Workbook) -> None:
    """After calculating. It changes no result."""
    if not (area := workbook.find_area(NAME)):
        return
    sheet, unused = workbook.sheets[area.sheet], {cell.row: workbook.at(cell) == 0 for cell in area.cells()}
    sheet.set_hidden(unused)
    heights = {row: max(sheet.row_height(row) or 0, ONE_LINE) for row, hidden in unused.items() if not hidden}
    bare = {row: height - (height - ONE_LINE) % FURTHER_LINE for row, height in heights.items()}
    keep = workbook.find_area(KEEP)
    pages = paginate(bare, {cell.row: workbook.at(cell) for cell in keep.cells()} if keep else {})
    spare = min(((PAGE - sum(bare[row] for row in page)) / len(page) for page in pages), default=0)
    spacing = min(PIXEL * math.floor(max(spare, 0) / PIXEL), MOST_SPACING)
    for row, height in bare.items():
        sheet.set_row_height(row, height + spacing)
    if keep:  # a sheet of format 2 has none, and its pages end where they are full
        sheet.start_pages_at([page[0] for page in pages[1:]])


def paginate(heights: Mapping[int, float], keep: Mapping[int, object]) -> list[list[int]]:
    """The rows of each page. The pages are as few as can be and about equally full, and end with a section if they can.

    >>> paginate(dict.fromkeys(range(1, 7), 200), keep={3: HEADING})
    [[1, 2], [3, 4, 5, 6]]
    """
    rows = list(heights)
    may_start = {row for above, row in pairwise(rows) if not keep.get(above)}
    sections = {row for row in may_start if keep.get(row) == HEADING}

    def filled(starts: set[int], room: float) -> list[list[int]]:
        pages: list[list[int]] = []
        cuts = [place for place, row in enumerate(rows) if row in starts or not place]
        for block in (rows[start:end] for start, end in pairwise([*cuts, len(rows)])):
            if not pages or height([*pages[-1], *block]) > room:
                pages.append([])
            pages[-1] += block
        return pages

    def height(page: list[int]) -> float:
        return sum(heights[row] for row in page)

    fullest = filled(may_start, PAGE)
    tried = (filled(starts, room) for starts in (sections, may_start) for room in range(PAGE // 2, PAGE + 1, 15))
    return next((p for p in tried if len(p) == len(fullest) and all(height(page) <= PAGE for page in p)), fullest)
