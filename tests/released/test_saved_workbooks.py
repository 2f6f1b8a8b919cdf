"""A workbook saved with a release opens, whole, in every later one.

Each format-N folder holds a filled sheet of every template as that format first wrote it. Never rebuild them: their
stored results are the expected values. A result that is corrected is listed in the changelog, and excepted here.
"""

from pathlib import Path

import pytest

from tests.sheets.saved import Saved, named
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets import verdicts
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
@pytest.mark.short_run("format-1-sct", "format-1-iso27306", "format-2-edge", "format-2-fatigue", "format-3-edge")
def test_it_can_be_filled_and_keeps_its_inputs_and_results(path):
    before = Saved(path.read_bytes())
    filled = fill(before.data, {"revision": "C"})
    assert filled.ok and filled.result.workbook.value("in_revision") == "C"
    assert before["in_project"] == filled.result.workbook.value("in_project") == "=Bridge 12"
    for quantity in before.names("out_"):
        if isinstance(table := named(before.values, f"out_{quantity}"), tuple):
            shown = [value for row in filled.result.workbook.values(f"out_{quantity}") for value in row]
            assert shown == pytest.approx([cell.value for row in table for cell in row]), quantity
            continue
        stored, found = before[f"out_{quantity}"], filled[quantity]
        if (path.parent.name, path.stem, quantity) == ("format-2", "fatigue", "open_questions"):
            assert "finite elements" in found  # at the end of its life, long after the cycles that its verdict is for
            continue
        if stored == "#N/A" and quantity.startswith("critical_") and isinstance(found, float):
            continue  # the search stopped where a solution's range ended, and that range is wider now
        if isinstance(stored, str) and stored.startswith("Warning: "):  # a later release may have more to say
            assert found.startswith(stored), quantity
        elif isinstance(stored, str | None):  # openpyxl reads empty text as None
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


def test_a_question_that_format_2_has_no_row_for_is_shown_and_takes_no_verdict_away():
    filled = fill((HERE / "format-2" / "axial-through.xlsx").read_bytes(), {"residual": None})
    workbook, question = filled.result.workbook, "no residual stress is stated"
    assert (filled["verdict"], workbook.value("xlfad_confirmed")) == ("ACCEPTABLE", "yes")
    assert any(question in str(shown) for shown in workbook.sheets["Assessment"].values.values())
    found = audit(filled.data)
    assert found.verdict[0].startswith("Verdict, as recalculated: UNDECIDED") and question in found.verdict[2]
    assert found.origin.startswith("Made by xlfad 0.2.0 ")


@pytest.mark.parametrize(("Qm", "confirmed"), [(100, "yes"), (-100, "NO")])
def test_a_corrected_step_takes_the_verdict_away_only_where_format_2_was_unsafe(Qm, confirmed):
    """Format 2 counts Ksb in ρ, which is cautious, and lets a negative Qm cancel Ksb, which is not."""
    filled = fill((HERE / "format-2" / "edge.xlsx").read_bytes(), {"Qm": Qm, "Ksb": 10})
    assert filled.result.workbook.value("xlfad_confirmed") == confirmed
    assert " by BS 7910" in verdicts.verdict(filled.result.workbook)[0]  # the commands give today's in either case


def test_another_release_s_wording_and_curves_pass_the_audit():
    assert audit((HERE / "format-2" / "axial-surface.xlsx").read_bytes()).passed
