"""The sheets as LibreOffice prints them without the add-in, read as their checker would."""

import io
import os
import re
import subprocess

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.conftest import LONG, ROOT
from tests.sheets.calculation.by_hand import printed as printed_rows
from tests.sheets.calculation.by_hand import repeat
from tests.sheets.saved import Saved, named
from xlfad.sheets import long_tables, rows_in_use
from xlfad.sheets.calculation.designs import DESIGNS
from xlfad.sheets.calculation.long_messages import NOTE_LETTERS
from xlfad.sheets.catalogue import templates
from xlfad.sheets.fill import fill
from xlfad.sheets.finishing import calculated
from xlfad.sheets.kit import styles

README_FLAW = {"a": 3, "2c": 40, "B": 20, "W": 300, "Pm": 200, "sy": 355, "su": 510, "plateau": "yes", "Kmat": 60}
# Another test keeps these files up to date. Calculation sheets all share one way of breaking pages, so three will do.
SHIPPED = {
    "example": "workbooks/weld-toe-flaw.xlsx",
    "fullest": "templates/tj.xlsx",
}
if LONG:
    SHIPPED["pipe"] = "templates/girth-embedded.xlsx"
    SHIPPED |= {name: f"templates/{name}.xlsx" for name in templates() if name not in DESIGNS}


@pytest.fixture(scope="module")
def readme():
    return fill("sct", README_FLAW | {"residual": "as-welded"}, blank=True).data


@pytest.fixture(scope="module")
def files(readme):
    return {
        **{name: (ROOT / path).read_bytes() for name, path in SHIPPED.items()},
        "readme": readme,
        "refused": fill("cct", {"su": 400}).data,
    }


def convert(program, folder, *arguments):
    command = [program("soffice"), f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command += ["--convert-to", *arguments]
    subprocess.run(command, cwd=folder, env={**os.environ, "PATH": os.defpath}, check=True, timeout=300)


@pytest.fixture(scope="module")
def printed(files, program, tmp_path_factory):
    """The text of each page."""
    folder = tmp_path_factory.mktemp("printed")
    for name, data in files.items():
        (folder / f"{name}.xlsx").write_bytes(data)
    convert(program, folder, "pdf", *(f"{name}.xlsx" for name in files))
    reader = [program("pdftotext"), "-layout", "-enc", "UTF-8"]
    texts = {name: subprocess.check_output([*reader, f"{name}.pdf", "-"], cwd=folder).decode() for name in files}
    return {name: text.split("\f")[:-1] for name, text in texts.items()}


def headings(data):
    """The words that start a row in the look of a heading."""
    sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    cells = (cell for sheet in sheets if sheet.sheet_state == "visible" for (cell,) in sheet.iter_rows(max_col=1))
    bold = (cell for cell in cells if isinstance(cell.value, str) and cell.font.b)
    banded = (cell for cell in bold if cell.font.sz > 10 or cell.fill.fgColor.rgb.endswith(styles.PALE[1:]))
    return {" ".join(cell.value.split()) for cell in banded}


@pytest.mark.parametrize("name", [*SHIPPED, "readme", "refused"])
def test_no_page_is_empty_or_ends_with_a_heading(name, files, printed):
    """A page is empty if it has no words that are not on the page before it: its titles, or only row numbers."""
    titles, before = headings(files[name]), set()
    assert len(titles) > 2
    for number, page in enumerate(printed[name], 1):
        *lines, footer = (" ".join(line.split()) for line in page.splitlines() if line.strip())
        assert f"Page {number} of" in footer
        assert [line for line in {*lines} - before - titles if not line.isdigit()], f"page {number} is empty"
        assert re.sub(" (Range State|In later sections.*)$", "", lines[-1]) not in titles, (
            f"page {number} ends with a heading"
        )
        before = {*lines}


def test_the_readmes_flaw_prints_on_four_pages_as_a_hand_calculation(printed):
    """The equations are as Newman and Raju (1984) and BS 7910 write them."""
    assert len(printed["readme"]) <= 4
    working = " ".join("".join(printed["readme"][2:]).split())
    for line in (
        r"M₁ 1\.1165 1\.13 − 0\.09 \(a/c\), for a/c ≤ 1",
        r"KIp 21\.896 MPa√m fw Mm Pm √\(πa\)",
        r"Lr 0\.6091 σref / σy",
        r"E 205000 MPa default",
        r"Pm 200 MPa as entered",
    ):
        assert re.search(line, working), line
    assert (working.count(" passes "), working.count(" fails ")) == (1, 1)
    assert not re.search(r"\belse\b|Err:|_deepest|sy_line|Bending stress factor|Assessed size", working)


def test_symbols_equations_and_rows_follow_an_edit_without_the_addin(readme, program, tmp_path):
    """The flaw becomes tall, gains an allowance and bending, and loses its residual stress."""
    book = Saved(readme).formulas  # openpyxl drops the stored results, so LibreOffice calculates them all
    for key, value in {"c": 2.5, "sizing_a": 1, "Pb": 50, "residual": "none"}.items():
        named(book, f"in_{key}").value = value
    book.save(tmp_path / "edited.xlsx")
    convert(program, tmp_path, "xlsx", "--outdir", "calculated", "edited.xlsx")
    saved = Saved((tmp_path / "calculated" / "edited.xlsx").read_bytes())
    for (flag,) in named(saved.values, rows_in_use.NAME):  # as reapplying the filter would
        flag.parent.row_dimensions[flag.row].hidden = not flag.value
    equations = {row.symbol: row.equation for row in repeat(saved)}
    assert equations["a"] == "a,input + Δa"
    assert equations["M₁"] == "√q (1 + 0.04 q),  for a/c > 1"
    assert equations["KIp"] == "fw (Mm Pm + Mb Pb) √(πa)"
    assert not {"Qm", "KIs", "χ", "ρ"} & equations.keys()


@given(st.lists(st.tuples(st.sampled_from([13.5, 24.75, 69.75]), st.sampled_from([None, None, None, 2])), max_size=200))
def test_pages_hold_every_row_and_none_ends_with_a_heading(rows):
    heights = {row: height for row, (height, _) in enumerate(rows)}
    keep = {row: kind for row, (_, kind) in enumerate(rows[:-1]) if row % 2}
    pages = rows_in_use.paginate(heights, keep)
    assert [row for page in pages for row in page] == list(heights)
    assert all(0 < sum(map(heights.get, page)) <= rows_in_use.PAGE and not keep.get(page[-1]) for page in pages)


def test_a_long_table_prints_down_to_its_last_filled_row():
    def state(count):
        rows = [[f"no. {number}", -50, 80 + number] for number in range(count)]
        sheet = Saved(calculated(templates()["master-curve"], {"in_results": rows}).data).values["Results"]
        last = max(cell.row for cell in sheet["B"] if str(cell.value).startswith("no."))
        return int(sheet.print_area.rpartition("$")[2]) - last, long_tables.NOTICE in [
            cell.value for cell in sheet["A"]
        ]

    assert (state(10), state(70)) == ((40, False), (0, True))


def test_a_row_of_a_register_grows_to_hold_its_message():
    """Without plateau, the example's flaws that are beyond yield have a question of over a hundred letters."""
    sheet = Saved(fill("register", {"plateau": None, "sy": 200, "Kmat": 200}).data).values["Flaws"]
    messages = next(column for column in sheet.iter_cols(min_row=2, max_row=10) if column[0].value == "message")[1:]
    grown = {cell.value == "OK": (sheet.row_dimensions[cell.row].height or 0) > 24 for cell in messages}
    assert grown == {True: False, False: True}


def test_a_spectrum_is_folded_away_inside_the_print_area_until_it_holds_a_block():
    """So a blank form is never printed, and what is typed after opening the rows always is."""

    def printed_rows_of(table, blocks):
        inputs = {"in_scatter": None, "in_dPm": None, "in_spectrum": [["dPm", None, None, "count"], *blocks]}
        book = Saved(calculated(templates()["fatigue"], inputs).data).values
        sheet, rows = book["Inputs"], [row[0].row for row in named(book, table)]
        inside = [row for row in rows if row <= int(sheet.print_area.rpartition("$")[2])]
        return len(inside), sum(not sheet.row_dimensions[row].hidden for row in inside)

    assert printed_rows_of("in_spectrum", []) == (51, 0)
    assert printed_rows_of("in_spectrum", [[10 + step, None, None, 100] for step in range(70)]) == (71, 71)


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


def test_the_example_can_be_recomputed_from_its_printed_rows_alone(files):
    """Each step's printed equation, with the values above it, gives its value: Mk and its terms too."""
    checked = repeat(Saved(files["example"]))
    assert {"g₁₃", "f₃", "Mkm", "Mkb", "Qm", "ρ", "Kr", "f(Lr)", "d"} <= {row.symbol for row in checked}


def test_a_calibrated_pipe_can_be_recomputed_and_its_long_messages_are_printed_whole():
    """Its terms once hid the steps of the same symbol. Its flaw is taller than a/c = 2, and its Charpy cap warns."""
    case = {"a": 6, "c": 2.5, "B": 16, "pipe_OD": 610, "pipe_face": "external", "pressure": 8, "M_global": 400}
    case |= {"sy": 450, "su": 535, "plateau": "no", "charpy_T27J": -70, "service_T": 0, "solution_set": "calibrated"}
    saved = Saved(fill("girth-surface", case, blank=True).data)
    rows = {row.symbol: row for row in repeat(saved)}
    assert {"σm", "σm′", "σref,FE", "Kr"} <= rows.keys()
    assert (rows["a/c′"].value, "a/c" in rows) == (2, False)
    why = named(saved.values, "why_critical_pressure").value
    assert len(why) > NOTE_LETTERS and why in [row.symbol for row in printed_rows(saved)]


def test_the_first_page_prints_the_verdict_and_the_weld(printed):
    front = printed["example"][0]
    # The path meets the plateau's step at Lr = 1, so the factor is sy / s_ref = 355 / 194.0.
    assert re.search(r"^ *ACCEPTABLE +Reserve factor on load +1\.83$", front, re.MULTILINE)
    assert "Weld toe: L = 35 mm" in " ".join(front.split())
