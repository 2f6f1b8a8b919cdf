"""MATCH and its relatives. A key matches only values of its own kind: number, text or flag."""

from bisect import bisect_right
from collections.abc import Callable

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.blocks import ValueBlock, Vector, order
from xlfad.hosts.headless.functions.wildcards import has_wildcards, pattern
from xlfad.hosts.headless.operands import NA, REF, VALUE, Failed, Operand, Rows, Uncalculable
from xlfad.hosts.xlsx import Value


def _line(block: ValueBlock, otherwise: CellError = NA) -> Vector:
    """A block that is one row or one column."""
    if block.height > 1 and block.width > 1:
        raise Failed(otherwise)
    return block.first_column if block.width == 1 else block.first_row


def _key(key: Value) -> float | str | bool:
    if isinstance(key, CellError):
        raise Failed(key)
    return 0.0 if key is None else key


def _exact(given: Value, line: Vector, wildcards: bool = True) -> int:
    key = _key(given)
    if wildcards and isinstance(key, str) and has_wildcards(key):
        matches = pattern(key).fullmatch
        place = next((p for p, value in enumerate(line.values) if isinstance(value, str) and matches(value)), None)
    else:
        place = line.firsts.get(type(key), {}).get(order(key))
    if given is None and (place is not None or "" in line.values):
        raise Uncalculable("it looks up a blank among values that include a zero or empty text")
    if place is None:
        raise Failed(NA)
    return place


def _sorted(given: Value, line: Vector, rising: bool = True) -> int:
    """The last value that is not beyond the key. Out of order, each program's search ends somewhere else."""
    key = _key(given)
    if given is None and not rising:
        raise Uncalculable("it looks up a blank in falling values, on which spreadsheet programs disagree")
    places, keys = line.by_kind.get(type(key), ([], []))
    wanted = order(key)
    if rising and type(key) in line.rising:
        found = bisect_right(keys, wanted)
    else:
        beyond = [other > wanted if rising else other < wanted for other in keys]
        found = beyond.count(False)
        if any(beyond[:found]) or any(other != wanted for other in keys[:found][found - keys.count(wanted) :]):
            raise Uncalculable("it makes an approximate lookup in values that are not in order")
    if not found:
        raise Failed(NA)
    return places[found - 1]


def _match(key: Value, block: ValueBlock, mode: float = 1.0) -> float:
    return 1.0 + (_sorted(key, _line(block), mode > 0) if mode else _exact(key, _line(block)))


def _place(number: float, count: int) -> int:
    if not 1 <= number <= count:
        raise Failed(VALUE if number < 1 else REF)
    return int(number) - 1


def _vlookup(key: Value, block: ValueBlock, column: float, approximate: bool = True) -> Value:
    return block.at((_sorted if approximate else _exact)(key, block.first_column), _place(column, block.width))


def _hlookup(key: Value, block: ValueBlock, row: float, approximate: bool = True) -> Value:
    column = (_sorted if approximate else _exact)(key, block.first_row)
    return block.at(_place(row, block.height), column)


def _lookup(key: Value, block: ValueBlock, results: ValueBlock | None = None) -> Value:
    wide = block.width > block.height
    place = _sorted(key, block.first_row if wide else block.first_column)
    if results is None:
        return block.at(block.height - 1, place) if wide else block.at(place, block.width - 1)
    line = _line(results)
    if place >= line.length:
        raise Uncalculable("it gives LOOKUP fewer results than keys")
    return line.values[place] if place < len(line.values) else None


def _nearest(key: float | str | bool, line: Vector, larger: bool) -> int:
    """The key, or else the next value on one side of it, in a line of any order."""
    wanted = order(key)
    near = {
        other: p for other, p in line.firsts.get(type(key), {}).items() if other == wanted or (other > wanted) == larger
    }
    if near:
        return near[min(near) if larger else max(near)]
    if set(line.by_kind) - {type(key)}:
        raise Uncalculable("it looks for the next value among values of several kinds")
    raise Failed(NA)


def _xmatch(key: Value, block: ValueBlock, mode: float = 0.0, search: float = 1.0) -> float:
    if mode not in (-1, 0, 1, 2) or abs(search) not in (1, 2) or (mode == 2 and abs(search) == 2):
        raise Failed(VALUE)
    line = _line(block, VALUE)
    used = len(line.values)
    if abs(search) == 2 and key is not None:
        keys = line.by_kind.get(type(_key(key)), ([], []))[1]
        if len(set(keys)) < used or keys != sorted(keys, reverse=search < 0):
            raise Uncalculable("it makes a binary search in values that are not in strict order")
    if key is None and used < line.length and (search == -1 or None not in line.values):
        return float(line.length if search == -1 else used + 1)
    if search == -1:
        line = Vector(line.values[::-1], used)
    if key is None and None in line.values:
        place = line.values.index(None)
    else:
        place = _nearest(_key(key), line, mode > 0) if abs(mode) == 1 else _exact(key, line, wildcards=mode == 2)
    return float(used - place if search == -1 else place + 1)


def _xlookup(
    key: Value,
    block: ValueBlock,
    results: ValueBlock,
    otherwise: Rows | None = None,
    mode: float = 0.0,
    search: float = 1.0,
) -> Operand:
    down = block.width == 1 and block.height == results.height
    if not down and (block.height > 1 or block.width != results.width):
        raise Failed(VALUE)
    try:
        place = int(_xmatch(key, block, mode, search)) - 1
    except Failed as failure:
        if otherwise and failure.error is NA and not isinstance(key, CellError):
            return otherwise
        raise
    if down:
        return [[results.at(place, column) for column in range(results.width)]]
    return [[results.at(row, place)] for row in range(results.height)]


FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "MATCH": _match,
    "VLOOKUP": _vlookup,
    "HLOOKUP": _hlookup,
    "LOOKUP": _lookup,
    "XMATCH": _xmatch,
    "XLOOKUP": _xlookup,
}
