"""Tolerable heights, with what limits each and what must be settled before any is relied on."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlfad.acceptance.reasons import reasons
from xlfad.acceptance.search import greatest_heights, smallest_flaws, with_deeper
from xlfad.acceptance.trials import STEPS_PER_MM, Sites, Trials
from xlfad.assessment.judgement import Judgement, sentences
from xlfad.base.errors import Refusal
from xlfad.base.measures import LENGTH, Measure, amount

LENGTHS = LENGTH.called("Whole lengths of the flaws")
DEPTH = Measure("Depth of the flaw's top from the scanning face; 0 for a surface flaw", "mm", 0, 1e9)
MOST_ENTRIES = 2000


@dataclass(frozen=True)
class AllowedHeight:
    """The greatest height [mm], as measured, of a flaw of one length at one place. It is NaN if no solution covers it.

    `limit` is one of the words in `reasons`, and `reason` says in words why a higher flaw is not accepted.
    """

    length: float
    ligament: float
    height: float
    limit: str
    reason: str


@dataclass(frozen=True)
class Acceptance:
    """A table's entries. While there are `open_questions`, no flaw is acceptable, and the heights are only a draft."""

    entries: list[AllowedHeight]
    open_questions: str
    assumed: str
    warnings: list[str]


def tolerable_heights(
    case: Mapping[str, Any], lengths: Any, flaw_top: Any = 0.0, spectrum: Any = None, growth_curve: Any = None
) -> Acceptance:
    """An entry for each length and depth, which broadcast, in flat order. The case's own flaw sizes are not used.

    >>> plate = dict(flaw="plate", B=25, W=1e6, Pm=100, sy=355, su=510, plateau=True, Kmat=10)
    >>> tolerable_heights(plate | {"solution_set": "calibrated"}, 1e4).entries[0].limit
    'fracture'
    """
    trials = Trials(case, spectrum, growth_curve)
    length, top = map(
        np.ravel, np.broadcast_arrays(LENGTHS.check("lengths", lengths), DEPTH.check("flaw_top", flaw_top))
    )
    if not 0 < length.size <= MOST_ENTRIES:
        raise Refusal(f"the table would have {length.size} entries; ask for 1 to {MOST_ENTRIES}")
    room = trials.room(top)
    if room.min() < 1:
        raise Refusal(
            f"flaw_top = {amount(top[room.argmin()], 'mm')} and sizing_a = {amount(trials.allowance, 'mm')} leave no "
            f"room for a flaw in a wall of B = {amount(trials.B, 'mm')}; check all three"
        )
    return _acceptance(trials, Sites(length, top, np.zeros(length.size, dtype=bool)), room)


def inspection_table(
    case: Mapping[str, Any],
    lengths: Sequence[float],
    ligaments: Sequence[float],
    spectrum: Any = None,
    growth_curve: Any = None,
) -> Acceptance:
    """A row of entries for a flaw at the scanning face, one for the far face, and one for each ligament.

    A pipe is scanned from outside. An embedded flaw's ligament is to its nearer face, whichever that is, and its
    entry holds for any greater ligament too.
    """
    trials = Trials({**case, "scan_face": "external"}, spectrum, growth_curve)
    for ligament in ligaments:
        _require_embedded(trials, ligament)
    shape = (2, 1 + len(ligaments), len(lengths))
    far, ligament_of, length = np.meshgrid(
        [False, True], [0.0, *ligaments], LENGTHS.check("lengths", lengths), indexing="ij"
    )
    sites = Sites(length.ravel(), ligament_of.ravel(), far.ravel())
    room = np.minimum(trials.room(sites.ligament), trials.centred(sites.ligament))
    found = _acceptance(trials, sites, room, or_deeper=True)
    near, other = ([found.entries[i] for i in face.ravel()] for face in np.arange(length.size).reshape(shape))
    lower = [min(pair, key=_height_or_less) for pair in zip(near, other, strict=True)]
    count = len(lengths)
    return replace(found, entries=[*near[:count], *other[:count], *lower[count:]])


def _height_or_less(entry: AllowedHeight) -> float:
    return -1 if math.isnan(entry.height) else entry.height


def _require_embedded(trials: Trials, ligament: float) -> None:
    said = f"the ligament of {amount(ligament, 'mm')}"
    if ligament <= trials.allowance:
        raise Refusal(
            f"{said} is used up by sizing_a = {amount(trials.allowance, 'mm')}, so the flaw may reach the surface; "
            "enter a greater ligament"
        )
    if (trials.B - 2 * ligament) * STEPS_PER_MM < 1:
        raise Refusal(f"{said} leaves no room for a flaw in B = {amount(trials.B, 'mm')}; keep it below half of B")


def _acceptance(trials: Trials, sites: Sites, room: np.ndarray, *, or_deeper: bool = False) -> Acceptance:
    least = smallest_flaws(trials, sites, room)
    questions = _standing_questions(trials, sites, least)
    found = greatest_heights(trials, sites, room)
    found = with_deeper(trials, sites, found) if or_deeper else found
    judgements = _judged(trials, sites, np.where(found.height > 0, found.height, least))
    heights = np.where(found.height < 0, np.nan, found.height / STEPS_PER_MM)
    rows = zip(
        sites.length.tolist(), sites.ligament.tolist(), heights.tolist(), reasons(trials, sites, found), strict=True
    )
    return Acceptance(
        [AllowedHeight(length, ligament, height, why.limit, why.words) for length, ligament, height, why in rows],
        questions,
        ", ".join(dict.fromkeys(words for one in judgements for words in one.all_assumed())),
        list(dict.fromkeys(text for one in judgements for text in one.advice())),
    )


def _judged(trials: Trials, sites: Sites, steps: np.ndarray) -> list[Judgement]:
    """The judgement of the flaws as they are and, if a life is required, of their lives."""
    return [trials.result(sites, steps, grown=grown).judgement for grown in trials.stages]


def _standing_questions(trials: Trials, sites: Sites, least: np.ndarray) -> str:
    """Set aside the questions that are open even for the smallest flaw at some place, and return their words."""
    _, place = np.unique(np.column_stack([sites.ligament, sites.far]), axis=0, return_inverse=True)
    texts: dict[str, str] = {}
    for judgement in _judged(trials, sites, least):
        if judgement.refused.all():
            raise Refusal(judgement.messages()[0][0])
        order = np.lexsort((sites.length, judgement.refused, place.ravel()))
        smallest = order[np.unique(place.ravel()[order], return_index=True)[1]]
        texts = judgement.question_texts(smallest[~judgement.refused[smallest]]) | texts
    trials.standing = set(texts)
    return sentences(dict.fromkeys(texts.values()))
