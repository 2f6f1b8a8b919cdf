"""Ductile tearing of a flaw."""

from typing import Annotated

import numpy as np

from xlfad.base.errors import Refusal
from xlfad.cells.arguments import Block, Choice
from xlfad.cells.curves import LINE_POINTS, line_of
from xlfad.cells.growth_problems import tearing_of
from xlfad.cells.parameters import CaseBlock
from xlfad.cells.table import Example, cell_function
from xlfad.cells.topics.growth import as_table, for_a_sheet, in_a_cell
from xlfad.cells.values import Grid

SOURCE = "BS 7910 Clause 7, second-hand; docs/growth.md describes the method"
QUANTITIES = (
    "reserve_factor",
    "reserve_initiation",
    "tearing",
    "tearing_at_load",
    "locus",
    "limited",
    "stop",
    "verdict",
    "open_questions",
    "assumed",
)
LOCUS_COLUMNS = (
    "tearing",
    "a",
    "c",
    "J",
    "Kmat",
    "K",
    "Lr",
    "Kr",
    "reserve_factor",
    "Lr_greatest",
    "Kr_greatest",
    "FAL_greatest",
)

Curve = Annotated[Grid | None, Block("Rows of crack extension [mm] and J [kJ/m²], instead of JR_C and JR_m")]

# So brittle a curve and so strong a steel that the flaw stays elastic.
ELASTIC = [["flaw", "through"], ["a", 10], ["W", 1e9], ["sy", 2500], ["su", 3000], ["Pm", 1], ["no_cleavage", True]]
ELASTIC += [["JR_C", 0.01], ["JR_m", 0.3], ["tearing_limit", 20]]


@cell_function(
    SOURCE,
    Example((ELASTIC,), 8.813, "closed form: K = Pm √(πa) touches the curve at Δa = a m/(1 − m)", 5e-4),
    Example((ELASTIC, "tearing"), 30 / 7, "closed form: a m/(1 − m)", 0.01),
)
def FAD_TEARING(
    case: CaseBlock,
    quantity: Annotated[str, Choice("What to return", QUANTITIES)] = "reserve_factor",
    curve: Curve = None,
) -> object:
    """The greatest factor on the primary load that a flaw bears as it tears. Cleavage must be ruled out.

    `reserve_initiation` is the factor after 0.2 mm of tearing, and `tearing` the extension [mm] at the greatest load.
    `limited` is TRUE if that is `tearing_limit`, and `stop` says so in words. The resistance is never extrapolated.
    `tearing_at_load` is the extension at which it stops under the case's own load. `locus` is a table of the
    assessment point and the reserve factor at each extension.
    """
    found = tearing_of(case, curve)
    if quantity == "locus":
        return as_table(found.locus)
    if quantity == "tearing_at_load" and not found.reserve_factor > 1:
        raise Refusal("the tearing does not stop at this load, as far as it can be followed")
    return in_a_cell(found, quantity)


@cell_function(SOURCE, Example((ELASTIC, "locus"), 10.2, "a, after 0.2 mm", 1e-9, at=(1, 2)), internal=True)
def FAD_TEARING_SHEET(
    case: CaseBlock, part: Annotated[str, Choice("Which table", ("locus", "line"))], curve: Curve = None
) -> object:
    """A table of the tearing template, in a shape that is the same for every case."""
    found = tearing_of(case, curve)
    if part == "locus":
        return for_a_sheet(found.locus, LOCUS_COLUMNS)
    return np.column_stack(line_of(found.given, np.linspace(0, 1, LINE_POINTS)))
