"""The coefficients `k` of the equations in xlfad.mechanics.fitted_factors, from the safe side.

Each equation is held at or above what every fitted case needs, and within that as close to it as can be.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize

from studies.cracked_bodies.bricks import Array
from studies.cracked_bodies.case import STEELS, Case, E, Load
from studies.cracked_bodies.comparison import assessed, computed_K, failing_curve, is_pinned, keys, loads_of
from studies.cracked_bodies.results import UNIT_LOAD, Result, Results
from xlfad.mechanics import line
from xlfad.mechanics.conditions import holds
from xlfad.mechanics.declarations import Equation, Form
from xlfad.mechanics.fitted_factors import FITTED

# The fit aims inside the promised 0.98 and 1.03, which leaves room for the flaws between its cases.
_LEAST_K, _AIMED_K, _AIMED_LOAD = 0.981, 0.995, 1.02
_LARGEST = 1000


class Need(NamedTuple):
    """The least that an equation may give for these arguments. xlfad itself raises what it gives to `floor`."""

    equation: Equation
    arguments: list[float]
    least: float
    floor: float
    case: Case


def _need(case: Case, term: str, point: str, found: Any, least: float, floor: float = 1e-9) -> Iterator[Need]:
    """It falls on the first form that applies, whether or not the pipe's face is stated, if that has coefficients."""
    forms: tuple[Form, ...] = getattr(FITTED.get(case.flaw), term, ())
    tags = frozenset({f"at={point}", "restraint=pinned" if is_pinned(case) else ""})
    stated = (tags, tags | {f"pipe_face={case.face}"})
    for form in {next((form for form in forms if holds(form.when, these)), None) for these in stated}:
        if form and form.compute.__kwdefaults__:
            rows = [f"{row}_{point}" if f"{row}_deepest" in found.quantities else row for row in form.inputs]
            yield Need(form.compute, [found[row] for row in rows], least, floor, case)


def _needs_of_K(case: Case, result: Result) -> Iterator[Need]:
    """The secondary factors follow from the primary ones."""
    for load, computed_as in loads_of(result).items():
        if load.startswith("Q"):
            continue
        found = assessed(**keys(case, Load(**{load: 1.0})), Kmat=100)
        K = {row: value / UNIT_LOAD for row, value in computed_K(case, result, computed_as).items()}
        greatest = K.pop("K")
        needs = {row.removeprefix("K_"): value / found[row] for row, value in K.items() if found[row] > 0}
        # The greatest K can lie between the points. xlfad's search for such a peak takes the greater of their factors.
        if "may_peak" in found.quantities and found.may_peak:
            needs["deepest"] = max(needs.get("deepest", 0), greatest / found.K)
        elif needs:
            top = max(needs, key=lambda point: K[f"K_{point}"])
            needs[top] = greatest / found[f"K_{top}"]
        for point, need in (needs or {"": greatest / found.K}).items():
            least = 1.0 if _LEAST_K <= 1 / need < _AIMED_K else need * _AIMED_K
            yield from _need(case, "Pb" if load == "Pb" else "Pm", point, found, least)


def _needs_of_collapse(case: Case, result: Result) -> Iterator[Need]:
    """The least reference stress that puts each failing point, under a little more load, outside Option 1's line."""
    steel, (factors, K_J) = STEELS[case.steel], failing_curve(result)
    found = assessed(**keys(case, case.load()), Kmat=100, solution_set="calibrated")
    loads = _AIMED_LOAD * factors
    Lr = np.linspace(line.cut_off(steel.sy, steel.su) - 1e-9, 0, 500)
    on_the_line = np.interp(loads * found.K / K_J, line.option1(Lr, steel.sy, steel.su, E), Lr)
    unyielded = loads * (found.s_pipe if case.r_i else 0) < steel.sy
    least = (on_the_line * steel.sy / loads)[unyielded].max()
    return _need(case, "s_ref", "", found, least, found.s_ref)


def needs(results: Results) -> dict[Equation, list[Need]]:
    """What these results ask of each equation. A reference stress is fitted to suit the factors on K as shipped."""
    by_equation = defaultdict(list)
    for case, result in results.items():
        for need in (*_needs_of_K(case, result), *(_needs_of_collapse(case, result) if case.path else ())):
            by_equation[need.equation].append(need)
    return by_equation


def coefficients(asked: list[Need]) -> tuple[float, ...]:
    """Those of one equation, rounded and never negative. The search starts at and around the shipped ones."""
    shipped = np.array((asked[0].equation.__kwdefaults__ or {})["k"], float)
    scale = np.maximum(shipped, 0.05)
    arguments = np.array([need.arguments for need in asked]).T
    least, floor = np.array([(need.least, need.floor) for need in asked]).T

    def margins(scaled: Array) -> Array:
        return np.where(
            least > floor, asked[0].equation(*arguments, k=scaled * scale) / np.maximum(least, floor) - 1, 1
        )

    def waste(scaled: Array) -> float:
        given = np.maximum(asked[0].equation(*arguments, k=scaled * scale), floor)
        return 100 * np.mean(np.log(given / np.maximum(least, floor)) ** 2)

    def search(start: Array) -> Any:
        return minimize(
            waste,
            start,
            method="SLSQP",
            bounds=[(0, _LARGEST / one) for one in scale],
            constraints={"type": "ineq", "fun": margins},
        )

    starts = [shipped / scale, *np.random.default_rng(0).lognormal(size=(8, len(scale)))]
    safe = [found for found in map(search, starts) if margins(found.x).min() > -1e-4]
    if not safe:
        raise ValueError(f"{asked[0].equation.__name__} cannot cover every case; its form needs another term")
    best = min(safe, key=lambda found: round(found.fun, 4)).x * scale
    return tuple(float(f"{round(value, 4):.{4 if 0.9 < value < 1.2 else 3}g}") for value in best)
