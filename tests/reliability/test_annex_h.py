"""The cell functions of FITNET Annex H, against its tables, closed forms and simulation."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import integrate, stats

import xlfad
from tests.flaws import GEOMETRY, case
from tests.reliability.problems import PHI
from xlfad.cells.calling import call
from xlfad.cells.values import REFUSED
from xlfad.reliability import failure_probability

TARGETS = (0.23, 1e-3, 7e-5, 1e-5, 1e-7)
INDICES = (0.739, 3.09, 3.8, 4.27, 5.2)
TABLE_H4 = """
    stress    0.1  1.05 1.2  1.25 1.3 1.4
    stress    0.2  1.1  1.25 1.35 1.4 1.55
    stress    0.3  1.12 1.4  1.5  1.6 1.8
    size      0.1  1.0  1.4  1.5  1.7 2.1
    size      0.2  1.05 1.45 1.55 1.8 2.2
    size      0.3  1.08 1.5  1.65 1.9 2.3
    size      0.5  1.15 1.7  1.85 2.1 2.5
    toughness 0.1  1    1.3  1.5  1.7 2.0
    toughness 0.2  1    1.8  2.6  3.2 5.5
    toughness 0.3  1    2.85 NP   NP  NP
    yield     0.1  1    1.05 1.1  1.2 1.5
"""


def value(name, *arguments):
    outcome = call(name, arguments)
    assert outcome.reason is None
    return outcome.value


def factored(inputs, quantity, pf=1e-3):
    """With the factors 1.4 on stress, 1.25 on secondary stress, 1.45 on size, 1.3 on toughness and 1.05 on yield."""
    return call("FAD_FACTORED", [[list(pair) for pair in inputs.items()], pf, 0.3, 0.2, 0.1, quantity]).value


def test_table_h3():
    found = [value("FAD_TARGET_PF", word, redundant) for word in ("moderate", "severe") for redundant in (True, False)]
    assert found == [0.23, 1e-3, 1e-3, 7e-5]


@pytest.mark.parametrize("row", TABLE_H4.strip().splitlines())
def test_table_h4_by_its_probabilities_and_by_its_indices(row):
    variable, cov, *printed = row.split()
    for targets in (TARGETS, [float(PHI(-beta)) for beta in INDICES]):
        found = [call("FAD_PARTIAL_FACTOR", [variable, pf, float(cov)]).value for pf in targets]
        assert found == [REFUSED if factor == "NP" else float(factor) for factor in printed]


def test_between_rows_and_columns_the_more_onerous_factor_is_taken():
    assert value("FAD_PARTIAL_FACTOR", "size", 9e-4, 0.21) == 1.65


def test_the_factored_assessment_is_that_of_the_design_values():
    design = case(a=5 * 1.45, c=15 * 1.45, Pm=140, Pb=70, Qm=125, Qb=-40, sy=355 / 1.05, su=510 / 1.05, Kmat=100 / 1.3)
    for quantity in ("Lr", "Kr", "FAL", "reserve_factor"):
        found = factored(case(Pm=100, Pb=50, Qm=100, Qb=-40), quantity)
        assert found == pytest.approx(xlfad.assess(**design)[quantity])


def test_factoring_the_strength_lowers_neither_the_residual_stress_nor_the_toughness_of_a_ctod():
    inputs = case(residual="heat-treated", Kmat=None, ctod=0.1)
    assert factored(inputs, "Qm") == pytest.approx(1.25 * 0.2 * 355)
    assert factored(inputs, "Kmat") == pytest.approx(value("FAD_KMAT_CTOD", 0.1, 355, 510, 207_000) / 1.3)


def test_as_welded_stress_is_factored_unrelaxed_because_the_load_path_starts_there():
    inputs = case("edge", residual="as-welded", Pm=288, Kmat=147)
    assert factored(inputs, "Qm", 0.23) == pytest.approx(1.1 * 355)
    assert factored(inputs, "reserve_factor", 0.23) < xlfad.assess(**inputs).reserve_factor


def test_a_factored_embedded_flaw_grows_about_its_centre():
    assert factored(case("embedded"), "p") == pytest.approx(3 + 3 - 3 * 1.45)


@given(
    st.sampled_from(list(GEOMETRY)),
    st.sampled_from([{}, {"residual": "as-welded"}, {"Qm": 150, "Qb": -80}, {"Pb": 40}, {"constraint": "wallin"}]),
    st.floats(20, 300),
    st.floats(30, 200),
    st.booleans(),
    st.sampled_from(TARGETS[:3]),
)
def test_factors_never_raise_the_reserve(flaw, options, Pm, Kmat, plateau, pf):
    inputs = case(flaw, Pm=Pm, Kmat=Kmat, plateau=plateau, **options)
    reserve = factored(inputs, "reserve_factor", pf)
    assume(reserve is not REFUSED)
    assert reserve <= xlfad.assess(**inputs).reserve_factor


def test_the_prediction_factor_is_eq_h12_from_tables():
    # n = 10 at 75 %: t = 1.230, and the small chi-square quantile is 4.507.
    k = 1.230 / math.sqrt(10) + 1.645 * math.sqrt(9 / 4.507)
    assert value("FAD_LIMIT_FACTOR", 10, 0.95, 0.75) == pytest.approx(k, abs=1e-3)


@pytest.mark.parametrize("n", [3, 10, 40])
def test_a_tolerance_limit_has_its_confidence_in_simulation_and_a_prediction_limit_more(n):
    samples = np.random.default_rng(n).standard_normal((20_000, n))

    def confidence(limit):
        k = value("FAD_LIMIT_FACTOR", n, 0.95, 0.75, limit)
        return np.mean(samples.mean(axis=1) - k * samples.std(axis=1, ddof=1) < -1.6449)

    assert confidence("tolerance") == pytest.approx(0.75, abs=0.01)
    assert confidence("prediction") > 0.8


def test_the_intervals_are_scipys_and_skip_blanks():
    results = [412, 398, 431, 405, 420, 389]
    cells, sd = [[*results[:3], None, *results[3:]]], np.std(results, ddof=1)

    def ends(statistic):
        return [value("FAD_CONFIDENCE", cells, statistic, side, 0.9) for side in ("lower", "upper")]

    assert ends("mean") == pytest.approx(stats.t.interval(0.9, 5, np.mean(results), stats.sem(results)))
    assert ends("sd") == pytest.approx(sd * np.sqrt(5 / stats.chi2.ppf([0.95, 0.05], 5)))


def test_the_sn_fit_is_scipys_regression_of_life_on_stress():
    ranges, cycles = [80, 80, 120, 120, 200, 200], [5.1e6, 2.9e6, 1.6e6, 0.8e6, 3.1e5, 1.9e5]
    x, y = np.log10(ranges), np.log10(cycles)
    line = stats.linregress(x, y)
    sd = line.stderr * math.sqrt(np.sum((x - x.mean()) ** 2))
    k = stats.t.ppf(0.875, 4) / math.sqrt(6) + stats.norm.ppf(0.95) * math.sqrt(4 / stats.chi2.ppf(0.125, 4))
    found = [value("FAD_SN_FIT", [ranges], [cycles], name) for name in ("m", "log_C", "sd_log_C", "log_C_design")]
    assert found == pytest.approx([-line.slope, line.intercept, sd, line.intercept - k * sd])
    assert value("FAD_SN_FIT", [ranges], [cycles], "sd_log_C", 3) == pytest.approx(np.std(y + 3 * x, ddof=1))


@pytest.mark.parametrize(("shape", "m"), [(0.8, 3), (1.3, 5)])
def test_the_life_is_miners_sum_over_the_spectrum(shape, m):
    spectrum = stats.weibull_min(shape, scale=150 / stats.weibull_min(shape).isf(1e-6))
    a_cycle = integrate.quad(lambda stress: spectrum.pdf(stress) * stress**m, 0, 2000)[0] / 1e13
    years = 0.5 / (a_cycle * 0.2 * 86_400 * 365.25)
    assert value("FAD_SN_LIFE", 150, 1e-6, shape, m, 1e13, 0.2, 0.5) == pytest.approx(years, rel=1e-6)


def fatigue_index(life, service, m, cov_stress, cov_C, cov_miner, cov_service=0):
    """By a search for the design point, and not by the closed form."""
    covs = {"stress": cov_stress, "C": cov_C, "miner": cov_miner, "time": cov_service}
    rows = [(key, "lognormal", 1, cov) for key, cov in covs.items()]
    return failure_probability(
        lambda stress, C, miner, time: life * C * miner / stress**m - service * time, rows, "form"
    ).beta


def test_the_hasofer_lind_index_is_the_distance_to_the_limit_state():
    found = value("FAD_SN_BETA", 200, 25, 3, 0.25, 0.438, 0.3, "hasofer-lind", 0.1)
    assert found == pytest.approx(fatigue_index(200, 25, 3, 0.25, 0.438, 0.3, 0.1), abs=1e-4)


def test_the_cornell_index_is_eq_h22_with_eq_h15():
    spread = 100 * math.sqrt(1.09 * 1.16 - 1)
    assert value("FAD_SN_BETA", 100, 20, 3, 0, 0.3, 0.4, "cornell", 0.5) == pytest.approx(80 / math.hypot(spread, 10))


@given(st.floats(0.2, 1.5), st.floats(1e-6, 0.5), st.floats(0, 300))
def test_an_inspection_is_due_when_failure_since_the_last_reaches_the_limit(sd_ln, pf_max, survived):
    life = stats.lognorm(sd_ln, scale=100)
    due = value("FAD_INSPECTION_DUE", 100, sd_ln, pf_max, survived)
    assert 1 - life.sf(due) / life.sf(survived) == pytest.approx(pf_max, rel=1e-6)
    assert PHI(-value("FAD_BETA_AT_TIME", due, 100, sd_ln)) == pytest.approx(life.cdf(due))


def test_the_adjusted_life_gives_the_share_found_or_its_bound():
    for failed, confidence, share in ((3, None, 3 / 200), (0, 0.9, 1 - 0.1 ** (1 / 200))):
        median = value("FAD_ADJUSTED_LIFE", 12, failed, 200, 0.8, confidence)
        assert stats.lognorm(0.8, scale=median).cdf(12) == pytest.approx(share)


SITUATIONS = [[3, 0.15, 0.4, 0.3, 2], [3, 0.35, 0.4, 0.3, 1], [5, 0.2, 0.5, 0.3, 1]]


def indices(stress, SN, miner):
    return np.array([fatigue_index(stress**m * SN * miner, 1, m, *covs) for m, *covs, _ in SITUATIONS])


def test_calibrated_factors_give_their_indices_and_no_others_nearby_are_better():
    outcome = call("FAD_CALIBRATE", [SITUATIONS, 3])
    numbers = np.array([number for _, number in outcome.value])
    assert numbers[3:] == pytest.approx(indices(*numbers[:3]), abs=1e-4)
    assert "not within 5 %" in outcome.warnings[0]

    def misfit(factors):
        return np.average((indices(*factors) - 3) ** 2, weights=[2, 1, 1])

    assert misfit(numbers[:3]) < min(misfit(numbers[:3] * (1 + step)) for step in 0.02 * np.r_[np.eye(3), -np.eye(3)])


def test_calibration_keeps_the_least_index_and_the_range_of_the_factors():
    numbers = [number for _, number in value("FAD_CALIBRATE", SITUATIONS, 3, None, 2.8, 1.2, 2.5)]
    assert indices(*numbers[:3]).min() == pytest.approx(2.8, abs=1e-4)
    assert all(1.2 - 1e-9 <= factor <= 2.5 + 1e-9 for factor in numbers[:3])


def test_creep_probabilities_are_those_of_a_simulation():
    scatter = np.exp(0.6 * np.random.default_rng(1).standard_normal(400_000))
    ruptured = 2e4 / (1e5 * scatter) + 5e3 / (3e4 * scatter) >= 1
    assert value("FAD_CREEP_RUPTURE", [[2e4, 5e3]], [[1e5, 3e4]], 0.6) == pytest.approx(ruptured.mean(), rel=0.03)
    size = 4 + 3 * scatter * (1e-5**0.85 * 4000 + 4e-5**0.85 * 1000)
    growth = value("FAD_CREEP_EXTENSION", 3, 0.85, [[1e-5, 4e-5]], [[4000, 1000]])
    assert value("FAD_CREEP_CRACK", 4, 7, growth, 0.6) == pytest.approx(np.mean(size > 7), rel=0.03)
    assert value("FAD_CREEP_CRACK", 8, 7, growth, 0.6) == 1


@pytest.mark.parametrize(
    ("name", "arguments", "words"),
    [
        ("FAD_PARTIAL_FACTOR", ["toughness", 7e-5, 0.25], "NP in Table H.4"),
        ("FAD_PARTIAL_FACTOR", ["stress", 1e-3, 0.31], "above 0.3"),
        ("FAD_PARTIAL_FACTOR", ["stress", 1e-8, 0.1], "below 1e-07"),
        ("FAD_PARTIAL_FACTOR", ["stress", 3.8, 0.1], "a probability is a fraction"),
        (
            "FAD_FACTORED",
            [[list(pair) for pair in case(a=15).items()], 1e-7, 0.1, 0.1, 0.1],
            "with the partial factors",
        ),
        ("FAD_LOWER_LIMIT", [[[5]]], "at least 2 results"),
        ("FAD_LOWER_LIMIT", [[[5, 6]], 95], "a probability is a fraction"),
        ("FAD_SN_FIT", [[[100, 100, 100]], [[1e5, 2e5, 3e5]], "m"], "2 or more stress ranges"),
        ("FAD_SN_FIT", [[[100, 200, 300]], [[1e5, 2e5, 3e5]], "m"], "must be above 0"),
        ("FAD_SN_LIFE", [100, 1e-5, 1, 3, 12.2, 1], "give C, not log C"),
        ("FAD_SN_BETA", [100, 20, 3, 0, 0, 0], "no safety index"),
        ("FAD_ADJUSTED_LIFE", [10, 0, 50, 0.8], "give a confidence"),
        ("FAD_ADJUSTED_LIFE", [10, 50, 50, 0.8], "must be below"),
        ("FAD_CALIBRATE", [SITUATIONS, 3, None, 2.8, 1, 1.1], "even with every factor"),
        ("FAD_CALIBRATE", [[[3, 0.2, 0.4, 0.3, 1], [3, 0.2, 0.4, 0.3, None]], 3], "weight"),
        ("FAD_CREEP_RUPTURE", [[[100, 200]], [[1e4, None]], 0.5], "blank in only one"),
        ("FAD_CREEP_RUPTURE", [[[100, 200]], [[1e4]], 0.5], "equal length"),
    ],
)
def test_what_the_annex_does_not_cover_is_refused(name, arguments, words):
    outcome = call(name, arguments)
    assert outcome.value is REFUSED
    assert words in outcome.reason
