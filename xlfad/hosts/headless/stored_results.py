"""Comparing a stored result with a fresh one, allowing for how other programs store theirs."""

import math
from itertools import takewhile

from xlfad.base.cell_error import CellError
from xlfad.base.errors import quoted
from xlfad.hosts.xlsx import Value
from xlfad.hosts.xlsx.values import display

RELATIVE_TOLERANCE = 1e-9  # LibreOffice stores 15 digits, and the last few differ between processors
ABSOLUTE_TOLERANCE = 1e-14


def agree(stored: Value, fresh: Value) -> bool:
    if isinstance(stored, (float, bool)) and isinstance(fresh, (float, bool)):  # LibreOffice may store TRUE as 1
        tiny = ABSOLUTE_TOLERANCE if stored == 0 or fresh == 0 else 0.0  # and rounds a near cancellation to zero
        return math.isclose(stored, fresh, rel_tol=RELATIVE_TOLERANCE, abs_tol=tiny)
    if isinstance(stored, CellError) or isinstance(fresh, CellError):
        return isinstance(stored, CellError) and isinstance(fresh, CellError)  # programs differ in which error wins
    return (stored if stored is not None else "") == (fresh if fresh is not None else "")


def difference(stored: Value, fresh: Value) -> str:
    """Both values. Long texts are shown from just before they part.

    >>> difference(1 / 3, None), difference("1", True)
    ('stored 0.3333333333, recalculated nothing', 'stored "1", recalculated TRUE')
    >>> difference("x" * 70 + " is 4.1 mm", "x" * 70 + " is 3.9 mm")
    'stored "...xxxxxxxxxxxxxxxx is 4.1 mm", recalculated "...xxxxxxxxxxxxxxxx is 3.9 mm"'
    """
    if isinstance(stored, str) and isinstance(fresh, str):
        alike = sum(takewhile(bool, map(str.__eq__, stored, fresh)))
        if alike > 40:
            stored, fresh = f"...{stored[alike - 20 :]}", f"...{fresh[alike - 20 :]}"
    return f"stored {_shown(stored)}, recalculated {_shown(fresh)}"


def _shown(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    return quoted(value) if isinstance(value, str) else display(value) or "nothing"
