"""A new key or result takes no column that a register of the first release kept as its own."""

import pytest

from tests.register.registers import HEADER, ROW, assert_plate, rows_of, workbook_of
from xlfad.assessment.keys import KEYS
from xlfad.register.later_keys import FIRST_KEYS

LATER = [name for name in KEYS if name not in FIRST_KEYS]


@pytest.mark.parametrize("name", LATER)
def test_a_later_key_in_ordinary_words_changes_no_number_and_drops_no_load_in_silence(batch, name):
    heading = name.replace("_", " ").title()
    run = batch(f"{HEADER},{heading} [ft]\n{ROW},12.3\n")
    if run.status == 2:  # as the first release stopped at it, for a slip from one of its own keys
        assert "looks like" in run.err
        assert run.err.split("looks like ")[1].split(".")[0] in FIRST_KEYS
    else:
        assert_plate(run.rows[0])
        assert run.rows[0]["verdict"] == "UNDECIDED"


def test_a_pipeline_register_of_plates_runs_as_it_did(batch):
    register = (
        f"Line 7, design pressure: 70 bar\n{HEADER},Line,km,Pressure [bar],pipe_OD,Cycles\n{ROW},L-7,0.4,70,610,1e6\n"
    )
    run = batch(register)
    assert (run.status, run.rows[0]["verdict"]) == (0, "UNDECIDED")
    assert_plate(run.rows[0])
    assert "Kept, and not read: id, Line, km, Pressure [bar], pipe_OD, Cycles." in run.err
    assert batch(register, "--keep", "*").rows[0]["verdict"] == "ACCEPTABLE"


@pytest.mark.parametrize(
    ("columns", "cells", "options", "read"),
    [
        ("km", "1.2", ["--read", "km=km"], {"km": 1.2}),
        ("sizing_a", "1", [], {"sizing_a": 1}),
        ("km", "12.3", ["km=1.2"], {"km": 1.2}),
        ("Line,ro_n", "Option 2,10", ["plateau=no"], {"line": "option-2", "ro_n": 10, "plateau": False}),
    ],
)
def test_a_later_key_is_read_where_it_is_plainly_meant(batch, tmp_path, columns, cells, options, read):
    batch(f"{HEADER},{columns}\n{ROW},{cells}\n", *options, "-o", output := tmp_path / "out.csv")
    assert_plate(rows_of(output)[0], **read)
    assert_plate(batch(output, common=[]).rows[0], **read)


def test_the_verdict_names_the_line_that_was_used(batch):
    last = batch(f"{HEADER}\n{ROW}\n", "line=option-2", "plateau=no").err.splitlines()[-1]
    assert "Option 2" in last and "Option 1" not in last


def test_a_register_of_pipes_means_its_pressure(batch):
    register = "flaw,a,c,B,Pipe OD,Pipe face,Pressure [bar],Line\naxial-surface,5,15,25,600,Internal,70,L-7\n"
    pipe = {"flaw": "axial-surface", "pipe_OD": 600, "pipe_face": "internal", "pressure": 7}
    assert_plate(batch(register).rows[0], **pipe, W=None, Pm=None)


def test_a_later_key_in_a_title_is_a_question_that_outlasts_a_rerun(batch, tmp_path):
    batch(f"Weld 4, km = 1.8\n{HEADER}\n{ROW}\n", "-o", output := tmp_path / "out.csv")
    assert_plate(rows_of(output)[0])
    assert "seems to give km" in batch(output).rows[0]["open_questions"]
    assert "seems to give" not in batch(output, "km=1").rows[0]["open_questions"]


def test_a_second_sheet_with_such_headings_is_no_register(batch):
    book = workbook_of([HEADER.split(","), ROW.split(",")])
    book.create_sheet("Lines").append(["Line", "km", "Pressure", "Cycles"])
    assert_plate(batch(book).rows[0])


def test_columns_added_to_earlier_results_under_a_later_results_name_are_not_lost(batch):
    results = "acceptable,reserve_factor,Lr,Kr,message"
    [row] = batch(f"{HEADER},{results},life,stop,Verdict\n{ROW},TRUE,2,0.5,0.5,,long,never,repair\n").rows
    assert (row["life"], row["stop"], row["Verdict (earlier)"]) == ("long", "never", "repair")
