"""Model uncertainty and safety factors to look up: the paper's, and xlfad's own."""

from typing import Annotated

from xlfad.base.errors import warn
from xlfad.cells.arguments import Block, Choice, Number
from xlfad.cells.cases import Inputs, read_case
from xlfad.cells.table import Example, cell_function
from xlfad.cells.values import CellError, Grid
from xlfad.validation.own_figures import recomputed
from xlfad.validation.paper import BASES, published, published_safety_factor
from xlfad.validation.uncertainty import CONFIDENCE, DISTRIBUTIONS, QUANTITIES, model_of
from xlfad.validation.variants import RECOMPUTED, VARIANTS

VARIANT = Choice("How constraint is allowed for", RECOMPUTED)
Basis = Annotated[str, Choice("Which toughness is assessed", BASES)]
Distribution = Annotated[str, Choice("Distribution of Δ", DISTRIBUTIONS)]
MethodBlock = Annotated[
    Grid | None,
    Block("Your case, or its constraint alone. FAD_WHY warns if its options differ from the variant's"),
]
Source = Annotated[str | None, Choice("Whose figures: the paper's (the default), or xlfad's own", ("paper", "xlfad"))]


def _is_own(variant: str, source: str | None) -> bool:
    if source is None and variant not in VARIANTS:
        warn(
            f"{variant} is not in the paper: the figure is xlfad's own, from the tests on which that variant was chosen"
        )
        return True
    return source == "xlfad"


def _method(case: Grid | None) -> Inputs | None:
    if case is None:
        return None
    if len(case) == len(case[0]) == 1 and not isinstance(case[0][0], CellError):
        return read_case([["constraint", case[0][0]]])
    return read_case(case)


@cell_function(
    "Maljaars et al. (2022), Tables 5, 6 and A.9",
    Example(("wallin-30", "mote", "mean"), 1.234, "Maljaars et al. (2022), Table 6"),
    Example(("ainsworth", "single", "sd", "ainsworth", "normal"), 0.219, "Maljaars et al. (2022), Table 5"),
)
def FAD_DELTA(
    variant: Annotated[str, VARIANT],
    basis: Basis,
    quantity: Annotated[str, Choice("What to return", tuple(name for name in QUANTITIES if name != "n"))],
    case: MethodBlock = None,
    distribution: Distribution = "lognormal",
    source: Source = None,
) -> float:
    """A published parameter of the line's model uncertainty Δ, from 86 large-scale tests.

    `mean` and `sd` are those of the random variable `delta` (Model 1). The variants are `none`, `ainsworth` (Eq. 6),
    `wallin-30` (Eq. 7) and `improved` (Eq. 7 with Eq. 27 and the residual T-stress). The basis is `single` for any one
    toughness result, `mote` or `aote` for three, and `mote-all` or `aote-all` for all of a batch. Model 2's `mean_L`,
    `sd_L`, `mean_K` and `sd_K` are there for the last two. `AIC` is Model 1's.

    With `source` = `xlfad` the figure is not the paper's but that of `xlfad validate`, whose Eq. 6 has the computed α
    and k. `ainsworth-improved` (Eq. 6 with the options of `improved`) has xlfad's figures only.
    """
    look_up = recomputed if _is_own(variant, source) else published
    return look_up(variant, basis, _method(case), distribution, model_of(quantity))[quantity]


@cell_function(
    "Maljaars et al. (2022), Tables 7 and A.10, Figure 12",
    Example(("wallin-30", "mote"), 1.14, "Maljaars et al. (2022), Table 7"),
    Example(("ainsworth", "mote-all", None, 0.95), 1.23, "Maljaars et al. (2022), Table A.10", 0.01),
)
def FAD_SAFETY_FACTOR(
    variant: Annotated[str, VARIANT],
    basis: Basis,
    case: MethodBlock = None,
    confidence: Annotated[float | None, Number(CONFIDENCE)] = None,
    source: Source = None,
) -> float:
    """The safety factor on the line from the large-scale tests, for a 5 % lower bound or for a confidence of your own.

    Variant, basis and source are as for FAD_DELTA; xlfad's own factor is that of its own Δ. In the cell of a case's
    own `safety_factor`, the whole case would be a circular reference: give its `constraint` cell, or a block of its
    options.
    """
    if _is_own(variant, source):
        return float(recomputed(variant, basis, _method(case)).safety_factor(confidence or 0.95))
    return published_safety_factor(variant, basis, _method(case), confidence)
