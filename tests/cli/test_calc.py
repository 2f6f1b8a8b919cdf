import errno
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.hosts.xlsx.books import book, case_cells, office_book, parts, stored
from xlfad.hosts.headless import pdf

VERDICT = '=IF(FAD_ASSESS(A1:B10,"acceptable"),"ACCEPTABLE","NOT ACCEPTABLE")'
STALE = book(**case_cells(a=15), D1=(VERDICT, "ACCEPTABLE"))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.xlsx").write_bytes(STALE)


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


def test_without_an_output_nothing_is_written_and_a_stale_verdict_is_named(cli):
    run = cli("calc", "in.xlsx")
    assert run.status == 0
    assert 'S!D1: stored "ACCEPTABLE", recalculated "NOT ACCEPTABLE"' in run.out
    assert files() == {"in.xlsx": STALE}


@pytest.mark.parametrize("output", [["out.xlsx"], ["in.xlsx", "--force"]])
def test_the_copy_keeps_its_formulas(cli, output):
    assert cli("calc", "in.xlsx", "-o", *output).status == 0
    assert stored(files()[output[0]], "D1") == ["NOT ACCEPTABLE"]
    assert stored(files()[output[0]], "D1", formulas=True) == [VERDICT]
    assert "Out of date" not in cli("calc", output[0]).out


def test_the_archive_copy_of_a_workbook_with_macros_is_a_plain_one(cli):
    Path("macros.xlsm").write_bytes(office_book(macros=True))
    assert cli("calc", "macros.xlsm", "--values").status == 0
    assert stored(files()["macros-values.xlsx"], "D1", formulas=True) == ["ACCEPTABLE"]
    assert "xl/vbaProject.bin" not in parts(files()["macros-values.xlsx"])


def test_each_failed_cell_is_named_and_the_rest_is_written(cli):
    cells = {"D1": VERDICT, "D2": "=MY_MACRO()", "D3": "=D2", "D4": "=1+1", "D5": "=IFERROR(FAD_FAL(1,510,355),1)"}
    Path("in.xlsx").write_bytes(book(**case_cells(a=30), **cells))
    run = cli("calc", "in.xlsx", "--values", "-o", "out.xlsx")
    assert run.status == 1
    for words in (
        "S!D1: refused: a/B = 1.2 is above 1",
        "S!D2: not calculated: it uses the function MY_MACRO",
        "so not calculated in 1 dependent cell: S!D3",
        "S!D5: refused, and hidden by the formula",
        "5 formula cells: 2 calculated, 1 refused, 2 not calculated.",
    ):
        assert words in run.out
    assert stored(files()["out.xlsx"], *cells) == ["#NUM!", "#NAME?", "#NAME?", 2, 1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("absent.xlsx", "does not exist"),
        ("notes.txt", "not an .xlsx or .xlsm workbook"),
        ("in.xlsx -o in.xlsx", "already exists"),
        ("in.xlsx -o out.csv", "must end in .xlsx"),
        ("in.xlsx -o absent/out.xlsx", "folder does not exist"),
        ("in.xlsx out.xlsx", "put -o before it"),
        ("in.xlsx --values -o in.xlsx --force", "would remove the formulas"),
        ("in.xlsx --pdf -o out.xlsx", "needs LibreOffice"),
    ],
)
def test_a_wrong_call_gets_one_sentence_and_changes_nothing(cli, monkeypatch, arguments, words):
    monkeypatch.setattr(shutil, "which", lambda _: None)
    Path("notes.txt").write_text("Depth 5 mm")
    before = files()
    run = cli("calc", *arguments.split())
    assert (run.status, run.err.count("\n"), files()) == (2, 1, before)
    assert words in run.err


@pytest.mark.parametrize(
    ("step", "trouble", "status", "words"),
    [
        ("write_bytes", OSError(errno.ENOSPC, "No space left on device"), 2, "no space left on device"),
        ("write_bytes", KeyboardInterrupt(), 130, "Interrupted"),
        ("replace", PermissionError(), 2, "open in another program"),  # as Windows answers for a file open in Excel
    ],
)
def test_a_failed_write_leaves_the_file_whole(cli, monkeypatch, step, trouble, status, words):
    def fail(path, _):
        with path.open("ab") as file:
            file.write(b"half")
        raise trouble

    monkeypatch.setattr(Path, step, fail)
    run = cli("calc", "in.xlsx", "-o", "in.xlsx", "--force")
    assert (run.status, files()) == (status, {"in.xlsx": STALE})
    assert words in run.err and "Wrote" not in run.out


def test_an_output_that_is_open_in_excel_is_left_alone(cli):
    Path("~$in.xlsx").write_bytes(b"the owner file that Excel keeps beside an open workbook")
    run = cli("calc", "in.xlsx", "-o", "in.xlsx", "--force")
    assert (run.status, files()["in.xlsx"]) == (2, STALE)
    assert "open" in run.err


def test_the_pdf_shows_the_fresh_results_without_the_add_in(cli, program):
    program("soffice")
    Path("in.xlsx").write_bytes(book(**case_cells(a=15), D1=(VERDICT, "ACCEPTABLE"), D3=("=FAD_FAL(1,510,355)", 1)))
    assert cli("calc", "in.xlsx", "--pdf").status == 1
    text = subprocess.run([program("pdftotext"), "in.pdf", "-"], capture_output=True, text=True, check=True).stdout
    assert "NOT ACCEPTABLE" in text and "#NUM!" in text
    assert set(files()) == {"in.xlsx", "in.pdf"}


@pytest.mark.parametrize(("script", "words"), [("exit 1", "could not print"), ("sleep 60", "did not print")])
def test_a_libreoffice_that_fails_or_hangs(cli, program, monkeypatch, tmp_path_factory, script, words):
    stand_in = tmp_path_factory.mktemp("office") / "soffice"
    stand_in.write_text(f"#!{program('sh')}\n{script}\n")
    stand_in.chmod(0o755)
    monkeypatch.setattr(shutil, "which", lambda _: str(stand_in))
    monkeypatch.setattr(pdf, "TIME_LIMIT", 0.2 if "sleep" in script else 60)
    run = cli("calc", "in.xlsx", "-o", "out.pdf")
    assert (run.status, files()) == (2, {"in.xlsx": STALE})
    assert words in run.err


def test_plain_formulas_are_calculated_without_loading_numpy(tmp_path):
    (tmp_path / "plain.xlsx").write_bytes(book(A1=2, A2="=SQRT(A1)+SUM(A1:A1)"))
    command = [sys.executable, "-X", "importtime", "-m", "xlfad", "calc", str(tmp_path / "plain.xlsx")]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()
    assert "formualizer" in imported and "numpy" not in imported
