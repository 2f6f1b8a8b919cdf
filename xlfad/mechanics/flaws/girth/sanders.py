"""K of a girth through flaw in a thin cylinder, by Sanders (recalled, and checked against finite elements).

K = (Ft Pm + Fg Pr) √(πa), as a mean over the wall; the flaw subtends the angle 2 theta_half
"""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.declarations import equation

SOURCE = "Sanders (recalled)"


@equation("Sanders' shell parameter", SOURCE)
def b_shell(theta_half: Floats, nu: Floats, r_m: Floats, B: Floats) -> Floats:
    return theta_half / 2 * (12 * (1 - nu**2)) ** 0.25 * np.sqrt(r_m / B)


@equation("Factor for a short flaw", SOURCE)
def C_shell(b_shell: Floats) -> Floats:
    return np.where(
        b_shell <= 1,
        1 + np.pi * b_shell**2 / 16 - 0.0293 * b_shell**3,
        np.sqrt(np.sqrt(8) * b_shell / np.pi) + (0.179 / b_shell) ** 0.885,
    )


@equation("Term for a long flaw", SOURCE)
def h_shell(theta_half: Floats) -> Floats:
    return np.sqrt(2) / (1 / np.tan((np.pi - theta_half) / np.sqrt(2)) + np.sqrt(2) / np.tan(theta_half))


@equation("Factor for tension", SOURCE)
def Ft(theta_half: Floats, h_shell: Floats, b_shell: Floats, C_shell: Floats) -> Floats:
    f = 1 + h_shell * (1 - theta_half / np.tan(theta_half)) / (2 * theta_half)
    return _factor(f, b_shell, C_shell)


@equation("Factor for global bending", SOURCE)
def Fg(theta_half: Floats, h_shell: Floats, b_shell: Floats, C_shell: Floats) -> Floats:
    s = np.sin(theta_half)
    f = (1 + h_shell * (theta_half / s**2 - 1 / np.tan(theta_half)) / 4) * s / theta_half
    return _factor(f, b_shell, C_shell)


def _factor(f: Floats, b: Floats, C: Floats) -> Floats:
    return np.sqrt(C**2 + np.sqrt(8) * b * (f**2 - 1) / np.pi)


STEPS = (b_shell, C_shell, h_shell, Ft, Fg)
