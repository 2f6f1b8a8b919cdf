"""Which columns are inputs, in which units, and which are the user's own."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlfad.assessment.keys import KEYS, POSITION, Key
from xlfad.assessment.synonyms import MAY_BE_SHARES
from xlfad.base.errors import FileProblem, nearest, quoted
from xlfad.base.measures import amount
from xlfad.base.unit_names import SAME, Conversion, conversion, known_units, size_of
from xlfad.register.headings import COMMON, KEPT, READ_AS, Heading, has_wildcard, matches, read_heading, tidy
from xlfad.register.misspelt_columns import resembled_key
from xlfad.register.table import text_of

_OF_THE_WALL = re.compile(r"%? ?(of )?(B|t|wt|wall)|%", re.IGNORECASE)

# Where a flaw lies, which is read for interaction only.
PLACES = {
    "plane": Key("plane", "The weld or section that holds the flaw", "Place"),
    "position": Key("position", "The flaw's centre along it", "Place", POSITION),
    "face": Key("face", "The face from which its depth is measured", "Place"),
}


@dataclass
class Column:
    """A column under the heading that the output gives it. It is an input if it has a key, and else the user's own."""

    heading: str
    cells: list[Any]
    key: Key | None = None
    unit: str = ""
    convert: Conversion = SAME  # from its unit to ours
    doubled: bool = False
    share_of: str = ""  # the key that its converted values are multiples of

    def texts(self) -> set[str]:
        """Its different values."""
        return {text_of(cell).strip() for cell in set(self.cells)} - {""}


@dataclass(frozen=True)
class Choices:
    """What the user says of the columns: those to `keep` as their own, and the key to `read` from others.

    `where` pairs a column with a value that picks rows. With `interact`, the columns of `PLACES` are read.
    """

    keep: Sequence[str] = ()
    read: Mapping[str, str] = field(default_factory=dict)
    where: Sequence[tuple[str, str]] = ()
    id: str | None = None
    interact: bool = False


def same_heading(asked: str, heading: str) -> bool:
    """Whether the user means this column, whose unit they may leave out."""
    original = heading.partition(READ_AS)[0].removesuffix(KEPT)
    return tidy(asked).lower() in (tidy(heading).lower(), tidy(original).lower(), read_heading(original).name.lower())


def find_columns(asked: str, headings: Sequence[str], file: str, *, wildcards: bool = False) -> list[int]:
    """The columns that the user means."""
    found = [index for index, heading in enumerate(headings) if heading == asked.strip()]
    found = found or [index for index, heading in enumerate(headings) if same_heading(asked, heading)]
    if wildcards and not found:
        found = [index for index, heading in enumerate(headings) if matches(asked, heading.removesuffix(KEPT))]
    if not found:
        raise FileProblem(f"{file} has no column {quoted(asked)}; the nearest is {quoted(nearest(asked, headings))}.")
    return found


def chosen_headings(headings: list[str], choices: Choices, file: str) -> tuple[list[str], set[int], set[int]]:
    """The headings, each that is to be read as a key saying so; the columns to keep; and those that a wildcard names.

    A wildcard keeps only what is not read anyway, so that `--keep "P*"` cannot drop Pm.
    """
    renamed = [KEPT if heading == KEPT.strip() else heading for heading in headings]
    for asked, target in choices.read.items():
        if not (read_heading(target).key or place_heading(target).key):
            raise FileProblem(f"{quoted(target)} is not a key of a case; the nearest is {nearest(target, KEYS)}.")
        for index in find_columns(asked, headings, file):
            renamed[index] = f"{headings[index].partition(READ_AS)[0].removesuffix(KEPT)}{READ_AS}{target.strip()}"
    kept = {index for index, heading in enumerate(renamed) if heading.endswith(KEPT)}
    matched: set[int] = set()
    for asked in choices.keep:
        found = find_columns(asked, headings, file, wildcards=True)
        is_pattern = has_wildcard(asked) and not same_heading(asked, headings[found[0]])
        (matched if is_pattern else kept).update(found)
    return renamed, kept, matched


def place_heading(text: str) -> Heading:
    """A heading's parts, with a key if it names one of `PLACES`."""
    original, _, target = text.rpartition(READ_AS)
    meant = read_heading(target)
    return Heading(meant.name, meant.unit or read_heading(original).unit, PLACES.get(meant.name.lower()))


def saved_key(heading: str) -> str | None:
    """The key of a column in which an earlier run recorded a common input."""
    key = read_heading(heading[: -len(COMMON)]).key if heading.lower().endswith(COMMON) else None
    return key.name if key else None


def give_key(column: Column, heading: Heading, file: str, notes: list[str]) -> None:
    """Make an input of a column whose heading names a key."""
    key = heading.key
    if key is None or _is_a_place(key, column, notes):
        return
    column.key, column.doubled = key, heading.doubled
    if share := _as_a_share(key, heading.unit):
        column.unit, (column.share_of, column.convert) = heading.unit, share
        whole = "the wall B" if column.share_of == "B" else "the outer circumference"
        notes.append(f"The column {quoted(column.heading)} was read as a share of {whole}.")
    elif key.measure and heading.unit:
        convert = conversion(heading.unit, key.unit, key.name)
        if convert is None:
            raise FileProblem(
                f"{file}: the column {quoted(column.heading)} gives {key.name} in {quoted(heading.unit)}, which is not "
                f"one of its units ({known_units(key.unit, key.name)}). Correct the heading, or add {_keep(column)} "
                f"if it is not {key.name}."
            )
        column.unit, column.convert = heading.unit, convert
        if convert != SAME:
            theirs = convert.zero or 1.0
            example = f"{theirs:g} {heading.unit} = {amount(convert(theirs), key.unit)}"
            notes.append(f"{key.name} was converted from {heading.unit}: {example}.")
    if heading.doubled:
        notes.append(f"{key.name} is half of the column {quoted(column.heading)}.")
    elif re.sub(r"[\s-]", "_", heading.name.lower()) != key.name.lower():
        notes.append(f"The column {quoted(column.heading)} was read as {key.name}.")


def _as_a_share(key: Key, unit: str) -> tuple[str, Conversion] | None:
    """A depth may be in per cent or in wall thicknesses, and a place round a pipe may be an angle."""
    if key.name in MAY_BE_SHARES and _OF_THE_WALL.fullmatch(unit):
        return "B", Conversion(0.01 if "%" in unit else 1.0)
    if key.name in ("position", "flaw_start") and (degrees := size_of(unit, "°")):
        return "pipe_OD", Conversion(degrees * math.pi / 360)
    return None


def _is_a_place(key: Key, column: Column, notes: list[str]) -> bool:
    """Many registers have a `location` that says where the flaw is. The key's default, `worst`, is the safe side."""
    if key.name != "location" or READ_AS in column.heading:
        return False
    held = {text.lower() for text in column.texts()}
    if held <= {"surface"} or not held.isdisjoint({"worst", "deepest"}):
        return False
    notes.append(
        f"The column {quoted(column.heading)} holds other words than {', '.join(key.choices)}, so it was not read as "
        "the key location."
    )
    return True


def require_distinct(columns: Sequence[Column], file: str) -> None:
    """Stop at two columns for one key. One for `a` and one for `2a` may stand together."""
    seen: dict[tuple[str, bool], Column] = {}
    for column in columns:
        if column.key and (other := seen.setdefault((column.key.name, column.doubled), column)) is not column:
            raise FileProblem(
                f"{file}: the columns {quoted(other.heading)} and {quoted(column.heading)} both give "
                f"{column.key.name}; rename one, or name it with --keep."
            )


def check_own(columns: Sequence[Column], file: str) -> None:
    """Stop at a column of the user's own that was probably meant as an input which has a default."""
    doubts = [
        f"{file}: the column {quoted(column.heading)} is not a key, but looks like {name}. Rename it or "
        f'add --read "{column.heading}=KEY" if it is an input, or add {_keep(column)} if it is not.'
        for column in columns
        if (name := resembled_key(read_heading(column.heading).name or column.heading, map(text_of, column.cells)))
    ]
    if doubts:
        raise FileProblem("\n".join(doubts))


def _keep(column: Column) -> str:
    return f'--keep "{column.heading}"'
