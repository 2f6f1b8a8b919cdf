"""Safe values from tests."""

from typing import Annotated

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import Measure
from xlfad.cells.arguments import Choice, Number, Series, Whole
from xlfad.cells.table import Example, cell_function
from xlfad.reliability import safe_values
from xlfad.reliability.fatigue import SLOPE, STRESS_RANGE

SHARE = Measure("Probability", "", 0.5, 0.999999, hint="a probability is a fraction, such as 0.95")
Values = Annotated[Array, Series(Measure("Test results, normally distributed; blanks are skipped"))]
Survival = Annotated[float, Number(SHARE.called("Share of the population that exceeds the limit"))]
Confidence = Annotated[float, Number(SHARE.called("Confidence"))]
Limit = Annotated[str, Choice("Kind of limit", tuple(safe_values.FACTORS))]

TEN = [[7, 13, 7, 13, 7, 13, 7, 13, 10, 10]]  # their mean is 10, and their standard deviation √8


@cell_function(
    "FITNET Annex H, Eqs. H.5 and H.12",
    Example((10,), 2.71, "Eq. H.12 from tables: t = 1.230, chi-square = 4.507", 0.005),
    Example((10, 0.95, 0.95, "tolerance"), 2.911, "the tables of one-sided tolerance factors", 5e-4),
)
def FAD_LIMIT_FACTOR(
    n: Annotated[int, Whole(Measure("Number of results", "", 2, 1e6))],
    survival: Survival = 0.95,
    confidence: Confidence = 0.75,
    limit: Limit = "prediction",
) -> Floats:
    """The number k of standard deviations from the mean of n results to their prediction or tolerance limit."""
    return safe_values.FACTORS[limit](n, n - 1, survival, confidence)


@cell_function(
    "FITNET Annex H, Eqs. H.4 and H.11",
    Example((TEN, 0.95, 0.95, "tolerance"), 10 - 2.911 * 8**0.5, "the tabulated k = 2.911", 0.002),
)
def FAD_LOWER_LIMIT(
    values: Values, survival: Survival = 0.95, confidence: Confidence = 0.75, limit: Limit = "prediction"
) -> float:
    """The lowest expected value of a normally distributed property: the mean less k standard deviations."""
    return safe_values.lowest_expected(safe_values.describe(filled(values=values)[0]), survival, confidence, limit)


@cell_function(
    "FITNET Annex H, Eqs. H.8 and H.10",
    Example((TEN, "mean", "upper", 0.95), 10 + 2.262 * 0.8**0.5, "Student's t = 2.262", 0.001),
    Example((TEN, "sd", "upper", 0.95), (72 / 2.7) ** 0.5, "the chi-square quantile 2.700", 0.001),
)
def FAD_CONFIDENCE(
    values: Values,
    statistic: Annotated[str, Choice("What the interval is for", ("mean", "sd"))],
    side: Annotated[str, Choice("Which end", ("lower", "upper"))],
    confidence: Confidence = 0.75,
) -> Floats:
    """An end of the two-sided confidence interval of a sample's mean or standard deviation."""
    sample = safe_values.describe(filled(values=values)[0])
    if statistic == "sd":
        return sample.sd * safe_values.sd_factor(sample.freedom, confidence, side == "upper")
    margin = sample.sd * safe_values.mean_margin(sample.n, sample.freedom, confidence)
    return sample.mean + margin if side == "upper" else sample.mean - margin


@cell_function("FITNET Annex H, Eq. H.15", Example(([[0.3, 0.4]],), 0.514198, "closed form: √(1.09 × 1.16 − 1)", 1e-6))
def FAD_COV_PRODUCT(covs: Annotated[Array, Series(safe_values.COV.called("Coefficients of variation"))]) -> float:
    """The coefficient of variation of a product of independent variables."""
    return safe_values.product_cov(filled(covs=covs)[0])


@cell_function(
    "FITNET Annex H, Eq. H.6 and section H.3.3.1",
    Example(
        ([[100, 200, 400]], [[64e5, 8e5, 1e5]], "m"), 3, "closed form: twice the stress, an eighth of the life", 1e-9
    ),
)
def FAD_SN_FIT(
    ranges: Annotated[Array, Series(STRESS_RANGE.called("Stress ranges of the tests"))],
    cycles: Annotated[Array, Series(Measure("Cycles to failure", "", 1))],
    quantity: Annotated[str, Choice("What to return", ("m", "log_C", "sd_log_C", "log_C_design"))],
    m: Annotated[float | None, Number(SLOPE.called("Slope m, if it is fixed and not fitted"))] = None,
    survival: Survival = 0.95,
    confidence: Confidence = 0.75,
    limit: Limit = "prediction",
) -> float:
    """The S-N curve ΔS^m N = C of tests that failed: its slope, and the mean, scatter and design value of log10 C."""
    ranges, cycles = filled(ranges=ranges, cycles=cycles)
    slope, log_C = safe_values.fit_sn_curve(ranges, cycles, m)
    design = safe_values.lowest_expected(log_C, survival, confidence, limit)
    return {"m": slope, "log_C": log_C.mean, "sd_log_C": log_C.sd, "log_C_design": design}[quantity]


def filled(**series: Array) -> tuple[Array, ...]:
    """Series that belong together, without their blank rows. A row that is only partly blank is refused."""
    names = " and ".join(series)
    if len({len(values) for values in series.values()}) > 1:
        raise Refusal(f"{names} must be of equal length, not {' and '.join(str(len(v)) for v in series.values())}")
    blank = np.isnan(np.array(list(series.values())))
    if blank.all():
        raise Refusal(f"there are no values in {names}")
    partly = blank.any(axis=0) & ~blank.all(axis=0)
    if partly.any():
        raise Refusal(f"value {partly.argmax() + 1} is blank in only one of {names}")
    return tuple(values[~blank[0]] for values in series.values())
