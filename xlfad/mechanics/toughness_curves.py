"""The Master Curve (SINTAP, section 4) and the Charpy correlations (BS 7910 Annex J), for ferritic steel.

These are the bare equations, which a case's working prints. `xlfad.toughness` checks their arguments.
"""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import K_MIN

REFERENCE_FRONT = 25.0  # mm
SLOPE = 0.019  # per °C
SHELF, RISE = 31.0, 77.0  # MPa√m
WINDOW = 50.0  # °C either side of T0 in which ASTM E1921 takes tests; at the top the median is 211 MPa√m

ABOVE_T0 = {27: 18.0, 40: 24.0}  # °C by which the temperature of each Charpy energy [J] lies above T0, on average
DEVIATION = 15.0  # °C, of that difference
MARGIN = 25.0  # °C: the standard's allowance for it, which is 1.645 deviations, rounded up
FULL_SIZE = 10.0  # mm
LOWER_SHELF_ENDS = 27.0  # J
CAP_HOLDS_BELOW = 480.0  # MPa of yield strength


def scale_toughness(T: Floats, T0: Floats) -> Floats:
    """K0 [MPa√m]: the toughness of a 25 mm front at 63.2 % probability. SINTAP, Eq. 4a."""
    return SHELF + RISE * np.exp(SLOPE * (T - T0))


def toughness_at(K0: Floats, probability: Floats) -> Floats:
    """The toughness [MPa√m] of a 25 mm front at a probability of cleavage. SINTAP, Eq. 2."""
    return K_MIN + (K0 - K_MIN) * np.log(1 / (1 - probability)) ** 0.25


def small_specimen_shift(charpy_B: Floats) -> Floats:
    """How much colder [°C] a Charpy specimen of this thickness turns brittle than a full-size one."""
    return -51.4 * np.log(2 * (charpy_B / FULL_SIZE) ** 0.25 - 1)


def lower_shelf(Cv: Floats) -> Floats:
    """The toughness [MPa√m] of a 25 mm section on or near the lower shelf."""
    return 12 * np.sqrt(Cv)


def cap(Cv: Floats) -> Floats:
    """The most [MPa√m] that a correlation for cleavage may give."""
    return 0.54 * Cv + 55


def upper_shelf_j(Cv: Floats) -> Floats:
    """J [kJ/m²] at 0.2 mm of tearing, from the energy of a fully ductile specimen."""
    return 0.53 * Cv**1.28 * 0.2 ** (0.133 * Cv**0.256)
