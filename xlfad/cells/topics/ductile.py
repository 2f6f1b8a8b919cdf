"""Ductile toughness and Charpy correlations."""

from typing import Annotated

from xlfad import toughness
from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, quoted
from xlfad.base.measures import CHARPY
from xlfad.cells.arguments import Block, Choice, Series, Text, Whole, vector
from xlfad.cells.table import Example, cell_function
from xlfad.cells.toughness_parameters import (
    Confidence,
    Probability,
    Results,
    Temperature,
    each,
    listed,
    only,
    series,
)
from xlfad.cells.values import Grid, is_blank, to_text
from xlfad.toughness.ductile import RESISTANCE

Energy = Annotated[Floats, each("Cv")]
Transition = Annotated[Floats, each("T27J")]
Section = Annotated[Floats, each("section")]
Specimen = Annotated[Floats, each("charpy_B")]
Strength = Annotated[Floats | None, each("sy")]
ANNEX_J = "BS 7910 Annex J, second-hand"
STATISTICS = ("Kmat", "n", "minimum", "mean", "sd", "t", "lower", "upper", "mean_lower", "mean_upper", "lower_J")


@cell_function(
    "SINTAP, section 7.2.2, Eqs. 7 to 10",
    Example(([[190], [200], [210]],), 190, "the minimum, for fewer than ten tests"),
    Example(([[190], [200], [210]], "t"), 4.303, "Student's table, two degrees of freedom", 5e-4),
)
def FAD_DUCTILE(
    values: Results,
    quantity: Annotated[str, Choice("What to return", STATISTICS)] = "Kmat",
    confidence: Annotated[float, only("confidence")] = 0.95,
) -> float:
    """Toughness [MPa√m] against ductile fracture, or its statistics, from K values at one crack extension.

    The limits are two-sided. `lower_J` takes the scatter to be normal in J, and `lower` in K. `Kmat` is the minimum of
    3 to 9 tests, and the lesser of those two limits for more. It says nothing about cleavage.
    """
    return getattr(toughness.ductile_statistics(listed(values), confidence), quantity)


@cell_function("SINTAP, section 7.2.2", Example((200, 500), 102, "closed form: 200 − 1.96 × 50", 5e-3))
def FAD_J_LOWER(
    J_mean: Annotated[Floats, each("J_mean")], J_1mm: Annotated[Floats, each("J_1mm")], confidence: Confidence = 0.95
) -> Floats:
    """The two-sided lower limit of ductile J [kJ/m²], taking its standard deviation as 10 % of the mean J at 1 mm."""
    return toughness.j_lower_limit(J_mean, J_1mm, confidence)


@cell_function(
    "SINTAP, section 7.2.2",
    Example(
        ([1, 1, 2, 2, 3, 3], [0, 2, 0, 2, 0, 2], [100, 500, 120, 400, 150, 600], 1), 260, "halfway along curve 2", 1e-9
    ),
)
def FAD_R_CURVE(
    specimens: Annotated[Grid, Block("The name or number of each point's specimen")],
    extensions: Annotated[Array, series("extension")],
    values: Annotated[Array, Series(RESISTANCE)],
    extension: Annotated[Floats, each("extension")],
    specimen: Annotated[str | None, Text("One specimen, instead of the lowest")] = None,
) -> Floats:
    """The lowest of three or more resistance curves at a crack extension, in the unit of the values.

    The first three arguments are columns with a row for each measured point. No curve is extrapolated.
    """
    names = [None if is_blank(cell) else to_text("specimens", cell) for cell in vector("specimens", specimens)]
    points = names, listed(extensions), listed(values), extension
    if specimen is None:
        return toughness.lowest_resistance(*points)
    curves = toughness.resistance_curves(*points)
    if specimen not in curves:
        raise Refusal(f"specimen = {quoted(specimen)} is not one of: {', '.join(curves)}")
    return curves[specimen]


@cell_function(ANNEX_J, Example((-20, 0.5), -38, "closed form: −20 − 18", 1e-9))
def FAD_T0_CHARPY(
    T27J: Transition,
    confidence: Confidence = 0.95,
    charpy_B: Specimen = 10.0,
    energy: Annotated[int, Whole(CHARPY.called("27, or 40 if the first argument is T40J"))] = 27,
) -> Floats:
    """T0 [°C] from the 27 J Charpy temperature: T27J − 18 °C, plus its scatter (15 °C) at a one-sided confidence.

    Any toughness from this T0 is subject to `FAD_CHARPY_CAP`; `FAD_KMAT_T27J` applies both.
    """
    return toughness.t0_from_charpy(T27J, confidence, charpy_B, energy)


@cell_function(ANNEX_J, Example((100,), 109, "closed form: 54 + 55", 1e-9))
def FAD_CHARPY_CAP(Cv: Energy, sy: Strength = None) -> Floats:
    """The most toughness [MPa√m] that may be taken from a Charpy energy: 0.54 Cv + 55, for sy below 480 MPa."""
    return toughness.charpy_cap(Cv, sy)


@cell_function(ANNEX_J, Example((16, 400), 34, "closed form: (48 − 20)/2 + 20", 1e-9))
def FAD_KMAT_CHARPY(Cv: Energy, crack_front: Section) -> Floats:
    """Toughness [MPa√m] on or near the lower shelf, from a Charpy energy and the section's thickness, capped."""
    return toughness.kmat_lower_shelf(Cv, crack_front)


@cell_function(ANNEX_J, Example((-38, -20, 100, 25, 0.5, 0.5), 100, "the definition of T0, here −38 °C", 0.5))
def FAD_KMAT_T27J(
    T: Temperature,
    T27J: Transition,
    Cv: Energy,
    crack_front: Section,
    probability: Probability = 0.05,
    confidence: Confidence = 0.95,
    charpy_B: Specimen = 10.0,
    sy: Strength = None,
) -> Floats:
    """Toughness [MPa√m] in the transition, by the Master Curve from the 27 J temperature, capped by the energy at T.

    Give the thickness of the section as `crack_front`. The cap is for sy below 480 MPa.
    """
    return toughness.kmat_from_t27j(T, T27J, Cv, crack_front, probability, confidence, charpy_B, sy)
