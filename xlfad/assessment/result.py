"""The checked assessment of one flaw or of many."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from xlfad.assessment import recharacterisation, sizing, validity
from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS
from xlfad.assessment.plan import RESULTS, plan_of
from xlfad.assessment.remarks import NOT_GROWN, remarks
from xlfad.assessment.working import Working
from xlfad.base.errors import Refusal, nearest, quoted, warn
from xlfad.base.measures import position
from xlfad.mechanics.declarations import Severity

_CHUNK = 32_768  # flaws at a time: memory stays flat, and the intermediate arrays stay in the processor's cache
_ALWAYS_KEPT = ("Lr", "Kr", "FAL", "inside")

ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED, REFUSED = "ACCEPTABLE", "NOT ACCEPTABLE", "UNDECIDED", "REFUSED"
_VERDICTS = np.array([NOT_ACCEPTABLE, ACCEPTABLE, UNDECIDED], dtype=object)
CONCLUSIONS = {
    "verdict": "ACCEPTABLE, NOT ACCEPTABLE, or UNDECIDED if the flaw passes while a question is open",
    "open_questions": "What was left unsaid, and what settles it",
}


class Assessment:
    """The quantities of a case, as attributes: `verdict`, `Lr`, `Kr`, `reserve_factor` and every row of the working.

    Each is a number for a case of single numbers, and otherwise an array of the inputs' common shape.
    """

    warnings: list[str]

    def __init__(self, case: Case, targets: tuple[str, ...] = RESULTS) -> None:
        self._case = case
        self._plan = plan_of(case.flaw, case.tags)
        self._size = math.prod(case.shape)
        self._flat = {
            name: value.reshape(()) if value.size == 1 else np.broadcast_to(value, case.shape).reshape(-1)
            for name, value in case.numbers.items()
        }
        self._whole = Working.of(case, self._flat) if self._size <= _CHUNK else None
        self._kept: dict[str, np.ndarray] = {}
        self._checked = self._plan.needs(targets)
        self.warnings = []
        self._questions: list[tuple[int, int, validity.Finding]] = []
        self._plan.require_rules(targets)
        if targets == RESULTS:
            self.warnings += remarks(self._plan)
        self._check(targets)

    @property
    def quantities(self) -> tuple[str, ...]:
        """The rows of this case's working, in order, and then the other names that some of them have."""
        rows = [node.row for node in self._plan.used_rows()]
        return (*(row.name for row in rows), *(row.step.formerly for row in rows if row.step.formerly))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            self._row_name(name)
        except Refusal as unknown:
            raise AttributeError(str(unknown)) from None
        return self[name]

    def __getitem__(self, name: str) -> Any:
        if name in CONCLUSIONS:
            return self._present(self._verdicts() if name == "verdict" else self._open_questions())
        return self._present(self._values(name))

    def _values(self, name: str) -> np.ndarray:
        resolved = self._plan.resolve(self._row_name(name))
        if resolved not in self._checked:
            self._plan.require_rules((resolved,))
            known = len(self.warnings)
            self._check((resolved,))
            self._checked |= self._plan.needs((resolved,))
            for message in self.warnings[known:]:
                warn(message)
        if resolved not in self._kept:
            kept: dict[str, np.ndarray] = {}
            for chunk in self._chunks():
                self._keep(kept, resolved, *chunk)
            self._kept |= kept
        return self._kept[resolved]

    def _verdicts(self) -> np.ndarray:
        is_open = np.full(self._size, bool(self._asked_of_all()))
        for start, count, finding in self._questions:
            is_open[start : start + count] |= finding.broken
        return _VERDICTS[np.where(self._values("acceptable"), 1 + is_open, 0)]

    def _open_questions(self) -> np.ndarray:
        texts = np.full(self._size, " ".join(f"{message}." for message in self._asked_of_all()), dtype=object)
        for start, count, finding in self._questions:
            for index in np.flatnonzero(np.broadcast_to(finding.broken, count)).tolist():
                texts[start + index] = f"{texts[start + index]} {finding.text((count,), index)}.".lstrip()
        return texts

    def _asked_of_all(self) -> list[str]:
        return [rule.message for rule in self._plan.broken_rules(RESULTS) if rule.severity is Severity.QUESTION]

    def __dir__(self) -> list[str]:
        return [*self.quantities, *CONCLUSIONS, "quantities", "warnings"]

    def __repr__(self) -> str:
        return f"Assessment({self._case.flaw}, Lr={self.Lr}, Kr={self.Kr}, verdict={self.verdict})"

    def _present(self, flat: np.ndarray) -> Any:
        return flat.reshape(self._case.shape).copy() if self._case.shape else flat.item()

    def _row_name(self, name: str) -> str:
        layout = self._plan.layout
        if name in layout.rows or name in CONCLUSIONS or (name in KEYS and KEYS[name].measure):
            return name
        stem, _, point = name.rpartition("_")
        if stem in layout.rows and point in ("deepest", "surface") and not layout.flaw.points:
            return stem  # one K serves the whole front
        if f"{name}_deepest" in layout.rows:
            raise Refusal(f"{quoted(name)} has a value at each point; ask for {name}_deepest or {name}_surface")
        known = nearest(name, [*layout.rows, *CONCLUSIONS])
        raise Refusal(f"{quoted(name)} is not a quantity of the {layout.flaw.name} flaw; the nearest is {known}")

    def _chunks(self) -> Iterator[tuple[int, int, Working]]:
        if self._whole is not None:
            yield 0, self._size, self._whole
            return
        for start in range(0, self._size, _CHUNK):
            part = slice(start, start + _CHUNK)
            working = Working.of(self._case, {k: v[part] if v.ndim else v for k, v in self._flat.items()})
            working.values.update({name: values[part] for name, values in self._kept.items() if name in _ALWAYS_KEPT})
            yield start, min(_CHUNK, self._size - start), working

    def _check(self, targets: tuple[str, ...]) -> None:
        kept: dict[str, np.ndarray] = {}
        told: set[str] = set()
        for start, count, working in self._chunks():
            findings = validity.findings(working, targets) if count else []
            if targets == RESULTS:
                findings = recharacterisation.settle(findings, self._case, working) + sizing.findings(working)
                self._questions += [(start, count, f) for f in findings if f.severity is Severity.QUESTION]
            for finding in findings:
                self._report(finding, working, start, count, told)
            for name in _ALWAYS_KEPT if targets == RESULTS else ():
                self._keep(kept, name, start, count, working)
        self._kept |= kept

    def _keep(self, kept: dict[str, np.ndarray], name: str, start: int, count: int, working: Working) -> None:
        value = working[name]
        if name not in kept:
            kept[name] = np.empty(self._size, np.result_type(value))
        kept[name][start : start + count] = value

    def _report(self, finding: validity.Finding, working: Working, start: int, count: int, told: set[str]) -> None:
        index = int(np.argmax(finding.broken))
        message = finding.message(working, (count,), index)
        if np.ndim(finding.broken):
            message += position(start + index, self._size)
        if finding.refuses(working):
            raise Refusal(message)
        if finding.name not in told and message not in self.warnings:
            told.add(finding.name)
            self.warnings.append(message)


class Screening(Assessment):
    """An assessment of many flaws in which a refused one does not stop the others.

    `refused` marks them; their numbers are NaN, they are not acceptable, and their verdict is REFUSED. `messages`
    holds, by flat index, the reason for each refused flaw and the warnings of the others. `warnings` holds those that
    concern every flaw.
    """

    def __init__(self, case: Case) -> None:
        self._refused = np.zeros(math.prod(case.shape), dtype=bool)
        self.messages: dict[int, list[str]] = {}
        super().__init__(case)

    @property
    def refused(self) -> np.ndarray:
        return self._refused.reshape(self._case.shape)

    def _present(self, flat: np.ndarray) -> Any:
        if flat.dtype != object:
            flat = np.where(self._refused, False if flat.dtype == bool else np.nan, flat)
        return super()._present(flat)

    def _verdicts(self) -> np.ndarray:
        return np.where(self._refused, REFUSED, super()._verdicts())

    def _open_questions(self) -> np.ndarray:
        return np.where(self._refused, "", super()._open_questions())

    def _report(self, finding: validity.Finding, working: Working, start: int, count: int, told: set[str]) -> None:
        refuses = finding.refuses(working)
        for index in np.flatnonzero(finding.broken & ~self._refused[start : start + count]).tolist():
            message = finding.message(working, (count,), index)
            if refuses:
                self._refused[start + index] = True
                self.messages[start + index] = [message]
            elif message not in self.messages.setdefault(start + index, []):
                self.messages[start + index].append(message)


def assess(**case: Any) -> Assessment:
    """Assess a flaw. The keywords are the keys of a case, and numeric ones may be arrays that broadcast.

    Bad input raises `Refusal`. Warnings are issued as `XlfadWarning`, and kept in the result's `warnings`.

    >>> result = assess(flaw="surface", a=5, c=15, B=25, W=200, Pm=200, sy=355, su=510, Kmat=100)
    >>> round(result.Kr, 5), result.acceptable  # K = 25.8417 MPa√m by ffseval 1.4.1
    (0.25842, True)
    """
    result = Assessment(Case.of(case))
    if case.get("cycles") is not None:
        result.warnings.append(NOT_GROWN)
    for message in result.warnings:
        warn(message)
    return result


def screen(**case: Any) -> Screening:
    """Assess arrays of flaws, refusing each on its own. Only a fault in the keys or options raises `Refusal`."""
    return Screening(Case.of(case))


def quantity(name: str, /, **case: Any) -> Any:
    """One row of the working, from just the keys that it rests on, with just its own limits enforced.

    >>> round(quantity("Mm", flaw="edge", a=0.001, W=100), 2)  # the free surface factor
    1.12
    """
    if name in ("acceptable", "inside", "reserve_factor", "d", *CONCLUSIONS):
        return assess(**case)[name]
    return Assessment(Case.of(case), ())[name]
