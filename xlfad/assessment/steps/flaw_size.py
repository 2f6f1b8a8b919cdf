"""The size that is assessed: the measured one, with the inspection's sizing allowances."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import MM_PER_M
from xlfad.mechanics.declarations import Limit, Severity, equation

SOURCE = "As measured, with the allowance"


@equation("Assessed size a", SOURCE, "mm", "sizing_a")
def a(a_given: Floats, sizing_a: Floats) -> Floats:
    return a_given + sizing_a


@equation("Assessed size c", SOURCE, "mm", "sizing_c")
def c(c_given: Floats, sizing_c: Floats) -> Floats:
    return c_given + sizing_c


@equation("Assessed ligament", "The flaw grows about its centre", "mm", "sizing_a")
def p(p_given: Floats, sizing_a: Floats) -> Floats:
    return p_given - sizing_a


@equation("Root of π a, with a in metres", unit="√m")
def root_pi_a(a: Floats) -> Floats:
    return np.sqrt(np.pi * a / MM_PER_M)


ALLOWANCES = (a, c, p)
LIMITS = tuple(
    Limit(
        name,
        key,
        lambda size: size,
        f"a believable {words}",
        low=low,
        remedy="lengths are in mm, not m or inches",
        severity=Severity.ADVICE,
        guards="inside",
        when=key,
        reads=(key,),
    )
    for name, key, words, low in (("size", "a", "flaw size", 0.5), ("thickness", "B", "thickness", 3))
)
