"""An axial surface flaw of depth a that is as long as the pipe. K is that of an extended flaw in a plate."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress
from xlfad.mechanics.declarations import PIPE, WELD_TOE, Flaw, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import extended as plate
from xlfad.mechanics.flaws.axial import hoop_stress
from xlfad.mechanics.reference_stress import bending_part
from xlfad.mechanics.sources import bs7910
from xlfad.mechanics.weld_toe import steps as weld_toe

NO_LENGTH = "a toughness from mc_T0 or B_specimen needs the flaw's length; assess it as an axial-surface flaw"


@equation("Reference stress", f"{bs7910('Eq. P.18')}, for unlimited length", "MPa")
def s_ref(Sm: Floats, Sb: Floats, a_B: Floats) -> Floats:
    return 1.2 * np.abs(Sm) / (1 - a_B) + bending_part(Sb, a_B)


FLAW = Flaw(
    name="axial-extended",
    description="Long axial surface flaw in a pipe",
    kind="extended",
    dimensions=plate.FLAW.dimensions | hoop_stress.DIMENSIONS,
    traits=frozenset({PIPE, WELD_TOE}),
    load_stated="pressure",
    geometry=(
        *pipe_stress.RADII,
        common.a_B,
        hoop_stress.LONG_PIPE,
        weld_toe.ATTACHMENT,
        common.front_length(otherwise=NO_LENGTH),
    ),
    stresses=hoop_stress.AT_A_FACE,
    collapse=(s_ref,),
    front=plate.FLAW.front,
    limits=(*pipe_stress.LIMITS, *plate.K_LIMITS),
    rules=(pipe_stress.FACE_RULE, *weld_toe.STRAIGHT_FRONT_RULES),
    accuracy=common.verified("a deep flaw in a thin wall collapses early"),
)
