"""The sheets as LibreOffice prints them without the add-in, read as their checker would."""

import math
import os
import re
import subprocess

import pytest

from tests.sheets.saved import Saved, named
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
    front, inputs, *working, path = (" ".join(page.split()) for page in printed[name])
    assert "4 Basis" in front and "agrees with every step" in front
    assert "5 Inputs" in inputs and "extrapolate" in inputs
    assert all("6 Working" in page for page in working) and "The add-in agrees" in working[-1]
    assert "7 Load path" in path and "Found" in path
    assert all("Checked by" in page and "#" not in page for page in (front, inputs, *working, path))
    assert "toe_radius" not in "".join(working)  # it is not in use


def test_a_refused_sheet_prints_its_reason_and_no_verdict(printed):
    assert "NO VERDICT" in printed["refused"][0]
    assert "su = 400 MPa" in printed["refused"][0]
    assert "ACCEPTABLE" not in "".join(printed["refused"])


def as_python(equation):
    """A printed equation, read as a checker would. Only the branch of a choice that applies is worked out."""
    text = equation.partition(": ")[0].replace(" as entered", "")
    for sign, in_python in zip("−^[]{}×≤≥π", ("-", "**", *"()()", "*", "<=", ">=", "pi"), strict=True):
        text = text.replace(sign, in_python)
    text = re.sub("[²³⁴⁵⁶]", lambda raised: f"**{'²³⁴⁵⁶'.index(raised[0]) + 2}", text)
    text = re.sub(r"\|(\w+)\|", r"abs(\1)", re.sub(r"(\w+)°", r"radians(\1)", text))
    text = re.sub(r"√(\w+)", r"√(\1)", text).replace("√", "sqrt").replace(" = ", " == ")
    text = re.sub(r";\s+(?!\s|else)", " else ", text).replace(";", "")
    keyword = r"(?:if|else|and|or)\b"
    gaps = rf"\b{keyword} +|(?<=[\w)]) +(?=[\w(])(?! *{keyword})"
    return re.sub(gaps, lambda gap: gap[0] if gap[0].strip() else "*", text)


def test_the_example_can_be_recomputed_from_its_printed_rows_alone():
    """Each step's printed equation, with the values above it, gives its value: Mk and its terms too."""
    saved = Saved(build(workbooks()["weld-toe-flaw"]))
    sheet = saved.values["Working"]
    known = {**vars(math), "ln": math.log, "max": max, "min": min, "abs": abs}
    terms, checked = {}, []
    for (flag,) in named(saved.values, "xlfad_in_use"):
        title, symbol, value, _, equation = (cell.value for cell in sheet[flag.row][:5])
        if title == "Validity limits":
            break
        if sheet.row_dimensions[flag.row].hidden or not symbol:
            continue
        point = re.search("_(deepest|surface)$", title if symbol[0] == " " else symbol)
        at_point = {name.removesuffix(point[0]): known[name] for name in known if point and name.endswith(point[0])}
        if equation and symbol not in ("theta_between", "r_FAL"):  # these two are searches
            assert eval(as_python(equation), known | at_point | terms) == pytest.approx(value, rel=1e-9), symbol
            checked.append(symbol.strip())
        if symbol[0] == " ":
            terms[symbol.strip()] = value
        else:
            known[symbol], terms = value, {}
    assert {"g13", "f3", "Mkm_surface", "Mkb_deepest", "Qm", "rho", "Kr", "FAL", "d"} <= {*checked}


def test_the_first_page_prints_the_verdict_and_the_weld(printed):
    front = printed["example"][0]
    # The path meets the plateau's step at Lr = 1, so the factor is sy / s_ref = 355 / 194.0.
    assert re.search(r"^ *ACCEPTABLE +Reserve factor on load +1\.83$", front, re.MULTILINE)
    assert "Weld toe: L = 35 mm" in " ".join(front.split())
