"""A crack in one side of a strip: the plane problem behind both the edge flaw and the extended surface flaw.

x is the share of the strip that is cracked.
"""

import numpy as np

from xlfad.base.arrays import Floats

K_RANGE = 0.6
T_RANGE = 0.8  # beyond it a fit is held at its last value
T_SOURCE = "Fett (recalled)"


def tension(x: Floats) -> Floats:
    """Mm."""
    return 1.12 - 0.23 * x + 10.6 * x**2 - 21.7 * x**3 + 30.4 * x**4


def bending(x: Floats) -> Floats:
    """Mb."""
    return 1.12 - 1.39 * x + 7.32 * x**2 - 13.1 * x**3 + 14 * x**4


def t_tension(x: Floats) -> Floats:
    """T-stress for a unit membrane stress."""
    u = np.minimum(x, T_RANGE)
    return (-0.526 + 0.641 * u + 0.2049 * u**2 + 0.755 * u**3 - 0.7974 * u**4 + 0.1966 * u**5) / (1 - u) ** 2


def t_bending(x: Floats) -> Floats:
    """T-stress for a unit bending stress."""
    u = np.minimum(x, T_RANGE)
    return (-0.526 + 2.481 * u - 3.553 * u**2 + 2.6384 * u**3 - 0.9276 * u**4) / (1 - u) ** 2
