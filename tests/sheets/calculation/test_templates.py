"""Each calculation sheet, filled, calculated and read back. Expected values are the Python API's."""

import re
from functools import cache
from itertools import product
from xml.sax.saxutils import escape

import numpy as np
import pytest

import xlfad
from tests.hosts.xlsx.books import edited
from tests.sheets.built import FEW, built
from tests.sheets.calculation.by_hand import printed, repeat
from tests.sheets.saved import Saved, named
from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS, PRIMARY_LOADS
from xlfad.assessment.layout import layout_of
from xlfad.assessment.working import Working
from xlfad.cells import call
from xlfad.hosts.headless import recalculate
from xlfad.hosts.xlsx import Workbook
from xlfad.mechanics.line import option1
from xlfad.sheets import sketches
from xlfad.sheets.calculation.designs import DESIGNS
from xlfad.sheets.entries import FREE_TEXT
from xlfad.sheets.fill import fill
from xlfad.validation import database

SPECIMENS = ("cct", "hcct", "sct", "esct", "csct", "cjsct", "cpsct", "dent", "tj")

SOME = ("cct", "sct", "girth-embedded")
WORKING_PART = "xl/worksheets/sheet3.xml"
IN_EXCEL_2007 = """IF IFERROR AND OR NOT NA N ISERROR ISLOGICAL ISNUMBER ISTEXT INDEX MATCH COUNTIF SMALL SUBTOTAL SUM
    MIN MAX ABS SQRT EXP LN LOG10 SIN COS TAN TANH ASIN ACOS ATAN2 RADIANS DEGREES PI ROUND ROUNDDOWN ROUNDUP
    CHOOSE COUNTA INT VLOOKUP FIND LEFT RIGHT MID LEN LOWER UPPER TRIM SUBSTITUTE"""


@cache
def example(name):
    return Saved(built(name))


def eased(name):
    """A smaller flaw, with the toughness given the other way."""
    design = DESIGNS[name]
    toughness = {"ctod": None, "Kmat": 140} if "ctod" in design.example else {"Kmat": None, "ctod": 0.2}
    loads = {key: 0.4 * value for key, value in design.example.items() if key in PRIMARY_LOADS}
    return {"a": 0.8 * design.example["a"], **loads, **toughness}


@cache
def changed(name):
    return Saved(fill(name, {key: value for key, value in eased(name).items() if value is not None}).data)


def case_of(name, changes=None):
    return {"flaw": DESIGNS[name].flaw, **DESIGNS[name].example, **(changes or {})}


def both(name):
    """The example and, for one template, another case. The run in LibreOffice has many more."""
    yield example(name), case_of(name)
    if name == "sct":
        yield changed(name), case_of(name, eased(name))


def steps(saved):
    """The value of each step that is in use, by the name beside the page."""
    rows = saved.values["Working"].iter_rows(min_row=5, values_only=True)
    return {row[7]: row[2] for row in rows if row[7] and row[9] == 1}


def words(saved, sheet="Assessment"):
    return [str(value) for row in saved.values[sheet].iter_rows(values_only=True) for value in row if value is not None]


@pytest.mark.parametrize("name", DESIGNS)
@pytest.mark.short_run(*FEW)
def test_the_results_and_every_step_equal_the_python_api(name):
    for saved, case in both(name):
        result, rows = xlfad.assess(**case), steps(saved)
        quantities = [found for found in saved.names("out_") if not found.startswith("critical_")]
        assert {"Lr", "Kr", "FAL", "K", "Kmat", "rho", "d", "reserve_factor", "acceptable", "verdict"} <= {*quantities}
        for quantity in quantities:
            assert (saved[f"out_{quantity}"] or 0) == close(result[quantity] or 0), quantity
        used = [node.row.name for node in Working.of(Case.of(case)).plan.used_rows()]
        assert [step for step in rows if step in used] == used
        for step, value in rows.items():  # the others only pass a value on
            assert value == close(result[step]), step
        assert {"σref", "Lr", "Kr", "f(Lr)", "d"} <= {row.symbol for row in repeat(saved)}
        assert saved["xlfad_confirmed"] == "yes"
        assert not [text for text in words(saved) + words(saved, "Inputs") if text.startswith("#")]
    assert example(name)["xlfad_status"] == "OK"
    assert sketches.png(name) in example(name).parts("xl/media/")
    assert name not in SPECIMENS or example(name)["out_verdict"] == "NOT ACCEPTABLE"  # the specimen broke at this load
    require_ordinary_formulas(Workbook(example(name).data))


def close(value):
    return value if isinstance(value, str) else pytest.approx(float(value), rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("name", SOME)
@pytest.mark.short_run(*FEW)
def test_a_critical_value_is_rounded_to_the_safe_side_or_explained(name):
    roundings = {"a": -0.01, "Kmat": 0.1, "ctod": 0.0001, "pressure": -0.01, "M_global": -0.01}
    roundings = {key: step for key, step in roundings.items() if key in layout_of(DESIGNS[name].flaw).keys}
    for (saved, case), (key, step) in product(both(name), roundings.items()):
        shown = saved[f"out_critical_{key}"]
        try:
            exact = xlfad.critical(key, **case)
        except xlfad.Refusal as refusal:
            assert (shown, saved[f"why_critical_{key}"]) == ("#N/A", f"Refused: {refusal}")
            assert ("all pass" if "still acceptable" in str(refusal) else "fails at once") in words(saved)
        else:
            assert 0 <= (shown - exact) / step < 1


@pytest.mark.parametrize("name", SOME)
@pytest.mark.short_run(*FEW)
def test_the_charts_follow_the_inputs(name):
    for saved, case in both(name):
        result, charts = xlfad.assess(**case), saved.charts()
        diagram, in_view = (chart for chart in charts if len(chart) == 5 and chart[0][0][0] == 0)
        line, cut_off, path, limit, point = diagram
        assert diagram == in_view
        assert point == [[close(result.Lr)], [close(result.Kr)]]
        assert (line[0][0], line[1][0], line[1][-1]) == (0, 1, 0)
        assert [line[0][-1], *cut_off[0]] == pytest.approx([result.Lr_max] * 3, rel=1e-5)
        at_limit = call("FAD_LOAD_PATH", [[*map(list, case.items())], result.reserve_factor, "Lr"]).value
        assert (limit[0], path[0][-1]) == ([close(at_limit)], close(max(result.Lr, at_limit)))
        curve, _, on_curve = next(chart for chart in charts if len(chart) == 3)
        assert on_curve == [[close(case["a"])], [close(result.reserve_factor)]]
        assert curve[1] == pytest.approx(list(xlfad.assess(**{**case, "a": curve[0]}).reserve_factor))


def test_the_line_is_drawn_with_its_step_and_its_safety_factor():
    (Lr, Kr), *_ = Saved(fill("cct", {"safety_factor": 1.25}).data).charts()[0]
    expected = option1(1.25 * np.array(Lr), 425, 613, plateau=True) / 1.25  # Formulae D.8 to D.11
    assert Kr == pytest.approx(expected) and Lr[20:22] == pytest.approx([0.8, 0.8])


def test_a_weld_is_drawn_and_named_on_the_first_page_only_while_there_is_one():
    def drawn(saved):
        (view,) = (chart for chart in saved.charts() if len(chart) == 6)
        return bool(view[1][1]), any("Weld toe: L = 30 mm" in text for text in words(saved))

    assert drawn(example("sct")) == (False, False)
    assert drawn(Saved(fill("sct", {"L": 30, "weld_angle": 40}).data)) == (True, True)


def require_ordinary_formulas(workbook):
    """And at most 81 cells of the add-in's."""
    formulas = [formula for sheet in workbook.sheets.values() for formula in sheet.formulas.values()]
    assert sum(formula.area.size for formula in formulas if "FAD_" in formula.text) <= 81
    texts = {re.sub(r"(?<=[A-Z])\d+\b(?!\()", "1", formula.text) for formula in formulas}
    constants = [constant for text in texts for constant in re.findall(r'"((?:[^"]|"")*)"', text)]
    assert max(map(len, constants)) <= 255 and max(len(formula.text) for formula in formulas) <= 8192  # Excel's limits
    called = {name for text in texts for name in re.findall(r"([A-Z][A-Z0-9_.]*)\(", re.sub(r'"[^"]*"', "", text))}
    assert {name for name in called if not name.startswith("FAD_")} <= {*IN_EXCEL_2007.split()}


@pytest.mark.parametrize("name", SOME)
@pytest.mark.short_run(*FEW)
def test_only_the_gate_reads_the_inputs_and_a_step_reads_only_rows_above_or_the_appendix(name):
    sheet = example(name).formulas["Working"]
    titles = [cell.value for cell in sheet["A"]]
    for row in range(titles.index("Material") + 1, titles.index("Validity limits") + 1):
        formula = str(sheet.cell(row, 3).value)
        assert "in_" not in formula and "Inputs!" not in formula
        below = [int(read) for read in re.findall(r"\bC(\d+)", formula) if int(read) >= row]
        assert all(read > titles.index("Verdict") and "Term of" in titles[read - 1] for read in below), formula


@pytest.mark.parametrize("name", SOME)
@pytest.mark.short_run(*FEW)
def test_every_input_cell_is_in_the_case_beside_its_key(name):
    book = example(name).formulas
    in_case = {key.value: value for key, value in named(book, "case") if key.value}
    inputs = {key: named(book, f"in_{key}") for key in example(name).names("in_") if key not in FREE_TEXT}
    assert in_case == inputs
    assert inputs.keys() == layout_of(DESIGNS[name].flaw).keys.keys()
    sheet = book["Inputs"]
    assert {cell for cell in sheet["C"] if cell.fill.fgColor == inputs["a"].fill.fgColor} == {*inputs.values()}
    for key, cell in inputs.items():
        (rule,) = (rule for rule in sheet.data_validations.dataValidation if cell.coordinate in rule.sqref)
        assert rule.type == ("decimal" if KEYS[key].measure else "list"), key


def test_the_verdict_and_the_diagram_stay_in_view_while_typing():
    sheet = example("sct").values["Inputs"]
    frozen, (chart,) = sheet[sheet.freeze_panes].row - 1, sheet._charts
    assert sheet["A1"].value == "NOT ACCEPTABLE"
    assert chart.anchor.to.row < frozen < named(example("sct").values, "in_flaw").row


@pytest.mark.parametrize("name", ["cct", "embedded"])
def test_a_flaw_that_does_not_fit_gets_no_verdict(name):
    saved = Saved(fill(name, {"a": 5000}).data)
    assert {saved[f"out_{quantity}"] for quantity in saved.names("out_")} == {"#NUM!"}
    assert re.match("Refused: .*a = 5000 mm", saved["xlfad_status"])
    assert "OUTSIDE" in [row[5] for row in printed(saved)]
    assert {"NO VERDICT", saved["xlfad_status"]} <= {*words(saved)}
    assert not [text for text in words(saved) + words(saved, "Inputs") if text.startswith("#") or "ACCEPTABLE" in text]
    assert not any(series[1] for chart in saved.charts() for series in chart)


@pytest.mark.parametrize("name", SPECIMENS)
def test_a_specimen_template_opens_on_a_test_of_the_paper(name):
    design = DESIGNS[name]
    (test,) = (test for test in database() if (test.code, test.type) == (design.test, name.upper()))
    published = {**test.case, **min(test.results, key=lambda result: result["ctod"])}
    assert design.flaw == published["flaw"]
    assert design.example == {key: published[key] for key in design.example}


def test_each_template_has_its_own_sketch():
    assert len({sketches.png(name) for name in DESIGNS}) == len(DESIGNS)


@pytest.mark.parametrize("change", [{"a": 9}, {"Qm": 50}])
def test_the_example_is_credited_only_while_the_sheet_holds_it(change):
    assert any("test 1A" in text for text in words(example("cct")))
    assert not any("test 1A" in text for text in words(Saved(fill("cct", change).data)))


def test_what_is_left_of_the_example_is_named_however_the_sheet_was_filled():
    by_command = Saved(fill("edge", {"a": 15, "Pm": 100, "sy": 400}).data)  # a is stated, and equals the example's
    by_hand = Saved(recalculate(example("edge").data, {"in_a": 15, "in_Pm": 100, "in_sy": 400}).data)
    assert (by_command["xlfad_example"], by_hand["xlfad_example"]) == ("B, W, su, Kmat", "a, B, W, su, Kmat")
    assert any(text.endswith("example: a, B, W, su, Kmat") for text in words(by_hand))


def test_a_copy_of_an_input_cannot_be_typed_over():
    for title in ("Assessment", "Working"):
        sheet = example("sct").formulas[title]
        copy = next(cell.offset(column=1) for cell in sheet["B"] if cell.value == "W")
        (rule,) = (rule for rule in sheet.data_validations.dataValidation if copy.coordinate in rule.sqref)
        assert (rule.type, rule.formula1, rule.showErrorMessage) == ("custom", "1=0", True)


def test_steps_that_come_into_use_are_called_for_until_they_are_shown(cli, tmp_path):
    def state(saved):
        return "Mkm_deepest" in [row.name for row in printed(saved)], any(
            "Before printing" in text for text in words(saved)
        )

    by_hand = recalculate(example("sct").data, {"in_L": 30}).data
    assert (state(example("sct")), state(Saved(by_hand))) == ((False, False), (False, True))
    (tmp_path / "typed.xlsx").write_bytes(by_hand)
    assert cli("calc", tmp_path / "typed.xlsx", "-o", tmp_path / "shown.xlsx").status == 0
    assert state(Saved((tmp_path / "shown.xlsx").read_bytes())) == (True, False)


def test_the_users_own_question_leaves_a_passing_flaw_undecided():
    sheet = fill("edge", {"open_question": "Is the dead load included?"})
    assert (sheet["verdict"], sheet["acceptable"], sheet["open_questions"]) == (
        "UNDECIDED",
        True,
        "Is the dead load included?",
    )
    assert sheet.result.workbook.value("xlfad_confirmed") == "yes"


@pytest.mark.parametrize(
    ("changes", "verdict", "ending"),
    [
        ({"Pm": 80, "Qm": 0}, "ACCEPTABLE", "mm it passes"),
        ({"Pm": 100, "Qm": 0, "p": 0.95, "Kmat": 18}, "UNDECIDED", "it fails, so repair the flaw unless"),
        ({"Pm": 80, "Qm": 0, "a": 10, "c": 5, "p": 1, "W": 24}, "UNDECIDED", "it gets no verdict"),
    ],
)
def test_a_thin_ligament_is_settled_by_another_case(changes, verdict, ending):
    changes = {"p": 0.8} | changes
    sheet, result = fill("embedded", changes), xlfad.assess(**case_of("embedded", changes))
    assert (sheet.ok, sheet["verdict"], result.verdict) == (True, verdict, verdict)
    assert ending in sheet.result.workbook.value("xlfad_status") and ending in " ".join(result.warnings)
    assert "Assessed again as a surface flaw" in [row[0] for row in printed(Saved(sheet.data))]
    assert not [row for row in printed(example("embedded")) if "as a surface flaw" in str(row[0])]


@pytest.mark.parametrize("symbol", ["Mm_surface", "reserve_factor"])
@pytest.mark.short_run("Mm_surface")
def test_a_changed_formula_takes_the_verdict_away_and_the_audit_names_its_cell(symbol, cli, tmp_path):
    """The surface point does not govern here, so its Mm moves no result."""
    sound = changed("sct")
    cell = next(cell.offset(column=-5) for cell in sound.formulas["Working"]["H"] if cell.value == symbol)
    old, new = (f"<f>{escape(text)}</f>" for text in (cell.value[1:], f"1.001*({cell.value[1:]})"))
    (tmp_path / "altered.xlsx").write_bytes(altered := recalculate(edited(sound.data, WORKING_PART, old, new)).data)
    saved = Saved(altered)
    assert (sound["out_verdict"], saved["out_verdict"], saved["out_reserve_factor"]) == ("ACCEPTABLE", "#NUM!", "#NUM!")
    assert re.match(f"Refused: the add-in disagrees.*: {symbol} is ", saved["xlfad_status"])
    run = cli("check", tmp_path / "altered.xlsx")
    assert run.status == 1 and f"Working!{cell.coordinate}: formula altered" in run.out
