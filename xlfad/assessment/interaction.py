"""Flaws of a table that lie close enough to act as one. Each gets the merged flaw's result, unless its own is worse."""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise

import numpy as np

from xlfad.assessment.flaw_table import EMPTY_ROW, QUANTITIES, FlawTable, Outcomes, Remarks, Value, assess_table
from xlfad.assessment.keys import KEYS
from xlfad.assessment.synonyms import is_half
from xlfad.base.errors import quoted
from xlfad.mechanics.declarations import GIRTH
from xlfad.mechanics.flaws import FLAWS
from xlfad.mechanics.interaction import Outline, merge

_LISTED = 10
_SIZES = ("flaw", "a", "c", "p", "sizing_a", "sizing_c")  # what a merged flaw has of its own

Case = dict[str, Value | None]


@dataclass(frozen=True)
class Place:
    """Where a flaw lies, and what it is called. Blanks are empty text and NaN."""

    name: str
    plane: str
    position: float
    face: str = ""


@dataclass
class Merged:
    """The flaw that several rows make. `cases` holds it once with the other inputs of each of them."""

    rows: list[int]
    label: str
    outline: Outline
    cases: dict[int, Case] = field(default_factory=dict)

    @property
    def position(self) -> float:
        """Its centre along the plane, or NaN if it has no ends."""
        return (self.outline.left + self.outline.right) / 2

    def sizes(self) -> Case:
        """Its type and dimensions."""
        return {name: next(iter(self.cases.values())).get(name) for name in _SIZES[:4]}

    def words(self) -> str:
        """The same, for a message."""
        flaw, *sizes = self.sizes().items()
        return f"one {flaw[1]} flaw, {', '.join(f'{name} = {size:.5g} mm' for name, size in sizes if size is not None)}"


@cache
def _family(flaw: str) -> str | None:
    """What a type's name shares with those that it can merge with. None for one with no rule, as at a free edge."""
    kind = FLAWS[flaw].kind
    return flaw.removesuffix(kind) if flaw.endswith(kind) or is_half(flaw, "c") else None


def _traits(case: Case) -> frozenset[str]:
    return FLAWS[str(case["flaw"])].traits


def plane_of(label: str) -> str:
    """What the spellings of a plane's label share. Two planes may fall together, which can only add neighbours.

    >>> [plane_of(label) for label in ("W1", "w - 01", "1", "1.0", "01", "10", "2.50", "0", "?")]
    ['w1', 'w1', '1', '1', '1', '10', '25', '0', '']
    """
    text = unicodedata.normalize("NFKC", label).casefold().strip()
    text = text.rstrip("0") if re.fullmatch(r"\d+[.,]\d+", text) else re.sub(r"(?<=\d)[.,]0+$", "", text)
    return re.sub(r"(?<!\d)0+(?=\d)|[\W_]", "", text)


def find_merged(table: FlawTable, places: Sequence[Place], remarks: Remarks) -> list[Merged]:
    """Every flaw that merging makes. What cannot be tested is an open question for the flaws of its plane."""
    planes = defaultdict(list)
    for row, place in enumerate(places):
        planes[plane_of(place.plane)].append(row)
    strays = []
    for row in planes.pop("", ()):
        remarks.questions[row].append("the row has no plane, so its interaction is not tested; name its plane")
        if remarks.faults.get(row) != [EMPTY_ROW] or not math.isnan(places[row].position):
            strays.append(places[row].name)
    found: list[Merged] = []
    for rows in planes.values():
        labels = list({places[row].plane.casefold(): places[row].plane for row in rows}.values())
        for row in rows:
            if strays:
                remarks.questions[row].append(f"{strays[0]} has no plane, and may be a neighbour; name its plane")
            if labels[1:]:
                remarks.warnings[row].append(f"the planes {', '.join(map(quoted, labels[:_LISTED]))} are taken as one")
        if rows[1:]:
            found += _merged_in_plane({row: table.case(row) for row in rows}, places, remarks)
    return found


def _merged_in_plane(cases: dict[int, Case], places: Sequence[Place], remarks: Remarks) -> Iterator[Merged]:
    faces = {row: str(case.get("pipe_face") or places[row].face).casefold() for row, case in cases.items()}
    sides = [face for face in dict.fromkeys(faces.values()) if face]
    families: defaultdict[str, dict[int, Outline]] = defaultdict(dict)
    doubts = [f"it has more than two faces ({', '.join(sides[:_LISTED])})"] * bool(sides[2:])
    for row, case in cases.items():
        name, family = places[row].name, _family(str(case["flaw"])) if case.get("flaw") else ""
        outline = _outline(case, places[row].position, faces[row] in sides[1:]) if case.get("flaw") else None
        if family is None:
            doubts.append(f"there is no rule for {name}, whose type is {case['flaw']}")
        elif outline is None:
            doubts.append(f"{name} lacks its position, type or size")
        else:
            families[family][row] = outline
            if sides[1:] and not faces[row] and outline.kind != "through":
                doubts.append(f"{name} does not say which face it is measured from")
    doubts += ["it holds flaws of different components or directions"] * (len(families) > 1)
    doubts += [
        f"{places[one].name} and {places[two].name} almost coincide, so their positions may not be in mm "
        "(if they are, enter the two as one flaw)"
        for outlines in families.values()
        for one, two in _coinciding(outlines)
    ]
    for row in cases if doubts else ():
        remarks.questions[row].append(
            f"interaction is not fully tested in the plane {places[row].plane}: {doubts[0]}; "
            "mend that, or give a flaw that stands alone a plane of its own"
        )
    for family, outlines in families.items():
        rows = list(outlines)
        diameters = [float(cases[row].get("pipe_OD") or math.inf) for row in rows if GIRTH in _traits(cases[row])]
        for cluster in merge(list(outlines.values()), math.pi * min(diameters, default=math.inf)):
            if cluster.members[1:]:
                members = [rows[index] for index in cluster.members]
                label = " + ".join(places[row].name for row in members[:_LISTED])
                label += f" + {len(members) - _LISTED} more" * bool(members[_LISTED:])
                merged = Merged(members, label, cluster.outline)
                merged.cases = {row: _merged_case(cases[row], family, cluster.outline, sides) for row in members}
                yield merged


def _coinciding(outlines: dict[int, Outline]) -> Iterator[tuple[int, int]]:
    """Positions in a larger unit than mm pile flaws up, and the rectangle round them is then too short.

    Flaws at different depths may truly lie one above the other, so those count only if a mere hair is between centres.
    """
    centres = sorted(((flaw.left + flaw.right) / 2, row) for row, flaw in outlines.items() if math.isfinite(flaw.c))
    for (here, first), (there, second) in pairwise(centres):
        one, two = outlines[first], outlines[second]
        apart = (there - here) / (one.c + two.c)  # 1 if their ends touch
        share_depth = max(one.top, two.top) < min(one.bottom, two.bottom)
        if apart < 0.25 if share_depth else 1e-9 < apart < 0.01:
            yield first, second


def _outline(case: Case, position: float, from_other_face: bool) -> Outline | None:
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
    at_faces = (kind != "embedded" and (kind == "through" or from_other_face == other) for other in (False, True))
    return Outline(position - half, position + half, top, top + height, B, *at_faces)


def _merged_case(case: Case, family: str, outline: Outline, sides: list[str]) -> Case:
    """The rectangle as a flaw, with one member's other inputs."""
    kind, flaw = outline.kind, str(case["flaw"])
    if family + kind in FLAWS:
        flaw = family + kind
    merged = case | dict.fromkeys(case.keys() & _SIZES) | {"flaw": flaw}
    if FLAWS[flaw].kind == "through":
        return merged | {"a": outline.c}
    merged["a"] = outline.a  # in a family with no through flaw, one that goes through is refused for this depth
    if FLAWS[flaw].kind != "extended":
        merged["c"] = outline.c
    ligaments = outline.top, float(case["B"] or 0) - outline.bottom
    if kind == "embedded":
        merged["p"] = min(ligaments)
    if set(sides[:2]) == set(KEYS["pipe_face"].choices):
        merged["pipe_face"] = sides[ligaments[1] < ligaments[0]]
    return merged


def take_merged_results(outcomes: Outcomes, merged: Sequence[Merged], names: Sequence[str]) -> dict[int, Case]:
    """Give each flaw the worst of its own result and its merged flaw's. Returns the cases of the results taken."""
    refused, taken = outcomes.refused, {}
    owners = [row for flaw in merged for row in flaw.rows if not refused[row]]
    cases = [flaw.cases[row] for flaw in merged for row in flaw.rows if not refused[row]]
    together = assess_table(FlawTable.of(cases), Remarks())
    index_of = {row: index for index, row in enumerate(owners)}
    for flaw in merged:
        trials = [index_of[row] for row in flaw.rows if row in index_of]
        if not trials:
            continue
        worst = min(trials, key=lambda index: _standing(together, index))
        doubts = _doubts(flaw, refused, names)
        own_questions = dict.fromkeys(together.own_questions[trials].tolist())
        said = f"{flaw.label} act as {flaw.words()}"
        for row in (owners[index] for index in trials):
            remarks = outcomes.remarks
            remarks.questions[row] += doubts
            texts = dict.fromkeys([outcomes.own_questions[row], *own_questions])
            outcomes.own_questions[row] = " ".join(filter(None, texts))
            faults = "; ".join(together.remarks.faults.get(worst, ()))
            if _standing(outcomes, row) < _standing(together, worst):
                but = f"which is refused ({faults})" if faults else "but this flaw alone is worse"
                remarks.warnings[row].append(f"{said}, {but}; the results are its own")
                continue
            for name in QUANTITIES:
                outcomes.values[name][row] = together.values[name][worst]
            if faults:
                remarks.faults[row].append(f"{said}, for which {faults}")
            else:
                warnings = [f"{said}, whose results these are", *together.remarks.warnings.get(worst, ())]
                remarks.warnings[row] = list(dict.fromkeys([*warnings, *remarks.warnings[row]]))
                taken[row] = cases[worst]
    return taken


def _standing(outcomes: Outcomes, row: int) -> tuple[float, float]:
    """Lowest for a flaw that fails, then for one that is refused."""
    acceptable, factor = (outcomes.values[name].item(row) for name in ("acceptable", "reserve_factor"))
    return (0.5, 0) if math.isnan(acceptable) else (acceptable, factor)


def _doubts(flaw: Merged, refused: np.ndarray, names: Sequence[str]) -> list[str]:
    """With inputs that differ in two ways, such as load and toughness, no one flaw's may be the worst."""
    if lost := [row for row in flaw.rows if refused[row]]:
        return [f"it interacts with {names[lost[0]]}, which is refused; mend that row"]
    cases: list[Mapping[str, Value | None]] = list(flaw.cases.values())
    differing = [
        name for name in cases[0] if name not in (*_SIZES, "pipe_face") and len({case[name] for case in cases}) > 1
    ]
    if len({KEYS[name].group for name in differing}) < 2:
        return []
    return [f"the flaws that merge differ in {', '.join(differing)}; give them all the worst of each"]
