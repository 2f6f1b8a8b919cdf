"""Calling a spreadsheet function: with converted arguments, and once for each element where an array stands for one."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless import references, signatures, steps
from xlfad.hosts.headless.blocks import Block
from xlfad.hosts.headless.cell_values import CellValues
from xlfad.hosts.headless.functions import (
    arrays,
    conditions,
    delegated,
    logic,
    lookups,
    mathematics,
    regression,
    statistics,
    text,
)
from xlfad.hosts.headless.operands import (
    DIV,
    NUM,
    VALUE,
    Failed,
    Operand,
    Result,
    Rows,
    Uncalculable,
    across,
    as_rows,
    each,
    finite,
    numbers_among,
    to_flag,
    to_number,
    to_text,
    to_whole,
    within_length,
)
from xlfad.hosts.headless.steps import Step
from xlfad.hosts.xlsx import Area, Value

_FAMILIES = (arrays, conditions, logic, lookups, mathematics, regression, statistics, text)
_OWN: dict[str, Callable[..., Operand]] = {name: own for family in _FAMILIES for name, own in family.FUNCTIONS.items()}


def _same(value: Any) -> Any:
    return value


def _listed(values: CellValues, given: Result) -> list[Value] | Value:
    return values.listed(given) if isinstance(given, Area) else each(given) if isinstance(given, list) else given


def _sample(values: CellValues, given: Result) -> list[float]:
    """Text and flags in a range are passed over. Given directly, they are converted."""
    found = _listed(values, given)
    return numbers_among(found) if isinstance(found, list) else [] if found is None else [to_number(found)]


def _rows(values: CellValues, given: Result) -> Rows:
    return values.rows(given) if isinstance(given, Area) else as_rows(given)


def _block(values: CellValues, given: Result) -> Block:
    if isinstance(given, CellError):
        raise Failed(given)
    return values.block(given) if isinstance(given, Area) else Block.of(as_rows(given))


def _area(_: CellValues, given: Result) -> Area:
    if not isinstance(given, Area):
        raise Failed(given if isinstance(given, CellError) else VALUE)
    return given


def _cells(values: CellValues, given: Result) -> Block:
    return values.block(_area(values, given))


SINGLE_KINDS: dict[str, Callable[[Value], Value]] = {
    "n": to_number, "i": to_whole, "t": to_text, "b": to_flag, "v": _same,
}  # fmt: skip
_RANGE_KINDS: dict[str, Callable[[CellValues, Result], object]] = {
    "s": _sample, "r": _listed, "w": _rows, "a": _rows, "k": _block, "c": _cells, "p": _area,
}  # fmt: skip


def bind(values: CellValues, name: str, kinds: str, arguments: Sequence[Step | None]) -> Step:
    """The step that calls a function. An argument that is left empty is None."""
    function = _function(values, name)
    sources, conversions = [], []
    for place, (kind, argument) in enumerate(zip(kinds, arguments, strict=True)):
        convert = SINGLE_KINDS.get(kind) or partial(_RANGE_KINDS[kind], values)
        if argument is None and signatures.empty_means_default(name, place):
            argument, convert = (
                steps.constant(list(inspect.signature(function).parameters.values())[place].default),
                _same,
            )
        sources.append(argument or steps.constant(None if kind in "tw" or name == "CONCAT" else 0.0))
        conversions.append(convert)
    if name in ("SUMIF", "AVERAGEIF") and arguments[2:] and arguments[2]:
        sources[2] = _shaped_as(values, sources[0], sources[2])
    singles = [place for place, kind in enumerate(kinds) if kind in SINGLE_KINDS]
    pairs = list(zip(conversions, sources, strict=True))
    lifted = [conversions[place] for place in singles]
    eager = [(_same if place in singles else convert, source) for place, (convert, source) in enumerate(pairs)]

    def once(given: list[Any], *elements: Value) -> Operand:
        for place, convert, value in zip(singles, lifted, elements, strict=True):
            given[place] = convert(value)
        try:
            result = function(*given)
        except (OverflowError, ValueError):  # as `math` reports an argument outside a function's domain
            return NUM
        except ZeroDivisionError:
            return DIV
        return finite(result) if type(result) is float else within_length(result) if type(result) is str else result

    def run(down: int) -> Operand:
        try:
            given: list[Any] = [convert(source(down)) for convert, source in eager]
            elements = [given[place] for place in singles]
            if list not in map(type, elements):
                return once(given, *elements)
        except Failed as failure:
            return failure.error
        if name in arrays.FUNCTIONS or name in ("LINEST", "TREND"):
            raise Uncalculable(f"it gives {name} an array where xlfad takes one value")
        return across(partial(once, given), elements)

    return run


def _function(values: CellValues, name: str) -> Callable[..., Operand]:
    if name == "SUBTOTAL":
        return partial(statistics.subtotal, values)
    return _OWN.get(name) or delegated.function(values.engine, name)


def _shaped_as(values: CellValues, model: Step, summed: Step) -> Step:
    """SUMIF takes only the first cell of the range to sum, and the shape from the range that it tests."""

    def run(down: int) -> Area:
        shape = _area(values, model(down))
        area = references.offset(_area(values, summed(down)), 0, 0, shape.height, shape.width)
        values.require([area])
        return area

    return steps.caught(run)
