"""MATCH and its relatives. The engine's own take a blank for zero, and numbers within 1e-12 for equal."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.operands import NA, REF, VALUE, Failed, Operand, Rows, Uncalculable, compare, rank
from xlfad.hosts.xlsx import Value


def _line(rows: Rows) -> Sequence[Value]:
    """The values of one row or one column."""
    if len(rows) > 1 and len(rows[0]) > 1:
        raise Failed(NA)
    return rows[0] if len(rows) == 1 else _column(rows)


def _column(rows: Rows) -> Sequence[Value]:
    if len(rows) == 1 and isinstance(rows[0][0], CellError):  # the range itself is an error
        raise Failed(rows[0][0])
    return [row[0] for row in rows]


def _candidates(key: Value, values: Sequence[Value]) -> list[int]:
    """The places of the values that are of the key's kind. No other can match."""
    if isinstance(key, CellError):
        raise Failed(key)
    if len(values) == 1 and isinstance(values[0], CellError):
        raise Failed(values[0])
    return [place for place, value in enumerate(values) if key is not None and type(value) is type(key)]


@lru_cache(maxsize=256)
def _pattern(key: str) -> re.Pattern[str]:
    """Each `*` but the last takes the shortest stretch that will do, so the search never backtracks far."""
    pieces = [""]
    for token in re.findall(r"~[*?~]|.", key, re.DOTALL):
        if token == "*":
            pieces.append("")
        else:
            pieces[-1] += "." if token == "?" else re.escape(token[-1])
    middle = "".join(f"(?>.*?{piece})" for piece in pieces[1:-1])
    return re.compile(pieces[0] + middle + (f".*{pieces[-1]}" if pieces[1:] else ""), re.DOTALL)


def _exact(key: Value, values: Sequence[Value], wildcards: bool = True) -> int:
    places = _candidates(key, values)
    if isinstance(key, str):
        matches = _pattern(key.lower()).fullmatch if wildcards else key.lower().__eq__
        places = [place for place in places if matches(str(values[place]).lower())]
    else:
        places = [place for place in places if values[place] == key]
    if not places:
        raise Failed(NA)
    return places[0]


def _sorted(key: Value, values: Sequence[Value], direction: int = 1) -> int:
    """The last value that is not beyond the key. Out of order, each program's search ends somewhere else."""
    places = _candidates(key, values)
    line: list[Any] = [values[place] for place in places]
    if isinstance(key, float):
        beyond = [direction * (value - key) > 0 for value in line]
    else:
        beyond = [direction * compare(value, key) > 0 for value in line]
    found = beyond.count(False)
    if any(beyond[:found]):
        raise Uncalculable("it makes an approximate lookup in values that are not in order")
    if not found:
        raise Failed(NA)
    return places[found - 1]


def _match(key: Value, rows: Rows, mode: float = 1.0) -> float:
    return 1.0 + (_sorted(key, _line(rows), 1 if mode > 0 else -1) if mode else _exact(key, _line(rows)))


def _vlookup(key: Value, rows: Rows, column: float, approximate: bool = True) -> Value:
    row = rows[(_sorted if approximate else _exact)(key, _column(rows))]
    if not 1 <= column <= len(row):
        raise Failed(VALUE if column < 1 else REF)
    return row[int(column) - 1]


def _hlookup(key: Value, rows: Rows, row: float, approximate: bool = True) -> Value:
    return _vlookup(key, [list(column) for column in zip(*rows, strict=True)], row, approximate)


def _lookup(key: Value, rows: Rows, results: Rows | None = None) -> Value:
    wide = len(rows[0]) > len(rows)
    place = _sorted(key, rows[0] if wide else _column(rows))
    found = _line(results) if results else rows[-1] if wide else [row[-1] for row in rows]
    if place >= len(found):
        raise Uncalculable("it gives LOOKUP fewer results than keys")
    return found[place]


def _xmatch(key: Value, rows: Rows, mode: float = 0.0, search: float = 1.0) -> float:
    if mode not in (-1, 0, 1, 2) or abs(search) not in (1, 2) or (len(rows) > 1 and len(rows[0]) > 1):
        raise Failed(VALUE)
    values = _line(rows)[:: -1 if search == -1 else 1]
    if key is None and None in values:
        place = values.index(None)
    elif abs(mode) == 1:
        near = {p: rank(values[p]) for p in _candidates(key, values) if mode * compare(values[p], key) >= 0}  # type: ignore[arg-type]
        if not near:
            raise Failed(NA)
        place = (min if mode > 0 else max)(near, key=near.__getitem__)
    else:
        place = _exact(key, values, wildcards=mode == 2)
    return float(len(values) - place if search == -1 else place + 1)


def _xlookup(
    key: Value, rows: Rows, results: Rows, otherwise: Rows | None = None, mode: float = 0.0, search: float = 1.0
) -> Operand:
    down = len(rows[0]) == 1
    if (len(rows) != len(results)) if down else (len(rows[0]) != len(results[0])):
        raise Failed(VALUE)
    try:
        place = int(_xmatch(key, rows, mode, search)) - 1
    except Failed as failure:
        if otherwise and failure.error is NA:
            return otherwise
        raise
    return [results[place]] if down else [[row[place]] for row in results]


LOOKUPS: dict[str, Callable[..., Operand]] = {
    "MATCH": _match,
    "VLOOKUP": _vlookup,
    "HLOOKUP": _hlookup,
    "LOOKUP": _lookup,
    "XMATCH": _xmatch,
    "XLOOKUP": _xlookup,
}
