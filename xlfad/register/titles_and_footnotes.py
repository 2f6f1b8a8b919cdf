"""Text above, within and below the table that would change its meaning, and so must not be passed over."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from xlfad.assessment.keys import alternatives
from xlfad.base.errors import FileProblem, quoted
from xlfad.base.unit_names import SAME, conversion, kind_of
from xlfad.register.headings import read_heading, tidy
from xlfad.register.later_keys import FIRST_KEYS
from xlfad.register.misspelt_columns import REQUIRED, resembled_key

_LONGEST_NOTE = 5000
_UNIT = r"[^\s,;:()\[\]]+"
_DECLARED_UNITS = (
    re.compile(r"[\[(]([^\])]{2,12})[\])]"),
    re.compile(rf"\b(?:in|en)\s+(?=({_UNIT}))", re.IGNORECASE),
    re.compile(rf"\b(?:dimensions?|lengths|sizes|stresses)\s*(?:[:=;]|are\b)\s*({_UNIT})(?!\S| \w)", re.IGNORECASE),
    re.compile(r"\b(ksi|psi|kips?|imperial|US customary)\b", re.IGNORECASE),
    re.compile(r"(°F|Fahrenheit)\b", re.IGNORECASE),
    re.compile(r"(?<![0-9][ -])\b(inch(?:es)?|(?:centi)?met(?:re|er)s)\b", re.IGNORECASE),  # not "24 inch pipeline"
)
_NOT_UNITS = ("PA", "US", '"')  # phased array, ultrasonic, ditto
_UNITS_LABEL = re.compile(r"\b(units?|uom)\b", re.IGNORECASE)
_ASSIGNMENT = re.compile(r"(?<![^=:,;\s])([^=:,;]{1,60})[=:]\s*([^\s;]+)")
_BEFORE_NUMBER = re.compile(r"\b(?:(\w+) )?(\w+) ([-+−]?[0-9][0-9.,]*)")
_A_NUMBER = re.compile(r"[-+−]?[0-9][0-9.,]*(\s*[^\s0-9/:-]\S*)?")


def foreign_kinds(word: str) -> tuple[str, ...]:
    """Our units that a word such as `ksi` or `imperial` replaces."""
    if word.lower() in ("imperial", "us", "us customary", "usc", "english"):
        return ("mm", "MPa", "MPa√m", "kJ/m²", "kN", "kN·m", "°C", "J")
    kind = kind_of(word)
    return (kind,) if kind and conversion(word, kind) != SAME else ()


def is_units_label(text: str) -> bool:
    """Whether a heading or label announces units."""
    return bool(_UNITS_LABEL.search(text.replace("_", " ")))


def require_harmless(where: str, cells: Sequence[str], given: Collection[str], bare: dict[str, str]) -> list[str]:
    """Stop at a row, not a flaw's, that states an input which is not `given`, or another unit for a `bare` column.

    `bare` holds, for each of our units, the heading of a column that is read in it because it names none.
    Returns the later keys that the row states. They stop nothing, since "km 12" was harmless once.
    """
    cells = [tidy(cell, _LONGEST_NOTE) for cell in cells if cell.strip()]
    for word in _units(cells):
        for kind in foreign_kinds(word):
            if kind in bare:
                raise FileProblem(
                    f"{where} speaks of {quoted(word)}, but the column {quoted(bare[kind])} names no unit; "
                    f"put the unit in each heading, such as {bare[kind]} [{kind}]."
                )
    pairs = [pair for cell in cells for pair in _ASSIGNMENT.findall(cell)] + list(pairwise(cells))
    for first, second, number in _BEFORE_NUMBER.findall(" ; ".join(cells)):
        pairs += [(label, number) for label in (f"{first} {second}", second) if label[1:] and read_heading(label).key]
    later = []
    for label, value in pairs:
        name = _stated_key(label.strip(" #:="), value.rstrip(",."))
        if not name or any(same in given for same in (name, *alternatives(name))):
            continue
        if name in FIRST_KEYS:
            raise FileProblem(
                f"{where} seems to give {name} ({quoted(label.strip())}, {quoted(value)}) outside the table, where it "
                f"is not read; give it as {name}=VALUE or in a column, or delete it."
            )
        later.append(name)
    return later


def _units(cells: Sequence[str]) -> Iterator[str]:
    text = " ; ".join(cells)
    words = [*cells, *(word for pattern in _DECLARED_UNITS for word in pattern.findall(text))]
    yield from (word.rstrip(".") for word in words if word not in _NOT_UNITS)
    if label := _UNITS_LABEL.search(text):
        rest = re.sub(r"\bin\s+(?=[^\s,;])", "", text[label.end() :])  # "units in mm" does not say inches
        yield from (word.rstrip(".") for word in re.findall(r"[^\s,;:=()]{2,}|\bm\b", rest))


def _stated_key(label: str, value: str) -> str | None:
    heading, last = read_heading(label), read_heading(label.rpartition(" ")[2])
    key = heading.key or (last.key if len(last.name) > 1 else None)
    if key and key.choices:
        return key.name if value.lower() in key.choices else None
    if key and not key.measure:
        return key.name if value.lower() in ("true", "yes") else None
    if not _A_NUMBER.fullmatch(value):
        return "residual" if resembled_key(heading.name, [value]) == "residual" else None
    name = key.name if key else resembled_key(heading.name, [value])
    return None if name in REQUIRED else name
