"""The Master Curve: scatter, size effect and temperature dependence of cleavage toughness. SINTAP, section 4."""

import math

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.errors import warn
from xlfad.base.measures import amount
from xlfad.base.ranges import refuse_where, warn_where
from xlfad.base.units import K_MIN
from xlfad.mechanics.constraint import front_corrected
from xlfad.mechanics.toughness_curves import REFERENCE_FRONT, RISE, SHELF, SLOPE, WINDOW, scale_toughness
from xlfad.toughness.inputs import checked, require_above_threshold

_MEAN = math.gamma(1.25)
_DEVIATION = math.sqrt(math.gamma(1.5) - _MEAN**2)


def size_adjusted(K: Floats, thickness: Floats, crack_front: Floats = REFERENCE_FRONT) -> Floats:
    """Toughness [MPa√m] measured at one thickness, for another length of crack front. Eq. 1.

    >>> float(size_adjusted(70, 400))  # 16 times the front halves K − 20
    120.0
    """
    K, thickness, crack_front = checked(K=K, thickness=thickness, crack_front=crack_front)
    require_above_threshold("K", K)
    return front_corrected(K, thickness, crack_front)


def mc_k0(T: Floats, T0: Floats) -> Floats:
    """K0 [MPa√m] at a temperature: the toughness of a 25 mm front at 63.2 % probability. Eq. 4a.

    >>> float(mc_k0(-60, -60))
    108.0
    """
    T, T0 = checked(T=T, T0=T0)
    above = np.asarray(T - T0)
    warn_where(
        above > WINDOW,
        lambda i: (
            f"T is {above.flat[i]:.4g} °C above T0, more than {WINDOW:g} °C: the Master Curve has no upper shelf, "
            "so check the resistance to ductile tearing too"
        ),
    )
    return scale_toughness(T, T0)


def mc_t0(T: Floats, K0: Floats) -> Floats:
    """T0 [°C] of the curve that has this K0 at a temperature. Eq. 4a, solved for T0."""
    T, scale = checked(T=T, K0=K0)
    refuse_where(
        scale <= SHELF,
        lambda i: (
            f"K0 = {amount(scale.flat[i], 'MPa√m')} is not above 31 MPa√m, the lower shelf, so there is no T0; "
            "use K0 at the test temperature, with FAD_KMAT_K0"
        ),
    )
    return T - np.log((scale - SHELF) / RISE) / SLOPE


def kmat_from_k0(K0: Floats, probability: Floats | None = None, crack_front: Floats = REFERENCE_FRONT) -> Floats:
    """Toughness [MPa√m] at a probability of failure and a length of crack front. Eqs. 1 and 2.

    Without a probability it is the median, with a warning.
    """
    if probability is None:
        probability = 0.5
        warn(
            "no probability is given, so this is the median toughness, which half of all results fall below; "
            "an assessment usually takes 0.05"
        )
    K0, probability, crack_front = checked(K0=K0, probability=probability, crack_front=crack_front)
    return K_MIN + _scale(K0, crack_front) * (-np.log1p(-probability)) ** 0.25


def mc_kmat(T: Floats, T0: Floats, probability: Floats | None = None, crack_front: Floats = REFERENCE_FRONT) -> Floats:
    """Toughness [MPa√m] at a temperature, a probability of failure and a length of crack front. Eqs. 1, 2 and 4a.

    >>> round(float(mc_kmat(-60, -60, 0.5)))  # the definition of T0
    100
    """
    return kmat_from_k0(mc_k0(T, T0), probability, crack_front)


def mc_probability(K: Floats, K0: Floats, crack_front: Floats = REFERENCE_FRONT) -> Floats:
    """The probability of cleavage at or below K. Eqs. 1 and 2."""
    K, K0, crack_front = checked(K=K, K0=K0, crack_front=crack_front)
    return -np.expm1(-((np.maximum(K - K_MIN, 0) / _scale(K0, crack_front)) ** 4))


def mc_moments(K0: Floats, crack_front: Floats = REFERENCE_FRONT) -> tuple[Floats, Floats]:
    """Mean and standard deviation [MPa√m] of toughness: those of a Weibull variable of shape 4, shifted by 20."""
    scale = _scale(*checked(K0=K0, crack_front=crack_front))
    return K_MIN + _MEAN * scale, _DEVIATION * scale


def _scale(K0: Floats, crack_front: Floats) -> Floats:
    require_above_threshold("K0", np.asarray(K0))
    return (K0 - K_MIN) * (REFERENCE_FRONT / crack_front) ** 0.25
