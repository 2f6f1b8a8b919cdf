"""The call that every host makes: cell values in, cell values or a refusal out."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

import numpy as np

from xlfad.base.errors import Refusal, collect_warnings, nearest, quoted
from xlfad.base.numerals import reading_together
from xlfad.cells.arguments import Numbers
from xlfad.cells.table import Argument, CellFunction, find_function, functions
from xlfad.cells.values import REFUSED, Result, as_grid, is_blank, to_result

MAX_CELLS = 5_000_000
_most_rows = ContextVar("most_rows", default=MAX_CELLS)


@dataclass(frozen=True)
class Outcome:
    """What a call gave. `reason` is set when the value, or a cell of a returned table, is an error."""

    value: Result
    reason: str | None = None
    warnings: tuple[str, ...] = ()


def call(name: str, arguments: Sequence[object]) -> Outcome:
    """Call a cell function. It never raises: whatever goes wrong, the value is an error.

    An argument is a number, a boolean, text, a `CellError`, None for a blank, omitted or skipped one,
    or a list of rows of those.
    """
    with collect_warnings() as warnings, np.errstate(all="ignore"):
        try:
            function = _find(name)
            with reading_together():
                value = to_result(function.python(*_read(function, arguments)))
            if isinstance(value, list) and len(value) > (most := _most_rows.get()):
                raise Refusal(f"the result has {len(value)} rows, above this program's limit of {most}; split it")
        except Refusal as refusal:
            return Outcome(REFUSED, str(refusal))
        except MemoryError:
            return Outcome(REFUSED, "there is not enough memory for this call; use smaller ranges or fewer samples")
        except Exception as fault:  # a host would turn it into text, which compares as greater than any number
            return Outcome(REFUSED, f"xlfad failed ({type(fault).__name__}: {fault}); please report this")
    reason = None
    if value is REFUSED:
        reason = f"{function.name} has no finite result for these inputs; check their units"
    elif isinstance(value, list) and any(cell is REFUSED for row in value for cell in row):
        reason = "; ".join([f"some cells of {function.name} have no result", *warnings])
    return Outcome(value, reason, tuple(warnings))


@contextmanager
def at_most_rows(rows: int) -> Iterator[None]:
    """Have calls refuse a taller table than a host can take. FAD_WHY then gives that reason too."""
    token = _most_rows.set(rows)
    try:
        yield
    finally:
        _most_rows.reset(token)


def _find(name: str) -> CellFunction:
    function = find_function(name.upper())
    if function is None:
        raise Refusal(f"{quoted(name)} is not an xlfad function; the nearest is {nearest(name, functions())}")
    return function


def _read(function: CellFunction, given: Sequence[object]) -> list[object]:
    fixed = function.arguments[:-1] if function.variadic else function.arguments
    extra = list(given[len(fixed) :])
    while extra and extra[-1] is None:
        extra.pop()
    if extra and not function.variadic:
        raise Refusal(f"{function.signature} takes at most {len(fixed)} arguments, not {len(fixed) + len(extra)}")
    values = [_read_one(argument, given[i] if i < len(given) else None) for i, argument in enumerate(fixed)]
    _require_matching_ranges(fixed, values)
    return values + [as_grid(value) for value in extra]


def _read_one(argument: Argument, value: object) -> object:
    grid = as_grid(value)
    if argument.optional and all(is_blank(cell) for row in grid for cell in row):
        return argument.default
    return argument.kind.read(argument.name, grid)


def _require_matching_ranges(arguments: Sequence[Argument], values: Sequence[object]) -> None:
    shapes = {
        argument.name: value.shape
        for argument, value in zip(arguments, values, strict=True)
        if isinstance(argument.kind, Numbers) and isinstance(value, np.ndarray)
    }
    if len(shapes) < 2:
        return
    listed = ", ".join(f"{name} is {rows} × {columns}" for name, (rows, columns) in shapes.items())
    try:
        rows, columns = np.broadcast_shapes(*shapes.values())
    except ValueError:
        raise Refusal(f"the ranges do not match: {listed}") from None
    if rows * columns > MAX_CELLS:
        raise Refusal(f"the result would have {rows * columns} cells, above the limit of {MAX_CELLS}: {listed}")
