"""A table of blocks of cycles."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from xlfad.assessment.keys import KEYS, RANGES
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, nearest, quoted
from xlfad.base.measures import Measure, as_floats

COUNT = "count"
COLUMNS = ("dPm", "dPb", COUNT)  # of a table without headings
MOST_BLOCKS = 10_000
MEASURES = {
    **{name: measure for name in RANGES if (measure := KEYS[name].measure)},
    COUNT: Measure("Cycles in the block", low=0),
}


@dataclass(frozen=True)
class Blocks:
    """Ranges by their keys, and the share of all cycles that each block has. Each is a column, with a row a block."""

    ranges: dict[str, Array]
    shares: Array

    @classmethod
    def of(cls, spectrum: Any) -> "Blocks":
        """From rows of dPm, dPb and count, or from columns by name.

        >>> Blocks.of([(120, 0, 1), (60, 0, 3)]).shares.tolist()
        [[0.25], [0.75]]
        """
        columns = _checked(spectrum if isinstance(spectrum, Mapping) else _by_name(spectrum))
        counts = columns.pop(COUNT)
        used = counts > 0
        if not used.any():
            raise Refusal("spectrum has no cycles: no count is above 0")
        shares = counts[used] / counts.max()
        return cls({name: column[used, None] for name, column in columns.items()}, shares[:, None] / shares.sum())


def _by_name(rows: Any) -> dict[str, Array]:
    table = as_floats("spectrum", rows)
    if table.ndim != 2 or table.shape[1] != len(COLUMNS):
        raise Refusal(f"spectrum must have rows of three numbers, which are {', '.join(COLUMNS)}, or named columns")
    return dict(zip(COLUMNS, table.T, strict=True))


def _checked(columns: Mapping[str, Any]) -> dict[str, Array]:
    for name in columns:
        if name not in MEASURES:
            raise Refusal(f"{quoted(name)} is not a column of spectrum; the nearest is {nearest(str(name), MEASURES)}")
    if COUNT not in columns or len(columns) < 2:
        raise Refusal(f"spectrum needs the column {COUNT}, and one or more of {', '.join(RANGES)}")
    checked = {name: MEASURES[name].check(f"{name} in spectrum", column) for name, column in columns.items()}
    if any(column.ndim != 1 or column.shape != checked[COUNT].shape for column in checked.values()):
        raise Refusal("the columns of spectrum must be lists of equal length")
    if len(checked[COUNT]) > MOST_BLOCKS:
        raise Refusal(
            f"spectrum has {len(checked[COUNT])} blocks, above the limit of {MOST_BLOCKS}; gather them in bins"
        )
    return checked
