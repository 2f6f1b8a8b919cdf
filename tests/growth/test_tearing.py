import math

import numpy as np
import pytest

import xlfad
from tests.flaws import GEOMETRY
from tests.growth import by_scipy
from tests.growth.cases import TEARS, merged, tearing
from xlfad.base.errors import Refusal, collect_warnings

SURFACE = {"flaw": "surface", "a": 8, "c": 40, "B": 25, "W": 1e9, "JR_C": 150, "JR_m": 0.45, "tearing_limit": 6}


@pytest.mark.parametrize(
    ("changes", "initiation", "greatest", "extension", "stop"),
    [
        # by_scipy.py gives each again. For Option 2, EPRI's J in plane stress gives 283 and 366 MPa.
        ({}, 272.9, 340.4, 4.7, "instability"),
        ({"tearing_limit": 1}, 272.9, 325.8, 1, "limited by the data"),
        ({"line": "option-2", "ro_n": 10}, 282.3, 370.3, 7.5, "instability"),
        (SURFACE, 364.3, 372.4, 0.87, "instability"),
    ],
)
def test_check_values(changes, initiation, greatest, extension, stop):
    *factors, at = by_scipy.tearing(merged(TEARS, {"B": 25} | changes))
    assert (factors, at) == (pytest.approx([initiation / 100, greatest / 100], 5e-4), pytest.approx(extension, 0.02))
    found = tearing(**changes)
    assert [100 * found.reserve_initiation, 100 * found.reserve_factor] == pytest.approx([initiation, greatest], 5e-4)
    assert (found.tearing, found.stop.partition(":")[0]) == (pytest.approx(extension, 0.02), stop)
    assert (found.limited, found.verdict) == (stop != "instability", "ACCEPTABLE")


def test_the_elastic_limit_matches_its_closed_form():
    """658.6 and 881.3 MPa for J = 100 Δa^0.3, at Δa = a m/(1 − m). Both fall as √J, which keeps this flaw elastic."""
    found = tearing(a=10, W=1e9, sy=2500, su=3000, JR_C=0.01, JR_m=0.3, Pm=0.01)
    assert [found.reserve_initiation, found.reserve_factor] == pytest.approx([658.6, 881.3], 1e-4)
    assert found.tearing == pytest.approx(10 * 0.3 / 0.7, 2e-3)


@pytest.mark.parametrize("flaw", GEOMETRY)
def test_every_flaw_type_bears_what_a_scan_of_plain_assessments_gives(flaw):
    """The lower bound tears c as far as a, and the upper one holds it."""
    case = {"flaw": flaw, "W": None, **GEOMETRY[flaw], "Qm": 60, "JR_C": 40, "tearing_limit": 1.5}
    found, inputs = tearing(**case), merged(TEARS, case)
    da = np.linspace(0.2, 1.5, 66)
    torn = {"a": inputs["a"] + da, "p": inputs["p"] - da if "p" in inputs else None, "J": 40 * da**0.5}
    torn["c"] = inputs["c"] + [[1], [0]] * da if "c" in inputs else None
    with collect_warnings():
        bounds = xlfad.assess(**merged(inputs, torn)).reserve_factor.max(axis=-1)
    assert 0 < (1 - 1e-6) * np.min(bounds) < found.reserve_factor < 1.002 * np.max(bounds)


def test_the_tip_with_the_greater_k_tears_the_most():
    locus = tearing(**SURFACE | {"a": 10, "c": 6, "JR_C": 30, "tearing_limit": 1}).locus
    assert locus["c"] - 6 == pytest.approx(locus["tearing"])
    assert np.all((locus["a"] > 10) & (locus["a"] - 10 < 0.6 * locus["tearing"]))


def test_at_the_greatest_load_the_locus_touches_the_line_from_outside():
    found = tearing(Qm=100)
    locus = found.locus
    gap = locus["Kr_greatest"] - locus["FAL_greatest"]
    assert gap.min() == pytest.approx(0, abs=1e-5)
    assert locus["tearing"][gap.argmin()] == found.tearing
    assert locus["tearing"][[0, -1]].tolist() == [0.2, 20]
    assert locus["Kmat"] == pytest.approx(np.sqrt(200 * locus["tearing"] ** 0.5 * 205 / 0.91))


def test_a_table_gives_what_its_power_law_gives():
    rows = [(da, 200 * math.sqrt(da)) for da in np.linspace(20, 0, 401)]
    assert tearing(rows).reserve_factor == pytest.approx(tearing().reserve_factor, 1e-4)


def test_arrays_give_what_single_flaws_give():
    many = tearing(a=[20, 50], tearing_limit=[[1], [20]])
    assert many.reserve_factor[:, 1] == pytest.approx([3.258, 3.404], 2e-4)
    assert many.limited.tolist() == [[True, True], [False, False]]


def test_a_flaw_is_undecided_until_cleavage_is_ruled_out():
    found = tearing(no_cleavage=None)
    assert (found.verdict, "cleavage is ruled out" in found.open_questions) == ("UNDECIDED", True)
    assert tearing(no_cleavage=None, Pm=345).verdict == "NOT ACCEPTABLE"


def test_the_questions_of_the_assessment_are_carried():
    assert tearing(plateau=None, Pm=336).verdict == "UNDECIDED"
    unstated = tearing(plateau=None)
    assert (unstated.verdict, "at the greatest load, Lr" in unstated.warnings[0]) == ("ACCEPTABLE", True)


def test_a_toughness_against_cleavage_earns_no_credit():
    found = tearing(Kmat=300, constraint="wallin", B_specimen=100, B=10)
    assert found.reserve_factor == tearing().reserve_factor
    assert "instead of Kmat, B_specimen, constraint" in found.warnings[0]


def test_the_end_of_a_range_is_not_called_instability_or_failure():
    found = tearing(a=159, JR_C=2, Pm=60)
    assert (found.tearing, found.limited, found.verdict) == (pytest.approx(1), False, "UNDECIDED")
    assert found.stop.startswith("end of range: 2a/W is at the limit")


@pytest.mark.parametrize(
    ("curve", "changes", "words"),
    [
        (None, {"tearing_limit": None}, "tearing_limit is missing"),
        (None, {"tearing_limit": 0.1}, "below the limit of 0.2 mm"),
        (None, {"JR_m": None}, "JR_m is missing"),
        (None, {"JR_C": 4000}, "J at tearing_limit"),
        (None, {"Pm": None}, "Pm is missing"),
        (None, {"a": 170}, "2a/W = 0.85"),
        (None, {"a": 159.9}, "before the 0.2 mm of initiation"),
        ([(0, 0), (2, 300)], {}, "beyond 2 mm, the end of curve"),
        ([(0.5, 100), (30, 300)], {}, "curve starts at 0.5 mm"),
        ([(0, 100), (5, 300), (30, 290)], {}, "curve falls"),
        ([(0, 0), (1, 0), (30, 290)], {}, "J is 0 at initiation"),
        ([(0, 0), (30, 300)], {"JR_C": 200}, "both given"),
        ([(0, 0, 1)], {}, "rows of two numbers"),
    ],
)
def test_refusals(curve, changes, words):
    with pytest.raises(Refusal, match=words):
        tearing(curve, **changes)
