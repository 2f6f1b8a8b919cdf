"""The fitted factors, against the stored finite element results of studies/cracked_bodies. Nothing is solved again."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from studies.cracked_bodies import checks, plan, results
from studies.cracked_bodies.case import B, Load
from studies.cracked_bodies.comparison import assessed, compared, keys, ratios_of_K, ratios_of_load
from studies.cracked_bodies.held_out import held_out
from xlfad.mechanics.flaws import FLAWS

STUDIED = [name for name in FLAWS if name != "tubular"]
CALIBRATED = {"solution_set": "calibrated"}
SETS = {"fitted": plan.fitted, "held out": held_out}


@pytest.fixture(scope="module")
def stored():
    return results.read()


@pytest.fixture(scope="module", params=SETS)
def known(request, stored):
    return compared(stored, SETS[request.param]())


def test_the_stored_results_are_those_of_the_plan(stored):
    assert set(stored) == {*plan.fitted(), *plan.checks(), *held_out()}
    assert not set(plan.fitted()) & set(held_out())


def test_the_solver_meets_exact_solutions_a_finer_mesh_and_calculix(stored):
    assert checks.from_irwin(stored) < 0.01
    assert checks.from_infinite_plates(stored) < 0.01
    in_K, in_load = checks.from_finer_mesh(stored)
    assert in_K < 0.03
    assert in_load < 0.01
    assert checks.from_calculix(stored) < 0.01


@pytest.mark.parametrize("flaw", STUDIED)
def test_calibrated_k_is_at_least_98_percent_of_the_computed_one(known, flaw):
    cases = [case for case in known if case.flaw == flaw]
    ratios = [(one.ratio, one, case) for case in cases for one in ratios_of_K(case, known[case], **CALIBRATED)]
    lowest = min(ratios, key=lambda entry: entry[0])
    assert lowest[0] >= 0.98, lowest


@pytest.mark.parametrize("flaw", STUDIED)
def test_no_calibrated_case_passes_beyond_its_computed_failing_load(known, flaw):
    cases = [case for case in known if case.flaw == flaw and case.path]
    worst = {case: ratios_of_load(case, known[case], **CALIBRATED).max() for case in cases}
    assert max(worst.values()) <= 1.03, max(worst, key=worst.get)


def test_a_flaw_that_the_standard_passes_beyond_its_failing_load_is_undecided(stored):
    """Each load and toughness is a point at which the model fails, with 3 % more load."""
    verdicts = []
    for case in (case for case in plan.fitted() if case.path and case.flaw in ("girth-surface", "hole", "through")):
        factors, K_J = np.array([point for point in stored[case].path if point[1] < 1000]).T
        verdicts += list(assessed(**keys(case, case.load(), 1.031 * factors), Kmat=K_J).verdict)
    assert set(verdicts) == {"NOT ACCEPTABLE", "UNDECIDED"}


def test_a_deep_axial_flaw_has_its_true_k(stored):
    case = plan.in_pipe("axial-surface", "internal", 5, 0.8, 0.1)
    standard, calibrated = (next(ratios_of_K(case, stored[case], **options)).ratio for options in ({}, CALIBRATED))
    assert standard > 4
    assert calibrated < 1.2


@settings(max_examples=25, derandomize=True, deadline=None)
@given(a_B=st.floats(0.01, 0.65), a_c=st.floats(0.25, 2), c_W=st.floats(0.001, 0.1))
def test_a_usual_surface_flaw_in_tension_keeps_the_standard_s_results(a_B, a_c, c_W):
    c = a_B * B / a_c
    case = keys(plan.in_plate("surface", a_B, a_c, 0), Load(Pm=200)) | {"a": a_B * B, "c": c, "W": max(c / c_W, 5)}
    standard, calibrated = assessed(**case, Kmat=80), assessed(**case, Kmat=80, **CALIBRATED)
    assert (calibrated.Lr, calibrated.Kr) == pytest.approx((standard.Lr, standard.Kr), rel=1e-12)


@pytest.mark.parametrize("flaw", ["girth-surface", "axial-surface"])
@pytest.mark.parametrize("face", plan.FACES)
@pytest.mark.parametrize("r_B", [2.5, 20, 1e4])
def test_a_deeper_flaw_in_a_pipe_is_never_allowed_more_load(flaw, face, r_B):
    """A physical limit, which a fitted equation could break between its cases."""
    case = keys(plan.in_pipe(flaw, face, r_B, 0.5, 0.1), Load(Pm=100, pressure=100 / r_B))
    sizes = {"a": np.linspace(0.02, 0.75, 40) * B, "c": np.array([[0.5], [2], [7]]) * B}
    reserve = assessed(**case | sizes, Kmat=100, **CALIBRATED).reserve_factor
    assert (reserve[:, 1:] <= 1.002 * reserve[:, :-1]).all()
