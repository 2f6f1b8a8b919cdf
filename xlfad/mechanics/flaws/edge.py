"""A through-thickness flaw of length a in one edge of a plate. Its K is in `edge_cracked_strip`."""

from functools import partial

from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import IN_PLANE, ISO_PANEL, TWO_FACED, Flaw, Form, Rule
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import edge_cracked_strip as strip
from xlfad.mechanics.reference_stress import net_section, reference_stress, restraint_forms
from xlfad.mechanics.sources import ANNEX_M, ANNEX_P, SAFE_SIDE, WHOLE_FRONT

K_SOLUTION = "the edge flaw K solution"
T_SOLUTION = "the edge flaw T-stress solution"
BENT_IN_PLANE = "bending=in-plane"
_form = partial(Form, reads=("w_lost",))

FLAW = Flaw(
    name="edge",
    description="Through-thickness flaw in one edge of a plate",
    kind="through",
    dimensions={"a": "Length of the flaw, from the edge"},
    traits=frozenset({TWO_FACED, IN_PLANE, ISO_PANEL}),
    geometry=(
        common.lost_width(Form(lambda a, W: a / W)),
        common.WIDTH_IN_MM,
        common.front_length(Form(lambda B: B, WHOLE_FRONT)),
    ),
    stresses=primary_stress.IN_A_PLATE,
    collapse=(
        common.lost_section(Form(lambda w_lost: w_lost)),
        reference_stress(
            *restraint_forms(ANNEX_P, SAFE_SIDE, BENT_IN_PLANE), Form(net_section, f"{ANNEX_P} (one source)")
        ),
    ),
    front=(
        common.membrane_factor(_form(strip.tension, ANNEX_M)),
        common.bending_factor(_form(strip.bending, ANNEX_M, BENT_IN_PLANE), *common.BENDING_AS_MEMBRANE.forms),
    ),
    t_stress=(
        common.t_membrane(_form(strip.t_tension, strip.T_SOURCE)),
        common.t_bending(_form(strip.t_bending, strip.T_SOURCE, BENT_IN_PLANE), common.NO_BENDING_BENEFIT),
    ),
    limits=(
        common.within_plate("a/W", lambda a, W: a / W),
        common.k_range("K_length", "a/W", lambda a, W: a / W, K_SOLUTION, high=strip.K_RANGE, guards="Mm Mb"),
        common.t_range("T_length", "a/W", lambda a, W: a / W, T_SOLUTION, high=strip.T_RANGE),
    ),
    rules=(
        Rule(
            f"{BENT_IN_PLANE} {primary_stress.MISALIGNED}",
            "misalignment bends the plate through its wall, which cannot be added to bending = in-plane; "
            "add the misalignment's stress to Pm instead",
        ),
    ),
    accuracy=common.verified("a short flaw can fail a little early, near yield"),
)
