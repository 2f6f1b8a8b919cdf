"""The line of a case, and the sensitivity curves of a calculation sheet over ranges that suit the case."""

from functools import lru_cache

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.critical_value import search
from xlfad.assessment.plan import GIVEN
from xlfad.assessment.result import screen
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Floats
from xlfad.cells.cases import SheetCase

LINE_POINTS = 41  # evenly spaced positions that put one on every corner
POINTS = {"reserve": 21, "tolerable": 11}
_REACH = 1.5  # the reserve curve runs to this multiple of the flaw or of the critical flaw, whichever is larger
_SPAN = 4.0  # with no critical flaw it runs to this multiple; and the tolerable curve this far either side of c
_TRIALS = 400  # sizes tried, to find where the solutions are valid


def line_of(working: Working, position: Floats) -> tuple[Floats, Floats]:
    """Lr and Kr on a case's line, after its safety factor, at positions from 0 to 1 as FAD_LINE describes them."""
    at, cut_off, margin = np.round(position, 9), working["Lr_max"], working["safety_factor"]
    Lr = np.interp(at, [0, 0.5, 0.525, 0.975, 1], [0, 1, 1, cut_off, cut_off])
    given = {name: value for name, value in working.values.items() if name.endswith(GIVEN)}
    own = {"Lr": np.where(at == 0.5, 1 - 1e-15, Lr), "Lr_max": np.inf, "safety_factor" + GIVEN: 1.0}
    Kr = Working(working.plan, given | {name: np.asarray(value)[()] for name, value in own.items()})["FAL"]
    return Lr / margin, np.where(at <= 0.975, Kr, 0) / margin


@lru_cache(maxsize=64)
def reserve_curve(found: SheetCase) -> tuple[Array, Array]:
    """Sizes a, with the flaw's own and the critical one among them, and their reserve factors."""
    a = float(found.case.numbers["a"])
    critical = found.critical("a", False).values.item()
    marked = [a] if np.isnan(critical) else [a, critical]
    end = _SPAN * a if np.isnan(critical) else _REACH * max(marked)
    trials = np.union1d(np.linspace(0, end, _TRIALS + 1)[1:], marked)
    valid = trials[~np.broadcast_to(validity.refused(found.working.replace(a=trials)), trials.shape)]
    sizes = np.union1d(np.linspace(valid[0], valid[-1], POINTS["reserve"] - len(marked)), marked)
    return sizes, screen(**{**found.inputs, "a": sizes}).reserve_factor


@lru_cache(maxsize=64)
def tolerable_curve(found: SheetCase) -> tuple[Array, Array] | str:
    """Lengths c, with the flaw's own among them, and their critical depths; or why there are none."""
    if "c" not in found.layout.keys:
        return f"the {found.case.flaw} flaw has no length c"
    c = float(found.case.numbers["c"])
    trials = np.geomspace(c, _SPAN * c, _TRIALS)
    # A longer flaw may need to be deeper to stay within the limits of a/c, so try it at both depths.
    same_depth = found.working.replace(c=trials)
    same_shape = same_depth.replace(a=found.case.numbers["a"] * trials / c)
    valid = np.broadcast_to(np.logical_not(validity.refused(same_depth) & validity.refused(same_shape)), trials.shape)
    half = POINTS["tolerable"] // 2 + 1
    lengths = np.union1d(np.geomspace(c / _SPAN, c, half), np.geomspace(c, trials[valid][-1], half))
    curve = search("a", {**found.inputs, "c": lengths})
    known = np.flatnonzero(np.isfinite(curve.values))
    if not known.size:
        return curve.reasons[int(np.argmin(np.abs(lengths - c)))]
    kept = slice(known[0], known[-1] + 1)
    return lengths[kept], curve.values[kept]
