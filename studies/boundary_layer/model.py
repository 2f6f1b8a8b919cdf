"""One run of the modified boundary layer model in CalculiX: a crack tip in plane strain, loaded by K and T.

Half a disc around a keyhole notch is meshed with rings of eight-node elements. The rim is moved first as the T field
asks and then, with that held, as the K field asks. The steel is elastic up to sy and follows σ/sy = (ε/εy)^(1/n)
beyond, in true stress and strain, with finite strains. Stresses are in units of sy and lengths in notch radii.
"""

from __future__ import annotations

import os
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

POISSON = 0.3
LOAD_LEVELS = (0.7, 0.85, 0.9, 0.95, 1.0)
"""The fractions of the final K at which the stresses are read."""

# An element's nodes as steps outward and round from its first, in CalculiX's order.
_NODE_STEPS = np.array([(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)])
_GAUSS_POINTS = np.array([(-1, -1), (1, -1), (-1, 1), (1, 1)]) / np.sqrt(3)


@dataclass(frozen=True)
class Mesh:
    """How finely a run is resolved."""

    sectors: int
    ring_ratio: float
    """The outer radius of a ring over its inner, as far out as the steel can yield."""
    opening: float
    """The final CTOD aimed at, in notch radii: the larger it is, the less the notch matters."""
    increments: int


@dataclass(frozen=True)
class Run:
    """A steel, a T-stress and a mesh."""

    n: float
    E_over_sy: float
    T_over_sy: float
    mesh: Mesh

    @property
    def K(self) -> float:
        """The final K, from CTOD = J εy^(1/n) / sy roughly. It does not depend on T."""
        J = self.mesh.opening * self.E_over_sy ** (1 / self.n)
        return float(np.sqrt(J * self.E_over_sy / (1 - POISSON**2)))


@dataclass(frozen=True)
class Field:
    """The integration points that have yielded at one load level."""

    principal_stress: Floats
    area: Floats

    def weibull_integral(self, m: float) -> float:
        """Beremin's sum of σ1^m over the plastic zone, for a unit length of crack front."""
        return float(np.sum(self.principal_stress**m * self.area))


def solve(run: Run) -> list[Field]:
    """The plastic zone at each of LOAD_LEVELS, by CalculiX on one core."""
    points = _points(run)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "tip.inp").write_text("\n".join(_deck(run, points)) + "\n")
        done = subprocess.run(
            ["ccx", "tip"], cwd=folder, env=os.environ | {"OMP_NUM_THREADS": "1"}, capture_output=True, text=True
        )
        if done.returncode or "*ERROR" in done.stdout:
            raise RuntimeError(f"CalculiX did not finish {run}:\n{done.stdout[-1000:]}")
        printed = Path(folder, "tip.dat").read_text()
    area = _areas(points.ravel()[_elements(points.shape)])
    stresses, strains = _tables(printed, "stresses"), _tables(printed, "equivalent plastic strain")
    return [_field(stress, strain, area) for _, stress, strain in zip(LOAD_LEVELS, stresses, strains, strict=True)]


def _points(run: Run) -> NDArray[np.complex128]:
    """The corners and mid-sides as x + iy, a row a radius. The rim is 100 times as far out as the steel yields."""
    rings = int(np.ceil(np.log(run.K**2) / np.log(run.mesh.ring_ratio)))
    yielding = run.mesh.ring_ratio ** np.arange(rings + 1)
    radii = np.concatenate([yielding, yielding[-1] * np.array([1.6, 3, 7, 16, 40, 100])])
    around = np.linspace(0, 1, run.mesh.sectors + 1)
    angles = np.pi * around * (0.6 + 0.4 * around**2)  # closer together ahead of the tip
    return np.outer(_with_midpoints(radii), np.exp(1j * _with_midpoints(angles)))


def _with_midpoints(values: NDArray[np.floating]) -> Floats:
    return np.interp(np.arange(2 * len(values) - 1) / 2, np.arange(len(values)), values)


def _elements(shape: tuple[int, ...]) -> NDArray[np.int64]:
    """Each element's eight nodes, as places in the flattened points."""
    rows, columns = shape
    first = np.array([i * columns + j for i in range(0, rows - 1, 2) for j in range(0, columns - 1, 2)])
    return first[:, None] + _NODE_STEPS @ (columns, 1)


def _areas(nodes: NDArray[np.complex128]) -> Floats:
    """The undeformed area of each element's four integration points. Plastic flow does not change it."""

    def shape_functions(xi: float, eta: float) -> Floats:
        a, b = (_NODE_STEPS - 1).T
        corner = (1 + a * xi) * (1 + b * eta) * (a * xi + b * eta - 1) / 4
        side = np.where(a == 0, (1 - xi**2) * (1 + b * eta), (1 + a * xi) * (1 - eta**2)) / 2
        return np.where(a * b != 0, corner, side)

    # Central differences are exact for these quadratics.
    outward = np.array([shape_functions(x + 0.5, y) - shape_functions(x - 0.5, y) for x, y in _GAUSS_POINTS])
    around = np.array([shape_functions(x, y + 0.5) - shape_functions(x, y - 0.5) for x, y in _GAUSS_POINTS])
    return (np.conj(nodes @ outward.T) * (nodes @ around.T)).imag


def _rim_displacement(run: Run, rim: NDArray[np.complex128], K: float) -> NDArray[np.complex128]:
    """The first two terms of Williams's series in plane strain, as ux + i uy."""
    r, theta = np.abs(rim), np.abs(np.angle(rim))
    singular = K * np.sqrt(r / (2 * np.pi)) * (3 - 4 * POISSON - np.cos(theta)) * np.exp(0.5j * theta)
    uniform = run.T_over_sy * ((1 - POISSON) * rim.real - 1j * POISSON * rim.imag)
    return np.asarray((1 + POISSON) / run.E_over_sy * (singular + uniform), dtype=np.complex128)


def _deck(run: Run, points: NDArray[np.complex128]) -> Iterator[str]:
    """The lines of CalculiX's input file."""
    elements = _elements(points.shape)
    numbers = np.arange(points.size).reshape(points.shape) + 1
    yield "*NODE"
    yield from (f"{i + 1}, {points.flat[i].real:.11e}, {points.flat[i].imag:.11e}" for i in np.unique(elements))
    yield "*ELEMENT, TYPE=CPE8R, ELSET=DISC"
    yield from (", ".join(map(str, [i, *nodes + 1])) for i, nodes in enumerate(elements, 1))
    yield from ("*MATERIAL, NAME=STEEL", "*ELASTIC", f"{run.E_over_sy:.6f}, {POISSON}", "*PLASTIC")
    for strain in np.geomspace(1, 20 * run.E_over_sy, 80):  # in units of εy
        stress = strain ** (1 / run.n)
        yield f"{stress:.9e}, {(strain - stress) / run.E_over_sy:.9e}"
    yield from ("*SOLID SECTION, ELSET=DISC, MATERIAL=STEEL", f"{run.K:.6e}")  # between the least and greatest element
    yield from ("*TIME POINTS, NAME=LEVELS", ", ".join(map(str, LOAD_LEVELS)), "*BOUNDARY")
    yield from (f"{node}, 2, 2" for node in numbers[:-1, 0])
    for K, increment in ((0.0, 0.5), (run.K, 1 / run.mesh.increments)):
        yield "*STEP, NLGEOM, INC=2000"
        # Residuals are judged against the force on the notch's smallest elements. The rim's forces would hide them.
        yield from ("*CONTROLS, PARAMETERS=FIELD", f"0.02, 0.01, , {run.K:.6e}")
        yield from ("*STATIC", f"{increment:.6f}, 1., 1e-6, {increment:.6f}", "*BOUNDARY")
        for node, u in zip(numbers[-1], _rim_displacement(run, points[-1], K), strict=True):
            yield from (f"{node}, 1, 1, {u.real:.11e}", f"{node}, 2, 2, {u.imag:.11e}")
        if K:
            yield from ("*EL PRINT, ELSET=DISC, TIME POINTS=LEVELS", "S, PEEQ")
        yield "*END STEP"


def _tables(printed: str, title: str) -> list[Floats]:
    """The tables of that title in a .dat file, by element, integration point in the plane, and component."""
    blocks = printed.strip().split("\n\n")
    tables = [
        np.loadtxt(body.splitlines(), ndmin=2)[:, 2:]
        for heading, body in zip(blocks[::2], blocks[1::2], strict=True)
        if heading.strip().startswith(title)
    ]
    # CalculiX makes a brick of a plane element, with a second layer of four points that repeats the first.
    return [table.reshape(-1, 8, table.shape[1])[:, :4] for table in tables]


def _field(stress: Floats, plastic_strain: Floats, area: Floats) -> Field:
    xx, yy, zz, xy = np.moveaxis(stress[..., :4], -1, 0)
    principal = np.maximum((xx + yy) / 2 + np.hypot((xx - yy) / 2, xy), zz)
    yielded = plastic_strain[..., 0] > 0
    return Field(np.maximum(principal[yielded], 0), area[yielded])
