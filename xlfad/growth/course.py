"""The whole course of growth. With `grow_through`, an embedded flaw grows on as the surface flaw that it becomes."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from xlfad.assessment.companions import as_another_flaw
from xlfad.assessment.plan import GIVEN, RESULTS
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.growth.cycling import LASTING, Cycling, Stop
from xlfad.growth.fatigue_case import recast
from xlfad.growth.integration import Index
from xlfad.growth.path import Path, grow

_TALLEST = 2 * (1 - 1e-6)  # a/c of a surface flaw; a taller one is lengthened to stay within its K solution


@dataclass(frozen=True)
class Leg:
    """The growth of some flaws as one flaw type. `index` gives their places among all the flaws of the course."""

    index: Index
    flaws: Cycling
    path: Path


@dataclass(frozen=True)
class Course:
    """The first leg has every flaw, as it is given. A second has those that became surface flaws."""

    legs: tuple[Leg, ...]

    @property
    def stop(self) -> NDArray[np.int8]:
        return self._latest("stop")

    @property
    def lasts(self) -> np.ndarray:
        """Where a flaw outlives the cycles for which it was followed."""
        return np.isin(self.stop, LASTING)

    @property
    def end(self) -> Array:
        """The last state of each flaw."""
        return self._latest("end")

    def limits_reached(self) -> np.ndarray:
        """For each flaw that a range has stopped, which limit that is. The others have empty text."""
        words = np.full(self.legs[0].flaws.count, "", dtype=object)
        for leg in self.legs:
            words[leg.index] = ""
            if (ended := np.flatnonzero(leg.path.stop == Stop.RANGE)).size:
                words[leg.index[ended]] = leg.flaws.taken(ended).limits_reached(leg.path.beyond[:, ended])
        return words

    def _latest(self, name: str) -> np.ndarray:
        values = getattr(self.legs[0].path, name).copy()
        for leg in self.legs[1:]:
            values[..., leg.index] = getattr(leg.path, name)
        return values


def course_of(flaws: Cycling, fineness: float = 1) -> Course:
    """Grow flaws to their end.

    A long embedded flaw leaves the range of its K solution just before it reaches the face. It is taken as a surface
    flaw from then on, because that flaw encloses it.
    """
    first = Leg(np.arange(flaws.count), flaws, grow(flaws, fineness))
    if "grow_through" not in flaws.case.tags or flaws.peak.plan.layout.flaw.kind != "embedded":
        return Course((first,))
    index = np.flatnonzero(np.isin(first.path.stop, (Stop.BREAKTHROUGH, Stop.RANGE)))
    if not index.size:
        return Course((first,))
    opened = _as_surface_flaws(flaws.taken(index), first.path.end[:, index])
    return Course((first, Leg(index, opened, grow(opened, fineness))))


def _as_surface_flaws(flaws: Cycling, state: Array) -> Cycling:
    """The depth is 2a + p, and the length stays as it is (BS 7910:2019, 8.4.7, second-hand)."""
    working = flaws.peak_at(state)
    rule = working.plan.layout.flaw.recharacterised
    assert rule
    try:
        opened = as_another_flaw(rule, working)
        opened.plan.require_rules(RESULTS)
        grown = recast(flaws, opened.replace(c=np.maximum(working["c"], opened["a" + GIVEN] / _TALLEST)))
    except Refusal as refusal:
        raise Refusal(f"grow_through makes this a {rule.flaw} flaw, which is refused: {refusal}") from None
    elapsed = state[-1, 0] if flaws.count == 1 else state[-1]
    return replace(grown, elapsed=elapsed)
