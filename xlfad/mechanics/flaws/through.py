"""A through-thickness flaw of length 2a in the middle of a plate."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import ISO_PANEL, TWO_FACED, Flaw, Form, Limit, equation, must_fit
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.reference_stress import net_section, reference_stress
from xlfad.mechanics.sources import ANNEX_M, ANNEX_N, ANNEX_P


@equation("T-stress over net section stress", ANNEX_N)
def beta_T(w_lost: Floats) -> Floats:
    return -1.1547 + 1.1511 * w_lost - 0.7826 * w_lost**2 + 0.4751 * w_lost**3 - 0.1761 * w_lost**4


FLAW = Flaw(
    name="through",
    description="Through-thickness flaw in the middle of a plate",
    kind="through",
    dimensions={"a": "Half length of the flaw"},
    traits=frozenset({TWO_FACED, ISO_PANEL}),
    geometry=(
        common.lost_width(Form(lambda a, W: 2 * a / W)),
        common.width_factor(Form(lambda w_lost: common.secant_root(np.pi * w_lost / 2), ANNEX_M)),
        common.TWO_FRONTS,
    ),
    stresses=primary_stress.IN_A_PLATE,
    collapse=(reference_stress(Form(net_section, ANNEX_P)),),
    front=(common.membrane_factor(Form(lambda: 1.0, ANNEX_M)), common.bending_factor(Form(lambda: 1.0, ANNEX_M))),
    t_stress=(
        beta_T,
        common.t_membrane(Form(lambda beta_T, w_lost: beta_T * np.sqrt(3) / (2 * (1 - w_lost)), ANNEX_N)),
        common.t_bending(common.NO_BENDING_BENEFIT),
    ),
    limits=(
        must_fit("width", "2a/W", lambda a, W: 2 * a / W, "a flaw that fits in the plate"),
        Limit("K_length", "2a/W", lambda a, W: 2 * a / W, "the through flaw K solution", high=0.8, guards="fw"),
        Limit("T_length", "2a/W", lambda a, W: 2 * a / W, "the through flaw T-stress solution", high=0.6, guards="T_m"),
    ),
)
