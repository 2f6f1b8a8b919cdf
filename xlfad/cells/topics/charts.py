"""Curves for charts."""

from typing import Annotated

import numpy as np

from xlfad.assessment import load_path
from xlfad.assessment.critical_value import search
from xlfad.assessment.keys import KEYS, alternatives, find_key
from xlfad.assessment.result import screen
from xlfad.base.arrays import Floats
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import LENGTH, Measure
from xlfad.cells.arguments import Choice, Flag, Numbers, Text
from xlfad.cells.cases import sheet_case
from xlfad.cells.curves import line_of
from xlfad.cells.parameters import CaseBlock
from xlfad.cells.table import Example, cell_function
from xlfad.cells.topics.assessment import CASE, PROCEDURE, Quantity

Axis = Annotated[str, Choice("Coordinate", ("Lr", "Kr"))]
WIDE_PLATE = [["flaw", "surface"], ["a", 5], ["c", 15], ["B", 25], ["W", 1e6], ["Pm", 360], ["sy", 350], ["su", 450]]


@cell_function(PROCEDURE, Example((CASE, 1, "Lr"), 865 / 710, "closed form: the cut-off, (355 + 510)/710", 1e-9))
def FAD_LINE(
    case: CaseBlock,
    position: Annotated[Floats, Numbers(Measure("Position along the line, from 0 to 1", "", 0, 1))],
    axis: Axis,
) -> Floats:
    """A coordinate of a case's line, after its safety factor, for drawing it with its step and its cut-off.

    Positions up to 0.5 run to Lr = 1, above any step; from 0.525 to 0.975 they run from the foot of the step to the
    cut-off; and 1 is on the Lr axis. So 41 evenly spaced positions draw every corner.
    """
    found = sheet_case(case)
    found.assessment()
    return line_of(found.working, position)[axis == "Kr"]


@cell_function(PROCEDURE, Example((CASE, 2, "Kr"), 0.516834, "twice K by ffseval 1.4.1, over Kmat", 5e-6))
def FAD_LOAD_PATH(
    case: CaseBlock,
    factor: Annotated[Floats, Numbers(Measure("Factor on all primary loads", "", 0, 1e6))],
    axis: Axis,
) -> Floats:
    """A coordinate of the assessment point at a multiple of the primary loads."""
    found = sheet_case(case)
    found.assessment()
    found.working["Kr"]  # calculated once, so that each factor reuses what the load does not change
    scaled = load_path.scaled(found.working, np.maximum(factor, 1e-12))
    return np.broadcast_to(scaled[axis], np.shape(factor))


@cell_function(PROCEDURE, Example((CASE, "Kmat", 50, "Kr"), 0.516834, "K by ffseval 1.4.1, over 50", 5e-6))
def FAD_VARY(
    case: CaseBlock,
    key: Annotated[str, Text('The numeric input to vary, such as "a"')],
    values: Annotated[Floats, Numbers(Measure("Its values"))],
    quantity: Quantity,
    keep_aspect: Annotated[bool, Flag("Hold a/c when a or c varies")] = False,
) -> object:
    """A quantity of a case at other values of one input. A value that is refused gives an error in its own cell."""
    found = sheet_case(case)
    name = find_key(key).name
    if KEYS[name].measure is None:
        raise Refusal(f"key = {name} is not a numeric input")
    inputs: dict[str, object] = {k: v for k, v in found.inputs.items() if k not in alternatives(name)}
    inputs[name] = values
    if keep_aspect:
        if name not in ("a", "c") or not {"a", "c"} <= found.case.tags:
            raise Refusal("keep_aspect needs a flaw with both a and c, and a or c as the input to vary")
        other = "c" if name == "a" else "a"
        inputs[other] = found.case.numbers[other] * values / found.case.numbers[name]
    result = screen(**inputs)
    value = result[found.spelling(quantity)]
    messages = [message for index in sorted(result.messages) for message in result.messages[index]]
    if result.refused.all():
        raise Refusal(messages[0])
    for message in [*result.warnings, *messages[:3]]:
        warn(message)
    return np.where(result.refused, np.nan, np.array(value, dtype=object)).tolist()


@cell_function(
    "The first crossing of the line; docs/method.md describes the search",
    Example(
        ([*WIDE_PLATE, ["Kmat", 600]], 25),
        5,
        "closed form for collapse: 360/(1 − a/50) reaches the flow strength, 400 MPa",
        1e-6,
    ),
)
def FAD_TOLERABLE(case: CaseBlock, c: Annotated[Floats, Numbers(LENGTH.called("Half lengths of the flaw"))]) -> Floats:
    """The tolerable depth a [mm] at each half length c. A length that has no tolerable depth gets an error."""
    found = sheet_case(case)
    if "c" not in found.layout.keys:
        raise Refusal(f"the {found.case.flaw} flaw has no length c; use FAD_CRITICAL")
    curve = search("a", {**found.inputs, "c": c})
    if len(curve.reasons) == curve.values.size:
        raise Refusal(curve.reasons[0])
    for message in [*list(curve.reasons.values())[:3], *curve.warnings]:
        warn(message)
    return curve.values
