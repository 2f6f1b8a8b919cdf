"""Distributions, each as the rising function that turns a standard normal value into the variable's own.

Every method works in standard normal space, so this one function is all that they need, and it keeps its accuracy
far into both tails. The families are those of FITNET Annex H, section H6.1.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import Measure
from xlfad.base.roots import root
from xlfad.base.units import K_MIN
from xlfad.reliability import normal
from xlfad.toughness.master_curve import mc_moments

Transform: TypeAlias = Callable[[Array], Array]

SHAPE = Measure("Weibull shape", "", 0.1, 1000)
_WEIBULL_SHAPES = (0.1, 1e4)
_LEAST_SHARE = 1e-9  # of a distribution, that truncation or an inspection must leave


def gaussian(mean: Floats, sd: Floats) -> Transform:
    """Eq. H.32."""
    return lambda u: mean + sd * u


def lognormal(mean: Floats, sd: Floats) -> Transform:
    """Eqs. H.33 to H.35."""
    sigma = np.sqrt(np.log1p((sd / mean) ** 2))
    mu = np.log(mean) - sigma**2 / 2
    return lambda u: np.exp(mu + sigma * u)


def weibull_by_parameters(scale: float, shape: float) -> Transform:
    """Eq. H.36."""
    return lambda u: scale * np.power(-normal.log_cdf(-u), 1 / shape)


def weibull_moments(scale: float, shape: float) -> tuple[float, float]:
    """Mean and standard deviation. Eqs. H.37 and H.38.

    >>> [round(moment, 9) for moment in weibull_moments(2, 1)]  # an exponential distribution
    [2.0, 2.0]
    """
    mean = scale * math.gamma(1 + 1 / shape)
    return mean, mean * math.sqrt(math.expm1(math.lgamma(1 + 2 / shape) - 2 * math.lgamma(1 + 1 / shape)))


def weibull(mean: float, sd: float) -> Transform:
    """Eqs. H.37 and H.38, solved for the shape and the scale."""

    def cov(shape: float) -> float:
        return weibull_moments(1, shape)[1] / weibull_moments(1, shape)[0]

    widest, narrowest = map(cov, _WEIBULL_SHAPES)
    if not narrowest < sd / mean < widest:
        raise Refusal(f"sd/mean = {sd / mean:.4g} is outside a Weibull's range of {narrowest:.2g} to {widest:.3g}")
    shape = math.exp(root(lambda x: cov(math.exp(x)) - sd / mean, *map(math.log, _WEIBULL_SHAPES)))
    return weibull_by_parameters(mean / math.gamma(1 + 1 / shape), shape)


def gumbel(mean: float, sd: float) -> Transform:
    """Largest values. Maljaars et al. (2022), Eq. 29."""
    scale = sd * math.sqrt(6) / math.pi
    mode = mean - np.euler_gamma * scale
    return lambda u: mode - scale * np.log(-normal.log_cdf(np.minimum(u, normal.REACH)))


def exponential(mean: float, sd: float) -> Transform:
    """Eqs. H.40 and H.41, starting at mean − sd."""
    return lambda u: mean - sd - sd * np.asarray(normal.log_cdf(-u))


def uniform(mean: float, sd: float) -> Transform:
    """Between mean ± √3 sd."""
    width = sd * math.sqrt(12)
    return lambda u: mean + width * (np.asarray(normal.cdf(u)) - 0.5)


def master_curve(K0: float) -> Transform:
    """Cleavage toughness, which is a Weibull variable that starts at 20 MPa√m."""
    mean, sd = mc_moments(K0)
    return shifted(weibull(float(mean) - K_MIN, float(sd)), K_MIN)


def shifted(base: Transform, shift: float) -> Transform:
    """The same distribution, moved along its axis."""
    return (lambda u: shift + base(u)) if shift else base


def truncated(base: Transform, lower: float, upper: float) -> Transform:
    """The distribution of those values that lie between two limits."""

    def place(x: float) -> float:
        return root(lambda u: x - float(base(np.array(u))), -normal.REACH, normal.REACH)

    start, end = place(lower), place(upper)
    below, above = normal.cdf(start), normal.cdf(-end)
    kept = normal.cdf(-start) - above if start > 0 else normal.cdf(end) - below
    if kept < _LEAST_SHARE:
        raise Refusal(
            f"the limits {lower:g} and {upper:g} leave less than {_LEAST_SHARE:g} of the distribution; check lower "
            "and upper"
        )

    def transform(u: Array) -> Array:
        p, q = below + kept * normal.cdf(u), above + kept * normal.cdf(-u)
        return np.clip(base(np.copysign(normal.quantile(np.minimum(p, q)), p - q)), lower, upper)

    return transform


def weighted(base: Transform, log_chance: Transform) -> Transform:
    """The distribution of the values that are kept, each with its own chance: Bayes' rule, by quadrature."""
    from scipy.interpolate import PchipInterpolator

    edges = np.linspace(-20, 20, 40_001)
    middles = (edges[1:] + edges[:-1]) / 2
    with np.errstate(divide="ignore"):
        mass = np.exp(log_chance(base(middles)) - middles**2 / 2) * (edges[1] - edges[0]) / math.sqrt(2 * math.pi)
    if not mass.sum() >= _LEAST_SHARE:
        raise Refusal(
            f"the inspection leaves less than {_LEAST_SHARE:g} of the distribution; check pod_scale and the flaw's "
            "sizes"
        )
    p, q = np.cumsum(mass)[:-1] / mass.sum(), np.cumsum(mass[::-1])[-2::-1] / mass.sum()
    nodes, first = np.unique(np.copysign(normal.quantile(np.minimum(p, q)), p - q), return_index=True)
    usable = np.abs(nodes) < normal.REACH
    nodes = nodes[usable]
    to_base = PchipInterpolator(nodes, edges[1:-1][first[usable]])
    return lambda u: base(to_base(np.clip(u, nodes[0], nodes[-1])))
