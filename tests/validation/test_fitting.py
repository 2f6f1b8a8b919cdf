"""The statistics, against closed forms and against scipy."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from xlfad import Refusal, XlfadWarning, assess
from xlfad.cells import REFUSED, call
from xlfad.validation import Study, fit, polar_angle, probability_inside, radial_distance, safety_factor, share_inside

DISTRIBUTIONS = pytest.mark.parametrize("distribution", ["normal", "lognormal"])
MODEL_2 = ("mean_L", "mean_K", "sd_L", "sd_K")


def by_scipy(distribution, mean, sd):
    if distribution == "normal":
        return stats.norm(mean, sd)
    ratio = 1 + (sd / mean) ** 2
    return stats.lognorm(np.sqrt(np.log(ratio)), scale=mean / np.sqrt(ratio))


def sample(distribution, count, seed=1, truth=(1.05, 1.6, 0.1, 0.25)):
    generator = np.random.default_rng(seed)
    angle = generator.uniform(0, 90, count)
    mean, sd = np.interp(angle, [0, 90], truth[:2]), np.interp(angle, [0, 90], truth[2:])
    return by_scipy(distribution, mean, sd).rvs(random_state=generator) - 1, angle


def column(values):
    return [[value] for value in values]


def test_normal_model_1_has_the_textbook_estimates_and_errors():
    d, _ = sample("normal", 50)
    found = fit(d, distribution="normal")
    sd = d.std()
    assert [found[name] for name in ("mean", "sd", "se_mean", "se_sd", "n")] == pytest.approx(
        [d.mean() + 1, sd, sd / 50**0.5, sd / 100**0.5, 50]
    )
    assert found.aic == pytest.approx(4 + 50 * (1 + np.log(2 * np.pi * sd**2)))


def test_lognormal_model_1_is_scipys_fit_with_the_delta_methods_error():
    d, _ = sample("lognormal", 50)
    s, _, scale = stats.lognorm.fit(d + 1, floc=0)
    expected, found = stats.lognorm(s, scale=scale), fit(d)
    assert (found.mean, found.sd) == pytest.approx((expected.mean(), expected.std()))
    assert found.aic == pytest.approx(4 - 2 * expected.logpdf(d + 1).sum())
    assert found["se_mean"] == pytest.approx(expected.mean() * np.sqrt((s**2 + s**4 / 2) / 50))


@DISTRIBUTIONS
def test_model_2_of_the_86_tests_is_scipys_maximum_and_curvature(distribution):
    points = Study(variant="none").points()
    d, angle = points.d[0], points.angle[0]

    def cost(p):
        mean, sd = np.interp(angle, [0, 90], p[:2]), np.interp(angle, [0, 90], p[2:])
        return -by_scipy(distribution, mean, sd).logpdf(d + 1).sum()

    best = optimize.minimize(cost, [1.3, 1.3, 0.3, 0.3], bounds=[(0.01, 5)] * 4, tol=1e-12)
    h = 1e-4 * np.eye(4)
    hessian = [[sum(s * t * cost(best.x + s * i + t * j) for s in (1, -1) for t in (1, -1)) for i in h] for j in h]
    errors = np.sqrt(np.diag(np.linalg.inv(np.array(hessian) / 4e-8)))
    found = fit(d, angle, distribution, 2)
    assert [found[name] for name in MODEL_2] == pytest.approx(best.x, abs=1e-5)
    assert [found[f"se_{name}"] for name in MODEL_2] == pytest.approx(errors, rel=1e-3)
    assert found.aic == pytest.approx(8 + 2 * best.fun, abs=1e-6)


@DISTRIBUTIONS
def test_model_2_recovers_the_parameters_that_a_sample_was_drawn_from(distribution):
    found = fit(*sample(distribution, 5000), distribution, 2)
    for name, truth in zip(MODEL_2, (1.05, 1.6, 0.1, 0.25), strict=True):
        assert abs(found[name] - truth) < 3 * found[f"se_{name}"] < 0.03


@given(st.integers(0, 10**6), st.sampled_from(["normal", "lognormal"]))
def test_model_2_contains_model_1_and_mirrors_with_the_angle(seed, distribution):
    d, angle = sample(distribution, 200, seed)
    found, mirrored = fit(d, angle, distribution, 2), fit(d, 90 - angle, distribution, 2)
    assert found.aic <= fit(d, angle, distribution).aic + 4
    assert found.at(20) == pytest.approx(mirrored.at(70))


def test_a_likelihood_that_rises_towards_no_scatter_on_an_axis_is_refused():
    angle = np.linspace(40, 80, 40)
    d = (angle - 38) / 100 * np.resize([1, -1], 40)  # the scatter would be negative below 38°
    with pytest.raises(Refusal, match="no maximum"):
        fit(d, angle, "normal", 2)


@given(st.floats(0.9, 2), st.floats(0.05, 0.25), st.floats(0.5, 0.999), st.sampled_from(["normal", "lognormal"]))
def test_the_factor_and_the_share_inside_are_scipys(mean, sd, confidence, distribution):
    expected = by_scipy(distribution, mean, sd)
    assert expected.sf(1 / safety_factor(mean, sd, confidence, distribution)) == pytest.approx(confidence)
    assert probability_inside(mean, sd, distribution) == pytest.approx(expected.cdf(1), abs=1e-12)


def test_a_factor_below_1_and_a_small_sample_are_warned_of():
    with pytest.warns(XlfadWarning, match="below 1"):
        safety_factor(1.5, 0.1)
    with pytest.warns(XlfadWarning, match="with 4 points"):
        fit([0.1, 0.2, 0.3, 0.5])


@pytest.mark.parametrize("plateau", [False, True])
def test_distance_and_angle_of_own_points_are_those_of_an_assessment(plateau):
    steel = {"sy": 355, "su": 510, "plateau": plateau}
    found = assess(flaw="through", a=20, B=20, W=400, Pm=[100, 300, 330, 500], Kmat=[20, 100, 300, 400], **steel)
    assert radial_distance(found.Lr, found.Kr, **steel) == pytest.approx(found.d)
    assert polar_angle(found.Lr, found.Kr) == pytest.approx(found.angle)
    assert share_inside(found.d) == found.inside.mean()


def test_cells_skip_blank_rows_and_keep_the_pairs():
    d, angle = sample("lognormal", 40)
    cells = [column([None, *values[:9], None, *values[9:]]) for values in (d.tolist(), angle.tolist())]
    expected = fit(d, angle, model=2)
    assert call("FAD_DELTA_FIT", [cells[0], "sd_K", None, cells[1]]).value == expected["sd_K"]
    table = call("FAD_DELTA_FIT", [cells[0], None, None, cells[1], 2]).value
    assert table[1] == ["mean_L", expected["mean_L"], expected["se_mean_L"]]
    assert table[-1][:2] == ["n", 40]


SIX = column([0.1, 0.3, -0.1, 0.2, 0.5, 0.0])


@pytest.mark.parametrize(
    ("name", "arguments", "reason"),
    [
        ("FAD_DELTA_FIT", [SIX[:2], "sd"], "at least 3"),
        ("FAD_DELTA_FIT", [column([0.2] * 5), "sd"], "all equal"),
        ("FAD_DELTA_FIT", [[*SIX, [-1]], "sd"], "d + 1 is above 0"),
        ("FAD_DELTA_FIT", [[*SIX, ["lost"]], "sd"], "not a number"),
        ("FAD_DELTA_FIT", [SIX, "sd_K"], "angle is missing"),
        ("FAD_DELTA_FIT", [SIX, "sd_K", None, column([30] * 6)], "angles are all equal"),
        ("FAD_DELTA_FIT", [SIX, "sd_K", None, column([0.1, 0.3, 0.5, 0.7, 0.9, 1.1])], "not radians"),
        ("FAD_DELTA_FIT", [SIX, "sd_K", None, column([10, 20, 30])], "must be paired"),
        ("FAD_DELTA_FIT", [SIX, "sd_K", None, column([10, 20, None, 40, 50, 60])], "point 3 has only one"),
        ("FAD_DELTA_FIT", [SIX, "sd_K", None, None, 1], "Model 1 has no"),
        ("FAD_DELTA_FACTOR", [0.15, 0.2], "Δ is d + 1"),
        ("FAD_DELTA_FACTOR", [1.1, 0.4, 0.999, "normal"], "no safety factor"),
    ],
)
def test_data_that_cannot_be_fitted_are_refused(name, arguments, reason):
    outcome = call(name, arguments)
    assert outcome.value is REFUSED
    assert reason in outcome.reason
