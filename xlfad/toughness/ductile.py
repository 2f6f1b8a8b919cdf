"""Toughness against ductile fracture: resistance curves and their statistics. SINTAP, section 7.2.2."""

import math
from dataclasses import dataclass

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, quoted, warn
from xlfad.base.measures import J_INTEGRAL, amount
from xlfad.base.ranges import refuse_where
from xlfad.toughness import inputs
from xlfad.toughness.charpy import normal_quantile
from xlfad.toughness.inputs import beside, checked, column
from xlfad.toughness.sintap_estimate import MANY

RESISTANCE = J_INTEGRAL.called("Resistance at each point, as J or as K")


@dataclass(frozen=True)
class DuctileStatistics:
    """K values [MPa√m] at one crack extension. The limits are two-sided, at the confidence that was asked for."""

    n: int
    minimum: float
    mean: float
    sd: float
    t: float
    _J_bound: float

    @property
    def lower(self) -> float:
        """The lower limit of the data. Eq. 9."""
        return self._positive(self.mean - self._width())

    @property
    def upper(self) -> float:
        """The upper limit of the data. Eq. 9."""
        return self.mean + self._width()

    @property
    def mean_lower(self) -> float:
        """The lower limit of the mean. Eq. 10."""
        return self._positive(self.mean - self._width() / math.sqrt(self.n))

    @property
    def mean_upper(self) -> float:
        """The upper limit of the mean. Eq. 10."""
        return self.mean + self._width() / math.sqrt(self.n)

    @property
    def lower_J(self) -> float:
        """The lower limit as K, where it is J, and so K², that has the normal scatter."""
        self._width()
        return math.sqrt(self._positive(self._J_bound))

    @property
    def Kmat(self) -> float:
        """The toughness to assess with: the minimum of 3 to 9 tests, and from ten the lesser of the lower limits."""
        return self.minimum if self.n < MANY else min(self.lower, self.lower_J)

    def _width(self) -> float:
        if self.n < MANY:
            warn(f"statistical limits are meant for {MANY} tests or more; with {self.n}, assess with the minimum")
        return self.t * self.sd

    def _positive(self, limit: float) -> float:
        if limit <= 0:
            raise Refusal(
                f"the lower limit is not above zero: the scatter of {self.n} results, {self.sd:.4g} MPa√m about a mean "
                f"of {self.mean:.4g}, is too wide for a normal distribution; "
                "assess with the lowest result"
            )
        return limit


def ductile_statistics(values: object, confidence: float = 0.95) -> DuctileStatistics:
    """Mean, deviation and Student limits of K values at initiation, or at one crack extension. Eqs. 7 to 10.

    >>> round(ductile_statistics([190, 200, 210]).t, 3)  # Student's table, two degrees of freedom
    4.303
    """
    from scipy.special import stdtrit

    K = inputs.sample("values", values)
    inputs.warn_if_ctods(K)
    t = float(stdtrit(K.size - 1, (1 + inputs.one("confidence", confidence)) / 2))
    in_J = float(np.mean(K**2) - t * np.std(K**2, ddof=1))
    return DuctileStatistics(K.size, float(K[0]), float(K.mean()), float(K.std(ddof=1)), t, in_J)


def j_lower_limit(J_mean: Floats, J_1mm: Floats, confidence: Floats = 0.95) -> Floats:
    """The two-sided lower limit of J [kJ/m²], with a standard deviation of 10 % of the mean J at 1 mm."""
    mean, J_1mm, confidence = checked(J_mean=J_mean, J_1mm=J_1mm, confidence=confidence)
    limit = mean - normal_quantile((1 + confidence) / 2) * 0.1 * J_1mm
    refuse_where(
        limit <= 0,
        lambda i: (
            f"the lower limit of J_mean = {amount(mean.flat[i], 'kJ/m²')} is not above zero; "
            "choose a larger crack extension, or a lower confidence"
        ),
    )
    return limit


def resistance_curves(specimens: object, extensions: object, values: object, extension: Floats) -> dict[str, Floats]:
    """Each specimen's resistance at a crack extension [mm], interpolated linearly in rows of measured points."""
    resistance = column("values", values, RESISTANCE)
    growth = column("extensions", extensions, inputs.MEASURES["extension"])
    growth = beside("extensions", growth, "values", resistance, one_for_all=False)
    names = [None if name is None else str(name) for name in inputs.entries("specimens", specimens)]
    named = np.array([np.nan if name is None else 1.0 for name in names])
    beside("specimens", named, "values", resistance, one_for_all=False)
    (at,) = checked(extension=extension)

    curves: dict[str, list[int]] = {}
    for row in np.flatnonzero(~np.isnan(resistance)).tolist():
        curves.setdefault(str(names[row]), []).append(row)
    if len(curves) < inputs.FEWEST:
        raise Refusal(f"specimens names {len(curves)} resistance curves, and at least {inputs.FEWEST} are needed")
    return {name: _along(name, growth[rows], resistance[rows], at) for name, rows in sorted(curves.items())}


def lowest_resistance(specimens: object, extensions: object, values: object, extension: Floats) -> Floats:
    """The lowest of three or more resistance curves at a crack extension. Where curves cross, it changes curve."""
    return np.min(np.array(list(resistance_curves(specimens, extensions, values, extension).values())), axis=0)


def _along(name: str, growth: Array, resistance: Array, at: Array) -> Floats:
    order = np.lexsort((resistance, growth))
    measured, lowest = np.unique(growth[order], return_index=True)  # of repeated points, the lowest
    refuse_where(
        (at < measured[0]) | (at > measured[-1]),
        lambda i: (
            f"extension = {amount(at.flat[i], 'mm')} is outside {measured[0]:g} to {measured[-1]:g} mm, "
            f"where specimen {quoted(name)} was measured"
        ),
    )
    return np.interp(at, measured, resistance[order][lowest])
