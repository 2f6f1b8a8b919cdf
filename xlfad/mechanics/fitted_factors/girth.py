"""Factors for girth flaws.

The standard's reference stresses know nothing of the hoop stress, nor that a long flaw's ligament can yield by itself.
Its K is a plate's, where a pipe's curvature holds a long flaw shut.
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


def _curved(
    a_B: Floats, a_c: Floats, c: Floats, B: Floats, r_m: Floats, fw: Floats, H: Floats, k: Coefficients
) -> Floats:
    """K at the deepest point, over that in a plate as wide as the circumference."""
    ring = np.sqrt(B / r_m)
    reach = (c / np.sqrt(r_m * B) * (1 + k[4] * c / r_m)) ** 3
    held_shut = k[2] * cracked_over_left(a_B) ** 1.3 * ring / (1 + ring) * reach / (k[3] + reach)
    return (1 + a_B**2 * ring * (k[0] + k[1] * a_c) / np.maximum(H, 0.1)) / (fw * (1 + held_shut))


def inside_in_tension(
    a_B: Floats,
    a_c: Floats,
    c: Floats,
    B: Floats,
    r_m: Floats,
    fw: Floats,
    *,
    k: Coefficients = (0.0, 0.361, 1.99, 711.0, 0.137),
) -> Floats:
    return plate.long_flaw(a_B, a_c) * _curved(a_B, a_c, c, B, r_m, fw, 1, k)


def inside_in_bending(
    a_B: Floats,
    a_c: Floats,
    H: Floats,
    c: Floats,
    B: Floats,
    r_m: Floats,
    fw: Floats,
    *,
    k: Coefficients = (0.0, 0.404, 2.94, 190.0, 0.0781),
) -> Floats:
    return plate.bent_flaw(a_B, a_c, H) * _curved(a_B, a_c, c, B, r_m, fw, H, k)


def deepest_in_tension(
    a_B: Floats,
    a_c: Floats,
    c: Floats,
    B: Floats,
    r_m: Floats,
    fw: Floats,
    *,
    k: Coefficients = (0.518, 0.102, 2.02, 1000.0, 0.0014),
) -> Floats:
    return plate.long_flaw(a_B, a_c) * _curved(a_B, a_c, c, B, r_m, fw, 1, k)


def deepest_in_bending(
    a_B: Floats,
    a_c: Floats,
    H: Floats,
    c: Floats,
    B: Floats,
    r_m: Floats,
    fw: Floats,
    *,
    k: Coefficients = (0.123, 1.22, 2.84, 484.0, 0.0682),
) -> Floats:
    return plate.bent_flaw(a_B, a_c, H) * _curved(a_B, a_c, c, B, r_m, fw, H, k)


def at_the_surface(
    a_B: Floats, c: Floats, r_m: Floats, fw: Floats, *, k: Coefficients = (0.0356, 0.0509, 0.9594)
) -> Floats:
    """At either face, in tension or bending."""
    return (1 + k[0] + k[1] * np.maximum(a_B - 0.65, 0)) / (fw * (1 + k[2] * a_B * (c / (c + r_m)) ** 2))


def all_round(a_B: Floats, B: Floats, r_m: Floats, *, k: Coefficients = (2.23, 1.22)) -> Floats:
    """K over that of an extended flaw in a plate."""
    ring = np.sqrt(B / r_m)
    return 1 / (1 + k[0] * np.maximum(cracked_over_left(a_B) - 0.06, 0) ** 1.2 * ring / (1 + k[1] * ring))


def through_the_wall(theta_half: Floats, B: Floats, r_m: Floats, *, k: Coefficients = (0.0254,)) -> Floats:
    """Sanders' K is for a pipe of unlimited length. A long flaw in a thin pipe feels ends that are far away."""
    return 1 + k[0] * np.maximum(theta_half - 0.8, 0) * np.minimum(np.sqrt(r_m / B), 20)


def _with_hoop_stress(s_m: Floats, Sm: Floats, s_hoop: Floats, s_pipe: Floats) -> Floats:
    """The pipe's von Mises stress, with its axial stress raised from Sm to s_m. It is never below the unflawed one."""
    return np.sqrt(s_pipe**2 + np.maximum(s_m - Sm, 0) * np.maximum(s_m + Sm - s_hoop, 0))


def surface_collapse(
    s_ref: Floats,
    Sm: Floats,
    Sb: Floats,
    s_hoop: Floats,
    s_pipe: Floats,
    pressure: Floats,
    zeta: Floats,
    a_B: Floats,
    c: Floats,
    B: Floats,
    r_m: Floats,
    *,
    k: Coefficients = (0.236, 1.3, 16.2, 3.76, 0.371),
) -> Floats:
    u, s_b = cracked_over_left(a_B), bending_part(Sb, zeta)
    s_m = np.maximum(s_ref - s_b + k[4] * zeta**2 * pressure, Sm * hinge(u, k[2] * B / c + k[3] * np.sqrt(B / r_m), k))
    return _with_hoop_stress(s_m, Sm, s_hoop, s_pipe) + s_b


def all_round_collapse(
    Sm: Floats,
    Sb: Floats,
    s_hoop: Floats,
    s_pipe: Floats,
    pressure: Floats,
    a_B: Floats,
    B: Floats,
    r_m: Floats,
    *,
    k: Coefficients = (0.221, 1.34, 2.98, 0.395),
) -> Floats:
    u = cracked_over_left(a_B)
    s_m = np.maximum((Sm + k[3] * a_B * pressure) / (1 - a_B), Sm * hinge(u, k[2] * np.sqrt(B / r_m), k))
    return _with_hoop_stress(s_m, Sm, s_hoop, s_pipe) + bending_part(Sb, a_B)


def embedded_collapse(
    s_ref: Floats, Sm: Floats, Sb: Floats, s_hoop: Floats, s_pipe: Floats, a_d: Floats, zeta: Floats
) -> Floats:
    s_m = embedded.thin_ligament(s_ref, Sb, a_d, zeta)
    return _with_hoop_stress(s_m, Sm, s_hoop, s_pipe)


def through_collapse(
    s_ref: Floats,
    Sm: Floats,
    Sb: Floats,
    s_pipe: Floats,
    a: Floats,
    r_i: Floats,
    *,
    k: Coefficients = (1.047,),
) -> Floats:
    """Bending through the wall was not computed, so its term is BS 7910's (P.10.1), which is above xlfad's own."""
    s_m = k[0] * (s_ref - 2 * Sb / 3)
    s_b = 2 * Sb / (3 * np.maximum(1 - 2 * a / (np.pi * r_i), 0.01))
    return np.sqrt(s_pipe**2 + np.maximum(s_m**2 - Sm**2, 0)) + s_b


_ALL_ROUND = (fitted(all_round),)

FITTED = {
    "girth-surface": calibration(
        Pm=by_face(inside_in_tension, deepest_in_tension, at_the_surface),
        Pb=by_face(inside_in_bending, deepest_in_bending, at_the_surface),
        s_ref=(fitted(surface_collapse),),
    ),
    "girth-extended": calibration_without_width(Pm=_ALL_ROUND, Pb=_ALL_ROUND, s_ref=(fitted(all_round_collapse),)),
    "girth-embedded": calibration(Pm=embedded.IN_TENSION, Pb=embedded.IN_BENDING, s_ref=(fitted(embedded_collapse),)),
    "girth-through": calibration_without_width(Pm=(fitted(through_the_wall),), s_ref=(fitted(through_collapse),)),
}
