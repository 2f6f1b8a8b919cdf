"""Where BS 7910:2013+A1 is more severe than the paper. The expected values are by critflaw, which transcribes it."""

import numpy as np
import pytest

import xlfad
from tests.flaws import GEOMETRY, assess
from xlfad.assessment import layout
from xlfad.assessment.keys import KEYS
from xlfad.assessment.plan import GIVEN, Plan
from xlfad.assessment.remarks import remarks
from xlfad.assessment.steps.resistance import PLASTIC_ZONE
from xlfad.assessment.working import Working
from xlfad.mechanics.declarations import Limit, Severity

PLATE = {"a": 4, "c": 20, "B": 20, "W": 500, "E": None}
WELD = {"Pm": 100, "Kmat": 75, "sy_weld": 460, "su_weld": 560, "crack_in": "haz"}


def test_a_closing_stress_does_not_cancel_ksb_which_takes_no_part_in_rho():
    result = assess(**PLATE, Pm=150, Qm=-100, Ksb=15, location="deepest")
    assert (result.Kr, result.rho) == (pytest.approx(0.339, abs=5e-4), 0)


def test_a_flaw_across_the_weld_has_the_stronger_metals_residual_stress():
    along, across = (assess(**PLATE, **WELD, residual=rule) for rule in ("as-welded", "as-welded-transverse"))
    assert (along.Kr, across.Qm, across.Kr) == pytest.approx((0.862, 460, 1.055), abs=5e-4)
    unknown = assess(**PLATE, Pm=100, residual="as-welded-transverse")
    assert (unknown.verdict, "enter sy_weld" in unknown.open_questions) == ("UNDECIDED", True)


def test_secondary_stress_alone_is_tried_with_its_plastic_zone():
    result = assess(**PLATE, Pm=np.array([0, 0, 10]), Qm=355, Kmat=np.array([55, 57.1, 55]))
    assert result.Kr[0] == pytest.approx(0.905, abs=5e-4)
    assert ["plastic zone" in text for text in result.open_questions] == [True, False, False]
    assert (result.verdict[0], result.verdict[2]) == ("UNDECIDED", "ACCEPTABLE")
    assert Working.of(result._case).with_tags(PLASTIC_ZONE)["Kr"][0] == pytest.approx(1.036, abs=5e-4)


@pytest.mark.parametrize("rule", ["heat-treated", "heat-treated-transverse"])
def test_the_heat_treatment_is_stated(rule):
    assert "580 to 620 °C" in assess(residual=rule).assumed


def test_a_plain_plate_stays_acceptable_and_says_what_was_assumed():
    plain = assess()
    assert plain.verdict == "ACCEPTABLE"
    assert {"no residual stress", "no bending stress Pb", "no sizing allowance"} <= set(plain.assumed.split(", "))
    stated = assess(residual="none", Pb=0, sizing_a=0)
    assert not {"no residual stress", "no bending stress Pb", "no sizing allowance"} & set(stated.assumed.split(", "))
    assert (stated.Kr, stated.verdict) == (plain.Kr, "ACCEPTABLE")


@pytest.mark.parametrize("flaw", [flaw for flaw in GEOMETRY if "pipe_OD" in GEOMETRY[flaw]])
def test_a_pipe_needs_its_pressure_and_residual_stress_stated(flaw):
    assert "pressure is blank" in assess(flaw, Pm=50, residual="none").open_questions
    assert "no residual stress is stated" in assess(flaw, Pm=50, pressure=0).open_questions
    assert assess(flaw, Pm=50, pressure=0, residual="none").verdict == "ACCEPTABLE"


@pytest.mark.parametrize("flaw", GEOMETRY)
def test_no_rule_for_residual_stress_is_ever_dropped(flaw):
    for rule in set(KEYS["residual"].choices) - {"entered", "none"}:
        try:
            assert assess(flaw, residual=rule).Qm > 0
        except xlfad.Refusal as refusal:
            assert str(refusal).startswith(f"residual = {rule} is given")


def test_none_is_no_excuse_for_a_missing_load():
    with pytest.raises(xlfad.Refusal, match="Pm is missing or blank"):
        assess(Pm=None, residual="none")


def test_a_key_that_only_a_limit_reads_is_a_key_of_the_flaw_but_a_load_is_not(monkeypatch):
    def only_reads(key):
        return Limit(key, key, lambda x: x, "", high=1, severity=Severity.QUESTION, guards="inside", reads=(key,))

    monkeypatch.setattr(layout, "_SHARED_LIMITS", (only_reads("Qf"), only_reads("pressure")))
    fresh = layout.layout_of.__wrapped__("through")
    assert ("Qf" in fresh.keys, "pressure" in fresh.keys) == (True, False)
    defaults = {f"{name}={key.default}" for name, key in KEYS.items() if key.choices and key.default}
    plan = Plan(fresh, frozenset({"a", "W", "Pm", "sy", "su", "Kmat", "Qf", *defaults}))
    assert ("Qf" + GIVEN in plan.in_effect, remarks(plan)) == (True, ())
