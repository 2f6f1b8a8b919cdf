"""Bowness and Lee's (2002) three-dimensional Mk for a sharp toe with a 45° flank, before its floor of 1.

In the fits, x = a/B, r = a/c, q = c/a and l = L/B.
"""

from collections.abc import Callable

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.weld_toe.long_flaws import SLIMMEST, long_flaw_factor

Fit = Callable[[Floats, Floats, Floats], Floats]
Straight = Callable[[Floats, Floats], Floats]

DEEPEST = 0.9  # a/B
SHORTEST, LONGEST = 0.5, 2.75  # L/B. Mk rises with it, so the shortest bounds a shorter attachment


def deepest_membrane(x: Floats, r: Floats, l: Floats) -> Floats:
    """Mkm at the deepest point."""
    g1 = -1.0343 * r**2 - 0.15657 * r + 1.3409
    g2 = 1.3218 * r**-0.61153
    g3 = -0.87238 * r + 1.2788
    g4 = -0.46190 * r**3 + 0.67090 * r**2 - 0.37571 * r + 4.6511
    g5 = -0.015647 * l**3 + 0.090889 * l**2 - 0.17180 * l - 0.24587
    g6 = -0.20136 * l**2 + 0.93311 * l - 0.41496
    g7 = 0.20188 * l**2 - 0.97857 * l + 0.068225
    g8 = -0.027338 * l**2 + 0.12551 * l - 11.218
    f1 = 0.43358 * x ** (g1 + (g2 * x) ** g3) + 0.93163 * np.exp(x**-0.050966) + g4
    f2 = -0.21521 * (1 - x) ** 176.4199 + 2.8141 * x ** (-0.10740 * x)
    f3 = 0.33994 * x**g5 + 1.9493 * x**0.23003 + g6 * x**2 + g7 * x + g8
    return f1 + f2 + f3


def deepest_bending(x: Floats, r: Floats, l: Floats) -> Floats:
    """Mkb at the deepest point, which is 1 beyond half the wall."""
    g1 = -0.014992 * r**2 - 0.021401 * r - 0.23851
    g2 = 0.61775 * r**-1.0278
    g3 = 0.00013242 * r - 1.4744
    g4 = -0.28783 * r**3 + 0.58706 * r**2 - 0.37198 * r - 0.89887
    g5 = -17.195 * x**2 + 12.468 * x - 0.51662
    g6 = -0.059798 * l**3 + 0.38091 * l**2 - 0.802202 * l + 0.31906
    g7 = -0.35848 * l**2 + 1.3975 * l - 1.7535
    g8 = 0.31288 * l**2 - 1.3599 * l + 1.6611
    g9 = -0.001470 * l**2 - 0.0025074 * l - 0.0089846
    f1 = 0.065916 * x ** (g1 + (g2 * x) ** g3) + 0.52086 * np.exp(x**-0.10364) + g4
    f2 = -0.021950 * (1 - x) ** 2.8086 + 0.021403 * x**g5
    f3 = 0.23344 * x**g6 - 0.14827 * x**-0.20077 + g7 * x**2 + g8 * x + g9
    return np.where(x > 0.5, 1.0, f1 + f2 + f3)


def surface_membrane(x: Floats, r: Floats, l: Floats) -> Floats:
    """Mkm at the surface."""
    q = 1 / r
    g1 = 0.0078157 * q**2 - 0.070664 * q + 1.8508
    g2 = -0.000054546 * l**2 + 0.00013651 * l - 0.00047844
    g3 = 0.00049192 * l**2 - 0.0013595 * l + 0.011400
    g4 = 0.0071654 * l**2 - 0.033399 * l - 0.25064
    g5 = -0.018640 * q**2 + 0.24311 * q - 1.7644
    g6 = -0.0016713 * l**2 + 0.0090620 * l - 0.016479
    g7 = -0.0031615 * l**2 - 0.010944 * l + 0.13967
    g8 = -0.045206 * l**3 + 0.32380 * l**2 - 0.68935 * l + 1.4954
    g9 = -0.25473 * r**2 + 0.40928 * r + 0.0021892
    g10 = 37.423 * r**2 - 15.741 * r + 64.903
    g11 = -0.10553 * l**3 + 0.59894 * l**2 - 1.0942 * l - 1.2650
    g12 = 0.043891 * l**3 - 0.24898 * l**2 + 0.44732 * l + 0.60136
    g13 = -0.011411 * r**2 + 0.004369 * r + 0.51732
    f1 = g1 * x ** (g2 * q**2 + g3 * q + g4) + g5 * (1 - x) ** (g6 * q**2 + g7 * q + g8)
    f2 = (-0.28639 * r**2 + 0.35411 * r + 1.6430) * x**g9 + 0.27449 * (1 - x) ** g10
    f3 = g11 * x**0.75429 + g12 * np.exp(x**g13)
    return f1 * f2 * f3


def surface_bending(x: Floats, r: Floats, l: Floats) -> Floats:
    """Mkb at the surface."""
    q = 1 / r
    g1 = 0.0023232 * q**2 - 0.00037156 * q + 4.5985
    g2 = -0.000044010 * l**2 + 0.00014425 * l - 0.00086706
    g3 = 0.00039951 * l**2 - 0.0013715 * l + 0.014251
    g4 = 0.0046169 * l**2 - 0.017917 * l - 0.16335
    g5 = -0.018524 * q**2 + 0.27810 * q - 5.4253
    g6 = -0.00037981 * l**2 + 0.0025078 * l + 0.00014693
    g7 = -0.0038508 * l**2 + 0.0023212 * l - 0.026862
    g8 = -0.011911 * l**3 + 0.082625 * l**2 - 0.16086 * l + 1.2302
    g9 = 0.27798 * x**3 - 1.2144 * x**2 - 2.4680 * x + 0.099981
    g10 = -0.25922 * r**2 + 0.39566 * r + 0.011759
    g11 = 6.5964 * r**2 + 55.787 * r + 37.053
    g12 = -0.14895 * l**3 + 0.815 * l**2 - 1.4795 * l - 0.89808
    g13 = 0.055459 * l**3 - 0.30180 * l**2 + 0.54154 * l + 0.53433
    g14 = -0.01343 * r**2 + 0.0066702 * r + 0.75939
    f1 = g1 * x ** (g2 * q**2 + g3 * q + g4) + g5 * (1 - x) ** (g6 * q**2 + g7 * q + g8) + g9
    f2 = (-0.35006 * r**2 + 0.40768 * r + 1.7053) * x**g10 + 0.24988 * (1 - x) ** g11
    f3 = g12 * x**0.94761 + g13 * np.exp(x**g14)
    return f1 * f2 * f3


def flank_angle_factor(a_B: Floats, weld_angle: Floats) -> Floats:
    """The factor on Mk for a flank angle other than 45°. Maljaars et al. (2022), Eqs. 15 and 16."""
    psi = np.maximum(weld_angle, 25)
    A = 13.096e-3 + 28.199e-3 * psi - 139.45e-6 * psi**2
    return np.where((a_B > 0.1) | (weld_angle == 45), 1.0, (10 * a_B) ** (-0.5 * np.log10(A)))


def at_deepest(fit: Fit, straight: Straight, a_B: Floats, a_c: Floats, L_over_B: Floats, f_angle: Floats) -> Floats:
    """Mk at the deepest point, never below 1.

    It rises as the front straightens. So below the fit's least a/c it rises on to the two-dimensional Mk of a straight
    front, which it reaches at half that a/c. A step in its place would stall a fatigue crack at the join.
    """
    x, r, l = np.minimum(a_B, DEEPEST), np.clip(a_c, SLIMMEST, 1), np.clip(L_over_B, SHORTEST, LONGEST)
    Mk_3D, Mk_2D = np.maximum(fit(x, r, l), 1), straight(x, l)
    _bound = Mk_3D + np.minimum(2 - 2 * a_c / SLIMMEST, 1) * np.maximum(Mk_2D - Mk_3D, 0)
    return np.maximum(np.where(a_c < SLIMMEST, _bound, Mk_3D) * f_angle, 1)


def at_surface(fit: Fit, a_B: Floats, a_c: Floats, L_over_B: Floats, f_angle: Floats) -> Floats:
    """Mk at the surface, never below 1.

    A flaw with a/c above 1 takes the Mk of a semicircle of its own length. That has more of its area in the raised
    stress near the toe.
    """
    x = np.minimum(a_B / np.maximum(a_c, 1), DEEPEST)
    r, l = np.clip(a_c, SLIMMEST, 1), np.clip(L_over_B, SHORTEST, LONGEST)
    return np.maximum(np.maximum(fit(x, r, l), 1) * f_angle, 1) * long_flaw_factor(a_c)
