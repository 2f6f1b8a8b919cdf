"""The pipeline's words and units, by every way in.

1 bar is 0.1 MPa, 1 psi is 6894.757 Pa, 1 ft·lbf is 1.355818 J, and °C = (°F − 32) × 5/9.
"""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlfad.assessment.keys import KEYS
from xlfad.assessment.synonyms import read_choice
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.base.numerals import read_numeral
from xlfad.cells import call
from xlfad.register.headings import read_heading
from xlfad.sheets.fill import fill

PIPE = {"flaw": "axial-surface", "pipe_OD": 610, "B": 9.5, "sy": 360, "su": 460, "plateau": "no", "Kmat": 90}
PIPE |= {"residual": "as-welded"}
COMMON = [f"{key}={value}" for key, value in PIPE.items()]


def Lr_and_Kr(**changes):
    case = [list(pair) for pair in (PIPE | {"a": 2, "c": 15} | changes).items()]
    return [call("FAD_ASSESS", [case, name]).value for name in ("Lr", "Kr")]


def batch(cli, path, text, *more):
    if text:
        path.write_text(text, encoding="utf-8")
    return list(csv.DictReader(io.StringIO(cli("batch", str(path), *more).out)))


@pytest.mark.parametrize(
    ("key", "words", "choice"),
    [
        ("pipe_face", ["ID", "INT", "inner", "I.D.", "Inside surface"], "internal"),
        ("pipe_face", ["OD", "Ext", "outer", "o/d", "External face"], "external"),
        ("residual", ["PWHT", "Stress relieved"], "heat-treated"),
        ("residual", ["No PWHT", "AW"], "as-welded"),
    ],
)
def test_the_trades_words(key, words, choice):
    assert {read_choice(KEYS[key], word) for word in words} == {choice}


@pytest.mark.parametrize(("key", "word"), [("pipe_face", "root"), ("flaw", "ID"), ("residual", "not PWHT yet")])
def test_a_word_that_may_mean_something_else_is_refused(key, word):
    with pytest.raises(Refusal, match="is not one of"):
        read_choice(KEYS[key], word)


@pytest.mark.parametrize(
    ("name", "text", "ours", "value"),
    [
        ("pressure", "60bar", "MPa", 6),
        ("d_pressure", "60 bar(g)", "MPa", 6),
        ("pressure", "870 psig", "MPa", 5.998439),
        ("T", "14°F", "°C", -10),
        ("T", "-40 F", "°C", -40),
        ("T", "32 deg F", "°C", 0),
        ("T", "-10C", "°C", -10),
        ("Cv", "20 ft-lb", "J", 27.11636),
    ],
)
def test_units(name, text, ours, value):
    with collect_warnings():
        assert read_numeral(name, text, ours) == pytest.approx(value, rel=1e-6)


@given(st.integers(-200, 500))
def test_fahrenheit_is_a_scale_and_not_a_factor(celsius):
    with collect_warnings():
        assert read_numeral("T", f"{celsius * 1.8 + 32:.1f} °F", "°C") == pytest.approx(celsius, abs=1e-9)


@pytest.mark.parametrize(("name", "text"), [("Pm", "60 bar"), ("sy", "52000 psig"), ("pressure", "60 bara")])
def test_a_stress_is_not_a_pressure_and_a_pressure_is_gauge(name, text):
    with pytest.raises(Refusal):
        read_numeral(name, text, "MPa")


def test_a_ratio_is_not_a_temperature():
    assert read_heading("a/c").key is None


def test_a_case_in_cells():
    plain = Lr_and_Kr(pipe_face="external", pressure=6, residual="heat-treated")
    assert Lr_and_Kr(pipe_face="OD", pressure="60 bar", residual="PWHT") == pytest.approx(plain)


def test_a_registers_faces(cli, tmp_path):
    text = "id,pipe_face,a,2c\nC1,EXT,2,30\nC2,INT,2,30\nC3,OD,2,30\nC4,inner,2,30\n"
    rows = batch(cli, tmp_path / "faces.csv", text, *COMMON, "pressure=60bar")
    expected = [Lr_and_Kr(pipe_face=face, pressure=6)[1] for face in ("external", "internal")] * 2
    assert [float(row["Kr"]) for row in rows] == pytest.approx(expected, rel=1e-4)


def test_a_registers_pressure(cli, tmp_path):
    (row,) = batch(cli, tmp_path / "p.csv", "id,a,2c,pressure [psig]\nC1,2,30,870\n", *COMMON, "pipe_face=OD")
    assert float(row["Lr"]) == pytest.approx(Lr_and_Kr(pipe_face="external", pressure=5.998439)[0], rel=1e-4)


@pytest.mark.parametrize(("B", "verdict"), [("B=25", "UNDECIDED"), ("B=25mm", "ACCEPTABLE"), ("B=1in", "ACCEPTABLE")])
def test_a_register_asks_about_a_bare_length_among_inches_and_so_does_its_rerun(cli, tmp_path, B, verdict):
    (tmp_path / "in.csv").write_text("id,flaw,a [in],c [in]\n1,surface,0.1,0.4\n")
    common = [B, "W=20in", "Pm=100", "sy=355", "su=510", "Kmat=100", "sizing_a=0"]
    cli("batch", str(tmp_path / "in.csv"), *common, "-o", str(tmp_path / "out.csv"))
    first = list(csv.DictReader((tmp_path / "out.csv").open(encoding="utf-8-sig")))
    assert [row["verdict"] for row in (*first, *batch(cli, tmp_path / "out.csv", ""))] == [verdict] * 2


def test_fill_asks_about_a_bare_length_among_inches():
    sheet = fill("cct", {"2a": "0.5", "B": "1in", "W": "30 in", "Pm": "100"})
    assert sheet["verdict"] == "UNDECIDED"
    assert "B is in inches, but 2a has no unit" in sheet.result.workbook.value("in_open_question")


@pytest.mark.parametrize(("a", "verdict"), [(1, "UNDECIDED"), ("0.1 in", "ACCEPTABLE"), ("2 mm", "ACCEPTABLE")])
def test_a_case_in_cells_asks_about_a_bare_length_among_inches(a, verdict):
    case = PIPE | {"pipe_OD": "24in", "B": "0.5 in", "a": a, "c": "0.5 in", "pressure": 5, "pipe_face": "OD"}
    assert call("FAD_ASSESS", [[list(pair) for pair in case.items()], "verdict"]).value == verdict


US = {"flaw": "surface", "a": 2, "c": 10, "B": 25, "W": 500, "plateau": "no", "sy": "60ksi", "su": "75ksi"}
US |= {"Pm": "20ksi", "charpy_T27J": "-20°F", "service_T": "0°F"}


@pytest.mark.parametrize(
    ("changed", "verdict"),
    [
        ({}, "ACCEPTABLE"),
        ({"Pm": 20}, "UNDECIDED"),
        ({"service_T": 0}, "UNDECIDED"),
        ({"charpy_T27J": "-20F", "service_T": 32}, "UNDECIDED"),
        ({"Pm": "138 MPa", "Pb": 0, "service_T": "0 °C"}, "ACCEPTABLE"),
    ],
)
def test_a_bare_stress_among_ksi_or_a_bare_temperature_among_fahrenheit_is_asked_about(cli, tmp_path, changed, verdict):
    case = US | changed
    assert call("FAD_ASSESS", [[list(pair) for pair in case.items()], "verdict"]).value == verdict
    (tmp_path / "in.csv").write_text("id,a\n1,2\n")
    common = [f"{key}={value}" for key, value in case.items() if key != "a"]
    cli("batch", str(tmp_path / "in.csv"), *common, "-o", str(tmp_path / "out.csv"))
    first = list(csv.DictReader((tmp_path / "out.csv").open(encoding="utf-8-sig")))
    assert [row["verdict"] for row in (*first, *batch(cli, tmp_path / "out.csv", ""))] == [verdict] * 2


@pytest.mark.parametrize(
    ("template", "more"), [("fatigue", {"dPm": "5ksi", "scatter": None}), ("tearing", {"no_cleavage": True})]
)
def test_a_sheet_of_any_kind_holds_the_question_about_a_bare_number(template, more):
    sheet = fill(template, {"sy": "56ksi", "su": "80ksi", "Pm": "20", **more})
    assert sheet["verdict"] == "UNDECIDED"
    assert "but Pm has no unit" in sheet.result.workbook.value("in_open_question")


def test_an_acceptance_table_is_not_final_with_a_bare_number():
    assert fill("acceptance", {"B": "0.75in", "sizing_a": "0.04", "length_1": 20})["verdict"] == "UNDECIDED"


def test_a_case_in_cells_may_hold_its_own_open_question():
    rows = [list(pair) for pair in US.items()]
    verdicts = [call("FAD_ASSESS", [[*rows, ["open_question", text]], "verdict"]).value for text in (None, "Is B 25?")]
    assert verdicts == ["ACCEPTABLE", "UNDECIDED"]
