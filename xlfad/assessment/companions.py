"""Trying a case's companions: the other cases that must pass too."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.keys import KEYS
from xlfad.assessment.plan import GIVEN, RESULTS, plan_of
from xlfad.assessment.validity import Finding, Pick
from xlfad.assessment.working import Working
from xlfad.base.arrays import Bools
from xlfad.base.errors import Refusal
from xlfad.base.measures import amount
from xlfad.mechanics.declarations import Companion, Severity

# What may be said of a companion of another flaw type.
PASSES = "passes"
FAILS = "fails, so repair the flaw unless another analysis shows that the ligament holds"
NO_VERDICT = "gets no verdict; assess that flaw to see why"


# A route's own test of a working, for the elements that a mask selects: such as whether those flaws last their cycles.
Passes = Callable[[Working, np.ndarray], Bools]


def is_acceptable(working: Working, asked: np.ndarray) -> Bools:
    return working.where(asked)["acceptable"]


@dataclass(frozen=True)
class Trial:
    """A companion's working, which has the case's shape, and the elements for which it is `wanted`."""

    companion: Companion
    working: Working
    wanted: Bools


def trials(working: Working) -> Iterator[Trial]:
    """The companions that some element calls for, in order. Their numbers are calculated only when they are read."""
    harshest = working
    for companion in working.plan.companions:
        wanted = _wanted(companion, working)
        if np.any(wanted):
            other = as_another_flaw(companion, working) if companion.flaw else _varied(companion, harshest)
            harshest = other if companion.tags else harshest
            yield Trial(companion, other, wanted)


def findings(working: Working, test: Passes = is_acceptable, passing: Bools | None = None) -> list[Finding]:
    """The questions that the companions open. A flaw that fails by itself, or by an earlier companion, is not asked.

    A route that has its own `test` also says where the case itself is `passing`.
    """
    found: list[Finding] = []
    if not working.plan.companions:
        return found
    with np.errstate(all="ignore"):
        standing = np.broadcast_to(working["acceptable"] if passing is None else passing, working.shape).copy()
        for trial in trials(working):
            if trial.companion.flaw:
                found += _of_another_flaw(trial, working, test)
            elif (asked := standing & trial.wanted).any():
                for finding in _of_the_same_flaw(trial, working, asked, test):
                    standing &= ~np.asarray(finding.broken)
                    found.append(finding)
    return found


def doubted(working: Working, test: Passes = is_acceptable, passing: Bools | None = None) -> Bools:
    """Where a companion opens a question."""
    return validity.anywhere(one for one in findings(working, test, passing) if one.severity is Severity.QUESTION)


def _wanted(companion: Companion, working: Working) -> Bools:
    if companion.limit:
        return validity.read(working.plan.layout.checks[companion.limit], working).broken
    return working.apply(companion.applies_form)


def _varied(companion: Companion, working: Working) -> Working:
    changed = {name: working.apply(form) for name, form in companion.changed.items()}
    return working.with_tags(*companion.tags).replace(**changed)


def as_another_flaw(companion: Companion, working: Working) -> Working:
    """The working of a companion that is of another flaw type."""
    kept = {tag for tag in working.tags - working.plan.layout.flaw.traits if _key_of(tag) not in companion.dropped}
    defaults = {f"{name}={KEYS[name].default}" for name in companion.dropped if KEYS[name].choices}
    tags = frozenset({*(tag for tag in kept if _key_of(tag) != "flaw"), *defaults, f"flaw={companion.flaw}"})
    numbers = {name: working.values[name + GIVEN] for name in tags if name in KEYS and KEYS[name].measure}
    numbers |= {name: working.apply(form) for name, form in companion.changed.items() if name in numbers}
    return Working.given(plan_of(companion.flaw, tags), numbers)


def _key_of(tag: str) -> str:
    return tag.partition("=")[0]


def _of_the_same_flaw(trial: Trial, working: Working, asked: np.ndarray, test: Passes) -> Iterator[Finding]:
    """A smaller flaw that no solution covers is not tried. A harsher option is, even if it has to be extrapolated."""
    companion = trial.companion
    fails = np.zeros_like(asked)
    fails[asked] = np.logical_not(test(trial.working, asked))
    if companion.changed and fails.any():
        fails[asked] &= ~np.asarray(validity.refused(trial.working.where(asked)))
    if fails.any():
        yield Finding(companion.name, Severity.QUESTION, fails[()], lambda _: companion.fails)
    questions = trial.working.plan.checks_of(Severity.QUESTION)
    for found in validity.of_checks(trial.working, [check for check in questions if companion.tags]):
        assert found.check
        own = found.check in working.plan.checks(RESULTS) and validity.read(found.check, working).broken
        if (is_new := found.broken & asked & ~fails & np.logical_not(own)).any():
            words = partial(_after_name, companion, found)
            yield Finding(f"{companion.name} {found.name}", Severity.QUESTION, is_new[()], words)


def _after_name(companion: Companion, finding: Finding, pick: Pick) -> str:
    return f"{companion.name}, {finding.words(pick)}"


def _of_another_flaw(trial: Trial, working: Working, test: Passes) -> list[Finding]:
    companion = trial.companion
    wanted = np.broadcast_to(trial.wanted, working.shape)
    passes, fails = np.zeros(wanted.shape, dtype=bool), np.zeros(wanted.shape, dtype=bool)
    try:
        trial.working.plan.require_rules(RESULTS)
        assessed = wanted & ~np.asarray(validity.refused(trial.working))
    except Refusal:
        assessed = passes.copy()
    if assessed.any():
        fails[assessed] = np.logical_not(test(trial.working, assessed))
        passes = np.asarray(assessed & ~fails)
        passes &= ~np.asarray(validity.broken(trial.working, Severity.QUESTION) | doubted(trial.working, test, passes))

    def words(ending: str, pick: Pick) -> str:
        sizes = (f"{name} = {amount(round(pick(trial.working[name + GIVEN]), 4), 'mm')}" for name in ("a", "c"))
        return f"{companion.fails}; {companion.label} with {' and '.join(sizes)} it {ending}"

    whole = Finding(companion.name, Severity.QUESTION, wanted, lambda _: "")
    outcomes = (Severity.ADVICE, passes, PASSES), (Severity.QUESTION, fails, FAILS)
    return [
        replace(whole, name=f"{whole.name} {end}", severity=severity, broken=where[()], words=partial(words, end))
        for severity, where, end in (*outcomes, (Severity.QUESTION, wanted & ~passes & ~fails, NO_VERDICT))
        if where.any()
    ]
