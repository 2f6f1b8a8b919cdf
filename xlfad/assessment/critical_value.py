"""The value of one input at which a flaw first becomes unacceptable."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlfad.assessment import as_measured, companions, judgement, validity
from xlfad.assessment.case import Case
from xlfad.assessment.indication import require_fixed_geometry
from xlfad.assessment.keys import KEYS, PRIMARY_LOADS, Key, Role, alternatives, keys_with
from xlfad.assessment.plan import GIVEN, RESULTS, plan_of
from xlfad.assessment.remarks import remarks
from xlfad.assessment.synonyms import in_own_terms
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Bools
from xlfad.base.errors import Refusal, quoted, warn
from xlfad.base.flags import read_flag
from xlfad.base.measures import amount, position
from xlfad.base.roots import first_crossing
from xlfad.mechanics.declarations import Severity

_SEARCHED = Role.FLAW_SIZE | Role.PRIMARY_LOAD | Role.SECONDARY_STRESS | Role.TOUGHNESS
_SEARCHED |= Role.COMPONENT_SIZE | Role.STRENGTH | Role.TEMPERATURE
_ABSOLUTE_ZERO = -273.15  # a temperature is searched in kelvin, so that it has a magnitude
_WARM, _COLD = 400 - _ABSOLUTE_ZERO, -196 - _ABSOLUTE_ZERO


def _ends(key: Key) -> tuple[float, float]:
    """Where a search starts, at the harmless end, and where it stops."""
    assert key.measure
    low, high = key.measure.low, key.measure.high
    if key.role & Role.TEMPERATURE:
        return (_COLD, _WARM) if key.role & Role.TOUGHNESS else (_WARM, _COLD)
    if key.role & Role.FLAW_SIZE:
        return 1e-3, 1e6
    if key.role & (Role.PRIMARY_LOAD | Role.SECONDARY_STRESS):
        return 1e-6, high
    return high / 1e5 if key.role & Role.COMPONENT_SIZE else high, high / 1e9 if key.measure.positive else low


SEARCHES = {name: _ends(KEYS[name]) for name in keys_with(_SEARCHED)}
_RANGE_NODES = 1200  # to find where the solutions are valid: under 2 % apart for a flaw size
_NODES = 500  # across that range, once evenly and once geometrically
_COLUMNS = 64  # cases searched together
ALL_PASS, ALL_FAIL = "every value passes", "even the mildest value fails"  # why there is no critical value


@dataclass(frozen=True)
class Search:
    """Critical values, NaN where there is none, with the reason for each of those by flat index."""

    values: Array
    reasons: dict[int, str]
    warnings: tuple[str, ...]


def critical(key: str, /, keep_aspect: bool = False, **case: Any) -> Any:
    """The last acceptable value of one input as it gets worse. The others stay as given; `keep_aspect` holds a/c.

    Flaw sizes and loads rise from nothing, and toughness, strength, B, W and `service_T` fall. Where the flaw never
    becomes unacceptable within the range of its solutions, or is so from the start, `Refusal` says which.

    >>> round(critical("Kmat", flaw="through", a=10, W=1e6, Pm=1, sy=355, su=510), 4)  # Pm √(πa)
    0.1772
    """
    found = search(key, case, keep_aspect=keep_aspect)
    for index, reason in found.reasons.items():
        raise Refusal(reason + position(index, found.values.size))
    for message in found.warnings:
        warn(message)
    return found.values if found.values.ndim else found.values.item()


def search(key: str, inputs: Mapping[str, Any], *, keep_aspect: bool = False) -> Search:
    """As `critical`, but a case without a critical value does not stop the others."""
    keep_aspect = read_flag("keep_aspect", keep_aspect)
    case = _case_with(key, in_own_terms(inputs), keep_aspect)
    plan = Working.of(case).plan
    if key + GIVEN not in plan.needs(RESULTS):
        raise Refusal(f"{key} has no effect on this {case.flaw} flaw, so it has no critical value")
    flat = {name: np.broadcast_to(value, case.shape).reshape(-1) for name, value in case.numbers.items()}
    values = np.empty(flat[key].size)
    reasons: dict[int, str] = {}
    warnings = list(remarks(plan))
    if KEYS[key].role & (Role.FLAW_SIZE | Role.COMPONENT_SIZE):
        held = [name for name in keys_with(Role.FOR_ONE_SIZE) if name in case.tags]
        warnings += [
            f"{name} is held as entered, though it depends on {key}; enter {name} for the critical value, and search "
            "again"
            for name in held
        ]
    if KEYS[key].role & Role.TEMPERATURE and "charpy_J" in case.tags:
        warnings.append("charpy_J is held as entered, so check that the steel has this energy at the critical value")
    for start in range(0, values.size, _COLUMNS):
        part = slice(start, start + _COLUMNS)
        numbers = {name: value[part] if case.numbers[name].ndim else case.numbers[name] for name, value in flat.items()}
        line = _Sweep(Working.of(case, numbers), key, keep_aspect, flat[key][part])
        values[part] = line.solve()
        reasons |= {start + index: reason for index, reason in line.reasons.items()}
        warnings += line.warnings
    if case.reported and not reasons:
        said = judgement.Judgement(values.size)
        as_measured.judge(_case_with(key, in_own_terms(inputs) | {key: values.reshape(case.shape)}, False), said)
        warnings += [f"at the critical value, {text}" for text in said.warnings()]
    return Search(values.reshape(case.shape), reasons, tuple(dict.fromkeys(warnings)))


def _case_with(key: str, inputs: Mapping[str, Any], keep_aspect: bool) -> Case:
    if key not in SEARCHES:
        raise Refusal(f"key = {quoted(key)} is not one of: {', '.join(SEARCHES)}")
    require_fixed_geometry(inputs, [key], "the search")
    for name in keys_with(Role.FOLLOWS_LOAD) if key in PRIMARY_LOADS else ():
        if inputs.get(name) is not None:
            raise Refusal(
                f"{name} is entered for the loads as given, so {key} cannot vary alone; use reserve_factor, which "
                "scales them all"
            )
    if keep_aspect and (key not in ("a", "c") or inputs.get("a") is None or inputs.get("c") is None):
        raise Refusal("keep_aspect needs a flaw with both a and c, and a or c as the input to vary")
    kept = {name: value for name, value in inputs.items() if name not in alternatives(key)}
    if kept.get(key) is None:
        kept[key] = SEARCHES[key][0] + _zero(key)
    case = Case.of(kept)
    plan_of(case.flaw, case.tags).require_rules(RESULTS)
    for name in ("a", "c") if keep_aspect else (key,):
        measure = KEYS[name].measure
        if measure:
            measure.check(name, case.numbers[name])
    return case


def _zero(key: str) -> float:
    """The value from which a key's magnitude is measured."""
    return _ABSOLUTE_ZERO if KEYS[key].role & Role.TEMPERATURE else 0.0


class _Sweep:
    """The cases that one input passes through, for a few columns at once. The search is in the input's magnitude."""

    def __init__(self, working: Working, key: str, keep_aspect: bool, given: Array) -> None:
        self.working, self.key, self.keep_aspect, self.given = working, key, keep_aspect, given - _zero(key)
        self.sign = np.where(self.given < 0, -1.0, 1.0)
        self.reasons: dict[int, str] = {}
        self.warnings: list[str] = []
        working["inside"]  # calculated once here, so that the search reuses what the input does not change

    def value(self, size: Array) -> Array:
        return self.sign * size + _zero(self.key)

    def at(self, size: Array) -> Working:
        changes = {self.key: self.value(size)}
        if self.keep_aspect:
            other = "c" if self.key == "a" else "a"
            changes[other] = self.working[other + GIVEN] * (size / self.given)
        return self.working.replace(**changes)

    def is_refused(self, size: Array) -> Bools:
        return np.broadcast_to(validity.refused(self.at(size)), size.shape)

    def stops(self, size: Array) -> Bools:
        working = self.at(size)
        return validity.refused(working) | ~working["acceptable"]

    def solve(self) -> Array:
        first, last = SEARCHES[self.key]
        own = np.clip(np.abs(self.given), min(first, last), max(first, last))
        wide = self._ordered(np.geomspace(np.full(own.shape, first), last, _RANGE_NODES), [own])
        outside, start = first_crossing(lambda size: ~np.asarray(self.is_refused(size)), wide)
        hold = np.maximum if last > first else np.minimum
        end, beyond = first_crossing(self.is_refused, hold(wide, start))
        own = np.clip(own, np.minimum(start, end), np.maximum(start, end))
        nodes = self._ordered(np.linspace(start, end, _NODES), np.geomspace(start, end, _NODES), [own])
        before, after = first_crossing(self.stops, nodes)

        never_valid, at_once, crossed = self.is_refused(start), self.stops(start), self.stops(after)
        found = np.asarray(crossed & ~np.asarray(at_once) & ~np.asarray(self.is_refused(after)))
        for index in np.flatnonzero(~found).tolist():
            if np.asarray(never_valid)[index]:
                reason = self._why_refused(np.abs(self.given), index)
            elif np.asarray(at_once)[index]:
                reason = f"{ALL_FAIL}, as the flaw is already unacceptable at {self._show(start, index)}"
                reason += ", where the search starts"
                reason += self._because(outside, index)
            else:
                reason = f"{ALL_PASS}, as the flaw is still acceptable at {self._show(before, index)}"
                reason += ", where the search ends"
                reason += self._because(np.where(crossed, after, beyond), index)
            self.reasons[index] = f"no critical {self.key}: {reason}"
        self._warn(found, before, start, outside)
        self._try_companions(
            np.minimum(nodes, before) if last > first else np.maximum(nodes, before), ~np.asarray(at_once)
        )
        return np.where(found, self.value(before), np.nan)

    def _try_companions(self, nodes: Array, searched: np.ndarray) -> None:
        """The critical value stays the standard's. If a companion fails sooner, a warning says from where."""

        def is_doubted(size: Array) -> Bools:
            return np.broadcast_to(companions.doubted(self.at(size)), size.shape)

        if not np.any(doubted := searched & is_doubted(nodes)):
            return
        after = first_crossing(is_doubted, nodes)[1]
        is_sooner = doubted.any(axis=0) & ~np.isclose(after, nodes[-1], rtol=1 / _NODES, atol=0)
        reasons: dict[int, dict[str, str]] = {index: {} for index in np.flatnonzero(is_sooner).tolist()}
        for size in (after, nodes[-1]):  # another companion may fail by the end
            for finding in companions.findings(self.at(size)):
                asks = finding.broken & is_sooner & (finding.severity is Severity.QUESTION)
                for index in np.flatnonzero(asks).tolist():
                    reasons[index].setdefault(finding.name, finding.text(after.shape, index))
        for index, texts in reasons.items():
            why = "; and further on, ".join(texts.values())
            self.warnings.append(f"the verdict is {judgement.UNDECIDED} from {self._show(after, index)}: {why}")
            if index in self.reasons:
                self.reasons[index] += f"; but {self.warnings[-1]}"

    def _ordered(self, *groups: Any) -> Array:
        first, last = SEARCHES[self.key]
        return np.sort(np.concatenate(groups), axis=0)[:: 1 if last > first else -1]

    def _show(self, size: Array, index: int) -> str:
        return f"{self.key} = {amount(float(f'{self.value(size)[index]:.4g}'), KEYS[self.key].unit)}"

    def _why_refused(self, size: Array, index: int) -> str:
        working = self.at(size)
        for finding in validity.findings(working):
            if finding.refuses(working) and np.broadcast_to(finding.broken, size.shape)[index]:
                return finding.message(working, size.shape, index)
        return ""

    def _because(self, size: Array, index: int) -> str:
        """The limit that ends the search at a value, without the digits that only say how narrowly it was passed."""
        working = self.at(size)
        for finding in validity.findings(working):
            if finding.check and finding.refuses(working) and np.broadcast_to(finding.broken, size.shape)[index]:
                return f": {finding.check.reached}"
        return ""

    def _warn(self, found: np.ndarray, value: Array, start: Array, outside: Array) -> None:
        for index in np.flatnonzero(found)[:1].tolist():
            if KEYS[self.key].role & Role.FLAW_SIZE and (because := self._because(outside, index)):
                self.warnings.append(f"the search starts at {self._show(start, index)}{because}")
        working = self.at(value)
        for finding in validity.findings(working):
            for index in np.flatnonzero(finding.broken & found)[:1].tolist():
                self.warnings.append(f"at the critical value, {finding.message(working, value.shape, index)}")
