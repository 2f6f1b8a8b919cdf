"""A range or an array as lookups and conditions search it, without the blanks beyond the part that is in use."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from xlfad.hosts.headless.operands import Rows, alphabetical, as_number, transposed
from xlfad.hosts.xlsx import Value


@dataclass
class Vector:
    """One row or column. Beyond its `values` it is blank, up to its `length`."""

    values: list[Value]
    length: int
    searches: int = 0

    def candidates(self, key: object) -> Sequence[int]:
        """Places among which are all whose value is `loosely` the key. An index pays only after a few searches."""
        self.searches += 1
        return range(len(self.values)) if self.searches < 4 else self._places.get(key, ())

    @cached_property
    def _places(self) -> dict[object, list[int]]:
        places = defaultdict(list)
        for place, value in enumerate(self.values):
            places[loosely(value)].append(place)
        return places

    @cached_property
    def by_kind(self) -> dict[type, tuple[list[int], list[Any]]]:
        """For numbers, text and flags apart: their places, and keys by which they are ordered."""
        kinds: dict[type, tuple[list[int], list[Any]]] = defaultdict(lambda: ([], []))
        for place, value in enumerate(self.values):
            if isinstance(value, (float, str, bool)):
                places, keys = kinds[type(value)]
                places.append(place)
                keys.append(order(value))
        return kinds

    @cached_property
    def rising(self) -> set[type]:
        """The kinds whose values are in rising order."""
        return {kind for kind, (_, keys) in self.by_kind.items() if keys == sorted(keys)}

    @cached_property
    def firsts(self) -> dict[type, dict[Any, int]]:
        """For each kind, the first place of each key."""
        found = self.by_kind.items()
        return {kind: dict(zip(keys[::-1], places[::-1], strict=True)) for kind, (places, keys) in found}


def loosely(value: Value) -> object:
    """A value as a criterion finds it: text in any letter case, and a numeral as its number."""
    if not isinstance(value, str):
        return value
    return value.lower() if (number := as_number(value)) is None else number


def order(value: float | str | bool) -> Any:
    """A key that orders values of one kind. Unlike `=`, a search tells numbers apart to the last bit."""
    return alphabetical(value) if isinstance(value, str) else value


@dataclass
class ValueBlock:
    """`columns` hold the top left part, and are of one length. The rest is blank."""

    height: int
    width: int
    columns: Rows
    _padded: dict[tuple[int, int], Vector] = field(default_factory=dict)

    @classmethod
    def of(cls, rows: Rows) -> "ValueBlock":
        return cls(len(rows), len(rows[0]), transposed(rows))

    @property
    def used(self) -> tuple[int, int]:
        """The height and width of the part that is held."""
        return (len(self.columns[0]), len(self.columns)) if self.columns else (0, 0)

    @cached_property
    def first_column(self) -> Vector:
        return Vector(self.columns[0] if self.columns else [], self.height)

    @cached_property
    def first_row(self) -> Vector:
        return Vector([column[0] for column in self.columns], self.width)

    def at(self, row: int, column: int) -> Value:
        """Counted from 0."""
        height, width = self.used
        return self.columns[column][row] if row < height and column < width else None

    def padded(self, height: int, width: int) -> Vector:
        """The values of a top left part that is no smaller than the one held, column by column."""
        if (height, width) not in self._padded:
            values: list[Value] = []
            for column in self.columns:
                values += column
                values += [None] * (height - len(column))
            self._padded[height, width] = Vector(values + [None] * (height * width - len(values)), height * width)
        return self._padded[height, width]
