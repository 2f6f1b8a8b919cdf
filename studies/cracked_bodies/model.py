"""A case as a finite-element model: its mesh, its supports and its nodal forces."""

from collections.abc import Callable
from itertools import product

import numpy as np

from studies.cracked_bodies.bricks import FACE_POINTS, NODES, REDUCED_POINTS, Array, shape_functions
from studies.cracked_bodies.case import B, Case, Load
from studies.cracked_bodies.elliptical_mesh import elliptical_mesh
from studies.cracked_bodies.straight_mesh import straight_mesh


class Model:
    """The bricks have reduced integration. `equations` numbers each node's three displacements; a fixed one has -1."""

    def __init__(self, case: Case, clamped: bool = False) -> None:
        self.case = case
        self.mesh = mesh = elliptical_mesh(case) if case.c else straight_mesh(case)
        slopes = shape_functions(REDUCED_POINTS)[1]
        jacobians = np.einsum("eni,gnj->egij", mesh.nodes[mesh.bricks], slopes, optimize=True)
        self.volumes = np.linalg.det(jacobians)
        if self.volumes.min() <= 0:
            raise ValueError(f"an element is inside out in {case}")
        self.gradients = slopes @ np.linalg.inv(jacobians)
        x, _, z = mesh.flat.T
        self._far_x, self._far_z = _at(x, case.extent[0]), _at(z, case.extent[1])
        self.equations = self._numbered(clamped)

    def _numbered(self, clamped: bool) -> Array:
        case, mesh = self.case, self.mesh
        x, y, z = mesh.flat.T
        fixed = np.zeros((len(x), 3), bool)
        if case.form not in ("corner", "edge", "double-edge"):
            fixed[:, 0] = _at(x, 0)
        if case.body == "girth" or case.form == "double-edge":
            fixed[self._far_x, 0] = True
        fixed[:, 2] = _at(z, 0) & ~mesh.cracked | self._far_z & (case.body == "axial")
        fixed[mesh.tube[:, 0, 0], 2] = True
        back = np.flatnonzero(_at(z, 0) & _at(y, B))
        near, far = back[np.argmin(x[back])], back[np.argmax(x[back])]
        fixed[near, 1] = True
        if case.form in ("corner", "edge"):
            fixed[near, 0] = fixed[far, 1] = True
        labels = np.where(fixed, -1, np.arange(fixed.size).reshape(-1, 3))
        if clamped:
            labels[self._far_z, 2] = fixed.size
        if case.flaw in ("extended", "axial-extended"):  # a slice of a long body, which is free to contract
            labels[self._far_x, 0] = fixed.size + 1
        return np.unique(labels, return_inverse=True)[1].reshape(-1, 3) - 1

    def _traction(self, on: Array, stress: Callable[[Array], Array | float]) -> Array:
        """The nodal forces of an outward stress, on the faces whose nodes are all `on`."""
        mesh, forces = self.mesh, np.zeros_like(self.mesh.nodes)
        for axis, sign in product(range(3), (-1, 1)):
            bricks = mesh.bricks[on[mesh.bricks[:, NODES[:, axis] == sign]].all(1)]
            values, slopes = shape_functions([np.roll((sign, *point), axis) for point in FACE_POINTS])
            sides = np.einsum("eni,gnj->egji", mesh.nodes[bricks], slopes)
            areas = sign * np.cross(sides[:, :, (axis + 1) % 3], sides[:, :, (axis + 2) % 3])
            stresses = np.asarray(stress(values @ mesh.nodes[bricks]))[..., None]
            np.add.at(forces, bricks, np.einsum("gn,egi->eni", values, areas * stresses))
        return forces

    def face_stress(self, load: Load, points: Array) -> Array:
        """The stress that pushes the crack's faces apart."""
        return load.Qm + load.Qb * (1 - 2 * self.case.depth(points) / B)

    def forces(self, load: Load) -> Array:
        """Nodal forces.

        Where pressure enters the crack, an equal tension is added in all directions. That frees the bore and the
        crack's faces, and changes neither J nor yielding.
        """
        case = self.case
        wet = case.face == "internal" and not case.p

        def on_the_end(points: Array) -> Array:
            x, y = points[..., 0], points[..., 1]
            if case.body == "plate":
                return load.Pm + load.Pb * (1 - 2 * y / B) + load.Pw * (1 - 2 * x / case.extent[0])
            return load.Pm + case.end_stress(load.pressure) + wet * load.pressure + load.Pg * y / case.r_o

        forces = self._traction(self._far_x if case.body == "axial" else self._far_z, on_the_end)
        if load.pressure:
            radius, outward = (case.r_o, load.pressure) if wet else (case.r_i, -load.pressure)
            forces += self._traction(_at(case.radius(self.mesh.flat[:, 1]), radius), lambda _: outward)
        if load.Qm or load.Qb:
            forces -= self._traction(self.mesh.cracked, lambda points: self.face_stress(load, points))
        return forces


def _at(coordinates: Array, value: float) -> Array:
    return np.abs(coordinates - value) < 1e-8 * B
