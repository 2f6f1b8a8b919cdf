"""The columns that are the user's own: ids, notes, and whatever might have been meant as an input."""

import re
from collections.abc import Collection

from xlfad.assessment.table_questions import warn_of_repeated_ids
from xlfad.base.errors import quoted
from xlfad.register import ids, result_columns, titles_and_footnotes, unread_columns
from xlfad.register.columns import Column, place_heading
from xlfad.register.contents import Register
from xlfad.register.headings import KEPT, read_heading
from xlfad.register.table import Unreadable, text_of

EARLIER = " (earlier)"
_ECHO = re.compile("d ?B", re.IGNORECASE)  # the unit of an ultrasonic echo, and of no input


def mark_as_own(column: Column, register: Register, *, is_kept: bool) -> None:
    column.cells = column.cells if register.separator else list(map(_original, column.cells))
    if is_kept:
        column.heading += KEPT
    elif result_columns.has_result_name(column.heading):
        register.notes.append(
            f"The column {quoted(column.heading)} has the name of a result, so it is now headed with (earlier)."
        )
        column.heading += EARLIER


def take_ids(register: Register, heading: str | None) -> Column | None:
    """Name the flaws. Returns the column of ids, unless a first column of the user's own only stands in for one."""
    named = ids.id_column(register.columns, heading, register.name)
    register.ids = ids.flaw_ids(named or next((c for c in register.columns[:1] if not c.key), None), register.numbers)
    if named and (repeated := warn_of_repeated_ids(register.ids, register)):
        listed = ", ".join(map(quoted, repeated[:5])) + ", and others" * bool(repeated[5:])
        register.notes.append(f"Several flaws have the same id: {listed}.")
    return named


def ask_about_unread(columns: list[Column], keys: Collection[str], register: Register) -> None:
    held = {}
    for column in columns:
        texts = column.texts()
        is_no_input = column.heading.endswith(EARLIER) or _ECHO.fullmatch(read_heading(column.heading).unit)
        if not is_no_input and (what := unread_columns.what_it_holds(texts, keys)):
            held[column.heading] = what
        if not column.heading:
            register.notes.append(f"A column with no heading, which holds {quoted(min(texts))}, was not read.")
    if held:
        register.questions_for_all.append(unread_columns.question(held, _option_to_read))


def _option_to_read(heading: str) -> str:
    key = read_heading(heading).key
    return "--interact" if place_heading(heading).key else f'--read "{heading}={key.name if key else "KEY"}"'


def other_units(column: Column) -> dict[str, list[str]]:
    """For each text in a column of units, those of ours that it replaces."""
    if column.heading and not titles_and_footnotes.is_units_label(column.heading):
        return {}
    words = {text: [*re.split(r"[\s,;/]+", text), text] if column.heading else [text] for text in column.texts()}
    found = {
        text: [kind for word in words[text] for kind in titles_and_footnotes.foreign_kinds(word)] for text in words
    }
    return {text: kinds for text, kinds in found.items() if kinds}


def check_unit_columns(own: list[Column], bare: dict[str, str], register: Register) -> None:
    """Refuse the rows for which a column of units names another unit than ours."""
    for column in own:
        other = other_units(column)
        for index, cell in enumerate(column.cells if other else ()):
            text = text_of(cell).strip()
            if kinds := [kind for kind in other.get(text, ()) if kind in bare]:
                register.faults[index].append(
                    f"the row names the unit {quoted(text)}, but the column {quoted(bare[kinds[0]])} would be "
                    f"read in {kinds[0]}; put the unit in its heading"
                )


def _original(cell: object) -> object:
    return cell.original if isinstance(cell, Unreadable) else cell
