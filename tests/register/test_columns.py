"""No unit is read as ours, and no input is passed over."""

import pytest

from tests.register.registers import COMMON, HEADER, PLATE, ROW, assert_plate, assert_refused, text_of
from xlfad.assessment.keys import KEYS
from xlfad.register.headings import read_heading


@pytest.mark.parametrize(
    ("heading", "typed", "key", "value"),
    [  # The factors are those of NIST Special Publication 811.
        ("a (in)", 0.25, "a", 6.35),
        ('a ["]', 0.25, "a", 6.35),
        ("a_cm", 0.5, "a", 5),
        ("W, m", 0.3, "W", 300),
        ("W [ft]", 1, "W", 304.8),
        ("E [GPa]", 210, "E", 210_000),
        ("Pm in ksi", 30, "Pm", 30 * 6.894757),
        ("Qm [psi]", 1000, "Qm", 6.894757),
        ("Pb [kN/cm²]", 5, "Pb", 50),
        ("Kmat [ksi√in]", 100, "Kmat", 109.8843),
        ("Kmat [N/mm^1.5]", 1000, "Kmat", 1000**0.5),
        ("Kmat (MPa·m^0.5)", 80, "Kmat", 80),
        ("nu [%]", 28, "nu", 0.28),
    ],
)
def test_another_unit_is_converted(batch, heading, typed, key, value):
    rest = {name: given for name, given in {**PLATE, "sy": 355, "su": 510, "Kmat": 100}.items() if name != key}
    [row] = batch(text_of([[*rest, heading], [*rest.values(), typed]]), common=[]).rows
    [plain] = batch(text_of([[*rest, key], [*rest.values(), value]]), common=[]).rows
    for name in ("Lr", "Kr", "FAL"):
        assert float(row[name]) == pytest.approx(float(plain[name]), rel=1e-6)
    assert row[heading] == str(typed)


def test_a_row_of_units_is_converted_and_the_bare_columns_are_named(batch):
    run = batch(f"{HEADER}\n,,in,cm,,m,\nF1,surface,0.25,1.5,25,0.2,200\n")
    assert_plate(run.rows[0], a=6.35)
    assert "not converted: B in mm, Pm in MPa" in run.err


def test_every_key_is_read_under_its_own_name_and_unit():
    for name, key in KEYS.items():
        for text in (name, name.upper(), f"{name} [{key.unit or '-'}]"):
            assert read_heading(text).key is key


@pytest.mark.parametrize("heading", ["Qm [bar]", "Qm [mm]", "Qm (max)", "Qm [%]", "L [MPa]"])
def test_an_unknown_unit_stops_the_run_by_name(batch, heading):
    run = batch(f"{HEADER},{heading}\n{ROW},50\n")
    assert (run.status, run.out) == (2, "")
    assert heading in run.err


@pytest.mark.parametrize(
    "register",
    [f"{HEADER}\n{ROW} ksi\n", f"{HEADER},Units\n{ROW},imperial\n", f"{HEADER},\n{ROW},ksi\n", f"{HEADER}\n{ROW}%\n"],
)
def test_another_unit_within_a_row_refuses_it(batch, register):
    assert_refused(batch(register).rows[0])


@pytest.mark.parametrize(
    "line",
    [
        *("All dimensions in inches", "All sizes are inches", "Dimensions: in", "Stresses (ksi)", "Units: m"),
        *(",,cm,cm,cm,cm,MPa", "Qm = 355", "Qm,355", "Qm 355 MPa", "Residual stress: 355 MPa", "Safety factor 1.5"),
        "residual: as-welded",
        pytest.param("A long preamble. " * 30 + "Stresses in ksi.", id="long"),
    ],
)
def test_a_title_that_changes_the_meaning_stops_the_run(batch, line):
    run = batch(f"{line}\n{HEADER}\n{ROW}\n")
    assert (run.status, run.out) == (2, "")
    assert "row 1" in run.err


def test_a_footnote_that_changes_the_meaning_stops_the_run(batch):
    assert batch(f"{HEADER}\n{ROW}\nStresses in ksi,,,,,,\n").status == 2


@pytest.mark.parametrize(
    "heading",
    [
        *("Qn", "Qmm", "Om", "mQ", "Q", "Qм", "[Qm]", "Qm2", "Qm.1", "Q_res", "σres", "Residual stress", "WRS"),
        *("Pbb", "Bending stress", "saftey factor", "SF", "Attachment", "plateu"),
    ],
)
def test_a_column_that_looks_like_an_input_stops_the_run(batch, heading):
    register = f"{HEADER},{heading}\n{ROW},50\n"
    run = batch(register)
    assert (run.status, run.out) == (2, "")
    assert f'"{heading}"' in run.err
    assert_plate(batch(register, "--keep", heading).rows[0])


def test_every_slip_of_one_letter_in_a_key_is_noticed(batch):
    for name in ("Qm", "Qb", "Pb", "Ksb", "M_out", "safety_factor", "sy_weld", "B_specimen"):
        for place in range(len(name)):
            for slip in (name[:place] + "z" + name[place + 1 :], name[: place + 1] + name[place:]):
                if not read_heading(slip).key:
                    assert batch(f"{HEADER},{slip}\n{ROW},50\n").status == 2, slip


@pytest.mark.parametrize("heading", ["Chainage", "Weld no", "Load case", "dB", "Probe angle", "Year", "X", "Location"])
def test_an_ordinary_column_is_kept_and_listed(batch, heading):
    run = batch(f"{HEADER},{heading}\n{ROW},050\n")
    assert_plate(run.rows[0])
    assert run.rows[0][heading] == "050"
    assert f"Kept, and not read: id, {heading}." in run.err


def test_a_misspelt_size_cannot_give_way_to_a_common_input(batch):
    [row] = batch("flaw,a,c,W,Pm,Thickness\nsurface,5,15,200,200,10\n", common=[*COMMON, "B=25"]).rows
    assert row["verdict"] == "UNDECIDED"


@pytest.mark.parametrize(("separator", "depth"), [(",", "0.5"), (";", "0,5"), ("\t", "0,5")])
def test_a_column_is_read_as_the_key_that_is_named(batch, separator, depth):
    headings = ["id", "Type", "Depth [cm]", "Length", "t", "Width", "Stress"]
    register = "Survey, span 3\n" + text_of([headings, ["F1", "Surface", depth, 30, 25, 200, 200]], separator)
    pairs = ("Type=flaw", "Depth=a", "Length=2c", "t=B", "Width=W", "Stress=Pm")
    assert_plate(batch(register, *(part for pair in pairs for part in ("--read", pair))).rows[0])
    assert batch(register, "--read", "Dept=a").status == batch(register, "--read", "Depth=aa").status == 2


def test_a_whole_length_is_halved_only_where_the_key_is_a_half(batch):
    surface, corner = batch("flaw,a,2c,B,W,Pm\nsurface,5,30,25,200,200\ncorner,5,10,25,200,200\n").rows
    assert_plate(surface)
    assert_refused(corner, "needs c itself")
    assert_refused(batch(f"{HEADER},2c\n{ROW},40\n").rows[0], "is not twice")


def test_two_columns_for_one_key_stop_the_run(batch):
    assert "both give Pm" in batch(f"{HEADER},PM [MPa]\n{ROW},300\n").err
