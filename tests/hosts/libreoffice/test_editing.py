"""An open workbook in the real LibreOffice, under its default macro security, as its cells are changed."""

import io
import json
import shutil
from pathlib import Path

import openpyxl
import pytest
from openpyxl.chart import LineChart, Reference

from tests.hosts.libreoffice import office
from xlfad.hosts.libreoffice import basic, setup
from xlfad.hosts.libreoffice.profile import Profile
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets.catalogue import find_template
from xlfad.sheets.finishing import calculated

# A cell, what is entered in it, a cell that is then read, and what it must show. Closed form: K² = J E / (1 − ν²).
EDITS = [
    # A chart has A5 calculated while the file is loading, when its formula cannot be searched for.
    ("G1", "", "A5", 50_000),
    ("C1", "90", "A1", 150),
    # Calc gives Basic a 0 for a gap, so each of these needs the formulas as they are now.
    ("E1", "=FAD_KMAT_J(91;250000;0)^2", "E1", 22_750),
    ("E1", "=FAD_KMAT_J(91;250000;)^2", "E1", 25_000),
    ("E1", "=FAD_KMAT_J(91;250000;0)^2", "E1", 22_750),
    # An error anywhere in a range is the result. Nothing is called: FAD_WHY would answer in words.
    ("C2", "=NA()", "A1", "#N/A"),
    ("C2", "=1/0", "A2", "#DIV/0!"),
    ("E2", '=FAD_WHY("FAD_KMAT_J";1/{1;0})', "E2", "#DIV/0!"),
    # To Calc a boolean is the number 1 or 0, never a blank.
    ("C2", "=TRUE()", "A3", 250),
    ("C2", "=FALSE()", "A2", "Refused: J = 0"),
    ("C2", "", "A2", "Refused: J is blank"),
]
FORMULAS = [
    "=INDEX(FAD_KMAT_J(C1:C2,227500),1,1)",
    "=IF(ISERROR(A4),A4,LEFT(A4,IF(ISBLANK(C2),19,14)))",
    "=INDEX(FAD_KMAT_J(C1:C2,227500),2,1)^2",
    '=FAD_WHY("FAD_KMAT_J",C1:C2)',
    "=FAD_KMAT_J(182,250000,)^2",
]


@pytest.mark.parametrize("route", ["LibreOffice's Python", "the relay"])
def test_results_follow_each_edit(route, program, tmp_path, monkeypatch):
    if route == "the relay":  # a virtual environment would stop the macro that makes the edits
        monkeypatch.setattr(basic, "_RUNTIME", basic._RUNTIME.replace("bridge.py$call", "absent.py$call"))
    book, chart = openpyxl.load_workbook(io.BytesIO(office.workbook_of(FORMULAS, C1=40, C2=10))), LineChart()
    chart.add_data(Reference(book.active, range_string="Sheet!A4:A5"))
    book.active.add_chart(chart, "J1")
    book.save(data := io.BytesIO())
    shown = edited(program("soffice"), tmp_path, data.getvalue(), [edit[:3] for edit in EDITS])
    assert shown == pytest.approx([edit[3] for edit in EDITS])


def test_a_fetched_table_stays_beside_its_rows_when_one_is_deleted_or_inserted(program, tmp_path):
    data = calculated(find_template("master-curve")).data
    top = Workbook(data).area("in_results").top
    first, K = f"Results.D{top}", [f"Results.J{top + row}" for row in range(3)]
    edits = [(first, "removeByIndex", K[0]), (first, "insertByIndex", K[1]), (f"Results.D{top + 2}", "99", K[2])]
    # The results are K values, which need no conversion, and the example's second is 67.
    assert edited(program("soffice"), tmp_path, data, edits) == [67, 67, 99]


def edited(soffice, folder, workbook, edits):
    """What each edit's watched cell then shows."""
    setup.install(folder)
    scripts = Profile(folder).user / "Scripts" / "python"
    shutil.copy(Path(__file__).with_name("editing.py"), scripts)
    (scripts / "book.xlsx").write_bytes(workbook)
    (scripts / "edits.json").write_text(json.dumps(edits))
    office.run(soffice, folder, folder, "vnd.sun.star.script:editing.py$edit?language=Python&location=user")
    return json.loads((scripts / "shown.json").read_bytes())
