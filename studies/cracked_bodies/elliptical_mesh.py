"""The mesh of an elliptical flaw. The crack's plane is meshed along the ellipse's normals, and extruded."""

from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from studies.cracked_bodies.bricks import BOX, FINENESS, Array, Mesh, graded, joined, web, with_midsides
from studies.cracked_bodies.case import B, Case


def _point(case: Case, phi: Array | float) -> Array:
    return np.stack([case.c * np.cos(phi), case.centre + case.a * np.sin(phi)], -1)


def _normal_angle(case: Case, phi: Array | float) -> Array:
    return np.arctan2(case.c * np.sin(phi), case.a * np.cos(phi))


def _stations(case: Case, x_fan: float) -> Array:
    """Parametric angles along the front. A normal runs into each corner of the rectangle that is `x_fan` by B."""
    fineness = FINENESS[case.mesh]

    def even(phi: float) -> float:
        return float(phi + _normal_angle(case, phi)) / 2

    def towards(y: float, low: float) -> float:
        def miss(phi: float) -> float:
            x_from, y_from = _point(case, phi)
            return float(_normal_angle(case, phi) - np.arctan2(y - y_from, x_fan - x_from))

        return abs(brentq(miss, low, low + np.pi / 2, xtol=1e-14))

    # An embedded flaw's two halves meet on its long axis, so they need the same stations.
    corners = [towards(B, 0), *([towards(0, -np.pi / 2)] if case.p else [])]
    marks = sorted({round(phi, 12) for phi in (0, *corners, np.pi / 2)})
    count = max(fineness.front, 2.5 * case.c / case.r_flaw / np.radians(fineness.arc) if case.body == "girth" else 0)
    spaced = [0.0]
    for low, high in pairwise(map(even, marks)):
        spaced += list(np.linspace(low, high, max(1, round(count * (high - low) / (np.pi / 2))) + 1)[1:])
    phi = np.array([brentq(lambda phi, to: even(phi) - to, -0.1, 1.7, (to,), xtol=1e-14) for to in spaced])
    phi[0], phi[-1] = 0, np.pi / 2
    return with_midsides(np.concatenate([-phi[:0:-1], phi]) if case.p else phi)


def elliptical_mesh(case: Case) -> Mesh:
    """A quarter of the body, or half of it for a corner flaw."""
    fineness, a, c = FINENESS[case.mesh], case.a, case.c
    x_end, z_end = case.extent
    x_fan, z_fan = min(c + 0.6 * B, (c + x_end) / 2), min(1.5 * B, z_end / 2)
    phi = _stations(case, x_fan)
    front, angle = _point(case, phi), _normal_angle(case, phi)
    normals = np.stack([np.cos(angle), np.sin(angle)], 1)
    to_axis = min(a, c) ** 2 * np.hypot(np.cos(phi) / c, np.sin(phi) / a)
    with np.errstate(divide="ignore", invalid="ignore"):
        to_face = np.where(normals[:, 1] >= 0, B - front[:, 1], front[:, 1]) / np.abs(normals[:, 1])
        to_rim = np.minimum((x_fan - front[:, 0]) / np.abs(normals[:, 0]), to_face)
    half = to_axis * min(0.4, 0.5 * (to_rim / to_axis).min())  # of the tube's width
    rim = with_midsides((front + to_rim[:, None] * normals)[::2])

    def layers(ratio: float) -> int:
        return int(np.ceil(np.log(ratio) / np.log(fineness.near)))

    def along_normals(distances: Array) -> Array:
        return front[:, None] + distances[..., None] * normals[:, None]

    inwards = np.linspace(1, 0, max(fineness.inside, layers(to_axis[0] / half[0])) + 1)[:, None]
    inner = along_normals(with_midsides(-half * (to_axis / half) ** inwards).T)
    across = along_normals(half[:, None] * np.linspace(-1, 1, 4 * BOX + 1))
    outwards = np.linspace(0, 1, layers((to_rim / half).max()) + 1)[:, None]
    share = with_midsides(((to_rim / half) ** outwards - 1) / (to_rim / half - 1)).T
    outer = across[:, -1:] + share[..., None] * (rim - across[:, -1])[:, None]
    arc = np.radians(fineness.arc) * case.r_flaw
    x_far = with_midsides(graded(x_fan, x_end, B / 2, fineness.far, arc if case.body == "girth" else np.inf))
    far = np.stack(np.broadcast_arrays(x_far[None], rim[np.abs(rim[:, 0] - x_fan) < 1e-7 * B, 1:]), 2)
    upwards = np.linspace(0, 1, layers(z_fan / np.sqrt(half.max() * half.min())) + 1)
    z_far = graded(z_fan, z_end, B / 2 * fineness.far, fineness.far, arc if case.body == "axial" else np.inf)[1:]

    def extruded(plan: Array, tube_height: Array, skipped: int = 0) -> Array:
        h = np.broadcast_to(tube_height, plan.shape[:2])
        levels = [h * i / BOX for i in range(skipped, BOX)] + [h * (z_fan / h) ** power for power in upwards]
        z = np.moveaxis(with_midsides(levels + [np.full_like(h, level) for level in z_far]), 0, 2)
        return np.concatenate([np.broadcast_to(plan[:, :, None], (*z.shape, 2)), z[..., None]], 3)

    radii, unit = web(fineness)
    section = half[:, None, None, None] * unit
    blocks = (
        np.concatenate([front[:, None, None] + section[..., :1] * normals[:, None, None], section[..., 1:]], 3),
        extruded(inner, half[:, None]),
        extruded(across, half[:, None], BOX),
        extruded(outer, with_midsides(half * (half.max() / half) ** outwards).T),
        extruded(far, half.max()),
    )
    flat, nodes, bricks, tube = joined(blocks, 1e-5 * half.min(), case.bend)
    x, y, z = flat.T
    cracked = (z < 1e-8 * B) & ((x / c) ** 2 + ((y - case.centre) / a) ** 2 < 1 + 1e-9)
    return Mesh(flat, nodes, bricks, tube, radii, phi, normals, cracked)
