"""A register with ranges of load also gets `life` and `stop`."""

import math

import pytest

import xlfad
from tests.register.registers import HEADER, PLATE, ROW, STEEL, assert_plate, rows_of

pytestmark = pytest.mark.filterwarnings("ignore::xlfad.XlfadWarning")
AIR = "growth_law=air"


def life(**changes):
    return xlfad.life(**PLATE | STEEL | {"dPm": 80, "growth_law": "air"} | changes)


def test_a_life_has_its_closed_form(batch):
    """Paris's law with m = 4 in an infinite plate: N = (1/a0 − 1/a1) / (A π² ΔS⁴), with a in metres."""
    law = ("growth_law=paris", "paris_A=1e-12", "paris_m=4", "a_stop=20")
    run = batch("flaw,a,B,W,Pm,dPm\nthrough,5,25,1e9,100,80\n", *law)
    [row] = run.rows
    assert float(row["life"]) == pytest.approx((1 / 0.005 - 1 / 0.02) / (1e-12 * math.pi**2 * 80**4), rel=1e-5)
    assert list(row)[-4:] == ["life", "stop", "verdict", "open_questions"]
    assert row["stop"].startswith("a_stop") and "Shortest life: 37" in run.err


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_each_row_has_its_own_life_and_a_rerun_replaces_it(batch, tmp_path, suffix):
    register = f"{HEADER},dPm,life\n{ROW},80,long\nF2{ROW[2:]},,\nF3,surface,x,15,25,200,200,80,\n"
    batch(register, AIR, "-o", output := tmp_path / f"out{suffix}")
    for rows in (rows_of(output), batch(output, common=[]).rows):
        rows = {row["id"]: row for row in rows}
        assert float(rows["F1"]["life_result"]) == pytest.approx(life().life)
        assert (rows["F1"]["stop"], rows["F1"]["life"]) == (life().stop, "long")
        assert (rows["F2"]["life_result"], rows["F2"]["stop"]) == ("#NUM!", "the row has no range of load")
        assert rows["F3"]["life_result"] == rows["F3"]["stop"] == "#NUM!"
        assert sum(name.startswith(("life", "stop")) for name in rows["F1"]) == 3


def test_a_refused_life_leaves_the_assessment_and_is_said(batch):
    run = batch(f"{HEADER},dPm\n{ROW},80\n")
    assert_plate(run.rows[0])
    assert (run.status, run.rows[0]["life"]) == (1, "#NUM!")
    assert "No life. Refused: growth_law is missing" in run.err


def test_a_flaw_that_does_not_last_the_cycles_asked_for_is_not_called_acceptable(batch):
    rows = batch(f"{HEADER},dPm,Cycles\n{ROW},80,1000\n{ROW},80,1e9\n{ROW},,1000\n", AIR).rows
    assert [row["verdict"] for row in rows] == ["ACCEPTABLE", "UNDECIDED", "UNDECIDED"]


def test_what_is_unsaid_about_a_life_is_a_warning(batch):
    assert "for the life, Pb is given with no range" in batch(f"{HEADER},Pb,dPm\n{ROW},20,80\n", AIR).rows[0]["message"]


def test_flaws_that_interact_get_the_merged_flaws_life(batch):
    rows = batch(f"{HEADER},plane,position\n{ROW},W,0\nF2{ROW[2:]},W,32\n", "dPm=80", AIR, "--interact").rows
    assert [float(row["life"]) for row in rows] == pytest.approx([life(c=31).life] * 2)
