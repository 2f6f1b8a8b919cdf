"""Years, the factor on a life, growing through to a face, and the user's own growth curve."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlfad
from tests.growth.cases import PARIS, THROUGH, WIDE, life, merged
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.cells import call
from xlfad.growth.fatigue import screen_lives
from xlfad.reliability import life_probability

BLOCKS = [(120, 0, 1), (60, 0, 10), (25, 0, 100)]
BURIED = {"flaw": "embedded", "a": 1.5, "c": 10, "p": 1, "W": 1000, "dPm": 80}
CUBIC = [(dK, 1e-8 * dK**3) for dK in (2, 10, 50)]  # PARIS, as a table


def paris_life(start, end, dPm=60, A=1e-11):
    """Closed form for K = dPm √(πa) and m = 3."""
    return 2 * ((start / 1000) ** -0.5 - (end / 1000) ** -0.5) / (A * (dPm * math.sqrt(math.pi)) ** 3)


def by_curve(curve, spectrum=None, **changes):
    return life(spectrum, growth_curve=curve, growth_law=None, **changes)


def test_years_are_cycles_over_the_cycles_in_a_year():
    years = paris_life(1, 20) / 2e5
    case = {**THROUGH, **PARIS, "a_stop": 20, "cycles_per_year": 2e5}
    assert life(**case).life_years == pytest.approx(years, 1e-6)
    found = life(**case, required_years=[0.99 * years, 1.01 * years])
    assert found.verdict.tolist() == ["ACCEPTABLE", "NOT ACCEPTABLE"]
    assert life(**case, required_years=years).a_tolerable == pytest.approx(1, 1e-5)


def test_the_factor_multiplies_what_is_required_and_not_the_life():
    case, whole = {**THROUGH, **PARIS, "a_stop": 20, "life_factor": 2}, paris_life(1, 20)
    assert life(**case).life == pytest.approx(whole, 1e-6)
    found = life(**case, cycles=[0.49 * whole, 0.51 * whole])
    assert (found.verdict.tolist(), found.life[1]) == (["ACCEPTABLE", "NOT ACCEPTABLE"], pytest.approx(whole, 1e-6))
    assert life(**case, cycles=whole / 2).a_tolerable == pytest.approx(1, 1e-5)


def test_only_varying_ranges_without_a_factor_are_said_to_have_none():
    varying = life(BLOCKS), life(spectrum_shape=1), life(BLOCKS, life_factor=1), life()
    assert ["life_factor" in found.assumed for found in varying] == [True, True, False, False]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"required_years": 20}, "required_years is given without cycles_per_year"),
        ({"required_years": 20, "cycles_per_year": 1e4, "cycles": 1e5}, "both given"),
        ({"life_factor": 0.5}, "life_factor = 0.5 is below the limit of 1"),
        ({"cycles_per_year": 0}, "must be above 0"),
        ({}, "life_years needs it"),
    ],
)
def test_refusals_of_time(changes, words):
    with pytest.raises(Refusal, match=words):
        _ = life(**changes).life_years


def test_an_embedded_flaw_grows_on_as_a_surface_flaw_of_its_depth_and_length():
    """BS 7910:2019, 8.4.7: the two lives add up. Each of them alone is checked against scipy in test_life.py."""
    buried, whole = life(**BURIED), life(**BURIED, grow_through=True)
    opened = life(a=2 * 1.5 + 2 * 1, c=buried.c_end, W=1000, dPm=80)
    assert (whole.life, whole.c_end) == pytest.approx((buried.life + opened.life, opened.c_end), 1e-5)
    assert buried.life / whole.life == pytest.approx(0.14, abs=0.001)
    assert "set grow_through" in buried.stop and f"surface flaw from {buried.life:.0f} cycles" in whole.stop
    history = whole.history
    (change,) = np.flatnonzero(np.diff(history["cycles"]) == 0)
    assert history["a"][change : change + 2] == pytest.approx([2.5, 5], 1e-5)
    assert (history["p"][0], history["p"][change + 1 :].any(), history["cycles"][-1]) == (1, False, whole.life)


def test_flaws_of_an_array_each_grow_through_or_not():
    """One lasts inside the wall, one lasts at the surface, and one is so long that its K solution ends first."""
    sizes = {"a": [1.5, 1.5, 1], "c": [10, 10, 40], "p": [8, 1, 3], "cycles": [1e5, 3e5, 1e7]}
    many = life(**BURIED | sizes, grow_through=True)
    for index in range(3):
        one = life(**BURIED | {key: values[index] for key, values in sizes.items()}, grow_through=True)
        assert (many.life[index], many.a_end[index]) == pytest.approx((one.life, one.a_end), 1e-5)
    assert many.verdict.tolist() == ["ACCEPTABLE", "ACCEPTABLE", "NOT ACCEPTABLE"]
    assert life(**BURIED | sizes).verdict.tolist() == ["ACCEPTABLE", "NOT ACCEPTABLE", "UNDECIDED"]


@settings(max_examples=10, derandomize=True, deadline=None)
@given(st.floats(0.5, 3), st.floats(1, 8), st.floats(0.8, 6), st.floats(30, 200))
def test_growing_through_lies_between_stopping_at_the_face_and_any_surface_flaw_inside_it(a, slender, p, Kmat):
    flaw = BURIED | {"a": a, "c": a * slender, "p": p, "Kmat": Kmat, "dPm": 100}
    stopped, whole = life(**flaw), life(**flaw, grow_through=True)
    smaller = life(a=a, c=a * slender, W=1000, Kmat=Kmat, dPm=100)
    assert stopped.life <= whole.life <= stopped.life + smaller.life


def test_the_tolerable_flaw_and_the_probability_grow_through_too():
    whole = life(**BURIED, grow_through=True).life
    with collect_warnings():
        assert life(**BURIED, grow_through=True, cycles=whole).a_tolerable == pytest.approx(1.5, 1e-4)
        case = merged(WIDE, BURIED) | {"grow_through": True, "required_years": 10, "cycles_per_year": whole / 10}
        found = life_probability(case, "none", variables=[("dPm", "normal", 80, 8)], samples=1000)
    assert found.pf == pytest.approx(0.5, abs=0.05)  # the time is the life at the median range


def test_a_table_of_the_paris_law_gives_its_closed_form():
    found = by_curve(CUBIC[::-1], **THROUGH, a_stop=20)
    assert (found.life, found.warnings) == (pytest.approx(paris_life(1, 20), 1e-6), [])


def test_a_curve_is_never_extrapolated_upwards():
    """K = 60 √(πa) reaches 10 MPa√m at a = 8.842 mm."""
    found = by_curve(CUBIC[:2], **THROUGH, cycles=1e9, extrapolate=True)
    assert (found.a_end, found.verdict) == (pytest.approx(1000 / math.pi / 36, 1e-5), "UNDECIDED")
    assert found.stop.startswith("end of range: ΔK is at 10 MPa√m, the end of growth_curve")
    rare = by_curve(CUBIC[:2], [(200, 0, 1), (60, 0, 1000)], **THROUGH, cycles=1e4)
    assert (rare.life, rare.verdict) == (0, "UNDECIDED")
    assert by_curve(CUBIC[:2], **THROUGH, a=30, Kmat=10, cycles=1).verdict == "NOT ACCEPTABLE"


def test_below_a_curve_the_rate_is_that_of_its_first_point_down_to_the_threshold():
    found = by_curve(CUBIC[1:], **THROUGH, a_stop=2)
    assert (found.life, "start of growth_curve" in found.warnings[0]) == (pytest.approx(1 / 1e-5, 1e-5), True)
    assert by_curve(CUBIC[1:], **THROUGH, dK0=4).stop.startswith("no growth")


@pytest.mark.parametrize(
    ("curve", "changes", "words"),
    [
        ([(dK, rate / 1000) for dK, rate in CUBIC], {}, "rates are in mm/cycle"),
        ([(31.62 * dK, rate) for dK, rate in CUBIC], {}, "divide N/mm"),
        ([(2, 1e-6), (10, 1e-4), (20, 9e-5)], {}, "falls, or has two rates, at ΔK = 10"),
        ([(2, 0), (10, 1e-4)], {}, "rate in growth_curve = 0 mm/cycle must be above 0"),
        ([(2, 1e-6)], {}, "two different points"),
        (CUBIC, {"growth_law": "air"}, "both given"),
        (CUBIC, {"spectrum_shape": 1}, "never extrapolated"),
    ],
)
def test_refusals_of_a_curve(curve, changes, words):
    with pytest.raises(Refusal, match=words):
        life(growth_curve=curve, **{"growth_law": None, **changes})


def test_a_curve_for_hydrogen_in_metres_is_questioned():
    """A hundred times as fast as air, and entered a thousand times too slow."""
    found = by_curve([(dK, rate / 10) for dK, rate in CUBIC], cycles=1000)
    assert (found.verdict, "mm/cycle" in found.open_questions) == ("UNDECIDED", True)


def test_cells_take_a_curve_and_units_in_headings():
    case = [list(pair) for pair in merged(WIDE, THROUGH | {"growth_law": None, "dPm": None, "a_stop": 20}).items()]
    curve = [["dK", "rate [m/cycle]"], *([dK, rate / 1000] for dK, rate in CUBIC), [None, None]]
    spectrum = [["dPm (ksi)", "count"], [60 / 6.894757, 1]]
    assert call("FAD_LIFE", [case, None, spectrum, curve]).value == pytest.approx(paris_life(1, 20), 1e-5)
    assert "is in kN" in call("FAD_LIFE", [case, None, [["dPm, kN", "count"], [1, 1]], curve]).reason


def test_a_life_that_passes_where_the_law_in_air_is_no_bound_is_warned():
    """pdprop's curve for A36 steel overtakes `air` at 41 MPa√m."""
    warnings = [life(**THROUGH, a=a, a_stop=300, dPm=100).warnings for a in (0.2, 20)]
    assert [any("give a measured growth_curve" in text for text in some) for some in warnings] == [False, True]


def test_indications_of_several_types_each_get_their_life():
    plate = merged(WIDE, {"flaw": "plate", "a": None, "c": None, "W": 1000, "flaw_length": 20, "flaw_height": 3})
    found = screen_lives(**plate, flaw_top=[0, 8], cycles=1e9)
    each = life(a=3, c=10, W=1000), life(**BURIED | {"p": 8, "dPm": 60})
    assert found.life == pytest.approx([one.life for one in each], 1e-6)
    with collect_warnings():
        assert "embedded" in xlfad.life(**plate, flaw_top=8).assessed_as.lower()
