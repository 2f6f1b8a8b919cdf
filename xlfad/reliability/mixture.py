"""The densities that importance sampling draws from: mixtures of normal distributions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from xlfad.base.arrays import Array
from xlfad.reliability import normal
from xlfad.reliability.nearest_point import Point
from xlfad.reliability.normal_space import Random, lengths, product

_CLUSTERS = (1, 3, 10)
_BLOCK = 512  # points whose densities are taken together, so that they stay in the processor's cache
_REPEATS = 8  # points of a Markov chain that are worth one independent point


@dataclass(frozen=True)
class Mixture:
    """A row of `means` and of `scales` for each component, whose axes are independent. `shares` add up to 1."""

    means: Array
    scales: Array
    shares: Array

    def draw(self, random: Random, count: int) -> Array:
        which = random.choice(len(self.shares), count, p=self.shares)
        return self.means[which] + self.scales[which] * random.standard_normal((count, self.means.shape[1]))

    def log_weights(self, u: Array) -> Array:
        """ln of the standard normal density over this one."""
        blocks = (self._densities(u[start : start + _BLOCK]) for start in range(0, len(u), _BLOCK))
        return -(lengths(u) ** 2) / 2 - np.concatenate([peak + np.log(each @ self.shares) for each, peak in blocks])

    def tuned(self, failures: Array) -> "Mixture":
        """More samples for the components that best explain these failures, drawn from it. None is given up."""
        if not len(failures):
            return self
        failures = failures[: 4 * _BLOCK]
        densities, log_weights, shares = self._densities(failures)[0], self.log_weights(failures), self.shares
        weights = np.exp(log_weights - log_weights.max())
        for _ in range(8):
            shares = shares * ((weights / (densities @ shares)) @ densities)
            shares = 0.999 * shares / shares.sum() + 0.001 * self.shares
        return replace(self, shares=0.7 * shares + 0.3 * self.shares)

    @cached_property
    def _quadratic(self) -> Array:
        """The coefficients of u², u and 1 in the logarithm of each component's density."""
        precision = self.scales**-2.0
        constant = (self.means**2 * precision / 2 + np.log(self.scales)).sum(axis=1)
        return np.column_stack([-precision / 2, self.means * precision, -constant]).T.copy()

    def _densities(self, u: Array) -> tuple[Array, Array]:
        """Each component's density at each point over the greatest there, and the logarithm of that."""
        logs = product(np.column_stack([u * u, u, np.ones(len(u))]), self._quadratic)
        peak = logs.max(axis=1)
        logs -= peak[:, None]
        return np.exp(np.maximum(logs, -60, out=logs), out=logs), peak


def blend(parts: Sequence[tuple[float, Mixture]]) -> Mixture:
    """One mixture from several, in the given proportions."""
    shares = np.concatenate([share * part.shares for share, part in parts])
    means, scales = (np.concatenate([getattr(part, name) for _, part in parts]) for name in ("means", "scales"))
    return Mixture(means, scales, shares / shares.sum())


def centred(size: int, widths: Sequence[float]) -> Mixture:
    """Wide distributions about the origin, which reach whatever the other components have missed."""
    scales = np.outer(widths, np.ones(size)).astype(float)
    return Mixture(np.zeros_like(scales), scales, np.full(len(widths), 1 / len(widths)))


def at_design_points(points: Sequence[Point]) -> Mixture:
    """A unit normal at each design point. Minor modes get more than their first-order share."""
    means = np.array([point.u for point in points])
    logs = np.asarray(normal.log_cdf(-np.array([point.beta for point in points]))) / 2
    shares = np.exp(logs - logs.max())
    return Mixture(means, np.ones_like(means), shares / shares.sum())


def around(failures: Array, random: Random) -> Mixture:
    """Components on clusters of failures, coarse and fine. Each has its own spread, and a twin of unit spread."""
    size = failures.shape[1]
    means, scales, shares = [], [], []
    for count in _CLUSTERS:
        labels = _cluster(failures, count, random)
        for label in np.unique(labels):
            members = failures[labels == label]
            mean, spread = members.mean(axis=0), np.maximum(members.std(axis=0), 1e-3)
            # In many dimensions, noise in the means of the variables that do not matter would ruin the weights.
            real = np.abs(mean) > np.sqrt(2 * np.log(size) * _REPEATS / len(members)) * spread
            means += [mean, mean * real]
            scales += [spread * (1 + 0.5 / np.sqrt(size)), np.ones(size)]
            shares += [np.sqrt(len(members) / count)] * 2
    return Mixture(np.array(means), np.array(scales), np.array(shares) / np.sum(shares))


def _cluster(points: Array, count: int, random: Random) -> Array:
    """Labels by k-means, from centres that are as far apart as can be."""
    centres = [points[random.randint(len(points))]]
    distance = np.full(len(points), np.inf)
    while len(centres) < count:
        distance = np.minimum(distance, lengths(points - centres[-1]))
        centres.append(points[distance.argmax()])
    means = np.array(centres)
    for _ in range(5):
        labels = (product(points, means.T) - lengths(means) ** 2 / 2).argmax(axis=1)
        members = np.eye(len(means))[labels]
        used = members.any(axis=0)
        means = product(members.T, points)[used] / members.sum(axis=0)[used, None]
    return labels
