"""What a case leaves unsaid never becomes a safe-looking probability, target or factored result in silence."""

import numpy as np
import pytest

import xlfad
from xlfad.assessment.steps.calibrated import CAUTIOUS
from xlfad.base.errors import collect_warnings
from xlfad.cells import REFUSED, call
from xlfad.reliability import OnlyABound, beta_from_pf, flaw_probability
from xlfad.reliability.flaw_limit_state import FlawLimitState

CASE = {"flaw": "surface", "a": 5, "c": 15, "B": 25, "W": 400, "Pm": 150}
CASE |= {"sy": 355, "su": 510, "Kmat": 80, "plateau": False}
TOUGHNESS = [["Kmat", "normal", 80, 15]]
FUNCTIONS = {
    "FAD_PF": [TOUGHNESS, "form"],
    "FAD_RELIABILITY": [TOUGHNESS, "form"],
    "FAD_BETA_VARY": [TOUGHNESS, "a", 6, None, "form"],
    "FAD_AT_TARGET": [TOUGHNESS, "a", 3.7, None, "form"],
    "FAD_FACTORED": [1e-3, 0.1, 0.1, 0.1, "Kr"],
}


def block(changes):
    """As on a sheet, a key set to None is there and blank. One set to ... is left out."""
    return [[key, value] for key, value in (CASE | changes).items() if value is not ...]


def factored(changes, quantity):
    return call("FAD_FACTORED", [block(changes), 1e-3, 0.1, 0.1, 0.1, quantity])


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("changes", [{"Pm": None, "Pb": 0}, {"Pm": ..., "Pb": 0}, {"Pm": None, "Pb": 0, "Qm": 100}])
def test_a_bending_stress_of_zero_does_not_excuse_a_blank_pm(name, changes):
    outcome = call(name, [block(changes), *FUNCTIONS[name]])
    assert outcome.value is REFUSED
    assert "Pm is missing or blank" in outcome.reason


def test_nor_does_one_among_the_variables():
    outcome = call("FAD_PF", [block({"Pm": None}), [*TOUGHNESS, ["Pb", "normal", 0, 0]]])
    assert "Pm is missing or blank" in outcome.reason


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize(
    ("changes", "question"),
    [
        ({"L": 25}, "no residual stress is stated"),
        ({"location": "surface", "c": 60, "Kmat": 45}, "that location leaves out"),
        ({"D": 20}, "has no effect on the surface flaw"),
        ({"Pm": ..., "Qm": 150}, "only secondary stress is given"),
    ],
)
def test_an_open_question_is_a_warning(name, changes, question):
    outcome = call(name, [block(changes), *FUNCTIONS[name]])
    assert outcome.reason is None
    assert any(question in warning for warning in outcome.warnings)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [({}, "ACCEPTABLE"), ({"L": 25}, "UNDECIDED"), ({"L": 25, "Qm": 0}, "ACCEPTABLE"),
     ({"Pm": ..., "Qm": 150}, "UNDECIDED"), ({"Pm": 270, "Kmat": 400, "plateau": None}, "UNDECIDED")],
)  # fmt: skip
def test_the_factored_verdict(changes, verdict):
    assert factored(changes, "verdict").value == verdict


def test_a_factor_does_not_hide_a_size_in_the_wrong_unit():
    assert "before the partial factors, a = 0.4 is below 0.5" in factored({"a": 0.4}, "Kr").warnings[0]  # 1.4 a = 0.56


def test_a_closing_stress_does_not_spare_a_rules_residual_stress_its_factor():
    assert factored({"residual": "heat-treated", "Qm": -71}, "Qm").value == pytest.approx(1.25 * 0.2 * 355 - 71)


def test_a_question_that_is_open_only_among_the_samples():
    buried = CASE | {
        "flaw": "embedded",
        "a": 4,
        "p": 2,
    }  # a/(a + p) passes 0.8 at p = 1, in a fifth of the thin samples
    with collect_warnings():
        thin = flaw_probability(buried, [*TOUGHNESS, ("p", "uniform", 1.5, 0.5)], "form")
        thick = flaw_probability(buried, [*TOUGHNESS, ("p", "lognormal", 2, 0.05)], "form")
    assert "must also pass as a surface flaw" in thin.open_questions
    assert thin.open_questions.rstrip(".") in thin.warnings
    assert thick.open_questions == ""


def test_the_companions_are_tried_on_the_samples():
    """Each Pf with companions is that of the companion entered as a case of its own."""
    steel = {"B": 25, "W": 500, "sy": 355, "su": 510, "plateau": True}
    plate, rows = steel | {"Pm": 100, "Qm": 355}, [("Kmat", "lognormal", 190, 35)]
    toe = steel | {"flaw": "surface", "a": 3, "c": 4, "L": 40, "mk_method": "hse", "toe_radius": 0.5, "Pm": 95, "Qm": 0}
    for case, companion, variables in (
        (
            plate | {"flaw": "embedded", "a": 8, "c": 9, "p": 1.8},
            plate | {"flaw": "surface", "a": 17.8, "c": 17.9},
            rows,
        ),
        (toe | {"sizing_c": 5}, toe, [("Kmat", "lognormal", 62, 20)]),
    ):
        with collect_warnings():
            found, alone = (flaw_probability(one, variables, "form") for one in (case, companion))
        assert found.pf < alone.pf / 2
        assert found.pf_with_companions == pytest.approx(alone.pf_with_companions, rel=0.01)
        assert f"β = {beta_from_pf(found.pf_with_companions):.2f}" in found.open_questions
        assert not any("mm it passes" in warning for warning in found.warnings)


def test_a_bound_on_pf_does_not_hide_a_companion_that_always_fails():
    """At its surface point this long flaw has under half the K of its deepest point, which is above the toughness."""
    long = CASE | {"c": 60, "location": "surface"}
    with collect_warnings(), pytest.raises(OnlyABound, match="that location leaves out") as refusal:
        flaw_probability(long, [("Kmat", "uniform", 18, 0.5)], "mc", 1000)
    assert refusal.value.bound == 1


def test_samples_for_which_the_factors_give_no_number_count_as_failed(monkeypatch):
    """No real case is known to do this. Half the samples are given no number, so the closed form is Pf = 1/2."""
    real = FlawLimitState.radial_margin

    def spoilt(state, sampled, working):
        return np.where((CAUTIOUS in working.tags) & (sampled["Kmat"] > 80), np.nan, real(state, sampled, working))

    monkeypatch.setattr(FlawLimitState, "radial_margin", spoilt)
    with collect_warnings():
        found = flaw_probability(CASE, TOUGHNESS, "form")
    assert found.pf < 0.001
    assert found.pf_with_companions == pytest.approx(0.5, abs=0.05)
    assert "finite element factors" in found.open_questions


def test_the_questions_are_an_item():
    def questions(changes):
        return call("FAD_PF_ITEM", [block(changes), TOUGHNESS, "open questions", "form"]).value

    assert questions({}) == "none"
    assert "residual" in questions({"L": 25})


def test_a_random_bending_stress_near_zero_is_no_failure():
    """In pure bending, Pm may be left out. It must then make no difference to write Pm = 0."""
    rows = [*TOUGHNESS, ("Pb", "normal", 100, 60)]
    with collect_warnings():
        left_out, zero = (flaw_probability(CASE | {"Pm": Pm}, rows, "form") for Pm in (None, 0))
    assert left_out.beta == pytest.approx(zero.beta)
    assert not any("cannot be assessed" in warning for warning in left_out.warnings)


def test_a_whole_length_is_read_by_every_python_function():
    whole = {key: value for key, value in CASE.items() if key != "c"} | {"2c": 30, "flaw": "Surface crack"}
    rows = [*TOUGHNESS, ("c", "normal", 15, 1)]
    with collect_warnings():
        assert xlfad.assess(**whole).Kr == xlfad.assess(**CASE).Kr
        assert xlfad.critical("a", True, **whole) == xlfad.critical("a", "yes", **CASE)
        assert flaw_probability(whole, rows, "form").beta == flaw_probability(CASE, rows, "form").beta
    assert "here give c, which is half of it" in call("FAD_VARY", [block({}), "2c", 20, "Kr"]).reason


def test_a_toughness_at_five_per_cent_is_not_taken_as_certain():
    """One steel in twenty is below that toughness, so no Pf that takes it as fixed can be relied on."""
    case = {"flaw": "through", "a": 10, "B": 25, "W": 500, "sy": 355, "su": 510, "plateau": False}
    case |= {"charpy_T27J": -20, "service_T": -10}
    load, toughness = ("Pm", "normal", 150, 15), ("Kmat", "master-curve", 110)
    assert "mc_probability" in flaw_probability(case, [load], "form").open_questions
    assert "mc_probability" not in flaw_probability(case, [load, toughness], "form").open_questions
