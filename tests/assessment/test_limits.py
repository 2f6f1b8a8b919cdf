"""Each validity limit lies where its source, or docs/keys.md, puts it. The inputs that reach it are worked out here."""

import math

import numpy as np
import pytest

from tests.flaws import case
from xlfad import Refusal, XlfadWarning, critical, quantity, screen
from xlfad.assessment import validity
from xlfad.assessment.case import Case
from xlfad.assessment.layout import RESULTS, layout_of
from xlfad.assessment.working import Working
from xlfad.mechanics.flaws import FLAWS

T = {"constraint": "wallin"}
BOWNESS_LEE = {"L": 30}
HSE = {"L": 30, "mk_method": "hse", "toe_radius": 0.5}
CTOD = {"Kmat": None, "ctod": 0.1}
WIDE = {"W": 1e9}
GIRTH = math.pi * 575  # the mean circumference

# Flaw, limit, the input that is varied, the least and the greatest value that it may have, and other inputs.
RANGES = [
    ("through", "K_length", "a", None, 0.8 * 200, {}),
    ("through", "T_length", "a", None, 0.6 * 200, T),
    ("edge", "K_length", "a", None, 0.6 * 400, {}),
    ("edge", "T_length", "a", None, 0.8 * 400, T),
    ("double-edge", "K_length", "a", None, 0.8 * 200, {}),
    ("double-edge", "T_length", "a", None, 0.7 * 200, T),
    ("hole", "K_length", "a", None, 0.8 * 200 - 60, {}),
    ("hole", "T_length", "a", 0.04 * 120, 0.06 * 120, T),
    ("hole", "T_hole", "D", 0.28 * 400, 0.34 * 400, T),
    ("surface", "K_depth", "a", None, 0.75 * 25 / (1 - 1.25 * 25 / 200), {"c": 200}),  # a/B = 1.25 (a/c + 0.6)
    ("surface", "K_length", "c", None, 0.8 * 100, {}),
    ("surface", "T_aspect", "a", 0.2 * 15, 15, T),
    ("surface", "T_depth", "a", None, 0.8 * 25, T),
    ("surface", "Mk_depth", "a", 0.005 * 25, 0.9 * 25, BOWNESS_LEE),
    ("surface", "Mk_angle", "weld_angle", 25, 65, BOWNESS_LEE),
    ("surface", "hse_aspect", "a", None, 15, HSE),
    ("surface", "hse_depth", "a", 0.01 * 25, None, HSE),
    ("surface", "hse_toe", "toe_radius", 0.01 * 25, 0.066 * 25, HSE),
    ("surface", "hse_angle", "weld_angle", 30, 60, HSE),
    ("surface", "Mk_2d_angle", "weld_angle", None, 45, {"L": 30, "mk_method": "2d"}),
    ("extended", "Mk_2d_angle", "weld_angle", None, 45, {"L": 30}),
    ("extended", "K_depth", "a", None, 0.6 * 25, {}),
    ("extended", "T_depth", "a", None, 0.8 * 25, T),
    ("embedded", "K_depth", "c", None, 9 / (9 / 20 / 0.625 - 0.6), {"a": 9, "p": 1}),  # a/B' = 0.625 (a/c + 0.6)
    ("embedded", "K_length", "c", None, 0.5 * 200, {}),
    ("corner", "K_length", "c", None, 0.5 * 200, {}),
    ("tubular", "joint_beta", "brace_d", 0.2 * 600, None, {}),
    ("tubular", "joint_gamma", "chord_D", None, 50 * 60, {}),
    ("tubular", "joint_angle", "brace_angle", 30, None, {}),
    ("axial-surface", "radius", "pipe_OD", 2 * 3.5 * 25, None, {}),
    ("axial-surface", "K_depth", "a", None, 0.8 * 25, {}),
    ("girth-surface", "K_depth", "a", None, 0.75 * 25 / (1 - 1.25 * 25 / 700), {"c": 700}),
    ("axial-through", "K_length", "a", None, 5 * math.sqrt(287.5 * 25), {}),
    ("girth-through", "K_length", "a", None, GIRTH / 4, {}),
    ("through", "toughness", "Kmat", None, 600, {}),
    ("through", "ctod_ratio", "sy", 0.3 * 510, 0.98 * 510, CTOD),
    ("through", "specimen_notch", "a_over_W_specimen", 0.05, 0.6, T),
    ("through", "T_entered", "T_stress", -510, None, T),
    ("through", "T_specimen_entered", "T_specimen", None, 510, T),
]
IMPOSSIBLE = [
    ("through", "width", "a", None, 200, {}),
    ("edge", "width", "a", None, 400, {}),
    ("double-edge", "width", "a", None, 200, {}),
    ("hole", "width", "a", None, 200 - 60, {}),
    ("surface", "depth", "a", None, 25, {}),
    ("surface", "width", "c", None, 100, {}),
    ("surface", "eq27_bending", "Pb", 0, 0, {"s_ref_method": "eq27"}),
    ("embedded", "width", "c", None, 200, {}),
    ("embedded", "depth", "p", None, 20 - 3, {"sizing_a": 1}),
    ("embedded", "sizing", "sizing_a", None, 3, {}),
    ("corner", "width", "c", None, 200, {}),
    ("tubular", "brace_wall", "brace_t", None, 150, {}),
    ("tubular", "chord_wall", "B", None, 300, {}),
    ("tubular", "brace_fit", "brace_d", None, 600, {}),
    ("tubular", "moment_arc", "c", None, 250, {"Pm": None, "M_in": 10, "scf_in": 2}),
    ("axial-surface", "wall", "B", None, 300, {}),
    ("girth-surface", "circumference", "c", None, GIRTH / 2, {}),
    ("girth-embedded", "circumference", "c", None, GIRTH / 2, {}),
    ("girth-through", "circumference", "a", None, GIRTH / 2, {}),
    ("through", "peaking_tension", "Pm", 0, None, {"weld_peaking": 1, "weld_span": 200}),
    ("through", "strength", "su", 355, None, {}),
    ("through", "weld_strength", "su_weld", 400, None, {"sy_weld": 400, "crack_in": "weld"}),
    ("through", "luders", "sy", None, 946, {"su": 1000, "plateau": True}),
]
QUESTIONS = [
    ("embedded", "K_ligament", "a", None, 4 * 3, {}),
    ("through", "yielding", "Pm", None, 355 / 1.25, WIDE | {"plateau": None, "safety_factor": 1.25}),
]
ADVICE = [
    ("surface", "K_aspect", "a", None, 2 * 15, {}),
    ("surface", "Mk_aspect", "a", 0.1 * 15, 15, BOWNESS_LEE),
    ("surface", "Mk_attachment", "L", 0.5 * 25, None, {}),
    ("surface", "hse_surface", "a", 0.1 * 15, None, HSE),
    ("surface", "hse_attachment", "L", 0.1577 * 25, 4 * 25, HSE),
    ("embedded", "K_aspect", "a", None, 2 * 15, {}),
    ("corner", "K_aspect", "a", 0.2 * 10, 2 * 10, {}),
    ("girth-surface", "K_length", "c", None, 0.4 * GIRTH, {}),
    ("girth-embedded", "K_length", "c", None, GIRTH / 4, {}),
    ("axial-surface", "K_aspect", "c", 3 / 2, None, {}),
    ("through", "offset", "weld_offset", None, 25, {}),
    ("through", "size", "a", 0.5, None, {}),
    ("through", "thickness", "B", 3, None, {}),
    ("through", "steel", "sy", 150, None, {}),
    ("through", "small_load", "Pm", 0.02 * 355, None, WIDE),
    ("through", "converted_toughness", "J", None, 600**2 * 0.91 / 207, {"Kmat": None}),
    ("through", "chi", "Qm", None, 4 * 355, WIDE),  # χ = Qm/sy
    ("through", "compressive_residual", "Qm", 0, None, {}),
    ("surface", "compressive_bending", "Pb", 0, None, {}),
    ("surface", "compressive_secondary_bending", "Qb", 0, None, {}),
    ("through", "beta_bending", "Pb", 0, 0, {"constraint": "iso27306", "beta_ratio": 0.3}),
    ("girth-surface", "pipe_yield", "Pm", -355 / 1.25, 355 / 1.25, {"safety_factor": 1.25}),
]
TABLES = {"range": RANGES, "impossible": IMPOSSIBLE, "question": QUESTIONS, "advice": ADVICE}
ROWS = [(severity, *row) for severity, table in TABLES.items() for row in table]


@pytest.mark.parametrize(
    ("severity", "flaw", "name", "key", "least", "greatest", "others"), ROWS, ids=[" ".join(row[1:3]) for row in ROWS]
)
def test_a_limit_is_broken_just_beyond_its_ends(severity, flaw, name, key, least, greatest, others):
    ends = [(end, way * 1e-6 * (abs(end) or 1)) for end, way in ((least, -1), (greatest, 1)) if end is not None]
    values = [value for end, step in ends for value in (end - step * (least != greatest), end + step)]
    working = Working.of(Case.of(case(flaw, **others | {key: np.array(values)})))
    checks = working.plan.checks(RESULTS)
    with np.errstate(invalid="ignore"):
        (found,) = (finding for finding in validity.of_checks(working, checks) if finding.name == f"limit {name}")
    assert (found.broken.tolist(), found.severity.value) == ([False, True] * len(ends), severity)


def test_every_limit_of_a_flaw_type_that_refuses_is_listed():
    listed = {layout_of(flaw).checks[name].limit for _, flaw, name, *_ in ROWS}
    for flaw in FLAWS.values():
        refusing = [limit for limit in flaw.limits if limit.severity.value in ("range", "impossible")]
        assert not [limit.name for limit in refusing if limit not in listed], flaw.name


@pytest.mark.parametrize(
    ("names", "key", "edge", "beyond", "others"),
    [
        *((("T_m", "T_b"), *row, {}) for row in (("c", 5, 4), ("c", 25, 40), ("B", 5 / 0.8, 5.5))),
        *((("Mkm", "Mkb"), *row, BOWNESS_LEE) for row in (("L", 12.5, 6), ("L", 2.75 * 25, 100))),
        *((("Mkm", "Mkb"), *row, HSE | {"a": 1}) for row in (("c", 1, 0.8), ("L", 0.1577 * 25, 2), ("L", 100, 200))),
    ],
)
def test_an_extrapolated_fit_is_held_at_the_edge_of_its_range(names, key, edge, beyond, others):
    just_within = edge + 0.02 * (edge - beyond)
    inputs = case(**others | {key: np.array([just_within, edge, beyond])}, extrapolate=True)
    found = np.array([quantity(f"{name}_{point}", **inputs) for name in names for point in ("deepest", "surface")])
    assert found[:, 2] == pytest.approx(found[:, 1], rel=1e-12)
    assert found[:, 0] != pytest.approx(found[:, 1], rel=1e-9)


@pytest.mark.parametrize(
    ("flaw", "key"), [("through", "pressure"), ("axial-through", "M_global"), ("axial-surface", "load")]
)
def test_a_load_that_a_flaw_type_cannot_use_is_refused(flaw, key):
    with pytest.raises(Refusal, match=f"{key} is given, but the {flaw} flaw has no solution"):
        Case.of(case(flaw, **{"Pm": None, key: 10}))


def test_one_impossible_input_among_sound_ones_is_refused():
    assert screen(**case(E=np.array([207_000, 207]))).refused.tolist() == [False, True]


def test_only_a_limit_of_range_is_called_extrapolated():
    (warning,) = screen(**case(Qm=-10, extrapolate=True)).messages[0]
    assert warning.startswith("Qm = -10")


def test_a_search_finds_a_narrow_range_that_holds_the_cases_own_size():
    """The T-stress solution holds here from a = 0.2 c = 19.98 mm to 0.8 B = 20 mm."""
    with pytest.raises(Refusal, match=r"still acceptable at a = 20 mm"):
        critical("a", **case(**T, a=19.99, c=99.9, W=2000, Pm=20))


def test_a_capacity_for_one_size_is_said_to_be_held_in_a_search():
    with pytest.warns(XlfadWarning, match="P_c is held as entered"):
        critical("a", **case("tubular", P_c=5000, Pm=100, Qm=0, Kmat=40, chord_D=None, brace_angle=None))


def test_weld_metal_shows_that_the_flaw_is_at_a_weld():
    assert screen(**case(sy_weld=400, su_weld=520, crack_in="parent")).verdict == "UNDECIDED"


def test_an_exponent_near_its_estimate_gets_no_warning():
    """su/sy = (0.002 n e)^(−1/n) gives n = 8.5 for this steel."""
    assert list(screen(**case(line="option-2", ro_n=np.array([4, 4.5, 16, 18]))).messages) == [0, 3]


def test_the_strength_of_the_weld_metal_has_a_critical_value():
    """At collapse the net section stress is the flow strength, (sy_weld + su_weld)/2."""
    weld = {"sy_weld": 300, "su_weld": 300, "crack_in": "parent", "Qm": 0, "a": 0.5, "Kmat": 500}
    assert critical("sy_weld", **case("through", **WIDE | weld, Pm=260)) == pytest.approx(220, rel=1e-5)
