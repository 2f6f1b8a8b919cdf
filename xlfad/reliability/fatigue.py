"""S-N life, its reliability against time, and inspection. FITNET Annex H, sections H.4.1 and H7.1."""

from typing import NamedTuple

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.measures import Measure
from xlfad.reliability import normal
from xlfad.reliability.safe_values import log_variance

SECONDS_PER_YEAR = 365.25 * 86_400
SLOPE = Measure("Slope m of the S-N curve", "", 1, 30)
STRESS_RANGE = Measure("Stress range", "MPa", high=1e4, positive=True, hint="stresses are in MPa")


class Lognormal(NamedTuple):
    """A life: its median, and the standard deviation of its natural logarithm."""

    median: Floats
    sd_ln: Floats


def life(scale: Floats, shape: Floats, m: Floats, C: Floats, frequency: Floats, miner: Floats) -> Floats:
    """The time to failure [years] under a Weibull spectrum at a mean frequency [Hz]. Eq. H.19."""
    from scipy.special import gamma

    return miner * C / (frequency * gamma(m / shape + 1) * scale**m) / SECONDS_PER_YEAR


def life_distribution(at_means: Floats, m: Floats, cov_stress: Floats, cov_C: Floats, cov_miner: Floats) -> Lognormal:
    """The life when the stress range, C and the Miner sum are lognormal, from its value at their means."""
    stress, resistance = log_variance(cov_stress), log_variance(cov_C) + log_variance(cov_miner)
    return Lognormal(at_means * np.exp((m * stress - resistance) / 2), np.sqrt(m * m * stress + resistance))


def cornell_index(at_means: Floats, sd_ln: Floats, service: Floats, cov_service: Floats) -> Floats:
    """Eq. H.22, with the life's coefficient of variation from Eq. H.15."""
    return (at_means - service) / np.hypot(at_means * np.sqrt(np.expm1(sd_ln**2)), service * cov_service)


def hasofer_lind_index(life: Lognormal, service: Floats, cov_service: Floats = 0.0) -> Floats:
    """Eqs. H.23 and H.24, exact because lognormal variables make the limit state a plane. It is also Eq. H.46."""
    variance = log_variance(cov_service)
    return (np.log(life.median / service) + variance / 2) / np.sqrt(life.sd_ln**2 + variance)


def inspection_due(life: Lognormal, pf_max: Floats, survived: Floats) -> Floats:
    """When the probability of failure reaches its limit, for a detail that was still whole at the time `survived`."""
    with np.errstate(divide="ignore"):
        index = hasofer_lind_index(life, np.asarray(survived, dtype=float))
    failed, whole = normal.cdf(-index), normal.cdf(index)
    score = np.where(failed < 0.5, normal.quantile(failed + pf_max * whole), -normal.quantile((1 - pf_max) * whole))
    return life.median * np.exp(life.sd_ln * score)


def observed_share(failed: int, inspected: int, confidence: float | None) -> float:
    """The share of details that had failed or, with a confidence, its upper bound (Clopper and Pearson)."""
    from scipy.special import betaincinv

    return failed / inspected if confidence is None else float(betaincinv(failed + 1, inspected - failed, confidence))


def adjusted_median(time: Floats, share: Floats, sd_ln: Floats) -> Floats:
    """The median life for which Eq. H.46 gives the share of failures that an inspection found."""
    return time * np.exp(-sd_ln * normal.quantile(share))
