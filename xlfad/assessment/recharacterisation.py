"""Settling the question of a thin ligament, by also assessing the flaw that would be left if it failed."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.case import Case
from xlfad.assessment.plan import GIVEN, RESULTS
from xlfad.assessment.working import Working
from xlfad.base.errors import Refusal
from xlfad.base.measures import amount
from xlfad.mechanics.declarations import Recharacterisation, Severity


def settle(findings: list[validity.Finding], case: Case, working: Working) -> list[validity.Finding]:
    """The findings, in which the ligament's is only advice where the other flaw passes with no question open."""
    rule = working.plan.layout.flaw.recharacterised
    thin = next((found for found in findings if rule and found.name == f"limit {rule.limit}"), None)
    if rule is None or thin is None:
        return findings
    inputs = recharacterised(rule, case, working)
    try:
        passes, fails = _outcomes(Case.of(inputs), np.broadcast_to(thin.broken, working.shape))
    except Refusal:
        passes = fails = np.zeros(working.shape, dtype=bool)

    def words(ending: str, pick: validity.Pick) -> str:
        sizes = " and ".join(f"{name} = {amount(round(pick(inputs[name]), 4), 'mm')}" for name in ("a", "c"))
        reason = thin.words(pick).partition(";")[0]
        return f"{reason}; as {'an' if rule.flaw[0] in 'aeiou' else 'a'} {rule.flaw} flaw with {sizes} it {ending}"

    parts = (
        (Severity.ADVICE, passes, "passes too"),
        (Severity.QUESTION, fails, "fails, so it stands only if the ligament is shown to hold"),
        (Severity.QUESTION, ~passes & ~fails, "gets no verdict; assess that flaw to see why"),
    )
    split = [
        replace(thin, name=f"{thin.name} {ending}", severity=severity, broken=broken, words=partial(words, ending))
        for severity, where, ending in parts
        if (broken := thin.broken & where).any()
    ]
    return [one for found in findings for one in (split if found is thin else [found])]


def recharacterised(rule: Recharacterisation, case: Case, working: Working) -> Mapping[str, Any]:
    """The keywords of the flaw that this one becomes."""
    inputs = {name: value for name, value in case.inputs().items() if name not in rule.dropped}
    inputs |= {name: working[name + GIVEN] for name in case.numbers if name in inputs}
    with np.errstate(all="ignore"):
        changed = {name: working.apply(form) for name, form in rule.changed.items() if name in inputs}
    return {**inputs, **changed, "flaw": rule.flaw}


def _outcomes(case: Case, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where the other flaw passes, with nothing refused and no limit's question open, and where it fails."""
    working = Working.of(case)
    working.plan.require_rules(RESULTS)
    assessed = wanted & ~np.asarray(validity.refused(working))
    passes = np.zeros(wanted.shape, dtype=bool)
    if assessed.any():
        passes[assessed] = working.where(assessed)["acceptable"]
    return passes & ~np.asarray(validity.broken(working, Severity.QUESTION)), assessed & ~passes
