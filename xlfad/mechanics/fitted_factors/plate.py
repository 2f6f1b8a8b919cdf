"""Factors for the flaws in a plate, but for the embedded flaw. The extended flaw needs none."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.fitted_factors.forms import (
    Coefficients,
    at_points,
    calibration,
    calibration_without_width,
    fitted,
)

# Those of a surface flaw's deepest point, from which a pipe's factors start.
_TENSION = (0.0444, 0.878, 0.329)
_BENDING = (0.0425, 0.268)


def long_flaw(a_B: Floats, a_c: Floats, k: Coefficients = _TENSION) -> Floats:
    """At the deepest point in tension. Newman and Raju's equation is low for a/c below 0.25, and is kept above it."""
    long = np.clip(2.5 - 10 * a_c, 0, 1) * np.minimum(5 * a_B, 1)
    endless = np.maximum(1 - 50 * a_c, 0) * np.maximum(a_B - 0.65, 0)
    return 1 + k[0] * long + k[1] * endless


def bent_flaw(a_B: Floats, a_c: Floats, H: Floats, k: Coefficients = _BENDING) -> Floats:
    """At the deepest point in bending. What is missing is a share of Mm, and so is divided by H."""
    return long_flaw(a_B, a_c) + k[0] * a_B / np.maximum(H, 0.1)


def _near_the_edges(a_c: Floats, c: Floats, W: Floats) -> Floats:
    """It is 0 for a flaw that takes less than 0.2 of the width."""
    return np.maximum(2 * c / W - 0.2, 0) ** 1.5 * np.minimum(a_c, 1)


def deepest_in_tension(a_B: Floats, a_c: Floats, c: Floats, W: Floats, *, k: Coefficients = _TENSION) -> Floats:
    narrow = _near_the_edges(a_c, c, W)
    return long_flaw(a_B, a_c, k) + k[2] * narrow * (1 - a_B) ** 2


def deepest_in_bending(
    a_B: Floats, a_c: Floats, H: Floats, c: Floats, W: Floats, *, k: Coefficients = _BENDING
) -> Floats:
    narrow = _near_the_edges(a_c, c, W)
    return bent_flaw(a_B, a_c, H, k) + k[1] * narrow


def surface_in_tension(a_B: Floats, a_c: Floats, c: Floats, W: Floats, *, k: Coefficients = (0.421, 0.849)) -> Floats:
    narrow = _near_the_edges(a_c, c, W)
    return 1 + k[0] * np.maximum(a_B - 0.65, 0) + k[1] * narrow * (1 - a_B / 2)


def surface_in_bending(a_B: Floats, a_c: Floats, c: Floats, W: Floats, *, k: Coefficients = (0.0261, 0.679)) -> Floats:
    narrow = _near_the_edges(a_c, c, W)
    return 1 + k[0] + k[1] * narrow * (1 - a_B / 2)


def corner_deepest(a_B: Floats, a_c: Floats, fw: Floats, *, k: Coefficients = (0.0608, 0.0178, 0.479)) -> Floats:
    """Newman and Raju's fw is too high, so a power of it is taken back."""
    return (1 + k[0] * a_c + k[1] * np.maximum(1 - 30 * a_c, 0) * (1 + a_B)) / np.maximum(fw, 1) ** k[2]


def corner_in_bending(a_B: Floats, a_c: Floats, H: Floats, fw: Floats, *, k: Coefficients = (0.182,)) -> Floats:
    """At the deepest point."""
    return corner_deepest(a_B, a_c, fw) + k[0] * a_c * a_B * np.maximum(fw - 1, 0) / np.maximum(H, 0.1)


def corner_surface(a_B: Floats, a_c: Floats, fw: Floats, *, k: Coefficients = (0.158, 3.94, 0.489)) -> Floats:
    return (1 + k[0] * (1 - a_B) / (1 + k[1] * a_c)) / np.maximum(fw, 1) ** k[2]


def short_through_flaw(s_ref: Floats, w_lost: Floats, *, k: Coefficients = (1.092,)) -> Floats:
    """In a thin, wide plate J rises faster near yield than the assessment line allows for."""
    return s_ref * np.maximum(k[0] * (1 - w_lost), 1)


def at_a_hole(D: Floats, W: Floats, *, k: Coefficients = (1.027,)) -> Floats:
    """The hole has a width factor of its own, as in Newman's solution."""
    return k[0] * np.sqrt(1 / np.cos(np.pi * np.minimum(D / W, 0.9) / 2))


def yield_at_a_hole(s_ref: Floats, s: Floats, w_lost: Floats, *, k: Coefficients = (1.144,)) -> Floats:
    """A short flaw lies in the metal that yields first, at the edge of the hole."""
    return short_through_flaw(s_ref, w_lost) + k[0] * s_ref * (1 - w_lost) * s**16


_SHORT = (fitted(short_through_flaw),)

FITTED = {
    "surface": calibration(
        Pm=at_points(deepest_in_tension, surface_in_tension), Pb=at_points(deepest_in_bending, surface_in_bending)
    ),
    "corner": calibration(
        Pm=at_points(corner_deepest, corner_surface), Pb=at_points(corner_in_bending, corner_surface)
    ),
    "through": calibration(s_ref=_SHORT),
    "edge": calibration_without_width(s_ref=_SHORT),
    "double-edge": calibration_without_width(s_ref=_SHORT),
    "hole": calibration_without_width(Pm=(fitted(at_a_hole),), s_ref=(fitted(yield_at_a_hole),)),
}
