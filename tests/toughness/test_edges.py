"""Defaults, the edges of ranges, and what the findings say. Each value is from the source or a closed form."""

import math

import pytest

from xlfad import Refusal, toughness


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (toughness.kmat_from_k0, (100, 1)),
        (toughness.kmat_from_k0, (100, 0)),
        (toughness.t0_from_charpy, (-20, 1)),
        (toughness.t0_from_charpy, (-20, 0.49)),
        (toughness.j_lower_limit, (500, 500, 1)),
    ],
)
def test_certainty_has_no_finite_quantile_and_a_confidence_below_half_is_no_bound(function, arguments):
    with pytest.raises(Refusal, match=r"(probability|confidence) = "):
        function(*arguments)


def test_the_defaults_of_the_charpy_route_are_5_percent_at_95_percent_confidence():
    T0 = -20 - 18 + 15 * 1.644854  # the normal distribution's table
    expected = 20 + (11 + 77 * math.exp(0.019 * (-30 - T0))) * (-math.log(0.95)) ** 0.25
    assert toughness.kmat_from_t27j(-30, -20, 100, 25) == pytest.approx(expected)


@pytest.mark.parametrize(("Cv", "warns"), [(27, False), (27.1, True)])
def test_the_lower_shelf_ends_at_27_joules(Cv, warns, warned):
    toughness.kmat_lower_shelf(Cv, 25)
    assert bool(warned) == warns


def test_the_reference_volume_is_one_cubic_millimetre():
    assert toughness.weibull_stress([2000], [1024], 10) == pytest.approx(4000)  # 1024^0.1 = 2


@pytest.mark.parametrize("m", [60, 200])
def test_the_energy_criterion_is_exact_at_a_high_m(m):
    # In simple tension with ν = 0, σeff is σ |cos θ|, and the mean of cos^m θ over a sphere is 1/(m + 1).
    found = toughness.weibull_stress([[2000, 0, 0]], 1, m, "energy", nu=0)
    assert found == pytest.approx(2000 * (m + 1) ** (-1 / m), rel=1e-13)


@pytest.mark.parametrize("thickness", [12.5, 24, 25, 26, 28, 30, 100])
def test_annex_a_at_each_thickness(thickness):
    def K(ctod):  # Formula A.2's relation between K and δ
        return math.sqrt(ctod * 400 * 205_000 / (500 * 0.91))

    assert K(toughness.ctod_at_25(0.1, thickness, 400)) - 20 == pytest.approx((K(0.1) - 20) * (thickness / 25) ** 0.25)


def test_beta_applies_from_the_small_scale_yielding_limit_itself():
    assert toughness.critical_ctod(0.02, 0.5, ssy_limit=0.02) == 0.04


@pytest.mark.parametrize(("panel", "length"), [("CSCP", 50), ("CTCP", 25)])
def test_table_1s_long_crack_is_above_its_length(panel, length, warned):
    level_2 = {"beta0": 0.1, "m": 20, "RY": 0.7, "t": 25, "depth": 5}
    toughness.beta_ratio(panel, length)
    toughness.beta_ratio(panel, length, **level_2)
    assert not warned
    toughness.beta_ratio(panel, length + 0.1)
    toughness.beta_ratio(panel, length + 0.1, **level_2)
    assert len(warned) == 2


def test_a_refusal_gives_the_extent_of_the_nomographs_readings():
    with pytest.raises(Refusal, match=r"m from 10 to 20 and RY from 0\.7 to 0\.9"):
        toughness.beta0_from_table([(10, 0.9, 0.2), (20, 0.7, 0.1)], 30, 0.8)


def test_k0_needs_exactly_one_temperature():
    with pytest.raises(Refusal, match=r"from -60\.5 to -60 °C"):
        toughness.sintap([100, 110, 120], [-60, -60, -60.5], parameter="K0")


def test_one_temperature_for_all_rows_does_not_make_a_blank_row_a_lost_result(warned):
    toughness.t0([100, None, 110, 120], -60)
    assert not warned


@pytest.mark.parametrize("lowest_is_brittle", [True, False])
@pytest.mark.parametrize("temperature", [None, -60])
def test_only_eq_6a_can_rest_on_a_censored_result(lowest_is_brittle, temperature):
    found = toughness.sintap([52, 55, *[200] * 8], temperature, brittle=[lowest_is_brittle, *[True] * 9])
    assert found.governing == 3
    assert ("censored" in found.finding) == (temperature is None and not lowest_is_brittle)


def test_t0_is_found_from_tests_over_the_widest_span_of_temperature():
    # A ductile result far above the transition says nothing, and the others are on K0 = 108 MPa√m at T0.
    found = toughness.t0([108, 108, 108, 200], [-150, -150, -150, 600], brittle=[1, 1, 1, 0], step=1)
    assert found == pytest.approx(-150, abs=1e-6)


def test_the_hardening_fit_includes_both_ends_of_its_window():
    stress, strain = [500, 550, 575, 590, 580], [0.02, 0.05, 0.075, 0.1, 0.12]
    assert toughness.fit_hardening(stress, strain, 400)[2:] == (0.1, 3)


def test_step_3_has_a_t0_from_just_above_the_lower_shelf():
    lowest = 20 + 11.5 / (3 / math.log(2)) ** 0.25  # Eq. 6b's K0 is then 31.5 MPa√m
    assert toughness.t0([lowest, 60, 70], -100, step=3) == pytest.approx(-100 - math.log(0.5 / 77) / 0.019)


@pytest.mark.parametrize(
    ("panel", "shortest", "longest"), [("ETCP-single", 2.5, 15), ("ESCP-single", 12, None), ("ETCP", 5, 30)]
)
def test_a_single_crack_has_half_of_clause_7s_range(panel, shortest, longest):
    level_2 = {"beta0": 0.1, "m": 20, "RY": 0.9, "t": 25, "depth": 3}
    for inside, outside in [(shortest, shortest - 0.01), *([(longest, longest + 0.01)] if longest else [])]:
        assert toughness.beta_ratio(panel, inside, **level_2) > 0
        with pytest.raises(Refusal, match="the limit of ISO 27306"):
            toughness.beta_ratio(panel, outside, **level_2)


def test_level_1_holds_for_any_shorter_crack(warned):
    assert toughness.beta_ratio("CTCP", 0.1) == 0.5
    assert "the shortest crack" in warned[0]


def test_a_strain_above_1_is_a_percentage():
    with pytest.raises(Refusal, match="not a percentage"):
        toughness.true_curve(400, 1.5)
