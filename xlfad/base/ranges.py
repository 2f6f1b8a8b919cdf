"""Refusing, or warning of, the first of some values that is outside the range of an equation."""

from collections.abc import Callable

import numpy as np

from xlfad.base.arrays import Bools, Floats
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import ROUNDING, position, told_apart


def refuse_where(wrong: Bools, text: Callable[[int], str], *, extrapolate: bool = False) -> None:
    """Refuse the first element that is wrong, or warn of it when extrapolating. `text` gets its flat index."""
    if message := _first(wrong, text):
        if not extrapolate:
            raise Refusal(message)
        warn(f"extrapolated: {message}")


def warn_where(wrong: Bools, text: Callable[[int], str]) -> None:
    """Warn of the first element that is wrong."""
    if message := _first(wrong, text):
        warn(message)


def require_range(
    name: str, value: Floats, low: float, high: float, of: str, extrapolate: bool = False, unit: str = ""
) -> None:
    """Refuse a value outside an equation's range, or warn of it when extrapolating. The limits are within it.

    >>> require_range("a/t", 0.3, 0.04, 0.24, "ISO 27306")
    Traceback (most recent call last):
    xlfad.base.errors.Refusal: a/t = 0.3 is above 0.24, the limit of ISO 27306
    """

    def text(index: int) -> str:
        found = float(np.ravel(value)[index])
        side, limit = ("above", high) if found > high else ("below", low)
        shown, bound = told_apart(found, limit, unit)
        return f"{name} = {shown} is {side} {bound}, the limit of {of}"

    outside = np.less(value, low - ROUNDING * abs(low)) | np.greater(value, high + ROUNDING * abs(high))
    refuse_where(outside, text, extrapolate=extrapolate)


def require_strengths(sy: Floats, su: Floats) -> None:
    """Refuse a tensile strength below the yield strength."""
    low, high = np.broadcast_arrays(np.asarray(sy, float), np.asarray(su, float))
    refuse_where(high < low, lambda i: "su = {} is below sy = {}".format(*told_apart(high.flat[i], low.flat[i], "MPa")))


def _first(wrong: Bools, text: Callable[[int], str]) -> str | None:
    if not np.any(wrong):
        return None
    index = int(np.argmax(wrong))
    return text(index) + position(index, np.size(wrong))
