"""Telling which inputs are still the template's example, however the others were filled in.

The example writes `MARK` in the note beside each of its inputs. An input is the example's while it has both that note
and the example's value, so a user who means the same value replaces the note.
"""

from collections.abc import Iterable

from xlfad.sheets.entries import MARK
from xlfad.sheets.kit.flags import flag
from xlfad.sheets.kit.grid import Value, quote

__all__ = ["MARK", "is_example", "remaining"]


def is_example(key: str, value: Value) -> str:
    """A formula fragment: the input `in_<key>` holds this value."""
    if isinstance(value, bool):
        return f"IFERROR({flag(f'in_{key}')}={int(value)},FALSE)"
    constant = quote(value or "") if value is None or isinstance(value, str) else f"{value:.15g}"
    return f"IFERROR(in_{key}={constant},FALSE)"


def remaining(inputs: Iterable[tuple[str, Value, str]]) -> str:
    """A formula fragment for the keys that are still the example's, as "a, c, W", or empty text.

    Each input is its key, the example's value and the address of its note.
    """
    parts = (f'IF(AND({is_example(key, value)},{note}={quote(MARK)}),", {key}","")' for key, value, note in inputs)
    return f"MID({'&'.join(parts) or quote('')},3,999)"
