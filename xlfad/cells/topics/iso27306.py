"""Constraint loss by ISO 27306."""

from typing import Annotated

from xlfad import toughness
from xlfad.base.arrays import Floats
from xlfad.base.units import E_STEEL, NU_STEEL
from xlfad.cells.arguments import Block, Choice, Numbers
from xlfad.cells.parameters import Extrapolate, Poisson, Yield, Young
from xlfad.cells.table import Example, cell_function
from xlfad.cells.toughness_parameters import each, table
from xlfad.cells.values import Grid
from xlfad.toughness.ctod_ratio import PANELS
from xlfad.toughness.inputs import MEASURES

Beta = Annotated[Floats, each("beta")]
Notch = Annotated[Floats, each("a0")]
Limit = Annotated[Floats | None, each("ssy_limit")]


@cell_function(
    "ISO 27306, clauses 7 to 9, Formulae 5 to 10",
    Example(("CTCP", 50, 0.04), 0.067, "ISO 27306, D.3.1.3", 5e-4),
    Example(("ESCP", 40, 0.15, 20, 0.71, 25, 6), 0.17, "ISO 27306, D.3.4", 5e-3),
)
def FAD_BETA_RATIO(
    panel: Annotated[str, Choice("Crack type", tuple(PANELS))],
    length: Annotated[Floats, each("length")],
    beta0: Annotated[Floats | None, each("beta0")] = None,
    m: Annotated[Floats | None, each("m")] = None,
    RY: Annotated[Floats | None, each("RY")] = None,
    t: Annotated[Floats | None, each("t")] = None,
    depth: Annotated[Floats | None, each("depth")] = None,
    extrapolate: Extrapolate = False,
) -> Floats:
    """ISO 27306's equivalent CTOD ratio β: level I without beta0, and levels II and III with it.

    With beta0, a surface crack needs m and t, and an edge through crack m and RY. Whatever is given is checked against
    the standard's ranges. The advice on long cracks comes as a warning.
    """
    return toughness.beta_ratio(panel, length, beta0, m, RY, t, depth, extrapolate)


@cell_function(
    "The user's own readings of ISO 27306, Figures 7 to 10",
    Example(([[20, 0.82, 0.074], [36, 0.82, 0.04]], 28, 0.82), 0.057, "halfway between D.3.1.3's readings", 1e-12),
)
def FAD_BETA0(
    readings: Annotated[Grid, Block("Three columns read from one nomograph, in any row order: m, RY and β0")],
    m: Annotated[Floats, each("m")],
    RY: Annotated[Floats, each("RY")],
) -> Floats:
    """β0, interpolated linearly in a table read from your own copy of the standard. It is never extrapolated.

    The range may include its header row, if that starts with `m` and `RY`.
    """
    headed = [str(cell).strip().lower() for cell in readings[0][:2]] == ["m", "ry"]
    return toughness.beta0_from_table(table("readings", readings[headed:]), m, RY)


@cell_function("ISO 27306, Formulae 3 and 4", Example((0.11,), 20, "ISO 27306, D.3.1.3"))
def FAD_M_LEVEL2(
    ctod: Annotated[Floats | None, Numbers(MEASURES["ctod"].called("Mean critical CTOD of 25 mm specimens"))] = None,
) -> Floats:
    """Level II's Weibull parameter m: 20 if the mean CTOD is above 0.05 mm, and 10 if it is lower or blank."""
    return toughness.lower_bound_m(ctod)


@cell_function(
    "ISO 27306, Formulae A.1 and A.2",
    Example((0.338, 50, 410, 210_000), 0.466, "D.3.2 with its omitted δmin: (0.046 + (√0.338 − 0.046) 2^0.25)²", 5e-4),
)
def FAD_CTOD_25(
    ctod: Annotated[Floats, Numbers(MEASURES["ctod"].called("Mean critical CTOD"))],
    thickness: Annotated[Floats, each("thickness")],
    sy: Yield,
    E: Young = E_STEEL,
    nu: Poisson = NU_STEEL,
) -> Floats:
    """A mean critical CTOD [mm], converted to 25 mm thick specimens for the choice of m."""
    return toughness.ctod_at_25(ctod, thickness, sy, E, nu)


@cell_function("ISO 27306, Formula 1", Example((0.068, 0.5), 0.136, "closed form: 0.068/0.5", 1e-12))
def FAD_CTOD_CRITICAL(ctod: Annotated[Floats, each("ctod")], beta: Beta, ssy_limit: Limit = None) -> Floats:
    """The component's critical CTOD [mm], from the specimen's. A CTOD below `ssy_limit` is refused."""
    return toughness.critical_ctod(ctod, beta, ssy_limit)


@cell_function("ISO 27306, Formula 2", Example((0.2, 0.5), 0.1, "closed form: 0.2 × 0.5", 1e-12))
def FAD_CTOD_REQUIRED(
    ctod_component: Annotated[Floats, each("ctod_component")], beta: Beta, ssy_limit: Limit = None
) -> Floats:
    """The CTOD [mm] that specimens must reach, from the component's. β does not bring it below `ssy_limit`."""
    return toughness.required_ctod(ctod_component, beta, ssy_limit)


@cell_function("ISO 27306, Formula C.1", Example((25, 450), 0.01, "ISO 27306, C.1.3: about 0.01 mm for 25 mm", 5e-4))
def FAD_CTOD_SSY(a0: Notch, sy: Yield, E: Young = E_STEEL, nu: Poisson = NU_STEEL) -> Floats:
    """The specimen's CTOD [mm] at the end of small-scale yielding. β applies only beyond it."""
    return toughness.ssy_ctod(a0, sy, E, nu)


@cell_function("ISO 27306, Formula C.2", Example((25, 500), 50, "closed form: 500 √(0.025/2.5)", 1e-9))
def FAD_K_SSY(a0: Notch, sy: Yield) -> Floats:
    """The specimen's K [MPa√m] at the end of small-scale yielding."""
    return toughness.ssy_k(a0, sy)
