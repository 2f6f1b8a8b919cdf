"""Logic and information."""

from collections.abc import Callable
from typing import TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.operands import GAP, NA, VALUE, Failed, Operand, Uncalculable, to_flag
from xlfad.hosts.headless.operators import is_error
from xlfad.hosts.xlsx import Value
from xlfad.hosts.xlsx.values import STORABLE_ERRORS

Listed: TypeAlias = list[Value] | Value  # the values of a range, or one that is given directly

_ERROR_TYPES = {**{code: float(n) for n, code in enumerate(STORABLE_ERRORS, 1)}, "#SPILL!": 9.0, "#CALC!": 14.0}


def _flags(arguments: tuple[Listed, ...]) -> list[bool]:
    """Text and blanks in a range are passed over."""
    flags = []
    for given in arguments:
        if type(given) is bool:
            flags.append(given)
        elif isinstance(given, list):
            flags += [to_flag(value) for value in given if value is not None and type(value) is not str]
        elif isinstance(given, str) and given.upper() not in ("TRUE", "FALSE") and len(arguments) > 1:
            raise Uncalculable("it gives a logical function text, on which spreadsheet programs disagree")
        elif given is not None:
            flags.append(to_flag(given))
    if not flags:
        raise Failed(VALUE)
    return flags


def _unless_error(value: Value, otherwise: Value) -> Value:
    return value if isinstance(value, CellError) else otherwise


FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "TRUE": lambda: True,
    "FALSE": lambda: False,
    "NA": lambda: GAP,
    "NOT": lambda flag: not flag,
    "AND": lambda *arguments: all(_flags(arguments)),
    "OR": lambda *arguments: any(_flags(arguments)),
    "XOR": lambda *arguments: sum(_flags(arguments)) % 2 == 1,
    "ISBLANK": lambda value: value is None,
    "ISERROR": is_error,
    "ISERR": lambda value: is_error(value) and not is_error(value, "#N/A"),
    "ISNA": lambda value: is_error(value, "#N/A"),
    "ISNUMBER": lambda value: isinstance(value, float),
    "ISTEXT": lambda value: isinstance(value, str),
    "ISNONTEXT": lambda value: not isinstance(value, str),
    "ISLOGICAL": lambda value: isinstance(value, bool),
    "ISEVEN": lambda number: number % 2 == 0,
    "ISODD": lambda number: number % 2 == 1,
    "ERROR.TYPE": lambda value: _ERROR_TYPES.get(value.code, NA) if isinstance(value, CellError) else NA,
    "N": lambda value: _unless_error(value, float(value) if isinstance(value, float | bool) else 0.0),
    "T": lambda value: _unless_error(value, value if isinstance(value, str) else ""),
}
