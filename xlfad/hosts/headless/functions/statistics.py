"""Sums, counts and the statistics of one sample. Too few numbers divide by zero, which gives #DIV/0!."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import chain
from typing import TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.cell_values import CellValues
from xlfad.hosts.headless.functions.logic import Listed
from xlfad.hosts.headless.operands import (
    NA,
    NUM,
    VALUE,
    Failed,
    Operand,
    Uncalculable,
    numbers_among,
    significant,
    to_number,
)
from xlfad.hosts.headless.operators import add
from xlfad.hosts.xlsx import Area, Cell, Value

Sample: TypeAlias = list[float]

_SUBTOTALS = ("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP")


def mean(sample: Sequence[float]) -> float:
    return math.fsum(sample) / len(sample)


def deviations(sample: Sequence[float]) -> Sample:
    """From the mean. Equal numbers have none at all."""
    middle = mean(sample) if len(set(sample)) != 1 else sample[0]
    return [number - middle for number in sample]


def _sum(sample: Sample) -> float:
    """The last number may cancel the rest, as it may with `+`."""
    return add(math.fsum(sample[:-1]), sample[-1]) if sample else 0.0


def _moment(sample: Sample, order: int) -> float:
    return math.fsum(deviation**order for deviation in deviations(sample))


def _variance(sample: Sample) -> float:
    return _moment(sample, 2) / (len(sample) - 1)


def _skew(sample: Sample) -> float:
    n = len(sample)
    return n / ((n - 1) * (n - 2)) * _moment(sample, 3) / _variance(sample) ** 1.5


def _kurtosis(sample: Sample) -> float:
    n = len(sample)
    fourth = n * (n + 1) / (n - 1) * _moment(sample, 4) / _variance(sample) ** 2
    return (fourth - 3 * (n - 1) ** 2) / ((n - 2) * (n - 3))


def _above(sample: Sample, limit: float = -math.inf) -> Sample:
    if not sample or min(sample) <= limit:
        raise Failed(NUM)
    return sample


def _mode(sample: Sample) -> float:
    for number, times in Counter(sample).most_common(1):
        if times > 1:
            return number
    raise Failed(NA)


def _at_rank(sample: Sample, place: float) -> float:
    """The number at a place in rising order, counted from 1, or on the straight line between two."""
    place = significant(place)
    if not 1 <= place <= len(sample):
        raise Failed(NUM)
    ordered, below = sorted(sample), int(place)
    return ordered[below - 1] + ((place - below) * (ordered[below] - ordered[below - 1]) if place > below else 0.0)


def _whole_rank(place: float) -> float:
    if not significant(place).is_integer():
        raise Uncalculable("it asks for a rank that is not a whole number, on which spreadsheet programs disagree")
    return significant(place)


def _percentile(sample: Sample, share: float) -> float:
    if not 0 <= share <= 1:
        raise Failed(NUM)
    return _at_rank(sample, 1 + share * (len(sample) - 1))


def _percentile_between(sample: Sample, share: float) -> float:
    return _at_rank(sample, share * (len(sample) + 1))


def _trimmed_mean(sample: Sample, share: float) -> float:
    if not 0 <= share < 1:
        raise Failed(NUM)
    cut = int(significant(len(sample) * share) / 2)
    return mean(sorted(_above(sample))[cut : len(sample) - cut])


def _rank(number: float, listed: Listed, rising: bool = False, ties: float = 0.0) -> float:
    values = listed if isinstance(listed, list) else [listed]
    sample = [value for value in values if type(value) is float]
    if any(issubclass(kind, CellError) for kind in set(map(type, values))):
        raise Uncalculable("it ranks among errors, on which spreadsheet programs disagree")
    if number not in sample:
        raise Failed(NA)
    ahead = sum(map(number.__gt__ if rising else number.__lt__, sample))
    return 1 + ahead + ties * (sample.count(number) - 1)


def _count(*arguments: Listed) -> float:
    """Errors are passed over. A flag, or text that spells a number, counts only if it is given directly."""

    def direct(value: Value) -> int:
        try:
            to_number(value)
        except Failed:
            return 0
        return value is not None

    counts = (list(map(type, given)).count(float) if isinstance(given, list) else direct(given) for given in arguments)
    return float(sum(counts))


def _count_all(*arguments: Listed) -> float:
    return float(sum(len(given) - given.count(None) if isinstance(given, list) else 1 for given in arguments))


def _with_text(total: Callable[[Sample], float]) -> Callable[..., float]:
    """In a range, text counts as 0 and a flag as 0 or 1."""

    def function(*arguments: Listed) -> float:
        lists = (
            [0.0 if isinstance(v, str) else v for v in given] if isinstance(given, list) else [given]
            for given in arguments
        )
        return total([to_number(value) for value in chain.from_iterable(lists) if value is not None])

    return function


def subtotal(values: CellValues, code: float, *areas: Area) -> Operand:
    """SUBTOTAL passes over hidden rows and other subtotals."""
    if not (1 <= code <= 11 or 101 <= code <= 111):
        raise Failed(VALUE)
    found: list[Value] = []
    for area in areas:
        sheet, block = values.workbook.sheets[area.sheet], values.block(area)
        hidden = {row for row in sheet.hidden_rows if area.top <= row <= area.bottom}
        if hidden and code < 100:
            raise Uncalculable("its SUBTOTAL is over hidden rows, and the file does not say which are filtered")
        for column, line in enumerate(block.columns, area.left):
            for row, value in enumerate(line, area.top):
                formula = None if value is None else sheet.formulas.get(Cell(area.sheet, row, column))
                if row not in hidden and not (formula and "SUBTOTAL(" in formula.text.upper()):
                    found.append(value)
    name = _SUBTOTALS[int(code) % 100 - 1]
    return FUNCTIONS[name](found if name.startswith("COUNT") else numbers_among(found))


def _pooled(total: Callable[[Sample], float]) -> Callable[..., float]:
    return lambda *samples: total(samples[0] if len(samples) == 1 else list(chain.from_iterable(samples)))


_OF_ONE_SAMPLE: dict[str, Callable[[Sample], float]] = {
    "SUM": _sum,
    "SUMSQ": lambda sample: math.fsum(number * number for number in sample),
    "PRODUCT": lambda sample: math.prod(sample) if sample else 0.0,
    "AVERAGE": mean,
    "MIN": lambda sample: min(sample) if sample else 0.0,
    "MAX": lambda sample: max(sample) if sample else 0.0,
    "MEDIAN": lambda sample: _percentile(sample, 0.5),
    "MODE MODE.SNGL": _mode,
    "VAR VAR.S": _variance,
    "VARP VAR.P": lambda sample: _moment(sample, 2) / len(sample),
    "STDEV STDEV.S": lambda sample: math.sqrt(_variance(sample)),
    "STDEVP STDEV.P": lambda sample: math.sqrt(_moment(sample, 2) / len(sample)),
    "DEVSQ": lambda sample: _moment(_above(sample), 2),
    "AVEDEV": lambda sample: mean([abs(deviation) for deviation in deviations(_above(sample))]),
    "GEOMEAN": lambda sample: math.exp(mean([math.log(number) for number in _above(sample, 0)])),
    "HARMEAN": lambda sample: 1 / mean([1 / number for number in _above(sample, 0)]),
    "SKEW": _skew,
    "KURT": _kurtosis,
}
FUNCTIONS: dict[str, Callable[..., Operand]] = {
    **{name: _pooled(total) for names, total in _OF_ONE_SAMPLE.items() for name in names.split()},
    **{f"{name}A": _with_text(_OF_ONE_SAMPLE[name]) for name in ("AVERAGE", "MIN", "MAX")},
    "COUNT": _count,
    "COUNTA": _count_all,
    "SMALL": lambda sample, place: _at_rank(sample, _whole_rank(place)),
    "LARGE": lambda sample, place: _at_rank(sample, len(sample) + 1 - _whole_rank(place)),
    **dict.fromkeys(("PERCENTILE", "PERCENTILE.INC"), _percentile),
    "PERCENTILE.EXC": _percentile_between,
    **dict.fromkeys(("QUARTILE", "QUARTILE.INC"), lambda sample, part: _percentile(sample, part / 4)),
    "QUARTILE.EXC": lambda sample, part: _percentile_between(sample, part / 4),
    "TRIMMEAN": _trimmed_mean,
    **dict.fromkeys(("RANK", "RANK.EQ"), _rank),
    "RANK.AVG": lambda number, listed, rising=False: _rank(number, listed, rising, ties=0.5),
}
