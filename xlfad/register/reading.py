"""From a file to a register: finding the header, the units and the rows of flaws."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from itertools import compress
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np

from xlfad.assessment.keys import KEYS
from xlfad.base.errors import FileProblem, quoted
from xlfad.base.files import unreadable
from xlfad.base.unit_names import SAME, kind_of
from xlfad.cells.values import is_blank
from xlfad.register import columns as meaning
from xlfad.register import (
    later_keys,
    misleading_headings,
    other_rows,
    own_columns,
    result_columns,
    titles_and_footnotes,
)
from xlfad.register.columns import Choices, Column
from xlfad.register.contents import Register
from xlfad.register.csv_file import read_text
from xlfad.register.header import NUMERAL, header_index, headings_at, numeric_columns, take_units_row, texts_of
from xlfad.register.headings import KEPT, READ_AS, Heading, count_keys, read_heading
from xlfad.register.report_headings import with_usual_headings
from xlfad.register.table import Table, filled_length, text_of

MAX_TEXT_BYTES = 500_000_000
_RAGGED = re.compile(r"the row has \d+ cells, but the header has \d+")
_IN_A_REMARK = re.compile(r"a title or footnote seems to give (\w+)")

Numbered = tuple[int, list[Any]]  # a row, with its number in the file


def read_table(
    path: Path, *, sheet: str | None = None, encoding: str | None = None, into: Table | None = None
) -> Table:
    """The cells of a text file or a workbook, whichever its content says that it is.

    The rows of a text file are added to `into`, if that is given, so that it can use them up as they come.
    """
    try:
        with path.open("rb") as file:
            start = file.read(8)
            if not start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) and path.suffix.lower()[:4] != ".xls":
                if sheet:
                    raise FileProblem(f"{path} is not a workbook, so it has no sheet {quoted(sheet)}.")
                data = b"" if path.stat().st_size > MAX_TEXT_BYTES else start + _rest(file)
                if max(len(data), path.stat().st_size) > MAX_TEXT_BYTES:
                    raise FileProblem(f"{path} is larger than the limit of {MAX_TEXT_BYTES // 10**6} MB; split it.")
                return read_text(data, path.name, encoding, into)
    except OSError as error:
        raise unreadable(path, error) from None
    from xlfad.hosts.xlsx import read_workbook_file
    from xlfad.register.workbook_file import read_workbook

    return read_workbook(read_workbook_file(path), path.name, sheet)


def _rest(file: Any) -> bytes:
    """A file to its end, or to just past the limit: a pipe has no size to look at first."""
    blocks = [file.read(2**20)]
    while blocks[-1] and len(blocks) * 2**20 <= MAX_TEXT_BYTES + 2**20:
        blocks.append(file.read(2**20))
    return b"".join(blocks)


def read_register(table: Table, common: Mapping[str, object], choices: Choices) -> Register:
    """The register in a table, which is used up. `common` are the inputs that are given once for all rows."""
    register = Register(table.name, table.separator, table.plain_utf8, table.notes, dict(table.common))
    choices = with_usual_headings(table, common, choices)
    top = header_index(table, choices)
    headings, kept, matched = meaning.chosen_headings(headings_at(table, top), choices, table.name)
    old = result_columns.earlier_results(headings, table.name) - kept
    register.interact = choices.interact or any(headings[index] == result_columns.MERGED for index in old)
    saved = {index: name for index, heading in enumerate(headings) if (name := meaning.saved_key(heading))}
    dropped = old | set(saved)
    parsed = {i: Heading(h) if i in kept else read_heading(h) for i, h in enumerate(headings) if i not in dropped}
    keys_in_use = _leave_later_keys(table, top, headings, parsed, saved, {**register.saved, **common})
    first = top + 1 + take_units_row(table, top, headings, parsed)
    above = [(table.numbers[index], table.rows[index]) for index in range(top)]
    remarks, unpicked = _leave_other_rows(table, first, headings, parsed, choices)
    rows, strays = _flaw_rows(table, top, first, parsed, register)
    if table.separator:
        _check_lengths(rows, table.rows[top], [i for i, h in parsed.items() if h.key] or [0], register)
    register.title = ["  ".join(filter(None, (text_of(cell).strip() for cell in row))) for _, row in above]
    cells = _by_column(rows, len(headings), "" if table.separator else None)
    table.rows.clear()

    keys: dict[int, str] = {}
    for index, heading in parsed.items():
        column = Column(headings[index].removesuffix(KEPT), cells[index])
        if register.interact and not heading.key and index not in kept:
            heading = meaning.place_heading(column.heading)
        meaning.give_key(column, heading, table.name, register.notes)
        if column.key:
            keys[index] = column.key.name
            if doubt := misleading_headings.question(column.heading, column.key, is_share=column.share_of == "B"):
                register.questions_for_all.append(doubt)
        if column.heading or column.texts():
            if not column.key:
                is_kept = index in kept or (index in matched and not own_columns.other_units(column))
                own_columns.mark_as_own(column, register, is_kept=is_kept)
                register.not_named += [column] * (index not in kept)
            register.columns.append(column)
    if register.interact:
        register.planes_left_out = other_rows.planes_of_flaws(unpicked, keys)
    _take_earlier(register, headings, cells, old, saved, common)
    meaning.require_distinct(register.columns, table.name)
    named = own_columns.take_ids(register, choices.id)
    own = [column for column in register.columns if not column.key and not column.heading.endswith(KEPT)]
    meaning.check_own(own, table.name)
    own_columns.ask_about_unread([column for column in own if column is not named], keys_in_use, register)
    bare = {c.key.unit: c.heading for c in reversed(register.columns) if c.key and c.key.unit and not c.unit}
    _check_remarks([*above, *strays, *remarks], keys_in_use, common, bare, register)
    own_columns.check_unit_columns(own, bare, register)
    if bare and any(column.convert != SAME for column in register.columns):
        listed = [f"{c.heading} in {c.key.unit}" for c in register.columns if c.key and c.key.unit and not c.unit]
        register.notes.append(f"The other columns name no unit, and were not converted: {', '.join(listed)}.")
    return register


def _leave_later_keys(
    table: Table,
    top: int,
    headings: list[str],
    parsed: dict[int, Heading],
    saved: dict[int, str],
    common: Mapping[str, object],
) -> set[str]:
    """Take the key from each heading that only shares its name. Returns the keys that the register's flaws can use."""

    def held(index: int) -> set[str]:
        return {text_of(cell) for cell in {row[index] for row in table.rows[top + 1 :] if index < len(row)}}

    def together(one: int, other: int) -> bool:
        rows = (row for row in table.rows[top + 1 :] if len(row) > max(one, other))
        return any(_is_numeral(row[one]) and _is_numeral(row[other]) for row in rows)

    types = [i for i, h in parsed.items() if h.key is KEYS["flaw"]] + [i for i, name in saved.items() if name == "flaw"]
    flaws = later_keys.choices_in(KEYS["flaw"], {text_of(common.get("flaw"))}.union(*map(held, types)))
    headed = {index: (heading.name, heading.key) for index, heading in parsed.items() if heading.key}
    for index in later_keys.not_meant(headed, held, together, flaws, {*common, *saved.values()}):
        if READ_AS not in headings[index] and index not in table.key_columns:
            parsed[index] = Heading(parsed[index].name, parsed[index].unit)
    return later_keys.keys_of(flaws)


def _leave_other_rows(
    table: Table, first: int, headings: list[str], parsed: dict[int, Heading], choices: Choices
) -> tuple[list[Numbered], list[list[Any]]]:
    """Take out the totals, and the rows that were not asked for. Returns those that may be remarks, and the latter."""
    rows, wanted = table.rows[first:], defaultdict(list)
    for asked, value in choices.where:
        wanted[meaning.find_columns(asked, headings, table.name)[0]].append(value)
    width = len(table.rows[first - 1]) if table.separator else table.width
    stays = other_rows.picked(rows, wanted, headings, width, table.notes) if rows else []
    numeric = numeric_columns(parsed)
    for place, row in enumerate(rows) if wanted else ():
        if not stays[place] and not _has_numbers(row, numeric):  # a second header changes the meaning of picked rows
            stays[place] = _is_header(texts_of(row, table.width), parsed, numeric)
    size = next((index for index, heading in parsed.items() if heading.key is KEYS["a"]), None)
    totals = other_rows.totals(rows, parsed, size) if parsed else []
    unpicked = [rows[place] for place in {place for place, stay in enumerate(stays) if not stay}.difference(totals)]
    for place in totals:
        table.notes.append(f"Row {table.numbers[first + place]} is a total, and was left out.")
        stays[place] = False
    if all(stays):
        return [], []
    left = [(n, row) for n, row, stay in zip(table.numbers[first:], rows, stays, strict=True) if not stay]
    table.rows[first:], table.numbers[first:] = compress(rows, stays), compress(table.numbers[first:], stays)
    return [(number, row) for number, row in left if sum(not is_blank(cell) for cell in row) == 1], unpicked


def _check_remarks(
    rows: list[Numbered], keys: Collection[str], common: Collection[str], bare: dict[str, str], register: Register
) -> None:
    """Results have no title or footnotes, so a question about one is also taken from their messages."""
    given = {*(column.key.name for column in register.columns if column.key), *common, *register.saved}
    stated = [name for text in set(register.earlier_messages) for name in _IN_A_REMARK.findall(text_of(text))]
    for number, row in rows:
        where, texts = f"{register.name}, row {number}", list(map(text_of, row))
        stated += titles_and_footnotes.require_harmless(where, texts, given, bare)
    register.questions_for_all += [
        f"a title or footnote seems to give {name}, and is not read; give {name}=VALUE, or reword it"
        for name in sorted(set(stated).intersection(keys) - given)
    ]


def _flaw_rows(
    table: Table, top: int, first: int, parsed: dict[int, Heading], register: Register
) -> tuple[list[list[Any]], list[Numbered]]:
    """The rows under the header, and those of them that hold no number. Repeats of the header are left out."""
    numeric = numeric_columns(parsed)
    repeats = [[text.lower() for text in texts_of(row, table.width)] for row in table.rows[top:first]]
    wanted, strays, lead = [False] * first, [], min(numeric, default=table.width)
    for number, row in zip(table.numbers[first:], table.rows[first:], strict=True):
        wanted.append(True)
        if len(row) > lead and type(cell := row[lead]) is str and cell.replace(".", "").isdecimal():
            continue  # as nearly every row does
        if _has_numbers(row, numeric):
            continue
        texts = texts_of(row, table.width)
        if [text.lower() for text in texts] in repeats or not any(texts[index] for index in parsed):
            wanted[-1] = False
        elif _is_header(texts, parsed, numeric):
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


def _is_header(texts: list[str], parsed: dict[int, Heading], numeric: list[int]) -> bool:
    return count_keys([texts[index] for index in parsed]) >= 3 or any(kind_of(texts[index]) for index in numeric)


def _has_numbers(row: list[Any], numeric: list[int]) -> bool:
    return any(_is_numeral(row[index]) for index in numeric if index < len(row))


def _is_numeral(cell: object) -> bool:
    return bool(NUMERAL.match(cell)) if isinstance(cell, str) else isinstance(cell, int | float)


def _check_lengths(rows: list[list[Any]], header: list[str], inputs: list[int], register: Register) -> None:
    """A separator too many or too few moves every later value into another key's column."""
    named, lengths = filled_length(header), set(map(len, rows))
    if lengths == {len(header)}:
        return
    if len(lengths) == 1 and len(rows[0]) == len(header) + 1 and not any(row[-1].strip() for row in rows):
        register.notes.append(
            "Every row has one separator more than the header, at its end; check that no value has slipped into the "
            "next column."
        )
        return
    for index, row in enumerate(rows):
        if inputs[0] < len(row) and not named <= len(row) <= len(header):
            count = f"the row has {len(row)} cells, but the header has {len(header)}"
            if inputs[-1] < len(row) < named and row[-1].strip():  # some programs drop a row's trailing blanks
                register.warnings[index].append(count.replace("but", "and"))
            else:
                register.faults[index].append(
                    f"{count}, so its values may be in the wrong columns; check its separators"
                )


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
            text, cell = next(iter(values.items()))
            register.saved[name] = text[1:] if text.startswith("'-") else cell  # as "-20 °C" is written to a CSV file
            register.saved_for[name] = ~np.array(list(map(is_blank, cells[index])))
    if old:
        register.notes.append(f"Earlier results were replaced: {', '.join(headings[index] for index in sorted(old))}.")
    for index in old:
        if headings[index].lower() == result_columns.MESSAGE:
            register.earlier_messages = cells[index]
    for row, message in enumerate(register.earlier_messages):
        if isinstance(message, str) and (found := _RAGGED.search(message)):
            register.faults[row].append(f"{found[0]}, in the original file; correct the row, then clear this message")
