"""A semi-elliptical girth flaw of depth a and length 2c, at either face of a pipe.

K = fw (Mm Sm + Mb Sb) √(πa), as in a plate that is as wide as the circumference
"""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress
from xlfad.mechanics.declarations import GIRTH, PIPE, WELD_TOE, Flaw, Form, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import newman_raju
from xlfad.mechanics.flaws import surface as plate
from xlfad.mechanics.flaws.girth import axial_stress, circumference
from xlfad.mechanics.reference_stress import bending_part
from xlfad.mechanics.sources import bs7910
from xlfad.mechanics.weld_toe import steps as weld_toe

KASTNER = f"Kastner; {bs7910('Eq. P.23')}"
WITHIN_CIRCUMFERENCE = circumference.must_be_shorter("2c/circumference", lambda c, l_girth: 2 * c / l_girth)


@equation("Reference stress", KASTNER, "MPa")
def s_ref(Sm: Floats, Sb: Floats, a_B: Floats, theta_half: Floats, zeta: Floats) -> Floats:
    F = (np.pi * (1 - a_B) + 2 * a_B * np.sin(theta_half)) / ((1 - a_B) * (np.pi - a_B * theta_half))
    return F * Sm + bending_part(Sb, zeta)


FLAW = Flaw(
    name="girth-surface",
    description="Girth surface flaw in a pipe",
    kind="surface",
    dimensions=plate.FLAW.dimensions | axial_stress.DIMENSIONS,
    points=newman_raju.POINTS,
    traits=frozenset({PIPE, GIRTH, WELD_TOE}),
    load_stated=axial_stress.LOAD_STATED,
    geometry=(*circumference.STEPS, circumference.half_angle(Form(lambda c, r_m: c / r_m)), *plate.FLAW.geometry),
    stresses=axial_stress.AT_A_FACE,
    collapse=(plate.LOST_SECTION, s_ref),
    front=plate.FLAW.front,
    between=plate.FLAW.between,
    limits=(
        *pipe_stress.LIMITS,
        axial_stress.OPEN_ENDS,
        common.WITHIN_WALL,
        WITHIN_CIRCUMFERENCE,
        newman_raju.TALL_FLAW,
        newman_raju.DEPTH_IN_A_PIPE,
        circumference.most_of_the_way_round(newman_raju.WIDTH_LIMIT),
        *weld_toe.CURVED_FRONT_LIMITS,
    ),
    rules=(pipe_stress.FACE_RULE, *weld_toe.RULES),
    accuracy=common.verified("hoop stress or a long flaw brings failure early"),
)
