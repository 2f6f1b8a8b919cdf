"""How far the study and the shipped fits can be trusted, as Markdown."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from studies.boundary_layer import runs
from studies.boundary_layer.gains import Gains, computed, interpolated, on_the_grid
from studies.boundary_layer.model import LOAD_LEVELS, Floats
from studies.boundary_layer.runs import WEIBULL_M, Results
from xlfad.mechanics import constraint_gain as shipped

SHOWN_M = (5, 10, 15, 20)


def summary(results: Results) -> str:
    """A row for each check, with its least and greatest value at each m."""
    lines = ["| Check | " + " | ".join(f"m = {m}" for m in SHOWN_M) + " | All m |", "|---" * (len(SHOWN_M) + 2) + "|"]
    for name, m, values, form in (*_of_the_model(results), *_of_the_fits(results)):
        groups = (*(values[m == one] for one in SHOWN_M), values)
        lines.append(f"| {name} | " + " | ".join(f"{g.min():{form}} to {g.max():{form}}" for g in groups) + " |")
    return "\n".join(lines).replace("-", "−").replace("−−−", "---")


Check = tuple[str, Floats, Floats, str]


def _miss(name: str, values: Floats, known: Gains) -> Check:
    return f"{name} [%]", known.m, 100 * (values / known.gain - 1), "+z.1f"


def _of_the_model(results: Results) -> Iterator[Check]:
    span = np.log(LOAD_LEVELS[-1] / LOAD_LEVELS[0])
    powers = np.array([(levels[-1] - levels[0]) / span for levels in results.values()])
    yield "Power of K in the Weibull sum, 4 in theory", np.tile(WEIBULL_M, len(powers)), powers.ravel(), ".2f"
    last, first = (on_the_grid(results, levels) for levels in (slice(-1, None), slice(1)))
    yield _miss("Change in the gain as the CTOD doubles", last.gain, first)
    fine, standard = (computed(results, runs.FINE_STEELS, runs.FINE_T[1:], mesh) for mesh in ("fine", "standard"))
    yield _miss("Change in the gain with the finer mesh", fine.gain, standard)
    t = np.abs(runs.OFF_GRID_T[1:])
    splines = [interpolated(results, np.array([n]), np.array([ratio]), t).gain for n, ratio in runs.OFF_GRID_STEELS]
    yield _miss("Splines through the grid, against the runs off it", np.concatenate(splines), _off_grid(results))


def _off_grid(results: Results) -> Gains:
    return computed(results, runs.OFF_GRID_STEELS, runs.OFF_GRID_T[1:])


def _of_the_fits(results: Results) -> Iterator[Check]:
    every_run = Gains._make(map(np.concatenate, zip(on_the_grid(results), _off_grid(results), strict=True)))
    n, E_over_sy = np.geomspace(*shipped.N_RANGE, 31), np.geomspace(*shipped.E_OVER_SY_RANGE, 7)
    between = interpolated(results, n, E_over_sy, np.linspace(0, shipped.GREATEST_LOSS, 41))
    sets = (("the runs", every_run), ("the splines", between))
    for name, (where, known) in product(("Gain at the flaw", "Gain in the specimen", "α and k alone"), sets):
        yield _miss(f"{name}, against {where}", _shipped_gains(known)[name], known)


def _shipped_gains(known: Gains) -> dict[str, Floats]:
    steel = shipped.fit_x(known.n, known.m), shipped.fit_y(known.m), shipped.fit_z(known.E_over_sy)
    alpha, k, b_1, b_2 = (fit(*steel) for fit in (shipped.alpha, shipped.K, shipped.B_1, shipped.B_2))
    gains = {
        "Gain at the flaw": shipped.flaw_gain(-known.t, 1, alpha, k, b_1, b_2),
        "Gain in the specimen": shipped.specimen_gain(-known.t, 1, b_1, b_2),
        "α and k alone": 1 + alpha * known.t**k,
    }
    return {name: np.asarray(values) for name, values in gains.items()}
