"""Functions that stand in for the engine's own, where those are missing or give other answers than a spreadsheet."""

import math
from collections import Counter
from collections.abc import Callable

import numpy as np

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.operands import (
    DIV,
    GAP,
    NA,
    NUM,
    VALUE,
    Failed,
    Operand,
    Rows,
    each,
    finite,
    require_size,
    significant,
    to_number,
    to_text,
)
from xlfad.hosts.headless.operators import BINARY, is_error, power
from xlfad.hosts.xlsx import Value
from xlfad.hosts.xlsx.values import MAX_TEXT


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


def _numbers(*arrays: Rows) -> list[tuple[float | None, ...]]:
    """The values of arrays of one shape, side by side, with None for whatever is not a number."""
    if error := next((v for rows in arrays for row in rows for v in row if isinstance(v, CellError)), None):
        raise Failed(error)
    lines = ([v if isinstance(v, float) else None for row in rows for v in row] for rows in arrays)
    return list(zip(*lines, strict=False))


def _listed(*arrays: Rows) -> list[float]:
    return [number for rows in arrays for (number,) in _numbers(rows) if number is not None]


def _mode(*arrays: Rows) -> float:
    """The engine takes numbers within 1e-12 for equal, here and in RANK and DELTA."""
    for number, times in Counter(_listed(*arrays)).most_common(1):
        if times > 1:
            return number
    raise Failed(NA)


def _rank(number: float, rows: Rows, rising: bool = False, ties: float = 0.0) -> float:
    numbers = _listed(rows)
    if number not in numbers:
        raise Failed(NA)
    ahead = sum(other < number if rising else other > number for other in numbers)
    return 1 + ahead + ties * (numbers.count(number) - 1)


def _sumproduct(*arrays: Rows) -> float:
    terms = _numbers(*arrays)
    if len({(len(rows), len(rows[0])) for rows in arrays}) > 1:
        raise Failed(VALUE)
    return math.fsum(math.prod(factors) for factors in terms if all(factors))  # type: ignore[arg-type]


def _sumxmy2(xs: Rows, ys: Rows) -> float:
    if len(xs) * len(xs[0]) != len(ys) * len(ys[0]):
        raise Failed(NA)
    squares = [(x - y) ** 2 for x, y in _numbers(xs, ys) if x is not None and y is not None]
    if not squares:
        raise Failed(DIV)
    return math.fsum(squares)


def _matrix(function: Callable[..., object], *arrays: Rows) -> Operand:
    square = len(arrays) == 1
    if len(arrays[0][0]) != len(arrays[-1]) or any((None,) in _numbers(rows) for rows in arrays):
        raise Failed(VALUE)
    require_size(len(arrays[0]), len(arrays[0] if square else arrays[1][0]))
    with np.errstate(all="ignore"):
        result = np.asarray(function(*(np.array(rows, dtype=float) for rows in arrays)))
    finite(float(np.abs(result).max()))
    return result.tolist()


def _sequence(rows: float = 1.0, columns: float = 1.0, start: float = 1.0, step: float = 1.0) -> Rows:
    if rows < 1 or columns < 1:
        raise Failed(VALUE)
    require_size(rows, columns)
    return [[finite(start + (r * columns + c) * step) for c in range(int(columns))] for r in range(int(rows))]


def _require_room(length: float) -> None:
    if not 0 <= length <= MAX_TEXT:
        raise Failed(VALUE)


def _repeat(text: str, times: float) -> str:
    _require_room(len(text) * times)
    return text * int(times) if text else ""


def _substitute(text: str, old: str, new: str, instance: float | None = None) -> str:
    if instance is not None and instance < 1:
        raise Failed(VALUE)
    pieces = text.split(old) if old else [text]
    if instance is None:
        _require_room(len(text) + (len(pieces) - 1) * (len(new) - len(old)))
        return new.join(pieces)
    return (
        text if instance >= len(pieces) else old.join(pieces[: int(instance)]) + new + old.join(pieces[int(instance) :])
    )


def _replace(text: str, start: float, count: float, new: str) -> str:
    if start < 1 or count < 0:
        raise Failed(VALUE)
    return text[: int(start) - 1] + new + text[int(start + count) - 1 :]


def _join(separator: str, skip_empty: bool, *arrays: Rows) -> str:
    texts = [text for rows in arrays for value in each(rows) if (text := to_text(value)) or not skip_empty]
    _require_room(sum(map(len, texts)) + len(separator) * max(len(texts) - 1, 0))
    return separator.join(texts)


def _unless_error(value: Value, otherwise: Value) -> Value:
    return value if isinstance(value, CellError) else otherwise


CORRECTIONS: dict[str, Callable[..., Operand]] = {
    "TRUE": lambda: True,
    "FALSE": lambda: False,
    "NA": lambda: GAP,
    "NOT": lambda flag: not flag,
    "ISBLANK": lambda value: value is None,
    "ISERROR": is_error,
    "ISERR": lambda value: is_error(value) and not is_error(value, "#N/A"),
    "ISNA": lambda value: is_error(value, "#N/A"),
    "ISNUMBER": lambda value: isinstance(value, float),
    "ISTEXT": lambda value: isinstance(value, str),
    "ISNONTEXT": lambda value: not isinstance(value, str),
    "ISLOGICAL": lambda value: isinstance(value, bool),
    "N": lambda value: _unless_error(value, float(value) if isinstance(value, float | bool) else 0.0),
    "T": lambda value: _unless_error(value, value if isinstance(value, str) else ""),
    "POWER": power,
    "INT": lambda number: float(math.floor(number if number.is_integer() else significant(number))),
    "CEILING": _ceiling,
    "FLOOR": _floor,
    "CEILING.MATH": _ceiling_math,
    "FLOOR.MATH": _floor_math,
    "LOG": _log,
    "GAMMA": math.gamma,
    "COTH": lambda number: BINARY["/"](1.0, math.tanh(number)),
    "FISHERINV": math.tanh,
    "DELTA": lambda one, other=0.0: float(one == other),
    "MODE": _mode,
    "MODE.SNGL": _mode,
    "RANK": _rank,
    "RANK.EQ": _rank,
    "RANK.AVG": lambda number, rows, rising=False: _rank(number, rows, rising, ties=0.5),
    "SUMPRODUCT": _sumproduct,
    "SUMXMY2": _sumxmy2,
    "MMULT": lambda left, right: _matrix(np.matmul, left, right),
    "MINVERSE": lambda rows: _matrix(np.linalg.inv, rows),
    "MDETERM": lambda rows: _matrix(np.linalg.det, rows),
    "SEQUENCE": _sequence,
    "TRANSPOSE": lambda rows: [list(column) for column in zip(*rows, strict=True)],
    "UPPER": str.upper,
    "LOWER": str.lower,
    "VALUE": to_number,
    "REPT": _repeat,
    "SUBSTITUTE": _substitute,
    "REPLACE": _replace,
    "CONCATENATE": lambda *texts: "".join(texts),
    "CONCAT": lambda *arrays: _join("", True, *arrays),
    "TEXTJOIN": _join,
}
