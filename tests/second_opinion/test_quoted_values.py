"""The second implementation gives the values that other tests, doctests and cell function examples quote from it."""

import math
from itertools import product

import numpy as np
import pytest
from scipy import stats

from tests import second_opinion
from tests.flaws import case
from tests.mechanics.test_pipes import near, pipe
from tests.mechanics.test_weld_toe import HSE_VALUES, VALUES
from tests.reliability.test_flaw import PLATE, QUADRATURE, gumbel, lognormal
from tests.second_opinion import material, mk
from tests.second_opinion.assessment import read


def test_the_worked_surface_flaw():
    found = second_opinion.assess(**case())
    assert (found["Lr"], found["Kr"], found["FAL"]) == pytest.approx((0.60906, 0.25842, 0.89959), abs=5e-6)
    bent = second_opinion.assess(**case(Pb=100))
    assert (found["s_ref"], bent["s_ref"]) == pytest.approx((216.216, 258.656), abs=5e-4)
    assert material.line(read(case()), 0.6) == pytest.approx(0.903280, abs=5e-7)


@pytest.mark.parametrize(("x", "r", "l", "three_d", "two_d"), VALUES)
def test_bowness_and_lees_and_the_two_dimensional_mk(x, r, l, three_d, two_d):
    fits = (mk.deepest_membrane, mk.deepest_bending, mk.surface_membrane, mk.surface_bending)
    assert [fit(x, r, l) for fit in fits] == pytest.approx(three_d, abs=5e-4)
    assert mk.maddox_andrews(x, l) == pytest.approx(two_d, abs=5e-4)


def test_the_hse_mk():
    found = [value for deepest in (True, False) for value in mk.hse(0.05, 0.2, 1.25, 0.02, 45, deepest)]
    assert found == pytest.approx(HSE_VALUES, abs=5e-4)


AXIAL = pipe("axial-surface", 100, 10, a=4, c=16, pressure=10)
GIRTH_THROUGH = pipe("girth-through", 200, 20, a=0.2 * math.pi * 210)


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        (AXIAL | {"pipe_face": "internal"}, {"K_deepest": 17.16, "K_surface": 10.06, "s_ref": 138.01}),
        (AXIAL | {"pipe_face": "external"}, {"K_deepest": 14.82, "K_surface": 8.43}),
        (pipe("axial-through", 200, 10, a=50, pressure=5), {"K": 71.49 * 1.15, "s_ref": 207.82}),
        (pipe("axial-through", 300, 12, a=185.2 / 2, pressure=8), {"Lr": 1050 / 900}),
        (pipe("axial-extended", 200, 10, a=4, pressure=5, pipe_face="internal"), {"K": 25.23, "s_ref": 204.63}),
        (pipe("girth-surface", 200, 20, a=8, c=32, Pm=100), {"K_deepest": 19.57, "K_surface": 11.31, "s_ref": 108.55}),
        (pipe("girth-extended", 200, 20, a=8, Pm=100), {"K": 33.51}),
        (GIRTH_THROUGH | {"Pm": 100}, {"K": 97.93 * 1.2, "s_ref": 163.91}),
        (GIRTH_THROUGH | {"M_global": 200}, {"K": 66.94 * 1.2, "s_ref": 128.63}),
    ],
)
def test_flaws_in_pipes(inputs, expected):
    found = second_opinion.assess(**inputs)
    assert {name: found[name] for name in expected} == near(expected)


def test_the_critical_length_of_an_axial_through_flaw():
    inputs = pipe("axial-through", 300, 12, pressure=8, Kmat=150 * 1.15)
    assert 2 * second_opinion.critical("a", 1, 100, **inputs) == near(102.2)


def nodes(distribution, count):
    """Gauss-Hermite values and weights."""
    u, weights = np.polynomial.hermite_e.hermegauss(count)
    values = np.where(u < 0, distribution.ppf(stats.norm.cdf(u)), distribution.isf(stats.norm.sf(u)))
    return list(zip(values.tolist(), (weights / weights.sum()).tolist(), strict=True))


def test_the_failure_probability_of_a_plate_by_quadrature():
    """The innermost variable is integrated exactly: the toughness, or else the model uncertainty Δ, with d > Δ − 1."""
    toughness, delta = lognormal(125, 70), lognormal(1.15, 0.196)
    needed, distances = [], []
    toughnesses = nodes(toughness, 30)
    for (Pm, w_Pm), (sy, w_sy) in product(nodes(gumbel(150, 15), 7), nodes(lognormal(307, 20), 3)):
        inputs = PLATE | {"Pm": Pm, "sy": sy}
        point = second_opinion.assess(**inputs, Kmat=100)
        needed.append((point["K"] / point["FAL"], w_Pm * w_sy))
        distances += [(second_opinion.radial_distance(**inputs, Kmat=K), w_Pm * w_sy * w) for K, w in toughnesses]
    (K, K_weights), (d, d_weights) = np.transpose(needed), np.transpose(distances)
    assert (toughness.cdf(K) @ K_weights, delta.cdf(1 + d) @ d_weights) == pytest.approx(QUADRATURE, rel=0.01)
