"""The standard normal distribution, and the reliability index. scipy is loaded on first use."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.measures import Measure

REACH = 37.0  # standard deviations: beyond this a tail probability is not a normal double
PROBABILITY = Measure("Probability", "", high=1, positive=True, below=True, hint="a probability is a fraction")
INDEX = Measure("Reliability index β", "", -8, REACH)


def cdf(u: Floats) -> Floats:
    """Φ(u)."""
    from scipy.special import ndtr

    return ndtr(u)


def log_cdf(u: Floats) -> Floats:
    """ln Φ(u), accurate in both tails."""
    from scipy.special import log_ndtr

    return log_ndtr(u)


def quantile(p: Floats) -> Floats:
    """Φ⁻¹(p)."""
    from scipy.special import ndtri

    return ndtri(p)


def pf_from_beta(beta: Floats) -> Floats:
    """Pf = Φ(−β). FITNET Annex H, Eq. H.21.

    >>> round(float(pf_from_beta(3.09)), 5)  # section H6.3.2
    0.001
    """
    return cdf(-INDEX.check("beta", beta))


def beta_from_pf(pf: Floats) -> Floats:
    """β = −Φ⁻¹(Pf)."""
    return 0.0 - quantile(PROBABILITY.check("pf", pf))


def both_exceed(h: Floats, k: Floats, rho: Floats) -> Floats:
    """P(U > h and V > k) for standard normal variables with correlation ρ, and h and k above 0. Owen (1956)."""
    from scipy.special import owens_t

    root = np.sqrt(np.maximum(1 - rho * rho, 1e-14))
    halves = (cdf(-h) + cdf(-k)) / 2
    return np.maximum(halves - owens_t(h, (k / h - rho) / root) - owens_t(k, (h / k - rho) / root), 0)
