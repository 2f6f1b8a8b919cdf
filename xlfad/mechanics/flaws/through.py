"""A through-thickness flaw of length 2a in the middle of a plate."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import ISO_PANEL, TWO_FACED, Flaw, Form, HalfSize, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.reference_stress import net_section, reference_stress
from xlfad.mechanics.sources import ANNEX_N, bs7910

SOURCE = bs7910("M.3.1")
K_SOLUTION = "the through flaw K solution"
T_SOLUTION = "the through flaw T-stress solution"


@equation("T-stress over net section stress", ANNEX_N)
def beta_T(w_lost: Floats) -> Floats:
    return -1.1547 + 1.1511 * w_lost - 0.7826 * w_lost**2 + 0.4751 * w_lost**3 - 0.1761 * w_lost**4


FLAW = Flaw(
    name="through",
    description="Through-thickness flaw in the middle of a plate",
    kind="through",
    dimensions={"a": HalfSize("Half length of the flaw")},
    traits=frozenset({TWO_FACED, ISO_PANEL}),
    geometry=(
        common.lost_width(Form(lambda a, W: 2 * a / W)),
        common.width_factor(Form(lambda w_lost: common.secant_root(np.pi * w_lost / 2), SOURCE)),
        common.TWO_FRONTS,
    ),
    stresses=primary_stress.IN_A_PLATE,
    collapse=(reference_stress(Form(net_section, bs7910("P.5.1"))),),
    front=(common.membrane_factor(Form(lambda: 1.0, SOURCE)), common.bending_factor(Form(lambda: 1.0, SOURCE))),
    t_stress=(
        beta_T,
        common.t_membrane(Form(lambda beta_T, w_lost: beta_T * np.sqrt(3) / (2 * (1 - w_lost)), ANNEX_N)),
        common.t_bending(common.NO_BENDING_BENEFIT),
    ),
    limits=(
        common.within_plate("2a/W", lambda a, W: 2 * a / W),
        common.k_range("K_length", "2a/W", lambda a, W: 2 * a / W, K_SOLUTION, high=0.8, guards="fw"),
        common.t_range("T_length", "2a/W", lambda a, W: 2 * a / W, T_SOLUTION, high=0.6),
    ),
    accuracy=common.verified("K is low for secondary stress on a long flaw, and that a short flaw can fail early"),
)
