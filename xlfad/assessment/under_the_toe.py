"""An embedded indication at a weld toe has no Mk, but the surface flaw that its ligament would leave has."""

import math
from collections.abc import Callable

import numpy as np

from xlfad.assessment import companions
from xlfad.assessment.case import Case
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.keys import KEYS
from xlfad.assessment.plan import GIVEN
from xlfad.assessment.working import Working
from xlfad.base.arrays import Bools
from xlfad.base.errors import Refusal
from xlfad.mechanics.declarations import Severity

QUESTION = (
    "the indication's ligament cannot be relied on, and the surface flaw that it would leave is not shown to pass "
    "with the weld toe's factor; if the indication is not under a weld toe, leave L blank for it"
)


def concerns(case: Case) -> bool:
    """Whether these are embedded indications that were given with a weld toe."""
    return bool(case.reported and case.flaw.endswith("embedded") and case.reported.toe_left_out())


def is_thin(working: Working) -> np.ndarray:
    """Where an embedded flaw has to pass as a surface flaw too, in flat order."""
    wanted = next((trial.wanted for trial in companions.trials(working) if trial.companion.flaw), False)
    return np.broadcast_to(wanted, working.shape).reshape(-1)


def judge(case: Case, judgement: Judgement, asked: np.ndarray, passes: Callable[[Case], Bools]) -> None:
    """Open the question for those of the flaws `asked`, in flat order, whose surface flaw does not pass."""
    index = np.flatnonzero(asked & ~judgement.refused)
    if not index.size:
        return
    try:
        with np.errstate(all="ignore"):
            passed = np.broadcast_to(passes(_surface_flaws(case, index)), index.shape)
    except Refusal:
        passed = np.zeros(index.shape, dtype=bool)
    judgement.say(Severity.QUESTION, QUESTION, index[~passed])


def _surface_flaws(case: Case, index: np.ndarray) -> Case:
    working = Working.of(case)
    rule = working.plan.layout.flaw.recharacterised
    assert rule
    assert case.reported
    opened = companions.as_another_flaw(rule, working)
    numbers = {name: opened.values[name + GIVEN] for name in opened.tags if name in KEYS and KEYS[name].measure}
    inputs = Case(rule.flaw, numbers, opened.tags, case.shape).inputs() | case.reported.toe_left_out()
    for name, value in inputs.items():
        if name in KEYS and KEYS[name].measure:
            inputs[name] = np.broadcast_to(np.asarray(value), case.shape).reshape(math.prod(case.shape))[index]
    return Case.of(inputs)
