"""Inspections of a growing flaw, with the curves of detection of DNV-RP-C210 (second-hand)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, quoted
from xlfad.base.measures import LENGTH, Measure, choose
from xlfad.mechanics.declarations import Flaw
from xlfad.reliability.variables import one_number

DEPTH, LENGTH_SEEN = "depth", "length"
MOST_INSPECTIONS = 20
CYCLES = Measure("Cycles at the inspection", low=0, high=1e12)
EXPONENT = Measure("Exponent b of the curve", high=20, positive=True)


class Curve(NamedTuple):
    """PoD = 1 − 1/[1 + (size/X0)^b], where the size is the flaw's `depth` or `length` [mm]."""

    size: str
    X0: float
    b: float
    finds_buried: bool = False


METHODS = {
    # Eddy current, magnetic particle and ACFM: in good conditions, in ordinary ones, and in poor ones or under water.
    "surface-good": Curve(DEPTH, 0.40, 1.43),
    "surface-ordinary": Curve(DEPTH, 0.45, 0.90),
    "surface-poor": Curve(DEPTH, 1.16, 0.90),
    "ultrasonic": Curve(DEPTH, 0.41, 0.642, finds_buried=True),
    # Close visual inspection, by how easy the place is to reach.
    "visual-easy": Curve(LENGTH_SEEN, 15.78, 1.079),
    "visual-moderate": Curve(LENGTH_SEEN, 37.15, 0.954),
    "visual-difficult": Curve(LENGTH_SEEN, 83.03, 1.079),
}
CHOICES = (*METHODS, DEPTH, LENGTH_SEEN)


@dataclass(frozen=True)
class Inspection:
    """One that found nothing, after so many cycles."""

    cycles: float
    method: str
    curve: Curve

    def missed(self, flaw: Flaw, sizes: Array, wall: Floats) -> Array:
        """The probability of not finding flaws, which have a row for each size."""
        whole = [tip.ends * size for tip, size in zip(flaw.tips, sizes, strict=True)]
        size = np.minimum(whole[0], wall) if self.curve.size == DEPTH else whole[-1]
        return 1 / (1 + (size / self.curve.X0) ** self.curve.b)


def read_inspections(rows: Iterable[Sequence[Any]], flaw: Flaw) -> list[Inspection]:
    """In order of time, from rows of cycles and method, or of cycles, `depth` or `length`, X0 and b."""
    found = sorted((_inspection(row) for row in rows), key=lambda inspection: inspection.cycles)
    if len(found) > MOST_INSPECTIONS:
        raise Refusal(f"there are {len(found)} inspections, above the limit of {MOST_INSPECTIONS}")
    for inspection in found:
        if any(tip.shortens for tip in flaw.tips) and not inspection.curve.finds_buried:
            raise Refusal(
                f"method = {inspection.method} cannot find the {flaw.name} flaw, which is below the surface; use "
                "ultrasonic, or a curve of your own"
            )
    return found


def _inspection(row: Sequence[Any]) -> Inspection:
    if not isinstance(row, list | tuple) or len(row) not in (2, 4):
        raise Refusal(f"{quoted(row)} is not a row of inspections: cycles and method, and for your own curve X0 and b")
    cycles, method = one_number("the cycles of an inspection", row[0], CYCLES), choose("method", row[1], CHOICES)
    own = [value for value in row[2:] if value is not None]
    if len(own) != (0 if method in METHODS else 2):
        raise Refusal(
            f"method = {method}: give X0 and b with {DEPTH} or {LENGTH_SEEN}, and neither with a named method"
        )
    if method in METHODS:
        return Inspection(cycles, method, METHODS[method])
    return Inspection(
        cycles, method, Curve(method, one_number("X0", own[0], LENGTH), one_number("b", own[1], EXPONENT), True)
    )
