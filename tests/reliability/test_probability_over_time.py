"""A through flaw in a wide plate has its life in closed form, and so do these probabilities."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

from tests.growth.cases import PARIS, THROUGH, WIDE, merged, typical
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.mechanics.flaws import FLAWS
from xlfad.reliability import life_probability
from xlfad.reliability.inspections import METHODS, read_inspections

SIGMA = math.sqrt(math.log(1.25))  # of ln A, for a coefficient of variation of 0.5
RANDOM_A = [("paris_A", "lognormal", 1e-11 * math.exp(SIGMA**2 / 2), 0.5e-11 * math.exp(SIGMA**2 / 2))]
FACTORS = math.log(1.01) + 2 * math.log(1.04)  # the variance of the logarithm of JCSS's three factors together


def closed_life(A, m, dPm):
    """From a = 1 to 20 mm, with A for mm/cycle and N/mm^1.5."""
    return (1 - 20 ** (1 - m / 2)) / (A * (dPm * math.sqrt(math.pi)) ** m * (m / 2 - 1))


MEDIAN = closed_life(1e-8 / 1000**1.5, 3, 60)


def probability(scatter="none", settings=None, **changes):
    case = merged(WIDE, {**THROUGH, "a_stop": 20, **changes})
    with collect_warnings():
        return life_probability(case, scatter, **{"samples": 3000, **(settings or {})})


def by_paris(cycles, **settings):
    return probability("none", {"variables": RANDOM_A, **settings}, **PARIS, cycles=cycles)


def agrees(found, exact):
    return found.cov < 0.15 and abs(found.pf / exact - 1) < 3 * found.cov


@pytest.mark.parametrize("beta", [0, 2, 5])
def test_a_lognormal_constant_gives_a_lognormal_life(beta):
    found = by_paris(MEDIAN * math.exp(-beta * SIGMA))
    assert agrees(found, norm.cdf(-beta))
    assert (found.unknown, found.warnings) == (0, [])
    assert found.due(1e-4) == pytest.approx(MEDIAN * math.exp(norm.ppf(1e-4) * SIGMA), 0.03)


def test_inspections_that_find_nothing_weight_each_life_by_the_chance_of_missing_it():
    times, end = (0.3 * MEDIAN, 0.5 * MEDIAN), 0.7 * MEDIAN

    def density(u):
        """Of the flaws that are missed twice. Their whole length, 2a, is what is seen."""
        sizes = [(1 - (1 - 20**-0.5) * time / MEDIAN * math.exp(SIGMA * u)) ** -2 for time in times]
        return norm.pdf(u) * math.prod(1 / (1 + (2 * a / 15.78) ** 1.079) for a in sizes)

    survives, fails = (math.log(MEDIAN / time) / SIGMA for time in (times[1], end))
    exact = quad(density, fails, survives)[0] / quad(density, -8, survives)[0]
    found = by_paris(end, inspections=[(time, "visual-easy") for time in reversed(times)])
    assert agrees(found, exact)
    assert found.due(exact) == pytest.approx(end, 0.02)
    curve = found.curve
    assert (curve["cycles"][[0, -1]].tolist(), len(curve["pf"]), curve["pf"][-1]) == ([0, end], 81, found.pf)
    assert np.all(np.diff(curve["cycles"]) >= 0)
    assert curve["pf_uninspected"][-1] == pytest.approx(norm.cdf(-fails), 0.1)
    own = by_paris(end, inspections=[(time, "length", 15.78, 1.079) for time in times])
    assert own.pf == found.pf


def test_jcss_in_free_corrosion_is_lognormal_while_the_first_stage_governs():
    variance = math.log(1 + 1.1**2)
    median = closed_life(5.37e-14 * math.exp(-variance / 2), 3.42, 5 * math.exp(-FACTORS / 2))
    cycles = median * math.exp(-3 * math.sqrt(variance + 3.42**2 * FACTORS))
    assert agrees(probability("jcss", growth_law="free-corrosion", dPm=5, cycles=cycles), norm.cdf(-3))


def test_jcss_in_air_fails_in_the_end_if_the_range_is_above_the_threshold():
    variance = math.log(1.16)
    margin = math.log(140 / (30 * math.sqrt(math.pi))) - variance / 2 + FACTORS / 2
    assert agrees(probability("jcss", dPm=30, cycles=1e12), norm.cdf(-margin / math.sqrt(variance + FACTORS)))


def test_by_king_the_upper_law_is_two_standard_deviations_out():
    assert agrees(probability("king", dPm=10, dK0=0, cycles=closed_life(2.1e-17, 5.1, 10)), norm.cdf(-2))


def test_the_initial_flaw_of_jcss_stands_instead_of_the_case_s():
    """With a_stop = 0.3 mm and no time to grow, this is the share of a lognormal (0.15, V = 0.66) above that."""
    variance = math.log(1 + 0.66**2)
    exact = norm.sf((math.log(2) + variance / 2) / math.sqrt(variance))
    found = probability("jcss-initial", flaw="surface", c=5, L=30, a_stop=0.3, cycles=1, extrapolate=True)
    assert agrees(found, exact)
    assert any(text.startswith("in some samples, extrapolated: a/B") for text in found.warnings)


def test_a_life_that_a_range_cuts_short_counts_against_the_flaw_and_says_so():
    found = probability("king", **typical("extended") | {"Pm": 40, "cycles": 3e5})
    assert found.unknown == found.pf > 0.01
    assert "upper bound" in found.warnings[-1]


def test_a_question_that_only_some_samples_raise_is_open():
    load = [("Pm", "normal", 300, 25)]
    assert "plateau" in probability("king", {"variables": load}, plateau=None, cycles=1000).open_questions


def test_too_small_a_probability_is_a_bound_and_never_zero():
    found = by_paris(MEDIAN / 1000)
    assert norm.cdf(-math.log(1000) / SIGMA) < found.pf < 1e-9
    assert (math.isnan(found.cov), "only an upper bound" in found.warnings[-1]) == (True, True)


@pytest.mark.parametrize(
    ("method", "size"),
    list(zip(METHODS, (1.86, 5.17, 13.3, 12.6, 121, 372, 636), strict=True)),  # as printed beside X0 and b
)
def test_each_method_finds_its_printed_size_nine_times_in_ten(method, size):
    (inspection,) = read_inspections([(0, method)], FLAWS["surface"])
    assert inspection.missed(FLAWS["surface"], np.array([size, size / 2]), 1000) == pytest.approx(0.1, 5e-3)


@pytest.mark.parametrize(
    ("scatter", "settings", "changes", "words"),
    [
        ("jcss", {}, {"cycles": None}, "cycles is missing"),
        ("jcss", {}, {"growth_law": None}, "growth_law is missing"),
        ("jcss", {}, {"growth_law": "protected-850"}, "is for growth_law = air or free-corrosion"),
        ("none", {}, {}, "nothing is random"),
        ("jcss", {}, {"a": [1, 2]}, "holds an array"),
        ("jcss", {"variables": [("delta", "lognormal", 1.1, 0.1)]}, {}, "delta cannot be random"),
        ("jcss", {"inspections": [(2e6, "ultrasonic")]}, {}, "is not before cycles"),
        ("jcss", {"inspections": [(1e5, "x-ray")]}, {}, "is not one of"),
        ("jcss", {"inspections": [(1e5, "depth")]}, {}, "give X0 and b"),
        ("jcss", {"inspections": [(1e5, "surface-good")]}, typical("embedded"), "below the surface"),
        ("king", {"inspections": [(1e9, "ultrasonic")]}, {"cycles": 1e10}, "hardly any sample lasts"),
    ],
)
def test_refusals(scatter, settings, changes, words):
    with pytest.raises(Refusal, match=words):
        probability(scatter, settings, **{"cycles": 1e6, **changes})
