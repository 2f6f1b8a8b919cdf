"""The working of a flaw that has grown, for any flaw type."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.case import Case
from xlfad.assessment.plan import RESULTS, Plan
from xlfad.assessment.working import Working
from xlfad.base.arrays import Bools, Floats
from xlfad.mechanics.declarations import GIVEN, Severity, Tip

_THROUGH = 1e-6  # the share of the flaw's size at which a ligament counts as gone; some solutions are infinite at 0


def flat(case: Case) -> dict[str, Any]:
    """A case's numbers, each as one number for all its flaws or as a vector."""
    return {
        name: value.reshape(())[()] if value.size == 1 else np.broadcast_to(value, case.shape).reshape(-1)
        for name, value in case.numbers.items()
    }


def tips_of(working: Working) -> tuple[Tip, ...]:
    """The places where the flaw grows."""
    return working.plan.layout.flaw.tips


def targets(working: Working) -> tuple[str, ...]:
    """What must be within its limits: the assessment, and K at a tip that it leaves out."""
    return (*RESULTS, *(tip.row("Kp") for tip in tips_of(working)))


def refusals(working: Working) -> list[validity.Finding]:
    """Why flaws, as they are given, cannot be grown."""
    found = [*validity.findings(working), *validity.findings(working, targets(working))]
    return [finding for finding in found if finding.refuses(working)]


@lru_cache(maxsize=512)
def fixed_rows(plan: Plan) -> tuple[str, ...]:
    """The rows behind Kp that growth does not change."""
    tips = plan.layout.flaw.tips
    changed = {key + GIVEN for tip in tips for key in (tip.size, tip.shortens)}
    behind = plan.needs(tuple(tip.row("Kp") for tip in tips))
    return tuple(name for name in behind if name in plan.nodes and plan.nodes[name].needs.isdisjoint(changed))


def extended(working: Working, extensions: Sequence[Floats]) -> Working:
    """The flaw after each tip has advanced so far [mm]. An allowance on a size stays as it is."""
    changes = {}
    for tip, extension in zip(tips_of(working), extensions, strict=True):
        changes[tip.size] = working.values[tip.size + GIVEN] + extension
        if tip.shortens:
            changes[tip.shortens] = working.values[tip.shortens + GIVEN] - extension
    return working.replace(**changes)


def broken_through(working: Working) -> Bools:
    """Where a tip has reached a surface."""
    gone: Bools = np.False_
    for tip in tips_of(working):
        if tip.ligament:
            gone = gone | (working.apply(tip.ligament) <= _THROUGH * working[tip.size])
    return gone


def out_of_range(working: Working) -> Bools:
    """Where a flaw whose keys were within their limits has grown to what the solutions cannot assess."""
    outside = validity.broken(working, Severity.IMPOSSIBLE, targets(working))
    if "extrapolate" not in working.tags:
        outside = outside | validity.broken(working, Severity.RANGE, targets(working))
    return outside | ~np.isfinite(working["Lr"] + working["Kr"])


def limits_reached(working: Working, count: int) -> np.ndarray:
    """For flaws just out of range, which limit that is, without the digits that say how narrowly it was passed."""
    words = np.full(count, "the solutions have no value for a larger flaw", dtype=object)
    for finding in reversed(validity.findings(working, targets(working))):
        if finding.check and finding.refuses(working):
            words[np.broadcast_to(finding.broken, count)] = finding.check.reached
    return words
