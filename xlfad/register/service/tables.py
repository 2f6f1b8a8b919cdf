"""Reading a spectrum's blocks, or a growth curve's points, from a file."""

import re
from collections.abc import Mapping

import numpy as np

from xlfad.assessment.keys import KEYS, RANGES, Key
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, quoted
from xlfad.base.measures import amount
from xlfad.base.unit_names import SAME
from xlfad.growth import growth_curve, spectra
from xlfad.growth.service import Service
from xlfad.growth.spectra import COUNT
from xlfad.register.header import texts_of
from xlfad.register.headings import read_heading
from xlfad.register.service.columns import (
    FileChoices,
    Headed,
    Header,
    cells_of,
    convention_of,
    conversion_of,
    header_of,
    numbers_of,
)
from xlfad.register.table import Table, text_of

_RANGE_OF = {load: name for name, load in RANGES.items()}
_COUNTS = re.compile(r"(annual |(number|no\.?) of )?(counts?|cycles|occurrences|n)([ _]?(per|/).*| count)?")
_YEARLY = re.compile(r"(per|/)[ _]?(year|yr|a|annum)\b|annual", re.IGNORECASE)
_CUMULATIVE = re.compile(r"cumulat|exceed", re.IGNORECASE)
_MULTIPLE = re.compile(r"thousand|million|\b[km]\b|[x×] ?1|10 ?[\^³⁶]|1[, ]?000|1e\d|'000", re.IGNORECASE)
_TOTAL = re.compile(r"(grand )?(totals?|sum)\W*", re.IGNORECASE)
_CURVE = {"dK": re.compile(r"(d|δ|∆|delta)[ _]?k|k[ _]range"), "rate": re.compile(r"(growth[ _])?rate|da[ _/]*dn")}


def read_spectrum(name: str, reading: FileChoices, service: Service) -> None:
    """Give the service its blocks, and its cycles in a year if the counts' heading says that they are a year's."""
    table = reading.table(name)
    wanted = 'ranges. Head it with its key, such as dPm or d_pressure, or add --read "HEADING=dPm"'
    header = header_of(table, reading, _in_a_spectrum, wanted)
    if not header.holding(list(RANGES)):
        raise Refusal(f"the file has no column of {wanted}")
    for column in header.holding([COUNT]):
        if _CUMULATIVE.search(column.heading):
            raise Refusal(f"the column {quoted(column.heading)} holds cumulative counts; give each block's own cycles")
        if _MULTIPLE.search(f"{column.heading} {column.unit}"):
            raise Refusal(f"the column {quoted(column.heading)} counts in multiples; give the counts in full")
    keys = {name: KEYS[name] for name in RANGES} | {COUNT: Key(COUNT, "", measure=spectra.MEASURES[COUNT])}
    columns = _columns(table, header, keys, [COUNT], reading, service.of_spectrum)
    total = sum(columns[COUNT].tolist())
    if not total:
        raise Refusal("the spectrum has no cycles: no count is above 0")
    if len(columns) > 2 and len(columns[COUNT]) > spectra.MOST_BLOCKS:
        limit = f"above the limit of {spectra.MOST_BLOCKS} for ranges of several loads"
        raise Refusal(
            f"the spectrum has {len(columns[COUNT])} blocks, {limit}; merge blocks of similar range, rounding the "
            "range up"
        )
    service.spectrum = columns
    source = f"{table.name} has {service.block_count} blocks, with {amount(total)} cycles in all."
    service.of_spectrum.insert(0, source)
    (counts,) = header.holding([COUNT])
    if _YEARLY.search(f"{counts.heading} {counts.unit}"):
        service.cycles_per_year = total


def read_curve(name: str, reading: FileChoices, service: Service) -> None:
    """Give the service its growth curve."""
    table = reading.table(name)
    header = header_of(table, reading, _in_a_curve, 'ΔK or rate. Head them dK and rate, or add --read "HEADING=dK"')
    keys = {name: Key(name, "", measure=measure) for name, measure in growth_curve.MEASURES.items()}
    service.curve = curve = growth_curve.GrowthCurve.of(
        _columns(table, header, keys, list(keys), reading, service.of_curve)
    )
    service.of_curve.insert(0, f"The growth curve in {table.name} reaches ΔK = {amount(curve.dK[-1], 'MPa√m', 4)}.")


def _in_a_spectrum(text: str, chosen: bool) -> str:
    """A column that is headed Pm may hold peaks or means, but one that `--read` calls Pm holds that load's ranges."""
    heading = read_heading(text)
    key = heading.key.name if heading.key else ""
    if _COUNTS.fullmatch(heading.name.lower()):
        return COUNT
    return key if key in RANGES else _RANGE_OF.get(key, "") if chosen else ""


def _in_a_curve(text: str, _: bool) -> str:
    words = read_heading(text).name.lower()
    return next((name for name, pattern in _CURVE.items() if pattern.fullmatch(words)), "")


def _columns(
    table: Table, header: Header, keys: Mapping[str, Key], needed: list[str], reading: FileChoices, account: list[str]
) -> dict[str, Array]:
    """The numbers of the wanted columns. One that is wholly blank is not given, but no other may have a blank."""
    found = _distinct(header.holding(list(keys)))
    for name in needed:
        if name not in found:
            raise Refusal(f'the file has no column {name}; head one so, or add --read "HEADING={name}"')
    kept = [
        (number, row)
        for number, row in zip(table.numbers[header.first :], table.rows[header.first :], strict=True)
        if not any(map(_TOTAL.fullmatch, texts_of(row, table.width)))
    ]
    numbers, rows = [number for number, _ in kept], [row for _, row in kept]
    cells = {name: cells_of(rows, numbers, column.index, header, table) for name, column in found.items()}
    cells = {name: own for name, own in cells.items() if name in needed or any(text_of(cell).strip() for cell in own)}
    if len(cells) < 2 or not rows:
        raise Refusal("the file has no numbers under its headings")
    convention, columns = convention_of(list(cells.values()), header, table, reading), {}
    for name, own in cells.items():
        key, column = keys[name], found[name]
        convert = conversion_of(column, key, reading, account) if key.unit else SAME
        columns[name] = values = numbers_of(key, own, numbers, convention, convert)
        assert key.measure
        for row in np.flatnonzero(~key.measure.allows(values))[:1]:
            text = text_of(own[row]).strip()
            missing = f"{name} is {f'{quoted(text)}, which is not a number' if text else 'blank'}; enter its value"
            reason = missing if np.isnan(values[row]) else key.measure.complaint(name, values[row])
            raise Refusal(f"in row {numbers[row]}, {reason}")
    if others := [column.heading for column in header.columns if column.heading and column not in found.values()]:
        account.append(f"Not read from {table.name}: {', '.join(others)}.")
    account += table.notes
    return columns


def _distinct(columns: list[Headed]) -> dict[str, Headed]:
    """One column for each name. A column that `--read` names comes before one that is only headed so."""
    found: dict[str, Headed] = {}
    for column in sorted(columns, key=lambda column: not column.chosen):
        other = found.setdefault(column.name, column)
        if other is not column and other.chosen == column.chosen:
            raise Refusal(
                f"the columns {quoted(other.heading)} and {quoted(column.heading)} both give {column.name}; "
                f'choose one with --read "HEADING={column.name}"'
            )
    return found
