"""Other ways in which a table's flaws may lie. One is a question only for the flaws that it would make fail."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlfad.assessment import interaction, together
from xlfad.assessment.flaw_table import FlawTable, Outcomes, Remarks, assess_table, tell
from xlfad.assessment.planes import Place, near_names, plane_of
from xlfad.base.errors import quoted
from xlfad.mechanics.declarations import Severity
from xlfad.mechanics.flaws.names import KINDS, PLATE

_FULL_TURN = 360.0
_NEAR_AN_EDGE = 4  # half lengths; from there on the edge adds under 3 % to K
_LISTED = 5


@dataclass(frozen=True)
class Alternative:
    """The flaws as they may have been meant, and the question for each row that this could concern."""

    table: FlawTable
    places: Sequence[Place]
    questions: dict[int, str]


def ask(outcomes: Outcomes, found: interaction.Interaction, alternatives: Iterable[Alternative]) -> bool:
    """Try each alternative, and say whether any opened a question.

    A flaw that must last a life is asked as soon as an alternative merges it in another way.
    """
    has_asked, passes = False, outcomes.values["acceptable"] == 1
    merged = {row: flaw.sizes for flaw in found.merged for row in flaw.rows}
    for one in alternatives:
        rows = [row for row in one.questions if passes[row]]
        if not rows:
            continue
        other = interaction.find(one.table, one.places, Remarks())
        tried = assess_table(one.table, Remarks())
        together.take_results(tried, other, [place.name for place in one.places])
        doubtful = tried.values["acceptable"] != 1
        requires_life = outcomes.table.requires_life()
        for flaw in other.merged:
            if requires_life[flaw.rows].any():
                doubtful[[row for row in flaw.rows if merged.get(row) != flaw.sizes]] = True
        tell(outcomes.judgement, Severity.QUESTION, {row: [one.questions[row]] for row in rows if doubtful[row]})
        has_asked |= bool(doubtful[rows].any())
    return has_asked


def alternatives(
    table: FlawTable, places: Sequence[Place], found: interaction.Interaction, *, in_mm: bool
) -> Iterator[Alternative]:
    """What any table of places leaves in doubt. Unless its positions are said to be `in_mm`, they may be angles."""
    yield _without_allowances(table, places, found)
    yield _near_names_as_one(table, places)
    yield _positions_from_an_edge(table, places)
    if not in_mm:
        yield _positions_as_degrees(table, places)


def _without_allowances(table: FlawTable, places: Sequence[Place], found: interaction.Interaction) -> Alternative:
    """A merged flaw has its allowances built in, so its own assessment cannot leave them out."""
    allowances = ("sizing_a", "sizing_c")
    is_sized = np.any([table.column(name) > 0 for name in allowances], axis=0)
    question = (
        "the flaw merges with its neighbours, and without the sizing allowances they are not shown to pass; a larger "
        "flaw is not always worse, so assess the register without the allowances too"
    )
    rows = [row for flaw in found.merged if is_sized[flaw.rows].any() for row in flaw.rows]
    measured = {name: values for name, values in table.arrays.items() if name not in allowances}
    return Alternative(FlawTable(table.count, measured), places, dict.fromkeys(rows, question))


def _near_names_as_one(table: FlawTable, places: Sequence[Place]) -> Alternative:
    names, alike = near_names(place.plane for place in places), defaultdict(list)
    for label, stands_for in names.items():
        alike[stands_for].append(quoted(label))
    spelt = {plane_of(label): stands_for for label, stands_for in names.items()}
    moved = [replace(place, plane=spelt.get(plane_of(place.plane), place.plane)) for place in places] if names else []
    questions = {
        row: f"the planes {', '.join(alike[place.plane][:_LISTED])} may be one plane, and the flaw fails if they are; "
        "give them one name, or names with different numbers"
        for row, place in enumerate(moved)
        if place.plane in alike
    }
    return Alternative(table, moved, questions)


def _positions_from_an_edge(table: FlawTable, places: Sequence[Place]) -> Alternative:
    """Only if all the flaws of a plane lie between 0 and W."""
    centres, half = np.array([place.position for place in places]), table.lengths() / 2
    edge = np.minimum(centres - half, table.column("W") - centres - half)
    outside = {plane_of(places[row].plane) for row in np.flatnonzero(edge < 0).tolist()}
    in_a_plate = table.of_types(lambda flaw: flaw in (PLATE, *KINDS))
    near = edge < _NEAR_AN_EDGE * (half + np.nan_to_num(table.column("sizing_c")))
    questions = {
        row: f"if positions are measured from the plate's edge, the flaw ends {edge[row]:.4g} mm from an edge, and is "
        "not shown to pass there; give edge_distance"
        for row in np.flatnonzero(in_a_plate & near & ~table.given("edge_distance")).tolist()
        if plane_of(places[row].plane) not in outside
    }
    distances = table.column("edge_distance").copy()
    distances[list(questions)] = edge[list(questions)]
    return Alternative(FlawTable(table.count, table.arrays | {"edge_distance": distances}), places, questions)


def _positions_as_degrees(table: FlawTable, places: Sequence[Place]) -> Alternative:
    """What is given as a flaw's start is then an angle too, but its length is not."""
    centres, starts = np.array([place.position for place in places]), table.column("flaw_start")
    given = np.where(np.isnan(starts), centres, starts)
    girth = table.can_use("M_global")
    if not girth.any() or np.any(girth & (np.abs(given) > _FULL_TURN)):
        return Alternative(table, places, {})
    centres += np.where(girth, given * (math.pi * table.column("pipe_OD") / _FULL_TURN - 1), 0)
    question = (
        "no position round the pipe is above 360, so the positions may be degrees, and the flaw fails if they are; "
        "put [deg] or [mm] in their heading"
    )
    moved = [replace(place, position=centre) for place, centre in zip(places, centres.tolist(), strict=True)]
    return Alternative(table, moved, dict.fromkeys(np.flatnonzero(girth).tolist(), question))
