"""Results are registers too: read again, they give the same answers, and no earlier result passes for a new one."""

from pathlib import Path

import pytest

from tests.register.registers import (
    HEADER,
    PLATE,
    ROW,
    STEEL,
    assert_plate,
    assert_refused,
    assert_results,
    rows_of,
    table_of,
    text_of,
)

SAVED = Path(__file__).parent / "saved"
EITHER_KIND = pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
SEMICOLONS = f"{HEADER}\n{ROW}\n".replace(",", ";")


@pytest.mark.parametrize("name", ["results-format-1.csv", "results-format-1.xlsx"])
def test_results_saved_by_the_first_release_are_read(batch, name):
    """These files are never made again. They have every kind of heading that xlfad writes."""
    rows = {row["id"]: row for row in batch(SAVED / name, common=[]).rows}
    steel = {"sy": 355, "su": 510, "plateau": True}
    assert_results(rows["F1"], {**PLATE, **steel, "Qm": 300, "Kmat": 100})
    assert_results(rows["F2"], {"flaw": "hole", "a": 6, "D": 120, "B": 25, "W": 400, "Pm": 150, **steel, "ctod": 0.125})
    assert_refused(rows["F3"], "a/B")
    assert_refused(rows["F4"], "in the original file")
    assert rows["F1"]["Stress range (kept)"] == "80"
    assert float(rows["F1"]["Lr"]) == pytest.approx(200 / (0.925 * 355))  # closed form


@EITHER_KIND
@pytest.mark.parametrize(
    ("register", "options"),
    [
        (f"{HEADER},Qm\n{ROW},0\n", ["Qm=355"]),
        (f"{HEADER},Qm\n{ROW},0\n{ROW},\n", ["Qm=355", "--rows-first"]),
        (f"{HEADER},Qm\n{ROW},355\n", ["--keep", "Qm"]),
        (f"{HEADER},RS [ksi]\n{ROW},35\n", ["--read", "RS=Qm"]),
        (f"{HEADER}\n,,cm,cm,,,\nF1,surface,0.5,1.5,25,200,200\n", []),
        (f"{HEADER},Qm\nF1,surface,5,5,15,25,200,200,355\n{ROW},1\n", []),
        (f"{HEADER},Units\n{ROW},ksi\n", []),
        (f"{HEADER},Qm\n{ROW},=1+1\n{ROW},1e2\n", []),
        (SEMICOLONS.replace(";5;", ";5,5;").replace(";200\n", ";1.125\n"), []),
        (SEMICOLONS.replace(";5;", ";5,125;"), ["--decimal", "comma"]),
    ],
)
def test_results_read_again_give_the_same_results(batch, tmp_path, register, options, suffix):
    def outcomes(run):
        return sorted((row["acceptable"], row["Lr"], row["Kr"]) for row in run.rows)

    first, output = batch(register, *options), tmp_path / f"out{suffix}"
    batch(register, *options, "-o", output)
    assert first.rows
    for again in (batch(output, common=[]), batch(output, *options)):
        assert outcomes(again) == outcomes(first)
        assert set(again.rows[0]) == set(first.rows[0])


@EITHER_KIND
def test_a_new_common_input_replaces_the_saved_one(batch, tmp_path, suffix):
    batch(f"{HEADER}\n{ROW}\n", "Qm=100", "-o", output := tmp_path / f"out{suffix}")
    [row] = batch(output, common=["ctod=0.001"]).rows
    assert_plate(row, Kmat=None, ctod=0.001, Qm=100)
    assert row["acceptable"] == "FALSE"


@pytest.mark.parametrize("spelling", [str, str.lower, str.upper])
def test_earlier_results_are_replaced_and_not_read_as_inputs(batch, spelling):
    case = {**PLATE, "sy": 355, "su": 510, "ctod": 0.2, "B_specimen": 10}
    [earlier] = batch(text_of(table_of([case])), common=[]).rows
    edited = {spelling(name): cell for name, cell in (earlier | {"ctod": 0.001}).items()}
    run = batch(text_of(table_of([edited])), common=[])
    assert_results(run.rows[0], case | {"ctod": 0.001})
    assert (earlier["acceptable"], run.rows[0]["acceptable"]) == ("TRUE", "FALSE")
    assert [name.lower() for name in run.rows[0]].count("acceptable") == 1


def test_a_row_that_is_now_refused_loses_its_earlier_results(batch):
    [earlier] = batch(f"{HEADER}\n{ROW}\n").rows
    [row] = batch(text_of(table_of([earlier | {"a": 50}]))).rows
    assert_refused(row)
    assert "TRUE" not in row.values()


def test_an_earlier_toughness_does_not_stand_in_for_a_ctod_that_was_deleted(batch):
    [earlier] = batch(f"{HEADER},ctod\n{ROW},0.2\n", common=["sy=355", "su=510"]).rows
    assert_refused(batch(text_of(table_of([earlier | {"ctod": ""}])), common=[]).rows[0], "toughness is missing")


def test_a_lone_earlier_verdict_is_marked(batch):
    [row] = batch(f"{HEADER},acceptable\nF1,surface,5,15,25,200,450,TRUE\n").rows
    assert (row["acceptable (earlier)"], row["acceptable"]) == ("TRUE", "FALSE")


def test_a_toughness_among_the_users_own_results_is_an_input(batch):
    [row] = batch(f"{HEADER},Lr,Kmat,Kr,acceptable\n{ROW},0.1,20,0.1,TRUE\n", "--rows-first").rows
    assert_plate(row, Kmat=20)


def test_the_hole_diameter_and_the_distance_d_are_told_apart(batch, tmp_path):
    case = {"flaw": "hole", "a": 6, "B": 25, "W": 400, "Pm": 150}
    for heading in "Dd":
        batch(text_of(table_of([case | {heading: 120}])), "-o", output := tmp_path / "out.csv", "--force")
        assert rows_of(output)[0][heading] == "120"
        assert_results(batch(output).rows[0], {**case, **STEEL, "D": 120})
