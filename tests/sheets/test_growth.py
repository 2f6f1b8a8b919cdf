"""The fatigue and tearing templates."""

import numpy as np
import pytest

from tests.growth.cases import life
from xlfad.cells import CellError
from xlfad.growth.growth_curve import GrowthCurve
from xlfad.growth.service import Service
from xlfad.hosts.headless import recalculate
from xlfad.sheets.catalogue import templates
from xlfad.sheets.fill import fill
from xlfad.sheets.finishing import calculated

PLATE = {"flaw": "surface", "a": 1, "c": 5, "B": 25, "W": 1e9, "Pm": 100, "sy": 355, "su": 510, "Kmat": 500}
GROWING = {**PLATE, "growth_law": "air", "a_stop": 20, "cycles": 1e6}
ONE = np.ones(1)


def status(sheet):
    return sheet.result.workbook.value("xlfad_status")


def test_the_fatigue_sheet_gives_the_check_value_and_repeats_it_in_its_own_formulas():
    sheet = fill("fatigue", {**GROWING, "dPm": 60}, blank=True)
    assert (sheet.ok, sheet["verdict"], status(sheet)) == (True, "ACCEPTABLE", "OK")
    assert (sheet["life"], sheet["c_end"]) == (pytest.approx(2.9545e6, 1e-4), pytest.approx(25.60, 3e-4))
    assert sheet["check"] == pytest.approx(1, 2e-3)
    assert 1 < sheet["a_at_cycles"] < sheet["a_tolerable"] < 20
    assert (sheet["pf"], sheet.result.workbook.value("xlfad_example")) == (CellError("#N/A"), "")

    blocks = [["dPm", "dPb", "d_pressure", "count"], [120, None, None, 1], [60, None, None, 10], [25, None, None, 100]]
    spectrum = recalculate(sheet.data, {"in_spectrum": blocks, "in_dPm": None, "in_cycles": 2e7}).workbook
    assert [spectrum.value(f"out_{name}") for name in ("life", "check")] == pytest.approx([1.6235e7, 1], 5e-3)
    assert (spectrum.value("out_verdict"), spectrum.value("out_a_at_cycles")) == ("NOT ACCEPTABLE", CellError("#N/A"))


def test_a_flaw_without_a_length_or_without_growth_leaves_no_error():
    sheet = fill("fatigue", {**GROWING, "flaw": "through", "c": None, "dPm": 5}, blank=True)
    assert (sheet.ok, sheet["verdict"], sheet["stop"][:9]) == (True, "ACCEPTABLE", "no growth")


@pytest.mark.parametrize(
    ("template", "changes", "words"),
    [
        ("fatigue", {"growth_law": None}, "growth_law is missing"),
        ("fatigue", {"cycles": None, "growth_law": None}, "growth_law is missing"),
        ("tearing", {"tearing_limit": None}, "tearing_limit is missing"),
    ],
)
def test_a_refusal_takes_the_verdict_away(template, changes, words):
    sheet = fill(template, changes)
    assert (sheet.ok, isinstance(sheet["verdict"], CellError)) == (False, True)
    assert status(sheet).startswith(f"Refused: {words}")


def test_without_cycles_the_life_is_given_and_the_status_asks_for_them(cli):
    run = cli("fill", "fatigue", "--blank", "dPm=60", *(f"{k}={x}" for k, x in GROWING.items() if k != "cycles"))
    assert (run.status, "Life               2954" in run.out, "ACCEPTABLE" in run.out) == (1, True, False)
    assert run.err == "No verdict: the life is calculated, but a verdict needs cycles, the life that is required\n"


def test_the_example_s_inspection_is_named_while_it_lowers_the_probability():
    workbook = calculated(templates()["fatigue"]).workbook
    assert workbook.value("xlfad_example").endswith(", inspections")
    assert 1e6 < workbook.value("out_due") < workbook.value("out_cycles")
    assert workbook.value("out_pf") > workbook.value("in_target_pf")


def test_the_tearing_sheet_gives_the_check_value():
    sheet = fill("tearing", {"Pm": 100, "line": "option-2", "ro_n": 10, "no_cleavage": None})
    assert [sheet["reserve_initiation"], sheet["reserve_factor"]] == pytest.approx([2.823, 3.703], 3e-4)
    assert (sheet.ok, sheet["verdict"], "cleavage" in sheet["open_questions"]) == (True, "UNDECIDED", True)


def test_a_record_fills_the_spectrum_the_peak_and_the_year(cli, tmp_path):
    """One cycle of 60 MPa a day gives the check value of tests/growth/test_life.py."""
    (log := tmp_path / "log.csv").write_text(
        "days,Stress\n" + "".join(f"{n / 2},{40 + 60 * (n % 2)}\n" for n in range(9))
    )
    case = [f"{key}={value}" for key, value in GROWING.items() if key not in ("cycles", "Pm")]
    options = ["--record", log, "--read", "Stress=Pm"]
    run = cli("fill", "fatigue", *case, "L=", "scatter=", "required_years=50", *options, "-o", tmp_path / "a.xlsx")
    assert (run.status, "no factor on the life" in run.out) == (0, True), run.err
    saved = fill((tmp_path / "a.xlsx").read_bytes(), {"Pm": 120})
    assert (saved["cycles"], saved["life_years"]) == pytest.approx((50 * 365.25, 2.9545e6 / 365.25), 1e-4)
    assert (saved.kept["spectrum_source"].startswith("log.csv has 9 readings"), "dPm" in saved.kept) == (True, False)
    assert "The peak is Pm = 100 MPa, the record's" in run.out  # and not the example's 150
    assert "The peak is Pm = 130 MPa, as it was entered" in cli("fill", tmp_path / "a.xlsx", "Pm=130", *options).out
    assert "no place for a spectrum" in cli("fill", "edge", *options).err


def test_a_spectrum_that_is_merged_says_what_that_costs():
    """Closed form: with m = 3 and no threshold, the life goes as 1/Σ n S³."""
    ranges = np.linspace(0.05, 100, 2000)
    paris = {**GROWING, "growth_law": "paris", "paris_A": 1e-11, "paris_m": 3}
    sheet = fill("fatigue", paris, blank=True, service=Service({"dPm": ranges, "count": np.ones(2000)}))
    held = np.array([[row[0], row[3]] for row in sheet.result.workbook.values("in_spectrum")[1:]])
    cost = 1 - np.sum(ranges**3) / (held[:, 1] @ held[:, 0] ** 3)
    assert (held[:, 1].sum(), 0 < cost < 0.002) == (2000, True)
    assert f"shortened the life by {100 * cost:.2f} %" in sheet.result.workbook.value("in_spectrum_source")


def test_the_sheet_shows_a_flaw_growing_through_by_the_user_s_own_curve():
    buried = {**GROWING, "flaw": "embedded", "a": 1.5, "c": 10, "p": 1, "W": 1000, "dPm": 80, "growth_law": None}
    curve = GrowthCurve.of([(1, 1e-8), (100, 1e-2)])
    sheet = fill("fatigue", {**buried, "grow_through": True}, blank=True, service=Service(curve=curve))
    paris = {"growth_law": "paris", "paris_A": 1e-11, "paris_m": 3, "cycles": None}
    assert sheet["life"] == pytest.approx(life(**buried | paris, grow_through=True).life, 1e-5)
    assert (sheet["check"], "cycles on: Semi-elliptical surface" in sheet["flaw"]) == (pytest.approx(1, 3e-3), True)


def test_a_question_about_the_required_life_is_on_the_page():
    sheet = fill("fatigue", {**GROWING, "cycles": 25}, blank=True, service=Service({"dPm": ONE, "count": 100 * ONE}))
    assert (sheet["verdict"], "one pass" in sheet["open_questions"], "one pass" in status(sheet)) == (
        "UNDECIDED",
        True,
        True,
    )
    assert "no residual stress" in sheet["assumed"] and "no residual stress" in fill("tearing", {})["assumed"]
