"""When flaws in one plane act as one, and the flaw that they make: the rectangle round them.

The rules are those of BS 7910, not taken from a licensed copy. Each carries its mark: "one source" is an ASME
PVP2018 paper on the rules of the 2013 edition, "second-hand" is in the SINTAP course notes (IFMASS 10), and "recalled"
could not be checked against a document.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

SOURCE = "BS 7910's rules for coplanar flaws: second-hand or from one source, and some recalled"
_ROUNDING = 1e-9  # mm, so that a gap of exactly the limit merges


@dataclass(frozen=True, slots=True)
class Outline:
    """The rectangle round a flaw: `left` to `right` along its plane, and `top` to `bottom` below the first face.

    It may break that face, the other, or both. `B` is the thickness.
    """

    left: float
    right: float
    top: float
    bottom: float
    B: float
    at_first_face: bool = False
    at_other_face: bool = False

    @property
    def kind(self) -> str:
        """Embedded, surface, extended or through."""
        if self.at_first_face != self.at_other_face:
            return "surface" if math.isfinite(self.c) else "extended"
        return "through" if self.at_first_face else "embedded"

    @property
    def a(self) -> float:
        """The depth of a flaw that breaks a face, and the half height of one that does not."""
        return (self.bottom - self.top) * (1 if self.at_first_face or self.at_other_face else 0.5)

    @property
    def c(self) -> float:
        """The half length."""
        return (self.right - self.left) / 2

    def joined(self, other: "Outline") -> "Outline":
        """The rectangle round both."""
        return Outline(
            min(self.left, other.left),
            max(self.right, other.right),
            min(self.top, other.top),
            max(self.bottom, other.bottom),
            min(self.B, other.B),
            self.at_first_face or other.at_first_face,
            self.at_other_face or other.at_other_face,
        )


def side_by_side_limit(one: Outline, two: Outline) -> float:
    """The largest clear gap along the plane at which two flaws merge."""
    shorter = 2 * min(one.c, two.c)
    part_through = [flaw.a for flaw in (one, two) if flaw.kind != "through"]
    if len(part_through) < 2:
        # Two through flaws: recalled. No rule was found for one beside another kind, which takes the larger limit.
        return max([shorter, *part_through])
    if one.a > one.c or two.a > two.c:
        return shorter  # second-hand
    if (one.at_first_face and two.at_first_face) or (one.at_other_face and two.at_other_face):
        are_deep = one.a > one.B / 2 and two.a > two.B / 2  # proposed in the same paper
        return max(one.a, two.a) * (1 if are_deep else 0.5)  # one source
    return max(one.a, two.a)  # recalled for two embedded flaws, and the safer rule for a mixed pair


def interact(one: Outline, two: Outline) -> bool:
    """Whether both gaps are within their limits. That of one flaw above another, a1 + a2, is second-hand."""
    along = max(one.left - two.right, two.left - one.right)
    across = max(one.top - two.bottom, two.top - one.bottom)
    return across <= one.a + two.a + _ROUNDING and along <= side_by_side_limit(one, two) + _ROUNDING


@dataclass(slots=True)
class Cluster:
    """Flaws that act as one, by their indices, and the rectangle round them."""

    outline: Outline
    members: list[int]
    parts: list[Outline] = field(default_factory=list)  # what a sweep holds later flaws against


def merge(outlines: Sequence[Outline], circumference: float = math.inf) -> list[Cluster]:
    """The flaws of one plane in clusters, of which no two interact. With a circumference, the plane is a ring.

    The flaws are first tested as they are, as BS 7910 does (recalled). Merged flaws are then tested again until none
    is left to merge, which is safer.

    >>> flaws = [Outline(x - 10, x + 10, 0, 4, 25, at_first_face=True) for x in (0, 22, 45)]
    >>> [(cluster.members, cluster.outline.c) for cluster in merge(flaws)]
    [([0, 1], 21.0), ([2], 10.0)]
    """
    if math.isfinite(circumference) and len(outlines) > 1:
        return _merge_ring(outlines, circumference)
    clusters = _sweep((Cluster(outline, [index]) for index, outline in enumerate(outlines)), 1, growing=False)
    count, direction = len(outlines), 1
    while len(clusters) < count:  # each way in turn, so that a flaw which grows towards the start needs few passes
        count, direction = len(clusters), -direction
        clusters = _sweep(clusters, direction, growing=True)
    for cluster in clusters:
        cluster.members.sort()
    return sorted(clusters, key=lambda cluster: cluster.members[0])


def _sweep(clusters: Iterable[Cluster], direction: int, *, growing: bool) -> list[Cluster]:
    """One pass along the plane, in which a flaw is held only against those that can still reach it."""

    def start(flaw: Outline) -> float:
        return (flaw.left if direction > 0 else -flaw.right) - flaw.a - _ROUNDING

    def reach(flaw: Outline) -> float:
        return (flaw.right if direction > 0 else -flaw.left) + max(flaw.a, 2 * flaw.c)

    done: list[Cluster] = []
    active: list[Cluster] = []
    for cluster in sorted(clusters, key=lambda cluster: start(cluster.outline)):
        flaw = cluster.outline
        apart: list[Cluster] = []
        cluster.parts = [flaw]
        for other in active:
            if any(interact(flaw, part) for part in reversed(other.parts)):
                cluster = _absorbed(cluster, other)
            else:
                other.parts = [part for part in other.parts if reach(part) >= start(flaw)]
                (apart if other.parts else done).append(other)
        if growing:
            cluster.parts = [cluster.outline]
        active = [*apart, cluster]
    return done + active


def _absorbed(one: Cluster, two: Cluster) -> Cluster:
    small, large = sorted((one, two), key=lambda cluster: len(cluster.members))
    large.outline = large.outline.joined(small.outline)
    large.members += small.members
    large.parts += small.parts
    return large


def _merge_ring(outlines: Sequence[Outline], circumference: float) -> list[Cluster]:
    """The ring is unrolled three times, and the middle turn gives the answer. A flaw that meets itself has no ends."""
    count, unrolled = len(outlines), []
    for turn in (-1, 0, 1):
        for flaw in outlines:
            centre = (flaw.left + flaw.right) / 2 if math.isfinite(flaw.c) else 0
            shift = (turn - centre // circumference) * circumference
            unrolled.append(replace(flaw, left=flaw.left + shift, right=flaw.right + shift))
    found: dict[tuple[int, ...], Outline] = {}
    for cluster in merge(unrolled):
        if any(count <= index < 2 * count for index in cluster.members):
            outline = cluster.outline
            if 2 * outline.c >= circumference:
                outline = replace(outline, left=-math.inf, right=math.inf)
            found.setdefault(tuple(sorted({index % count for index in cluster.members})), outline)
    return [Cluster(outline, list(members)) for members, outline in sorted(found.items())]
