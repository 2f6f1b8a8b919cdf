"""Flaws that run round a pipe or cylindrical vessel, so that the axial stress opens them.

K is that of a plate as wide as the circumference, but for a through flaw, whose K is in `sanders`. Pressure acts on
the faces of an internal or a through flaw, in K only.
"""

from dataclasses import replace

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import MM_PER_M, N_PER_KN
from xlfad.mechanics import pipe_stress, primary_stress
from xlfad.mechanics.declarations import (
    GIRTH,
    PIPE,
    TWO_FACED,
    WELD_TOE,
    Flaw,
    Form,
    Limit,
    Severity,
    Step,
    alias,
    equation,
    must_fit,
    step,
)
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import embedded, extended, newman_raju, sanders, surface
from xlfad.mechanics.reference_stress import bending_part, reference_stress
from xlfad.mechanics.sources import ANNEX_D, ANNEX_P, SAFE_SIDE, WHOLE_FRONT
from xlfad.mechanics.weld_toe import steps as weld_toe

KASTNER = f"Kastner; {ANNEX_P}"
LOAD_STATED = "pressure Pm|load"
DIMENSIONS = {
    **pipe_stress.DIMENSIONS,
    "load": "Axial force, besides that from pressure; instead of Pm",
    "Pm": "Axial stress, besides that from pressure",
    "Pb": "Bending stress through the wall, positive where it opens the flaw",
}


@equation("Mean circumference", unit="mm")
def l_girth(r_m: Floats) -> Floats:
    return 2 * np.pi * r_m


def half_angle(half_length: str) -> Step:
    """The angle that half the flaw subtends, from the key that is its half length."""
    form = Form(lambda length, r_m: length / r_m, reads=(half_length, "r_m"))
    return step("theta_half", "Half the angle that the flaw subtends", "rad", form)


def round_the_pipe(half_length: str) -> Limit:
    """The flaw cannot be longer than the circumference."""
    limit = must_fit(
        "circumference",
        f"2{half_length}/circumference",
        lambda length, l_girth: 2 * length / l_girth,
        "a flaw that is shorter than the circumference",
    )
    return replace(limit, reads=(half_length, "l_girth"), guards="r_m")


@equation("Axial stress", unit="MPa")
def s_along(s_ends: Floats, Pm: Floats) -> Floats:
    return s_ends + Pm


@equation("Stress from the moment, at the mean radius", "A thin tube", "MPa")
def Pr(M_global: Floats, r_m: Floats, B: Floats) -> Floats:
    return N_PER_KN * MM_PER_M * np.abs(M_global) / (np.pi * r_m**2 * B)


def worse_fibre(s_hoop: Floats, s_along: Floats, Pg: Floats, pressure: Floats) -> Floats:
    """With hoop tension, the side that the moment compresses may yield first."""
    stretched = pipe_stress.von_mises(s_hoop, s_along + Pg, pressure)
    compressed = pipe_stress.von_mises(s_hoop, s_along - Pg, pressure)
    return np.maximum(stretched, compressed)


def kastner(Sm: Floats, Sb: Floats, a_B: Floats, theta_half: Floats, zeta: Floats) -> Floats:
    """The reference stress [MPa] of a surface flaw."""
    F = (np.pi * (1 - a_B) + 2 * a_B * np.sin(theta_half)) / ((1 - a_B) * (np.pi - a_B * theta_half))
    return F * Sm + bending_part(Sb, zeta)


def through_reference_stress(s_along: Floats, Pr: Floats, Sb: Floats, theta_half: Floats) -> Floats:
    """The reference stress [MPa] of a through flaw. T is the exact net section, and G is recalled."""
    _left = np.pi - theta_half
    T = np.pi / (_left - 2 * np.arcsin(np.sin(theta_half) / 2))
    G = np.pi / (_left - 2 * np.sin(theta_half) ** 2 / _left - np.sin(2 * theta_half) / 2)
    return T * np.abs(s_along) + G * Pr + 2 * Sb / 3


LIMITS = (
    *pipe_stress.LIMITS,
    Limit(
        "open_ends",
        "Loads",
        lambda M_global, Pb: np.abs(M_global) + np.abs(Pb),
        "a case with open ends and without Pm",
        low=0,
        strict=True,
        severity=Severity.QUESTION,
        guards="inside",
        when="pipe_ends=open pressure !Pm !load",
        message="with open ends the pressure does not load a girth flaw; enter Pm, as 0 if there is no axial stress",
    ),
)
_RADII = (*pipe_stress.RADII, l_girth, alias("W", "l_girth"))
_MEMBRANE = (
    *(primary_stress.Pm, pipe_stress.s_hoop, pipe_stress.s_ends, s_along, pipe_stress.Pg),
    *pipe_stress.unflawed(Form(worse_fibre, "Von Mises")),
    step("Sm_nominal", "Membrane stress across the flaw", "MPa", Form(lambda s_along, Pg: s_along + Pg)),
    # Under axial compression the side that the moment compresses collapses first, and its misalignment bends most.
    primary_stress.membrane(Form(lambda s_along, Pg: np.abs(s_along) + Pg)),
    *pipe_stress.misalignment(
        Form(lambda weld_B_other, B: primary_stress.offset_share(weld_B_other, B), ANNEX_D, "weld_B_other")
    ),
    primary_stress.bending(Form(lambda Pb, Ss: np.abs(Pb) + Ss)),
)
_AT_A_FACE = (
    *_MEMBRANE,
    pipe_stress.p_face,
    primary_stress.opening_membrane(Form(lambda Sm_nominal, p_face: Sm_nominal + p_face)),
    primary_stress.opening_bending(Form(lambda Pb, Ss: Pb + Ss)),
)

SURFACE = replace(
    surface.FLAW,
    name="girth-surface",
    description="Girth surface flaw in a pipe",
    dimensions={**surface.FLAW.dimensions, **DIMENSIONS},
    traits=frozenset({PIPE, GIRTH, WELD_TOE}),
    load_stated=LOAD_STATED,
    geometry=(*_RADII, half_angle("c"), *surface.FLAW.geometry),
    stresses=_AT_A_FACE,
    collapse=(surface.LOST_SECTION, reference_stress(Form(kastner, KASTNER))),
    t_stress=(),
    limits=(
        *(*LIMITS, common.WITHIN_WALL, round_the_pipe("c"), *pipe_stress.SURFACE_LIMITS),
        *(replace(newman_raju.WIDTH_LIMIT, label="2c/circumference"), *weld_toe.CURVED_FRONT_LIMITS),
    ),
    rules=(pipe_stress.FACE_RULE, *weld_toe.RULES),
    accuracy="At the deepest point K can be below finite element results by 2 % for an internal flaw and 7 % for an "
    "external one; at the surface point by 5 %.",
)

EXTENDED = replace(
    extended.FLAW,
    name="girth-extended",
    description="Surface flaw all round a pipe",
    dimensions={**extended.FLAW.dimensions, **DIMENSIONS},
    traits=frozenset({PIPE, GIRTH, WELD_TOE}),
    load_stated=LOAD_STATED,
    geometry=(
        *(*_RADII, common.a_B, common.width_factor(Form(lambda: 1.0, note="the flaw runs all round"))),
        *(common.front_length(Form(lambda l_girth: l_girth, WHOLE_FRONT)), weld_toe.ATTACHMENT),
    ),
    stresses=_AT_A_FACE,
    collapse=(reference_stress(Form(lambda Sm, Sb, a_B: Sm / (1 - a_B) + bending_part(Sb, a_B), KASTNER)),),
    t_stress=(),
    limits=(*LIMITS, *extended.K_LIMITS),
    rules=(pipe_stress.FACE_RULE, *weld_toe.STRAIGHT_FRONT_RULES),
    accuracy="In tension K is 3 % to 13 % above finite element results at a/B = 0.2, and more for a deeper flaw.",
)

EMBEDDED = replace(
    embedded.FLAW,
    name="girth-embedded",
    description="Girth embedded flaw in a pipe",
    dimensions={**embedded.FLAW.dimensions, **DIMENSIONS},
    traits=frozenset({PIPE, GIRTH, TWO_FACED}),
    load_stated=LOAD_STATED,
    geometry=(*_RADII, *embedded.FLAW.geometry),
    stresses=(*_MEMBRANE, alias("Sm_K", "Sm_nominal"), alias("Sb_K", "Sb")),
    collapse=(embedded.LOST_SECTION, embedded.IN_A_PIPE),
    recharacterised=replace(embedded.AS_SURFACE_FLAW, flaw=SURFACE.name),
    limits=(
        *(*LIMITS, round_the_pipe("c"), *embedded.LIMITS),
        replace(embedded.WIDTH_LIMIT, label="2c/circumference"),
    ),
    rules=(pipe_stress.FACE_RULE,),
    accuracy=embedded.PIPE_ACCURACY,
)

THROUGH = Flaw(
    name="girth-through",
    description="Girth through-wall flaw in a pipe",
    kind="through",
    dimensions={
        "a": "Half length of the flaw, at the mean radius",
        **DIMENSIONS,
        "Pb": "Bending stress through the wall",
    },
    traits=frozenset({PIPE, GIRTH, TWO_FACED}),
    load_stated=LOAD_STATED,
    geometry=(
        *(*_RADII, half_angle("a"), *sanders.STEPS, common.TWO_FRONTS),
        common.width_factor(Form(lambda: 1.0, note="the circumference is allowed for in Ft and Fg")),
        common.worse_surface(
            Form(lambda theta_half: np.where(4 * theta_half <= np.pi, 1.2, 1.4), common.WORSE_SURFACE)
        ),
    ),
    stresses=(
        *_MEMBRANE,
        Pr,
        primary_stress.opening_membrane(
            Form(lambda s_along, pressure, Fg, Ft, Pr: s_along + pressure + Fg / Ft * Pr, "With pressure on the faces")
        ),
        alias("Sb_K", "Sb"),
    ),
    collapse=(reference_stress(Form(through_reference_stress, f"{ANNEX_P} (G: recalled)")),),
    # A uniform stress on the faces bends the shell whatever its cause, so Ft is in Mm, where Qm gets it too.
    front=(
        common.membrane_factor(Form(lambda f_worse, Ft: f_worse * Ft, "Ft, at the worse surface")),
        common.bending_factor(Form(lambda f_worse: f_worse, SAFE_SIDE)),
    ),
    limits=(
        *LIMITS,
        round_the_pipe("a"),
        Limit(
            "K_length",
            "2a/circumference",
            lambda a, l_girth: 2 * a / l_girth,
            "Sanders' K",
            high=0.5,
            guards="theta_half",
        ),
    ),
    accuracy="Sanders' K is a mean over the wall, and can be 9 % below finite element results for that mean at "
    "r_i/B = 5, and 5 % at 10 and 20. It is multiplied by 1.2 or 1.4 to cover the worse surface.",
)

FLAWS = (SURFACE, THROUGH, EXTENDED, EMBEDDED)
