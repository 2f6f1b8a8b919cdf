"""A limit state in standard normal space: what every method works on."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlfad.base.arrays import Array

Mask: TypeAlias = NDArray[np.bool_]
Random: TypeAlias = np.random.RandomState

CHUNK = 16_384  # points in one call: memory stays flat, and the arrays stay in the processor's cache
_ONE_THREAD = 1 << 18  # multiplications, above which OpenBLAS shares a matrix product among its threads
_KEPT_BYTES = 24 << 20


def stream(seed: int) -> Random:
    """Random numbers that numpy promises never to change, which it does not promise for its newer Generator."""
    return np.random.RandomState(np.random.PCG64(seed))


def lengths(u: Array) -> Array:
    """The distance of each row from the origin."""
    return np.sqrt(np.einsum("ij,ij->i", u, u))


def product(points: Array, matrix: Array) -> Array:
    """`points @ matrix`, in blocks for one thread. On a busy machine, waiting for others takes several times longer."""
    rows, result = max(_ONE_THREAD // matrix.size, 1), np.empty((len(points), matrix.shape[1]))
    for start in range(0, len(points), rows):
        np.matmul(points[start : start + rows], matrix, out=result[start : start + rows])
    return result


class Space:
    """Points are rows of independent standard normal values. `quick` may give just the sign of `margin`, sooner."""

    def __init__(
        self, size: int, margin: Callable[[Array], Array], quick: Callable[[Array], Mask] | None = None
    ) -> None:
        self.size, self._margin, self._quick = size, margin, quick
        self.evaluations = 0
        # Once glibc has freed a block this large, it keeps the memory of one chunk's arrays for the next. Otherwise it
        # hands that back to the system each time, and a third of a Monte Carlo run goes in page faults.
        np.empty(_KEPT_BYTES, dtype=np.uint8)

    def margin(self, u: Array) -> Array:
        """The limit state, below zero for failure. A point that has no value has failed."""
        if len(u) > CHUNK:
            return np.concatenate([self.margin(u[start : start + CHUNK]) for start in range(0, len(u), CHUNK)])
        self.evaluations += len(u)
        g = self._margin(u) if len(u) else np.empty(0)
        return np.where(np.isnan(g), -np.inf, g)

    def fails(self, u: Array) -> Mask:
        """Which points fail."""
        if self._quick is None or not 0 < len(u) <= CHUNK:
            return self.margin(u) < 0
        self.evaluations += len(u)
        return self._quick(u)

    def draw(self, random: Random, count: int) -> Array:
        """Plain random points, stored so that each variable is contiguous."""
        return random.standard_normal((self.size, count)).T

    def opposite(self) -> "Space":
        """The space in which survival is the rare event."""
        return Space(self.size, lambda u: -np.nextafter(self.margin(u), np.inf), lambda u: ~self.fails(u))
