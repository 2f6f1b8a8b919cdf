"""Mathematics: rounding, the elementary functions, sums of products and matrices."""

import math
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from functools import partial

from xlfad.hosts.headless.operands import (
    DIV,
    NUM,
    VALUE,
    Failed,
    Operand,
    Rows,
    across,
    each,
    finite,
    numbers_among,
    repeats,
    require_no_error,
    require_size,
    significant,
)
from xlfad.hosts.headless.operators import power
from xlfad.hosts.xlsx import Value

_EXACT = Context(prec=700)  # room for every digit of any double


def rounded(number: float, digits: float = 0.0, how: str = ROUND_HALF_UP) -> Decimal:
    """A number is rounded as it is written to 15 digits.

    >>> float(rounded(2.675, 2))
    2.68
    """
    step = Decimal(1).scaleb(-int(max(-330.0, min(digits, 330.0))))
    return Decimal(f"{number:.14e}").quantize(step, how, _EXACT)


def _round(how: str, number: float, digits: float = 0.0) -> float:
    scaled = number * 10**digits if 0 <= digits <= 15 else math.inf
    if how == ROUND_HALF_UP and abs(scaled) < 1e9 and abs(scaled % 1 - 0.5) > 1e-4:
        return round(scaled) / 10**digits  # far from a tie, the digits need not be written out
    return float(rounded(number, digits, how)) + 0.0


def _multiple(number: float, step: float, towards: Callable[[float], int]) -> float:
    """A multiple of `step`. 0.3 is three tenths, although 0.3/0.1 is just below 3."""
    return significant(towards(significant(number / step)) * step) if step else 0.0


def _ceiling(number: float, step: float) -> float:
    if number > 0 > step:
        raise Failed(NUM)
    return _multiple(number, step, math.ceil)


def _floor(number: float, step: float) -> float:
    if number > 0 > step or (number and not step):
        raise Failed(NUM if step else DIV)
    return _multiple(number, step, math.floor)


def _ceiling_math(number: float, step: float = 1.0, from_zero: bool = False) -> float:
    return _multiple(number, abs(step), math.floor if from_zero and number < 0 else math.ceil)


def _floor_math(number: float, step: float = 1.0, to_zero: bool = False) -> float:
    return _multiple(number, abs(step), math.ceil if to_zero and number < 0 else math.floor)


def _log(number: float, base: float = 10.0) -> float:
    if base == 1:
        raise Failed(DIV)
    return math.log10(number) / math.log10(base)


def _nearest_multiple(number: float, step: float) -> float:
    if number * step < 0:
        raise Failed(NUM)
    return _multiple(number, step, lambda count: math.floor(count + 0.5))


def _away_from_zero(odd: int, number: float) -> float:
    size = 2 * math.ceil((significant(abs(number)) - odd) / 2) + odd
    return float(-size if number < 0 else size)


def _atan2(x: float, y: float) -> float:
    if x == y == 0:
        raise Failed(DIV)
    return math.atan2(y + 0.0, x)


def _factorial(number: float) -> float:
    if not 0 <= number < 171:
        raise Failed(NUM)
    return float(math.factorial(int(number)))


def _sumproduct(*arrays: Rows) -> float:
    if len({(len(rows), len(rows[0])) for rows in arrays}) > 1:
        for rows in arrays:
            require_no_error(each(rows))
        raise Failed(VALUE)

    def product(*factors: Value) -> float:
        require_no_error(factors)
        return math.prod([factor if type(factor) is float else 0.0 for factor in factors])

    terms = arrays[0] if len(arrays) == 1 else across(product, arrays)
    assert isinstance(terms, list)
    alike = repeats([terms], len(terms))
    return math.fsum(numbers_among(each(terms[: len(terms) - alike]))) + alike * math.fsum(numbers_among(terms[-1]))


def _matrix(name: str, *arrays: Rows) -> Operand:
    import numpy as np

    complete = [len(numbers_among(each(rows))) == len(rows) * len(rows[0]) for rows in arrays]
    if not all(complete) or len(arrays[0][0]) != len(arrays[-1]):
        raise Failed(VALUE)
    require_size(len(arrays[0]), len(arrays[-1][0]))
    with np.errstate(all="ignore"):
        function = np.matmul if name == "matmul" else getattr(np.linalg, name)
        result = np.asarray(function(*(np.array(rows, dtype=float) for rows in arrays)))
    finite(float(np.abs(result).max()))
    return result.tolist()


_AS_IN_PYTHON = "sqrt exp log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh degrees radians gamma erfc"

FUNCTIONS: dict[str, Callable[..., Operand]] = {
    **{name.upper(): getattr(math, name) for name in _AS_IN_PYTHON.split()},
    "PI": lambda: math.pi,
    "ABS": abs,
    "SIGN": lambda number: float((number > 0) - (number < 0)),
    "LN": math.log,
    "LOG": _log,
    "POWER": power,
    "SQRTPI": lambda number: math.sqrt(number * math.pi),
    "COT": lambda number: 1 / math.tan(number),
    "SEC": lambda number: 1 / math.cos(number),
    "CSC": lambda number: 1 / math.sin(number),
    "COTH": lambda number: 1 / math.tanh(number),
    "ATAN2": _atan2,
    "FISHER": math.atanh,
    "FISHERINV": math.tanh,
    "ERF": lambda low, high=None: math.erf(low) if high is None else math.erf(high) - math.erf(low),
    "ERF.PRECISE": math.erf,
    "ERFC.PRECISE": math.erfc,
    "FACT": _factorial,
    "MOD": lambda number, divisor: number % divisor,
    "QUOTIENT": lambda number, divisor: float(math.trunc(significant(number / divisor))),
    "INT": lambda number: float(math.floor(number if number.is_integer() else significant(number))),
    "ROUND": partial(_round, ROUND_HALF_UP),
    "ROUNDUP": partial(_round, ROUND_UP),
    "ROUNDDOWN": partial(_round, ROUND_DOWN),
    "TRUNC": partial(_round, ROUND_DOWN),
    "MROUND": _nearest_multiple,
    "EVEN": partial(_away_from_zero, 0),
    "ODD": partial(_away_from_zero, 1),
    "CEILING": _ceiling,
    "FLOOR": _floor,
    "CEILING.MATH": _ceiling_math,
    "FLOOR.MATH": _floor_math,
    "DELTA": lambda one, other=0.0: float(one == other),
    "GESTEP": lambda number, step=0.0: float(number >= step),
    "SUMPRODUCT": _sumproduct,
    "MMULT": partial(_matrix, "matmul"),
    "MINVERSE": partial(_matrix, "inv"),
    "MDETERM": partial(_matrix, "det"),
}
