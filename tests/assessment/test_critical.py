import math

import numpy as np
import pytest

import xlfad
from tests.flaws import assess, case
from xlfad import Refusal, XlfadWarning
from xlfad.cells import REFUSED, call

WIDE = {"W": 1e9, "plateau": True}
LINE = (1 + (200 / 355) ** 2 / 2) ** -0.5  # ISO 27306, D.8, at 200 MPa


def critical(key, flaw="surface", keep_aspect=False, **changes):
    return xlfad.critical(key, keep_aspect, **case(flaw, **changes))


def test_size_and_toughness_in_a_wide_plate_by_closed_forms():
    assert critical("a", "through", **WIDE) == pytest.approx(1000 / math.pi * (100 * LINE / 200) ** 2, rel=1e-6)
    Kmat = 200 * math.sqrt(math.pi * 0.015) / LINE
    assert critical("Kmat", "through", **WIDE) == pytest.approx(Kmat)
    ctod = 1000 * Kmat**2 * 0.91 / (1.517 * (355 / 510) ** -0.3188 * 355 * 207_000)
    assert critical("ctod", "through", **WIDE) == pytest.approx(ctod)


def test_the_crossing_can_be_on_the_step_or_the_cut_off():
    assert critical("Pm", "through", Kmat=150, **WIDE) == pytest.approx(355)
    assert critical("Pm", "through", a=0.1, Kmat=600, **WIDE) == pytest.approx(432.5)
    assert critical("Pm", "through", Pm=-100, **WIDE) == pytest.approx(-432.5)


def test_a_load_in_kn_and_a_stress_agree():
    assert critical("load") == pytest.approx(critical("Pm") * 25 * 200 / 1000)


def test_the_first_crossing_is_found_where_kr_rises_and_falls():
    bent = {"c": 30, "W": 2000, "Pm": None, "Pb": 150, "Kmat": 17, "location": "deepest"}
    assert assess(a=20, **bent).acceptable  # the deepest point has passed the neutral axis
    found = critical("a", a=20, **bent)
    depths = np.linspace(0.1, 20, 2000)
    first = depths[np.argmin(assess(a=depths, **bent).acceptable)]
    assert first - 0.01 < found < first < 12


def test_keeping_the_aspect_ratio():
    a = critical("a", keep_aspect=True, Pm=300)
    assert assess(a=a, c=3 * a, Pm=300).d == pytest.approx(0, abs=1e-7)
    assert critical("c", keep_aspect=True, Pm=300) == pytest.approx(3 * a)


def test_arrays_give_a_curve():
    lengths = np.linspace(15, 70, 70)
    depths = critical("a", c=lengths, Pm=300)
    assert np.all(np.diff(depths) < 0)
    assert depths[-1] == pytest.approx(critical("a", c=70, Pm=300))


@pytest.mark.parametrize(
    ("key", "flaw", "changes", "why"),
    [
        ("a", "through", {"Pm": 10}, "still acceptable at a = 160 mm.*through flaw K solution"),
        ("a", "surface", {"Pm": 50}, "still acceptable at a = 25 mm"),
        ("a", "surface", {"Pm": 500}, "already unacceptable"),
        (
            "a",
            "surface",
            {"Pm": 300, "c": 70, "constraint": "wallin", "Kmat": 30},
            "already unacceptable at a = 14 mm.*T-stress",
        ),
        ("Kmat", "surface", {"Pm": 450}, "already unacceptable at Kmat = 600"),
        ("Kmat", "surface", {"Pm": -50}, "still acceptable"),
        ("a", "surface", {"su": 300}, "su/sy"),
        ("c", "through", {}, "c has no effect"),
        ("nu", "through", {}, "not one of"),
        ("Pm", "surface", {"constraint": "wallin", "T_stress": -100}, "use reserve_factor"),
        ("a", "through", {"keep_aspect": True}, "keep_aspect needs"),
    ],
)
def test_no_crossing_is_a_refusal_and_never_the_end_of_the_range(key, flaw, changes, why):
    with pytest.raises(Refusal, match=why):
        critical(key, flaw, **changes)


def test_it_says_when_small_flaws_could_not_be_searched():
    with pytest.warns(XlfadWarning, match="the search starts at a = 3 mm"):
        critical("a", Pm=300, constraint="wallin")


def test_a_length_without_a_tolerable_depth_is_an_error_cell():
    outcome = call("FAD_TOLERABLE", [[list(pair) for pair in case(Pm=300).items()], [[2], [40]]])
    assert outcome.value == [[REFUSED], [pytest.approx(critical("a", c=40, Pm=300))]]
    assert "still acceptable" in outcome.reason
