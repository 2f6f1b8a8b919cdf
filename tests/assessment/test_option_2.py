"""The Option 2 line of a case, by Ramberg and Osgood's law."""

import numpy as np
import pytest

from tests.flaws import assess, case
from xlfad.base.errors import Refusal
from xlfad.cells import call
from xlfad.mechanics import line

STEEL = {"line": "option-2", "ro_n": 10, "sy": 450, "su": 600, "E": 205_000, "a": 0.1, "W": 1e9}


def test_the_line_by_its_closed_form():
    Lr = np.array([0.5, 0.8, 1, 1.1])
    ratio = 1 + 0.002 * 205_000 / 450 * Lr**9  # of the total strain to the elastic one, in ISO 27306's Formula D.13
    assert (ratio + Lr**2 / (2 * ratio)) ** -0.5 == pytest.approx([0.9422, 0.8429, 0.6784, 0.5471], abs=6e-5)
    result = assess("through", **STEEL, Pm=450 * np.array([0.5, 0.8, 1, 1.1, 1.17]))
    assert result.FAL.tolist() == pytest.approx([0.9422, 0.8429, 0.6784, 0.5471, 0], abs=6e-5)
    assert assess("through", **STEEL, Pm=225, safety_factor=2).FAL.real == pytest.approx(0.6784 / 2, abs=3e-5)


def test_it_is_the_line_of_the_cell_function_for_the_same_curve():
    stresses = np.linspace(10, 540, 54)
    strains = stresses / 205_000 + 0.002 * (stresses / 450) ** 10
    tabled = call("FAD_FAL_OPTION2", [490 / 450, [strains.tolist()], [stresses.tolist()], 450, 600]).value
    assert assess("through", **STEEL, Pm=490).FAL.real == pytest.approx(tabled, 1e-8)


def test_the_radius_ends_on_the_line_for_any_steel():
    random = np.random.default_rng(1)
    n, at_yield = np.exp(random.uniform(np.log([1.5, 0.04]), np.log([200, 6]), (20_000, 2))).T
    angle, cut_off = np.r_[0, 90, random.uniform(0, 90, 19_998)], 1 + 2 * random.random(20_000) ** 3
    radius = line.ramberg_osgood_radius(angle, n, at_yield, cut_off)
    for share, inside in ((1 - 1e-9, True), (1 + 1e-9, False)):
        Lr, Kr = share * radius * np.cos(np.radians(angle)), share * radius * np.sin(np.radians(angle))
        assert np.all((Kr < line.ramberg_osgood_ordinate(Lr, n, at_yield, cut_off)) == inside)


def test_the_chart_draws_the_line_of_the_case():
    block = [list(pair) for pair in case("through", **STEEL).items()]
    Kr = call("FAD_LINE", [block, [[0.25, 0.5, 0.525, 1]], "Kr"]).value[0]
    assert Kr == pytest.approx([0.9422, 0.6784, 0.6784, 0], abs=6e-5)


def test_a_plateau_is_refused_and_an_unstated_one_is_a_question():
    with pytest.raises(Refusal, match="unsafe for a steel with a yield plateau; use option-1"):
        assess(line="option-2", plateau=True)
    assert assess(line="option-2", ro_n=8, plateau=None).verdict == "UNDECIDED"
    assert (assess(line="option-2", ro_n=8).verdict, assess(line="option-2", ro_n=8).warnings) == ("ACCEPTABLE", [])


def test_an_exponent_that_is_estimated_or_unlikely_is_warned_of():
    assert "best estimate" in assess(line="option-2").warnings[0]
    assert "agrees with sy and su" in assess(line="option-2", ro_n=2).warnings[0]


def test_a_flaw_that_passes_only_with_the_estimated_hardening_is_undecided():
    """At Lr = 1.1 the line is 0.530 with the necking estimate, and 0.490 by BS 7910 as the program critflaw has it."""
    plate = {"line": "option-2", "a": 1, "W": 20, "Pm": 0.99 * 355, "Qm": 0}  # it needs no finite element factor
    Kmat = 0.99 * 355 * np.sqrt(np.pi / 1000 / np.cos(np.pi / 20)) / np.array([0.489, 0.491, 0.529, 0.531])
    verdicts = ["ACCEPTABLE", "UNDECIDED", "UNDECIDED", "NOT ACCEPTABLE"]
    assert assess("through", **plate, Kmat=Kmat).verdict.tolist() == verdicts
    assert "enter ro_n" in assess("through", **plate, Kmat=Kmat[1]).open_questions
    assert assess("through", **plate, Kmat=Kmat[1], ro_n=8.5).verdict == "ACCEPTABLE"
