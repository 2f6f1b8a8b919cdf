"""Cases that the tests of the mechanics and of the assessment share."""

import warnings

import xlfad
from xlfad.assessment.layout import layout_of
from xlfad.mechanics.flaws import FLAWS

STEEL = {"sy": 355, "su": 510, "E": 207_000, "Kmat": 100}
JOINT = {"chord_D": 600, "brace_d": 300, "brace_t": 15, "brace_angle": 90, "scf": 3, "stress_ratio": 0.4}
GEOMETRY = {
    "through": {"a": 15, "B": 25, "W": 400},
    "edge": {"a": 15, "B": 25, "W": 400},
    "double-edge": {"a": 15, "B": 25, "W": 400},
    "hole": {"a": 6, "D": 120, "B": 25, "W": 400},
    "surface": {"a": 5, "c": 15, "B": 25, "W": 200},
    "extended": {"a": 4, "B": 25, "W": 400},
    "embedded": {"a": 3, "c": 15, "p": 3, "B": 40, "W": 400},
    "corner": {"a": 5, "c": 10, "B": 25, "W": 200},
    "tubular": {"a": 6, "c": 25, "B": 30, "W": 1000, **JOINT},
}
# Every other flaw type joins the tests with those of these keys that it has.
ANY_SIZE = {"a": 3, "c": 15, "p": 5, "B": 25, "W": 400, "D": 60, "pipe_OD": 600, "pipe_face": "internal"}
GEOMETRY |= {
    flaw: {key: value for key, value in ANY_SIZE.items() if key in layout_of(flaw).keys}
    for flaw in FLAWS
    if flaw not in GEOMETRY
}


def case(flaw="surface", **changes):
    """A valid case under 200 MPa. A change to None leaves that key out."""
    inputs = {"flaw": flaw, **GEOMETRY[flaw], **STEEL, "Pm": 200, "plateau": False, **changes}
    return {key: value for key, value in inputs.items() if value is not None}


def assess(flaw="surface", **changes):
    """Assess it, leaving any warnings in the result."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", xlfad.XlfadWarning)
        return xlfad.assess(**case(flaw, **changes))
