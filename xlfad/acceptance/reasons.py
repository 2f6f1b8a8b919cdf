"""What stops each entry of a table from being higher."""

from typing import Any, NamedTuple

import numpy as np

from xlfad.acceptance.search import Found
from xlfad.acceptance.trials import STEPS_PER_MM, Sites, Trials
from xlfad.assessment.judgement import Judgement
from xlfad.base.measures import amount

FRACTURE, COLLAPSE, FATIGUE, QUESTION, RANGE, WALL = "fracture", "collapse", "fatigue", "question", "range", "wall"


class Reason(NamedTuple):
    """What limits an entry, in one of those words and in a sentence."""

    limit: str
    words: str


def reasons(trials: Trials, sites: Sites, found: Found) -> list[Reason]:
    """The reason for each site, from the flaw that stopped its search."""
    told = [Reason(WALL, "the wall has no room for a higher flaw at this place")] * len(found.height)
    left = np.flatnonzero((found.stop > 0) | (found.height < 0))
    stopping, steps = sites._replace(length=found.length, ligament=found.ligament), np.maximum(found.stop, 1)
    for grown in trials.stages:
        if not left.size:
            break
        result = trials.result(stopping.taken(left), steps[left], grown=grown)
        stops = ~trials.passes(result, grown=grown)
        for flaw in np.flatnonzero(stops).tolist():
            limit, words = _why_stopped(trials, result, flaw, grown)
            told[left[flaw]] = Reason(limit, _which_flaw(sites, found, left[flaw]) + words)
        left = left[~stops]
    return told


def _which_flaw(sites: Sites, found: Found, site: int) -> str:
    if found.height[site] < 0:
        return ""
    shorter = f" and {amount(found.length[site], 'mm', 3)} long" if found.length[site] < sites.length[site] else ""
    ligament = found.ligament[site]
    deeper = f", with a ligament of {amount(ligament, 'mm', 3)}" if ligament > sites.ligament[site] else ""
    return f"at {amount(found.stop[site] / STEPS_PER_MM, 'mm')} high{shorter}{deeper}, "


def _why_stopped(trials: Trials, result: Any, flaw: int, grown: bool) -> Reason:
    judgement: Judgement = result.judgement
    if judgement.refused[flaw]:
        return Reason(RANGE, f"no solution applies: {judgement.messages()[flaw][0]}")
    if (result.lasts if grown else result.acceptable)[flaw]:
        asked = judgement.question_texts(np.array([flaw]))
        return Reason(QUESTION, next(text for name, text in asked.items() if name not in trials.standing))
    if grown:
        return Reason(FATIGUE, f"the flaw is not shown to last the required life ({result.stop[flaw]})")
    Lr, Kr, line = (result[name][flaw] for name in ("Lr", "Kr", "FAL"))
    if line == 0:
        return Reason(COLLAPSE, f"Lr = {Lr:.3f} is past the cut-off for plastic collapse")
    if Kr >= line:
        return Reason(FRACTURE, f"Kr = {Kr:.3f} is outside the line, which is {line:.3f} at Lr = {Lr:.3f}")
    if result.inside[flaw]:
        return Reason(FRACTURE, "the flaw fails on the way up to this load")
    return Reason(COLLAPSE, "the pipe yields even without the flaw")
