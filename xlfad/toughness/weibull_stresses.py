"""The Weibull stress of a fracture process zone. ISO 27306, B.4.2 and B.4.3."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import choose
from xlfad.base.ranges import refuse_where
from xlfad.base.units import NU_STEEL
from xlfad.toughness import inputs

CRITERIA = ("principal", "energy")
_TENSOR = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]  # from the columns xx, yy, zz, xy, yz, zx
_CHUNK = 256  # rows whose microcrack orientations are held at once


@dataclass(frozen=True)
class Zone:
    """Rows of principal stresses [MPa], the greatest first, with their volumes [mm³]."""

    principal: Array
    volumes: Array
    criterion: str
    nu: float

    @classmethod
    def of(cls, stresses: object, volumes: object, criterion: str, nu: float) -> "Zone":
        """Read a table of 1, 3 or 6 columns of stress. A blank row stays, as NaN, until `rows` is taken."""
        criterion = choose("criterion", criterion, CRITERIA)
        cells = np.asarray(stresses, dtype=object)
        cells = cells.reshape(-1, 1) if cells.ndim < 2 else cells
        if cells.ndim > 2 or cells.shape[1] not in (1, 3, 6):
            raise Refusal("stresses must have 1 column (σ1), 3 (principal stresses) or 6 (xx, yy, zz, xy, yz, zx)")
        if criterion == "energy" and cells.shape[1] == 1:
            raise Refusal("the energy criterion needs all three principal stresses, or the six components")
        table = np.column_stack([inputs.column("stresses", values) for values in cells.T])
        blank = np.isnan(table)
        refuse_where(blank.any(axis=1) & ~blank.all(axis=1), lambda _: "a row of stresses has a blank in it")
        given = inputs.column("volumes", volumes)
        sizes = inputs.beside("volumes", given, "stresses", table[:, 0])
        if given.size > 1:
            inputs.beside("stresses", table[:, 0], "volumes", sizes)
        used = ~blank[:, 0]
        if not used.any():
            raise Refusal("stresses is blank, and at least one row is needed")
        principal = np.full((len(table), min(table.shape[1], 3)), np.nan)
        principal[used] = np.linalg.eigvalsh(table[used][:, _TENSOR]) if table.shape[1] == 6 else table[used]
        return cls(-np.sort(-principal), sizes, criterion, inputs.one("nu", nu))

    def rows(self, wanted: object = True) -> "Zone":
        """The wanted rows that are not blank, in an order of their own."""
        kept = np.flatnonzero(~np.isnan(self.principal[:, 0]) & np.asarray(wanted))
        kept = kept[np.lexsort((self.volumes[kept], *self.principal[kept].T))]
        return Zone(self.principal[kept], self.volumes[kept], self.criterion, self.nu)

    def stress(self, m: float, V0: float = 1.0) -> float:
        """Formula B.4. Stresses are divided by the greatest before they are raised to m, so nothing overflows."""
        loaded = np.maximum(self.principal[:, 0], 0) if self.criterion == "principal" else self.principal
        peak = float(np.abs(loaded).max())
        if peak == 0:
            raise Refusal("stresses has no tension, so there is no Weibull stress; enter tension as positive")
        if self.criterion == "principal":
            powers = (loaded / peak) ** m
        else:
            chunks = np.array_split(loaded / peak, math.ceil(len(loaded) / _CHUNK))
            powers = np.concatenate([_energy_power(chunk, m, self.nu) for chunk in chunks])
        return peak * float(powers @ self.volumes / V0) ** (1 / m)


def weibull_stress(
    stresses: object, volumes: object, m: Floats, criterion: str = "principal", nu: float = NU_STEEL, V0: float = 1.0
) -> Floats:
    """σW [MPa] from a row for each element or Gauss point of the process zone. Formula B.4, Tables B.3 and B.4.

    >>> round(float(weibull_stress([2000, 2000], [0.5, 0.5], 50)), 6)  # a uniform stress in the reference volume
    2000.0
    """
    zone, V0 = Zone.of(stresses, volumes, criterion, nu).rows(), inputs.one("V0", V0)
    (shapes,) = inputs.checked(m=m)
    return np.array([zone.stress(shape, V0) for shape in shapes.flat]).reshape(shapes.shape)[()]


def _energy_power(principal: Array, m: float, nu: float) -> Array:
    """σeff^m by the fracture energy criterion: a mean over all orientations of a microcrack."""
    squared_cosines, weights = _orientations(max(24, math.ceil(m / 2) + 1))
    normal = (principal @ squared_cosines) ** 2
    shear = np.maximum(principal**2 @ squared_cosines - normal, 0)
    return (normal + 4 / (2 - nu) ** 2 * shear) ** (m / 2) @ weights


@lru_cache
def _orientations(count: int) -> tuple[Array, Array]:
    """Points on an octant, Gauss's in cos θ and even in φ. The rule is exact for even m below twice the count."""
    nodes, weights = np.polynomial.legendre.leggauss(2 * count)
    polar = np.repeat(nodes[count:] ** 2, count)
    around = np.tile(np.cos((np.arange(count) + 0.5) * np.pi / (2 * count)) ** 2, count)
    return np.array([polar, (1 - polar) * around, (1 - polar) * (1 - around)]), np.repeat(
        weights[count:], count
    ) / count
