"""The probability template and the worked examples, calculated by the headless engine."""

import io
import math

import openpyxl
import pytest
from scipy import stats

from tests.reliability.problems import PHI
from xlfad.cells.values import CellError
from xlfad.reliability import flaw_probability
from xlfad.sheets.catalogue import templates, workbooks
from xlfad.sheets.finishing import calculated
from xlfad.sheets.probability.sheet import MEETS, MISSES
from xlfad.sheets.probability.study import EXAMPLE

# It fails only by collapse, when Pm reaches the flow strength of 400 MPa.
PLATE = {"flaw": "through", "a": 1, "W": 1e9, "sy": 350, "su": 450, "Kmat": 500, "plateau": False, "Pm": 280}
# By the second implementation, in tests/second_opinion/test_paper.py.
EXAMPLE_1_DEPTHS, EXAMPLE_2_MODES, EXAMPLE_2_PF = (0.21, 0.28), (1.7, 3.9), 0.05


class Sheet:
    def __init__(self, name, **inputs):
        self.result = calculated((templates() | workbooks())[name], {f"in_{key}": x for key, x in inputs.items()})
        self.status = self.result.workbook.value("xlfad_status")

    def __getattr__(self, quantity):
        return self.result.workbook.value(f"out_{quantity}")

    def chart_rows(self):
        saved = openpyxl.load_workbook(io.BytesIO(self.result.data), data_only=True)
        return list(saved["Chart data"].iter_rows(values_only=True))


def collapse(**changes):
    """The template with its example typed over: a normal Pm with an sd of 40 MPa is the one variable."""
    tables = {
        "variable_keys": [["Pm"]] + [[None]] * 9,
        "distributions": [["normal"]] + [[None]] * 9,
        "scatter": [[40] + [None] * 7] + [[None] * 8] * 9,
        "correlation": [[None] * 3] * 5,
    }
    settings = {"method": "form", "vary": "Pm", "target_beta": 3.8}
    return Sheet("probability", **dict.fromkeys(EXAMPLE.inputs) | PLATE | tables | settings | changes)


def test_the_template_opens_on_an_example_that_python_reproduces():
    sheet = Sheet("probability")
    case = {key: value for key, value in EXAMPLE.inputs.items() if key not in ("target_beta", "vary", "keep_aspect")}
    rows = [(key, name, case[key], *rest) for key, name, *rest in EXAMPLE.variables]
    assert sheet.result.ok
    assert (sheet.status, sheet.verdict, sheet.design_points) == ("OK", MISSES, 2)
    assert sheet.Pf == flaw_probability(case, rows, correlation=EXAMPLE.correlation).pf
    assert sheet.at_target < case["a"]
    assert sheet.variables.startswith("Pm gumbel, sd 20; sy lognormal, sd 25;")


@pytest.mark.parametrize(("target", "verdict"), [(2.99, MEETS), (3.01, MISSES)])
def test_the_verdict_turns_at_the_closed_form(target, verdict):
    # With a tenth of its width lost, the plate needs no finite element factor, and still collapses at 400 MPa.
    sheet = collapse(target_beta=target, W=20, sy=350 / 0.9, su=450 / 0.9)
    assert (sheet.status, sheet.verdict, sheet.beta) == ("OK", verdict, pytest.approx(3, abs=1e-4))
    assert 400 / (1 + (target + 0.0101) / 7) < sheet.at_target <= 400 / (1 + target / 7)


def test_the_charts_follow_the_inputs():
    rows = collapse().chart_rows()
    first = next(number for number, row in enumerate(rows) if "Curve" in row) + 2
    for mean, beta in (row[2:4] for row in rows[first : first + 7]):
        assert beta == pytest.approx((400 - mean) / (mean / 7), abs=1e-3)
    assert ("Pm", 1) in [row[4:6] for row in rows]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"Pm": None}, "mean of Pm"),
        ({"Pm": "about 280"}, "Pm"),
        ({"sy": None}, "sy"),
        ({"target_beta": None}, "target_beta"),
        ({"variable_keys": [["Pn"]] + [[None]] * 9}, "Pn"),
        ({"method": "mc", "samples": 1000, "Pm": 100}, "Pf is below"),
    ],
)
def test_a_refusal_leaves_no_verdict_and_says_why(changes, words):
    sheet = collapse(**changes)
    assert isinstance(sheet.verdict, CellError)
    assert isinstance(sheet.at_target, CellError)
    assert words in sheet.status


@pytest.mark.parametrize(
    ("unsaid", "words"), [({"plateau": None}, "set plateau"), ({"crack_in": "haz"}, "no residual stress is stated")]
)
def test_a_flaw_that_meets_the_target_is_undecided_while_a_question_is_open(unsaid, words):
    sheet = collapse(target_beta=2, **unsaid)
    assert (sheet.verdict, words in sheet.open_questions) == ("UNDECIDED", True)
    assert collapse(target_beta=4, **unsaid).verdict == MISSES


def test_keep_aspect_is_read_however_it_is_entered():
    def depth(flag):
        return Sheet("probability", keep_aspect=flag, target_beta=2.3, method="form").at_target

    held = depth(True)
    assert [depth(flag) for flag in ("TRUE", 1, "wahr")] == [held] * 3
    assert depth("FALSCH") == depth(None) > 1.3 * held  # a flaw that does not lengthen may be deeper
    assert isinstance(depth("perhaps"), CellError)


def test_fill_names_the_edition_of_the_line(cli, tmp_path):
    run = cli("fill", "probability", "keep_aspect=1", "target_beta=2.3", "-o", tmp_path / "flaw.xlsx")
    assert f"{MEETS} by BS 7910:2013/2019" in run.out
    assert "at the target  10.09" in run.out  # as release 0.1.0 gives with a Boolean TRUE; with FALSE it is 15.2 mm


def test_the_sheet_names_option_2_when_it_is_chosen():
    assert "Option 2" in collapse(line="option-2").result.workbook.value("xlfad_method")


def test_a_model_uncertainty_that_is_not_among_the_variables_is_reported():
    assert "is not used" in collapse(delta=0.9).status


def test_example_1_gives_the_printed_depths():
    sheet = Sheet("maljaars-example-1")
    assert sheet.result.ok
    assert (sheet.mote, sheet.aote) == (73, 86)
    assert (sheet.depth_mote, sheet.depth_aote) == pytest.approx((0.22, 0.30), abs=0.03)
    assert (sheet.depth_mote, sheet.depth_aote) == pytest.approx(EXAMPLE_1_DEPTHS, abs=0.005)
    assert (sheet.beta_mote, sheet.beta_aote) == pytest.approx((3.8, 3.8), abs=0.05)


def test_example_2_reports_both_modes_and_the_brittle_one_governs():
    sheet = Sheet("maljaars-example-2")
    assert sheet.result.ok
    assert (sheet.beta_1, sheet.beta_2) == pytest.approx(EXAMPLE_2_MODES, abs=0.05)
    assert sheet.Pf == pytest.approx(EXAMPLE_2_PF, rel=0.1)
    assert sheet.Kr_1 > 0.9 > 0.5 > sheet.Kr_2
    assert sheet.verdict == MISSES


def test_the_fatigue_example_follows_its_printed_equations():
    sheet = Sheet("fatigue-inspection")
    life = 1.342e13 * math.log(1e5) ** 3 / (0.125 * 6 * 200**3) / (365.25 * 86_400)
    stress, resistance = math.log(1.04 * 1.01 * 1.01), math.log((1 + 0.438**2) * 1.09)
    designed = stats.lognorm(math.sqrt(9 * stress + resistance), scale=life * math.exp((3 * stress - resistance) / 2))
    assert (sheet.result.ok, sheet.status) == (True, "OK")
    assert (sheet.life, sheet.Pf, sheet.due_1) == pytest.approx((life, designed.cdf(25), designed.ppf(0.01)))
    assert PHI(-sheet.beta) == pytest.approx(sheet.Pf)
    adjusted = stats.lognorm(sheet.sd_ln, scale=sheet.adjusted_life)
    assert stats.binom.cdf(5, 400, adjusted.cdf(sheet.due_1)) == pytest.approx(1 - 0.75)
    assert adjusted.sf(sheet.due_3) / adjusted.sf(sheet.due_2) == pytest.approx(0.99)


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"C": 13.1}, "not log C"), ({"failed": 500}, "must be below"), ({"cov_load": None}, "is blank")],
)
def test_the_fatigue_example_says_why_a_result_is_refused(changes, words):
    sheet = Sheet("fatigue-inspection", **changes)
    assert isinstance(sheet.due_3, CellError)
    assert words in sheet.status
