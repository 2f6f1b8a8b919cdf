"""Calculation sheets."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Annotated

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.judgement import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED
from xlfad.assessment.keys import KEYS
from xlfad.assessment.plan import GIVEN, RESULTS
from xlfad.assessment.result import Assessment
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import Measure
from xlfad.cells import curves
from xlfad.cells.arguments import Block, Choice, Text, Whole
from xlfad.cells.cases import SheetCase, sheet_case
from xlfad.cells.parameters import CaseBlock
from xlfad.cells.table import Example, cell_function
from xlfad.cells.topics.assessment import CASE, FAD_VALIDITY, PROCEDURE
from xlfad.cells.values import CellError, Grid
from xlfad.printout.listing import PARTS, VALUE_HEADING, ListedLine, hand_lines, lines_of
from xlfad.printout.pages import MOST_PAGES, paginate

AGREES = "OK"
CORRECTED = {"chi": "Ksb"}  # the steps that a saved sheet may calculate otherwise, each while a quantity is not 0
UPDATE = "`xlfad new --from` updates it"
UNUSED = "–"  # what a sheet shows for a step that its options do not use
OF_A_LIMIT = {"value": "value", "equation": "range", "source": "state"}
NOTHING = " "  # LibreOffice discards a stored result that is empty text, and without the add-in shows #NAME?
OVERLOADED = [["flaw", "through"], ["a", 20], ["W", 200], ["Pm", 500], ["sy", 350], ["su", 450], ["Kmat", 600]]
OPTIONS = {
    "bending": "Bending",
    "restraint": "Restraint",
    "s_ref_method": "Reference stress",
    "residual": "Residual stress",
    "plateau": "Yield plateau",
    "L": "Weld toe factor",
    "constraint": "Constraint correction",
    "B_specimen": "Crack front correction",
    "location": "Point assessed",
}
RARE_OPTIONS = {  # named only when they are on
    "front_cap": "Cap on the crack front",
    "T_residual": "T-stress from secondary stress",
    "max_load": "Maximum-load toughness, which takes no correction",
    "extrapolate": "Extrapolation allowed",
}
THROUGH_DEFAULTS = (
    "Residual stress: entered. Yield plateau: not stated. Constraint correction: none. Crack front correction: no. "
    "Safety factor: 1."
)


@cell_function(
    "xlfad", Example((CASE, 2, "value"), 0.2, "closed form: the first limit is on a/B, 5/25", 1e-12), internal=True
)
def FAD_WORKING(
    case: CaseBlock,
    line: Annotated[int | None, Whole(Measure("Number of the line, from 1", "", 1, 1e6))] = None,
    part: Annotated[str, Choice("Column", PARTS)] = "value",
    page: Annotated[int, Whole(Measure("Number of the page, from 1", "", 1, MOST_PAGES))] = 1,
    pages: Annotated[int, Whole(Measure("Number of pages that share the working", "", 1, MOST_PAGES))] = 1,
) -> object:
    """One cell of a case's validity limits and working, laid out for print. Without a line, the number of lines.

    Only the rows that the case's options use are listed, under headings, and long text runs on to the next line. For a
    limit, `equation` is its range and `source` its state. A part with nothing in it is one space. With several pages,
    the sections are shared among them, 68 lines at most to each, and lines count from the top of the page. Lines move
    when the options change, so read a result with FAD_ASSESS and its name, never from here.
    """
    lines = page_of(case, page, pages)
    if line is None:
        return len(lines)
    return listed(case, lines[line - 1] if line <= len(lines) else ListedLine("more"), part)


def page_of(case: CaseBlock, page: int, pages: int, *, by_hand: bool = False) -> tuple[ListedLine, ...]:
    """The lines of one page of the working."""
    if page > pages:
        raise Refusal(f"page = {page} is above pages = {pages}")
    return _pages(sheet_case(case), pages, by_hand)[page - 1]


def listed(case: CaseBlock, shown: ListedLine, part: str) -> object:
    """One part of a line of the working."""
    if shown.kind == "limit" and part in OF_A_LIMIT:
        return FAD_VALIDITY(case, shown.limit, OF_A_LIMIT[part])
    if part != "value":
        return getattr(shown, part) or NOTHING
    if shown.kind != "step":
        return VALUE_HEADING if shown.kind == "heading" else NOTHING
    found = sheet_case(case)
    result = found.assessment()
    value = float(found.working[shown.name]) if shown.name.endswith(GIVEN) else result[shown.name]
    return ("yes" if value else "no") if isinstance(value, bool) else value


@cell_function("xlfad", Example((OVERLOADED,), THROUGH_DEFAULTS, "the defaults of the keys"), internal=True)
def FAD_OPTIONS(case: CaseBlock) -> str:
    """The options of a case in words, whether they were chosen or left at their defaults."""
    found = sheet_case(case)
    keys, tags = found.layout.keys, found.case.tags

    def state(name: str) -> str:
        if KEYS[name].choices:
            return next(word for word in KEYS[name].choices if f"{name}={word}" in tags)
        return "yes" if name in tags else "no"

    shown = {words: state(name) for name, words in OPTIONS.items() if name in keys}
    if found.inputs.get("plateau") is None:
        shown[OPTIONS["plateau"]] = "not stated"
    if "L" in tags:  # Bowness and Lee's Mk is not for a straight crack front
        is_replaced = {"flaw=extended", "mk_method=bowness-lee"} <= tags
        shown[OPTIONS["L"]] = "2d" if is_replaced else state("mk_method")
    shown |= {words: "yes" for name, words in RARE_OPTIONS.items() if name in tags}
    shown["Safety factor"] = f"{found.inputs.get('safety_factor') or 1:g}"
    return " ".join(f"{words}: {value}." for words, value in shown.items())


@cell_function(
    PROCEDURE,
    Example((OVERLOADED, "reserve", 21, "y"), 0.16, "closed form for collapse at a = 80: 400 (1 − 160/200)/500", 1e-6),
    internal=True,
)
def FAD_CURVE(
    case: CaseBlock,
    curve: Annotated[str, Choice("Curve", tuple(curves.POINTS))],
    point: Annotated[int | None, Whole(Measure("Number of the point, from 1", "", 1, 1e6))] = None,
    axis: Annotated[str | None, Choice("Coordinate", ("x", "y"))] = None,
) -> object:
    """A coordinate of a sensitivity curve, over a range chosen to suit the case and its solutions' limits.

    `reserve` is the reserve factor against a, in up to 21 points that run past the critical flaw, or to 4a.
    `tolerable` is the critical a against c, in up to 11 points from c/4 to 4c. Further points repeat the last.
    Without a point it gives all of them, and without an axis both, as a table. To choose the values yourself, use
    FAD_VARY and FAD_TOLERABLE.
    """
    found = sheet_case(case)
    found.assessment()
    drawn = curves.reserve_curve(found) if curve == "reserve" else curves.tolerable_curve(found)
    if isinstance(drawn, str):
        raise Refusal(drawn)
    points = range(1, curves.POINTS[curve] + 1) if point is None else [point]
    columns = drawn if axis is None else [drawn[axis == "y"]]
    return [[values[min(number, len(values)) - 1] for values in columns] for number in points]


@cell_function(
    "xlfad",
    Example((OVERLOADED, [["Lr", 500 / 0.8 / 350]]), AGREES, "closed form: the net section's stress over sy"),
    Example((OVERLOADED, [["Lr", 1.5]]), "Lr is 1.5 in the sheet and 1.78571 by the add-in", "the same"),
    internal=True,
)
def FAD_CONFIRM(
    case: CaseBlock,
    working: Annotated[Grid, Block("Two columns: symbols and their values")],
    verdict: Annotated[str | None, Text("The sheet's verdict")] = None,
) -> str:
    """Compares a sheet's own working with xlfad's, step by step. Gives OK, or the first step that differs.

    Numbers must agree to six figures. A row is passed over if its symbol is no step of this case, or stands higher up,
    or if the sheet does not use it. The verdicts must agree on whether the flaw passes. They may differ on whether a
    question is open, because a later release can ask a question that the sheet has no row for. A step that a later
    release has corrected gives only a warning, as long as the sheet's results are on the safe side.
    """
    result = sheet_case(case).assessment()
    if isinstance(working[0][0], CellError):
        raise Refusal(f"working is the error {working[0][0]}")
    values = {row[0]: row[-1] for row in reversed(working) if len(row) == 2}
    rows = [(symbol, values[symbol]) for symbol in result.quantities if values.get(symbol, UNUSED) != UNUSED]
    if not rows:
        raise Refusal("working has no step of this case; it must be two columns, of symbols and values")
    is_contradicted = verdict and (verdict not in (ACCEPTABLE, UNDECIDED)) != (result.verdict == NOT_ACCEPTABLE)
    for symbol, value in [*rows, *([("verdict", verdict)] if is_contradicted else [])]:
        own = result[symbol]
        if not _agree(value, own):
            difference = f"{symbol} is {_shown(value)} in the sheet and {_shown(own)} by the add-in"
            if not _is_safely_out_of_date(symbol, values, result):
                return difference
            warn(f"{difference}, which has corrected that step; the sheet errs on the safe side. {UPDATE}")
            break
    return AGREES


def _is_safely_out_of_date(symbol: str, values: Mapping[object, object], result: Assessment) -> bool:
    """Whether the first step that differs is one that was corrected, and the sheet's results are the more cautious."""
    key = CORRECTED.get(symbol.partition("_")[0])
    Kr, reserve = values.get("Kr"), values.get("reserve_factor")
    if key is None or not result[key] or not isinstance(Kr, float) or not isinstance(reserve, float):
        return False
    is_lower = reserve <= result.reserve_factor or _agree(reserve, result.reserve_factor)
    return bool(is_lower and (Kr >= result.Kr or _agree(Kr, result.Kr)))


def _agree(value: object, own: object) -> bool:
    if isinstance(value, int | float) and isinstance(own, int | float):
        return math.isclose(value, own, rel_tol=1e-6, abs_tol=2e-6)
    return value == own


def _shown(value: object) -> str:
    return f"{float(value):.6g}" if isinstance(value, int | float) else "blank" if value is None else str(value)


@lru_cache(maxsize=64)
def _pages(found: SheetCase, pages: int, by_hand: bool) -> list[tuple[ListedLine, ...]]:
    plan = found.working.plan
    with np.errstate(all="ignore"):
        idle = {check.name for check in plan.checks(RESULTS) if not validity.read(check, found.working).applies}
        lines = hand_lines(found.working, frozenset(idle)) if by_hand else lines_of(plan, frozenset(idle))
    return paginate(lines, pages)
