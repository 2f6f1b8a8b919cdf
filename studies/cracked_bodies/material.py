"""Small-strain deformation plasticity. Tensors are in Mandel's notation, in which a shear carries a factor of √2."""

from typing import NamedTuple

import numpy as np

from studies.cracked_bodies.bricks import Array
from studies.cracked_bodies.case import NU, E, Steel

SHEAR, BULK = E / (2 + 2 * NU), E / (3 - 6 * NU)
_ONE = np.array([1.0, 1, 1, 0, 0, 0])
_DEVIATOR = np.eye(6) - np.outer(_ONE, _ONE) / 3

MANDEL = np.zeros((6, 3, 3))
"""The unit tensor of each component."""
for _row, (_i, _j) in enumerate(((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))):
    MANDEL[_row, _i, _j] = MANDEL[_row, _j, _i] = 1 if _i == _j else np.sqrt(0.5)


class State(NamedTuple):
    """The material at each integration point."""

    stress: Array
    energy: Array
    direction: Array
    secant: Array
    slope: Array

    def tangent(self) -> Array:
        along = self.direction[..., :, None] * self.direction[..., None, :]
        secant, slope = self.secant[..., None, None], self.slope[..., None, None]
        return BULK * np.outer(_ONE, _ONE) + secant * _DEVIATOR + (slope - secant) * along


def state(strain: Array, steel: Steel | None) -> State:
    """The state at these strains. Without a steel it is elastic."""
    volume, deviator = strain @ _ONE, strain @ _DEVIATOR
    e = np.maximum(np.sqrt(2 / 3 * (deviator**2).sum(-1)), 1e-30)
    s, slope, energy = 3 * SHEAR * e, np.full_like(e, 3 * SHEAR), 1.5 * SHEAR * e**2
    if steel:
        s = np.minimum(s, steel.sy * (e / 0.002) ** (1 / steel.n))
        for _ in range(8):
            plastic = 0.002 * (s / steel.sy) ** steel.n
            slope = 1 / (1 / (3 * SHEAR) + steel.n * plastic / s)
            s = s - (s / (3 * SHEAR) + plastic - e) * slope
        energy = s**2 / (6 * SHEAR) + steel.n / (steel.n + 1) * s * plastic
    secant = 2 / 3 * s / e
    stress = BULK * volume[..., None] * _ONE + secant[..., None] * deviator
    return State(stress, energy + BULK * volume**2 / 2, deviator / (np.sqrt(1.5) * e[..., None]), secant, 2 / 3 * slope)
