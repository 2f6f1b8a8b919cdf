"""The cleavage toughness that a steel gains from a negative T-stress, from xlfad's boundary layer study.

The study (studies/boundary_layer) gives the gain Kc/Kmat at equal Weibull stress, for the hardening exponent n, E/sy,
Beremin's exponent m and the constraint loss t = −T/sy. Two forms are fitted to it: Ainsworth and O'Dowd's from below,
for the flaw, and a closer one from above, for the specimen, whose gain divides the toughness.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.polynomials import polynomial

N_RANGE = (4, 25)
E_OVER_SY_RANGE = (200, 900)
M_RANGE = (5, 20)
USUAL_M = 10.0
GREATEST_LOSS = 0.8
LEAST_SHARE = 0.905
"""Of the upper fit. Where the gain is steep, no α and k come this close to it at every T-stress."""


@dataclass(frozen=True)
class Fit:
    """A polynomial in x and y, plus z times another. Each has a row for each power of y, in rising powers of x."""

    base: Sequence[Sequence[float]]
    slope: Sequence[Sequence[float]]

    def __call__(self, x: Floats, y: Floats, z: Floats) -> Floats:
        at_400 = polynomial([polynomial(row, x) for row in self.base], y)
        per_z = polynomial([polynomial(row, x) for row in self.slope], y)
        return at_400 + per_z * z


# As `python -m studies.boundary_layer` prints them.
LN_ALPHA = Fit(
    base=((1.4249, -0.67598, -0.16352, -0.00158), (2.38641, -0.52366, 0.28832), (0.14514, -0.35755), (0.95153,)),
    slope=((0.03939, -0.03152, -0.01964), (0.01717, -0.02473), (-0.04244,)),
)
K = Fit(
    base=((2.59033, -1.03213, 0.28951, -0.03683), (1.4091, -1.30025, 0.32245), (0.70694, -0.33054), (0.70878,)),
    slope=((0.10032, -0.20481, 0.07228), (0.00772, -0.01468), (-0.12779,)),
)
B_1 = Fit(
    base=((0.48941, 0.39074, -0.35884, 0.06305), (0.36444, 0.71073, -0.2724), (-0.17785, 0.47311), (-0.09351,)),
    slope=((-0.01258, 0.06049, -0.03107), (0.02296, 0.01442), (0.01444,)),
)
B_2 = Fit(
    base=((1.50985, -1.30489, 0.43126, -0.05646), (2.15489, -1.76263, 0.40324), (1.31247, -0.74545), (0.75497,)),
    slope=((0.08615, -0.19095, 0.07488), (0.08014, -0.16726), (-0.01972,)),
)


def fit_x(n: Floats, m: Floats) -> Floats:
    """σ1^m falls with distance from the tip by this power. Beyond the study's range each input is held."""
    return np.clip(m, *M_RANGE) / (np.clip(n, *N_RANGE) + 1)


def fit_y(m: Floats) -> Floats:
    return np.log(np.clip(m, *M_RANGE) / 10)


def fit_z(E_over_sy: Floats) -> Floats:
    return np.log(np.clip(E_over_sy, *E_OVER_SY_RANGE) / 400)


def alpha(x: Floats, y: Floats, z: Floats) -> Floats:
    """Ainsworth and O'Dowd's α."""
    return np.exp(LN_ALPHA(x, y, z))


def upper_gain(t: Floats, b_1: Floats, b_2: Floats) -> Floats:
    """The fit from above."""
    return np.exp(b_1 * t + b_2 * t**2)


def flaw_gain(T: Floats, sy: Floats, alpha: Floats, k: Floats, b_1: Floats, b_2: Floats) -> Floats:
    """Kc/Kmat at the flaw, on the low side. A positive T-stress counts as 0, and the gain is held beyond the study."""
    t = np.clip(-T / sy, 0, GREATEST_LOSS)
    return np.maximum(1 + alpha * t**k, LEAST_SHARE * upper_gain(t, b_1, b_2))


def specimen_gain(T: Floats, sy: Floats, b_1: Floats, b_2: Floats) -> Floats:
    """Kc/Kmat in the specimen, on the high side. To hold it beyond the study would raise the toughness."""
    t = np.maximum(-T / sy, 0)
    return upper_gain(t, b_1, b_2)
