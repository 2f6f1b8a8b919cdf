"""The second implementation gives the figures that other tests quote for the tests and examples of Maljaars et al."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

from tests import second_opinion
from tests.reliability.test_flaw import gumbel, lognormal
from tests.reliability.test_workbooks import EXAMPLE_1_DEPTHS, EXAMPLE_2_MODES, EXAMPLE_2_PF
from tests.validation.test_command import SECOND_OPINION
from xlfad.validation import database
from xlfad.validation.variants import with_variant


@pytest.mark.parametrize("variant", SECOND_OPINION)
def test_the_model_uncertainty_of_the_362_pairs(variant):
    cases = [with_variant({**test.case, **result}, variant) for test in database() for result in test.results]
    given = [{key: value for key, value in case.items() if value is not None} for case in cases]
    logarithms = np.log1p([second_opinion.radial_distance(**case) for case in given])
    mean = np.exp(logarithms.mean() + logarithms.var() / 2)
    assert (mean, mean * np.sqrt(np.expm1(logarithms.var()))) == pytest.approx(SECOND_OPINION[variant], abs=5e-4)


def margin(case, delta, **values):
    """Positive where a sample survives. A yield strength above the tensile strength is lowered to it."""
    return delta - 1 - second_opinion.radial_distance(**case | values | {"sy": min(values["sy"], values["su"])})


def form_beta(limit_state, start):
    """The distance to the nearest failure in standard normal space, by scipy's SLSQP."""
    on_surface, options = {"type": "eq", "fun": limit_state}, {"eps": 1e-4, "ftol": 1e-4}
    found = optimize.minimize(lambda u: u @ u, start, method="SLSQP", constraints=on_surface, options=options)
    assert found.success
    return math.sqrt(found.fun)


@pytest.mark.parametrize(("basis", "Kmat", "delta"), [(0, 73, (1.234, 0.245)), (1, 86, (1.154, 0.186))])
def test_the_tolerable_depths_of_example_1(basis, Kmat, delta):
    """The strengths are the workbook's at −30 °C. Their correlation of 0.6 is taken as that of the normal variables."""
    plate = {"flaw": "surface", "B": 25, "W": 1000, "L": 40, "weld_angle": 30, "residual": "heat-treated"}
    plate |= {"location": "deepest", "constraint": "wallin-30", "B_specimen": 25, "a_over_W_specimen": 0.5}
    Pm, sy, su, delta = gumbel(200, 20), lognormal(69, 25), lognormal(112.8, 26.86), lognormal(*delta)
    rejected = sy.cdf(30)

    def beta(a):
        def limit_state(u):
            p = stats.norm.cdf([u[0], u[1], 0.6 * u[1] + 0.8 * u[2], u[3]])
            strengths = {"sy": 364.8 + sy.ppf(rejected + (1 - rejected) * p[1]), "su": 495.3 + su.ppf(p[2])}
            return margin(plate, delta.ppf(p[3]), a=a, c=2 * a, Kmat=Kmat, Pm=Pm.ppf(p[0]), **strengths)

        return form_beta(limit_state, [2, 0, 0, -3])

    depth = EXAMPLE_1_DEPTHS[basis]
    assert beta(25 * (depth - 0.005)) > 3.8 > beta(25 * (depth + 0.005))


def test_the_two_modes_and_the_probability_of_example_2():
    """The size is the Weibull with the workbook's mean and sd, 10.77 and 2.72 mm."""
    plate = {"flaw": "hole", "B": 12, "W": 1000, "D": 24, "plateau": True}
    variables = {"a": stats.weibull_min(0.592, 9.25, 0.992), "Pm": gumbel(140, 14), "sy": lognormal(307, 33)}
    variables |= {"su": lognormal(446, 39), "Kmat": lognormal(125, 85), "delta": lognormal(1.15, 0.196)}

    def limit_state(u):
        return margin(
            plate, **{key: x.ppf(p) for (key, x), p in zip(variables.items(), stats.norm.cdf(u), strict=True)}
        )

    starts = ([0, 0, 0, 0, -2, 0], [0, 2.5, -2, 0, 0.5, -2.5])
    assert [form_beta(limit_state, start) for start in starts] == pytest.approx(EXAMPLE_2_MODES, abs=0.05)
    points = stats.qmc.Sobol(len(variables), seed=1).random(4096)
    samples = np.transpose([x.ppf(column) for x, column in zip(variables.values(), points.T, strict=True)]).tolist()
    failed = [margin(plate, **dict(zip(variables, sample, strict=True))) < 0 for sample in samples]
    assert np.mean(failed) == pytest.approx(EXAMPLE_2_PF, rel=0.05)
