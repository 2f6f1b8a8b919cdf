"""Text in formulas."""

from collections.abc import Iterable

from xlfad.sheets.kit import quote

NOTHING = "–"  # in place of a value that is not in use
REFUSED = "#NUM!"
_LONGEST = 250  # Excel will not open a file that has more than 255 letters of text in one constant


def text(words: str) -> str:
    """Words of any length, as a formula fragment."""
    return "&".join(quote(words[start : start + _LONGEST]) for start in range(0, len(words) or 1, _LONGEST))


def number(value: str, places: int | None = None) -> str:
    """A number as text. It has a decimal point in every language, so that a stored message is the same everywhere."""
    return f'SUBSTITUTE({value if places is None else f"ROUND({value},{places})"}&"",",",".")'


def joined(parts: Iterable[str]) -> str:
    """Fragments of text, one after another."""
    return "&".join(parts) or '""'
