"""Searching for a root: of a condition, for many cases at once, or of one function whose sign changes.

Importing scipy.optimize would take longer than a whole sheet takes to calculate.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from xlfad.base.arrays import Array, Bools
from xlfad.base.errors import Refusal

_BLOCK = 32_768  # values in one call, so that they stay in the processor's cache
_BITS = 24  # the bracket is narrowed to 2^-24 of the space between two nodes
_INSET = 0.02  # share of a bracket at each end in which no trial is made, so that the far end moves too
_PRECISION = 1e-15  # share of the first bracket to which `root` narrows it


def first_crossing(stops: Callable[[Array], Bools], nodes: Array, halvings: int = _BITS) -> tuple[Array, Array]:
    """The last value that passes and the first that stops, for each column of `nodes`, searched in row order.

    Where the first node stops, both are that node. Where none does, both are the last.

    >>> nodes = np.linspace(0, 10, 21)[:, None]
    >>> float(first_crossing(lambda x: np.sin(x) > 0.5, nodes)[1][0].round(6))  # π/6, not 13π/6
    0.523599
    """
    before, after = _bracket(_evaluate(stops, nodes), nodes)
    bits = 8 if before.size <= 4 else 4 if before.size <= 128 else 1
    shares = (np.arange(1, 2**bits) / 2**bits).reshape(-1, *[1] * before.ndim)
    for _ in range(-(-halvings // bits)):
        inner = before + (after - before) * shares
        hit = _evaluate(stops, inner)
        if bits == 1:
            before, after = np.where(hit[0], before, inner[0]), np.where(hit[0], inner[0], after)
        else:
            ends = np.ones((1, *before.shape), dtype=bool)
            before, after = _bracket(np.concatenate([~ends, hit, ends]), np.concatenate([[before], inner, [after]]))
    return before, after


def narrow(
    falling: Callable[[float], float], low: float, high: float, width: float, close: float = 0.0
) -> tuple[float, float]:
    """Close in on the zero of a function that is not negative at `low` and is negative at `high`, and stays so.

    It ends when the two are within `width`, or the function at `low` is within `close` of zero. The function may be
    infinite or jump. The method is false position, with a halving whenever one end has stood still twice.
    """
    above, below = _known(falling, low), _known(falling, high)
    repeats, last = 0, None
    while high - low > width and above > close:
        share = (above - close / 2) / (above - below) if math.isfinite(above - below) and repeats < 2 else 0.5
        x = low + (high - low) * min(max(share, _INSET), 1 - _INSET)
        if not low < x < high and not low < (x := (low + high) / 2) < high:  # there is no number between them
            break
        value = _known(falling, x)
        if holds := value >= 0:
            low, above = x, value
        else:
            high, below = x, value
        repeats, last = repeats + 1 if holds == last else 0, holds
    return low, high


def root(falling: Callable[[float], float], low: float, high: float, width: float | None = None) -> float:
    """Where a falling function passes zero, or the nearer end if it does not. Without `width`, to full precision.

    >>> round(root(math.cos, 0, 3), 12)  # π/2
    1.570796326795
    """
    falling = cache(falling)
    if _known(falling, high) >= 0:
        return high
    return narrow(falling, low, high, _PRECISION * (high - low) if width is None else width)[0]


def _known(function: Callable[[float], float], x: float) -> float:
    value = float(function(x))
    if math.isnan(value):
        raise Refusal(f"a search for a root did not converge: its equation has no value at {x:g}")
    return value


def _evaluate(stops: Callable[[Array], Bools], nodes: Array) -> np.ndarray:
    rows = max(1, _BLOCK // max(1, nodes[0].size))
    blocks = (nodes[start : start + rows] for start in range(0, len(nodes), rows))
    return np.concatenate([np.broadcast_to(stops(block), block.shape) for block in blocks])


def _bracket(hit: np.ndarray, nodes: Array) -> tuple[Array, Array]:
    found = hit.any(axis=0)
    first = np.where(found, hit.argmax(axis=0), len(nodes) - 1)
    previous = np.where(found, np.maximum(first - 1, 0), first)
    return np.take_along_axis(nodes, previous[None], 0)[0], np.take_along_axis(nodes, first[None], 0)[0]
