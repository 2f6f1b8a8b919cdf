"""CSV files as people save them give the result of a clean one, or are refused with the cause."""

import pytest

from tests.register.registers import HEADER, ROW, assert_plate, assert_refused

CLEAN = "id,flaw,a,c,B,W,Pm,Qm,plateau\nTräger 1,surface,5.5,15,25,1200,200,-20.5,TRUE\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
HEAD, BODY = CLEAN.splitlines(keepends=True)
FORMS = {
    **{codec: CLEAN.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "tabs": CLEAN.replace(",", "\t"),
    "unicode text": GERMAN.replace(";", "\t").encode("utf-16"),
    "decimal commas": GERMAN,
    "quoted decimal commas": CLEAN.replace("5.5", '"5,5"').replace("-20.5", '"-20,5"'),
    "declared separator": "sep=;\n" + GERMAN,
    "title": "Inspection of 12 March, span 3\n24 inch line, phased array (PA)\n\n" + CLEAN,
    "empty rows": f"\n{HEAD},,,,,,,,\n\n{BODY}\n,,,,,,,,\n",
    "empty columns": f",{HEAD[:-1]},,\n,{BODY[:-1]},,\n",
    "repeated header": CLEAN + HEAD,
    "spaces": CLEAN.replace(",", " , "),
    "invisible spaces": CLEAN.replace("Qm", "Qm\u200b")
    .replace("1200", "1\u00a0200")
    .replace("surface", "surface\u00a0"),
    "upper case": HEAD.upper().replace("ID", "id") + BODY.replace("surface", "SURFACE"),
    "lower case": HEAD.lower() + BODY.replace("TRUE", "true"),
    "yes": CLEAN.replace("TRUE", "Yes"),
    "true minus": CLEAN.replace("-", "−"),
    "accountant's minus": CLEAN.replace("-20.5", "(20.5)"),
    "exponents": CLEAN.replace("1200", "1.2E+03"),
    "thousands and decimals": GERMAN.replace("1200", "1.200,0"),
    "units in the header": "id,flaw,a [mm],c (mm),B_mm,W/mm,Pm [N/mm²],Qm MPa,plateau (y/n)\n" + BODY,
    "a row of units": f"{HEAD},,mm,mm,mm,mm,MPa,MPa,-\n{BODY}",
    "units in the cells": CLEAN.replace("5.5", "5.5 mm"),
}


@pytest.mark.parametrize("form", FORMS)
def test_it_reads_as_the_clean_file(batch, form):
    run = batch(FORMS[form])
    assert run.status == 0, run.err
    [row] = run.rows
    assert_plate(row, a=5.5, W=1200, Qm=-20.5, plateau=True)
    assert row["id"].strip() == "Träger 1"


def test_a_code_page_is_never_guessed_in_silence(batch):
    data = CLEAN.replace("Träger", "Балка").encode("cp1251")
    assert "--encoding" in batch(data).err
    assert batch(data, "--encoding", "cp1251").rows[0]["id"] == "Балка 1"
    assert batch(data, "--encoding", "klingon").status == 2


def loaded(load, separator):
    return "id,flaw,a,c,B,W,load\nF1,surface,5,15,25,200,".replace(",", separator) + load


@pytest.mark.parametrize(
    ("load", "separator"), [('"1,250"', ","), ("1,250", ";"), ("1.250", ";"), ("1,250", "\t"), ("1.250", "\t")]
)
def test_thousands_or_decimals_must_be_declared(batch, load, separator):
    assert_refused(batch(loaded(load, separator)).rows[0], "ambiguous: it may be 1250 or 1.25")
    as_decimal, as_thousands = ("comma", "point") if "," in load else ("point", "comma")
    assert_plate(batch(loaded(load, separator), "--decimal", as_decimal).rows[0], Pm=None, load=1.25)
    assert_plate(batch(loaded(load, separator), "--decimal", as_thousands).rows[0], Pm=None, load=1250)


def test_a_point_is_decimal_where_the_file_shows_it_to_be(batch):
    assert_plate(batch(loaded("1.250", ",")).rows[0], Pm=None, load=1.25)
    assert_plate(batch(loaded("1.250", ";").replace(";5;", ";5.5;")).rows[0], a=5.5, Pm=None, load=1.25)
    assert_refused(batch(loaded("1.250", ",").replace(",5,", ',"5,5",')).rows[0], "ambiguous")


@pytest.mark.parametrize("row", [ROW, "F1,surface,5,5,15,25,200,200,355", "F1,surface,5,15,25,1,200,200,355"])
def test_a_row_of_the_wrong_length_is_refused(batch, row):
    rows = batch(f"{HEADER},Qm\n{row}\n{ROW},355\n").rows
    assert_refused(rows[0], "but the header has 8")
    assert_plate(rows[1], Qm=355)


def test_a_line_under_the_table_is_refused_and_never_dropped(batch):
    assert_refused(batch(f"{HEADER}\n{ROW}\nF2\n").rows[1], "the row holds no inputs")


def test_a_note_may_hold_line_ends_and_separators(batch):
    [row] = batch(f'{HEADER},note\n{ROW},"ground,\nthen ""checked"""\n').rows
    assert row["note"] == 'ground,\nthen "checked"'
    assert_plate(row)


@pytest.mark.parametrize(
    ("register", "cause"),
    [
        ("", "is empty"),
        (HEADER, "has no flaws"),
        ("x,y\n1,2\n", "has no header"),
        (f'{HEADER},note\n{ROW},"6 pipe\n{ROW},x\n{ROW},6"\n', "a quotation mark is not closed"),
        (f"{HEADER}\n{ROW}\nid,flaw,c,a,B,W,Pm\n{ROW}\n", "a second header"),
        (CLEAN.encode("utf-16")[:-1], "cut short"),
    ],
)
def test_an_unreadable_file_names_the_cause(batch, register, cause):
    run = batch(register)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err


def test_a_missing_file_names_the_cause(batch, tmp_path):
    run = batch(tmp_path / "none.csv")
    assert run.status == 2
    assert "does not exist" in run.err
