"""The bounds that stand in for a solution beyond its range, against the solutions on both sides of each join."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfad
from tests.flaws import assess
from tests.second_opinion import mk, plate_k
from xlfad import quantity

B = 100.0
DEPTHS = np.array([0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.7])
HSE = {"mk_method": "hse", "toe_radius": 2}
LOADS = pytest.mark.parametrize("load", ["Pm", "Pb"])


def at_a_toe(name, a_B, a_c, L_B, **more):
    return quantity(name, flaw="surface", a=a_B * B, c=a_B * B / a_c, B=B, W=1e12, L=L_B * B, **more)


@pytest.mark.parametrize("name", ["Mkm_deepest", "Mkb_deepest", "Mkm_surface", "Mkb_surface"])
@pytest.mark.parametrize(
    ("a_c", "L_B", "method"), [(0.1, 1, {}), (1, 1, {}), (0.3, 0.5, {}), (0.1, 1, HSE), (0.3, 0.1577, HSE)]
)
def test_mk_has_no_step_at_a_join(name, a_c, L_B, method):
    below, above = (at_a_toe(name, DEPTHS, a_c * side, L_B * side, **method) for side in (1 - 1e-7, 1 + 1e-7))
    assert below == pytest.approx(above, rel=1e-5)


@pytest.mark.parametrize("name", ["Mkm", "Mkb"])
@pytest.mark.parametrize("L_B", [0.5, 1.25, 2.75])
def test_a_long_toe_flaw_has_at_least_the_mk_of_both_neighbouring_solutions(name, L_B):
    slimmest, between, long = (at_a_toe(f"{name}_deepest", DEPTHS, a_c, L_B) for a_c in (0.1, 0.08, 0.05))
    straight = quantity(name, flaw="extended", a=DEPTHS * B, B=B, L=L_B * B, extrapolate=True)
    assert long == pytest.approx(np.maximum(slimmest, straight))
    assert np.all((slimmest <= between) & (between <= long))


@pytest.mark.parametrize("L_B", [0.5, 1.25, 2.75])
@pytest.mark.parametrize("a_c", [0.09, 0.07, 0.03, 0.001])
def test_at_a_long_toe_flaw_mk_rises_as_fast_as_in_the_one_fit_that_goes_there(L_B, a_c):
    """The HSE report's fit at the tip holds down to a/c = 0. Within 1 %, as its own error is up to 2 %."""
    shallow = DEPTHS[DEPTHS <= 0.2]
    rise = at_a_toe("Mkm_deepest", shallow, a_c, L_B) / at_a_toe("Mkm_deepest", shallow, 0.1, L_B)
    by_hse = [mk.hse(x, a_c, L_B, 0.02, 45, True)[0] / mk.hse(x, 0.1, L_B, 0.02, 45, True)[0] for x in shallow]
    assert np.all(rise > 0.99 * np.array(by_hse))


@LOADS
@pytest.mark.parametrize("method", [{}, HSE])
def test_the_ends_of_a_long_toe_flaw_keep_a_k_that_both_fits_show_to_be_falling(load, method):
    depths = DEPTHS[DEPTHS <= 0.2]  # deeper, the plate's own K rises with the length
    K = [at_a_toe("Kp_surface", depths, a_c, 1.25, **{load: 100}, **method) for a_c in (0.15, 0.11, 0.1, 0.05, 0.001)]
    assert np.all((K[0] > K[1]) & (K[1] > K[2]))
    assert np.all((K[2] <= K[3]) & (K[3] <= K[4]) & (K[4] < 1.15 * K[2]))


@pytest.mark.parametrize("name", ["Mkm_surface", "Mkb_surface"])
@pytest.mark.parametrize("method", [{}, HSE])
@pytest.mark.parametrize("L_B", [0.5, 2.75])
def test_at_every_depth_the_bound_at_the_surface_rises_faster_than_the_fit(name, method, L_B):
    inside, join, beyond = (at_a_toe(name, DEPTHS, a_c, L_B, **method) for a_c in (0.1 * 1.02, 0.1, 0.1 / 1.02))
    assert np.all(beyond / join > join / inside)


@pytest.mark.parametrize("L_B", [0.44, 0.3, 0.16])
def test_a_short_attachment_takes_the_mk_of_a_longer_one_which_two_other_fits_show_to_be_higher(L_B):
    assert at_a_toe("Mkm_deepest", DEPTHS, 0.3, L_B) == pytest.approx(at_a_toe("Mkm_deepest", DEPTHS, 0.3, 0.5))
    for x in DEPTHS[DEPTHS <= 0.1]:  # deeper, Mk is 1 at the deepest point
        for fit in (
            lambda l, x=x: mk.maddox_andrews(x, l),
            lambda l, x=x: mk.hse(x, 0.3, l, 0.02, 45, True),
            lambda l, x=x: mk.hse(x, 0.3, l, 0.02, 45, False),
        ):
            assert np.all(np.maximum(fit(L_B), 1) <= np.maximum(fit(0.5), 1))


@pytest.mark.parametrize("name", ["Mkm_surface", "Mkb_surface"])
@pytest.mark.parametrize("L_B", [0.5, 2.75])
def test_a_tall_toe_flaw_keeps_the_mk_of_its_semicircle_where_the_fit_is_falling(name, L_B):
    half_lengths = DEPTHS[:-2]
    Mk = [at_a_toe(name, half_lengths * a_c, a_c, L_B) for a_c in (0.8, 0.9, 1, 1.5, 2)]
    assert np.all((Mk[0] > Mk[1]) & (Mk[1] > Mk[2]))
    assert Mk[3] == pytest.approx(Mk[2]) == Mk[4]


@pytest.mark.parametrize("flaw", ["surface", "embedded", "corner", "axial-surface", "girth-surface", "girth-embedded"])
@given(st.floats(2, 6), st.floats(2, 20), st.floats(0, 200))
def test_a_tall_flaw_has_the_k_of_the_flaw_that_encloses_it(flaw, a, a_c, Pb):
    """Within 1 %, as the factors for width and bulging are those of its own length."""
    tall, enclosing = (assess(flaw, a=a, c=c, Pb=Pb) for c in (a / a_c, a / 2))
    assert pytest.approx(enclosing.K, rel=0.01) == tall.K
    assert tall.Lr <= enclosing.Lr


@pytest.mark.parametrize("flaw", ["surface", "embedded", "corner"])
@LOADS
def test_k_rises_with_the_length_of_a_tall_flaw_up_to_the_join_and_beyond_it(flaw, load):
    """So the enclosing flaw is a bound. Below the join the K is Newman and Raju's equation, continued."""
    for x in (0.05, 0.3) if flaw == "embedded" else (0.05, 0.4, 0.8):
        a = x * B

        def factor(a_c, th, a=a):
            if flaw == "embedded":
                return plate_k.embedded(a, a / a_c, 10, B, th)[load == "Pb"]
            return getattr(plate_k, flaw)(a_c, a / B, th)[load == "Pb"]

        greatest = [max(factor(a_c, th) for th in (0, math.pi / 2)) for a_c in (10, 4, 2.5, 2, 1.6)]
        assert greatest == sorted(greatest)


@pytest.mark.parametrize(("flaw", "slit"), [("surface", 1), ("embedded", 1), ("corner", 1.1215)])
def test_a_very_tall_flaw_has_more_than_the_k_of_an_endless_slit_of_its_length(flaw, slit):
    """Closed forms: √(πc) for a slit of length 2c, and 1.1215 √(πc) for an edge crack of length c."""
    assert slit * 100 * math.sqrt(math.pi / 1000) < assess(flaw, a=8, c=1, Pm=100).K


@pytest.mark.parametrize("factor", ["Mm", "Mb"])
def test_a_long_corner_flaw_lies_above_the_surface_flaw_and_rises_to_the_extended_one(factor):
    """The last within 4 %, which is how closely the surface flaw's equation meets it."""
    sizes = {"a": np.array([0.02, 0.1, 0.3, 0.5]) * B, "B": B, "W": 1e12}
    found = []
    for a_c in (0.21, 0.19, 0.1, 0.05, 1e-4):
        corner, surface = (
            quantity(f"{factor}_deepest", flaw=f, c=sizes["a"] / a_c, **sizes) for f in ("corner", "surface")
        )
        assert np.all(corner > surface)
        found.append(corner)
    assert np.all(np.diff(found, axis=0) > 0)
    assert np.all(found[-1] > 0.96 * quantity(factor, flaw="extended", **sizes))


def all_round(x, r_i_B):
    """Mm of an external flaw all round a pipe: BS 7910:2013, Eq. M.26."""
    lam = r_i_B / (r_i_B + 1)
    y = (1 - lam) * x
    return (
        (1 - lam**2) / ((1 - y) ** 2 - lam**2) * (0.8 + y / (1 - y) * (4 + 1.08 * lam / ((1 - lam) * (1 - x)))) ** -0.5
    )


@pytest.mark.parametrize("r_i_B", [2.5, 10, 100])
@pytest.mark.parametrize("share", [0.79, 0.81, 0.99])
def test_a_girth_flaw_that_runs_nearly_all_round_has_the_k_of_one_that_does(r_i_B, share):
    pipe = {"B": 20, "pipe_OD": 40 * (r_i_B + 1), "c": share * math.pi * 20 * (r_i_B + 0.5), "Pm": 100}
    x = np.array([0.02, 0.1, 0.3, 0.5, 0.7])
    at_a_face = assess("girth-surface", a=20 * x, **pipe)
    assert np.all(at_a_face.fw * at_a_face.Mm_deepest > all_round(x, r_i_B))
    buried = assess("girth-embedded", a=10 * x, p=10 * (1 - x), **pipe)
    assert np.all(buried.fw * buried.Mm_deepest > np.sqrt(1 / np.cos(np.pi * x / 2)))  # Feddersen's strip


@pytest.mark.parametrize(
    ("flaw", "sizes", "words"),
    [
        ("surface", {"a": 2, "c": 25, "L": 30}, "a/c = 0.08 is below 0.1"),
        ("surface", {"c": 4, "L": 30}, "of a semicircle for a tall flaw"),
        ("surface", {"L": 11}, "Mk is that of a longer attachment"),
        ("surface", {"a": 2, "c": 25, "L": 30, "mk_method": "hse", "toe_radius": 1}, "the ends of the flaw keep"),
        *((flaw, {"c": 1}, "a longer flaw with a/c = 2") for flaw in ("surface", "embedded", "girth-surface")),
        ("corner", {"c": 61}, "below 0.2, the same equation"),
        ("girth-embedded", {"c": 600}, "a flaw all round the pipe"),
    ],
)
def test_a_bound_is_named_and_leaves_no_question_open(flaw, sizes, words):
    result = assess(flaw, **sizes, Pm=100, Qm=0, pressure=0 if "girth" in flaw else None)
    (warning,) = result.warnings
    assert (result.verdict, words in warning) == ("ACCEPTABLE", True)


def test_a_toe_crack_grows_on_past_the_end_of_the_fit():
    toe = {"flaw": "surface", "a": 0.5, "c": 20, "B": 25, "W": 1000, "L": 40, "Pm": 100, "dPm": 80, "Qm": 0}
    toe |= {"sy": 355, "su": 510, "Kmat": 100, "plateau": False, "growth_law": "simple-air", "a_stop": 8}
    bounded, straight = xlfad.life(**toe), xlfad.life(**toe | {"flaw": "extended", "c": None})
    assert bounded.life > straight.life
    assert bounded.life < xlfad.life(**toe | {"c": 4}).life
