"""The largest initial flaw that lasts the cycles that are asked for."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from xlfad.assessment.judgement import UNDECIDED
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.base.measures import amount
from xlfad.base.roots import first_crossing
from xlfad.growth.course import Course, course_of
from xlfad.growth.cycling import LASTING, Cycling, Stop
from xlfad.growth.doubts import doubted
from xlfad.growth.fatigue_case import resized

_SIZES = np.geomspace(0.01, 1e5, 170)  # mm, and 10 % apart
_HALVINGS = 8  # of that step, for the size from which a companion fails
ABOUT = "for the tolerable flaw"  # how each of its warnings starts
_FAILS = (Stop.FAILURE, Stop.BREAKTHROUGH, Stop.SIZE)


class Tolerable(NamedTuple):
    """Factors on a flaw's entered sizes: up to `lasts` it lasts, and from `doubted` on a companion does not.

    If every companion lasts as far as the flaw does, the two are equal. `notes` are about the search, and not the flaw.
    """

    lasts: float
    doubted: float
    warnings: list[str]
    notes: list[str]


def tolerable_scale(flaw: Cycling) -> Tolerable:
    """Search one flaw's sizes, from the smallest on. The result is the standard's, and the companions only warn."""
    name = flaw.tips[0].size

    def scaled(scale: Array) -> Cycling:
        flat = scale.item() if scale.size == 1 else scale.reshape(-1)
        return resized(flaw, scale.size, {**flaw.numbers, **{t.size: flaw.numbers[t.size] * flat for t in flaw.tips}})

    def each(read: Callable[[Course], np.ndarray], scale: Array) -> np.ndarray:
        parts = scaled(scale).parts(np.arange(scale.size))
        return np.concatenate([read(course_of(part)) for _, part in parts]).reshape(scale.shape)

    def stop(scale: Array) -> np.ndarray:
        found = each(lambda course: course.stop, scale)
        if (found == Stop.UNSETTLED).any():
            raise Refusal("no tolerable flaw: the integration of a trial flaw's growth did not converge")
        return found

    def shown(scale: float) -> str:
        return f"{name} = {amount(float(f'{scale * flaw.numbers[name]:.4g}'), 'mm')}"

    def limit(scale: Array) -> str:
        return course_of(scaled(scale)).limits_reached()[0]

    scales = np.union1d(_SIZES / flaw.numbers[name], [1.0])
    stops = stop(scales)
    known = np.flatnonzero(stops != Stop.RANGE)
    if not known.size:
        raise Refusal(
            "no tolerable flaw: every size outgrows a solution's range before the required life; for this flaw, "
            f"{limit(np.ones(1))}"
        )
    first = int(known[0])
    if stops[first] in _FAILS:
        raise Refusal(
            f"no tolerable flaw: even the smallest that can be assessed, {shown(scales[first])}, does not last"
        )
    ends = first + np.flatnonzero(~np.isin(stops[first:], LASTING))
    if not ends.size:
        raise Refusal(f"there is no largest flaw that lasts: every size lasts, up to {shown(scales[-1])}")
    bracket = scales[ends[0] - 1 : ends[0] + 1, None]
    before, after = first_crossing(lambda scale: ~np.isin(stop(scale), LASTING), bracket)
    warnings, notes = [], []
    if first:
        notes.append(f"the search starts at {shown(scales[first])}; for a smaller flaw {limit(scales[[first - 1]])}")
    if stop(after)[0] == Stop.RANGE:
        warnings.append(f"a larger flaw than {shown(before[0])} may last too, but cannot be checked: {limit(after)}")
    from_size, lasting = before, np.append(scales[first : ends[0]], before)[:, None]
    if (is_doubted := each(doubted, lasting)).any():
        bracket = lasting[max(is_doubted.argmax() - 1, 0) : is_doubted.argmax() + 1]
        sound, from_size = first_crossing(partial(each, doubted), bracket, _HALVINGS)
        warnings.append(f"the verdict is {UNDECIDED} from {shown(sound[0])}")
    return Tolerable(float(before[0]), float(from_size[0]), warnings, notes)
