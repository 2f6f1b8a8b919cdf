import datetime
from decimal import Decimal

import numpy as np
import pytest

from tests.flaws import assess, case
from xlfad.cells import REFUSED, CellError, call
from xlfad.cells.values import to_result

STEEL = (355, 510, 207_000)
F_AT_06 = pytest.approx(0.903280, abs=5e-7)  # by tests.second_opinion


def block(**changes):
    return [list(pair) for pair in case(**changes).items()]


@pytest.mark.parametrize("Lr", [0.6, "0.6", " 0,6 ", "6e-1", "60%", ".6", Decimal("0.6"), [[0.6]], np.float64(0.6)])
def test_a_number_in_any_ordinary_form(Lr):
    assert call("fad_fal", [Lr, *STEEL]).value == F_AT_06


@pytest.mark.parametrize(
    ("Lr", "why"),
    [
        (None, "Lr is blank"),
        ("  ", "Lr is blank"),
        (CellError("#DIV/0!"), "Lr is the error #DIV/0!"),
        (True, "not a number"),
        ("nan", "not a number"),
        ("1_0", "not a number"),
        ("1e999", "not a number"),
        (10**400, "not a number"),
        ("60 mm", "is in mm, but Lr is in no unit"),
        ("1,250", "ambiguous"),
        (datetime.datetime(2020, 1, 1), "not a number"),
        (-0.1, "Lr = -0.1 is below the limit of 0"),
        ([[0.6], [None]], "Lr is blank, and a value is needed (value 2 of 2)"),
    ],
)
def test_what_is_not_a_number_is_refused(Lr, why):
    outcome = call("FAD_FAL", [Lr, *STEEL])
    assert outcome.value is REFUSED
    assert why in outcome.reason
    assert why in call("FAD_WHY", ["FAD_FAL", Lr, *STEEL]).value


def test_a_result_has_the_shape_of_its_ranges():
    assert call("FAD_FAL", [[[0, 0.6]], *STEEL]).value == [[1, F_AT_06]]
    assert call("FAD_FAL", [[[0], [0.6]], *STEEL]).value == [[1], [F_AT_06]]
    assert call("FAD_LR_MAX", [[[400], [500]], [[600, 700]]]).value == [[1.25, 1.375], [1.1, 1.2]]
    assert "ranges do not match" in call("FAD_LR_MAX", [[[400, 500, 600]], [[600, 700]]]).reason


def test_a_blank_optional_argument_takes_its_default():
    assert call("FAD_FAL", [0.6, 355, 510, None, ""]).value == call("FAD_FAL", [0.6, 355, 510, 205_000, False]).value


@pytest.mark.parametrize(
    ("plateau", "expected"), [("Yes", 1.125**-0.5), (1.0, 1.125**-0.5), (2, REFUSED), ("ja", REFUSED)]
)
def test_flags(plateau, expected):
    assert call("FAD_FAL", [0.5, *STEEL, plateau]).value == (
        expected if expected is REFUSED else pytest.approx(expected)
    )


@pytest.mark.parametrize(
    ("name", "arguments", "why"),
    [
        ("FAD_FALL", [], "the nearest is FAD_FAL"),
        ("FAD_LR_MAX", [400, 500, 1], "at most 2 arguments"),
        ("FAD_FAL", [0.6, 510, 355], "su = 355 MPa is below sy = 510 MPa"),
        ("FAD_FAL", [0.6, 355, 510, 207], "not GPa"),
        ("FAD_FAL", [0.6, 355, 510, None, None, 0.02], "without plateau"),
        ("FAD_KMAT_CTOD", [0.1, 510, 355], "su/sy"),
        ("FAD_SY_AT", [355, 200], "temperature = 200 is above 30"),
        ("FAD_K", ["through", 10, None, None, 200], "Pm is missing or blank"),
    ],
)
def test_wrong_calls(name, arguments, why):
    assert why in call(name, arguments).reason


def test_a_number_that_is_not_finite_becomes_an_error():
    assert to_result(np.array([1, np.nan, np.inf])) == [[1], [REFUSED], [REFUSED]]
    assert to_result(None) is REFUSED


def test_a_case_as_columns_as_rows_and_as_people_type_it():
    typed = [[f" {key.upper()} ", str(value).upper()] for key, value in block()] + [[None, None], ["Qm", ""]]
    for grid in (block(), [list(row) for row in zip(*block(), strict=True)], typed):
        assert call("FAD_ASSESS", [grid, " kr "]).value == assess().Kr


@pytest.mark.parametrize(
    ("row", "why"),
    [
        (["Qmm", 100], '"Qmm" is not a key of a case; the nearest is Qm'),
        (["Qmm", None], '"Qmm" is not a key'),
        (["PM", 100], "Pm appears twice"),
        ([None, 100], 'the value "100" with no key'),
        ([CellError("#REF!"), None], "#REF!"),
        (["Qm", CellError("#N/A")], "Qm is the error #N/A"),
        (["Qm", True], "not a number"),
    ],
)
def test_a_fault_in_a_case_never_drops_an_input(row, why):
    outcome = call("FAD_ASSESS", [[*block(), row], "acceptable"])
    assert outcome.value is REFUSED
    assert why in outcome.reason


def test_a_remembered_case_does_not_mistake_true_for_one():
    assert call("FAD_ASSESS", [block(Qm=1.0), "acceptable"]).value is True
    assert call("FAD_ASSESS", [block(Qm=True), "acceptable"]).value is REFUSED


def test_warnings_are_repeated_for_every_cell():
    grid = block(c=90, extrapolate=True)
    for _ in range(2):
        assert call("FAD_WHY", ["FAD_ASSESS", grid, "Kr"]).value.startswith("Warning: extrapolated: 2c/W = 0.9")


def test_the_whole_working_as_a_table():
    header, *rows = call("FAD_ASSESS", [block()]).value
    assert header[:2] == ["quantity", "value"]
    names = (*assess().quantities, "verdict", "open_questions", "assumed", "assessed_as")
    assert {row[0]: row[1] for row in rows} == {name: assess()[name] for name in names}


def test_validity_shows_which_limit_refuses_a_case():
    states = [
        call("FAD_VALIDITY", [block(c=90, **options), "K_length"]).value for options in ({}, {"extrapolate": True})
    ]
    assert states == ["OUTSIDE", "EXTRAPOLATED"]
    assert call("FAD_VALIDITY", [block(), "T_depth"]).value == "not used"
    table = call("FAD_VALIDITY", [block(c=90)]).value
    assert ["K_length", "2c/W", 0.9, "at most 0.8", "OUTSIDE"] in [row[:5] for row in table]


def test_the_drawn_line_has_its_step_and_its_cut_off():
    at = [[0, 0.5, 0.525, 0.975, 1]]
    Lr, Kr = (call("FAD_LINE", [block(plateau=True), at, axis]).value[0] for axis in ("Lr", "Kr"))
    assert Lr == pytest.approx([0, 1, 1, 865 / 710, 865 / 710])
    just_short = call("FAD_FAL", [[[0, 1 - 1e-12, 1, 865 / 710 - 1e-12, 9]], *STEEL, True]).value[0]
    assert Kr == pytest.approx(just_short)


def test_varying_an_input_marks_each_refused_value():
    outcome = call("FAD_VARY", [block(), "a", [[5], [30]], "acceptable"])
    assert outcome.value == [[True], [REFUSED]]
    assert "a/B = 1.2" in outcome.reason
