"""Indications as reported. Each expected flaw is closed form: the indication's rectangle, idealised by hand."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlfad
from xlfad.assessment.judgement import CONCLUSIONS
from xlfad.cells import call
from xlfad.reliability.flaw_limit_state import FlawLimitState
from xlfad.reliability.partial_factors import factored_case
from xlfad.reliability.variables import Variable

STEEL = {"sy": 355, "su": 510, "plateau": True, "Kmat": 120, "residual": "as-welded"}
PLATE = {"B": 25, "W": 2000, "Pm": 200, **STEEL}
PIPE = {"B": 25, "pipe_OD": 1016, "pressure": 8, **STEEL}
QUANTITIES = ("Lr", "Kr", "reserve_factor")


def indication(top, height, length=40, flaw="plate", **more):
    return {"flaw": flaw, "flaw_top": top, "flaw_height": height, "flaw_length": length, **more}


def assert_same(reported, by_hand, common):
    found, expected = xlfad.assess(**common | reported), xlfad.assess(**common | by_hand)
    assert [found[name] for name in QUANTITIES] == pytest.approx([expected[name] for name in QUANTITIES], rel=1e-12)
    assert found.assessed_as.partition(". ")[0].startswith(expected.assessed_as.partition(". ")[0])


@pytest.mark.parametrize(
    ("reported", "by_hand"),
    [
        (indication(0, 4), {"flaw": "surface", "a": 4, "c": 20}),
        (indication(21, 4), {"flaw": "surface", "a": 4, "c": 20}),
        (indication(6, 4), {"flaw": "embedded", "a": 2, "c": 20, "p": 6}),
        (indication(18, 4), {"flaw": "embedded", "a": 2, "c": 20, "p": 3}),
        (indication(0, 25), {"flaw": "through", "a": 20}),
        (indication(None, 4, flaw_bottom=10), {"flaw": "embedded", "a": 2, "c": 20, "p": 6}),
        (indication(6, None, flaw_bottom=10), {"flaw": "embedded", "a": 2, "c": 20, "p": 6}),
        (indication(6, 4, flaw_bottom=10), {"flaw": "embedded", "a": 2, "c": 20, "p": 6}),
        (indication(6, 4.1, flaw_bottom=10), {"flaw": "embedded", "a": 2.1, "c": 20, "p": 5.9}),
        (indication(0, "20%"), {"flaw": "surface", "a": 5, "c": 20}),
        (indication("80 %", "20%"), {"flaw": "surface", "a": 5, "c": 20}),
        ({"flaw": "surface", "a": "20%", "c": 20}, {"flaw": "surface", "a": 5, "c": 20}),
        (indication(None, 4, flaw="surface"), {"flaw": "surface", "a": 4, "c": 20}),
        (indication(None, None, flaw="through"), {"flaw": "through", "a": 20}),
        (indication(0, 4, None, **{"2c": 40}), {"flaw": "surface", "a": 4, "c": 20}),
        # The allowances come first.
        (indication(1, 2, sizing_a=1, sizing_c=2), {"flaw": "surface", "a": 3, "c": 20, "sizing_a": 1, "sizing_c": 2}),
        (indication(1, 2, flaw="embedded", sizing_a=1.5), {"flaw": "surface", "a": 3, "c": 20, "sizing_a": 1.5}),
        (indication(3, 2, sizing_a=1), {"flaw": "embedded", "a": 1, "c": 20, "p": 3, "sizing_a": 1}),
        (indication(0, 24, sizing_a=1, sizing_c=5), {"flaw": "through", "a": 20, "sizing_a": 5}),
        # Near an edge.
        (indication(0, 6, 20, edge_distance=1), {"flaw": "corner", "a": 6, "c": 21}),
        ({"flaw": "surface", "a": 6, "c": 10, "edge_distance": 1}, {"flaw": "corner", "a": 6, "c": 21}),
        (indication(16, 4, 20, edge_distance=0), {"flaw": "corner", "a": 9, "c": 20}),
        (indication(0, 25, 20, edge_distance=9), {"flaw": "edge", "a": 29}),
        (
            {"flaw": "through", "a": 10, "sizing_a": 2, "edge_distance": 13},
            {"flaw": "edge", "a": 33, "sizing_a": 2},
        ),
        (indication(0, 6, 20, edge_distance=15), {"flaw": "surface", "a": 6, "c": 10, "W": 50}),
        (indication(0, 6, 20, edge_distance=990), {"flaw": "surface", "a": 6, "c": 10}),
        (indication(0, 6, 20, edge_distance=15, Pm=None, load=10_000), {"flaw": "surface", "a": 6, "c": 10, "W": 50}),
        # Bending closes only a flaw that was reported at the scanning face.
        (indication(0, 4, Pb=-50), {"flaw": "surface", "a": 4, "c": 20, "Pb": -50}),
        (indication(21, 4, Pb=-50), {"flaw": "surface", "a": 4, "c": 20, "Pb": 50}),
        (indication(0, 4, L=40), {"flaw": "surface", "a": 4, "c": 20, "L": 40}),
        (indication(10, 4, L=40), {"flaw": "embedded", "a": 2, "c": 20, "p": 10}),
    ],
)
def test_an_indication_in_a_plate_is_the_flaw_that_an_engineer_would_make_of_it(reported, by_hand):
    assert_same(reported, by_hand, PLATE)


@pytest.mark.parametrize("component", ["axial", "girth"])
@pytest.mark.parametrize(
    ("top", "scanned", "kind", "face"),
    [
        (0, "OD", "surface", "external"),
        (21, "OD", "surface", "internal"),
        (0, "ID", "surface", "internal"),
        (21, "ID", "surface", "external"),
        (3, "OD", "embedded", "external"),
        (18, "OD", "embedded", "internal"),
        (10.5, "OD", "embedded", "internal"),
        (10.5, "ID", "embedded", "internal"),
    ],
)
def test_an_indication_in_a_pipe_gets_its_nearer_face(component, top, scanned, kind, face):
    sizes = {"a": 4} if kind == "surface" else {"a": 2, "p": min(top, 21 - top)}
    by_hand = {"flaw": f"{component}-{kind}", "pipe_face": face, "c": 20, **sizes}
    assert_same(indication(top, 4, flaw=component, scan_face=scanned), by_hand, PIPE)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (indication(22, 4), "26 mm deep, which is beyond the wall of B = 25 mm"),
        (indication(None, 4, flaw_bottom=3), "above the scanning face"),
        (indication(5, None, flaw_bottom=5), "no height"),
        (indication(5, 4, flaw_bottom=10), "contradict each other"),
        (indication(-1, 4), "flaw_top = -1 mm is below the limit"),
        (indication(0, np.nan), "not a finite number"),
        (indication(None, 4), "only flaw_height is given"),
        (indication(None, 4, flaw="embedded"), "only flaw_height is given"),
        (indication(0, 4, None), "flaw_length is missing"),
        (indication(0, 4, c=20), "both given"),
        (indication(0, 4, flaw="surface", a=4), "both given"),
        ({"flaw": "plate", "a": 4, "c": 20}, "does not say what it measures"),
        (indication(5, 4, flaw="surface"), "given as surface, but it lies from 5 to 9 mm deep"),
        (indication(0, 4, flaw="embedded"), "reaches one face"),
        (indication(0, 20, flaw="through"), "reaches one face"),
        (indication(0, 4, flaw="hole"), "is entered by its size a"),
        (indication(0, 4, edge_distance=1500), "nearer edge"),
        (indication(0, 4, sizing_a=-1), "sizing_a"),
        (indication(0, "20%", B=None), "B is missing"),
        ({"flaw": "through", "a": "20%"}, "a is a length"),
        (indication(0, 4, flaw="girth", **PIPE), "scan_face is missing"),
        (indication(21, 4, flaw="girth", pipe_face="external", **PIPE), "give scan_face"),
        (indication(0, 4, flaw="girth", pipe_face="internal", scan_face="external", **PIPE), "give scan_face"),
    ],
)
def test_a_report_that_contradicts_itself_is_refused_with_the_reason(case, words):
    with pytest.raises(xlfad.Refusal, match=words):
        xlfad.assess(**PLATE | case)


def test_the_reasoning_is_given_in_words():
    found = xlfad.assess(**PIPE, **indication(22, 2, flaw="girth", scan_face="OD", sizing_a=1))
    assert found.assessed_as == (
        "Girth-surface flaw with a = 4 mm, c = 20 mm (allowances included), at the internal face. The indication is "
        "40 mm long, and lies from 22 to 24 mm deep in a wall of 25 mm, measured from the external face. "
        "With sizing_a = 1 mm it reaches the internal face. "
        "As measured, with no allowance, its type is girth-embedded, and that flaw must pass too."
    )


def test_an_embedded_indication_under_a_toe_is_still_asked_for_its_residual_stress():
    assert xlfad.assess(**PLATE | indication(10, 4, L=40, residual=None)).verdict == "UNDECIDED"


@pytest.mark.parametrize(("top", "height", "Pm"), [(1, 8, 320), (0, 24, 300)])
def test_an_allowance_does_not_rescue_an_indication_by_changing_its_type(top, height, Pm):
    case = PLATE | indication(top, height, 60, Pm=Pm, Kmat=400, residual="none", plateau=False)
    assert xlfad.assess(**case).verdict == "NOT ACCEPTABLE"
    sized = xlfad.assess(**case, sizing_a=1)
    assert sized.verdict == "UNDECIDED" and "as it was measured" in sized.open_questions
    assert xlfad.assess(**case | {"Pm": 100}, sizing_a=1).verdict == "ACCEPTABLE"


def test_a_blank_distance_to_the_edge_is_an_assumption():
    assert "no plate edge" in xlfad.assess(**PLATE | indication(0, 4)).assumed
    assert "no plate edge" not in xlfad.assess(**PLATE | indication(0, 4, edge_distance=500)).assumed


def test_a_calculation_may_vary_an_indications_load_or_steel_but_not_its_geometry():
    case, by_hand = PLATE | indication(0, 4), PLATE | {"flaw": "surface", "a": 4, "c": 20}
    assert xlfad.critical("Kmat", **case) == pytest.approx(xlfad.critical("Kmat", **by_hand))
    for attempt in (
        lambda: xlfad.critical("a", **case),
        lambda: xlfad.critical("B", **case),
        lambda: factored_case(case, 1e-3, 0.1, 0.1, 0.2),
        lambda: FlawLimitState(case, [Variable("flaw_height", "lognormal", 4, 1)]),
    ):
        with pytest.raises(xlfad.Refusal, match="could change the type of an indication"):
            attempt()


def test_cells_and_lives_take_an_indication():
    case = PLATE | indication("24%", 4) | {"dPm": 60, "growth_law": "air"}
    by_hand = PLATE | {"flaw": "embedded", "a": 2, "c": 20, "p": 6, "dPm": 60, "growth_law": "air"}
    block = [list(pair) for pair in case.items()]
    assert call("FAD_ASSESS", [block, "Kr"]).value == pytest.approx(xlfad.assess(**by_hand).Kr)
    assert call("FAD_ASSESS", [block, "assessed_as"]).value.startswith("Embedded flaw with a = 2 mm")
    assert call("FAD_LIFE", [block, "life"]).value == pytest.approx(xlfad.life(**by_hand).life)


@settings(max_examples=15)
@given(st.lists(st.tuples(st.integers(0, 22), st.integers(1, 6), st.integers(0, 30)), min_size=1, max_size=5))
def test_an_array_of_indications_gives_what_each_gives_alone(drawn):
    top, height, edge = np.array(drawn, dtype=float).T
    together = xlfad.screen(**PLATE, **indication(top, height, 20, edge_distance=edge, sizing_a=1))
    for index, (one_top, one_height, one_edge) in enumerate(drawn):
        try:
            alone = xlfad.assess(**PLATE, **indication(one_top, one_height, 20, edge_distance=one_edge, sizing_a=1))
        except xlfad.Refusal as refusal:
            assert (together.verdict[index], together.messages[index]) == ("REFUSED", [str(refusal)])
        else:
            assert all(together[name][index] == alone[name] for name in CONCLUSIONS)
            assert together.Kr[index] == pytest.approx(alone.Kr)


def test_a_deeper_indication_does_not_pass_by_leaking():
    """The through flaw is stable, but the vessel no longer holds its pressure."""
    case = PIPE | {"scan_face": "external", "sizing_a": 1, "Kmat": 200}
    found = xlfad.assess(**case | indication(0, np.array([5, 24.5]), 30, "axial"))
    assert found.acceptable.all()
    assert found.verdict.tolist() == ["ACCEPTABLE", "UNDECIDED"]
    assert "leaks" in found.open_questions[1]
    assert xlfad.assess(**case | indication(0, 25, 30, "axial-through")).verdict == "ACCEPTABLE"
    assert xlfad.assess(**case | indication(0, 25, 30, "girth", pressure=0, Pm=100)).verdict == "ACCEPTABLE"


def test_a_thin_ligament_under_a_weld_toe_leaves_a_flaw_with_mk():
    """Annex E's surface flaw has a = 2a + p and c = c + a + p/2."""
    case = PLATE | {"Pm": 260, "Kmat": np.arange(30, 80, 2.0)}
    left = {"flaw": "surface", "a": 1.1, "c": 2.55}
    at_the_toe = xlfad.assess(**case | left, L=50).acceptable
    elsewhere = xlfad.assess(**case | indication(0.1, 1, 4)).verdict == "ACCEPTABLE"
    assert (elsewhere & ~at_the_toe).any()
    found = xlfad.assess(**case | indication(0.1, 1, 4, L=50)).verdict == "ACCEPTABLE"
    assert found.tolist() == (elsewhere & at_the_toe).tolist()


def test_an_indication_that_grows_through_to_a_weld_toe_does_not_last_without_mk():
    case = PLATE | {"Pm": 220, "Kmat": 150, "dPm": 80, "growth_law": "air", "grow_through": True}
    case["cycles"] = np.array([1e4, 8e5])
    assert xlfad.life(**case | indication(0, 2, 10, L=25)).verdict.tolist() == ["ACCEPTABLE", "NOT ACCEPTABLE"]
    assert xlfad.life(**case | indication(0.5, 1.5, 10)).verdict.tolist() == ["ACCEPTABLE", "ACCEPTABLE"]
    assert xlfad.life(**case | indication(0.5, 1.5, 10, L=25)).verdict.tolist() == ["ACCEPTABLE", "UNDECIDED"]
