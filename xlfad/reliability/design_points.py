"""Finding every design point: local searches, started from each place where probing finds failure."""

from dataclasses import dataclass

import numpy as np

from xlfad.base.arrays import Array
from xlfad.reliability.nearest_point import Point, descend, is_new, settle_in_corner
from xlfad.reliability.normal_space import Random, Space, lengths, product

_AXIS_RADII = np.array([1, 2, 3, 4, 5, 6.5, 8, 11, 15, 22, 32])
_WIDTHS = np.array([1.5, 2.2, 3.3, 5.0])  # of the random probes, in standard deviations
_PROBES = 2048
_STARTS = 24  # in a round
_ROUNDS = 8
_CORNERS = 4  # stalled searches that are taken further, in a round
_NEGLIGIBLE = 28.0  # β² above the least: about a millionth of the probability


@dataclass(frozen=True)
class Survey:
    """Design points in order, and the distances to the nearest failure seen and to the nearest that none explains."""

    points: list[Point]
    nearest: float
    unexplained: float


def survey(space: Space, random: Random, known_failures: Array | None = None) -> Survey:
    """Search a space whose origin is safe. It goes on while failures outside all known modes lead to new ones."""
    axes = np.concatenate([np.eye(space.size), -np.eye(space.size)])
    on_axes = axes[:, None] * _AXIS_RADII[:, None]
    hit = space.fails(on_axes.reshape(-1, space.size)).reshape(len(axes), -1)
    from_axes = on_axes[np.arange(len(axes)), hit.argmax(axis=1)][hit.any(axis=1)]
    probes = space.draw(random, _PROBES) * np.resize(_WIDTHS, _PROBES)[:, None]
    failures = np.concatenate([probes[space.fails(probes)], *([] if known_failures is None else [known_failures])])
    failures = failures[np.argsort(lengths(failures), kind="stable")]

    points: list[Point] = []
    loose = [from_axes, failures]
    for round_ in range(_ROUNDS):
        chosen = _spread_out(failures, _STARTS)
        starts = _onto_surface(
            space, np.concatenate([from_axes, failures[chosen]]) if round_ == 0 else failures[chosen]
        )
        loose.append(starts)
        if round_ == 0:
            starts = np.concatenate([np.zeros((1, space.size)), starts])
        # A start on an axis of symmetry would stay on it, and could end at a saddle.
        reached, stalled = descend(space, starts + 0.02 * space.draw(random, len(starts)))
        known = len(points)
        points += [point for point in reached if is_new(point.u, points)]
        _settle(space, stalled, points)
        failures = _unexplained(np.delete(failures, chosen, axis=0), points)
        if not len(failures) or (round_ and len(points) == known):
            break
    points.sort(key=lambda point: point.beta)
    points = [point for point in points if point.beta**2 < points[0].beta ** 2 + _NEGLIGIBLE]
    seen = np.concatenate(loose)
    apart = _cut_off(space, _unexplained(seen, points), points)
    return Survey(points, *(float(lengths(u).min(initial=np.inf)) for u in (seen, apart)))


def _cut_off(space: Space, failures: Array, points: list[Point]) -> Array:
    """The failures with safe ground halfway round to the nearest design point: they are not just its flanks."""
    if not points or not len(failures):
        return failures
    directions = np.array([point.direction for point in points])
    radius = lengths(failures)[:, None]
    halfway = failures + radius * directions[product(failures, directions.T).argmax(axis=1)]
    return failures[~space.fails(halfway * radius / np.maximum(lengths(halfway), 1e-9)[:, None])]


def _settle(space: Space, stalled: Array, points: list[Point]) -> None:
    """Add the corners that stalled searches were near."""
    least = min((point.beta for point in points), default=np.inf)
    stalled = stalled[(lengths(stalled) > 0.1) & (lengths(stalled) ** 2 < least**2 + _NEGLIGIBLE)]
    stalled = stalled[np.argsort(lengths(stalled), kind="stable")]
    for start in stalled[_spread_out(stalled, _CORNERS)]:
        corner = settle_in_corner(space, start) if is_new(start, points) else None
        if corner and is_new(corner.u, points):
            points.append(corner)


def _unexplained(failures: Array, points: list[Point]) -> Array:
    """The failures that lie short of every design point's tangent plane."""
    if not points:
        return failures
    beyond = product(failures, np.array([point.direction for point in points]).T) - [point.beta for point in points]
    return failures[beyond.max(axis=1) < -0.02]


def _spread_out(candidates: Array, count: int) -> list[int]:
    """The first candidates that are more than 20° apart, as seen from the origin."""
    directions = candidates / lengths(candidates)[:, None]
    free = np.ones(len(candidates), dtype=bool)
    chosen: list[int] = []
    while free.any() and len(chosen) < count:
        chosen.append(int(free.argmax()))
        free &= directions @ directions[chosen[-1]] < 0.94
    return chosen


def _onto_surface(space: Space, failures: Array) -> Array:
    """The first failure on the ray from the origin to each of these, to 1 part in 144."""
    low, nodes = np.zeros(len(failures)), np.arange(1, 13)
    for width in (1 / 12, 1 / 144):
        shares = low[:, None] + width * nodes
        hit = space.fails((failures[:, None] * shares[:, :, None]).reshape(-1, space.size)).reshape(shares.shape)
        hit[:, -1] = True
        low += width * hit.argmax(axis=1)
    return failures * (low + width)[:, None]
