"""Toughness from Charpy energy, by the correlations of BS 7910 Annex J, second-hand."""

from statistics import NormalDist

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import amount
from xlfad.base.ranges import warn_where
from xlfad.mechanics import toughness_curves as curves
from xlfad.mechanics.constraint import front_corrected
from xlfad.toughness.inputs import checked
from xlfad.toughness.master_curve import mc_kmat

normal_quantile = np.vectorize(NormalDist().inv_cdf, otypes=[float])


def t0_from_charpy(
    T27J: Floats, confidence: Floats = 0.95, charpy_B: Floats = curves.FULL_SIZE, energy: int = 27
) -> Floats:
    """T0 [°C] that is not exceeded with this confidence: T27J − 18 °C, with a standard deviation of 15 °C.

    With `energy` = 40 the temperature is T40J, which lies 24 °C above T0. A small specimen's is raised first.

    >>> float(t0_from_charpy(-20, confidence=0.5))
    -38.0
    """
    if energy not in curves.ABOVE_T0:
        raise Refusal(f"energy = {energy} J has no correlation with T0; give the temperature of 27 J or of 40 J")
    T27J, confidence, charpy_B = checked(T27J=T27J, confidence=confidence, charpy_B=charpy_B)
    full_size = T27J + curves.small_specimen_shift(charpy_B)
    return full_size - curves.ABOVE_T0[energy] + curves.DEVIATION * normal_quantile(confidence)


def charpy_cap(Cv: Floats, sy: Floats | None = None) -> Floats:
    """The most [MPa√m] that any correlation may give for a Charpy energy [J], in a steel with sy below 480 MPa."""
    if sy is not None:
        (strength,) = checked(sy=sy)
        warn_where(
            strength >= curves.CAP_HOLDS_BELOW,
            lambda i: (
                f"sy = {amount(strength.flat[i], 'MPa')}, but the Charpy cap is for steels below "
                f"{curves.CAP_HOLDS_BELOW:g} MPa; measure the toughness of a stronger steel"
            ),
        )
    return curves.cap(*checked(Cv=Cv))


def kmat_lower_shelf(Cv: Floats, crack_front: Floats) -> Floats:
    """Toughness [MPa√m] on or near the lower shelf, after the cap. `crack_front` is the section's thickness.

    A value below 20 takes no size correction.

    >>> float(kmat_lower_shelf(16, 25))
    48.0
    """
    energy, crack_front = checked(Cv=Cv, crack_front=crack_front)
    warn_where(
        energy > curves.LOWER_SHELF_ENDS,
        lambda i: f"Cv = {amount(energy.flat[i], 'J')} is above 27 J, so not on the lower shelf; use FAD_KMAT_T27J",
    )
    sized = front_corrected(curves.lower_shelf(energy), curves.REFERENCE_FRONT, crack_front)
    return np.minimum(sized, charpy_cap(energy))


def kmat_from_t27j(
    T: Floats,
    T27J: Floats,
    Cv: Floats,
    crack_front: Floats,
    probability: Floats = 0.05,
    confidence: Floats = 0.95,
    charpy_B: Floats = curves.FULL_SIZE,
    sy: Floats | None = None,
) -> Floats:
    """Toughness [MPa√m] on the Master Curve of `t0_from_charpy`, after the cap for the energy Cv at T.

    `crack_front` is the section's thickness.
    """
    T, T27J, Cv, section, probability, confidence = checked(
        T=T, T27J=T27J, Cv=Cv, crack_front=crack_front, probability=probability, confidence=confidence
    )
    warn_where(
        section < curves.REFERENCE_FRONT,
        lambda i: (
            f"crack_front = {amount(section.flat[i], 'mm')} raises the toughness. BS 7910 takes the thickness of the "
            "section here, so check that this is not the length of a small flaw"
        ),
    )
    T0 = t0_from_charpy(T27J, confidence, charpy_B)
    return np.minimum(mc_kmat(T, T0, probability, section), charpy_cap(Cv, sy))
