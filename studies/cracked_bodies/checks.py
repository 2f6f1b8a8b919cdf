"""How far the stored results are from exact solutions, from those of a finer mesh and from CalculiX's."""

from dataclasses import replace

import numpy as np
from scipy.special import ellipe

from studies.cracked_bodies import plan
from studies.cracked_bodies.case import B, Case
from studies.cracked_bodies.comparison import failing_curve
from studies.cracked_bodies.results import UNIT_LOAD, Results


def _nominal_K(case: Case) -> float:
    return UNIT_LOAD * np.sqrt(np.pi * case.a / 1000)


def from_irwin(results: Results) -> float:
    """The greatest relative miss along the front of an elliptical crack in an infinite body."""
    misses = []
    for case in plan.exact():
        phi, a_c = np.array(results[case].positions), case.a / case.c
        K = _nominal_K(case) * (np.sin(phi) ** 2 + (a_c * np.cos(phi)) ** 2) ** 0.25 / ellipe(1 - a_c**2)
        misses.append(np.abs(results[case].K["Pm"] / K - 1).max())
    return max(misses)


def from_infinite_plates(results: Results) -> float:
    """The same for a through crack in an infinite plate, and in the edge of a semi-infinite one."""
    exact = {"through": 1.0, "double-edge": 1.1215}
    wide = [case for case in results if case.flaw in exact and case.W >= 2000 * B]
    return max(abs(max(results[case].K["Pm"]) / (exact[case.flaw] * _nominal_K(case)) - 1) for case in wide)


def from_finer_mesh(results: Results) -> tuple[float, float]:
    """The greatest relative change in the greatest K on a front, and in a failing load."""
    in_K, in_load = [], []
    for case in (case for case in plan.refined() if case.mesh == "fine"):
        fine, standard = results[case], results[replace(case, mesh="standard")]
        in_K += [abs(np.abs(standard.K[load]).max() / np.abs(K).max() - 1) for load, K in fine.K.items()]
        if case.path:
            (factors, K_J), (fine_factors, fine_K_J) = failing_curve(standard), failing_curve(fine)
            both = (fine_K_J[0] < K_J) & (fine_K_J[-1] > K_J)
            in_load.append(np.abs(factors / np.interp(K_J, fine_K_J, fine_factors) - 1)[both].max())
    return max(in_K), max(in_load)


def from_calculix(results: Results) -> float:
    """The greatest relative difference in K_J, at 0.9 of the load at which the unflawed body yields."""
    misses = []
    for case in plan.in_calculix():
        ((factor, K_J),) = results[case].path
        misses.append(abs(np.interp(factor, *failing_curve(results[replace(case, calculix=False)])) / K_J - 1))
    return max(misses)
