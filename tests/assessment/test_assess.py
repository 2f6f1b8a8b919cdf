import math

import numpy as np
import pytest

import xlfad
from tests.flaws import GEOMETRY, assess, case
from xlfad import Refusal


def test_the_worked_surface_flaw():
    result = assess()  # K by ffseval 1.4.1; the rest by tests.second_opinion
    assert result.s_ref == pytest.approx(216.216, abs=5e-4)
    assert (result.Lr, result.Kr, result.FAL) == pytest.approx((0.60906, 0.25842, 0.89959), abs=5e-6)
    assert result.acceptable is True
    assert result.warnings == []


def test_the_worst_point_governs_unless_one_is_chosen():
    deep = {"a": 10, "c": 5, "Pb": 100}  # K by ffseval 1.4.1
    found = [assess(**deep, location=at).K for at in ("worst", "deepest", "surface")]
    assert found == pytest.approx([34.4554, 17.5028, 34.4554], abs=5e-5)


def test_iso_27306_table_d3():
    plate = {"a": 25, "W": 250, "sy": 530, "su": 646, "E": 206_000, "Kmat": None, "ctod": 0.068}
    result = assess("through", Pm=560 * 0.8, constraint="iso27306", beta_ratio=0.5, **plate)
    assert result.Kmat_test == pytest.approx(114.8, abs=0.05)
    assert (result.Lr, result.Kr) == pytest.approx((1.06, 0.79), abs=0.005)


def test_a_load_in_kn_acts_on_the_gross_section():
    assert assess(Pm=None, load=1000).Kr == pytest.approx(assess(Pm=1e6 / (25 * 200)).Kr)


def test_secondary_stress_by_closed_form():
    result = assess("through", W=1e9, Qm=355)  # in a wide plate χ = Qm/sy = 1
    assert result.Kr == pytest.approx(555 * math.sqrt(math.pi * 0.015) / 100 + 0.09303)
    assert result.Lr == pytest.approx(200 / 355)


@pytest.mark.parametrize(("Lr", "share"), [(0.8, 1), (0.9, 0.6), (1.05, 0), (1.1, 0)])
def test_rho_fades_with_plasticity(Lr, share):
    assert assess("through", W=1e9, Pm=355 * Lr, Qm=355).rho == pytest.approx(0.09303 * share, abs=1e-7)


@pytest.mark.parametrize(
    ("residual", "Pm", "expected"),
    [
        ("as-welded", 100, (400, 0, 0)),
        ("as-welded", 280, (280, 0, 0)),  # s_ref is 0.7 of the flow strength
        ("as-welded", 440, (160, 0, 0)),
        ("heat-treated", 100, (80, 0, 0)),
        ("heat-treated-transverse", 100, (120, 0, 0)),
        ("table4-cruciform", 100, (200, 120, 0)),  # Maljaars et al., Table 4, at a/B = 0.2
        ("table4-compressed", 100, (124.4, 0, 0)),
        ("table4-tubular", 100, (198.4, 51.84, 84 * math.sqrt(0.025))),
    ],
)
def test_residual_stress(residual, Pm, expected):
    result = assess("extended", a=5, Pm=Pm, sy=400, su=600, residual=residual)
    assert (result.Qm, result.Qb, result.Ksb) == pytest.approx(expected)
    assert result.Ks == pytest.approx(
        (result.Mm * expected[0] + result.Mb * expected[1]) * math.sqrt(math.pi * 0.005) + expected[2]
    )


def test_kr_comes_from_the_cracked_metal_and_lr_from_the_weaker():
    tested = {"Kmat": None, "ctod": 0.1, "residual": "heat-treated"}
    parent, weld = assess(**tested), assess(sy=500, su=620, **tested)
    joint = assess(sy_weld=500, su_weld=620, crack_in="weld", **tested)
    assert (joint.Kmat, joint.Qm, joint.Lr, joint.FAL) == (weld.Kmat, weld.Qm, parent.Lr, parent.FAL)
    under = assess(sy=500, su=620, sy_weld=355, su_weld=510, crack_in="parent", **tested)
    assert (under.Kmat, under.Lr, under.FAL) == (weld.Kmat, parent.Lr, parent.FAL)
    assert assess(sy_weld=500, su_weld=620, crack_in="haz", **tested).Kr == parent.Kr


def test_mk_magnifies_primary_stress_only():
    flaw = {"a": 1, "c": 2, "B": 20, "Qm": 100}  # Mkm is 1.256 and 2.579 by tests.second_opinion
    plain, welded = assess(**flaw), assess(L=40, **flaw)
    assert welded.Kp_deepest / plain.Kp_deepest == pytest.approx(1.256, abs=5e-4)
    assert welded.Kp_surface / plain.Kp_surface == pytest.approx(2.579, abs=5e-4)
    assert welded.Ks_deepest == plain.Ks_deepest


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"constraint": "wallin"}, 20 + 80 * math.exp(0.38)),  # in a wide plate T = −Pm
        ({"constraint": "wallin-30"}, 30 + 70 * math.exp(0.38)),
        ({"constraint": "wallin", "T_specimen": -100}, 20 + 80 * math.exp(0.19)),
        ({"constraint": "wallin", "T_stress": 50}, 100),
        ({"constraint": "wallin", "Qm": 100, "T_residual": True}, 20 + 80 * math.exp(0.57)),
        ({"constraint": "wallin", "Qm": 100}, 20 + 80 * math.exp(0.38)),
        ({"constraint": "wallin-30", "Kmat": 25}, 25),
        ({"constraint": "ainsworth", "alpha": 2, "k": 1}, 100 * (1 + 400 / 355)),
        ({"constraint": "ainsworth", "alpha": 2, "k": 1, "T_specimen": -200}, 100),
        ({"constraint": "iso27306", "beta_ratio": 0.25}, 200),
        ({"B_specimen": 50 / 16}, 60),  # the front is 2B = 50 mm long
        ({"B_specimen": 50 / 16, "Kmat": 15}, 15),
        ({"B_specimen": 50 / 16, "constraint": "wallin"}, 20 + 40 * math.exp(0.38)),
        ({"B_specimen": 5, "constraint": "wallin", "max_load": True}, 100),
        ({"constraint": "iso27306", "beta_ratio": 0.25, "max_load": True}, 100),
    ],
)
def test_toughness_corrections_by_closed_forms(options, expected):
    assert assess("through", W=1e9, **options).Kmat == pytest.approx(expected, rel=1e-6)


def test_the_capped_front_length_solves_its_equation():
    options = {"W": 5000, "B_specimen": 25, "Kmat": 60}
    capped = assess("extended", front_cap=True, **options)
    assert capped.l_effective == pytest.approx(2500 * (capped.Kmat / 355) ** 2, rel=1e-12)  # Eq. 10
    assert capped.Kmat > assess("extended", **options).Kmat == pytest.approx(20 + 40 * (25 / 5000) ** 0.25)


@pytest.mark.parametrize("flaw", ["embedded", "corner"])
@pytest.mark.parametrize("max_load", [False, True])
def test_a_constraint_method_without_a_t_stress_solution_is_refused(flaw, max_load):
    with pytest.raises(Refusal, match="no T-stress solution"):
        assess(flaw, constraint="wallin", max_load=max_load)
    assert assess(flaw, constraint="wallin", T_stress=-100).Kmat == pytest.approx(20 + 80 * math.exp(0.19))


def test_tubular_joint_by_closed_forms():
    result = assess("tubular", Pm=None, load=1000, M_in=50, M_out=-20, scf_in=2, scf_out=4)
    area, modulus = math.pi / 4 * (300**2 - 270**2), math.pi / 64 * (300**4 - 270**4) / 150
    hot_spot = 3e6 / area + (100e6 + 80e6) / modulus
    assert (result.Pm + result.Pb, result.Pm / result.Pb) == pytest.approx((hot_spot, 0.4))
    base, arc = 355 * 30**2, math.pi * 50 / 1000
    P_c = (1 - math.pi * 75 / 30_000) * 19 * base / 1e3
    M_c = math.cos(arc) * (1 - math.sin(arc)) * base * 300 / 1e6
    used = 1000 / P_c + (50 / (2.5 * math.sqrt(10) * M_c)) ** 2 + 20 / (5.1 * M_c)
    assert result.Lr == pytest.approx(865 / 710 * used)  # Eq. 20
    plate = assess(a=6, c=25, B=30, W=1000, Pm=result.Pm, Pb=result.Pb)
    assert result.Kr == pytest.approx(plate.Kr)


def test_a_y_joint_in_compression_by_closed_form():
    result = assess("tubular", Pm=None, load=-1000, brace_d=480, brace_angle=30, Qf=0.9)
    Qu = 18 * math.sqrt(0.3 / (0.8 * (1 - 0.833 * 0.8)))
    assert result.P_c == pytest.approx((1 - math.pi * 75 / 30_000) * Qu * 0.9 * 355 * 900 * 1.5 / 0.5 / 1e3)


def test_any_joint_takes_entered_capacities():
    result = assess("tubular", Pm=None, load=1000, P_c=4000, chord_D=None, brace_angle=None)
    assert result.Lr == pytest.approx(865 / 710 / 4)


def test_a_hot_spot_stress_gives_what_its_load_gives():
    by_load = assess("tubular", Pm=None, load=1000)
    by_stress = assess("tubular", Pm=by_load.Pm)
    assert (by_stress.load, by_stress.Lr, by_stress.Kr) == pytest.approx((1000, by_load.Lr, by_load.Kr))


def test_a_safety_factor_divides_the_line_radially():
    plain, factored = assess(), assess(safety_factor=1.5)
    assert factored.reserve_factor == pytest.approx(plain.reserve_factor / 1.5)
    assert pytest.approx(assess(Pm=300).FAL / 1.5) == factored.FAL
    assert factored.acceptable
    assert not assess(safety_factor=1.8).acceptable


@pytest.mark.parametrize("flaw", GEOMETRY)
def test_with_no_load_the_point_is_at_the_origin(flaw):
    result = assess(flaw, Pm=0, pressure=0 if "pipe_OD" in GEOMETRY[flaw] else None)
    assert (result.Lr, result.Kr, result.d, result.reserve_factor, result.acceptable) == (0, 0, -1, 1000, True)


@pytest.mark.parametrize("flaw", GEOMETRY)
def test_compression_closes_the_flaw_but_can_still_collapse_the_section(flaw):
    assert assess(flaw, Pm=-100).Kr == 0
    assert assess(flaw, Pm=-100).acceptable
    assert not assess(flaw, Pm=-2000).acceptable


def test_secondary_stress_alone_can_break_it():
    result = assess("through", a=60, Pm=0, Qm=355)
    assert (result.acceptable, result.reserve_factor) == (False, 0)


def test_compression_earns_no_credit_against_residual_stress():
    assert assess(Pm=-100, Qm=300).K == assess(Pm=0, Qm=300).K > 0


@pytest.mark.parametrize("flaw", ["through", "edge", "double-edge", "hole", "embedded"])
def test_bending_of_either_sign_opens_a_flaw_that_is_not_at_one_face(flaw):
    assert assess(flaw, Pb=-80, Qb=-50).Kr == assess(flaw, Pb=80, Qb=50).Kr > assess(flaw).Kr


def test_a_point_that_came_back_inside_the_line_is_not_acceptable():
    # ρ fades faster than the line falls, so this path leaves the line near Lr = 0.8 and returns before Lr = 1.
    plate = {"a": 160, "Qm": 355, "plateau": True, "Kmat": 455}
    assert not assess("through", Pm=0.8 * 71, **plate).inside
    result = assess("through", Pm=0.99 * 71, **plate)
    assert result.inside
    assert not result.acceptable
    assert result.reserve_factor < 0.8 / 0.99


def test_large_arrays_give_what_small_ones_give():
    a = np.linspace(1, 20, 40_000).reshape(2, -1)
    many, few = assess(a=a, Qm=300, Pm=260), assess(a=a[:, ::1999], Qm=300, Pm=260)
    for name in ("Kr", "acceptable", "d", "Mm_surface"):
        assert np.array_equal(many[name][:, ::1999], few[name])
    assert many.reserve_factor[:, ::1999] == pytest.approx(few.reserve_factor)


def test_a_result_does_not_follow_later_changes_to_the_callers_array():
    a = np.array([4.0, 5.0])
    result = assess(a=a)
    a[:] = 1
    result.Kr[:] = 0
    assert (result.x.tolist(), result.Kr[1]) == ([0.16, 0.2], assess().Kr)


def test_no_flaws_give_no_results():
    result = assess(a=np.array([]), Qm=100)
    assert result.acceptable.shape == result.reserve_factor.shape == (0,)


def test_screening_refuses_each_flaw_on_its_own():
    result = xlfad.screen(**case(a=np.array([5, 30, -1, np.nan, 5]), c=np.array([15, 15, 15, 15, 90])))
    assert result.refused.tolist() == [False, True, True, True, True]
    assert result.acceptable.tolist() == [True, False, False, False, False]
    assert np.isnan(result.reserve_factor[1:]).all()
    assert [result.messages[row][0][:9] for row in (1, 2, 3, 4)] == ["a/B = 1.2", "a = -1 mm", "a = nan i", "2c/W = 0."]
