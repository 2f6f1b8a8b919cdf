"""Growing flaws by fatigue until something stops them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlfad.base.arrays import Array
from xlfad.base.roots import first_crossing
from xlfad.growth.cycling import Cycling, Stop
from xlfad.growth.integration import Index, March, TakenSteps

_STRETCH = 5  # steps that a few flaws try before their ends are assessed together; many are assessed after each
_MANY = 1000
_HALVINGS = 16  # of the step in which the assessment stops a flaw, which finds its size to 3 parts in a million
_MOST_STRETCHES = 20_000


@dataclass(frozen=True)
class Path:
    """How flaws grew, with a column for each in the states `start`, `end`, and `beyond`, which is just past the end."""

    steps: TakenSteps
    start: Array
    end: Array
    beyond: Array
    stop: NDArray[np.int8]

    def sizes_at(self, cycles: float) -> Array:
        """A row for each size. A flaw that has stopped by then has its last size."""
        state = np.where(cycles < self.end[-1], self.start, self.end)
        steps = self.steps[(self.steps.start[-1] <= cycles) & (cycles < self.steps.end[-1])]
        if steps.flaw.size:
            share = first_crossing(lambda share: steps.at(share)[-1] >= cycles, _whole(steps))[1]
            state[:, steps.flaw] = steps.at(share)
        return np.exp(state[:-1])

    def states(self, flaw: int, count: int) -> Array:
        """One flaw from start to end, at stages that each multiply its sizes' product by the same factor."""
        steps = self.steps[(self.steps.flaw == flaw) & (self.steps.length > 0)]
        if not steps.flaw.size:
            return np.repeat(self.start[:, [flaw]], count, axis=1)
        reached = np.concatenate([[0], np.cumsum(steps.length)])
        place = np.interp(np.linspace(0, reached[-1], count), reached, np.arange(len(reached)))
        index = np.minimum(place.astype(np.intp), len(steps.flaw) - 1)
        return steps[index].at(place - index)

    def corrected(self, flaws: Index, other: "Path") -> "Path":
        """With another path for some of the flaws."""
        others = TakenSteps(flaws[other.steps.flaw], other.steps.length, other.steps.nodes)
        end, beyond, stop = self.end.copy(), self.beyond.copy(), self.stop.copy()
        end[:, flaws], beyond[:, flaws], stop[flaws] = other.end, other.beyond, other.stop
        return Path(
            TakenSteps.joined([self.steps[~np.isin(self.steps.flaw, flaws)], others]), self.start, end, beyond, stop
        )


def grow(flaws: Cycling, fineness: float = 1) -> Path:
    """The path on which a flaw has failed once it is not `acceptable`.

    That needs the whole load path, so it is followed only for flaws that it turns out to concern.
    """
    path = march(flaws, "inside", fineness)
    ends = flaws.peak_at(np.stack([path.start, path.end], axis=1))
    again = np.flatnonzero((ends["inside"] & ~ends["acceptable"]).any(axis=0))
    return path.corrected(again, march(flaws.taken(again), "acceptable", fineness)) if again.size else path


@np.errstate(all="ignore")  # trial steps go beyond what can be, and are not taken
def march(flaws: Cycling, passes: str, fineness: float = 1) -> Path:
    """The path on which a flaw has failed once the quantity `passes` is false."""
    start = flaws.start
    end, stop = start.copy(), flaws.stop_at(start, passes)
    going = March(flaws.slope, start, fineness)
    going.keep(stop == Stop.NONE)
    whole, crossing = [TakenSteps.none(start)], [TakenSteps.none(start)]
    for _ in range(_MOST_STRETCHES):
        if not going.flaw.size:
            break
        slope = flaws.taken(going.flaw).slope
        steps = TakenSteps.joined(
            [going.advance(slope) for _ in range(1 if going.stuck.all() or going.flaw.size > _MANY else _STRETCH)]
        )
        order = np.arange(len(steps.flaw))
        first = np.full(flaws.count, len(order))
        if order.size:
            stopped = np.flatnonzero(flaws.taken(steps.flaw).stop_at(steps.end, passes))
            np.minimum.at(first, steps.flaw[stopped], stopped)
        whole.append(steps[order < first[steps.flaw]])
        crossing.append(steps[order == first[steps.flaw]])
        crossed = first[going.flaw] < len(order)
        stop[going.flaw] = np.where(going.at_rest, Stop.REST, Stop.RANGE)  # for those that turn out to be stuck
        end[:, going.flaw] = going.state
        going.keep(~crossed & ~going.stuck)
    stop[going.flaw] = Stop.UNSETTLED

    beyond, last = end.copy(), TakenSteps.joined(crossing)
    if last.flaw.size:
        those = flaws.taken(last.flaw)
        before, after = _crossing(those, last, passes)
        beyond[:, last.flaw] = last.at(after)
        stop[last.flaw] = those.stop_at(beyond[:, last.flaw], passes)
        last = last.cut(those.slope, before)
        last.end[-1] = np.where(stop[last.flaw] == Stop.CYCLES, those.cycles, np.fmin(last.end[-1], those.cycles))
        end[:, last.flaw] = last.end
    end[-1] = np.where(stop == Stop.REST, flaws.cycles, end[-1])
    return Path(TakenSteps.joined([*whole, last]), start, end, beyond, stop)


def _crossing(flaws: Cycling, steps: TakenSteps, passes: str) -> tuple[Array, Array]:
    """The shares of their last steps just before and after the flaws stop. What needs no assessment is found first."""
    before, after = first_crossing(lambda share: flaws.is_done(steps.at(share)), _whole(steps))
    sooner = np.flatnonzero(flaws.stop_at(steps.at(before), passes))
    if sooner.size:
        those, part = flaws.taken(sooner), steps[sooner]
        before[sooner], after[sooner] = first_crossing(
            lambda share: those.stop_at(part.at(share), passes) > 0, _whole(part) * before[sooner], _HALVINGS
        )
    return before, after


def _whole(steps: TakenSteps) -> Array:
    return np.outer([0.0, 1.0], np.ones(len(steps.flaw)))
