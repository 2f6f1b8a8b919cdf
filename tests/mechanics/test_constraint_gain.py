"""The computed α and k, against the stored CalculiX results of studies/boundary_layer. CalculiX is not rerun."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from studies.boundary_layer import checks, gains, runs
from xlfad import Refusal, assess, screen
from xlfad.cells import REFUSED, call

SY = 300
PLATE = {"flaw": "through", "a": 20, "B": 25, "W": 1000, "Pm": 100, "sy": SY, "su": 450, "Kmat": 100, "plateau": False}
CASE = PLATE | {"constraint": "ainsworth"}


@pytest.fixture(scope="module")
def results():
    return runs.read()


@pytest.fixture(scope="module", params=["on the grid", "off the grid", "finer mesh", "splines"])
def known(request, results):
    if request.param == "splines":
        return gains.interpolated(results, np.geomspace(4, 25, 15), np.geomspace(200, 900, 5), np.linspace(0, 0.8, 33))
    if request.param == "finer mesh":
        return gains.computed(results, runs.FINE_STEELS, runs.FINE_T, "fine")
    if request.param == "off the grid":
        return gains.computed(results, runs.OFF_GRID_STEELS, runs.OFF_GRID_T)
    return gains.on_the_grid(results)


def gained(known, t_flaw, t_specimen):
    """Kmat at the flaw over Kmat as tested. E stays that of steel, so sy follows from E/sy."""
    sy = 205_000 / known.E_over_sy
    steel = {"E": 205_000, "sy": sy, "su": 1.3 * sy, "ro_n": known.n, "weibull_m": known.m}
    found = screen(**CASE | steel, T_stress=-t_flaw * sy, T_specimen=-t_specimen * sy)
    assert not found.refused.any()
    return found["Kmat"] / 100


def test_the_gain_is_at_most_2_percent_above_the_computed_one_and_10_below(known):
    share = gained(known, known.t, 0) / known.gain
    assert 0.9 <= share.min() < share.max() <= 1.02


def test_the_specimens_own_t_stress_is_never_credited_beyond_that(known):
    at_flaw, in_specimen = gained(known, known.t, 0) / known.gain, gained(known, 0, known.t) * known.gain
    assert at_flaw.max() * in_specimen.max() <= 1.02
    assert in_specimen.min() >= 0.9


def test_alpha_and_k_alone_keep_those_bounds_up_to_m_11_and_the_upper_one_always(known):
    steel = [[[float(value)] for value in column[::7]] for column in (known.n, known.E_over_sy, known.m)]
    alpha, k = (np.ravel(call("FAD_AINSWORTH", [*steel, name]).value) for name in ("alpha", "k"))
    share = (1 + alpha * known.t[::7] ** k) / known.gain[::7]
    assert share.max() <= 1.02
    assert share[known.m[::7] <= 11].min() >= 0.9


@pytest.mark.parametrize(("m", "alpha", "k"), [(5, 0.47, 1.54), (10, 2.06, 1.80), (15, 3.15, 1.80), (20, 3.97, 1.76)])
def test_the_study_agrees_with_a_solver_with_a_sharp_tip_and_swifts_law(results, m, alpha, k):
    known = gains.computed(results, [(10, 400)], [-0.5])  # that solver's fit misses its own points by up to 5 %
    assert known.gain[known.m == m] == pytest.approx(1 + alpha * 0.5**k, rel=0.05)


def test_every_planned_run_is_stored_and_the_page_has_the_checks_of_them(results):
    assert list(results) == list(runs.planned())
    assert checks.summary(results) in (Path(__file__).parents[2] / "docs" / "constraint.md").read_text(encoding="utf-8")


@given(st.floats(4, 25), st.floats(200, 900), st.floats(5, 20))
def test_the_gain_is_1_without_a_negative_t_stress_rises_with_it_and_is_held_beyond_the_study(n, E_over_sy, m):
    t = np.array([-0.5, 0, *np.linspace(0.02, 0.8, 40), 1.2])
    gain = gained(gains.Gains(n, E_over_sy, t, m, None), t, 0)
    assert gain[:2].tolist() == [1, 1]
    assert np.all(np.diff(gain[1:-1]) > 0)
    assert gain[-1] == pytest.approx(gain[-2])


def test_a_case_has_the_alpha_and_k_of_the_metal_at_the_crack_and_uses_them_as_if_entered():
    weld = CASE | {"sy_weld": 500, "su_weld": 500 / 0.8, "crack_in": "weld", "E": 200_000, "T_stress": -250}
    found = assess(**weld)
    assert found.n_crack == pytest.approx(12.17, abs=0.01)  # Considère's criterion for sy/su = 0.8
    alpha, k = (call("FAD_AINSWORTH", [found.n_crack, 400, 10, name]).value for name in ("alpha", "k"))
    assert (found.weibull_m, found.alpha, found.gain_k) == pytest.approx((10, alpha, k))
    assert found.Kmat == pytest.approx(100 * (1 + alpha * 0.5**k))


def test_entered_values_are_neither_held_nor_limited_to_the_studys_steels():
    found = assess(**CASE | {"su": 305, "plateau": True}, alpha=2, k=1, T_stress=-SY, T_specimen=-0.9 * SY)
    assert found.Kmat == pytest.approx(100 * 3 / 2.8)  # Eq. 6
    assert not any("computed" in warning for warning in found.warnings)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"ro_n": 3.9}, "n = 3.9 is below 4"),
        ({"su": SY / 0.93}, "is above 25, the limit of xlfad's computed α and k"),
        ({"sy": 220}, "is above 900"),
        ({"sy": 1100, "su": 1300}, "is below 200"),
        ({"weibull_m": 21}, "weibull_m = 21"),
        ({"weibull_m": 4, "extrapolate": True}, "weibull_m = 4"),
        ({"T_specimen": -0.81 * SY}, "T_specimen/sy = 0.81 is above 0.8"),
        ({"alpha": 2}, "k is missing"),
        ({"k": 2}, "alpha is missing"),
    ],
)
def test_a_case_outside_the_study_is_refused(changes, reason):
    with pytest.raises(Refusal, match=reason):
        assess(**CASE | changes)


def test_extrapolation_holds_the_steel_but_not_the_specimens_gain():
    beyond = CASE | {"extrapolate": True, "T_stress": -200}
    assert assess(**beyond, ro_n=60).Kmat == assess(**beyond, ro_n=25).Kmat
    assert assess(**beyond, T_specimen=-0.9 * SY).Kmat < assess(**beyond, T_specimen=-0.8 * SY).Kmat


@pytest.mark.parametrize(
    "arguments", [[0.1, 400, 10, "k"], [10, 1000, 10, "k"], [10, 400, 25, "k"], [10, 400, 10, "n"]]
)
def test_the_cell_function_refuses_the_same(arguments):
    assert call("FAD_AINSWORTH", arguments).value is REFUSED


@pytest.mark.parametrize("plateau", [True, False])
def test_a_yield_plateau_draws_a_warning(plateau):
    assert any("model behind" in warning for warning in assess(**CASE | {"plateau": plateau}).warnings) == plateau
