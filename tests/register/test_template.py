"""The register template, calculated by the headless engine, and the function behind it."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils import get_column_letter

import xlfad
from tests import flaws
from tests.register.registers import PLATE, STEEL, alone, assert_results, table_of
from xlfad.cells import REFUSED, CellError, call
from xlfad.hosts.headless import recalculate
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets import percentages
from xlfad.sheets import register as template
from xlfad.sheets.register import flaws as sheet
from xlfad.sheets.register import points

ROOT = Path(__file__).parents[2]
COMMON = {**STEEL, "plateau": True}
COUNTS = ("flaws", *(f"flaws_{name}" for name in ("acceptable", "not_acceptable", "without_result", "with_warning")))
SPARE, RESULT = (sheet.FIRST_INPUT + sheet.INPUTS.index(None), sheet.FIRST_RESULT)
FORMAT_1 = Path(__file__).parent / "saved" / "template-format-1.xlsx"
GOOD = ["G", None, "surface", 5, 15, None, 25, 200, None, 200]
ROWS = 12


def at(column, row):
    return f"{get_column_letter(column + 1)}{row}"


def example_cases():
    with (ROOT / "docs" / "examples" / "register.csv").open() as file:
        for row in csv.DictReader(file):
            numbers = {name.split()[0]: float(text) for name, text in row.items() if "[" in name and text}
            yield {"flaw": row["flaw"], **numbers, **COMMON}


@pytest.fixture(scope="module")
def short():
    """The template with few rows, which calculates quickly."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sheet, "ROWS", ROWS)
        patch.setattr(sheet, "ON_FIRST_PAGE", ROWS - 1)
        patch.setattr(points, "ROWS", ROWS)
        return template.build()


def edited(data, rows, **cells):
    """The calculated workbook with these rows, by their numbers, in place of the example."""
    book = openpyxl.load_workbook(io.BytesIO(data))
    table = book["Flaws"]
    for number, row in ({number: [] for number in range(3, 11)} | rows).items():
        for column in range(sheet.FIRST_RESULT):
            table.cell(number, column + 1).value = row[column] if column < len(row) else None
    for address, value in cells.items():
        table[address] = value
    book.save(saved := io.BytesIO())
    return Sheets(recalculate(saved.getvalue()).data)


class Sheets:
    """The stored results of a register."""

    def __init__(self, data):
        self.book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
        self.verdict, self.status = self["out_verdict"], self["xlfad_status"]
        self.counts = [self[f"out_{name}"] for name in COUNTS]

    def __getitem__(self, name):
        [(page, cell)] = self.book.defined_names[name].destinations
        return self.book[page][cell].value

    def row(self, number):
        table = self.book["Flaws"]
        return {name: table.cell(number, n).value for n, name in enumerate(sheet.RESULTS, sheet.FIRST_RESULT + 1)}

    def assert_row(self, number, case):
        row, expected = self.row(number), alone(case)
        assert row["acceptable"] == ("yes" if expected["acceptable"] else "no")
        assert row["verdict"] == ("ACCEPTABLE" if expected["acceptable"] else "NOT ACCEPTABLE")
        for name in ("reserve_factor", "Lr", "Kr", "FAL"):
            assert row[name] == pytest.approx(expected[name])


def test_the_new_template_holds_the_example_and_batch_agrees_with_it(cli, batch, tmp_path):
    path = tmp_path / "register.xlsx"
    assert cli("new", "register", "-o", path).status == 0
    found, cases = Sheets(path.read_bytes()), list(example_cases())
    for number, case in enumerate(cases, 3):
        found.assert_row(number, case)
    assert (found.verdict, found.status, found.counts) == ("NOT ACCEPTABLE", "OK", [8, 7, 1, 0, 0])
    assert not [cell for page in found.book for row in page.iter_rows() for cell in row if cell.data_type == "e"]
    for row, case in zip(batch(path, common=[]).rows, cases, strict=True):
        assert_results(row, case)


def test_a_template_saved_by_the_first_release_is_read_by_batch(batch):
    """The file is never made again."""
    rows = batch(FORMAT_1, common=[]).rows
    assert len(rows) == 8
    assert_results(rows[3], {"flaw": "through", "a": 20, "B": 16, "W": 1800, "Pm": 120, **COMMON})


def test_the_summary_follows_the_common_inputs(short):
    found = Sheets(recalculate(short, {"in_Kmat": 200, "in_safety_factor": 1.05}).data)
    expected = [alone(case | {"Kmat": 200, "safety_factor": 1.05}) for case in example_cases()]
    assert (found.verdict, found.counts) == ("ACCEPTABLE", [8, 8, 0, 0, 0])
    assert found["xlfad_example"] == "sy, su, plateau"
    listed = [row[0] for row in found.book["Summary"].values if str(row[0]).startswith("F-")]
    assert listed == [f"F-0{n + 1}" for n in sorted(range(8), key=lambda n: expected[n]["reserve_factor"])]
    assert found["out_reserve_factor"] == pytest.approx(min(e["reserve_factor"] for e in expected))
    data = list(found.book["Chart data"].values)[1:]
    assert [row[points.POINTS : points.POINTS + 2] for row in data[:8]] == [
        pytest.approx((e["Lr"], e["Kr"])) for e in expected
    ]
    line = [row[:2] for row in data if row[0] is not None]
    assert (line[0], line[-1]) == (pytest.approx((0, 1 / 1.05)), pytest.approx((865 / 710 / 1.05, 0)))  # closed form


def test_spare_columns_take_any_key_and_equal_flaws_are_both_listed(short):
    hole = ["H", None, "hole", 6, None, None, 25, 400, None, 100]
    spare = {at(SPARE, 2): "D", at(SPARE, 5): 120, at(SPARE + 1, 2): "ctod", at(SPARE + 1, 5): 0.1}
    found = edited(short, {3: GOOD, 5: hole, ROWS + 2: ["G2", *GOOD[1:]]}, **spare)
    found.assert_row(5, flaws.case("hole", Pm=100, E=None, Kmat=None, ctod=0.1, plateau=True))
    found.assert_row(ROWS + 2, PLATE | COMMON)
    assert (found.verdict, found.counts) == ("ACCEPTABLE", [3, 3, 0, 0, 1])
    assert found.status.startswith("Warning")
    assert {"G", "G2", "H"} <= {row[0] for row in found.book["Summary"].values}


@pytest.mark.parametrize(
    ("rows", "cells", "words"),
    [
        ({3: GOOD, 4: [*GOOD[:3], 50, *GOOD[4:]]}, {}, "no result for 1 of"),
        ({3: GOOD, 4: ["only an id"]}, {}, "no result for 1 of"),
        ({3: GOOD, 4: [None] * 9 + [200]}, {}, "no result for 1 of"),
        ({3: GOOD, ROWS + 3: GOOD}, {}, "no result for 1 of"),
        ({3: GOOD, 4: GOOD}, dict.fromkeys(at(RESULT + n, 4) for n in range(len(sheet.RESULTS))), "no result for 1 of"),
        ({3: GOOD}, {at(SPARE, 3): 355}, "no result for 1 of"),
        ({3: GOOD}, {at(SPARE, 2): "Qn", at(SPARE, 3): 355}, "no result for 1 of"),
        ({3: GOOD}, {at(len(sheet.WIDTHS), 2): "Qb", at(len(sheet.WIDTHS), 3): 355}, "outside the inputs"),
        ({3: GOOD, 4: [*GOOD[:9], None, 0]}, {}, "no result for 1 of"),
        ({}, {}, "empty"),
    ],
)
def test_a_flaw_without_a_result_leaves_no_verdict(short, rows, cells, words):
    found = edited(short, rows, **cells)
    assert found.verdict == found["out_reserve_factor"] == "#N/A"
    assert words in found.status


def test_a_pipe_has_its_columns(short):
    pipe = flaws.case("girth-surface", Pm=50, pressure=8, M_global=300, Qm=0, E=None, plateau=True)
    found = edited(short, {3: GOOD, 4: ["P", None, *map(pipe.get, sheet.INPUTS)]})
    found.assert_row(3, PLATE | COMMON)
    found.assert_row(4, pipe)


def test_a_deleted_membrane_stress_leaves_the_register_undecided(short):
    found = edited(short, {3: GOOD, 4: [*GOOD[:9], None, 20]})
    assert (found.verdict, found["out_flaws_undecided"], found.row(4)["verdict"]) == ("UNDECIDED", 1, "UNDECIDED")
    assert found["out_open_questions"].startswith("Row 4, the first that is undecided: Pm is blank beside Pb")
    assert '2 flaws have the id "G"' in found.row(3)["message"]


def test_a_saved_template_of_format_1_is_not_acceptable_with_any_membrane_stress_deleted():
    book = openpyxl.load_workbook(FORMAT_1)
    book["Flaws"]["J4"] = book["Flaws"]["J10"] = None  # one flaw with a bending stress, and one without
    book.save(saved := io.BytesIO())
    found = Sheets(recalculate(saved.getvalue()).data)
    assert (found.verdict, found["out_flaws_without_result"]) == ("#N/A", 2)
    assert "enter 0 if there is none" in found.book["Flaws"]["U4"].value


def test_fill_gives_todays_verdict_on_a_saved_template_of_format_1(cli, tmp_path):
    book = openpyxl.load_workbook(FORMAT_1)
    book["Flaws"]["L4"] = None  # the residual stress at a weld toe
    book.save(path := tmp_path / "old.xlsx")
    assert cli("fill", path, "Kmat=200", "-o", tmp_path / "new.xlsx").out.startswith("UNDECIDED")


def test_a_saved_template_of_format_1_is_carried_into_the_new_one(cli, tmp_path):
    path = tmp_path / "new.xlsx"
    assert cli("new", "register", "--from", FORMAT_1, "-o", path).status == 0
    found = Sheets(path.read_bytes())
    for number, case in enumerate(example_cases(), 3):
        found.assert_row(number, case)


def test_the_template_takes_an_indication_and_says_what_it_assumed(short):
    spare = {at(sheet.FIRST_RESULT - 3 + index, 2): key for index, key in enumerate(("flaw_top", "flaw_height"))}
    cells = dict(zip((at(sheet.FIRST_RESULT - 3 + index, 3) for index in range(2)), (20, 5), strict=True))
    found = edited(short, {3: ["G", None, "plate", None, *GOOD[4:]]}, **spare, **cells)
    found.assert_row(3, {**PLATE, **COMMON})
    assert "no residual stress" in found["out_assumed"]
    assert found.row(3)["assessed_as"].startswith("Surface flaw with a = 5 mm")


def test_a_depth_that_shows_per_cent_is_noticed(short):
    book = openpyxl.load_workbook(io.BytesIO(short))
    book["Flaws"]["D4"], book["Flaws"]["D4"].number_format = 0.2, "0%"
    book.save(saved := io.BytesIO())
    [question] = percentages.questions(Workbook(saved.getvalue()))
    assert question.startswith("a is formatted as 20%, but is read as 0.2 mm") and "D4" in question


def test_a_heading_that_names_a_weld_asks_the_template_for_the_residual_stress(short):
    assert edited(short, {3: GOOD}, B2="Weld").verdict == "UNDECIDED"


def test_a_message_longer_than_an_array_holds_arrives_whole():
    unsaid = {**PLATE, "Pm": 340, "p": 3, "D": 9, "L": 30, "location": "surface"}
    [_, row] = call("FAD_REGISTER_TABLE", [table_of([unsaid]), [list(pair) for pair in STEEL.items()]]).value
    assert max(len(cell) for cell in row[5:]) <= 255 < len("".join(row[9:13]))
    with pytest.warns(xlfad.XlfadWarning):
        assert "".join(row[9:13]) == xlfad.assess(**unsaid, **STEEL).open_questions


def register(keys, values, common):
    return call("FAD_REGISTER", [[keys], [values], "Kr", [list(pair) for pair in common.items()]])


def test_the_function_prefers_the_rows_value_and_says_so():
    outcome = register([*PLATE, "Kmat [MPa√m]", "Qm"], [*PLATE.values(), 50, None], STEEL | {"Qm": 100})
    assert outcome.value == pytest.approx(alone({**PLATE, **STEEL, "Kmat": 50, "Qm": 100})["Kr"])
    assert outcome.warnings == ("the row's Kmat is used, not the common Kmat",)


def test_the_function_reads_a_whole_length_whichever_of_row_and_common_inputs_names_the_type():
    rest = {name: value for name, value in (PLATE | STEEL).items() if name != "c"}
    Kr = pytest.approx(alone(PLATE | STEEL)["Kr"])
    assert register(["2c [mm]"], [30], rest | {"c": 5}).value == Kr
    assert register(["flaw", "c"], ["surface", None], rest | {"2c": 30}).value == Kr


def test_the_function_leaves_a_blank_membrane_stress_open_until_it_is_stated():
    def found(quantity, case):
        return call("FAD_REGISTER", [[list(case)], [list(case.values())], quantity]).value

    blank = PLATE | STEEL | {"Pm": None, "Pb": 100}
    assert (found("verdict", blank), found("acceptable", blank)) == ("UNDECIDED", True)
    assert found("verdict", blank | {"Pm": 0}) == "ACCEPTABLE"


@pytest.mark.parametrize(
    ("keys", "values", "words"),
    [
        (["Qm [ksi]"], [50], "Qm [ksi]"),
        (["Qm"], [CellError("#N/A")], "#N/A"),
        (["Qm"], [], "must match"),
        (["a [mm]"], [5], "twice"),
    ],
)
def test_the_function_refuses(keys, values, words):
    outcome = register([*PLATE, *keys], [*PLATE.values(), *values], STEEL)
    assert outcome.value is REFUSED
    assert words in outcome.reason
