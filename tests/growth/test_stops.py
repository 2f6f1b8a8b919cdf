"""What ends a life, what is said about it, and the backward solve."""

import math

import numpy as np
import pytest

import xlfad
from tests.flaws import GEOMETRY
from tests.growth.cases import PARIS, THROUGH, WIDE, life, merged, typical
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.growth.fatigue import screen_lives


def reason(found):
    return found.stop.partition(":")[0]


@pytest.mark.parametrize(
    "changes",
    [
        {"Kmat": 50},
        {"Kmat": 60, "residual": "as-welded", "safety_factor": 1.2},
        # Here the point comes back inside the line as ρ fades, so it fails at a lower load before it does at the peak.
        {"Kmat": 135, "Qm": 355, "Pm": 335, "sy": 355, "su": 700, "plateau": True},
    ],
)
def test_failure_is_at_the_critical_size(changes):
    case = THROUGH | {"W": 1000, "cycles": 1e11} | changes
    with collect_warnings():
        critical = xlfad.critical("a", **merged(WIDE, case))
    found = life(**case)
    assert (reason(found), found.verdict) == ("failure", "NOT ACCEPTABLE")
    assert -1e-7 < 1 - found.a_end / critical < 4e-6  # the last step is halved 16 times, and the safe end is taken


def test_a_flaw_that_is_not_acceptable_has_no_life_even_if_it_would_not_grow():
    found = life(Kmat=3, dPm=1, cycles=1e6)
    assert (found.life, found.a_end, found.verdict) == (0, 1, "NOT ACCEPTABLE")
    assert "before it grows" in found.stop


def test_a_point_that_came_back_inside_the_line_has_no_life():
    """The constraint benefit overtakes K, so the flaw fails on the way up to its peak (tests/second_opinion)."""
    case = THROUGH | {**GEOMETRY["through"], "Pm": 250, "Kmat": 17, "constraint": "ainsworth", "alpha": 10, "k": 3}
    with collect_warnings():
        assert xlfad.assess(**merged(WIDE, case)).inside
    found = life(**case, cycles=10)
    assert (found.life, reason(found), found.verdict) == (0, "failure", "NOT ACCEPTABLE")


def test_the_end_of_a_range_is_neither_failure_nor_safety():
    case = typical("extended") | {"Pm": 40, "cycles": 1e9}
    found = life(**case)
    assert (found.a_end, found.verdict) == (pytest.approx(0.6 * 25, 4e-6), "UNDECIDED")
    assert found.stop.startswith("end of range: a/B is at the limit of the extended flaw K solution")
    assert "not known" in found.warnings[-1]
    further = life(**case, extrapolate=True)
    assert (reason(further), further.life > found.life) == ("failure", True)
    assert any(text.startswith("extrapolated: as the flaw grows, a/B") for text in further.warnings)


def test_a_limit_is_checked_at_a_point_that_is_grown_and_not_assessed():
    found = life(L=30, mk_method="hse", toe_radius=0.5, a=2, c=40, location="deepest")
    assert any("the ends of the flaw keep" in warning for warning in found.warnings)


@pytest.mark.parametrize(("changes", "a"), [({}, 25), (typical("embedded") | {"sizing_a": 1}, 6)])
def test_breakthrough_is_where_the_ligament_is_gone(changes, a):
    found = life(**changes, cycles=1e9)
    assert (found.a_end, reason(found), found.verdict) == (pytest.approx(a, 1e-5), "breakthrough", "NOT ACCEPTABLE")


@pytest.mark.parametrize("dPm", [0, 20])
def test_a_flaw_below_the_threshold_lasts_whatever_is_asked(dPm):
    found = life(dPm=dPm, cycles=1e7)
    assert (found.life, found.a_end, reason(found), found.verdict) == (1e7, 1, "no growth", "ACCEPTABLE")
    assert life(dPm=dPm).life == 1e12
    assert found.history["cycles"][[0, -1]].tolist() == [0, 1e7]


@pytest.mark.filterwarnings("ignore:for the tolerable flaw, a = 0.35")
def test_a_flaw_that_starts_short_keeps_the_threshold_of_a_weld():
    """ΔK is 2.4 and 3.7 MPa√m, between a weld's threshold of 2.0 and the 5.4 of R = 0."""
    found = life(**THROUGH, a=[0.5, 1.2], stress_R=0, a_stop=20, cycles=1e11)
    assert [words.partition(":")[0] for words in found.stop] == ["a_stop", "no growth"]
    assert found.a_tolerable == pytest.approx(1000 / math.pi * (63 / 1000**0.5 / 60) ** 2, 1e-4)


def test_a_flaw_comes_to_rest_where_its_range_has_fallen_to_the_threshold():
    """At a weld toe the surface points grow, and so unload themselves, while the deepest point never starts."""
    history = (found := life(a=1, c=2, L=30, dPm=20)).history
    assert (reason(found), found.a_end, found.life) == ("no growth", pytest.approx(1), 1e12)
    assert (found.c_end > 3, history["dK_c"][-1]) == (True, pytest.approx(63 / 1000**0.5, 1e-6))


def test_the_verdict_and_the_tolerable_flaw_need_the_cycles():
    for name in ("verdict", "a_tolerable"):
        with pytest.raises(Refusal, match="cycles is missing"):
            getattr(life(), name)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"plateau": None, "Pm": 345, "cycles": 1.8e6}, "as the flaw grows, Lr = "),
        ({"Pb": 50}, "Pb is given with no range"),
        ({"dPb": 50}, "dPb is given with no peak"),
        (typical("tubular") | {"Qm": 0, "P_c": 9000}, "P_c is held as entered"),
        ({"L": 30, "Qm": 0, "a": 2, "c": 4, "sizing_c": 12, "Kmat": 11.5}, "fails without sizing_c"),
        ({"location": "surface", "Kmat": 5}, "that location leaves out"),
        ({"residual": "as-welded", "stress_R": 0.1}, "stress_R = 0.1 is below 0.5"),
    ],
)
def test_what_was_left_unsaid_leaves_the_life_undecided(changes, words):
    found = life(**{"cycles": 1000, **changes})
    assert (words in found.open_questions, found.verdict) == (True, "UNDECIDED")
    assert any(words in text for text in found.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (PARIS | {"paris_A": 2.3e-12}, "paris_A is for m/cycle"),  # the simple marine law's, for mm/cycle and N/mm^1.5
        ({"Pm": 20}, "must be the peak"),
        ({"dK0": 5, "km": 1.2, "Qm": 0}, "a weld's threshold"),
        ({"dK0": 1, "growth_law": "free-corrosion"}, "has no threshold"),
        ({"dK0": 3, "a": 0.5}, "a flaw under 1 mm"),
        ({"sy": 700, "su": 800}, "the steels that the growth law is for"),
        ({"growth_level": "mean"}, "best estimate"),
        ({"a_stop": 0.5}, "room to grow"),
        ({"Qm": -50}, "check its sign"),
    ],
)
def test_warnings(changes, words):
    assert life(cycles=1000).warnings == []
    with pytest.warns(xlfad.XlfadWarning, match=words):
        xlfad.life(**WIDE | changes, cycles=1000)


@pytest.mark.parametrize(
    ("spectrum", "changes", "words"),
    [
        (None, {"growth_law": None}, "growth_law is missing"),
        (None, {"dPm": None}, "no range of load"),
        (None, {"dPm": -60}, "dPm = -60 MPa is below the limit of 0"),
        (None, PARIS | {"paris_A": 5.21e-13}, "paris_A is for m/cycle"),  # for mm/cycle and N/mm^1.5
        (None, PARIS | {"paris_A": 1.648e-8}, "paris_A is for m/cycle"),  # for mm/cycle and MPa√m
        (None, PARIS | {"paris_m": None}, "paris_m is missing"),
        (None, {"paris_A": 1e-11}, "growth_law is not paris"),
        (None, {"dK0": 63}, "divide N/mm"),
        (None, {"dM_in": 5}, "dM_in as M_in.*no solution"),
        (None, {"d_load": 5}, "both given"),
        (None, {"spectrum_n0": 1e8}, "without spectrum_shape"),
        (None, {"Pm": None}, "Pm is missing"),
        (None, {"a": 24, "c": 200}, "a/B = 0.96 is above 0.9"),
        (None, {"a": [1, -1]}, r"a = -1 mm must be above 0 \(value 2 of 2\)"),
        ([(60, 0, 1)], {"dPm": 60}, "dPm and a spectrum are both given"),
        ([(60, 0, 1)], {"spectrum_shape": 1}, "both given"),
        ([(60, -5, 1)], {}, "dPb in spectrum = -5 MPa"),
        ([(60, 0, math.nan)], {}, "count in spectrum = nan"),
        ([(60, 0, None)], {}, "not a number"),
        ([(60, 0, 0)], {}, "no cycles"),
        ([(60, 1)], {}, "rows of three numbers"),
        ({"dpm": [60], "count": [1]}, {}, "the nearest is dPm"),
        ({"dPm": [60, 30], "count": [1]}, {}, "equal length"),
    ],
)
def test_refusals(spectrum, changes, words):
    with pytest.raises(Refusal, match=words):
        life(spectrum, **changes)


def test_many_flaws_are_each_refused_on_their_own():
    found = screen_lives(
        **WIDE | {"a": [1, 30, 1, 1], "dPm": [60, 60, -1, 60], "Pm": [100, 100, 100, 20], "cycles": 1e9}
    )
    assert found.refused.tolist() == np.isnan(found.life).tolist() == [False, True, True, False]
    assert found.life[0] == pytest.approx(life().life, 1e-6)
    assert found.verdict.tolist() == ["NOT ACCEPTABLE", "REFUSED", "REFUSED", "NOT ACCEPTABLE"]
    assert (found.stop[1], 0 in found.messages) == ("", False)
    assert ["a/B" in found.messages[1][0], "dPm" in found.messages[2][0], "peak" in found.messages[3][0]] == [True] * 3


def test_the_tolerable_flaw_matches_the_closed_form():
    exact = 1000 * (0.02**-0.5 + 2e6 * 1e-11 * (60 * math.sqrt(math.pi)) ** 3 / 2) ** -2
    found = life(**THROUGH, **PARIS, a_stop=20, cycles=2e6, sizing_a=0.5)
    assert found.a_tolerable == pytest.approx(exact - 0.5, 1e-6)


def test_the_tolerable_flaw_keeps_its_shape_and_just_lasts():
    found = life(cycles=1e6, Kmat=30)
    assert found.c_tolerable == pytest.approx(5 * found.a_tolerable)
    again = life(a=found.a_tolerable, c=found.c_tolerable, Kmat=30)
    assert (again.life, reason(again)) == (pytest.approx(1e6, 1e-5), "failure")


@pytest.mark.filterwarnings("ignore:for the tolerable flaw, a = 0.35")
def test_a_flaw_that_must_last_for_ever_is_at_the_threshold():
    assert life(**THROUGH, W=400, cycles=1e11, dK0=2).a_tolerable == pytest.approx(1000 / math.pi * (2 / 60) ** 2, 1e-4)


@pytest.mark.filterwarnings("ignore:for the tolerable flaw, ΔK is above")
def test_a_tolerable_flaw_that_a_range_limits_says_so():
    with pytest.warns(xlfad.XlfadWarning, match="may last too, but cannot be checked: a/B is at the limit"):
        assert life(**typical("extended") | {"Pm": 40, "cycles": 1e-3}).a_tolerable == pytest.approx(15, 1e-5)


def test_there_may_be_no_tolerable_flaw():
    with pytest.raises(Refusal, match=r"smallest that can be assessed, a = 0.01 mm, does not last"):
        _ = life(**THROUGH, W=400, growth_law="free-corrosion", cycles=1e11).a_tolerable


def test_a_stress_ratio_that_the_loads_do_not_bear_out_is_an_open_question():
    steel = {"sy": 355, "su": 510, "Kmat": 100, "growth_law": "air", "cycles": 1e5}
    flaw = {"flaw": "surface", "a": 2, "c": 6, "B": 25, "W": 500, "Pm": [300, 60], "dPm": 60, **steel}
    found = life(**flaw, stress_R=0)  # R is 1 − 60/300 for the first, and 0 for the second
    assert found.verdict.tolist() == ["UNDECIDED", "ACCEPTABLE"]
    assert "give a ratio of 0.80" in found.open_questions[0]
