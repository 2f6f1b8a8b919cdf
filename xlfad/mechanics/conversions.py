"""Toughness as K, from CTOD and from J."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import E_STEEL, MM_PER_M, NU_STEEL


def ctod_factor(sy: Floats, su: Floats) -> Floats:
    """The factor m between J and sy × CTOD. Maljaars et al. (2022), Eq. 5; ISO 27306, Formula D.16."""
    return 1.517 * (sy / su) ** -0.3188


def kmat_from_j(J: Floats, E: Floats = E_STEEL, nu: Floats = NU_STEEL) -> Floats:
    """Toughness [MPa√m] from a critical J [kJ/m²], in plane strain."""
    return np.sqrt(J / MM_PER_M * E / (1 - nu**2))
