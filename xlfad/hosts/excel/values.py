"""Cell values as COM carries them between Excel and Python."""

from xlfad.cells import CellError
from xlfad.cells.values import Result, Scalar

MISSING = -2147352572  # an omitted or skipped argument
_ERROR_BASE = -2146828288  # an error cell arrives as this plus its CVErr number
MOST_ROWS = 65_535  # a taller table from VBA may fail or, worse, arrive cut short
_TABLE_TEXT = 255  # one longer text in an array from VBA turns every cell of it into #VALUE!
_ERRORS = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2043: "#GETTING_DATA",
    2045: "#SPILL!",
    2046: "#CONNECT!",
    2047: "#BLOCKED!",
    2048: "#UNKNOWN!",
    2049: "#FIELD!",
    2050: "#CALC!",
}
_NUMBERS = {code: number for number, code in _ERRORS.items() if number <= 2042}  # those that every Excel can show


def from_excel(value: object) -> object:
    """An argument as cell values. Excel's numbers are floats, so a very negative integer is an error, known or not."""
    if isinstance(value, tuple | list):
        return [cell if type(cell) is float else from_excel(cell) for cell in value]
    if type(value) is not int:
        return value
    if value == MISSING:
        return None
    if 0 <= value - _ERROR_BASE <= 0xFFFF:
        return CellError(_ERRORS.get(value - _ERROR_BASE, "#UNKNOWN!"))
    return float(value)


def to_excel(value: Result) -> list[list[object]]:
    """A result as rows, or if it holds an error as two layers of rows: the values, and each cell's CVErr number or 0.

    pywin32 cannot send an error value. xlfad's VBA puts the layers together again. xlwings' own wrapper hands them to
    the cell as they are, and Excel makes #VALUE! of three dimensions: by either route an error is never text.

    >>> to_excel([[1.0, CellError("#NUM!")]])
    [[[1.0, 0.0]], [[0.0, 2036.0]]]
    """
    rows = [[*map(_shortened, row)] for row in value] if isinstance(value, list) else [[value]]
    if not any(type(cell) is CellError for row in rows for cell in row):
        return [[*row] for row in rows]
    return [
        [[0.0 if isinstance(cell, CellError) else cell for cell in row] for row in rows],
        [[float(_NUMBERS.get(cell.code, 2036) if isinstance(cell, CellError) else 0) for cell in row] for row in rows],
    ]


def _shortened(cell: Scalar) -> Scalar:
    if not isinstance(cell, str) or len(units := cell.encode("utf-16-le", "surrogatepass")) <= 2 * _TABLE_TEXT:
        return cell
    return units[: 2 * (_TABLE_TEXT - 1)].decode("utf-16-le", "ignore") + "…"
