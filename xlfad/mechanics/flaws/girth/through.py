"""A girth flaw of length 2a through the wall of a pipe. Ft and Fg are in `sanders`.

K = f_worse (Ft Pm + Fg Pr + Pb) √(πa), with the pressure on the flaw's faces in Pm
"""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import MM_PER_M, N_PER_KN
from xlfad.mechanics import pipe_stress
from xlfad.mechanics.declarations import GIRTH, PIPE, TWO_FACED, Flaw, Form, HalfSize, alias, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws.girth import axial_stress, circumference, sanders
from xlfad.mechanics.sources import SAFE_SIDE, bs7910


@equation("Stress from the moment, at the mean radius", "A thin tube", "MPa")
def Pr(M_global: Floats, r_m: Floats, B: Floats) -> Floats:
    return N_PER_KN * MM_PER_M * np.abs(M_global) / (np.pi * r_m**2 * B)


@equation("Primary membrane stress, for K", "With pressure on the faces", "MPa")
def Sm_K(s_along: Floats, pressure: Floats, Fg: Floats, Ft: Floats, Pr: Floats) -> Floats:
    return s_along + pressure + Fg / Ft * Pr


@equation("Membrane stress factor", "Ft, at the worse surface")
def Mm(f_worse: Floats, Ft: Floats) -> Floats:
    """A uniform stress on the faces bends the shell whatever its cause, so Ft is in Mm, where Qm gets it too."""
    return f_worse * Ft


@equation("Reference stress", f"After {bs7910('P.10.1')}", "MPa")
def s_ref(s_along: Floats, Pr: Floats, Sb: Floats, theta_half: Floats) -> Floats:
    """T is the exact net section. The standard takes the half angle at the bore, and has a larger term in Sb."""
    _left = np.pi - theta_half
    T = np.pi / (_left - 2 * np.arcsin(np.sin(theta_half) / 2))
    G = np.pi / (_left - 2 * np.sin(theta_half) ** 2 / _left - np.sin(2 * theta_half) / 2)
    return T * np.abs(s_along) + G * Pr + 2 * Sb / 3


def _share(a: Floats, l_girth: Floats) -> Floats:
    return 2 * a / l_girth


FLAW = Flaw(
    name="girth-through",
    description="Girth through-wall flaw in a pipe",
    kind="through",
    dimensions={
        "a": HalfSize("Half length of the flaw, at the mean radius"),
        **axial_stress.DIMENSIONS,
        "Pb": "Bending stress through the wall",
    },
    traits=frozenset({PIPE, GIRTH, TWO_FACED}),
    load_stated=axial_stress.LOAD_STATED,
    geometry=(
        *circumference.STEPS,
        circumference.half_angle(Form(lambda a, r_m: a / r_m)),
        *sanders.STEPS,
        common.TWO_FRONTS,
        common.width_factor(Form(lambda: 1.0, note="the circumference is allowed for in Ft and Fg")),
        common.worse_surface(
            Form(lambda theta_half: np.where(4 * theta_half <= np.pi, 1.2, 1.4), common.WORSE_SURFACE)
        ),
    ),
    stresses=(*axial_stress.IN_THE_WALL, Pr, Sm_K, alias("Sb_K", "Sb")),
    collapse=(s_ref,),
    front=(Mm, common.bending_factor(Form(lambda f_worse: f_worse, SAFE_SIDE))),
    limits=(
        *pipe_stress.LIMITS,
        axial_stress.OPEN_ENDS,
        circumference.must_be_shorter("2a/circumference", _share),
        common.k_range(
            "K_length",
            "2a/circumference",
            _share,
            "Sanders' K",
            high=0.5,
            guards="theta_half",
        ),
    ),
    accuracy=common.verified("K can be low for a long flaw, and that hoop stress brings failure early"),
)
