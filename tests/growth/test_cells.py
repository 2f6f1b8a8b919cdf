"""The tables that FAD_LIFE, FAD_LIFE_PF and FAD_TEARING read and give."""

import pytest

from tests.flaws import GEOMETRY
from tests.growth.cases import TEARS, WIDE, merged, typical
from xlfad.assessment.layout import layout_of
from xlfad.cells import REFUSED, CellError, call
from xlfad.cells.topics.growth import WORKING_ROWS
from xlfad.growth import history

NO_RANGE = {"dPm": None, "a_stop": 20}


def block(base, **changes):
    return [list(pair) for pair in merged(base, changes).items()]


@pytest.mark.parametrize(
    "spectrum",
    [
        [[120, 0, 1], [60, 0, 10], [25, 0, 100]],
        [[120, None, 1], [None, None, None], ["60 MPa", None, 10], [25, None, 100]],
        [["Count", None, "dpm", "d_pressure"], [1, None, 120, None], [10, None, 60, None], [100, None, 25, None]],
    ],
)
def test_a_spectrum_gives_the_check_value(spectrum):
    assert call("FAD_LIFE", [block(WIDE, **NO_RANGE), None, spectrum]).value == pytest.approx(1.6235e7, 1e-4)


@pytest.mark.parametrize(
    ("spectrum", "words"),
    [
        ([[120, 0, 1], [60, 0, None]], "count in block 2 of spectrum is blank"),
        ([[120, 0, None]], "count in block 1 of spectrum is blank"),
        ([[120, 10, 1], [60, None, 5]], "dPb in block 2 of spectrum is blank"),
        ([[120, 0, 1], [-60, 0, 5]], "dPm in spectrum = -60 MPa"),
        ([[120, 0, CellError("#REF!")]], "holds the error"),
        ([[120, 1]], "needs three"),
        ([["dPm", "dPm", "count"], [1, 1, 1]], "dPm twice"),
        ([["dPm", None, "count"], [1, 1, 1]], "no heading"),
        ([["dPm", "cycles"], [1, 1]], "not a column of spectrum"),
        ([["dPm", "dPb"], [1, 1]], "needs the column count"),
        ([["dPm", "dPb", "count"], [None, None, None]], "no range of load"),
    ],
)
def test_a_spectrum_that_is_not_whole_is_refused(spectrum, words):
    outcome = call("FAD_LIFE", [block(WIDE, **NO_RANGE), None, spectrum])
    assert (outcome.value, words in outcome.reason) == (REFUSED, True), outcome.reason


def test_the_history_has_headings_and_ends_at_the_life():
    table = call("FAD_LIFE", [block(WIDE, a_stop=20), "history"]).value
    assert table[0] == ["cycles", "a", "c", "dK_a", "dK_c", "rate_a", "rate_c", "Lr", "Kr", "FAL"]
    assert table[-1][:3] == pytest.approx([2.9545e6, 20, 25.60], 2e-4)
    assert len(table) == history.ROWS + 1


def test_every_cell_of_a_life_that_a_range_ends_is_warned():
    case = block(WIDE, **typical("extended"), Pm=40)
    for _ in range(2):  # the second is remembered
        assert "life beyond this is not known" in call("FAD_WHY", ["FAD_LIFE", case]).value
    assert "no length c" in call("FAD_LIFE", [case, "c_end"]).reason


def test_the_working_of_the_range_reads_as_a_hand_calculation():
    """The equations are Newman and Raju's (1984). This tall flaw becomes a long one as it grows."""
    case = block(WIDE, flaw="surface", a=2, c=1.5, B=20, W=400, dPb=20)
    equations = {row[0]: row[2] for row in call("FAD_LIFE_SHEET", [case, "equations"]).value}
    assert equations["M₁"] == "1.13 − 0.09 (a/c),  for a/c ≤ 1;  √q (1 + 0.04 q),  for a/c > 1"
    assert equations["KIp,deepest"] == "fw (Mm Pm + Mb Pb) √(πa)"
    assert "g,deepest" not in equations  # it is 1


@pytest.mark.parametrize(("part", "K"), [("working", "Kp"), ("equations", "KIp")])
@pytest.mark.parametrize("flaw", GEOMETRY)
def test_the_working_of_any_flaw_fits_the_sheet_and_ends_in_the_history_s_range(flaw, part, K):
    more = {"L": 30, "weld_offset": 1, "weld_peaking": 1, "weld_span": 500, "kt": 1.1, "sizing_a": 0.1, "pressure": 2}
    more = {key: value for key, value in more.items() if key in layout_of(flaw).keys}
    case = block(WIDE, **typical(flaw) | more, d_pressure=more.get("pressure"), Qm=0, cycles=1e4)
    working, steps = (call("FAD_LIFE_SHEET", [case, each]).value for each in (part, "steps"))
    assert (len(working), working[-1][0]) == (WORKING_ROWS[part], " ")
    first = next(row for row in working if row[0].startswith(K))
    assert first[4:] == pytest.approx([steps[0][3], steps[-1][3]])


def test_a_curve_from_the_lowest_of_three_specimens_limits_the_tearing():
    """At 1 mm the lowest curve has J = 200 kJ/m², for which the check value is 325.8 MPa."""
    points = [[1, 1, 2, 2, 3, 3]], [[0, 2, 0, 2, 0, 2]], [[50, 350, 90, 400, 60, 500]]
    curve = [[da, call("FAD_R_CURVE", [*points, da]).value] for da in (0.1, 0.5, 1, 2)]
    case = block(TEARS, JR_C=None, JR_m=None, tearing_limit=1)
    assert call("FAD_TEARING", [case, None, [*curve, [None, None]]]).value == pytest.approx(3.258, 2e-4)
    assert call("FAD_TEARING", [case, "limited", curve]).value is True
    assert "J in row 5 of curve is blank" in call("FAD_TEARING", [case, None, [*curve, [3, None]]]).reason


def test_tearing_stops_where_the_flaw_bears_its_load():
    """The check values: 272.9 MPa starts the tearing, 325.8 takes it to 1 mm, and 340.4 is the most."""
    stopped = [call("FAD_TEARING", [block(TEARS, Pm=Pm), "tearing_at_load"]).value for Pm in (200, 325.8, 341)]
    assert stopped == [0.2, pytest.approx(1, 2e-3), REFUSED]
