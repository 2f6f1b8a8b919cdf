"""The lines of the worksheet Working: a place for every step of every option, filtered down to those in use."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_rowcol_to_cell

from xlfad.sheets import rows_in_use
from xlfad.sheets.calculation.wording import NOTHING
from xlfad.sheets.kit import Page, styles
from xlfad.sheets.kit.page import DESCRIPTION, EQUATION, SOURCE, SYMBOL, UNIT, VALUE

COLUMNS = (232, 76, 74, 56, 356, 162)
BESIDE = {  # the columns that are not printed, with their widths
    **{"Printed": 64, "Name": 130, "Its value": 80, "In use": 50, "Wording": 60, "Read as": 60},
    **{"Stays with next": 64, "Given, or broken": 64, "Message": 420},
}
SHOWN, NAME, NAMED_VALUE, IN_USE, VARIANT, NEEDED, KEEP, GIVEN, MESSAGE, SPARE = range(6, 16)
ALWAYS_IN_USE = "1"

NUMBER = styles.NUMBER.but(num_format="0.0000", shrink=True)
ENTERED = styles.NUMBER.but(shrink=True)
YES_OR_NO = styles.NUMBER.but(num_format='"yes";"yes";"no"')  # 1 or 0, which every program stores alike
WORDS = styles.TEXT
ASIDE = styles.PLAIN.but(font_size=9, font_color=styles.GREY, align="center")
BAND = styles.SUBHEADING.but(top=1, top_color=styles.GREY)
# Four figures or more. These are rules, because a number format with such conditions of its own loses the minus sign.
DIGITS = (("{0}>=10000", "0"), ("{0}>=100", "0.00"), ("{0}>=10", "0.000"), ("{0}=0", "0"))
SMALL_DIGITS = (("{0}<0.01", "0.000E+00"), ("{0}<0.1", "0.00000"))
STATES = ((("OUTSIDE", "REFUSED"), styles.BAD), (("EXTRAPOLATED", "WARNING", "OPEN", "NO EFFECT"), styles.CAUTION))


@dataclass(frozen=True)
class Words:
    """What a cell says: a formula that gives one of `texts`, or with no formula the only one."""

    texts: tuple[str, ...]
    formula: str = ""


@dataclass(frozen=True)
class Line:
    """One row. Its cells have their addresses before anything is written, so that formulas can refer to them.

    The column `flag` says whether it is calculated. It is then printed too, unless it is quiet or `show` is called.
    """

    page: Page
    row: int
    is_quiet: bool = False
    flag = IN_USE

    def at(self, column: int) -> str:
        """A cell's address, for a formula on this sheet."""
        return xl_rowcol_to_cell(self.row, column)

    def far(self, column: int = VALUE) -> str:
        """A cell's address, for a formula on another sheet."""
        return self.page.range(self.row, column)

    @property
    def value(self) -> str:
        return self.at(VALUE)

    def write(
        self,
        description: str,
        symbol: str,
        formula: str,
        *,
        unit: str = "",
        equation: str | Words = "",
        source: str | Words = "",
        style: styles.Style = NUMBER,
        in_use: str = ALWAYS_IN_USE,
    ) -> None:
        """A step. `in_use` gives 1 or 0."""
        page = self.page
        page.put(self.row, DESCRIPTION, description)
        page.put(self.row, SYMBOL, symbol, styles.SYMBOL)
        page.formula(self.row, VALUE, f"={formula}", style)
        page.put(self.row, UNIT, unit, styles.UNIT)
        needed = self.say(EQUATION, equation, WORDS), self.say(SOURCE, source, styles.SMALL)
        page.fit(self.row, page.lines(description, DESCRIPTION, size=9.2), *needed)
        self.use(in_use)

    def name_by(self, symbol: Words) -> None:
        """Write another symbol."""
        self.say(SYMBOL, symbol, styles.SYMBOL)

    def equate(self, equation: Words) -> None:
        """Write another equation."""
        self.page.grow(self.row, self.say(EQUATION, equation, WORDS))

    def name(self, name: str) -> None:
        """Put a quantity's name and value beside the page, where the add-in looks them up."""
        self.page.put(self.row, NAME, name, ASIDE.but(align="left"))
        self.aside(NAMED_VALUE, self.value)

    def keep(self, kind: int) -> None:
        """Let no page end with this row."""
        self.page.put(self.row, KEEP, kind, ASIDE)

    def say(self, column: int, words: str | Words, style: styles.Style, to: int | None = None) -> int:
        """Write words, and return how many lines they may need."""
        words = Words((words,)) if isinstance(words, str) else words
        if words.formula:
            self.page.formula(self.row, column, f"={words.formula}", style, to=to)
        else:
            self.page.put(self.row, column, words.texts[0], style, to=to)
        size = 9.0 if style is WORDS else 8.4
        return max(self.page.lines(each, column, to, size=size) for each in words.texts)

    def aside(self, column: int, formula: str, *, array: bool = False) -> None:
        """A formula beyond the printed columns."""
        style = ASIDE.but(align="left") if column == MESSAGE else ASIDE
        self.page.formula(self.row, column, f"{{={formula}}}" if array else f"={formula}", style)

    def use(self, in_use: str) -> None:
        """Say when the row is calculated."""
        if in_use == ALWAYS_IN_USE:
            self.page.put(self.row, IN_USE, 1, ASIDE)
        else:
            self.aside(IN_USE, in_use)
        if not self.is_quiet:
            self.show(self.at(IN_USE))

    def show(self, shown: str | None) -> None:
        """Say when a row is printed that is calculated more often. None is never."""
        if shown is None:
            self.page.put(self.row, SHOWN, 0, ASIDE)
        else:
            self.aside(SHOWN, shown)

    def if_used(self, formula: str, in_use: str) -> str:
        """A formula that is calculated only while the row is in use."""
        return formula if in_use == ALWAYS_IN_USE else f'IF({self.at(self.flag)}=1,{formula},"{NOTHING}")'


class Lines:
    """Hands out the rows, from the page's present one down. That first row holds the filter."""

    def __init__(self, page: Page) -> None:
        self.page = page
        page.header("Description", "Symbol", "Value", "Unit", "Equation", "Source", right=[VALUE])
        for column, (label, width) in enumerate(BESIDE.items(), SHOWN):
            page.put(page.row - 1, column, label, styles.HEADER)
            page.sheet.set_column_pixels(column, column, width)
        self.first = page.row
        self._headings: list[Line] = []
        self._numbers: list[int] = []
        self._last: list[Callable[[], None]] = []

    def add(self, *, is_quiet: bool = False) -> Line:
        """The next row. A quiet one is not printed just because it is calculated."""
        self.page.row += 1
        return Line(self.page, self.page.row - 1, is_quiet)

    def section(self, title: str, equation: str = "", source: str = "") -> None:
        """A heading, which is printed while a row under it is. It may rename the last two columns."""
        line = self.add()
        for column in range(self.page.last + 1):
            label = {DESCRIPTION: title, EQUATION: equation, SOURCE: source}.get(column)
            self.page.put(line.row, column, label, BAND.but(font_size=9, bold=bool(source)) if column else BAND)
        self.page.fit(line.row)
        line.keep(rows_in_use.HEADING)
        self._headings.append(line)

    def at_the_end(self, write: Callable[[], None]) -> None:
        """Put off some writing until all the other rows are there."""
        self._last.append(write)

    def note(self, words: str) -> None:
        """A paragraph that is always shown."""
        self.page.note(words)
        Line(self.page, self.page.row - 1).use(ALWAYS_IN_USE)

    def round_for_print(self, first: Line, last: Line, skipping: Sequence[Line] = ()) -> None:
        """Show the values of some rows to four figures or more."""
        self._numbers += sorted({*range(first.row, last.row + 1)} - {line.row for line in skipping})

    def close(self) -> None:
        """Set the filter over all the rows so far, and their looks."""
        for write in self._last:
            write()
        page, top, last = self.page, self.first + 1, self.page.row - 1
        for line, end in zip(self._headings, [*(below.row for below in self._headings[1:]), page.row], strict=True):
            line.show(f"MAX({Line(page, line.row + 1).at(SHOWN)}:{Line(page, end - 1).at(SHOWN)})")
        page.book.define(rows_in_use.NAME, page.range(self.first, SHOWN, last))
        page.book.define(rows_in_use.KEEP, page.range(self.first, KEEP, last))
        page.sheet.autofilter(self.first - 1, SHOWN, last, SHOWN)
        page.sheet.filter_column_list(SHOWN, [ALWAYS_IN_USE])
        page.last_printed_row = last

        # No two ranges overlap, because LibreOffice applies only one rule to a cell.
        unused = styles.Style().but(font_color="#A3ACB7")
        for left, right in ((DESCRIPTION, SYMBOL), (UNIT, SOURCE)):
            cells = page.range(self.first, left, last, right)
            page.highlight(cells, f"=$G{top}=0", unused)
            for states, style in STATES:
                tests = ",".join(f'$F{top}="{state}"' for state in states)
                page.highlight(cells, f"=OR({tests})", style.but(bold=True))
        starts = sorted(row for row in self._numbers if row - 1 not in self._numbers)
        ends = sorted(row for row in self._numbers if row + 1 not in self._numbers)
        for start, end in zip(starts, ends, strict=True):
            value = Line(page, start).value
            for test, digits in DIGITS + SMALL_DIGITS:
                condition = f"=IF(ISNUMBER({value}),{test.format(f'ABS({value})')})"
                page.highlight(page.range(start, VALUE, end), condition, styles.Style().but(num_format=digits))
