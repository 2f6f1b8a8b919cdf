"""K along a crack front, from J as a domain integral over the tube."""

import numpy as np

from studies.cracked_bodies.bricks import (
    FACE_POINTS,
    LINE_POINTS,
    LINE_WEIGHTS,
    NODES,
    Array,
    shape_functions,
)
from studies.cracked_bodies.case import NU, B, E, Load, Steel
from studies.cracked_bodies.material import MANDEL, state
from studies.cracked_bodies.model import Model


class Front:
    """Each corner station's J is a mean over its two elements, so it belongs at their centroid, in `positions`.

    A front that crosses the wall is given at the two faces instead, by the straight line through its K. It is taken to
    be in plane stress, as in the handbooks' solutions.
    """

    def __init__(self, model: Model) -> None:
        self._model, mesh = model, model.mesh
        there, stations = mesh.tube >= 0, np.arange(len(mesh.positions))
        flat = np.zeros_like(mesh.nodes)
        flat[mesh.tube[there], :2] = np.broadcast_to(mesh.normals[:, None, None], (*there.shape, 2))[there]
        advance = (model.case.bend(mesh.flat + 1e-5 * flat) - model.case.bend(mesh.flat - 1e-5 * flat)) / 2e-5
        plateau = np.clip((1 - mesh.radii) / (1 - mesh.radii[-3]), 0, 1)  # it falls to 0 across the outer ring
        t = LINE_POINTS[:, None]
        values, slopes = np.hstack([t * (t - 1) / 2, 1 - t**2, t * (t + 1) / 2]), np.hstack([t - 0.5, -2 * t, t + 0.5])
        elements = stations[1::2, None] + (-1, 0, 1)
        edges = mesh.tube[:, 0, 0][elements]
        self._advances, lengths, centroids = [], [], []
        for station in stations[::2]:
            weights = np.zeros(len(mesh.nodes))
            hat = np.clip(1 - np.abs(stations - station) / 2, 0, 1)
            weights[mesh.tube[there]] = np.broadcast_to(hat[:, None, None] * plateau[:, None], there.shape)[there]
            q = weights[:, None] * advance
            areas = np.linalg.norm(np.cross(values @ q[edges], slopes @ mesh.nodes[edges]), axis=2) * LINE_WEIGHTS
            self._advances.append(q / areas.sum())
            lengths.append(areas.sum())
            centroids.append((areas * (mesh.positions[elements] @ values.T)).sum() / areas.sum())
        self._lengths, self._centroids = np.array(lengths), np.array(centroids)
        self.positions = np.array([0, B]) if model.case.crosses_wall else self._centroids

    def K(self, displacements: Array, load: Load, steel: Steel | None = None) -> Array:
        """K [MPa√m] at `positions`. It is negative where the load would close the crack."""
        model = self._model
        forces = self._material_forces(displacements, steel)
        if load.Qm or load.Qb:
            forces -= self._face_term(displacements, load)
        J = np.array([2 * (forces * advance).sum() for advance in self._advances])
        opening = np.sign(displacements[model.mesh.tube[::2, 2, -1], 2])
        if not model.case.crosses_wall:
            return opening * np.sqrt(np.abs(J) * E / (1 - NU**2) / 1000)
        K = opening * np.sqrt(np.abs(J) * E / 1000)
        line = np.polyfit(self._centroids, K, 1, w=np.sqrt(self._lengths))
        same_mean_J = np.sqrt((self._lengths @ K**2) / (self._lengths @ np.polyval(line, self._centroids) ** 2))
        return same_mean_J * np.polyval(line, self.positions)

    def _material_forces(self, displacements: Array, steel: Steel | None) -> Array:
        model, count = self._model, self._model.mesh.tube_bricks
        bricks, gradients = model.mesh.bricks[:count], model.gradients[:count]
        H = np.einsum("eni,egnj->egij", displacements[bricks], gradients)
        now = state(np.tensordot(H, MANDEL, ((2, 3), (1, 2))), steel)
        eshelby = H.swapaxes(2, 3) @ np.tensordot(now.stress, MANDEL, 1) - now.energy[..., None, None] * np.eye(3)
        forces = np.zeros_like(displacements)
        np.add.at(forces, bricks, np.einsum("egki,egni,eg->enk", eshelby, gradients, model.volumes[:count]))
        return forces

    def _face_term(self, displacements: Array, load: Load) -> Array:
        """The part of J from a stress on the crack's faces, which lie in the plane z = 0."""
        mesh, on = self._model.mesh, NODES[:, 2] == -1
        stations = np.arange(1, len(mesh.positions), 2)[:, None, None] + NODES[on, 0]
        faces = mesh.tube[stations, np.arange(1, len(mesh.radii), 2)[:, None] + NODES[on, 1], -1].reshape(-1, 8)
        values, slopes = shape_functions([(*point, -1) for point in FACE_POINTS])
        values, slopes = values[:, on], slopes[:, on, :2]
        jacobians = np.einsum("eni,gnj->egij", mesh.nodes[faces, :2], slopes)
        tilt = np.einsum("en,egnk->egk", displacements[faces, 2], slopes @ np.linalg.inv(jacobians))
        stress = self._model.face_stress(load, values @ mesh.nodes[faces])
        weights = np.abs(np.linalg.det(jacobians)) * stress
        forces = np.zeros_like(displacements)
        np.add.at(forces[:, :2], faces, np.einsum("gn,egk,eg->enk", values, tilt, weights))
        return forces
