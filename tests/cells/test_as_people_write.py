"""Numerals, units, whole lengths and flaw types in ordinary words, by every way in.

The right result is always that of the same case written plainly. 1 in is 25.4 mm and 1 ksi is 6.894757 MPa.
"""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfad
from xlfad.assessment.keys import KEYS
from xlfad.assessment.synonyms import is_half, read_choice
from xlfad.base.errors import collect_warnings
from xlfad.base.numerals import read_numeral
from xlfad.cells import REFUSED, call
from xlfad.mechanics.flaws import FLAWS
from xlfad.sheets.fill import fill

PLAIN = {"flaw": "surface", "a": 5, "c": 15, "B": 25, "W": 400, "load": 1800, "sy": 355, "su": 510, "Kmat": 60}


def written(changes):
    return {key: value for key, value in (PLAIN | changes).items() if value is not None}


def in_cells(changes, quantity="Kr"):
    return call("FAD_ASSESS", [[list(pair) for pair in written(changes).items()], quantity])


def plain_kr(**changes):
    with collect_warnings():
        return pytest.approx(xlfad.assess(**written(changes)).Kr, rel=1e-6)


@pytest.mark.parametrize(
    "changes",
    [
        {"a": "5mm", "load": "1800 kN", "sy": "355 N/mm²", "Kmat": "60 MPa m^0.5"},
        {"load": "1 800"},
        {"load": "1.800,0", "a": "5,0"},
        {"load": "1,800.0"},
        {"c": None, "2c": 30},
        {"c": None, " 2C": "30 mm"},
        {"2c": 30},
        {"2a": "", "2c": ""},
        {"flaw": "Surface-breaking flaw"},
    ],
)
def test_a_case_in_other_words_gives_the_same_result_and_no_warning(changes):
    outcome = in_cells(changes)
    assert (outcome.value, outcome.warnings) == (plain_kr(), ())


def test_another_unit_is_converted_and_said_to_be():
    outcome = in_cells({"a": "0.2 in", "sy": "50ksi", "load": "1.8 MN"})
    assert outcome.value == plain_kr(a=5.08, sy=344.73785)
    assert 'a = "0.2 in" is read as 5.08 mm; a number without a unit is not converted' in outcome.warnings


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"load": "1.800", "B": "25,5"}, 'load = "1.800" is ambiguous beside B = "25,5": write 1800 or 1,8000'),
        ({"load": "1.800 kN", "B": "25,5 mm"}, "ambiguous"),
        ({"load": "1.800", "W": "1.000.000"}, "ambiguous"),
        ({"load": "1,800"}, "write 1800 or 1.800"),
        ({"load": "1800 MPa"}, "is in MPa, but load is in kN"),
        ({"a": "5 to 6 mm"}, "not a number"),
        ({"a": "<5mm"}, "not a number"),
        ({"2c": 15}, "2c = 15 mm is not twice c = 15 mm"),
        ({"a": None, "2a": 10}, "the surface flaw needs a itself (Depth of the flaw)"),
        ({"flaw": "corner", "c": None, "2c": 20}, "the corner flaw needs c itself"),
        ({"flaw": "internal flaw"}, "is not one of"),
        ({"flaw": "dent"}, "is not one of"),
        ({"flaw": "crack"}, "is not one of"),
    ],
)
def test_what_could_mean_two_things_is_refused(changes, why):
    outcome = in_cells(changes)
    assert outcome.value is REFUSED
    assert why in outcome.reason


def test_a_point_before_three_digits_is_warned_of_for_every_cell():
    for quantity in ("Kr", "Lr"):
        assert 'load = "1.800" is read as 1.8, not 1800' in in_cells({"load": "1.800"}, quantity).warnings
    assert in_cells({"load": "1.800"}).value == plain_kr(load=1.8)
    assert not any("read as" in warning for warning in in_cells({"a": "0.800", "c": "1.8000"}).warnings)


def test_a_functions_own_arguments_are_read_alike():
    assert call("FAD_MC_K0", ["-60 °C", "−60°C"]).value == 108  # SINTAP, section 4.2
    assert call("FAD_MC_K0", ["-76 °F", -60]).value == pytest.approx(108)  # −76 °F is −60 °C
    assert "not a number" in call("FAD_MC_K0", ["213 K", -60]).reason
    assert "ambiguous" in call("FAD_MC_SIZE", ["70,5", 25, "1.600"]).reason
    assert "not 1600" in call("FAD_MC_SIZE", [70, 25, "1.600"]).warnings[0]


def test_a_random_variable_may_name_its_unit_but_not_a_percentage():
    def pf(mean, sd):
        return call("FAD_PF", [[list(pair) for pair in PLAIN.items()], [["Kmat", "normal", mean, sd]]])

    assert pf("60 MPa√m", "8 MPa√m").value == pf(60, 8).value > 0
    assert "is in %" in pf(60, "10 %").reason


@given(st.integers(1000, 10**9), st.integers(0, 99), st.sampled_from([",.", ".,", " .", " ,", "'."]))
def test_grouped_digits_are_read_in_either_convention(whole, cents, marks):
    text = f"{whole:,}".replace(",", marks[0]) + f"{marks[1]}{cents:02}"
    assert read_numeral("x", text) == pytest.approx(whole + cents / 100, rel=1e-15)


@pytest.mark.parametrize(
    ("words", "flaw"),
    [("Surface flaw", "surface"), ("through-thickness", "through"), ("Through wall crack", "through"),
     ("buried", "embedded"), ("Embedded ", "embedded"), ("sct", "surface"), ("Double edge cracks", "double-edge"),
     ("Circumferential through-wall crack", "girth-through"), ("axial surface", "axial-surface")],
)  # fmt: skip
def test_flaw_types_in_ordinary_words(words, flaw):
    assert read_choice(KEYS["flaw"], words) == flaw


def test_which_sizes_are_halves():  # BS 7910's figures: 2a through the wall or buried, 2c along a surface
    for flaw in FLAWS.values():
        if flaw.name not in ("edge", "double-edge", "hole", "corner"):  # these are measured from an edge
            assert is_half(flaw.name, "a") == (flaw.kind in ("through", "embedded"))
            assert is_half(flaw.name, "c") == (flaw.kind in ("surface", "embedded"))
        else:
            assert not is_half(flaw.name, "a") and not is_half(flaw.name, "c")


def test_fill_writes_the_plain_values():
    sheet = fill("cct", {"2a": "20mm", "W": "1000 m", "Pm": "100", "plateau": "Wahr", "residual": "As welded"})
    held = [sheet.result.workbook.value(f"in_{key}") for key in ("a", "W", "plateau", "residual")]
    assert held == [10, 1e6, True, "as-welded"]
    assert any('W = "1000 m" is read as 1000000 mm' in note for note in sheet.notes)


@pytest.mark.parametrize(
    ("settings", "why"),
    [
        (["sct", "load=1.800", "B=12,5"], "ambiguous"),
        (["sct", "2a=10"], "needs a itself"),
        (["sct", "2c=30", "c=15"], "c is given twice"),
        (["sct", "2c=long"], "not a number"),
    ],
)
def test_fill_refuses_what_could_mean_two_things(cli, settings, why):
    run = cli("fill", *settings)
    assert (run.status, run.out) == (2, "")
    assert why in run.err


def test_fill_warns_of_a_point_before_three_digits(cli):
    assert 'Warning: load = "1.800" is read as 1.8, not 1800' in cli("fill", "cct", "load=1.800").out
