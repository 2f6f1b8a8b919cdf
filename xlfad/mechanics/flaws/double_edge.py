"""Two through-thickness flaws, each of length a, in opposite edges of a plate."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import ISO_PANEL, TWO_FACED, Flaw, Form, equation, step
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.reference_stress import net_section, reference_stress
from xlfad.mechanics.sources import ANNEX_N, ANNEX_P, TADA

K_SOLUTION = "the double edge K solution"
T_SOLUTION = "the double edge T-stress solution"


@equation("Membrane stress factor", TADA)
def Mm(w_lost: Floats) -> Floats:
    u = np.pi * w_lost / 2
    return (1 + 0.122 * np.cos(u) ** 4) * np.sqrt(np.tan(u) / u)


def plane_stress_factor(w_lost: Floats) -> Floats:
    """The limit load over that of the net section, in plane stress (recalled)."""
    return np.minimum(1 + 0.54 * w_lost, 2 / np.sqrt(3))


def plane_strain_factor(w_lost: Floats) -> Floats:
    """The limit load over that of the net section, in plane strain."""
    return 2 / np.sqrt(3) * (1 + np.log((2 - w_lost) / (2 * (1 - w_lost))))


@equation("T-stress over net section stress", ANNEX_N)
def beta_T(w_lost: Floats) -> Floats:
    return -0.5889 - 0.0097 * w_lost + 1.1103 * w_lost**2 - 1.3852 * w_lost**3 + 0.6573 * w_lost**4


FLAW = Flaw(
    name="double-edge",
    description="Through-thickness flaws in both edges of a plate",
    kind="through",
    dimensions={"a": "Length of each flaw, from its edge"},
    traits=frozenset({TWO_FACED, ISO_PANEL}),
    geometry=(common.lost_width(Form(lambda a, W: 2 * a / W)), common.WIDTH_IN_MM, common.TWO_FRONTS),
    stresses=primary_stress.IN_A_PLATE,
    collapse=(
        step(
            "notch_factor",
            "Strengthening of the net section by the notches",
            "",
            Form(plane_stress_factor, f"{ANNEX_P} (recalled)", "s_ref_method=plane-stress"),
            Form(plane_strain_factor, ANNEX_N, "s_ref_method=plane-strain"),
        ),
        reference_stress(
            Form(
                lambda Sm, Sb, notch_factor, w_lost: net_section(Sm / notch_factor, Sb, w_lost),
                ANNEX_P,
                "s_ref_method=plane-stress|s_ref_method=plane-strain",
            ),
            Form(net_section, ANNEX_P),
        ),
    ),
    front=(Mm, common.BENDING_AS_MEMBRANE),
    t_stress=(
        beta_T,
        common.t_membrane(Form(lambda beta_T, w_lost: beta_T / ((1 - w_lost) * plane_strain_factor(w_lost)), ANNEX_N)),
        common.t_bending(common.NO_BENDING_BENEFIT),
    ),
    limits=(
        common.within_plate("2a/W", lambda a, W: 2 * a / W),
        common.k_range("K_length", "2a/W", lambda a, W: 2 * a / W, K_SOLUTION, high=0.8, guards="Mm"),
        common.t_range("T_length", "2a/W", lambda a, W: 2 * a / W, T_SOLUTION, high=0.7),
    ),
    accuracy=common.verified("a short flaw can fail a little early, near yield"),
)
