import csv
import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from xlfad import quantity
from xlfad.mechanics.flaws import FLAWS

FFSEVAL = list(csv.DictReader((Path(__file__).parent / "ffseval.csv").read_text().splitlines()))

# Where ffseval has the same solution the two agree to its recorded digits. Where it has another fit to the same
# problem, the figure is the difference found, which docs/sources.md reports.
DIFFERENCE = {"K_1_b_1": 0.013, "K_1_d_2": 0.009, "K_1_e_1": 0.081}


@pytest.mark.parametrize("row", FFSEVAL, ids=lambda row: f"{row['flaw']}-{row['quantity']}")
def test_against_ffseval(row):
    case = {key: float(row[key]) for key in ("a", "c", "p", "B", "W", "Pm", "Pb") if row[key]}
    case.update([row["option"].split("=")] if row["option"] else [])
    value = quantity(row["quantity"], flaw=row["flaw"], sy=355, **case)
    assert value == pytest.approx(float(row["value"]), rel=DIFFERENCE.get(row["solution"], 1e-7))


@pytest.mark.parametrize(
    ("a", "c", "Pb", "deepest", "surface"),
    [(5, 15, 0, 25.8417, 16.6206), (5, 15, 100, 35.5995, 24.3048), (10, 5, 100, 17.5028, 34.4554)],
)
def test_surface_flaw_in_a_narrow_plate_against_ffseval(a, c, Pb, deepest, surface):
    case = {"flaw": "surface", "a": a, "c": c, "B": 25, "W": 200, "Pm": 200, "Pb": Pb}
    assert quantity("K_deepest", **case) == pytest.approx(deepest, abs=5e-5)
    assert quantity("K_surface", **case) == pytest.approx(surface, abs=5e-5)


def test_surface_flaw_against_raju_and_newmans_finite_elements(public_data):
    ratios = []
    for row in csv.DictReader(public_data("raju_newman_fe.csv").read_text().splitlines()):
        a = 100 * float(row["a_over_t"])
        c = a / float(row["a_over_c"])
        case = {"flaw": "surface", "a": a, "c": c, "B": 100, "W": 10 * c, "Pm" if row["load"] == "tension" else "Pb": 1}
        K = quantity("K_deepest" if row["two_phi_over_pi"] == "1" else "K_surface", **case)
        Q = 1 + 1.464 * min(a / c, c / a) ** 1.65
        ratios.append(K / math.sqrt(math.pi * a / 1000 / Q) / float(row["F_fe"]))
    *others, worst = sorted(ratios, key=lambda ratio: abs(ratio - 1))
    assert others == pytest.approx([1] * 21, abs=0.05)
    assert worst == pytest.approx(1.069, abs=5e-4)


def geometry_factor(flaw, point="deepest", **case):
    return quantity(f"Kp_{point}", flaw=flaw, Pm=1, **case) / math.sqrt(math.pi * case["a"] / 1000)


@pytest.mark.parametrize(
    ("flaw", "sizes", "limit", "within"),
    [
        ("through", {"a": 1}, 1, 1e-6),  # Griffith's crack
        ("edge", {"a": 0.01}, 1.12, 1e-3),  # a crack in a half plane
        ("extended", {"a": 0.01}, 1.12, 1e-3),
        ("double-edge", {"a": 0.01}, 1.12, 2e-3),
        ("embedded", {"a": 1, "c": 1, "p": 400}, 2 / math.pi, 1e-3),  # Sneddon's penny
        ("embedded", {"a": 1, "c": 1e4, "p": 400}, 1, 1e-3),  # a tunnel
        ("surface", {"a": 1, "c": 1e4}, 1.12, 0.01),
        ("hole", {"a": 1e-3, "D": 100}, 3 * 1.12, 1e-3),  # an edge crack in Kirsch's stress field
        ("hole", {"a": 1e4, "D": 1}, 1, 1e-3),  # so long that the hole is lost in it
        ("corner", {"a": 1, "c": 1}, 1.12 * 1.02 * 2 / math.pi, 0.01),  # a penny with two free surfaces
    ],
)
def test_limits(flaw, sizes, limit, within):
    assert geometry_factor(flaw, B=1000, W=1e7, **sizes) == pytest.approx(limit, rel=within)


def test_embedded_flaw_follows_irwins_ellipse():
    sizes = {"a": 1, "c": 4, "p": 400, "B": 1000, "W": 1e6}
    assert geometry_factor("embedded", "surface", **sizes) / geometry_factor("embedded", **sizes) == pytest.approx(0.5)


def test_a_shallow_quarter_circle_is_symmetric():
    sizes = {"a": 1, "c": 1, "B": 1e4, "W": 1e4}
    assert geometry_factor("corner", "surface", **sizes) == pytest.approx(geometry_factor("corner", **sizes))


@pytest.mark.parametrize("flaw", ["surface", "corner", "embedded"])
@pytest.mark.parametrize("point", ["deepest", "surface"])
@pytest.mark.parametrize("a", [2, 8, 14])
def test_the_branches_for_long_and_deep_flaws_meet(flaw, point, a):
    sizes = {"a": a, "c": a * np.array([1 + 1e-9, 1 - 1e-9]), "p": 6, "B": 40, "W": 400}
    long, deep = quantity(f"Mm_{point}", flaw=flaw, **sizes)
    assert deep == pytest.approx(long, rel=2e-3)  # the published coefficients are rounded
    long, deep = quantity(f"Mb_{point}", flaw=flaw, **sizes)
    if flaw == "embedded":
        assert deep >= long * (1 - 2e-3)  # a deep flaw has no solution, and takes an upper bound
    else:
        assert deep == pytest.approx(long, rel=5e-3)


@pytest.mark.parametrize(("a", "p"), [(5, 18.41 * np.array([1, 1.0001])), (12.5 * np.array([1, 1.0001]), 25)])
def test_the_embedded_bending_branches_meet(a, p):
    one, other = quantity("Mb_deepest", flaw="embedded", a=a, p=p, c=100, B=100)
    assert one == pytest.approx(other, abs=0.015)


def test_a_tiny_embedded_flaw_feels_the_bending_stress_at_its_depth():
    Mb = quantity("Mb_deepest", flaw="embedded", a=0.01, c=100, p=np.array([10, 25, 49.99]), B=100)
    assert Mb == pytest.approx([0.8, 0.5, 0], abs=0.03)


@pytest.mark.parametrize(("flaw", "W"), [("surface", 80), ("embedded", 80), ("corner", 40)])
def test_the_reference_stress_branches_for_wide_and_narrow_plates_meet(flaw, W):
    sizes = {"a": 5, "c": 15, "p": 4, "B": 25, "W": W * np.array([1 + 1e-9, 1 - 1e-9, 0.8])}
    wide, narrow, narrower = quantity("s_ref", flaw=flaw, Pm=100, Pb=50, **sizes)
    assert narrow == pytest.approx(wide)
    assert narrower > narrow


@pytest.mark.parametrize("flaw", [flaw for flaw in FLAWS if flaw != "tubular" and "pipe" not in FLAWS[flaw].traits])
@pytest.mark.parametrize("restraint", ["normal", "pinned"])
def test_without_a_flaw_the_reference_stress_is_a_plastic_hinges(flaw, restraint):
    plate = {"flaw": flaw, "a": 1e-7, "c": 1e-7, "D": 1e-7, "p": 5, "B": 25, "W": 200, "restraint": restraint}
    assert quantity("s_ref", Pm=100, **plate) == pytest.approx(100)
    assert quantity("s_ref", Pb=150, **plate) == pytest.approx(100)  # a rectangle's shape factor is 1.5


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ({"flaw": "through", "a": 20}, 125),
        ({"flaw": "edge", "a": 40}, 125),
        ({"flaw": "hole", "a": 5, "D": 30}, 125),
        ({"flaw": "double-edge", "a": 20}, 125),
        ({"flaw": "double-edge", "a": 20, "s_ref_method": "plane-stress"}, 125 / 1.108),
        ({"flaw": "double-edge", "a": 50, "s_ref_method": "plane-stress"}, 200 * math.sqrt(3) / 2),
        ({"flaw": "double-edge", "a": 50, "s_ref_method": "plane-strain"}, 100 * math.sqrt(3) / (1 + math.log(1.5))),
        ({"flaw": "extended", "a": 5}, 125),
        ({"flaw": "corner", "a": 10, "c": 25}, 125),
    ],
)
def test_reference_stress_in_tension_by_closed_forms(case, expected):
    assert quantity("s_ref", B=25, W=200, Pm=100, **case) == pytest.approx(expected)


def test_surface_reference_stress_with_bending_by_the_second_opinion():
    assert quantity("s_ref", flaw="surface", a=5, c=15, B=25, W=200, Pm=200, Pb=100) == pytest.approx(258.656, abs=5e-4)


@given(st.floats(0.01, 0.95), st.floats(0.05, 2), st.floats(-300, 300), st.floats(-300, 300))
def test_free_ends_never_lower_the_reference_stress(x, r, Pm, Pb):
    case = {"flaw": "surface", "a": 25 * x, "c": 25 * x / r, "B": 25, "W": 2000, "Pm": Pm, "Pb": Pb}
    assert quantity("s_ref", restraint="pinned", **case) >= quantity("s_ref", **case)


@pytest.mark.parametrize(
    ("flaw", "sizes", "expected", "within"),
    [
        ("through", {"a": 0.01}, -1, 1e-3),  # Westergaard's solution
        ("edge", {"a": 0.01}, -0.526, 1e-3),  # a crack in a half plane
        ("extended", {"a": 0.01}, -0.526, 1e-3),
        ("double-edge", {"a": 0.01}, -0.526, 0.02),
        ("surface", {"a": 0.2, "c": 1}, -0.526, 0.01),
        ("hole", {"a": 15, "D": 300}, -0.65 / 0.67, 1e-9),  # Maljaars et al., section 3.3
    ],
)
def test_t_stress_limits(flaw, sizes, expected, within):
    assert quantity("T_deepest", flaw=flaw, B=1000, W=1000, Pm=1, **sizes) == pytest.approx(expected, abs=within)


@pytest.mark.parametrize("flaw", ["surface", "corner"])
@given(st.floats(0.02, 2), st.floats(0.02, 0.75), st.floats(-100, 200), st.floats(-200, 300))
@example(0.1, 0.75, 20, 200)
@example(2, 0.2, 200, -150)
def test_k_is_the_greatest_on_the_whole_front(flaw, r, x, Pm, Pb):
    # Newman and Raju's variation around the front, written out here and taken at every quarter of a degree.
    case = {"flaw": flaw, "a": 100 * x, "c": 100 * x / r, "B": 100, "W": 1e9, "Pm": Pm, "Pb": Pb, "extrapolate": True}
    theta = np.linspace(0, np.pi / 2, 361)
    sin, cos, q = np.sin(theta), np.cos(theta), min(r, 1 / r)
    if flaw == "surface":
        g = 1 + (0.1 + 0.35 * (q if r > 1 else 1) * x**2) * (1 - sin) ** 2
    else:
        y = min(x, x / r)
        g = (1 + (0.08 + 0.4 * y**2) * (1 - sin) ** 3) * (1 + (0.08 + 0.15 * y**2) * (1 - cos) ** 3)
    shape = g * ((r * cos) ** 2 + sin**2) ** 0.25
    H1, H2, Mm = (quantity(name, **case) for name in ("H_surface", "H_deepest", "Mm_deepest"))
    K = Mm * shape / shape[-1] * (Pm + (H1 + (H2 - H1) * sin ** (0.2 + q + 0.6 * x)) * Pb) * math.sqrt(math.pi * x / 10)
    assert quantity("K", Kmat=100, sy=355, **case) == pytest.approx(max(K.max(), 0), rel=0.0005, abs=0.05)
