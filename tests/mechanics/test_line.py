import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from xlfad.cells import REFUSED, call
from xlfad.mechanics import line

steels = st.tuples(st.floats(200, 940), st.floats(1, 2), st.floats(180e3, 220e3), st.booleans()).map(
    lambda s: (s[0], s[0] * s[1], s[2], s[3])
)


def test_continuous_line_by_the_second_opinion():
    assert line.option1(0.6, 355, 510, 207_000) == pytest.approx(0.903280, abs=5e-7)


def test_plateau_line_by_the_printed_formulae():
    # ISO 27306, D.8 to D.12, for the steel of its Table D.3 with the measured Lüders strain of 0.020.
    steel = (530, 646, 206_000, True, 0.020)
    lam, N = 1 + 206_000 * 0.020 / 530, 0.3 * (1 - 530 / 646)
    foot = (lam + 1 / (2 * lam)) ** -0.5
    Lr = np.array([0, 1 - 1e-12, 1, 1.05, 1176 / 1060, 2])
    expected = [1, 1.5**-0.5, foot, foot * 1.05 ** ((N - 1) / (2 * N)), 0, 0]
    assert line.option1(Lr, *steel) == pytest.approx(expected)


def test_an_estimated_plateau_equals_the_same_strain_measured():
    assert line.option1(1.1, 400, 560, plateau=True) == line.option1(1.1, 400, 560, plateau=True, luders_strain=0.0225)


def test_a_steel_that_does_not_harden_is_cut_off_at_yield():
    assert line.option1(np.array([1.0, 1.01]), 400.0, 400.0).tolist() == [0, 0]


@given(steels)
def test_the_line_never_rises(steel):
    f = line.option1(np.linspace(0, 1.6, 801), *steel)
    assert f[0] == 1
    assert np.all(np.diff(f) <= 1e-15)
    assert f[-1] == 0


@given(steels, st.floats(0.01, 90))
def test_radius_agrees_with_a_root_search(steel, angle):
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    found = brentq(lambda r: r * sin - line.option1(r * cos, *steel), 0, 3, xtol=1e-13, maxiter=500)
    assert line.radius(angle, *line.option1_parameters(*steel, None)) == pytest.approx(found, abs=1e-10)


CURVE = ([[0.002], [0.02], [None], [0.12]], [[400], [400], [None], [600]])


@pytest.mark.parametrize(("Lr", "strain"), [(0.5, 0.001), (1, 0.02), (1.1, 0.04)])
def test_option_2_by_the_printed_formula(Lr, strain):
    expected = (200_000 * strain / (Lr * 400) + Lr**3 * 400 / (2 * 200_000 * strain)) ** -0.5  # ISO 27306, D.13
    assert call("FAD_FAL_OPTION2", [Lr, *CURVE, 400, 540, 200_000]).value == pytest.approx(expected)


def test_option_2_starts_at_one_and_ends_at_the_cut_off():
    assert call("FAD_FAL_OPTION2", [[[0, 1.175, 9]], *CURVE, 400, 540, 200_000]).value == [[1, 0, 0]]


@pytest.mark.parametrize(
    ("strains", "stresses", "why"),
    [
        ([0.002, 0.02], [400, 420], "above 420, the limit of the stress-strain table"),
        ([0.2, 12], [400, 600], "not a percentage"),
        ([0.002, 0.02, 0.1], [420, 400, 600], "falls after 420 MPa"),
        ([0, 0.1], [400, 600], "give total strain"),
        ([0.002, None, 0.1], [400, 500, 600], "row 2"),
        ([0.002, 0.1], [400, 500, 600], "must be paired"),
    ],
)
def test_option_2_refuses_a_bad_table(strains, stresses, why):
    outcome = call("FAD_FAL_OPTION2", [1.1, [strains], [stresses], 400, 540])
    assert outcome.value is REFUSED
    assert why in outcome.reason
