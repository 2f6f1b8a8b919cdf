"""Mk with toe radius and flank angle, from HSE report OTO 98 081 (1997), section 4 and Table 1.

In the fits, x = a/B, r = a/c, l = L/B, toe = toe radius/B, and s is the sine of the flank angle.
"""

from math import nan

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.weld_toe.long_flaws import SLIMMEST, long_flaw_factor

Parameters = dict[int, float]
LENGTHS = 0.1577, 4.0  # L/B. Mk rises with it, and has levelled out at the longest

# Pn: (tip Mkm, tip Mkb, surface Mkm, surface Mkb)
_TABLE_1 = {
    1: (1.04424, 1.19137, 0.47722, 0.52011),
    2: (-0.09627, -0.14198, -0.46228, -0.36027),
    3: (0.03790, 0.038086, 0.19046, 0.12547),
    4: (0.54616, 0.86676, 0.39777, 0.54940),
    5: (-0.12508, -0.24951, 0.22176, -0.098759),
    6: (-2.43313, -2.03967, -3.25447, -2.80066),
    7: (-0.07251, 0.20231, -0.63489, -0.71090),
    8: (0.18353, 0.40094, 2.85835, 1.50561),
    9: (0.87051, 0.94855, 1.95878, 1.86540),
    10: (0.99924, 1.00095, 0.40489, 0.96775),
    11: (0.04125, 0.10217, 0.34526, -0.21496),
    12: (-0.75765, -0.95780, -0.29917, -0.82377),
    13: (-0.000426, -0.075004, -0.77810, -0.25998),
    14: (-0.05692, -0.68779, 41.72046, -8.77203),
    15: (1.19362, -8.67636, -78.8175, 24.27778),
    16: (-1.43325, 16.16166, 34.10390, -28.1240),
    17: (0.61335, -8.14948, 2.73640, 11.4415),
    18: (1.05721, -0.152293, 0.030034, 2.64087),
    19: (-2.4052, -0.148843, -0.13126, -10.4940),
    20: (2.61759, 1.77150, 0.11538, 12.8098),
    21: (-0.98207, -1.27776, 0.040551, -5.98773),
    22: (1.06748, 1.78291, 0.53107, 0.78365),
    23: (7.74090, 8.37239, 0.26223, -0.24718),
    24: (0.47714, 0.41021, -0.24730, 1.55530),
    25: (-0.21542, -0.95097, 12.2781, 0.049054),
    26: (-1.08081, 1.64652, -0.059328, 0.040332),
    27: (-0.002871, 3.52508, -0.002740, -0.000146),
    28: (0.89122, 31.9326, 1.04175, -2.41618),
    29: (0.008454, 0.000011, 0.050788, 0.002455),
    30: (0.14155, 0.010084, -0.039354, 0.013053),
    31: (0.48533, 0.93093, 1.39315, 0.57026),
    32: (-2.12357, -2.52809, -10.8442, 0.40172),
    33: (nan, nan, 16.6945, 0.35095),
    34: (nan, nan, 0.12542, 0.55589),
    35: (nan, nan, -1.39604, 0.047656),
    36: (nan, nan, 1.21456, 0.042067),
    37: (nan, nan, 0.69694, 1.07535),
    38: (nan, nan, 0.42960, -0.48462),
}
TIP_MEMBRANE, TIP_BENDING, SURFACE_MEMBRANE, SURFACE_BENDING = (
    {n: row[column] for n, row in _TABLE_1.items()} for column in range(4)
)


def tip(P: Parameters, x: Floats, a_c: Floats, L_B: Floats, toe_radius: Floats, B: Floats, angle: Floats) -> Floats:
    """Mk at the deepest point. Section 4.1. Beyond their ranges r and l are held at the nearest edge."""
    r, l, toe, s = np.minimum(a_c, 1), np.clip(L_B, *LENGTHS), toe_radius / B, np.sin(np.radians(angle))
    u = x ** P[24]

    def term(n: int, variable: Floats) -> Floats:
        return P[n] * variable * np.exp(-u * (P[23] + P[n + 1] * variable))

    F4 = P[22] * np.exp(-P[23] * u) + term(25, r) + term(27, l) + term(29, 1 / toe) + term(31, s)
    return _mk(P, x, r, l, toe, s, F4)


def surface(P: Parameters, x: Floats, a_c: Floats, L_B: Floats, toe_radius: Floats, B: Floats, angle: Floats) -> Floats:
    """Mk at the surface. Section 4.2. Beyond their ranges r and l are held at the nearest edge."""
    r, l, toe, s = np.clip(a_c, SLIMMEST, 1), np.clip(L_B, *LENGTHS), toe_radius / B, np.sin(np.radians(angle))

    def term(n: int) -> Floats:
        return P[n] + P[n + 1] * r ** P[n + 2]

    u = term(23) + term(26) * l + term(29) / toe + term(32) * s
    F4 = np.exp(-(x ** P[22]) * u) + term(35) * x ** P[38]
    return _mk(P, x, r, l, toe, s, F4) * long_flaw_factor(a_c)


def _mk(P: Parameters, x: Floats, r: Floats, l: Floats, toe: Floats, s: Floats, F4: Floats) -> Floats:
    _weld = toe ** (P[2] + P[3] * r) * s ** (P[4] + P[5] * r) * (1 - np.exp((P[6] + P[7] * r) * l))
    F1 = 1 + P[1] * _weld * (1 + P[8] * r ** P[9])
    F2 = F1 * (1 - P[10] - P[11] * r) - P[12] - P[13] * r
    _aspect = 1 + P[14] * r + P[15] * r**2 + P[16] * r**3 + P[17] * r**4
    F3 = _aspect * (P[18] * x + P[19] * x**2 + P[20] * x**3 + P[21] * x**4)
    return np.maximum((F1 - F2) * F4 + F2 + F3, 1)
