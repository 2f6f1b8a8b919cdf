"""templates/ and workbooks/ are what `python -m xlfad.sheets.build` writes today."""

import functools
import io
import itertools
import os
import re
import subprocess
import sys
import zipfile
import zlib

import pytest
from lxml import etree

from tests.conftest import ROOT
from tests.hosts.xlsx.books import book
from tests.sheets.built import FEW, built
from tests.sheets.saved import Saved
from xlfad.sheets import prebuilt
from xlfad.sheets.audit.record import SHEET as RECORD
from xlfad.sheets.build import entries, main
from xlfad.sheets.fill import fill

REBUILD = "run: python -m xlfad.sheets.build"
DECIMAL = re.compile(r"(-?\d+\.\d+(?:[eE][-+]?\d+)?)")


@functools.lru_cache(maxsize=3)
def facts(data):
    """What a reader can see of a workbook, however a library's release happens to write it."""
    saved = Saved(data)
    found = {("name", name): defined.value for name, defined in saved.formulas.defined_names.items()}
    found["pictures"] = str([zlib.crc32(picture) for picture in saved.parts("xl/media/")])
    found["sheets"] = str(saved.formulas.sheetnames)
    for index, chart in enumerate(saved.parts("xl/charts/chart")):
        found |= {("chart", index, place): _parsed(text) for place, text in enumerate(etree.XML(chart).itertext())}
    for sheet in (sheet for sheet in saved.formulas if sheet.title != RECORD):  # the record repeats the rest
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value is not None):
            place = sheet.title, cell.coordinate
            found[*place, "typed"] = getattr(cell.value, "text", cell.value)
            found[*place, "stored"] = saved.values[sheet.title][cell.coordinate].value
            found[*place, "look"] = str((cell.number_format, cell.font.sz, cell.font.b, cell.fill.fgColor.rgb))
        rules = [(rule.sqref, rule.formula1, rule.formula2) for rule in sheet.data_validations.dataValidation]
        rules += [(cells.sqref, rule.formula) for cells in sheet.conditional_formatting for rule in cells.rules]
        found[sheet.title, "rules"] = str(sorted(map(str, rules)))
        found[sheet.title, "heights"] = str([(row, size.height) for row, size in sheet.row_dimensions.items()])
        found[sheet.title, "widths"] = str([round(size.width) for size in sheet.column_dimensions.values()])
        found[sheet.title, "print"] = str((sheet.print_area, [row.id for row in sheet.row_breaks.brk]))
    return found


def _parsed(text):
    try:
        return float(text)
    except ValueError:
        return text


def same(one, other):
    """Equal but for the last digits of a number, which differ between processors and between releases of scipy."""
    if isinstance(one, str) and isinstance(other, str):
        left, right = DECIMAL.split(one), DECIMAL.split(other)
        return left[::2] == right[::2] and all(map(same, map(float, left[1::2]), map(float, right[1::2])))
    if all(type(value) in (int, float) for value in (one, other)):
        return one == pytest.approx(other, rel=1e-5, abs=1e-12)
    return one == other


def differences(one, other):
    if one == other:
        return {}
    left, right = facts(one), facts(other)
    pairs = {key: (left.get(key), right.get(key)) for key in left | right}
    return {key: pair for key, pair in pairs.items() if not same(*pair)}


def test_the_folders_hold_the_catalogue_and_nothing_else():
    shipped = {f"{folder}/{path.name}" for folder in ("templates", "workbooks") for path in ROOT.glob(f"{folder}/*")}
    assert shipped == entries().keys(), REBUILD


@pytest.mark.parametrize("path", entries())
@pytest.mark.short_run(*(f"templates/{name}.xlsx" for name in FEW), "workbooks/self-test.xlsx")
def test_a_shipped_file_is_not_stale(path):
    assert list(differences((ROOT / path).read_bytes(), built(entries()[path].name)).items())[:5] == [], REBUILD


def test_the_comparison_forgives_last_digits_and_nothing_else():
    def reworded(data):
        edited = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(edited, "w") as new:
            for name in old.namelist():
                new.writestr(name, old.read(name).replace(b"Full width", b"Half width"))
        return edited.getvalue()

    sheet = fill("edge", {"a": 14.123456789}).data
    assert not differences(sheet, fill("edge", {"a": 14.123456789001}).data)
    assert any(key[0] == "chart" for key in differences(sheet, fill("edge", {"a": 14.133}).data))
    assert ("Full width", "Half width") in differences(sheet, reworded(sheet)).values()


@pytest.mark.parametrize("name", ["edge", "sct"])
@pytest.mark.short_run("edge")
def test_another_process_builds_the_same_bytes(name, tmp_path):
    """It lays the sheet out anew, where this process may have kept an earlier layout."""
    elsewhere = {**os.environ, "PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "PYTHONPATH": str(ROOT)}
    anew = f"from xlfad.sheets import build, prebuilt; prebuilt.kept = lambda _, make: make(); build.main(['{name}'])"
    subprocess.run([sys.executable, "-c", anew], cwd=tmp_path, env=elsewhere, check=True)
    assert (tmp_path / "templates" / f"{name}.xlsx").read_bytes() == built(name)


def test_a_layout_is_kept_only_while_xlfad_is_unchanged(tmp_path, monkeypatch):
    def kept():
        prebuilt._fingerprint.cache_clear()
        return prebuilt.kept("sheet", lambda: book(A1=next(counter)))

    counter = itertools.count()
    monkeypatch.setattr(prebuilt, "PACKAGE", tmp_path)
    monkeypatch.setattr(prebuilt, "FOLDER", tmp_path / "__pycache__")
    monkeypatch.setattr(prebuilt, "_fingerprint", functools.cache(prebuilt._fingerprint.__wrapped__))
    first = kept()
    assert kept() == first
    (tmp_path / "equation.py").write_text("changed")
    second = kept()
    assert second != first
    (path,) = prebuilt.FOLDER.iterdir()
    path.write_bytes(second[:100])
    assert Saved(kept()).formulas.active["A1"].value == 2


def test_an_unknown_name_builds_nothing(tmp_path):
    with pytest.raises(SystemExit, match="2"):
        main(["cct", "sctt", "--to", str(tmp_path)])
    assert not list(tmp_path.iterdir())
