"""Safe values from a sample of tests. FITNET Annex H, section H.3."""

import math
from typing import NamedTuple

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import Measure
from xlfad.reliability import normal

COV = Measure("Coefficient of variation", "", 0, 3, hint="it is sd/mean, as a fraction")


class Sample(NamedTuple):
    """An estimated mean and standard deviation, from `n` results that leave `freedom` degrees of freedom."""

    mean: float
    sd: float
    n: int
    freedom: int


def describe(values: Array, fitted: int = 1) -> Sample:
    """Eqs. H.2 and H.3. `fitted` is the number of parameters that were estimated from the same results."""
    if len(values) <= fitted:
        raise Refusal(f"a standard deviation needs at least {fitted + 1} results, and there are {len(values)}")
    return Sample(float(values.mean()), float(values.std(ddof=fitted)), len(values), len(values) - fitted)


def tolerance_factor(count: Floats, freedom: Floats, survival: Floats, confidence: Floats) -> Floats:
    """k of Eqs. H.4 and H.5, which ASTM tabulates: a quantile of the non-central t distribution, over √n."""
    from scipy.special import nctdtrit

    return nctdtrit(freedom, normal.quantile(survival) * np.sqrt(count), confidence) / np.sqrt(count)


def mean_margin(count: Floats, freedom: Floats, confidence: Floats) -> Floats:
    """Half the width of the mean's two-sided interval, in standard deviations. Eq. H.8."""
    from scipy.special import stdtrit

    return stdtrit(freedom, (1 + confidence) / 2) / np.sqrt(count)


def sd_factor(freedom: Floats, confidence: Floats, upper: bool) -> Floats:
    """An end of the standard deviation's two-sided interval, over its estimate. Eq. H.10.

    The upper end divides by the small chi-square quantile.
    """
    from scipy.special import chdtri

    exceeded = (1 + confidence) / 2 if upper else (1 - confidence) / 2
    return np.sqrt(freedom / chdtri(freedom, exceeded))


def prediction_factor(count: Floats, freedom: Floats, survival: Floats, confidence: Floats) -> Floats:
    """k of Eqs. H.11 and H.12."""
    return mean_margin(count, freedom, confidence) + normal.quantile(survival) * sd_factor(freedom, confidence, True)


FACTORS = {"prediction": prediction_factor, "tolerance": tolerance_factor}


def lowest_expected(sample: Sample, survival: float, confidence: float, limit: str) -> float:
    """Eqs. H.4, H.6 and H.11."""
    return sample.mean - float(FACTORS[limit](sample.n, sample.freedom, survival, confidence)) * sample.sd


def log_variance(cov: Floats) -> Floats:
    """The variance of a lognormal variable's logarithm. Eq. H.35."""
    return np.log1p(cov * cov)


def product_cov(covs: Array) -> float:
    """The coefficient of variation of a product of independent variables. Eq. H.15."""
    return math.sqrt(math.expm1(np.sum(log_variance(covs))))


def fit_sn_curve(ranges: Array, cycles: Array, m: float | None) -> tuple[float, Sample]:
    """The slope m and the sample of log C, by regression of log N on log ΔS. Section H.3.3.1."""
    x, y = np.log10(ranges), np.log10(cycles)
    if m is not None:
        return m, describe(y + m * x)
    if len(x) < 3 or np.ptp(x) == 0:
        raise Refusal("fitting m needs at least 3 results at 2 or more stress ranges; give m instead")
    slope = -float(np.polyfit(x, y, 1)[0])
    if slope <= 0:
        raise Refusal(f"the fitted m = {slope:.3g} must be above 0: life does not fall with stress in these results")
    return slope, describe(y + slope * x, fitted=2)
