"""Cases that the tests of growth share."""

import xlfad
from tests.flaws import GEOMETRY
from xlfad.base.errors import collect_warnings

# So wide and tough a plate that nothing but the size that is asked for stops the growth.
WIDE = {"flaw": "surface", "a": 1, "c": 5, "B": 25, "W": 1e9, "sy": 355, "su": 510, "Kmat": 500, "plateau": False}
WIDE |= {"Pm": 100, "dPm": 60, "growth_law": "air"}
THROUGH = {"flaw": "through", "c": None}
PARIS = {"growth_law": "paris", "paris_A": 1e-11, "paris_m": 3}
TEARS = {"flaw": "through", "a": 50, "W": 400, "Pm": 100, "sy": 450, "su": 600, "plateau": False, "no_cleavage": True}
TEARS |= {"JR_C": 200, "JR_m": 0.5, "tearing_limit": 20}


def merged(base, changes):
    """A change to None leaves that key out."""
    return {key: value for key, value in {**base, **changes}.items() if value is not None}


def typical(flaw):
    """The changes that make the wide plate a typical flaw of another type."""
    return {"flaw": flaw, "c": None, "W": None, "Kmat": 100, **GEOMETRY[flaw]}


def life(spectrum=None, **changes):
    """Grow it, leaving any warnings in the result."""
    with collect_warnings():
        return xlfad.life(spectrum, **merged(WIDE, {"dPm": None, **changes} if spectrum else changes))


def tearing(curve=None, **changes):
    with collect_warnings():
        return xlfad.tearing(curve, **merged(TEARS, {"JR_C": None, "JR_m": None, **changes} if curve else changes))
