"""What the factors of several flaw types share."""

from functools import partial

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.calibration import Calibration
from xlfad.mechanics.declarations import Equation, Form
from xlfad.mechanics.flaws.newman_raju import DEEPEST
from xlfad.mechanics.pipe_stress import INTERNAL

Coefficients = tuple[float, ...]
Forms = tuple[Form, ...]

fitted = partial(Form, source="xlfad's finite elements")


def at_points(deepest: Equation, surface: Equation) -> Forms:
    """A factor with one equation at each point of the front."""
    return fitted(deepest, when=DEEPEST), fitted(surface)


def by_face(inside: Equation, deepest: Equation, surface: Equation) -> Forms:
    """The same in a pipe. `inside` takes the place of `deepest` for a flaw that is stated to be internal."""
    return fitted(inside, when=f"{DEEPEST} {INTERNAL}"), *at_points(deepest, surface)


def _with_width(primary: Floats, fw: Floats) -> Floats:
    return primary * np.maximum(0.998 * fw, 1)


def calibration(Pm: Forms = (), Pb: Forms = (), s_ref: Forms = ()) -> Calibration:
    """A flaw type's factors, where fw can be above 1.

    A stress on the flaw's faces has the same K whether it is primary or secondary. So the secondary factors are the
    primary ones times fw, which the standard leaves out of Ks. For a wide plate fw is taken as exactly 1.
    """

    def secondary(name: str, primary: Forms) -> Forms:
        return (fitted(_with_width, reads=(name, "fw")) if primary else fitted(lambda fw: _with_width(1, fw)),)

    return Calibration(Pm, Pb, secondary("f_Pm", Pm), secondary("f_Pb", Pb), s_ref)


def calibration_without_width(Pm: Forms = (), Pb: Forms = (), s_ref: Forms = ()) -> Calibration:
    """The same where fw is always 1, so that primary and secondary stress have the same factors."""
    return Calibration(Pm, Pb, Pm, Pb, s_ref)


def cracked_over_left(a_B: Floats) -> Floats:
    """The flaw's depth over its ligament, held beyond the deepest flaw of the study."""
    _depth = np.minimum(a_B, 0.8)
    return _depth / (1 - _depth)


def hinge(u: Floats, restraint: Floats, k: Coefficients) -> Floats:
    """The reference stress of a long flaw's ligament, over the membrane stress.

    The load is off the ligament's centre, and turns it like a hinge. The wall beyond the flaw's ends and the pipe's
    curvature restrain that, like a spring beside the ligament's own.
    """
    free_rise = k[0] * u + k[1] * u**2
    return 1 + free_rise / (1 + free_rise * restraint)
