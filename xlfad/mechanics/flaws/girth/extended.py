"""A surface flaw of depth a that runs all round a pipe. K is that of an extended flaw in a plate."""

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress
from xlfad.mechanics.declarations import GIRTH, PIPE, WELD_TOE, Flaw, Form, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import extended as plate
from xlfad.mechanics.flaws.girth import axial_stress, circumference
from xlfad.mechanics.flaws.girth.surface import KASTNER
from xlfad.mechanics.reference_stress import bending_part
from xlfad.mechanics.sources import WHOLE_FRONT
from xlfad.mechanics.weld_toe import steps as weld_toe


@equation("Reference stress", KASTNER, "MPa")
def s_ref(Sm: Floats, Sb: Floats, a_B: Floats) -> Floats:
    """That of a surface flaw whose half angle is π."""
    return Sm / (1 - a_B) + bending_part(Sb, a_B)


FLAW = Flaw(
    name="girth-extended",
    description="Surface flaw all round a pipe",
    kind="extended",
    dimensions=plate.FLAW.dimensions | axial_stress.DIMENSIONS,
    traits=frozenset({PIPE, GIRTH, WELD_TOE}),
    load_stated=axial_stress.LOAD_STATED,
    geometry=(
        *circumference.STEPS,
        common.a_B,
        common.width_factor(Form(lambda: 1.0, note="the flaw runs all round")),
        common.front_length(Form(lambda l_girth: l_girth, WHOLE_FRONT)),
        weld_toe.ATTACHMENT,
    ),
    stresses=axial_stress.AT_A_FACE,
    collapse=(s_ref,),
    front=plate.FLAW.front,
    limits=(*pipe_stress.LIMITS, axial_stress.OPEN_ENDS, *plate.K_LIMITS),
    rules=(pipe_stress.FACE_RULE, *weld_toe.STRAIGHT_FRONT_RULES),
    accuracy=common.verified("hoop stress or a thin wall brings failure early"),
)
