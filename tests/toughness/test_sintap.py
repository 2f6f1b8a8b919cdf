"""SINTAP's three steps, against closed forms, scipy's likelihood, the Euro data and samples of a known steel."""

import csv
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from xlfad import Refusal, toughness


def scale(T, T0):
    return 11 + 77 * np.exp(0.019 * (np.asarray(T) - T0))


def drawn(rng, T, T0, B=25):
    """Cleavage results of a steel that follows the Master Curve."""
    return 20 + scale(T, T0) * (25 / B) ** 0.25 * rng.weibull(4, len(T))


def likeliest_t0(K, T, brittle):
    """The peak of scipy's censored likelihood, which does not use Eq. 5b."""

    def unlikelihood(T0):
        spread = {"c": 4, "loc": 20, "scale": scale(T, T0)}
        return -np.where(brittle, stats.weibull_min.logpdf(K, **spread), stats.weibull_min.logsf(K, **spread)).sum()

    return optimize.minimize_scalar(unlikelihood, bounds=(-200, 100), options={"xatol": 1e-7}).x


def test_step_1_at_one_temperature_is_eq_5a():
    assert toughness.k0([60, 100, 140], step=1) == pytest.approx(20 + ((40**4 + 80**4 + 120**4) / 3) ** 0.25)
    censored = toughness.k0([60, 100, 140], brittle=[True, True, False], step=1)
    assert censored == pytest.approx(20 + ((40**4 + 80**4 + 120**4) / 2) ** 0.25)


def test_the_capacity_censors_before_the_size_adjustment():
    # 400 mm doubles K − 20. The result of 100 is on its limit and stays; 140 is cut to it.
    found = toughness.sintap([60, 100, 140], thickness=400, limit=100)
    assert (found.N, found.r) == (3, 2)
    assert found.step1 == pytest.approx(20 + 2 * ((40**4 + 2 * 80**4) / 2) ** 0.25)


@pytest.mark.parametrize("seed", range(4))
def test_steps_1_and_2_for_t0_follow_scipys_likelihood(seed):
    rng = np.random.default_rng(seed)
    T = rng.choice([-100.0, -70, -40], 16)
    K = drawn(rng, T, rng.choice([-80, -30], 16))
    brittle = rng.random(16) < 0.85
    T0 = likeliest_t0(K, T, brittle)
    assert toughness.t0(K, T, brittle=brittle, step=1) == pytest.approx(T0, abs=1e-4)
    first = T0
    while True:  # section 5.3.2
        median = 30 + 70 * np.exp(0.019 * (T - T0))
        following = likeliest_t0(np.minimum(K, median), T, brittle & (median >= K))
        if following < T0 + 1e-5:
            break
        T0 = following
    assert toughness.t0(K, T, brittle=brittle, step=2) == pytest.approx(T0, abs=1e-3)
    assert first < T0


def test_step_2_reaches_its_fixed_point():
    # With x = K0 − 20 and the two high results censored at 0.91 x: 3 x⁴ = 40⁴ + 42⁴ + 44⁴ + 2 (0.91 x)⁴.
    x = ((40**4 + 42**4 + 44**4) / (3 - 2 * 0.91**4)) ** 0.25
    found = toughness.sintap([60, 62, 64, 200, 220])
    assert (found.governing, found.inhomogeneous) == (2, True)
    assert found.step2 == pytest.approx(20 + x)
    assert found.final == pytest.approx(20 + x / (1 + 0.25 / math.sqrt(5)))  # Eq. 11


def test_step_3_is_eqs_6a_and_6b():
    bias = (4 / math.log(2)) ** 0.25
    assert toughness.k0([150, 70, 160, 170], step=3) == pytest.approx(20 + 50 * bias)
    # The warm result governs, though it is not the lowest; the ductile one is left out, but counts in N.
    found = toughness.t0([60, 80, 200, 55], [-100, -20, -20, 0], brittle=[True, True, True, False], step=3)
    assert found == pytest.approx(-20 - math.log((60 * bias - 11) / 77) / 0.019)


@pytest.mark.parametrize("temperature", [None, -40])
def test_step_3_governs_just_beyond_its_criterion(temperature):
    def excess(lowest):
        found = toughness.sintap([lowest, *[150] * 7], temperature)
        return 0.9 * found.step2 - found.step3 if temperature is None else found.step3 - found.step2 - 8

    edge = optimize.brentq(excess, 50, 120)
    below, above = (toughness.sintap([lowest, *[150] * 7], temperature) for lowest in (edge - 0.01, edge + 0.01))
    assert (below.governing, below.inhomogeneous, below.chosen) == (3, True, below.step3)
    assert (above.governing, above.inhomogeneous, above.chosen) == (1, False, above.step1)


@pytest.mark.parametrize(
    ("count", "probability", "level", "governing"),
    [(9, 0.5, 1, 3), (10, None, 2, 3), (10, 0.19, 2, 3), (10, 0.2, 2, 1)],
)
def test_section_3_1s_levels(count, probability, level, governing, warned):
    found = toughness.sintap([50, *[150] * (count - 1)], probability=probability)
    assert (found.level, found.governing, found.inhomogeneous) == (level, governing, True)
    assert found.finding in warned


def test_the_margin_counts_brittle_results_only():
    data = {"values": [100, 105, 110, 115, 120], "brittle": [True] * 4 + [False]}
    at_one, at_several = toughness.sintap(**data), toughness.sintap(temperatures=-50, **data)
    assert toughness.k0(**data) == pytest.approx(20 + (at_one.chosen - 20) / 1.125)  # Eq. 11, r = 4
    assert toughness.t0(temperatures=-50, **data) == pytest.approx(at_several.chosen + 7)  # Eq. 12


def test_the_lowest_ductile_result_as_brittle_is_step_3(warned):
    found = toughness.sintap([220, 180, 200], brittle=False, lowest_as_brittle=True)
    assert (found.step1, found.governing, found.r) == (None, 3, 1)
    assert found.final == pytest.approx(20 + 160 * (3 / math.log(2)) ** 0.25 / 1.25)  # Eqs. 6a and 11
    assert "homogeneous material only" in warned[0]


def most_likely_t0(K, T, B, limit):
    """The maximum of the three-parameter Weibull likelihood, written out, among values 0.1 °C apart."""
    T0 = np.arange(-120, -60, 0.1)[:, None]
    scale = 11 + 77 * np.exp(0.019 * (T - T0))
    excess = (np.minimum(K, limit) - 20) * (B / 25) ** 0.25
    return T0[np.argmax(np.sum(-4 * np.less(K, limit) * np.log(scale) - (excess / scale) ** 4, axis=1)), 0]


def test_the_euro_data_give_the_most_likely_t0(public_data):
    with public_data("euro_toughness.csv").open() as file:
        rows = [(row["KJ_MPa_sqrt_m"], row["T_degC"], row["B_mm"]) for row in csv.DictReader(file)]
    K, T, B = np.array(rows, dtype=float).T
    limit = toughness.k_limit(B, 421.18 + 63.9 * np.exp(-T / 91))
    assert toughness.t0(K, T, B, step=1, limit=limit) == pytest.approx(most_likely_t0(K, T, B, limit), abs=0.1)
    some = (B == 25) & (T == -91)
    assert toughness.t0(K[some], -91, step=1, limit=limit[some]) == pytest.approx(
        most_likely_t0(K[some], -91, 25, limit[some]), abs=0.1
    )
    assert most_likely_t0(K, T, B, limit) == pytest.approx(-91.9)  # as docs/sources.md says


@pytest.mark.parametrize("T0", [-110, -60, 10])
def test_a_known_t0_is_recovered_from_censored_specimens_of_three_sizes(T0):
    rng = np.random.default_rng(1)
    T, B = T0 + rng.uniform(-40, 40, 2000), rng.choice([10, 25, 100], 2000)
    found = toughness.sintap(drawn(rng, T, T0, B), T, B, limit=toughness.k_limit(B, 400))
    assert found.r < 1900
    assert found.step1 == pytest.approx(T0, abs=1.2)  # three standard errors of 18 °C/√r
    assert found.step2 == pytest.approx(T0, abs=2)


def test_the_margin_gives_section_5_5_1s_confidence_of_85_percent():
    rng, T = np.random.default_rng(2), np.repeat([-80.0, -60, -40], 2)
    assert np.mean([toughness.t0(drawn(rng, T, -60), T) > -60 for _ in range(200)]) >= 0.85


@pytest.mark.parametrize("several", [False, True])
def test_a_planted_brittle_zone_is_found_and_a_sound_steel_mostly_passes(several):
    rng = np.random.default_rng(3)
    T = np.repeat([-70.0, -50, -30] if several else [-50.0] * 3, 7)
    zone = np.where(np.arange(21) % 4 == 0, 20, -60)  # six specimens in a zone that is 80 °C more brittle

    def share_found(T0):
        return np.mean([toughness.sintap(drawn(rng, T, T0), T if several else None).inhomogeneous for _ in range(50)])

    assert share_found(zone) >= 0.95
    assert share_found(-60) <= 0.4


ROWS = st.lists(
    st.tuples(st.floats(45, 400), st.sampled_from([-80, -40, 0]), st.sampled_from([12.5, 25, 50]), st.booleans()),
    min_size=2,
    max_size=12,
).map(lambda rows: [(90.0, -40, 25, True), *rows])


@given(ROWS, st.randoms(), st.booleans())
def test_row_order_and_blank_rows_never_matter(rows, random, several):
    def estimate(table):
        K, T, B, brittle = zip(*table, strict=True)
        return toughness.sintap(K, T if several else None, B, brittle, limit=300)

    mixed = [*rows, (None,) * 4, (None,) * 4]
    random.shuffle(mixed)
    assert estimate(mixed) == estimate(rows)


@given(ROWS)
def test_the_final_estimate_is_always_more_brittle_than_step_1(rows):
    K, T, B, brittle = zip(*rows, strict=True)
    assert 20 < toughness.k0(K, B, brittle) < toughness.k0(K, B, brittle, step=1)
    assert toughness.t0(K, T, B, brittle) > toughness.t0(K, T, B, brittle, step=1)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"temperatures": [-40, -40]}, "values has 3 rows and temperatures has 2"),
        ({"thickness": [25, 25]}, "equal length"),
        ({"temperatures": [-40, None, -40]}, r"temperatures is blank beside values = 100 \(value 2 of 3\)"),
        ({"thickness": [25, None, 25]}, "thickness is blank"),
        ({"brittle": [True, None, True]}, "brittle is blank"),
        ({"limit": [300, None, 300]}, "limit is blank"),
        ({"values": [90, None, 110]}, "2 results, and at least 3"),
        ({"values": [90, math.nan, 110]}, "not a finite number"),
        ({"values": [90, "100", 110]}, "not a number"),
        ({"values": [90, 20, 110]}, "not above 20"),
        ({"values": [90, 3200, 110]}, "N/mm"),
        ({"values": [[90, 95], [100, 110]]}, "one row or column"),
        ({"values": [22, 23, 24]}, "no T0 fits"),
        ({"values": [21, 100, 110]}, "step 3 has no T0"),
        ({"brittle": False}, "none of the 3 results is brittle"),
        ({"brittle": "ductile"}, "not TRUE or FALSE"),
        ({"limit": 80}, "none of the 3 results is brittle"),
        ({"limit": 15}, "not above 20"),
        ({"temperatures": [-40, -40, 0], "parameter": "K0"}, "K0 needs tests at one temperature"),
        ({"temperatures": None, "parameter": "T0"}, "T0 needs the temperature"),
    ],
)
def test_bad_data_are_refused(changes, words):
    with pytest.raises(Refusal, match=words):
        toughness.sintap(**{"values": [90, 100, 110], "temperatures": -40, **changes})


@pytest.mark.parametrize("step", [0, 4, 1.5, True, "1"])
def test_there_are_three_steps(step):
    with pytest.raises(Refusal, match="not 1, 2 or 3"):
        toughness.k0([90, 100, 110], step=step)


def test_a_lost_result_and_the_lower_shelf_are_warned_of(warned):
    toughness.t0([45, None, 55, 60], [-120, -120, -120, -120])
    assert "no result is skipped" in warned[0]
    assert "(1 of 3) are near the lower shelf" in warned[1]
