"""Calling a spreadsheet function: with converted arguments, and once for each element where an array stands for one."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from math import isfinite, prod
from operator import call
from typing import Any, NamedTuple

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless import references, signatures, steps
from xlfad.hosts.headless.blocks import ValueBlock
from xlfad.hosts.headless.cell_values import CellValues
from xlfad.hosts.headless.functions import (
    arrays,
    conditions,
    delegated,
    finance,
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
    numbers_among,
    to_flag,
    to_number,
    to_text,
    to_whole,
    within_length,
)
from xlfad.hosts.headless.steps import Step
from xlfad.hosts.xlsx import Area, Value

_ENGINE_COST = 1000  # values that could be looked at in the time of one call
_FAMILIES = (arrays, conditions, delegated, finance, logic, lookups, mathematics, regression, statistics, text)
_OWN: dict[str, Callable[..., Operand]] = {name: own for family in _FAMILIES for name, own in family.FUNCTIONS.items()}


def _same(value: Any) -> Any:
    return value


def _listed(values: CellValues, given: Result) -> list[Value] | Value:
    return values.listed(given) if isinstance(given, Area) else each(given) if isinstance(given, list) else given


def _sample(values: CellValues, given: Result) -> list[float]:
    """Text and flags in a range are passed over. Given directly, they are converted."""
    if isinstance(given, (Area, list)):
        return numbers_among(each(given) if isinstance(given, list) else values.listed(given))
    return [] if given is None else [to_number(given)]


def _rows(values: CellValues, given: Result) -> Rows:
    return values.rows(given) if isinstance(given, Area) else as_rows(given)


def _block(values: CellValues, given: Result) -> ValueBlock:
    if isinstance(given, CellError):
        raise Failed(given)
    return values.block(given) if isinstance(given, Area) else ValueBlock.of(as_rows(given))


def _area(_: CellValues, given: Result) -> Area:
    if not isinstance(given, Area):
        raise Failed(given if isinstance(given, CellError) else VALUE)
    return given


def _cells(values: CellValues, given: Result) -> ValueBlock:
    return values.block(_area(values, given))


SINGLE_KINDS: dict[str, Callable[[Value], Value]] = {
    "n": to_number, "i": to_whole, "t": to_text, "b": to_flag, "v": _same,
}  # fmt: skip
_RANGE_KINDS: dict[str, Callable[[CellValues, Result], object]] = {
    "s": _sample, "r": _listed, "w": _rows, "a": _rows, "k": _block, "c": _cells, "p": _area,
}  # fmt: skip


ONE_CELL: dict[str, Callable[[Value], object]] = {
    "s": lambda value: [value] if type(value) is float else numbers_among([value]),
    "r": lambda value: [value],
}


class CompiledArgument(NamedTuple):
    """`step` is None if the argument is left empty. For a range of `one_cell` it gives the value, not the area."""

    kind: str
    step: Step | None
    one_cell: bool = False


def bind(values: CellValues, name: str, arguments: Sequence[CompiledArgument]) -> Step:
    """The step that calls a function."""
    function, kinds = _function(values, name), [argument.kind for argument in arguments]
    sources: list[Step] = []
    conversions: list[Callable[[Any], Any]] = []
    for place, (kind, step, one_cell) in enumerate(arguments):
        convert: Callable[[Any], Any] = (ONE_CELL if one_cell else SINGLE_KINDS).get(kind) or partial(
            _RANGE_KINDS[kind], values
        )
        if step is None and signatures.empty_means_default(name, place):
            step, convert = steps.constant(_default(function, place)), _same
        sources.append(step or _empty(name, kind))
        conversions.append(partial(_no_flag, name, convert) if name in signatures.TOOLPAK else convert)
    if name in ("SUMIF", "AVERAGEIF") and arguments[2:] and arguments[2].step:
        sources[2] = _shaped_as(values, sources[0], sources[2])
    only = sources[0] if len(sources) == 1 else None
    singles = [place for place, kind in enumerate(kinds) if kind in SINGLE_KINDS]

    def checked(given: Iterable[Any]) -> Operand:
        try:
            result = function(*given)
            if type(result) is float:
                return result if isfinite(result) else NUM
            return within_length(result) if type(result) is str else result
        except Failed as failure:
            return failure.error
        except (OverflowError, ValueError):  # as `math` reports an argument outside a function's domain
            return NUM
        except ZeroDivisionError:
            return DIV

    def once(given: list[Any], *elements: Value) -> Operand:
        for place, value in zip(singles, elements, strict=True):
            given[place] = conversions[place](value)
        return checked(given)

    def for_each_element(given: list[Any]) -> Operand:
        if name in arrays.FUNCTIONS or name in ("LINEST", "TREND"):
            raise Uncalculable(f"it gives {name} an array where xlfad takes one value")
        try:
            ready = [value if place in singles else conversions[place](value) for place, value in enumerate(given)]
        except Failed as failure:
            return failure.error
        cost = _ENGINE_COST if name not in _OWN else sum(map(_cost, ready, kinds))
        return across(partial(once, ready), [given[place] for place in singles], cost)

    def run(down: int) -> Operand:
        given = [only(down)] if only else [source(down) for source in sources]
        for place in singles:
            if type(given[place]) is list:
                return for_each_element(given)
        return checked(map(call, conversions, given))

    return run


def _cost(argument: Any, kind: str) -> int:
    """How many values a call may have to look at. A lookup has an index."""
    if kind in "sr" and isinstance(argument, list):
        return len(argument)
    if kind in "wa" and isinstance(argument, list):
        return len(argument) * len(argument[0])
    return prod(argument.used) if kind == "c" and argument else 1


def _default(function: Callable[..., Operand], place: int) -> object:
    return list(inspect.signature(function).parameters.values())[place].default


def _empty(name: str, kind: str) -> Step:
    if kind in "akcp" or name in signatures.TOOLPAK:
        raise Uncalculable(f"it leaves an argument of {name} empty, on which spreadsheet programs disagree")
    return steps.constant(None if kind in "tw" or name == "CONCAT" else 0.0)


def _no_flag(name: str, convert: Callable[[Value], Value], value: Value) -> Value:
    if isinstance(value, bool):
        raise Uncalculable(f"it gives {name} TRUE or FALSE, on which spreadsheet programs disagree")
    return convert(value)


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
