"""First- and second-order probabilities from design points. FITNET Annex H, Eqs. H.44 and H.45."""

import math

import numpy as np

from xlfad.base.arrays import Array
from xlfad.reliability import normal
from xlfad.reliability.nearest_point import Point
from xlfad.reliability.normal_space import Space

_STEP = 2e-3
_FLATTEST = 0.02  # 1 − κβ below this: the surface follows the sphere through the point, and Eq. H.45 has no meaning


def union(points: list[Point], betas: Array) -> float:
    """The probability of failing in any mode, each a half space at the distance β: Ditlevsen's upper bound.

    It is exact for one mode or two.
    """
    directions = np.array([point.direction for point in points])
    apart = np.maximum(betas, 1e-9)
    shared = np.tril(normal.both_exceed(apart[:, None], apart, directions @ directions.T), -1).max(axis=1)
    return min(float(np.sum(np.maximum(normal.cdf(-betas) - shared, 0))), 1.0)


def curvature_factor(space: Space, point: Point) -> float:
    """Breitung's Π(1 − κβ)^−½. It is 1 at a corner, which has no curvature, and infinite where it has no meaning."""
    if point.corner or space.size == 1:
        return 1.0
    tangents = np.linalg.svd(point.direction[None])[2][1:]
    i, j = np.triu_indices(len(tangents))
    offsets = _STEP * np.concatenate([tangents[i] + tangents[j], [point.direction], [np.zeros(space.size)]])
    ahead, behind = space.margin(np.concatenate([point.u + offsets, point.u - offsets])).reshape(2, -1)
    second = np.empty((len(tangents),) * 2)
    second[i, j] = second[j, i] = (ahead + behind - 2 * ahead[-1])[:-2] / _STEP**2
    diagonal = np.diag(second) / 4
    slope = (behind[-2] - ahead[-2]) / (2 * _STEP)
    curvatures = (diagonal[:, None] + diagonal - second) / (2 * slope)  # positive where it bends towards the origin
    if not np.isfinite(curvatures).all():
        return math.inf
    terms = 1 - point.beta * np.linalg.eigvalsh(curvatures)
    return float(np.exp(-np.log(terms).sum() / 2)) if terms.min() > _FLATTEST else math.inf
