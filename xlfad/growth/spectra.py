"""A table of blocks of cycles."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlfad.assessment.keys import KEYS, RANGES
from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, nearest, quoted
from xlfad.base.measures import Measure, as_floats

COUNT = "count"
COLUMNS = ("dPm", "dPb", COUNT)  # of a table without headings
MOST_BLOCKS = 10_000
_FEW = 16  # blocks, whose rates are as quickly found one by one
_REMEMBERED = 64
MEASURES = {
    **{name: measure for name in RANGES if (measure := KEYS[name].measure)},
    COUNT: Measure("Cycles in the block", low=0),
}


class Levels:
    """Many blocks of one load, as rising fractions of the greatest range, with the share of the cycles at each.

    A growth law is made of power laws, so its mean rate follows from running sums, however many blocks there are.
    """

    def __init__(self, ranges: Array, shares: Array) -> None:
        order = np.argsort(ranges)
        self.fractions, self.shares = ranges[order] / ranges.max(), shares[order]
        self._sums: dict[float, Array] = {}

    def moment(self, m: Floats, low: Floats, high: Floats) -> Floats:
        """The sum of share × fraction^m over the fractions above `low`, up to `high`."""
        first, last = (np.searchsorted(self.fractions, end, side="right") for end in (low, high))
        if not np.ndim(m):
            sums = self._running(float(m))
            return sums[last] - sums[first]
        m, first, last = np.broadcast_arrays(m, first, last)
        moments = np.empty(m.shape)
        for one in np.unique(m).tolist():
            sums, own = self._running(one), m == one
            moments[own] = sums[last[own]] - sums[first[own]]
        return moments

    def _running(self, m: float) -> Array:
        sums = self._sums.get(m)
        if sums is None:
            sums = np.concatenate([[0], np.cumsum(self.shares * self.fractions**m)])
            if len(self._sums) < _REMEMBERED:
                self._sums[m] = sums
        return sums


@dataclass(frozen=True)
class Blocks:
    """Ranges by their keys, and the share of all cycles that each block has. Each is a column, with a row a block.

    `total` is the sum of the counts: the cycles of one pass. Many blocks of one load are held as their `levels`, and
    then the only row is the greatest block.
    """

    ranges: dict[str, Array]
    shares: Array
    total: float
    levels: Levels | None = None

    @classmethod
    def of(cls, spectrum: Any, most: float = MOST_BLOCKS) -> "Blocks":
        """From rows of dPm, dPb and count, or from columns by name.

        >>> Blocks.of([(120, 0, 1), (60, 0, 3)]).shares.tolist()
        [[0.25], [0.75]]
        """
        columns = _checked(spectrum if isinstance(spectrum, Mapping) else _by_name(spectrum), most)
        counts = columns.pop(COUNT)
        used = counts > 0
        if not used.any():
            raise Refusal("spectrum has no cycles: no count is above 0")
        shares = counts[used] / counts.max()
        ranges = {name: column[used, None] for name, column in columns.items()}
        shares, total = shares / shares.sum(), sum(counts.tolist())
        varying = [column for column in ranges.values() if column.any()]
        if len(shares) > _FEW and len(varying) == 1:
            greatest = {name: column.max(keepdims=True) for name, column in ranges.items()}
            return cls(greatest, np.ones((1, 1)), total, Levels(varying[0][:, 0], shares))
        return cls(ranges, shares[:, None], total)


def _by_name(rows: Any) -> dict[str, Array]:
    table = as_floats("spectrum", rows)
    if table.ndim != 2 or table.shape[1] != len(COLUMNS):
        raise Refusal(f"spectrum must have rows of three numbers, which are {', '.join(COLUMNS)}, or named columns")
    return dict(zip(COLUMNS, table.T, strict=True))


def _checked(columns: Mapping[str, Any], most: float) -> dict[str, Array]:
    for name in columns:
        if name not in MEASURES:
            raise Refusal(f"{quoted(name)} is not a column of spectrum; the nearest is {nearest(str(name), MEASURES)}")
    if COUNT not in columns or len(columns) < 2:
        raise Refusal(f"spectrum needs the column {COUNT}, and one or more of {', '.join(RANGES)}")
    checked = {name: MEASURES[name].check(f"{name} in spectrum", column) for name, column in columns.items()}
    if any(column.ndim != 1 or column.shape != checked[COUNT].shape for column in checked.values()):
        raise Refusal("the columns of spectrum must be lists of equal length")
    if len(checked[COUNT]) > most:
        raise Refusal(
            f"spectrum has {len(checked[COUNT])} blocks, above the limit of {most}; merge blocks of similar range, "
            "rounding the range up"
        )
    return checked
