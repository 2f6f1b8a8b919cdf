"""The finite element factors, as a companion and with solution_set = calibrated."""

import numpy as np
import pytest

import xlfad
from tests.flaws import assess, case
from tests.second_opinion import cases
from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import RESULTS
from xlfad.assessment.steps.calibrated import CAUTIOUS, as_fitted, never_less
from xlfad.assessment.working import Working
from xlfad.mechanics.fitted_factors import FITTED
from xlfad.mechanics.flaws import FLAWS

STEEL = {"sy": 355, "su": 510, "plateau": False, "Qm": 0, "B": 20}
CALIBRATED = {"solution_set": "calibrated"}
GIRTH = {"flaw": "girth-surface", "pipe_face": "external", "a": 10, **STEEL}
# Each passes by the standard's solutions, at a load above the one at which J by finite elements reaches Kmat.
UNSAFE = [
    (GIRTH | {"pipe_OD": 1240, "c": 100, "pressure": 13.3, "Kmat": 67.5}, "pressure", 11.0),
    (GIRTH | {"pipe_OD": 4040, "c": 160, "pressure": 0, "Pm": 263, "Kmat": 115}, "Pm", 230),
]
DEEP_AXIAL = {"flaw": "axial-surface", "pipe_OD": 240, "pipe_face": "internal", "c": 160, "Kmat": 100, **STEEL}


def random_workings(flaw, **more):
    for options in range(12):
        drawn = [cases.case(flaw, options, numbers) for numbers in range(8)]
        numbers = {key: np.array([one[key] for one in drawn]) for key in drawn[0] if KEYS[key].measure}
        yield Working.of(Case.of(drawn[0] | numbers | more))


@pytest.mark.parametrize(("inputs", "key", "failing"), UNSAFE)
def test_a_flaw_that_passes_only_without_the_factors_is_undecided_until_they_are_chosen(inputs, key, failing):
    standard, calibrated = xlfad.assess(**inputs), xlfad.assess(**inputs, **CALIBRATED)
    assert (standard.acceptable, standard.verdict, calibrated.verdict) == (True, "UNDECIDED", "NOT ACCEPTABLE")
    assert "solution_set" in standard.open_questions
    assert xlfad.critical(key, **inputs, **CALIBRATED) < 1.03 * failing
    assert xlfad.assess(**inputs | {key: 1.031 * failing}).verdict == "UNDECIDED"
    assert xlfad.assess(**inputs | {key: 0.7 * failing}).verdict == "ACCEPTABLE"


def test_a_deep_axial_crack_gets_its_true_k():
    """Finite elements give 3.68 MPa√m, where the standard's bulging factor gives 15.5."""
    standard, calibrated = (xlfad.assess(**DEEP_AXIAL, a=16, pressure=1, **more) for more in ({}, CALIBRATED))
    assert standard.Kp_deepest == pytest.approx(15.5, abs=0.05)
    assert 0.98 < calibrated.Kp_deepest / 3.68 < 1.2


def test_a_deep_axial_crack_gets_the_life_of_that_k():
    """Over a short growth, a Paris law with m = 3 gives a life that goes as K to the power −3."""
    crack = DEEP_AXIAL | {"a": 12, "pressure": 5}
    growth = {"d_pressure": 5, "growth_law": "paris", "paris_A": 1e-11, "paris_m": 3, "dK0": 0, "a_stop": 12.01}
    K, lives = zip(
        *(
            (xlfad.assess(**crack, **more).Kp_deepest, xlfad.life(**crack, **growth, **more).life)
            for more in ({}, CALIBRATED)
        ),
        strict=True,
    )
    assert lives[1] / lives[0] == pytest.approx((K[0] / K[1]) ** 3, rel=0.01)
    assert lives[1] > 3 * lives[0]


def test_a_life_that_is_long_enough_only_without_the_factors_is_undecided():
    """Just under a surface, finite elements give an embedded flaw in bending 1.22 times the standard's K."""
    flaw = {"flaw": "embedded", "a": 0.75, "c": 7.5, "p": 0.3, "W": 400, "Pm": 0, "Pb": 150, "Kmat": 100, **STEEL}
    flaw |= {"dPb": 150, "growth_law": "simple-air", "a_stop": 0.8}
    standard, calibrated = (xlfad.life(**flaw, **more).life for more in ({}, CALIBRATED))
    required = (0.9 * calibrated, (standard + calibrated) / 2, 1.1 * standard)
    assert [xlfad.life(**flaw, cycles=n).verdict for n in required] == ["ACCEPTABLE", "UNDECIDED", "NOT ACCEPTABLE"]


@pytest.mark.parametrize("flaw", FITTED)
def test_the_departure_is_named(flaw):
    assert any("a departure from BS 7910" in warning for warning in assess(flaw, **CALIBRATED).warnings)
    assert not any("departure" in warning for warning in assess(flaw).warnings)


def test_a_flaw_type_without_factors_says_that_the_choice_has_no_effect():
    assert "solution_set = calibrated has no effect on the tubular flaw" in assess("tubular", **CALIBRATED).warnings


@pytest.mark.parametrize("flaw", FITTED)
def test_the_standards_working_has_no_factor_and_the_companion_is_never_milder(flaw):
    for standard in random_workings(flaw):
        assert not [name for name in standard.plan.needs(RESULTS) if "_cal" in name or "_FE" in name]
        cautious = standard.with_tags(CAUTIOUS)
        for name in ("Lr", *(tip.row(K) for tip in standard.plan.layout.flaw.tips for K in ("Kp", "Ks"))):
            assert np.all(cautious[name] >= standard[name] * (1 - 1e-12)), name
            if not any(CAUTIOUS in companion.tags for companion in standard.plan.companions):
                assert np.all(cautious[name] == standard[name]), name


@pytest.mark.parametrize("flaw", FITTED)
def test_every_stress_that_opens_the_flaw_takes_its_factor(flaw):
    terms = {
        "Pm": ("Sm", "Sm_K", "Mm"),
        "Pb": ("Sb", "Sb_K", "Mb"),
        "Qm": ("Qm", "Qm", "Mm"),
        "Qb": ("Qb", "Qb_K", "Mb"),
    }
    for working in random_workings(flaw, **CALIBRATED):
        for tip in working.plan.layout.flaw.tips:
            for field, (name, stress, shape) in terms.items():
                if getattr(FITTED[flaw], field):
                    opens = working[tip.row(shape)] * working[stress] > 0
                    expected = np.where(opens, working[tip.row(f"f_{field}")] * working[stress], 0)
                    assert np.allclose(np.where(opens, working[tip.row(f"{name}_cal")], 0), expected)


@pytest.mark.parametrize("factor", [0.5, 1.2])
def test_no_factor_adds_to_the_benefit_of_a_stress_that_closes_the_flaw(factor):
    for M, stress in ((1.0, -100.0), (-0.2, 100.0)):
        assert M * as_fitted(factor, M, stress) >= M * stress == M * never_less(factor, M, stress)


def test_a_peak_between_the_points_takes_the_factors_too():
    flaw = case("axial-surface", a=18, c=150, Pm=0, pressure=0, Qb=100)
    standard, calibrated = xlfad.assess(**flaw), xlfad.assess(**flaw, **CALIBRATED)
    factor = max(calibrated.f_Qb_deepest, calibrated.f_Qb_surface)
    assert calibrated.K_between == pytest.approx(factor * standard.K_between) != 0


def test_a_girth_through_flaw_takes_the_standards_larger_term_for_bending():
    """BS 7910:2013, P.10.1: 2 Pb/[3 (1 − 2a/(π ri))]. Finite elements did not settle this term."""
    flaw = {"a": 200, "Pm": 0, "pressure": 0, "Pb": 300, "Qm": 0, "Kmat": 600}
    standard, calibrated = (assess("girth-through", **flaw, **more) for more in ({}, CALIBRATED))
    assert (standard.s_ref, calibrated.s_ref_cal) == pytest.approx((200, 200 / (1 - 400 / (np.pi * 275))))


@pytest.mark.parametrize("flaw", FLAWS)
def test_page_1_says_how_each_flaw_type_was_verified_and_whether_it_has_factors(flaw):
    sentence = FLAWS[flaw].accuracy
    assert "finite elements" in sentence.lower()
    raised = [
        np.any(one.with_tags(CAUTIOUS)[name] > one[name] * 1.001)
        for one in random_workings(flaw)
        for name in ("Lr", "K")
    ]
    assert ("must also pass" in sentence) == any(raised)
