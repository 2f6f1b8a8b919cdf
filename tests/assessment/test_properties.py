import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import xlfad
from tests.conftest import so_many
from tests.flaws import GEOMETRY, assess, case
from xlfad import Refusal

EVERY_FLAW = pytest.mark.parametrize("flaw", GEOMETRY)


@st.composite
def loaded(draw, secondary=True):
    sy = draw(st.floats(235, 690))
    return {
        "sy": sy,
        "su": sy * draw(st.floats(1.05, 1.7)),
        "plateau": draw(st.booleans()),
        "Kmat": draw(st.floats(25, 250)),
        "Pm": sy * draw(st.floats(0.05, 0.8)),
        "Pb": sy * draw(st.floats(0, 0.4)),
        "Qm": sy * draw(st.sampled_from([0, 0.2, 0.6, 1])) * secondary,
    }


def at_load(changes, factor):
    return {**changes, "Pm": changes["Pm"] * factor, "Pb": changes["Pb"] * factor}


@EVERY_FLAW
@settings(max_examples=so_many(20))
@given(loaded(), st.floats(0.4, 2))
def test_more_load_or_less_toughness_never_makes_a_flaw_acceptable(flaw, changes, size):
    changes["a"] = GEOMETRY[flaw]["a"] * size
    by_load = assess(flaw, **at_load(changes, np.linspace(0.001, 8, 300))).acceptable
    by_toughness = assess(flaw, **{**changes, "Kmat": np.linspace(300, 5, 100)}).acceptable
    for verdicts in (by_load, by_toughness):
        assert np.all(np.diff(verdicts.astype(int)) <= 0)


OPTIONS = st.sampled_from(
    [{}, {"residual": "as-welded", "Qm": None}, {"constraint": "wallin", "T_stress": -100}, {"safety_factor": 1.2}]
)


@EVERY_FLAW
@settings(max_examples=so_many(15))
@given(loaded(), OPTIONS)
def test_the_reserve_factor_is_the_first_crossing(flaw, changes, options):
    changes |= options
    result = assess(flaw, **changes)
    assert result.acceptable == (result.reserve_factor >= 1)
    assert result.inside == (result.d < 0)
    assume(result.reserve_factor > 0)
    factors = result.reserve_factor * np.append(np.linspace(0.001, 1 - 1e-6, 200), 1 + 1e-6)
    path = at_load(changes, factors) | ({"T_stress": -100 * factors} if "T_stress" in options else {})
    assert assess(flaw, extrapolate=True, **path).inside.tolist() == [True] * 200 + [False]


@EVERY_FLAW
@settings(max_examples=so_many(8))
@given(st.lists(loaded(), min_size=2, max_size=4))
def test_arrays_give_what_scalars_give(flaw, cases):
    cases = [{**changes, "plateau": cases[0]["plateau"]} for changes in cases]
    arrays = {key: np.array([changes[key] for changes in cases]) for key in cases[0] if key != "plateau"}
    together = assess(flaw, plateau=cases[0]["plateau"], **arrays)
    apart = [assess(flaw, **changes) for changes in cases]
    for name in together.quantities:
        assert together[name].tolist() == pytest.approx([one[name] for one in apart], rel=1e-8, abs=1e-12), name


@EVERY_FLAW
@pytest.mark.parametrize("key", ["a", "Pm", "Kmat"])
@settings(max_examples=so_many(6))
@given(loaded(), st.floats(0.55, 0.95))
def test_a_flaw_is_acceptable_below_its_critical_value_and_not_just_above(flaw, key, changes, use):
    changes = at_load(changes, use * assess(flaw, **changes).reserve_factor)
    assume(changes["Pm"] > 0)
    try:
        critical = xlfad.critical(key, **case(flaw, **changes))
    except Refusal as none:
        assert "no critical" in str(none)
        assume(False)
    shares = np.append(np.linspace(0.02, 1 - 1e-6, 60), 1 + 1e-6)
    result = xlfad.screen(**case(flaw, **{**changes, key: critical / shares if key == "Kmat" else critical * shares}))
    assert result.acceptable[:-1][~result.refused[:-1]].all()
    assert result.acceptable[-2]
    assert not result.refused[-1]
    assert not result.acceptable[-1]


WILD = st.floats(allow_nan=True, allow_infinity=True) | st.floats(-10, 500)


@EVERY_FLAW
@settings(max_examples=so_many(40))
@given(st.data())
def test_any_number_gives_a_refusal_or_a_consistent_result(flaw, data):
    inputs = case(flaw, Qm=100, Pb=20, extrapolate=data.draw(st.booleans()))
    numeric = [key for key, value in inputs.items() if not isinstance(value, str | bool)]
    inputs.update(data.draw(st.dictionaries(st.sampled_from(numeric), WILD, min_size=1, max_size=2)))
    try:
        result = xlfad.assess(**inputs)
    except Refusal as refusal:
        assert " " in str(refusal)
        return
    assert np.isfinite([result.Lr, result.Kr, result.FAL, result.d, result.reserve_factor]).all()
    assert result.Lr >= 0 and result.Kr >= 0
    assert not result.acceptable or (result.Kr < result.FAL and result.Lr < result.Lr_max)
