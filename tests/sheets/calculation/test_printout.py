"""The sheets as LibreOffice prints them without the add-in, read as their checker would."""

import os
import re
import subprocess

import pytest

from tests.sheets.calculation.by_hand import repeat
from tests.sheets.saved import Saved
from xlfad.sheets.build import build
from xlfad.sheets.catalogue import templates, workbooks
from xlfad.sheets.fill import fill


@pytest.fixture(scope="module")
def printed(program, tmp_path_factory):
    """The text of each page."""
    folder = tmp_path_factory.mktemp("printed")
    files = {
        "example": build(workbooks()["weld-toe-flaw"]),
        "fullest": build(templates()["tj"]),
        "refused": fill("cct", {"su": 400}).data,
    }
    for name, data in files.items():
        (folder / f"{name}.xlsx").write_bytes(data)
    command = [program("soffice"), f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command += ["--convert-to", "pdf", *(f"{name}.xlsx" for name in files)]
    subprocess.run(command, cwd=folder, env={**os.environ, "PATH": os.defpath}, check=True, timeout=300)
    reader = [program("pdftotext"), "-layout", "-enc", "UTF-8"]
    texts = {name: subprocess.check_output([*reader, f"{name}.pdf", "-"], cwd=folder).decode() for name in files}
    return {name: text.split("\f")[:-1] for name, text in texts.items()}


@pytest.mark.parametrize("name", ["example", "fullest"])
def test_each_part_keeps_to_its_page(printed, name):
    front, inputs, *working = (" ".join(page.split()) for page in printed[name])
    assert "4 Basis" in front and "agrees with every step" in front
    assert "5 Inputs" in inputs and "extrapolate" in inputs
    assert all("6 Working" in page for page in working) and "The add-in agrees" in "".join(working)
    assert all("Checked by" in page and "#" not in page for page in (front, inputs, *working))
    assert "toe radius" not in "".join(working)  # it is not in use


def test_a_refused_sheet_prints_its_reason_and_no_verdict(printed):
    assert "NO VERDICT" in printed["refused"][0]
    assert "su = 400 MPa" in printed["refused"][0]
    assert "ACCEPTABLE" not in "".join(printed["refused"])


def test_the_example_can_be_recomputed_from_its_printed_rows_alone():
    """Each step's printed equation, with the values above it, gives its value: Mk and its terms too."""
    checked = repeat(Saved(build(workbooks()["weld-toe-flaw"])))
    assert {"g₁₃", "f₃", "Mkm", "Mkb", "Qm", "ρ", "Kr", "f(Lr)", "d"} <= {row.symbol for row in checked}


def test_the_first_page_prints_the_verdict_and_the_weld(printed):
    front = printed["example"][0]
    # The path meets the plateau's step at Lr = 1, so the factor is sy / s_ref = 355 / 194.0.
    assert re.search(r"^ *ACCEPTABLE +Reserve factor on load +1\.83$", front, re.MULTILINE)
    assert "Weld toe: L = 35 mm" in " ".join(front.split())
