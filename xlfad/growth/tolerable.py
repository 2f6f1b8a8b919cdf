"""The largest initial flaw that lasts the cycles that are asked for."""

from dataclasses import replace

import numpy as np

from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.base.measures import amount
from xlfad.base.roots import first_crossing
from xlfad.growth import sizes
from xlfad.growth.cycling import Cycling, Stop
from xlfad.growth.fatigue_case import law_of
from xlfad.growth.path import grow

_SIZES = np.geomspace(0.01, 1e5, 170)  # mm, and 10 % apart
ABOUT = "for the tolerable flaw"  # how each of its warnings starts
_LASTS = (Stop.CYCLES, Stop.REST)
_FAILS = (Stop.FAILURE, Stop.BREAKTHROUGH, Stop.SIZE)


def tolerable_scale(flaw: Cycling) -> tuple[float, list[str]]:
    """The factor on one flaw's entered sizes up to which it lasts, from the smallest size on; and the warnings."""
    name = flaw.tips[0].size

    def scaled(scale: Array) -> Cycling:
        resized = {tip.size: flaw.numbers[tip.size] * scale.reshape(-1) for tip in flaw.tips}
        numbers = {**flaw.numbers, **resized}
        return replace(flaw, count=scale.size, numbers=numbers, law=law_of(flaw.case, numbers))

    def stop(scale: Array) -> np.ndarray:
        found = np.concatenate([grow(part).stop for _, part in scaled(scale).parts(np.arange(scale.size))])
        if (found == Stop.UNSETTLED).any():
            raise Refusal("no tolerable flaw: the integration of a trial flaw's growth did not converge")
        return found.reshape(scale.shape)

    def shown(scale: float) -> str:
        return f"{name} = {amount(float(f'{scale * flaw.numbers[name]:.4g}'), 'mm')}"

    def limit(scale: Array) -> str:
        trial = scaled(scale)
        return sizes.limits_reached(trial.peak_at(grow(trial).beyond), 1)[0]

    scales = np.union1d(_SIZES / flaw.numbers[name], [1.0])
    stops = stop(scales)
    known = np.flatnonzero(stops != Stop.RANGE)
    if not known.size:
        raise Refusal(f"no tolerable flaw: at every size a solution's range ends first; here, {limit(np.ones(1))}")
    first = int(known[0])
    if stops[first] in _FAILS:
        raise Refusal(f"no tolerable flaw: even {shown(scales[first])}, where the search starts, does not last")
    ends = first + np.flatnonzero(~np.isin(stops[first:], _LASTS))
    if not ends.size:
        raise Refusal(f"no tolerable flaw: even {shown(scales[-1])}, where the search ends, lasts")
    bracket = scales[ends[0] - 1 : ends[0] + 1, None]
    before, after = first_crossing(lambda scale: ~np.isin(stop(scale), _LASTS), bracket)
    warnings = []
    if first:
        warnings.append(f"the search starts at {shown(scales[first])}; for a smaller flaw {limit(scales[[first - 1]])}")
    if stop(after)[0] == Stop.RANGE:
        warnings.append(f"a larger flaw than {shown(before[0])} may last too, but is not followed: {limit(after)}")
    return float(before[0]), warnings
