"""The fatigue life of one flaw or of many."""

from functools import cached_property, partial
from typing import Any

import numpy as np

from xlfad.assessment import as_measured, under_the_toe
from xlfad.assessment.case import Case
from xlfad.assessment.mixed import solved
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import position
from xlfad.growth import doubts, fatigue_case, sizes
from xlfad.growth.course import Course, course_of
from xlfad.growth.cycling import ENDLESS, LASTING, Stop
from xlfad.growth.history import History, history
from xlfad.growth.integration import Index
from xlfad.growth.tolerable import ABOUT, tolerable_scale
from xlfad.mechanics.declarations import Severity

NOT_KNOWN = "the flaw has not failed, and its life beyond this is not known"
_WORDS = {
    Stop.CYCLES: "cycles: the flaw lasts the cycles that were asked for",
    Stop.SIZE: "a_stop: the flaw has reached that size, and has not failed",
    Stop.FAILURE: "failure: the flaw is no longer acceptable under the peak load",
    Stop.BREAKTHROUGH: "breakthrough: the flaw has grown through the wall; assess it again as a through flaw",
    Stop.REST: "no growth: ΔK is not above the threshold at this size, so the flaw stays as it is",
}
_AT_A_FACE = "breakthrough: the flaw has reached a face; set grow_through to TRUE to grow it on as a surface flaw"
_FAILS_AT_ONCE = "failure: the flaw is not acceptable under the peak load even before it grows"
_TOO_SLOW = f"no growth: the flaw grows so slowly that it lasts {ENDLESS:g} cycles, the longest life that is reported"
_UNSETTLED = "the integration of this flaw's growth did not converge; change a size or a range slightly, and try again"


class Life:
    """How long flaws last. Each quantity is a number or text, or for a case of arrays an array of their common shape.

    `life` is in cycles, and `stop` says what ended it. `a_end` and `c_end` are the assessed sizes then; a flaw type
    without a c has NaN. `fineness` = 2 halves the steps.
    """

    def __init__(self, case: Case, spectrum: Any = None, fineness: float = 1, growth_curve: Any = None) -> None:
        self.flaws = flaws = fatigue_case.cycling_of(case, spectrum, growth_curve)
        self._shape = case.shape
        self.judgement = fatigue_case.judgement_of(flaws)
        self._end = np.full((len(flaws.tips) + 1, flaws.count), np.nan)
        self._opened = np.full(flaws.count, np.nan)  # the cycles at which an embedded flaw became a surface flaw
        self._stop = np.zeros(flaws.count, dtype=np.int8)
        self._limit = np.full(flaws.count, "", dtype=object)
        for index, part in flaws.parts(np.arange(flaws.count)):
            self.judgement.take([*sizes.refusals(part.peak), *fatigue_case.findings(part)], part.peak, index)
        self._refuse()
        as_measured.judge(case, self.judgement)
        for index, part in flaws.parts(np.flatnonzero(~self.judgement.refused)):
            self.course = course_of(part, fineness)
            self._record(index, self.course)
        if under_the_toe.concerns(case):
            under_the_toe.judge(case, self.judgement, self._lost_ligaments(), self._lasts_as)
        self._refuse()

    @property
    def life(self) -> Any:
        return self._present(self._end[-1])

    @property
    def life_years(self) -> Any:
        if "cycles_per_year" not in self.flaws.numbers:
            raise Refusal(
                "cycles_per_year is missing or blank, and life_years needs it; enter it, or give a record that has "
                "dates"
            )
        return self._present(self._end[-1] / self.flaws.numbers["cycles_per_year"])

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
        if self.flaws.required is None:
            words[self._stop == Stop.CYCLES] = _TOO_SLOW
        if self.flaws.peak.plan.layout.flaw.kind == "embedded":
            words[(self._stop == Stop.BREAKTHROUGH) & np.isnan(self._opened)] = _AT_A_FACE
        ended = self._stop == Stop.RANGE
        words[ended] = "end of range: " + self._limit[ended] + f"; {NOT_KNOWN}"
        for index in np.flatnonzero(~np.isnan(self._opened)).tolist():
            words[index] += f" (it grew as a surface flaw from {self._opened[index]:.0f} cycles on)"
        return self._present(words)

    @property
    def lasts(self) -> Any:
        """Whether the flaw has the required life, whatever questions are open."""
        self._require_life("a verdict")
        return self._present(np.isin(self._stop, LASTING))

    @property
    def verdict(self) -> Any:
        """Whether the flaw has the required life. It is UNDECIDED if a range ends sooner, or a question is open."""
        self._require_life("a verdict")
        return self._present(self.judgement.verdicts(np.isin(self._stop, LASTING), unknown=self._stop == Stop.RANGE))

    @property
    def open_questions(self) -> Any:
        """What was left unsaid and could shorten the life, for the flaw as it is given and as it grows."""
        return self._present(self.judgement.open_questions())

    @property
    def assumed(self) -> Any:
        """What was left blank, and taken at its favourable value."""
        return self._present(self.judgement.assumed())

    @property
    def assessed_as(self) -> Any:
        """The flaw type and sizes that growth starts from, and why."""
        return self._present(self.flaws.case.in_words())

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
            raise Refusal("history needs a single flaw that has a life; give single numbers, and not arrays")
        return history(self.course)

    @property
    def a_tolerable(self) -> Any:
        """The largest `a`, as it would be entered, at which a flaw of this shape has the required life."""
        return self._tolerable_size("a")

    @property
    def c_tolerable(self) -> Any:
        """The `c` that goes with `a_tolerable`."""
        return self._tolerable_size("c")

    @property
    def tolerable_warnings(self) -> list[str]:
        """What a checker should know about the flaw of `a_tolerable`."""
        return self._tolerable[1]

    def __repr__(self) -> str:
        return f"Life({self.flaws.case.flaw}, life={self.life}, stop={self.stop!r})"

    def _refuse(self) -> None:
        self.judgement.require_none_refused()

    def _record(self, index: Index, course: Course) -> None:
        kept = course.stop != Stop.UNSETTLED
        self.judgement.say(Severity.IMPOSSIBLE, _UNSETTLED, index[~kept])
        self._end[:, index[kept]], self._stop[index[kept]] = course.end[:, kept], course.stop[kept]
        self._limit[index] = course.limits_reached()
        for leg in course.legs[1:]:
            self._opened[index[leg.index]] = np.where(kept[leg.index], leg.path.start[-1], np.nan)
        doubts.judge(course, self.judgement, index)

    def _lost_ligaments(self) -> np.ndarray:
        """The embedded flaws whose result rests on a ligament that has become thin, or has gone."""
        lost, lasting = ~np.isnan(self._opened), np.isin(self._stop, LASTING)
        if self.flaws.required is None:
            return lost
        for index, part in self.flaws.parts(np.flatnonzero(lasting & ~lost)):
            lost[index] = under_the_toe.is_thin(part.peak_at(self._end[:, index]))
        return np.asarray(lost & lasting)

    def _lasts_as(self, case: Case) -> Any:
        """Whether other flaws have the required life, under the same ranges and law."""
        return self.flaws.required is not None and Lives(case, self.flaws.blocks, 1, self.flaws.law.curve).lasts

    def _size_at_end(self, name: str) -> Any:
        by_name = dict(zip((tip.size for tip in self.flaws.tips), np.exp(self._end[:-1]), strict=True))
        return self._present(by_name.get(name, np.full(self.flaws.count, np.nan)))

    def _tolerable_size(self, name: str) -> Any:
        scales, warnings, notes = self._tolerable
        for message in (*notes, *warnings):
            warn(message)
        grows = any(tip.size == name for tip in self.flaws.tips)
        return self._present(scales * (self.flaws.numbers[name] if grows else np.nan))

    @cached_property
    def _tolerable(self) -> tuple[np.ndarray, list[str], list[str]]:
        self._require_life("the tolerable flaw")
        flaws, warnings, notes = self.flaws, [], []
        scales, doubted = np.full((2, flaws.count), np.nan)
        for index in np.flatnonzero(~self.judgement.refused).tolist():
            where = position(index, flaws.count)
            try:
                scales[index], doubted[index], told, noted = tolerable_scale(flaws.taken(np.array([index])))
            except Refusal as refusal:
                raise Refusal(f"{refusal}{where}") from None
            warnings += [f"{ABOUT}, {message}{where}" for message in told]
            notes += [f"{ABOUT}, {message}{where}" for message in noted]
        found = self._warnings_at(doubted) if np.any(doubted < scales) else []
        found += self._warnings_at(scales)
        warnings += [f"{ABOUT}, {text}" for text in dict.fromkeys(found) if text not in self.warnings]
        return scales, warnings, notes

    def _warnings_at(self, scales: np.ndarray) -> list[str]:
        flaws = self.flaws
        resized = {tip.size: self._present(scales * flaws.numbers[tip.size]) for tip in flaws.tips}
        return Lives(Case.of(flaws.case.inputs() | resized), flaws.blocks, 1, flaws.law.curve).judgement.warnings()

    def _require_life(self, wanted: str) -> None:
        if self.flaws.required is None:
            raise Refusal(
                f"cycles is missing or blank, and {wanted} needs a required life; give cycles or required_years"
            )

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


def life(spectrum: Any = None, growth_curve: Any = None, **case: Any) -> Life:
    """Grow a flaw by fatigue. The keywords are the keys of a case, whose loads are the peak.

    `spectrum` stands instead of the range keys: rows of dPm, dPb and count, or a dictionary of columns by name.
    `growth_curve` stands instead of `growth_law`: rows of ΔK [MPa√m] and rate [mm/cycle].

    >>> plate = dict(flaw="through", a=1, W=1e9, Pm=60, sy=355, su=510, Kmat=100)
    >>> round(life(**plate, dPm=60, growth_law="air", a_stop=20).life, -3)  # py-fatigue 2.1.1 gives 2 140 541
    2141000.0
    """
    result = solved(case, partial(Life, spectrum=spectrum, growth_curve=growth_curve))
    for message in result.warnings:
        warn(message)
    return result


def screen_lives(spectrum: Any = None, growth_curve: Any = None, **case: Any) -> Lives:
    """Grow arrays of flaws, refusing each on its own. Only a fault in the keys or options raises `Refusal`."""
    return solved(case, partial(Lives, spectrum=spectrum, growth_curve=growth_curve), screening=True)
