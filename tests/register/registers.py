"""Registers for the tests, and what `xlfad.assess` gives for a row alone."""

import csv
import io
import warnings

import openpyxl
import pytest

import xlfad

STEEL = {"sy": 355, "su": 510, "Kmat": 100}
COMMON = [f"{key}={value}" for key, value in STEEL.items()]
PLATE = {"flaw": "surface", "a": 5, "c": 15, "B": 25, "W": 200, "Pm": 200}
HEADER, ROW = "id,flaw,a,c,B,W,Pm", "F1,surface,5,15,25,200,200"
NUMBERS = ("reserve_factor", "Lr", "Kr", "FAL", "d", "K", "Kmat", "rho")


def alone(case):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", xlfad.XlfadWarning)
        found = xlfad.assess(**case)
        return {name: found[name] for name in ("acceptable", *NUMBERS)}


def result(row, name):
    return row[f"{name}_result" if f"{name}_result" in row else name]


def assert_results(row, case):
    expected = alone(case)
    assert str(row["acceptable"]).upper() == str(expected["acceptable"]).upper(), row["message"]
    for name in NUMBERS:
        assert float(result(row, name)) == pytest.approx(expected[name], rel=1e-9, abs=1e-12), name


def assert_plate(row, **changes):
    assert_results(row, {**PLATE, **STEEL, **changes})


def assert_refused(row, words=""):
    assert {result(row, name) for name in ("acceptable", *NUMBERS)} == {"#NUM!"}
    assert row["message"].startswith("Refused: ")
    assert words in row["message"]


def rows_of_text(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def rows_of(path):
    if path.suffix == ".csv":
        return rows_of_text(path.read_bytes().decode("utf-8-sig"))
    header, *rows = openpyxl.load_workbook(path, data_only=True).worksheets[0].values
    return [{name: "" if cell is None else cell for name, cell in zip(header, row, strict=True)} for row in rows]


def text_of(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def table_of(cases):
    keys = list(dict.fromkeys(key for case in cases for key in case))
    return [keys, *([case.get(key) for key in keys] for case in cases)]


def workbook_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def plate_workbook(**changes):
    return workbook_of(table_of([{"id": "F1", **PLATE, **changes}]))
