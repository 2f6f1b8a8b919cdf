"""The fatigue life of one flaw or of many."""

from functools import cached_property
from typing import Any

import numpy as np

from xlfad.assessment.case import Case
from xlfad.assessment.judgement import Judgement, findings
from xlfad.assessment.plan import plan_of
from xlfad.assessment.validity import Finding
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import position
from xlfad.growth import fatigue_case, sizes
from xlfad.growth.cycling import ENDLESS, Cycling, Stop
from xlfad.growth.history import History, history
from xlfad.growth.integration import Index
from xlfad.growth.path import Path, grow
from xlfad.growth.tolerable import ABOUT, tolerable_scale
from xlfad.mechanics.declarations import Severity

NOT_KNOWN = "the flaw has not failed, and its life beyond this is not known"
_WORDS = {
    Stop.CYCLES: "cycles: the flaw lasts the cycles that were asked for",
    Stop.SIZE: "a_stop: the flaw has reached that size, and has not failed",
    Stop.FAILURE: "failure: the flaw is no longer acceptable under the peak load",
    Stop.BREAKTHROUGH: "breakthrough: the flaw has reached a surface; assess what it becomes as a new flaw",
    Stop.REST: "no growth: ΔK is not above the threshold at this size, so the flaw stays as it is",
}
_FAILS_AT_ONCE = "failure: the flaw is not acceptable under the peak load even before it grows"
_TOO_SLOW = f"no growth: the flaw grows so slowly that it lasts {ENDLESS:g} cycles, the longest life that is reported"
_UNSETTLED = "the integration of this flaw's growth did not converge"


class Life:
    """How long flaws last. Each quantity is a number or text, or for a case of arrays an array of their common shape.

    `life` is in cycles, and `stop` says what ended it. `a_end` and `c_end` are the assessed sizes then; a flaw type
    without a c has NaN. `fineness` = 2 halves the steps.
    """

    def __init__(self, case: Case, spectrum: Any = None, fineness: float = 1) -> None:
        self.flaws = flaws = fatigue_case.cycling_of(case, spectrum)
        self._shape = case.shape
        self.judgement = Judgement(flaws.count, plan_of(case.flaw, case.tags), fatigue_case.remarks(flaws))
        self._end = np.full((len(flaws.tips) + 1, flaws.count), np.nan)
        self._stop = np.zeros(flaws.count, dtype=np.int8)
        self._limit = np.full(flaws.count, "", dtype=object)
        for index, part in flaws.parts(np.arange(flaws.count)):
            self.judgement.take([*sizes.refusals(part.peak), *fatigue_case.findings(part)], part.peak, index)
        self._refuse()
        for index, part in flaws.parts(np.flatnonzero(~self.judgement.refused)):
            self.path = grow(part, fineness)
            self._record(index, part, self.path)
        self._refuse()

    @property
    def life(self) -> Any:
        return self._present(self._end[-1])

    @property
    def a_end(self) -> Any:
        return self._size_at_end("a")

    @property
    def c_end(self) -> Any:
        return self._size_at_end("c")

    @property
    def stop(self) -> Any:
        """Words that start with `failure`, `breakthrough`, `end of range`, `a_stop`, `cycles` or `no growth`."""
        words = np.array([_WORDS.get(stop, "") for stop in Stop], dtype=object)[self._stop]
        words[(self._stop == Stop.FAILURE) & (self._end[-1] == 0)] = _FAILS_AT_ONCE
        if "cycles" not in self.flaws.numbers:
            words[self._stop == Stop.CYCLES] = _TOO_SLOW
        ended = self._stop == Stop.RANGE
        words[ended] = "end of range: " + self._limit[ended] + f"; {NOT_KNOWN}"
        return self._present(words)

    @property
    def verdict(self) -> Any:
        """Whether the flaw lasts `cycles`. It is UNDECIDED if a range ends before then, or a question is open."""
        self._require_cycles("a verdict")
        lasts = np.isin(self._stop, (Stop.CYCLES, Stop.REST))
        return self._present(self.judgement.verdicts(lasts, unknown=self._stop == Stop.RANGE))

    @property
    def open_questions(self) -> Any:
        """What was left unsaid and could shorten the life, for the flaw as it is given and as it grows."""
        return self._present(self.judgement.open_questions())

    @property
    def assumed(self) -> Any:
        """What was left blank, and taken at its favourable value."""
        return self._present(self.judgement.assumed())

    @property
    def warnings(self) -> list[str]:
        ended = np.flatnonzero(self._stop == Stop.RANGE)[:1].tolist()
        return self.judgement.warnings() + [
            f"growth is followed only until {self._limit[i]}; {NOT_KNOWN}{position(i, len(self._stop))}" for i in ended
        ]

    @cached_property
    def history(self) -> History:
        """Columns by name, with a row for each stage of one flaw's growth."""
        if self.flaws.count != 1 or self.judgement.refused.any():
            raise Refusal("history is for one flaw that has a life, and this case is not that")
        return history(self.flaws, self.path)

    @property
    def a_tolerable(self) -> Any:
        """The largest `a`, as it would be entered, at which a flaw of this shape lasts `cycles`."""
        return self._tolerable_size("a")

    @property
    def c_tolerable(self) -> Any:
        """The `c` that goes with `a_tolerable`."""
        return self._tolerable_size("c")

    def __repr__(self) -> str:
        return f"Life({self.flaws.case.flaw}, life={self.life}, stop={self.stop!r})"

    def _refuse(self) -> None:
        self.judgement.require_none_refused()

    def _record(self, index: Index, flaws: Cycling, path: Path) -> None:
        self.judgement.refuse(
            Finding("steps", Severity.IMPOSSIBLE, path.stop == Stop.UNSETTLED, lambda _: _UNSETTLED), index
        )
        kept = path.stop != Stop.UNSETTLED
        self._end[:, index[kept]], self._stop[index[kept]] = path.end[:, kept], path.stop[kept]
        ended = np.flatnonzero(path.stop == Stop.RANGE)
        if ended.size:
            beyond = flaws.taken(ended).peak_at(path.beyond[:, ended])
            self._limit[index[ended]] = sizes.limits_reached(beyond, len(ended))
        whose = np.concatenate([np.arange(flaws.count), path.steps.flaw])
        on_the_way = flaws.taken(whose).peak_at(np.concatenate([path.start, path.steps.end], axis=1))
        self.judgement.note(
            findings(on_the_way, sizes.targets(on_the_way)), index[whose], flaws.count, "as the flaw grows"
        )

    def _size_at_end(self, name: str) -> Any:
        by_name = dict(zip((tip.size for tip in self.flaws.tips), np.exp(self._end[:-1]), strict=True))
        return self._present(by_name.get(name, np.full(self.flaws.count, np.nan)))

    def _tolerable_size(self, name: str) -> Any:
        scales, warnings = self._tolerable
        for message in warnings:
            warn(message)
        grows = any(tip.size == name for tip in self.flaws.tips)
        return self._present(scales * (self.flaws.numbers[name] if grows else np.nan))

    @cached_property
    def _tolerable(self) -> tuple[np.ndarray, list[str]]:
        self._require_cycles("the tolerable flaw")
        flaws, scales, warnings = self.flaws, np.full(self.flaws.count, np.nan), []
        for index in np.flatnonzero(~self.judgement.refused).tolist():
            where = position(index, flaws.count)
            try:
                scales[index], told = tolerable_scale(flaws.taken(np.array([index])))
            except Refusal as refusal:
                raise Refusal(f"{refusal}{where}") from None
            warnings += [f"{ABOUT}, {message}{where}" for message in told]
        resized = {tip.size: self._present(scales * flaws.numbers[tip.size]) for tip in flaws.tips}
        found = Lives(Case.of(flaws.case.inputs() | resized), flaws.blocks).judgement.warnings()
        return scales, warnings + [f"{ABOUT}, {text}" for text in found if text not in self.warnings]

    def _require_cycles(self, wanted: str) -> None:
        if "cycles" not in self.flaws.numbers:
            raise Refusal(f"cycles is missing or blank, and {wanted} needs it: it is the life that is required")

    def _present(self, flat: np.ndarray) -> Any:
        return flat.reshape(self._shape).copy() if self._shape else flat.item()


class Lives(Life):
    """The lives of many flaws, in which a refused one does not stop the others.

    `refused` marks them; their numbers are NaN and their `stop` is empty. `messages` holds, by flat index, the reason
    for each refused flaw and the warnings of the others. `warnings` holds those that concern every flaw.
    """

    @property
    def refused(self) -> np.ndarray:
        return self.judgement.refused.reshape(self._shape)

    @property
    def warnings(self) -> list[str]:
        return list(self.judgement.general)

    @cached_property
    def messages(self) -> dict[int, list[str]]:
        return self.judgement.messages()

    def _refuse(self) -> None:
        """Each flaw keeps its own refusal."""


def life(spectrum: Any = None, **case: Any) -> Life:
    """Grow a flaw by fatigue. The keywords are the keys of a case, whose loads are the peak.

    `spectrum` stands instead of the range keys: rows of dPm, dPb and count, or a dictionary of columns by name.

    >>> plate = dict(flaw="through", a=1, W=1e9, Pm=60, sy=355, su=510, Kmat=100)
    >>> round(life(**plate, dPm=60, growth_law="air", a_stop=20).life, -3)  # py-fatigue 2.1.1 gives 2 140 541
    2141000.0
    """
    result = Life(Case.of(case), spectrum)
    for message in result.warnings:
        warn(message)
    return result


def screen_lives(spectrum: Any = None, **case: Any) -> Lives:
    """Grow arrays of flaws, refusing each on its own. Only a fault in the keys or options raises `Refusal`."""
    return Lives(Case.of(case), spectrum)
