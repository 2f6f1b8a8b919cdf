"""The checked assessment of one flaw or of many."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from xlfad.assessment import as_measured, companions, validity
from xlfad.assessment.case import Case
from xlfad.assessment.judgement import CONCLUSIONS, Judgement
from xlfad.assessment.keys import KEYS, REQUIRED_LIFE
from xlfad.assessment.mixed import solved
from xlfad.assessment.plan import RESULTS, plan_of
from xlfad.assessment.remarks import NOT_GROWN
from xlfad.assessment.working import Working
from xlfad.base.errors import Refusal, nearest, quoted, warn

_CHUNK = 32_768  # flaws at a time: memory stays flat, and the intermediate arrays stay in the processor's cache
_ALWAYS_KEPT = ("Lr", "Kr", "FAL", "inside")


class Assessment:
    """The quantities of a case, as attributes: `verdict`, `Lr`, `Kr`, `reserve_factor` and every row of the working.

    Each is a number for a case of single numbers, and otherwise an array of the inputs' common shape.
    """

    tries_companions = True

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
        self._plan.require_rules(targets)
        self._judgement = Judgement(self._size, self._plan if targets == RESULTS else None)
        self._is_judged = targets != RESULTS or not self.tries_companions
        self._check(targets)
        if targets == RESULTS:
            as_measured.judge(case, self._judgement)
        if self._whole is not None:
            self._try_companions()

    @property
    def judgement(self) -> Judgement:
        """All that is said of the flaws. Those of a large array have their companions tried only at this point."""
        if not self._is_judged:
            with self._issuing_warnings():
                self._try_companions()
        return self._judgement

    @property
    def warnings(self) -> list[str]:
        return self.judgement.warnings()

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
        if name == "assessed_as":
            return self._present(self._case.in_words())
        if name == "verdict":
            return self._present(self.judgement.verdicts(self._values("acceptable")))
        if name in CONCLUSIONS:
            return self._present(self._judgement.assumed() if name == "assumed" else self.judgement.open_questions())
        return self._present(self._values(name))

    def _values(self, name: str) -> np.ndarray:
        resolved = self._plan.resolve(self._row_name(name))
        if resolved not in self._checked:
            self._plan.require_rules((resolved,))
            with self._issuing_warnings():
                self._check((resolved,))
            self._checked |= self._plan.needs((resolved,))
        if resolved not in self._kept:
            kept: dict[str, np.ndarray] = {}
            for chunk in self._chunks():
                self._keep(kept, resolved, *chunk)
            self._kept |= kept
        return self._kept[resolved]

    @contextmanager
    def _issuing_warnings(self) -> Iterator[None]:
        known = self._judgement.warnings()
        yield
        for message in self._judgement.warnings():
            if message not in known:
                warn(message)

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
        for start, count, working in self._chunks():
            if count and (found := validity.findings(working, targets)):
                self._judgement.take(found, working, np.arange(start, start + count))
                self._refuse()
            for name in _ALWAYS_KEPT if targets == RESULTS else ():
                self._keep(kept, name, start, count, working)
        self._kept |= kept

    def _refuse(self) -> None:
        self._judgement.require_none_refused()

    def _try_companions(self) -> None:
        for start, count, working in self._chunks() if self._size and not self._is_judged else ():
            self._judgement.note(companions.findings(working), np.arange(start, start + count))
        self._is_judged = True

    def _keep(self, kept: dict[str, np.ndarray], name: str, start: int, count: int, working: Working) -> None:
        value = working[name]
        if name not in kept:
            kept[name] = np.empty(self._size, np.result_type(value))
        kept[name][start : start + count] = value


class Screening(Assessment):
    """An assessment of many flaws in which a refused one does not stop the others.

    `refused` marks them; their numbers are NaN, they are not acceptable, and their verdict is REFUSED. `messages`
    holds, by flat index, the reason for each refused flaw and the warnings of the others. `warnings` holds those that
    concern every flaw.
    """

    @property
    def refused(self) -> np.ndarray:
        return self._judgement.refused.reshape(self._case.shape)

    @property
    def warnings(self) -> list[str]:
        return list(self._judgement.general)

    @property
    def messages(self) -> dict[int, list[str]]:
        return self.judgement.messages()

    def _present(self, flat: np.ndarray) -> Any:
        if flat.dtype != object:
            flat = np.where(self._judgement.refused, False if flat.dtype == bool else np.nan, flat)
        return super()._present(flat)

    @contextmanager
    def _issuing_warnings(self) -> Iterator[None]:
        """Each flaw keeps its own warnings, in `messages`."""
        yield

    def _refuse(self) -> None:
        """Each flaw keeps its own refusal."""


def assess(**case: Any) -> Assessment:
    """Assess a flaw. The keywords are the keys of a case, and numeric ones may be arrays that broadcast.

    Bad input raises `Refusal`. Warnings are issued as `XlfadWarning`, and kept in the result's `warnings`.

    >>> result = assess(flaw="surface", a=5, c=15, B=25, W=200, Pm=200, sy=355, su=510, Kmat=100)
    >>> round(result.Kr, 5), result.acceptable  # K = 25.8417 MPa√m by ffseval 1.4.1
    (0.25842, True)
    """
    result = solved(case, Assessment)
    if any(case.get(name) is not None for name in REQUIRED_LIFE):
        result._judgement.general.append(NOT_GROWN)
    for message in result._judgement.warnings():
        warn(message)
    return result


def screen(**case: Any) -> Screening:
    """Assess arrays of flaws, refusing each on its own. Only a fault in the keys or options raises `Refusal`."""
    return solved(case, Screening, screening=True)


def quantity(name: str, /, **case: Any) -> Any:
    """One row of the working, from just the keys that it rests on, with just its own limits enforced.

    >>> round(quantity("Mm", flaw="edge", a=0.001, W=100), 2)  # the free surface factor
    1.12
    """
    if name in ("acceptable", "inside", "reserve_factor", "d", *CONCLUSIONS):
        return assess(**case)[name]
    return Assessment(Case.of(case), ())[name]
