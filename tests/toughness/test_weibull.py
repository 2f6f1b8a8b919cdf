"""ISO 27306 Annex B, against closed forms, scipy, and samples of a known m."""

import math

import numpy as np
import pytest
from scipy import integrate, stats
from scipy.spatial.transform import Rotation

from xlfad import Refusal, toughness

STEPS = np.geomspace(0.0005, 4, 12)


def engineering_curve(alpha, n):
    """The law of Formula B.3 with sy = 400 MPa, through Formulae B.1 and B.2 backwards, past the greatest force."""
    plastic = np.arange(0, 0.3, 0.002)
    stress = 400 * (1 + plastic / alpha) ** n / np.exp(plastic)
    return stress, np.expm1(plastic) + stress / 205_000


def specimen(exponent=0.06):
    """An invented field of two elements: stress rises as a power of the CTOD, and the zone with its square."""
    ctod = np.repeat(STEPS, 2)
    return ctod, np.tile([2000, 1800], STEPS.size) * ctod**exponent, np.tile([1, 5], STEPS.size) * ctod**2


def critical_ctods(m, count):
    """In that field σW^m goes as CTOD^(2 + 0.06 m), which is therefore the CTOD's own Weibull shape."""
    return 0.2 * np.random.default_rng(4).weibull(2 + 0.06 * m, count)


def test_the_true_curve_leaves_out_elastic_strain():
    stress, strain = toughness.true_curve([200, 600], [0.001, 0.203], 200_000)
    assert stress == pytest.approx([200, 720])
    assert strain == pytest.approx([0, math.log(1.2)])


@pytest.mark.parametrize(("alpha", "n"), [(0.002, 0.1), (0.02, 0.22)])
def test_the_power_law_is_recovered_from_the_upper_half_of_the_uniform_elongation(alpha, n):
    stress, strain = engineering_curve(alpha, n)
    stress[strain < 0.04] = 400  # a yield plateau, and
    stress[strain > 0.26] *= 0.9  # necking, are outside the window
    found = toughness.fit_hardening(stress[::-1], strain[::-1], 400)
    assert (found.alpha, found.n) == pytest.approx((alpha, n), rel=1e-5)
    assert found.uniform_elongation == pytest.approx(math.expm1(n - alpha), abs=0.005)  # Considère's criterion


def test_a_curve_that_cannot_be_fitted_is_refused():
    stress, strain = engineering_curve(0.01, 0.15)
    for arguments, words in (
        ((stress, strain, 700), "has not hardened"),
        ((stress[::40], strain[::40], 400), "3 are needed"),
        ((stress, 100 * strain, 400), "not a percentage"),
        ((stress, strain[1:], 400), "equal length"),
    ):
        with pytest.raises(Refusal, match=words):
            toughness.fit_hardening(*arguments)


def test_the_weibull_stress_is_table_b_4s_sum():
    found = toughness.weibull_stress([1500, None, 2000, -2500], [3, None, 0.5, 9], 10, V0=2)
    assert found == pytest.approx(((3 * 1500.0**10 + 0.5 * 2000.0**10) / 2) ** 0.1)  # compression adds nothing


@pytest.mark.parametrize("criterion", ["principal", "energy"])
def test_nothing_overflows(criterion):
    # Under hydrostatic tension every microcrack has the same normal stress, and no shear. 3000^200 is no double.
    found = toughness.weibull_stress([[3000] * 3] * 4, 2, [50, 200], criterion)
    assert found == pytest.approx(3000 * 8 ** (1 / np.array([50, 200])))


@pytest.mark.parametrize("m", [10, 17.3, 50])
def test_the_energy_criterion_is_table_b_3s_integral(m):
    principal = np.array([1, 0.6, 0.25])

    def integrand(theta, phi):
        normal = np.array([math.cos(theta), math.sin(theta) * math.cos(phi), math.sin(theta) * math.sin(phi)])
        traction = principal * normal
        opening = traction @ normal
        shear = traction - opening * normal
        return (opening**2 + 4 / 1.7**2 * (shear @ shear)) ** (m / 2) * math.sin(theta)

    mean = integrate.dblquad(integrand, 0, math.pi, 0, math.pi)[0] / (2 * math.pi)
    assert toughness.weibull_stress([2000 * principal], 1, m, "energy") == pytest.approx(2000 * mean ** (1 / m))


@pytest.mark.parametrize("criterion", ["principal", "energy"])
def test_the_axes_do_not_matter(criterion):
    turn = Rotation.from_euler("xyz", [0.3, 0.9, 2.0]).as_matrix()
    s = turn @ np.diag([2000, 1200, 500]) @ turn.T
    components = [s[0, 0], s[1, 1], s[2, 2], s[0, 1], s[1, 2], s[2, 0]]
    expected = toughness.weibull_stress([[500, 2000, 1200]], 1, 20, criterion)
    assert toughness.weibull_stress([components], 1, 20, criterion) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([[1, 2]], 1, 20), "1 column"),
        (([2000], 1, 20, "energy"), "all three principal stresses"),
        (([[2000, None, 500]], 1, 20), "has a blank in it"),
        (([2000, 1900], [1, None], 20), "volumes is blank"),
        (([2000, None], [1, 1], 20), "stresses is blank"),
        (([2000, 1900], [1, 1, 1], 20), "equal length"),
        (([2000], -1, 20), "must be above 0"),
        (([2e9], 1, 20), "stresses are in MPa"),
        (([-2000], 1, 20), "no tension"),
    ],
)
def test_a_bad_field_is_refused(arguments, words):
    with pytest.raises(Refusal, match=words):
        toughness.weibull_stress(*arguments)


def test_the_fit_is_scipys():
    values = 2000 * np.random.default_rng(5).weibull(20, 30)
    m, _, scale = stats.weibull_min.fit(values, floc=0)
    assert toughness.fit_weibull(values) == pytest.approx((m, scale), rel=1e-5)
    with pytest.raises(Refusal, match="all equal"):
        toughness.fit_weibull([2000] * 3)


@pytest.mark.parametrize("m", [12, 20, 36])
def test_a_known_m_is_recovered(m, warned):
    ctod = critical_ctods(m, 10_000)
    found = toughness.calibrate_m(ctod, *specimen()).m
    assert found == pytest.approx(m, abs=3 * 0.78 * (2 + 0.06 * m) / 100 / 0.06)  # three standard errors
    assert found == pytest.approx((stats.weibull_min.fit(ctod, floc=0)[0] - 2) / 0.06, rel=1e-3)
    assert not warned


def test_row_order_does_not_change_m(warned):
    ctod, order = critical_ctods(20, 25), np.random.default_rng(6).permutation(2 * STEPS.size)
    found = toughness.calibrate_m(ctod, *specimen())
    assert toughness.calibrate_m(ctod[::-1], *(column[order] for column in specimen())) == found
    assert "25 tests, where 30 are recommended" in warned[0]


def test_small_scale_yielding_does_not_fix_m():
    # B.2, note 3: σW^m goes as CTOD² whatever m is.
    with pytest.raises(Refusal, match="may not fix m"):
        toughness.calibrate_m(critical_ctods(0, 50), *specimen(exponent=0))


def test_the_load_steps_are_not_extrapolated():
    with pytest.raises(Refusal, match="outside the load steps"):
        toughness.calibrate_m([0.1, 0.2, 4.5], *specimen())


def test_an_m_beyond_the_starting_values_is_not_trusted():
    # The CTOD's own Weibull shape is 2 + 0.06 m in this field, so these quantiles settle at m = 150 from both sides.
    ctod = 0.2 * (-np.log1p(-(np.arange(200) + 0.5) / 200)) ** (1 / (2 + 0.06 * 150))
    with pytest.raises(Refusal, match=r"m settles at 1[45]\d from m = 3, and at 1[45]\d from m = 100"):
        toughness.calibrate_m(ctod, *specimen())


def test_the_calibrated_scale_is_the_weibull_stress_at_the_ctods_own_scale():
    ctod = critical_ctods(20, 40)
    found, scale = toughness.calibrate_m(ctod, *specimen()), stats.weibull_min.fit(ctod, floc=0)[2]
    m = found.m
    expected = scale**0.06 * ((2000.0**m + 5 * 1800.0**m) * scale**2) ** (1 / m)  # Table B.4's sum, in 1 mm³
    assert found.scale == pytest.approx(expected, rel=1e-4)


def test_thirty_tests_are_enough(warned):
    toughness.calibrate_m(critical_ctods(20, 30), *specimen())
    assert not any("recommended" in warning for warning in warned)
