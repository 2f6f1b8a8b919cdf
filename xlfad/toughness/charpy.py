"""Toughness from Charpy energy, by the correlations of BS 7910 Annex J, second-hand."""

from statistics import NormalDist

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.measures import amount
from xlfad.base.ranges import warn_where
from xlfad.mechanics.constraint import front_corrected
from xlfad.toughness.inputs import checked
from xlfad.toughness.master_curve import REFERENCE_FRONT, mc_kmat

normal_quantile = np.vectorize(NormalDist().inv_cdf, otypes=[float])


def t0_from_charpy(T27J: Floats, confidence: Floats = 0.95) -> Floats:
    """T0 [°C] that is not exceeded with this confidence: T27J − 18 °C, with a standard deviation of 15 °C.

    >>> float(t0_from_charpy(-20, confidence=0.5))
    -38.0
    """
    T27J, confidence = checked(T27J=T27J, confidence=confidence)
    return T27J - 18 + 15 * normal_quantile(confidence)


def charpy_cap(Cv: Floats) -> Floats:
    """The most [MPa√m] that any correlation may give for a Charpy energy [J]."""
    return 0.54 * checked(Cv=Cv)[0] + 55


def kmat_lower_shelf(Cv: Floats, crack_front: Floats) -> Floats:
    """Toughness [MPa√m] on or near the lower shelf, after the cap. A value below 20 takes no size correction.

    >>> float(kmat_lower_shelf(16, 25))
    48.0
    """
    energy, crack_front = checked(Cv=Cv, crack_front=crack_front)
    warn_where(energy > 27, lambda i: f"Cv = {amount(energy.flat[i], 'J')} is above 27 J, so not on the lower shelf")
    return np.minimum(front_corrected(12 * np.sqrt(energy), REFERENCE_FRONT, crack_front), charpy_cap(energy))


def kmat_from_t27j(
    T: Floats, T27J: Floats, Cv: Floats, crack_front: Floats, probability: Floats = 0.05, confidence: Floats = 0.95
) -> Floats:
    """Toughness [MPa√m] on the Master Curve of `t0_from_charpy`, after the cap for the energy Cv at T."""
    T, T27J, Cv, crack_front, probability, confidence = checked(
        T=T, T27J=T27J, Cv=Cv, crack_front=crack_front, probability=probability, confidence=confidence
    )
    return np.minimum(mc_kmat(T, t0_from_charpy(T27J, confidence), probability, crack_front), charpy_cap(Cv))
