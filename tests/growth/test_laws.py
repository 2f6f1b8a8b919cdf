import math

import numpy as np
import pytest
from scipy.integrate import quad

from xlfad.assessment.keys import KEYS
from xlfad.growth import laws
from xlfad.growth.laws import PUBLISHED_K, Law

# The knees that are printed beside King's constants, in N/mm^1.5: mean, and mean + 2 SD.
KNEES = {
    ("air", 0.1): (363, 315),
    ("air", 0.5): (196, 144),
    ("free-corrosion", 0.1): (1336, 993),
    ("free-corrosion", 0.5): (1098, 748),
    ("protected-850", 0.1): (462, 434),
    ("protected-850", 0.5): (323, 290),
    ("protected-1100", 0.1): (576, 514),
    ("protected-1100", 0.5): (517, 415),
}
AIR = Law(laws.steel_stages("air", "upper", 0.5), 63 / PUBLISHED_K)


@pytest.mark.parametrize(("name", "R"), KNEES)
def test_the_stages_meet_at_the_printed_knee(name, R):
    found = [Law(laws.steel_stages(name, level, R), 0).knee * PUBLISHED_K for level in ("mean", "upper")]
    assert found == pytest.approx(KNEES[name, R], abs=0.6)


@pytest.mark.parametrize(("name", "printed"), [("simple-air", 1.648e-11), ("simple-marine", 7.273e-11)])
def test_a_simple_law_has_its_printed_constant_for_metres(name, printed):
    assert Law(laws.steel_stages(name, "upper", 0.5), 0).rate(10.0) == pytest.approx(1000 * printed * 10**3, 3e-4)


def test_the_key_offers_exactly_the_laws_that_exist():
    assert set(KEYS["growth_law"].choices) == {*laws.TWO_STAGE, *laws.SIMPLE, laws.PARIS}


@pytest.mark.parametrize(("R", "printed"), [(-1, 170), (0, 170), (0.25, 116.5), (0.5, 63), (0.9, 63)])
def test_the_threshold_follows_the_stress_ratio(R, printed):
    assert laws.steel_threshold("protected-850", R, a=1) * PUBLISHED_K == pytest.approx(printed)
    assert laws.steel_threshold("air", R, a=0.99) * PUBLISHED_K == pytest.approx(63)
    assert laws.steel_threshold("free-corrosion", R, a=1) == laws.steel_threshold("simple-marine", R, a=1) == 0


def test_a_range_that_is_no_number_is_not_taken_as_below_the_threshold():
    assert np.isnan(AIR.rate(np.float64("nan")))
    assert np.isnan(AIR.weibull_rate(np.float64("nan"), 1.0))


def test_weibull_ranges_give_the_check_value():
    """q = 15 MPa, h = 0.8 and 3 N/mm^1.5 for each MPa, by the closed form and by quadrature."""
    assert AIR.weibull_rate(45 / PUBLISHED_K, 0.8) == pytest.approx(9.183e-7, 1e-4)


@pytest.mark.parametrize("threshold", [0, 2, 8])  # the last is above the knee
def test_weibull_ranges_agree_with_quadrature(threshold):
    law, scale, shape = Law(AIR.stages, threshold), 3.0, 2.0

    def weighted(dK):
        return law.rate(dK) * shape / scale * (dK / scale) ** (shape - 1) * math.exp(-((dK / scale) ** shape))

    expected = quad(weighted, 0, 30, points=[threshold, law.knee], epsabs=0)[0]
    assert law.weibull_rate(scale, shape) == pytest.approx(expected, 1e-8)
