"""A workbook: its sheets, its defined names and its stamp."""

import io
from collections.abc import Sequence
from datetime import UTC, datetime

from xlsxwriter import Workbook

from xlfad.base.version import __version__
from xlfad.sheets.audit import seal
from xlfad.sheets.kit import array_readers
from xlfad.sheets.kit.page import COLUMNS, Page
from xlfad.sheets.kit.shared import Shared
from xlfad.sheets.kit.styles import FONT
from xlfad.sheets.stamp import FORMAT_VERSION, PROPERTIES

CREATED = datetime(2000, 1, 1, tzinfo=UTC)  # fixed, so that equal workbooks are equal bytes
CURRENT_ENGINE = 191029  # Excel recalculates a file that names an older calculation engine than its own


class Book(Shared):
    """A workbook being laid out. `template` is its name in the catalogue."""

    def __init__(self, template: str, title: str) -> None:
        self._buffer = io.BytesIO()
        options: dict[str, object] = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        options["default_format_properties"] = {"font_name": FONT, "font_size": 10}  # a column's unit of width
        super().__init__(Workbook(self._buffer, options), template, title)
        self.workbook.set_properties({"title": title, "created": CREATED})
        self.workbook.set_size(1700, 1300)
        # Recalculating on opening would replace the stored results with #NAME? for a reader without the add-in.
        self.workbook.set_calc_mode("auto", calc_id=CURRENT_ENGINE)
        self.workbook.calc_on_load = False
        for name, value in zip(PROPERTIES, (template, str(FORMAT_VERSION), __version__), strict=True):
            self.workbook.set_custom_property(name, value, "text")
        self._pages: list[Page] = []

    def page(self, name: str, widths: Sequence[int] = COLUMNS, *, landscape: bool = False) -> Page:
        """A new sheet that prints on A4, one page wide. `widths` are its printed columns, in pixels."""
        self._pages.append(Page(self, name, widths, landscape=landscape))
        return self._pages[-1]

    def close(self) -> bytes:
        """The .xlsx file, with its record for `xlfad check`. Its formulas have no results yet."""
        for page in self._pages:
            page.finish()
        if (watch := array_readers.watch(self._names)) and self.array_readers.keep_fresh(self._names):
            self.define(array_readers.NAME, self._tables.formula(watch))
        self.workbook.close()
        return seal(self._buffer.getvalue())
