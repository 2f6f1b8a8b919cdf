"""What was left unsaid is not an answer. Reserve factors are those that release 0.1.0 gave for the same numbers."""

import numpy as np
import pytest

import xlfad
from tests import second_opinion
from tests.flaws import GEOMETRY, assess, case
from xlfad import Refusal
from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS, PRIMARY_LOADS
from xlfad.assessment.layout import layout_of
from xlfad.assessment.plan import GIVEN, RESULTS, plan_of
from xlfad.cells import REFUSED, call

WELD = {"L": 40, "Pm": 150, "Kmat": 60, "E": None, "sy_weld": 420, "su_weld": 520, "crack_in": "haz"}
THIN = {"a": 8, "c": 9, "p": 1.8, "B": 25, "W": 500, "Pm": 100, "Qm": 355, "Kmat": 80, "E": None, "plateau": True}


@pytest.mark.parametrize(
    ("flaw", "unsaid", "question", "said", "then"),
    [
        ("surface", WELD, "no residual stress is stated", {"residual": "as-welded"}, "NOT ACCEPTABLE"),
        ("surface", WELD, "no residual stress is stated", {"Qm": 0}, "ACCEPTABLE"),
        ("surface", {"L": 40}, "no residual stress is stated", {"residual": "heat-treated"}, "ACCEPTABLE"),
        ("through", {"crack_in": "haz"}, "no residual stress is stated", {"Qm": 0}, "ACCEPTABLE"),
        ("girth-surface", {"weld_offset": 1, "pressure": 0}, "no residual stress is stated", {"Qm": 0}, "ACCEPTABLE"),
        ("tubular", {"Pm": 50}, "no residual stress is stated", {"Qm": 0}, "ACCEPTABLE"),
        ("surface", {"Pm": 342, "plateau": None}, "without stating plateau", {"plateau": True}, "NOT ACCEPTABLE"),
        ("surface", {"Pm": 342, "plateau": None}, "without stating plateau", {"plateau": False}, "ACCEPTABLE"),
        (
            "surface",
            {"Pm": 285, "plateau": None, "safety_factor": 1.2},
            "without stating plateau",
            {"plateau": True},
            "NOT ACCEPTABLE",
        ),
        (
            "surface",
            {"location": "surface", "Kmat": 22},
            "that location leaves out",
            {"location": None},
            "NOT ACCEPTABLE",
        ),
        ("through", {"c": 60}, "c is given, but has no effect", {"a": 60, "c": None}, "NOT ACCEPTABLE"),
        ("extended", {"p": 6}, "p is given, but has no effect", {"p": None}, "ACCEPTABLE"),
        ("through", {"D": 60}, "D is given, but has no effect", {"D": None}, "ACCEPTABLE"),
        ("through", {"sizing_c": 2}, "sizing_c is given", {"sizing_c": None}, "ACCEPTABLE"),
        ("surface", {"Pm": None, "Qm": 100}, "only secondary stress is given", {"Pm": 0}, "ACCEPTABLE"),
        ("surface", {"Pm": None, "Pb": 0, "residual": "as-welded"}, "only secondary stress", {"Pm": 0}, "ACCEPTABLE"),
    ],
)
def test_a_flaw_that_passes_is_undecided_until_the_question_is_settled(flaw, unsaid, question, said, then):
    result = assess(flaw, **unsaid)
    assert (result.verdict, result.acceptable) == ("UNDECIDED", True)
    assert question in result.open_questions
    assert any(question in warning for warning in result.warnings)
    block = list(map(list, case(flaw, **unsaid).items()))
    assert [call("FAD_ASSESS", [block, name]).value for name in ("Verdict", "open_questions")] == [
        "UNDECIDED",
        result.open_questions,
    ]
    settled = assess(flaw, **unsaid | said)
    assert (settled.verdict, settled.open_questions) == (then, "")


def test_a_question_changes_no_number():
    assert assess(**WELD).reserve_factor == pytest.approx(1.885, abs=5e-4)
    assert assess(**WELD, residual="as-welded").reserve_factor == pytest.approx(0.408, abs=5e-4)


def test_a_flaw_that_fails_is_not_acceptable_whatever_is_open():
    assert assess(L=40, Kmat=10).verdict == "NOT ACCEPTABLE"


def test_each_of_many_flaws_has_its_own_verdict_and_questions():
    Pm = np.tile([200, 342, 500, np.nan], 9000)
    result = xlfad.screen(**case(Pm=Pm, plateau=None))
    assert result.verdict[-4:].tolist() == ["ACCEPTABLE", "UNDECIDED", "NOT ACCEPTABLE", "REFUSED"]
    assert [text[:9] for text in result.open_questions[-4:]] == ["", "Lr = 1.04", "Lr = 1.52", ""]


def test_a_thin_ligament_is_assessed_as_a_surface_flaw_too():
    result = assess("embedded", **THIN | {"Kmat": np.array([80, 200])})
    assert result.reserve_factor[0] == pytest.approx(1.61, abs=5e-3)
    assert result.verdict.tolist() == ["UNDECIDED", "ACCEPTABLE"]
    assert "as a surface flaw with a = 17.8 mm and c = 17.9 mm it fails" in result.open_questions[0]
    assert result.open_questions[1] == ""
    assert any("mm it passes" in warning for warning in result.warnings)


@pytest.mark.parametrize("flaw", [flaw for flaw in GEOMETRY if layout_of(flaw).flaw.recharacterised])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_question_is_settled_just_where_the_surface_flaw_passes(flaw, sign):
    loads = {"Pm": 60, "Kmat": np.linspace(10, 120, 60)} | ({"pressure": 3} if "-" in flaw else {})
    thin = assess(flaw, a=4, c=15, p=1.4, sizing_a=0.5, Pb=sign * 80, Qb=sign * 50, **loads)
    sizes = {key: value for key, value in GEOMETRY[flaw].items() if key != "p"} | {"a": 9.9, "c": 19.95}
    surface = assess(flaw.replace("embedded", "surface"), Pb=80, Qb=50, **sizes, **loads)
    is_asked = np.array(["ligament" in text for text in thin.open_questions])
    assert is_asked.tolist() == (surface.verdict != "ACCEPTABLE").tolist()
    assert "ACCEPTABLE" not in thin.verdict[is_asked]
    assert set(thin.verdict) == {"ACCEPTABLE", "UNDECIDED", "NOT ACCEPTABLE"}


@pytest.mark.parametrize(
    ("flaw", "changes"),
    [
        ("axial-embedded", {"a": 10, "c": 40, "p": 2, "Pm": 20}),  # the surface flaw is out of range
        (
            "embedded",
            {"a": 5, "c": 5, "p": 1, "Pm": 322, "Kmat": 500, "plateau": None, "restraint": "pinned"},
        ),  # and here above yield
    ],
)
def test_a_surface_flaw_without_a_verdict_settles_nothing(flaw, changes):
    result = assess(flaw, **changes)
    assert (result.verdict, "gets no verdict" in result.open_questions) == ("UNDECIDED", True)


@pytest.mark.parametrize("flaw", [flaw for flaw in GEOMETRY if "pipe_OD" not in GEOMETRY[flaw] and flaw != "tubular"])
@pytest.mark.parametrize(
    "loads", [{"Pm": None, "Pb": 0}, {"Pb": 0}, {"Pm": None, "Pb": 0, "Qm": 100}, {"Qm": 0}, {"Pb": 0, "Qm": 0}]
)
def test_a_zero_does_not_excuse_a_missing_load(flaw, loads):
    inputs = case(flaw, Pm=None) | loads
    with pytest.raises(Refusal, match="Pm is missing or blank"):
        xlfad.assess(**inputs)
    with pytest.raises(Refusal, match="Pm is missing or blank"):
        xlfad.quantity("Kr", **inputs)
    assert call("FAD_ASSESS", [list(map(list, inputs.items())), "acceptable"]).value is REFUSED


def test_nor_does_a_zero_moment():
    with pytest.raises(Refusal, match="Pm is missing or blank"):
        assess("tubular", Pm=None, M_in=0, scf_in=2)


@pytest.mark.parametrize("blank", [{}, {"Pm": None}])
def test_pure_bending_may_leave_the_membrane_stress_out(blank):
    result = xlfad.screen(**case(Pm=None, Pb=np.array([100, 0])) | blank)
    assert result.verdict.tolist() == ["UNDECIDED", "REFUSED"]
    assert result.Kr[0] == assess(Pm=0, Pb=100).Kr


def test_a_negative_ks_counts_as_zero():
    result = assess(Pm=250, Qm=-100, Kmat=30)  # K = 1.25 × 25.8417 MPa√m by ffseval 1.4.1
    assert (result.Ks_deepest, result.Kr, result.verdict) == (0, pytest.approx(1.25 * 25.8417 / 30), "NOT ACCEPTABLE")


@pytest.mark.parametrize("flaw", GEOMETRY)
@pytest.mark.parametrize("options", [{}, {"location": "deepest"}, {"constraint": "wallin", "T_residual": True}])
def test_no_closing_stress_makes_a_flaw_safer(flaw, options):
    if "constraint" in options and not layout_of(flaw).flaw.t_stress:
        options = {}
    size = {"a": 14, "c": 60} if flaw in ("surface", "tubular") else {"a": 14} if flaw == "extended" else {}
    closed = assess(flaw, Qm=np.array([-1e4, -700, -1]), **size, **options)
    assert np.all(closed.Kr >= assess(flaw, **size, **options).Kr * (1 - 1e-12))


def test_nor_does_one_that_closes_only_the_tip():
    deep = {"a": 20, "c": 20, "location": "deepest"}
    assert assess(Qb=1420, **deep).Kr == assess(**deep).Kr


@pytest.mark.parametrize("limit", ["closing_tip", "compressive_residual_deepest", "compressive_residual_surface"])
def test_the_retired_limits_on_closing_stress_can_still_be_named(limit):
    assert call("FAD_VALIDITY", [list(map(list, case().items())), limit]).value == "not used"


@pytest.mark.parametrize("flaw", GEOMETRY)
@pytest.mark.parametrize("key", PRIMARY_LOADS)
def test_no_load_is_ever_dropped(flaw, key):
    inputs = case(flaw, Pm=None) | {key: 10, "scf_in": 2, "scf_out": 2} if flaw == "tubular" else case(flaw, Pm=None)
    try:
        given = Case.of(inputs | {key: 10})
    except Refusal as refusal:
        assert str(refusal).startswith(f"{key} is given")
    else:
        assert key + GIVEN in plan_of(flaw, given.tags).needs(RESULTS)
        assert KEYS[key].name in layout_of(flaw).keys
        assert xlfad.assess(**inputs | {key: 10}).Lr > 0


@pytest.mark.parametrize(
    ("flaw", "changes", "what"),
    [
        ("through", {"a": 0.06, "B": 20, "W": 300}, "a = 0.06 is below 0.5"),
        ("surface", {"a": 0.6, "c": 1.5, "B": 1, "W": 24}, "B = 1 is below 3"),
        ("surface", {"Pm": 70, "sy": 100, "su": 115}, "not ksi"),
        ("surface", {"Pm": None, "load": 1.2}, "forces in kN"),
        ("surface", {"Kmat": None, "ctod": 5}, "is above 600"),
        ("surface", {"Kmat": None, "J": 4900}, "is above 600"),
        ("surface", {"cycles": 1e6}, "for the flaw as it is today"),
        ("surface", {"Pb": -100}, "Pb = -100 is below 0"),
        ("edge", {"Pb": -100, "bending": "in-plane"}, "Pb = -100 is below 0"),
        ("corner", {"Qm": 200, "Qb": -100}, "Qb = -100 is below 0"),
        ("surface", {"residual": "as-welded", "Qm": -50}, "Qm = -50 is below 0"),
    ],
)
def test_what_looks_like_a_slip_gets_a_warning(flaw, changes, what):
    assert any(what in warning for warning in assess(flaw, **changes).warnings)


@pytest.mark.parametrize("changes", [{"Pb": -100}, {"Qb": -100}, {"Pm": 0}])
def test_a_sign_that_earns_no_credit_and_a_stated_zero_get_none(changes):
    assert assess("edge", **changes).warnings == []


@pytest.mark.parametrize("changes", [{"a": 0.1}, {"a": 23, "c": 30}])
def test_a_refusal_of_bowness_and_lees_mk_names_the_method_that_works(changes):
    with pytest.raises(Refusal, match="set mk_method to 2d"):
        assess(**{"L": 40} | changes)
    assert assess(**{"L": 40} | changes, mk_method="2d").Mkm_surface > 1


def test_a_quantity_of_the_front_needs_its_point():
    assert "chi_deepest" in call("FAD_ASSESS", [list(map(list, case().items())), "chi"]).reason


def test_released_names_still_read_their_rows():
    result = assess()
    assert (result.x, result.r, {"x", "r"} <= set(result.quantities)) == (5 / 25, 5 / 15, True)
    assert call("FAD_EQUATION", [list(map(list, case().items())), "x"]).value == "a / B"


def test_an_as_welded_flaw_can_cross_the_line_before_its_residual_stress_relaxes():
    flaw = {"a": 10.7, "c": 38, "su": 430, "E": None, "Kmat": 120, "residual": "as-welded", "restraint": "pinned"}
    path = assess(Pm=np.linspace(1, 101, 400), **flaw).inside
    assert path[-1] and not path.all()
    assert not assess(Pm=101, **flaw).acceptable


def test_a_failure_long_before_collapse_is_not_stepped_over():
    """At a hot spot the constraint benefit overtakes K while Lr is still small, and the point comes back inside."""
    joint = {"P_c": 1e5, "scf": 6, "stress_ratio": 2, "Qm": 0, "constraint": "ainsworth", "alpha": 3, "k": 2}
    inputs = case("tubular", **joint, Pm=800, Kmat=33)
    assert second_opinion.assess(**inputs)["inside"]
    first = second_opinion.searches.first_failure(lambda f: second_opinion.assess(f, **inputs)["inside"], 0, 1, 100)
    result = xlfad.screen(**inputs)
    assert (result.reserve_factor, result.acceptable) == (pytest.approx(first, rel=1e-5), False)
