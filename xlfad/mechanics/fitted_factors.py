"""The factors that bring each flaw type into line with finite elements."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.calibration import Calibration
from xlfad.mechanics.declarations import Form
from xlfad.mechanics.reference_stress import bending_part

SOURCE = "xlfad's finite elements"


def girth_collapse(
    s_ref: Floats,
    s_pipe: Floats,
    s_hoop: Floats,
    Sm: Floats,
    Sb: Floats,
    zeta: Floats,
    a_B: Floats,
    c: Floats,
    B: Floats,
) -> Floats:
    """The stress in the ligament, with the hoop stress by von Mises."""
    u = a_B / (1 - a_B)
    s_b = bending_part(Sb, zeta)
    s_m = np.maximum(s_ref - s_b, Sm * (1 + 1 / (1 / (0.5 * u + 1.15 * u**2) + 14 * B / c)))
    return np.sqrt(s_pipe**2 + (s_m - Sm) * np.maximum(s_m + Sm - s_hoop, 0)) + s_b


def bulging(a_B: Floats, lam_shell: Floats) -> Floats:
    """K over that in a plate."""
    return 1.02 + 0.45 * a_B**2 * np.minimum(lam_shell, 1)


def near_a_surface(Mm: Floats, Mb: Floats, a: Floats, p: Floats, B: Floats) -> Floats:
    """Mb is at least that of the stress half way from the centre to the nearest point."""
    return np.clip(Mm * (1 - (2 * p + a) / B) / np.maximum(Mb, 0.01), 1, 1.25)


_AXIAL = (Form(lambda a_B, lam_shell, Ms: bulging(a_B, lam_shell) / Ms, SOURCE),)
_SECONDARY = (Form(bulging, SOURCE),)
_NEAR = (Form(near_a_surface, SOURCE, "!at=surface"),)

FITTED: dict[str, Calibration] = {
    "girth-surface": Calibration(
        Pm=(Form(lambda a_B: 1 + 0.08 * a_B, SOURCE, "!at=surface"),), s_ref=(Form(girth_collapse, SOURCE),)
    ),
    "axial-surface": Calibration(Pm=_AXIAL, Pb=_AXIAL, Qm=_SECONDARY, Qb=_SECONDARY),
    "embedded": Calibration(Pb=_NEAR, Qb=_NEAR),
}
