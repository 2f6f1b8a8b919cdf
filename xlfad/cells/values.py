"""The one place where cell values become numbers, flags and grids, for every host, register and command."""

import math
import numbers
from decimal import Decimal
from typing import TypeAlias

import numpy as np

from xlfad.base.cell_error import CellError as CellError
from xlfad.base.errors import Refusal, quoted
from xlfad.base.flags import read_flag
from xlfad.base.numerals import read_numeral

REFUSED = CellError("#NUM!")

Grid: TypeAlias = list[list[object]]  # a blank or omitted value is None
Scalar: TypeAlias = float | bool | str | CellError
Result: TypeAlias = Scalar | list[list[Scalar]]


def as_grid(value: object) -> Grid:
    """Any argument as rows of cells. A flat list is one row."""
    if not isinstance(value, list | tuple):
        return [[value]]
    if not value or not isinstance(value[0], list | tuple):
        return [list(value) or [None]]
    rows = [list(row) if isinstance(row, list | tuple) else [row] for row in value]
    width = max(1, *map(len, rows))
    return [row + [None] * (width - len(row)) for row in rows]


def is_blank(value: object) -> bool:
    """An empty cell, an omitted argument, or text with nothing but spaces."""
    return value is None or (isinstance(value, str) and not value.strip())


def require_value(name: str, value: object) -> None:
    """Refuse a blank or an error cell."""
    if isinstance(value, CellError):
        raise Refusal(f"{name} is the error {value}")
    if is_blank(value):
        raise Refusal(f"{name} is blank, and a value is needed")


def to_number(name: str, value: object, unit: str | None = None) -> float:
    """A cell's number. Text that spells one is read, with a decimal point or comma and, given ours, with a unit.

    >>> to_number("a", " 2,5 "), to_number("a", "5mm", "mm")
    (2.5, 5.0)
    """
    if type(value) is float and math.isfinite(value):
        return value
    require_value(name, value)
    if isinstance(value, str):
        return read_numeral(name, value, unit)
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        try:
            number = float(value)
        except (OverflowError, ValueError):
            number = math.nan
    else:
        number = math.nan
    if not math.isfinite(number):
        raise Refusal(f"{name} = {quoted(value)} is not a number")
    return number


def to_flag(name: str, value: object) -> bool:
    """A cell's TRUE or FALSE, in any of the ways of `xlfad.base.flags`."""
    require_value(name, value)
    return read_flag(name, value)


def to_text(name: str, value: object) -> str:
    """A cell's text, without surrounding spaces."""
    require_value(name, value)
    return f"{value:.15g}" if isinstance(value, float) else str(value).strip()


def to_result(value: object) -> Result:
    """A function's value as plain cell values. A vector becomes a column; a number that is not finite, an error."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        return _to_scalar(value)
    rows = as_grid([row if isinstance(row, list | tuple) else [row] for row in value])
    if len(rows) == 1 and len(rows[0]) == 1:
        return _to_scalar(rows[0][0])
    return [["" if cell is None else _to_scalar(cell) for cell in row] for row in rows]


def _to_scalar(value: object) -> Scalar:
    if isinstance(value, np.ndarray | np.generic):
        value = value.item()
    if isinstance(value, bool | str | CellError):
        return value
    if isinstance(value, int | float) and math.isfinite(value):
        return float(value)
    return REFUSED
