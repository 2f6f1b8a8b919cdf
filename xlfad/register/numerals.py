"""Numbers as registers spell them. The rest of a file may show what `1,250` means, and a column has one unit."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from xlfad.assessment.keys import Key
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, quoted, warn
from xlfad.base.numerals import EITHER, Mark, from_unit, shows, split_unit, value_of
from xlfad.base.unit_names import SAME, Conversion, kind_of
from xlfad.cells.values import to_number
from xlfad.register.table import Formatted, text_of

AMBIGUOUS = "is ambiguous"

_SIGNS = {Mark.POINT: ".", Mark.COMMA: ","}
_NEGATIVE = re.compile(r"\(([0-9.,]+)\)|([0-9.,]+)-")
_NOT_PLAIN = re.compile(r"[^0-9.eE+\-\n]")
_EITHER_LINE = re.compile(rf"^{EITHER.pattern}$", re.MULTILINE)


@dataclass(frozen=True)
class Convention:
    """What is known of a file's decimal mark: that which the user `declared`, or which its other numbers have `shown`.

    Without either, `1,250` is refused, and so is `1.250` if points are in doubt.
    """

    declared: Mark | None = None
    points_in_doubt: bool = False
    shown: Mark | None = None

    @classmethod
    def of(cls, inputs: Iterable[str], others: Iterable[str], separator: str, declared: Mark | None) -> "Convention":
        """From the text of each numeric column, and of each other column, with a line for each cell."""
        texts = list(inputs)
        point, comma = (any(sign in text and shows(mark, text) for text in texts) for mark, sign in _SIGNS.items())
        if comma:  # between commas, a quoted "5,5" is as likely a slip as a sign of the whole file's habit
            return cls(declared, True, None if point or separator == "," else Mark.COMMA)
        if point:
            return cls(declared, False, Mark.POINT)
        elsewhere = (re.search(r"^ *-?[0-9]+,[0-9]+ *$", text, re.MULTILINE) for text in others)
        return cls(declared, separator != "," or any("," in text for text in texts) or any(elsewhere))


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


def read_number(key: Key, cell: object, convention: Convention, column: Conversion | None = SAME) -> float:
    """A cell's number, in the unit of its column, which `column` converts. Without one, any unit is converted to ours.

    >>> from xlfad.assessment.keys import KEYS
    >>> [read_number(KEYS["W"], text, Convention()) for text in ("1.234,5", "1 234.5", "12,5 mm", "(50)")]
    [1234.5, 1234.5, 12.5, -50.0]
    """
    if not isinstance(cell, str):
        return to_number(key.name, cell)
    text, unit = split_unit(cell, key.unit)
    convert = _to_column(key, cell, unit, column) if unit else SAME
    if negative := _NEGATIVE.fullmatch(text):
        text = f"-{negative[1] or negative[2]}"
    number = convert(value_of(text, _mark(key, cell, text, convention) if EITHER.fullmatch(text) else None))
    if not math.isfinite(number):
        raise Refusal(f"{key.name} = {quoted(cell.strip())} is not a number")
    return number


def plainly(number: float) -> str:
    """A number that reads the same whichever separator is declared.

    >>> plainly(1250.0), plainly(1.25), plainly(1.125)
    ('1250', '1.25', '1.1250')
    """
    text = text_of(number)
    return f"{text}0" if EITHER.fullmatch(text) else text


def _to_column(key: Key, cell: str, unit: str, column: Conversion | None) -> Conversion:
    own = from_unit(key.name, cell, unit, key.unit)
    if column is None:
        return own
    if own != column and unit != "%":
        # Converting it would leave the column's bare numbers to be guessed at.
        raise Refusal(
            f"{key.name} = {quoted(cell.strip())} is in {unit}, but its column is not; put the unit in the heading"
        )
    return Conversion(own.size / column.size)


def _mark(key: Key, cell: str, text: str, convention: Convention) -> Mark:
    """The decimal mark by which to read a numeral that could hold either."""
    if convention.declared:
        return convention.declared
    said, whole = f"{key.name} = {quoted(cell.strip())}", re.sub("[.,]", "", text)
    if convention.shown:
        if _SIGNS[convention.shown] not in text:
            warn(f"{said} is read as {whole}, since other numbers have a decimal {convention.shown}")
        return convention.shown
    if "." in text and not convention.points_in_doubt:
        return Mark.POINT
    raise Refusal(
        f"{said} {AMBIGUOUS}: it may be {whole} or {value_of(text):g}; add --decimal point or --decimal comma"
    )
