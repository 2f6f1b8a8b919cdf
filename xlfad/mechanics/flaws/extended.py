"""A surface flaw of depth a that runs across the whole width. Its K is in `edge_cracked_strip`."""

from functools import partial

from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import WELD_TOE, Flaw, Form, Limit
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import edge_cracked_strip as strip
from xlfad.mechanics.reference_stress import reference_stress, restraint_forms
from xlfad.mechanics.sources import ANNEX_M, WHOLE_FRONT
from xlfad.mechanics.weld_toe import steps as weld_toe

K_SOLUTION = "the extended flaw K solution"
T_SOLUTION = "the extended flaw T-stress solution"
_form = partial(Form, reads=("a_B",))

FULL_WIDTH = common.width_factor(Form(lambda: 1.0, note="the flaw spans the width"))
LOST_SECTION = common.lost_section(Form(lambda a_B: a_B))
K_LIMITS = (
    common.WITHIN_WALL,
    Limit(
        "K_depth",
        "a/B",
        lambda a, B: a / B,
        K_SOLUTION,
        high=strip.K_RANGE,
        guards="Mm Mb",
        remedy="assess it as a surface flaw with its measured length, as that solution allows a deeper flaw",
    ),
    *weld_toe.STRAIGHT_FRONT_LIMITS,
)

FLAW = Flaw(
    name="extended",
    description="Surface flaw across the whole width",
    kind="extended",
    dimensions={"a": "Depth of the flaw"},
    traits=frozenset({WELD_TOE}),
    geometry=(common.a_B, FULL_WIDTH, common.front_length(Form(lambda W: W, WHOLE_FRONT)), weld_toe.ATTACHMENT),
    stresses=primary_stress.IN_A_PLATE,
    collapse=(LOST_SECTION, reference_stress(*restraint_forms())),
    front=(
        common.membrane_factor(_form(strip.tension, ANNEX_M)),
        common.bending_factor(_form(strip.bending, ANNEX_M)),
        *weld_toe.STRAIGHT_FRONT,
    ),
    t_stress=(
        common.t_membrane(_form(strip.t_tension, strip.T_SOURCE)),
        common.t_bending(_form(strip.t_bending, strip.T_SOURCE)),
    ),
    limits=(*K_LIMITS, common.t_range("T_depth", "a/B", lambda a, B: a / B, T_SOLUTION, high=strip.T_RANGE)),
    rules=weld_toe.STRAIGHT_FRONT_RULES,
    accuracy="Finite elements were used to check this flaw type's K and failing load, and neither needs a correction.",
)
