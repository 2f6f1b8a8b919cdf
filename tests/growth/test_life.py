"""Lives against outside values, closed forms and scipy's integrator."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

import xlfad
from tests.conftest import so_many
from tests.flaws import GEOMETRY
from tests.growth import by_scipy
from tests.growth.cases import PARIS, THROUGH, WIDE, life, merged, typical
from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS, Role
from xlfad.assessment.remarks import NOT_GROWN
from xlfad.base.errors import collect_warnings
from xlfad.growth.fatigue import Life

BLOCKS = [(120, 0, 1), (60, 0, 10), (25, 0, 100)]
BENT = {"a": 1, "c": 2, "Pm": 0, "dPm": None, "Pb": 150, "dPb": 150, "growth_law": "simple-air", "a_stop": 15}
QUICK = settings(max_examples=so_many(25), derandomize=True, deadline=None)


def assessed(case, **changes):
    with collect_warnings():
        return xlfad.assess(**merged(WIDE, {**case, **changes}))


@pytest.mark.parametrize(
    ("spectrum", "changes", "cycles", "c"),
    [
        (None, {"a": 2, "c": 4, "dPm": 100, "growth_law": "simple-air"}, 665_740, 25.65),
        (None, {}, 2.9545e6, 25.60),
        (None, {"growth_level": "mean"}, 9.518e6, 25.56),
        (BLOCKS, {}, 1.6235e7, 25.74),
        (BLOCKS, {"dK0": 0}, 1.5880e7, 25.74),
        (None, BENT, 667_300, 41.38),
    ],
)
def test_check_values(spectrum, changes, cycles, c):
    """by_scipy.py gives each value again."""
    case = merged(WIDE, {"a_stop": 20, **changes})
    assert by_scipy.life(case, spectrum) == pytest.approx([cycles, c], 3e-4)
    found = life(spectrum, **{"a_stop": 20, **changes})
    assert found.life == pytest.approx(cycles, 1e-4)
    assert found.c_end == pytest.approx(c, 3e-4)
    assert found.stop.startswith("a_stop")


def test_a_through_flaw_gives_the_life_of_py_fatigue():
    """py-fatigue 2.1.1, with K = S √(πa) and the upper law in air."""
    found = life(**THROUGH, a_stop=20)
    assert (found.life, math.isnan(found.c_end)) == (pytest.approx(2_140_541, 1e-4), True)


def test_an_axial_flaw_in_a_pipe_gives_its_check_value():
    """With bulging and pressure on the faces, by by_scipy.py. HELPR 2.1, with API 579's K, gives 40 100."""
    pipe = {
        "flaw": "axial-surface",
        "pipe_OD": 420,
        "B": 10,
        "pipe_face": "internal",
        "W": None,
        "Pm": None,
        "dPm": None,
    }
    pipe |= {"a": 2, "c": 8, "pressure": 8, "d_pressure": 8, "growth_law": "simple-air", "a_stop": 6}
    assert by_scipy.life(merged(WIDE, pipe)) == pytest.approx([35_668, 10.03], 5e-4)
    found = life(**pipe)
    assert (found.life, found.c_end) == (pytest.approx(35_668, 1e-4), pytest.approx(10.03, 5e-4))


def test_the_rate_at_a_fixed_shape_gives_the_life_of_damocles():
    """xlfad lets the shape change, so its rate at a/c = 0.5 is integrated here. damocles 0.2.0 gives 403 167."""
    x, weights = np.polynomial.legendre.leggauss(12)
    depths = 2 * 10 ** ((x + 1) / 2)
    rates = [life(a=a, c=2 * a, dPm=100, growth_law="simple-air", cycles=1).history["rate_a"][0] for a in depths]
    assert weights @ (depths / rates) * math.log(10) / 2 == pytest.approx(403_167, 1e-4)


@QUICK
@given(st.floats(0.1, 20), st.floats(1e-3, 5), st.floats(2.1, 8), st.floats(20, 100))
def test_a_paris_law_with_constant_y_matches_its_closed_form(a, growth, m, dPm):
    A, end = 1e-7 / 20**m, a * math.exp(growth)
    exact = ((a / 1000) ** (1 - m / 2) - (end / 1000) ** (1 - m / 2)) / (
        A * (dPm * math.sqrt(math.pi)) ** m * (m / 2 - 1)
    )
    found = life(**THROUGH, a=a, a_stop=end, dPm=dPm, growth_law="paris", paris_A=A, paris_m=m)
    assert found.life == pytest.approx(min(exact, 1e12), 1e-6, abs=0) or abs(found.life / exact - 1) < 1e-8 / growth


def test_the_size_after_so_many_cycles_matches_the_closed_form():
    found = life(**THROUGH, **PARIS, cycles=2e6)
    assert found.a_end == pytest.approx(
        1000 * (1e-3**-0.5 - 2e6 * 1e-11 * (60 * math.sqrt(math.pi)) ** 3 / 2) ** -2, 1e-6
    )
    assert (found.life, found.stop.partition(":")[0], found.verdict) == (2e6, "cycles", "ACCEPTABLE")


@pytest.mark.parametrize(
    ("spectrum", "changes"),
    [
        (None, {}),
        (None, {"L": 30, "extrapolate": True, "Pb": 60, "dPb": 30, "dPm": 25}),
        (BLOCKS, {"Kmat": 60}),
        (None, {"spectrum_shape": 0.8, "dPm": 12}),
        (None, {"stress_R": 0.1, "dPm": 110}),
    ],
)
def test_halving_the_steps_changes_no_life_by_a_thousandth(spectrum, changes):
    random = np.random.default_rng(1)
    a = np.exp(random.uniform(math.log(0.2), math.log(8), 60))
    sizes = {"a": a, "c": a / random.uniform(0.1, 1, 60), "W": 600, "dPm": None if spectrum else 45}
    case = Case.of(merged(WIDE, sizes | changes))
    usual, fine = Life(case, spectrum), Life(case, spectrum, fineness=2)
    assert (usual.life < 1e12).sum() > 30
    assert usual.life == pytest.approx(fine.life, 1e-3)


@pytest.mark.parametrize(
    "case",
    [
        *(typical(flaw) for flaw in GEOMETRY),
        {"L": 30, "a": 2, "c": 8, "Pb": 50, "dPb": 30, "km": 1.3, "kt": 1.2, "sizing_a": 0.5, "sizing_c": 2},
        typical("embedded") | {"p": 8, "sizing_a": 1, "Pb": 50, "dPb": 30},
    ],
    ids=lambda case: case.get("flaw", "weld"),
)
def test_every_flaw_type_grows_as_scipy_grows_it_with_the_k_of_the_assessment(case):
    case = case | PARIS
    inputs = merged(WIDE, case)
    loads = {"Pm": 60, "Pb": case.get("dPb")}
    points = ["deepest", "surface"][: 1 + ("c" in inputs)]

    def rates(_, grown):
        sizes = {name: inputs[name] + more for name, more in zip("ac", grown, strict=False)}
        result = assessed(case, **loads, **sizes, p=inputs["p"] - grown[0] if "p" in inputs else None)
        return [1e-8 * result[f"Kp_{point}"] ** 3 for point in points]

    start = assessed(case)
    found = life(**case, a_stop=1.4 * start.a)
    grown = solve_ivp(rates, (0, found.life), [0.0] * len(points), rtol=1e-6, atol=1e-8).y[:, -1]
    assert found.stop.startswith("a_stop")
    assert grown[0] == pytest.approx(0.4 * start.a, 1e-4)
    assert len(points) == 1 or found.c_end == pytest.approx(start.c + grown[1], 1e-4)


def test_one_point_rests_while_the_other_grows():
    """At a/c = 0.1 the surface has about a third of the deepest point's ΔK, which here is 3.8 MPa√m."""
    history = life(a=1, c=10, a_stop=8).history
    resting = history["dK_c"] < 63 / math.sqrt(1000)
    assert resting[:5].all()
    assert not resting[-5:].any()
    assert history["c"][resting] == pytest.approx(10)


def test_a_point_whose_range_falls_as_it_grows_stays_at_the_threshold():
    """In bending the deepest point can grow only as fast as the lengthening flaw raises its ΔK."""
    case = Case.of(merged(WIDE, {"a": 10, "c": 25, "W": 600, "dPm": 0, "Pb": 50, "dPb": 20.5, "a_stop": 16}))
    usual = Life(case)
    assert usual.history["dK_a"][4:13] == pytest.approx(63 / math.sqrt(1000), 5e-4)
    assert usual.life == pytest.approx(Life(case, fineness=2).life, 1e-3)


def test_a_peak_that_tension_straightens_counts_in_full():
    """Closed form with no straightening, for pinned ends: km = 1 + 6 y/B."""
    peaked, entered = life(weld_peaking=2, weld_span=2000, a_stop=5), life(km=1 + 6 * 2 / 25, a_stop=5)
    assert peaked.life == pytest.approx(entered.life, 1e-9)


def test_residual_stress_and_the_peak_load_do_not_enter_the_range():
    assert life(a_stop=5, residual="as-welded", Pm=40).life == life(a_stop=5).life


def test_a_range_of_force_is_its_stress():
    stress = life(W=400, a_stop=5).life
    assert life(W=400, a_stop=5, dPm=None, d_load=60 * 25 * 400 / 1000).life == pytest.approx(stress, 1e-9)
    assert life(W=400, a_stop=5, Pm=None, load=1000).life == stress


def test_weibull_ranges_match_the_equivalent_range_where_there_is_one():
    """With one stage and no threshold it is q Γ(1 + m/h)^(1/m), and q = S0/(ln n0)^(1/h)."""
    equivalent = 200 / math.log(1e8) ** (1 / 0.8) * math.gamma(1 + 3 / 0.8) ** (1 / 3)
    found = life(**PARIS, dPm=200, spectrum_shape=0.8, spectrum_n0=1e8, a_stop=10)
    assert found.life == pytest.approx(life(**PARIS, dPm=equivalent, a_stop=10).life, 1e-6)


def test_a_spectrum_may_name_its_columns():
    named = life({"count": [1, 10, 100, 0], "dPm": [120, 60, 25, 900]}, a_stop=5)
    assert named.life == pytest.approx(life(BLOCKS, a_stop=5).life, 1e-12)


def test_arrays_give_what_single_flaws_give():
    a, dPm = np.array([[1.0], [3.0]]), np.array([5.0, 60.0, 90.0])
    many = life(a=a, dPm=dPm, Kmat=40)
    for (row, column), cycles in np.ndenumerate(many.life):
        one = life(a=a[row, 0], dPm=dPm[column], Kmat=40)
        assert (cycles, many.stop[row, column]) == (pytest.approx(one.life, 1e-6), one.stop)


def test_the_history_is_the_integral_of_its_own_rates():
    history = life(a_stop=20).history
    slowness = 1 / (history["rate_a"] / history["a"] + history["rate_c"] / history["c"])
    by_trapezoids = np.diff(np.log(history["a"] * history["c"])) * (slowness[1:] + slowness[:-1]) / 2
    assert by_trapezoids == pytest.approx(np.diff(history["cycles"]), 0.01)
    assert history["Kr"][-1] == pytest.approx(assessed({}, a=20, c=history["c"][-1]).Kr, 1e-6)


def test_a_plain_assessment_uses_no_growth_key_and_says_so_of_cycles():
    keys = {"growth_level": "mean", "cycles": 1e6, "JR_C": 200, "no_cleavage": True, "dPb": 5, **PARIS}
    result = assessed(keys)
    assert (result.warnings, result.verdict) == ([NOT_GROWN], "ACCEPTABLE")
    assert not any(KEYS[name].role & Role.GROWTH for name in result._plan.layout.keys)
