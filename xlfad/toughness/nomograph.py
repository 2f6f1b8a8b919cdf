"""β0 from points that the user has read off one of ISO 27306's nomographs (Figures 7 to 10)."""

from itertools import pairwise

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import ROUNDING, position
from xlfad.base.ranges import refuse_where
from xlfad.toughness.inputs import checked, column

COLUMNS = ("m", "RY", "beta0")


def beta0_from_table(table: object, m: Floats, RY: Floats) -> Floats:
    """β0, interpolated linearly in rows of m, RY and β0. The rows may be in any order; nothing is extrapolated.

    >>> round(float(beta0_from_table([(20, 0.82, 0.074), (36, 0.82, 0.040)], 28, 0.82)), 3)  # halfway
    0.057
    """
    points = _points(table)
    shapes, ratios = checked(m=m, RY=RY)
    found = np.empty(shapes.shape)
    for index, (shape, ratio) in enumerate(zip(shapes.flat, ratios.flat, strict=True)):
        # The nomographs are drawn both ways: curves against RY for each m, and against m for each RY.
        value = _across(points, shape, ratio)
        if value is None:
            value = _across(points[:, [1, 0, 2]], ratio, shape)
        if value is None:
            low, high = points.min(axis=0), points.max(axis=0)
            raise Refusal(
                f"the table's points do not surround m = {shape:g}, RY = {ratio:.6g}, and β0 is not extrapolated; "
                f"it has m from {low[0]:g} to {high[0]:g} and RY from {low[1]:g} to {high[1]:g}"
                f"{position(index, found.size)}"
            )
        found.flat[index] = value
    return found[()]


def _points(table: object) -> Array:
    cells = np.asarray(table, dtype=object)
    if cells.ndim != 2 or cells.shape[1] != len(COLUMNS):
        raise Refusal("table must have three columns: m, RY and β0")
    rows = np.column_stack([column(name, cells[:, index]) for index, name in enumerate(COLUMNS)])
    blank = np.isnan(rows)
    refuse_where(
        blank.any(axis=1) & ~blank.all(axis=1), lambda i: f"a row of the table has no {COLUMNS[int(blank[i].argmax())]}"
    )
    points = np.unique(rows[~blank.any(axis=1)], axis=0)
    if not points.size:
        raise Refusal("the table of β0 is empty; read its points from the nomograph in ISO 27306")
    for (m, RY, one), following in pairwise(points):
        if (m, RY) == tuple(following[:2]):
            raise Refusal(
                f"the table gives β0 = {one:g} and also {following[2]:g} at m = {m:g}, RY = {RY:g}; keep one reading"
            )
    return points


def _across(points: Array, x: float, y: float) -> float | None:
    """Interpolate in y along each curve of constant x that reaches it, and then in x."""
    reached = {}
    for level in np.unique(points[:, 0]).tolist():
        curve = points[points[:, 0] == level]
        curve = curve[np.argsort(curve[:, 1])]
        if _spans(curve[0, 1], curve[-1, 1], y):
            reached[level] = np.interp(y, curve[:, 1], curve[:, 2])
    if not reached or not _spans(min(reached), max(reached), x):
        return None
    return float(np.interp(x, list(reached), list(reached.values())))


def _spans(low: float, high: float, value: float) -> bool:
    return low * (1 - ROUNDING) <= value <= high * (1 + ROUNDING)
