"""Integrating the growth of many flaws together, each with its own step.

A state has a row for the logarithm of each size and a last row for the cycles; its columns are flaws. The variable
of integration is the mean of those logarithms, because any one size may rest while another grows. The method is
Kutta's 3/8 rule with its embedded third-order estimate (Hairer, Nørsett and Wanner, section II.4). Its weights are
positive, and its estimate sees the jump in rate at a threshold wherever in the step that falls.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlfad.base.arrays import Array

Slope: TypeAlias = Callable[[Array], Array]  # for a flaw at rest: 0 for each size, and infinity for the cycles
Index: TypeAlias = NDArray[np.intp]

LONGEST = 0.2  # no step grows the flaw by more than 22 %
TOLERANCE = 1e-5  # of a step's estimated error, relative to the cycles so far
_OF_SIZES = 10  # times that for a size. A flaw tends to one shape whatever it starts with, so such an error fades
_EXACT = 1e-7  # so short a step is taken, whatever jump it holds
# A tip whose ΔK falls as it grows can stay at the threshold, starting and stopping without end. No step then meets the
# tolerance, but the errors do not add up. So after this many rejected steps, one of the given length is always taken.
_PATIENCE, _AT_THRESHOLD = 30, 3e-4
_SHORTEST = 1e-9


@dataclass(frozen=True)
class TakenSteps:
    """Steps that were taken, a column each. `flaw` says whose, and `nodes` holds both ends' states and slopes."""

    flaw: Index
    length: Array
    nodes: Array

    @classmethod
    def none(cls, state: Array) -> "TakenSteps":
        return cls(np.empty(0, np.intp), np.empty(0), np.empty((4, len(state), 0)))

    @classmethod
    def joined(cls, parts: Sequence["TakenSteps"]) -> "TakenSteps":
        return cls(*(np.concatenate([getattr(p, name) for p in parts], axis=-1) for name in cls.__annotations__))

    def __getitem__(self, index: Index | NDArray[np.bool_]) -> "TakenSteps":
        index = np.flatnonzero(index) if index.dtype == bool else index
        return TakenSteps(self.flaw.take(index), self.length.take(index), self.nodes.take(index, axis=-1))

    @property
    def start(self) -> Array:
        return self.nodes[0]

    @property
    def end(self) -> Array:
        return self.nodes[1]

    def at(self, share: Array) -> Array:
        """The state part of the way along each step, by Hermite's cubic. `share` may have rows of trials."""
        start, end, first, last = self.nodes if share.ndim < 2 else self.nodes[:, :, None]
        rise = end - start
        bow = (1 - share) * (self.length * first - rise) - share * (self.length * last - rise)
        return (1 - share) * start + share * (end + (1 - share) * bow)

    def cut(self, slope: Slope, share: Array) -> "TakenSteps":
        """Each step taken again, only part of the way. The sizes stay on the cubic, where their limits were found."""
        length = share * self.length
        end, last, _ = step(slope, self.start, self.nodes[2], length)
        end[:-1] = self.at(share)[:-1]
        return TakenSteps(self.flaw, length, np.stack([self.start, end, self.nodes[2], last]))


def step(slope: Slope, start: Array, first: Array, length: Array) -> tuple[Array, Array, Array]:
    """The state after one step, the slope there, and the estimate of its error."""
    second = slope(start + length / 3 * first)
    third = slope(start + length * (second - first / 3))
    fourth = slope(start + length * (first - second + third))
    end = start + length / 8 * (first + 3 * (second + third) + fourth)
    last = slope(end)
    return end, last, length / 24 * (first + 3 * (third + fourth - second) - 4 * last)


class March:
    """The flaws that are still growing. `fineness` = 2 halves every step."""

    def __init__(self, slope: Slope, state: Array, fineness: float = 1) -> None:
        self.flaw = np.arange(state.shape[1])
        self.state, self.first = state, slope(state)
        self.at_rest = np.isinf(self.first[-1])
        self._fineness = fineness
        self._length = np.where(np.isfinite(self.first).all(axis=0), LONGEST / fineness / 2, 0)
        self._rejected = np.zeros(len(self.flaw), dtype=np.intp)

    @property
    def stuck(self) -> NDArray[np.bool_]:
        """Where no step, however short, can be taken: the flaw is `at_rest`, or else it has no rate just ahead."""
        return self._length < _SHORTEST

    def keep(self, going: NDArray[np.bool_]) -> None:
        """Leave the others behind."""
        if not going.all():
            index = np.flatnonzero(going)
            for name in ("flaw", "state", "first", "at_rest", "_length", "_rejected"):
                setattr(self, name, getattr(self, name).take(index, axis=-1))

    def advance(self, slope: Slope) -> TakenSteps:
        """Try one step for every flaw, and return those that were accurate enough."""
        length, moving, hovers = self._length, ~self.stuck, self._rejected > _PATIENCE
        end, last, error = step(slope, self.state, self.first, length)
        error[-1] /= end[-1]
        error[:-1] /= _OF_SIZES
        excess = np.abs(error).max(axis=0) * (self._fineness**4 / TOLERANCE)
        least = np.where(hovers, _AT_THRESHOLD / self._fineness, _EXACT) * np.isfinite(excess)
        taken = ((excess <= 1) | (length <= least)) & moving
        steps = TakenSteps(self.flaw, length, np.stack([self.state, end, self.first, last]))
        self.state, self.first = np.where(taken, end, self.state), np.where(taken, last, self.first)
        self.at_rest = np.where(moving, np.isinf(end[-1] + last[-1]), self.at_rest)
        self._rejected += ~taken
        change = np.fmin(np.fmax(0.85 / np.sqrt(np.sqrt(excess)), 0.2), np.where(hovers, 1.3, 3))
        # A flaw that is closing in on its rest has steps below the least, and these must not be lengthened.
        self._length = (
            np.minimum(np.maximum(length * change, np.minimum(least, length)), LONGEST / self._fineness) * moving
        )
        return steps if taken.all() else steps[taken]
