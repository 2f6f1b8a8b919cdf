"""Calling a spreadsheet function: across arrays, with converted arguments, guarded against the engine's faults."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.cell_values import CellValues
from xlfad.hosts.headless.corrections import CORRECTIONS
from xlfad.hosts.headless.lookups import LOOKUPS
from xlfad.hosts.headless.operands import (
    NUM,
    SKIPPED,
    VALUE,
    Argument,
    Failed,
    Operand,
    Uncalculable,
    across,
    as_rows,
    each,
    finite,
    to_flag,
    to_number,
    to_text,
    to_whole,
    within_length,
)
from xlfad.hosts.headless.text_formats import format_value
from xlfad.hosts.xlsx import Area, Cell, Value

_CONVERSIONS: dict[str, Callable[[Value], Value]] = {
    "n": to_number, "i": to_whole, "t": to_text, "b": to_flag, "v": lambda value: value,
}  # fmt: skip
_SUBTOTALS = ("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP")
_CONDITIONAL = ("COUNTIF", "COUNTIFS", "SUMIF", "SUMIFS", "AVERAGEIF", "AVERAGEIFS", "MINIFS", "MAXIFS")
_IGNORE_BLANKS = (*LOOKUPS, "MODE", "MODE.SNGL", "RANK", "RANK.EQ", "RANK.AVG", "CONCAT")
_TAKE_TEXT_AS_NUMBERS = ("SUM", "PRODUCT", "AVERAGE", "MIN", "MAX", "MEDIAN")


def apply(values: CellValues, name: str, kinds: str, arguments: Sequence[Argument]) -> Operand:
    """A function's value. An array where one value is expected gives an array of results."""
    places = [place for place, kind in enumerate(kinds) if kind in _CONVERSIONS and arguments[place] is not SKIPPED]

    def once(*singles: Value) -> Operand:
        given = list(arguments)
        for place, value in zip(places, singles, strict=True):
            given[place] = _CONVERSIONS[kinds[place]](value)
        if own := CORRECTIONS.get(name) or LOOKUPS.get(name):
            return _call_own(values, own, kinds, given, name in _IGNORE_BLANKS)
        return _call_engine(values, name, given)

    operands: list[Any] = [arguments[place] for place in places]
    return across(once, operands)


def _call_own(
    values: CellValues, function: Callable[..., Operand], kinds: str, given: list[Any], only_used: bool
) -> Operand:
    for place, argument in enumerate(given):
        if argument is SKIPPED:
            default = list(inspect.signature(function).parameters.values())[place].default
            if default is inspect.Parameter.empty:
                raise Uncalculable("it skips an argument that has no default")
            given[place] = default
        elif isinstance(argument, Area):
            given[place] = values.rows(values.used_part(argument) if only_used else argument)
        elif kinds[place] in "ra":
            given[place] = as_rows(argument)
    try:
        result = function(*given)
    except (OverflowError, ValueError):  # as `math` reports an argument outside a function's domain
        raise Failed(NUM) from None
    return finite(result) if isinstance(result, float) else within_length(result) if isinstance(result, str) else result


def _call_engine(values: CellValues, name: str, given: list[Any]) -> Operand:
    if name == "TEXT":
        return format_value(given[0], given[1], lambda number, code: values.engine.call(name, [number, code]))
    if name == "SUBTOTAL":
        name, given = _subtotal(values, given[0], given[1:])
    elif name in _CONDITIONAL:
        _guard_conditional(values, name, given)
    elif name in _TAKE_TEXT_AS_NUMBERS:  # text in a range is passed over, and text given directly is not
        given = [to_number(argument) if isinstance(argument, str) else argument for argument in given]
    result = values.engine.call(name, given)
    if not isinstance(result, CellError):
        return result
    if name == "CONVERT":
        raise Uncalculable("it gives CONVERT a unit that xlfad does not know")
    errors = (error for argument in given for error in _errors(values, argument))
    return next((error for error in errors if error.code == result.code), result)  # with its trace


def _errors(values: CellValues, argument: Any) -> list[CellError]:
    found = map(values.at, values.errors(argument)) if isinstance(argument, Area) else each(argument)
    return [value for value in found if isinstance(value, CellError)]


def _guard_conditional(values: CellValues, name: str, given: list[Any]) -> None:
    """The engine accepts ranges of unlike shapes, and leaves errors out of a sum."""
    summed: Any
    if name.startswith("COUNT") or (name.endswith("IF") and len(given) == 2):
        summed, conditions = None, given
    else:
        summed, conditions = (given[2], given[:2]) if name.endswith("IF") else (given[0], given[1:])
    areas = [*conditions[::2], *([] if summed is None else [summed])]
    for area in areas:
        if not isinstance(area, Area):
            raise Failed(area if isinstance(area, CellError) else VALUE)
    if len({(area.height, area.width) for area in areas}) > 1:
        raise Failed(VALUE)
    for criterion in conditions[1::2]:
        if isinstance(criterion, CellError) or str(criterion).lstrip("<>=").startswith("#"):
            raise Uncalculable(f"it gives {name} an error as its criterion")
    for cell in values.errors(summed) if summed else ():
        down, right = cell.row - summed.top, cell.column - summed.left
        alone = [Area.of(Cell(c.sheet, c.top + down, c.left + right)) if isinstance(c, Area) else c for c in conditions]
        if values.engine.call("COUNTIFS", alone):
            raise Failed(_errors(values, Area.of(cell))[0])


def _subtotal(values: CellValues, code: float, areas: list[Any]) -> tuple[str, list[Any]]:
    """SUBTOTAL passes over hidden rows and other subtotals, of which the engine knows nothing."""
    if not (1 <= code <= 11 or 101 <= code <= 111) or not all(isinstance(area, Area) for area in areas):
        raise Failed(VALUE)
    pieces: list[Any] = []
    for area in map(values.used_part, areas):
        sheet = values.workbook.sheets[area.sheet]
        hidden = [row for row in sheet.hidden_rows if area.top <= row <= area.bottom]
        if hidden and code < 100:
            raise Uncalculable("its SUBTOTAL is over hidden rows, and the file does not say which are filtered")
        inner = [
            cell for cell, formula in sheet.formulas.items() if area.holds(cell) and "SUBTOTAL(" in formula.text.upper()
        ]
        for column in range(area.left, area.right + 1):
            top = area.top
            for gap in sorted({*hidden, *(cell.row for cell in inner if cell.column == column), area.bottom + 1}):
                if top < gap:
                    pieces.append(Area.of(Cell(area.sheet, top, column), gap - top))
                top = gap + 1
    return _SUBTOTALS[int(code) % 100 - 1], pieces or [None]
