"""The fatigue and tearing templates."""

import pytest

from xlfad.cells import CellError
from xlfad.hosts.headless import recalculate
from xlfad.sheets.catalogue import templates
from xlfad.sheets.fill import fill
from xlfad.sheets.finishing import calculated

PLATE = {"flaw": "surface", "a": 1, "c": 5, "B": 25, "W": 1e9, "Pm": 100, "sy": 355, "su": 510, "Kmat": 500}
GROWING = {**PLATE, "growth_law": "air", "a_stop": 20, "cycles": 1e6}


def status(sheet):
    return sheet.result.workbook.value("xlfad_status")


def test_the_fatigue_sheet_gives_the_check_value_and_repeats_it_in_its_own_formulas():
    sheet = fill("fatigue", {**GROWING, "dPm": 60}, blank=True)
    assert (sheet.ok, sheet["verdict"], status(sheet)) == (True, "ACCEPTABLE", "OK")
    assert (sheet["life"], sheet["c_end"]) == (pytest.approx(2.9545e6, 1e-4), pytest.approx(25.60, 3e-4))
    assert sheet["check"] == pytest.approx(1, 2e-3)
    assert 1 < sheet["a_at_cycles"] < sheet["a_tolerable"] < 20
    assert (sheet["pf"], sheet.result.workbook.value("xlfad_example")) == (CellError("#N/A"), "")

    blocks = [["dPm", "dPb", "d_pressure", "count"], [120, None, None, 1], [60, None, None, 10], [25, None, None, 100]]
    spectrum = recalculate(sheet.data, {"in_spectrum": blocks, "in_dPm": None, "in_cycles": 2e7}).workbook
    assert [spectrum.value(f"out_{name}") for name in ("life", "check")] == pytest.approx([1.6235e7, 1], 5e-3)
    assert (spectrum.value("out_verdict"), spectrum.value("out_a_at_cycles")) == ("NOT ACCEPTABLE", CellError("#N/A"))


def test_a_flaw_without_a_length_or_without_growth_leaves_no_error():
    sheet = fill("fatigue", {**GROWING, "flaw": "through", "c": None, "dPm": 5}, blank=True)
    assert (sheet.ok, sheet["verdict"], sheet["stop"][:9]) == (True, "ACCEPTABLE", "no growth")


@pytest.mark.parametrize(
    ("template", "changes", "words"),
    [
        ("fatigue", {"growth_law": None}, "growth_law is missing"),
        ("fatigue", {"cycles": None, "growth_law": None}, "growth_law is missing"),
        ("tearing", {"tearing_limit": None}, "tearing_limit is missing"),
    ],
)
def test_a_refusal_takes_the_verdict_away(template, changes, words):
    sheet = fill(template, changes)
    assert (sheet.ok, isinstance(sheet["verdict"], CellError)) == (False, True)
    assert status(sheet).startswith(f"Refused: {words}")


def test_without_cycles_the_life_is_given_and_the_status_asks_for_them(cli):
    run = cli("fill", "fatigue", "--blank", "dPm=60", *(f"{k}={x}" for k, x in GROWING.items() if k != "cycles"))
    assert (run.status, "Life               2954" in run.out, "ACCEPTABLE" in run.out) == (1, True, False)
    assert run.err == "No verdict: the life is calculated, but a verdict needs cycles, the life that is required\n"


def test_the_example_s_inspection_is_named_while_it_lowers_the_probability():
    workbook = calculated(templates()["fatigue"]).workbook
    assert workbook.value("xlfad_example").endswith(", inspections")
    assert 1e6 < workbook.value("out_due") < workbook.value("out_cycles")
    assert workbook.value("out_pf") > workbook.value("in_target_pf")


def test_the_tearing_sheet_gives_the_check_value():
    sheet = fill("tearing", {"Pm": 100, "line": "option-2", "ro_n": 10, "no_cleavage": None})
    assert [sheet["reserve_initiation"], sheet["reserve_factor"]] == pytest.approx([2.823, 3.703], 3e-4)
    assert (sheet.ok, sheet["verdict"], "cleavage" in sheet["open_questions"]) == (True, "UNDECIDED", True)
