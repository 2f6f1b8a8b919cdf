"""The acceptance template. Its heights are FAD_ACCEPTANCE's, which test_heights.py holds to the verdicts."""

import math

import pytest

from xlfad.cells import CellError, call
from xlfad.sheets.acceptance.inputs import EXAMPLE
from xlfad.sheets.fill import fill


def page(sheet):
    workbook = sheet.result.workbook
    return [workbook.at(cell) for cell in workbook.sheets["Table"].formulas]


def test_the_page_holds_the_functions_heights_rounded_down():
    sheet = fill("acceptance", {"length_1": "2 in", "length_2": 20, "ligament_1": 4})
    rows = sheet.result.workbook.values("out_heights")
    assert (sheet.ok, sheet["verdict"]) == (True, "FINAL")
    for row, (face, top) in zip(rows, (("external", 0), ("internal", 0), ("internal", 4)), strict=False):
        case = [list(pair) for pair in (EXAMPLE | {"scan_face": face}).items()]
        exact = call("FAD_ACCEPTANCE", [case, 50.8, top]).value
        assert row[1] == math.floor(10 * exact + 1e-9) / 10
    assert all(isinstance(cell, CellError) for cell in (*rows[0][2:], *rows[3]))
    assert "Embedded, ligament ≥ 4 mm" in page(sheet)
    assert any(str(cell).startswith("Assumed: no moment") for cell in page(sheet))


def test_with_an_open_question_the_table_is_a_draft():
    sheet = fill("acceptance", {"residual": None})
    assert sheet["verdict"] == "UNDECIDED"
    assert any("NOT FOR USE" in str(cell) for cell in page(sheet))
    assert any(str(cell).startswith("Open question:") and "residual" in cell for cell in page(sheet))
    assert all(isinstance(cell, CellError) for row in sheet.result.workbook.values("out_heights") for cell in row)


@pytest.mark.parametrize("changes", [{"sy": None}, {"length_1": "long"}, {"ligament_1": 12}])
def test_a_refused_case_leaves_no_number_on_the_page(changes):
    sheet = fill("acceptance", changes)
    assert not sheet.ok
    assert sheet.result.workbook.value("xlfad_status").startswith("Refused")
    assert not [cell for cell in page(sheet) if isinstance(cell, float)]


def test_a_filled_table_passes_its_audit_and_can_be_carried_to_a_new_template(cli, tmp_path):
    first, second = str(tmp_path / "table.xlsx"), str(tmp_path / "new.xlsx")
    filled = cli("fill", "acceptance", "pressure=80bar", "length_1=30", "-o", first)
    assert "Surface, internal face" in filled.out
    assert cli("check", first).status == 0
    assert cli("new", "acceptance", "--from", first, "-o", second).status == 0
    assert cli("fill", second).out.splitlines()[2:8] == filled.out.splitlines()[2:8]
