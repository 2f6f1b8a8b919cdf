"""Resistance to tearing: J [kJ/m²] against the crack's extension [mm]. No curve is extrapolated."""

from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import J_INTEGRAL, Measure, amount, as_floats
from xlfad.base.ranges import refuse_where

INITIATION = 0.2  # mm
EXTENSION = Measure("Crack extension", "mm", 0, 1000)
RESISTANCE = Measure("Resistance J", J_INTEGRAL.unit, 0, J_INTEGRAL.high, hint=J_INTEGRAL.hint)


class Resistance(Protocol):
    def J(self, extension: Floats) -> Floats:
        """The resistance after this much tearing."""

    def extension(self, J: Floats) -> Floats:
        """No less than the tearing after which the resistance is J."""


@dataclass(frozen=True)
class PowerLaw:
    """J = C Δa^m."""

    C: Floats
    m: Floats

    def J(self, extension: Floats) -> Floats:
        return self.C * extension**self.m

    def extension(self, J: Floats) -> Floats:
        return (J / self.C) ** (1 / self.m)


@dataclass(frozen=True)
class MeasuredCurve:
    """Straight lines between measured points."""

    extensions: Array
    values: Array

    @classmethod
    def of(cls, curve: Any, limit: Floats) -> "MeasuredCurve":
        """From rows of extension and J, in any order, which must reach from initiation to the limit."""
        rows = as_floats("curve", curve)
        if rows.ndim != 2 or rows.shape[1] != 2 or not len(rows):
            raise Refusal("curve must have rows of two numbers: the crack extension in mm, and J in kJ/m²")
        EXTENSION.check("the extension in curve", rows[:, 0])
        RESISTANCE.check("J in curve", rows[:, 1])
        extensions, values = np.unique(rows, axis=0).T
        for index in np.flatnonzero((np.diff(extensions) == 0) | (np.diff(values) < 0))[:1]:
            at = amount(extensions[index], "mm")
            raise Refusal(f"curve falls, or has two values, at {at}; give one lower-bound curve, as FAD_R_CURVE does")
        if extensions[0] > INITIATION:
            first = amount(extensions[0], "mm")
            raise Refusal(f"curve starts at {first}, beyond initiation at {INITIATION} mm, and is never extrapolated")
        refuse_where(
            np.greater(limit, extensions[-1]),
            lambda i: (
                f"tearing_limit = {amount(np.ravel(limit)[i], 'mm')} is beyond {amount(extensions[-1], 'mm')}, "
                "the end of curve, which is never extrapolated"
            ),
        )
        return cls(extensions, values)

    def J(self, extension: Floats) -> Floats:
        return np.interp(extension, self.extensions, self.values)

    def extension(self, J: Floats) -> Floats:
        return np.interp(J, self.values, self.extensions)
