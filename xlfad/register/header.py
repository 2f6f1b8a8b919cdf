"""Finding the header of a table, which may take two rows and have a row of units under it."""

import re
from collections.abc import Sequence

from xlfad.assessment.keys import KEYS
from xlfad.base.errors import FileProblem, quoted
from xlfad.base.unit_names import kind_of
from xlfad.register import columns as meaning
from xlfad.register import later_keys
from xlfad.register.columns import Choices
from xlfad.register.headings import READ_AS, Heading, count_keys, find_header, read_heading, tidy
from xlfad.register.table import HEADER_WITHIN, Table, text_of

PLACEHOLDERS = frozenset({"", "-", "--", "–", "—", "n/a", "na", "n.a.", "none"})
NUMERAL = re.compile(r"\W*\d(?! ?[acAC])")  # 2a and 2c are headings


def header_index(table: Table, choices: Choices) -> int:
    if not table.rows:
        raise FileProblem(f"{table.name} is empty.")

    def as_read(cell: object) -> object:
        return next((key for asked, key in choices.read.items() if meaning.same_heading(asked, text_of(cell))), cell)

    index, keys = find_header([list(map(as_read, row)) for row in table.rows[:HEADER_WITHIN]])
    if not keys and not choices.read:
        raise FileProblem(
            f"{table.name} has no header: none of its first {HEADER_WITHIN} rows names a key such as flaw, a or Pm. "
            'Head the columns with their keys, or add --read "HEADING=KEY" for each.'
        )
    return index


def texts_of(row: Sequence[object], width: int) -> list[str]:
    return [text_of(cell).strip() for cell in row[:width]] + [""] * (width - len(row))


def headings_at(table: Table, top: int) -> list[str]:
    """The header row. A gap in it takes the heading above, as a header merged over two rows is saved."""
    headings = texts_of(table.rows[top], table.width)
    above = (
        texts_of(table.rows[top - 1], table.width) if top and table.numbers[top - 1] + 1 == table.numbers[top] else []
    )
    if sum(map(bool, above)) < 2 and not count_keys(above):
        return headings
    return [heading or upper for heading, upper in zip(headings, above, strict=True)]


def numeric_columns(parsed: dict[int, Heading]) -> list[int]:
    return [index for index, heading in parsed.items() if heading.key and heading.key.measure]


def take_units_row(table: Table, top: int, headings: list[str], parsed: dict[int, Heading]) -> bool:
    """Move the units of a row under the header into the headings. False if that row is a flaw's."""
    if top + 1 == len(table.rows):
        return False
    header = texts_of(table.rows[top], table.width)
    under = texts_of(table.rows[top + 1], table.width)
    under = ["" if text == heading else text for text, heading in zip(under, header, strict=True)]
    stated = [under[index] for index in numeric_columns(parsed) if under[index]]
    is_flaw = later_keys.choices_in(KEYS["flaw"], (under[i] for i, h in parsed.items() if h.key is KEYS["flaw"]))
    if is_flaw or not stated or any(NUMERAL.match(text) and text != "[1]" for text in stated):
        return False
    if all(text.startswith(("#", "=")) or text.lower() in ("n/a", "na", "nan") for text in stated):
        return False
    for index, heading in parsed.items():
        unit = under[index] if kind_of(under[index]) is not None else read_heading(under[index]).unit or under[index]
        unit = unit[1:-1].strip() if unit[:1] + unit[-1:] in ("[]", "()") else unit
        is_word = heading.key and not heading.key.measure
        if heading.unit and heading.key and kind_of(unit) and tidy(unit).lower() != heading.unit.lower():
            raise FileProblem(
                f"{table.name}: the column {quoted(headings[index])} has a second unit, {unit}, under it."
            )
        if unit.lower() not in PLACEHOLDERS and not heading.unit and not is_word:
            original, arrow, target = headings[index].partition(READ_AS)
            headings[index] = f"{original} [{unit}]{arrow}{target}".strip()
            parsed[index] = Heading(heading.name, unit, heading.key, heading.doubled)
    return True
