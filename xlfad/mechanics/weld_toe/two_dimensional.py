"""Maddox and Andrews' two-dimensional Mk = v (z/B)^w. x = z/B, and l = L/B. Its branches meet to within 3 %."""

import numpy as np

from xlfad.base.arrays import Floats

SURFACE_DEPTH = 0.15  # mm: the depth that stands for the surface point


def membrane(x: Floats, l: Floats) -> Floats:
    """Mkm."""
    short = np.where(x <= 0.05 * l**0.55, 0.51 * l**0.27 * x**-0.31, 0.83 * x ** (-0.15 * np.minimum(l, 2) ** 0.46))
    long = np.where(x <= 0.073, 0.615 * x**-0.31, 0.83 * x**-0.20)
    return np.maximum(np.where(l <= 2, short, long), 1)


def bending(x: Floats, L_B: Floats) -> Floats:
    """Mkb."""
    l = np.minimum(L_B, 1)
    F = np.where(x <= 0.03 * l**0.55, 0.45 * l**0.21 * x**-0.31, 0.68 * x ** (-0.19 * l**0.21))
    return np.maximum(F, 1)
