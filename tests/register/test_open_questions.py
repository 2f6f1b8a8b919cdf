"""What a register leaves unsaid is no answer. The files in faults/ are invented registers that once passed wrongly."""

from pathlib import Path

import openpyxl
import pytest

from tests import flaws
from tests.register.registers import HEADER, ROW, assert_plate, assert_refused, rows_of, table_of, text_of
from xlfad.cells import call

FAULTS = Path(__file__).parent / "faults"
EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "register.csv"


def verdicts(run):
    return [row["verdict"] for row in run.rows]


@pytest.mark.parametrize(
    ("name", "factor", "words", "said"),
    [  # The reserve factors are those of release 0.1.0.
        ("weld_no_residual.csv", 1.885, "residual", ["residual=as-welded"]),
        ("km.csv", 1.341, '--read "km=km"', ["--read", "km=km", "residual=as-welded"]),
        ("residual_report.csv", 1.341, "as per report", ["--read", "Residual stress as per report=Qm"]),
        ("two_row_merged_header.xlsx", 1.341, '"Transverse"', ["--read", "Transverse=Qm"]),
        ("weld_condition.csv", 1.341, 'holds "as-welded"', ["--read", "Weld condition=residual"]),
        ("plateau.csv", 1.01, "plateau", ["plateau=yes"]),
        ("location_surface.csv", 1.09, "location", ["--keep", "Location"]),
        ("through_2c.csv", 1.37, "2c = 120 mm", None),
        ("thin_ligament.csv", 1.61, "ligament", None),
    ],
)
def test_a_flaw_that_passes_with_something_unsaid_is_undecided(batch, name, factor, words, said):
    run = batch(FAULTS / name, common=[])
    row = run.rows[0]
    assert (run.status, row["acceptable"], row["verdict"]) == (0, "TRUE", "UNDECIDED")
    assert float(row["reserve_factor"]) == pytest.approx(factor, abs=0.01)
    assert all(words in text for text in (row["open_questions"], row["message"], run.err))
    assert list(row)[-3:] == ["verdict", "open_questions", "assumed"]
    assert batch(FAULTS / name, "--strict", common=[]).status == 1
    if said:
        assert verdicts(batch(FAULTS / name, *said, common=[]))[0] == "NOT ACCEPTABLE"


@pytest.mark.parametrize("name", ["blank_Pm.csv", "nominal.csv"])
def test_a_bending_stress_of_zero_is_no_load(batch, name):
    assert_refused(batch(FAULTS / name, common=[]).rows[0], "Pm is missing or blank")


def test_a_row_without_the_membrane_stress_that_others_have_is_undecided(batch):
    bent = "F2,surface,5,15,25,200,{},50"
    assert verdicts(batch(f"{HEADER},Pb\n{ROW},0\n{bent.format('')}\n")) == ["ACCEPTABLE", "UNDECIDED"]
    assert verdicts(batch(f"{HEADER},Pb\n{ROW},0\n{bent.format(0)}\n")) == ["ACCEPTABLE", "ACCEPTABLE"]
    assert verdicts(batch(f"{HEADER},Pb\n{bent.format('')}\n")) == ["UNDECIDED"]


@pytest.mark.parametrize(
    ("row", "blank", "words"),
    [(1, None, None), (1, "pressure", "pressure is blank"), (2, "M_global", "no M_global"), (2, "Pm", "neither Pm")],
)
def test_among_plates_and_pipes_only_a_load_that_similar_rows_have_is_asked_for(batch, row, blank, words):
    girth = {"Pm": 50, "pressure": 5, "M_global": 100}
    cases = [flaws.case(), flaws.case("axial-surface", Pm=None, Pb=9, pressure=5)]
    cases += [flaws.case("girth-surface", **girth), flaws.case("girth-through", **girth)]
    cases[row].pop(blank, None)
    found = batch(text_of(table_of(cases)), common=["residual=none"]).rows
    assert [index for index, row in enumerate(found) if row["verdict"] != "ACCEPTABLE"] == [row] * bool(words)
    assert (words or "") in found[row]["open_questions"]


@pytest.mark.parametrize("name", ["pressure", "M_global"])
@pytest.mark.parametrize(("value", "verdict"), [(None, "UNDECIDED"), (0, "ACCEPTABLE")])
def test_the_only_pipe_is_asked_for_a_load_that_heads_a_column(batch, name, value, verdict):
    table = table_of([flaws.case("girth-surface", Pm=50, pressure=5, M_global=100, Qm=0) | {name: value}, flaws.case()])
    run = batch(text_of(table), common=[])
    assert verdicts(run) == [verdict, "ACCEPTABLE"]
    assert (name in run.rows[0]["open_questions"]) == (value is None)
    assert [row[0] for row in call("FAD_REGISTER_TABLE", [table]).value[1:]] == [verdict, "ACCEPTABLE"]
    assert call("FAD_REGISTER", [table[:1], table[1:2], "verdict"]).value == verdict


@pytest.mark.parametrize("heading", ["Mkm", "Hot spot", "Dead", "Hoop [MPa]", "Thickness", "Spannung", "X", ""])
@pytest.mark.parametrize("cell", ["50", "-1.5", "~50", "50 (assumed)", "#REF!", "about 50 MPa", "As welded", "pinned"])
def test_an_unread_column_that_could_be_an_input_is_a_question_until_it_is_kept(batch, heading, cell):
    register = f"{HEADER},{heading}\n{ROW},{cell}\n"
    [row] = batch(register).rows
    assert_plate(row)
    assert row["verdict"] == "UNDECIDED"
    assert verdicts(batch(register, "--keep", heading, "--strict")) == ["ACCEPTABLE"]


@pytest.mark.parametrize("cell", ["Girder 1", "butt weld", "2024-03-01", "1/3/24", "12 March", "9:30", "12-W-3", "yes"])
def test_words_and_dates_raise_no_question(batch, cell):
    assert verdicts(batch(f"{HEADER},Remark\n{ROW},{cell}\n")) == ["ACCEPTABLE"]


def test_one_number_far_down_a_column_is_noticed(batch):
    register = f"{HEADER},Remark\n" + "".join(f"{ROW},note {n}\n" for n in range(2500)) + f"{ROW},355\n"
    assert set(verdicts(batch(register))) == {"UNDECIDED"}


def test_numbered_flaws_raise_no_question_but_a_first_column_of_other_numbers_does(batch):
    row = ROW.replace("F1", "17")
    assert verdicts(batch(f"{HEADER}\n{row}\n")) == ["ACCEPTABLE"]
    assert verdicts(batch(f"{HEADER.replace('id', 'Dead')}\n{row}\n")) == ["UNDECIDED"]
    assert verdicts(batch(f"{HEADER.replace('id', 'Item')}\n{row}\n", "--id", "Item")) == ["ACCEPTABLE"]


def test_a_wildcard_keeps_what_is_not_read_and_never_an_input(batch):
    register = f"{HEADER},Qm,Probe 1,Probe 2 [dB],Qn,Dead\n{ROW},100,1,2,3,4\n"
    [row] = batch(register, "--keep", "p*", "--keep", "Q?").rows
    assert_plate(row, Qm=100)
    assert row["open_questions"].startswith('the column "Dead"')
    assert verdicts(batch(register, "--keep", "*")) == ["ACCEPTABLE"]
    assert batch(register, "--keep", "Z*").status == 2
    assert_refused(batch(f"{HEADER},Units\n{ROW},ksi\n", "--keep", "*").rows[0], "ksi")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize(("options", "verdict"), [([], "UNDECIDED"), (["--keep", "*"], "ACCEPTABLE")])
def test_a_question_and_its_answer_both_outlast_a_rerun(batch, tmp_path, suffix, options, verdict):
    batch(f"{HEADER},,Dead\n{ROW},1,50\n", *options, "-o", output := tmp_path / f"out{suffix}")
    [again] = batch(output, common=[]).rows
    assert again["verdict"] == verdict
    assert [name for name in again if name.startswith(("verdict", "open_q"))] == ["verdict", "open_questions"]


def test_everything_that_a_person_reads_shows_the_verdict(batch, tmp_path):
    register = f"{HEADER},L\n{ROW},\nF2,surface,3,9,25,200,100,30\n"
    run = batch(register, "-o", output := tmp_path / "out.xlsx")
    assert "0 refused, 1 undecided, 1 acceptable" in run.out
    assert run.out.splitlines()[-1].startswith("UNDECIDED by BS 7910:2013/2019")
    assert 'Row 2, "F1".' in run.out  # the lowest reserve factor is not the undecided flaw's
    assert [(row["id"], row["verdict"]) for row in rows_of(output)] == [("F2", "UNDECIDED"), ("F1", "ACCEPTABLE")]
    summary = [text for (text,) in openpyxl.load_workbook(output)["Diagram"].values if text]
    assert "UNDECIDED" in summary and "ACCEPTABLE" not in summary
    assert any(text.startswith('Row 3, "F2". Undecided:') for text in summary)


def test_a_refused_row_has_no_verdict_and_strict_does_not_mind_a_failing_flaw(batch):
    run = batch(f"{HEADER}\n{ROW}\nF2,surface,x,15,25,200,200\n")
    assert verdicts(run) == ["ACCEPTABLE", "#NUM!"]
    assert "No verdict by" in run.err
    assert batch(EXAMPLE, "--strict", common=[]).status == 0


def test_the_sheet_of_an_undecided_flaw_is_undecided(batch, tmp_path):
    batch(f"{HEADER},Dead,dPm\n{ROW},50,80\n", "growth_law=air", "--sheets", tmp_path / "sheets")
    book = openpyxl.load_workbook(tmp_path / "sheets" / "F1.xlsx", data_only=True)
    [(sheet, cell)] = book.defined_names["out_verdict"].destinations
    assert book[sheet][cell].value == "UNDECIDED"


def test_a_hidden_sheet_is_named(batch):
    assert '"Span 2" (hidden)' in batch(FAULTS / "hidden_sheet.xlsx", common=[]).err


def test_flaws_of_one_name_and_a_negative_bending_stress_are_warned_of(batch):
    run = batch(FAULTS / "duplicate_ids.csv", common=[])
    assert all('2 flaws have the id "F1"' in row["message"] for row in run.rows)
    assert 'same id: "F1"' in run.err
    negative, positive = batch(FAULTS / "sign.csv", common=[]).rows
    assert "Pb" in negative["message"] and "Pb" not in positive["message"]


@pytest.mark.parametrize("name", ["thousands_commas.csv", "thousands_points.csv", "total_row.csv"])
def test_the_example_is_read_with_thousands_and_with_a_total(batch, name):
    run, clean = batch(FAULTS / name, common=[]), batch(EXAMPLE, common=[])
    assert run.status == 0
    assert [(row["Lr"], row["Kr"]) for row in run.rows] == [(row["Lr"], row["Kr"]) for row in clean.rows]
    assert "Row 10 is a total" in run.err or "is read as 1800" in run.rows[3]["message"]


def test_flaw_types_are_read_in_ordinary_words(batch):
    run = batch(FAULTS / "flaw_type_words.csv", common=[])
    kinds = ["surface", "surface", "surface", "through", "embedded", "embedded", "surface"]
    for row, flaw in zip(run.rows, kinds, strict=True):
        assert_plate(row, flaw=flaw, a=3, p=5, Kmat=45)
