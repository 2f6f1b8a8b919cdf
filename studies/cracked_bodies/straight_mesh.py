"""The mesh of a straight front. A plane mesh in (s, z), where the crack runs along s, is swept along the front."""

import numpy as np

from studies.cracked_bodies.bricks import BOX, FINENESS, Array, Mesh, graded, joined, web, with_midsides
from studies.cracked_bodies.case import B, Case

_THROUGH_THE_WALL = {
    "standard": (0, 0.12, 0.37, 0.63, 0.88, 1),
    "fine": (0, 0.04, 0.12, 0.25, 0.41, 0.59, 0.75, 0.88, 0.96, 1),
}
_ROUND_A_HOLE = np.radians(12)


def _grid(s: Array, z: Array) -> Array:
    return np.stack(np.meshgrid(with_midsides(s), with_midsides(z), indexing="ij"), 2)


def _round_a_hole(case: Case, planes: list[Array], kept: float) -> list[Array]:
    """Wrap z round the hole, stretch s beyond `kept` out to a square, and add the plate above that square."""
    tip, (side, z_end) = case.D / 2 + case.a, case.extent
    wrapped = []
    for plane in planes:
        s, angle = plane[..., 0], plane[..., 1] / tip
        to_square = side / np.maximum(np.cos(angle), np.sin(angle))
        r = s + np.maximum(s - kept, 0) / (side - kept) * (to_square - side)
        wrapped.append(np.stack([r * np.cos(angle), r * np.sin(angle)], -1))
    outline = wrapped[-1][-1]
    x = outline[np.isclose(outline[:, 1], side), 0]
    return [*wrapped, np.stack(np.meshgrid(x, with_midsides(np.linspace(side, z_end, 4)), indexing="ij"), 2)]


def straight_mesh(case: Case) -> Mesh:
    """A quarter of the body, half of it for an edge flaw, or a slice for an extended flaw that is straight."""
    fineness, (x_end, z_end) = FINENESS[case.mesh], case.extent
    start, end = case.D / 2, x_end if case.crosses_wall else B
    tip = start + case.a
    half = min(0.4 * case.a, 0.4 * (end - tip), B)  # of the tube's width
    # A pipe's wall bends over a short length, so its elements grow more slowly.
    ratio = fineness.far if case.body == "plate" else fineness.far**0.7
    arc = 0.7 * np.radians(fineness.arc) * case.r_flaw
    longest = arc if case.flaw == "girth-through" else np.inf
    behind = graded(tip - half, start, half * 0.7, ratio, min(longest, case.a / 3))[::-1]
    ahead = graded(tip + half, end, half * 0.7, ratio, longest)
    beside = np.linspace(0, half, BOX + 1)
    if case.D:
        eighth, widest = np.pi / 4 * tip, _ROUND_A_HOLE * tip
        above = np.concatenate(
            [graded(half, eighth, half * 0.7, ratio, widest), np.linspace(eighth, 2 * eighth, 5)[1:]]
        )
    else:
        above = graded(half, z_end, half * 0.7, ratio, arc if case.body == "axial" else np.inf)
    radii, unit = web(fineness)
    s = np.concatenate([behind, np.linspace(tip - half, tip + half, 2 * BOX + 1)[1:-1], ahead])
    planes = [half * unit + (tip, 0), _grid(behind, beside), _grid(ahead, beside), _grid(s, above)]
    if case.D:
        planes = _round_a_hole(case, planes, tip + half)

    if case.crosses_wall:
        positions, order, normal = B * with_midsides(_THROUGH_THE_WALL[case.mesh]), [1, 0, 2], (1.0, 0.0)
    else:
        count = int(np.ceil(180 / fineness.arc)) if case.body == "girth" else 1
        positions, order, normal = np.linspace(0, x_end, 2 * count + 1), [0, 1, 2], (0.0, 1.0)
    blocks = [
        np.stack(np.broadcast_arrays(positions[:, None, None], plane[..., 0], plane[..., 1]), 3)[..., order]
        for plane in planes
    ]
    flat, nodes, bricks, tube = joined(blocks, 1e-5 * half, case.bend)
    cracked = (flat[:, 2] < 1e-8 * B) & (flat[:, :2] @ normal < tip * (1 + 1e-9))
    return Mesh(flat, nodes, bricks, tube, radii, positions, np.tile(normal, (len(positions), 1)), cracked)
