"""COUNTIF and its relatives."""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.blocks import ValueBlock, loosely, order
from xlfad.hosts.headless.functions.wildcards import has_wildcards, pattern
from xlfad.hosts.headless.operands import (
    VALUE,
    Failed,
    Operand,
    Uncalculable,
    as_number,
    may_be_number,
    numbers_among,
    require_size,
    to_number,
)
from xlfad.hosts.headless.operators import COMPARISONS
from xlfad.hosts.xlsx import Value
from xlfad.hosts.xlsx.values import STORABLE_ERRORS

Test: TypeAlias = Callable[[Value], bool]

_CRITERION = re.compile(r"(<>|<=|>=|<|>|=|)(.*)", re.DOTALL)


@lru_cache(maxsize=1024, typed=True)
def _test(criterion: Value) -> Test:
    """
    >>> [_test("<>2")(value) for value in (2.0, 3.0, "2", None)]
    [False, True, True, True]
    """
    if isinstance(criterion, CellError) or str(criterion).lstrip("<>=").upper() in STORABLE_ERRORS:
        raise Uncalculable("it has an error as its criterion, on which spreadsheet programs disagree")
    if not isinstance(criterion, str):
        return _equal(0.0 if criterion is None else criterion)
    symbol, text = _CRITERION.findall(criterion)[0]
    if not text and symbol in ("", "=", "<>"):
        return {"": lambda v: v is None or v == "", "=": lambda v: v is None, "<>": lambda v: v is not None}[symbol]
    target = _target(text)
    if symbol in ("", "="):
        return _equal(target)
    if symbol == "<>":  # text that spells the number is both equal and unequal to it
        equal = _equal(target)
        return lambda value: (isinstance(target, float) and isinstance(value, str)) or not equal(value)
    if not text:
        return lambda _: False
    if isinstance(target, str) and may_be_number(target):
        to_number(target)
    holds, kind, limit = COMPARISONS[symbol], type(target), order(target)
    return lambda value: type(value) is kind and holds(order(value) if kind is str else value, limit)


def _target(text: str) -> float | str | bool:
    if (number := as_number(text)) is not None:
        return number
    word = text.upper()
    return word == "TRUE" if word in ("TRUE", "FALSE") else text


def _equal(target: float | str | bool) -> Test:
    if isinstance(target, bool):
        return lambda value: value is target
    if isinstance(target, float):
        return lambda value: (
            value == target if type(value) is float else type(value) is str and as_number(value) == target
        )
    word, doubtful = target.lower(), may_be_number(target)
    matches: Callable[[str], object] = pattern(target).fullmatch if has_wildcards(target) else word.__eq__

    def test(value: Value) -> bool:
        if doubtful and type(value) is float:
            to_number(target)  # which says that it depends on regional settings
        return type(value) is str and bool(matches(value.lower()))

    return test


def _key(criterion: Value) -> object:
    """What the cells that meet a criterion are indexed by, if it is a plain equality."""
    if not isinstance(criterion, str):
        return criterion
    symbol, text = _CRITERION.findall(criterion)[0]
    target = _target(text)
    if (
        symbol not in ("", "=")
        or not text
        or (isinstance(target, str) and (has_wildcards(text) or may_be_number(text)))
    ):
        return None
    return loosely(target)


def _select(conditions: Sequence[Any], *others: ValueBlock) -> tuple[Sequence[int], int, tuple[int, int]]:
    """The places that meet every condition in the part in use, how many blanks beyond it do, and that part's shape."""
    blocks, tests = [*conditions[::2], *others], [_test(criterion) for criterion in conditions[1::2]]
    if len({(block.height, block.width) for block in blocks}) > 1:
        raise Failed(VALUE)
    height, width = map(max, zip(*(block.used for block in blocks), strict=True))
    require_size(height, width)
    places: Sequence[int] = range(height * width)
    for block, key in zip(blocks, map(_key, conditions[1::2]), strict=False):
        if key is not None:
            places = min(places, block.padded(height, width).candidates(key), key=len)
    for block, test in zip(blocks, tests, strict=False):
        values = block.padded(height, width).values
        places = [place for place in places if test(values[place])]
    beyond = blocks[0].height * blocks[0].width - height * width
    return places, beyond * all(test(None) for test in tests), (height, width)


def _count(*conditions: Any) -> float:
    places, beyond, _ = _select(conditions)
    return float(len(places) + beyond)


def _where(total: Callable[[list[float]], float]) -> Callable[..., float]:
    def function(block: ValueBlock, *conditions: Any) -> float:
        places, _, shape = _select(conditions, block)
        values = block.padded(*shape).values
        return total(numbers_among([values[place] for place in places]))

    return function


_sum = _where(math.fsum)
_average = _where(lambda numbers: math.fsum(numbers) / len(numbers))

FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "COUNTBLANK": lambda block: _count(block, ""),
    "COUNTIF": _count,
    "COUNTIFS": _count,
    "SUMIF": lambda block, criterion, summed=None: _sum(summed or block, block, criterion),
    "SUMIFS": _sum,
    "AVERAGEIF": lambda block, criterion, summed=None: _average(summed or block, block, criterion),
    "AVERAGEIFS": _average,
    "MINIFS": _where(lambda numbers: min(numbers, default=0.0)),
    "MAXIFS": _where(lambda numbers: max(numbers, default=0.0)),
}
