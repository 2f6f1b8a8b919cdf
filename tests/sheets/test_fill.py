"""Filling a sheet, and the commands `fill` and `new`."""

import io
import zipfile

import openpyxl
import pytest

import xlfad
from tests.conftest import ROOT
from tests.flaws import case
from tests.sheets.saved import Saved, named
from xlfad.sheets.catalogue import templates, workbooks
from xlfad.sheets.fill import fill, fill_case
from xlfad.sheets.stamp import read_stamp

SAFE = ["a=3", "Pm=100"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_fill_writes_the_sheet_and_prints_the_verdict(cli, folder):
    settings = ["A=5", "c=15", "B=25", "W=200", "Pm=200", "sy=355", "su=510", "kmat=100"]
    run = cli("fill", "SCT", *settings, "-o", "flaw.xlsx")
    assert (run.status, run.err) == (0, "")
    assert run.out.startswith("ACCEPTABLE by BS 7910")
    assert "Kr               0.258\n" in run.out  # K by ffseval, over Kmat
    assert "load is cleared" in run.out and "ctod is cleared" in run.out
    assert "Kept from the template's example: plateau=TRUE\n" in run.out
    saved = Saved((folder / "flaw.xlsx").read_bytes())
    assert (saved["in_a"], saved["in_Kmat"], saved["in_load"], saved["in_ctod"]) == (5, 100, None, None)


def test_the_verdict_names_what_is_left_of_the_example_also_of_a_saved_sheet(cli):
    settings = ["a=5", "c=20", "B=45", "W=500", "L=90", "Pm=150", "sy=355", "su=510", "Kmat=70"]
    for arguments in (["fill", "cjsct", *settings, "-o", "toe.xlsx"], ["fill", "toe.xlsx"], ["calc", "toe.xlsx"]):
        assert "with the example's values of residual, plateau, weld_angle\n" in cli(*arguments).out
    assert "Verdict, as recalculated: ACCEPTABLE by BS 7910:2013/2019 Option 1, with" in cli("check", "toe.xlsx").out
    without = cli("fill", "cjsct", *settings, "--blank").out  # a weld with no residual stress stated
    assert without.startswith("UNDECIDED by BS 7910") and "example" not in without


def test_a_bending_stress_of_nothing_does_not_excuse_a_blank_membrane_stress(cli):
    run = cli("fill", "edge", "Pm=", "Pb=0")
    assert (run.status, "ACCEPTABLE" in run.out) == (1, False)
    assert run.err.startswith("Refused: Pm is missing or blank")


def test_a_format_1_sheet_is_not_reported_acceptable_while_a_question_is_open(cli):
    assert cli("fill", ROOT / "tests/released/format-1/sct.xlsx", "L=30", "-o", "old.xlsx").out.startswith("UNDECIDED")
    assert all("UNDECIDED" in cli(command, "old.xlsx").out for command in ("check", "calc"))


def test_an_unacceptable_flaw_is_no_failure_and_nothing_is_written_unasked(cli, folder):
    run = cli("fill", "cct")
    assert (run.status, run.out[:14], list(folder.iterdir())) == (0, "NOT ACCEPTABLE", [])


@pytest.mark.parametrize(
    ("setting", "reason"),
    [
        ("a=", "a is missing or blank"),
        ("Pm=", "Pm is missing or blank"),
        ("ctod=", "Kmat"),
        ("a=3kN", 'a = "3kN" is not a number'),
        ("a==1+2", 'a = "=1+2" is not a number'),
        ("a=-3", "a = -3"),
        ("su=300", "su = 300"),
        ("E=205", "GPa"),
        ("Kmat=3200", "N/mm^1.5"),
        ("residual=welded", "as-welded"),
        ("plateau=maybe", "is not TRUE or FALSE"),
    ],
)
def test_a_bad_value_is_written_and_gets_a_reason_but_no_verdict(cli, folder, setting, reason):
    others = [other for other in (*SAFE, "load=") if other.split("=")[0] != setting.split("=")[0]]
    run = cli("fill", "cct", *others, setting, "-o", "bad.xlsx")
    saved = Saved((folder / "bad.xlsx").read_bytes())
    assert run.status == 1
    assert "ACCEPTABLE" not in run.out
    assert reason in run.err and run.err == saved["xlfad_status"] + "\n"
    assert {saved[f"out_{name}"] for name in saved.names("out_")} == {"#NUM!"}


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["fill", "cct", "Qmm=100"], "the nearest is Qm"),
        (["fill", "cct", "c=10"], 'no input "c"'),
        (["fill", "cct", "a=3", "A=4"], "a is given twice"),
        (["fill", "cct", "a", "=", "3"], "key=value"),
        (["fill", "cct", "flaw=edge"], "flaw = through only"),
        (["fill", "cctt"], "the nearest is cct"),
        (["fill", "missing.xlsx"], "does not exist"),
        (["new", "cctt"], "the nearest is cct"),
        (["new"], "name the template"),
    ],
)
def test_a_wrong_call_writes_nothing(cli, folder, arguments, reason):
    run = cli(*arguments, "-o", "out.xlsx")
    assert (run.status, run.out, list(folder.iterdir())) == (2, "", [])
    assert reason in run.err


@pytest.mark.parametrize("command", ["new", "fill"])
def test_a_file_is_replaced_only_by_force(cli, folder, command):
    (folder / "cct.xlsx").write_text("signed")
    assert cli(command, "cct", "-o", "cct.xlsx").status == cli(command, "cct", "-o", "cct.csv").status == 2
    assert [path.read_text() for path in folder.iterdir()] == ["signed"]
    assert cli(command, "cct", "-o", "cct.xlsx", "--force").status == 0
    assert read_stamp((folder / "cct.xlsx").read_bytes()).template == "cct"


def test_a_file_that_is_no_workbook_gets_one_sentence(cli, folder):
    (folder / "notes.xlsx").write_text("not a workbook")
    run = cli("fill", "notes.xlsx", "a=3")
    assert (run.status, run.err.count("\n")) == (2, 1)


def test_new_lists_the_catalogue_and_writes_an_example(cli, folder):
    listed = [line.split()[0] for line in cli("new").out.splitlines()]
    assert listed == ["Templates", *templates(), "Examples", *workbooks()]
    assert cli("new", "weld-toe-flaw").status == 0
    assert Saved((folder / "weld-toe-flaw.xlsx").read_bytes())["out_verdict"] == "ACCEPTABLE"


def test_a_saved_sheet_is_filled_into_a_copy(cli, folder):
    assert cli("new", "edge").status == 0
    before = (folder / "edge.xlsx").read_bytes()
    assert Saved(before)["out_verdict"] == "ACCEPTABLE"
    assert cli("fill", "edge.xlsx", "a=60", "revision=2", "-o", "grown.xlsx").status == 0
    grown = Saved((folder / "grown.xlsx").read_bytes())
    assert (grown["out_verdict"], grown["in_Pm"], grown["in_revision"]) == ("NOT ACCEPTABLE", 160, "2")
    assert (folder / "edge.xlsx").read_bytes() == before


def test_a_copy_without_formulas_is_not_filled(cli, folder):
    assert cli("new", "edge").status == cli("calc", "edge.xlsx", "--values").status == 0
    run = cli("fill", "edge-values.xlsx", "a=500", "-o", "stale.xlsx")
    assert (run.status, run.out, (folder / "stale.xlsx").exists()) == (2, "", False)
    assert "fill the original" in run.err


def test_an_xlsm_carries_the_functions_and_keeps_them(cli, folder):
    assert cli("new", "edge", "-o", "edge.xlsm").status == 0
    assert cli("fill", "edge.xlsm", "a=20", "-o", "copy.xlsx").status == 2
    assert cli("fill", "edge.xlsm", "a=20", "-o", "copy.xlsm").status == 0
    with zipfile.ZipFile(folder / "copy.xlsm") as archive:
        assert archive.namelist().count("xl/vbaProject.bin") == 1


def test_an_error_in_an_input_cell_gives_no_verdict():
    book, edited = Saved(fill("edge", {}).data).formulas, io.BytesIO()
    named(book, "in_Qm").value = "=1/0"
    book.save(edited)
    refused = fill(edited.getvalue(), {})
    assert not refused.ok
    assert Saved(refused.data)["out_verdict"] == "#NUM!"
    mended = fill(edited.getvalue(), {"Qm": 0})
    assert (mended["verdict"], mended.notes) == ("ACCEPTABLE", ["The formula in Qm is replaced."])


def test_text_stays_text():
    texts = {
        "project": "=1+1",
        "component": '<r>Pier "7" & brace</r>',
        "prepared_by": "+31 Ås",
        "checked_by": "TRUE",
        "date": "2026-03-01",
        "revision": "01",
    }
    book = Saved(fill("edge", texts).data).formulas
    for key, text in texts.items():
        assert (named(book, f"in_{key}").value, named(book, f"in_{key}").data_type) == (text, "s")


def test_a_workbook_without_input_cells_is_refused():
    empty = io.BytesIO()
    openpyxl.Workbook().save(empty)
    with pytest.raises(xlfad.Refusal, match="no input cells"):
        fill(empty.getvalue(), {"a": 3})


@pytest.mark.parametrize("flaw", ["double-edge", "embedded", "tubular"])  # their examples have the most to leave behind
@pytest.mark.short_run("double-edge")
def test_nothing_of_the_example_is_left_in_the_sheet_of_a_case(flaw):
    sheet, expected = fill_case(case(flaw), component="Node 4"), xlfad.assess(**case(flaw))
    assert (sheet["Kr"], sheet["Lr"]) == pytest.approx((expected.Kr, expected.Lr), rel=1e-9)
    assert not sheet.kept


def test_a_key_with_no_cell_is_named_or_refused():
    assert fill_case(case("through", c=10)).notes == ["c is left out: the through flaw has no use for it."]
    with pytest.raises(xlfad.Refusal, match="L is given"):
        fill_case(case("through", L=30))
