"""Flags and limits: what is read, and what a refusal says."""

import numpy as np
import pytest

from xlfad.base.errors import Refusal
from xlfad.base.flags import FALSE_WORDS, TRUE_WORDS, read_flag
from xlfad.base.measures import YIELD
from xlfad.base.ranges import require_range
from xlfad.cells.calling import call


@pytest.mark.parametrize(
    ("true", "false"),
    [(np.True_, np.False_), (1, 0.0), ("1", "0"), ("Yes", "n"), (" wahr", "Falsch "), ("VRAI", "faux"),
     ("waar", "onwaar"), ("tosi", "epätosi"), ("doğru", "yanlış"), ("истина", "ложь"), ("prawda", "fałsz")],
)  # fmt: skip
def test_a_flag_is_read_in_each_language(true, false):
    assert read_flag("x", true) is True
    assert read_flag("x", false) is False


@pytest.mark.parametrize("value", [2, -1, 0.5, float("nan"), "", "on", None, [True], np.array([1, 0]), np.array([1])])
def test_what_is_merely_truthy_is_no_flag(value):
    with pytest.raises(Refusal, match="is not TRUE or FALSE"):
        read_flag("x", value)


def test_no_word_means_both():
    assert not set(TRUE_WORDS) & set(FALSE_WORDS)


def test_a_whole_number_may_come_from_arithmetic():
    by_step_3 = 20 + 80 * (3 / np.log(2)) ** 0.25  # SINTAP, Eq. 6a
    assert call("FAD_K0", [[[100], [110], [120]], 25, None, (0.1 + 0.2) * 10]).value == pytest.approx(by_step_3)
    assert "2.00000001 is not a whole" in call("FAD_K0", [[[100], [110], [120]], 25, None, 2.00000001]).reason


def test_a_refusal_never_shows_a_value_as_its_own_limit():
    assert call("FAD_PF_TO_BETA", [1]).reason.startswith("pf = 1 must be below 1")
    with pytest.raises(Refusal, match=r"2500\.00001 MPa is above the limit of 2500 MPa"):
        YIELD.check("sy", 2500.00001)
    with pytest.raises(Refusal, match=r"x = 0\.240000001 is above 0\.24, the limit of it \(value 2 of 2\)"):
        require_range("x", np.array([0.24, 0.240000001]), 0, 0.24, "it")


def test_a_ratio_on_its_limit_is_within_it():
    require_range("x", np.array([0.6 / 3, 0.1 + 0.2]), 0.2, 0.3, "it")
    with pytest.raises(Refusal, match="below -75"):
        require_range("x", -75.000001, -75, 25, "it")
