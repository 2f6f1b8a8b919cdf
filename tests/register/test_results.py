"""Every row has the results of `xlfad.assess` on that row alone."""

import random
from pathlib import Path

import pytest

import xlfad
from tests import flaws
from tests.register.registers import (
    HEADER,
    ROW,
    alone,
    assert_plate,
    assert_refused,
    assert_results,
    rows_of,
    table_of,
    text_of,
    workbook_of,
)
from xlfad.assessment import flaw_table
from xlfad.cli.commands import batch as command

EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "register.csv"
OPTIONS = (
    {},
    {"Qm": 300},
    {"Pb": 60, "plateau": True},
    {"residual": "as-welded"},
    {"Kmat": None, "ctod": 0.08},
    {"L": 30},
    {"safety_factor": 1.2, "plateau": None},
    {"extrapolate": True, "B_specimen": 20},
)


def mixed_cases(count):
    draw = random.Random(1)
    for number in range(count):
        flaw = draw.choice(list(flaws.GEOMETRY))
        a = flaws.GEOMETRY[flaw]["a"] * draw.choice([0.5, 1, 1, 2, 9, -1])
        yield {"id": number, **flaws.case(flaw, a=a, Pm=draw.randrange(20, 400), **draw.choice(OPTIONS))}


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_mixed_flaws_equal_assess_on_each_row_alone(batch, tmp_path, monkeypatch, suffix):
    monkeypatch.setattr(flaw_table, "_GROUP", 3)
    cases = list(mixed_cases(200))
    table, output = table_of(cases), tmp_path / f"results{suffix}"
    run = batch(text_of(table) if suffix == ".csv" else workbook_of(table), "-o", output, common=[])
    rows = {int(row["id"]): row for row in rows_of(output)}
    assert (run.status, len(rows)) == (1, len(cases))
    for case in cases:
        row = rows[case.pop("id")]
        try:
            alone(case)
        except xlfad.Refusal as refusal:
            assert_refused(row, str(refusal))
        else:
            assert_results(row, case)
    assert {str(row["acceptable"]).upper() for row in rows.values()} == {"TRUE", "FALSE", "#NUM!"}


def test_a_row_has_the_outside_value(batch):
    [row] = batch(f"{HEADER}\n{ROW}\n").rows
    assert float(row["K"]) == pytest.approx(25.8417, abs=5e-5)  # ffseval 1.4.1
    assert float(row["Lr"]) == pytest.approx(200 / (0.925 * 355))  # closed form


def test_the_example_has_one_unacceptable_flaw_and_that_is_no_failure_of_the_command(batch):
    run = batch(EXAMPLE, common=[])
    assert run.status == 0
    assert [row["id"] for row in run.rows if row["acceptable"] != "TRUE"] == ["F-08"]
    assert "8 flaws: 1 not acceptable, 0 refused, 7 acceptable" in run.err


@pytest.mark.parametrize("a", ["", "n/a", "NaN", "inf", "1e999", "#DIV/0!", "about 5", "<5", "4-6", "1_0", "TRUE", "0"])
def test_a_bad_row_does_not_stop_the_others(batch, a):
    run = batch(f"{HEADER}\nF0,surface,{a},15,25,200,200\n{ROW}\n")
    assert run.status == 1
    assert_refused(run.rows[0], "Refused: a ")
    assert_plate(run.rows[1])
    assert 'Row 2, "F0". Refused: a ' in run.err


@pytest.mark.parametrize("Qm", ["-", "n/a", "?", "tbc"])
def test_an_unknown_stress_is_not_zero(batch, Qm):
    assert_refused(batch(f"{HEADER},Qm\n{ROW},{Qm}\n").rows[0], "Qm")


def test_a_dash_is_a_blank_where_the_flaw_has_no_use_for_the_key(batch):
    assert_plate(batch(f"{HEADER},p,scf\n{ROW},-,n/a\n").rows[0])


def test_a_blank_load_is_not_zero(batch):
    assert_refused(batch(f"{HEADER},Qm\nF1,surface,5,15,25,200,,100\n").rows[0], "Pm")


def test_warnings_stay_with_their_row(batch):
    rows = batch(f"{HEADER}\nF0,surface,5,15,25,200,340\n{ROW}\n").rows
    assert rows[0]["message"].startswith("Warning: Lr")
    assert rows[1]["message"] == ""


def test_a_common_input_fills_the_blanks_and_conflicts_with_another_value(batch):
    register = f"{HEADER},Qm\n{ROW},\n{ROW},355\n{ROW},0\n"
    blank, same, other = batch(register, "qm=355").rows
    assert_plate(blank, Qm=355)
    assert_plate(same, Qm=355)
    assert_refused(other, "conflicts with the common Qm = 355")
    other = batch(register, "Qm=355", "--rows-first").rows[2]
    assert_plate(other, Qm=0)
    assert "is used, not the common Qm" in other["message"]


def test_a_common_toughness_does_not_hide_a_rows_ctod(batch):
    assert_refused(batch(f"{HEADER},ctod\n{ROW},0.01\n").rows[0], "conflicts with the common Kmat")


@pytest.mark.parametrize("pair", ["Qn=355", "Qm", "Qm=", "Qm=1,250", "Qm=3 mm", "sy=400", "ctod=0.1", "E=205"])
def test_a_wrong_common_input_is_a_wrong_call(batch, pair):
    run = batch(f"{HEADER}\n{ROW}\n", pair)
    assert (run.status, run.out) == (2, "")
    assert run.err.startswith("Common input: ")


def test_a_long_run_shows_its_progress(batch, monkeypatch):
    register = HEADER + f"\n{ROW}" * 8
    assert "Assessing" not in batch(register).err
    monkeypatch.setattr(command, "_LONG_RUN", 8)
    assert "Assessing: 8 of 8" in batch(register).err
