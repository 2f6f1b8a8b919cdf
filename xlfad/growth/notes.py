"""What the assessments of a growing flaw have to say: refusals, warnings and open questions."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from xlfad.assessment import recharacterisation, sizing, validity
from xlfad.assessment.case import Case
from xlfad.assessment.plan import RESULTS, plan_of
from xlfad.assessment.remarks import remarks
from xlfad.assessment.working import Working
from xlfad.base.errors import Refusal
from xlfad.base.measures import position
from xlfad.growth import sizes
from xlfad.growth.integration import Index
from xlfad.mechanics.declarations import Rule, Severity


@dataclass(frozen=True)
class _Note:
    """A finding for some flaws. `columns` are their places among the `count` elements that it was found for."""

    finding: validity.Finding
    flaws: Index
    columns: Index
    count: int
    prefix: str

    def text(self, place: int) -> str:
        return self.prefix + self.finding.text((self.count,), int(self.columns[place]))

    def texts(self) -> Iterator[tuple[int, str]]:
        return zip(self.flaws.tolist(), map(self.text, range(len(self.flaws))), strict=True)


class Notes:
    """The notes on `count` flaws, by flat index. Their words are made only when they are asked for."""

    def __init__(self, case: Case, count: int, rules: Iterable[Rule] = ()) -> None:
        plan, rules = plan_of(case.flaw, case.tags), list(rules)
        self.general = [*remarks(plan), *(rule.message for rule in rules)]
        self.refused = np.zeros(count, dtype=bool)
        self._case = case
        self._asked = [
            rule.message for rule in (*plan.broken_rules(RESULTS), *rules) if rule.severity is Severity.QUESTION
        ]
        self._refusals: list[_Note] = []
        self._notes: list[_Note] = []

    def check(self, working: Working, flaws: Index, more: Iterable[validity.Finding] = ()) -> None:
        """Note the refusals of flaws as they are given, and whatever `more` has found."""
        more = list(more)
        found = [*validity.findings(working), *validity.findings(working, sizes.targets(working)), *more]
        for finding in found:
            if finding.refuses(working):
                self.refuse(finding, flaws)
        self._add([finding for finding in more if not finding.refuses(working)], flaws, len(flaws), "")

    def refuse(self, finding: validity.Finding, flaws: Index) -> None:
        """Take the result away from those of these flaws that break a limit."""
        columns = np.flatnonzero(finding.broken & ~self.refused[flaws])
        if columns.size:
            self.refused[flaws[columns]] = True
            self._refusals.append(_Note(finding, flaws[columns], columns, len(flaws), ""))

    def follow(self, working: Working, flaws: Index, given: int, later: str, *, asks: bool = True) -> None:
        """Note the warnings and questions of a vector of states, of which the first `given` are the flaws as given.

        A limit that a flaw breaks only as it grows is told for the last state that breaks it, after the words `later`.
        Without `asks` the states are only supposed, so that their questions are no more than warnings.
        """
        found = recharacterisation.settle(validity.findings(working, sizes.targets(working)), self._case, working)
        found += sizing.findings(working)
        if not asks:
            found = [replace(f, severity=Severity.ADVICE) if f.severity is Severity.QUESTION else f for f in found]
        self._add(found, flaws, given, later)

    def _add(self, found: Iterable[validity.Finding], flaws: Index, given: int, later: str) -> None:
        for finding in found:
            prefix = "extrapolated: " if finding.severity is Severity.RANGE else ""
            broken = np.flatnonzero(np.broadcast_to(finding.broken, flaws.shape) & ~self.refused[flaws])
            at_first, grown = broken[broken < given], broken[broken >= given][::-1]
            grown = grown[~np.isin(flaws[grown], flaws[at_first])]
            grown = grown[np.unique(flaws[grown], return_index=True)[1]]
            for columns, words in ((at_first, prefix), (grown, f"{prefix}{later}, ")):
                if columns.size:
                    self._notes.append(_Note(finding, flaws[columns], columns, len(flaws), words))

    def require_none_refused(self) -> None:
        for note in self._refusals[:1]:
            raise Refusal(note.text(0) + self._position(note))

    def warnings(self) -> list[str]:
        """Those of the options, and each limit's for the first flaw that breaks it."""
        first = {note.finding.name: note for note in reversed(self._notes)}
        told = [note.text(0) + self._position(note) for note in self._notes if first[note.finding.name] is note]
        return list(dict.fromkeys([*self.general, *told]))

    def limits_told(self) -> set[str]:
        """The names of the findings behind the warnings."""
        return {note.finding.name for note in self._notes}

    def messages(self) -> dict[int, list[str]]:
        """The reason for each refused flaw, and the warnings of the others."""
        found: dict[int, list[str]] = {}
        for note in self._notes:
            for flaw, text in note.texts():
                if text not in found.setdefault(flaw, []):
                    found[flaw].append(text)
        return found | {flaw: [text] for note in self._refusals for flaw, text in note.texts()}

    def is_open(self) -> np.ndarray:
        """Where a question is open."""
        is_open = np.full(len(self.refused), bool(self._asked))
        for note in self._questions():
            is_open[note.flaws] = True
        return is_open

    def open_questions(self) -> np.ndarray:
        texts = np.full(len(self.refused), " ".join(f"{message}." for message in self._asked), dtype=object)
        for note in self._questions():
            for flaw, text in note.texts():
                texts[flaw] = f"{texts[flaw]} {text}.".lstrip()
        return np.where(self.refused, "", texts)

    def _questions(self) -> list[_Note]:
        return [note for note in self._notes if note.finding.severity is Severity.QUESTION]

    def _position(self, note: _Note) -> str:
        return position(int(note.flaws[0]), len(self.refused)) if np.ndim(note.finding.broken) else ""
