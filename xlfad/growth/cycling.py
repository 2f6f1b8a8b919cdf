"""Flaws under their ranges of load: how fast each tip grows, and what stops it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlfad.assessment.case import Case
from xlfad.assessment.keys import RANGES
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Bools, Floats
from xlfad.base.measures import amount
from xlfad.growth import laws, sizes
from xlfad.growth.integration import Index
from xlfad.growth.laws import Law, Stage
from xlfad.growth.spectra import Blocks
from xlfad.mechanics.declarations import Tip

ENDLESS = 1e12  # cycles: the longest life that is reported, because a cell cannot hold infinity
# ΔK is the assessment's Kp with the ranges as its loads, scaled down by this and up again. So whatever a load itself
# relieves, such as the bending of a misaligned joint that tension straightens, counts in full at every part of a cycle.
SMALL_LOAD = 2.0**-100
_TOGETHER = 16_384  # flaws times blocks that are grown at once: memory stays flat, and each call has enough to do
_FEWEST_TOGETHER = 64


class Stop(IntEnum):
    """Why growth ended. Where several reasons hold, the last of these is given."""

    NONE = 0
    CYCLES = 1
    SIZE = 2
    FAILURE = 3
    RANGE = 4
    BREAKTHROUGH = 5
    REST = 6
    UNSETTLED = 7


LASTING = (Stop.CYCLES, Stop.REST)


def required_cycles(numbers: Mapping[str, Any]) -> Floats | None:
    """The life that a case requires, before any factor."""
    if "required_years" in numbers:
        return numbers["required_years"] * numbers["cycles_per_year"]
    return numbers.get("cycles")


@dataclass(frozen=True)
class Cycling:
    """`count` flaws. Each of `numbers`, `factor` and the law's constants is one number for all, or a vector.

    `case` has the peak loads, and `range_case` the same options with a load for each range. `factor` multiplies ΔK.
    A state is as `xlfad.growth.integration` describes, and its sizes are the assessed ones. `elapsed` are the cycles
    that have passed before the start.
    """

    case: Case
    range_case: Case
    blocks: Blocks | None
    count: int
    numbers: Mapping[str, Any]
    law: Law
    factor: Any = 1.0
    elapsed: Any = 0.0

    def taken(self, index: Index) -> "Cycling":
        """These flaws, in this order."""
        if self.count == 1:
            return self if len(index) == 1 else replace(self, count=len(index))

        def pick(value: Any) -> Any:
            return value[index[0] if len(index) == 1 else index] if np.ndim(value) else value

        stages = tuple(Stage(*map(pick, stage)) for stage in self.law.stages)
        law = Law(stages, pick(self.law.threshold), self.law.curve)
        numbers = {name: pick(value) for name, value in self.numbers.items()}
        return replace(
            self, count=len(index), numbers=numbers, law=law, factor=pick(self.factor), elapsed=pick(self.elapsed)
        )

    def parts(self, index: Index) -> Iterator[tuple[Index, "Cycling"]]:
        """These flaws, as many at a time as is quickest."""
        size = max(_TOGETHER // (len(self.blocks.shares) if self.blocks else 1), _FEWEST_TOGETHER)
        for part in np.array_split(index, -(-len(index) // size)) if len(index) else ():
            yield part, self.taken(part)

    @cached_property
    def peak(self) -> Working:
        """The working of the flaws as they start."""
        return Working.of(self.case, self.numbers)

    @cached_property
    def ranges(self) -> Working:
        """The same under the ranges times `SMALL_LOAD`, with a row for each block."""
        given = self.blocks.ranges if self.blocks else self.numbers
        loads = {load: SMALL_LOAD * given[name] for name, load in RANGES.items() if name in given}
        others = {name: value for name, value in self.numbers.items() if name in self.range_case.numbers}
        working = Working.of(self.range_case, others | loads)
        for name in sizes.fixed_rows(working.plan):
            working[name]  # calculated once, and kept as the flaws grow
        return working

    @cached_property
    def tips(self) -> tuple[Tip, ...]:
        return sizes.tips_of(self.peak)

    @cached_property
    def required(self) -> Floats | None:
        """The cycles that are required, times `life_factor`."""
        cycles = required_cycles(self.numbers)
        return None if cycles is None else cycles * self.numbers.get("life_factor", 1.0)

    @property
    def cycles(self) -> Floats:
        """The cycles for which the flaws are followed."""
        return ENDLESS if self.required is None else self.required

    @cached_property
    def start(self) -> Array:
        state = np.full((len(self.tips) + 1, self.count), self.elapsed)
        with np.errstate(all="ignore"):
            for row, (_, logarithm) in enumerate(self._sizes):
                state[row] = logarithm
        return state

    @cached_property
    def _sizes(self) -> list[tuple[Floats, Floats]]:
        """Each size at the start, with its logarithm."""
        return [(self.peak[tip.size], np.log(self.peak[tip.size])) for tip in self.tips]

    def grown(self, working: Working, state: Array) -> Working:
        """`peak` or `ranges` in a state."""
        extensions = [size * np.expm1(now - start) for now, (size, start) in zip(state, self._sizes, strict=False)]
        return sizes.extended(working, extensions)

    def peak_at(self, state: Array) -> Working:
        return self.grown(self.peak, state)

    def dK(self, ranges: Working) -> list[Floats]:
        """ΔK at each tip, with a row for each block."""
        return [ranges[tip.row("Kp")] * (self.factor / SMALL_LOAD) for tip in self.tips]

    def greatest_dK(self, ranges: Working) -> list[Floats]:
        """ΔK at each tip, of whichever block has the greatest."""
        return [np.max(dK, axis=0) if self.blocks else dK for dK in self.dK(ranges)]

    def greatest_range(self, name: str) -> Floats:
        """The range of one load, or the greatest of its blocks."""
        in_blocks = self.blocks and name in self.blocks.ranges
        return self.blocks.ranges[name].max() if self.blocks and in_blocks else self.numbers.get(name, 0.0)

    def rates(self, ranges: Working) -> list[Floats]:
        """Each tip's growth in a cycle [mm], as the mean over the spectrum."""
        law = self.law
        if "spectrum_shape" in self.numbers:
            return [
                law.weibull_rate(self._weibull_scale * dK, self.numbers["spectrum_shape"]) for dK in self.dK(ranges)
            ]
        if self.blocks and self.blocks.levels:
            return [law.mean_rate(dK, self.blocks.levels) for dK in self.greatest_dK(ranges)]
        if self.blocks:
            return [(self.blocks.shares * law.rate(dK)).sum(axis=0) for dK in self.dK(ranges)]
        return [law.rate(dK) for dK in self.dK(ranges)]

    @cached_property
    def _weibull_scale(self) -> Floats:
        if "spectrum_n0" not in self.numbers:
            return 1.0
        return laws.weibull_scale(1.0, 1 / self.numbers["spectrum_n0"], self.numbers["spectrum_shape"])

    def slope(self, state: Array) -> Array:
        """The state's derivative by the mean logarithm of the sizes."""
        # numpy is several times quicker on single numbers than on vectors of one.
        ranges = self.grown(self.ranges, state[:, 0] if self.count == 1 else state)
        slope = np.ones(state.shape)
        for row, (tip, rate) in enumerate(zip(self.tips, self.rates(ranges), strict=True)):
            slope[row] = rate / ranges[tip.size]
        mean = slope[:-1].sum(axis=0) / len(self.tips)
        slope /= mean
        if not mean.all():
            slope[:-1, mean == 0] = 0
        return slope

    def is_done(self, state: Array) -> Bools:
        """Where growth has stopped for a reason that needs no assessment."""
        return reduce(np.logical_or, self._reached(state, self.peak_at(state)).values())

    def stop_at(self, state: Array, passes: str) -> NDArray[np.int8]:
        """The gravest reason, if any, why growth cannot go on to a state."""
        working = self.peak_at(state)
        reached = self._reached(state, working) | {
            Stop.FAILURE: ~working[passes],
            Stop.RANGE: sizes.out_of_range(working) | (working[passes] & self._beyond_curve(state)),
        }
        stop = np.zeros(state.shape[1:], dtype=np.int8)
        for reason in sorted(reached):
            np.copyto(stop, reason, where=reached[reason])
        return stop

    @np.errstate(all="ignore")
    def limits_reached(self, state: Array) -> np.ndarray:
        """For flaws just out of range, which limit that is."""
        words = sizes.limits_reached(self.peak_at(state), self.count)
        if curve := self.law.curve:
            last = f"ΔK is at {amount(curve.dK[-1], 'MPa√m', 4)}, the end of growth_curve, which is never extrapolated"
            words[np.broadcast_to(self._beyond_curve(state), self.count)] = last
        return words

    def greatest_dK_at(self, state: Array) -> Floats:
        """The greatest ΔK of any tip and block, for a state or for rows of trial states."""
        if state.ndim > 2:
            return np.array([self.greatest_dK_at(trial) for trial in state.swapaxes(0, 1)])
        return reduce(np.maximum, self.greatest_dK(self.grown(self.ranges, state)))

    def _beyond_curve(self, state: Array) -> Bools:
        return self.greatest_dK_at(state) > self.law.curve.dK[-1] if self.law.curve else np.False_

    def _reached(self, state: Array, working: Working) -> dict[Stop, Bools]:
        return {
            Stop.CYCLES: state[-1] >= self.cycles,
            Stop.SIZE: working[self.tips[0].size] >= self.numbers.get("a_stop", np.inf),
            Stop.BREAKTHROUGH: sizes.broken_through(working),
        }
