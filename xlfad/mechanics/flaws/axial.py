"""Flaws that run along a pipe or cylindrical vessel, so that the hoop stress opens them.

K is the plate's, with Folias's factors for the bulging of the wall. Pressure acts on the faces of an internal or a
through flaw, in K only.
"""

from dataclasses import replace

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress, primary_stress
from xlfad.mechanics.declarations import PIPE, TWO_FACED, WELD_TOE, Flaw, Form, Limit, Step, alias, equation, step
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import embedded, extended, newman_raju, surface
from xlfad.mechanics.pipe_stress import EXTERNAL, INTERNAL, LAME
from xlfad.mechanics.primary_stress import offset_share, when_given
from xlfad.mechanics.reference_stress import bending_part, reference_stress
from xlfad.mechanics.sources import ANNEX_D, ANNEX_P
from xlfad.mechanics.weld_toe import steps as weld_toe

FOLIAS = "Folias; BS 7910 Annex M (recalled)"
DIMENSIONS = {**pipe_stress.DIMENSIONS, "Pm": "Hoop stress, besides that from pressure"}


def shell_parameter(half_length: str) -> Step:
    """λ, from the key that is the flaw's half length."""
    form = Form(lambda length, r_m, B: length / np.sqrt(r_m * B), FOLIAS, reads=(half_length, "r_m", "B"))
    return step("lam_shell", "Shell parameter λ", "", form)


@equation("Bulging factor of a through flaw", FOLIAS)
def MT(lam_shell: Floats) -> Floats:
    return np.sqrt(1 + 1.6 * lam_shell**2)


@equation("Bulging factor of a surface flaw", FOLIAS)
def Ms(a_B: Floats, MT: Floats) -> Floats:
    return (1 - a_B / MT) / (1 - a_B)


@equation("Primary membrane stress at the flaw", unit="MPa")
def Sm(s_hoop: Floats, Pm: Floats) -> Floats:
    return s_hoop + Pm


def ovality(pipe_ovality: Floats, B: Floats, nu: Floats, pressure: Floats, E: Floats, r_m: Floats) -> Floats:
    """Ss/Pm, with the seam where it is greatest. Pressure rounds the pipe."""
    return 1.5 * pipe_ovality / (B * (1 + 0.5 * (1 - nu**2) * pressure / E * (2 * r_m / B) ** 3))


_MEMBRANE = (
    pipe_stress.s_hoop,
    pipe_stress.s_ends,
    Sm,
    alias("Sm_nominal", "Sm"),
    *pipe_stress.unflawed(Form(pipe_stress.von_mises, "Von Mises", reads=("Sm", "s_ends", "pressure"))),
    *pipe_stress.misalignment(
        # The seam's exponent of 0.6 is for the thinner wall. It would give the thicker less than a girth weld's does.
        Form(
            lambda weld_B_other, B: np.maximum(offset_share(weld_B_other, B, 0.6), offset_share(weld_B_other, B)),
            ANNEX_D,
            "weld_B_other",
        ),
        when_given(
            "k_ovality", "Bending from ovality, over membrane stress", "", Form(ovality, ANNEX_D, "pipe_ovality")
        ),
    ),
)
_PART_THROUGH = (
    *_MEMBRANE,
    when_given(
        "Pb_hoop",
        "Bending part of the hoop stress",
        "MPa",
        Form(lambda pressure: pressure / 2, LAME, INTERNAL),
        Form(lambda pressure: -pressure / 2, LAME, EXTERNAL),
    ),
)
_AT_A_FACE = (
    *_PART_THROUGH,
    pipe_stress.p_face,
    primary_stress.bending(Form(lambda Pb, Pb_hoop, Ss: np.abs(Pb + Pb_hoop) + Ss)),
    primary_stress.opening_membrane(Form(lambda Sm, p_face: Sm + p_face)),
    primary_stress.opening_bending(Form(lambda Pb, Pb_hoop, Ss: Pb + Pb_hoop + Ss)),
)
_LONG_PIPE = common.width_factor(Form(lambda: 1.0, note="a long pipe"))
_ONE_SOURCE = f"{ANNEX_P} (the 1.2: one source)"

SURFACE = replace(
    surface.FLAW,
    name="axial-surface",
    description="Axial surface flaw in a pipe",
    dimensions={**surface.FLAW.dimensions, **DIMENSIONS},
    traits=frozenset({PIPE, WELD_TOE}),
    load_stated="pressure",
    geometry=(
        *(*pipe_stress.RADII, *newman_raju.GEOMETRY, shell_parameter("c"), MT, Ms, alias("fw", "Ms")),
        *(surface.FRONT_LENGTH, *weld_toe.CURVED_FRONT_GEOMETRY),
    ),
    stresses=_AT_A_FACE,
    collapse=(
        common.lost_section(Form(lambda a_B, B, c: a_B / (1 + B / c), ANNEX_P)),
        reference_stress(Form(lambda Ms, Sm, Sb, zeta: 1.2 * Ms * np.abs(Sm) + bending_part(Sb, zeta), _ONE_SOURCE)),
    ),
    t_stress=(),
    limits=(*pipe_stress.LIMITS, common.WITHIN_WALL, *pipe_stress.SURFACE_LIMITS, *weld_toe.CURVED_FRONT_LIMITS),
    rules=(pipe_stress.FACE_RULE, *weld_toe.RULES),
    accuracy="At the surface point K can be below finite element results by 4 % for an internal flaw and 7 % for an "
    "external one; at the deepest point by 1 %. For an internal flaw with a/c above 1/3, one source's plastic J "
    "implies a reference stress 8 % to 79 % above this one.",
)

EXTENDED = replace(
    extended.FLAW,
    name="axial-extended",
    description="Long axial surface flaw in a pipe",
    dimensions={**extended.FLAW.dimensions, **DIMENSIONS},
    traits=frozenset({PIPE, WELD_TOE}),
    load_stated="pressure",
    geometry=(
        *(*pipe_stress.RADII, common.a_B, _LONG_PIPE, weld_toe.ATTACHMENT),
        common.front_length(otherwise="B_specimen needs the flaw's length; assess it as an axial-surface flaw"),
    ),
    stresses=_AT_A_FACE,
    collapse=(
        reference_stress(Form(lambda Sm, Sb, a_B: 1.2 * np.abs(Sm) / (1 - a_B) + bending_part(Sb, a_B), _ONE_SOURCE)),
    ),
    t_stress=(),
    limits=(*pipe_stress.LIMITS, *extended.K_LIMITS),
    rules=(pipe_stress.FACE_RULE, *weld_toe.STRAIGHT_FRONT_RULES),
    accuracy="Within its range K is 1 % to 49 % above finite element results. Beyond it, at a/B = 0.8, it can be 14 % "
    "below them.",
)

EMBEDDED = replace(
    embedded.FLAW,
    name="axial-embedded",
    description="Axial embedded flaw in a pipe",
    dimensions={**embedded.FLAW.dimensions, **DIMENSIONS},
    traits=frozenset({PIPE, TWO_FACED}),
    load_stated="pressure",
    geometry=(*pipe_stress.RADII, *embedded.GEOMETRY, _LONG_PIPE),
    stresses=(
        *_PART_THROUGH,
        primary_stress.bending(Form(lambda Pb, Pb_hoop, Ss: np.abs(Pb) + np.abs(Pb_hoop) + Ss)),
        alias("Sm_K", "Sm"),
        primary_stress.opening_bending(Form(lambda Pb, Pb_hoop, Ss: np.abs(Pb) + np.maximum(Pb_hoop, 0) + Ss)),
    ),
    collapse=(common.lost_section(Form(lambda a, B, c: 2 * a / B / (1 + B / c), ANNEX_P)), embedded.IN_A_PIPE),
    recharacterised=replace(embedded.AS_SURFACE_FLAW, flaw=SURFACE.name),
    limits=(*pipe_stress.LIMITS, *embedded.LIMITS),
    rules=(pipe_stress.FACE_RULE,),
    accuracy=embedded.PIPE_ACCURACY,
)

THROUGH = Flaw(
    name="axial-through",
    description="Axial through-wall flaw in a pipe",
    kind="through",
    dimensions={"a": "Half length of the flaw", **DIMENSIONS},
    traits=frozenset({PIPE, TWO_FACED}),
    load_stated="pressure",
    geometry=(
        *(*pipe_stress.RADII, shell_parameter("a"), MT, _LONG_PIPE, common.TWO_FRONTS),
        common.worse_surface(Form(lambda: 1.15, common.WORSE_SURFACE)),
    ),
    stresses=(
        *_MEMBRANE,
        primary_stress.bending(Form(lambda Pb, pressure, Ss: np.abs(Pb) + pressure / 2 + Ss)),
        primary_stress.opening_membrane(Form(lambda Sm, pressure: Sm + pressure, "With pressure on the faces")),
        # The factor for the worse surface covers the bending part of the hoop stress.
        primary_stress.opening_bending(Form(lambda Pb, Ss: np.abs(Pb) + Ss)),
    ),
    collapse=(
        reference_stress(Form(lambda MT, Sm, Sb: 1.2 * MT * np.abs(Sm) + 2 * Sb / 3, f"{ANNEX_P} (the 1.2: recalled)")),
    ),
    # A uniform stress on the faces bulges the wall whatever its cause, so MT is in Mm, where Qm gets it too.
    front=(
        common.membrane_factor(Form(lambda f_worse, MT: f_worse * MT, "MT, at the worse surface")),
        common.BENDING_AS_MEMBRANE,
    ),
    limits=(
        *pipe_stress.LIMITS,
        Limit("K_length", "lam_shell", lambda lam_shell: lam_shell, "the bulging factor", high=5, guards="MT"),
    ),
    accuracy="The bulging factor alone gives a K up to 11 % below finite element results at the worse surface of the "
    "wall, which the factor of 1.15 covers.",
)

FLAWS = (SURFACE, THROUGH, EXTENDED, EMBEDDED)
