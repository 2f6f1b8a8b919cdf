"""The operators, and the functions that choose among their arguments."""

from collections.abc import Callable
from operator import eq, ge, gt, le, lt, mul, ne
from typing import Any, TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.operands import (
    DIV,
    NA,
    NUM,
    VALUE,
    Failed,
    compare,
    finite,
    significant,
    to_flag,
    to_number,
    to_text,
    to_whole,
    within_length,
)
from xlfad.hosts.xlsx import Value


def add(one: float, other: float) -> float:
    """Numbers that are opposite to 15 digits cancel. The sum may be infinite."""
    total = one + other
    return 0.0 if abs(total) < 1e-14 * abs(one) and significant(one) == -significant(other) else total


def divide(one: float, other: float) -> float:
    if other == 0:
        raise Failed(DIV)
    return one / other


def power(base: float, exponent: float) -> float:
    if base == 0 and exponent <= 0:
        raise Failed(DIV if exponent else NUM)
    if base < 0 and not exponent.is_integer():
        raise Failed(NUM)
    try:
        return base**exponent
    except OverflowError:
        raise Failed(NUM) from None


UNARY: dict[str, Callable[[Value], Value]] = {
    "+": lambda a: a,
    "-": lambda a: 0.0 - to_number(a),
    "%": lambda a: to_number(a) / 100,
}


def _ordering(holds: Callable[[float, float], bool]) -> Callable[[float, float], bool]:
    def on_numbers(one: float, other: float) -> bool:
        if one != other and abs(one - other) < 1e-13 * abs(one):
            return holds(significant(one), significant(other))
        return holds(one, other)

    return on_numbers


def _on_any(on_numbers: Callable[[float, float], float]) -> Callable[[Value, Value], Value]:
    return lambda a, b: finite(on_numbers(to_number(a), to_number(b)))


def _comparison(holds: Callable[[float, float], bool]) -> Callable[[Value, Value], Value]:
    return lambda a, b: holds(compare(a, b), 0)


_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": add, "-": lambda a, b: add(a, -b), "*": mul, "/": divide, "^": power,
}  # fmt: skip
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {"=": eq, "<>": ne, "<": lt, "<=": le, ">": gt, ">=": ge}
BINARY: dict[str, Callable[[Value, Value], Value]] = {
    **{symbol: _on_any(function) for symbol, function in _ARITHMETIC.items()},
    **{symbol: _comparison(holds) for symbol, holds in COMPARISONS.items()},
    "&": lambda a, b: within_length(to_text(a) + to_text(b)),
}
ON_NUMBERS: dict[str, Callable[[float, float], Any]] = {  # the same for two numbers, but not checked for overflow
    **_ARITHMETIC,
    **{symbol: _ordering(holds) for symbol, holds in COMPARISONS.items()},
}

# A choice asks for the values of as few arguments as it needs, and returns the place of the one that is its result.
Ask: TypeAlias = Callable[[int], Value]


def _choose(ask: Ask, count: int) -> int:
    place = int(to_whole(ask(0)))
    if not 1 <= place < count:
        raise Failed(VALUE)
    return place


def _ifs(ask: Ask, count: int) -> int:
    for place in range(0, count, 2):
        if to_flag(ask(place)):
            return place + 1
    raise Failed(NA)


def _switch(ask: Ask, count: int) -> int:
    for place in range(1, count - 1, 2):
        if compare(ask(0), ask(place)) == 0:
            return place + 1
    if count % 2:
        raise Failed(NA)
    return count - 1


def is_error(value: Value, code: str | None = None) -> bool:
    return isinstance(value, CellError) and code in (None, value.code)


CHOICES: dict[str, Callable[[Ask, int], int]] = {
    "IF": lambda ask, _: 1 if to_flag(ask(0)) else 2,
    "IFERROR": lambda ask, _: int(is_error(ask(0))),
    "IFNA": lambda ask, _: int(is_error(ask(0), "#N/A")),
    "CHOOSE": _choose,
    "IFS": _ifs,
    "SWITCH": _switch,
}
