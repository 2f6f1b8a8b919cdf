"""The register template, calculated by the headless engine, and the function behind it."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest

from tests import flaws
from tests.register.registers import PLATE, STEEL, alone, assert_results
from xlfad.cells import REFUSED, CellError, call
from xlfad.hosts.headless import recalculate
from xlfad.sheets import register as template
from xlfad.sheets.register import flaws as sheet
from xlfad.sheets.register import points

ROOT = Path(__file__).parents[2]
COMMON = {**STEEL, "plateau": True}
COUNTS = ("flaws", "flaws_acceptable", "flaws_not_acceptable", "flaws_without_result", "flaws_with_warning")
GOOD = ["G", None, "surface", 5, 15, None, 25, 200, None, 200]
ROWS = 12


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
    rows = batch(Path(__file__).parent / "saved" / "template-format-1.xlsx", common=[]).rows
    assert len(rows) == 8
    assert_results(rows[3], {"flaw": "through", "a": 20, "B": 16, "W": 1800, "Pm": 120, **COMMON})


def test_the_summary_follows_the_common_inputs(short):
    found = Sheets(recalculate(short, {"in_Kmat": 200, "in_safety_factor": 1.05}).data)
    expected = [alone(case | {"Kmat": 200, "safety_factor": 1.05}) for case in example_cases()]
    assert (found.verdict, found.counts) == ("ACCEPTABLE", [8, 8, 0, 0, 0])
    listed = [row[0] for row in found.book["Summary"].values if str(row[0]).startswith("F-")]
    assert listed == [f"F-0{n + 1}" for n in sorted(range(8), key=lambda n: expected[n]["reserve_factor"])]
    assert found["out_reserve_factor"] == pytest.approx(min(e["reserve_factor"] for e in expected))
    data = list(found.book["Chart data"].values)[1:]
    assert [row[4:6] for row in data[:8]] == [pytest.approx((e["Lr"], e["Kr"])) for e in expected]
    line = [row[:2] for row in data if row[0] is not None]
    assert (line[0], line[-1]) == (pytest.approx((0, 1 / 1.05)), pytest.approx((865 / 710 / 1.05, 0)))  # closed form


def test_spare_columns_take_any_key_and_equal_flaws_are_both_listed(short):
    hole = ["H", None, "hole", 6, None, None, 25, 400, None, 100, None, None, 120, 0.1]
    found = edited(short, {3: GOOD, 5: hole, ROWS + 2: ["G2", *GOOD[1:]]}, M2="D", N2="ctod")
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
        ({3: GOOD, 4: GOOD}, dict.fromkeys(["P4", "Q4", "R4", "S4", "T4", "U4"]), "no result for 1 of"),
        ({3: GOOD}, {"M3": 355}, "no result for 1 of"),
        ({3: GOOD}, {"M2": "Qn", "M3": 355}, "no result for 1 of"),
        ({3: GOOD}, {"V2": "Qb", "V3": 355}, "outside the inputs"),
        ({}, {}, "empty"),
    ],
)
def test_a_flaw_without_a_result_leaves_no_verdict(short, rows, cells, words):
    found = edited(short, rows, **cells)
    assert found.verdict == found["out_reserve_factor"] == "#N/A"
    assert words in found.status


def register(keys, values, common):
    return call("FAD_REGISTER", [[keys], [values], "Kr", [list(pair) for pair in common.items()]])


def test_the_function_prefers_the_rows_value_and_says_so():
    outcome = register([*PLATE, "Kmat [MPa√m]", "Qm"], [*PLATE.values(), 50, None], STEEL | {"Qm": 100})
    assert outcome.value == pytest.approx(alone({**PLATE, **STEEL, "Kmat": 50, "Qm": 100})["Kr"])
    assert outcome.warnings == ("the row's Kmat is used, not the common Kmat",)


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
