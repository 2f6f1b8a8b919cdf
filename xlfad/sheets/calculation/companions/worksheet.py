"""The hidden worksheet Other cases: a list of steps on the left, and tables to the right of it."""

from functools import cache

from xlfad.mechanics.declarations import Peak
from xlfad.sheets.calculation.lines import YES_OR_NO
from xlfad.sheets.calculation.peak import Angles
from xlfad.sheets.calculation.repeated import NUMBER
from xlfad.sheets.kit import Grid, styles
from xlfad.sheets.kit.shared import Shared

NAME = "Other cases"
COLUMNS = {"The flaw is assessed again": 300, "Step": 300, "Name": 150, "Value": 90}
VALUE, TABLES = len(COLUMNS) - 1, len(COLUMNS) + 1
READING = (
    "The other cases that must pass too. A step that is not listed here is the one on the sheet Working. The tables to "
    "the right repeat the steps at smaller loads, because the point must be inside the line all the way up."
)
WORDS = styles.SMALL.but(text_wrap=False)


class Worksheet:
    """Hands out the rows of the list, and the room for tables."""

    def __init__(self, book: Shared) -> None:
        self.grid = grid = Grid(book, NAME, tuple(COLUMNS.values()))
        grid.sheet.hide()  # or else it would be printed with the workbook
        grid.put(0, 0, READING, styles.NOTE, to=grid.last)
        grid.fit(0, 2)
        for column, heading in enumerate(COLUMNS):
            grid.put(1, column, heading, styles.HEADER)
        self._listed = self._tabled = 2
        self.angles = cache(self._angles)

    def add(self, about: tuple[str, str, str], formula: str, *, is_flag: bool = False, is_array: bool = False) -> str:
        """A row of the list, with its case, description and name. Returns its cell."""
        row, self._listed = self._listed, self._listed + 1
        for column, words in enumerate(about):
            self.grid.put(row, column, words, WORDS)
        formula = f"{{={formula}}}" if is_array else f"={formula}"
        return self.grid.formula(row, VALUE, formula, YES_OR_NO if is_flag else NUMBER)

    def table(self, title: str, rows: int) -> int:
        """Room for a table under a title. Returns the row of its headings."""
        top, self._tabled = self._tabled, self._tabled + rows + 3
        self.grid.put(top, TABLES, title, styles.PLAIN.but(bold=True))
        return top + 1

    def far(self, cell: str) -> str:
        """A cell of this worksheet, for a formula on another. Any other address stays as it is."""
        return f"'{NAME}'!{cell}" if cell.startswith("$") else cell

    def _angles(self, peak: Peak) -> Angles:
        return Angles(self.grid, peak, self.table(Angles.TITLE, Angles.count(peak)), TABLES)
