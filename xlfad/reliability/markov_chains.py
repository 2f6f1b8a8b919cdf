"""Two methods that need no design point. Both move Markov chains, and they are misled by different things.

Subset simulation (Au and Beck, 2001) follows the limit state's value downhill. Annealing reads only its sign: it
widens all variables until failure is common, and narrows them again in steps.
"""

import math
from collections.abc import Callable

import numpy as np

from xlfad.base.arrays import Array
from xlfad.reliability.normal_space import Random, Space, lengths
from xlfad.reliability.sampling import AIM, POPULATION, SampledProbability, log_sum, resample

_CHAIN = 10  # states of a chain, and 1 over the share of samples that passes each level
_LEVELS = 40
_DEPENDENCE = 4.0  # variance of a chain's samples over that of independent ones, for a single run's rough error
_LEAST_RUNS = 8


class Walker:
    """Steps that leave a normal distribution unchanged (Crank-Nicolson), sized so that about 40 % are taken."""

    def __init__(self, space: Space, random: Random) -> None:
        self._space, self._random, self._stride = space, random, 0.5

    def propose(self, u: Array, width: float = 1.0) -> Array:
        # Strides of many sizes, because regions of failure can differ in size.
        stride = np.minimum(self._stride * np.exp(0.7 * self._random.standard_normal((len(u), 1))), 1)
        return np.sqrt(1 - stride**2) * u + stride * width * self._space.draw(self._random, len(u))

    def learn(self, taken: float) -> None:
        self._stride = min(self._stride * math.exp(taken - 0.4), 1.0)

    def stir(self, failures: Array, steps: int, width: float = 1.0) -> Array:
        """Move failures about within the region of failure."""
        for _ in range(steps):
            trial = self.propose(failures, width)
            taken = self._space.fails(trial)
            failures = np.where(taken[:, None], trial, failures)
            self.learn(float(taken.mean()))
        return failures


def subset_simulation(space: Space, random: Random, count: int) -> SampledProbability | None:
    """One run with `count` samples a level. None where the limit state's value leads to no failure."""
    walker, spent = Walker(space, random), space.evaluations
    u = space.draw(random, count)
    g = space.margin(u)
    pf, variance = 1.0, 0.0
    for _ in range(_LEVELS):
        level = np.partition(g, len(g) // _CHAIN)[len(g) // _CHAIN]
        if level >= 0 and np.mean(g <= level) > 0.5:  # a flat part: go below it, if any sample is
            level = np.nextafter(level, -np.inf)
        passed = g < 0 if level < 0 else g <= level
        share = float(passed.mean())
        if not share:
            return None
        pf, variance = pf * share, variance + _DEPENDENCE * (1 - share) / passed.sum()
        if level < 0:
            failures = resample(u[passed], np.zeros(passed.sum()), POPULATION, random)
            return SampledProbability(pf, math.sqrt(variance), space.evaluations - spent, failures, "subset simulation")
        seeds = np.resize(random.permutation(np.flatnonzero(passed)), count // _CHAIN)
        states, values = [u[seeds]], [g[seeds]]
        for _ in range(_CHAIN):
            trial = walker.propose(states[-1])
            trial_g = space.margin(trial)
            taken = trial_g <= level
            states.append(np.where(taken[:, None], trial, states[-1]))
            values.append(np.where(taken, trial_g, values[-1]))
            walker.learn(float(taken.mean()))
        u, g = np.concatenate(states[1:]), np.concatenate(values[1:])
    return None


def annealing(space: Space, random: Random, width: float, failures: Array, samples: int) -> SampledProbability:
    """One run, from the failures among `samples` points that were drawn with all variables `width` times as wide."""
    walker, spent = Walker(space, random), space.evaluations
    log_pf, variance = math.log(len(failures) / samples), 1 / len(failures)
    u = walker.stir(resample(failures, np.zeros(len(failures)), POPULATION, random), 3, width)
    while width > 1:
        squares = lengths(u) ** 2
        # The next width is such that the logarithms of the weights have a standard deviation of 1.
        narrower = max((width**-2 + 2 / max(float(squares.std()), 1e-9)) ** -0.5, 1.0)
        narrower = max(min(narrower, 0.99 * width), 0.7 * width, 1.0)
        log_weights = space.size * math.log(width / narrower) - squares / 2 * (narrower**-2 - width**-2)
        log_pf += log_sum(log_weights) - math.log(POPULATION)
        variance += _DEPENDENCE * math.exp(log_sum(2 * log_weights) - 2 * log_sum(log_weights))
        width = narrower
        u = walker.stir(resample(u, log_weights, POPULATION, random), 4, width)
    return SampledProbability(
        math.exp(min(log_pf, 0)), math.sqrt(variance), samples + space.evaluations - spent, u, "annealing"
    )


def repeated(run: Callable[[], SampledProbability | None], space: Space, budget: int) -> SampledProbability | None:
    """The mean of independent runs, with the error that their scatter shows. A run that finds nothing counts as 0."""
    spent = space.evaluations
    values: list[float] = []
    best, cov = None, math.inf
    while space.evaluations - spent < budget and cov > 1.5 * AIM:
        estimate = run()
        values.append(estimate.pf if estimate else 0.0)
        if estimate and estimate.pf > (best.pf if best else 0):
            best = estimate
        if best and len(values) >= _LEAST_RUNS:
            relative = np.array(values) / best.pf
            cov = float(relative.std(ddof=1) / relative.mean()) / math.sqrt(len(values))
    return best and SampledProbability(
        float(np.mean(values)), cov, space.evaluations - spent, best.failures, best.method
    )
