"""Corrections of cleavage toughness for crack tip constraint and crack front length. Maljaars et al. (2022)."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import K_MIN, MM_PER_M
from xlfad.mechanics.polynomials import polynomial


def bend_specimen_beta_t(a_W: Floats) -> Floats:
    """A bend specimen's T-stress over its reference stress. BS 7910 Annex N, second-hand."""
    return polynomial((-0.7887, -0.1795, 32.9014, -153.45, 316.11, -308.47, 115.15), a_W)


def specimen_reference_stress(Kmat: Floats, sy: Floats) -> Floats:
    """The reference stress [MPa] at which a bend specimen reached its toughness. Eq. 19."""
    return 1.42 * sy * np.exp(-54.3 / Kmat)


def master_curve_shift(Kmat: Floats, T: Floats, T_specimen: Floats, location: float = K_MIN) -> Floats:
    """Toughness at the component's T-stress, by Wallin's shift. Eq. 7, whose `location` is 30; BS 7910's is 20.

    A toughness below the location stays as it is.
    """
    shift = np.maximum(T_specimen - T, 0) / 10
    return np.where(Kmat > location, location + (Kmat - location) * np.exp(0.019 * shift), Kmat)


def ainsworth_odowd(Kmat: Floats, T: Floats, T_specimen: Floats, sy: Floats, alpha: Floats, k: Floats) -> Floats:
    """Toughness at the component's T-stress, by Ainsworth and O'Dowd. Eq. 6; a positive T-stress counts as 0."""
    return Kmat * (1 + alpha * (np.maximum(-T, 0) / sy) ** k) / (1 + alpha * (np.maximum(-T_specimen, 0) / sy) ** k)


def front_corrected(Kmat: Floats, B_specimen: Floats, length: Floats) -> Floats:
    """Toughness for another crack front length [mm]. Eq. 8; a toughness below 20 MPa√m stays as it is."""
    return np.where(Kmat > K_MIN, K_MIN + (Kmat - K_MIN) * (B_specimen / length) ** 0.25, Kmat)


def front_cap(Kmat: Floats, B_specimen: Floats, sy: Floats) -> Floats:
    """The length l [mm] that equals 2.5 (K/sy)², K being Eq. 8's result at that length. Eq. 10."""
    # With y = l^(1/4) this is the cubic y³ = 3 p² y + 2 z p³, which has one positive root.
    p = np.sqrt(np.sqrt(2.5 * MM_PER_M) * np.minimum(Kmat, K_MIN) / (3 * sy))
    z = np.sqrt(2.5 * MM_PER_M) * np.maximum(Kmat - K_MIN, 0) * B_specimen**0.25 / (2 * sy * p**3)
    with np.errstate(invalid="ignore"):  # in the branch that is not taken
        _w = z + np.sqrt(z**2 - 1)
        y = p * np.where(z > 1, _w ** (1 / 3) + _w ** (-1 / 3), 2 * np.cos(np.arccos(z) / 3))
    return y**4
