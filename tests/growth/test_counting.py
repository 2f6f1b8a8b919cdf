"""Rainflow counting, and merging blocks."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.growth.cases import life
from xlfad.cells import REFUSED, CellError, call
from xlfad.growth.counting import count_cycles, merged

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
SEEDED = settings(max_examples=60, derandomize=True, deadline=None)


def test_the_example_of_astm_e1049_for_a_repeating_history():
    assert call("FAD_RAINFLOW", [ASTM]).value == [[9, 1], [7, 1], [4, 1], [3, 1]]


def test_a_blank_is_reported_and_an_error_refused():
    raised = [value + 10 for value in ASTM]
    with_blanks = [[None, *raised[:3], None, *raised[3:], None]]
    assert call("FAD_RAINFLOW", with_blanks).value == call("FAD_RAINFLOW", [ASTM]).value
    assert "1 of the values are blank" in call("FAD_WHY", ["FAD_RAINFLOW", *with_blanks]).value
    for values in ([1, CellError("#N/A"), 3], [1, "Bad", 3], [2, 2, 2], [None, None]):
        assert call("FAD_RAINFLOW", [values]).value == REFUSED


@SEEDED
@given(st.lists(st.integers(-9, 9), min_size=2, max_size=30), st.integers(0, 30))
def test_a_repeating_record_has_the_same_cycles_wherever_it_starts(values, shift):
    """The cycles close, so their ranges add up to half of the distance that the load travels."""
    assume(len(set(values)) > 1)
    record = np.array(values, dtype=float)
    ranges, counts = count_cycles(record)
    assert ranges[0] == np.ptp(record) and not (counts % 1).any()
    assert ranges @ counts == np.abs(record - np.roll(record, 1)).sum() / 2
    again = count_cycles(np.tile(np.roll(record[::-1], shift), 3))
    assert Counter(dict(zip(*again, strict=True))) == Counter(dict(zip(ranges, 3 * counts, strict=True)))


@SEEDED
@given(st.lists(st.tuples(*[st.floats(0, 500)] * 2, st.integers(1, 10**6)), min_size=1, max_size=25), st.integers(1, 9))
def test_merging_keeps_every_cycle_and_lowers_no_range(rows, most):
    spectrum = dict(zip(("dPm", "dPb", "count"), np.array(rows).T, strict=True))
    few = merged(spectrum, most)
    assert (len(few["count"]), few["count"].sum()) == (min(most, len(rows)), spectrum["count"].sum())
    for dPm, dPb, _ in rows:
        before, after = (one["count"][(one["dPm"] >= dPm) & (one["dPb"] >= dPb)].sum() for one in (spectrum, few))
        assert after >= before


def test_merging_costs_less_life_than_even_bins_would():
    ranges = np.linspace(0.2, 200, 1000)
    spectrum = {"dPm": ranges, "count": 1e6 * np.exp(-ranges / 15)}
    even = {"dPm": ranges[9::10], "count": spectrum["count"].reshape(100, 10).sum(axis=1)}
    lives = [life(one, a_stop=20).life for one in (even, merged(spectrum, 100), spectrum)]
    assert lives == sorted(lives)


@pytest.mark.parametrize(
    "law",
    [
        {},
        {"stress_R": [0, 0.6], "Pm": 60},
        {"growth_law": "paris", "paris_A": 1e-11, "paris_m": [2.8, 3.2], "dK0": 3},
        {"growth_law": None, "growth_curve": [(3, 1e-7), (5, 1e-6), (7, 1e-4), (60, 3e-2)], "dK0": 1},
    ],
)
def test_running_sums_give_the_life_of_the_blocks_one_by_one(law):
    """A second load that hardly varies makes xlfad take each block by itself."""
    spectrum = {"dPm": np.linspace(0, 120, 40), "count": np.geomspace(1e4, 1, 40)}
    one_by_one = life(spectrum | {"dPb": np.full(40, 1e-12)}, **law, a_stop=8)
    assert life(spectrum, **law, a_stop=8).life == pytest.approx(one_by_one.life, 1e-4)
