"""An indication on a sheet. Each expected flaw is closed form: its rectangle, idealised by hand."""

import openpyxl
import pytest

import xlfad
from xlfad.sheets.fill import fill

PLATE = {"B": 25, "W": 2000, "Pm": 200, "sy": 355, "su": 510, "plateau": False, "Kmat": 400, "residual": "none"}
REPORTED = {"flaw_top": 18, "flaw_height": "16%", "flaw_length": 40}


def inputs(filled, *names):
    return [filled.result.workbook.value(f"in_{name}") for name in names]


def test_fill_chooses_the_sheet_and_keeps_the_reasoning_until_the_flaw_changes():
    filled = fill("plate", PLATE | REPORTED | {"project": "Deck"})
    assert inputs(filled, "flaw", "a", "c", "p", "project") == ["embedded", 2, 20, 3, "Deck"]
    found = xlfad.assess(flaw="plate", **PLATE, **REPORTED)
    assert filled["Kr"] == pytest.approx(found.Kr)
    assert inputs(filled, "assessed_as") == [found.assessed_as] and f"Assessed as: {found.assessed_as}" in filled.notes
    assert inputs(fill(filled.data, {"a": "10%"}), "a", "assessed_as") == [2.5, None]


def test_a_sheet_takes_an_indication_of_its_own_type_only():
    filled = fill("sct", {"flaw_top": 26, "flaw_height": 4, "flaw_length": 40, "edge_distance": 80})
    assert inputs(filled, "a", "c", "W", "load") == [4, 20, 200, None]
    assert inputs(filled, "Pm") == [pytest.approx(8385e3 / (30 * 650))]
    with pytest.raises(xlfad.Refusal, match=r"assessed as embedded.*xlfad fill plate"):
        fill("sct", REPORTED)


def test_the_sheet_is_asked_what_an_allowance_would_hide():
    rescued = {"flaw_top": 1, "flaw_height": 8, "flaw_length": 60, "Pm": 320, "sizing_a": 1}
    assert fill("plate", PLATE | rescued)["verdict"] == "UNDECIDED"


def test_a_flaws_sheet_from_a_register_has_its_reasoning(cli, tmp_path):
    (tmp_path / "report.csv").write_text("id,Length,Height,Depth to top\nA,40,4,21\n")
    settings = [f"{key}={value}" for key, value in PLATE.items()]
    assert cli("batch", tmp_path / "report.csv", "flaw=plate", *settings, "--sheets", tmp_path / "s").status == 0
    book = openpyxl.load_workbook(tmp_path / "s" / "A.xlsx", data_only=True)
    [(sheet, cell)] = book.defined_names["in_assessed_as"].destinations
    assert book[sheet][cell].value.startswith("Surface flaw with a = 4 mm, c = 20 mm, at the far face.")
