"""Finding the wanted columns of a record, a spectrum or a growth curve, and reading their numbers."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from xlfad.assessment.keys import Key
from xlfad.base.arrays import Array
from xlfad.base.errors import FileProblem, Refusal, collect_warnings, quoted
from xlfad.base.numerals import Mark
from xlfad.base.unit_names import SAME, Conversion, conversion, kind_of, known_units
from xlfad.base.units import E_STEEL
from xlfad.register import misleading_headings
from xlfad.register.columns import same_heading
from xlfad.register.header import NUMERAL, PLACEHOLDERS, texts_of
from xlfad.register.headings import READ_AS, read_heading
from xlfad.register.numerals import Convention, as_shown, plain_numbers, read_number
from xlfad.register.reading import read_table
from xlfad.register.table import HEADER_WITHIN, Table, filled_length, text_of

_PLAIN = re.compile(r"[-+]?[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]{1,2})?|")
_MICROSTRAIN = re.compile(r"[µμu] ?(ε|ϵ|e|eps|strains?|m/m|in/in)|micro-? ?strains?", re.IGNORECASE)
_STRAIN = re.compile(r"strain|[εϵ]", re.IGNORECASE)
_STRESSES = ("Pm", "Pb", "dPm", "dPb")


@dataclass
class FileChoices:
    """What the user says of the files. `read` pairs headings with what they hold; `used` collects those that matched.

    `E` turns a strain into a stress.
    """

    read: Mapping[str, str] = field(default_factory=dict)
    decimal: Mark | None = None
    encoding: str | None = None
    E: float = E_STEEL
    used: set[str] = field(default_factory=set)
    has_strain: bool = False

    def table(self, name: str, into: Table | None = None) -> Table:
        """The cells of a file, or of the sheet that follows a `#`."""
        path, sheet = self.place_of(name)
        return read_table(path, sheet=sheet or None, encoding=self.encoding, into=into)

    @staticmethod
    def place_of(name: str) -> tuple[Path, str]:
        """A file, and the name of its sheet if one is given."""
        path, mark, sheet = name.rpartition("#")
        return (Path(path), sheet) if mark and not Path(name).exists() else (Path(name), "")

    def target(self, heading: str) -> str:
        """What `--read` says that a column holds."""
        return next((word for asked, word in self.read.items() if heading and same_heading(asked, heading)), "")

    def for_register(self, table: Table) -> dict[str, str]:
        """The pairs of `--read` that are left for a register: those not used yet, or that fit its columns too."""
        top = [text for row in table.rows[:HEADER_WITHIN] for text in map(text_of, row) if self.used and text]
        return {a: key for a, key in self.read.items() if a not in self.used or any(same_heading(a, t) for t in top)}

    def require_used(self) -> None:
        for asked in self.read.keys() - self.used:
            raise FileProblem(
                f"--read {quoted(f'{asked}={self.read[asked]}')} fits no column of a record, a spectrum or a growth "
                "curve; check the heading and the key."
            )

    def use(self, columns: Iterable["Headed"]) -> None:
        """Note that `--read` has found these columns."""
        self.used |= {asked for column in columns for asked in self.read if same_heading(asked, column.heading)}


@dataclass(frozen=True)
class Headed:
    """A column. `name` is what it holds, or empty text if that is not known; `chosen` says that `--read` named it."""

    index: int
    heading: str
    unit: str
    name: str
    chosen: bool


@dataclass(frozen=True)
class Header:
    """A table's columns, and the index of its first row of numbers."""

    columns: list[Headed]
    first: int

    def holding(self, names: Sequence[str]) -> list[Headed]:
        return [column for column in self.columns if column.name in names]


def header_of(table: Table, reading: FileChoices, meaning: Callable[[str, bool], str], wanted: str) -> Header:
    """The last row above the numbers that names a wanted column.

    `meaning` is told a heading, or the word that `--read` gives it, and whether it is the latter.
    """

    def headed(index: int, text: str) -> Headed:
        target = reading.target(text)
        name = meaning(target, True) if target else meaning(text, False)
        return Headed(index, text, read_heading(target).unit or read_heading(text).unit, name, bool(target and name))

    rows = [texts_of(row, table.width) for row in table.rows[:HEADER_WITHIN]]
    found: list[tuple[int, list[Headed]]] = []
    for top, row in enumerate(rows):
        if found and any(NUMERAL.match(row[column.index]) for column in found[-1][1] if column.name):
            break
        columns = [headed(index, text) for index, text in enumerate(row[: filled_length(row)])]
        is_header = any(column.name for column in columns) and not any(map(NUMERAL.match, row))
        if is_header or any(column.chosen for column in columns):
            found.append((top, columns))
    if found:
        top, columns = found[-1]
        reading.use(column for column in columns if column.chosen)
        return _with_units(columns, rows[top + 1 :], top + 1)
    sheets = "" if table.separator else " For another sheet of the workbook, add #SHEET to its name."
    raise FileProblem(f"{table.name} has no column of {wanted}.{sheets}")


def _with_units(columns: list[Headed], between: list[list[str]], first: int) -> Header:
    """Rows of words under the headings belong to the header, and the first may give the units."""
    words = 0
    while words < len(between) and not any(NUMERAL.match(text) or "#" in text for text in between[words]):
        words += 1
    if words:
        units = ["" if text.lower() in PLACEHOLDERS else read_heading(text).unit or text for text in between[0]]
        columns = [replace(column, unit=column.unit or units[column.index]) for column in columns]
    return Header(columns, first + words)


def conversion_of(column: Headed, key: Key, reading: FileChoices, account: list[str]) -> Conversion:
    """From a column's unit to its key's. A strain becomes a stress."""
    unit, said = column.unit, f"the column {quoted(column.heading)}"
    if doubt := column.chosen and misleading_headings.question(f"{column.heading}{READ_AS}{key.name}", key):
        raise Refusal(doubt)
    if key.name in _STRESSES and _MICROSTRAIN.fullmatch(unit or column.heading):
        account.append(f"Microstrain was turned into {key.name} with E = {reading.E:g} MPa.")
        reading.has_strain = True
        return Conversion(reading.E * 1e-6)
    if not unit and _STRAIN.search(column.heading):
        raise Refusal(f"{said} holds a strain; put [microstrain] in its heading, or convert it to a stress")
    found = conversion(unit, key.unit, key.name) if unit else SAME
    if found is None:
        raise Refusal(
            f"{said} gives {key.name} in {quoted(unit)}, which is not one of its units "
            f"({known_units(key.unit, key.name)}); correct the heading"
        )
    if found != SAME:
        account.append(f"{key.name} was converted from {unit}: 1 {unit} = {found.size:.7g} {key.unit}.")
    elif not unit:
        account.append(f"The column {quoted(column.heading)} names no unit, and was read in {key.unit}.")
    return found


def cells_of(rows: Sequence[list[Any]], numbers: Sequence[int], index: int, header: Header, table: Table) -> list[Any]:
    """One column. A decimal comma between commas splits a number in two, which only a lone column survives."""
    width = len(header.columns)
    if table.separator == "," and width == 1:
        return [",".join(row).rstrip(",") for row in rows]
    for number, row in zip(numbers, rows, strict=True) if table.separator == "," else ():
        if len(row) > width and row[width].strip().isdecimal():
            raise Refusal(
                f"row {number} has {len(row)} cells, but the header has {width}; "
                "if the numbers have a decimal comma, save the file with semicolons"
            )
    return [row[index] if index < len(row) else "" for row in rows]


def convention_of(columns: Sequence[Sequence[Any]], header: Header, table: Table, reading: FileChoices) -> Convention:
    """The decimal mark that these columns show."""
    texts = ["\n".join(cell for cell in cells if isinstance(cell, str)) for cells in columns]
    lone_commas = len(header.columns) == 1 and "," in texts[0]
    return Convention.of(texts, (), ";" if lone_commas else table.separator, reading.decimal)


def numbers_of(
    key: Key, cells: Sequence[Any], numbers: Sequence[int], convention: Convention, convert: Conversion
) -> Array:
    """A column in its key's unit, with NaN for a blank, an error or a word. A number that is in doubt is refused."""
    quick, plain = list(cells), convention
    if (convention.declared or convention.shown) is Mark.COMMA:
        quick = [(c.replace(",", ".") if "." not in c else "?") if isinstance(c, str) else c for c in quick]
        plain = Convention(Mark.POINT)
    values = plain_numbers(quick, plain)
    if values is not None:
        return convert(values)
    quick = [cell.strip() if isinstance(cell, str) else "?" for cell in quick]
    odd = [row for row, text in enumerate(quick) if not _PLAIN.fullmatch(text)]
    for row in odd:
        quick[row] = ""
    if (values := plain_numbers(quick, plain)) is None:
        values, odd = np.full(len(cells), np.nan), list(range(len(cells)))
    for row in odd:
        try:
            values[row] = _number(key, as_shown(cells[row]), convention, convert)
        except Refusal as refusal:
            raise Refusal(f"in row {numbers[row]}, {refusal}") from None
    return convert(values)


def _number(key: Key, cell: object, convention: Convention, convert: Conversion) -> float:
    text = text_of(cell).strip()
    if isinstance(cell, bool) or not NUMERAL.match(text) or "#" in text:
        unit = text if kind_of(text) else read_heading(text).unit
        if kind_of(unit) and conversion(unit, key.unit, key.name) not in (None, convert):
            raise Refusal(f"{quoted(text)} names another unit than the header does; give the whole file one unit")
        return np.nan
    with collect_warnings():
        return read_number(key, cell, convention, convert)
