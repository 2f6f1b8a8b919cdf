"""Rows are left out only when asked, or when they are totals beyond doubt, and never in silence."""

import pytest

from tests.register.registers import HEADER, ROW, assert_plate, assert_refused

LISTING = f"""Feature,Span,{HEADER}
Crack,A,{ROW}
Weld,A,W1,,,,25,,
Dent,A,D1,,deep,,25,,
crack-like,B,{ROW.replace("F1", "F2")}
"""


@pytest.mark.parametrize(
    ("picks", "ids"),
    [
        (["Feature=crack"], ["F1"]),
        (["feature=Crack*"], ["F1", "F2"]),
        (["Feature=Crack", "Feature=crack-like"], ["F1", "F2"]),
        (["Feature=Crack*", "Span=B"], ["F2"]),
    ],
)
def test_where_picks_rows(batch, picks, ids):
    run = batch(LISTING, *(part for pick in picks for part in ("--where", pick)))
    assert (run.status, [row["id"] for row in run.rows]) == (0, ids)
    assert '"Weld" 1, "Dent" 1' in run.err
    assert_plate(run.rows[0])


@pytest.mark.parametrize(("pick", "words"), [("Feature=Crak", '"Crack" 1'), ("Kind=x", "no column"), ("x", "=VALUE")])
def test_a_pick_that_finds_nothing_is_a_wrong_call(batch, pick, words):
    run = batch(LISTING, "--where", pick)
    assert (run.status, run.out) == (2, "")
    assert words in run.err


@pytest.mark.parametrize("line", ["Stresses in ksi", "Type,Span,id,flaw,c,a,B,W,Pm"])
def test_where_does_not_hide_a_line_that_changes_the_meaning(batch, line):
    assert batch(f"{LISTING}{line}\n", "--where", "Feature=Crack").status == 2


def test_where_does_not_drop_a_row_whose_cells_have_moved(batch):
    assert_refused(batch(f"{LISTING}Crack,1,A,{ROW}\n", "--where", "Span=A").rows[-1], "wrong columns")


def test_subtotals_and_a_grand_total_are_noted(batch):
    part = f"{ROW}\n{ROW}\nSubtotal span 1,,10,30,,,\n"
    run = batch(f"{HEADER}\n{part}{part}Grand total,,20,60,,,\nTotal,4,,,,,\n")
    assert (run.status, len(run.rows), run.err.count("is a total")) == (0, 4, 4)


@pytest.mark.parametrize("row", ["Total,,7,15,25,200,200", "Total,surface,5,15,25,200,200", "Summit,,5,15,25,200,200"])
def test_a_row_that_may_be_a_flaw_is_no_total(batch, row):
    assert len(batch(f"{HEADER}\n{ROW}\n{row}\n").rows) == 2
