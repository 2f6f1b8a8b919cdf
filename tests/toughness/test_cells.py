"""What the toughness functions make of a sheet's ranges. Their declared examples run in every host's tests."""

import math

import pytest

from xlfad.cells import REFUSED, CellError, call


def column(*cells):
    return [[cell] for cell in cells]


K = column(60, None, "100", " ", 140)
MODES = column("Brittle", None, 1, None, "ductile ")
TWO_BRITTLE = 20 + ((40**4 + 80**4 + 120**4) / 2) ** 0.25  # Eq. 5a


def test_blank_rows_are_skipped_and_rows_stay_paired():
    assert call("FAD_K0", [K, column(25, 99, 25, None, 25), MODES, 1]).value == pytest.approx(TWO_BRITTLE)
    T0 = -40 - math.log((TWO_BRITTLE - 31) / 77) / 0.019  # at one temperature Eq. 5b is Eq. 5a with Eq. 4a
    assert call("FAD_T0", [K, column(-40, None, -40, None, -40), None, MODES, 1]).value == pytest.approx(T0)


def test_the_table_has_each_step_and_the_one_that_governs():
    table = {row[0]: row[1] for row in call("FAD_SINTAP", [K, None, None, MODES]).value}
    step3 = 20 + 40 * (3 / math.log(2)) ** 0.25  # Eq. 6a
    assert (table["N"], table["r"], table["governing"], table["inhomogeneous"]) == (3, 2, 3, True)
    assert (table["step1"], table["step3"]) == pytest.approx((TWO_BRITTLE, step3))
    assert table["final"] == pytest.approx(20 + (step3 - 20) / (1 + 0.25 / math.sqrt(2)))


def test_a_table_of_beta0_may_have_its_header_and_blank_rows():
    readings = [["m", "RY", "β0"], [36, 0.82, 0.04], [None] * 3, [20, 0.82, 0.074]]
    assert call("FAD_BETA0", [readings, 24, 0.82]).value == pytest.approx(0.0655)  # a quarter of the way


@pytest.mark.parametrize(
    ("name", "arguments", "words"),
    [
        ("FAD_K0", [column(90, CellError("#N/A"), 100, 110)], "error #N/A (value 2 of 4)"),
        ("FAD_K0", [column(90, ">250", 100, 110)], "not a number"),
        ("FAD_K0", [K, None, column("brittle", None, "pop-in", None, "ductile")], "(value 3 of 5)"),
        ("FAD_K0", [K, None, False], "none of the 3 results is brittle"),
        ("FAD_T0", [K, column(-40, -40, None, -40, -40)], "temperatures is blank beside values = 100"),
        ("FAD_T0", [K, column(None, None, None, None, None)], "temperatures is blank"),
        ("FAD_T0", [K, column(-40, -40, -40)], "equal length"),
        ("FAD_SINTAP", [K, None, None, False, "step1", None, None, None, True], "only step 3"),
        ("FAD_SINTAP", [K, None, None, None, "T_min"], "temperatures is blank"),
        ("FAD_SINTAP_K", [0.1, "CTOD", 400], "su is blank"),
        ("FAD_MOTE", [column(100, None, 110)], "at least 3"),
        ("FAD_EQUIVALENT", [column(None, None)], "at least 3"),
        ("FAD_R_CURVE", [[1, 2, 3], [1, 1, 1], [200, 210, 220], 1, 4], 'specimen = "4" is not one of: 1, 2, 3'),
        ("FAD_BETA0", [[[20, 0.82, "n/a"]], 20, 0.82], "not a number (row 1 of 1)"),
        ("FAD_BETA_RATIO", ["CTCP", 20, CellError("#NUM!")], "beta0 is the error"),
    ],
)
def test_bad_ranges_are_refused(name, arguments, words):
    outcome = call(name, arguments)
    assert outcome.value is REFUSED
    assert words in outcome.reason
