"""Numbers as people write them: with a decimal point or comma, with thousands set off, and with a unit."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from enum import StrEnum
from typing import NamedTuple

from xlfad.base.errors import Refusal, quoted, warn
from xlfad.base.measures import amount
from xlfad.base.unit_names import SAME, Conversion, conversion, kind_of, known_units, us_units


class Mark(StrEnum):
    """The decimal separator."""

    POINT = "point"
    COMMA = "comma"


EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # a decimal, or thousands
_NUMBER = re.compile(r"[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_GROUPED = re.compile(r"([+-]?[1-9][0-9]{0,2}([.,' ’])[0-9]{3}(?:\2[0-9]{3})*)(?!\2)([.,][0-9]+)?")
_WITH_UNIT = re.compile(r"([-+0-9.,' ’]*[0-9](?:[eE][-+]?[0-9]+)?) ?([^-+0-9.,' ].*)")
_DECIMAL = {
    mark: re.compile(rf"(?<![0-9.,])(?![1-9][0-9]{{0,2}}{sign}[0-9]{{3}}(?![0-9eE])){whole}{sign}[0-9]+(?![0-9.,])")
    for mark, sign, whole in ((Mark.POINT, r"\.", "[0-9,]*"), (Mark.COMMA, ",", "[0-9.]*"))
}
_LONGEST = 100  # characters of a number with a unit

_together: ContextVar[dict[str, str] | None] = ContextVar("numerals", default=None)


def shows(mark: Mark, text: str) -> bool:
    """Whether some number in a text has this as its decimal separator, beyond doubt.

    >>> shows(Mark.COMMA, "12,5"), shows(Mark.COMMA, "1,250"), shows(Mark.POINT, "1,250.0")
    (True, False, True)
    """
    return bool(_DECIMAL[mark].search(text))


def split_unit(text: str, ours: str = "") -> tuple[str, str]:
    """A text's numeral, in plain characters, and its unit if it ends with a known one, or with `ours`.

    >>> split_unit(" −12,5  mm"), split_unit("5 apples")
    (('-12,5', 'mm'), ('5 apples', ''))
    """
    text = " ".join(text.split()).replace("−", "-")
    text = "".join(unicodedata.normalize("NFKC", c) if "！" <= c <= "～" else c for c in text)  # full-width forms
    parts = _WITH_UNIT.fullmatch(text) if len(text) < _LONGEST else None
    if parts and (kind_of(parts[2]) is not None or conversion(parts[2], ours)):
        return parts[1], parts[2]
    return text, ""


def value_of(numeral: str, mark: Mark | None = None) -> float:
    """A numeral's number, or NaN. One that matches `EITHER` is a decimal unless `mark` says otherwise.

    >>> value_of("1.234,5"), value_of("1 234.5"), value_of("1.250", Mark.COMMA), value_of("1.250")
    (1234.5, 1234.5, 1250.0, 1.25)
    """
    if EITHER.fullmatch(numeral):
        numeral = numeral.replace({Mark.POINT: ",", Mark.COMMA: "."}[mark], "") if mark else numeral
    elif grouped := _GROUPED.fullmatch(numeral):
        numeral = grouped[1].replace(grouped[2], "") + (grouped[3] or "")
    return float(numeral.replace(",", ".")) if _NUMBER.fullmatch(numeral) else math.nan


def from_unit(name: str, text: str, unit: str, ours: str) -> Conversion:
    """The conversion to an input's own unit from the unit that its text names. A unit of another kind is refused."""
    found = conversion(unit, ours, name)
    if found is None:
        advice = f"; give it in one of: {known_units(ours, name)}" if ours else ""
        raise Refusal(f"{name} = {quoted(text.strip())} is in {unit}, but {name} is in {ours or 'no unit'}{advice}")
    return found


class Written(NamedTuple):
    """An input as the user wrote it. `label` is for a message, and `name` and `ours` are its key and our unit."""

    label: str
    name: str
    ours: str
    unit: str


def needs_unit(numeral: str, ours: str) -> bool:
    """Whether a number depends on its unit. Only among temperatures does 0."""
    value = value_of(numeral)
    return abs(value) > 0 or (value == 0 and ours == "°C")


def bare_among_us_units(inputs: Sequence[Written]) -> str:
    """The question that numbers with no unit raise beside others of their kind in US units. Else nothing.

    >>> bare_among_us_units([Written("B", "B", "mm", "in"), Written("a", "a", "mm", "")])
    'B is in inches, but a has no unit and was read as mm; give each its unit'
    """
    doubts: dict[str, str] = {}
    for one in inputs:
        bare = [other.label for other in inputs if other.ours == one.ours and not other.unit]
        if bare and (theirs := us_units(one.unit, one.ours, one.name)):
            words = "has no unit and was" if len(bare) == 1 else "have no unit and were"
            doubts.setdefault(one.ours, f"{one.label} is in {theirs}, but {', '.join(bare)} {words} read as {one.ours}")
    return "; ".join([*doubts.values(), "give each its unit"]) if doubts else ""


def read_numeral(name: str, text: str, ours: str | None = None) -> float:
    """The number in one cell or setting. Given the input's own unit, the text may name a unit, and is converted.

    >>> read_numeral("a", "2,5 mm", "mm"), read_numeral("probability", "5 %", "")
    (2.5, 0.05)
    """
    numeral, unit = split_unit(text, ours or "")
    number = value_of(numeral)
    convert = SAME
    if unit and math.isfinite(number):
        convert = Conversion(math.nan) if ours is None else from_unit(name, text, unit, ours)
        number = convert(number)
    if not math.isfinite(number):
        raise Refusal(f"{name} = {quoted(text)} is not a number")
    said = f"{name} = {quoted(text.strip())}"
    if "," in numeral and EITHER.fullmatch(numeral):
        raise Refusal(f"{said} is ambiguous: write {numeral.replace(',', '')} or {numeral.replace(',', '.')}")
    if ours and convert != SAME:
        warn(f"{said} is read as {amount(number, ours)}; a number without a unit is not converted")
    if (read := _together.get()) is not None:
        read[said] = numeral
    return number


@contextmanager
def reading_together() -> Iterator[None]:
    """Judge the numerals of a block by each other: `1.800` is refused beside `12,5`, and is otherwise warned of."""
    read: dict[str, str] = {}
    token = _together.set(read)
    try:
        yield
    finally:
        _together.reset(token)
    doubtful = [(said, numeral) for said, numeral in read.items() if EITHER.fullmatch(numeral)]
    if not doubtful:
        return
    said, numeral = doubtful[0]
    whole, decimal = (amount(value_of(numeral, mark)) for mark in (Mark.COMMA, Mark.POINT))
    for other, its_numeral in read.items():
        if shows(Mark.COMMA, its_numeral) or its_numeral.count(".") > 1:
            raise Refusal(f"{said} is ambiguous beside {other}: write {whole} or {numeral.replace('.', ',')}0")
    others = f", and {len(doubtful) - 1} more like it" if doubtful[1:] else ""
    warn(f"{said} is read as {decimal}, not {whole}{others}")
