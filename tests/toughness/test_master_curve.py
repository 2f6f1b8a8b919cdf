"""The Master Curve and SINTAP's conversions, against the printed equations and scipy's Weibull distribution."""

import math

import numpy as np
import pytest
from scipy import stats

from xlfad import Refusal, toughness


@pytest.mark.parametrize("above", [-80, -20, 0, 45])
def test_the_curve_is_eq_4a_and_its_median_is_eq_4b(above):
    growth = math.exp(0.019 * above)
    assert toughness.mc_k0(above - 60, -60) == pytest.approx(31 + 77 * growth)
    assert toughness.mc_kmat(above - 60, -60) == pytest.approx(30 + 70 * growth, rel=0.004)  # 4b is rounded
    assert toughness.mc_t0(above - 60, 31 + 77 * growth) == pytest.approx(-60)


@pytest.mark.parametrize("fronts", [0.5, 1, 4])
def test_scatter_and_size_are_those_of_a_weakest_link(fronts):
    one = stats.weibull_min(4, loc=20, scale=88)
    K = np.array([25, 60, 108, 130])
    probability = 1 - one.sf(K) ** fronts
    assert toughness.mc_probability(K, 108, 25 * fronts) == pytest.approx(probability)
    assert toughness.kmat_from_k0(108, probability, 25 * fronts) == pytest.approx(K)
    assert toughness.mc_kmat(-30, -30, probability, 25 * fronts) == pytest.approx(K)
    assert toughness.size_adjusted(K, 25 * fronts) == pytest.approx(one.ppf(probability))


def test_moments_are_scipys():
    long_front = stats.weibull_min(4, loc=20, scale=44)  # 16 times the front halves the scale
    assert toughness.mc_moments(108, 400) == pytest.approx((long_front.mean(), long_front.std()))


def test_nothing_cleaves_below_the_threshold():
    assert toughness.mc_probability([5, 20], 108).tolist() == [0, 0]


def test_far_above_t0_there_is_a_warning(warned):
    toughness.mc_kmat(0, -50, 0.5)
    assert not warned
    toughness.mc_kmat(1, -50)
    assert "no upper shelf" in warned[0]


@pytest.mark.parametrize(
    ("sy", "su", "duplex", "stress"),
    [
        (400, 600, False, 1.5 * 400),
        (690, 770, False, 1.3 * 730),
        (450, 800, True, 2.3 * 450),
        (600, 800, True, 1.8 * 700),
    ],
)
def test_ctod_takes_the_lower_of_section_3_3s_rules(sy, su, duplex, stress):
    expected = math.sqrt(stress * 0.2e-3 * 205_000 / 0.91)
    assert toughness.k_from_ctod(0.2, sy, su, duplex=duplex) == pytest.approx(expected)


def test_j_and_the_capacity_in_closed_form():
    assert toughness.k_from_j(50, 182_000) == pytest.approx(100)  # √(0.05 × 200 000)
    assert toughness.k_limit(24, 500, 225_000) == pytest.approx(300)  # with no 1 − ν²


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (toughness.mc_kmat, (-20, -60, 5), "fraction, not a percentage"),
        (toughness.mc_kmat, (-20, -60, 0), "probability = 0 must be above 0"),
        (toughness.mc_kmat, (-20, -60, 0.5, 0.025), "mm, not m"),
        (toughness.mc_kmat, ([1, 2], [1, 2, 3]), "do not match"),
        (toughness.mc_kmat, (math.nan, -60), "not a finite number"),
        (toughness.kmat_from_k0, (20,), "not above 20"),
        (toughness.size_adjusted, (19, 50), "not above 20"),
        (toughness.mc_t0, (-60, 31), "lower shelf"),
        (toughness.k_from_ctod, (0.1, 600, 400), "su = 400 MPa is below sy"),
        (toughness.k_from_ctod, (100, 400, 600), "not µm"),
        (toughness.k_from_ctod, (0.1, 400, 600, 205_000, 0.3, "maybe"), "not TRUE or FALSE"),
        (toughness.k_from_j, (50, 205), "not GPa"),
    ],
)
def test_refusals(function, arguments, words):
    with pytest.raises(Refusal, match=words):
        function(*arguments)
