"""A worksheet that is written a row at a time, from the top down, and holds no formulas."""

import datetime
from collections.abc import Callable
from typing import Any

from xlsxwriter.worksheet import Worksheet

from xlfad.cells.values import CellError
from xlfad.register.table import text_of
from xlfad.sheets.kit import Style
from xlfad.sheets.kit.page import A4

LONGEST_TEXT = 32_767
_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")

Looks = Callable[[Style], Any]  # gives XlsxWriter's format for a style


class ValuesSheet(Worksheet):  # type: ignore[misc]
    """A sheet of constants, in which text is always text."""

    def put(self, row: int, column: int, value: object, look: Any) -> None:
        """Write any kind of value. None is a formatted blank."""
        if value is None or value == "":
            self.write_blank(row, column, None, look)
        elif isinstance(value, bool):
            self.write_boolean(row, column, value, look)
        elif isinstance(value, int | float) and abs(value) < 1e308:
            self.write_number(row, column, value, look)
        elif isinstance(value, CellError) and value.code in _ERRORS:
            self.write_formula(row, column, value.code, look, value.code)
        elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
            self.write_datetime(row, column, value, look)
        elif (text := text_of(value)).startswith("<r>"):  # XlsxWriter would take this for its own markup
            self.write_rich_string(row, column, "<", look, text[1:LONGEST_TEXT], look)
        else:
            self.write_string(row, column, text, look)

    def set_up_page(self, *, landscape: bool) -> None:
        """A4, one page wide."""
        self.hide_gridlines(2)
        self.set_paper(A4)
        if landscape:
            self.set_landscape()
        self.fit_to_pages(1, 0)
        self.set_margins(left=0.5, right=0.45, top=0.5, bottom=0.7)
        self.set_footer("&L&8&A&C&8&F&R&8Page &P of &N", {"margin": 0.35})

    def _xml_formula_element(self, formula: str, result: object, attributes: Any = ()) -> None:
        # XlsxWriter writes an error only as a formula's result. Here the formula is left out.
        self._xml_start_tag("c", attributes)
        self._xml_data_element("v", result)
        self._xml_end_tag("c")
