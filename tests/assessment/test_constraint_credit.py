"""A credit for low constraint rests on an elastic T-stress."""

import pytest

import xlfad

PLATE = {"flaw": "through", "a": 10, "B": 25, "W": 400, "sy": 355, "su": 550, "plateau": False, "Kmat": 120}


@pytest.mark.parametrize(
    ("Pm", "constraint", "warns"), [(371, "wallin", True), (330, "wallin", False), (371, "none", False)]
)
def test_a_credit_beyond_yield_is_warned_of(Pm, constraint, warns):
    result = xlfad.assess(**PLATE, Pm=Pm, constraint=constraint)  # Lr = Pm/(0.95 sy)
    assert any("an elastic T-stress" in text for text in result.warnings) == warns
