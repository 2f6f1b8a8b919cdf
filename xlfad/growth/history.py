"""One flaw's growth as a table that a checker can repeat."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from xlfad.assessment.keys import KEYS, PRIMARY_LOADS, RANGES
from xlfad.assessment.plan import GIVEN, Plan
from xlfad.base.arrays import Array
from xlfad.growth.course import Course, Leg
from xlfad.growth.cycling import SMALL_LOAD

History: TypeAlias = dict[str, Array]

ROWS = 41
EMBEDDED_ROWS = 14  # of those, for a flaw that goes on as a surface flaw


def history(course: Course) -> History:
    """`cycles`; for each size `a` or `c`, itself, `dK_a` and `rate_a`; and `Lr`, `Kr` and `FAL` under the peak load.

    For a spectrum ΔK is that of the greatest block, or of the range as entered, and the rate is the mean of all cycles.
    A flaw that has grown through to a face has two rows at those cycles, and a last column `p` that is 0 from then on.
    """
    first, *later = course.legs
    if not later:
        return _stages(first, ROWS)
    embedded, opened = _stages(first, EMBEDDED_ROWS, "p"), _stages(later[0], ROWS - EMBEDDED_ROWS)
    opened["p"] = np.zeros(ROWS - EMBEDDED_ROWS)
    return {name: np.concatenate([embedded[name], opened[name]]) for name in embedded}


@np.errstate(all="ignore")
def _stages(leg: Leg, count: int, *more: str) -> History:
    flaw, path = leg.flaws, leg.path
    state = path.states(0, count)
    state[:, -1] = path.end[:, 0]  # a flaw at rest stays as it is until then
    rows = flaw.taken(np.zeros(count, dtype=np.intp))
    peak, ranges = rows.peak_at(state), rows.grown(rows.ranges, state)
    names = [tip.size for tip in flaw.tips]
    columns = {
        "cycles": state[-1],
        **{name: peak[name] for name in names},
        **{f"dK_{name}": dK for name, dK in zip(names, rows.greatest_dK(ranges), strict=True)},
        **{f"rate_{name}": rate for name, rate in zip(names, rows.rates(ranges), strict=True)},
        **{name: peak[name] for name in ("Lr", "Kr", "FAL", *more)},
    }
    return {name: np.broadcast_to(column, count).astype(float) for name, column in columns.items()}


def behind_dK(leg: Leg) -> tuple[Plan, tuple[str, ...], Callable[[str], Array]]:
    """The plan of ΔK, its rows at the tips, and any row's values at the start and at the end.

    They are for the block that is greatest at the start.
    """
    flaw, path = leg.flaws, leg.path
    ends = flaw.taken(np.zeros(2, dtype=np.intp))
    with np.errstate(all="ignore"):
        ranges = ends.grown(ends.ranges, np.concatenate([path.start, path.end], axis=1))
    plan, shape = ranges.plan, (len(flaw.blocks.shares) if flaw.blocks else 1, 2)
    targets = tuple(tip.row("Kp") for tip in flaw.tips)
    block = np.broadcast_to(ranges[targets[0]], shape)[:, 0].argmax()
    loads = {load + GIVEN for load in PRIMARY_LOADS}

    def values(resolved: str) -> Array:
        node = plan.nodes.get(resolved)
        is_load = bool(node.row.unit) and not node.needs.isdisjoint(loads) if node else resolved in loads
        found: Array = np.broadcast_to(ranges[resolved], shape)[block] / (SMALL_LOAD if is_load else 1)
        return found

    return plan, targets, values


def working_of_dK(leg: Leg) -> Iterator[tuple[str, str, str, str, float, float]]:
    """The rows behind ΔK as a sheet of format 2 prints them. Those that are 0 are left out.

    Each is its name, description, equation and unit, and its values at the start and at the end.
    """
    plan, targets, values = behind_dK(leg)
    needs = plan.needs(targets)
    for name, load in RANGES.items():
        if load in plan.tags:
            value = float(values(load + GIVEN)[0])
            yield load, KEYS[name].description, f"{name} as entered", KEYS[name].unit, value, value
    for node in (plan.nodes[name] for name in plan.layout.rows if name in needs):
        row, (start, end) = node.row, values(node.row.name).tolist()
        if start or end:
            yield row.name, row.description, plan.equation(node), row.unit, start, end
