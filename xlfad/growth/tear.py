"""The search for the greatest load that tearing flaws bear."""

import math
from functools import reduce
from typing import Any

import numpy as np

from xlfad.assessment import load_path
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Floats
from xlfad.base.measures import amount
from xlfad.base.ranges import refuse_where
from xlfad.base.roots import first_crossing
from xlfad.growth import sizes
from xlfad.growth.resistance import INITIATION, RESISTANCE, MeasuredCurve, PowerLaw, Resistance

GRID = np.linspace(0, 1, 49)[:, None]
_ZOOM = np.linspace(0, 1, 17)[:, None]
_ZOOMS = 5  # each narrows the search eight times
_PASSES = 3  # to find how far the tips with a lower K have torn
_THROUGH = "the flaw breaks through"


class Tear:
    """For `count` flaws in a flat working: the factors on the load at `initiation`, and the `greatest`, at `extension`.

    Tearing is followed to `end`, which is `limit` unless `ends` says what comes sooner. Where that is `too_soon` for
    initiation, or the search is `lost`, there is no result.
    """

    def __init__(self, given: Working, count: int, curve: Any) -> None:
        self.given, self.count = given, count
        self.limit = np.broadcast_to(given["tearing_limit"], count)
        self.too_soon, self.lost = np.zeros((2, count), dtype=bool)
        self._resistance = _resistance(given, curve)
        self._search()

    @property
    def bears(self) -> np.ndarray:
        """Where the flaw bears its own load."""
        return (self.greatest > 1) & ~self.too_soon & ~self.lost

    def at_own_load(self) -> Array:
        """The extension at which tearing stops under the given load: 0.2 mm if it does not start, NaN if it runs."""
        nodes = self.spread(GRID, self.extension)
        stopped = first_crossing(lambda extension: self.torn(extension)["reserve_factor"] > 1, nodes)[1]
        return np.where(self.bears, stopped, np.nan)

    @np.errstate(all="ignore")  # without load, no tip has a K
    def torn(self, extension: Array) -> Working:
        """The flaw after its most loaded tip has torn so far. Another tip tears until the curve resists its own K."""
        J, tips = self._resistance.J(extension), sizes.tips_of(self.given)
        tough = self.given.replace(J=J)
        extensions: list[Floats] = [extension] * len(tips)
        for _ in range(_PASSES if len(tips) > 1 else 0):
            torn = sizes.extended(tough, extensions)
            loaded = load_path.scaled(torn, np.maximum(torn["reserve_factor"], 1e-12))
            at_tips = [loaded[tip.row("K")] for tip in tips]
            resisted = np.minimum(loaded["K"], reduce(np.maximum, at_tips))
            own = (self._resistance.extension(J * (K / resisted) ** 2) for K in at_tips)
            extensions = [
                np.where(resisted > K, np.fmin(one, extension), extension) for K, one in zip(at_tips, own, strict=True)
            ]
        return sizes.extended(tough, extensions)

    def _is_beyond(self, extension: Array) -> Any:
        torn = self.torn(extension)
        return sizes.out_of_range(torn) | sizes.broken_through(torn)

    def spread(self, shares: Array, end: Array | None = None) -> Array:
        """Extensions from initiation to the end, closer together where the curve is steep."""
        end = self.end if end is None else end
        between = (math.sqrt(INITIATION) * (1 - shares) + np.sqrt(end) * shares) ** 2
        return np.where(shares == 0, INITIATION, np.where(shares == 1, end, np.clip(between, INITIATION, end)))

    def _search(self) -> None:
        self.end, self.ends = self.limit, np.full(self.count, "", dtype=object)
        nodes = self.spread(GRID)
        if np.any(self._is_beyond(nodes)):
            self.end, after = first_crossing(self._is_beyond, nodes)
            beyond = self.torn(after)
            self.ends = np.where(sizes.broken_through(beyond), _THROUGH, sizes.limits_reached(beyond, self.count))
            self.too_soon = np.broadcast_to(self._is_beyond(nodes[0]), self.count)
            nodes = self.spread(GRID)
        columns = np.arange(self.count)
        for zoom in range(_ZOOMS + 1):
            factors = np.broadcast_to(self.torn(nodes)["reserve_factor"], nodes.shape)
            self.lost |= ~np.isfinite(factors).all(axis=0)
            best = factors.argmax(axis=0)
            if not zoom:
                self.initiation, self.greatest, self.extension = factors[0], factors[0], nodes[0]
            # Rounding in the factor must not move a greatest load away from the end where it lies.
            better = factors[best, columns] > self.greatest * (1 + 1e-7)
            self.greatest = np.where(better, factors[best, columns], self.greatest)
            self.extension = np.where(better, nodes[best, columns], self.extension)
            low, high = nodes[np.maximum(best - 1, 0), columns], nodes[np.minimum(best + 1, len(nodes) - 1), columns]
            nodes = low * (1 - _ZOOM) + high * _ZOOM


def _resistance(given: Working, curve: Any) -> Resistance:
    limit = given["tearing_limit"]
    found: Resistance = PowerLaw(given["JR_C"], given["JR_m"]) if curve is None else MeasuredCurve.of(curve, limit)
    RESISTANCE.check("J at tearing_limit", found.J(limit))
    refuse_where(
        ~np.greater(found.J(INITIATION), 0),
        lambda _: f"J is 0 at initiation, after {amount(INITIATION, 'mm')}; start curve above 0",
    )
    return found
