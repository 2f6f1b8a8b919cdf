"""Functions of text."""

import re
from collections.abc import Callable

from xlfad.hosts.headless.functions.logic import Listed
from xlfad.hosts.headless.functions.mathematics import rounded
from xlfad.hosts.headless.functions.wildcards import pattern
from xlfad.hosts.headless.operands import (
    VALUE,
    Failed,
    Operand,
    Rows,
    Uncalculable,
    each,
    to_number,
    to_text,
    without_blank_foot,
)
from xlfad.hosts.xlsx import Value
from xlfad.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, column_letters, quote_sheet
from xlfad.hosts.xlsx.values import MAX_TEXT


def _require_room(length: float) -> None:
    if not 0 <= length <= MAX_TEXT:
        raise Failed(VALUE)


def _repeat(text: str, times: float) -> str:
    _require_room(len(text) * times)
    return text * int(times) if text else ""


def _substitute(text: str, old: str, new: str, instance: float | None = None) -> str:
    if instance is not None and instance < 1:
        raise Failed(VALUE)
    pieces = text.split(old) if old else [text]
    if instance is None:
        _require_room(len(text) + (len(pieces) - 1) * (len(new) - len(old)))
        return new.join(pieces)
    return (
        text if instance >= len(pieces) else old.join(pieces[: int(instance)]) + new + old.join(pieces[int(instance) :])
    )


def _replace(text: str, start: float, count: float, new: str) -> str:
    if start < 1 or count < 0:
        raise Failed(VALUE)
    return text[: int(start) - 1] + new + text[int(start + count) - 1 :]


def _middle(text: str, start: float, count: float) -> str:
    if start < 1 or count < 0:
        raise Failed(VALUE)
    return text[int(start) - 1 : int(start + count) - 1]


def _find(wanted: str, text: str, start: float = 1.0) -> float:
    place = text.find(wanted, int(start) - 1) if 1 <= start <= len(text) + 1 else -1
    if place < 0:
        raise Failed(VALUE)
    return place + 1.0


def _search(wanted: str, text: str, start: float = 1.0) -> float:
    found = pattern(wanted).search(text, int(start) - 1) if 1 <= start <= len(text) + 1 else None
    if found is None:
        raise Failed(VALUE)
    return found.start() + 1.0


def _join(separators: Rows, skip_empty: bool = True, *arrays: Rows) -> str:
    between, texts = [to_text(value) for value in each(separators)], []
    for rows in arrays:
        found = each(*without_blank_foot([rows]) if skip_empty or not any(between) else [rows])
        texts += ["" if value is None else to_text(value) for value in found]
    texts = list(filter(None, texts)) if skip_empty else texts
    _require_room(sum(map(len, texts)) + min(map(len, between)) * max(len(texts) - 1, 0))
    return "".join([text + between[place % len(between)] for place, text in enumerate(texts[:-1])] + texts[-1:])


def _concatenate(*arguments: Listed) -> str:
    return _join([[""]], True, *([given if isinstance(given, list) else [given]] for given in arguments))


def _value(value: Value) -> float:
    if isinstance(value, bool):
        raise Failed(VALUE)
    return to_number(value)


def _fixed(number: float, digits: float = 2.0, no_commas: bool = False) -> str:
    if digits > 127:
        raise Failed(VALUE)
    value = rounded(number, digits)
    return f"{value or abs(value):{'' if no_commas else ','}.{max(int(digits), 0)}f}"


def _address(row: float, column: float, fixed: float = 1.0, a1: bool = True, sheet: str | None = None) -> str:
    row_fixed, column_fixed = fixed in (1, 2), fixed in (1, 3)
    rows_fit = abs(row) < LAST_ROW if not (a1 or row_fixed) else 1 <= row <= LAST_ROW
    columns_fit = abs(column) < LAST_COLUMN if not (a1 or column_fixed) else 1 <= column <= LAST_COLUMN
    if not (1 <= fixed <= 4 and rows_fit and columns_fit):
        raise Failed(VALUE)
    if a1:
        cell = f"{'$' * column_fixed}{column_letters(int(column))}{'$' * row_fixed}{row:.0f}"
    else:
        parts = (("R", row, row_fixed), ("C", column, column_fixed))
        cell = "".join(f"{mark}{n:.0f}" if stays else f"{mark}[{n:.0f}]" if n else mark for mark, n, stays in parts)
    if sheet == "":
        raise Uncalculable("it gives ADDRESS a sheet with no name, on which spreadsheet programs disagree")
    return cell if sheet is None else f"{quote_sheet(sheet)}!{cell}"


FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "LEN": lambda text: float(len(text)),
    "UPPER": lambda text: "".join(big if len(big := letter.upper()) == 1 else letter for letter in text),
    "LOWER": str.lower,
    "TRIM": lambda text: re.sub(" +", " ", text).strip(" "),
    "EXACT": lambda one, other: one == other,
    "LEFT": lambda text, count=1.0: _middle(text, 1, count),
    "RIGHT": lambda text, count=1.0: _middle(text[::-1], 1, count)[::-1],
    "MID": _middle,
    "FIND": _find,
    "SEARCH": _search,
    "VALUE": _value,
    "FIXED": _fixed,
    "REPT": _repeat,
    "SUBSTITUTE": _substitute,
    "REPLACE": _replace,
    "CONCATENATE": lambda *texts: "".join(texts),
    "CONCAT": _concatenate,
    "TEXTJOIN": _join,
    "ADDRESS": _address,
}
