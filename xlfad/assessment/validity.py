"""Checking a working against the limits of its inputs and of its solutions, element by element."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from xlfad.assessment.keys import KEYS, Role
from xlfad.assessment.layout import Check
from xlfad.assessment.plan import GIVEN, RESULTS
from xlfad.assessment.working import Working
from xlfad.base.arrays import Bools, Floats
from xlfad.base.measures import ROUNDING, Measure, amount
from xlfad.mechanics.declarations import Severity

_ENORMOUS = 1e150  # its square is still a number

Pick = Callable[[Floats], float]


@dataclass(frozen=True)
class Finding:
    """A limit that some elements break. `words` gets a function that picks one element's value out of any array."""

    name: str
    severity: Severity
    broken: Bools
    words: Callable[[Pick], str]
    check: Check | None = None

    def refuses(self, working: Working) -> bool:
        """Whether the elements that break it have no result."""
        if self.severity is Severity.RANGE:
            return "extrapolate" not in working.tags
        return self.severity is Severity.IMPOSSIBLE

    def text(self, shape: tuple[int, ...], index: int) -> str:
        """What is wrong with one element, by its flat index."""
        return self.words(lambda value: float(np.broadcast_to(value, shape).flat[index] if np.ndim(value) else value))

    def message(self, working: Working, shape: tuple[int, ...], index: int) -> str:
        """The refusal or warning for one element."""
        text = self.text(shape, index)
        return f"extrapolated: {text}" if self.severity is Severity.RANGE and not self.refuses(working) else text


@dataclass(frozen=True)
class Reading:
    """A check's value and bounds."""

    value: Floats
    low: float
    high: Floats
    applies: Bools
    broken: Bools


def read(check: Check, working: Working) -> Reading:
    """Evaluate one check. A value that is not a number breaks it."""
    limit = check.limit
    value = working.apply(limit.value_form, check.point)
    high = working.apply(limit.high_form, check.point) if callable(limit.high) else limit.high
    if limit.strict:
        within = (value > limit.low) & (value < high)
    elif limit.low == -math.inf:
        within = value <= high + ROUNDING
    else:
        within = (value >= limit.low - ROUNDING) & (value <= high + ROUNDING)
    if not limit.applies:
        return Reading(value, limit.low, high, np.True_, ~within)
    applies = working.apply(limit.applies_form, check.point)
    return Reading(value, limit.low, high, applies, applies & ~within)


def findings(working: Working, targets: tuple[str, ...] = RESULTS) -> list[Finding]:
    """Every limit behind these quantities that some element breaks, the gravest first."""
    with np.errstate(all="ignore"):
        return list(_findings(working, targets))


def broken(working: Working, severity: Severity, targets: tuple[str, ...] = RESULTS) -> Bools:
    """Where a solution's limit of this severity is broken. The inputs' own limits are not looked at."""
    with np.errstate(all="ignore"):
        return anywhere(read(check, working) for check in working.plan.checks_of(severity, targets))


def refused(working: Working, targets: tuple[str, ...] = RESULTS) -> Bools:
    """Where an assessment would be refused."""
    return anywhere(finding for finding in findings(working, targets) if finding.refuses(working))


def anywhere(found: Iterable[Finding | Reading]) -> Bools:
    """Where any of these is broken."""
    mask: Bools = np.False_
    for one in found:
        mask = mask | one.broken
    return mask


def of_checks(working: Working, checks: Iterable[Check]) -> Iterator[Finding]:
    """Those of these checks that some element breaks."""
    for check in checks:
        reading = read(check, working)
        if np.any(reading.broken):
            words = partial(_limit_words, check, reading, _operands(check, working))
            yield Finding(f"limit {check.name}", check.limit.severity, reading.broken, words, check)


def _findings(working: Working, targets: tuple[str, ...]) -> Iterator[Finding]:
    for name, key in KEYS.items():
        if key.measure and name in working.tags:
            value = working.values[name + GIVEN]
            outside = np.logical_not(key.measure.allows(value))
            if outside.any():
                yield Finding(name, Severity.IMPOSSIBLE, outside, partial(_input_words, name, key.measure, value))
    settled = working.plan.settled if "acceptable" in targets else ()
    yield from of_checks(working, (check for check in working.plan.checks(targets) if check.name not in settled))
    if targets == RESULTS:
        needs = working.plan.needs(RESULTS)
        at_points = [name for point, _ in working.plan.layout.flaw.points if (name := f"Kr_{point}") in needs]
        lost = np.logical_not(sum(working[name] for name in ("Lr", "Kr", "FAL", *at_points)) < _ENORMOUS)
        if lost.any():
            yield Finding(
                "finite",
                Severity.IMPOSSIBLE,
                lost,
                lambda _: "these inputs give no finite Lr and Kr; check their units",
            )


def _input_words(name: str, measure: Measure, value: Floats, pick: Pick) -> str:
    return measure.complaint(name, pick(value))


def _operands(check: Check, working: Working) -> list[tuple[str, Floats, str]]:
    """The name, value and unit of each quantity in a check's value."""
    found = []
    for argument in working.plan.program(check.limit.value_form, check.point).arguments:
        name = argument.removesuffix(GIVEN)
        unit = KEYS[name].unit if argument.endswith(GIVEN) else working.plan.nodes[name].row.unit
        is_sized = argument in KEYS and KEYS[argument].role & (Role.FLAW_SIZE | Role.FLAW_DETAIL)
        found.append((f"{name} with the allowance" if is_sized else name, working.values[argument], unit))
    return found


def _limit_words(check: Check, reading: Reading, operands: list[tuple[str, Floats, str]], pick: Pick) -> str:
    if check.limit.message:
        return check.limit.message
    value, high = pick(reading.value), pick(reading.high)
    side, bound = ("below", reading.low) if value <= reading.low else ("above", high)
    shown = next((f"{value:.{n}g}" for n in range(3, 16) if f"{value:.{n}g}" != f"{bound:.{n}g}"), f"{value:g}")
    shown = f"{float(shown):.15g}"
    side = "at" if value == bound else side
    text = f"{check.label} = {shown} is {side} {bound:.4g}, the limit of {check.limit.of}"
    if len(operands) > 1:
        text += f" ({', '.join(f'{name} = {amount(pick(value), unit)}' for name, value, unit in operands)})"
    return f"{text}; {check.limit.remedy}" if check.limit.remedy else text
