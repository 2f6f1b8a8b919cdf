"""The user's own growth curve: the rate [mm/cycle] against ΔK [MPa√m], as for sour or hydrogen service."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import Measure, amount, as_floats

MEASURES = {
    "dK": Measure("ΔK", "MPa√m", high=500, positive=True, hint="ΔK is in MPa√m; divide N/mm^1.5 by 31.62"),
    "rate": Measure("Growth rate", "mm/cycle", high=10, positive=True),
}


_STEEPEST = 40  # an exponent beyond which powers could overflow


class Piece(NamedTuple):
    """da/dN = A (ΔK/unit)^m, for ΔK from `low` to `high`."""

    A: Floats
    unit: float
    m: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True)
class GrowthCurve:
    """Straight lines between measured points, on logarithmic axes.

    Below the first point the rate is that point's, which is the only bound that the data give. Growth must not be
    followed beyond the last point.
    """

    dK: Array
    rates: Array

    @classmethod
    def of(cls, curve: Any) -> "GrowthCurve":
        """From rows of ΔK and rate in any order, or from the columns `dK` and `rate`.

        >>> float(GrowthCurve.of([(10, 1e-5), (40, 64e-5)]).rate(20).round(12))  # the rate goes as ΔK³
        8e-05
        """
        if isinstance(curve, Mapping):
            if set(curve) != set(MEASURES):
                raise Refusal(f"growth_curve needs the columns {' and '.join(MEASURES)}, and no others")
            rows = as_floats("growth_curve", [curve[name] for name in MEASURES]).T
        else:
            rows = as_floats("growth_curve", curve)
        if rows.ndim != 2 or rows.shape[1] != 2:
            raise Refusal("growth_curve must have rows of two numbers: ΔK in MPa√m, and the rate in mm/cycle")
        for (name, measure), column in zip(MEASURES.items(), rows.T, strict=True):
            measure.check(f"{name} in growth_curve", column)
        dK, rates = np.unique(rows, axis=0).T
        if len(dK) < 2:
            raise Refusal("growth_curve needs at least two different points")
        for index in np.flatnonzero((np.diff(dK) == 0) | (np.diff(rates) < 0))[:1]:
            raise Refusal(
                f"growth_curve falls, or has two rates, at ΔK = {amount(dK[index], 'MPa√m')}; "
                "give one upper-bound curve through the test results"
            )
        return cls(dK, rates)

    @cached_property
    def pieces(self) -> list[Piece]:
        """The power laws that make up the curve. One that is nearly vertical is taken as a step up."""
        dK, rates = self.dK.tolist(), self.rates.tolist()
        slopes = (np.diff(np.log(self.rates)) / np.diff(np.log(self.dK))).tolist()
        between = map(Piece, rates[1:], dK[1:], [m if m < _STEEPEST else 0.0 for m in slopes], dK, dK[1:])
        return [Piece(rates[0], 1.0, 0.0, 0.0, dK[0]), *between, Piece(rates[-1], 1.0, 0.0, dK[-1], np.inf)]

    def rate(self, dK: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return np.exp(np.interp(np.log(dK), np.log(self.dK), np.log(self.rates)))
