"""From the stored Weibull sums to the toughness gained, Kc/Kmat."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.interpolate import make_interp_spline

from studies.boundary_layer.model import Floats, Run
from studies.boundary_layer.runs import GRID_E_OVER_SY, GRID_N, GRID_T, MESHES, WEIBULL_M, Results

FINAL_LEVELS = slice(1, None)
"""The load levels that are averaged. They span one ring of elements, which evens out the steps in the plastic zone."""


class Gains(NamedTuple):
    """Gains, with the steel and the constraint loss t = −T/sy of each, as flat arrays."""

    n: Floats
    E_over_sy: Floats
    t: Floats
    m: Floats
    gain: Floats


def computed(
    results: Results,
    steels: Sequence[tuple[float, float]],
    T_stresses: Sequence[float],
    mesh: str = "standard",
    levels: slice = FINAL_LEVELS,
) -> Gains:
    """[I(0)/I(T)]^(1/4) at one K, which is the ratio of the K that give one Weibull stress if I goes as K⁴."""
    rows = []
    for steel, T in product(steels, T_stresses):
        fall = results[Run(*steel, 0, MESHES[mesh])] - results[Run(*steel, T, MESHES[mesh])]
        gains = np.exp(fall[levels].mean(axis=0) / 4)
        rows += [(*steel, -T, m, gain) for m, gain in zip(WEIBULL_M, gains, strict=True)]
    return Gains(*np.array(rows).T)


def on_the_grid(results: Results, levels: slice = FINAL_LEVELS) -> Gains:
    """The gains of the grid's runs."""
    return computed(results, list(product(GRID_N, GRID_E_OVER_SY)), GRID_T, levels=levels)


def interpolated(results: Results, n: Floats, E_over_sy: Floats, t: Floats) -> Gains:
    """Every combination of these values and the stored m, by splines through the grid's ln gain."""
    values = np.log(on_the_grid(results).gain).reshape(len(GRID_N), len(GRID_E_OVER_SY), len(GRID_T), -1)
    axes = ((np.log(GRID_N), np.log(n)), (np.log(GRID_E_OVER_SY), np.log(E_over_sy)), (np.abs(GRID_T), t))
    for axis, (known, wanted) in enumerate(axes):
        values = make_interp_spline(known, values, k=min(3, len(known) - 1), axis=axis)(wanted)
    places = (one.ravel() for one in np.meshgrid(n, E_over_sy, t, WEIBULL_M, indexing="ij"))
    return Gains._make([*places, np.exp(values).ravel()])
