"""The methods, on limit states whose probability is known."""

import csv
import math
import tracemalloc

import numpy as np
import pytest
from scipy import stats

from tests.reliability.problems import PHI, PROBLEMS, drawn, standard
from xlfad import Refusal, XlfadWarning
from xlfad.reliability import OnlyABound, auto_method, beta_from_pf, failure_probability, pf_from_beta
from xlfad.reliability.sampling import SampledProbability

R_S = [("r", "normal", 4, 1), ("s", "normal", 2, 1)]
CHALLENGE = ["RP8", "RP22", "RP25", "RP33", "RP54", "RP75", "RP89", "RP107", "R-S"]


def solve(problem, method="auto", **options):
    problem = PROBLEMS[problem] if isinstance(problem, str) else problem
    return failure_probability(problem.limit_state, problem.rows, method, **options)


@pytest.fixture(scope="module")
def challenge(public_data):
    """TNO's reliability challenge: each problem's limit state, variables, Pf and, if listed, OpenTURNS's β."""

    def read(name):
        return list(csv.reader(public_data(f"reliability_{name}.csv").read_text().splitlines()))[1:]

    def limit_state(text):
        known = {"__builtins__": {}, "sqrt": np.sqrt, "min": np.minimum, "max": np.maximum}
        return lambda **x: eval(text.replace("^", "**"), known, x)

    rows = [(name, (key, family, float(mean), float(sd))) for name, key, family, mean, sd in read("variables")]
    problems = {
        name: (limit_state(g), [row for owner, row in rows if owner == name], float(pf), beta)
        for name, g, pf, beta in read("problems")
    }
    assert list(problems) == CHALLENGE
    return problems


@pytest.mark.parametrize("name", CHALLENGE)
def test_auto_gives_the_probabilities_of_the_reliability_challenge(challenge, name):
    g, rows, pf, _ = challenge[name]
    for seed in (1, 2, 3):
        assert failure_probability(g, rows, seed=seed).pf == pytest.approx(pf, rel=0.07)


@pytest.mark.parametrize("name", CHALLENGE)
def test_form_gives_the_index_of_openturns_or_says_why_it_is_doubtful(challenge, name):
    g, rows, pf, beta = challenge[name]
    result = failure_probability(g, rows, "form")
    if beta:
        assert result.beta == pytest.approx(float(beta), abs=1e-3)
    else:
        assert result.warnings
        assert result.pf > 0.7 * pf


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.short_run(*list(PROBLEMS)[::4])
def test_auto_is_not_fooled(name):
    problem = PROBLEMS[name]
    result = solve(problem, seed=list(PROBLEMS).index(name))
    assert result.pf == pytest.approx(problem.pf, rel=0.08)
    assert result.cov <= 0.05


def test_auto_and_its_error_estimate_hold_on_systems_drawn_at_random():
    errors = []
    for seed in range(7):
        problem = drawn(seed)
        result = solve(problem, seed=seed)
        assert result.pf == pytest.approx(problem.pf, rel=0.06), seed
        errors.append((result.pf / problem.pf - 1) / result.cov)
    assert 0.5 < math.sqrt(np.mean(np.square(errors))) < 1.5  # 1, for an honest estimate with no bias


@pytest.mark.parametrize(("name", "method"), [("two tails", "subset simulation"), ("sign only", "annealing")])
@pytest.mark.parametrize("fault", ["misses most failures", "does not converge"])
def test_auto_falls_back_on_a_chain_method_when_importance_sampling_goes_wrong(monkeypatch, name, method, fault):
    pf = PROBLEMS[name].pf

    def broken(space, *_):
        share, cov = (0.05, 0.01) if fault == "misses most failures" else (1, 0.5)
        return SampledProbability(share * pf, cov, 1000, np.ones((1, space.size)), "importance sampling")

    monkeypatch.setattr(auto_method, "_importance_sampling", broken)
    if method == "subset simulation":
        monkeypatch.setattr(auto_method, "_anneal", lambda *_: None)
    result = solve(name)
    assert result.method == method
    assert result.pf == pytest.approx(pf, rel=0.12)


@pytest.mark.parametrize("method", ["form", "sorm", "is"])
@pytest.mark.parametrize(
    "name",
    ["switching slopes", "cliff behind a slope", "island before a shore", "outside a circle", "staircase"],
)
def test_a_method_that_rests_on_design_points_refuses_sooner_than_be_too_low(name, method):
    try:
        assert solve(name, method).pf > 0.85 * PROBLEMS[name].pf
    except Refusal as refusal:
        assert "auto" in str(refusal)


def test_form_refuses_when_sampling_shows_that_its_design_points_leave_out_most_failures():
    with pytest.raises(Refusal, match="leave out most failures"):
        solve(standard(8, lambda x: 40 - (x**2).sum(axis=0), 0), "form")


def test_form_gives_the_design_point_and_importance_of_a_plane():
    result = failure_probability(lambda r, s: r - s, [("r", "normal", 30, 3), ("s", "normal", 10, 4)], "form")
    (point,) = result.design_points
    assert (result.beta, result.cov, result.warnings) == (pytest.approx(20 / 5), None, ())
    assert point.values == pytest.approx({"r": 30 - 4 * 0.6 * 3, "s": 10 + 4 * 0.8 * 4})
    assert result.importance == pytest.approx({"r": 0.36, "s": 0.64})
    assert "converged" in result.convergence


def test_form_finds_a_mode_that_the_slope_at_the_origin_hides_and_warns():
    with pytest.warns(XlfadWarning, match="more than one failure mode"):
        result = solve("switching slopes", "form")
    assert [point.beta for point in result.design_points] == pytest.approx([4, 5], abs=1e-4)


def test_form_is_exact_for_two_planes():
    problem = standard(2, lambda x: np.minimum(3 - x[0], 3.1 - 0.8 * x[0] - 0.6 * x[1]), 0)
    both = stats.multivariate_normal(cov=[[1, 0.8], [0.8, 1]]).cdf([-3, -3.1])
    assert solve(problem, "form").pf == pytest.approx(PHI(-3) + PHI(-3.1) - both, rel=1e-3)


@pytest.mark.parametrize("bend", [0.1, -0.05])
def test_sorm_is_breitungs_formula_on_a_paraboloid(bend):
    result = solve(standard(3, lambda x: 4 + bend * (x[1] ** 2 + x[2] ** 2) - x[0], 0), "sorm")
    assert result.pf == pytest.approx(PHI(-4) / (1 + 2 * bend * 4), rel=1e-3)


@pytest.mark.parametrize("method", ["auto", "form", "sorm", "mc", "is"])
def test_the_index_is_negative_when_the_medians_fail(method):
    assert failure_probability(lambda r, s: s - r, R_S, method).beta == pytest.approx(-math.sqrt(2), abs=0.04)


@pytest.mark.parametrize("method", ["auto", "mc"])
def test_certain_failure_has_a_finite_index(method):
    result = failure_probability(lambda r, s: 0 * r - 1, R_S, method)
    assert result.pf == 1
    assert -5 < result.beta < -3


def test_monte_carlo_takes_the_samples_asked_for_and_gives_the_binomial_error():
    result = failure_probability(lambda r, s: r - s, R_S, "mc", 50_000)
    pf = PHI(-math.sqrt(2))
    assert "50000 samples" in result.convergence
    assert result.cov == pytest.approx(math.sqrt((1 - pf) / pf / 50_000), rel=0.03)
    assert result.pf == pytest.approx(pf, rel=3 * result.cov)
    assert result.importance == pytest.approx({"r": 0.5, "s": 0.5}, abs=0.06)


def test_monte_carlo_needs_no_more_memory_for_more_samples():
    def peak(samples):
        def limit_state(r, s):
            held.append(tracemalloc.get_traced_memory()[0])
            return r - s

        held = []
        tracemalloc.start()
        try:
            failure_probability(limit_state, R_S, "mc", samples)
        finally:
            tracemalloc.stop()
        return max(held)

    assert peak(2_000_000) < 1.5 * peak(50_000)


@pytest.mark.parametrize("method", ["mc", "auto"])
def test_no_failures_gives_a_bound_in_words(method):
    with pytest.raises(OnlyABound, match=r"none of 30000 samples failed.*Pf is below 9\.99e-05") as caught:
        failure_probability(lambda r, s: 1 + r * r, R_S, method, 30_000)
    assert caught.value.bound == pytest.approx(1 - 0.05 ** (1 / 30_000))


def test_a_few_failures_give_only_a_bound_too():
    with pytest.raises(OnlyABound, match="only") as caught:
        solve("one variable", "mc", samples=200_000)
    assert caught.value.bound > PHI(-4)


def test_auto_refuses_when_its_samples_are_too_few_for_five_percent():
    with pytest.raises(Refusal, match="allow more samples"):
        solve("four hyperbolas", samples=300)


@pytest.mark.parametrize("method", ["auto", "form", "is"])
def test_the_same_inputs_give_the_same_number_whatever_else_draws_random_numbers(method):
    first = solve("four branches", method)
    np.random.seed(7)
    assert solve("four branches", method) == first
    assert method == "form" or solve("four branches", method, seed=2).pf != first.pf


def test_failures_that_are_not_numbers_are_reported():
    with pytest.warns(XlfadWarning, match="not a number, which count as failed"):
        solve("not a number beyond a limit")


@pytest.mark.parametrize(
    ("limit_state", "options", "words"),
    [
        (lambda r, s: r - s, {"method": "from"}, "method"),
        (lambda r, s: r - s, {"samples": 10}, "samples = 10"),
        (lambda r, s: r - s, {"samples": 1000.5}, "whole number"),
        (lambda r, s: r - s, {"seed": -1}, "seed = -1"),
        (lambda r, s: 1.0, {}, "one value for each sample"),
        (lambda r, s: r > s, {}, "the limit state"),
        (lambda r, s: r * np.nan, {}, "not a number where every variable is at its median"),
        (lambda r, s: 1 + 0 * r, {"method": "form"}, "did not converge"),
    ],
)
def test_a_wrong_call_is_refused(limit_state, options, words):
    with pytest.raises(Refusal, match=words):
        failure_probability(limit_state, R_S, **options)


def test_the_index_and_the_probability_convert_as_annex_h_prints_them():
    pfs, betas = np.array([0.23, 1e-3, 7e-5, 1e-5, 1e-7]), np.array([0.739, 3.09, 3.8, 4.27, 5.2])
    assert beta_from_pf(pfs) == pytest.approx(betas, abs=0.01)
    assert pf_from_beta(betas) == pytest.approx(pfs, rel=0.04)
    for impossible in (0, 1, -0.1):
        with pytest.raises(Refusal):
            beta_from_pf(impossible)
