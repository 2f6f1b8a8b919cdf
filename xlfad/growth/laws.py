"""Fatigue crack growth laws for steel. Rates are in mm/cycle and ΔK is in MPa√m, except in the published constants."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import MM_PER_M
from xlfad.growth.growth_curve import GrowthCurve, Piece
from xlfad.growth.spectra import Levels

PUBLISHED_K = math.sqrt(MM_PER_M)  # N/mm^1.5 in one MPa√m
SHORT_FLAW = 1.0  # mm: a shallower flaw has no higher threshold than a weld
HIGH_R = 0.5
# MPa√m. Above this the A36 curve of the pdprop program (tests by Newman, Haddad and Klingerman) is faster than `air`.
AIR_BOUNDS_TO = 40.0


class Published(NamedTuple):
    """A stage as it is printed, for mm/cycle and N/mm^1.5: its mean A, A at two standard deviations above, and m."""

    mean: float
    upper: float
    m: float


_AIR_LOW, _AIR_HIGH = Published(1.21e-26, 4.37e-26, 8.16), Published(4.80e-18, 2.10e-17, 5.10)

# King (1998), second-hand. For each environment: the two stages for R < 0.5, and then for R ≥ 0.5.
TWO_STAGE = {
    "air": (
        (_AIR_LOW, Published(3.98e-13, 6.77e-13, 2.88)),
        (_AIR_HIGH, Published(5.86e-13, 1.29e-12, 2.88)),
    ),
    "free-corrosion": (
        (Published(3.00e-14, 8.55e-14, 3.42), Published(1.27e-7, 1.93e-7, 1.30)),
        (Published(5.37e-14, 1.72e-13, 3.42), Published(5.67e-7, 7.48e-7, 1.11)),
    ),
    "protected-850": (
        (_AIR_LOW, Published(5.16e-12, 1.32e-11, 2.67)),
        (_AIR_HIGH, Published(6.00e-12, 2.02e-11, 2.67)),
    ),
    "protected-1100": (
        (_AIR_LOW, Published(5.51e-8, 9.24e-8, 1.40)),
        (_AIR_HIGH, Published(5.25e-8, 1.02e-7, 1.40)),
    ),
}
SIMPLE = {"simple-air": 5.21e-13, "simple-marine": 2.3e-12}  # upper bounds, with m = 3
PARIS = "paris"
CURVE = "growth_curve"  # in place of a law's name, and as a tag: the law is the user's table
WITHOUT_THRESHOLD = ("free-corrosion", "simple-marine", PARIS, CURVE)


class Stage(NamedTuple):
    """da/dN = A ΔK^m."""

    A: Floats
    m: Floats

    @classmethod
    def from_published(cls, A: Floats, m: Floats) -> "Stage":
        """From constants for N/mm^1.5."""
        return cls(A * PUBLISHED_K**m, m)


@dataclass(frozen=True)
class Law:
    """One stage or two, of which the slower applies; or else the user's `curve`. Nothing grows up to the threshold."""

    stages: tuple[Stage, ...]
    threshold: Floats
    curve: GrowthCurve | None = None

    @property
    def knee(self) -> Floats:
        """The ΔK at which the first stage ends."""
        if len(self.stages) == 1:
            return math.inf
        first, second = self.stages
        return (second.A / first.A) ** (1 / (first.m - second.m))

    def rate(self, dK: Floats) -> Floats:
        """da/dN at one range. A ΔK that is not a number gives no number."""
        if self.curve:
            return self.curve.rate(dK) * (dK > self.threshold)
        rate = self.stages[0].A * dK ** self.stages[0].m
        for A, m in self.stages[1:]:
            rate = np.minimum(rate, A * dK**m)
        return rate * (dK > self.threshold)

    @cached_property
    def pieces(self) -> list[Piece]:
        """The law as power laws, each for its own part of ΔK above the threshold."""
        ends = (0.0, self.knee, math.inf) if self.stages else ()
        staged = [Piece(A, 1.0, m, low, high) for (A, m), low, high in zip(self.stages, ends, ends[1:], strict=False)]
        return [
            piece._replace(low=np.maximum(piece.low, self.threshold), high=np.maximum(piece.high, self.threshold))
            for piece in (self.curve.pieces if self.curve else staged)
        ]

    def mean_rate(self, greatest: Floats, levels: Levels) -> Floats:
        """The mean da/dN over blocks whose ΔK are fractions of the greatest."""
        is_loaded, greatest = greatest > 0, np.maximum(greatest, 1e-100)
        return is_loaded * sum(
            A * (greatest / unit) ** m * levels.moment(m, low / greatest, high / greatest)
            for A, unit, m, low, high in self.pieces
        )

    def weibull_rate(self, scale: Floats, shape: Floats) -> Floats:
        """The mean da/dN where ΔK has a Weibull distribution, with the threshold and knee applied to every cycle."""
        from scipy.special import gamma, gammaincc

        scale = np.maximum(scale, np.finfo(float).tiny)
        total: Floats = 0.0
        for A, _, m, low, high in self.pieces:
            order = 1 + m / shape
            share = gammaincc(order, (low / scale) ** shape) - gammaincc(order, (high / scale) ** shape)
            total = total + A * scale**m * gamma(order) * np.maximum(share, 0)
        return total


def steel_stages(name: str, level: str, R: Floats) -> tuple[Stage, ...]:
    """The stages of a published law, at the level `upper` or `mean`, for a stress ratio."""
    if name in SIMPLE:
        return (Stage.from_published(SIMPLE[name], 3.0),)
    return tuple(
        Stage.from_published(by_ratio(R, getattr(low, level), getattr(high, level)), by_ratio(R, low.m, high.m))
        for low, high in zip(*TWO_STAGE[name], strict=True)
    )


def by_ratio(R: Floats, low: float, high: float) -> Floats:
    """One constant for R < 0.5, and another from there on."""
    return np.where(np.less(R, HIGH_R), low, high)[()]


def steel_threshold(name: str, R: Floats, a: Floats) -> Floats:
    """The threshold that goes with a law. A weld counts as R ≥ 0.5, and so does a flaw that starts out short."""
    if name in WITHOUT_THRESHOLD:
        return 0.0
    return (170 - 214 * np.where(np.less(a, SHORT_FLAW), HIGH_R, np.clip(R, 0, HIGH_R))[()]) / PUBLISHED_K


def weibull_scale(stress_range: Floats, exceedance: Floats, shape: Floats) -> Floats:
    """The scale of Weibull ranges of which one is exceeded with a given probability. FITNET Annex H, Eq. H.18."""
    return stress_range / (-np.log(exceedance)) ** (1 / shape)
