"""The steps that every flaw type declares, so that each has one name and description."""

import math
from functools import partial

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.declarations import Equation, Form, Limit, equation, must_fit, step
from xlfad.mechanics.sources import SAFE_SIDE, maljaars

lost_width = partial(step, "w_lost", "Share of the width that is lost", "", formerly="x")
width_factor = partial(step, "fw", "Finite width factor", "")
front_length = partial(step, "l_front", "Crack front length", "mm")
lost_section = partial(step, "zeta", "Share of the section that is lost", "")
membrane_factor = partial(step, "Mm", "Membrane stress factor", "")
bending_factor = partial(step, "Mb", "Bending stress factor", "")
t_membrane = partial(step, "T_m", "T-stress for unit membrane stress", "")
t_bending = partial(step, "T_b", "T-stress for unit bending stress", "")
worse_surface = partial(step, "f_worse", "K at the worse surface, over its mean", "")

WORSE_SURFACE = "xlfad's choice, from finite element results"
WIDTH_IN_MM = width_factor(Form(lambda: 1.0, note="the width is allowed for in Mm"))
TWO_FRONTS = front_length(Form(lambda B: 2 * B, maljaars("Eq. 9")))
BENDING_AS_MEMBRANE = bending_factor(Form(lambda Mm: Mm, SAFE_SIDE))
NO_BENDING_BENEFIT = Form(lambda: 0.0, SAFE_SIDE, note="no benefit is taken from through-wall bending")
WITHIN_WALL = must_fit(
    "depth",
    "a/B",
    lambda a, B: a / B,
    "a flaw that has not broken through the wall",
    "check a and B, or assess it as a through flaw",
)


def verified(finding: str) -> str:
    """The sentence on page 1, for a flaw type whose solutions finite elements correct. The manual has the figures."""
    return (
        f"Finite elements were used to check this flaw type's K and failing load; they show that {finding}, so the "
        "flaw must also pass with factors that correct this."
    )


def within_plate(label: str, share: Equation) -> Limit:
    """A flaw cannot take up the whole width."""
    return must_fit(
        "width", label, share, "a flaw that fits in the plate", "check its length, and that W is the full width"
    )


def k_range(name: str, label: str, value: Equation, solution: str, high: float, guards: str) -> Limit:
    """The largest flaw of a K solution that no other can stand in for."""
    remedy = "xlfad has no solution for so large a flaw, which needs repair or an analysis of its own"
    return Limit(name, label, value, solution, high=high, guards=guards, remedy=remedy)


def t_range(name: str, label: str, value: Equation, solution: str, high: float, low: float = -math.inf) -> Limit:
    """The range of a T-stress solution."""
    remedy = "enter T_stress from your own analysis, or set constraint to none"
    return Limit(name, label, value, solution, low, high, guards="T_m", remedy=remedy)


@equation("Relative depth", formerly="x")
def a_B(a: Floats, B: Floats) -> Floats:
    return a / B


def secant_root(angle: Floats) -> Floats:
    """√sec of an angle in radians: the usual finite width factor."""
    return np.sqrt(1 / np.cos(angle))
