"""Local searches for the point of the limit state that is nearest the origin. FITNET Annex H, Eq. H.23."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from xlfad.base.arrays import Array
from xlfad.reliability import normal
from xlfad.reliability.normal_space import Space, lengths

_STEP = 1e-6  # of the forward differences
_ON_SURFACE = 1e-5  # distance from the limit state, in standard deviations
_ON_NORMAL = 2e-3  # distance from the normal through the origin. Its effect on β is of second order
_ITERATIONS = 50
_SHORTEST = 0.02  # share of a full step, below which a search has stalled
SAME_POINT = 0.1


@dataclass(frozen=True)
class Point:
    """A design point. `direction` is the unit normal into failure; at a `corner` it points away from the origin."""

    u: Array
    beta: float
    direction: Array
    residual: float
    corner: bool = False


def linearise(space: Space, u: Array) -> tuple[Array, Array]:
    """The limit state and its gradient at each point, all from one call."""
    count, size = u.shape
    offsets = _STEP * np.eye(size + 1, size, -1)
    g = space.margin((u[:, None] + offsets).reshape(-1, size)).reshape(count, size + 1)
    return g[:, 0], (g[:, 1:] - g[:, :1]) / _STEP


def descend(space: Space, starts: Array) -> tuple[list[Point], Array]:
    """The design points that searches from all starts reach together, and the places where others stalled.

    It is sequential quadratic programming with BFGS curvature, whose first step is that of Hasofer, Lind, Rackwitz
    and Fiessler. A step that does not lower the merit ½|u|² + c|g| is shortened.
    """
    u = starts.copy()
    g, gradient = linearise(space, u)
    inverse = np.tile(np.eye(space.size), (len(u), 1, 1))
    share = np.ones(len(u))
    found: list[Point] = []
    stalled = []
    for _ in range(_ITERATIONS):
        slope = lengths(gradient)
        direction = gradient / -slope[:, None]
        along, gap = _dot(u, direction), g / slope
        arrived = (np.abs(gap) < _ON_SURFACE) & (lengths(u - along[:, None] * direction) < _ON_NORMAL)
        lost = ~np.isfinite(along + gap) | (share < _SHORTEST)
        going = ~(arrived | lost) & (along < normal.REACH)
        for i in np.flatnonzero(arrived & (along + gap > -_ON_SURFACE)):  # not the far side of a region of failure
            if is_new(u[i], found):
                found.append(Point(u[i].copy(), float(along[i] + gap[i]), direction[i], abs(float(gap[i]))))
                going &= lengths(u - u[i]) > SAME_POINT
        if not going.all():
            stalled.append(u[lost & ~arrived])
            u, g, gradient, inverse, share, slope = (x[going] for x in (u, g, gradient, inverse, share, slope))
            if not len(u):
                break

        to_origin, to_surface = _times(inverse, u), _times(inverse, gradient)
        multiplier = (g - _dot(gradient, to_origin)) / _dot(gradient, to_surface)
        step, radius = -to_origin - multiplier[:, None] * to_surface, lengths(u)
        step *= (share * np.minimum(1, (6 + radius) / lengths(step)))[:, None]
        trial = np.nan_to_num(u + step)
        new_g, new_gradient = linearise(space, trial)
        penalty = 1.5 * np.maximum(np.abs(multiplier), radius / slope)
        gain = (radius**2 - _dot(trial, trial)) / 2 + penalty * (np.abs(g) - np.abs(new_g))
        new_slope = lengths(new_gradient)
        better = (gain > -1e-9) & np.isfinite(new_slope) & (new_slope > 0)
        near = better & (np.abs(g) < 0.5 * slope)  # far from the surface, the multiplier says little about curvature
        if near.any():
            change = step + multiplier[:, None] * (new_gradient - gradient)
            inverse[near] = _bfgs(inverse[near], step[near], change[near])
        u[better], g[better], gradient[better] = trial[better], new_g[better], new_gradient[better]
        share = np.where(better, np.minimum(2 * share, 1), 0.4 * share)
    return found, np.concatenate([*stalled, u])


def settle_in_corner(space: Space, start: Array) -> Point | None:
    """The design point where smooth faces of the limit state meet, as they do at the foot of the line's step.

    Each round takes the tangent plane of every face near the point, and moves to the nearest point behind them all.
    """
    u, reach = start, 0.03
    sides = np.concatenate([np.eye(space.size), -np.eye(space.size)])
    planes: deque[Array] = deque(maxlen=min(space.size + 1, 8))  # older ones keep it from jumping between faces
    for _ in range(30):
        anchors = u + reach * sides
        g, gradient = linearise(space, anchors)
        slope = lengths(gradient)
        if not np.all(np.isfinite(slope) & (slope > 0)):
            return None
        normals = gradient / -slope[:, None]
        planes.append(np.column_stack([normals, g / slope + _dot(normals, anchors)]))
        nearest = _least_distance(planes[-1])
        if nearest is not None and reach <= _ON_NORMAL and np.linalg.norm(nearest - u) < _ON_NORMAL:
            beta, residual = float(np.linalg.norm(nearest)), abs(float(space.margin(nearest[None])[0] / slope.min()))
            is_corner = bool((normals @ normals.T).min() < 0.9999)
            return Point(nearest, beta, nearest / beta, residual, is_corner) if residual < _ON_NORMAL < beta else None
        if nearest is None or np.linalg.norm(nearest - u) > 2 * reach:
            nearest = _least_distance(np.concatenate(planes))
        if nearest is None:
            return None
        move = float(np.linalg.norm(nearest - u))
        u = u + (nearest - u) / max(move, 1.0)
        reach = min(max(move / 2, _ON_NORMAL / 2), 0.2)
    return None


def is_new(u: Array, points: list[Point]) -> bool:
    """Whether a point is apart from all those known."""
    return not points or bool(lengths(np.array([point.u for point in points]) - u).min() > SAME_POINT)


def _least_distance(planes: Array) -> Array | None:
    """The shortest u behind all planes, each a normal and an offset, by Lawson and Hanson's least distance method."""
    from scipy.optimize import nnls

    system = planes.T
    target = np.eye(len(system))[-1]
    try:
        residual = system @ nnls(system, target)[0] - target
    except (RuntimeError, ValueError):
        return None
    return -residual[:-1] / residual[-1] if residual[-1] < -1e-6 else None


def _bfgs(inverse: Array, step: Array, change: Array) -> Array:
    """The update of the inverse curvature, left out where it would not stay positive."""
    product, mapped = _dot(step, change), _times(inverse, change)
    scale = np.where(product > 0.02 * _dot(step, step), 1 / product, 0.0)
    half = ((1 + scale * _dot(change, mapped)) / 2)[:, None] * step - mapped
    update = (scale[:, None] * step)[:, :, None] * half[:, None]
    return inverse + update + update.transpose(0, 2, 1)


def _dot(first: Array, second: Array) -> Array:
    return np.einsum("ij,ij->i", first, second)


def _times(matrices: Array, vectors: Array) -> Array:
    return np.einsum("ijk,ik->ij", matrices, vectors)
