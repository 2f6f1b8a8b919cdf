"""Results that are calculated as asked, but probably not as meant."""

import pytest

from xlfad import toughness
from xlfad.cells import call

CTODS = [[0.35], [0.46], [0.63]]


def said(name, *arguments):
    return "; ".join(call(name, arguments).warnings)


@pytest.mark.parametrize("step", [None, 1, 2, 3])
def test_tests_far_from_t0_are_warned_of(step):
    assert "6 of 6 tests are more than 50 °C" in said("FAD_T0", [300, 340, 380, 420, 360, 390], 20, 25, None, step)


@pytest.mark.parametrize(("offset", "warned"), [(-50.5, True), (-49.5, False), (49.5, False), (50.5, True)])
def test_the_window_is_50_degrees_either_side(offset, warned):
    T = [-60, -60, -60, -60 + offset]
    K = [31 + 77 * 1.0191816486 ** (t + 60) for t in T]  # each on K0 of the curve with T0 = −60 °C; e^0.019
    text = f"1 of 4 tests are more than 50 °C from T0 = -60.0 °C, the furthest at {T[3]} °C"
    assert (text in said("FAD_SINTAP", K, T)) == warned
    assert ("E1921" in said("FAD_T0", K, T, 25, None, 1)) == warned


def test_without_a_probability_it_is_the_median_and_says_so(warned):
    median, lower = call("FAD_MC_KMAT", [-20, -60]), call("FAD_MC_KMAT", [-20, -60, 0.05])
    assert (median.value, lower.value) == pytest.approx((180, 104), abs=0.5)  # E1921: 30 + 70 e^x, 25.2 + 36.6 e^x
    assert "median" in median.warnings[0] and "median" in said("FAD_KMAT_K0", 120)
    assert lower.warnings == () and said("FAD_KMAT_K0", 120, 0.5) == ""
    toughness.kmat_from_k0(120)
    assert "median" in warned[0]


@pytest.mark.parametrize("name", ["FAD_MOTE", "FAD_AOTE", "FAD_EQUIVALENT", "FAD_DUCTILE"])
def test_ctods_are_not_taken_for_k_in_silence(name):
    assert "look like CTODs" in said(name, [*CTODS, [0.5]])
    assert "CTOD" not in said(name, [[25], [26], [27]])


@pytest.mark.parametrize(("name", "values"), [("FAD_MOTE", [0.1, 0.2, 0.9]), ("FAD_K0", CTODS)])
def test_a_refusal_of_ctods_says_why(name, values):
    assert "look like CTODs" in call(name, [values]).reason
    assert "CTOD" not in call(name, [[4, 100, 110]]).reason
