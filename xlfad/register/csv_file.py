"""Reading a register from delimited text."""

import codecs
import csv
import io
import re
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from xlfad.base.errors import FileProblem, quoted
from xlfad.register.headings import find_header
from xlfad.register.table import HEADER_WITHIN, MAX_COLUMNS, Table, filled_length

SEPARATORS = ",;\t|"
CODE_PAGE = "mbcs" if sys.platform == "win32" else "cp1252"  # mbcs is the computer's own
_SAMPLE = 300_000  # characters in which the separator is looked for
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;]*(?=[\r\n])', re.IGNORECASE)
_STRAY_BYTES = re.compile("[\udc80-\udcff]")


def read_text(data: bytes, name: str, encoding: str | None = None, into: Table | None = None) -> Table:
    """The cells of a CSV file, in whichever encoding and with whichever separator it was saved."""
    table = into or Table(name)
    text = _decode(data, table, encoding)
    if declared := _SEP_LINE.match(text):
        text = text[declared.end() :]
    table.separator, padded, width = _dialect(text[:_SAMPLE], declared[1] if declared else SEPARATORS)
    number = 0
    try:
        for number, row in enumerate(_rows(text, table.separator, padded), 1):
            joined = "".join(row)
            if "\n" in joined or "\r" in joined:
                _require_closed_quotes(table, number, row, width)
            if joined.strip() and not (len(row) == 1 and joined.startswith("```")):
                table.add(number, row[: max(MAX_COLUMNS, filled_length(row))] if len(row) > MAX_COLUMNS else row)
    except csv.Error as error:
        raise FileProblem(f"Cannot read {name}, row {number + 1}: {error}; is a quotation mark not closed?") from None
    return table


def _decode(data: bytes, table: Table, encoding: str | None) -> str:
    marked = next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None)
    codec = marked or encoding or _unmarked_utf16(data[:2000])
    if codec and (codec != "utf-8-sig" or encoding):
        try:
            return data.decode(codec).lstrip("\ufeff")
        except LookupError:
            raise FileProblem(f"{quoted(codec)} is not an encoding; examples are cp1251, gbk and utf-8.") from None
        except UnicodeError:
            raise FileProblem(f"Cannot read {table.name}: it is cut short, or is not {codec} text.") from None
    text = data.decode("utf-8", "surrogateescape").lstrip("\ufeff")
    if text.isascii() or not _STRAY_BYTES.search(text):
        table.plain_utf8 = not marked
        return text
    table.notes.append(
        f"{table.name} is not UTF-8, so its text was read in the Windows code page "
        f"{'of this computer' if CODE_PAGE == 'mbcs' else CODE_PAGE}. If it looks wrong, name the right one with "
        "--encoding, such as cp1251 or gbk."
    )
    if _STRAY_BYTES.sub("", text).isascii():
        return data.removeprefix(codecs.BOM_UTF8).decode(CODE_PAGE, "replace")
    return _STRAY_BYTES.sub(lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode(CODE_PAGE, "replace"), text)


def _unmarked_utf16(start: bytes) -> str | None:
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) <= len(start) / 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _rows(text: str, separator: str, padded: bool) -> Iterator[list[str]]:
    # Bytes, because a StringIO holds four of them for each character.
    lines = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8", newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=padded)


def _dialect(sample: str, separators: str) -> tuple[str, bool, int]:
    """The separator, whether a space follows it, and the header's width.

    It is the one under which a row names most keys, or else that which cuts most rows into equally many cells.
    """
    found = []
    for separator in separators:
        rows: list[list[str]] = []
        with suppress(csv.Error, TypeError, ValueError):
            rows += islice((row for row in _rows(sample, separator, False) if any(row)), HEADER_WITHIN)
        if rows:
            index, keys = find_header([[cell.strip(' "') for cell in row[:MAX_COLUMNS]] for row in rows])
            [(width, alike)] = Counter(len(row) for row in rows if row[1:]).most_common(1) or [(len(rows[0]), 0)]
            header = rows[index] if keys else next(row for row in rows if len(row) == width)
            padded = any(cell.startswith(" ") for cell in header[1:])
            found.append(((keys,) if keys else (0, alike, width), separator, padded, len(header)))
    return max(found, key=lambda dialect: dialect[0])[1:] if found else (",", False, 1)


def _require_closed_quotes(table: Table, number: int, row: list[str], width: int) -> None:
    """A stray quotation mark makes one cell of all up to the next, so that the flaws between would not be assessed."""
    for cell in row:
        if ("\n" in cell or "\r" in cell) and cell.count(table.separator) >= width - 1:
            raise FileProblem(
                f"Cannot read {table.name}, row {number}: a quotation mark is not closed, so that the cell "
                f"{quoted(' '.join(cell.split()))} takes in the rows below it."
            )
