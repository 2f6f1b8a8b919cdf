"""An allowance must not rescue an indication by changing its type.

The true flaw may be the one that was measured. A surface flaw can pass where the thin ligament above the embedded one
fails, and a through flaw where the ligament under the surface one collapses. This companion is of another flaw type,
which only the indication's classification knows, so it is tried here and not from a layout.
"""

from contextlib import suppress
from functools import partial

import numpy as np

from xlfad.assessment import under_the_toe, validity
from xlfad.assessment.case import Case
from xlfad.assessment.companions import Passes, is_acceptable
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.plan import RESULTS
from xlfad.assessment.working import Working
from xlfad.base.arrays import Bools
from xlfad.base.errors import Refusal
from xlfad.mechanics.declarations import Severity

FAR_FROM_EDGES = "no plate edge nearby"
_LEAKS = (
    "with any sizing allowance the indication reaches both faces, so the wall leaks; repair it or, if a leak can be "
    "tolerated, enter it as a through flaw"
)
_FOR_SAMPLES = (
    "the sizing allowance changes the indication's type from {} to {}, and only the larger flaw is sampled; "
    "find Pf without the allowance too"
)


def judge(case: Case, judgement: Judgement, test: Passes | None = is_acceptable) -> None:
    """Add what follows from a case's being an indication. A flaw that fails anyway is not asked.

    A probability has no `test`, because its case stands for many samples, so it is always asked.
    """
    if case.reported is None:
        return
    if case.reported.may_be_near_an_edge:
        judgement.assume(FAR_FROM_EDGES)
    judgement.say(Severity.QUESTION, _LEAKS, np.flatnonzero(case.reported.leaks()))
    if under_the_toe.concerns(case):
        with np.errstate(all="ignore"):
            thin = under_the_toe.is_thin(Working.of(case))
        under_the_toe.judge(case, judgement, thin, partial(_passes, test))
    for index, inputs in case.reported.as_measured():
        if test is None:
            judgement.say(Severity.QUESTION, _FOR_SAMPLES.format(inputs["flaw"], case.flaw), index)
            continue
        with suppress(Refusal), np.errstate(all="ignore"):
            other = Working.of(Case.of(inputs))
            other.plan.require_rules(RESULTS)
            asked = np.zeros(len(judgement.refused), dtype=bool)
            asked[index] = ~np.asarray(validity.refused(other))
            asked &= ~judgement.refused
            if asked.any():
                fails = np.logical_not(test(other, asked[index]))
                fails &= test(Working.of(case), asked.reshape(case.shape))
                judgement.say(Severity.QUESTION, _question(inputs["flaw"], case.flaw), np.flatnonzero(asked)[fails])


def _passes(test: Passes | None, case: Case) -> Bools:
    if test is None:
        return False
    working = Working.of(case)
    working.plan.require_rules(RESULTS)
    passes = ~np.broadcast_to(validity.refused(working), case.shape)
    if passes.any():
        passes[passes] = test(working, passes.copy())
    return passes


def _question(measured: str, assessed: str) -> str:
    return (
        f"with its sizing allowance the indication passes as a {assessed} flaw, but as it was measured ({measured}) "
        "it fails at its ligament; if you can show that the ligament would tear in a ductile way, enter the "
        "indication as reaching that face"
    )
