"""From a file to a register: finding the header, the units and the rows of flaws."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import compress
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np

from xlfad.assessment.keys import KEYS
from xlfad.base.errors import FileProblem, quoted
from xlfad.cells.values import is_blank
from xlfad.register import columns as meaning
from xlfad.register import result_columns, titles_and_footnotes
from xlfad.register.columns import Choices, Column
from xlfad.register.csv_file import read_text
from xlfad.register.headings import KEPT, READ_AS, Heading, count_keys, find_header, read_heading, tidy
from xlfad.register.table import HEADER_WITHIN, Table, Unreadable, filled_length, text_of
from xlfad.register.units import kind_of

MAX_TEXT_BYTES = 500_000_000
PLACEHOLDERS = frozenset({"", "-", "--", "–", "—", "n/a", "na", "n.a.", "none"})
_RAGGED = re.compile(r"the row has \d+ cells, but the header has \d+")
_NUMERAL = re.compile(r"\W*\d(?! ?[acAC])")  # 2a and 2c are headings


@dataclass
class Register:
    """The flaws of a file, by column. `faults` and `warnings` go by a row's index; `numbers` are the file's own."""

    name: str
    separator: str
    plain_utf8: bool
    notes: list[str]
    saved: dict[str, object]  # common inputs that the file itself holds
    saved_for: dict[str, np.ndarray] = field(default_factory=dict)  # the rows in which a column shows one of those
    title: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    earlier_messages: Sequence[object] = ()
    faults: defaultdict[int, list[str]] = field(default_factory=lambda: defaultdict(list))
    warnings: defaultdict[int, list[str]] = field(default_factory=lambda: defaultdict(list))

    def sound(self) -> np.ndarray:
        """The rows that have no fault so far."""
        sound = np.ones(len(self.numbers), dtype=bool)
        sound[[row for row, faults in self.faults.items() if faults]] = False
        return sound

    def account(self) -> list[str]:
        """How the file was read, so that no column is passed over in silence."""
        read = [column.heading for column in self.columns if column.key]
        own = [column.heading for column in self.columns if not column.key and column.heading]
        lists = {"Inputs": read, "Kept, and not read": own}
        return [f"{label}: {tidy(', '.join(names), None)}." for label, names in lists.items() if names] + self.notes


def read_table(path: Path, *, sheet: str | None = None, encoding: str | None = None) -> Table:
    """The cells of a text file or a workbook, whichever its content says that it is."""
    try:
        with path.open("rb") as file:
            start = file.read(8)
            if not start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) and path.suffix.lower()[:4] != ".xls":
                if sheet:
                    raise FileProblem(f"{path} is not a workbook, so it has no sheet {quoted(sheet)}.")
                data = b"" if path.stat().st_size > MAX_TEXT_BYTES else start + _rest(file)
                if max(len(data), path.stat().st_size) > MAX_TEXT_BYTES:
                    raise FileProblem(f"{path} is larger than the limit of {MAX_TEXT_BYTES // 10**6} MB; split it.")
                return read_text(data, path.name, encoding)
    except OSError as error:
        raise FileProblem(f"Cannot read {path}: {(error.strerror or str(error)).lower()}.") from None
    from xlfad.hosts.xlsx import read_workbook_file
    from xlfad.register.workbook_file import read_workbook

    return read_workbook(read_workbook_file(path), path.name, sheet)


def _rest(file: Any) -> bytes:
    """A file to its end, or to just past the limit: a pipe has no size to look at first."""
    blocks = [file.read(2**20)]
    while blocks[-1] and len(blocks) * 2**20 <= MAX_TEXT_BYTES + 2**20:
        blocks.append(file.read(2**20))
    return b"".join(blocks)


def read_register(table: Table, common: Collection[str] = (), choices: Choices | None = None) -> Register:
    """The register in a table, which is used up. `common` names the keys that are given once for all rows."""
    choices = choices or Choices()
    register = Register(table.name, table.separator, table.plain_utf8, table.notes, dict(table.common))
    top = _header_index(table, choices)
    headings, kept = meaning.chosen_headings(_headings(table, top), choices, table.name)
    old = result_columns.earlier_results(headings, table.name) - kept
    saved = {index: name for index, heading in enumerate(headings) if (name := meaning.saved_key(heading))}
    dropped = old | set(saved)
    parsed = {i: Heading(h) if i in kept else read_heading(h) for i, h in enumerate(headings) if i not in dropped}
    first = top + 1 + _take_units_row(table, top, headings, parsed)
    rows, strays = _flaw_rows(table, top, first, parsed, register)
    if table.separator:
        _check_lengths(rows, table.rows[top], [i for i, h in parsed.items() if h.key] or [0], register)
    above = [(table.numbers[index], table.rows[index]) for index in range(top)]
    register.title = ["  ".join(filter(None, (text_of(cell).strip() for cell in row))) for _, row in above]
    cells = _by_column(rows, len(headings), "" if table.separator else None)
    table.rows.clear()

    for index, heading in parsed.items():
        column = Column(headings[index].removesuffix(KEPT) + KEPT * (index in kept), cells[index])
        meaning.give_key(column, heading, table.name, register.notes)
        if not column.key:
            column.cells = column.cells if table.separator else list(map(_original, column.cells))
        if column.heading or column.texts():
            register.columns.append(column)
    _take_earlier(register, headings, cells, old, saved, common)
    meaning.require_distinct(register.columns, table.name)
    read = {column.key.name for column in register.columns if column.key}
    own = [column for column in register.columns if not column.key and not column.heading.endswith(KEPT)]
    meaning.check_own(own, read, {*common, *register.saved}, table.name, register.notes)
    bare = {c.key.unit: c.heading for c in reversed(register.columns) if c.key and c.key.unit and not c.unit}
    for number, row in (*above, *strays):
        where, texts = f"{table.name}, row {number}", list(map(text_of, row))
        titles_and_footnotes.require_harmless(where, texts, {*read, *common, *register.saved}, bare)
    _check_unit_columns(own, bare, register)
    if bare and any(column.size != 1 for column in register.columns):
        listed = [f"{c.heading} in {c.key.unit}" for c in register.columns if c.key and c.key.unit and not c.unit]
        register.notes.append(f"The other columns name no unit, and were not converted: {', '.join(listed)}.")
    return register


def _original(cell: object) -> object:
    return cell.original if isinstance(cell, Unreadable) else cell


def _header_index(table: Table, choices: Choices) -> int:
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


def _texts(row: Sequence[object], width: int) -> list[str]:
    return [text_of(cell).strip() for cell in row[:width]] + [""] * (width - len(row))


def _headings(table: Table, top: int) -> list[str]:
    """The header row. A gap in it takes the heading above, as a header merged over two rows is saved."""
    headings = _texts(table.rows[top], table.width)
    above = _texts(table.rows[top - 1], table.width) if top and table.numbers[top - 1] + 1 == table.numbers[top] else []
    if sum(map(bool, above)) < 2 and not count_keys(above):
        return headings
    return [heading or upper for heading, upper in zip(headings, above, strict=True)]


def _numeric(parsed: dict[int, Heading]) -> list[int]:
    return [index for index, heading in parsed.items() if heading.key and heading.key.measure]


def _take_units_row(table: Table, top: int, headings: list[str], parsed: dict[int, Heading]) -> bool:
    """Move the units of a row under the header into the headings. False if that row is a flaw's."""
    if top + 1 == len(table.rows):
        return False
    header = _texts(table.rows[top], table.width)
    under = _texts(table.rows[top + 1], table.width)
    under = ["" if text == heading else text for text, heading in zip(under, header, strict=True)]
    stated = [under[index] for index in _numeric(parsed) if under[index]]
    is_flaw = any(h.key is KEYS["flaw"] and under[i].lower() in KEYS["flaw"].choices for i, h in parsed.items())
    if is_flaw or not stated or any(_NUMERAL.match(text) and text != "[1]" for text in stated):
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


def _flaw_rows(
    table: Table, top: int, first: int, parsed: dict[int, Heading], register: Register
) -> tuple[list[list[Any]], list[tuple[int, list[Any]]]]:
    """The rows under the header, and those of them that hold no number. Repeats of the header are left out."""
    numeric = _numeric(parsed)
    repeats = [[text.lower() for text in _texts(row, table.width)] for row in table.rows[top:first]]
    wanted, strays, lead = [False] * first, [], min(numeric, default=table.width)
    for number, row in zip(table.numbers[first:], table.rows[first:], strict=True):
        wanted.append(True)
        if len(row) > lead and type(cell := row[lead]) is str and cell.replace(".", "").isdecimal():
            continue  # as nearly every row does
        if any(_is_numeral(row[index]) for index in numeric if index < len(row)):
            continue
        texts = _texts(row, table.width)
        if [text.lower() for text in texts] in repeats or not any(texts[index] for index in parsed):
            wanted[-1] = False
        elif count_keys([texts[index] for index in parsed]) >= 3 or any(kind_of(texts[index]) for index in numeric):
            raise FileProblem(
                f"{table.name}, row {number}, is a second header or row of units, unlike the first; "
                "give each table a file or sheet of its own."
            )
        else:
            strays.append((number, row))
    register.numbers = list(compress(table.numbers, wanted))
    if not register.numbers:
        raise FileProblem(f"{table.name} has no flaws under its header, which is row {table.numbers[top]}.")
    return list(compress(table.rows, wanted)), strays


def _is_numeral(cell: object) -> bool:
    return bool(_NUMERAL.match(cell)) if isinstance(cell, str) else isinstance(cell, int | float)


def _check_lengths(rows: list[list[Any]], header: list[str], inputs: list[int], register: Register) -> None:
    """A separator too many or too few moves every later value into another key's column."""
    named, lengths = filled_length(header), set(map(len, rows))
    if lengths == {len(header)}:
        return
    if len(lengths) == 1 and len(rows[0]) == len(header) + 1 and not any(row[-1].strip() for row in rows):
        register.notes.append("Every row has one separator more than the header, at its end; check that none is stray.")
        return
    for index, row in enumerate(rows):
        if inputs[0] < len(row) and not named <= len(row) <= len(header):
            count = f"the row has {len(row)} cells, but the header has {len(header)}"
            if inputs[-1] < len(row) < named and row[-1].strip():  # some programs drop a row's trailing blanks
                register.warnings[index].append(count.replace("but", "and"))
            else:
                register.faults[index].append(f"{count}, so its values may be in the wrong columns")


def _by_column(rows: list[list[Any]], width: int, blank: object) -> list[list[Any]]:
    for row in rows:
        if len(row) < width:
            row += [blank] * (width - len(row))
    return [list(map(itemgetter(index), rows)) for index in range(width)]


def _take_earlier(
    register: Register,
    headings: list[str],
    cells: list[list[Any]],
    old: set[int],
    saved: dict[int, str],
    common: Collection[str],
) -> None:
    """What an earlier run left that still counts: its common inputs, and the faults that its output would hide."""
    for index, name in saved.items():
        values = {text_of(cell).strip(): cell for cell in cells[index] if not is_blank(cell)}
        if len(values) > 1 and name not in common:
            raise FileProblem(
                f"{register.name}: the column {quoted(headings[index])} holds several values; "
                f"head it {name}, or give {name}=VALUE."
            )
        if values:
            register.saved[name] = next(iter(values.values()))
            register.saved_for[name] = ~np.array(list(map(is_blank, cells[index])))
    if old:
        register.notes.append(f"Earlier results were replaced: {', '.join(headings[index] for index in sorted(old))}.")
    for index in old:
        if headings[index].lower() == result_columns.MESSAGE:
            register.earlier_messages = cells[index]
    for row, message in enumerate(register.earlier_messages):
        if isinstance(message, str) and (found := _RAGGED.search(message)):
            register.faults[row].append(f"{found[0]}, in the original file; mend the row, then clear this message")


def _check_unit_columns(own: list[Column], bare: dict[str, str], register: Register) -> None:
    """Refuse the rows for which a column of units names another unit than ours."""
    for column in own:
        if not column.heading or titles_and_footnotes.is_units_label(column.heading):
            for index, cell in enumerate(column.cells):
                text = text_of(cell).strip()
                words = [*re.split(r"[\s,;/]+", text), text] if column.heading else [text]
                kinds = [kind for word in words for kind in titles_and_footnotes.foreign_kinds(word) if kind in bare]
                if kinds:
                    register.faults[index].append(
                        f"the row names the unit {quoted(text)}, but the column {quoted(bare[kinds[0]])} would be "
                        f"read in {kinds[0]}; put the unit in its heading"
                    )
