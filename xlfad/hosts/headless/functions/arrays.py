"""The functions that return a dynamic array."""

from collections import Counter
from collections.abc import Callable
from itertools import compress

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.blocks import order
from xlfad.hosts.headless.operands import (
    NA,
    VALUE,
    Failed,
    Operand,
    Rows,
    Uncalculable,
    each,
    finite,
    rank,
    repeats,
    require_size,
    to_flag,
    transposed,
)
from xlfad.hosts.xlsx import Value

EMPTY = CellError("#CALC!")


def _sequence(rows: float = 1.0, columns: float = 1.0, start: float = 1.0, step: float = 1.0) -> Rows:
    if rows < 1 or columns < 1:
        raise Failed(VALUE if min(rows, columns) < 0 else EMPTY)
    require_size(rows, columns)
    return [[finite(start + (r * columns + c) * step) for c in range(int(columns))] for r in range(int(rows))]


def _turned(rows: Rows, turn: bool) -> Rows:
    if not rows or not rows[0]:
        raise Failed(EMPTY)
    return transposed(rows) if turn else rows


def _filter(rows: Rows, include: Rows, otherwise: Rows | None = None) -> Rows:
    down = len(include[0]) == 1 and len(include) == len(rows)
    along = len(include) == 1 and len(include[0]) == len(rows[0])
    flags = [value if type(value) is bool else to_flag(value) for value in each(include)]
    if not (down or along):
        raise Failed(VALUE)
    if otherwise and not any(flags):
        return otherwise
    return _turned(list(compress(_turned(rows, not down), flags)), not down)


def _identity(value: Value) -> object:
    return str(value) if value is None or isinstance(value, CellError) else (type(value), order(value))


def _unique(rows: Rows, by_column: bool = False, once: bool = False) -> Rows:
    lines = _turned(rows, by_column)
    lines = lines[: len(lines) - repeats([lines], len(lines)) + 1]
    keys = [tuple(map(_identity, line)) for line in lines]
    firsts = dict(zip(keys[::-1], lines[::-1], strict=True))
    return _turned([firsts[key] for key, count in Counter(keys).items() if count == 1 or not once], by_column)


def _sort(rows: Rows, index: float = 1.0, direction: float = 1.0, by_column: bool = False) -> Rows:
    """Blanks come last, in either direction."""
    lines, place = _turned(rows, by_column), int(index) - 1
    if not 0 <= place < len(lines[0]) or abs(direction) != 1:
        raise Failed(VALUE)

    def key(line: list[Value]) -> tuple[int, object]:
        value = line[place]
        if value is None or isinstance(value, CellError):
            raise Uncalculable("it sorts by values among which is an error")
        return rank(value)[0], order(value)

    filled = sorted((line for line in lines if line[place] is not None), key=key, reverse=direction < 0)
    return _turned(filled + [line for line in lines if line[place] is None], by_column)


def _cut(rows: Rows, down: slice, along: slice) -> Rows:
    return _turned(rows[down] if along == slice(None) else [row[along] for row in rows[down]], False)


def _take(rows: Rows, height: float | None = None, width: float | None = None) -> Rows:
    def part(count: float | None) -> slice:
        return slice(None) if count is None else slice(int(count), None) if count < 0 else slice(int(count))

    return _cut(rows, part(height), part(width))


def _drop(rows: Rows, height: float = 0.0, width: float = 0.0) -> Rows:
    def rest(count: float) -> slice:
        return slice(int(count)) if count < 0 else slice(int(count) or None, None)

    return _cut(rows, rest(height), rest(width))


def _stack(*arrays: Rows) -> Rows:
    width = max(len(rows[0]) for rows in arrays)
    require_size(sum(map(len, arrays)), width)
    return [row if len(row) == width else row + [NA] * (width - len(row)) for rows in arrays for row in rows]


FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "SEQUENCE": _sequence,
    "TRANSPOSE": transposed,
    "FILTER": _filter,
    "UNIQUE": _unique,
    "SORT": _sort,
    "TAKE": _take,
    "DROP": _drop,
    "VSTACK": _stack,
    "HSTACK": lambda *arrays: transposed(_stack(*map(transposed, arrays))),
}
