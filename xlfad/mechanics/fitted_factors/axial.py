"""Factors for axial flaws.

The standard multiplies a surface flaw's K by Folias's Ms, which belongs to collapse. The wall's bulging raises K by
far less, so the primary factors replace Ms. The secondary ones add the bulging that the standard leaves out of Ks.
"""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.fitted_factors import embedded, plate
from xlfad.mechanics.fitted_factors.forms import (
    Coefficients,
    by_face,
    calibration,
    calibration_without_width,
    cracked_over_left,
    fitted,
    hinge,
)
from xlfad.mechanics.reference_stress import bending_part


def _bulging(a_B: Floats, lam_shell: Floats, B: Floats, r_m: Floats, H: Floats, k: Coefficients) -> Floats:
    """K at the deepest point, over that in a plate. Bulging peaks near λ = 2, and the ring holds a longer flaw shut."""
    bulge = k[2] * a_B**1.5 * lam_shell**1.5 / (k[3] + lam_shell**3) / np.maximum(H, 0.1)
    held_shut = k[4] * cracked_over_left(a_B) ** 1.5 * B / r_m * lam_shell**2 / (400 + lam_shell**2)
    return (1 + k[0] + k[1] * B / r_m + bulge) / (1 + held_shut)


def inside_in_tension(
    a_B: Floats,
    a_c: Floats,
    lam_shell: Floats,
    B: Floats,
    r_m: Floats,
    Ms: Floats,
    *,
    k: Coefficients = (0.0, 0.0219, 0.9088, 36.6, 1.72),
) -> Floats:
    return plate.long_flaw(a_B, a_c) * _bulging(a_B, lam_shell, B, r_m, 1, k) / Ms


def deepest_in_tension(
    a_B: Floats,
    a_c: Floats,
    lam_shell: Floats,
    B: Floats,
    r_m: Floats,
    Ms: Floats,
    *,
    k: Coefficients = (0.0065, 0.104, 3.4, 11.6, 1.39),
) -> Floats:
    return plate.long_flaw(a_B, a_c) * _bulging(a_B, lam_shell, B, r_m, 1, k) / Ms


def inside_in_bending(
    a_B: Floats,
    a_c: Floats,
    H: Floats,
    lam_shell: Floats,
    B: Floats,
    r_m: Floats,
    Ms: Floats,
    *,
    k: Coefficients = (0.0, 0.0, 0.0, 4.72, 2.42),
) -> Floats:
    return plate.bent_flaw(a_B, a_c, H) * _bulging(a_B, lam_shell, B, r_m, H, k) / Ms


def deepest_in_bending(
    a_B: Floats,
    a_c: Floats,
    H: Floats,
    lam_shell: Floats,
    B: Floats,
    r_m: Floats,
    Ms: Floats,
    *,
    k: Coefficients = (0.0, 0.126, 0.863, 4.83, 1.85),
) -> Floats:
    return plate.bent_flaw(a_B, a_c, H) * _bulging(a_B, lam_shell, B, r_m, H, k) / Ms


def at_the_surface(
    a_B: Floats, lam_shell: Floats, B: Floats, r_m: Floats, Ms: Floats, *, k: Coefficients = (0.0268, 0.0301, 0.252)
) -> Floats:
    """At either face, in tension or bending."""
    return (1 + k[0] + k[1] * B / r_m + k[2] * a_B**2 * lam_shell / (0.5 + lam_shell**2)) / Ms


def whole_length(a_B: Floats, B: Floats, r_m: Floats, *, k: Coefficients = (0.134, 1.179, 0.0006)) -> Floats:
    """K over that of an extended flaw in a plate. A thick wall's hoop stress is not quite linear."""
    return (1 + k[2] + k[0] * B / r_m) / (1 + k[1] * cracked_over_left(a_B) ** 1.5 * B / r_m)


def surface_collapse(
    Sm: Floats,
    Sb: Floats,
    zeta: Floats,
    a_B: Floats,
    c: Floats,
    B: Floats,
    r_m: Floats,
    *,
    k: Coefficients = (0.0, 1.6, 9.75, 2.53),
) -> Floats:
    """It is above the standard's only for a very long, deep flaw in a thin wall."""
    u = cracked_over_left(a_B)
    return np.abs(Sm) * hinge(u, k[2] * B / c + k[3] * B / r_m, k) + bending_part(Sb, zeta)


def whole_length_collapse(
    Sm: Floats, Sb: Floats, a_B: Floats, B: Floats, r_m: Floats, *, k: Coefficients = (0.118, 1.43, 3.35)
) -> Floats:
    u = cracked_over_left(a_B)
    return np.abs(Sm) * hinge(u, k[2] * B / r_m, k) + bending_part(Sb, a_B)


def through_the_wall(lam_shell: Floats, *, k: Coefficients = (0.107, 0.307)) -> Floats:
    """Folias's factor is high for a long flaw."""
    return 1 / (1 + k[0] * np.maximum(np.minimum(lam_shell, 3) - k[1], 0))


_WHOLE_LENGTH = (fitted(whole_length),)

FITTED = {
    "axial-surface": calibration(
        Pm=by_face(inside_in_tension, deepest_in_tension, at_the_surface),
        Pb=by_face(inside_in_bending, deepest_in_bending, at_the_surface),
        s_ref=(fitted(surface_collapse),),
    ),
    "axial-extended": calibration_without_width(_WHOLE_LENGTH, _WHOLE_LENGTH, (fitted(whole_length_collapse),)),
    "axial-embedded": calibration_without_width(embedded.IN_TENSION, embedded.IN_BENDING, embedded.IN_COLLAPSE),
    "axial-through": calibration_without_width(Pm=(fitted(through_the_wall),)),
}
