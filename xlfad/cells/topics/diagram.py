"""The failure assessment line."""

from typing import Annotated

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import Measure, amount
from xlfad.base.ranges import require_range, require_strengths
from xlfad.base.units import E_STEEL
from xlfad.cells.arguments import Flag, Numbers, Series
from xlfad.cells.parameters import LoadRatio, Tensile, Yield, Young, numbers
from xlfad.cells.table import Example, cell_function
from xlfad.mechanics import line

Plateau = Annotated[
    bool | None, Flag("TRUE for a steel with a yield plateau; FALSE or omitted for continuous yielding")
]
LudersStrain = Annotated[Floats | None, numbers("luders_strain")]
TRUE_STRAIN = Measure("True strain, a row or column", "", 0, 2, hint="strain is a fraction, not a percentage")
TRUE_STRESS = Measure("True stress at each strain", "MPa", 0, 1e4)


def _parameters(sy: Floats, su: Floats, E: Floats, plateau: bool | None, strain: Floats | None) -> line.Parameters:
    require_strengths(sy, su)
    if strain is not None and plateau is None:
        raise Refusal("luders_strain is given without plateau; set plateau to TRUE to use it")
    if plateau and strain is None:
        require_range("sy", sy, 0, line.LUDERS_SY_MAX, "the estimate of the Lüders strain; enter luders_strain")
    return line.option1_parameters(sy, su, E, bool(plateau), strain)


@cell_function(
    "ISO 27306, Formulae D.2 to D.12",
    Example((0.6, 355, 510, 207_000), 0.903280, "Formula D.3: (0.3 + 0.7 exp(−207/355 × 0.6⁶))/√1.18", 5e-7),
    Example((0.5, 355, 510, None, True), 0.942809, "closed form: 1/√1.125", 5e-7),
)
def FAD_FAL(
    Lr: LoadRatio,
    sy: Yield,
    su: Tensile,
    E: Young = E_STEEL,
    plateau: Plateau = None,
    luders_strain: LudersStrain = None,
) -> Floats:
    """The failure assessment line f(Lr) of BS 7910:2013/2019 Option 1. It is 0 from the cut-off on.

    With a plateau the line drops vertically at Lr = 1, where it has the lower value.
    """
    return line.ordinate(Lr, *_parameters(sy, su, E, plateau, luders_strain))


@cell_function(
    "ISO 27306, Formulae D.13 and D.14",
    Example(
        (0.5, [[0.002], [0.1]], [[400], [600]], 400, 520, 200_000),
        0.942809,
        "closed form for an elastic strain: 1/√1.125",
        5e-7,
    ),
)
def FAD_FAL_OPTION2(
    Lr: LoadRatio,
    strains: Annotated[Array, Series(TRUE_STRAIN)],
    stresses: Annotated[Array, Series(TRUE_STRESS)],
    sy: Yield,
    su: Tensile,
    E: Young = E_STEEL,
) -> Floats:
    """The failure assessment line f(Lr) of BS 7910:2013/2019 Option 2, from a true stress-strain table.

    The table is interpolated linearly from the origin and never extrapolated. Its strains are total strains, in any
    order; blank rows are skipped. At the stress of a yield plateau the strain is that of the plateau's far end.
    """
    require_strengths(sy, su)
    strains, stresses = _curve(strains, stresses, float(np.max(E)))
    needed = np.where(Lr < line.cut_off(sy, su), Lr * sy, 0)
    require_range("Lr × sy", needed, 0, stresses[-1], "the stress-strain table")
    return line.option2(Lr, np.maximum(line.strain_at(needed, strains, stresses), needed / E), sy, su, E)


def _curve(strains: Array, stresses: Array, E: float) -> tuple[Array, Array]:
    if len(strains) != len(stresses):
        raise Refusal(f"strains has {len(strains)} cells and stresses has {len(stresses)}; they must be paired")
    unpaired = np.flatnonzero(np.isnan(strains) != np.isnan(stresses))
    if unpaired.size:
        raise Refusal(f"row {unpaired[0] + 1} of the table has only one of strain and stress")
    points = sorted({(0.0, 0.0), *(p for p in zip(strains.tolist(), stresses.tolist(), strict=True) if p[0] >= 0)})
    if len(points) < 3:
        raise Refusal(f"the stress-strain table has {len(points) - 1} points, and at least 2 are needed")
    strains, stresses = np.array(points).T
    for index in np.flatnonzero(np.diff(stresses) < 0)[:1]:
        raise Refusal(f"the stress falls after {amount(stresses[index], 'MPa')}; give true stress, with no yield peak")
    for index in np.flatnonzero(strains < 0.8 * stresses / E)[:1]:
        stress = amount(stresses[index], "MPa")
        raise Refusal(f"the strain {strains[index]:g} at {stress} is below the elastic strain; give total strain")
    return strains, stresses


@cell_function("ISO 27306, Formula D.2", Example((400, 600), 1.25, "closed form: 1000/800", 1e-12))
def FAD_LR_MAX(sy: Yield, su: Tensile) -> Floats:
    """The cut-off of the line, Lr,max."""
    require_strengths(sy, su)
    return line.cut_off(sy, su)


@cell_function(
    "Maljaars et al. (2022), Eq. 22",
    Example((1.5, 0, 400, 600), 0.25, "closed form: on the Lr axis, the distance beyond the cut-off", 1e-12),
)
def FAD_DISTANCE(
    Lr: LoadRatio,
    Kr: Annotated[Floats, Numbers(Measure("Fracture ratio Kr", "", 0, 1e6))],
    sy: Yield,
    su: Tensile,
    E: Young = E_STEEL,
    plateau: Plateau = None,
    luders_strain: LudersStrain = None,
) -> Floats:
    """The radial distance d from the Option 1 line to a point, positive outside the line."""
    return np.hypot(Lr, Kr) - line.radius(line.polar_angle(Lr, Kr), *_parameters(sy, su, E, plateau, luders_strain))
