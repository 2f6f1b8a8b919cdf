"""A register with ranges of load also gets `life` and `stop`."""

import math

import pytest

import xlfad
from tests.register.registers import HEADER, PLATE, ROW, STEEL, assert_plate, rows_of, table_of
from xlfad.cells import call

AIR = "growth_law=air"


def life(**changes):
    return xlfad.life(**PLATE | STEEL | {"dPm": 80, "growth_law": "air"} | changes)


def test_a_life_has_its_closed_form(batch):
    """Paris's law with m = 4 in an infinite plate: N = (1/a0 − 1/a1) / (A π² ΔS⁴), with a in metres."""
    law = ("growth_law=paris", "paris_A=1e-12", "paris_m=4", "a_stop=20")
    run = batch("flaw,a,B,W,Pm,dPm\nthrough,5,25,1e9,100,80\n", *law)
    [row] = run.rows
    assert float(row["life"]) == pytest.approx((1 / 0.005 - 1 / 0.02) / (1e-12 * math.pi**2 * 80**4), rel=1e-5)
    assert list(row)[-5:] == ["life", "stop", "verdict", "open_questions", "assumed"]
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
    assert [row["verdict"] for row in rows] == ["ACCEPTABLE", "NOT ACCEPTABLE", "UNDECIDED"]


def test_what_is_unsaid_about_a_life_is_a_warning(batch):
    assert "for the life, Pb is given with no range" in batch(f"{HEADER},Pb,dPm\n{ROW},20,80\n", AIR).rows[0]["message"]


def test_flaws_that_interact_get_the_merged_flaws_life(batch):
    rows = batch(f"{HEADER},plane,position\n{ROW},W,0\nF2{ROW[2:]},W,32\n", "dPm=80", AIR, "--interact").rows
    assert [float(row["life"]) for row in rows] == pytest.approx([life(c=31).life] * 2)


def test_cycles_stay_open_when_no_row_has_a_range(batch):
    run = batch(f"{HEADER},dPm\n{ROW},\n", AIR, "cycles=1e7")
    assert (run.status, run.rows[0]["verdict"], run.rows[0]["stop"]) == (0, "UNDECIDED", "the row has no range of load")


def merging(batch, first, second):
    """Two flaws that make one with c = 31 mm, each with its range and cycles."""
    text = f"{HEADER},plane,position,dPm,cycles\n{ROW},W,0,{first}\nF2{ROW[2:]},W,32,{second}\n"
    return batch(text, AIR, "--interact").rows


def test_a_merged_flaw_must_last_the_cycles_of_each_of_its_rows(batch):
    merged, alone = life(c=31).life, life().life
    few, many = f"80,{merged / 2}", f"80,{(merged + alone) / 2}"
    rows = merging(batch, "80,1000", few)
    assert [row["verdict"] for row in rows] == ["ACCEPTABLE"] * 2
    assert [float(row["life"]) for row in rows] == pytest.approx([1000, merged / 2])
    for pair in ((few, many), (many, few), ("80,", many), (few, many.replace("80", "40", 1))):
        assert [row["verdict"] for row in merging(batch, *pair)] == ["NOT ACCEPTABLE"] * 2, pair
    assert [float(row["life"]) for row in merging(batch, few, many)] == pytest.approx([merged] * 2)


def test_a_flaw_keeps_its_life_when_it_merges_with_one_that_has_no_range(batch):
    first, second = merging(batch, "80,1e9", ",1e9")
    assert (float(first["life"]), first["stop"]) == (pytest.approx(life(c=31).life), life(c=31).stop)
    assert "a flaw that it merges with has no range" in first["message"]
    assert (first["verdict"], second["stop"]) == ("NOT ACCEPTABLE", "the row has no range of load")


def test_the_cell_functions_say_that_they_calculate_no_life():
    steel, fatigue = [list(pair) for pair in STEEL.items()], PLATE | {"dPm": 100, "growth_law": "air"}
    table = table_of([fatigue | {"cycles": 1e8}, fatigue, PLATE])
    _, asked, ranged, plain = call("FAD_REGISTER_TABLE", [table, steel]).value
    assert [row[0] for row in (asked, ranged, plain)] == ["UNDECIDED", "ACCEPTABLE", "ACCEPTABLE"]
    assert "do not calculate lives; use xlfad batch" in asked[9]
    assert "do not calculate lives" in ranged[5] and plain[5] == "OK"
    assert call("FAD_REGISTER", [table[:1], table[1:2], "verdict", steel]).value == "UNDECIDED"
    flaws = [fatigue | {"position": 0, "cycles": 1e8}, fatigue | {"position": 32}, fatigue | {"position": 200}]
    verdicts = call("FAD_INTERACT", [table_of(flaws), "verdict", steel]).value
    assert [verdict for (verdict,) in verdicts] == ["UNDECIDED", "UNDECIDED", "ACCEPTABLE"]


def daily_record(tmp_path):
    """One cycle a day, from 170 to 250 MPa."""
    lines = (f"2024-01-{1 + half // 2:02} {12 * (half % 2):02}:00,{170 + 80 * (half % 2)}" for half in range(21))
    (path := tmp_path / "log.csv").write_text("\n".join(["Time,Stress", *lines]))
    return "--record", path, "--read", "Stress=Pm"


def test_a_record_gives_every_row_its_ranges_its_peak_and_its_years(batch, tmp_path):
    register = f"{HEADER}\n{ROW}\nF2{ROW[2:-3]}280\n"
    run = batch(register, AIR, *daily_record(tmp_path), "-o", output := tmp_path / "out.csv")
    assert "1 of 2 rows have a higher one" in run.err and " years. Row 3" in run.out
    for rows in (rows_of(output), batch(output, *daily_record(tmp_path), common=[]).rows):
        assert [name for name in rows[0] if name.startswith(("life", "peak"))] == ["life", "life_years", "peak_load"]
        for row, peak in zip(rows, (250, 280), strict=True):
            assert_plate(row, Pm=peak)
            assert (float(row["peak_load"]), "life_factor" in row["assumed"]) == (peak, True)
            assert float(row["life_years"]) == pytest.approx(life(Pm=peak).life / 365.25)


def test_a_required_life_in_years_decides_the_verdict_of_a_row_and_of_a_merged_flaw(batch, tmp_path):
    years = life(Pm=250).life / 365.25
    register = f"{HEADER},required_years,life_factor\n{ROW},{years / 2.1},2\nF2{ROW[2:]},{years / 1.9},2\n"
    rows = batch(register, AIR, *daily_record(tmp_path)).rows
    assert [row["verdict"] for row in rows] == ["ACCEPTABLE", "NOT ACCEPTABLE"]
    pair = f"{HEADER},plane,position\n{ROW},W,0\nF2{ROW[2:]},W,32\n"
    rows = batch(pair, AIR, f"required_years={0.9 * years}", "--interact", *daily_record(tmp_path)).rows
    assert [float(row["life"]) for row in rows] == pytest.approx([life(Pm=250, c=31).life] * 2)


def test_a_spectrum_and_a_growth_curve_from_files(batch, tmp_path):
    """The closed form of the first test, with the law as a table and the range in a spectrum."""
    (tmp_path / "blocks.csv").write_text("Range [GPa];n\n0,08;5\n0;15\n")
    (tmp_path / "curve.csv").write_text("dK,rate [m/cycle]\n1,1e-12\n100,1e-4\n")
    files = "--spectrum", tmp_path / "blocks.csv", "--growth-curve", tmp_path / "curve.csv", "--read", "Range=dPm"
    [row] = batch("flaw,a,B,W,Pm\nthrough,5,25,1e9,100\n", "a_stop=20", *files).rows
    assert float(row["life"]) == pytest.approx(4 * (1 / 0.005 - 1 / 0.02) / (1e-12 * math.pi**2 * 80**4), rel=1e-5)
    assert "is one of the files" in batch(f"{HEADER}\n{ROW}\n", *files, "-o", files[1], "--force").err
