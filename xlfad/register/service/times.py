"""The times of a record's readings, from dates, times of day or numbers as loggers and people write them."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlfad.base.arrays import Array
from xlfad.register.headings import read_heading
from xlfad.register.service.columns import FileChoices, Headed
from xlfad.register.table import text_of

_TIME = ("time", "date")  # the words by which --read names a column of times
DAY = 86_400.0
YEAR = 365.25 * DAY
_EPOCH = datetime.datetime(1970, 1, 1)
_EXCEL_EPOCH = (datetime.datetime(1899, 12, 30) - _EPOCH).total_seconds()
_SECONDS = {
    word: size
    for words, size in {
        "µs μs us microsecond microseconds": 1e-6,
        "ms millisecond milliseconds": 1e-3,
        "s sec secs second seconds": 1.0,
        "min mins minute minutes": 60.0,
        "h hr hrs hour hours": 3600.0,
        "d day days": DAY,
        "week weeks": 7 * DAY,
        "a y yr yrs year years": YEAR,
    }.items()
    for word in words.split()
}
_OF_TIME = re.compile(r"time|date|elapsed|epoch|unix|zeit|datum|^t\b|^(seconds|minutes|hours|days|years)$")
_STAMP = re.compile(
    r"(\d{1,4}[-/. ]+(?:\d{1,2}|[A-Za-z]{3,9})[-/., ]+\d{1,4}|[A-Za-z]{3,9}[-/. ]+\d{1,2}[-/., ]+\d{2,4})?"
    r"(?:(?:^|[T_, ]+)(\d+):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([AaPp][Mm])? ?(?:[A-Z]{1,4} ?)?(?:([-+]\d\d):?(\d\d)?)?)?"
)
_ORDERS: tuple[str, ...] = (
    "%Y %m %d",
    "%Y %b %d",
    "%d %m %Y",
    "%m %d %Y",
    "%d %b %Y",
    "%d %B %Y",
    "%b %d %Y",
    "%B %d %Y",
)
_ORDERS += ("%d %m %y", "%m %d %y", "%y %m %d", "%d %b %y", "%b %d %y")
_SAMPLE = 200  # rows that show what a column holds


class Stamps:
    """A column of dates, of times of day or of both. Whether 03/04 is in March is settled once all are known."""

    def __init__(self, index: int) -> None:
        self.index = index
        self._dates: dict[str | None, int] = {None: 0}
        self._parts: list[Array] = []

    def add(self, cells: Sequence[Any]) -> None:
        self._parts.append(np.fromiter(map(self._read, cells), (float, 2), len(cells)))

    def _read(self, cell: Any) -> tuple[int, float]:
        """The date's number among those met so far, and the seconds into that day."""
        if isinstance(cell, datetime.timedelta):
            return 0, cell.total_seconds()
        found = _STAMP.fullmatch(text_of(cell).strip())
        if not found or not found[0]:
            return 0, np.nan
        date, hours, minutes, seconds, half, zone, zone_minutes = found.groups()
        clock = 0.0
        if hours:
            hour = int(hours) % 12 + 12 * (half[0] in "Pp") if half else int(hours)
            clock = 3600.0 * hour + 60 * int(minutes) + (float(seconds.replace(",", ".")) if seconds else 0)
        if zone:
            clock -= 3600 * int(zone) + 60 * int(zone[0] + (zone_minutes or "0"))
        return self._dates.setdefault(date, len(self._dates)), clock

    def seconds(self, *, alone: bool) -> Array:
        """From 1970, or from midnight if there are no dates. Times of day that stand `alone` run on past midnight."""
        dates, clock = np.concatenate(self._parts).T
        if len(self._dates) == 1:
            known = ~np.isnan(clock)
            if alone:
                clock[known] += DAY * np.cumsum(np.diff(clock[known], prepend=clock[known][:1]) < -DAY / 2)
            return clock
        texts = [re.sub(r"[-/., ]+", " ", text) for text in self._dates if text]
        days = min((_days(texts, order) for order in _ORDERS), key=_unlikeliness)
        return np.concatenate([[np.nan], days])[dates.astype(np.intp)] + clock


def _days(texts: list[str], order: str) -> Array:
    days = np.full(len(texts), np.nan)
    for index, text in enumerate(texts):
        with suppress(ValueError):
            days[index] = (datetime.datetime.strptime(text, order) - _EPOCH).total_seconds()
        if index == _SAMPLE and np.isnan(days[:index]).all():
            break
    return days


def _unlikeliness(days: Array) -> tuple[int, float]:
    """The right order of day and month reads the most dates, and leaves the shortest steps between them."""
    return int(np.isnan(days).sum()), float(np.nansum(np.abs(np.diff(days))))


@dataclass
class Elapsed:
    """A column of numbers, each of which is `size` seconds from `origin`."""

    index: int
    size: float
    origin: float | None = None

    def __post_init__(self) -> None:
        self._parts: list[Array] = []

    def add(self, cells: Sequence[Any]) -> None:
        self._parts.append(np.fromiter(map(_number, cells), float, len(cells)))

    def seconds(self, *, alone: bool) -> Array:
        return np.concatenate(self._parts) * self.size + (self.origin or 0.0)


def _number(cell: Any) -> float:
    try:
        number = float(text_of(cell).replace(",", "."))
    except ValueError:
        return np.nan
    return number if abs(number) < 1e15 else np.nan


class Times:
    """The columns that tell the time: none, one, or a date's and a time of day's."""

    def __init__(self, columns: Sequence[Headed], rows: Sequence[Sequence[Any]], reading: FileChoices) -> None:
        self.columns: list[Stamps | Elapsed] = []
        self.dated = False
        chosen = [column for column in columns if read_heading(reading.target(column.heading)).name.lower() in _TIME]
        reading.use(chosen)
        columns = chosen or columns
        samples = {c.index: [row[c.index] for row in rows[:_SAMPLE] if c.index < len(row)] for c in columns}
        kinds = {index: _kind(cells) for index, cells in samples.items()}
        first = {kind: index for index, kind in reversed(kinds.items())}
        for wanted in (["both"], ["date", "clock"], ["date"], ["clock"]):
            if set(wanted) <= set(first):
                self.columns, self.dated = [Stamps(first[kind]) for kind in wanted], wanted != ["clock"]
                return
        for column in columns:
            if elapsed := _elapsed(column, samples[column.index], bool(chosen)):
                self.columns, self.dated = [elapsed], elapsed.origin is not None
                return

    def seconds(self) -> Array | None:
        """Each row's time, or NaN."""
        parts = [column.seconds(alone=len(self.columns) == 1) for column in self.columns]
        return np.sum(parts, axis=0) if parts else None

    def words(self, seconds: float) -> str:
        """A time, for a message."""
        if self.dated:
            return (_EPOCH + datetime.timedelta(seconds=seconds)).strftime("%d %b %Y %H:%M").lstrip("0")
        return duration(seconds)


def duration(seconds: float) -> str:
    """A length of time in words.

    >>> duration(90), duration(3 * DAY), duration(2.5 * YEAR)
    ('90 seconds', '3 days', '2.5 years')
    """
    unit = next((u for u in ("years", "days", "hours", "minutes") if seconds >= 2 * _SECONDS[u]), "seconds")
    return f"{seconds / _SECONDS[unit]:.4g} {unit}"


def _kind(cells: Sequence[Any]) -> str:
    """What most of a column's cells are: `date`, `clock`, `both` or nothing."""
    texts = ("0:00" if isinstance(cell, datetime.timedelta) else text_of(cell).strip() for cell in cells)
    stamps = [found for text in texts if text and (found := _STAMP.fullmatch(text))]
    if 2 * len(stamps) <= len(cells):
        return ""
    dated, timed = (any(found[group] for found in stamps) for group in (1, 2))
    return "both" if dated and timed else "date" if dated else "clock"


def _elapsed(column: Headed, cells: Sequence[Any], chosen: bool) -> Elapsed | None:
    """Numbers are times if their heading says so, and gives their unit or they can only be dates."""
    words = re.findall(r"[a-zµμ]+", f"{column.heading} {column.unit}".lower())
    numbers = [number for number in map(_number, cells) if not np.isnan(number)]
    if not numbers or not (chosen or _OF_TIME.search(" ".join(dict.fromkeys(words)))):
        return None
    if re.search(r"\d", column.unit):  # such as 0.1 s: the times are then left unread
        return None
    if words and words[-1] in _SECONDS:
        return Elapsed(column.index, _SECONDS[words[-1]])
    for low, high, size, origin in ((5e8, 5e9, 1.0, 0.0), (5e11, 5e12, 1e-3, 0.0), (3e4, 6e4, DAY, _EXCEL_EPOCH)):
        if low < numbers[0] < high and (size < DAY or "date" in column.heading.lower()):
            return Elapsed(column.index, size, origin)
    return None
