"""A sizing allowance must not rescue a flaw.

The true size lies between the measured one and the one with its allowances, and the larger flaw need not be the worse.
At a weld toe the surface point often governs, and its K falls as the flaw grows longer.
"""

from itertools import combinations

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.plan import GIVEN, RESULTS
from xlfad.assessment.working import Working
from xlfad.mechanics.declarations import Severity

ALLOWANCES = ("sizing_a", "sizing_c")


def findings(working: Working) -> list[validity.Finding]:
    """A question where a flaw passes with its allowances, and fails without one of them or both."""
    needs = working.plan.needs(RESULTS)
    given = [key for key in ALLOWANCES if key in working.tags and key + GIVEN in needs]
    if not given:
        return []
    passes = np.broadcast_to(working["acceptable"], working.shape).copy()
    found = []
    for left_out in choices(given):
        if not passes.any():
            break
        smaller = working.where(passes).replace(**dict.fromkeys(left_out, 0.0))
        fails = np.zeros_like(passes)
        fails[passes] = ~(smaller["acceptable"] | validity.refused(smaller))
        if fails.any():
            found.append(_finding(left_out, fails))
            passes &= ~fails
    return found


def choices(given: list[str]) -> list[tuple[str, ...]]:
    """Each way to leave out some of these allowances."""
    return [keys for count in (1, 2) for keys in combinations(given, count)]


def question(left_out: tuple[str, ...]) -> str:
    """What is asked about a flaw that fails without some allowances."""
    keys = " and ".join(left_out)
    return f"the flaw fails without {keys}, as the larger flaw is not always the worse; assess it without {keys}"


def _finding(left_out: tuple[str, ...], fails: np.ndarray) -> validity.Finding:
    return validity.Finding(f"without {left_out}", Severity.QUESTION, fails[()], lambda _: question(left_out))
