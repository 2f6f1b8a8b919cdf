"""One flaw's growth as a table that a checker can repeat."""

from typing import TypeAlias

import numpy as np

from xlfad.base.arrays import Array
from xlfad.growth.cycling import Cycling
from xlfad.growth.path import Path

History: TypeAlias = dict[str, Array]

ROWS = 41


@np.errstate(all="ignore")
def history(flaw: Cycling, path: Path) -> History:
    """`cycles`; for each size `a` or `c`, itself, `dK_a` and `rate_a`; and `Lr`, `Kr` and `FAL` under the peak load.

    For a spectrum ΔK is that of the greatest block, or of the range as entered, and the rate is the mean of all cycles.
    """
    state = path.states(0, ROWS)
    state[:, -1] = path.end[:, 0]  # a flaw at rest stays as it is until then
    rows = flaw.taken(np.zeros(ROWS, dtype=np.intp))
    peak, ranges = rows.peak_at(state), rows.grown(rows.ranges, state)
    names = [tip.size for tip in flaw.tips]
    columns = {
        "cycles": state[-1],
        **{name: peak[name] for name in names},
        **{f"dK_{name}": dK for name, dK in zip(names, rows.greatest_dK(ranges), strict=True)},
        **{f"rate_{name}": rate for name, rate in zip(names, rows.rates(ranges), strict=True)},
        **{name: peak[name] for name in ("Lr", "Kr", "FAL")},
    }
    return {name: np.broadcast_to(column, ROWS).astype(float) for name, column in columns.items()}
