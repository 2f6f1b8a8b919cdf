"""Registers in workbooks, as people keep them."""

import datetime
import io
import zipfile

import pytest
import xlsxwriter
from openpyxl.workbook.defined_name import DefinedName

from tests.hosts.libreoffice import office
from tests.register.registers import (
    PLATE,
    assert_plate,
    assert_refused,
    plate_workbook,
    rows_of,
    table_of,
    workbook_of,
)

KEYS, VALUES = table_of([PLATE])


def test_text_numbers_a_title_and_hidden_rows_are_read(batch):
    book = workbook_of([["Inspection 2024"], [], [None, *KEYS], [None, "Surface ", "5", " 15", "25,0", 200, "2e2"]])
    book.active.merge_cells("A1:G1")
    book.active.row_dimensions[4].hidden = book.active.column_dimensions["C"].hidden = True
    [row] = batch(book).rows
    assert_plate(row)


def test_the_users_own_cells_keep_their_kind(batch, tmp_path):
    own = {"found": datetime.datetime(2024, 3, 1), "tag": "007", "share": 0.25, "seen": True}
    assert batch(plate_workbook(**own), "-o", tmp_path / "out.xlsx").status == 0
    [row] = rows_of(tmp_path / "out.xlsx")
    assert {name: row[name] for name in own} == own


def test_a_value_merged_down_a_column_holds_for_each_row(batch):
    book = workbook_of([[*KEYS, "Qm"], [*VALUES, 355], VALUES])
    book.active.merge_cells("G2:G3")
    assert_plate(batch(book).rows[1], Qm=355)


def test_a_value_merged_across_inputs_is_refused(batch):
    book = workbook_of([[*KEYS, "Qm"], VALUES])
    book.active.merge_cells("F2:G2")
    assert_refused(batch(book).rows[0], "merged")


@pytest.mark.parametrize(
    ("value", "shown", "cause"),
    [
        ("=100+255", "General", "no stored result"),
        ("#REF!", "General", "the error #REF!"),
        (datetime.datetime(2024, 5, 3), "d.m", "is not a number"),
        (50, '0 "ksi"', "is in ksi"),
        (0.5, "0%", "is in %"),
        (True, "General", "is not a number"),
    ],
)
@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_cell_that_is_not_a_plain_number_is_refused_and_stays_so(batch, tmp_path, value, shown, cause, suffix):
    book, output = plate_workbook(Qm=value), tmp_path / f"out{suffix}"
    book.active["H2"].number_format = shown
    batch(book, "-o", output)
    assert_refused(rows_of(output)[0], cause)
    assert_refused(batch(output).rows[0], "Qm")


def test_a_librarys_stored_zero_is_no_result_until_it_is_calculated(batch, cli, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "made.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*KEYS, "Qm", "Pb"])
        sheet.write_row(1, 0, [*VALUES, "=100+255", "=1-1"])
    assert_refused(batch(path).rows[0], "no stored result")
    assert cli("calc", path, "--values", "-o", tmp_path / "calculated.xlsx").status == 0
    assert_plate(batch(tmp_path / "calculated.xlsx").rows[0], Qm=355, Pb=0)


def test_a_workbook_that_libreoffice_saved_is_read(batch, program, tmp_path):
    plate_workbook(Qm="=G2+155", Pb="=0*G2", plateau=True).save(data := io.BytesIO())
    [saved] = office.recalculated(program("soffice"), tmp_path / "profile", tmp_path, data.getvalue())
    assert_plate(batch(saved, name="saved.xlsx").rows[0], Qm=355, Pb=0, plateau=True)


def test_the_sheet_of_flaws_is_found_and_a_second_one_is_not_passed_over(batch):
    book = plate_workbook()
    book.create_sheet("Cover", 0).append(["Report 12"])
    assert_plate(batch(book).rows[0])
    more = book.create_sheet("Span 2")
    more.append(KEYS)
    more.append([*VALUES[:-1], 300])
    assert "choose one with --sheet" in batch(book).err
    assert_plate(batch(book, "--sheet", "span 2").rows[0], Pm=300)
    assert batch(book, "--sheet", "Span 3").status == 2


@pytest.mark.parametrize(
    ("key", "reference", "cause"),
    [("Qm", "Steel!$A$1:$B$2", None), ("Qn", "Steel!$A$1:$B$2", "the nearest is"), ("Qm", "#REF!", "not two columns")],
)
def test_the_range_named_common_gives_common_inputs(batch, key, reference, cause):
    book = plate_workbook()
    steel = book.create_sheet("Steel")
    for row in (["Pb", None], [key, 355], ["Qb", 100]):
        steel.append(row)
    book.defined_names["common"] = DefinedName("common", attr_text=reference)
    run = batch(book)
    if cause:
        assert run.status == 2
        assert cause in run.err
    else:
        assert_plate(run.rows[0], Qm=355)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("part", ["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/workbook.xml"])
def test_xml_entities_are_not_expanded(batch, part, encoding):
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, KEYS)
        sheet.write_row(1, 0, VALUES)
    with zipfile.ZipFile(data) as source, zipfile.ZipFile(changed := io.BytesIO(), "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name == part:
                body = content.decode().partition("?>")[2].replace(">surface<", ">&word;<")
                content = f'<!DOCTYPE x [<!ENTITY word "surface">]>{body}'.encode(encoding)
            target.writestr(name, content)
    run = batch(changed.getvalue(), name="register.xlsx")
    assert (run.status, run.out) == (2, "")
    assert "entities" in run.err


@pytest.mark.parametrize("data", [b"", b"PK\x03\x04 cut short", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)])
def test_what_is_not_a_workbook_gets_one_sentence(batch, data):
    run = batch(data, name="register.xlsx")
    assert (run.status, run.err.count("\n")) == (2, 1)
