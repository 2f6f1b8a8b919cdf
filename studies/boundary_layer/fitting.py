"""The coefficients of xlfad.mechanics.constraint_gain, from the grid's runs alone."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.optimize import least_squares

from studies.boundary_layer.gains import interpolated
from studies.boundary_layer.model import Floats
from studies.boundary_layer.runs import Results
from xlfad.mechanics import constraint_gain as shipped
from xlfad.mechanics.constraint_gain import Fit

BASE_DEGREE, SLOPE_DEGREE = 3, 2
WRONG_SIDE = 20
"""A miss on the unsafe side weighs as much as one this many times as large on the safe side."""


def fitted(results: Results) -> dict[str, Fit]:
    """Each fit by its name, by least fourth powers of the miss in ln gain."""
    n, E_over_sy = np.geomspace(*shipped.N_RANGE, 13), np.geomspace(*shipped.E_OVER_SY_RANGE, 4)
    known = interpolated(results, n, E_over_sy, np.linspace(0.05, shipped.GREATEST_LOSS, 16))
    x, y, z = shipped.fit_x(known.n, known.m), shipped.fit_y(known.m), shipped.fit_z(known.E_over_sy)
    count = sum(degree + 1 - power for degree in (BASE_DEGREE, SLOPE_DEGREE) for power in range(degree + 1))
    terms = np.array([_as_fit(unit)(x, y, z) for unit in np.eye(count)])

    def from_below(values: Floats) -> Floats:
        ln_alpha, k = values.reshape(2, -1) @ terms
        return np.log1p(np.exp(ln_alpha) * known.t**k) - np.log(known.gain)

    def from_above(values: Floats) -> Floats:
        b_1, b_2 = values.reshape(2, -1) @ terms
        return np.log(known.gain) - np.log(shipped.upper_gain(known.t, b_1, b_2))

    fits: dict[str, Fit] = {}
    for names, unsafe_miss in ((("LN_ALPHA", "K"), from_below), (("B_1", "B_2"), from_above)):
        start = least_squares(unsafe_miss, np.zeros(2 * count)).x
        values = least_squares(lambda trial, miss=unsafe_miss: _weighed(miss(trial)), start).x
        fits |= {name: _as_fit(part.round(5)) for name, part in zip(names, values.reshape(2, -1), strict=True)}
    return fits


def _weighed(miss: Floats) -> Floats:
    return (100 * np.where(miss > 0, WRONG_SIDE * miss, miss)) ** 2


def _as_fit(values: Floats) -> Fit:
    remaining: Iterator[float] = iter(values.tolist())
    base, slope = (
        tuple(tuple(next(remaining) for _ in range(degree + 1 - power)) for power in range(degree + 1))
        for degree in (BASE_DEGREE, SLOPE_DEGREE)
    )
    return Fit(base, slope)
