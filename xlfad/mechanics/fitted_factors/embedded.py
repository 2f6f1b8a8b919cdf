"""Factors for an embedded flaw in a plate. Those in a pipe start from them."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.fitted_factors.forms import Coefficients, calibration, fitted
from xlfad.mechanics.flaws.newman_raju import DEEPEST


def ends_in_tension(a_d: Floats, a_c: Floats, *, k: Coefficients = (0.0967,)) -> Floats:
    """It is 1 unless the flaw is close to a surface."""
    return 1 + k[0] * np.maximum(a_d - 0.5, 0) * np.minimum(a_c, 1)


def nearest_in_bending(
    a: Floats,
    p: Floats,
    B: Floats,
    a_d: Floats,
    a_c: Floats,
    Mm: Floats,
    Mb: Floats,
    *,
    k: Coefficients = (0.688, 1.68),
) -> Floats:
    """Mb is at least Mm times the bending stress a little way inside the flaw. Mm is high for a long flaw."""
    Mb_least = Mm * (1 - (2 * p + k[0] * a) / B) / (1 + k[1] * a_d**4 * np.maximum(0.5 - a_c, 0))
    return np.maximum(Mb_least / np.maximum(Mb, 0.01), 1)


def thin_ligament(
    s_ref: Floats, Sb: Floats, a_d: Floats, zeta: Floats, *, k: Coefficients = (0.109, 0.272, 0.218)
) -> Floats:
    """A small flaw hardly raises the standard's reference stress, but the ligament above it yields early.

    In bending that ligament has the full stress at the surface, of which the standard takes two thirds.
    """
    return s_ref + np.maximum(s_ref * (k[0] * a_d**4 - k[1] * zeta) + k[2] * a_d**2 * np.abs(Sb), 0)


IN_TENSION = (fitted(ends_in_tension, when="at=surface"),)
IN_BENDING = (fitted(nearest_in_bending, when=DEEPEST),)
IN_COLLAPSE = (fitted(thin_ligament),)

FITTED = {"embedded": calibration(Pm=IN_TENSION, Pb=IN_BENDING, s_ref=IN_COLLAPSE)}
