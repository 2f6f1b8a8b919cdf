"""A workbook saved with a release opens, whole, in every later one.

Each format-N folder holds a filled sheet of every template as that format first wrote it. Never rebuild them: their
stored results are the expected values. A result that is corrected is listed in the changelog, and excepted here.
"""

from pathlib import Path

import pytest

from tests.sheets.saved import Saved
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets.audit import audit
from xlfad.sheets.catalogue import templates
from xlfad.sheets.fill import fill
from xlfad.sheets.stamp import FORMAT_VERSION, read_stamp

HERE = Path(__file__).parent
SAVED = sorted(HERE.glob("format-*/*.xlsx"))


def test_every_template_has_a_saved_workbook_in_the_current_format():
    stamps = [read_stamp(path.read_bytes()) for path in HERE.glob(f"format-{FORMAT_VERSION}/*.xlsx")]
    assert {(stamp.template, stamp.format) for stamp in stamps} == {(name, FORMAT_VERSION) for name in templates()}


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_it_can_be_filled_and_keeps_its_inputs_and_results(path):
    before = Saved(path.read_bytes())
    filled = fill(before.data, {"revision": "C"})
    assert filled.ok and filled.result.workbook.value("in_revision") == "C"
    assert before["in_project"] == filled.result.workbook.value("in_project") == "=Bridge 12"
    for quantity in before.names("out_"):
        stored, found = before[f"out_{quantity}"], filled[quantity]
        if isinstance(stored, str | None):  # openpyxl reads empty text as None
            assert str(found) == (stored or ""), quantity
        else:
            assert found == pytest.approx(stored, rel=1e-5), quantity


@pytest.mark.parametrize("path", sorted(HERE.glob("format-*/sct.xlsx")), ids=lambda path: path.parent.name)
def test_the_audit_still_reads_its_record(path):
    assert audit(path.read_bytes()).passed


def test_a_stored_step_of_format_1_is_still_compared():
    workbook = Workbook((HERE / "format-1" / "sct.xlsx").read_bytes())
    sheet = workbook.sheets["Assessment"]
    (cell,) = (cell._replace(column=3) for cell, value in sheet.values.items() if value == "M2" and cell.column == 2)
    sheet.store(cell, 1.5)
    (finding,) = audit(workbook.to_bytes()).sections[0].findings
    assert finding.startswith(f"{cell} (M2): stored 1.5, recalculated 1.59")


def test_a_result_of_a_search_that_differs_in_its_last_digits_passes_the_audit():
    assert audit((HERE / "format-1" / "probability.xlsx").read_bytes()).passed
