"""Folias's factors for the bulging of the wall beside an axial flaw."""

from functools import partial

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.declarations import equation, step
from xlfad.mechanics.sources import ANNEX_M, bs7910

FOLIAS = f"Folias; {ANNEX_M}"

shell_parameter = partial(step, "lam_shell", "Shell parameter λ", "")


@equation("Bulging factor of a through flaw", FOLIAS)
def MT(lam_shell: Floats) -> Floats:
    return np.sqrt(1 + 1.6 * lam_shell**2)


@equation("Bulging factor of a surface flaw", bs7910("Eq. M.22"))
def Ms(a_B: Floats, MT: Floats) -> Floats:
    return (1 - a_B / MT) / (1 - a_B)
