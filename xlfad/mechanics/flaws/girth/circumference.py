"""The circumference of a pipe, which is the width of the plate that a girth flaw's K is taken from."""

from dataclasses import replace
from functools import partial

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress
from xlfad.mechanics.declarations import Equation, Limit, Severity, alias, equation, must_fit, step

half_angle = partial(step, "theta_half", "Half the angle that the flaw subtends", "rad")


@equation("Mean circumference", unit="mm")
def l_girth(r_m: Floats) -> Floats:
    return 2 * np.pi * r_m


STEPS = (*pipe_stress.RADII, l_girth, alias("W", "l_girth"))


def must_be_shorter(label: str, share: Equation) -> Limit:
    """A flaw cannot take up the whole circumference."""
    of, remedy = "a flaw that is shorter than the circumference", "check the flaw's length and pipe_OD"
    return replace(must_fit("circumference", label, share, of, remedy), guards="r_m")


def most_of_the_way_round(in_a_plate: Limit) -> Limit:
    """Past the plate's limit on 2c/W, its width factor gives a K above that of a flaw that runs all round."""
    return replace(
        in_a_plate,
        label="2c/circumference",
        of="the plate's width factor",
        remedy="the factor is still used, which is cautious: K is above that of a flaw all round the pipe",
        severity=Severity.ADVICE,
    )
