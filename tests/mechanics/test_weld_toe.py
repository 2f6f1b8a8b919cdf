import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlfad.assessment.layout import layout_of
from xlfad.cells import REFUSED, call
from xlfad.mechanics.weld_toe import bowness_lee, two_dimensional

# By tests.second_opinion, before the floor of 1: a/B, a/c, L/B; Bowness and Lee's four; the two-dimensional two.
VALUES = [
    (0.01, 0.2, 1.25, (1.952, 1.985, 4.879, 4.876), (2.258, 1.876)),
    (0.05, 0.5, 2, (1.256, 1.260, 2.579, 2.684), (1.557, 1.201)),
    (0.1, 1, 0.5, (0.993, 0.951, 1.685, 1.690), (1.067, 0.993)),
    (0.9, 0.5, 2, (1.019, 0.473, 1.292, 1.308), (0.848, 0.694)),
]
HSE_VALUES = (1.160, 1.289, 2.382, 2.782)
KINDS = [("membrane", "deepest"), ("bending", "deepest"), ("membrane", "surface"), ("bending", "surface")]


def mk(x, r, l, *options):
    return call("FAD_MK", [100 * x, 100 * x / r, 100, 100 * l, *options])


@pytest.mark.parametrize(("x", "r", "l", "three_d", "two_d"), VALUES)
def test_tabulated_values(x, r, l, three_d, two_d):
    assert [mk(x, r, l, *kind).value for kind in KINDS] == pytest.approx(np.maximum(three_d, 1), abs=5e-4)
    assert [mk(x, r, l, *kind, "2d").value for kind in KINDS[:2]] == pytest.approx(np.maximum(two_d, 1), abs=5e-4)


def test_the_fits_below_their_floor():
    assert bowness_lee.deepest_membrane(0.1, 1, 0.5) == pytest.approx(0.993, abs=5e-4)
    assert bowness_lee.deepest_bending(0.1, 1, 0.5) == pytest.approx(0.951, abs=5e-4)


def test_hse_by_the_second_opinion():
    values = [mk(0.05, 0.2, 1.25, *kind, "hse", 45, 2).value for kind in KINDS]
    assert values == pytest.approx(HSE_VALUES, abs=5e-4)


def test_the_two_dimensional_surface_point_is_at_a_fixed_depth():
    assert mk(0.3, 0.5, 3, "membrane", "surface", "2d").value == pytest.approx(0.615 * (0.15 / 100) ** -0.31)


@pytest.mark.parametrize(("fit", "corner"), [(two_dimensional.membrane, 0.05), (two_dimensional.bending, 0.03)])
@pytest.mark.parametrize("l", [0.5, 1])
def test_the_two_dimensional_branches_meet_within_the_stated_3_percent(fit, corner, l):
    shallow, deep = fit(corner * l**0.55 * np.array([1 - 1e-9, 1 + 1e-9]), l)
    assert shallow == pytest.approx(deep, rel=0.03)


def test_flank_angle_factor():
    plain = mk(0.01, 0.2, 1.25).value
    # At a/B = 0.01, Eq. 15 is √A, and Eq. 16 gives A(60°) = 1.203016. From a/B = 0.1 on, it is 1.
    assert mk(0.01, 0.2, 1.25, None, None, None, 60).value == pytest.approx(plain * 1.203016**0.5)
    assert mk(0.01, 0.2, 1.25, None, None, None, 45.001).value == pytest.approx(plain, rel=2e-4)
    assert mk(0.11, 0.2, 1.25, None, "surface", None, 60).value == mk(0.11, 0.2, 1.25, None, "surface").value


def test_a_longer_attachment_counts_as_the_longest_that_was_fitted():
    assert mk(0.05, 0.5, 9).value == mk(0.05, 0.5, 2.75).value


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        ((0.001, 0.5, 1), "a/B = 0.001 is below 0.005"),
        ((0.05, 1.5, 1, None, None, "hse", 45, 2), "a/c = 1.5 is above 1"),
        ((0.05, 0.5, 1, None, None, None, 150), "weld_angle = 150"),
        ((0.05, 0.5, 1, None, None, None, 70), "weld_angle = 70 is above 65"),
        ((0.05, 0.5, 1, None, None, "hse"), "toe_radius is missing"),
        ((0.05, 0.5, 1, None, None, "hse", 45, 0.5), "toe_radius/B = 0.005 is below 0.01"),
        ((1.2, 0.5, 1, None, None, "2d"), "a/B = 1.2 is above 1"),
    ],
)
def test_ranges_are_enforced(arguments, why):
    outcome = mk(*arguments)
    assert outcome.value is REFUSED
    assert why in outcome.reason


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        ((0.05, 1.5, 1), "a/c = 1.5 is above 1"),
        ((0.05, 0.5, 0.3), "L/B = 0.3 is below 0.5"),
        ((0.05, 0.05, 1, None, "surface", "hse", 45, 2), "a/c = 0.05 is below 0.1"),
    ],
)
def test_a_bound_is_used_with_a_warning(arguments, why):
    outcome = mk(*arguments)
    assert outcome.value > 1
    assert why in " ".join(outcome.warnings)


@given(
    st.floats(1e-4, 0.99),
    st.floats(0.01, 3),
    st.floats(0.05, 8),
    st.sampled_from(KINDS),
    st.sampled_from(["bowness-lee", "hse", "2d"]),
    st.floats(10, 90),
)
def test_mk_is_never_below_one_even_when_extrapolated(x, r, l, kind, method, angle):
    assert mk(x, r, l, *kind, method, angle, 2, True).value >= 1


def test_a_warning_about_many_samples_says_what_happened_in_the_limits_own_words():
    checks = layout_of("girth-surface").checks
    assert checks["sizing_at_toe"].complaint.startswith("the surface point governs, and at a weld toe")
    assert checks["pipe_yield"].complaint.startswith("the pipe yields even without the flaw")
    assert checks["Mk_attachment"].complaint.startswith("L/B is past the limit of Bowness and Lee's Mk; as a")
