"""Flaws of a table that lie close enough to act as one, and the flaw that they make."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise

import numpy as np

from xlfad.assessment.classification import Classification
from xlfad.assessment.flaw_table import EMPTY_ROW, FlawTable, Remarks, RowCase
from xlfad.assessment.indication import STATED, TOUCHING, is_reported, opposite
from xlfad.assessment.keys import KEYS, Role, keys_with
from xlfad.assessment.net_section import Section
from xlfad.assessment.planes import Place, plane_of
from xlfad.assessment.synonyms import is_half
from xlfad.base.errors import Refusal, quoted
from xlfad.base.trade_words import usual_word
from xlfad.mechanics.declarations import GIRTH
from xlfad.mechanics.flaws import FLAWS
from xlfad.mechanics.flaws.names import PLATE
from xlfad.mechanics.interaction import Cluster, Outline, merge

_LISTED = 10
_SAME_PLACE = 1.0  # mm, to which positions are reported
_SIZES = ("flaw", "a", "c", "p")
_REPLACED = (*_SIZES, "sizing_a", "sizing_c", *keys_with(Role.REPORTED))
OWN_KEYS = (*_REPLACED, "pipe_face")  # what a merged flaw does not take from its rows


@dataclass
class Merged:
    """The flaw that several rows make. `cases` holds it once with the other inputs of each of them.

    `sizes` are its type and dimensions, and `consequences` says what follows from its place in the plate or wall.
    """

    rows: list[int]
    label: str
    outline: Outline
    cases: dict[int, RowCase]
    sizes: RowCase
    consequences: Sequence[str] = ()

    @property
    def position(self) -> float:
        """Its centre along the plane, or NaN if it has no ends."""
        return (self.outline.left + self.outline.right) / 2

    def words(self) -> str:
        """Its type and dimensions, for a message."""
        flaw, *sizes = self.sizes.items()
        return f"one {flaw[1]} flaw, {', '.join(f'{name} = {size:.5g} mm' for name, size in sizes if size is not None)}"


@dataclass
class Interaction:
    """Every flaw that merging makes, and every cross-section that several flaws still share."""

    merged: list[Merged] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)


@dataclass
class _Member:
    """A flaw of a plane. `located` is its ordinary case, whose depths are from `face` or, if `far`, from the other."""

    name: str
    given: RowCase
    located: RowCase
    position: float
    face: str
    far: bool = False


def centres(table: FlawTable, positions: np.ndarray, remarks: Remarks) -> list[float]:
    """Each flaw's centre along its plane, from its position or its start."""
    from_start = table.column("flaw_start") + table.lengths() / 2
    for row in np.flatnonzero(np.abs(from_start - positions) > _SAME_PLACE).tolist():
        remarks.faults[row].append(
            f"position = {positions[row]:g} mm is the flaw's centre, but flaw_start and its length put the centre at "
            f"{from_start[row]:g} mm; give only one of position and flaw_start"
        )
    return list(np.where(np.isnan(positions), from_start, positions).tolist())


def find(table: FlawTable, places: Sequence[Place], remarks: Remarks, *, in_mm: bool = False) -> Interaction:
    """What cannot be tested is an open question for the flaws of its plane. `in_mm` says that positions had a unit."""
    planes = defaultdict(list)
    for row, place in enumerate(places):
        planes[plane_of(place.plane)].append(row)
    strays = []
    for row in planes.pop("", ()):
        remarks.questions[row].append(
            "the row has no plane, so its interaction is not tested; name its weld or cross-section in the column plane"
        )
        if remarks.faults.get(row) != [EMPTY_ROW] or not math.isnan(places[row].position):
            strays.append(places[row].name)
    found = Interaction()
    members = _members(table, places, [row for rows in planes.values() if rows[1:] for row in rows])
    for rows in planes.values():
        labels = list({places[row].plane.casefold(): places[row].plane for row in rows}.values())
        doubts = _add_plane(found, labels[0], {row: members[row] for row in rows}, in_mm) if rows[1:] else []
        for row in rows:
            if strays:
                remarks.questions[row].append(
                    f"{strays[0]} has no plane, and may be a neighbour; name its weld or cross-section in the column "
                    "plane"
                )
            if labels[1:]:
                remarks.warnings[row].append(f"the planes {', '.join(map(quoted, labels[:_LISTED]))} are taken as one")
            if doubts:
                remarks.questions[row].append(
                    f"interaction is not fully tested in the plane {places[row].plane}: {doubts[0]}; "
                    "correct that, or give a flaw that stands alone a plane of its own"
                )
    return found


def _members(table: FlawTable, places: Sequence[Place], rows: list[int]) -> dict[int, _Member]:
    members = {}
    for row in rows:
        case, place = table.case(row), places[row]
        face = str(case.get("pipe_face") or (is_reported(case) and case.get("scan_face")) or usual_word(place.face))
        members[row] = _Member(place.name, case, {} if is_reported(case) else case, place.position, face)
    for lot, reported in table.groups(np.array([row for row in rows if not members[row].located], dtype=np.intp)):
        with suppress(Refusal):
            found = Classification(reported).located()
            far = found.is_far()
            for index, ordinary in found.groups():
                for number, (row, is_far) in enumerate(zip(lot[index].tolist(), far[index].tolist(), strict=True)):
                    member = members[row]
                    member.located = {name: float(x[number]) if np.ndim(x) else x for name, x in ordinary.items()}
                    if found.indication.face:
                        member.face = ordinary["pipe_face"]
                    else:
                        member.far = is_far
    return members


@cache
def _family(flaw: str) -> str | None:
    """What a type's name shares with those that it can merge with. None for one with no rule, as at a free edge."""
    kind = FLAWS[flaw].kind
    return flaw.removesuffix(kind) if flaw.endswith(kind) or is_half(flaw, "c") else None


def _add_plane(found: Interaction, plane: str, members: dict[int, _Member], in_mm: bool) -> list[str]:
    """Returns what could not be tested."""
    sides = [face for face in dict.fromkeys(member.face for member in members.values()) if face]
    families: defaultdict[str, dict[int, Outline]] = defaultdict(dict)
    doubts = [f"it has more than two faces ({', '.join(sides[:_LISTED])})"] * bool(sides[2:])
    for row, member in members.items():
        flaw = member.located.get("flaw")
        family = _family(str(flaw)) if flaw else ""
        outline = _outline(member.located, member.position, (member.face in sides[1:]) != member.far) if flaw else None
        if family is None:
            doubts.append(f"there is no rule for {member.name}, whose type is {flaw}")
        elif outline is None:
            doubts.append(f"{member.name} lacks its position, type or size")
        else:
            families[family][row] = outline
            if sides[1:] and not member.face and outline.kind != "through":
                doubts.append(f"{member.name} does not say which face it is measured from")
    doubts += ["it holds flaws of different components or directions"] * (len(families) > 1)
    doubts += [
        f"{members[one].name} and {members[two].name} almost coincide, so their positions may not be in mm "
        "(put the unit in the heading of the positions)"
        for outlines in families.values()
        for one, two in (() if in_mm else _coinciding(outlines))
    ]
    for family, outlines in families.items():
        rows = list(outlines)
        cases = [members[row].located for row in rows]
        clusters = merge(list(outlines.values()), _circumference(cases))
        for cluster in clusters:
            if cluster.members[1:]:
                parts = {rows[index]: members[rows[index]] for index in cluster.members}
                found.merged.append(_merged(parts, family, cluster.outline, sides))
        if clusters[1:] and (lost := _lost_share(clusters, cases, family)):
            found.sections.append(Section(plane, rows, lost))
    return doubts


def _circumference(cases: list[RowCase]) -> float:
    """The least, which brings the flaws on either side of the datum closest. A plane that is no ring has no end."""
    girth = (case for case in cases if GIRTH in FLAWS[str(case["flaw"])].traits)
    return math.pi * min((float(case.get("pipe_OD") or math.inf) for case in girth), default=math.inf)


def _lost_share(clusters: list[Cluster], cases: list[RowCase], family: str) -> float:
    """A plate is at least as wide as its flaws reach. A seam or a tubular joint has no cross-section of its own."""
    outlines, width = [cluster.outline for cluster in clusters], _circumference(cases)
    if not family:
        ends = [end for one in outlines if math.isfinite(one.c) for end in (one.left, one.right)] or [0.0]
        width = max(max(ends) - min(ends), min(float(case.get("W") or math.inf) for case in cases))
    if not 0 < width < math.inf:
        return 0.0
    return min(1.0, sum(min(2 * one.c / width, 1) * min((one.bottom - one.top) / one.B, 1) for one in outlines))


def _coinciding(outlines: dict[int, Outline]) -> Iterator[tuple[int, int]]:
    """Positions in a larger unit than mm pile flaws up, and the rectangle round them is then too short.

    Flaws at different depths may truly lie one above the other, so those count only if a mere hair is between centres.
    """
    along = sorted(((flaw.left + flaw.right) / 2, row) for row, flaw in outlines.items() if math.isfinite(flaw.c))
    for (here, first), (there, second) in pairwise(along):
        one, two = outlines[first], outlines[second]
        apart = (there - here) / (one.c + two.c)  # 1 if their ends touch
        share_depth = max(one.top, two.top) < min(one.bottom, two.bottom)
        if apart < 0.25 if share_depth else 1e-9 < apart < 0.01:
            yield first, second


def _outline(case: RowCase, position: float, from_other_face: bool) -> Outline | None:
    """A flaw with its sizing allowances, or None if something is missing."""
    a, c, p, B = (math.nan if case.get(name) is None else float(case[name] or 0) for name in "acpB")
    more_a, more_c = (float(case.get(name) or 0) for name in ("sizing_a", "sizing_c"))
    kind, a, c = FLAWS[str(case["flaw"])].kind, a + more_a, c + more_c
    if kind == "extended":
        position, c = 0, math.inf
    half, height = (a, B) if kind == "through" else (c, 2 * a if kind == "embedded" else a)
    top = p - more_a if kind == "embedded" else 0
    if not (half > 0 and height > 0 and B > 0 and math.isfinite(position + top)):
        return None
    top = B - top - height if from_other_face else top
    return _within_wall(position - half, position + half, top, top + height, B)


def _within_wall(left: float, right: float, top: float, bottom: float, B: float) -> Outline:
    """A rectangle that reaches a face breaks it, whatever its flaws were called."""
    return Outline(left, right, max(top, 0), min(bottom, B), B, top <= TOUCHING, bottom >= B - TOUCHING)


def _merged(members: dict[int, _Member], family: str, outline: Outline, sides: list[str]) -> Merged:
    """The rectangle is classified afresh: it may reach a face or an edge that none of its flaws did."""
    names = [member.name for member in members.values()]
    label = " + ".join(names[:_LISTED]) + f" + {len(names) - _LISTED} more" * bool(names[_LISTED:])
    cases = {row: _as_a_flaw(member, family, outline, sides) for row, member in members.items()}
    first = next(iter(cases.values()))
    consequences: list[str] = []
    if first["flaw"] in STATED and any(is_reported(member.given) for member in members.values()):
        edge = _edge_distance(list(members.values()), outline)
        cases = {row: _as_an_indication(member, outline, sides, edge) for row, member in members.items()}
        with suppress(Refusal):
            found = Classification(next(iter(cases.values())))
            first, consequences = found.only(), list(found.consequences(0))
    if first.get("pipe_face") and (kind := FLAWS[str(first["flaw"])].kind) != "through":
        consequences.insert(0, f"It is {'nearest' if kind == 'embedded' else 'at'} the {first['pipe_face']} face.")
    sizes: RowCase = {name: None if first.get(name) is None else np.asarray(first[name]).item() for name in _SIZES}
    return Merged(list(members), label, outline, cases, sizes, consequences)


def _other_inputs(member: _Member) -> RowCase:
    return member.given | dict.fromkeys(member.given.keys() & _REPLACED)


def _as_a_flaw(member: _Member, family: str, outline: Outline, sides: list[str]) -> RowCase:
    """The rectangle as an ordinary flaw, with one member's other inputs."""
    B = float(member.given["B"] or 0)
    if outline.kind == "embedded":  # the rows may differ in their thickness
        outline = _within_wall(outline.left, outline.right, outline.top, outline.bottom, B)
    flaw = family + outline.kind if family + outline.kind in FLAWS else str(member.located["flaw"])
    merged = _other_inputs(member) | {"flaw": flaw}
    if FLAWS[flaw].kind == "through":
        return merged | {"a": outline.c}
    merged["a"] = outline.a  # in a family with no through flaw, one that goes through is refused for this depth
    if FLAWS[flaw].kind != "extended":
        merged["c"] = outline.c
    ligaments = outline.top, B - outline.bottom
    if outline.kind == "embedded":
        merged["p"] = min(ligaments)
    if merged.get("pipe_OD") and sides and opposite(sides[0]):
        merged["pipe_face"] = opposite(sides[0]) if ligaments[1] < ligaments[0] else sides[0]
    return merged


def _as_an_indication(member: _Member, outline: Outline, sides: list[str], edge: float | None) -> RowCase:
    """The rectangle as it would have been reported, from the face that one member was measured from."""
    B, component = float(member.given["B"] or 0), STATED[str(member.located["flaw"])][0]
    face = member.face if component == PLATE else str(member.given.get("scan_face") or member.face)
    top, bottom = outline.top, B if outline.at_other_face else min(outline.bottom, B)
    if face and face != sides[0]:
        top, bottom = B - bottom, B - top
    merged: RowCase = _other_inputs(member) | {"flaw": component, "flaw_top": top, "flaw_bottom": bottom}
    merged |= {"flaw_length": 2 * outline.c, "edge_distance": edge}
    if component != PLATE and face in KEYS["scan_face"].choices:
        merged |= {"scan_face": face, "pipe_face": None}
    return merged


def _edge_distance(members: list[_Member], outline: Outline) -> float | None:
    """Where some flaws do not give theirs, the rectangle is taken to reach from the others towards the edge."""
    known = [member for member in members if member.given.get("edge_distance") is not None]
    distances = []
    for member in known:
        own = _outline(member.located, member.position, False)
        assert own
        allowance = member.located.get("sizing_a" if own.kind == "through" else "sizing_c")
        overhang = 0 if len(known) == len(members) else max(own.left - outline.left, outline.right - own.right)
        distances.append(float(member.given["edge_distance"] or 0) - float(allowance or 0) - overhang)
    return max(0.0, min(distances)) if distances else None
