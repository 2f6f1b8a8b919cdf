"""The questions that lives and tearing ask: of their companions, and of their ranges."""

import pytest

from tests.growth.cases import WIDE, life, merged, tearing
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.reliability import life_probability

# At a weld toe the surface point governs, and its K falls as the flaw grows longer.
AT_A_TOE = {"L": 30, "Qm": 0, "a": 2, "c": 4, "Kmat": 13}
THIN = {"flaw": "embedded", "a": 4.5, "c": 10, "p": 1.1, "W": 1000, "Pm": 200, "dPm": 80, "Kmat": 36}
PIPE = {"flaw": "axial-surface", "pipe_face": "external", "pipe_OD": 610, "B": 9.5, "a": 3, "c": 30, "Qm": 0}
PIPE |= {"W": None, "Pm": None, "dPm": None, "Kmat": 70, "cycles": 1000}
A_YEAR = [(120, 0, 400), (60, 0, 6000), (25, 0, 90_000)]


def test_an_allowance_does_not_lengthen_the_life_that_counts():
    measured = life(**AT_A_TOE).life
    found = life(**AT_A_TOE, sizing_c=12, cycles=[0.98 * measured, 1.02 * measured])
    assert found.verdict.tolist() == ["ACCEPTABLE", "UNDECIDED"]
    assert "within the required life, the flaw fails without sizing_c" in found.open_questions[1]


def test_the_tolerable_flaw_says_from_where_a_companion_fails():
    found = life(**AT_A_TOE, sizing_c=12, cycles=life(**AT_A_TOE).life)
    with collect_warnings() as warnings:
        assert found.a_tolerable > 2.1
    undecided = next(text for text in warnings if "UNDECIDED from a = " in text)
    assert float(undecided.split()[-2]) == pytest.approx(2, 2e-3)
    assert any("without sizing_c" in text for text in warnings)


def test_the_flaw_that_a_thin_ligament_leaves_must_last_too():
    opened = life(**THIN | {"flaw": "surface", "a": 10.1, "c": 15.05, "p": None}).life
    assert 0 < 1.02 * opened < life(**THIN).life
    assert life(**THIN, cycles=[0.98 * opened, 1.02 * opened]).verdict.tolist() == ["ACCEPTABLE", "UNDECIDED"]


def test_a_probability_tries_the_companions_on_its_samples():
    """The time is the life of the measured flaw at the median range, so half of those fail."""
    case = merged(WIDE, AT_A_TOE) | {"sizing_c": 12, "cycles": 0.999 * life(**AT_A_TOE).life}
    with collect_warnings():
        found = life_probability(case, "none", variables=[("dPm", "normal", 60, 6)], samples=1000)
    assert found.pf < 0.1
    assert float(found.open_questions.split()[3]) == pytest.approx(0.5, abs=0.05)
    assert "no bending" in found.assumed


def test_a_point_that_location_leaves_out_must_bear_the_load_as_it_tears():
    flaw = {"flaw": "surface", "a": 8, "c": 40, "B": 25, "W": 1e9, "JR_C": 15, "JR_m": 0.45, "tearing_limit": 2}
    worst = 100 * tearing(**flaw).reserve_factor
    found = tearing(**flaw, location="surface", Pm=[0.98 * worst, 1.02 * worst])
    assert found.verdict.tolist() == ["ACCEPTABLE", "UNDECIDED"]
    assert "that location leaves out" in found.open_questions[1]


def test_a_ligament_that_tearing_makes_thin_is_noticed():
    flaw = {"flaw": "embedded", "a": 4, "c": 10, "p": 1.2, "B": 25, "W": 1000, "JR_C": 15, "tearing_limit": 1}
    assert any(text.startswith("as the flaw tears, the ligament is too thin") for text in tearing(**flaw).warnings)


def test_lives_and_tearing_say_what_was_assumed():
    assert "no residual stress" in life().assumed and "no residual stress" in tearing().assumed
    assert "no residual stress" not in life(residual="as-welded").assumed


def test_a_range_of_pressure_cannot_exceed_its_peak():
    found = life(**PIPE, pressure=[5, 5, 9], d_pressure=[5.1, 8, 8])  # a vacuum adds 0.1 MPa
    assert found.verdict.tolist() == ["ACCEPTABLE", "UNDECIDED", "NOT ACCEPTABLE"]
    assert life({"d_pressure": [8, 1], "count": [1, 9]}, **PIPE, pressure=5).verdict == "UNDECIDED"


def test_a_mean_that_was_entered_as_the_peak_is_questioned_where_it_matters():
    """K is 1.1 MPa√m at 20 MPa, and 2.9 MPa√m at 50 MPa."""
    assert life(Pm=20, dPm=60, Kmat=[2.5, 100], cycles=1000).verdict.tolist() == ["UNDECIDED", "ACCEPTABLE"]


def test_fewer_cycles_than_one_pass_of_the_spectrum_are_questioned():
    found = life(A_YEAR, cycles=[25, 96_400], life_factor=2)
    assert found.verdict.tolist() == ["UNDECIDED", "ACCEPTABLE"]
    assert "fewer than the 96400 cycles of one pass" in found.open_questions[0]
    in_years = life(A_YEAR, required_years=0.5, cycles_per_year=96_400)
    assert (in_years.verdict, "less than one pass" in in_years.warnings[0]) == ("ACCEPTABLE", True)


def test_a_strain_that_is_given_as_a_range_is_warned():
    assert "multiply a strain by E" in life(dPm=0.0004).warnings[0]
    assert life(dPm=0).warnings == []


def test_a_steady_load_beside_a_spectrum_has_a_range_of_zero():
    blocks = {"dPm": [60], "count": [1]}
    assert life(blocks, Pb=50, cycles=1000).verdict == "UNDECIDED"
    assert life(blocks, Pb=50, dPb=0, cycles=1000).verdict == "ACCEPTABLE"
    with pytest.raises(Refusal, match="add a column dPb"):
        life(blocks, Pb=50, dPb=5)


def test_the_flaw_must_last_and_bear_its_load_with_the_finite_element_factors_too():
    """Those factors raise this flaw's K, so with them it grows faster and starts to tear sooner."""
    girth = PIPE | {"flaw": "girth-surface", "pipe_OD": 1240, "B": 20, "a": 10, "c": 100, "pressure": 13}
    cycled = girth | {"d_pressure": 5, "Kmat": 200, "a_stop": 11}
    lives = [life(**cycled | {"cycles": None}, solution_set=name).life for name in ("calibrated", "standard")]
    assert lives[0] < 0.98 * lives[1]
    found = life(**cycled | {"cycles": [lives[0] / 4, sum(lives) / 2]})
    assert (found.verdict.tolist(), "finite elements" in found.open_questions[1]) == (["ACCEPTABLE", "UNDECIDED"], True)
    torn = girth | {"Kmat": None, "JR_C": 10, "tearing_limit": 0.5}
    loads = [13 * tearing(**torn, solution_set=name).reserve_factor for name in ("calibrated", "standard")]
    assert tearing(**torn | {"pressure": [loads[0] / 2, sum(loads) / 2]}).verdict.tolist() == [
        "ACCEPTABLE",
        "UNDECIDED",
    ]
