"""The bound on Mk at the surface, for a flaw that is longer than either three-dimensional fit allows."""

import numpy as np

from xlfad.base.arrays import Floats

SLIMMEST = 0.1  # a/c


def long_flaw_factor(a_c: Floats) -> Floats:
    """The factor on the Mk of the slimmest flaw that was fitted.

    The plate's K at the surface falls as √(a/c), and in both fits Mk rises more slowly than that. This factor cancels
    the fall, so that the ends of a longer flaw keep the K that they had at the end of the fit.
    """
    return np.maximum(np.sqrt(SLIMMEST / a_c), 1)
