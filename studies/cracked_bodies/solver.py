"""A model's displacements, by Newton's method and the sparse solver PARDISO."""

import numpy as np
from pypardiso import PyPardisoSolver
from scipy.sparse import csr_matrix

from studies.cracked_bodies.bricks import Array
from studies.cracked_bodies.case import Steel
from studies.cracked_bodies.material import MANDEL, state
from studies.cracked_bodies.model import Model

_ANALYSE_AND_FACTOR, _FACTOR, _SUBSTITUTE = 12, 22, 33
_TOLERANCE = 1e-5  # of the energy in the tube, which is a tiny part of a pipe's


class Solver:
    """It holds the factors of the last stiffness matrix, at first the elastic one, until it is closed."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._strains = np.einsum("egnj,rij->egrni", model.gradients, MANDEL, optimize=True).reshape(-1, 48, 60)
        self._dofs = dofs = model.equations[model.mesh.bricks].reshape(-1, 60)
        self.size = size = int(dofs.max()) + 1
        self._upper = (dofs[:, :, None] >= 0) & (dofs[:, :, None] <= dofs[:, None, :])
        keys, self._slots = np.unique((dofs[:, :, None] * size + dofs[:, None, :])[self._upper], return_inverse=True)
        rows = np.searchsorted(keys, np.arange(size + 1) * size)
        self._pattern = (keys % size).astype(np.int32), rows.astype(np.int32)
        self._pardiso = PyPardisoSolver(mtype=2)
        self._pardiso.iparm[:2] = 1, 2  # METIS ordering, and no iterative refinement
        self._factor(state(np.zeros((len(dofs), 8, 6)), None).tangent(), _ANALYSE_AND_FACTOR)

    def close(self) -> None:
        self._pardiso.free_memory(everything=True)

    def elastic(self, forces: Array) -> Array:
        """Nodal displacements. Call it before `plastic`, which replaces the elastic factors."""
        return self._nodal(self._call(self._gathered(self._model.equations, forces)))

    def plastic(self, forces: Array, guess: Array, steel: Steel) -> Array:
        """Nodal displacements. The energy is convex, so they do not depend on the guess."""
        model = self._model
        applied = self._gathered(model.equations, forces)
        u = np.zeros(self.size + 1)
        u[model.equations] = guess
        u = u[:-1]
        for _ in range(60):
            strain = self._strain(u)
            now = state(strain, steel)
            residual = applied - self._internal(now.stress)
            first = self._call(residual)
            if residual @ first < _TOLERANCE * (now.energy * model.volumes)[: model.mesh.tube_bricks].sum():
                return self._nodal(u)
            change = self._correction(now.tangent(), residual, first)
            u = u + self._step_length(strain, self._strain(change), float(applied @ change), steel) * change
        raise RuntimeError(f"no convergence in {model.case}")

    def _step_length(self, strain: Array, change: Array, work: float, steel: Steel) -> float:
        def energy(length: float) -> float:
            return float((state(strain + length * change, steel).energy * self._model.volumes).sum()) - length * work

        length, least = 1.0, energy(1.0)
        while length > 0.02 and (trial := energy(0.65 * length)) < least:
            length, least = 0.65 * length, trial
        return length

    def _correction(self, tangent: Array, residual: Array, first: Array) -> Array:
        """Conjugate gradients with the last factors as preconditioner, and new factors only when that is slow."""
        change, left, direction, size = np.zeros_like(residual), residual, first, residual @ first
        for _ in range(10):
            response = self._internal((tangent @ self._strain(direction)[..., None])[..., 0])
            length = size / (direction @ response)
            change, left = change + length * direction, left - length * response
            solved = self._call(left)
            if left @ solved < 3e-3 * (residual @ first):
                return change
            direction, size = solved + (left @ solved) / size * direction, left @ solved
        self._factor(tangent, _FACTOR)
        return self._call(residual)

    def _factor(self, tangent: Array, phase: int) -> None:
        stresses = (tangent * self._model.volumes[..., None, None]) @ self._strains.reshape(-1, 8, 6, 60)
        stiffness = self._strains.transpose(0, 2, 1) @ stresses.reshape(-1, 48, 60)
        self._matrix = csr_matrix((np.bincount(self._slots, stiffness[self._upper]), *self._pattern), (self.size,) * 2)
        self._call(np.zeros(self.size), phase)

    def _call(self, right_side: Array, phase: int = _SUBSTITUTE) -> Array:
        self._pardiso.set_phase(phase)
        return self._pardiso._call_pardiso(self._matrix, np.asfortranarray(right_side))

    def _gathered(self, equations: Array, values: Array) -> Array:
        return np.bincount(equations.ravel() + 1, values.ravel(), self.size + 1)[1:]

    def _nodal(self, u: Array) -> Array:
        return np.append(u, 0)[self._model.equations]

    def _strain(self, u: Array) -> Array:
        return (self._strains @ np.append(u, 0)[self._dofs][..., None]).reshape(-1, 8, 6)

    def _internal(self, stress: Array) -> Array:
        return self._gathered(self._dofs, (stress * self._model.volumes[..., None]).reshape(-1, 1, 48) @ self._strains)
