"""The templates and the Annex D workbook: filled, calculated, and read back from the file by openpyxl."""

import io
import math

import openpyxl
import pytest
from openpyxl.utils.cell import coordinate_to_tuple

import xlfad
from xlfad import toughness
from xlfad.cells import CellError
from xlfad.sheets.catalogue import find_template, workbooks
from xlfad.sheets.finishing import calculated


class Sheet:
    """A calculated workbook's stored values. `sheet["Kr"]` is the cell named out_Kr."""

    def __init__(self, entry, **inputs):
        result = calculated(entry, {f"in_{key}": value for key, value in inputs.items()})
        assert not result.uncalculated
        self.ok, self._rows = result.ok, {}
        self.book = openpyxl.load_workbook(io.BytesIO(result.data), data_only=True, read_only=True)
        self.status = self.named("xlfad_status") if "xlfad_status" in self.book.defined_names else None

    def named(self, name):
        ((sheet, address),) = self.book.defined_names[name].destinations
        row, column = coordinate_to_tuple(address.replace("$", ""))
        return self.rows(sheet)[row - 1][column - 1]

    def __getitem__(self, quantity):
        return self.named(f"out_{quantity}")

    def rows(self, sheet):
        if sheet not in self._rows:
            self._rows[sheet] = list(self.book[sheet].iter_rows(values_only=True))
        return self._rows[sheet]

    def results(self):
        """The numbered rows of the table of results."""
        return [row for row in self.rows("Results") if isinstance(row[0], int)]


def master_curve(**inputs):
    return Sheet(find_template("master-curve"), **inputs)


def iso27306(**inputs):
    return Sheet(find_template("iso27306"), **inputs)


def result(K, T=-40, B=25, b0=25, sy=500, su=None, mode="brittle"):
    return [None, T, K, B, b0, sy, su, mode]


THREE = [result(90), result(100), result(110)]


def test_the_master_curve_example_is_the_procedure_on_its_own_table():
    sheet = master_curve()
    _, _, T, K, B, b0, sy, _, mode = zip(*(row[:9] for row in sheet.results() if row[3]), strict=True)
    found = toughness.sintap(K, T, B, [word == "brittle" for word in mode], limit=toughness.k_limit(b0, sy))
    assert (sheet.ok, sheet.status) == (True, "OK")
    for name in ("N", "r", "step1", "step2", "step3", "governing", "final"):
        assert sheet[name] == pytest.approx(getattr(found, name))
    K0 = 31 + 77 * math.exp(0.019 * (-20 - found.final))
    assert sheet["Kmat"] == pytest.approx(20 + (K0 - 20) * (-math.log(0.95)) ** 0.25)

    # A checker's step 2: step 1 again, from the columns Median and δ2.
    shown = [(min(row[12:14]), row[2], 25, row[14]) for row in sheet.results() if row[3]]
    assert toughness.t0(*zip(*shown, strict=True), step=1) == pytest.approx(sheet["step2"])

    curves = [row[:4] for row in sheet.rows("Chart data") if all(isinstance(cell, int | float) for cell in row[:5])]
    assert len(curves) > 20
    for T, *drawn in curves:
        scale = 11 + 77 * math.exp(0.019 * (T - found.final))
        assert drawn == pytest.approx([20 + scale * (-math.log(1 - p)) ** 0.25 for p in (0.95, 0.5, 0.05)])


def test_each_result_shows_its_conversion_censoring_and_adjustment():
    # E/(1 − ν²) = 200 000 MPa, so J = 50 is K = 100; the limit of a 3 mm ligament is √9100.
    table = [result(50, B=400), [None] * 8, result(50, b0=3), result(50, mode="ductile"), result(50, b0=None)]
    sheet = master_curve(results=table, measure="J", E=182_000, parameter="K0", T=-40, crack_front=400)
    shown = [(row[9], row[11], row[12], row[15]) for row in sheet.results()[:5]]
    assert shown == [
        (pytest.approx(100), 1, pytest.approx(180), "cleavage"),
        (" ", " ", " ", " "),
        (pytest.approx(100), 0, pytest.approx(math.sqrt(9100)), "censored: above the limit"),
        (pytest.approx(100), 0, pytest.approx(100), "censored: ductile"),
        (pytest.approx(100), 1, pytest.approx(100), "cleavage; capacity unknown"),
    ]
    plotted = [row[17:19] for row in sheet.results()[:3]]
    assert plotted == [(pytest.approx(180), "#N/A"), ("#N/A", "#N/A"), ("#N/A", pytest.approx(math.sqrt(9100)))]
    assert sheet["step1"] == pytest.approx(20 + ((160**4 + (math.sqrt(9100) - 20) ** 4 + 2 * 80**4) / 2) ** 0.25)
    assert sheet["Kmat"] == pytest.approx(20 + (sheet["final"] - 20) / 2 * (-math.log(0.95)) ** 0.25)
    assert "b0 is blank for 1 of the results" in sheet.status


def test_all_200_rows_count():
    table = [result(0.2, su=700)] * 199 + [result(0.005, su=700)]
    sheet = master_curve(results=table, measure="CTOD", E=182_000, T=-40)
    lowest = math.sqrt(1.5 * 500 * 0.005 * 200)
    assert (sheet["N"], sheet["governing"]) == (200, 3)
    rise = (lowest - 20) * (200 / math.log(2)) ** 0.25 - 11
    assert sheet["T0"] == pytest.approx(-40 - math.log(rise / 77) / 0.019 + 14 / math.sqrt(200))  # Eqs. 6b and 12
    assert "inhomogeneous" in sheet.status


def test_ductile_results_need_the_option():
    table = [result(K, mode="ductile") for K in (180, 200, 220)]
    assert "none of the 3 results is brittle" in master_curve(results=table).status
    sheet = master_curve(results=table, lowest_as_brittle=True, parameter="K0", T=-40)
    assert (sheet.ok, sheet["step1"]) == (True, "#N/A")
    assert sheet["K0"] == pytest.approx(20 + 160 * (3 / math.log(2)) ** 0.25 / 1.25)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"results": [*THREE, result(18)]}, "result no. 4: K = 18 MPa√m is not above 20"),
        ({"results": [*THREE, result(">250")]}, "result no. 4: result"),
        ({"results": [result(90, B=None), *THREE]}, "result no. 1: thickness is blank"),
        ({"results": [result(90, mode=None), *THREE]}, "result no. 1: brittle is blank"),
        ({"results": [*THREE, result(90, T=None)]}, "temperatures is blank beside values = 90 (value 4 of 200)"),
        ({"results": [result(90, T=None)] * 3, "parameter": "K0"}, "temperatures is blank"),
        ({"results": [*THREE, result(CellError("#DIV/0!"))]}, "holds an error"),
        ({"results": [[None]]}, "0 results, and at least 3"),
        ({"results": THREE, "parameter": "K0", "T": -60}, "at the test temperature of -40 °C only"),
        ({"probability": None}, "probability = 0 must be above 0"),
    ],
)
def test_bad_results_give_no_toughness(inputs, words):
    sheet = master_curve(**inputs)
    assert (sheet.ok, sheet["Kmat"]) == (False, "#NUM!")
    assert sheet.status.startswith("Refused")
    assert words in sheet.status


def test_the_iso27306_example_has_annex_ds_values_at_each_level():
    sheet = iso27306()
    assert (sheet.ok, sheet.status, sheet["verdict"]) == (True, "OK", "ACCEPTABLE")
    assert round(sheet["Kmat_none"], 1) == 114.8
    assert [round(sheet["beta_I"], 2), round(sheet["beta_II"], 2), round(sheet["beta_III"], 3)] == [0.5, 0.12, 0.067]
    assert [round(sheet[f"Kr_{level}"] / sheet["Lr"], 2) for level in ("I", "II", "III")] == [0.75, 0.37, 0.27]
    assert [sheet[f"acceptable_{level}"] for level in ("none", "I")] == ["no", "yes"]
    assert "level II is recommended" in sheet.named("why_I")
    # At levels I and II the path meets the step, so the net section yields: 0.8 × 530 MPa on 25 × 250 mm.
    assert (sheet["Lr_failure_II"], sheet["Pm_failure"], sheet["load_failure_I"]) == pytest.approx((1, 424, 2650))
    # The CTOD goes as Kr², and Kr may rise to the line.
    needed = 0.068 * (sheet["Kr_none"] ** 2) * (1 + sheet["Lr"] ** 2 / 2)
    required = [sheet[f"ctod_required_{level}"] for level in ("none", "I", "III")]
    expected = [needed, needed / 2, 25 * 530 * 0.91 / (5 * 206_000)]  # level III is held at Formula C.1
    assert required == pytest.approx([math.ceil(1e4 * ctod) / 1e4 for ctod in expected])


@pytest.mark.parametrize(
    ("panel", "flaw", "sizes", "factor"),
    [
        ("CSCP", {"flaw": "surface"}, {"a": 6, "c": 20}, 1),  # Table C.1's reference cracks
        ("ESCP", {"flaw": "corner", "W": 125}, {"a": 6, "c": 15}, 1),
        ("ESCP-single", {"flaw": "corner"}, {"a": 6, "c": 30}, 1),
        ("CTCP", {"flaw": "through"}, {"a": 6.9}, 1),
        ("ETCP", {"flaw": "double-edge"}, {"a": 5.5}, 1),
        ("ETCP-single", {"flaw": "edge"}, {"a": 5.5}, math.sqrt(0.5)),
    ],
)
def test_each_panel_is_its_own_flaw(panel, flaw, sizes, factor):
    sheet = iso27306(panel=panel, level="III", beta0_III=0.2, safety_factor=1.1, **{"c": 99} | sizes)
    steel = {"sy": 530, "su": 646, "E": 206_000, "plateau": True, "luders_strain": 0.02, "ctod": 0.068}
    plain = xlfad.assess(**{"W": 250} | flaw, **sizes, B=25, Pm=400, **steel)
    assert (sheet.ok, sheet.status) == (True, "OK")
    assert sheet["beta"] == pytest.approx(0.2 * factor)
    assert (sheet["Lr"], sheet["Kr"]) == pytest.approx((plain.Lr, plain.Kr * math.sqrt(0.2 * factor)))
    assert sheet["verdict"] == ("ACCEPTABLE" if sheet["reserve_factor"] > 1 else "NOT ACCEPTABLE")
    working = {cell for row in sheet.rows("Inputs and working") for cell in row if isinstance(cell, str)}
    assert "End of the working" in working
    assert not any("cut short" in text for text in working)


def test_the_chosen_level_gives_the_verdict():
    # D.3.1's UT-2: Kr is 0.37 at level II and 0.28 at level III, where Formula D.10 gives 0.315.
    verdicts = [iso27306(Pm=0.8 * 534, level=level)["verdict"] for level in ("II", "III")]
    assert verdicts == ["NOT ACCEPTABLE", "ACCEPTABLE"]


def test_a_panel_that_passes_above_yield_is_undecided_until_the_plateau_is_stated():
    # The net section is at 1.02 sy, where a plateau would drop the line to 0.3.
    unsaid, said = (iso27306(Pm=0.8 * 540, plateau=plateau, luders_strain=None) for plateau in (None, False))
    assert [unsaid[name] for name in ("verdict", "verdict_III", "acceptable_III")] == ["UNDECIDED", "UNDECIDED", "yes"]
    assert "set plateau" in unsaid["open_questions"]
    assert "set plateau" in unsaid.status
    assert (said["verdict"], said["open_questions"]) == ("ACCEPTABLE", " ")


def test_a_steel_is_specified_without_a_toughness():
    sheet = iso27306(ctod=None, ctod_mean=None, readings=[[10, 0.8, 0.3], [10, 0.9, 0.2]])
    assert (sheet["m_II"], sheet["beta0_II"]) == (10, pytest.approx(0.28))
    assert sheet["ctod_required"] == pytest.approx(sheet["ctod_required_none"] * sheet["beta"], abs=1e-4)
    assert (sheet["verdict"], "toughness is missing" in sheet.status) == ("#NUM!", True)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"panel": "ETCP", "a": 10}, "readings in section 5 are not for ETCP"),
        ({"sy": 450}, "β0 is not extrapolated"),
        ({"ctod_mean": 0.05, "ctod": 0.03}, "do not surround m = 10"),
        ({"level": "III", "m": None}, "m is blank"),
        ({"level": "I", "ctod": 0.011}, "below the small-scale yielding limit"),
        ({"level": "I", "a": 26}, "above 50 mm"),
        ({"level": None}, "level is not I, II or III"),
        ({"panel": "CSCP", "a": 5}, "c is "),
        ({"panel": "CCT"}, "CCT"),
    ],
)
def test_there_is_no_verdict_without_a_sound_beta(inputs, words):
    sheet = iso27306(**inputs)
    assert (sheet.ok, sheet["verdict"]) == (False, "#NUM!")
    assert sheet.status.startswith("Refused")
    assert words in sheet.status


def test_fill_prints_the_verdict_and_check_finds_nothing(cli, tmp_path):
    run = cli("fill", "iso27306", "level=I", "a=10", "Pm=480", "-o", tmp_path / "panel.xlsx")
    assert (run.status, run.out.split()[0]) == (0, "ACCEPTABLE")  # Lr = 0.98 and Kr = 0.53
    assert cli("fill", "master-curve", "T=-40", "-o", tmp_path / "steel.xlsx").status == 0
    assert [cli("check", tmp_path / name).status for name in ("panel.xlsx", "steel.xlsx")] == [0, 0]


def test_annex_d_differs_only_where_a_note_explains_it():
    sheet = Sheet(workbooks()["iso27306-annex-d"])
    compared = [row for row in sheet.rows("Annex D") if row[5] in ("agrees", "differs")]
    assert (sheet.ok, len(compared)) == (True, 41)
    different = [row for row in compared if row[5] == "differs"]
    assert [row[4] for row in different] == [1.024, 0.75, 0.37, 139, 0.478]
    assert all(row[6] and row[2] == pytest.approx(row[4], rel=0.03) for row in different)
    assert sheet.rows("Annex D")[2][0].startswith("36 values agree to their printed digits, and 5 differ")
