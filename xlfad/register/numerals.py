"""Numbers as registers spell them: with separators, signs and units that a single cell would not have."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from xlfad.assessment.keys import Key
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, quoted
from xlfad.cells.values import to_number
from xlfad.register.table import Formatted, text_of
from xlfad.register.units import kind_of, size_of

AMBIGUOUS = "is ambiguous"


class Mark(StrEnum):
    """The decimal separator."""

    POINT = "point"
    COMMA = "comma"


EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # a decimal, or thousands
_GROUPED = re.compile(r"([+-]?[1-9][0-9]{0,2}([.,' ’])[0-9]{3}(?:\2[0-9]{3})*)(?!\2)([.,][0-9]+)?")
_WITH_UNIT = re.compile(r"([-+0-9.,' ’]*[0-9](?:[eE][-+]?[0-9]+)?) ?([^-+0-9.,' ].*)")
_NEGATIVE = re.compile(r"\(([0-9.,]+)\)|([0-9.,]+)-")
_NOT_PLAIN = re.compile(r"[^0-9.eE+\-\n]")
_EITHER_LINE = re.compile(rf"^{EITHER.pattern}$", re.MULTILINE)
_DECIMAL = {
    mark: re.compile(rf"(?<![0-9.,])(?![1-9][0-9]{{0,2}}{sign}[0-9]{{3}}(?![0-9eE])){whole}{sign}[0-9]+(?![0-9.,])")
    for mark, sign, whole in ((Mark.POINT, r"\.", "[0-9,]*"), (Mark.COMMA, ",", "[0-9.]*"))
}


@dataclass(frozen=True)
class Convention:
    """What is known of a file's separators. `1,250` needs a declared mark; so does `1.250` if points are in doubt."""

    declared: Mark | None = None
    points_in_doubt: bool = False

    @classmethod
    def of(cls, inputs: Iterable[str], others: Iterable[str], separator: str, declared: Mark | None) -> "Convention":
        """From the text of each numeric column, and of each other column, with a line for each cell."""
        texts = list(inputs)
        with_commas = [text for text in texts if "," in text]
        if any(_DECIMAL[Mark.COMMA].search(text) for text in with_commas):
            return cls(declared, True)
        if any(_DECIMAL[Mark.POINT].search(text) for text in texts if "." in text):
            return cls(declared, False)
        elsewhere = (re.search(r"^ *-?[0-9]+,[0-9]+ *$", text, re.MULTILINE) for text in others)
        return cls(declared, separator != "," or bool(with_commas) or any(elsewhere))


def plain_numbers(cells: Sequence[object], convention: Convention) -> Array | None:
    """A whole column at once, with NaN for a blank, if `read_number` would have nothing to decide in any cell."""
    with suppress(TypeError, ValueError, OverflowError):
        if set(map(type, cells)) <= {int, float, type(None)}:
            values = np.array(cells, dtype=float)
            return values if np.isfinite(values).sum() == len(cells) - cells.count(None) else None
        text = "\n".join(cells)  # type: ignore[arg-type]
        in_doubt = convention.points_in_doubt or convention.declared is Mark.COMMA
        if not _NOT_PLAIN.search(text) and text.count("\n") == len(cells) - 1:
            values = np.array([float(cell or "nan") for cell in cells])  # type: ignore[arg-type]
            return None if np.isinf(values).any() or (in_doubt and _EITHER_LINE.search(text)) else values
    return None


def as_shown(cell: object) -> object:
    """A workbook's number as text, if its format makes it a percentage or gives it a unit."""
    if not isinstance(cell, Formatted):
        return cell
    section = cell.format.split(";")[0]
    literal = "".join(a or b for a, b in re.findall(r'"([^"]*)"|\\(.)', section)).strip()
    if "%" in re.sub(r'"[^"]*"|\\.', "", section):
        return f"{100 * cell:.15g}%"
    return f"{text_of(float(cell))} {literal}" if kind_of(literal) or literal == "%" else float(cell)


def read_number(key: Key, cell: object, convention: Convention, size: float | None = 1.0) -> float:
    """A cell's number, in its column's unit, which is `size` of ours. With no size, any unit is converted to ours.

    >>> from xlfad.assessment.keys import KEYS
    >>> [read_number(KEYS["W"], text, Convention()) for text in ("1.234,5", "1 234.5", "12,5 mm", "(50)")]
    [1234.5, 1234.5, 12.5, -50.0]
    """
    if not isinstance(cell, str):
        return to_number(key.name, cell)
    text = " ".join(cell.split()).replace("−", "-")
    text = "".join(unicodedata.normalize("NFKC", c) if "！" <= c <= "～" else c for c in text)  # full-width forms
    scale = 1.0
    if len(text) < 100 and (parts := _WITH_UNIT.fullmatch(text)) and kind_of(parts[2]) is not None:
        text, scale = parts[1], _scale(key, cell, parts[2], size)
    if negative := _NEGATIVE.fullmatch(text):
        text = f"-{negative[1] or negative[2]}"
    if EITHER.fullmatch(text):
        text = _settled(key, cell, text, convention)
    elif grouped := _GROUPED.fullmatch(text):
        text = grouped[1].replace(grouped[2], "") + (grouped[3] or "").replace(",", ".")
    try:
        return to_number(key.name, to_number(key.name, text) * scale)
    except Refusal:
        raise Refusal(f"{key.name} = {quoted(cell.strip())} is not a number") from None


def plainly(number: float) -> str:
    """A number that reads the same whichever separator is declared.

    >>> plainly(1250.0), plainly(1.25), plainly(1.125)
    ('1250', '1.25', '1.1250')
    """
    text = text_of(number)
    return f"{text}0" if EITHER.fullmatch(text) else text


def _scale(key: Key, cell: str, unit: str, size: float | None) -> float:
    own = size_of(unit, key.unit)
    if own is None:
        raise Refusal(f"{key.name} = {quoted(cell.strip())} is in {unit}, but {key.name} is in {key.unit or 'no unit'}")
    if size is not None and own != size and unit != "%":
        # Converting it would leave the column's bare numbers to be guessed at.
        raise Refusal(
            f"{key.name} = {quoted(cell.strip())} is in {unit}, but its column is not; put that in the heading"
        )
    return own / (size or 1.0)


def _settled(key: Key, cell: str, text: str, convention: Convention) -> str:
    written = Mark.COMMA if "," in text else Mark.POINT
    whole, decimal = text.replace(",", "").replace(".", ""), text.replace(",", ".")
    if convention.declared:
        return decimal if convention.declared is written else whole
    if written is Mark.POINT and not convention.points_in_doubt:
        return decimal
    raise Refusal(
        f"{key.name} = {quoted(cell.strip())} {AMBIGUOUS}: it may be {whole} or {float(decimal):g}; "
        "add --decimal point or --decimal comma"
    )
