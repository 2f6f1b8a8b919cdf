"""Welds and secondary stress."""

from typing import Annotated

import numpy as np

from xlfad.assessment.keys import KEYS
from xlfad.assessment.result import quantity
from xlfad.base.arrays import Floats
from xlfad.base.errors import warn
from xlfad.base.measures import LENGTH, THICKNESS, Measure
from xlfad.base.ranges import require_range, require_strengths
from xlfad.cells.arguments import Choice, Numbers
from xlfad.cells.parameters import (
    Extrapolate,
    LoadRatio,
    Tensile,
    Yield,
    choice,
    numbers,
)
from xlfad.cells.table import Example, cell_function
from xlfad.mechanics import secondary
from xlfad.mechanics.sources import CLAUSE_7, bs7910
from xlfad.mechanics.weld_toe import bowness_lee

Depth = Annotated[Floats, Numbers(LENGTH.called("Depth of the flaw"))]
Thickness = Annotated[Floats, numbers("B")]
WeldAngle = Annotated[Floats, numbers("weld_angle")]
INDEPENDENT = "the second implementation of the fit, in tests/second_opinion"


@cell_function(
    "Bowness and Lee; Maljaars et al. (2022), Eqs. 15 and 16; HSE OTO 98 081; Maddox and Andrews",
    Example((1, 2, 20, 40), 1.256, INDEPENDENT, 5e-4),
    Example((1, 5, 20, 25, "bending", "surface", "hse", 45, 0.4), 2.782, INDEPENDENT, 5e-4),
    Example((1, 2, 20, 40, None, None, "2d"), 1.557, INDEPENDENT, 5e-4),
)
def FAD_MK(
    a: Depth,
    c: Annotated[Floats, Numbers(LENGTH.called("Half length of the flaw"))],
    B: Thickness,
    L: Annotated[Floats, Numbers(THICKNESS.called("Attachment length, toe to toe"))],
    loading: Annotated[str, Choice("Kind of stress", ("membrane", "bending"))] = "membrane",
    location: Annotated[str, Choice("Point of the crack front", ("deepest", "surface"))] = "deepest",
    method: Annotated[str, choice("mk_method")] = "bowness-lee",
    weld_angle: WeldAngle = 45.0,
    toe_radius: Annotated[Floats | None, numbers("toe_radius")] = None,
    extrapolate: Extrapolate = False,
) -> Floats:
    """The weld toe magnification factor Mk of a surface flaw, never below 1.

    `hse` needs `toe_radius`; the other two are for a sharp toe. `2d` is for a 45° flank, and refuses a steeper one.
    A flaw that is too long or too tall for a method, or a short attachment, gets a cautious bound and a warning.
    """
    if method == "2d" and np.any(weld_angle < 45):
        warn("weld_angle has no effect on the 2d method, which is for a 45° flank")
    case = {"a": a, "c": c, "B": B, "L": L, "weld_angle": weld_angle, "toe_radius": toe_radius}
    name = f"{'Mkm' if loading == 'membrane' else 'Mkb'}_{location}"
    return quantity(name, flaw="surface", mk_method=method, extrapolate=extrapolate, **case)


@cell_function(
    "Maljaars et al. (2022), Eqs. 15 and 16",
    Example((0.2, 20, 30), 0.733561**0.5, "closed form: at a/B = 0.01 the factor is √A, and A(30°) = 0.733561", 1e-9),
)
def FAD_MK_ANGLE(a: Depth, B: Thickness, weld_angle: WeldAngle) -> Floats:
    """The factor on Bowness and Lee's Mk for a flank angle from 25° to 65°. FAD_MK already includes it."""
    require_range("weld_angle", weld_angle, 25, 65, "the flank angle factor")
    require_range("a/B", a / B, 0.005, 0.9, "Bowness and Lee's Mk")
    return bowness_lee.flank_angle_factor(a / B, weld_angle)


@cell_function(bs7910("Annex R"), Example((0.5, 20, 40), 0.09303, "closed form at χ = 1: 0.1 − 0.007 + 0.00003", 1e-12))
def FAD_RHO(
    Lr: LoadRatio,
    Kp: Annotated[Floats, Numbers(Measure("K from primary stress", "MPa√m", high=1e6, positive=True))],
    Ks: Annotated[Floats, Numbers(Measure("K from secondary stress", "MPa√m", -1e6, 1e6))],
) -> Floats:
    """The plasticity correction ρ in Kr = (Kp + Ks)/Kmat + ρ, by the simplified procedure.

    It warns when χ = Ks Lr/Kp is above 4.
    """
    chi = secondary.chi_factor(Ks, Lr, Kp)
    if np.any(chi > 4):
        warn(
            f"chi = {np.max(chi):.3g} is above 4, the limit of the simplified ρ, so Kr is less certain: the secondary "
            "stress is very high"
        )
    return secondary.rho_factor(secondary.rho1_factor(chi), Lr)


@cell_function(CLAUSE_7, Example((350, 400, 600), 280, "closed form: 400 × (1.4 − 0.7)", 1e-9))
def FAD_AS_WELDED(
    s_ref: Annotated[Floats, Numbers(Measure("Reference stress", "MPa", 0, 1e6))], sy: Yield, su: Tensile
) -> Floats:
    """The membrane residual stress Qm [MPa] of an untreated weld, relaxed by the primary load, to at least 0.4 sy."""
    require_strengths(sy, su)
    return secondary.as_welded(s_ref, sy, su)


@cell_function(
    f"{CLAUSE_7}; Maljaars et al. (2022), Table 4",
    Example(("table4-compressed", 1000), 311, "Maljaars et al. (2022), Table 4", 1e-9),
)
def FAD_RESIDUAL(
    residual: Annotated[str, Choice("Residual stress", KEYS["residual"].choices[4:])],
    sy: Yield,
    part: Annotated[str, Choice("Membrane or bending stress, or self-balancing K", ("Qm", "Qb", "Ksb"))] = "Qm",
    a: Annotated[Floats | None, Numbers(LENGTH.called("Depth of the flaw"))] = None,
    B: Annotated[Floats | None, numbers("B")] = None,
) -> Floats:
    """Residual stress [MPa], or its self-balancing K [MPa√m], after heat treatment or by the paper's Table 4."""
    return quantity(part, flaw="surface", residual=residual, sy=sy, a=a, B=B)
