"""What holds for the growth of any flaw, with any options."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import xlfad
from tests.conftest import so_many
from tests.flaws import GEOMETRY
from tests.growth.cases import TEARS, WIDE, life, merged, tearing, typical
from xlfad.assessment.keys import KEYS, RANGES
from xlfad.assessment.layout import layout_of
from xlfad.base.errors import Refusal, collect_warnings

SEEDED = settings(max_examples=so_many(20), derandomize=True, deadline=None)
OPTIONS = {
    "Pm": st.floats(0, 350),
    "Pb": st.floats(-50, 200),
    "pressure": st.floats(0, 15),
    "M_global": st.floats(0, 500),
    "residual": st.just("as-welded"),
    "L": st.floats(15, 60),
    "weld_offset": st.floats(0, 3),
    "sizing_a": st.floats(0, 1),
    "restraint": st.just("pinned"),
    "line": st.just("option-2"),
    "safety_factor": st.floats(1, 1.5),
    "extrapolate": st.just(True),
}


@st.composite
def flaws(draw):
    flaw = draw(st.sampled_from(list(GEOMETRY)))
    own = {key: values for key, values in OPTIONS.items() if key in layout_of(flaw).keys}
    return typical(flaw) | draw(st.fixed_dictionaries({}, optional=own))


def is_acceptable(case):
    with collect_warnings():
        return xlfad.assess(**case).acceptable


@SEEDED
@given(flaws(), st.sampled_from(KEYS["growth_law"].choices[:-1]), st.floats(0.05, 1), st.floats(30, 300))
def test_a_flaw_is_acceptable_at_every_stage_of_its_life_and_not_after_it_has_failed(flaw, law, share, Kmat):
    case = merged(WIDE, flaw | {"growth_law": law, "Kmat": Kmat})
    case |= {name: share * abs(case[load]) for name, load in RANGES.items() if load in case}
    try:
        found = life(**flaw | case)
    except Refusal:
        with pytest.raises(Refusal):
            is_acceptable(case)
        return
    history = found.history

    def grown(rows, factor=1):
        sizes = {name: case[name] + factor * history[name][rows] - history[name][0] for name in "ac" if name in history}
        return case | sizes | ({"p": case["p"] + case["a"] - sizes["a"]} if "p" in case else {})

    assert np.all(np.diff(history["cycles"]) >= 0)
    assert history["cycles"][-1] == found.life
    if found.life:
        assert is_acceptable(grown(slice(-1))).all()
    if found.stop.startswith("failure"):
        assert not is_acceptable(grown(-1, 1 + 2e-5 * bool(found.life)) | {"extrapolate": True})


@SEEDED
@given(flaws(), st.floats(20, 400), st.floats(0.2, 5))
def test_more_data_never_lowers_the_greatest_load(flaw, JR_C, limit):
    case = flaw | {"Kmat": None, "JR_C": JR_C}
    try:
        less = tearing(**case, tearing_limit=limit)
    except Refusal as refusal:
        assume("initiation" not in str(refusal))
        with pytest.raises(Refusal):
            is_acceptable(merged(TEARS, case | {"J": JR_C}))
        return
    more = tearing(**case, tearing_limit=2 * limit)
    assert less.reserve_initiation <= less.reserve_factor <= more.reserve_factor * (1 + 1e-4)
    assert less.locus["reserve_factor"].max() == pytest.approx(less.reserve_factor, 1e-4)
