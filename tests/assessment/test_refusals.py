import re

import numpy as np
import pytest

import xlfad
from tests.flaws import assess, case
from xlfad import Refusal, XlfadWarning


@pytest.mark.parametrize(
    ("flaw", "changes", "why"),
    [
        ("surface", {"weld_angle": 60}, "weld_angle is given without L"),
        ("tubular", {"toe_radius": 1}, "toe_radius is given without L"),
        ("extended", {"mk_method": "2d"}, "mk_method = 2d is given without L"),
        ("surface", {"L": 40, "mk_method": "2d", "weld_angle": 60}, "weld_angle = 60 is above 45"),
        ("extended", {"L": 40, "weld_angle": 60}, "weld_angle = 60 is above 45"),
        ("surface", {"Qn": 100}, '"Qn" is not a key of a case; the nearest is Q'),
        ("surface", {"c": None}, "c is missing or blank (Half length of the flaw, mm)"),
        ("surface", {"Kmat": None}, "give Kmat, ctod or J"),
        ("surface", {"Pm": None}, "Pm is missing or blank"),
        ("surface", {"a": 26}, "a/B = 1.04 is above 1, the limit of a flaw that has not broken through the wall"),
        ("surface", {"a": 25, "extrapolate": True}, "a/B = 1 is at 1"),
        ("surface", {"c": 100, "extrapolate": True}, "2c/W = 1 is at 1"),
        ("surface", {"a": 0}, "a = 0 mm must be above 0"),
        ("surface", {"a": np.inf}, "a = inf is not a finite number"),
        ("surface", {"a": "5"}, 'a = "5" is not a number'),
        ("surface", {"a": True}, 'a = "True" is not a number'),
        (
            "surface",
            {"a": [5, 40]},
            "(a = 40 mm, B = 25 mm); check a and B, or assess it as a through flaw (value 2 of 2)",
        ),
        ("surface", {"a": [4, 5], "c": [10, 11, 12]}, "do not broadcast"),
        ("surface", {"a": 0.005, "c": 0.015, "B": 0.025, "W": 0.2}, "lengths are in mm"),
        ("surface", {"su": 300}, "su/sy = 0.845 is below 1, the limit of any metal (su = 300 MPa, sy = 355 MPa)"),
        ("surface", {"E": 207}, "not GPa"),
        ("surface", {"Kmat": 3162, "extrapolate": True}, "divide N/mm^1.5 by 31.62"),
        ("surface", {"Kmat": 790}, "divide N/mm^1.5 by 31.62"),
        ("surface", {"Kmat": None, "ctod": 68}, "not µm"),
        ("surface", {"B_specimen": 25_000}, "B_specimen = 25000 mm is above the limit of 1000 mm"),
        ("surface", {"ctod": 0.1}, "Kmat and ctod are both given"),
        ("surface", {"load": 900}, "Pm and load are both given"),
        ("surface", {"sy_weld": 400}, "su_weld is missing"),
        ("surface", {"sy_weld": 400, "su_weld": 500}, "crack_in is missing"),
        ("surface", {"sy_weld": 400, "su_weld": 300, "crack_in": "parent"}, "su_weld/sy_weld = 0.75"),
        ("surface", {"plateau": "maybe"}, "is not TRUE or FALSE"),
        ("surface", {"plateau": None, "luders_strain": 0.02}, "without plateau"),
        ("surface", {"plateau": True, "luders_strain": 2}, "not a percentage"),
        ("surface", {"plateau": True, "sy": 960, "su": 1050}, "enter luders_strain"),
        ("surface", {"safety_factor": 0.8}, "safety_factor = 0.8 is below the limit of 1"),
        ("surface", {"restraint": "pined"}, "is not one of: normal, pinned"),
        ("surface", {"s_ref_method": "eq27", "Pb": 10, "extrapolate": True}, "pure tension"),
        ("surface", {"s_ref_method": "eq27", "restraint": "pinned"}, "for normal restraint"),
        ("surface", {"constraint": "ainsworth", "k": 2}, "alpha is missing"),
        ("surface", {"constraint": "iso27306"}, "beta_ratio is missing"),
        ("surface", {"constraint": "wallin", "T_stress": -5000}, "believable T-stress"),
        ("surface", {"scf": 3}, "scf is given, but the surface flaw has no solution that uses it"),
        ("surface", {"bending": "in-plane"}, "bending = in-plane is given"),
        ("through", {"L": 30}, "L is given, but the through flaw"),
        ("corner", {"L": 30}, "L is given, but the corner flaw"),
        ("through", {"residual": "table4-cruciform"}, "residual = table4-cruciform is given"),
        ("hole", {"D": 390}, "(D + 2a)/W = 1.005 is above 1"),
        ("embedded", {"p": 20}, "with p as its nearer ligament"),
        ("tubular", {"M_in": 10}, "Pm and M_in are both given"),
        ("tubular", {"Pm": None, "M_in": 10}, "scf_in is missing"),
        ("tubular", {"brace_d": 700}, "a brace that fits on its chord"),
    ],
)
def test_bad_input_is_refused_by_name(flaw, changes, why):
    with pytest.raises(Refusal, match=re.escape(why)):
        assess(flaw, **changes)


OUT_OF_RANGE = [
    ("through", {"a": 170}, "2a/W = 0.85 is above 0.8"),
    ("through", {"a": 130, "constraint": "wallin"}, "2a/W = 0.65 is above 0.6"),
    ("edge", {"a": 250}, "a/W = 0.625 is above 0.6"),
    ("double-edge", {"a": 170}, "2a/W = 0.85 is above 0.8"),
    ("double-edge", {"a": 150, "constraint": "wallin"}, "2a/W = 0.75 is above 0.7"),
    ("hole", {"a": 20, "constraint": "wallin"}, "a/D = 0.167 is above 0.06"),
    ("extended", {"a": 16}, "a/B = 0.64 is above 0.6"),
    ("surface", {"c": 90}, "2c/W = 0.9 is above 0.8"),
    ("surface", {"a": 23, "c": 230, "W": 2000}, "a/B = 0.92 is above 0.875"),
    (
        "surface",
        {"a": 23, "c": 30, "constraint": "wallin"},
        "a/B = 0.92 is above 0.8, the limit of the surface flaw T-stress solution",
    ),
    ("surface", {"Kmat": None, "ctod": 0.1, "su": 357}, "sy/su = 0.994 is above 0.98"),
    ("surface", {"constraint": "wallin", "a_over_W_specimen": 0.7}, "a_over_W_specimen = 0.7 is above 0.6"),
    ("corner", {"a": 23, "c": 230, "W": 2000}, "a/B = 0.92 is above 0.875"),
    ("embedded", {"c": 110}, "2c/W = 0.55 is above 0.5"),
    ("tubular", {"brace_angle": 20}, "brace_angle = 20 is below 30"),
]


@pytest.mark.parametrize(("flaw", "changes", "why"), OUT_OF_RANGE)
def test_a_range_is_enforced_unless_extrapolating(flaw, changes, why):
    with pytest.raises(Refusal, match=re.escape(why)):
        assess(flaw, **changes)
    assert any(text.startswith(f"extrapolated: {why}") for text in assess(flaw, extrapolate=True, **changes).warnings)


def test_a_secondary_stress_beyond_yield_is_in_range_where_it_opens_the_flaw():
    assert assess("through", Qb=-400).Kr == assess("through", Qb=400).Kr


def test_a_ratio_on_its_limit_is_inside_it():
    assert assess(a=0.6, c=3, constraint="wallin").warnings == []


@pytest.mark.parametrize(
    ("flaw", "changes", "what"),
    [
        ("through", {"c": 10}, "c is given, but has no effect"),
        ("through", {"weld_angle": 30}, "weld_angle is given, but has no effect"),
        ("through", {"mk_method": "hse"}, "mk_method = hse has no effect"),
        ("surface", {"beta_ratio": 0.2}, "beta_ratio is given, but has no effect"),
        ("through", {"restraint": "pinned"}, "restraint = pinned has no effect"),
        ("surface", {"max_load": True, "B_specimen": 25}, "maximum-load"),
        ("surface", {"Qm": -100}, "check its sign"),
        ("surface", {"Qm": 2000}, "simplified ρ"),
        ("surface", {"Pm": 340, "plateau": None}, "without stating plateau"),
        ("surface", {"a": 0.005, "c": 0.015}, "lengths are in mm"),
        ("extended", {"L": 30}, "mk_method = 2d is used"),
    ],
)
def test_warnings(flaw, changes, what):
    with pytest.warns(XlfadWarning) as issued:
        xlfad.assess(**case(flaw, **changes))
    assert any(what in str(warning.message) for warning in issued)


def test_a_blank_load_is_not_zero_even_beside_a_residual_stress():
    with pytest.raises(Refusal, match="Pm is missing or blank"):
        xlfad.assess(**{**case(Qm=100), "Pm": None})
    assert assess(Pm=None, Qm=100).Lr == 0


def test_a_single_row_needs_its_load_too():
    with pytest.raises(Refusal, match="Pm is missing or blank"):
        xlfad.quantity("Kr", **case(Pm=None))


def test_a_row_outside_the_results_has_its_own_limits_checked():
    result = assess(a=23, c=30)
    with pytest.raises(Refusal, match="T-stress solution"):
        result["T_deepest"]


def test_an_unknown_quantity_names_the_nearest():
    with pytest.raises(AttributeError, match="nearest is reserve_factor"):
        _ = assess().reserve


@pytest.mark.parametrize(
    ("key", "limit"), [("ctod", 25 * 530 * 0.91 / (5 * 206_000)), ("Kmat", 530 * (0.025 / 2.5) ** 0.5)]
)
def test_iso_beta_is_refused_in_small_scale_yielding(key, limit):
    # ISO 27306, Formulae C.1 and C.2, written out for a0 = 25 mm, sy = 530 MPa and E = 206 000 MPa.
    plate = {"sy": 530, "su": 646, "E": 206_000, "Kmat": None, "constraint": "iso27306", "beta_ratio": 0.1}
    assert not assess("through", **plate | {key: limit * 1.001}).warnings
    with pytest.raises(Refusal, match="only beyond small-scale yielding"):
        assess("through", **plate | {key: limit * 0.999})


@pytest.mark.parametrize(
    ("flaw", "changes"), [("embedded", {}), ("surface", {"L": 30}), ("edge", {"residual": "as-welded"})]
)
def test_iso_beta_warns_beyond_the_standards_panels(flaw, changes):
    result = assess(flaw, constraint="iso27306", beta_ratio=0.5, **changes)
    assert any("four unwelded panels" in message for message in result.warnings)
