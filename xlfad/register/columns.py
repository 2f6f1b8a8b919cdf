"""Which columns are inputs, in which units, and which are the user's own."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlfad.assessment.keys import KEYS, Key, alternatives
from xlfad.base.errors import FileProblem, nearest, quoted
from xlfad.register import result_columns
from xlfad.register.headings import COMMON, KEPT, READ_AS, Heading, read_heading, tidy
from xlfad.register.misspelt_columns import REQUIRED, resembled_key
from xlfad.register.table import text_of
from xlfad.register.units import known_units, size_of

_SAMPLE = 2000  # different values of a column, by which to tell what it holds


@dataclass
class Column:
    """A column under the heading that the output gives it. It is an input if it has a key, and else the user's own."""

    heading: str
    cells: list[Any]
    key: Key | None = None
    unit: str = ""
    size: float = 1.0  # of its unit, in ours
    doubled: bool = False

    def texts(self) -> set[str]:
        """Some of its different values."""
        found: set[str] = set()
        for cell in dict.fromkeys(self.cells):
            if text := text_of(cell).strip():
                found.add(text)
                if len(found) == _SAMPLE:
                    break
        return found


@dataclass(frozen=True)
class Choices:
    """What the user says of the columns: those to `keep` as their own, and the key to `read` from others."""

    keep: Sequence[str] = ()
    read: Mapping[str, str] = field(default_factory=dict)


def same_heading(asked: str, heading: str) -> bool:
    """Whether the user means this column, whose unit they may leave out."""
    original = heading.partition(READ_AS)[0].removesuffix(KEPT)
    return tidy(asked).lower() in (tidy(heading).lower(), tidy(original).lower(), read_heading(original).name.lower())


def chosen_headings(headings: list[str], choices: Choices, file: str) -> tuple[list[str], set[int]]:
    """The headings, each that is to be read as a key saying so, and the columns that are to be kept."""

    def find(asked: str) -> list[int]:
        found = [index for index, heading in enumerate(headings) if heading == asked.strip()]
        found = found or [index for index, heading in enumerate(headings) if same_heading(asked, heading)]
        if not found:
            raise FileProblem(
                f"{file} has no column {quoted(asked)}; the nearest is {quoted(nearest(asked, headings))}."
            )
        return found

    renamed = list(headings)
    for asked, target in choices.read.items():
        if not read_heading(target).key:
            raise FileProblem(f"{quoted(target)} is not a key of a case; the nearest is {nearest(target, KEYS)}.")
        for index in find(asked):
            renamed[index] = f"{headings[index].partition(READ_AS)[0]}{READ_AS}{target.strip()}"
    marked = {index for index, heading in enumerate(renamed) if heading.endswith(KEPT)}
    return renamed, marked | {index for asked in choices.keep for index in find(asked)}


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
    if key.measure and heading.unit:
        size = size_of(heading.unit, key.unit)
        if size is None:
            raise FileProblem(
                f"{file}: the column {quoted(column.heading)} gives {key.name} in {quoted(heading.unit)}, which is not "
                f"one of its units ({known_units(key.unit)}). Mend the heading, or add {_keep(column)} if it is not "
                f"{key.name}."
            )
        column.unit, column.size = heading.unit, size
        if size != 1:
            notes.append(
                f"{key.name} was converted from {heading.unit}: 1 {heading.unit} = {size:.7g} {key.unit}".strip() + "."
            )
    if heading.doubled:
        notes.append(f"{key.name} is half of the column {quoted(column.heading)}.")
    elif re.sub(r"[\s-]", "_", heading.name.lower()) != key.name.lower():
        notes.append(f"The column {quoted(column.heading)} was read as {key.name}.")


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


def check_own(columns: Sequence[Column], read: set[str], common: set[str], file: str, notes: list[str]) -> None:
    """Stop at a column of the user's own that looks like an input, unless leaving it out cannot pass unnoticed."""
    doubts = []
    for column in columns:
        held = column.texts()
        if result_columns.has_result_name(column.heading):
            notes.append(f"The column {quoted(column.heading)} has a result's name, so (earlier) was added to it.")
            column.heading += " (earlier)"
        elif not column.heading:
            if held:
                notes.append(f"A column with no heading, which holds {quoted(min(held))}, was not read.")
        elif name := resembled_key(read_heading(column.heading), held):
            same = {name, *alternatives(name)}
            if name not in REQUIRED or (same & common and not same & read):
                doubts.append(
                    f"{file}: the column {quoted(column.heading)} is not a key, but looks like {name}. Rename it or "
                    f'add --read "{column.heading}=KEY" if it is an input, or add {_keep(column)} if it is not.'
                )
            else:
                notes.append(f"The column {quoted(column.heading)} looks like {name}, but was not read; --read would.")
    if doubts:
        raise FileProblem("\n".join(doubts))


def _keep(column: Column) -> str:
    return f'--keep "{column.heading}"'
