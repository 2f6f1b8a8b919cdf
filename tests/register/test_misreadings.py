"""Registers that once passed wrongly, because a heading or a neighbour was misread.

Each reserve factor that is expected is that of the flaw idealised by hand, as xlfad 0.2.0 gave it, unless it says so.
"""

from pathlib import Path

import openpyxl
import pytest

from tests.register.registers import HEADER, ROW, rows_of, table_of
from xlfad.cells import call

FAULTS = Path(__file__).parent / "faults"
PLATE = "B=25 W=2000 Pm=200 sy=355 su=510 plateau=yes"
WELDED = f"{PLATE} residual=as-welded"
PIPELINE = "flaw=axial-surface pipe_face=external pipe_OD=610 B=7.1 pressure=7.6 sy=360 su=460 plateau=no residual=none"
GIRTH = "B=19.1 pipe_OD=508 pressure=12 M_global=450 residual=as-welded sy=450 su=570 plateau=no Kmat=110"
CYCLED = "flaw=surface B=20 W=500 Pm=200 sy=355 su=510 Kmat=120 plateau=no residual=as-welded growth_law=air cycles=1e6"
STARTS = f"{WELDED} Kmat=92 --interact --read Weld=plane --read Length=2c"


def run(batch, register, arguments, *more):
    return batch(FAULTS / f"{register}.csv" if "\n" not in register else register, *more, common=arguments.split())


@pytest.mark.parametrize(
    ("name", "common", "asked", "words", "answer", "factor"),
    [
        ("weld_column", f"{PLATE} Kmat=95", [], '"Weld" shows', ["residual=as-welded"], 0.490),
        ("depth_fraction", f"{PIPELINE} Kmat=60", ["--read", "d/t=a"], "share of", ["--read", "d/t=a [B]"], None),
        ("opposite_faces", f"{WELDED} Kmat=130 --interact", [], "which face", ["--read", "Surface=face"], 0.138),
        ("opposite_faces", f"{WELDED} Kmat=130 --interact --keep *", [], "face", ["--read", "Surface=face"], 0.138),
        ("starts", STARTS, ["--read", "Start=position"], "centre", ["--read", "Start=flaw_start"], 0.827),
        ("neighbours", f"{WELDED} Kmat=95 --keep *", [], "add --interact", ["--interact"], 0.759),
        ("starts", f"{WELDED} Kmat=92 --read Length=2c --keep *", [], "add --interact", None, None),
        ("starts", f"{WELDED} Kmat=92 --read Length=2c --read Start=flaw_start", [], "add --interact", None, None),
        ("plane_names", f"{WELDED} Kmat=95 --interact", [], "may be one plane", None, None),
        ("degrees", f"{GIRTH} --interact", [], "may be degrees", ["--read", "position=position [deg]"], 0.85),
        ("near_an_edge", f"{WELDED} Kmat=80 --interact", [], "ends 1 mm from an edge", ["edge_distance=1"], 0.45),
    ],
)
def test_a_misreading_is_a_question_that_outlasts_a_rerun(batch, tmp_path, name, common, asked, words, answer, factor):
    run(batch, name, common, *asked, "-o", output := tmp_path / "out.csv")
    for row in rows_of(output):
        assert row["verdict"] == "UNDECIDED" and words in row["open_questions"]
    assert {row["verdict"] for row in batch(output, common=[]).rows} == {"UNDECIDED"}
    for row in run(batch, name, common, *answer).rows if answer else ():
        assert row["verdict"] == "NOT ACCEPTABLE"
        assert factor is None or float(row["reserve_factor"]) == pytest.approx(factor, abs=0.02)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("weld_column", f"{PLATE} Kmat=95 residual=none"),
        ("neighbours", f"{WELDED} Kmat=200 --keep *"),
        ("neighbours", f"{WELDED} Kmat=95 --keep position"),
        ("plane_names", f"{WELDED} Kmat=200 --interact"),
        ("opposite_faces", f"{WELDED} Kmat=130 --interact --keep Surface"),
        ("near_an_edge", f"{WELDED} Kmat=200 --interact"),
        ("near_an_edge", f"{WELDED} Kmat=80 --interact edge_distance=900"),
    ],
)
def test_nothing_is_asked_that_is_answered_or_would_change_no_verdict(batch, name, arguments):
    assert {row["verdict"] for row in run(batch, name, arguments).rows} == {"ACCEPTABLE"}


def test_positions_that_are_said_to_be_in_mm_are_not_taken_for_degrees(batch):
    rows = run(batch, "degrees", f"{GIRTH} --interact", "--read", "position=position [mm]").rows
    assert {row["verdict"] for row in rows} == {"ACCEPTABLE"}


@pytest.mark.parametrize(
    ("heading", "key", "words"),
    [
        ("Depth % WT", "a", "share of the wall"),
        ("depth_pct", "a", "share of the wall"),
        ("DepthPercent", "a", "share of the wall"),
        ("Depth ratio", "a", "share of the wall"),
        ("Stress % SMYS", "Pb", "a share or a ratio"),
        ("Stress amplitude", "dPm", "twice the amplitude"),
        ("Mean stress", "Pb", "peak"),
        ("Depth", "a", ""),
        ("Stress range", "dPm", ""),
        ("Operation", "Pb", ""),
    ],
)
def test_a_heading_that_says_something_else_than_its_key_is_a_question(batch, heading, key, words):
    text = f"id,flaw,c,B,W,Pm,{heading}\nA,surface,15,25,200,200,3\n"
    [row] = batch(text, "--read", f"{heading}={key}", *["a=3"] * (key != "a")).rows
    assert row["verdict"] == ("UNDECIDED" if words else "ACCEPTABLE") and words in row["open_questions"]


def test_a_flaw_that_breaks_before_its_required_life_is_not_acceptable(batch):
    [row] = run(batch, "failed_life", CYCLED).rows
    assert (row["verdict"], row["acceptable"]) == ("NOT ACCEPTABLE", "TRUE")
    assert float(row["life"]) == pytest.approx(387_240, rel=1e-3)
    [row] = run(batch, "amplitude", CYCLED, "--read", "Stress amplitude=dPm").rows
    assert row["verdict"] == "UNDECIDED"


def test_a_range_that_its_peak_cannot_have_is_a_question_and_a_tiny_one_a_warning(batch):
    common = "sy=360 su=460 plateau=no residual=none Kmat=70 growth_law=air cycles=1000"
    assert [row["verdict"] for row in run(batch, "range_above_peak", common).rows] == ["UNDECIDED", "NOT ACCEPTABLE"]
    assert "for the life" in run(batch, "strain_as_range", CYCLED).rows[0]["message"]


@pytest.mark.parametrize(
    ("name", "said"),
    [("long_crack", "pipe_face=OD pressure=5"), ("face_words", "pressure=5"), ("psig", "pipe_face=OD")],
)
def test_a_pipelines_ordinary_registers_are_assessed(batch, name, said):
    common = f"flaw=axial-surface pipe_OD=610 B=9.5 sy=360 su=460 plateau=no residual=none Kmat=90 {said}"
    assert {row["verdict"] for row in run(batch, name, common).rows} == {"ACCEPTABLE"}


@pytest.mark.parametrize(("Pm", "verdict"), [(260, "NOT ACCEPTABLE"), (210, "NOT ACCEPTABLE"), (190, "ACCEPTABLE")])
def test_the_flaws_of_a_plane_bear_their_load_together(batch, Pm, verdict):
    """Closed form: 190 of the 340 mm are left, and with a yield plateau the line drops below these flaws at Lr = 1."""
    common = f"B=25 W=340 Pm={Pm} sy=355 su=510 plateau=yes Kmat=150 --interact"
    for row in run(batch, "net_section", common).rows:
        assert row["verdict"] == verdict
        if verdict != "ACCEPTABLE":
            assert float(row["Lr"]) == pytest.approx(Pm * 340 / 190 / 355)
            assert float(row["reserve_factor"]) == pytest.approx(355 * 190 / 340 / Pm, rel=1e-5)
            assert row["acceptable"] == "FALSE" and "44.1 % of its cross-section" in row["message"]


def test_the_cell_function_adds_up_a_plane_too():
    table = table_of([{"position": 40 + 65 * index, "a": 15} for index in range(5)])
    common = {"flaw": "through", "B": 25, "W": 340, "Pm": 260, "sy": 355, "su": 510, "plateau": True, "Kmat": 150}
    found = call("FAD_INTERACT", [table, "verdict", [list(pair) for pair in common.items()]]).value
    assert found == [["NOT ACCEPTABLE"]] * 5


def test_what_was_assumed_stands_in_the_results_the_summary_and_the_terminal(batch, tmp_path):
    done = batch(f"{HEADER},Qm,Assumed\n{ROW},,by me\nF2{ROW[2:]},0,\n", "-o", output := tmp_path / "out.xlsx")
    blank, stated = sorted(rows_of(output), key=lambda row: row["id"])
    assert "no residual stress" in blank["assumed"] and "no residual stress" not in stated["assumed"]
    [line] = [text for text in done.out.splitlines() if text.startswith("Assumed for some")]
    assert "no residual stress" in line
    assert line in [text for (text,) in openpyxl.load_workbook(output)["Diagram"].values]
    assert {row["Assumed"] for row in batch(output, common=[]).rows} == {"by me", ""}


def test_a_bare_length_among_inches_is_a_question_in_the_cell_functions():
    table = table_of([{"flaw": "surface", "a": 0.5, "c": "2 in", "B": "1 in", "W": "40 in", "Pm": 100}])
    common = [["sy", 355], ["su", 510], ["Kmat", 100]]
    assert call("FAD_REGISTER_TABLE", [table, common]).value[1][0] == "UNDECIDED"
    assert call("FAD_REGISTER", [table[:1], table[1:], "verdict", common]).value == "UNDECIDED"
