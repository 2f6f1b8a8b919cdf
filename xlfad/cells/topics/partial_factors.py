"""Partial factors."""

from typing import Annotated

from xlfad.base.arrays import Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import Measure, choose
from xlfad.cells.arguments import Block, Choice, Flag, Number, Numbers, Text
from xlfad.cells.cases import read_case
from xlfad.cells.parameters import CaseBlock
from xlfad.cells.reliability_problems import filled_rows
from xlfad.cells.table import Example, cell_function
from xlfad.cells.topics.assessment import CASE, FAD_ASSESS
from xlfad.cells.values import Grid, is_blank, to_number
from xlfad.reliability import calibration, normal, partial_factors
from xlfad.reliability.fatigue import SLOPE
from xlfad.reliability.safe_values import COV

TABLE_H4 = "FITNET Annex H, Table H.4"
MAX_SITUATIONS = 1000
FACTOR = Measure("Partial factor", "", 0.1, 100)
SITUATION = {"m": SLOPE, "cov_stress": COV, "cov_C": COV, "cov_miner": COV, "weight": Measure("", positive=True)}

Target = Annotated[float, Number(normal.PROBABILITY.called("Target failure probability"))]
StressCov = Annotated[float, Number(COV.called("Coefficient of variation of the primary stress, up to 0.3"))]
SizeCov = Annotated[float, Number(COV.called("Coefficient of variation of the flaw size, up to 0.5"))]
ToughnessCov = Annotated[float, Number(COV.called("Coefficient of variation of the toughness, up to 0.3"))]


@cell_function("FITNET Annex H, Table H.3", Example(("severe", False), 7e-5, "FITNET Annex H, Table H.3"))
def FAD_TARGET_PF(
    consequence: Annotated[str, Choice("Consequences of failure", ("moderate", "severe"))],
    redundant: Annotated[bool, Flag("The component is redundant")],
) -> float:
    """The target failure probability of a component."""
    return partial_factors.TARGETS[consequence, redundant]


@cell_function(TABLE_H4, Example(("stress", 7e-5, 0.2), 1.35, "FITNET Annex H, section H6.3.2"))
def FAD_PARTIAL_FACTOR(
    variable: Annotated[str, Choice("What the factor is on", tuple(partial_factors.TABLE))],
    pf: Target,
    cov: Annotated[float, Number(COV)],
) -> float:
    """A recommended partial factor for fracture. It multiplies a stress or a size, and divides toughness or yield.

    Between the table's rows or columns, the next more onerous one is taken. Beyond them, and where the table says
    that no factor reaches the target, it is refused.
    """
    return partial_factors.recommended_factor(variable, pf, cov)


@cell_function(TABLE_H4, Example((CASE, 1e-3, 0.2, 0.1, 0.1, "Pm"), 250, "closed form: 1.25 × 200", 1e-9))
def FAD_FACTORED(
    case: CaseBlock,
    pf: Target,
    cov_stress: StressCov,
    cov_size: SizeCov,
    cov_toughness: ToughnessCov,
    quantity: Annotated[str | None, Text('Name of a row of the working, such as "Kr" or "acceptable"')] = None,
) -> object:
    """FAD_ASSESS with the recommended partial factors applied to the case.

    The case holds mean stresses and flaw sizes, the mean toughness less one standard deviation (about the lowest of
    three), and the specified minimum strengths. docs/annex-h.md lists what is factored.
    """
    design = partial_factors.factored_case(read_case(case), pf, cov_stress, cov_size, cov_toughness)
    try:
        return FAD_ASSESS([[key, value] for key, value in design.items()], quantity)
    except Refusal as refusal:
        raise Refusal(f"with the partial factors, {refusal}") from None


@cell_function("FITNET Annex H, Eq. H.28", Example((1.96, 0.25), 1.49, "closed form: 1 + 1.96 × 0.25", 1e-12))
def FAD_GAMMA(
    k: Annotated[Floats, Numbers(Measure("Safety margin, in standard deviations", "", 0, 10))],
    cov: Annotated[Floats, Numbers(COV)],
) -> Floats:
    """The partial factor γ = 1 + k V of one variable, before calibration."""
    return calibration.partial_factor(k, cov)


@cell_function("FITNET Annex H, Eq. H.26", Example((2, 0.5), 10, "closed form: 10^(2 × 0.5)", 1e-12))
def FAD_GAMMA_SN(
    k: Annotated[Floats, Numbers(Measure("Safety margin, in standard deviations", "", 0, 10))],
    sd_log_C: Annotated[Floats, Numbers(Measure("Standard deviation of log10 C", "", 0, 2))],
) -> Floats:
    """The partial factor on the constant of an S-N curve that is k standard deviations below the mean curve."""
    return calibration.sn_factor(k, sd_log_C)


@cell_function(
    "FITNET Annex H, section H.4.2.3",
    Example(([[3, 0, 0.3, 0]], 2, "gamma_SN"), 1.878, "closed form: exp(2 s + s²/2), with s² = ln 1.09", 0.001),
)
def FAD_CALIBRATE(
    situations: Annotated[Grid, Block("A row for each design situation: m, cov_stress, cov_C, cov_miner, [weight]")],
    beta: Annotated[float, Number(Measure("Target reliability index β", "", 0.1, 8))],
    quantity: Annotated[str | None, Text('"gamma_stress", "gamma_SN", "gamma_miner", or "beta 1" and so on')] = None,
    beta_min: Annotated[float | None, Number(Measure("Least β that any situation may have", "", 0, 8))] = None,
    gamma_min: Annotated[float, Number(FACTOR.called("Least value of each factor"))] = 1.0,
    gamma_max: Annotated[float, Number(FACTOR.called("Greatest value of each factor"))] = 10.0,
) -> object:
    """Calibrates the three partial factors of an S-N design rule, so that β is near a target in every situation.

    The factors are on the means of the stress range, of C and of the Miner sum. Without `quantity` it returns them as
    a table, with the β of each situation. It warns when those are not within 5 % of each other and of the target.
    """
    read = _situations(situations)
    factors = calibration.calibrate(read, beta, beta_min, gamma_min, gamma_max)
    items = dict(zip(calibration.FACTORS, factors, strict=True))
    items |= {f"beta {number}": index for number, index in enumerate(read.indices(factors), 1)}
    if quantity is None:
        return [[label, value] for label, value in items.items()]
    return items[choose("quantity", quantity, items)]


def _situations(grid: Grid) -> calibration.Situations:
    rows = filled_rows("situations", grid)
    if not 0 < len(rows) <= MAX_SITUATIONS or len(rows[0]) not in (4, 5):
        raise Refusal(f"situations needs 1 to {MAX_SITUATIONS} rows of {', '.join(SITUATION)}; the weight is optional")
    weighted = any(not is_blank(cell) for row in rows for cell in row[4:])
    columns = zip(*(row if weighted else [*row[:4], 1.0] for row in rows), strict=True)
    return calibration.Situations(
        *(
            measure.check(name, [to_number(name, cell, measure.unit) for cell in cells])
            for (name, measure), cells in zip(SITUATION.items(), columns, strict=True)
        )
    )
