"""COUNTIF and its relatives."""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import compress
from typing import Any, TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.blocks import Block, order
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
from xlfad.hosts.headless.operators import COMPARISONS, is_error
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
    if isinstance(target, CellError):
        raise Uncalculable("its criterion puts errors in order")
    if not text:
        return lambda _: False
    if isinstance(target, str) and may_be_number(target):
        to_number(target)
    holds, kind, limit = COMPARISONS[symbol], type(target), order(target)
    return lambda value: type(value) is kind and holds(order(value), limit)


def _target(text: str) -> float | str | bool | CellError:
    if (number := as_number(text)) is not None:
        return number
    word = text.upper()
    return word == "TRUE" if word in ("TRUE", "FALSE") else CellError(word) if word in STORABLE_ERRORS else text


def _equal(target: float | str | bool | CellError) -> Test:
    if isinstance(target, CellError):
        return lambda value: is_error(value, target.code)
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


def _select(conditions: Sequence[Any], *others: Block) -> tuple[list[bool], int, tuple[int, int]]:
    """Which cells of the part in use meet every condition, how many blank ones beyond it do, and that part's shape."""
    blocks, tests = [*conditions[::2], *others], [_test(criterion) for criterion in conditions[1::2]]
    if len({(block.height, block.width) for block in blocks}) > 1:
        raise Failed(VALUE)
    height, width = map(max, zip(*(block.used for block in blocks), strict=True))
    require_size(height, width)
    chosen = list(map(tests[0], blocks[0].padded(height, width)))
    for block, test in zip(blocks[1:], tests[1:], strict=False):
        chosen = [met and test(value) for met, value in zip(chosen, block.padded(height, width), strict=True)]
    beyond = blocks[0].height * blocks[0].width - height * width
    return chosen, beyond * all(test(None) for test in tests), (height, width)


def _count(*conditions: Any) -> float:
    chosen, beyond, _ = _select(conditions)
    return float(sum(chosen) + beyond)


def _where(total: Callable[[list[float]], float]) -> Callable[..., float]:
    def function(block: Block, *conditions: Any) -> float:
        chosen, _, shape = _select(conditions, block)
        return total(numbers_among(list(compress(block.padded(*shape), chosen))))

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
