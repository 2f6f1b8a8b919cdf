"""Secondary stress: its size in a weld, and its interaction with plasticity (BS 7910's simplified ρ)."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import MM_PER_M

RHO_FADES_FROM = 0.8
RELAXES_FROM = 0.4  # s_ref over the flow strength
CHI_CEILING = 5.2  # from here ρ1 is 0.25


def as_welded(s_ref: Floats, sy: Floats, su: Floats) -> Floats:
    """Membrane residual stress [MPa] of an untreated weld, relaxed by the primary load."""
    s_flow = (sy + su) / 2
    return sy * np.clip(1.4 - s_ref / s_flow, 0.4, 1)


def plastic_zone_factor(K: Floats, sy: Floats, a: Floats) -> Floats:
    """On K from secondary stress alone: Irwin's plastic zone in plane stress, which is the larger, is added to a."""
    return np.sqrt(1 + (K / sy) ** 2 / (2 * np.pi * a / MM_PER_M))


def chi_factor(Ks: Floats, Lr: Floats, Kp: Floats) -> Floats:
    """χ, in which a negative Ks counts as 0."""
    return np.where(Ks > 0, Ks * Lr / Kp, 0.0)


def rho1_factor(chi: Floats) -> Floats:
    """ρ1, the plasticity correction at low Lr."""
    return np.where(chi < CHI_CEILING, 0.1 * chi**0.714 - 0.007 * chi**2 + 0.00003 * chi**5, 0.25)


def rho_factor(rho1: Floats, Lr: Floats) -> Floats:
    """ρ, which fades between Lr = 0.8 and 1.05."""
    return np.where(Lr <= RHO_FADES_FROM, rho1, np.where(Lr < 1.05, 4 * rho1 * (1.05 - Lr), 0.0))
