"""The 20-node brick, and joining structured blocks of nodes into a mesh with a focused tube round the crack front."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

Array = NDArray[Any]

# The natural coordinates of the nodes, in the order of CalculiX's C3D20.
_CORNERS, _SIDES = ((-1, -1), (1, -1), (1, 1), (-1, 1)), ((0, -1), (1, 0), (0, 1), (-1, 0))
NODES = np.array(
    [(*xy, z) for ring, zs in ((_CORNERS, (-1, 1)), (_SIDES, (-1, 1)), (_CORNERS, (0,))) for z in zs for xy in ring]
)
_MIRRORED = [int(np.flatnonzero((node * (1, 1, -1) == NODES).all(1))[0]) for node in NODES]
REDUCED_POINTS = np.array(list(product((-1, 1), repeat=3))) / np.sqrt(3)
LINE_POINTS, LINE_WEIGHTS = np.polynomial.legendre.leggauss(3)
# A face takes the reduced rule too. With a fuller one, a stress on a long, thin brick excites its hourglass modes.
FACE_POINTS = REDUCED_POINTS[::2, :2]
BOX = 2  # elements in half the width of the tube


@dataclass(frozen=True)
class Fineness:
    """How fine a mesh is."""

    front: int  # elements in a quadrant of an elliptical front
    rings: int  # of the tube
    inside: int  # the fewest elements between the tube and the ellipse's axis
    near: float  # the ratio of neighbouring sizes, near the front
    far: float
    arc: float  # the greatest angle of a pipe in one element, in degrees


FINENESS = {"standard": Fineness(8, 4, 1, 2.6, 2.2, 22), "fine": Fineness(13, 6, 2, 1.8, 1.6, 13)}


@dataclass(frozen=True)
class Mesh:
    """Nodes before and after the body is bent into a pipe. The tube's bricks come first."""

    flat: Array
    nodes: Array
    bricks: Array
    tube: Array  # node numbers by station, ring and sector; -1 where a brick has no node
    radii: Array  # of the rings, over the tube's
    positions: Array  # of the stations along the front
    normals: Array  # the direction in which the front would advance at each station
    cracked: Array  # whether a node is on the crack's face or front

    @property
    def tube_bricks(self) -> int:
        return int(np.prod([size // 2 for size in self.tube.shape]))


def shape_functions(points: ArrayLike) -> tuple[Array, Array]:
    """Their values (point, node) and their derivatives (point, node, direction), the latter by a complex step."""

    def values(at: Array) -> Array:
        at = at[:, None, :]
        edges = np.where(NODES == 0, 1 - at**2, 1 + at * NODES).prod(2)
        return np.where((NODES != 0).all(1), edges * ((at * NODES).sum(2) - 2) / 8, edges / 4)

    real = np.asarray(points, float)
    return values(real), np.stack([values(real + 1e-30j * axis).imag * 1e30 for axis in np.eye(3)], 2)


def with_midsides(corners: ArrayLike) -> Array:
    """Insert the mean of each two neighbours, along the first axis."""
    given = np.asarray(corners, float)
    nodes = np.empty((2 * len(given) - 1, *given.shape[1:]))
    nodes[::2], nodes[1::2] = given, (given[1:] + given[:-1]) / 2
    return nodes


def graded(start: float, end: float, first: float, ratio: float, largest: float = np.inf) -> Array:
    """Corners from `start` to `end`, in steps that grow from about `first`."""
    sizes = [min(first, largest)]
    while sum(sizes) < abs(end - start):
        sizes.append(min(sizes[-1] * ratio, largest))
    return start + (end - start) * np.cumsum([0, *sizes]) / sum(sizes)


def web(fineness: Fineness) -> tuple[Array, Array]:
    """The radii of a unit tube's rings, and its nodes (ring, sector, 2) from the ligament round to the crack's face."""
    side = np.linspace(0, 1, 2 * BOX + 1)
    top = np.linspace(1, -1, 4 * BOX + 1)[1:-1]
    outline = np.array([*((1, z) for z in side), *((x, 1) for x in top), *((-1, z) for z in side[::-1])])
    radii = with_midsides([0, *fineness.near ** np.arange(1.0 - fineness.rings, 1)])
    radii[1] = radii[2] / 4  # quarter points give the strain its singularity
    return radii, radii[:, None, None] * outline


def joined(blocks: Sequence[Array], gap: float, bend: Callable[[Array], Array]) -> tuple[Array, Array, Array, Array]:
    """The flat nodes, bent nodes, bricks and first block's node numbers. Points closer than `gap` become one node."""
    points = np.concatenate([block.reshape(-1, 3) for block in blocks])
    pairs = cKDTree(points).query_pairs(gap, output_type="ndarray")
    same = connected_components(coo_matrix((np.ones(len(pairs)), pairs.T), (len(points),) * 2), directed=False)[1]
    ends = np.cumsum([block[..., 0].size for block in blocks])
    grids = [ids.reshape(block.shape[:3]) for ids, block in zip(np.split(same, ends[:-1]), blocks, strict=True)]
    used, bricks = np.unique(np.concatenate([_bricks(grid) for grid in grids]), return_inverse=True)
    bricks = bricks.reshape(-1, 20)
    flat = np.empty((same.max() + 1, 3))
    flat[same] = points
    numbers = np.full(len(flat), -1)
    numbers[used] = np.arange(len(used))
    nodes = bend(flat[used])
    inside_out = np.linalg.det(np.einsum("eni,nj->eij", nodes[bricks], shape_functions([(0, 0, 0)])[1][0])) < 0
    bricks[inside_out] = bricks[inside_out][:, _MIRRORED]
    return flat[used], nodes, bricks, numbers[grids[0]]


def _bricks(grid: Array) -> Array:
    centres = np.stack(np.meshgrid(*(np.arange(1, size, 2) for size in grid.shape), indexing="ij"), 3)
    return grid[tuple(np.moveaxis(centres.reshape(-1, 1, 3) + NODES, 2, 0))]
