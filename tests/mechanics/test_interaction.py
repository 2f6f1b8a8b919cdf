"""The rules for coplanar flaws, at their limits, and the sweep against a comparison of all pairs."""

import math
from dataclasses import replace
from functools import reduce
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlfad.mechanics import interaction
from xlfad.mechanics.interaction import Outline, interact, merge

B = 40


def surface(a, c, x=0):
    return Outline(x - c, x + c, 0, a, B, at_first_face=True)


def embedded(a, c, p, x=0):
    return Outline(x - c, x + c, p, p + 2 * a, B)


def through(c, x=0):
    return Outline(x - c, x + c, 0, B, B, True, True)


def moved(flaw, by):
    return replace(flaw, left=flaw.left + by, right=flaw.right + by)


@pytest.mark.parametrize(
    ("one", "two", "gap"),
    [  # The gaps are those of the table in docs/registers.md.
        (surface(6, 10), surface(4, 20), 3),
        (surface(22, 30), surface(24, 30), 24),
        (surface(20, 30), surface(24, 30), 12),
        (embedded(3, 10, 10), embedded(2, 5, 11), 3),
        (surface(6, 5), surface(4, 20), 10),
        (embedded(5, 4, 10), embedded(2, 3, 11), 6),
        (through(10), through(30), 20),
        (surface(6, 10), embedded(2, 5, 14), 6),  # offset both ways, with a1 + a2 between them
        (through(2), surface(6, 10), 6),
    ],
)
def test_side_by_side_they_merge_up_to_the_limit(one, two, gap):
    for extra, expected in ((0, True), (0.001, False)):
        other = moved(two, one.c + two.c + gap + extra)
        assert interact(one, other) == interact(other, one) == expected


@pytest.mark.parametrize(
    ("one", "p", "kind", "a"), [(embedded(3, 10, 4), 15, "embedded", 7.5), (surface(6, 10), 14, "surface", 18)]
)
def test_one_above_the_other_they_merge_within_the_sum_of_their_heights(one, p, kind, a):
    [cluster] = merge([one, embedded(2, 5, p)])
    assert (cluster.outline.kind, cluster.outline.a, cluster.outline.c) == (kind, a, 10)
    assert len(merge([one, embedded(2, 5, p + 0.001)])) == 2


def test_flaws_from_both_faces_make_a_through_flaw():
    [cluster] = merge([surface(10, 12), Outline(0, 30, 30, B, B, at_other_face=True)])
    assert (cluster.outline.kind, cluster.outline.c) == ("through", 21)


def test_a_merged_flaw_is_tested_again():
    """The third is 4 mm from the second, whose own reach is 1 mm; merged with the first, that becomes 5 mm."""
    flaws = [surface(10, 10), surface(2, 10, 22), surface(2, 10, 46)]
    assert not interact(flaws[0], flaws[2]) and not interact(flaws[1], flaws[2])
    assert [cluster.members for cluster in merge(flaws)] == [[0, 1, 2]]


def test_a_ring_joins_its_ends():
    flaws = [surface(4, 10, 5), surface(4, 10, 500), surface(4, 10, 984)]
    assert len(merge(flaws)) == 3
    pair, _ = merge(flaws, 1000)
    assert (pair.members, pair.outline.c) == ([0, 2], 20.5)
    [ring] = merge([surface(4, 249.5, 0), surface(4, 249.5, 500)], 1000)
    assert ring.outline.kind == "extended"


SIZES = st.integers(1, 9)
PLACES = st.integers(0, 120)
FLAWS = st.lists(
    st.one_of(
        st.builds(surface, SIZES, SIZES, PLACES),
        st.builds(embedded, SIZES, SIZES, st.integers(1, 20), PLACES),
        st.builds(through, SIZES, PLACES),
    ),
    min_size=1,
    max_size=12,
)


@given(FLAWS)
def test_no_pair_is_missed_and_each_cluster_is_the_rectangle_round_its_flaws(flaws):
    clusters = merge(flaws)
    assert sorted(index for cluster in clusters for index in cluster.members) == list(range(len(flaws)))
    home = {index: cluster for cluster in clusters for index in cluster.members}
    for i, j in combinations(range(len(flaws)), 2):
        assert home[i] is home[j] or not interact(flaws[i], flaws[j])
    assert not any(interact(one.outline, two.outline) for one, two in combinations(clusters, 2))
    for cluster in clusters:
        assert cluster.outline == reduce(Outline.joined, (flaws[index] for index in cluster.members))


@given(FLAWS, st.integers(-1000, 1000))
def test_a_wide_ring_is_a_straight_plane_wherever_its_zero_is(flaws, zero):
    ring = merge([moved(flaw, zero) for flaw in flaws], 1000)
    assert [(c.members, c.outline.c) for c in ring] == [(c.members, c.outline.c) for c in merge(flaws)]


@pytest.mark.parametrize(("spacing", "first", "groups"), [(100, 2, 2000), (0, 2, 1), (24, 10, 1), (-24, 10, 1)])
def test_the_number_of_comparisons_grows_with_the_flaws_and_not_with_their_pairs(monkeypatch, spacing, first, groups):
    calls = []
    monkeypatch.setattr(interaction, "interact", lambda one, two: calls.append(1) or interact(one, two))
    assert len(merge([surface(2 if n else first, 10, n * spacing) for n in range(2000)], math.inf)) == groups
    assert len(calls) < 10 * 2000
