"""Writing the results as a workbook: every flaw, the worst first, and all of them on one diagram.

It holds no formulas, and is written a row at a time, so that memory does not grow with it.
"""

import datetime
import io
import math
import re
import tempfile
import textwrap
from contextlib import suppress
from functools import cache
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from xlfad.assessment.flaw_table import Advance
from xlfad.base.errors import FileProblem
from xlfad.base.files import replacing
from xlfad.base.numerals import EITHER
from xlfad.cells.values import REFUSED
from xlfad.register.columns import Column
from xlfad.register.contents import Register
from xlfad.register.result_columns import ASSESSED_AS, ASSUMED, MERGED, MESSAGE, OPEN_QUESTIONS, SOURCE_ROW, VERDICT
from xlfad.register.results import ResultColumn, Results
from xlfad.register.summary import VERDICT_STYLES, write_summary
from xlfad.register.table import Formatted, text_of
from xlfad.register.values_sheet import LONGEST_TEXT, Looks, ValuesSheet
from xlfad.sheets.kit import styles

MAX_SHEET_ROWS = 1_048_575
_WIDTHS = {
    MESSAGE: 55,
    OPEN_QUESTIONS: 55,
    ASSUMED: 55,
    ASSESSED_AS: 70,
    MERGED: 22,
    VERDICT: 19,
    "stop": 40,
}  # letters
_PAGE_LETTERS = 125  # across a page at full size, with some in hand
_ONE_PAGE_SCALE, _LEAST_SCALE = 60, 50  # per cent
_DIGITS = {"K": "0.0", "Kmat": "0.0", SOURCE_ROW: "General", "life": "0.00E+00"}
_SAFELY_A_NUMBER = re.compile(r"0|-?([1-9][0-9]{0,10}|([1-9][0-9]{0,6}|0)\.[0-9]{0,7}[1-9])")  # not 007, nor 1.10
_FLAG = '"TRUE";;"FALSE"'  # LibreOffice would show 1 or 0
_FORMATS = {bool: _FLAG, datetime.time: "hh:mm:ss", datetime.timedelta: "[h]:mm:ss"}


def require_fits(register: Register) -> None:
    """Refuse, before the work, a register that a sheet cannot hold."""
    if len(register.numbers) > MAX_SHEET_ROWS:
        raise FileProblem(f"A sheet holds {MAX_SHEET_ROWS} flaws, not {len(register.numbers)}; write a .csv file.")
    for column in register.columns:
        if any(type(cell) is str and len(cell) > LONGEST_TEXT for cell in column.cells):
            raise FileProblem(
                f"A cell holds {LONGEST_TEXT} characters, and one of {column.heading} has more; write a .csv file."
            )


def save_workbook(results: Results, path: Path, *, overwrite: bool, advance: Advance = lambda _: None) -> None:
    """Write the whole file or nothing."""
    with (
        replacing(path, overwrite=overwrite) as scratch,
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as tmp,
    ):
        packed = io.BytesIO()
        options = {"constant_memory": True, "tmpdir": tmp, "remove_timezone": True, "use_zip64": True}
        book = Workbook(packed, options | {"default_format_properties": {"font_name": styles.FONT, "font_size": 10}})
        book.set_properties({"title": f"Assessment of {results.register.name}"})
        book.set_size(1700, 1300)
        looks = cache(lambda style: book.add_format(dict(style.properties)))
        try:
            flaws, summary, data = (
                book.add_worksheet(name, ValuesSheet) for name in ("Flaws", "Diagram", "Chart data")
            )
            data.hide()
            _write_flaws(flaws, looks, results, advance)
            write_summary(book, summary, data, looks, results)
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
        finally:
            for sheet in book.worksheets():
                with suppress(OSError):
                    sheet.row_data_fh.close()
        scratch.write_bytes(packed.getbuffer())


def _write_flaws(sheet: ValuesSheet, looks: Looks, results: Results, advance: Advance) -> None:
    register, columns = results.register, results.register.columns
    added = results.columns(source_row=True)
    headings = [column.heading for column in columns] + [column.heading for column in added]
    widths = [*map(_width, columns), *(_result_width(column, len(register.numbers)) for column in added)]
    header = styles.HEADER.but(font_size=10, font_color="#FFFFFF", bg_color=styles.GREY, align="center")
    for index, (heading, width) in enumerate(zip(headings, widths, strict=True)):
        sheet.set_column(index, index, width)
        sheet.put(0, index, heading, looks(header if index < len(columns) else header.but(bg_color=styles.NAVY)))
    sheet.set_row(0, 4 + 13 * max(2, *map(_heading_lines, headings, widths)))
    sheet.freeze_panes(1, 1)
    sheet.print_area(0, 0, len(register.numbers), len(headings) - 1)
    sheet.autofilter(0, 0, len(register.numbers), len(headings) - 1)
    sheet.repeat_rows(0)
    _set_up_pages(sheet, widths, len(columns))

    shown = cache(lambda number_format: looks(styles.CELL.but(num_format=number_format, align="center")))
    text = looks(styles.TEXT.but(indent=1, align="left"))
    digits = [shown(_DIGITS.get(column.name, "0.000")) for column in added]
    flag = styles.RESULT.but(align="center", num_format=_FLAG)
    verdicts = {word: looks(flag.but(**dict(style.properties))) for word, style in VERDICT_STYLES.items()}
    words = {word: looks(styles.RESULT.but(align="center", **dict(s.properties))) for word, s in VERDICT_STYLES.items()}
    refused = looks(styles.CELL.but(align="center", **dict(styles.CAUTION.properties)))
    for place, row in enumerate(results.worst_first().tolist(), 1):
        verdict, lines = results.verdicts[row], 1
        for index, column in enumerate(columns):
            value = column.cells[row]
            if type(value) is str and (register.separator or column.key):
                value = _typed(value, is_read=bool(verdict and column.key and column.key.name not in ("plane", "face")))
            sheet.put(place, index, value, text if type(value) is str else shown(_number_format(value)))
        for index, (result, look) in enumerate(zip(added, digits, strict=True), len(columns)):
            value = result.text(row) if result.numbers is None else result.numbers.item(row)
            if isinstance(value, str):
                sheet.put(place, index, value[:LONGEST_TEXT], words[verdict] if result.name == VERDICT else text)
                lines = max(lines, math.ceil(len(value) / widths[index]))
            elif value is None or math.isnan(value):
                sheet.put(place, index, REFUSED, refused)
            elif result.name == "acceptable":
                sheet.write_boolean(place, index, bool(value), verdicts[verdict])
            else:
                sheet.write_number(place, index, value, look)
        if lines > 1:
            sheet.set_row(place, min(400, 2 + 13 * lines))
        advance(1)


def _set_up_pages(sheet: ValuesSheet, widths: list[int], inputs: int) -> None:
    """One page wide if that can be read. Otherwise the results start a page, so that they stay with their verdict."""
    sheet.set_up_page(landscape=True)
    if 100 * _PAGE_LETTERS / sum(widths) < _ONE_PAGE_SCALE:
        wider = max(sum(widths[:inputs]), widths[0] + sum(widths[inputs:]))
        sheet.set_print_scale(min(100, max(_LEAST_SCALE, 100 * _PAGE_LETTERS // wider)))
        sheet.set_v_pagebreaks([inputs])
        sheet.repeat_columns(0)
        sheet.print_across()


def _typed(text: str, *, is_read: bool) -> object:
    """Text as a number, if it was read as one, or else if it means one thing only and would be spelt the same."""
    if is_read or (_SAFELY_A_NUMBER.fullmatch(text) and not EITHER.fullmatch(text)):
        with suppress(ValueError):
            return float(text)
    return text


def _number_format(value: object) -> str:
    if isinstance(value, Formatted):
        return value.format
    if isinstance(value, datetime.date):
        return "yyyy-mm-dd" if len(text_of(value)) == 10 else "yyyy-mm-dd hh:mm"
    return _FORMATS.get(type(value), "General")


def _heading_lines(heading: str, width: int) -> int:
    return min(6, len(textwrap.wrap(heading, width - 2)))  # bold letters are wider


def _result_width(column: ResultColumn, rows: int) -> int:
    """A column of words takes their room only if it has some."""
    if column.name in _WIDTHS and any(map(column.text, range(rows))):
        return _WIDTHS[column.name]
    return max(8, len(column.heading) + 3)


def _width(column: Column) -> int:
    longest_word = max(map(len, column.heading.split()), default=0)
    return min(40, 3 + max(3, longest_word, *(len(text_of(cell)) for cell in column.cells[:200])))
