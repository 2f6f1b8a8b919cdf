"""The root search, against closed forms."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlfad.base.errors import Refusal
from xlfad.base.roots import narrow, root


@given(st.floats(1e-3, 1e3), st.floats(0.2, 12))
def test_a_power_is_solved_to_full_precision(value, power):
    low, high = 0.0, 3 * value ** (1 / power)
    assert root(lambda x: value - x**power, low, high) == pytest.approx(value ** (1 / power), rel=1e-13)


def test_without_a_change_of_sign_it_is_the_nearer_end():
    assert root(lambda x: 5 - x, 0, 1) == 1
    assert root(lambda x: -5 - x, 0, 1) == 0


def test_a_jump_to_infinity_is_bracketed_from_the_side_that_holds():
    low, high = narrow(lambda x: math.inf if x < 0.3 else -math.inf, 0, 1, 1e-6)
    assert low < 0.3 <= high < low + 1e-6


def test_a_width_finer_than_the_numbers_ends():
    assert root(lambda x: 1 if x < 1e6 + 0.1 else -1, 1e6, 1e6 + 1, 0) == math.nextafter(1e6 + 0.1, 0)


def test_an_equation_without_a_value_has_no_root():
    with pytest.raises(Refusal, match="did not converge"):
        root(lambda x: math.nan if 0.2 < x < 0.8 else 0.5 - x, 0, 1)
