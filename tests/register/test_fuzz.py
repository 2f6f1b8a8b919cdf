"""Seeded fuzzing: whatever the file, there is a plain refusal or a result, and a result is never a misreading."""

import io
import re
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.conftest import so_many
from tests.register.registers import PLATE, STEEL, assert_results, plate_workbook, text_of
from xlfad.assessment.keys import KEYS
from xlfad.base.numerals import Mark
from xlfad.register.numerals import Convention, plain_numbers, read_number

FUZZ = so_many(70)
TEXT = """Title
id,flaw,a [mm],2c,B,W,Pm,Qm,plateau,note
F1,surface,5.5,30,25,200,200,100,yes,"a, b"
F2,edge,5,,25,200,90,,,
"""
PIECES = [*(bytes([byte]) for byte in b"\0\r\n\t ,;.|\"'[]()-=%e019\xff\xe4"), b"\xef\xbb\xbf", b"\xff\xfe"]
PIECES += [
    word.encode() for word in ("sep=", " (common)", " (kept)", " -> ", "Lr,Kr,d,message", "²", "٣", "ksi", "1e400")
]
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 4), st.sampled_from([b"", *PIECES])), min_size=1, max_size=5)
VALUES = ["", "0", "-1", "1e999", "x", "A1", "A0", "XFD1048576", "A1:XFD1048576", "9" * 30, "s", "e", "b", "d", "str"]


def assert_plain(run):
    assert run.status in (0, 1, 2)
    assert run.err.strip()
    assert bool(run.rows) == (run.status != 2)
    for row in run.rows:
        assert (row["acceptable"] == "#NUM!") == row["message"].startswith("Refused")
        assert row["acceptable"] in ("TRUE", "FALSE", "#NUM!")


@settings(max_examples=FUZZ)
@given(edits=EDITS)
def test_damaged_text(batch, tmp_path, edits):
    data = TEXT.encode()
    for share, length, piece in edits:
        place = int(share * len(data))
        data = data[:place] + piece + data[place + length :]
    assert_plain(batch(data))


@settings(max_examples=FUZZ)
@given(part=st.sampled_from(["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml"]), data=st.data())
def test_damaged_workbooks(batch, part, data):
    book = plate_workbook(Qm="=1+1", Pb=0.5, note="x", more=None)
    book.active["I2"].number_format = "0.0"
    book.active.merge_cells("J2:K2")
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(damaged := io.BytesIO(), "w") as target:
        for name in source.namelist():
            text = source.read(name).decode()
            if name == part:
                places = [found.span() for found in re.finditer(r'(?<==")[^"]*|(?<=>)[^<]+', text)]
                start, end = data.draw(st.sampled_from(places))
                text = text[:start] + data.draw(st.sampled_from(VALUES)) + text[end:]
            target.writestr(name, text)
    assert_plain(batch(damaged.getvalue(), name="register.xlsx"))


@settings(max_examples=FUZZ)
@given(
    a=st.integers(2000, 9000),
    load=st.integers(1, 1500),
    places=st.integers(0, 3),
    marks=st.sampled_from([(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", "\u00a0")]),
    separator=st.sampled_from(",;\t"),
    declared=st.booleans(),
)
def test_a_number_in_any_locale_is_read_rightly_or_refused(batch, a, load, places, marks, separator, declared):
    def spelt(number, places):
        return f"{number:,.{places}f}".translate({ord("."): marks[0], ord(","): marks[1]})

    if separator == "," and marks[0] == "," and not places:
        separator = ";"  # nothing in such a file would show that its points are not decimal
    case = {**PLATE, "a": round(a / 1000, places), "Pm": None, "load": load}
    register = text_of([["a", "load"], [spelt(case["a"], places), spelt(load, 0)]], separator)
    options = ["--decimal", "point" if marks[0] == "." else "comma"] * declared
    [row] = batch(register, "flaw=surface", "c=15", "B=25", "W=200", *options).rows
    if declared or "ambiguous" not in row["message"]:
        assert_results(row, case | STEEL)


@given(notes=st.lists(st.text("x ,;'\"\r\n\t=-+@é"), min_size=1, max_size=3))
def test_any_note_comes_back_as_text(batch, notes):
    register = text_of([[*PLATE, "note"], *([*PLATE.values(), note] for note in notes)])
    for row, note in zip(batch(register).rows, notes, strict=True):
        assert row["note"] in (note, f"'{note}")
        assert not row["note"].lstrip().startswith(tuple("=+@-")) or set(note.strip()) == {"-"}


@settings(max_examples=5 * FUZZ)
@given(text=st.text("0125.,e+-_ \n", max_size=7), declared=st.sampled_from([None, *Mark]), doubt=st.booleans())
def test_the_fast_reading_of_a_column_is_that_of_each_cell(text, declared, doubt):
    convention = Convention(declared, doubt)
    values = plain_numbers([text], convention)
    if values is not None and text:
        assert values[0] == pytest.approx(read_number(KEYS["Pm"], text, convention), abs=0)
