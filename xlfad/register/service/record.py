"""Reading a record of a load's values in time, and counting its cycles."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from xlfad.assessment.keys import KEYS, PRIMARY_LOADS, RANGES
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, quoted
from xlfad.base.measures import amount
from xlfad.base.memory import without_collection
from xlfad.growth.counting import count_cycles
from xlfad.growth.service import Service, peak_of
from xlfad.growth.spectra import COUNT
from xlfad.register.headings import read_heading
from xlfad.register.service.columns import FileChoices, cells_of, convention_of, conversion_of, header_of, numbers_of
from xlfad.register.service.times import YEAR, Times, duration
from xlfad.register.table import Table, text_of

_AT_A_TIME = 50_000  # rows, so that a long record is never held as text cells
_GAP = 5  # usual steps between two readings, above which the time between them is a gap
_NO_READING = (-999, -999.25, -999.9, -999.99, -9999, -9999.9, -99999, -999999, -32767, -32768)  # loggers' own marks
_STUCK = 0.05  # the share of a record's readings for which one value must stand before that is reported
_WANTED = 'a load. Head it with its key, such as Pm or "pressure [bar]", or add --read "HEADING=Pm"'


def _meaning(text: str, chosen: bool) -> str:
    key = read_heading(text).key
    return key.name if key and key.name in PRIMARY_LOADS else ""


class _Log(Table):
    """A table whose rows become numbers as they are read."""

    def __init__(self, name: str, reading: FileChoices) -> None:
        super().__init__(name)
        self.account: list[str] = []
        self.unread: Counter[str] = Counter()
        self._reading = reading
        self._parts: list[tuple[Array, Array]] = []

    def add(self, number: int, row: list[Any]) -> None:
        super().add(number, row)
        if len(self.rows) == _AT_A_TIME:
            self._use_up()

    def readings(self) -> tuple[Array, Array]:
        """Every row's value, or NaN, and its number in the file."""
        self._use_up()
        values, numbers = zip(*self._parts, strict=True)
        return np.concatenate(values), np.concatenate(numbers)

    def _use_up(self) -> None:
        if not self._parts:
            self._start()
        cells = cells_of(self.rows, self.numbers, self._column, self._header, self)
        if not self._parts:
            self._convention = convention_of([cells], self._header, self, self._reading)
        values = numbers_of(self.key, cells, self.numbers, self._convention, self.convert)
        self.unread.update(text_of(cells[row]).strip()[:20] for row in np.flatnonzero(np.isnan(values)).tolist())
        for column in self.times.columns:
            column.add([row[column.index] if column.index < len(row) else "" for row in self.rows])
        self._parts.append((values, np.array(self.numbers)))
        self.rows, self.numbers = [], []

    def _start(self) -> None:
        reading = self._reading
        self._header = header = header_of(self, reading, _meaning, _WANTED)
        self.is_one_column = len(header.columns) == 1
        loads = header.holding(PRIMARY_LOADS)
        column, *others = [column for column in loads if column.chosen] or loads
        if others:
            raise Refusal(
                f"the columns {quoted(column.heading)} and {quoted(others[0].heading)} are both loads, and a record "
                f'is counted for one load; name that one alone, as with --read "{column.heading}={column.name}"'
            )
        del self.rows[: header.first], self.numbers[: header.first]
        self.key, self._column = KEYS[column.name], column.index
        self.convert = conversion_of(column, self.key, reading, self.account)
        rest = [other for other in header.columns if other is not column]
        self.times = Times(rest, self.rows, reading)
        read = {column.index, *(one.index for one in self.times.columns)}
        if left := [other.heading for other in rest if other.heading and other.index not in read]:
            self.account.append(f"Not read from {self.name}: {', '.join(left)}.")


def read_record(name: str, reading: FileChoices, service: Service) -> None:
    """Give the service the record's blocks, its peak and, if the record has times, its cycles in a year."""
    log = _Log(Path(name).name, reading)
    with without_collection():
        if (table := reading.table(name, log)) is not log:
            log.rows, log.numbers, log.width, log.notes = table.rows, table.numbers, table.width, table.notes
        values, numbers = log.readings()
    seconds, key, said = log.times.seconds(), log.key, log.account
    kept = _readings(log, values, numbers, seconds)
    values, numbers = values[kept], numbers[kept]
    span = ""
    if seconds is not None and np.isfinite(seconds[kept]).sum() > 1:
        order = _in_time(seconds[kept], said)
        values, numbers, seconds = values[order], numbers[order], seconds[kept][order]
        span = f" from {log.times.words(np.nanmin(seconds))} to {log.times.words(np.nanmax(seconds))}"
    ranges, counts = count_cycles(values)
    service.load, service.peak = key.name, peak_of(key.name, values)
    ranged = next(name for name, load in RANGES.items() if load == key.name)
    for checked, value in ((key.name, service.peak), (ranged, ranges[0])):
        if (measure := KEYS[checked].measure) and not measure.allows(value):
            ends = f"its greatest reading is in row {numbers[values.argmax()]}"
            raise Refusal(
                f"{measure.complaint(checked, value)}; {ends}, and its least in row {numbers[values.argmin()]}"
            )
    service.spectrum = {ranged: ranges, COUNT: counts}
    source = (
        f"{log.name} has {len(values)} readings of {key.name}{span}. Counted by rainflow as a record that repeats, "
        f"they make {amount(counts.sum(), digits=12)} cycles."
    )
    extremes = [f"{amount(values[i], key.unit, 5)} in row {numbers[i]}" for i in (values.argmax(), values.argmin())]
    said += [f"The greatest reading is {extremes[0]}, and the least is {extremes[1]}.", *_doubts(values, numbers)]
    if span and seconds is not None and (covered := _covered(seconds, numbers, said)):
        service.cycles_per_year = float(f"{counts.sum() * YEAR / covered:.7g}")
        said.append(f"The readings cover {duration(covered)}, so a year has {service.cycles_per_year:.6g} cycles.")
    else:
        said.append("The record has no dates, or times with a unit, so a life in years needs cycles_per_year.")
    service.of_spectrum += [source, *said, *log.notes]


def _readings(log: _Log, values: Array, numbers: Array, seconds: Array | None) -> np.ndarray:
    """Which rows hold a reading. Each other row is reported."""
    kept, unread = ~np.isnan(values), log.unread
    marks = np.isin(values, [log.convert(float(mark)) for mark in _NO_READING])
    if marks.any() and (others := values[kept & ~marks]).size:
        marks &= (values < 2 * others.min() - others.max()) | (log.key.name == "pressure")
        unread.update(f"{value / log.convert.size:g}" for value in values[marks].tolist())
        kept &= ~marks
    absent = numbers[~kept]
    if log.is_one_column and numbers.size:  # then a blank is an empty row, which the reader passes over
        empty = np.setdiff1d(np.arange(numbers[0], numbers[-1]), numbers, assume_unique=True)
        absent, unread = np.concatenate([absent, empty]), unread + Counter({"": len(empty)})
    if absent.size:
        kinds = ", ".join(f"{count} {quoted(text) if text else 'blank'}" for text, count in unread.most_common(4))
        log.account.append(
            f"Warning: {absent.size} of {absent.size + kept.sum()} rows have no reading, and were left out: {kinds}"
            f"{' and others' * (len(unread) > 4)}. The first is row {absent.min()}. A peak may have been missed."
        )
    if seconds is not None and np.isfinite(seconds).any():
        below = kept & (np.arange(len(values)) > np.flatnonzero(np.isfinite(seconds))[-1])
        if 0 < below.sum() <= _GAP:  # a total or an average under the readings
            log.account.append(f"Warning: the rows from {numbers[below][0]} on have no time, and were left out.")
            kept &= ~below
    return kept


def _count(number: Any, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _in_time(seconds: Array, said: list[str]) -> np.ndarray:
    """The order of the readings. One with no time stays behind the reading above it."""
    timed = np.isfinite(seconds)
    if not timed.all():
        said.append(
            f"Warning: {(~timed).sum()} readings have no time that can be read, and were counted in their place."
        )
    seconds = seconds[np.maximum.accumulate(np.where(timed, np.arange(len(seconds)), timed.argmax()))]
    steps = np.diff(seconds)
    if (steps <= 0).all():
        return np.arange(len(seconds))[::-1]
    if (steps < 0).any():
        said.append(
            f"Warning: the time runs backwards in {_count((steps < 0).sum(), 'place')}, "
            "so the readings were sorted by time."
        )
    return np.argsort(seconds, kind="stable")


def _covered(seconds: Array, numbers: Array, said: list[str]) -> float:
    """The time in which the logger was recording. A gap has no cycles, so to count it would lower their rate."""
    timed = np.isfinite(seconds)
    steps = np.diff(seconds[timed])
    if not steps.any():
        return 0.0
    usual = float(np.median(steps[steps > 0]))
    gaps = steps > _GAP * usual
    if gaps.any():
        said.append(
            f"Warning: the record has {_count(gaps.sum(), 'gap')}, of "
            f"{duration(steps[gaps].sum())} in all; the longest is {duration(steps.max())}, after row "
            f"{numbers[timed][steps.argmax()]}. The load is taken to cycle in a gap as it does elsewhere. "
            "If it was steady then, give cycles_per_year."
        )
    return float(np.where(gaps, usual, steps).sum())


def _doubts(values: Array, numbers: Array) -> Iterator[str]:
    """Readings that look like a fault of the sensor. They are counted, because they may be true."""
    half = (values.max() - values.min()) / 2
    lone = np.flatnonzero((values[1:-1] == 0) & (np.minimum(values[:-2], values[2:]) > half)) + 1
    if 0 < len(lone) <= _STUCK * len(values):
        yield (
            f"Warning: the load is 0 for a single reading in {_count(len(lone), 'place')}, first in row "
            f"{numbers[lone[0]]}. Each was counted as a cycle; if they are dropouts, clear those cells."
        )
    changes = np.flatnonzero(np.concatenate([[True], values[1:] != values[:-1], [True]]))
    longest = int(np.diff(changes).argmax())
    if (run := changes[longest + 1] - changes[longest]) > max(100, _STUCK * len(values)):
        yield (
            f"Warning: {run} readings from row {numbers[changes[longest]]} on are all the same. They were counted as "
            "a steady load; if the sensor was stuck, clear those cells."
        )
