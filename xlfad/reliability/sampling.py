"""Monte Carlo (FITNET Annex H, Eq. H.43) and importance sampling, in chunks."""

import math
from dataclasses import dataclass

import numpy as np

from xlfad.base.arrays import Array
from xlfad.reliability.mixture import Mixture
from xlfad.reliability.normal_space import CHUNK, Random, Space

AIM = 0.02  # the coefficient of variation at which sampling stops
POPULATION = 1000  # failures kept, to show where and why it fails


@dataclass(frozen=True)
class SampledProbability:
    """A sampled probability. `failures` are failed points, each as likely as the next."""

    pf: float
    cov: float
    samples: int
    failures: Array
    method: str

    def is_far_above(self, other: "SampledProbability") -> bool:
        """Whether it is higher than another by more than their errors can explain."""
        from scipy.special import gammaincinv

        count = max(self.cov, 1e-6) ** -2  # the number of plain failures that would be as precise
        return bool(count and self.pf * gammaincinv(count, 1e-3) / count > other.pf * (1 + 3 * min(other.cov, 1)))


def resample(points: Array, log_weights: Array, count: int, random: Random) -> Array:
    """Points of equal weight from weighted ones, by systematic resampling."""
    if not len(points):
        return points
    edges = np.cumsum(np.exp(log_weights - log_weights.max()))
    return points[np.searchsorted(edges, (np.arange(count) + random.random_sample()) / count * edges[-1])]


class Tally:
    """A running sample: plain Monte Carlo, or importance sampling from a mixture. Its memory does not grow."""

    def __init__(self, space: Space, random: Random, mixture: Mixture | None = None) -> None:
        self._space, self._random, self._mixture = space, random, mixture
        self.samples = self.failed = 0
        self._log_sum = self._log_squares = -math.inf
        self._failures = np.empty((0, space.size))

    @property
    def cov(self) -> float:
        if not self.failed:
            return math.inf
        return math.sqrt(max(math.exp(self._log_squares - 2 * self._log_sum) - 1 / self.samples, 0))

    def run(self, samples: int, at_most: int = 0) -> "Tally":
        """Sample up to a total of `samples`, and then on until the aim is met or the total is `at_most`."""
        while self.samples < samples:
            self._add(min(CHUNK, samples - self.samples))
        while self.samples < at_most and self.cov > AIM:
            self._add(min(CHUNK, at_most - self.samples))
        return self

    def estimate(self) -> SampledProbability:
        if self._mixture is None:
            return SampledProbability(self.failed / self.samples, self.cov, self.samples, self._failures, "Monte Carlo")
        pf = min(math.exp(self._log_sum) / self.samples, 1.0)
        return SampledProbability(pf, self.cov if pf else math.inf, self.samples, self._failures, "importance sampling")

    def _add(self, count: int) -> None:
        random, mixture = self._random, self._mixture
        u = self._space.draw(random, count) if mixture is None else mixture.draw(random, count)
        failures = u[self._space.fails(u)]
        self.samples += count
        self.failed += len(failures)
        if mixture is None:
            if len(self._failures) < POPULATION:
                self._failures = np.concatenate([self._failures, failures])[:POPULATION]
            self._log_sum = self._log_squares = math.log(self.failed) if self.failed else -math.inf
        elif len(failures):
            log_weights = mixture.log_weights(failures)
            earlier = np.full(len(self._failures), self._log_sum - math.log(POPULATION))
            pooled = np.concatenate([self._failures, failures]), np.concatenate([earlier, log_weights])
            self._failures = resample(*pooled, POPULATION, random)
            self._log_sum = float(np.logaddexp(self._log_sum, log_sum(log_weights)))
            self._log_squares = float(np.logaddexp(self._log_squares, log_sum(2 * log_weights)))


def log_sum(logs: Array) -> float:
    """ln Σ exp, without underflow."""
    return float(logs.max() + np.log(np.exp(logs - logs.max()).sum()))
