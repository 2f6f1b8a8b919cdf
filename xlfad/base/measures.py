"""What an input means and which values it can have. Case keys and cell arguments share these declarations."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from xlfad.base.arrays import Array, Bools, Floats
from xlfad.base.errors import Refusal, quoted
from xlfad.base.trade_words import usual_word

ROUNDING = 1e-12  # share by which arithmetic may carry a value past a limit, or off a whole number, that it is on


@dataclass(frozen=True)
class Measure:
    """A numeric input. With `positive`, the lower limit is zero and zero itself is refused.

    With `below`, the upper limit itself is refused too.
    """

    description: str
    unit: str = ""
    low: float = -math.inf
    high: float = math.inf
    positive: bool = False
    hint: str = ""
    below: bool = False

    def called(self, description: str) -> "Measure":
        """The same unit and limits under another description."""
        return replace(self, description=description)

    def allows(self, value: Floats) -> Bools:
        """Where the value is finite and within the limits."""
        high_enough = value > 0 if self.positive else value >= self.low
        return np.isfinite(value) & high_enough & (value < self.high if self.below else value <= self.high)

    def complaint(self, name: str, value: float) -> str:
        """Why a value that is not allowed is refused."""
        if not math.isfinite(value):
            return f"{name} = {value} is not a finite number"
        if self.positive and value <= 0:
            return f"{name} = {amount(value, self.unit)} must be above 0"
        side, limit = ("above", self.high) if value >= self.high else ("below", self.low)
        shown, bound = told_apart(value, limit, self.unit)
        breach = f"must be below {bound}" if self.below and side == "above" else f"is {side} the limit of {bound}"
        text = f"{name} = {shown} {breach}"
        return f"{text}: {self.hint}" if self.hint else text

    def check(self, name: str, value: object) -> Array:
        """The value as floats, or a refusal for the first element that is not allowed.

        >>> YOUNG.check("E", 205)
        Traceback (most recent call last):
        xlfad.base.errors.Refusal: E = 205 MPa is below the limit of 50000 MPa: E is in MPa, not GPa
        """
        array = as_floats(name, value)
        allowed = self.allows(array)
        if not np.all(allowed):
            index = int(np.argmin(allowed))
            raise Refusal(self.complaint(name, float(array.flat[index])) + position(index, array.size))
        return array


def as_floats(name: str, value: object) -> Array:
    """A Python number or array of numbers as floats. Text, booleans, None and masked values are refused."""
    try:
        array = np.asarray(value)
    except ValueError:
        raise Refusal(f"{name} has rows of unequal length") from None
    if array.dtype.kind not in "fiu" or (hasattr(value, "mask") and np.ma.is_masked(value)):  # slow to load
        raise Refusal(f"{name} = {quoted(value)} is not a number or an array of numbers")
    return array.astype(np.float64, copy=False)


def amount(value: float, unit: str = "", digits: int = 7) -> str:
    """A number with its unit, for a message."""
    return f"{value:.{digits}g} {unit}".rstrip()


def told_apart(value: float, limit: float, unit: str = "") -> tuple[str, str]:
    """A value and the limit that it breaks, for a message, with as many digits as show that they differ.

    >>> told_apart(600.00001, 600, "MPa")
    ('600.00001 MPa', '600 MPa')
    """
    digits = next((n for n in range(7, 18) if amount(value, digits=n) != amount(limit, digits=n)), 7)
    shown, bound = (
        amount(x, unit) if float(amount(x)) == x else amount(x, unit, digits) for x in (float(value), float(limit))
    )
    return shown, bound


def position(index: int, size: int) -> str:
    """Which of several values a message is about."""
    return f" (value {index + 1} of {size})" if size > 1 else ""


def choose(name: str, value: object, choices: Iterable[str]) -> str:
    """The choice that `value` spells, in any letter case or in the trade's words, such as OD or PWHT."""
    known = {choice.lower(): choice for choice in choices}
    for word in (value.strip().lower(), usual_word(value)) if isinstance(value, str) else ():
        if word in known:
            return known[word]
    raise Refusal(f"{name} = {quoted(value)} is not one of: {', '.join(known.values())}")


LENGTH = Measure("Length", "mm", high=1e9, positive=True)
THICKNESS = Measure("Thickness", "mm", 1, 1e9, hint="lengths are in mm, not m")
SPECIMEN = Measure("Specimen thickness", "mm", 1, 1000, hint="lengths are in mm")  # a thicker one raises toughness
STRESS = Measure("Stress", "MPa", -1e4, 1e4, hint="stresses are in MPa")
YIELD = Measure("Yield strength", "MPa", 100, 2500, hint="the strength of a steel, in MPa")
TENSILE = Measure("Tensile strength", "MPa", 100, 3000, hint="the strength of a steel, in MPa")
YOUNG = Measure("Young's modulus", "MPa", 50_000, 300_000, hint="E is in MPa, not GPa")
POISSON = Measure("Poisson's ratio", "", 0, 0.5)
TOUGHNESS = Measure(
    "Fracture toughness", "MPa√m", high=1000, positive=True, hint="toughness is in MPa√m; divide N/mm^1.5 by 31.62"
)
CTOD = Measure("Critical crack tip opening displacement", "mm", high=5, positive=True, hint="CTOD is in mm, not µm")
J_INTEGRAL = Measure("Critical J-integral", "kJ/m²", high=5000, positive=True, hint="J is in kJ/m², the same as N/mm")
TEMPERATURE = Measure("Temperature", "°C", -273.15, 1000, hint="temperatures are in °C")
CHARPY = Measure("Charpy energy", "J", high=500, positive=True)
CHARPY_SPECIMEN = Measure("Thickness of the Charpy specimen", "mm", 2.5, 10, hint="a full-size specimen is 10 mm thick")
