"""The search along the load path, and its start at no load."""

import pytest

from tests import second_opinion
from tests.flaws import assess, case
from xlfad.assessment.case import Case
from xlfad.assessment.working import Working


def test_a_failure_far_from_any_corner_of_the_path_is_found():
    """The constraint benefit overtakes K, so the point leaves the line and is back inside before Lr = 0.8."""
    inputs = {"Pm": 250, "Kmat": 17, "constraint": "ainsworth", "alpha": 10, "k": 3}
    assert second_opinion.assess(**case("through", **inputs))["inside"]
    expected = second_opinion.reserve_factor(**case("through", **inputs))
    result = assess("through", **inputs)
    assert (result.reserve_factor, result.acceptable) == (pytest.approx(expected, rel=1e-5), False)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, True),
        ({"Qm": 100, "km": 1.2, "B_specimen": 25}, True),
        ({"residual": "as-welded"}, False),
        ({"constraint": "wallin"}, False),
        ({"weld_peaking": 2, "weld_span": 200}, False),
    ],
)
def test_a_path_is_known_to_be_straight_just_where_it_is(changes, expected):
    assert Working.of(Case.of(case(**changes))).is_proportional("Kr") == expected


@pytest.mark.parametrize("L", [None, 120])
def test_with_no_load_rho_is_that_of_a_small_membrane_stress_on_a_small_flaw(L):
    inputs = {"a": 1, "c": 2, "W": 1e6, "B": 100, "Qm": 200, "L": L}
    expected = second_opinion.assess(**case(**inputs, Pm=1e-6))
    result = assess(**inputs, Pm=0)
    found = result.rho_deepest, result.rho_surface
    assert found == pytest.approx((expected["rho_deepest"], expected["rho_surface"]), rel=1e-3)
