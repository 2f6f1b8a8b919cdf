"""Toughness from test results."""

from dataclasses import asdict
from typing import Annotated

from xlfad import toughness
from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import Measure
from xlfad.base.units import E_STEEL, NU_STEEL
from xlfad.cells.arguments import Block, Choice, Flag, Number, Numbers, Whole, single
from xlfad.cells.parameters import Poisson, Yield, Young
from xlfad.cells.table import Example, cell_function
from xlfad.cells.toughness_parameters import Modes, Results, each, is_brittle, listed, modes, only, series
from xlfad.cells.values import Grid
from xlfad.toughness.inputs import MEASURES
from xlfad.toughness.specimens import Specimens

Thickness = Annotated[Floats, series("thickness")]
Step = Annotated[int | None, Whole(Measure("SINTAP step 1, 2 or 3 alone, without the margin", "", 1, 3))]
Capacity = Annotated[Array | None, series("limit")]
Use = Annotated[
    float | None,
    Number(
        MEASURES["probability"].called(
            "Failure probability that you will use. From 0.2, with ten tests or more, step 3 is left out"
        )
    ),
]
Scattered = Annotated[bool, Flag("Warn, instead of refusing, if the results are not equivalent")]

EQUIVALENT = "Maljaars et al. (2022), section 5.2 and the appendix; BS 7910 Clause 7, second-hand"
FOUR = [[100], [100], [100], [100]]
QUANTITIES = {
    "parameter": "What is estimated: K0 [MPa√m] or T0 [°C]",
    "N": "Number of results",
    "r": "Number that count as cleavage",
    "level": "1 for 3 to 9 tests, 2 for more",
    "step1": "Step 1: maximum likelihood",
    "step2": "Step 2: maximum likelihood of the lower tail",
    "step2_basis": "The estimate whose median censored the round that gave step 2",
    "step3": "Step 3: minimum value",
    "governing": "The step that governs",
    "chosen": "Its estimate",
    "final": "After the margin for a small sample",
    "inhomogeneous": "Whether the data look inhomogeneous",
    "finding": "The same in words",
}


@cell_function(EQUIVALENT, Example(([[90], [100], [110], [120], [95], [105]],), 95, "the second lowest of six", 1e-12))
def FAD_MOTE(values: Results, extrapolate: Scattered = False) -> float:
    """Minimum of three equivalent K values [MPa√m]: the lowest of 3 to 5, second lowest of 6 to 10, third of 11 to 15.

    Results are equivalent when all are within 70 % to 140 % of their mean. Three that are not are refused, because
    more tests are then required; with more results it is a warning.
    """
    return toughness.mote(listed(values), extrapolate)


@cell_function(EQUIVALENT, Example(([[90], [100], [125]],), 105, "closed form: 315/3", 1e-12))
def FAD_AOTE(values: Results, extrapolate: Scattered = False) -> float:
    """Average of three or more equivalent K values [MPa√m]. Use it with its own safety factor.

    Results that are not all within 70 % to 140 % of their mean are refused, however many there are.
    """
    return toughness.aote(listed(values), extrapolate)


@cell_function(EQUIVALENT, Example(([[60], [110], [130]],), False, "60 is below 70 % of the mean, 100"))
def FAD_EQUIVALENT(values: Results) -> bool:
    """Whether three or more K values are all within 70 % to 140 % of their mean."""
    return bool(toughness.are_equivalent([value for value in listed(values) or () if value is not None]))


@cell_function(
    "SINTAP, section 3.3",
    Example((0.1, "CTOD", 400, 600, 182_000), 109.5445, "closed form: √(1.5 × 400 × 0.0001 × 200 000)", 5e-5),
)
def FAD_SINTAP_K(
    result: Annotated[Floats, Numbers(Measure("A test result: K [MPa√m], J [kJ/m²] or CTOD [mm]"))],
    measure: Annotated[str, Choice("What the result is", ("K", "J", "CTOD"))],
    sy: Annotated[Floats | None, each("sy")] = None,
    su: Annotated[Floats | None, each("su")] = None,
    E: Young = E_STEEL,
    nu: Poisson = NU_STEEL,
    duplex: Annotated[bool, Flag("The steel is duplex or super-duplex stainless")] = False,
) -> Floats:
    """A test result as K [MPa√m], by SINTAP's conversions. A CTOD needs sy and su at the test temperature.

    For a CTOD it is the lower of the values from λ = 1.5 on sy and 1.3 on the flow stress; 2.3 and 1.8 for duplex.
    """
    if measure == "K":
        return MEASURES["K"].check("K", result)
    if measure == "J":
        return toughness.k_from_j(result, E, nu)
    if sy is None or su is None:
        raise Refusal(f"{'sy' if sy is None else 'su'} is blank, and a CTOD cannot be converted without it")
    return toughness.k_from_ctod(result, sy, su, E, nu, duplex)


@cell_function(
    "SINTAP, section 5.2", Example((24, 500, 225_000), 300, "closed form: √(225 000 × 0.024 × 500/30)", 1e-9)
)
def FAD_K_LIMIT(ligament: Annotated[Floats, each("ligament")], sy: Yield, E: Young = E_STEEL) -> Floats:
    """A specimen's measuring capacity [MPa√m]. A result above it is censored."""
    return toughness.k_limit(ligament, sy, E)


@cell_function("SINTAP, section 5.2", Example((250, "brittle", 200), 0, "a result above the capacity is censored"))
def FAD_CENSOR(
    K: Annotated[float, only("K")],
    brittle: Annotated[Grid, Block('TRUE or "brittle" for cleavage, FALSE or "ductile" otherwise')],
    limit: Annotated[float | None, only("limit")] = None,
) -> float:
    """One result's censoring parameter δ: 1 for cleavage within the specimen's capacity, and otherwise 0."""
    return float(is_brittle(single("brittle", brittle)) and (limit is None or limit >= K))


@cell_function("SINTAP, section 5", Example((FOUR,), 820 / 9, "closed form: 20 + 80/(1 + 0.25/√4)", 1e-9))
def FAD_K0(
    values: Results,
    thickness: Thickness = 25.0,
    brittle: Modes = None,
    step: Step = None,
    limit: Capacity = None,
    probability: Use = None,
) -> float:
    """K0 [MPa√m] for 25 mm, from tests at one temperature: SINTAP's final estimate with its margin, or one step.

    `thickness`, `brittle` and `limit` are columns beside the results, or one cell for all. Blank rows are skipped.
    """
    columns = listed(values), listed(thickness), modes(brittle)
    return toughness.k0(*columns, step, limit=listed(limit), probability=probability)


@cell_function("SINTAP, section 5", Example(([[108]] * 4, -60), -53, "closed form: −60 + 14/√4", 1e-6))
def FAD_T0(
    values: Results,
    temperatures: Annotated[Array, series("temperatures")],
    thickness: Thickness = 25.0,
    brittle: Modes = None,
    step: Step = None,
    limit: Capacity = None,
    probability: Use = None,
) -> float:
    """The reference temperature T0 [°C], from tests: SINTAP's final estimate with its margin, or one step.

    The other columns are read as in `FAD_K0`.
    """
    columns = listed(values), listed(temperatures), listed(thickness), modes(brittle)
    return toughness.t0(*columns, step, limit=listed(limit), probability=probability)


@cell_function(
    "SINTAP, sections 5 and 7.2.1",
    Example((FOUR, None, None, None, "step3"), 143.993, "closed form: 20 + 80 (4/ln 2)^0.25", 5e-4),
)
def FAD_SINTAP(
    values: Results,
    temperatures: Annotated[Array | None, series("temperatures")] = None,
    thickness: Thickness = 25.0,
    brittle: Modes = None,
    quantity: Annotated[str | None, Choice("What to return", (*QUANTITIES, "T_min", "T_max"))] = None,
    limit: Capacity = None,
    probability: Use = None,
    parameter: Annotated[str | None, Choice("What to estimate; T0 if there are temperatures", ("K0", "T0"))] = None,
    lowest_as_brittle: Annotated[bool, Flag("With no brittle result, treat the lowest as cleavage")] = False,
) -> object:
    """Each step of the SINTAP procedure, which one governed, and whether the data look inhomogeneous.

    Returns the quantity you name, or else a table of quantity, value and description. With `lowest_as_brittle` and no
    brittle result, there is only step 3. `T_min` and `T_max` are the extreme temperatures of the results.
    """
    columns = listed(values), listed(temperatures), listed(thickness), modes(brittle)
    if quantity in ("T_min", "T_max"):
        T = Specimens.of(*columns, listed(limit)).T
        if T is None:
            raise Refusal("temperatures is blank, and each result needs one")
        return T.min() if quantity == "T_min" else T.max()
    found = asdict(
        toughness.sintap(
            *columns,
            limit=listed(limit),
            probability=probability,
            parameter=parameter,
            lowest_as_brittle=lowest_as_brittle,
        )
    )
    if quantity is None:
        rows = [[name, found[name], text] for name, text in QUANTITIES.items() if found[name] is not None]
        return [["quantity", "value", "description"], *rows]
    if found[quantity] is None:
        raise Refusal(
            f"there is no brittle result, so there is only step 3, and no value for {quantity}; ask for step3"
        )
    return found[quantity]
