"""Flaws in cylinders.

The formulas' own values are also those of `tests.second_opinion`, and each stands beside a value from outside: the
finite element tables of API 579 (as in HELPR), Zang (1997) and Chapuliot (2000) (as in FFSeval), or pyintegrity.
"""

import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfad
from tests.flaws import GEOMETRY, assess, case
from xlfad import Refusal, quantity

PIPES = [flaw for flaw in GEOMETRY if "pipe_OD" in GEOMETRY[flaw]]
STEEL = {"sy": 450, "su": 600, "Kmat": 150, "plateau": False}


def pipe(flaw, r_i, B, **inputs):
    return {"flaw": flaw, "pipe_OD": 2 * (r_i + B), "B": B, **STEEL, **inputs}


def near(value):
    return pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(
    ("face", "formula", "api_579"),
    [("internal", (17.16, 10.06), (15.17, 8.71)), ("external", (14.82, 8.43), (14.13, 7.49))],
)
def test_axial_surface_flaw(face, formula, api_579):
    result = xlfad.assess(**pipe("axial-surface", 100, 10, a=4, c=16, pressure=10, pipe_face=face))
    K = np.array([result.Kp_deepest, result.Kp_surface])
    assert near(formula) == K
    assert np.all((K / api_579 > 1) & (K / api_579 < 1.2))
    assert (result.Ms, result.s_ref) == near((1.1012, 138.01))  # s_ref by pyintegrity


def test_a_long_shallow_axial_flaw_by_the_standard():
    """BS 7910:2013 as the program critflaw transcribes it."""
    result = xlfad.assess(**pipe("axial-surface", 295.5, 9.5, a=2, c=100, pressure=5, pipe_face="external"))
    assert (result.Mm_deepest, result.Ms, result.Kp_deepest) == pytest.approx((1.297, 1.163, 18.4), rel=2e-3)


def test_an_axial_flaw_of_unlimited_length_collapses_as_an_extended_one():
    long, extended = assess("axial-surface", c=1e7), assess("axial-extended")
    assert long.Lr == pytest.approx(extended.Lr, rel=1e-5)
    assert long.K > extended.K


@pytest.mark.parametrize("flaw", PIPES)
@pytest.mark.parametrize("r_i_B", [2.5, 3.6, 124, 1e5])
def test_a_thick_or_a_thin_vessel_is_assessed(flaw, r_i_B):
    result = assess(flaw, pipe_OD=50 * (r_i_B + 1), Pm=0, pressure=100 / r_i_B, Qm=0)
    assert (result.verdict, result.warnings) == ("ACCEPTABLE", [])


def test_axial_through_flaw():
    result = xlfad.assess(**pipe("axial-through", 200, 10, a=50, pressure=5))
    assert (result.MT, result.Kp / 1.15, result.s_ref) == near((1.7179, 71.49, 207.82))
    assert result.Kp / 1.15 < 74.3 < result.Kp  # Zang, at the outer surface: the bulging factor alone is too low


@pytest.mark.parametrize(
    ("r_i", "B", "a", "pressure", "outside", "ratio"),
    [(200, 10, 4, 5, 24.21, (1, 1.05)), (275, 16, 0.8, 8, 264.575 / math.sqrt(1000), (1, 1.05))],
    ids=["API 579", "FFSeval example K-2-b-2"],
)
def test_axial_extended_flaw(r_i, B, a, pressure, outside, ratio):
    result = xlfad.assess(**pipe("axial-extended", r_i, B, a=a, pressure=pressure, pipe_face="internal"))
    assert ratio[0] < result.Kp / outside < ratio[1]
    if a == 4:
        assert (result.Kp, result.s_ref) == near((25.23, 204.63))


def test_girth_surface_flaw():
    inputs = pipe("girth-surface", 200, 20, a=8, c=32, Pm=100)
    result = xlfad.assess(**inputs)
    assert (result.Kp_deepest, result.Kp_surface, result.s_ref) == near((19.57, 11.31, 108.55))
    assert (result.Kp_deepest, result.Kp_surface) == pytest.approx((19.72, 11.16), rel=0.02)  # Chapuliot
    assert xlfad.assess(**inputs, Pb=30).s_ref == near(143.74)  # pyintegrity


def test_girth_extended_flaw():
    result = xlfad.assess(**pipe("girth-extended", 200, 20, a=8, Pm=100))
    assert (result.Kp, result.s_ref) == near((33.51, 100 / 0.6))
    assert result.Kp > 25.03  # API 579


@pytest.mark.parametrize(
    ("load", "factor", "formula", "zang"),
    [({"Pm": 100}, "Ft", (1.5210, 97.93, 163.91), 101.9), ({"M_global": 200}, "Fg", (1.4405, 66.94, 128.63), 67.2)],
)
def test_girth_through_flaw(load, factor, formula, zang):
    result = xlfad.assess(**pipe("girth-through", 200, 20, a=0.2 * math.pi * 210, **load))
    assert (result[factor], result.Kp / 1.2, result.s_ref) == near(formula)
    assert result.Kp / 1.2 < zang < result.Kp  # at the bore: the mean over the wall is too low


def test_a_long_girth_through_flaw_takes_the_larger_factor():
    a = 210 * np.array([0.249, 0.251]) * math.pi
    assert xlfad.assess(**pipe("girth-through", 200, 20, a=a, Pm=50)).f_worse.tolist() == [1.2, 1.4]


def test_the_branches_of_sanders_short_flaw_factor_meet():
    a = 2 * math.sqrt(210 * 20) / (12 * 0.91) ** 0.25 * np.array([1 - 1e-9, 1 + 1e-9])
    short, long = quantity("C_shell", **pipe("girth-through", 200, 20, a=a))
    assert (short, long) == pytest.approx([1 + math.pi / 16 - 0.0293] * 2, rel=2e-4)


def test_critical_length_of_an_axial_through_flaw():
    # Without the factor for the worse surface, which is the same as 1.15 times the toughness.
    inputs = pipe("axial-through", 300, 12, pressure=8)
    assert 2 * xlfad.critical("a", **inputs | {"Kmat": 150 * 1.15}) == near(102.2)
    assert quantity("Lr", **inputs, a=185.2 / 2) == near(1050 / 900)


@pytest.mark.parametrize("flaw", PIPES)
def test_k_tends_to_the_plates_as_the_radius_grows(flaw):
    kind = flaw.partition("-")[2]
    sizes = {key: value for key, value in GEOMETRY[flaw].items() if not key.startswith("pipe_")}
    plate = xlfad.assess(flaw=kind, W=1e10, Pm=100, Pb=40, Qm=60, **sizes, **STEEL)
    shells = assess(flaw, pipe_OD=np.array([1e3, 1e5, 1e9]), Pm=100, Pb=40, Qm=60)
    error = np.abs(shells.K / (shells.f_worse if kind == "through" else 1) / plate.K - 1)
    assert error[-1] < 1e-7
    assert np.all(np.diff(error) <= 1e-15)


def test_the_loads_on_a_girth_flaw_add_by_closed_forms():
    inputs = pipe("girth-extended", 200, 20, a=4, pipe_face="internal", pressure=10, load=500, M_global=-100)
    area, inertia = math.pi * (220**2 - 200**2), math.pi / 4 * (220**4 - 200**4)
    stress = (500e3 + 10 * math.pi * 200**2) / area + 100e6 * 220 / inertia
    result = xlfad.assess(**inputs)
    assert (result.Sm, result.Sm_K) == pytest.approx((stress, stress + 10))
    assert xlfad.assess(**inputs | {"pipe_face": "external"}).Sm_K == pytest.approx(stress)
    assert xlfad.assess(**inputs, pipe_ends="open").Sm == pytest.approx(stress - 10 * math.pi * 200**2 / area)


@pytest.mark.parametrize("flaw", ["axial-through", "girth-through"])
def test_a_through_flaw_takes_bulging_on_secondary_stress_too(flaw):
    result = assess(flaw, a=60, Pm=100, Qm=100)
    assert result.Ks == pytest.approx(result.Kp)


def test_a_surface_flaw_takes_no_bulging_on_secondary_stress():
    result = assess("axial-surface", a=15, c=100, Pm=100, Qm=100)
    assert result.Kp_deepest / result.Ks_deepest == pytest.approx(result.Ms) != pytest.approx(1)


@pytest.mark.parametrize("flaw", ["girth-surface", "girth-through", "girth-extended", "girth-embedded"])
def test_pressure_cannot_pass_the_yield_of_the_unflawed_pipe(flaw):
    # A closed thick cylinder yields throughout at (2/√3) sy ln(ro/ri), by von Mises.
    limit = 2 / math.sqrt(3) * 355 * math.log(300 / 275)
    inputs = case(flaw, Pm=None, pressure=10, Kmat=300)
    assert xlfad.critical("pressure", **inputs) == pytest.approx(limit, rel=2e-3)
    assert xlfad.assess(**inputs).reserve_factor == pytest.approx(limit / 10, rel=2e-3)
    burst = xlfad.assess(**inputs | {"pressure": 1.01 * limit})
    assert (burst.Kr < burst.FAL, burst.verdict, burst.d > 0) == (True, "NOT ACCEPTABLE", True)
    assert any("the pipe yields even without the flaw" in warning for warning in burst.warnings)


def test_the_side_that_a_moment_compresses_may_yield_first():
    # With open ends and a thin wall, von Mises gives √(hoop² + hoop × bending + bending²) on that side.
    inputs = pipe(
        "girth-through", 1e5, 10, a=1, pressure=0.02, pipe_ends="open", M_global=math.pi * 1e7, extrapolate=True
    )
    assert xlfad.assess(**inputs).s_pipe == pytest.approx(math.sqrt(200**2 + 200 * 100 + 100**2), rel=2e-4)


@pytest.mark.parametrize("flaw", PIPES)
@given(st.floats(1, 15), st.floats(0, 300), st.floats(0, 200), st.sampled_from(["internal", "external"]))
def test_the_reserve_factor_scales_every_load(flaw, pressure, moment, Qm, face):
    loads = {"pressure": pressure, "Pm": 20.0} | ({"M_global": moment} if "girth" in flaw else {})
    factor = assess(flaw, Qm=Qm, pipe_face=face, **loads).reserve_factor * np.array([1 - 1e-6, 1 + 1e-6])
    scaled = {key: value * factor for key, value in loads.items()}
    assert assess(flaw, Qm=Qm, pipe_face=face, **scaled).acceptable.tolist() == [True, False]


def test_a_critical_moment_by_closed_form():
    # With a tough steel the net section collapses at the flow strength: Pg = (1 − a/B) × 525 MPa.
    inputs = pipe("girth-extended", 200, 20, a=8, Kmat=600)
    assert xlfad.critical("M_global", **inputs) == pytest.approx(315 * math.pi / 4 * (220**4 - 200**4) / 220 / 1e6)


def test_an_embedded_flaw_gets_no_credit_for_the_lower_hoop_stress_outside():
    inner, outer = (assess("axial-embedded", Pm=None, pressure=10, pipe_face=face) for face in ("internal", "external"))
    assert (inner.Sm_K, inner.Sb_K, outer.Sb_K, inner.s_ref) == pytest.approx((110, 5, 0, outer.s_ref))


@pytest.mark.parametrize(
    ("flaw", "changes", "why"),
    [
        ("surface", {"pressure": 10}, "pressure is given, but the surface flaw has no solution that uses it"),
        ("through", {"pipe_OD": 600}, "pipe_OD is given, but the through flaw"),
        ("surface", {"M_global": 10}, "M_global is given, but the surface flaw"),
        ("surface", {"pipe_ovality": 5}, "pipe_ovality is given, but the surface flaw"),
        ("girth-surface", {"pipe_ovality": 5}, "pipe_ovality is given, but the girth-surface flaw"),
        ("axial-surface", {"M_global": 10}, "M_global is given, but the axial-surface flaw"),
        ("axial-through", {"Pm": None, "load": 10, "pressure": 1}, "load is given, but the axial-through flaw"),
        ("girth-surface", {"M_in": 10}, "M_in is given"),
        ("girth-surface", {"kt": 2}, "kt is given"),
        ("axial-surface", {"pressure": 1e7}, "pressure = 1e+07 MPa is above the limit of 500 MPa"),
        ("axial-surface", {"pressure": -1}, "it is internal"),
        ("axial-surface", {"pressure": 10, "pipe_face": None}, "pipe_face is missing"),
        ("girth-embedded", {"pressure": 10, "pipe_face": None}, "pipe_face is missing"),
        ("axial-extended", {"pipe_OD": None}, "pipe_OD is missing"),
        ("axial-extended", {"B_specimen": 25}, "B_specimen needs the flaw's length"),
        ("girth-through", {"pipe_OD": 40, "extrapolate": True}, "2B/pipe_OD = 1.25 is above 1"),
        ("girth-through", {"a": 1000, "extrapolate": True}, "shorter than the circumference"),
        ("girth-surface", {"c": 1000, "extrapolate": True}, "shorter than the circumference"),
        ("girth-embedded", {"c": 1000, "extrapolate": True}, "shorter than the circumference"),
        ("girth-through", {"a": 500}, "2a/circumference = 0.554 is above 0.5"),
        ("axial-through", {"a": 500}, "lam_shell = 5.9 is above 5"),
        ("axial-surface", {"pipe_OD": 150}, "r_i/B = 2 is below 2.5"),
        ("axial-surface", {"a": 21, "c": 50}, "a/B = 0.84 is above 0.8"),
        ("axial-surface", {"a": 19.5, "c": 1950}, "a/B = 0.78 is above 0.7625"),
        ("axial-extended", {"a": 16}, "a/B = 0.64 is above 0.6"),
        ("axial-surface", {"constraint": "wallin"}, "no T-stress solution"),
        ("axial-surface", {"Pm": 0}, "pressure is missing or blank"),
        ("girth-surface", {"Pm": 0}, "pressure is missing or blank"),
        ("girth-surface", {"Pm": None, "pressure": 0}, "Pm is missing or blank"),
    ],
)
def test_bad_input_is_refused_by_name(flaw, changes, why):
    with pytest.raises(Refusal, match=re.escape(why)):
        assess(flaw, **changes)


@pytest.mark.parametrize("flaw", ["girth-surface", "girth-through", "girth-extended", "girth-embedded"])
def test_a_moment_cannot_cancel_the_misalignment_stress_of_a_compressed_weld(flaw):
    moment = 100 * math.pi * (300**4 - 275**4) / (4 * 300) / 1e6  # 100 MPa at the outer surface
    assert assess(flaw, Pm=-100, M_global=moment, km=1.5).Ss == pytest.approx(0.5 * 200)


@pytest.mark.parametrize("more", [{}, {"Qm": 100}, {"pipe_face": "internal"}])
@pytest.mark.parametrize("pressure", [20, 40])
def test_a_pipe_with_open_ends_yields_though_no_stress_crosses_its_girth_flaw(pressure, more):
    result = assess(
        "girth-surface", **{"Pm": 0, "Qm": 0, "pipe_ends": "open", "pipe_face": "external"} | more, pressure=pressure
    )
    hoop, radial = pressure * 275 / 25, -pressure / 2
    assert result.reserve_factor == pytest.approx(355 / math.sqrt(hoop**2 - hoop * radial + radial**2), rel=1e-5)
    assert result.verdict == ("ACCEPTABLE" if pressure == 20 else "NOT ACCEPTABLE")


@pytest.mark.parametrize("flaw", ["girth-surface", "girth-through", "girth-extended", "girth-embedded"])
def test_pressure_with_open_ends_does_not_excuse_a_missing_axial_stress(flaw):
    pipe = {"Pm": None, "pressure": 5, "pipe_ends": "open", "Qm": 0}
    for unsaid in ({}, {"M_global": 0}, {"Pb": 0}):
        assert "enter Pm, as 0" in assess(flaw, **pipe | unsaid).open_questions
    for said in ({"Pm": 0}, {"load": 0}, {"M_global": -50}, {"Pb": 20}, {"pipe_ends": "closed"}):
        assert assess(flaw, **pipe | said).verdict == "ACCEPTABLE"


@pytest.mark.parametrize(("flaw", "key"), [("axial-surface", "Pm"), ("girth-surface", "Pm"), ("girth-through", "load")])
def test_compression_that_is_set_against_the_pressure_gets_a_warning(flaw, key):
    (warning,) = assess(flaw, **{"Pm": None, key: -10}, pressure=10, Qm=0).warnings
    assert warning.startswith(f"{key} = -10 is below 0")
