"""T-stress of a surface flaw: T/P = X0 + X1 (a/B)² + X2 (a/B)⁴ + X3 (a/B)⁶, each Xi a cubic in a/c."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.declarations import Form
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws.newman_raju import DEEPEST
from xlfad.mechanics.polynomials import polynomial
from xlfad.mechanics.sources import ANNEX_N

SOLUTION = "the surface flaw T-stress solution"
Fit = tuple[tuple[float, ...], ...]

TENSION_DEEPEST: Fit = (
    (-0.581176, 0.429125, -0.670213, 0.290259),
    (0.795958, -6.53119, 12.1073, -6.47294),
    (-4.70569, 28.4706, -51.1588, 27.3436),
    (6.16031, -40.1692, 68.7053, -35.4684),
)
BENDING_DEEPEST: Fit = (
    (-0.37758, 0.346823, -0.539154, 0.221408),
    (4.61176, -5.35305, 9.4601, -5.03237),
    (-9.85178, 20.786, -36.8869, 19.806),
    (10.8584, -30.3672, 49.8859, -25.7138),
)
TENSION_SURFACE: Fit = (
    (0.062026, -1.49614, 0.94377, -0.15367),
    (0.59687, -4.2027, 6.94022, -3.29765),
    (-0.020640, 13.1854, -30.022, 16.3561),
    (-7.82399, 19.532, -14.4551, 3.36514),
)
BENDING_SURFACE: Fit = (
    (0.0433442, -1.4636, 0.97, -0.182882),
    (0.787135, -5.06806, 8.63486, -4.13922),
    (-1.66573, 16.8231, -31.5732, 15.831),
    (-2.80697, 1.64157, 6.29347, -4.54519),
)


def _form(fit: Fit, source: str, when: str = "") -> Form:
    def t_stress(a_c: Floats, a_B: Floats) -> Floats:
        """Outside its range the fit is held at its nearest edge."""
        u, v = np.clip(a_c, 0.2, 1), np.minimum(a_B, 0.8)
        X0, X1, X2, X3 = (polynomial(row, u) for row in fit)
        return X0 + X1 * v**2 + X2 * v**4 + X3 * v**6

    return Form(t_stress, source, when)


STEPS = (
    common.t_membrane(_form(TENSION_DEEPEST, ANNEX_N, DEEPEST), _form(TENSION_SURFACE, f"{ANNEX_N} (one source)")),
    common.t_bending(_form(BENDING_DEEPEST, ANNEX_N, DEEPEST), _form(BENDING_SURFACE, f"{ANNEX_N} (one source)")),
)
LIMITS = (
    common.t_range("T_aspect", "a/c", lambda a, c: a / c, SOLUTION, low=0.2, high=1),
    common.t_range("T_depth", "a/B", lambda a, B: a / B, SOLUTION, high=0.8),
)
