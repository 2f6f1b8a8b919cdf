"""Solving a case."""

from collections.abc import Iterable, Iterator
from contextlib import closing

import numpy as np

from studies.cracked_bodies import calculix, results
from studies.cracked_bodies.bricks import Array
from studies.cracked_bodies.case import PATHS, STEELS, Case, Load
from studies.cracked_bodies.j_integral import Front
from studies.cracked_bodies.model import Model
from studies.cracked_bodies.results import UNIT_LOAD, Result
from studies.cracked_bodies.solver import Solver

_SHARES_OF_YIELD = (0.1, 0.2, 0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3)
_LAST_RISE = 4  # of K_J over the elastic K


def _load_at_yield(case: Case) -> float:
    """Roughly the load factor at which the body would yield without its flaw."""
    hoop, load = PATHS[case.path]
    axial = load.Pm + (load.Pb + load.Pw) / 1.5 + load.Pg / 1.3 + (0 if case.path == "open" else hoop / 2)
    return STEELS[case.steel].sy / np.sqrt(hoop**2 + axial**2 - hoop * axial)


def _load_factors(case: Case) -> Array:
    """Steps up to beyond general yield. A straight front can take most of the section, so its steps start smaller."""
    shares = _SHARES_OF_YIELD if case.c else (0.025, 0.05, *np.geomspace(0.1, 1.3, 19))
    return np.array(shares) * _load_at_yield(case)


def _load_path(model: Model, solver: Solver, front: Front) -> Iterator[tuple[float, float]]:
    """The load factor and the greatest K_J at each step."""
    load, steel = model.case.load(), STEELS[model.case.steel]
    forces = model.forces(load)
    rate = solver.elastic(forces)
    elastic_K = front.K(rate, load).max()
    last, displacements = 0.0, np.zeros_like(rate)
    for factor in _load_factors(model.case):
        solved = solver.plastic(factor * forces, displacements + (factor - last) * rate, steel)
        last, displacements, rate = factor, solved, (solved - displacements) / (factor - last)
        K_J = front.K(displacements, load, steel).max()
        yield factor, K_J
        if _LAST_RISE * factor * elastic_K < K_J:
            return


def _rounded(values: Iterable[float]) -> list[float]:
    return [float(f"{value:.5g}") for value in values]


def solve(case: Case) -> Result:
    """Elastic K under each load, always with free ends, and then the case's path."""
    model = Model(case)
    front = Front(model)
    if case.calculix:
        factor, steel = 0.9 * _load_at_yield(case), STEELS[case.steel]
        K_J = front.K(calculix.displacements(model, case.load(factor), steel), case.load(), steel).max()
        return Result([], {}, [_rounded((factor, K_J))])

    def path(of: Model, solver: Solver) -> list[list[float]]:
        return [_rounded(step) for step in _load_path(of, solver, front)]

    with closing(Solver(model)) as solver:
        loads = {name: Load(**{name: UNIT_LOAD}) for name in case.elastic_loads}
        K = {name: _rounded(front.K(solver.elastic(model.forces(load)), load)) for name, load in loads.items()}
        if not case.clamped:
            return Result(_rounded(front.positions), K, path(model, solver) if case.path else [])
    model = Model(case, clamped=True)
    with closing(Solver(model)) as solver:
        return Result(_rounded(front.positions), K, path(model, solver))


def complete(planned: Iterable[Case]) -> None:
    """Solve the cases that have no stored result, storing each as it ends."""
    stored = set(results.read())
    for case in planned:
        if case not in stored:
            print(case, flush=True)
            results.append(case, solve(case))
            stored.add(case)
