"""Distributions against scipy.stats and closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

from xlfad import Refusal
from xlfad.reliability import Variable, failure_probability
from xlfad.reliability.variables import FAMILIES, Joint, read_variables

U = np.array([-7, -4, -1, 0, 0.5, 2, 4, 7.0])
NODES, WEIGHTS = np.polynomial.hermite_e.hermegauss(120)
WEIGHTS /= WEIGHTS.sum()


def quantiles(law, u=U):
    if law.dist.name == "lognorm":  # in closed form, because scipy 1.11 loses digits in this upper tail
        lowest = law.support()[0]
        return lowest + (law.median() - lowest) * np.exp(law.args[0] * u)
    return np.where(u < 0, law.ppf(special.ndtr(u)), law.isf(special.ndtr(-u)))


@pytest.mark.parametrize(
    ("name", "law", "shift"),
    [
        ("normal", stats.norm(5, 2), None),
        ("lognormal", stats.lognorm(0.5, scale=100), None),
        ("lognormal", stats.lognorm(0.35, 325, 65), 325),
        ("weibull", stats.weibull_min(4, scale=80), None),
        ("weibull", stats.weibull_min(0.7, 9.25, 1.2), 9.25),
        ("gumbel", stats.gumbel_r(191, 1 / 0.064), None),
        ("exponential", stats.expon(0, 2), None),
        ("exponential", stats.expon(1, 2), None),
        ("exponential", stats.expon(1, 2), 1),
        ("uniform", stats.uniform(3, 4), None),
    ],
)
def test_quantiles_are_scipys_far_into_both_tails(name, law, shift):
    transform = Variable("x", name, law.mean(), law.std(), shift).transform()
    assert transform(U) == pytest.approx(quantiles(law), rel=1e-8, abs=1e-12)


@given(st.sampled_from(list(FAMILIES)), st.floats(0.1, 1000), st.floats(0.01, 1))
def test_the_mean_and_sd_are_those_asked_for(name, mean, cov):
    x = Variable("x", name, mean, cov * mean).transform()(NODES)
    assert WEIGHTS @ x == pytest.approx(mean, rel=1e-6)
    assert math.sqrt(WEIGHTS @ (x - mean) ** 2) == pytest.approx(cov * mean, rel=1e-5)


def test_the_master_curve_is_a_weibull_of_shape_4_from_20_with_scale_k0():
    transform = Variable("Kmat", "master-curve", 108).transform()
    assert transform(U) == pytest.approx(quantiles(stats.weibull_min(4, 20, 88)), rel=1e-8)


@pytest.mark.parametrize(("lower", "upper"), [(-1, None), (None, 0.5), (-0.5, 2), (5, None), (-5.5, -5)])
def test_truncation_is_scipys(lower, upper):
    law = stats.truncnorm(-np.inf if lower is None else lower, np.inf if upper is None else upper)
    transform = Variable("x", "normal", 0, 1, lower=lower, upper=upper).transform()
    assert transform(U[1:-1]) == pytest.approx(quantiles(law, U[1:-1]), abs=1e-7)


def test_missed_exponential_flaws_are_exponential_with_the_rates_added():
    transform = Variable("a", "exponential", 2, inspection="missed", pod_scale=3).transform()
    assert transform(U[1:]) == pytest.approx(quantiles(stats.expon(0, 1 / (1 / 2 + 1 / 3)), U[1:]), rel=1e-4)


def test_detected_flaws_of_a_sharp_inspection_are_those_above_its_threshold():
    row = Variable("a", "exponential", 2, inspection="detected", pod_scale=1e-6, pod_threshold=3)
    assert row.transform()(U) == pytest.approx(quantiles(stats.expon(3, 2)), rel=2e-3)  # a cell of its grid


def test_correlation_is_that_of_the_variables_themselves():
    rows = [("x", "lognormal", 1, 0.8), ("y", "gumbel", 5, 1), ("z", "weibull", 3, 1, None, 2)]
    joint = Joint(read_variables(rows), [("x", "y", 0.6), ("z", "y", -0.4)])
    values = joint.values(np.random.default_rng(1).standard_normal((400_000, 3)))
    expected = [[1, 0.6, 0], [0.6, 1, -0.4], [0, -0.4, 1]]
    assert np.corrcoef(list(values.values())) == pytest.approx(np.array(expected), abs=0.006)


def test_the_index_of_correlated_lognormals_is_the_closed_form():
    s_r, s_s, shared = math.log(1 + 0.2**2), math.log(1 + 0.5**2), math.log(1 - 0.5 * 0.2 * 0.5)
    beta = (math.log(10 / 1) - s_r / 2 + s_s / 2) / math.sqrt(s_r + s_s - 2 * shared)
    rows = [("r", "lognormal", 10, 2), ("s", "lognormal", 1, 0.5)]
    result = failure_probability(lambda r, s: r - s, rows, "form", correlation=[("r", "s", -0.5)])
    assert result.beta == pytest.approx(beta, abs=1e-5)


def test_a_variable_with_no_scatter_is_a_constant():
    result = failure_probability(lambda r, s: r - s, [("r", "lognormal", 5, 0), ("s", "normal", 2, 1)], "form")
    assert (result.beta, result.importance) == (pytest.approx(3), {"s": 1})


X, Y, Z = (("x", "normal", 0, 1), ("y", "lognormal", 1, 2), ("z", "normal", 0, 1))


@pytest.mark.parametrize(
    ("rows", "correlation", "words"),
    [
        ([], [], "no random variable"),
        ([X, X], [], "x appears twice"),
        ([("x", "gauss", 0, 1)], [], "distribution of x"),
        ([("x", "normal", 0)], [], "sd is blank"),
        ([("x", "normal", None, 1)], [], "mean of x"),
        ([("x", "normal", math.nan, 1)], [], "mean of x"),
        ([("x", "normal", 0, -1)], [], "sd of x = -1"),
        ([("x", "normal", 5, 1, 2)], [], "has no shift"),
        ([("x", "lognormal", 5, 1, 6)], [], "must be above 6"),
        ([("x", "weibull", -5, 1)], [], "must be above 0"),
        ([("x", "exponential", 5, 1, 0)], [], "mean less its shift"),
        ([("x", "master-curve", 100, 20)], [], "fixes its own scatter"),
        ([("x", "master-curve", 15)], [], "above 20"),
        ([(*X, None, 2, 1)], [], "must be below upper"),
        ([(*X, None, 10)], [], "leave less than"),
        ([(*Y, None, None, None, "missed")], [], "needs pod_scale"),
        ([(*Y, None, None, None, None, 2)], [], "inspection is not"),
        ([X, Y], [("x", "w", 0.5)], "not random"),
        ([X, Y], [("x", "x", 0.5)], "with itself"),
        ([X, Y], [("x", "y", 0.5), ("y", "x", 0.4)], "given twice"),
        ([X, Y], [("x", "y", 0.9)], r"outside -0\.634 to 0\.634"),  # √(ln 5)/2
        ([X, Y, Z], [("x", "y", 0.6), ("y", "z", 0.6), ("x", "z", -0.9)], "contradict"),
    ],
)
def test_an_impossible_table_is_refused(rows, correlation, words):
    with pytest.raises(Refusal, match=words):
        failure_probability(lambda **x: 3 - x["x"], rows, correlation=correlation)
