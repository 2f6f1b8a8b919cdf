"""A semi-elliptical axial flaw of depth a and length 2c, at either face of a pipe.

K = Ms (Mm Sm + Mb Sb) √(πa), with the Mm and Mb of a plate
"""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress
from xlfad.mechanics.declarations import PIPE, WELD_TOE, Flaw, Form, alias, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import newman_raju
from xlfad.mechanics.flaws import surface as plate
from xlfad.mechanics.flaws.axial import bulging, hoop_stress
from xlfad.mechanics.reference_stress import bending_part
from xlfad.mechanics.sources import ANNEX_P, bs7910
from xlfad.mechanics.weld_toe import steps as weld_toe


@equation("Share of the section that is lost", ANNEX_P)
def zeta(a_B: Floats, B: Floats, c: Floats) -> Floats:
    return a_B / (1 + B / c)


@equation("Reference stress", bs7910("P.9.2, Eq. P.18"), "MPa")
def s_ref(Ms: Floats, Sm: Floats, Sb: Floats, zeta: Floats) -> Floats:
    return 1.2 * Ms * np.abs(Sm) + bending_part(Sb, zeta)


FLAW = Flaw(
    name="axial-surface",
    description="Axial surface flaw in a pipe",
    kind="surface",
    dimensions=plate.FLAW.dimensions | hoop_stress.DIMENSIONS,
    points=newman_raju.POINTS,
    traits=frozenset({PIPE, WELD_TOE}),
    load_stated="pressure",
    geometry=(
        *pipe_stress.RADII,
        *newman_raju.GEOMETRY,
        bulging.shell_parameter(Form(lambda c, r_m, B: c / np.sqrt(r_m * B), bulging.FOLIAS)),
        bulging.MT,
        bulging.Ms,
        alias("fw", "Ms"),
        plate.FRONT_LENGTH,
        *weld_toe.CURVED_FRONT_GEOMETRY,
    ),
    stresses=hoop_stress.AT_A_FACE,
    collapse=(zeta, s_ref),
    front=plate.FLAW.front,
    between=plate.FLAW.between,
    limits=(
        *pipe_stress.LIMITS,
        common.WITHIN_WALL,
        newman_raju.TALL_FLAW,
        newman_raju.DEPTH_IN_A_PIPE,
        *weld_toe.CURVED_FRONT_LIMITS,
    ),
    rules=(pipe_stress.FACE_RULE, *weld_toe.RULES),
    accuracy=common.verified("K can be low for secondary stress, and that a very long, deep flaw can fail early"),
)
