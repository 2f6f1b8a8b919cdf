"""Where a register's flaws lie: by the columns that are read, and by those that are not, but could matter."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from xlfad.assessment import interaction, neighbours
from xlfad.assessment.flaw_table import Outcomes
from xlfad.assessment.neighbours import Alternative
from xlfad.assessment.planes import Place, plane_of
from xlfad.base.errors import FileProblem, quoted
from xlfad.base.numerals import split_unit, value_of
from xlfad.base.trade_words import usual_word
from xlfad.base.unit_names import size_of
from xlfad.register.columns import PLACES, Column
from xlfad.register.contents import Register
from xlfad.register.headings import KEPT, read_heading
from xlfad.register.inputs import Inputs
from xlfad.register.report_headings import A_PLANE, A_POSITION, A_START
from xlfad.register.table import text_of

_LEFT_OUT = (
    "--where left out rows that may be flaws in the same plane, so interaction with them is not tested; choose whole "
    "planes with --where"
)
_FACES = frozenset(
    ["internal", "external", "top", "bottom", "upper", "lower", "near", "far", "front", "back", "root", "cap"]
)
_A_FACE = re.compile(r"(\w+ )?(face|side|surface)", re.IGNORECASE)


def find_interaction(register: Register, inputs: Inputs) -> tuple[list[Place], interaction.Interaction]:
    """The places and the flaws that act together, with `--interact`. Questions go to the register."""
    if not register.interact:
        return [], interaction.Interaction()
    read = {column.key.name: column for column in register.columns if column.key}
    for name in ("plane", "flaw_start" if "flaw_start" in read else "position"):
        if name not in read:
            raise FileProblem(
                f"{register.name} has no column {name}, which interaction needs ({PLACES[name].description.lower()}); "
                f'add one, or add --read "HEADING={name}".'
            )
    positions = np.full(inputs.count, math.nan) if inputs.position is None else inputs.position
    centres = interaction.centres(inputs, positions, register)
    places = _places(register, read["plane"], centres, read.get("face"))
    found = interaction.find(inputs, places, register, in_mm=_has_unit(register))
    _ask_about_left_out(register, places)
    return places, found


def ask_about_neighbours(
    register: Register, inputs: Inputs, outcomes: Outcomes, places: Sequence[Place], found: interaction.Interaction
) -> None:
    """Try the flaws as they may have been meant. A column that opens a question is no longer marked as kept."""
    if places:
        neighbours.ask(outcomes, found, neighbours.alternatives(inputs, places, found, in_mm=_has_unit(register)))
    for column, alternative in _with_faces(register, inputs, places) if places else _with_positions(register, inputs):
        if neighbours.ask(outcomes, found, [alternative]):
            column.heading = column.heading.removesuffix(KEPT)


def _has_unit(register: Register) -> bool:
    return any(
        column.unit for column in register.columns if column.key and column.key.name in ("position", "flaw_start")
    )


def _places(register: Register, plane: Column | None, centres: list[float], face: Column | None) -> list[Place]:
    planes = _texts(plane) if plane else ["of the register"] * len(centres)
    return list(map(Place, register.ids, planes, centres, _texts(face) if face else [""] * len(centres)))


def _texts(column: Column) -> list[str]:
    return [text_of(cell).strip() for cell in column.cells]


def _name(column: Column) -> str:
    return read_heading(column.heading.removesuffix(KEPT)).name


def _face_column(register: Register) -> Column | None:
    """One that is not read, and tells flaws at one face from those at the other."""
    for column in register.not_named:
        held = {usual_word(text) for text in column.texts()}
        if len(held) > 1 and (held <= _FACES or (len(held) == 2 and _A_FACE.fullmatch(_name(column)))):
            return column
    return None


def _with_faces(register: Register, inputs: Inputs, places: Sequence[Place]) -> Iterator[tuple[Column, Alternative]]:
    if not any(place.face for place in places) and (column := _face_column(register)):
        heading = column.heading.removesuffix(KEPT)
        question = (
            f"the column {quoted(heading)} seems to say which face each flaw is at, and with those faces the flaw "
            f'fails together with its neighbours; add --read "{heading}=face", or --keep "{heading}" if it does not'
        )
        faced = [replace(place, face=face) for place, face in zip(places, _texts(column), strict=True)]
        yield column, Alternative(inputs, faced, dict.fromkeys(range(inputs.count), question))


def _with_positions(register: Register, inputs: Inputs) -> Iterator[tuple[Column, Alternative]]:
    """Without `--interact`. A column of numbers that nothing keeps has its question already."""
    own = [column for column in register.columns if not column.key]
    plane = next((column for column in own if A_PLANE.fullmatch(_name(column))), None)
    halves = inputs.lengths() / 2
    found = [
        (c, inputs.column("flaw_start") + halves) for c in register.columns if c.key and c.key.name == "flaw_start"
    ]
    for column in register.not_named:
        is_start = A_START.fullmatch(_name(column))
        if column.heading.endswith(KEPT) and (is_start or A_POSITION.fullmatch(_name(column))):
            size = size_of(read_heading(column.heading.removesuffix(KEPT)).unit, "mm") or 1.0
            numbers = size * np.array([value_of(split_unit(text)[0]) for text in _texts(column)])
            found.append((column, numbers + halves if is_start else numbers))
    for column, centres in found:
        question = (
            f"by the column {quoted(column.heading.removesuffix(KEPT))} the flaw has neighbours, and it is not shown "
            "to pass together with them; add --interact"
        )
        places = _places(register, plane, centres.tolist(), _face_column(register))
        yield column, Alternative(inputs, places, dict.fromkeys(range(inputs.count), question))


def _ask_about_left_out(register: Register, places: Sequence[Place]) -> None:
    """Results no longer hold the rows that `--where` left out, so the question is also taken from their messages."""
    left = set(map(plane_of, register.planes_left_out))
    for row, place in enumerate(places):
        if left and ("" in left or plane_of(place.plane) in left):
            register.questions[row].append(f"{_LEFT_OUT}; pick whole planes")
        elif register.earlier_messages and _LEFT_OUT in text_of(register.earlier_messages[row]):
            register.questions[row].append(f"{_LEFT_OUT}; add them, then clear this message")
