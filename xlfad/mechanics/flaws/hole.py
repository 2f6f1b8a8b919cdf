"""Two through-thickness flaws, each of length a, at opposite sides of a central hole of diameter D."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import TWO_FACED, Flaw, Form, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.reference_stress import net_section, reference_stress
from xlfad.mechanics.sources import maljaars

K_SOLUTION = "the secant width factor"
T_SOLUTION = "the T-stress solution for a hole, which covers one test geometry only"


@equation("The hole's share of the opening")
def s(D: Floats, a: Floats) -> Floats:
    return D / (D + 2 * a)


@equation("Bowie's factor", maljaars("Eq. 14"))
def phi2(s: Floats) -> Floats:
    return 1 - 0.15 * s + 3.46 * s**2 - 4.47 * s**3 + 3.52 * s**4


@equation("Membrane stress factor", maljaars("Eq. 13, corrected"))
def Mm(phi2: Floats, w_lost: Floats) -> Floats:
    return phi2 * common.secant_root(np.pi * w_lost / 2)


FLAW = Flaw(
    name="hole",
    description="Through-thickness flaws at both sides of a hole",
    kind="through",
    dimensions={"a": "Length of each flaw, from the edge of the hole"},
    traits=frozenset({TWO_FACED}),
    geometry=(common.lost_width(Form(lambda D, a, W: (D + 2 * a) / W)), s, phi2, common.WIDTH_IN_MM, common.TWO_FRONTS),
    stresses=primary_stress.IN_A_PLATE,
    collapse=(reference_stress(Form(net_section, "Net section")),),
    front=(Mm, common.BENDING_AS_MEMBRANE),
    t_stress=(
        common.t_membrane(Form(lambda w_lost: -0.65 / (1 - w_lost), maljaars("section 3.3"))),
        common.t_bending(common.NO_BENDING_BENEFIT),
    ),
    limits=(
        common.within_plate("(D + 2a)/W", lambda D, a, W: (D + 2 * a) / W),
        common.k_range("K_length", "(D + 2a)/W", lambda D, a, W: (D + 2 * a) / W, K_SOLUTION, high=0.8, guards="Mm"),
        common.t_range("T_length", "a/D", lambda a, D: a / D, T_SOLUTION, low=0.04, high=0.06),
        common.t_range("T_hole", "D/W", lambda D, W: D / W, T_SOLUTION, low=0.28, high=0.34),
    ),
    accuracy=common.verified("K is low at a large hole, and that a short flaw yields early"),
)
