"""Registers of flaws."""

import math
from typing import Annotated

from xlfad.assessment import interaction
from xlfad.assessment.flaw_table import (
    EMPTY_ROW,
    QUANTITIES,
    FlawTable,
    Outcomes,
    Remarks,
    ask_about_blank_loads,
    ask_about_lives,
    assess_table,
    sentences,
    warn_of_repeated_ids,
)
from xlfad.assessment.keys import alternatives
from xlfad.assessment.result import UNDECIDED
from xlfad.base.errors import Refusal, warn
from xlfad.cells.arguments import Block, Choice, vector
from xlfad.cells.cases import pairs_of
from xlfad.cells.flaw_rows import read_row, read_rows, without_unit
from xlfad.cells.table import Example, cell_function
from xlfad.cells.topics.assessment import FAD_ASSESS, PROCEDURE, Quantity
from xlfad.cells.values import CellError, Grid, is_blank, require_value, to_number, to_text
from xlfad.mechanics.interaction import SOURCE

Common = Annotated[Grid | None, Block("Keys and values for whatever a row leaves blank")]

NUMBERS = ("reserve_factor", "Lr", "Kr", "FAL")
PIECE, PIECES = 250, 4  # Excel cuts text in an array at 255 letters, so a message takes several columns
NO_MEMBRANE_STRESS = "the row has neither Pm nor load; enter 0 if there is none"
_PLACES = ("id", "plane", "position", "face")
_OF_MERGED = ("merged_flaws", "flaw", "a", "c", "p", "position")

HEADER = [["flaw", "a [mm]", "c [mm]", "B [mm]", "W [mm]", "Pm [MPa]"]]
STEEL = [["sy", 355], ["su", 510], ["Kmat", 100]]


@cell_function(
    PROCEDURE,
    Example((HEADER, [["surface", 5, 15, 25, 200, 200]], "Kr", STEEL), 0.25842, "K by ffseval 1.4.1, over Kmat", 5e-6),
)
def FAD_REGISTER(
    keys: Annotated[Grid, Block('The header row. A key may have its own unit after it: "a [mm]"')],
    values: Annotated[Grid, Block("The row of one flaw, as wide as the header")],
    quantity: Quantity,
    common: Common = None,
) -> object:
    """Assesses one row of a table of flaws, whose header need not be next to it. Returns one quantity.

    Where the row and the common inputs differ, the row's value is used, with a warning. A `Pm`, or a pipe's `pressure`
    or `M_global`, that heads a column and is left blank is an open question. So is `cycles`, as no life is calculated.
    """
    names, cells = vector("keys", keys), vector("values", values)
    if len(names) != len(cells):
        for name, given in (("keys", names), ("values", cells)):
            if isinstance(given[0], CellError):  # such as the #REF! of a range that was deleted
                raise Refusal(f"{name} is the error {given[0]}")
        raise Refusal(f"keys has {len(names)} cells and values has {len(cells)}; they must match")
    case = read_row(list(map(without_unit, names)), cells, common)
    result = FAD_ASSESS([[name, value] for name, value in case.items()], quantity)
    flaw, remarks = FlawTable.of([case]), Remarks()
    lacks_stress = "Pm" in case and all(case.get(name) is None for name in ("Pm", *alternatives("Pm"), "pressure"))
    ask_about_blank_loads(flaw, remarks)
    ask_about_lives(flaw, remarks)
    questions = [NO_MEMBRANE_STRESS] * lacks_stress + remarks.asked(0)
    for text in (*questions, *remarks.warnings[0]):
        warn(text)
    if not questions:
        return result
    asked = quantity.lower()
    if asked == "verdict" and FAD_ASSESS([[name, value] for name, value in case.items()], "acceptable"):
        return UNDECIDED
    if asked == "open_questions":
        return f"{result} {sentences(questions)}".strip()
    # The template of format 1 has no UNDECIDED. It is known by the blank Pm among its common inputs.
    if lacks_stress and asked == "acceptable" and result and common and any(n == "Pm" for n, _ in pairs_of(common)):
        raise Refusal(NO_MEMBRANE_STRESS)
    return result


@cell_function(
    PROCEDURE,
    Example(
        ([*HEADER, ["surface", 5, 15, 25, 200, 200]], STEEL), 0.25842, "K by ffseval 1.4.1, over Kmat", 5e-6, at=(2, 4)
    ),
    internal=True,
)
def FAD_REGISTER_TABLE(
    table: Annotated[Grid, Block("A header row of keys, and a flaw a row under it")],
    common: Common = None,
    ids: Annotated[Grid | None, Block("The flaws' names, in a column as high as the table")] = None,
) -> Grid:
    """Assesses a whole table of flaws in one call, for the register template.

    Under a header, each row has its verdict, reserve factor, Lr, Kr and FAL; then its message and its open questions,
    in four pieces each.
    """
    _require_whole(table=table, common=common, ids=ids)
    flaws, remarks = read_rows(table[0], table[1:], common)
    names = (
        [
            "" if is_blank(cell) or isinstance(cell, CellError) else to_text("id", cell)
            for cell in vector("ids", ids)[1:]
        ]
        if ids
        else []
    )
    warn_of_repeated_ids(names, remarks)
    ask_about_blank_loads(flaws, remarks)
    ask_about_lives(flaws, remarks)
    outcomes = assess_table(flaws, remarks)
    rows: Grid = [["verdict", *NUMBERS, *["message"] * PIECES, *["open_questions"] * PIECES]]
    for row, verdict in enumerate(outcomes.verdicts().tolist()):
        found = [verdict or math.nan, *(outcomes.values[name].item(row) for name in NUMBERS)]
        texts = (*_pieces(outcomes.message(row) or "OK"), *_pieces(outcomes.open_questions(row)))
        if remarks.faults.get(row) == [EMPTY_ROW]:
            found = [""] * len(found)
        elif not verdict:
            warn(f"flaw {row + 1}: {'; '.join(remarks.faults[row])}")
        rows.append([*found, *texts])
    return rows


def _require_whole(table: Grid, **others: Grid | None) -> None:
    """A range that was deleted arrives as one error."""
    for name, grid in {"table": table, **others}.items():
        if grid and isinstance(grid[0][0], CellError):
            raise Refusal(f"{name} is the error {grid[0][0]}")
    if not table[1:]:
        require_value("table", table[0][0])
        raise Refusal("table needs a header row of keys, and a flaw a row under it")


def _pieces(text: str) -> list[str]:
    text = text if len(text) <= PIECE * PIECES else f"{text[: PIECE * PIECES - 3]}..."
    return [text[start : start + PIECE] for start in range(0, PIECE * PIECES, PIECE)]


@cell_function(
    SOURCE,
    Example(
        ([["position", "a", "c"], [0, 4, 10], [22, 3, 10]], "c", [["flaw", "surface"], ["B", 25]]),
        21,
        "closed form: the gap of 2 mm is half the greater depth, and the flaws span 42 mm",
        at=(1, 1),
    ),
)
def FAD_INTERACT(
    table: Annotated[
        Grid, Block("A header row of keys and position, and a flaw a row. It may have id, plane and face")
    ],
    quantity: Annotated[str, Choice("Result", ("verdict", *_OF_MERGED, *QUANTITIES, "open_questions", "message"))] = (
        "verdict"
    ),
    common: Common = None,
) -> list[object]:
    """Merges neighbouring flaws until none is left to merge, and returns a column with one result for each row.

    `position` is a flaw's centre along its `plane`, in mm; without that column all are in one plane. `merged_flaws`
    names the flaws that went together, and `flaw`, `a`, `c`, `p` and `position` describe the one that they make, or
    else the row's own. Those need no load or material. A result of the assessment is the merged flaw's, unless the
    flaw alone is worse. docs/registers.md has the rules.
    """
    _require_whole(table=table, common=common)
    header = [str(name).strip().lower().removesuffix(" [mm]") for name in table[0]]
    if "position" not in header:
        raise Refusal("table has no column position, which is each flaw's centre along its plane")
    keys = [[cell for name, cell in zip(header, row, strict=True) if name not in _PLACES] for row in table]
    flaws, remarks = read_rows(keys[0], keys[1:], common)
    places = [_place(dict(zip(header, row, strict=True)), index) for index, row in enumerate(table[1:], 1)]
    used = [not all(map(is_blank, row)) for row in table[1:]]
    places = [
        place if is_used else interaction.Place("", "", math.nan) for place, is_used in zip(places, used, strict=True)
    ]
    merged = interaction.find_merged(flaws, places, remarks)
    column: list[object]
    if quantity in _OF_MERGED:
        found = {row: flaw for flaw in merged for row in flaw.rows}
        own = [{**flaws.case(row), "merged_flaws": "", "position": places[row].position} for row in range(flaws.count)]
        for row, flaw in found.items():
            own[row] = {**flaw.sizes(), "merged_flaws": flaw.label, "position": flaw.position}
        column = [math.nan if remarks.faults.get(row) else case.get(quantity) for row, case in enumerate(own)]
    else:
        ask_about_blank_loads(flaws, remarks)
        ask_about_lives(flaws, remarks, [flaw.rows for flaw in merged])
        outcomes = assess_table(flaws, remarks)
        interaction.take_merged_results(outcomes, merged, [place.name for place in places])
        column = _results(outcomes, quantity)
    for row in filter(used.__getitem__, range(flaws.count)):
        for text in remarks.faults.get(row) or [*remarks.warnings.get(row, ()), *remarks.asked(row)]:
            warn(f"{places[row].name}: {text}")
    return [[value if is_used else ""] for value, is_used in zip(column, used, strict=True)]


def _place(row: dict[str, object], index: int) -> interaction.Place:
    given = {"plane": "of the table", **row}
    name, plane, face = (
        "" if is_blank(given.get(key)) else to_text(key, given[key]) for key in ("id", "plane", "face")
    )
    position = math.nan if is_blank(row["position"]) else to_number("position", row["position"], "mm")
    return interaction.Place(name or f"flaw {index}", plane, position, face)


def _results(outcomes: Outcomes, quantity: str) -> list[object]:
    rows = range(outcomes.table.count)
    if quantity in ("message", "open_questions"):
        return [
            (outcomes.message(row) or "OK") if quantity == "message" else outcomes.open_questions(row) for row in rows
        ]
    if quantity == "verdict":
        return [verdict or math.nan for verdict in outcomes.verdicts().tolist()]
    values = outcomes.values[quantity].tolist()
    return [bool(value) if quantity == "acceptable" and not math.isnan(value) else value for value in values]
