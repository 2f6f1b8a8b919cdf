"""Assessing a case."""

from typing import Annotated

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.critical_value import SEARCHES
from xlfad.assessment.judgement import CONCLUSIONS
from xlfad.assessment.keys import REQUIRED_LIFE
from xlfad.assessment.plan import RESULTS
from xlfad.assessment.remarks import NOT_GROWN
from xlfad.assessment.result import quantity as one_row
from xlfad.base.errors import Refusal, nearest, quoted, warn
from xlfad.cells.arguments import Choice, Flag, Text
from xlfad.cells.cases import sheet_case
from xlfad.cells.parameters import CaseBlock
from xlfad.cells.table import Example, cell_function
from xlfad.mechanics.declarations import Severity

NOT_USED = "not used"
# Saved formulas may name these limits on a negative Ks, which now counts as 0.
_RETIRED_LIMITS = (
    *("closing_membrane", "closing_bending", "closing_tip"),
    *("compressive_residual_deepest", "compressive_residual_surface"),
)
PROCEDURE = "BS 7910:2013/2019 Option 1, as in Maljaars et al. (2022), section 2"
Quantity = Annotated[str, Text('Name of a row of the working, such as "Kr"')]

PLATE = [["flaw", "surface"], ["a", 5], ["c", 15], ["B", 25], ["W", 200], ["Pm", 200], ["sy", 355], ["su", 510]]
CASE = [*PLATE, ["E", 207_000], ["Kmat", 100]]


@cell_function(
    PROCEDURE,
    Example((CASE, "Kr"), 0.25842, "K by ffseval 1.4.1, over Kmat", 5e-6),
    Example((CASE, "acceptable"), True, "Kr = 0.258 is far below the line's 0.90"),
)
def FAD_ASSESS(
    case: CaseBlock,
    quantity: Annotated[str | None, Text('Name of a row of the working, such as "verdict" or "Kr"')] = None,
) -> object:
    """Assesses a flaw. Returns the quantity that you name, such as "verdict", or else the whole working as a table.

    The table's columns are quantity, value, unit, description, equation and source.
    """
    found = sheet_case(case)
    result = found.assessment()
    if not found.case.tags.isdisjoint(REQUIRED_LIFE):
        warn(NOT_GROWN)
    if quantity is not None:
        return result[found.spelling(quantity)]
    plan = found.working.plan
    rows = [
        [n.row.name, result[n.row.name], n.row.unit, n.row.description, plan.equation(n), n.form.source]
        for n in plan.used_rows()
    ]
    renamed = [(n.row.step.formerly, n.row) for n in plan.used_rows() if n.row.step.formerly]
    rows += [[name, result[name], row.unit, row.description, row.name, ""] for name, row in renamed]
    rows += [[name, result[name], "", description, "", ""] for name, description in CONCLUSIONS.items()]
    return [["quantity", "value", "unit", "description", "equation", "source"], *rows]


@cell_function(PROCEDURE, Example((PLATE, "Lr"), 0.60906, "closed form: 200/(0.925 × 355)", 5e-6))
def FAD_STEP(case: CaseBlock, quantity: Quantity) -> object:
    """One row of the working, such as "Lr". The case needs only the keys that this row uses."""
    found = sheet_case(case)
    return one_row(found.spelling(quantity), **found.inputs)


@cell_function(
    "The first crossing of the line; docs/method.md describes the search",
    Example((CASE, "Kmat"), 25.8417 / 0.89959, "K by ffseval 1.4.1, over the line's 0.89959 at this Lr", 5e-4),
)
def FAD_CRITICAL(
    case: CaseBlock,
    key: Annotated[str, Choice("The input to vary", tuple(SEARCHES))],
    keep_aspect: Annotated[bool, Flag("Hold a/c as the flaw grows, instead of its other dimension")] = False,
) -> float:
    """The value of one input at which the flaw first becomes unacceptable: a size, a load or the required toughness.

    If every value within the solutions' range passes, or every value fails, the call is refused. FAD_WHY says which.
    """
    search = sheet_case(case).critical(key, keep_aspect)
    if search.reasons:
        raise Refusal(search.reasons[0])
    for message in search.warnings:
        warn(message)
    return search.values.item()


@cell_function("xlfad", Example((CASE, "Lr"), "s_ref / sy", "Maljaars et al. (2022), Eq. 18"))
def FAD_EQUATION(
    case: CaseBlock,
    quantity: Quantity,
    part: Annotated[str, Choice("What to return", ("equation", "source"))] = "equation",
) -> str:
    """The equation by which a case calculates a row, or its source, or "not used" if the results do not need it."""
    found = sheet_case(case)
    name, plan = found.spelling(quantity), found.working.plan
    if name not in found.layout.rows:
        raise Refusal(f"{quoted(name)} is not a row of the working; the nearest is {nearest(name, found.layout.rows)}")
    row = found.layout.rows[name]
    name = name if row.step.forms else row.step.same_as
    if name not in plan.needs(RESULTS):
        return NOT_USED
    return plan.equation(plan.nodes[name]) if part == "equation" else plan.nodes[name].form.source


@cell_function("xlfad", Example((CASE, "K_length", "value"), 0.15, "closed form: 2 × 15/200", 1e-12))
def FAD_VALIDITY(
    case: CaseBlock,
    limit: Annotated[str | None, Text('Name of a limit, such as "K_aspect"')] = None,
    field: Annotated[str, Choice("What to return", ("state", "value", "range"))] = "state",
) -> object:
    """The state, value or range of one validity limit. If you name no limit, it returns a table of all the limits.

    The state is `OK`, `OUTSIDE` (refused), `EXTRAPOLATED`, `WARNING` or `not used`. It works on a case that is
    outside a limit, so that a sheet can show which.
    """
    found = sheet_case(case)
    working, checks = found.working, found.layout.checks
    in_use = {check.name for check in working.plan.checks(RESULTS)}

    def describe(name: str) -> dict[str, object]:
        if name not in in_use:
            return dict.fromkeys(("state", "value", "range"), NOT_USED)
        with np.errstate(all="ignore"):
            reading = validity.read(checks[name], working)
        if not reading.applies:
            return dict.fromkeys(("state", "value", "range"), NOT_USED)
        extrapolated = "EXTRAPOLATED" if "extrapolate" in working.tags else "OUTSIDE"
        state = {Severity.IMPOSSIBLE: "OUTSIDE", Severity.RANGE: extrapolated}
        bounds = checks[name].limit.range_text(float(reading.high))
        return {
            "state": state.get(checks[name].limit.severity, "WARNING") if reading.broken else "OK",
            "value": reading.value,
            "range": bounds,
        }

    if limit is None:
        rows = [(name, check, describe(name)) for name, check in checks.items()]
        return [
            ["limit", "ratio", "value", "range", "state", "limit of"],
            *(
                [n, c.label, d["value"], d["range"], d["state"], c.limit.of_and_remedy]
                for n, c, d in rows
                if d["state"] != NOT_USED
            ),
        ]
    names = {name.lower(): name for name in checks}
    if limit.lower() in _RETIRED_LIMITS:
        return NOT_USED
    if limit.lower() not in names:
        raise Refusal(f"{quoted(limit)} is not a limit of this flaw type; the nearest is {nearest(limit, checks)}")
    return describe(names[limit.lower()])[field]
