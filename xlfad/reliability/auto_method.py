"""The method `auto`: a probability that no single search or sample is trusted for.

Plain Monte Carlo serves where failure is common. Otherwise four things look for failure: the search for design
points, wide samples, subset simulation and annealing. Importance sampling around all that they find gives the
result, if it converges and neither chain method puts the probability clearly higher. If not, those are repeated
until they converge themselves.
"""

from collections.abc import Callable

import numpy as np

from xlfad.base.arrays import Array
from xlfad.reliability import markov_chains, mixture
from xlfad.reliability.design_points import survey
from xlfad.reliability.nearest_point import Point
from xlfad.reliability.normal_space import CHUNK, Random, Space
from xlfad.reliability.sampling import AIM, POPULATION, SampledProbability, Tally, resample

CONFIRMED = 0.05  # the largest coefficient of variation that is a result
COMMON = 160  # failures in the first chunk, from which plain Monte Carlo is as quick as anything
_WIDTHS = (1.5, 2.0, 2.7, 3.6, 5.0, 8.0, 14.0)
_WIDE_SAMPLES = 8192
_ROUNDS = 3


def rare_event(space: Space, random: Random, pilot: Tally, budget: int) -> tuple[SampledProbability, list[Point]]:
    """The best estimate within a budget of samples, which may not have converged, and the design points."""
    wide = _widen(space, random)
    width = max(wide, key=lambda width: len(wide[width]))
    runs: list[Callable[[int], SampledProbability | None]] = [
        lambda count: markov_chains.subset_simulation(space, random, count)
    ]
    scouts = [runs[0](2 * POPULATION)]
    if len(wide[width]):
        runs.append(lambda _: _anneal(space, random, width, _failures_at(space, random, width)))
        scouts.append(_anneal(space, random, width, wide[width]))
    populations = [scout.failures for scout in scouts if scout]

    seen = np.concatenate([pilot.estimate().failures, *wide.values()])
    if len(seen):
        weights = mixture.centred(space.size, [1, 1, *wide]).log_weights(seen)
        populations.append(markov_chains.Walker(space, random).stir(resample(seen, weights, POPULATION, random), 6))
    points = design_points(space, random, np.concatenate([seen[:500], *(found[::10] for found in populations)]))
    if not populations and not points:
        return pilot.run(0, budget).estimate(), points

    parts = [(1.0, mixture.around(found, random)) for found in populations]
    parts += [(2.0, mixture.at_design_points(points))] if points else []
    best = _importance_sampling(space, random, parts, mixture.centred(space.size, [1, *wide]), budget)
    doubts = [
        run
        for run, scout in zip(runs, scouts, strict=True)
        if scout and (best.cov > CONFIRMED or scout.is_far_above(best))
    ]
    estimates = [best, pilot.estimate()]
    for run in doubts:
        estimates += filter(None, [markov_chains.repeated(lambda run=run: run(10 * POPULATION), space, budget)])  # type: ignore[misc]
    return _most_credible(estimates), points


def design_points(space: Space, random: Random, failures: Array | None = None) -> list[Point]:
    """The design points, or none if the origin itself fails."""
    return [] if space.fails(np.zeros((1, space.size)))[0] else survey(space, random, failures).points


def _failures_at(space: Space, random: Random, width: float) -> Array:
    u = width * space.draw(random, _WIDE_SAMPLES)
    return u[space.fails(u)]


def _widen(space: Space, random: Random) -> dict[float, Array]:
    """The failures in ever wider samples, until they are common."""
    found = {}
    for width in _WIDTHS:
        found[width] = _failures_at(space, random, width)
        if len(found[width]) > 0.04 * _WIDE_SAMPLES and len(found) > 1:
            break
    return found


def _anneal(space: Space, random: Random, width: float, failures: Array) -> SampledProbability | None:
    return markov_chains.annealing(space, random, width, failures, _WIDE_SAMPLES) if len(failures) else None


def _importance_sampling(
    space: Space, random: Random, parts: list[tuple[float, mixture.Mixture]], guard: mixture.Mixture, budget: int
) -> SampledProbability:
    """Rounds of sampling. One that falls short adds components where its weight lay, and the next starts afresh."""
    estimates = []
    allowance = max(min(budget // _ROUNDS, 8 * CHUNK), 1)
    for round_ in range(_ROUNDS):
        proposal = mixture.blend(parts)
        trial = proposal.draw(random, 4096)
        proposal = mixture.blend([(0.85, proposal.tuned(trial[space.fails(trial)])), (0.15, guard)])
        tally = Tally(space, random, proposal).run(min(2 * CHUNK, allowance), allowance)
        if round_ == _ROUNDS - 1 and tally.cov < 3 * CONFIRMED:
            tally.run(0, budget // 2)
        estimates.append(tally.estimate())
        if tally.cov <= 1.25 * AIM:
            break
        if tally.failed:
            heavy = markov_chains.Walker(space, random).stir(estimates[-1].failures, 8)
            parts = [*parts, (2.0, mixture.around(heavy, random))]
    return _most_credible(estimates)


def _most_credible(estimates: list[SampledProbability]) -> SampledProbability:
    """The most precise, unless another is clearly higher: a method can miss failures, but cannot invent them."""
    best, *others = sorted(estimates, key=lambda estimate: estimate.cov)
    for other in others:
        if other.is_far_above(best):
            best = other
    return best
