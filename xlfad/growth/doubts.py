"""What is found along a course of growth: the limits and companions of each state, and the companions' own lives."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from xlfad.assessment import companions, validity
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.validity import Finding, Pick, anywhere
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array
from xlfad.growth import laws, sizes
from xlfad.growth.course import Course, Leg, course_of
from xlfad.growth.cycling import Cycling
from xlfad.growth.fatigue_case import ONLY_IN_AIR, recast
from xlfad.growth.integration import Index
from xlfad.growth.ranges import mean_for_peak
from xlfad.mechanics.conditions import holds
from xlfad.mechanics.declarations import Severity

_NOTICED = 0.1  # the share of a life that must pass beyond a law's bound before that is told


def judge(course: Course, judgement: Judgement, index: Index) -> None:
    """Hand the judgement all that is found as its flaws of this index grow."""
    required = course.legs[0].flaws.required is not None
    for leg in course.legs:
        flaws, path, own = leg.flaws, leg.path, index[leg.index]
        is_first = leg is course.legs[0]
        later = "as the flaw grows" if is_first else "as the flaw grows on from the surface"
        states, whose = _states(leg)
        working = flaws.taken(whose).peak_at(states)
        found = of_states(working) if required else companions.findings(working)
        limits = validity.findings(working, sizes.targets(working))
        judgement.note([*limits, *found], own[whose], flaws.count * is_first, later)
        judgement.note(_too_fast(leg, states, whose), own)
        lasts = course.lasts[leg.index]
        judgement.note(mean_for_peak(flaws, path.end, lasts), own)
        if required:
            standing = lasts & ~_asked(found, whose, flaws.count)
            judgement.note(regrown(flaws, standing), own, 0, "within the required life")


def doubted(course: Course) -> np.ndarray:
    """Where a flaw lasts, and a companion does not. For a search, which needs no words until it has ended."""
    doubts = np.zeros(len(course.stop), dtype=bool)
    for leg in course.legs:
        states, whose = _states(leg)
        doubts[leg.index] |= _asked(of_states(leg.flaws.taken(whose).peak_at(states)), whose, leg.flaws.count)
        doubts[leg.index] |= anywhere(regrown(leg.flaws, (course.lasts & ~doubts)[leg.index]))
    return doubts & course.lasts


def of_states(working: Working) -> list[Finding]:
    """What the companions say of states on the way. One of another size takes another way, and is left to `regrown`."""
    resized = {one.name for one in working.plan.companions if one.changed and not one.flaw}
    return [finding for finding in companions.findings(working) if finding.name not in resized]


def regrown(flaws: Cycling, standing: np.ndarray) -> list[Finding]:
    """The questions of companions that do not last the cycles. They are grown for the flaws that are `standing`."""

    def lasts(other: Working, asked: np.ndarray) -> np.ndarray:
        those = recast(flaws.taken(np.flatnonzero(asked)), other.where(asked))
        return np.concatenate([course_of(part).lasts for _, part in those.parts(np.arange(those.count))])

    if not standing.any():
        return []
    found = companions.findings(flaws.peak_at(flaws.start), lasts, standing)
    asked = (replace(one, name=f"{one.name}, grown", broken=one.broken & standing) for one in found)
    return [one for one in asked if one.severity is Severity.QUESTION and np.any(one.broken)]


def _states(leg: Leg) -> tuple[Array, Index]:
    """Each flaw's start, and then the end of every step; and whose each state is."""
    path = leg.path
    whose = np.concatenate([np.arange(leg.flaws.count), path.steps.flaw])
    return np.concatenate([path.start, path.steps.end], axis=1), whose


def _asked(found: list[Finding], whose: Index, count: int) -> np.ndarray:
    asked = anywhere(one for one in found if one.severity is Severity.QUESTION)
    return np.bincount(whose[np.broadcast_to(asked, whose.shape)], minlength=count) > 0


@np.errstate(all="ignore")
def _too_fast(leg: Leg, states: Array, whose: Index) -> Iterator[Finding]:
    """A warning where much of a life passes at a ΔK for which the laws in air are no bound."""
    flaws, end = leg.flaws, leg.path.end
    if not holds(ONLY_IN_AIR, flaws.case.tags):
        return
    last = np.asarray(flaws.greatest_dK_at(end))
    early = np.flatnonzero((last > laws.AIR_BOUNDS_TO)[whose] & (states[-1] < (1 - _NOTICED) * end[-1, whose]))
    broken = np.zeros(flaws.count, dtype=bool)
    for part, those in flaws.parts(whose[early]):
        some, early = early[: len(part)], early[len(part) :]
        broken[part[those.greatest_dK_at(states[:, some]) > laws.AIR_BOUNDS_TO]] = True
    if broken.any():
        yield Finding("fast growth", Severity.ADVICE, broken, partial(_too_fast_words, last))


def _too_fast_words(last: Array, pick: Pick) -> str:
    return (
        f"ΔK is above {laws.AIR_BOUNDS_TO:g} MPa√m for much of the life, and reaches {pick(last):.3g} MPa√m; "
        "steels can grow several times faster than growth_law there, so give a measured growth_curve"
    )
