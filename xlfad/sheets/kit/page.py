"""A printed sheet, written from the top down."""

import io
import struct
from collections.abc import Mapping, Sequence
from itertools import accumulate

from xlfad.base.measures import Measure
from xlfad.base.version import __version__
from xlfad.sheets.entries import TITLE_FIELDS
from xlfad.sheets.kit import addin, styles
from xlfad.sheets.kit.charts import Chart, Scatter
from xlfad.sheets.kit.grid import ROW, Grid, Value
from xlfad.sheets.kit.shared import Shared
from xlfad.sheets.stamp import FORMAT_VERSION

COLUMNS = (250, 104, 104, 62, 250, 150)
DESCRIPTION, SYMBOL, VALUE, UNIT, EQUATION, SOURCE = range(6)
A4 = 9
LEFT, RIGHT, TOP, BOTTOM = 0.6, 0.45, 0.5, 0.7  # margins, in inches


class Page(Grid):
    """Each method writes at `row` and moves it on. `input` and `result` need the six standard columns."""

    def __init__(self, book: Shared, name: str, widths: Sequence[int], *, landscape: bool) -> None:
        super().__init__(book, name, widths)
        self.row = 0
        self.first_printed_row = 0
        self.last_printed_row: int | None = None
        self.last_printed_column = self.last
        self._breaks: list[int] = []
        self._addin_row: int | None = None
        self.sheet.set_paper(A4)
        if landscape:
            self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)
        self.sheet.center_horizontally()
        self.sheet.set_margins(left=LEFT, right=RIGHT, top=TOP, bottom=BOTTOM)
        title = book.title.replace("&", "&&")[:120]
        self.sheet.set_footer(f"&L&8{title}&C&8&F&R&8xlfad {__version__}      Page &P of &N", {"margin": 0.35})

    def title_block(self, title: str, subtitle: str, fields: Mapping[str, str] | None = None) -> None:
        """The title, the six fields `in_project` to `in_revision`, and the versions. It needs four columns or more.

        On a later sheet of the same workbook the fields repeat those of the first.
        """
        self.banner(title, subtitle)
        edges = list(accumulate(self.widths))
        middle = min(range(2, self.last), key=lambda column: abs(edges[column - 1] - 0.55 * edges[-1]))
        label = styles.SMALL.but(valign="bottom", text_wrap=False)
        keys = list(TITLE_FIELDS)
        spans = [(0, 0), (1, middle - 1), (middle, self.last - 1), (self.last, self.last)]
        lines = [zip(keys[:2], [(0, middle - 1), (middle, self.last)], strict=True), zip(keys[2:], spans, strict=True)]
        for line in lines:
            for key, (first, last) in line:
                self.put(self.row, first, TITLE_FIELDS[key], label.but(bottom=0), to=last)
                if self.book.defines(f"in_{key}"):
                    self.formula(self.row + 1, first, f'=in_{key}&""', styles.TEXT, to=last)
                else:
                    field = styles.TEXT_INPUT.but(text_wrap=False, shrink=True)
                    self.put(self.row + 1, first, (fields or {}).get(key), field, to=last)
                    self.book.define(f"in_{key}", self.range(self.row + 1, first))
            self.height(self.row, ROW)
            self.height(self.row + 1, 22)
            self.row += 2
        made = f"Template {self.book.template}, format {FORMAT_VERSION}, made by xlfad {__version__}"
        self.put(self.row, 0, made, styles.NOTE, to=1)
        self._addin_row = self.row
        self.gap(addin.HEIGHT)

    def running_title(self, title: str) -> None:
        """Two lines in place of the title block, for the later sheets of a workbook."""
        self.put(self.row, 0, title, styles.TITLE.but(font_size=13), to=self.last)
        self.height(self.row, 26)
        fields = '&"      "&'.join(f'"{label}: "&IF(in_{key}="","–",in_{key})' for key, label in TITLE_FIELDS.items())
        style = styles.SUBTITLE.but(font_size=9, text_wrap=False, shrink=True)
        self.formula(self.row + 1, 0, f"={fields}", style, to=self.last)
        self.height(self.row + 1, 20)
        self.row += 2

    def banner(self, title: str, subtitle: str) -> None:
        """The title alone, for a sheet that needs no fields."""
        self.put(self.row, 0, title, styles.TITLE, to=self.last)
        self.height(self.row, 32)
        self.put(self.row + 1, 0, subtitle, styles.SUBTITLE, to=self.last)
        self.height(self.row + 1, 6 + 16 * self.lines(subtitle, 0, self.last))
        self.row += 2

    def new_page(self) -> None:
        """Start a page here."""
        self._breaks.append(self.row)

    def heading(self, text: str, *, new_page: bool = False) -> None:
        """A section's heading."""
        if new_page:
            self.new_page()
        self._band(text, styles.HEADING)
        self.height(self.row, 30)
        self.row += 1

    def subheading(self, text: str) -> None:
        """A group's heading. Only its first cell holds anything, so it can stand inside a case block."""
        self._band(text, styles.SUBHEADING)
        self._next(1)

    def header(self, *labels: str, right: Sequence[int] = ()) -> None:
        """The headers of a table's columns. Those in `right` stand over numbers."""
        for column in range(self.last + 1):
            style = styles.HEADER.but(align="right") if column in right else styles.HEADER
            if column - 1 in right and column not in right:
                style = style.but(align="left", indent=1)
            self.put(self.row, column, labels[column] if column < len(labels) else None, style)
        self._next(*(self.lines(label, column, size=9) for column, label in enumerate(labels)))

    def note(self, text: str) -> None:
        """A paragraph across the page."""
        self.put(self.row, 0, text, styles.NOTE, to=self.last)
        self._next(self.lines(text, 0, self.last, size=9))

    def gap(self, pixels: int = 8) -> None:
        """An empty row."""
        self.height(self.row, pixels)
        self.row += 1

    def input(
        self,
        key: str,
        description: str,
        value: Value,
        allowed: Measure | Sequence[str] | type[bool] | None = None,
        *,
        unit: str = "",
        note: str = "",
        own: styles.Style | None = None,
    ) -> str:
        """A row with a marked cell named `in_<key>`; returns that name. With nothing `allowed`, it is free text.

        With `own`, the last column is left in that style for the user's own note.
        """
        self._describe(description, key, unit or (allowed.unit if isinstance(allowed, Measure) else ""))
        style = styles.TEXT_INPUT if allowed is None else styles.FLAG_INPUT if allowed is bool else styles.INPUT
        self.put(self.row, VALUE, value, style.but(shrink=allowed is not None))
        if allowed is not None:
            self.validate(self.row, VALUE, allowed, title=key)
        end = self.last - 1 if own else self.last
        self.put(self.row, EQUATION, note, styles.SMALL, to=end)
        if own:
            self.put(self.row, self.last, None, own)
        self.book.define(f"in_{key}", self.range(self.row, VALUE))
        self._next(self.lines(description, DESCRIPTION), self.lines(note, EQUATION, end, size=9))
        return f"in_{key}"

    def result(
        self,
        quantity: str | None,
        description: str,
        formula: str,
        *,
        symbol: str | None = None,
        unit: str = "",
        equation: str = "",
        source: str = "",
        digits: str = "0.000",
        bold: bool = False,
    ) -> str:
        """A row of working, its value named `out_<quantity>`; returns that name, or with no quantity the address."""
        self._describe(description, (quantity or "") if symbol is None else symbol, unit)
        style = (styles.RESULT if bold else styles.NUMBER).but(num_format=digits)
        reference = self.formula(self.row, VALUE, formula, style)
        self.put(self.row, EQUATION, equation, styles.TEXT.but(font_size=9))
        self.put(self.row, SOURCE, source, styles.SMALL, to=self.last)
        if quantity:
            reference = f"out_{quantity}"
            self.book.define(reference, self.range(self.row, VALUE))
        self._next(
            self.lines(description, DESCRIPTION),
            self.lines(equation, EQUATION, size=9),
            self.lines(source, SOURCE, self.last, size=9),
        )
        return reference

    def status(self, formula: str, lines: int = 2, label: str = "Status") -> str:
        """The cell, named `xlfad_status`, that says OK or gives the warnings or the refusal: `=FAD_WHY(…)`."""
        # With a text section alone, Excel would take the cell for text, and its formula too when it is entered again.
        labelled = f'General;-General;General;"{label}:  "@'
        style = styles.TEXT.but(num_format=labelled, align="left", indent=1, bg_color=styles.PALE, bottom=0)
        cell = self.formula(self.row, 0, formula, style, to=self.last)
        self.highlight(cell, f'=IF(ISERROR({cell}),TRUE,{cell}<>"OK")', styles.CAUTION)
        if not self.book.defines("xlfad_status"):
            self.book.define("xlfad_status", self.range(self.row, 0))
        self._next(lines)
        return cell

    def reserve(self, pixels: int) -> int:
        """Leave room for charts or pictures, and return its first row."""
        first = self.row
        for _ in range(-(-pixels // 20)):
            self.gap(20)
        return first

    def grow(self, row: int, lines: int) -> None:
        """Make a row taller, if it is too low for so many lines."""
        before = self._heights.get(row, 0)
        self.fit(row, lines)
        self.height(row, max(before, self._heights[row]))

    def pixels_from(self, row: int) -> int:
        """The height of everything from a row down to the present one."""
        return sum(self._heights.get(above, 20) for above in range(row, self.row))

    def repeat_above(self, row: int) -> int:
        """Print the rows above this one on every page, and return the pixels that an upright page has left."""
        self.sheet.repeat_rows(0, row - 1)
        return self.printable - (self.pixels_from(0) - self.pixels_from(row))

    @property
    def printable(self) -> int:
        """The height of an upright page, in pixels."""
        # Each program has its own idea of a column's printed width, so some is kept in hand.
        return int(0.97 * sum(self.widths) * (11.69 - TOP - BOTTOM) / (8.27 - LEFT - RIGHT))

    def scatter(self, x_title: str, y_title: str, title: str = "") -> Scatter:
        """A new chart, to be given its series and then placed."""
        return Scatter(self.book.workbook, x_title, y_title, title)

    def place(
        self, chart: Chart, row: int, *, width: int, height: int, x: int = 0, y: int = 4, folds: bool = False
    ) -> None:
        """Put a chart `x` pixels from the sheet's left edge, and `y` below the top of a row. It `folds` with rows."""
        options = {"x_offset": x, "y_offset": y, "object_position": 4 if folds else 2, "description": chart.description}
        self.sheet.insert_chart(row, 0, chart.finish(width, height), options)

    def picture(self, png: bytes, description: str, row: int, *, width: int, x: int = 0, y: int = 4) -> None:
        """Put a PNG image that states no resolution, scaled to `width` pixels."""
        scale = width / struct.unpack(">I", png[16:20])[0]
        options = {"x_offset": x, "y_offset": y, "x_scale": scale, "y_scale": scale, "object_position": 2}
        self.sheet.insert_image(
            row, 0, "sketch.png", {**options, "image_data": io.BytesIO(png), "description": description}
        )

    def finish(self) -> None:
        """Set the print area: across to `last_printed_column`, and down to `last_printed_row` or the last written."""
        if self.sheet.hidden:  # LibreOffice would print it, if it had a print area
            return
        if self._addin_row is not None:  # only now is it known whether the workbook has a status
            addin.write(self, self._addin_row, 2)
        written = max(self.row - 1, self.sheet.dim_rowmax or 0)
        last = written if self.last_printed_row is None else self.last_printed_row
        self.sheet.print_area(self.first_printed_row, 0, last, self.last_printed_column)
        self.sheet.set_h_pagebreaks(self._breaks)

    def _band(self, text: str, style: styles.Style) -> None:
        for column in range(self.last + 1):
            self.put(self.row, column, None if column else text, style)

    def _describe(self, description: str, symbol: str, unit: str) -> None:
        self.put(self.row, DESCRIPTION, description)
        self.put(self.row, SYMBOL, symbol, styles.SYMBOL)
        self.put(self.row, UNIT, unit, styles.UNIT)

    def _next(self, *lines: int) -> None:
        self.fit(self.row, *lines)
        self.row += 1
