"""Toughness from T0 or Charpy results, in a case.

The figures are Annex J's checks as critflaw transcribes it, or the Master Curve in closed form (SINTAP, section 4).
"""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfad
from xlfad import toughness
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.cells import call
from xlfad.sheets.fill import fill_case

PLATE = {"flaw": "surface", "a": 4, "c": 20, "B": 25, "W": 500, "Pm": 150, "sy": 355, "su": 510, "plateau": False}
AT_5_PERCENT = (-math.log(0.95)) ** 0.25


def assessed(**changes):
    return xlfad.assess(**PLATE | changes)


def curve(above_T0, front):
    return 20 + (11 + 77 * math.exp(0.019 * above_T0)) * AT_5_PERCENT * (25 / front) ** 0.25


@pytest.mark.parametrize(
    ("keys", "Kmat"),
    [
        ({"charpy_T40J": -10, "service_T": -10}, 61.2),
        ({"charpy_T27J": -20, "service_T": -20, "charpy_J": 100, "B": 60}, 50.0),
        ({"charpy_J": 100, "charpy_ductile": True, "E": 207_000}, 147.7),
        ({"charpy_J": 16}, 48),  # 12 √16
        ({"charpy_J": 100}, 109),  # the cap
        ({"charpy_T27J": -80, "service_T": 20, "charpy_J": 50}, 82),  # the cap
        ({"charpy_T27J": -80, "service_T": 20}, 69.6),  # the cap at 27 J, which is all that is known
        ({"mc_T0": -100, "service_T": 20, "charpy_J": 100, "E": 207_000}, 147.7),
    ],
)
def test_the_standards_checks(keys, Kmat):
    assert assessed(**keys).Kmat == pytest.approx(Kmat, abs=0.05)


def test_a_small_specimen_raises_the_transition_temperature():
    assert pytest.approx(-20 + 19.7 + 7, abs=0.05) == assessed(charpy_T27J=-20, service_T=0, charpy_B=5).T0
    assert call("FAD_T0_CHARPY", [-20, 0.5, 5, 40]).value == pytest.approx(-20 + 19.7 - 24, abs=0.05)


@pytest.mark.parametrize("more", [{}, {"B_specimen": 100}])
def test_the_size_correction_is_made_once(more):
    by_T0 = assessed(mc_T0=-40, service_T=-20, **more)
    assert by_T0.Kmat == pytest.approx(curve(20, by_T0.l_front))
    by_charpy = assessed(charpy_T27J=-20, service_T=-20, B=40, **more)
    assert by_charpy.Kmat == pytest.approx(curve(-7, 40))
    assert any("B_specimen is given, but has no effect" in text for text in by_T0.warnings) == bool(more)


def test_a_gain_from_constraint_stays_under_the_upper_shelf():
    cold = {"charpy_T27J": -20, "service_T": -20, "charpy_J": 27, "flaw": "through", "c": None, "Pm": 300}
    assert assessed(**cold).Kmat < assessed(**cold, constraint="wallin").Kmat == pytest.approx(0.54 * 27 + 55)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"mc_T0": -100, "service_T": 20}, "more than 50 °C above mc_T0"),
        ({"mc_T0": -50, "service_T": 0, "a": 12, "c": 24, "Pm": 130, "Qm": 300}, "needs a toughness above 100"),
        ({"charpy_T27J": -20, "service_T": 0, "sy": 480, "su": 600}, "sy = 480 is at 480"),
        ({"charpy_J": 20, "charpy_B": 5}, "small specimen"),
        ({"charpy_T27J": -40, "service_T": 0, "charpy_J": 15}, "Check both inputs"),
    ],
)
def test_what_the_data_cannot_show_is_asked(keys, words):
    result = assessed(**keys)
    assert result.verdict == "UNDECIDED"
    assert words in result.open_questions


@pytest.mark.parametrize("keys", [{"mc_T0": -50, "service_T": 0}, {"mc_T0": -100, "service_T": 20, "charpy_J": 80}])
def test_nothing_is_asked_of_a_flaw_that_the_data_cover(keys):
    assert assessed(**keys).verdict == "ACCEPTABLE"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"mc_T0": -50}, "service_T is missing"),
        ({"mc_T0": -50, "service_T": 0, "Kmat": 80}, "both given"),
        ({"charpy_J": 50, "ctod": 0.1}, "both given"),
        ({"mc_T0": -50, "charpy_T27J": -20, "service_T": 0}, "both given"),
        ({"charpy_J": 50, "max_load": True}, "leave max_load blank"),
        ({"charpy_T27J": -20, "service_T": 0, "charpy_ductile": True}, "rules out cleavage"),
        ({"charpy_J": 50, "charpy_B": 12}, "above the limit of 10 mm"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(Refusal, match=words):
        assessed(**keys)


@given(st.floats(-80, 40), st.floats(90, 160))
def test_the_lowest_safe_temperature_is_where_the_curve_meets_the_required_toughness(T0, Pm):
    case = PLATE | {"Pm": Pm, "Qm": 200}
    with collect_warnings():
        required = xlfad.critical("Kmat", **case)
        front = xlfad.quantity("l_front", **case)
        above = math.log(((required - 20) / AT_5_PERCENT * (front / 25) ** 0.25 - 11) / 77) / 0.019
        assert xlfad.critical("service_T", **case, mc_T0=T0) == pytest.approx(T0 + above, abs=1e-4)
        assert xlfad.critical("mc_T0", **case, service_T=T0 + above) == pytest.approx(T0, abs=1e-4)


def test_a_flaw_that_needs_more_than_the_cap_has_no_safe_temperature():
    with pytest.raises(Refusal, match="no critical service_T"):
        xlfad.critical("service_T", **PLATE | {"a": 12, "c": 24, "Qm": 355}, charpy_T27J=-20)


def test_temperatures_in_fahrenheit():
    case = [list(pair) for pair in (PLATE | {"charpy_T40J": "14 °F", "service_T": "-10 °C"}).items()]
    assert call("FAD_ASSESS", [case, "Kmat"]).value == pytest.approx(61.2, abs=0.05)


def test_the_case_and_the_function_differ_only_by_the_rounding_of_the_margin():
    T = np.array([-60.0, -20, 0])
    assert assessed(charpy_T27J=-20, service_T=T, charpy_J=100).Kmat == pytest.approx(
        toughness.kmat_from_t27j(T, -20 + 25 - 15 * 1.644854, 100, 25)
    )


def test_the_charpy_functions_warn_of_their_two_limits():
    assert "thickness of the section" in call("FAD_KMAT_T27J", [-20, -20, 100, 10]).warnings[0]
    assert "below 480 MPa" in call("FAD_CHARPY_CAP", [100, 550]).warnings[0]


def test_the_sheet_rounds_the_lowest_safe_temperature_towards_the_warm():
    case = PLATE | {"charpy_T27J": -30, "service_T": -20, "residual": "heat-treated"}
    sheet, exact = fill_case(case), xlfad.critical("service_T", **case)
    assert sheet["Kmat"] == pytest.approx(curve(3, 25))
    assert exact < 0
    assert sheet["critical_service_T"] == math.ceil(10 * exact) / 10


@pytest.mark.parametrize(
    ("meant", "slip"), [({"service_T": -60}, {"service_T": 213}), ({"mc_probability": 0.05}, {"mc_probability": 0.95})]
)
def test_kelvin_or_a_confidence_does_not_pass_a_flaw_that_fails(meant, slip):
    case = {"charpy_T27J": -20, "charpy_J": 100, "service_T": -20, "residual": "as-welded", "Pm": 200}
    assert [assessed(**case | keys).verdict for keys in (meant, slip)] == ["NOT ACCEPTABLE", "UNDECIDED"]
