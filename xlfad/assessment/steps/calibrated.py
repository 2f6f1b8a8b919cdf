"""Putting a flaw type's finite element factors into K and Lr.

K and Lr read the rows `Sm_cal`, `Sb_cal`, `Qm_cal`, `Qb_cal` and `s_ref_cal`. In the standard's working each of those
only stands for its own stress. With `solution_set=calibrated` they take the factors as fitted. In the companion that
every other case has, they take no factor below 1.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from xlfad.assessment.keys import PRIMARY_LOADS
from xlfad.assessment.steps.residual_stress import ANY_SECONDARY, VARIES_THROUGH_THE_WALL
from xlfad.base.arrays import Floats
from xlfad.mechanics.calibration import Calibration
from xlfad.mechanics.conditions import any_of
from xlfad.mechanics.declarations import Companion, Flaw, Form, Rule, Severity, Step, alias, step
from xlfad.mechanics.fitted_factors import FITTED
from xlfad.mechanics.primary_stress import MISALIGNED

CALIBRATED = "solution_set=calibrated"
CAUTIOUS = "cautious-factors"  # a tag that only the companion has
_EITHER = f"{CALIBRATED}|{CAUTIOUS}"
_ANY_LOAD = any_of(PRIMARY_LOADS)


@dataclass(frozen=True)
class _StressTerm:
    """A term of K: its field of a `Calibration`, its two rows, and the keys without which it is 0."""

    field: str
    words: str
    stress: str
    shape: str
    loaded: str

    @property
    def calibrated(self) -> str:
        return f"{self.stress.removesuffix('_K')}_cal"


_TERMS = (
    _StressTerm("Pm", "primary membrane stress", "Sm_K", "Mm", "Pm|load|pressure|M_global"),
    _StressTerm("Pb", "primary bending stress", "Sb_K", "Mb", f"Pb|pressure|{MISALIGNED}"),
    _StressTerm("Qm", "secondary membrane stress", "Qm", "Mm", ANY_SECONDARY),
    _StressTerm("Qb", "secondary bending stress", "Qb_K", "Mb", f"Qb|{VARIES_THROUGH_THE_WALL}"),
)


def as_fitted(factor: Floats, M: Floats, stress: Floats) -> Floats:
    """A factor that was fitted from above would overstate the benefit of a stress that closes the flaw."""
    return stress * np.where(M * stress >= 0, factor, np.minimum(factor, 1))


def never_less(factor: Floats, M: Floats, stress: Floats) -> Floats:
    """The stress with no factor that would lower K."""
    return stress * np.where(M * stress >= 0, np.maximum(factor, 1), 1.0)


def _of(flaw: Flaw) -> Calibration:
    return FITTED.get(flaw.name, Calibration())


def for_collapse(flaw: Flaw) -> tuple[Step, ...]:
    """The rows that come before Lr. Residual stress relaxes by the standard's s_ref, so that is never lowered."""
    calibration = _of(flaw)
    if not calibration.s_ref:
        return (*calibration.terms, alias("s_ref_cal", "s_ref"))
    higher = Form(lambda s_ref_FE, s_ref: np.maximum(s_ref_FE, s_ref), when=_EITHER)
    return (
        *calibration.terms,
        step("s_ref_FE", "Reference stress by finite elements", "MPa", *calibration.s_ref, same_as="s_ref"),
        step("s_ref_cal", "Calibrated reference stress", "MPa", higher, same_as="s_ref"),
    )


def at_a_point(flaw: Flaw) -> Iterator[Step]:
    """The rows that come before K, at each point of the front."""
    for term in _TERMS:
        forms, factor = getattr(_of(flaw), term.field), f"f_{term.field}"
        if not forms:
            yield alias(term.calibrated, term.stress)
            continue
        form = partial(Form, reads=(factor, term.shape, term.stress))
        yield step(factor, f"Calibration factor, {term.words}", "", *forms, Form(lambda: 1.0))
        yield step(
            term.calibrated,
            f"Calibrated {term.words}",
            "MPa",
            form(never_less, when=f"{CAUTIOUS} {term.loaded}"),
            form(as_fitted, when=f"{CALIBRATED} {term.loaded}"),
            same_as=term.stress,
        )


def between_the_points(flaw: Flaw) -> Iterator[Step]:
    """The stresses for a peak of K between two points: the greater of each point's."""
    for term in _TERMS if flaw.between else ():
        if getattr(_of(flaw), term.field):
            at_points = tuple(f"{term.calibrated}_{point}" for point, _ in flaw.points)
            greater = Form(np.maximum, when=f"{_EITHER} {term.loaded}", reads=at_points)
            yield step(term.calibrated, f"Calibrated {term.words}, for a peak", "MPa", greater, same_as=term.stress)
        else:
            yield alias(term.calibrated, term.stress)


def _corrected(flaw: Flaw) -> str:
    """The condition on which some factor has a stress to act on. It is empty where the flaw type has no factor."""
    calibration = _of(flaw)
    loaded = [term.loaded for term in _TERMS if getattr(calibration, term.field)]
    tags = any_of([*loaded, *([_ANY_LOAD] if calibration.s_ref else [])]).split("|")
    return any_of(list(dict.fromkeys(tags)))


def companions(flaw: Flaw) -> Iterator[Companion]:
    """The flaw with its factors, if it has any."""
    if corrected := _corrected(flaw):
        yield Companion(
            "with the finite element factors",
            "the flaw passes by BS 7910's solutions, but fails once they are corrected by finite elements; set "
            "solution_set to calibrated for a verdict by the corrected solutions",
            f"!{CALIBRATED} {corrected}",
            tags=(CAUTIOUS,),
        )


def rules(flaw: Flaw) -> Iterator[Rule]:
    """The note that stands beside a calibrated verdict."""
    if _corrected(flaw):
        message = (
            "solution_set = calibrated is a departure from BS 7910: K and the reference stress are corrected by "
            "xlfad's finite element factors"
        )
        yield Rule(CALIBRATED, message, Severity.ADVICE, guards="inside")
