"""The statistics of paired values, and least squares."""

import math
from collections.abc import Callable
from functools import cached_property

from xlfad.hosts.headless.functions.statistics import deviations, mean
from xlfad.hosts.headless.operands import (
    DIV,
    NA,
    Failed,
    Operand,
    Rows,
    each,
    require_no_error,
    without_blank_foot,
)


class _Pairs:
    """The places at which two arrays both hold a number."""

    def __init__(self, ys: Rows, xs: Rows) -> None:
        alike = len(ys[0]) == len(xs[0])
        one, other = map(each, without_blank_foot([ys, xs]) if alike else [ys, xs])
        require_no_error(one + other)
        if len(one) != len(other):
            raise Failed(NA)
        pairs = [(y, x) for y, x in zip(one, other, strict=True) if type(y) is float and type(x) is float]
        if not pairs:
            raise Failed(DIV)
        self.ys, self.xs = zip(*pairs, strict=True)
        self.count = len(pairs)
        self._deviations = list(zip(deviations(self.ys), deviations(self.xs), strict=True))
        self.xy = math.fsum(y * x for y, x in self._deviations)
        self.xx = math.fsum(x * x for _, x in self._deviations)

    @property
    def slope(self) -> float:
        return self.xy / self.xx

    @cached_property
    def correlation(self) -> float:
        return self.xy / math.sqrt(self.xx * math.fsum(y * y for y, _ in self._deviations))

    def standard_error(self) -> float:
        slope = self.slope
        if self.count < 3:
            raise Failed(DIV)
        return math.sqrt(math.fsum((y - slope * x) ** 2 for y, x in self._deviations) / (self.count - 2))

    def forecast(self, x: float) -> float:
        return mean(self.ys) + self.slope * (x - mean(self.xs))


def _linest(ys: Rows, xs: Rows | None = None, constant: bool = True, statistics: bool = False) -> Rows:
    from xlfad.hosts.headless.functions.least_squares import Regression

    return Regression(ys, xs, constant).table(statistics)


def _trend(ys: Rows, xs: Rows | None = None, new: Rows | None = None, constant: bool = True) -> Rows:
    from xlfad.hosts.headless.functions.least_squares import Regression

    return Regression(ys, xs, constant).at(new)


_OF_PAIRS: dict[str, Callable[[_Pairs], float]] = {
    "SLOPE": lambda pairs: pairs.slope,
    "INTERCEPT": lambda pairs: pairs.forecast(0.0),
    "CORREL PEARSON": lambda pairs: pairs.correlation,
    "RSQ": lambda pairs: pairs.correlation**2,
    "STEYX": _Pairs.standard_error,
    "COVAR COVARIANCE.P": lambda pairs: pairs.xy / pairs.count,
    "COVARIANCE.S": lambda pairs: pairs.xy / (pairs.count - 1),
    "SUMXMY2": lambda pairs: math.fsum((y - x) ** 2 for y, x in zip(pairs.ys, pairs.xs, strict=True)),
}


def _paired(statistic: Callable[[_Pairs], float]) -> Callable[[Rows, Rows], float]:
    return lambda ys, xs: statistic(_Pairs(ys, xs))


FUNCTIONS: dict[str, Callable[..., Operand]] = {
    **{name: _paired(statistic) for names, statistic in _OF_PAIRS.items() for name in names.split()},
    **dict.fromkeys(("FORECAST", "FORECAST.LINEAR"), lambda x, ys, xs: _Pairs(ys, xs).forecast(x)),
    "LINEST": _linest,
    "TREND": _trend,
}
