"""The functions that are left to formualizer's library, and the arguments with which it is not to be trusted."""

from calendar import leapdays
from collections.abc import Callable
from functools import partial
from typing import Any

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.engine import Engine
from xlfad.hosts.headless.functions.text_formats import format_value
from xlfad.hosts.headless.operands import NUM, Operand, Uncalculable

MARCH_1900 = 61  # before this day, Excel's calendar has a 29 February that never was
LAST_DAY = 2_958_465

_DATES = {"ISOWEEKNUM": 1, "YEARFRAC": 2, "DATEDIF": 2}  # how many of the first arguments are dates
_AT_ZERO = {"CHISQ.INV": 0.0, "CHISQ.INV.RT": 1.0, "CHIINV": 1.0}  # the probability whose quantile is 0


def function(engine: Engine, name: str) -> Callable[..., Operand]:
    call = partial(engine.call, name)
    if name == "TEXT":
        return lambda value, code: format_value(value, code, call)

    def guarded(*arguments: Any) -> Operand:
        if not engine.date1904 and any(0 <= day < MARCH_1900 for day in arguments[: _DATES.get(name, 0)]):
            raise Uncalculable(f"it gives {name} a day before March 1900, on which spreadsheet programs disagree")
        if name == "DATEDIF" and arguments[2].lower() == "yd" and _spans_leap_year(engine, *arguments[:2]):
            raise Uncalculable('it gives DATEDIF "yd" across a leap year, on which spreadsheet programs disagree')
        if name in _AT_ZERO and arguments[0] == _AT_ZERO[name] and arguments[1] >= 1:
            return 0.0
        result = call(*arguments)
        if name == "CONVERT" and isinstance(result, CellError):
            raise Uncalculable("it gives CONVERT a unit that xlfad does not know")
        return result

    return guarded


def _spans_leap_year(engine: Engine, start: float, end: float) -> bool:
    first, last = (engine.call("YEAR", day) for day in (start, end))
    return isinstance(first, float) and isinstance(last, float) and leapdays(int(first), int(last) + 1) > 0


def _time(hours: float, minutes: float, seconds: float) -> Operand:
    total = 3600 * hours + 60 * minutes + seconds
    return NUM if total < 0 or max(hours, minutes, seconds) > 32_767 else total % 86_400 / 86_400


FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "TIME": _time,
    "DAYS": lambda end, start: end - start if 0 <= min(end, start) <= max(end, start) <= LAST_DAY else NUM,
}
