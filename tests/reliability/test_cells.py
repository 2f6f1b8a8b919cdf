"""Failure probabilities from cells."""

import os
import subprocess
import sys

import pytest

from tests.conftest import ROOT
from tests.reliability.problems import PHI
from xlfad.cells.calling import call
from xlfad.cells.values import REFUSED, CellError

# It fails only by collapse, when Pm reaches the flow strength of 400 MPa.
PLATE = [["flaw", "through"], ["a", 0.1], ["W", 1e9], ["sy", 350], ["su", 450], ["Kmat", 500], ["plateau", False]]
LOAD = [["Pm", "normal", 280, 40]]
FORMULA = (
    '=FAD_PF({"flaw","through";"a",10;"B",20;"W",500;"su",600;"plateau",TRUE},'
    '{"Pm","gumbel",150,15;"sy","lognormal",307,20;"Kmat","lognormal",125,70})'
)


def test_another_process_gives_the_very_same_number(cli):
    here = cli("eval", FORMULA).out
    settings = {"PYTHONHASHSEED": "5", "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", "from xlfad.cli import main; main()", "eval", FORMULA]
    there = subprocess.run(command, env=os.environ | settings, cwd=ROOT, capture_output=True, text=True, check=True)
    assert there.stdout == here
    assert float(here) == pytest.approx(5.71e-3, rel=0.04)  # by tests.second_opinion


@pytest.mark.parametrize(
    "variables",
    [
        [[" PM ", "Normal", "280", 40, None, None], [None] * 6],
        [["Key", "Distribution", "Mean", "SD"], *LOAD],
        [["key", "sd", "upper", "mean", "distribution"], ["Pm", 40, 1000, 280, "normal"]],
    ],
)
def test_a_table_is_read_as_people_type_it(variables):
    assert call("FAD_PF", [PLATE, variables, "form"]).value == pytest.approx(PHI(-3), rel=1e-4)


def test_the_further_columns_are_shift_lower_and_upper():
    found = call("FAD_PF", [PLATE, [[*LOAD[0], None, 280, 420]], "form"]).value
    assert found == pytest.approx((PHI(3.5) - PHI(3)) / (PHI(3.5) - 0.5), rel=1e-4)


def test_correlation_is_read_from_cells():
    variables = [*LOAD, ["su", "normal", 450, 20]]  # the margin is 175 + su/2 − Pm
    found = call("FAD_PF_ITEM", [PLATE, variables, "beta", "form", None, None, [["SU", "pm", 0.5], [None] * 3]]).value
    assert found == pytest.approx(120 / (40**2 + 10**2 - 400) ** 0.5, abs=1e-3)


@pytest.mark.parametrize(
    ("variables", "words"),
    [
        ([["Pm", "normal", 280, None]], "sd is blank"),
        ([["Pm", "normal", None, 40]], "mean of Pm"),
        ([["Pm", None, 280, 40]], "distribution of Pm"),
        ([*LOAD, [None, "normal", 100, 10]], "key"),
        ([*LOAD, ["Qn", "normal", 100, 10]], "the nearest is Q"),
        ([*LOAD, ["pm", "normal", 100, 10]], "appears twice"),
        ([["Pm", "normal", 280, CellError("#DIV/0!")]], "#DIV/0!"),
        ([["Pm", "normal", 280, True]], "sd of Pm"),
        ([["Pm", "normal"]], "has 2 columns"),
        ([["key", "distribution", "mean", "cov"], ["Pm", "normal", 280, 0.1]], "not a column"),
        ([["key", "distribution", "mean", "mean"], *LOAD], "each once"),
    ],
)
def test_a_faulty_table_is_an_error_and_never_a_smaller_probability(variables, words):
    outcome = call("FAD_PF", [PLATE, variables])
    assert outcome.value is REFUSED
    assert words in outcome.reason


def test_the_table_holds_the_result_its_error_and_the_design_point():
    table = dict(call("FAD_RELIABILITY", [PLATE, LOAD]).value)
    assert table["Pf"] == call("FAD_PF", [PLATE, LOAD]).value == pytest.approx(PHI(-3), rel=3 * table["cov"])
    assert table["Pf"] == pytest.approx(PHI(-table["beta"]))
    assert table["cov"] <= 0.05
    expected = {"design points": 1, "importance Pm": 1, "outside range": 0, "point 1 beta": 3, "point 1 Lr": 400 / 350}
    assert {label: table[label] for label in expected} == pytest.approx(expected, abs=1e-4)


def test_no_failures_is_an_error_with_the_bound_in_words():
    arguments = [PLATE, [["Pm", "normal", 100, 10]], "mc", 10_000]
    assert call("FAD_PF", arguments).value is REFUSED
    assert "Pf is below 3.00e-04 with 95 % confidence" in call("FAD_WHY", ["FAD_PF", *arguments]).value
    table = dict(call("FAD_RELIABILITY", arguments).value)
    assert table["Pf"] is table["beta"] is REFUSED
    assert "Pf is below 3.00e-04" in table["bound"]


def test_every_cell_that_shares_an_analysis_gets_its_warnings():
    arguments = [PLATE, [*LOAD, ["Kmat", "lognormal", 50, 40]], "form"]
    for _ in range(2):
        assert "more than one failure mode" in call("FAD_WHY", ["FAD_PF", *arguments]).value


def test_a_refused_value_spoils_only_its_own_cell_of_a_curve():
    (betas,) = call("FAD_BETA_VARY", [PLATE, LOAD, "Pm", [[140, -5, 350]], None, "form"]).value
    assert betas == [pytest.approx(260 / 20, abs=1e-3), REFUSED, pytest.approx(50 / 50, abs=1e-3)]
