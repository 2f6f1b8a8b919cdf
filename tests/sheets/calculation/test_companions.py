"""The other cases that must pass, and what is assumed, by the sheet's own formulas. Python's answers are expected."""

import re
from functools import cache

import pytest

import xlfad
from tests.sheets.calculation.cases import WITH_COMPANIONS
from xlfad.assessment import layout
from xlfad.hosts.xlsx import Cell, Workbook
from xlfad.mechanics.declarations import Limit, Severity
from xlfad.sheets.calculation.designs import DESIGNS
from xlfad.sheets.calculation.lines import MESSAGE
from xlfad.sheets.calculation.results import LATER
from xlfad.sheets.calculation.sheet import build
from xlfad.sheets.fill import fill
from xlfad.sheets.finishing import recalculated


@cache
def filled(name, **inputs):
    return fill(name, {key: value for key, value in inputs.items() if key != "flaw"}, blank=True)


def left_to_the_addin(sheet):
    working = sheet.result.workbook.sheets["Working"].values
    (row,) = (cell.row for cell, value in working.items() if value == LATER)
    return working[Cell("Working", row, MESSAGE + 1)]


@pytest.mark.parametrize("kind", ["the plastic zone", "the path of the other point", "a question of the surface flaw"])
def test_a_companion_asks_what_python_asks(kind):
    """The run without the add-in has the other kinds."""
    name, case = WITH_COMPANIONS[kind]
    sheet, result = filled(name, **case), xlfad.assess(**case | {"flaw": DESIGNS[name].flaw})
    assert (result.verdict, result.acceptable, left_to_the_addin(sheet)) == ("UNDECIDED", True, "")
    for quantity in ("verdict", "open_questions", "assumed"):
        assert sheet[quantity] == re.sub(r"= [\d.]+ is above 1, the limit", "is past the limit", result[quantity])


def test_a_key_that_only_a_limit_reads_has_a_cell_and_an_effect(monkeypatch):
    asks = Limit("Qf", "Qf", lambda Qf: Qf, "a trial", high=0.5, severity=Severity.QUESTION, guards="inside")
    monkeypatch.setattr(layout, "_SHARED_LIMITS", (*layout._SHARED_LIMITS, asks))
    monkeypatch.setattr("xlfad.sheets.calculation.sheet.layout_of", cache(layout.layout_of.__wrapped__))
    status = recalculated(Workbook(build(DESIGNS["edge"])), {"in_Qf": 0.9}).workbook.value("xlfad_status")
    assert "Qf = 0.9 is above 0.5" in status and "no effect" not in status


def test_a_weld_s_template_asks_for_the_residual_stress():
    plain = {"a": 5, "c": 20, "B": 25, "W": 400, "Pm": 200, "sy": 355, "su": 510, "plateau": True, "Kmat": 60}
    sheet = filled("cjsct", **plain)
    assert (sheet["verdict"], sheet.result.workbook.value("xlfad_confirmed")) == ("UNDECIDED", "yes")
    assert "no residual stress is stated" in sheet["open_questions"]
    assert fill(sheet.data, {"residual": "none"})["verdict"] == "ACCEPTABLE"


def test_a_space_is_a_blank_and_is_asked_about_as_one():
    sheet = fill("edge", {"Pb": 30})
    typed = recalculated(sheet.result.workbook, {"in_Pm": " "}).workbook
    assert typed.value("out_verdict") == "UNDECIDED" and "Pm is blank beside Pb" in typed.value("out_open_questions")
    assert "no applied membrane stress" in typed.value("out_assumed")


def test_the_commands_print_what_was_assumed_under_the_verdict(cli, tmp_path):
    path = tmp_path / "edge.xlsx"
    for run in (cli("fill", "edge", "-o", path), cli("calc", path), cli("check", path)):
        lines = run.out.splitlines()
        (place,) = (place for place, line in enumerate(lines) if "ACCEPTABLE by" in line)
        assert lines[place + 1] == f"Assumed: {xlfad.assess(flaw='edge', **DESIGNS['edge'].example).assumed}"
