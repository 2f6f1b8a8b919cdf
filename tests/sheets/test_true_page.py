"""What the commands do with a saved sheet that no longer says what it seems to. The cases are the tutorial's kind."""

import io
from pathlib import Path

import openpyxl
import pytest

from xlfad.hosts.xlsx import Cell, Workbook
from xlfad.sheets.audit import altered_formulas
from xlfad.sheets.fill import fill

SIGNED = {"checked_by": "CD", "revision": "A"}


@pytest.fixture(scope="module")
def checked():
    return fill("edge", SIGNED).data


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_banner_that_was_pasted_as_a_value_is_not_archived_unless_that_is_meant(cli, checked):
    workbook = Workbook(checked)
    page = workbook.sheets["Assessment"]
    page.remove_formula(banner := next(cell for cell, value in page.values.items() if value == "ACCEPTABLE"))
    workbook.set("in_a", 60)
    Path("in.xlsx").write_bytes(workbook.to_bytes())
    run = cli("calc", "in.xlsx", "--values")
    assert run.status == 2 and f"{banner}: formula overwritten" in run.err and not Path("in-values.xlsx").exists()
    assert cli("calc", "in.xlsx", "--values", "--as-altered").status == 0 and Path("in-values.xlsx").exists()
    verdict, *others = cli("fill", "in.xlsx", "a=61").out.splitlines()
    assert verdict.startswith("NOT ACCEPTABLE") and any("own formulas were changed" in line for line in others[:2])


def test_a_reworded_label_is_no_changed_formula(checked):
    workbook = Workbook(checked)
    workbook.sheets["Assessment"].store(Cell("Assessment", 1, 1), "Randriss")
    assert altered_formulas(workbook) == []


@pytest.mark.parametrize(
    ("inputs", "checker"),
    [({"a": 8}, None), ({"a": 15, "project": "B12"}, "CD"), ({"a": 8, "checked_by": "EF"}, "EF")],
)
def test_a_changed_input_takes_the_checker_s_name_away(checked, inputs, checker):
    filled = fill(checked, inputs)
    assert filled.result.workbook.value("in_checked_by") == checker
    assert any('"Checked by" is cleared' in note for note in filled.notes) == (checker is None)


def test_a_length_that_is_formatted_as_a_percentage_is_asked_about(cli, checked):
    book = openpyxl.load_workbook(io.BytesIO(checked))
    for key, value in (("sizing_a", 0.3), ("nu", 0.3)):  # a ratio may well be shown so
        cell = book["Inputs"][Workbook(checked).area(f"in_{key}").a1]
        cell.value, cell.number_format = value, "0.0%"
    book.save("in.xlsx")
    run = cli("check", "in.xlsx")
    assert "Inputs: FAILED\n  sizing_a is formatted as 30%, but is read as 0.3 mm" in run.out and "nu is" not in run.out
    assert "Verdict, as recalculated: UNDECIDED" in run.out
