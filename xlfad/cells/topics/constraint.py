"""Crack tip constraint and crack front length."""

from typing import Annotated

import numpy as np

from xlfad.assessment.result import quantity
from xlfad.base.arrays import Floats
from xlfad.base.measures import LENGTH, SPECIMEN, YIELD, Measure
from xlfad.cells.arguments import Choice, Numbers
from xlfad.cells.parameters import Extrapolate, Toughness, Yield, numbers
from xlfad.cells.table import Example, cell_function
from xlfad.mechanics import constraint, constraint_gain
from xlfad.mechanics.sources import ANNEX_N

ComponentT = Annotated[Floats, Numbers(Measure("T-stress at the flaw", "MPa", -3000, 3000))]
SpecimenT = Annotated[Floats, Numbers(Measure("T-stress in the toughness specimen", "MPa", -3000, 3000))]


@cell_function(
    f"Maljaars et al. (2022), Eq. 19; {ANNEX_N}",
    Example((54.3, 500, 0.5), 1.42 * 500 / np.e * 0.08205625, "closed form: Eq. 19 with the fit summed at 0.5", 1e-6),
)
def FAD_T_SPECIMEN(
    Kmat: Toughness,
    sy: Yield,
    a_over_W: Annotated[Floats, numbers("a_over_W_specimen")],
    extrapolate: Extrapolate = False,
) -> Floats:
    """The T-stress [MPa] in a three-point bend specimen when it reached its toughness, for a/W from 0.05 to 0.6."""
    return quantity("T_specimen", flaw="through", Kmat=Kmat, sy=sy, a_over_W_specimen=a_over_W, extrapolate=extrapolate)


@cell_function(
    "Maljaars et al. (2022), Eq. 7",
    Example((130, -300, 0, "wallin-30"), 206.8267, "closed form: 30 + 100 exp(0.57)", 5e-5),
)
def FAD_KMAT_WALLIN(
    Kmat: Toughness,
    T: ComponentT,
    T_specimen: SpecimenT = 0.0,
    form: Annotated[str, Choice("BS 7910's 20 MPa√m or the paper's 30", ("wallin", "wallin-30"))] = "wallin",
) -> Floats:
    """Cleavage toughness [MPa√m] at a flaw's T-stress, by a shift of the Master Curve. Not for maximum-load results."""
    return constraint.master_curve_shift(Kmat, T, T_specimen, 30 if form == "wallin-30" else 20)


@cell_function(
    "Maljaars et al. (2022), Eq. 6", Example((100, -200, 400, 2, 2), 150, "closed form: 100 × (1 + 2 × 0.5²)", 1e-9)
)
def FAD_KMAT_AINSWORTH(
    Kmat: Toughness,
    T: ComponentT,
    sy: Yield,
    alpha: Annotated[Floats, numbers("alpha")],
    k: Annotated[Floats, numbers("k")],
    T_specimen: SpecimenT = 0.0,
) -> Floats:
    """Cleavage toughness [MPa√m] at a flaw's T-stress, by Ainsworth and O'Dowd. Not for maximum-load results."""
    return constraint.ainsworth_odowd(Kmat, T, T_specimen, sy, alpha, k)


@cell_function(
    "xlfad's boundary layer study",
    Example((10, 400, 10, "alpha"), 2.05, "CalculiX with another mesh, fitted without a safe side", 0.2),
)
def FAD_AINSWORTH(
    n: Annotated[Floats, Numbers(Measure("Hardening exponent, as the key ro_n", "", *constraint_gain.N_RANGE))],
    E_over_sy: Annotated[Floats, Numbers(Measure("E over the yield strength", "", *constraint_gain.E_OVER_SY_RANGE))],
    m: Annotated[Floats, Numbers(Measure("Beremin's exponent", "", *constraint_gain.M_RANGE))],
    parameter: Annotated[str, Choice("What to return", ("alpha", "k"))],
) -> Floats:
    """Ainsworth and O'Dowd's α or k, as xlfad computed them by finite elements. They are not those of BS 7910's tables.

    They hold for −T/sy up to 0.8, and err on the low side of the gain, which is the unsafe side for a specimen's own
    T-stress. A case with `constraint` = `ainsworth` and blank `alpha` and `k` allows for both.
    """
    fit = constraint_gain.alpha if parameter == "alpha" else constraint_gain.K
    return fit(constraint_gain.fit_x(n, m), constraint_gain.fit_y(m), constraint_gain.fit_z(E_over_sy))


@cell_function("Maljaars et al. (2022), Eqs. 8 to 10", Example((120, 25, 400), 70, "closed form: 20 + 100/2", 1e-9))
def FAD_KMAT_FRONT(
    Kmat: Toughness,
    B_specimen: Annotated[Floats, Numbers(SPECIMEN.called("Thickness of the toughness specimen"))],
    length: Annotated[Floats, Numbers(LENGTH.called("Length of the flaw's crack front"))],
    sy: Annotated[Floats | None, Numbers(YIELD.called("Yield strength, to cap the length as the paper does"))] = None,
) -> Floats:
    """Cleavage toughness [MPa√m] for another crack front length. Not for maximum-load results."""
    if sy is not None:
        length = np.minimum(length, constraint.front_cap(Kmat, B_specimen, sy))
    return constraint.front_corrected(Kmat, B_specimen, length)
