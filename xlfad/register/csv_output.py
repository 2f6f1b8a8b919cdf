"""Writing the results as CSV, in the order of the register."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TextIO

import numpy as np

from xlfad.assessment.flaw_table import Advance
from xlfad.base.files import replacing
from xlfad.cells.values import REFUSED
from xlfad.register.results import ResultColumn, Results
from xlfad.register.table import text_of

_BLOCK = 8192
_SIGNS = "-=+@＝＋－＠\t\r"
_FORMULA_START = re.compile(rf"^[^\S\n]*[{_SIGNS}]", re.MULTILINE)
_NEEDS_QUOTES = re.compile(r'[",;\r\n]')
_HARMLESS = re.compile(r" *([-+][0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?|-+) *")


def defused(text: str) -> str:
    """Text that a spreadsheet will not take for a formula when it opens the file. A number stays a number.

    >>> [defused(text) for text in ("=1+1", "-A1", "-50.5", "F-1")]
    ["'=1+1", "'-A1", '-50.5', 'F-1']
    """
    starts = _FORMULA_START.match(text) or _FORMULA_START.match(text.lstrip())
    return f"'{text}" if starts and not _HARMLESS.fullmatch(text) else text


def write_csv(results: Results, stream: TextIO, advance: Advance = lambda _: None, ending: str = "\r\n") -> None:
    """Write commas and decimal points, whatever the register had. A refused row's results are `#NUM!`."""
    columns, added = results.register.columns, results.columns()
    stream.write(",".join(_fields([column.heading for column in columns] + [c.heading for c in added])) + ending)
    for start in range(0, results.inputs.count, _BLOCK):
        rows = range(start, min(start + _BLOCK, results.inputs.count))
        part = slice(rows.start, rows.stop)
        block = [_fields(column.cells[part]) for column in columns]
        block += [_results(column, rows) for column in added]
        stream.write(ending.join(map(",".join, zip(*block, strict=True))) + ending)
        advance(len(rows))


def save_csv(results: Results, path: Path, *, overwrite: bool, advance: Advance = lambda _: None) -> None:
    """Write the whole file or nothing.

    Excel needs a byte-order mark to read UTF-8, and other programs trip over one. It is written if the register's
    text is more than ASCII and was not itself UTF-8 without a mark.
    """
    register = results.register
    texts = (cell for column in register.columns for cell in (column.heading, *column.cells) if isinstance(cell, str))
    marked = not register.plain_utf8 and not all(map(str.isascii, texts))
    with (
        replacing(path, overwrite=overwrite) as scratch,
        scratch.open("w", encoding="utf-8-sig" if marked else "utf-8", errors="replace", newline="") as stream,
    ):
        write_csv(results, stream, advance)


def _fields(cells: Sequence[Any]) -> Sequence[str]:
    """Cells as fields. Most columns need no quotation marks, and the csv module would look at each of their letters."""
    texts = cells if set(map(type, cells)) == {str} else list(map(text_of, cells))
    joined = "\0".join(texts)
    if any(sign in joined for sign in _SIGNS) and _FORMULA_START.search("\n".join(texts)):
        texts = list(map(defused, texts))
    if _NEEDS_QUOTES.search(joined):
        return ['"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text for text in texts]
    return texts


def _results(column: ResultColumn, rows: range) -> Sequence[str]:
    if column.numbers is None:
        return _fields([REFUSED.code if text is None else text for text in map(column.text, rows)])
    values = column.numbers[rows.start : rows.stop]
    spelt = {1.0: "TRUE", 0.0: "FALSE"}.get if column.name == "acceptable" else repr
    cells: list[Any] = list(map(spelt, values.tolist()))
    for row in np.flatnonzero(np.isnan(values)).tolist():
        cells[row] = REFUSED.code
    return cells
