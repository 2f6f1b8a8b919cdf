"""Failure probabilities: of any limit state, and of a flaw. docs/reliability.md is the manual."""

from xlfad.reliability.analysis import failure_probability
from xlfad.reliability.fracture_probability import flaw_probability
from xlfad.reliability.normal import beta_from_pf, pf_from_beta
from xlfad.reliability.probability_over_time import life_probability
from xlfad.reliability.result import DesignPoint, OnlyABound, Reliability
from xlfad.reliability.targets import meets_target
from xlfad.reliability.variables import Variable

__all__ = [
    "DesignPoint",
    "OnlyABound",
    "Reliability",
    "Variable",
    "beta_from_pf",
    "failure_probability",
    "flaw_probability",
    "life_probability",
    "meets_target",
    "pf_from_beta",
]
