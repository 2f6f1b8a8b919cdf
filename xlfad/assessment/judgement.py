"""The one judgement. Every route hands it findings, and it alone gives the verdict, the questions and `assumed`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlfad.assessment import companions, validity
from xlfad.assessment.plan import RESULTS, Plan
from xlfad.assessment.remarks import remarks
from xlfad.assessment.validity import Finding
from xlfad.assessment.working import Working
from xlfad.base.arrays import Bools
from xlfad.base.errors import Refusal
from xlfad.base.measures import position
from xlfad.mechanics.declarations import Rule, Severity

ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED, REFUSED = "ACCEPTABLE", "NOT ACCEPTABLE", "UNDECIDED", "REFUSED"
CONCLUSIONS = {
    "verdict": "ACCEPTABLE, NOT ACCEPTABLE, or UNDECIDED if the flaw passes while a question is open",
    "open_questions": "Why a flaw that passes is UNDECIDED, and what to do",
    "assumed": "What was left blank, and taken at its favourable value",
    "assessed_as": "The flaw type, sizes and face that were assessed, and why",
}
_VERDICTS = np.array([NOT_ACCEPTABLE, ACCEPTABLE, UNDECIDED, REFUSED], dtype=object)


def findings(working: Working, targets: tuple[str, ...] = RESULTS) -> list[Finding]:
    """Every limit that some element breaks, and what the companions say."""
    return [*validity.findings(working, targets), *companions.findings(working)]


def sentences(questions: Iterable[str]) -> str:
    """Questions in the form of the quantity `open_questions`."""
    return " ".join(f"{text}." for text in questions)


@dataclass(frozen=True)
class _Note:
    """A finding for some flaws. `columns` are their places among the `count` elements that it was found for."""

    finding: Finding
    flaws: np.ndarray
    columns: np.ndarray
    count: int
    prefix: str = ""

    def text(self, place: int) -> str:
        return self.prefix + self.finding.text((self.count,), int(self.columns[place]))

    def texts(self) -> Iterator[tuple[int, str]]:
        return zip(self.flaws.tolist(), map(self.text, range(len(self.flaws))), strict=True)


class Judgement:
    """All that is said of `count` flaws, by flat index. The words are made only when they are asked for.

    With a `plan`, its broken rules and its assumptions hold for every flaw. A route adds its own as `rules` and
    `assumed`. `general` lists the warnings that concern every flaw.
    """

    def __init__(
        self, count: int, plan: Plan | None = None, rules: Iterable[Rule] = (), assumed: Iterable[str] = ()
    ) -> None:
        rules = list(rules)
        self.general = [*(remarks(plan) if plan else ()), *(rule.message for rule in rules)]
        self.assumptions = (*(plan.assumptions if plan else ()), *assumed)
        self.refused = np.zeros(count, dtype=bool)
        broken = (*(plan.broken_rules(RESULTS) if plan else ()), *rules)
        self._asked = [rule.message for rule in broken if rule.severity is Severity.QUESTION]
        self._assumed: list[tuple[np.ndarray, tuple[str, ...]]] = []  # what holds for some flaws only
        self._refusals: list[_Note] = []
        self._notes: list[_Note] = []
        self._messages: tuple[int, dict[int, list[str]]] = 0, {}  # how many notes they were made from

    def take(self, found: Iterable[Finding], working: Working, flaws: np.ndarray) -> None:
        """Findings for a working whose elements are these flaws. A refused flaw keeps only its first reason."""
        found = list(found)
        for finding in found:
            if finding.refuses(working):
                self.refuse(finding, flaws)
        self.note([finding for finding in found if not finding.refuses(working)], flaws)

    def refuse(self, finding: Finding, flaws: np.ndarray) -> None:
        """Take the result away from those of these flaws that break a limit."""
        columns = np.flatnonzero(finding.broken & ~self.refused[flaws])
        if columns.size:
            self.refused[flaws[columns]] = True
            self._refusals.append(_Note(finding, flaws[columns], columns, len(flaws)))

    def note(self, found: Iterable[Finding], flaws: np.ndarray, given: int | None = None, later: str = "") -> None:
        """Warnings and questions for a vector of states, each of which belongs to one of `flaws`.

        The first `given` states are the flaws as they are given. What is found only in a later state is told for the
        last such state, after the words `later`.
        """
        given = len(flaws) if given is None else given
        for finding in found:
            prefix = "extrapolated: " if finding.severity is Severity.RANGE else ""
            broken = np.flatnonzero(np.broadcast_to(finding.broken, flaws.shape) & ~self.refused[flaws])
            at_first, grown = broken[broken < given], broken[broken >= given][::-1]
            if grown.size:
                grown = grown[~np.isin(flaws[grown], flaws[at_first])]
                grown = grown[np.unique(flaws[grown], return_index=True)[1]]
            for columns, words in ((at_first, prefix), (grown, f"{prefix}{later}, ")):
                if columns.size:
                    self._notes.append(_Note(finding, flaws[columns], columns, len(flaws), words))

    def say(self, severity: Severity, text: str, flaws: Sequence[int] | np.ndarray) -> None:
        """A refusal, question or warning that comes from outside any working, such as one about a register's row."""
        finding, index = Finding(text, severity, np.True_, lambda _: text), np.asarray(flaws, dtype=np.intp)
        if severity is Severity.IMPOSSIBLE:
            self.refuse(finding, index)
        else:
            self.note([finding], index)

    def assume(self, words: str) -> None:
        """One more thing that is taken for granted of every flaw."""
        self.assumptions = (*self.assumptions, words)

    def adopt(self, other: "Judgement", flaws: np.ndarray, prefix: str = "") -> None:
        """Take over all that another judgement says. Its flaws are these, and its texts follow `prefix`."""
        for note in other._refusals:
            new = ~self.refused[flaws[note.flaws]]
            if new.any():
                self._refusals.append(
                    _Note(note.finding, flaws[note.flaws[new]], note.columns[new], note.count, prefix + note.prefix)
                )
                self.refused[flaws[note.flaws]] = True
        self.adopt_assumptions(other, flaws)
        for text in other.general:
            self.say(Severity.QUESTION if text in other._asked else Severity.ADVICE, prefix + text, flaws)
        self._notes += [replace(note, flaws=flaws[note.flaws], prefix=prefix + note.prefix) for note in other._notes]

    def adopt_assumptions(self, other: "Judgement", flaws: np.ndarray) -> None:
        """Take over only what another judgement assumes."""
        self._assumed += [(flaws, other.assumptions), *((flaws[some], words) for some, words in other._assumed)]

    def require_none_refused(self) -> None:
        for note in self._refusals[:1]:
            raise Refusal(note.text(0) + self._position(note))

    def verdicts(self, passes: Bools, unknown: Bools = False) -> np.ndarray:
        """Each flaw's verdict. Where it is `unknown`, the flaw was followed too short a way to pass or to fail."""
        places = np.where(unknown, 2, np.where(passes, 1 + self.is_open(), 0))
        return _VERDICTS[np.where(self.refused, 3, places)]

    def is_open(self) -> np.ndarray:
        """Where a question is open."""
        is_open = np.full(len(self.refused), bool(self._asked))
        for note in self._questions():
            is_open[note.flaws] = True
        return is_open

    def questions(self) -> dict[str, np.ndarray]:
        """Where each question is open, by its name."""
        found = dict.fromkeys(self._asked, ~self.refused)
        for note in self._questions():
            found.setdefault(note.finding.name, np.zeros_like(self.refused))[note.flaws] = True
        return found

    def questions_by_flaw(self) -> dict[int, list[str]]:
        """The questions of each flaw that has some, in words."""
        own = _by_flaw(self._questions())
        flaws = range(len(self.refused)) if self._asked else own
        return {flaw: [*self._asked, *own.get(flaw, ())] for flaw in flaws if not self.refused[flaw]}

    def question_texts(self, flaws: np.ndarray) -> dict[str, str]:
        """The questions that are open for any of these flaws, by name, in the words for the first that has each."""
        found = {text: text for text in self._asked if flaws.size}
        for note in self._questions():
            for place in np.flatnonzero(np.isin(note.flaws, flaws))[:1].tolist():
                found.setdefault(note.finding.name, note.text(place))
        return found

    def advice(self) -> list[str]:
        """The warnings that are not questions, each in the words for the first flaw that has it."""
        notes = (note for note in reversed(self._notes) if note.finding.severity is not Severity.QUESTION)
        first = {note.finding.name: note for note in notes}
        return [*(text for text in self.general if text not in self._asked), *(note.text(0) for note in first.values())]

    def open_questions(self) -> np.ndarray:
        """Each flaw's questions, in sentences."""
        texts = np.full(len(self.refused), sentences(self._asked), dtype=object)
        for flaw, own in _by_flaw(self._questions()).items():
            texts[flaw] = sentences(dict.fromkeys([*self._asked, *own]))
        return np.where(self.refused, "", texts)

    def assumed(self) -> np.ndarray:
        """Each flaw's line of what was left blank and taken at its favourable value."""
        lists, whose = [self.assumptions], np.zeros(len(self.refused), dtype=np.intp)
        for flaws, words in self._assumed:
            before, places = np.unique(whose[flaws], return_inverse=True)
            whose[flaws] = len(lists) + places
            lists += [(*lists[one], *words) for one in before.tolist()]
        lines = np.array([*(", ".join(dict.fromkeys(words)) for words in lists), ""], dtype=object)
        return lines[np.where(self.refused, len(lists), whose)]

    def all_assumed(self) -> list[str]:
        """Each thing that is assumed of some flaw that has a result."""
        parts = (words for flaws, words in self._assumed if not self.refused[flaws].all())
        return list(dict.fromkeys([*self.assumptions, *(one for words in parts for one in words)]))

    def warnings(self) -> list[str]:
        """Those of the options, and each finding's for the first flaw that has it."""
        first = {note.finding.name: note for note in reversed(self._notes)}
        told = [note.text(0) + self._position(note) for note in self._notes if first[note.finding.name] is note]
        return list(dict.fromkeys([*self.general, *told]))

    def told(self) -> set[str]:
        """The names of the findings behind the warnings."""
        return {note.finding.name for note in self._notes}

    def messages(self) -> dict[int, list[str]]:
        """The reason for each refused flaw, and the warnings of the others."""
        if self._messages[0] != (said := len(self._notes) + len(self._refusals)):
            self._messages = said, _by_flaw(self._notes) | _by_flaw(self._refusals)
        return self._messages[1]

    def _questions(self) -> list[_Note]:
        return [note for note in self._notes if note.finding.severity is Severity.QUESTION]

    def _position(self, note: _Note) -> str:
        return position(int(note.flaws[0]), len(self.refused)) if np.ndim(note.finding.broken) else ""


def _by_flaw(notes: Iterable[_Note]) -> dict[int, list[str]]:
    found: dict[int, list[str]] = {}
    for note in notes:
        for flaw, text in note.texts():
            if text not in found.setdefault(flaw, []):
                found[flaw].append(text)
    return found
