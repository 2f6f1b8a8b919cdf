"""From a load's values in time to blocks of cycles, and from many blocks to few."""

import heapq
from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
import rainflow

from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.growth.integration import Index
from xlfad.growth.spectra import COUNT

Columns: TypeAlias = dict[str, Array]

_DIGITS = 12  # ranges that agree to so many digits of the greatest differ only by the rounding of a subtraction
_EXPONENTS = (3, 6)  # of the growth laws, far above the threshold and near it
_SHOWN = 4  # significant digits of a merged block's range


def count_cycles(values: Array) -> tuple[Array, Array]:
    """The ranges of a record that repeats, from the greatest down, and how often each occurs in one pass.

    The count is by ASTM E1049, 5.4.5. It starts and ends at the greatest value, so that every cycle is closed.

    >>> [column.tolist() for column in count_cycles(np.array([0.0, 5, 2, 4, 1]))]
    [[5.0, 2.0], [1.0, 1.0]]
    """
    if len(values) < 2 or values.min() == values.max():
        raise Refusal("the record has no cycles: it needs at least two readings that differ")
    top = int(values.argmax())
    turns = _turning_points(np.concatenate([values[top:], values[: top + 1]]))
    cycles = np.fromiter(((cycle[0], cycle[2]) for cycle in rainflow.extract_cycles(turns.tolist())), (float, 2))
    decimals = _DIGITS - int(np.ceil(np.log10(cycles[:, 0].max())))
    ranges, place = np.unique(cycles[:, 0].round(min(decimals, 300)), return_inverse=True)
    return ranges[::-1], np.bincount(place, cycles[:, 1]).astype(float)[::-1]


def _turning_points(values: Array) -> Array:
    """The peaks and valleys, with both ends. Most readings of a slow load are neither, and need not be counted."""
    values = values[np.concatenate([[True], values[1:] != values[:-1]])]
    rises = values[1:] > values[:-1]
    return values[np.concatenate([[True], rises[1:] != rises[:-1], [True]])]


def merged(spectrum: Mapping[str, Array], most: int) -> Columns:
    """A spectrum in at most so many blocks. Each merged block takes the greatest of its ranges, so none is lowered.

    Starting from one block, it always splits the block whose split takes away the most growth.

    >>> merged({"dPm": np.array([100.0, 99, 20, 10]), "count": np.array([1.0, 1, 50, 5])}, 2)["dPm"].tolist()
    [100.0, 20.0]
    """
    used = spectrum[COUNT] > 0
    counts, names = spectrum[COUNT][used], [name for name in spectrum if name != COUNT]
    ranges = np.column_stack([spectrum[name][used] for name in names])
    if len(counts) > most:
        blocks = _Splitting(ranges, counts).into(most)
        ranges = _rounded_up(np.array([ranges[block].max(axis=0) for block in blocks]))
        counts = np.array([counts[block].sum() for block in blocks])
        order = np.lexsort(ranges.T[::-1])[::-1]
        ranges, counts = ranges[order], counts[order]
    return {**dict(zip(names, ranges.T, strict=True)), COUNT: counts}


class _Splitting:
    def __init__(self, ranges: Array, counts: Array) -> None:
        self._ranges = ranges / np.maximum(ranges.max(axis=0), np.finfo(float).tiny)
        self._counts = counts / counts.max()
        self._totals = [self._counts @ self._ranges.sum(axis=1) ** m or 1.0 for m in _EXPONENTS]

    def into(self, most: int) -> list[Index]:
        """The rows of each block."""
        whole: list[Index] = []
        waiting: list[tuple[float, int, Index, int]] = []
        parts, made = [np.arange(len(self._counts))], 0
        while True:
            for rows in parts:
                if len(rows) == 1:
                    whole.append(rows)
                else:
                    saving, ordered, cut = self._best_split(rows)
                    heapq.heappush(waiting, (-saving, made := made + 1, ordered, cut))
            if len(whole) + len(waiting) == most:
                return whole + [entry[2] for entry in waiting]
            _, _, ordered, cut = heapq.heappop(waiting)
            parts = [ordered[:cut], ordered[cut:]]

    def _best_split(self, rows: Index) -> tuple[float, Index, int]:
        """The growth that it saves, the rows in the order of one range, and how many of them make the lower block."""
        splits = []
        for column in self._ranges[rows].T:
            ordered = rows[np.argsort(column, kind="stable")]
            lower, upper = self._growth(ordered), self._growth(ordered[::-1])[::-1]
            savings = lower[-1] - lower[:-1] - upper[1:]
            splits.append((float(savings.max()), ordered, int(savings.argmax()) + 1))
        return max(splits, key=lambda split: split[0])

    def _growth(self, rows: Index) -> Array:
        """Of the first row, the first two, and so on, each taken as one block."""
        greatest = np.maximum.accumulate(self._ranges[rows]).sum(axis=1)
        each = sum(greatest**m / total for m, total in zip(_EXPONENTS, self._totals, strict=True))
        return np.cumsum(self._counts[rows]) * each


def _rounded_up(ranges: Array) -> Array:
    scale = 10.0 ** (_SHOWN - np.ceil(np.log10(np.maximum(ranges, 1e-100))))
    return np.maximum(np.ceil(ranges * scale * (1 - 1e-14)) / scale, ranges)
