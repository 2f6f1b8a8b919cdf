"""The primary stresses across an axial flaw. Pressure acts on the faces of an internal flaw, in K only."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress, primary_stress
from xlfad.mechanics.declarations import Form, alias, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.pipe_stress import EXTERNAL, INTERNAL, LAME
from xlfad.mechanics.primary_stress import offset_share, when_given
from xlfad.mechanics.sources import ANNEX_D

DIMENSIONS = {**pipe_stress.DIMENSIONS, "Pm": "Hoop stress, besides that from pressure"}
LONG_PIPE = common.width_factor(Form(lambda: 1.0, note="a long pipe"))


@equation("Primary membrane stress at the flaw", unit="MPa")
def Sm(s_hoop: Floats, Pm: Floats) -> Floats:
    return s_hoop + Pm


def seam_share(weld_B_other: Floats, B: Floats) -> Floats:
    """The seam's exponent of 0.6 is for the thinner wall. It would give the thicker less than a girth weld's does."""
    return np.maximum(offset_share(weld_B_other, B, 0.6), offset_share(weld_B_other, B))


def ovality(pipe_ovality: Floats, B: Floats, nu: Floats, pressure: Floats, E: Floats, r_m: Floats) -> Floats:
    """Ss/Pm, with the seam where it is greatest. Pressure rounds the pipe."""
    return 1.5 * pipe_ovality / (B * (1 + 0.5 * (1 - nu**2) * pressure / E * (2 * r_m / B) ** 3))


k_ovality = when_given(
    "k_ovality", "Bending from ovality, over membrane stress", "", Form(ovality, ANNEX_D, "pipe_ovality")
)
Pb_hoop = when_given(
    "Pb_hoop",
    "Bending part of the hoop stress",
    "MPa",
    Form(lambda pressure: pressure / 2, LAME, INTERNAL),
    Form(lambda pressure: -pressure / 2, LAME, EXTERNAL),
)

IN_THE_WALL = (
    pipe_stress.s_hoop,
    pipe_stress.s_ends,
    Sm,
    alias("Sm_nominal", "Sm"),
    pipe_stress.equivalent(Form(pipe_stress.von_mises, "Von Mises", reads=("Sm", "s_ends", "pressure"))),
    pipe_stress.u_yield,
    *pipe_stress.misalignment(Form(seam_share, ANNEX_D, "weld_B_other"), k_ovality),
)
AT_A_FACE = (
    *IN_THE_WALL,
    Pb_hoop,
    pipe_stress.p_face,
    primary_stress.bending(Form(lambda Pb, Pb_hoop, Ss: np.abs(Pb + Pb_hoop) + Ss)),
    primary_stress.opening_membrane(Form(lambda Sm, p_face: Sm + p_face)),
    primary_stress.opening_bending(Form(lambda Pb, Pb_hoop, Ss: Pb + Pb_hoop + Ss)),
)
