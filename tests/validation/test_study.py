"""The database, the choice of toughness results, and the study of an office's own tests."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlfad import Refusal, assess
from xlfad.cells import REFUSED, CellError, call
from xlfad.validation import Specimen, Study, database
from xlfad.validation.selection import draw_triples

PLATE = {"flaw": "through", "a": 20, "B": 25, "W": 1e9, "Pm": 300, "sy": 355, "su": 510}
K_APPLIED = 300 * np.sqrt(np.pi * 0.02)  # closed form for a wide plate


def own(*toughness, code="A", **changes):
    return Specimen(code, PLATE | changes, [{"Kmat": K} for K in toughness])


def equivalent(K):
    return min(K) >= 0.7 * np.mean(K) and max(K) <= 1.4 * np.mean(K)


def test_the_database_has_the_counts_of_tables_1_and_2():
    specimens = database()
    assert Counter(specimen.type for specimen in specimens) == {
        "CCT": 21, "HCCT": 6, "SCT": 4, "ESCT": 4, "CJSCT": 4, "CPSCT": 3, "CSCT": 8, "DENT": 32, "TJ": 4,
    }  # fmt: skip
    assert sum(len(specimen.results) for specimen in specimens) == 362


@pytest.mark.parametrize(
    ("code", "Qm"),
    [
        ("1", 0),
        ("9", 0.2 * 498),
        ("11", 0.311 * 506),
        ("15", 0.2 * 486),
        ("7J/7K", 0.2 * 573),
        ("4D", 0),
        ("10JK", 0.2 * 546),
        ("999.1", 0.5 * 315),
        ("601.2", 0),
        ("125", 0.311 * 590),
        ("B", 0.2 * 308),
        ("BB2", 0.496 * 354),
    ],
)
def test_residual_stress_is_table_4s_share_of_table_2s_yield_strength(code, Qm):
    specimen = next(specimen for specimen in database() if specimen.code == code)
    assert assess(**specimen.case, **specimen.results[0]).Qm == pytest.approx(Qm)


def test_the_first_pair_is_the_closed_form_for_a_centre_crack():
    stress, E = 6150e3 / (30.3 * 643), 207_750
    K = stress * np.sqrt(np.pi * 0.072 / np.cos(np.pi * 72 / 643))
    tested = np.sqrt(1.517 * (416 / 586) ** -0.3188 * 416 * 0.31e-3 * E / 0.91)
    points = Study(variant="none").points()
    assert points.Lr[0, 0] == pytest.approx(stress / (1 - 144 / 643) / 416)
    assert points.Kr[0, 0] == pytest.approx(K / (20 + (tested - 20) * (30 / 60.6) ** 0.25))


def test_every_point_is_that_of_the_public_assessment():
    expected = []
    for specimen in database():
        case = {**specimen.case, "constraint": "wallin-30", "T_residual": True}
        if case["flaw"] == "surface":
            case["s_ref_method"] = "eq27"
        expected += [assess(**case, **result).d for result in specimen.results]
    assert Study(variant="improved").points().d[0] == pytest.approx(expected, abs=1e-12)


@given(st.lists(st.floats(30, 400), min_size=3, max_size=5), st.integers(0, 1000))
def test_a_triple_is_equivalent_or_else_nearest_the_mean(values, seed):
    K = np.array(values)
    possible = [places for places in combinations(range(len(K)), 3) if equivalent(K[list(places)])]
    for triple in draw_triples(K, 5, np.random.default_rng(seed)):
        assert len(set(triple)) == 3
        if possible:
            assert tuple(triple) in possible
        else:
            assert np.abs(K[triple] - K.mean()).max() == np.sort(np.abs(K - K.mean()))[2]


def test_equivalent_triples_are_drawn_equally_often():
    counts = Counter(map(tuple, draw_triples(np.array([100, 105, 400, 110, 115.0]), 4000, np.random.default_rng(1))))
    assert set(counts) == set(combinations((0, 1, 3, 4), 3))
    assert list(counts.values()) == pytest.approx([1000] * 4, abs=100)  # 3.6 standard deviations of a binomial


@pytest.mark.parametrize(
    ("basis", "toughness", "K"),
    [
        ("mote", (82, 103, 73), 73),  # the paper's Example 1
        ("aote", (82, 103, 73), 86),
        ("mote-all", (90, 80, 100, 110, 120), 80),  # the appendix: the lowest of three to five
        ("mote-all", (90, 80, 100, 110, 120, 130), 90),  # and the second lowest of six to ten
        ("aote-all", (40, 80, 100, 220), 110),
    ],
)
def test_the_chosen_toughness_is_assessed(basis, toughness, K):
    points = Study([own(*toughness), own(50, 60, code="too few")]).points(basis)
    assert points.codes == ("A",)
    assert points.Kr == pytest.approx(K_APPLIED / K)


@pytest.mark.parametrize(("flags", "K"), [((True, True, True), 120), ((False, True, True), 20 + 100 * 0.4**0.25)])
def test_an_average_is_corrected_unless_all_its_results_are_at_maximum_load(flags, K):
    results = [{"Kmat": 120, "B_specimen": B, "max_load": flag} for B, flag in zip((10, 20, 30), flags, strict=True)]
    assert Study([Specimen("A", PLATE, results)]).points("aote-all").Kr == pytest.approx(K_APPLIED / K)


def test_resampling_follows_its_seed_and_gives_mote_and_aote_the_same_triples():
    specimens = [own(90, 95, 100, 110, 120, 130)]
    first, again, other = (Study(specimens, seed=seed, databases=30) for seed in (5, 5, 6))
    aote = again.points("aote")  # asked for in another order
    assert np.array_equal(first.points("mote").K, again.points("mote").K)
    assert not np.array_equal(first.points("mote").K, other.points("mote").K)
    assert aote.K.shape == (30, 1)
    assert np.all(first.points("mote").K < aote.K)


@pytest.mark.parametrize(
    ("specimens", "reason"),
    [
        ([], "no tests"),
        ([own(100), own(90)], "2 tests have the code"),
        ([own()], "test A has no toughness result"),
        ([own(100), own(100, code="B", W=45)], "test B: 2a/W"),
        ([own(100, Kmat=50)], "test A: Kmat is given with both"),
        ([own(100, ctod=0.1)], "belongs with the toughness results"),
        ([own(100, Pm=None)], "test A: Pm is missing"),
        ([own(100, Pm=[100, 200])], "one number is needed"),
        ([own(100, safety_factor=1.2)], "measured from the line itself"),
        ([own(100, Qn=50)], "not a key"),
        ([Specimen("A", PLATE, [{"Kmat": 100, "Qm": 0}])], "not a key of a toughness result"),
    ],
)
def test_one_faulty_test_refuses_the_study(specimens, reason):
    with pytest.raises(Refusal, match=reason):
        Study(specimens)


def test_a_blank_load_is_not_taken_for_zero_beside_a_residual_stress():
    with pytest.raises(Refusal, match="Pm is missing or blank"):
        Study([own(100, Pm=None, Qm=100)])


TESTS = [["Code", "Batch", *PLATE], *([code, 1, *(PLATE | {"Pm": 100 * code}).values()] for code in (1, 2, 3))]
RESULTS = [["batch", "Kmat"], [1, 82], [None, None], ["1", 103], [2, 50], [1, 73]]


def test_cells_join_tests_and_results_by_batch():
    Kr = [row[3] for row in call("FAD_STUDY_POINTS", [TESTS, RESULTS, "aote"]).value[1:]]
    assert Kr == pytest.approx(K_APPLIED / 86 * np.array([1, 2, 3]) / 3)
    assert call("FAD_STUDY", [TESTS, RESULTS, "single", "n"]).value == 9
    for _ in range(2):  # the second answer is remembered, with its warnings
        unused, few = call("FAD_STUDY", [TESTS, RESULTS, "mote", "sd"]).warnings
        assert "no test is of batch 2" in unused
        assert "with 3 points" in few


@pytest.mark.parametrize(
    ("name", "arguments", "reason"),
    [
        ("FAD_STUDY", [TESTS[1:], RESULTS, "single"], "one column named code"),
        ("FAD_STUDY", [TESTS[:1], RESULTS, "single"], "at least one row"),
        ("FAD_STUDY", [TESTS, RESULTS[:3], "mote"], "needs three toughness results"),
        ("FAD_STUDY", [TESTS, [RESULTS[0], [2, 50]], "single"], "test 1 has no toughness result"),
        ("FAD_STUDY", [TESTS, [*RESULTS, [1, CellError("#REF!")]], "single"], "results, row 7: Kmat is the error"),
        ("FAD_STUDY", [TESTS, [*RESULTS, [None, 60]], "single"], "row 7: batch is blank"),
        ("FAD_STUDY", [TESTS, [*RESULTS, [1, None]], "single"], "toughness is missing"),
        ("FAD_TEST_POINT", [TESTS[:1], TESTS[1:2], RESULTS[:1], RESULTS[4:5], "d"], "the result is of batch 2"),
    ],
)
def test_faulty_tables_are_refused(name, arguments, reason):
    outcome = call(name, arguments)
    assert outcome.value is REFUSED
    assert reason in outcome.reason
