"""What `xlfad batch` writes: nothing is lost, and text stays text."""

import errno
import io
import os
import zipfile
from pathlib import Path

import openpyxl
import pytest

import xlfad
from tests.register.registers import HEADER, PLATE, ROW, STEEL, alone, rows_of, table_of, text_of
from xlfad.register import flaw_sheets, reading, results, table, workbook_output

EITHER_KIND = pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
REGISTER = f"{HEADER}\n{ROW}\n"
LOADS = {"low": 100, "worst": 450, "bad": "x", "middle": 250, "high": 420}
MIXED = text_of(table_of([{"id": name, **PLATE, "Pm": Pm} for name, Pm in LOADS.items()]))
LIKE_FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1+1", "\t=1+1", "{=1+1}", "<r>x</r>", "#N/A", "mailto:x"]


def test_a_csv_file_keeps_the_order_of_the_register(batch):
    assert [row["id"] for row in batch(MIXED).rows] == list(LOADS)


def test_the_workbook_has_the_worst_first_and_all_on_one_diagram(batch, tmp_path):
    batch(MIXED, "-o", output := tmp_path / "out.xlsx")
    rows = rows_of(output)
    assert [(row["id"], row["source_row"]) for row in rows] == [
        *(("worst", 3), ("high", 6), ("bad", 4), ("middle", 5), ("low", 2))
    ]
    book = openpyxl.load_workbook(output)
    assert book["Flaws"]["K4"].data_type == "e"
    [chart] = book["Diagram"]._charts

    def drawn(series):
        ranges = (axis.numRef.f.split("!")[1].replace("$", "") for axis in (series.xVal, series.yVal))
        return list(zip(*([cell.value for (cell,) in book["Chart data"][cells]] for cells in ranges), strict=True))

    line, acceptable, unacceptable = map(drawn, chart.series)
    for points, verdict in ((acceptable, True), (unacceptable, False)):
        assert points == [(row["Lr"], row["Kr"]) for row in rows if row["acceptable"] is verdict]
    assert (line[0], line[-1]) == ((0, 1), (pytest.approx(865 / 710), 0))  # closed form: the cut-off


def test_a_workbook_is_written_when_every_row_is_refused(batch, tmp_path):
    assert batch(REGISTER, "-o", tmp_path / "out.xlsx", common=[]).status == 1
    assert rows_of(tmp_path / "out.xlsx")[0]["acceptable"] == "#NUM!"


def test_text_stays_text(batch, tmp_path):
    register = text_of([["=title"], *table_of([{"id": text, **PLATE, "=2+2": text} for text in LIKE_FORMULAS])])
    batch(register, "-o", output := tmp_path / "out.xlsx")
    cells = [row[0] for row in openpyxl.load_workbook(output)["Flaws"].iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in LIKE_FORMULAS]
    with zipfile.ZipFile(output) as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())
    for run in (batch(register), batch(output)):
        texts = [text for row in run.rows for text in (*row, row["id"], row["'=2+2"])]
        assert not any(text.lstrip().startswith(tuple("=+-@")) for text in texts)
        assert [row["id"].removeprefix("'") for row in run.rows] == LIKE_FORMULAS


def test_a_csv_file_is_marked_as_utf8_for_a_user_of_excel_only(batch, tmp_path):
    for codec, marked in (("cp1252", True), ("utf-8-sig", True), ("utf-8", False)):
        batch(REGISTER.replace("F1", "Träger").encode(codec), "-o", output := tmp_path / "out.csv", "--force")
        assert output.read_bytes().startswith(b"\xef\xbb\xbf") == marked
        assert rows_of(output)[0]["id"] == "Träger"


def test_no_file_is_replaced_unasked_and_the_register_never(batch, tmp_path):
    (output := tmp_path / "out.csv").write_text("earlier")
    assert "--force" in batch(REGISTER, "-o", output).err
    assert batch(REGISTER, "-o", tmp_path / "register.csv", "--force").status == 2
    assert batch(REGISTER, "-o", tmp_path / "out.txt").status == 2
    assert (output.read_text(), (tmp_path / "register.csv").read_text()) == ("earlier", REGISTER)
    assert batch(REGISTER, "-o", output, "--force").status == 0
    assert rows_of(output)[0]["id"] == "F1"


@EITHER_KIND
@pytest.mark.parametrize(
    ("owner", "step", "fault", "words"),
    [
        (results.Results, "message", OSError(errno.ENOSPC, "No space left on device"), "no space left"),
        (os, "fsync", OSError(errno.ENOSPC, "No space left on device"), "no space left"),
        (Path, "replace", PermissionError(), "open in another program"),
        (results.Results, "message", KeyboardInterrupt(), ""),
    ],
)
def test_a_failed_run_leaves_the_earlier_file_whole(batch, tmp_path, monkeypatch, suffix, owner, step, fault, words):
    def fail(*_):
        raise fault

    (output := tmp_path / f"out{suffix}").write_text("earlier")
    monkeypatch.setattr(owner, step, fail)
    run = batch(REGISTER, "-o", output, "--force")
    assert run.status > 1
    assert words in run.err
    assert output.read_text() == "earlier"
    assert {path.name for path in tmp_path.iterdir()} == {"register.csv", output.name}


@pytest.mark.parametrize(
    ("owner", "limit", "value", "options"),
    [
        (table, "MAX_ROWS", 3, []),
        (table, "MAX_COLUMNS", 6, []),
        (table, "MAX_CELLS", 20, []),
        (reading, "MAX_TEXT_BYTES", 50, []),
        (workbook_output, "MAX_SHEET_ROWS", 4, ["-o", "out.xlsx"]),
        (workbook_output, "LONGEST_TEXT", 4, ["-o", "out.xlsx"]),
        (flaw_sheets, "MAX_SHEETS", 4, ["--sheets", "sheets"]),
    ],
)
def test_beyond_a_limit_nothing_is_written(batch, tmp_path, monkeypatch, owner, limit, value, options):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(owner, limit, value)
    run = batch(MIXED, *options)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert [path.name for path in tmp_path.iterdir()] == ["register.csv"]


def test_each_flaw_gets_its_calculation_sheet(batch, tmp_path):
    edge = {"flaw": "edge", "a": 10, "B": 25, "W": 200, "Pm": 150}
    cases = [{"id": "=../F1", **PLATE, "Qm": 300}, {"id": "f1", **edge}, {"id": "F3", **PLATE, "a": 50}]
    folder = tmp_path / "sheets"
    assert batch(text_of(table_of(cases)), "--sheets", folder).status == 1
    assert sorted(path.name for path in folder.iterdir()) == ["F1.xlsx", "f1 (2).xlsx"]
    for case, name in zip(cases, ["F1.xlsx", "f1 (2).xlsx"], strict=False):
        book = openpyxl.load_workbook(io.BytesIO((folder / name).read_bytes()), data_only=True)
        named = {
            key: book[sheet][cell].value
            for key in ("in_component", "out_Kr")
            for sheet, cell in book.defined_names[key].destinations
        }
        assert named["in_component"] == case.pop("id")
        assert named["out_Kr"] == pytest.approx(xlfad.assess(**case, **STEEL).Kr)


def test_an_earlier_sheet_is_not_replaced_unasked_and_is_set_aside_when_it_no_longer_holds(batch, tmp_path):
    (tmp_path / "F1.xlsx").write_text("earlier")
    assert batch(REGISTER, "--sheets", tmp_path).status == 2
    run = batch(REGISTER.replace(",5,", ",50,"), "--sheets", tmp_path, "--force")
    assert "F1.xlsx is from an earlier run" in run.err
    assert not (tmp_path / "F1.xlsx").exists()
    assert (tmp_path / "F1.xlsx.superseded").read_text() == "earlier"


def test_the_sheet_of_a_flaw_that_has_left_the_register_is_named(batch, tmp_path):
    (tmp_path / "F0.xlsx").write_text("earlier")
    assert "not sheets of this run: F0.xlsx" in batch(REGISTER.replace(",5,", ",50,"), "--sheets", tmp_path).err


def test_the_lowest_reserve_factor_is_rounded_down(batch):
    Pm = 200 * alone({**PLATE, **STEEL, "plateau": True})["reserve_factor"] * 1.0002
    assert "Lowest reserve factor: 0.999." in batch(f"{HEADER}\n{ROW[:-3]}{Pm}\n", "plateau=yes").err


@pytest.mark.parametrize("remarks", ["ABCD", "ABCDEFGHI"])
def test_a_wide_table_prints_legibly_with_its_results_on_their_own_page(batch, tmp_path, remarks):
    flaw = {"id": "F1", **PLATE} | {f"remark {letter}": "x" * 40 for letter in remarks}
    batch(text_of(table_of([flaw])), "-o", output := tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(output)["Flaws"]
    assert [sheet.cell(1, each.id + 1).value for each in sheet.col_breaks.brk] == ["acceptable"]
    assert (sheet.print_title_cols, sheet.page_setup.scale >= 50) == ("$A:$A", True)
