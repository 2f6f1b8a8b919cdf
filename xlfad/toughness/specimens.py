"""From a laboratory's results to censored K values for a 25 mm front. SINTAP, sections 3.3, 5.1 and 5.2."""

from dataclasses import dataclass

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import quoted
from xlfad.base.flags import as_flag, read_flag
from xlfad.base.ranges import refuse_where, require_strengths, warn_where
from xlfad.base.units import E_STEEL, MM_PER_M, NU_STEEL
from xlfad.mechanics import conversions
from xlfad.mechanics.constraint import front_corrected
from xlfad.mechanics.toughness_curves import REFERENCE_FRONT
from xlfad.toughness import inputs
from xlfad.toughness.inputs import beside, checked, column


def k_from_j(J: Floats, E: Floats = E_STEEL, nu: Floats = NU_STEEL) -> Floats:
    """K [MPa√m] from a critical J [kJ/m²]. Section 3.3."""
    return conversions.kmat_from_j(*checked(J=J, E=E, nu=nu))


def k_from_ctod(
    ctod: Floats, sy: Floats, su: Floats, E: Floats = E_STEEL, nu: Floats = NU_STEEL, duplex: bool = False
) -> Floats:
    """K [MPa√m] from a critical CTOD [mm], by the lower of SINTAP's two λ rules. Section 3.3.

    >>> round(float(k_from_ctod(0.1, 400, 600, E=182_000)), 3)  # √(1.5 × 400 × 0.0001 × 200 000)
    109.545
    """
    ctod, low, high, E, nu = checked(ctod=ctod, sy=sy, su=su, E=E, nu=nu)
    require_strengths(low, high)
    on_yield, on_flow = (2.3, 1.8) if read_flag("duplex", duplex) else (1.5, 1.3)
    return conversions.kmat_from_j(np.minimum(on_yield * low, on_flow * (low + high) / 2) * ctod, E, nu)


def k_limit(ligament: Floats, sy: Floats, E: Floats = E_STEEL) -> Floats:
    """A specimen's measuring capacity [MPa√m]. Section 5.2, which prints it without (1 − ν²)."""
    ligament, sy, E = checked(ligament=ligament, sy=sy, E=E)
    return np.sqrt(E * ligament / MM_PER_M * sy / 30)


@dataclass(frozen=True)
class Specimens:
    """Results after censoring and size adjustment, in an order of their own, so that the given order has no effect."""

    K25: Array
    delta: Array  # 1 for cleavage within the specimen's capacity, else 0
    T: Array | None

    @classmethod
    def of(cls, values: object, temperatures: object, thickness: object, brittle: object, limit: object) -> "Specimens":
        """Read paired columns. A row without a result is skipped; a column may be one value for all rows."""
        K = column("values", values)
        B = beside("thickness", column("thickness", thickness), "values", K)
        cleaved = beside("brittle", _modes(brittle), "values", K)
        capacity = np.full(K.shape, np.inf) if limit is None else beside("limit", column("limit", limit), "values", K)
        T = np.zeros(K.shape)
        if temperatures is not None:
            given = column("temperatures", temperatures)
            T = beside("temperatures", given, "values", K)
            if given.size > 1:
                warn_where(np.isnan(K) & ~np.isnan(T), lambda _: "a row with a temperature and no result is skipped")
        used = ~np.isnan(K)
        inputs.require_enough("values", int(used.sum()))
        inputs.require_above_threshold("values", K)
        inputs.require_above_threshold("limit", np.where(used, capacity, np.inf))

        # The capacity is that of the specimen as tested, so it applies before the size adjustment.
        K25 = np.asarray(front_corrected(np.minimum(K, capacity), B, REFERENCE_FRONT))[used]
        delta, T = np.where(capacity < K, 0.0, cleaved)[used], T[used]
        order = np.lexsort((delta, T, K25))
        return cls(K25[order], delta[order], None if temperatures is None else T[order])

    @property
    def N(self) -> int:
        """The number of results, censored ones included."""
        return self.K25.size

    @property
    def r(self) -> int:
        """The number of results that count as cleavage."""
        return int(self.delta.sum())


def _modes(brittle: object) -> Array:
    items = inputs.entries("brittle", brittle)
    flags = [as_flag(item) for item in items]
    unread = np.array([item is not None and flag is None for item, flag in zip(items, flags, strict=True)])
    refuse_where(unread, lambda i: f"brittle = {quoted(items[i])} is not TRUE or FALSE")
    return np.array(flags, dtype=float)
