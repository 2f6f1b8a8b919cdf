"""Fatigue life, inspection and creep."""

from typing import Annotated

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import LENGTH, Measure
from xlfad.cells.arguments import Choice, Number, Numbers, Series, Whole
from xlfad.cells.table import Example, cell_function
from xlfad.cells.topics.safe_values import SHARE, filled
from xlfad.growth.laws import weibull_scale
from xlfad.reliability import creep, fatigue, normal
from xlfad.reliability.safe_values import COV

TIME = Measure("Time", positive=True)
SCATTER = Measure("Standard deviation of the natural logarithm", high=10, positive=True)

Slope = Annotated[Floats, Numbers(fatigue.SLOPE)]
LifeAtMeans = Annotated[Floats, Numbers(TIME.called("Life at the mean of every variable, from FAD_SN_LIFE"))]
StressCov = Annotated[Floats, Numbers(COV.called("Coefficient of variation of the stress range"))]
CurveCov = Annotated[Floats, Numbers(COV.called("Coefficient of variation of C"))]
MinerCov = Annotated[Floats, Numbers(COV.called("Coefficient of variation of the Miner sum at failure"))]
MedianLife = Annotated[Floats, Numbers(TIME.called("Median life, in any unit of time"))]
LifeScatter = Annotated[Floats, Numbers(SCATTER.called("Standard deviation of ln(life)"))]
Durations = Annotated[Array, Series(Measure("Duration of each block of service", low=0))]


@cell_function(
    "FITNET Annex H, Eqs. H.17 to H.19",
    Example(
        (10, 0.36787944117, 1, 3, 1.893456e12, 1), 10, "closed form: w = 10 and Γ(4) = 6, for 10 years of seconds", 1e-6
    ),
)
def FAD_SN_LIFE(
    stress_range: Annotated[Floats, Numbers(fatigue.STRESS_RANGE.called("Reference stress range"))],
    exceedance: Annotated[Floats, Numbers(normal.PROBABILITY.called("Probability that a cycle exceeds that range"))],
    weibull_shape: Annotated[Floats, Numbers(Measure("Shape ξ of the spectrum", "", 0.2, 20))],
    m: Slope,
    C: Annotated[
        Floats, Numbers(Measure("Constant of ΔS^m N = C, with ΔS in MPa", low=1000, hint="give C, not log C"))
    ],
    frequency: Annotated[Floats, Numbers(Measure("Mean frequency of the cycles", "Hz", positive=True))],
    miner: Annotated[Floats, Numbers(Measure("Miner sum at failure", high=10, positive=True))] = 1.0,
) -> Floats:
    """The fatigue life [years] under a Weibull spectrum of stress ranges, on an S-N curve of one slope."""
    scale = weibull_scale(stress_range, exceedance, weibull_shape)
    return fatigue.life(scale, weibull_shape, m, C, frequency, miner)


@cell_function(
    "FITNET Annex H, Eqs. H.15 and H.35",
    Example((100, 3, 0, 0.75, 0, "median"), 80, "closed form: 100/√(1 + 0.75²)", 1e-9),
)
def FAD_SN_SCATTER(
    life: LifeAtMeans,
    m: Slope,
    cov_stress: StressCov,
    cov_C: CurveCov,
    cov_miner: MinerCov,
    quantity: Annotated[str, Choice("What to return", fatigue.Lognormal._fields)],
) -> Floats:
    """The median fatigue life, or the standard deviation of ln(life), when the variables are lognormal."""
    found = fatigue.life_distribution(life, m, cov_stress, cov_C, cov_miner)
    return np.broadcast_arrays(*found)[fatigue.Lognormal._fields.index(quantity)]


@cell_function(
    "FITNET Annex H, Eqs. H.22 to H.24",
    Example((100, 80, 3, 0, 0.75, 0), 0, "closed form: the service time is the median life", 1e-9),
    Example((100, 40, 3, 0, 0.2, 0, "cornell"), 3, "closed form: (100 − 40)/20", 1e-9),
)
def FAD_SN_BETA(
    life: LifeAtMeans,
    service: Annotated[Floats, Numbers(TIME.called("Mean service time, in the same unit"))],
    m: Slope,
    cov_stress: StressCov,
    cov_C: CurveCov,
    cov_miner: MinerCov,
    index: Annotated[str, Choice("Safety index", ("hasofer-lind", "cornell"))] = "hasofer-lind",
    cov_service: Annotated[Floats, Numbers(COV.called("Coefficient of variation of the service time"))] = 0.0,
) -> Floats:
    """The safety index against fatigue at the end of a service time, for lognormal variables.

    Only the Hasofer-Lind index converts to a probability: Cornell's treats the life as normal.
    """
    if not np.all(cov_stress + cov_C + cov_miner + cov_service > 0):
        raise Refusal("every coefficient of variation is 0, so there is no safety index")
    found = fatigue.life_distribution(life, m, cov_stress, cov_C, cov_miner)
    if index == "cornell":
        return fatigue.cornell_index(life, found.sd_ln, service, cov_service)
    return fatigue.hasofer_lind_index(found, service, cov_service)


@cell_function("FITNET Annex H, Eq. H.46", Example((10, 100, 0.5), 4.60517, "closed form: 2 ln 10", 1e-5))
def FAD_BETA_AT_TIME(
    time: Annotated[Floats, Numbers(TIME.called("Time in service"))], median_life: MedianLife, sd_ln: LifeScatter
) -> Floats:
    """β against fatigue after a time in service. FAD_SN_SCATTER gives the median life and its scatter."""
    return fatigue.hasofer_lind_index(fatigue.Lognormal(median_life, sd_ln), time)


@cell_function(
    "FITNET Annex H, section H7.1", Example((100, 0.5, 0.02275013), 36.78794, "closed form: β = 2, so 100/e", 1e-4)
)
def FAD_INSPECTION_DUE(
    median_life: MedianLife,
    sd_ln: LifeScatter,
    pf_max: Annotated[Floats, Numbers(normal.PROBABILITY.called("Greatest acceptable failure probability"))],
    survived: Annotated[
        Floats, Numbers(Measure("Time at which an inspection last found the detail intact", low=0))
    ] = 0.0,
) -> Floats:
    """The time from the start of service at which an inspection is due, in the unit of the life.

    With `survived`, it is when the probability of failing since that inspection reaches the limit. That takes the
    inspection to be certain to find a detail that has failed.
    """
    return fatigue.inspection_due(fatigue.Lognormal(median_life, sd_ln), pf_max, survived)


@cell_function(
    "FITNET Annex H, section H7.1", Example((20, 5, 10, 0.8), 20, "closed form: half fail by the median", 1e-9)
)
def FAD_ADJUSTED_LIFE(
    time: Annotated[Floats, Numbers(TIME.called("Time in service at the inspection"))],
    failed: Annotated[int, Whole(Measure("Details found cracked", "", 0, 1e9))],
    inspected: Annotated[int, Whole(Measure("Details inspected", "", 1, 1e9))],
    sd_ln: LifeScatter,
    confidence: Annotated[
        float | None, Number(SHARE.called("Confidence of an upper bound on the share cracked"))
    ] = None,
) -> Floats:
    """The median life that agrees with the share of like details that an inspection found cracked."""
    if failed >= inspected:
        raise Refusal(f"failed = {failed} must be below inspected = {inspected}")
    if not failed and confidence is None:
        raise Refusal("failed = 0 would give an endless life; give a confidence, for a bound")
    return fatigue.adjusted_median(time, fatigue.observed_share(failed, inspected, confidence), sd_ln)


@cell_function(
    "FITNET Annex H, Eqs. H.48 to H.52",
    Example(([[1000, 500]], [[4000, 2000]], 0.693147), 0.158655, "closed form: the damage is ½, and Φ(−1)", 1e-6),
)
def FAD_CREEP_RUPTURE(
    durations: Durations,
    rupture_times: Annotated[Array, Series(TIME.called("Median rupture time at each block's stress and temperature"))],
    sd_ln: Annotated[Floats, Numbers(SCATTER.called("Standard deviation of ln(rupture time)"))],
) -> Floats:
    """The probability of creep rupture after blocks of service, by the life fraction rule."""
    return creep.rupture_probability(creep.damage(*filled(durations=durations, rupture_times=rupture_times)), sd_ln)


@cell_function(
    "FITNET Annex H, Eqs. H.53 and H.56",
    Example((3, 0.5, [[1e-4, 4e-4]], [[100, 50]]), 6, "closed form: 3 × (0.01 × 100 + 0.02 × 50)", 1e-9),
)
def FAD_CREEP_EXTENSION(
    A: Annotated[
        float, Number(Measure("Median A of da/dt = A C*^n, for mm and the units of C* and time", positive=True))
    ],
    n: Annotated[float, Number(Measure("Exponent n", high=5, positive=True))],
    c_star: Annotated[Array, Series(Measure("C* in each block; on the safe side, at the allowed size", low=0))],
    durations: Durations,
) -> float:
    """The median growth [mm] of a creep crack over blocks of service."""
    return creep.median_extension(A, n, *filled(c_star=c_star, durations=durations))


@cell_function(
    "FITNET Annex H, Eqs. H.55 to H.58",
    Example((5, 9, 2, 0.693147), 0.158655, "closed form: twice the median growth is allowed, so Φ(−1)", 1e-6),
)
def FAD_CREEP_CRACK(
    a_initial: Annotated[Floats, Numbers(LENGTH.called("Initial crack size"))],
    a_final: Annotated[Floats, Numbers(LENGTH.called("Critical or allowed crack size"))],
    extension: Annotated[Floats, Numbers(LENGTH.called("Median growth, from FAD_CREEP_EXTENSION"))],
    sd_ln: Annotated[Floats, Numbers(SCATTER.called("Standard deviation of ln A"))],
) -> Floats:
    """The probability that a creep crack grows beyond a size. It is 1 if the crack already has that size."""
    return creep.exceedance_probability(np.maximum(a_final - a_initial, 0), extension, sd_ln)
