"""Tolerable heights. Each is held to a closed form, or to the verdict that `assess` or `life` gives that flaw."""

import math
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlfad
from xlfad.acceptance import inspection_table, tolerable_heights
from xlfad.base.errors import Refusal
from xlfad.cells import REFUSED, call

STEEL = {"sy": 355, "su": 510, "plateau": True, "residual": "as-welded"}
PLATE = {"flaw": "plate", "B": 25, "W": 2000, "Pm": 200, "Kmat": 90, **STEEL}
GIRTH = {"flaw": "girth", "pipe_OD": 610, "B": 19.1, "pressure": 10, "Pm": 120, "Kmat": 100, **STEEL}
CASES = {
    "plate": PLATE | {"Pb": -60, "Pm": 150},
    "toe": PLATE | {"L": 40, "sizing_a": 0.5, "sizing_c": 2},
    "girth": GIRTH | {"sizing_a": 1, "sizing_c": 2.5, "weld_offset": 1},
    "seam": GIRTH | {"flaw": "axial", "Pm": None, "residual": "heat-treated", "Kmat": 50},
}
CYCLED = {"dPm": 50, "growth_law": "air", "cycles": 1e6}
CALIBRATED = {"solution_set": "calibrated"}  # or the finite element factors' question would limit a long flaw
LENGTHS, LIGAMENTS = (5, 10, 20, 50, 150), (2.5, 6)


@cache
def table_of(name):
    return inspection_table(CASES[name], LENGTHS, LIGAMENTS)


def heights(case, lengths, *more):
    return [entry.height for entry in tolerable_heights(case, lengths, *more).entries]


def flaws(case, length, height, top=0.0):
    return case | {"flaw_length": length, "flaw_height": height, "flaw_top": top}


def cells(case):
    return [list(pair) for pair in case.items()]


def test_a_long_shallow_flaw_in_closed_form():
    case = {"flaw": "plate", "B": 5000, "W": 1e9, "Pm": 10, "sy": 1000, "su": 1200, "Kmat": 1.5} | CALIBRATED
    exact = 1000 * (1.5 / 11.3) ** 2 / math.pi  # K = 1.13 Pm √(πa): Newman and Raju at a/c = 0
    (entry,) = tolerable_heights(case, 1e5).entries
    assert (entry.height, entry.limit) == (math.floor(100 * exact) / 100, "fracture")


def test_the_life_of_a_long_shallow_flaw_in_closed_form():
    case = {"flaw": "plate", "B": 5000, "W": 1e9, "Pm": 100, "sy": 1000, "su": 1200, "Kmat": 200, "dPm": 100}
    case |= {"growth_law": "paris", "paris_A": 1e-11, "paris_m": 3, "a_stop": 10, "cycles": 3e5, "dK0": 0}
    exact = 1000 / (3e5 * 1e-11 * (113 * math.sqrt(math.pi)) ** 3 / 2 + 0.01**-0.5) ** 2  # the Paris law, integrated
    (entry,) = tolerable_heights(case, 1e5).entries
    assert (entry.height, entry.limit) == (math.floor(100 * exact) / 100, "fatigue")


@pytest.mark.parametrize("name", CASES)
@settings(max_examples=2)
@given(st.integers(0, 2**32 - 1))
def test_every_flaw_that_the_inspector_would_accept_is_acceptable(name, seed):
    case, rng, entries = CASES[name] | {"scan_face": "external"}, np.random.default_rng(seed), table_of(name).entries
    row, column = rng.integers(0, 4, 2000), rng.integers(0, len(LENGTHS), 2000)
    share = np.minimum(rng.uniform(0.02, 1.5, (2, 2000)), 1)  # a third of them on the limit
    height = share[0] * np.array([entry.height for entry in entries]).reshape(4, -1)[row, column]
    least = np.array([0, 0, *LIGAMENTS])[row]
    ligament = np.where(row < 2, 0, least + rng.choice([0, 0.3, 1], 2000) * ((case["B"] - height) / 2 - least))
    is_far = np.where(row < 2, row == 1, rng.random(2000) < 0.5)
    top = np.where(is_far, case["B"] - ligament - height, ligament)
    result = xlfad.screen(**flaws(case, share[1] * np.array(LENGTHS)[column], height, top))
    assert height.min() > 0
    assert set(result.verdict[height > 0.2]) == {"ACCEPTABLE"}  # Mk has no solution for a lower one


@pytest.mark.parametrize("top", [0, 3])
def test_the_next_step_up_is_not_acceptable(top):
    lengths = np.array([50.0, 100, 200])
    found = np.array(heights(PLATE, lengths, top))
    assert set(xlfad.screen(**flaws(PLATE, lengths, found, top)).verdict) == {"ACCEPTABLE"}
    assert "ACCEPTABLE" not in xlfad.screen(**flaws(PLATE, lengths, found + 0.01, top)).verdict


def test_a_shorter_flaw_that_is_worse_governs():
    """A shorter flaw has a lower Lr, so less of its residual stress is relaxed."""
    case = PLATE
    (entry,) = tolerable_heights(case, 10).entries
    shorter = xlfad.screen(
        **flaws(case, np.geomspace(0.01, 10, 400), np.array([[entry.height], [entry.height + 0.02]]))
    )
    assert [set(row) == {"ACCEPTABLE"} for row in shorter.verdict] == [True, False]
    assert shorter.verdict[1, -1] == "ACCEPTABLE"
    assert "mm long" in entry.reason


def test_a_required_life_lowers_the_table_to_the_flaws_that_last():
    case, lengths = PLATE | CYCLED | CALIBRATED, np.array([10.0, 100])
    found = tolerable_heights(case, lengths)
    tolerable = np.array([entry.height for entry in found.entries])
    assert {entry.limit for entry in found.entries} == {"fatigue"}
    assert set(xlfad.life(**flaws(case, lengths, tolerable)).verdict) == {"ACCEPTABLE"}
    assert "ACCEPTABLE" not in xlfad.life(**flaws(case, lengths, tolerable + 0.01)).verdict
    one_block = tolerable_heights(case | {"dPm": None}, lengths, 0, [(50, 0, 1)])
    assert [entry.height for entry in one_block.entries] == tolerable.tolist()


def test_a_question_that_only_a_larger_flaw_raises_limits_the_height():
    case = PLATE | {"Pm": 100, "Kmat": 70, "B": 30, "residual": "heat-treated"}
    found = tolerable_heights(case, 100, 1)
    (entry,) = found.entries
    assert (entry.limit, found.open_questions) == ("question", "")
    assert xlfad.assess(**flaws(case, 100, entry.height + 0.01, 1)).verdict == "UNDECIDED"


def test_an_open_question_leaves_a_draft_and_no_value_in_a_cell():
    case = GIRTH | {"residual": None, "scan_face": "external"}
    draft = tolerable_heights(case, 50)
    assert "residual" in draft.open_questions
    assert draft.entries[0].height == heights(case | {"residual": "none"}, 50)[0]
    outcome = call("FAD_ACCEPTANCE", [cells(case), 50])
    assert outcome.value is REFUSED
    assert "residual" in outcome.reason


def test_no_flaw_passes_where_the_allowance_alone_fails():
    assert heights(PLATE | {"sizing_a": 8}, [100, 200]) == [0, 0]


def test_a_length_with_no_solution_is_an_error_in_its_own_cell():
    outcome = call("FAD_ACCEPTANCE", [cells(PLATE | {"W": 200}), [[50, 190]]])
    assert (outcome.value[0][0] > 0, outcome.value[0][1]) == (True, REFUSED)


def test_the_function_takes_a_flaws_own_case_and_a_table_of_depths():
    own = PLATE | {"flaw": "surface", "a": 3, "c": 10}
    table = call("FAD_ACCEPTANCE", [cells(own), [[50, 100]], [[0], [3]]]).value
    assert table == [heights(PLATE, [50, 100]), heights(PLATE, [50, 100], 3)]
    assert call("FAD_ACCEPTANCE", [cells(own | CALIBRATED), 50, None, None, "limit"]).value == "fracture"


@pytest.mark.parametrize(
    ("changes", "top", "words"),
    [
        ({"flaw": "through"}, 0, "set flaw to one of: plate"),
        ({"sy": None}, 0, "sy is missing"),
        ({"E": 205}, 0, "not GPa"),
        ({}, 25, "no room"),
        ({"dPm": 50, "growth_law": "air"}, 0, "cycles"),
        ({"cycles": 1e6, "growth_law": "air"}, 0, "no range of load"),
    ],
)
def test_refusals(changes, top, words):
    with pytest.raises(Refusal, match=words):
        tolerable_heights(PLATE | changes, 50, top)


def test_a_row_is_not_offered_for_a_ligament_that_the_allowance_uses_up():
    with pytest.raises(Refusal, match="used up by sizing_a"):
        inspection_table(PLATE | {"sizing_a": 2}, LENGTHS, [2])


def test_an_embedded_row_holds_for_every_greater_ligament():
    """A thin ligament leaves a surface flaw as deep as 2a + p, so the row's own ligament is not always the worst."""
    case = GIRTH | {"B": 19, "pipe_OD": 508, "Pm": 230, "Kmat": 80, "sizing_a": 1, "sizing_c": 2}
    entry = inspection_table(case, [5], [1.5]).entries[-1]
    at_its_own = heights(case | {"scan_face": "external"}, 5, [1.5])[0]
    assert 0 < entry.height < at_its_own
    assert "with a ligament of" in entry.reason
    ligaments = np.arange(1.5, (19 - entry.height) / 2, 0.01)
    tops = np.concatenate([ligaments, 19 - ligaments - entry.height])
    assert set(xlfad.screen(**flaws(case, 5, entry.height, tops), scan_face="external").verdict) == {"ACCEPTABLE"}


def test_an_embedded_row_with_a_life_holds_for_a_greater_ligament():
    case = PLATE | {"Kmat": 110, "sizing_a": 1, "sizing_c": 2, "grow_through": True, **CYCLED, "cycles": 5e5}
    height = inspection_table(case, [40], [1.5]).entries[-1].height
    assert height > 0
    assert set(xlfad.life(**flaws(case, 40, height, np.arange(1.5, 6, 0.1))).verdict) == {"ACCEPTABLE"}
