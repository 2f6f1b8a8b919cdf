"""The values that pass through a formula, and a spreadsheet's rules for converting and comparing them."""

import math
import re
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from operator import is_
from typing import TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.hosts.xlsx import Area, Cell, Value
from xlfad.hosts.xlsx.values import MAX_TEXT, display
from xlfad.hosts.xlsx.workbook import MAX_CELLS

MAX_WORK = 500_000_000  # in one function, over the elements of an array

Rows: TypeAlias = list[list[Value]]
Operand: TypeAlias = Value | Rows
Result: TypeAlias = Operand | Area

DIV, NA, NUM, REF, VALUE = map(CellError, ("#DIV/0!", "#N/A", "#NUM!", "#REF!", "#VALUE!"))

_PLAIN_NUMBER = re.compile(r" *([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?) *(%?) *")
_LOCAL_NUMBER = re.compile(
    r"(?=.*[0-9])(?:[-+0-9.,:/ ()$€£%\u00a0]|[ap]m|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)+", re.I
)
_SIGNS = ' !"#$%&()*,./:;?@[\\]^_`{|}~+<=>'  # in the order of Excel's help
_PRIMARY = dict.fromkeys([*b"-'", *range(0x300, 0x370)]) | {ord(sign): place for place, sign in enumerate(_SIGNS, 1)}
_TIES = {ord("'"): 0xFFFE, ord("-"): 0xFFFF}


class Uncalculable(Exception):
    """A formula that cannot be calculated here with confidence. The message completes "not calculated: ..."."""


class Failed(Exception):
    """Ends one operation, whose value is then this error."""

    def __init__(self, error: CellError) -> None:
        self.error = error


@dataclass(frozen=True)
class TracedError(CellError):
    """An error that knows where it arose: in another `cell`, in a `refusal`, or else in NA()."""

    cell: Cell | None = None
    refusal: str | None = None


GAP = TracedError("#N/A")
_ERRORS = frozenset({CellError, TracedError})


def to_number(value: Value) -> float:
    """
    >>> [to_number(value) for value in (None, True, " 50% ")]
    [0.0, 1.0, 0.5]
    """
    if type(value) is float:
        return value
    if isinstance(value, CellError):
        raise Failed(value)
    if not isinstance(value, str):
        return float(value or 0.0)
    if (number := as_number(value)) is not None:
        return finite(number)
    if may_be_number(value):
        raise Uncalculable(f'it takes the text "{value[:40]}" as a number or date, which depends on regional settings')
    raise Failed(VALUE)


def as_number(text: str) -> float | None:
    """The number that a text spells in every region, if any."""
    return float(match[1]) / (100 if match[2] else 1) if (match := _PLAIN_NUMBER.fullmatch(text)) else None


def may_be_number(text: str) -> bool:
    """Whether some regional settings would read a text as a number or a date."""
    return bool(_LOCAL_NUMBER.fullmatch(text[:100]))


def to_whole(value: Value) -> float:
    return float(math.trunc(to_number(value)))


def to_text(value: Value) -> str:
    """
    >>> [to_text(value) for value in (1 / 3, 1.5e-7, 1e20, 1e21)]
    ['0.333333333333333', '0.00000015', '100000000000000000000', '1E+21']
    """
    if isinstance(value, CellError):
        raise Failed(value)
    text = display(value)
    if isinstance(value, float) and "E" in text:
        digits, _, power = text.lstrip("-").replace(".", "").partition("E")
        exponent, sign = int(power), "-" * (value < 0)
        if 0 < exponent <= 20:
            return sign + digits.ljust(exponent + 1, "0")
        if -10 < exponent < 0 and len(digits) - exponent < 20:
            return f"{sign}0.{'0' * (-exponent - 1)}{digits}"
    return text


def to_flag(value: Value) -> bool:
    if type(value) is bool:
        return value
    if isinstance(value, str):
        if value.upper() not in ("TRUE", "FALSE"):
            raise Failed(VALUE)
        return value.upper() == "TRUE"
    return bool(to_number(value))


def finite(number: float) -> float:
    if not math.isfinite(number):
        raise Failed(NUM)
    return number


def within_length(text: str) -> str:
    if len(text) > MAX_TEXT:
        raise Failed(VALUE)
    return text


def significant(number: float) -> float:
    """A number to the 15 digits at which a spreadsheet compares and rounds."""
    return float(f"{number:.14e}")


@lru_cache(maxsize=4096)
def alphabetical(text: str) -> str:
    """A key for Excel's order of text: signs, digits, letters. Hyphens, apostrophes and accents only break a tie.

    >>> sorted(["b", "A-c", "ac", "_z", "1", "ab", "é", "ef"], key=alphabetical)
    ['_z', '1', 'ab', 'ac', 'A-c', 'b', 'é', 'ef']
    """
    letters = unicodedata.normalize("NFD", text.lower())
    return f"{letters.translate(_PRIMARY)}\0{letters.translate(_TIES)}"


def rank(value: float | bool | str) -> tuple[int, float, str]:
    """A key that orders as a spreadsheet does: numbers, then text in any letter case, then FALSE and TRUE."""
    if isinstance(value, str):
        return 1, 0.0, alphabetical(value)
    return (2, float(value), "") if isinstance(value, bool) else (0, significant(value), "")


def compare(one: Value, other: Value) -> int:
    """Below, at or above zero. A blank is the empty value of whatever it is compared with.

    >>> compare(0.1 + 0.2, 0.3), compare(None, ""), compare(1e99, "1")
    (0, 0, -1)
    """
    if type(one) is str and type(other) is str:
        one, other = alphabetical(one), alphabetical(other)
        return (one > other) - (one < other)
    if isinstance(one, CellError):
        raise Failed(one)
    if isinstance(other, CellError):
        raise Failed(other)
    other = (0.0 if one is None else type(one)()) if other is None else other
    left, right = rank(type(other)() if one is None else one), rank(other)
    return (left > right) - (left < right)


def as_rows(operand: Operand) -> Rows:
    return operand if isinstance(operand, list) else [[operand]]


def each(rows: Rows) -> list[Value]:
    """The values of an array, row by row."""
    count = repeats([rows], len(rows))
    return [value for row in rows[: len(rows) - count] for value in row] + rows[-1] * count


def without_blank_foot(arrays: Sequence[Rows]) -> list[Rows]:
    """Arrays of one height, less the blank rows that end them all. Whole columns are mostly such rows."""
    if any(value is not None for rows in arrays for value in rows[-1]):
        return list(arrays)
    count = repeats(arrays, max(map(len, arrays))) if len(set(map(len, arrays))) == 1 else 0
    return [rows[: len(rows) - count] for rows in arrays]


def require_no_error(values: Sequence[Value]) -> None:
    if not _ERRORS.isdisjoint(map(type, values)):
        raise Failed(next(value for value in values if isinstance(value, CellError)))


def numbers_among(values: Sequence[Value]) -> list[float]:
    """What SUM and its like take from a range: blanks, text and flags are passed over, and errors are not."""
    numbers = [value for value in values if type(value) is float]
    if len(numbers) < len(values):
        require_no_error(values)
    return numbers


def transposed(rows: Rows) -> Rows:
    return list(map(list, zip(*rows, strict=True)))


def first(operand: Operand) -> Value:
    return operand[0][0] if isinstance(operand, list) else operand


def require_size(height: float, width: float) -> None:
    if height * width > MAX_CELLS:
        raise Uncalculable(f"it needs an array of more than {MAX_CELLS:,} values")


def element(rows: Rows, row: int, column: int, beyond: Value = NA) -> Value:
    """One value of an array that is stretched: a single row or column repeats."""
    row, column = row if len(rows) > 1 else 0, column if len(rows[0]) > 1 else 0
    return rows[row][column] if row < len(rows) and column < len(rows[0]) else beyond


def across(function: Callable[..., Operand], operands: Sequence[Operand], cost: int = 1) -> Operand:
    """Apply a function of single values, to each element if some are arrays. Each call looks at `cost` values."""
    if list not in map(type, operands):
        try:
            return function(*operands)
        except Failed as failure:
            return failure.error
    arrays = [as_rows(operand) for operand in operands]
    height, width = max(len(rows) for rows in arrays), max(len(rows[0]) for rows in arrays)
    require_size(height, width)
    unlike = height - repeats(arrays, height)
    if unlike * width * cost > MAX_WORK:
        raise Uncalculable(f"it needs more than {MAX_WORK:,} steps")
    result: Rows = []
    for row in range(unlike):
        result.append([first(across(function, [element(rows, row, at) for rows in arrays])) for at in range(width)])
    return result + result[-1:] * (height - len(result))


def repeats(arrays: Sequence[Rows], height: int) -> int:
    """How many rows at the foot are, in every array, the very list above them. A whole column is mostly such rows."""
    tall = [rows for rows in arrays if len(rows) > 1]
    if not tall or any(len(rows) < height for rows in tall):
        return 0
    return height - 1 - max(bisect_left(rows, True, key=partial(is_, rows[-1])) for rows in tall)
