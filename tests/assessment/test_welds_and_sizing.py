"""Misalignment, stress concentration, added secondary stress and sizing allowances."""

import math
import re

import numpy as np
import pytest

import xlfad
from tests import second_opinion
from tests.flaws import GEOMETRY, assess, case
from xlfad import Refusal, quantity

MISALIGNABLE = [flaw for flaw in GEOMETRY if flaw != "tubular"]


@pytest.mark.parametrize(("ends", "expected"), [("fixed", 0.3494), ("pinned", 0.4504), (None, 0.4504)])
def test_peaking_against_beam_finite_elements(ends, expected):
    peak = {"weld_peaking": 3, "weld_span": 1000, "weld_ends": ends}
    assert quantity("km", flaw="surface", B=20, Pm=100, **peak) == pytest.approx(1 + expected, abs=1e-4)


def test_ovality_against_ring_finite_elements():
    km = quantity("km", flaw="axial-through", pipe_OD=1020, B=20, pipe_ovality=10, pressure=4)
    assert km - 1 == pytest.approx(0.3555, abs=1e-4)  # closed form: 0.75 / 2.1098
    assert km - 1 == pytest.approx(0.3546, rel=0.01)


@pytest.mark.parametrize(
    ("flaw", "other", "expected"),
    [
        ("surface", None, 3 * 2 / 25),  # half the moment P e on each plate, over B²/6
        ("surface", 50, 3 * 2 / 25),  # no credit for a thicker plate
        ("surface", 6.25, 6 * 2 / 25 / (1 + 0.125)),
        ("girth-surface", None, 3 * 2 / 25 / 0.91),
        ("girth-surface", 100, 6 * 2 / 25 / 0.91 / 9),
        ("axial-surface", 100, 6 * 2 / 25 / 0.91 / (1 + 4**0.6)),
        ("axial-surface", 6.25, 6 * 2 / 25 / 0.91 / (1 + 0.125)),
    ],
)
def test_offset_by_closed_forms(flaw, other, expected):
    assert assess(flaw, weld_offset=2, weld_B_other=other).km == pytest.approx(1 + expected)


@pytest.mark.parametrize("ends", ["fixed", "pinned"])
def test_a_shell_peaks_as_a_plate_in_plane_strain(ends):
    peak = {"weld_peaking": 3, "weld_span": 500, "weld_ends": ends, "weld_offset": 0}
    plate = assess(E=207_000 / 0.91, **peak)
    assert assess("girth-surface", **peak).k_peaking == pytest.approx(plate.k_peaking / 0.91)


def test_the_causes_add():
    causes = {"weld_offset": 1, "weld_peaking": 2, "pipe_ovality": 4}
    pipe = {"pressure": 5, "weld_span": 300}
    each = [assess("axial-surface", **pipe | dict.fromkeys(causes, 0) | {key: causes[key]}).km - 1 for key in causes]
    assert min(each) > 0
    assert assess("axial-surface", **pipe, **causes).km - 1 == pytest.approx(sum(each))


@pytest.mark.parametrize("flaw", MISALIGNABLE)
def test_misalignment_is_primary_bending(flaw):
    misaligned, bent = assess(flaw, Pm=100, Pb=20, km=1.4), assess(flaw, Pm=100, Pb=60)
    assert (misaligned.Lr, misaligned.Kr) == pytest.approx((bent.Lr, bent.Kr))


def test_misalignment_never_cancels_other_bending_for_collapse():
    assert assess(Pm=100, Pb=-40, km=1.4).Lr == pytest.approx(assess(Pm=100, Pb=80).Lr)
    assert assess("through", Pm=100, Pb=-40, km=1.4).Kr == pytest.approx(assess("through", Pm=100, Pb=80).Kr)
    assert assess(Pm=-100, km=1.4).Lr == pytest.approx(assess(Pm=100, Pb=40).Lr)


def test_misalignment_can_put_the_peak_of_k_between_the_points():
    flaw = {"a": 19, "c": 190, "W": 5000, "Pm": 20}
    assert assess(km=11, **flaw).K_between == pytest.approx(assess(Pb=200, **flaw).K_between) != 0


@pytest.mark.parametrize(
    ("flaw", "loads", "options"),
    [
        ("surface", {"Pm": 40}, {"weld_peaking": 12, "weld_span": 1500}),
        ("through", {"Pm": 5}, {"weld_peaking": 60, "weld_span": 3000, "Kmat": 600}),
        ("axial-surface", {"pressure": 4}, {"pipe_ovality": 30, "Pm": None}),
    ],
)
def test_km_follows_the_load_in_every_search(flaw, loads, options):
    ((key, load),) = loads.items()
    result = assess(flaw, **loads, **options)
    critical = xlfad.critical(key, **case(flaw, **loads, **options))
    assert result.reserve_factor * load == pytest.approx(critical, rel=1e-6)
    at_failure = assess(flaw, **{key: critical * np.array([1 - 1e-6, 1 + 1e-6])}, **options)
    assert at_failure.inside.tolist() == [True, False]
    assert at_failure.km[0] < 0.99 * result.km


def test_kt_multiplies_the_primary_stresses_only():
    raised, plain = assess(Pm=60, Pb=20, km=1.5, kt=2, Qm=100), assess(Pm=120, Pb=100, Qm=100)
    assert (raised.Lr, raised.Kr) == pytest.approx((plain.Lr, plain.Kr))


@pytest.mark.parametrize(
    ("residual", "expected"),
    [
        ("heat-treated", (80, 0, 0)),
        ("as-welded", (400, 0, 0)),
        ("table4-tubular", (198.4, 51.84, 84 * math.sqrt(0.025))),
    ],
)
def test_a_secondary_stress_adds_to_a_residual_rule(residual, expected):
    result = assess("extended", a=5, Pm=100, sy=400, su=600, residual=residual, Qm=30, Qb=20, Ksb=1)
    assert (result.Qm, result.Qb, result.Ksb) == pytest.approx(np.add(expected, (30, 20, 1)))


@pytest.mark.parametrize("flaw", GEOMETRY)
def test_sizing_allowances_give_the_larger_flaw(flaw):
    sizes = GEOMETRY[flaw]
    allowances = {"sizing_a": 1} | ({"sizing_c": 4} if "c" in sizes else {})
    larger = {key: sizes[key] + change for key, change in (("a", 1), ("c", 4), ("p", -1)) if key in sizes}
    sized, plain = assess(flaw, Qm=100, **allowances), assess(flaw, Qm=100, **larger)
    assert (sized.a, sized.Lr, sized.Kr, sized.reserve_factor) == pytest.approx(
        (plain.a, plain.Lr, plain.Kr, plain.reserve_factor)
    )


def test_a_critical_size_is_the_measured_one():
    assert xlfad.critical("a", **case(Kmat=40, sizing_a=1.5)) == pytest.approx(
        xlfad.critical("a", **case(Kmat=40)) - 1.5
    )


@pytest.mark.parametrize(
    ("flaw", "changes", "why"),
    [
        ("surface", {"km": 0.9}, "km = 0.9 is below the limit of 1"),
        ("surface", {"km": 1.2, "weld_offset": 1}, "km and weld_offset are both given"),
        ("surface", {"weld_peaking": 2}, "weld_span is missing"),
        ("surface", {"weld_span": 200}, "weld_span is given without weld_peaking"),
        ("surface", {"weld_B_other": 20}, "weld_B_other is given without weld_offset"),
        ("surface", {"weld_peaking": 2, "weld_span": 200, "Pm": -10}, "holds in tension only"),
        ("surface", {"km": 1.2, "s_ref_method": "eq27"}, "misalignment counts as bending"),
        ("edge", {"km": 1.2, "bending": "in-plane"}, "cannot be added to bending = in-plane"),
        ("tubular", {"km": 1.2}, "km is given, but the tubular flaw"),
        ("tubular", {"kt": 1.2}, "kt is given, but the tubular flaw"),
        ("through", {"residual": "table4-tubular", "Qm": 10}, "residual = table4-tubular is given"),
        ("surface", {"sizing_a": -1}, "sizing_a = -1 mm is below the limit of 0 mm"),
        ("surface", {"sizing_a": 20, "extrapolate": True}, "(a with the allowance = 25 mm, B = 25 mm)"),
        ("embedded", {"sizing_a": 3, "extrapolate": True}, "assess it as a surface flaw"),
    ],
)
def test_bad_input_is_refused_by_name(flaw, changes, why):
    with pytest.raises(Refusal, match=re.escape(why)):
        assess(flaw, **changes)


TOE = {"a": 3, "c": 4, "W": 500, "L": 40, "mk_method": "hse", "toe_radius": 0.5, "Pm": 250, "Qm": 0, "Kmat": 46}


def test_an_allowance_that_lowers_k_does_not_make_a_flaw_acceptable():
    """At a weld toe the surface point governs, and its K falls as the flaw grows longer."""
    allowances = {"sizing_a": 0.1, "sizing_c": 5}
    assert second_opinion.reserve_factor(**case(**TOE)) < 1 < second_opinion.reserve_factor(**case(**TOE, **allowances))
    result = xlfad.screen(**case(**TOE | {"Kmat": np.array([30, 46, 70, -1])}, **allowances))
    assert result.verdict.tolist() == ["NOT ACCEPTABLE", "UNDECIDED", "ACCEPTABLE", "REFUSED"]
    assert result.open_questions[1].count("fails without") == 1
    assert "fails without sizing_c," in result.open_questions[1]
    assert assess(**TOE, sizing_c=5).verdict == "UNDECIDED"
    with pytest.warns(xlfad.XlfadWarning, match="is UNDECIDED from Pm = .*: the flaw fails without sizing_c"):
        xlfad.critical("Pm", **case(**TOE, sizing_c=5))


def test_an_allowance_that_raises_the_reserve_factor_gets_a_warning():
    (warning,) = assess(**TOE | {"Kmat": 70}, sizing_c=5).warnings
    assert "the flaw without sizing_c may have the lower reserve factor" in warning
    assert not assess(**TOE, sizing_c=0).warnings


def test_a_measured_size_outside_the_range_of_a_solution_raises_no_question():
    assert assess(a=0.05, c=5, sizing_a=2, sizing_c=2, L=40, Qm=0).verdict == "ACCEPTABLE"
