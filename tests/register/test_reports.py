"""Registers of indications as reported. Each expected flaw is closed form: the rectangle, idealised by hand."""

import math
from pathlib import Path

import pytest

from tests.register.registers import assert_refused, assert_results, rows_of, table_of, workbook_of
from xlfad.cells import call

REPORT = Path(__file__).parent / "faults" / "ut_report.csv"
STEEL = {"sy": 450, "su": 570, "plateau": False, "Kmat": 130, "residual": "as-welded"}
PIPE = {"B": 25, "pipe_OD": 1016, "pressure": 10, **STEEL}
PLATE = {"B": 25, "W": 2000, "Pm": 200, **STEEL}
HEADER = "id,plane,flaw_start,flaw_length,flaw_top,flaw_height"


def settings(case, **more):
    return [f"{key}={value}" for key, value in (case | more).items()]


@pytest.mark.parametrize("more", [{}, {"sizing_a": 1, "sizing_c": 2.5}, {"sizing_a": 2, "L": 30}])
def test_a_whole_report_is_read_as_it_is_written(batch, more):
    run = batch(REPORT, "--interact", common=settings(PIPE, flaw="girth", **more))
    assert (run.status, len(run.rows)) == (0, 30), run.err
    assert run.err.startswith(f"Read {REPORT}")
    assert {row["verdict"] for row in run.rows} <= {"ACCEPTABLE", "NOT ACCEPTABLE", "UNDECIDED"}
    if not more:
        assert {row["verdict"] for row in run.rows} == {"ACCEPTABLE"}
        assert_results(run.rows[0], PIPE | {"flaw": "girth-surface", "pipe_face": "external", "a": 1.5, "c": 20})
        buried = {"flaw": "girth-embedded", "pipe_face": "internal", "a": 1.5, "c": 20, "p": 2}
        assert_results(run.rows[4], PIPE | buried)
        assert "nearest the internal face" in run.rows[4]["assessed_as"]
        assert run.rows[20]["merged_flaws"] == "21 + 28"
        assert_results(run.rows[20], PIPE | {"flaw": "girth-surface", "pipe_face": "external", "a": 5, "c": 22})


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_the_results_of_a_report_can_be_assessed_again(batch, tmp_path, suffix):
    batch(REPORT, "--interact", "-o", output := tmp_path / f"out{suffix}", common=settings(PIPE, flaw="girth"))
    again = batch(output, common=[]).rows
    for old, new in zip(rows_of(output), again, strict=True):
        assert [old[name] for name in ("verdict", "assessed_as", "assumed")] == list(
            map(new.get, ("verdict", "assessed_as", "assumed"))
        )
    assert list(again[0])[-4:] == ["verdict", "open_questions", "assumed", "assessed_as"]
    assert sum(name.startswith("ass") for name in again[0]) == 2


def test_a_type_that_contradicts_the_depths_is_refused_and_other_types_are_not_read(batch):
    def rows(one, two):
        text = f"id,Type,Length,Depth to top,Height,Scan side\nA,{one},30,0,3,OD\nB,{two},30,5,3,OD\n"
        return batch(text, common=settings(PIPE, flaw="girth")).rows

    good, bad = rows("Surface", "Surface")
    assert good["verdict"] == "ACCEPTABLE"
    assert_refused(bad, "type is given as surface, but it lies from 5 to 8 mm deep")
    assert_refused(rows("axial-surface", "Embedded")[0], "conflicts with the common flaw = girth")
    assert [row["verdict"] for row in rows("LOF", "Slag")] == ["ACCEPTABLE"] * 2


def test_a_report_in_capitals_is_read_and_an_odd_face_refuses_only_its_row(batch):
    text = "ID,LENGTH,DEPTH TO TOP,HEIGHT,SCAN SIDE,ECHO [DB]\nA,30,0,3,ＯＤ,4\nB,30,0,3,cap,2\n"
    good, bad = batch(text, common=settings(PIPE, flaw="girth")).rows
    assert good["verdict"] == "ACCEPTABLE"
    assert_refused(bad, 'scan_face = "cap"')


def test_the_cell_functions_take_a_report():
    common = [list(pair) for pair in (PIPE | {"flaw": "girth", "scan_face": "OD"}).items()]
    one = {"flaw": "Embedded", "flaw_start": 0, "flaw_length": 30, "flaw_top": 20, "flaw_height": "8%"}
    table = table_of([one, one | {"flaw": "Surface", "flaw_start": 20, "flaw_top": 23}])
    assert call("FAD_REGISTER", [table[:1], table[1:2], "p", common]).value == 3
    assert call("FAD_INTERACT", [table, "flaw", common]).value == [["girth-surface"]] * 2
    assert call("FAD_INTERACT", [table, "a", common]).value == [[5], [5]]
    assert call("FAD_INTERACT", [table, "position", common]).value == [[25], [25]]


@pytest.mark.parametrize(
    ("rows", "more", "merged"),
    [
        ("A,W,0,30,0,4\nB,W,10,30,21,4", {}, None),
        ("A,W,0,30,0,9\nB,W,10,30,16,9", {}, {"flaw": "through", "a": 20}),
        ("A,W,0,30,16,2\nB,W,10,30,19,2", {}, {"flaw": "embedded", "a": 2.5, "c": 20, "p": 4}),
        ("A,W,0,30,20,2\nB,W,10,30,23,1", {"sizing_a": 1}, {"flaw": "surface", "a": 6, "c": 20}),
        ("A,W,0,30,20,2\nB,W,10,30,23,2", {"Pb": -60}, {"flaw": "surface", "a": 5, "c": 20, "Pb": 60}),
    ],
)
def test_indications_are_classified_again_after_merging(batch, rows, more, merged):
    found = batch(f"{HEADER}\n{rows}\n", "--interact", common=settings(PLATE, flaw="plate", **more)).rows[0]
    assert found["merged_flaws"] == ("A + B" if merged else "")
    if merged:
        assert_results(found, PLATE | merged)


def test_flaws_that_are_clear_of_an_edge_alone_may_reach_it_together(batch):
    text = f"{HEADER},edge_distance\nA,W,12,20,0,6,12\nB,W,33,20,0,6,33\n"
    row = batch(text, "--interact", common=settings(PLATE, flaw="plate")).rows[1]
    assert_results(row, PLATE | {"flaw": "corner", "a": 6, "c": 53})
    assert "extended to the edge" in row["assessed_as"]


def test_an_allowance_does_not_rescue_a_merged_flaw(batch):
    """As measured they leave a ligament of 1 mm, which collapses. With the allowance they are a through flaw."""
    text, steel = f"{HEADER}\nA,W,0,60,0,12\nB,W,20,40,13,11\n", {"Pm": 310, "Kmat": 600, "residual": "none"}
    for more, verdict in (({}, "NOT ACCEPTABLE"), ({"sizing_a": 1}, "UNDECIDED")):
        row = batch(text, "--interact", common=settings(PLATE | steel, flaw="plate", **more)).rows[0]
        assert row["verdict"] == verdict
    assert "without the sizing allowances" in row["open_questions"]


def test_scans_from_both_faces_of_a_pipe_meet(batch):
    text = f"{HEADER},scan_face\nA,W,0,30,0,3,ID\nB,W,10,30,19,2,OD\n"
    for row in batch(text, "--interact", common=settings(PIPE, flaw="axial")).rows:
        assert_results(row, PIPE | {"flaw": "axial-surface", "pipe_face": "internal", "a": 6, "c": 20})


@pytest.mark.parametrize(
    ("heading", "cell", "options"),
    [
        ("a", "20%", []),
        ("a [%]", "20", []),
        ("a [%]", "20%", []),
        ("Depth [% WT]", "20", ["--read", "Depth=a"]),
        ("d/t", "0.2", ["--read", "d/t=a [B]"]),
        ("note", "x", ["a=20%"]),
    ],
)
def test_a_depth_may_be_a_share_of_the_wall(batch, tmp_path, heading, cell, options):
    common = settings(PLATE, flaw="surface")
    batch(f"id,c,{heading}\nA,20,{cell}\n", *options, "-o", output := tmp_path / "out.xlsx", common=common)
    for row in (rows_of(output)[0], batch(output, common=[]).rows[0]):
        assert_results(row, PLATE | {"flaw": "surface", "a": 5, "c": 20})
        assert row["verdict"] == "ACCEPTABLE"


def test_a_cell_that_shows_per_cent_is_that_share_of_the_wall_if_it_is_a_depth(batch):
    book = workbook_of([["flaw", "a", "c", "B"], ["surface", 0.2, 20, 30], ["through", 0.2, None, 30]])
    book.active["B2"].number_format = book.active["B3"].number_format = "0%"
    deep, through = batch(book, common=settings({key: PLATE[key] for key in PLATE if key != "B"})).rows
    assert_results(deep, PLATE | {"flaw": "surface", "a": 6, "c": 20, "B": 30})
    assert_refused(through, "a is a length")


def test_a_start_may_be_an_angle(batch):
    turn = 360 / (math.pi * 1016)
    text = f"{HEADER.replace('flaw_start', 'flaw_start [deg]')}\nA,W,{360 - 20 * turn},30,0,4\nB,W,{5 * turn},30,0,4\n"
    row = batch(text, "--interact", common=settings(PIPE, flaw="girth", scan_face="OD")).rows[0]
    assert_results(row, PIPE | {"flaw": "girth-surface", "pipe_face": "external", "a": 4, "c": 27.5})


@pytest.mark.parametrize("heading", ["flaw_length", "Flaw length", "flaw_height", "Edge distance", "Required years"])
def test_a_register_of_pipes_keeps_its_own_column_of_a_later_name(batch, heading):
    flaw = {"flaw": "girth-surface", "pipe_face": "external"}
    [row] = batch(f"id,a,c,{heading}\nA,4,20,7\n", "--keep", "*", common=settings(PIPE | flaw)).rows
    assert_results(row, PIPE | flaw | {"a": 4, "c": 20})
    assert row["verdict"] == "ACCEPTABLE"


def test_a_report_may_name_its_flaws_under_the_heading_flaw(batch, tmp_path):
    (path := tmp_path / "named.csv").write_text("Flaw,Length,Height,Depth to top\nA,40,4,0\nB,40,4,6\n")
    run = batch(path, common=settings(PLATE, flaw="plate"))
    assert [row["verdict"] for row in run.rows] == ["ACCEPTABLE"] * 2
    assert_results(run.rows[1], PLATE | {"flaw": "embedded", "a": 2, "c": 20, "p": 6})
