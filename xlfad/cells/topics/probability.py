"""Failure probability."""

import math
from typing import Annotated

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.errors import Refusal, nearest, quoted, warn
from xlfad.base.measures import LENGTH, Measure
from xlfad.cells.arguments import Block, Choice, Flag, Number, Numbers, Text, Whole
from xlfad.cells.parameters import CaseBlock
from xlfad.cells.reliability_problems import Problem, variation
from xlfad.cells.table import Example, cell_function
from xlfad.cells.values import Grid
from xlfad.reliability import detection, distributions, normal
from xlfad.reliability.analysis import DEFAULT_SEED, METHODS, SAMPLES, SEED
from xlfad.reliability.distributions import SHAPE
from xlfad.reliability.result import OnlyABound
from xlfad.reliability.targets import SEARCH_KEYS

SOURCE = "FITNET Annex H, section H6.2; Maljaars et al. (2022), Eq. 30"
MAX_VALUES = 200

Variables = Annotated[Grid, Block("Rows of key, distribution, mean and sd; then shift, lower and upper limit, if any")]
Method = Annotated[str, Choice("Method", METHODS)]
Samples = Annotated[int | None, Whole(SAMPLES)]
Seed = Annotated[int, Whole(SEED)]
Correlation = Annotated[Grid | None, Block("Rows of two keys and their correlation coefficient")]
Key = Annotated[str, Choice("The input to vary", SEARCH_KEYS)]
KeepAspect = Annotated[bool, Flag("Hold a/c when a or c varies")]

# So tough a plate that it fails only by collapse: at Pm = 400 MPa its net section is at the flow strength of 500 MPa.
PLATE = [["flaw", "through"], ["a", 10], ["W", 100], ["sy", 450], ["su", 550], ["Kmat", 500], ["plateau", False]]
LOAD = [["Pm", "normal", 280, 40]]
THREE_SD = "closed form: the collapse stress is 3 standard deviations above the mean stress"


@cell_function(SOURCE, Example((PLATE, LOAD, "form"), 0.0013499, THREE_SD, 1e-7))
def FAD_PF(
    case: CaseBlock,
    variables: Variables,
    method: Method = "auto",
    samples: Samples = None,
    seed: Seed = DEFAULT_SEED,
    correlation: Correlation = None,
) -> float:
    """The probability that a flaw fails, when some inputs of its case are random variables.

    The same arguments always give the same number. A search or a sample that does not converge is refused; where
    too few samples fail, FAD_WHY gives a bound. docs/reliability.md describes the table and the methods.
    """
    return Problem.of(case, variables, method, samples, seed, correlation).result().pf


@cell_function(SOURCE, Example((PLATE, LOAD, "form"), 3, THREE_SD, 1e-5, at=(2, 2)))
def FAD_RELIABILITY(
    case: CaseBlock,
    variables: Variables,
    method: Method = "auto",
    samples: Samples = None,
    seed: Seed = DEFAULT_SEED,
    correlation: Correlation = None,
) -> list[list[object]]:
    """A table of labels and values: Pf, β, the error estimate, the importance factors and each design point.

    Where too few samples fail, Pf and β are errors, and a third row gives the bound in words.
    """
    try:
        items = Problem.of(case, variables, method, samples, seed, correlation).items()
    except OnlyABound as refusal:
        warn(str(refusal))
        items = {"Pf": math.nan, "beta": math.nan, "bound": str(refusal)}
    return [[label, value] for label, value in items.items()]


@cell_function(SOURCE, Example((PLATE, LOAD, "point 1 Pm", "form"), 400, "closed form: the collapse stress", 1e-3))
def FAD_PF_ITEM(
    case: CaseBlock,
    variables: Variables,
    item: Annotated[str, Text('A label of FAD_RELIABILITY, such as "beta", "importance Kmat" or "point 1 Lr"')],
    method: Method = "auto",
    samples: Samples = None,
    seed: Seed = DEFAULT_SEED,
    correlation: Correlation = None,
) -> object:
    """One value of FAD_RELIABILITY's table. All the cells that read one analysis share its calculation."""
    items = Problem.of(case, variables, method, samples, seed, correlation).items()
    wanted = " ".join(item.lower().split())
    for label, value in items.items():
        if label.lower() == wanted:
            return value
    raise Refusal(f"{quoted(item)} is not an item of this analysis; the nearest is {nearest(item, items)}")


@cell_function(SOURCE, Example((PLATE, LOAD, "Pm", 350, None, "form"), 1, "closed form: (400 − 350)/50", 1e-5))
def FAD_BETA_VARY(
    case: CaseBlock,
    variables: Variables,
    key: Key,
    values: Annotated[Floats, Numbers(Measure("Its values; for a random input, its means"))],
    keep_aspect: KeepAspect = False,
    method: Method = "auto",
    samples: Samples = None,
    seed: Seed = DEFAULT_SEED,
    correlation: Correlation = None,
) -> Floats:
    """β at other values of a flaw size or a load. A random input is scaled whole, so that its sd/mean is kept.

    A value that is refused gives an error in its own cell.
    """
    if np.size(values) > MAX_VALUES:
        raise Refusal(f"values has {np.size(values)} cells, above the limit of {MAX_VALUES}: each is a whole analysis")
    varied = variation(Problem.of(case, variables, method, samples, seed, correlation), key, keep_aspect)
    betas = np.full(np.shape(values), np.nan)
    for index, value in np.ndenumerate(values):
        try:
            betas[index] = varied.beta_at(float(value))
        except Refusal as refusal:
            if betas.size == 1:
                raise
            warn(str(refusal))
    return betas


@cell_function(SOURCE, Example((PLATE, LOAD, "Pm", 1, None, "form"), 350, "closed form: 400/(1 + 40/280)", 0.5))
def FAD_AT_TARGET(
    case: CaseBlock,
    variables: Variables,
    key: Key,
    beta: Annotated[float, Number(normal.INDEX.called("Target reliability index β"))],
    keep_aspect: KeepAspect = False,
    method: Method = "auto",
    samples: Samples = None,
    seed: Seed = DEFAULT_SEED,
    correlation: Correlation = None,
) -> float:
    """The flaw size or load that just meets a target β. For a random input it is the mean, at the same sd/mean.

    β at the result is from 0 to 0.01 above the target. If the solutions' range ends before the target, the call is
    refused, and FAD_WHY says where the search ended.
    """
    return variation(Problem.of(case, variables, method, samples, seed, correlation), key, keep_aspect).meeting(beta)


@cell_function("FITNET Annex H, Eq. H.21", Example((1e-3,), 3.09, "FITNET Annex H, section H6.3.2", 0.005))
def FAD_PF_TO_BETA(pf: Annotated[Floats, Numbers(normal.PROBABILITY.called("Failure probability"))]) -> Floats:
    """The reliability index β = −Φ⁻¹(Pf)."""
    return normal.beta_from_pf(pf)


@cell_function("FITNET Annex H, Eq. H.21", Example((0.739,), 0.23, "FITNET Annex H, section H6.3.2", 5e-4))
def FAD_BETA_TO_PF(beta: Annotated[Floats, Numbers(normal.INDEX)]) -> Floats:
    """The failure probability Pf = Φ(−β)."""
    return normal.pf_from_beta(beta)


@cell_function(
    "Maljaars et al. (2022), section 6.3", Example((1.45, 1.2, 0.7, 0.25), 0.632121, "closed form: 1 − 1/e", 1e-6)
)
def FAD_POD(
    size: Annotated[Floats, Numbers(Measure("Flaw size", "mm", 0, 1e9))],
    pod_scale: Annotated[Floats, Numbers(LENGTH.called("Scale of the curve"))],
    pod_shape: Annotated[Floats, Numbers(SHAPE)] = 1.0,
    pod_threshold: Annotated[Floats, Numbers(Measure("Size below which nothing is found", "mm", 0, 1e9))] = 0.0,
) -> Floats:
    """The probability that an inspection detects a flaw: 1 − exp(−[(size − threshold)/scale]^shape)."""
    return detection.probability_of_detection(size, pod_scale, pod_shape, pod_threshold)


@cell_function("FITNET Annex H, Eqs. H.37 and H.38", Example((2, 2, "mean"), 1.772454, "closed form: √π", 1e-6))
def FAD_WEIBULL(
    weibull_scale: Annotated[float, Number(Measure("Weibull scale", positive=True))],
    weibull_shape: Annotated[float, Number(SHAPE)],
    moment: Annotated[str, Choice("What to return", ("mean", "sd"))],
) -> float:
    """The mean or the standard deviation of a Weibull distribution that starts at 0, for a table of variables."""
    return distributions.weibull_moments(weibull_scale, weibull_shape)[moment == "sd"]
