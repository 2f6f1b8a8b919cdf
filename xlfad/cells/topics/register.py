"""Registers of flaws."""

import math
from collections.abc import Mapping
from typing import Annotated

import numpy as np

from xlfad.assessment import interaction, neighbours, table_questions, together
from xlfad.assessment.flaw_table import EMPTY_ROW, QUANTITIES, FlawTable, Outcomes, Remarks, assess_table
from xlfad.assessment.judgement import CONCLUSIONS, Judgement
from xlfad.assessment.keys import alternatives
from xlfad.assessment.planes import Place
from xlfad.base.errors import Refusal, warn
from xlfad.cells.arguments import Block, Choice, vector
from xlfad.cells.cases import pairs_of
from xlfad.cells.flaw_rows import as_table, read_row, read_rows, without_unit
from xlfad.cells.table import Example, cell_function
from xlfad.cells.topics.assessment import FAD_ASSESS, PROCEDURE, Quantity
from xlfad.cells.values import CellError, Grid, is_blank, require_value, to_number, to_text
from xlfad.mechanics.interaction import SOURCE

Common = Annotated[Grid | None, Block("Keys and values for whatever a row leaves blank")]

NUMBERS = ("reserve_factor", "Lr", "Kr", "FAL")
PIECE, PIECES = 250, 4  # Excel cuts text in an array at 255 letters, so a message takes several columns
TEXTS = ("message", "open_questions", "assumed", "assessed_as")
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
    """Assesses one row of your own table of flaws, and returns one quantity.

    Where the row and the common inputs differ, the row's value is used, with a warning. A blank cell under `Pm`
    or `M_global` opens a question. So does a value of `cycles`, because this function calculates no life.
    """
    names, cells = vector("keys", keys), vector("values", values)
    if len(names) != len(cells):
        for name, given in (("keys", names), ("values", cells)):
            if isinstance(given[0], CellError):  # such as the #REF! of a range that was deleted
                raise Refusal(f"{name} is the error {given[0]}")
        raise Refusal(f"keys has {len(names)} cells and values has {len(cells)}; they must match")
    case = read_row(list(map(without_unit, names)), cells, common)
    result = FAD_ASSESS([[name, value] for name, value in case.items()], quantity)
    flaw = as_table([case], remarks := Remarks())
    lacks_stress = "Pm" in case and not flaw.given("Pm", *alternatives("Pm"), "pressure")[0]
    remarks.questions[0] += [NO_MEMBRANE_STRESS] * lacks_stress
    table_questions.ask_about_blank_loads(flaw, remarks)
    table_questions.ask_about_lives(flaw, remarks)
    for text in (*remarks.questions[0], *remarks.warnings[0]):
        warn(text)
    asked = quantity.lower()
    if remarks.questions[0] and asked in CONCLUSIONS:
        return assess_table(flaw, remarks, in_words=True).conclusion(asked)[0]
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
    table: Annotated[Grid, Block("A header row of keys, and one flaw in each row under it")],
    common: Common = None,
    ids: Annotated[Grid | None, Block("The flaws' names, in a column as high as the table")] = None,
    headings: Annotated[Grid | None, Block("The headings of the user's own columns, which may name a weld")] = None,
) -> Grid:
    """Assesses a whole table of flaws in one call, for the register template.

    Under a header, each row has its verdict, reserve factor, Lr, Kr and FAL; then its message and its open questions,
    in four pieces each; then what was assumed and what it was assessed as, likewise. Beside the header, the column
    `assumed` holds all that was assumed of any flaw.
    """
    _require_whole(table=table, common=common, ids=ids, headings=headings)
    flaws, remarks = read_rows(table[0], table[1:], common)
    names = (
        [
            "" if is_blank(cell) or isinstance(cell, CellError) else to_text("id", cell)
            for cell in vector("ids", ids)[1:]
        ]
        if ids
        else []
    )
    table_questions.warn_of_repeated_ids(names, remarks)
    table_questions.ask_about_blank_loads(flaws, remarks)
    table_questions.ask_about_lives(flaws, remarks)
    table_questions.ask_about_welds(flaws, remarks, [c for row in headings or () for c in row if isinstance(c, str)])
    _ask_about_starts(flaws, remarks)
    outcomes = assess_table(flaws, remarks, in_words=True)
    conclusions = {name: outcomes.conclusion(name) for name in TEXTS[1:]}
    header = {name: [name] * PIECES for name in TEXTS} | {
        "assumed": _pieces(", ".join(outcomes.judgement.all_assumed()))
    }
    rows: Grid = [["verdict", *NUMBERS, *(piece for pieces in header.values() for piece in pieces)]]
    for row, verdict in enumerate(outcomes.verdicts().tolist()):
        found = [verdict or math.nan, *(outcomes.values[name].item(row) for name in NUMBERS)]
        texts = (outcomes.message(row) or "OK", *(column[row] for column in conclusions.values()))
        if remarks.faults.get(row) == [EMPTY_ROW]:
            found = [""] * len(found)
        elif not verdict:
            warn(f"flaw {row + 1}: {outcomes.judgement.messages()[row][0]}")
        rows.append([*found, *(piece for text in texts for piece in _pieces(text))])
    return rows


def _ask_about_starts(flaws: FlawTable, remarks: Remarks) -> None:
    question = "flaw_start is given, but the register template does not merge neighbours; use xlfad batch --interact"
    remarks.ask(flaws.given("flaw_start") & (flaws.given("flaw_start").sum() > 1), question)


def _require_whole(table: Grid, **others: Grid | None) -> None:
    """A range that was deleted arrives as one error."""
    for name, grid in {"table": table, **others}.items():
        if grid and isinstance(grid[0][0], CellError):
            raise Refusal(f"{name} is the error {grid[0][0]}")
    if not table[1:]:
        require_value("table", table[0][0])
        raise Refusal("table needs a header row of keys, and one flaw in each row under it")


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
        Grid, Block("One flaw in each row, under a header of keys and position; also id, plane and face if any")
    ],
    quantity: Annotated[
        str, Choice("Result", ("verdict", *_OF_MERGED, *QUANTITIES, "open_questions", "message", *TEXTS[2:]))
    ] = ("verdict"),
    common: Common = None,
) -> list[object]:
    """Merges neighbouring flaws until none is left to merge, and returns a column with one result for each row.

    Give each flaw's centre as `position`, or its start as `flaw_start`, in mm. Without a column `plane`, all the flaws
    lie in one plane. `merged_flaws` names the flaws that were merged. `flaw`, `a`, `c`, `p` and `position` describe the
    merged flaw, or the row's own flaw if it stands alone, and need no load or material. The other results are the
    merged flaw's, unless the row's own flaw is worse. docs/registers.md has the rules.
    """
    _require_whole(table=table, common=common)
    header = [str(name).strip().lower().removesuffix(" [mm]") for name in table[0]]
    if "position" not in header and "flaw_start" not in header:
        raise Refusal("table has no column position, which is each flaw's centre along its plane")
    keys = [[cell for name, cell in zip(header, row, strict=True) if name not in _PLACES] for row in table]
    flaws, remarks = read_rows(keys[0], keys[1:], common)
    used = [not all(map(is_blank, row)) for row in table[1:]]
    places = _places([dict(zip(header, row, strict=True)) for row in table[1:]], used, flaws, remarks)
    in_mm = any(str(name).strip().lower() in ("position [mm]", "flaw_start [mm]") for name in table[0])
    found = interaction.find(flaws, places, remarks, in_mm=in_mm)
    if quantity in _OF_MERGED:
        column = _sizes(quantity, flaws, places, found, remarks)
        remarks.hand_to(judgement := Judgement(flaws.count))
    else:
        table_questions.ask_about_blank_loads(flaws, remarks)
        table_questions.ask_about_lives(flaws, remarks, [flaw.rows for flaw in found.merged])
        outcomes = assess_table(flaws, remarks, in_words=quantity == "assessed_as")
        together.take_results(outcomes, found, [place.name for place in places])
        neighbours.ask(outcomes, found, neighbours.alternatives(flaws, places, found, in_mm=in_mm))
        column, judgement = _results(outcomes, quantity), outcomes.judgement
    for row in filter(used.__getitem__, range(flaws.count)):
        for text in judgement.messages().get(row, ()):
            warn(f"{places[row].name}: {text}")
    return [[value if is_used else ""] for value, is_used in zip(column, used, strict=True)]


def _places(rows: list[dict[str, object]], used: list[bool], flaws: FlawTable, remarks: Remarks) -> list[Place]:
    given = [math.nan if is_blank(cell := row.get("position")) else to_number("position", cell, "mm") for row in rows]
    places = []
    for index, (row, centre) in enumerate(zip(rows, interaction.centres(flaws, np.array(given), remarks), strict=True)):
        texts = {"plane": "of the table", **row}
        name, plane, face = (
            "" if is_blank(texts.get(key)) else to_text(key, texts[key]) for key in ("id", "plane", "face")
        )
        places.append(
            Place(name or f"flaw {index + 1}", plane, centre, face) if used[index] else Place("", "", math.nan)
        )
    return places


def _sizes(
    quantity: str, flaws: FlawTable, places: list[Place], found: interaction.Interaction, remarks: Remarks
) -> list[object]:
    own: dict[int, Mapping[str, object]] = {}
    for rows, case in flaws.ordinary_groups(np.flatnonzero(remarks.sound(flaws.count))):
        for index, row in enumerate(rows.tolist()):
            sizes = {name: float(value[index]) if np.ndim(value) else value for name, value in case.items()}
            own[row] = {**sizes, "merged_flaws": "", "position": places[row].position}
    for flaw in found.merged:
        merged = {**flaw.sizes, "merged_flaws": flaw.label, "position": flaw.position}
        own |= {row: merged for row in flaw.rows if row in own}
    return [own[row].get(quantity) if row in own else math.nan for row in range(flaws.count)]


def _results(outcomes: Outcomes, quantity: str) -> list[object]:
    if quantity == "message":
        return [outcomes.message(row) or "OK" for row in range(outcomes.table.count)]
    if quantity in CONCLUSIONS:
        return [text or (math.nan if quantity == "verdict" else "") for text in outcomes.conclusion(quantity).tolist()]
    values = outcomes.values[quantity].tolist()
    return [bool(value) if quantity == "acceptable" and not math.isnan(value) else value for value in values]
