"""The kinds of argument that a cell function can declare, and how each is read from cells."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from xlfad.base.errors import Refusal
from xlfad.base.measures import ROUNDING, Measure, choose, position, told_apart
from xlfad.cells.values import Grid, is_blank, to_flag, to_number, to_text


class Kind(ABC):
    """Annotates a parameter of a cell function: `sy: Annotated[Floats, Numbers(YIELD)]`."""

    @property
    @abstractmethod
    def help(self) -> str:
        """What the argument is, for the function wizard and the reference page."""

    @abstractmethod
    def read(self, name: str, grid: Grid) -> object:
        """The Python value of the argument, or a refusal."""


@dataclass(frozen=True)
class _Numeric(Kind):
    measure: Measure

    @property
    def help(self) -> str:
        return self.measure.description + (f" [{self.measure.unit}]" if self.measure.unit else "")

    def _number(self, name: str, cell: object) -> float:
        return to_number(name, cell, self.measure.unit)


class Numbers(_Numeric):
    """A number, or a range of them that broadcasts: the result has the range's shape."""

    def read(self, name: str, grid: Grid) -> object:
        cells = [cell for row in grid for cell in row]
        values = np.empty(len(cells))
        for index, cell in enumerate(cells):
            try:
                values[index] = self._number(name, cell)
            except Refusal as refusal:
                raise Refusal(f"{refusal}{position(index, len(cells))}") from None
        self.measure.check(name, values)
        return values[0] if len(cells) == 1 else values.reshape(len(grid), -1)


class Number(_Numeric):
    """One number."""

    def read(self, name: str, grid: Grid) -> float:
        return float(self.measure.check(name, self._number(name, single(name, grid))))


class Whole(_Numeric):
    """One whole number."""

    def read(self, name: str, grid: Grid) -> int:
        number = self._number(name, single(name, grid))
        if math.isclose(number, round(number), rel_tol=ROUNDING):  # as (0.1 + 0.2) × 10 is 3
            number = float(round(number))
        self.measure.check(name, number)
        if not number.is_integer():
            raise Refusal(f"{name} = {told_apart(number, round(number))[0]} is not a whole number")
        return int(number)


class Series(_Numeric):
    """A row or a column of data, as a vector with NaN for each blank, so that series stay paired."""

    def read(self, name: str, grid: Grid) -> object:
        cells = vector(name, grid)
        values = np.full(len(cells), np.nan)
        for index, cell in enumerate(cells):
            if is_blank(cell):
                continue
            try:
                values[index] = number = self._number(name, cell)
                if not self.measure.allows(number):
                    raise Refusal(self.measure.complaint(name, number))
            except Refusal as refusal:
                raise Refusal(f"{refusal}{position(index, len(cells))}") from None
        return values


@dataclass(frozen=True)
class _Described(Kind):
    description: str

    @property
    def help(self) -> str:
        return self.description


class Flag(_Described):
    """TRUE or FALSE."""

    def read(self, name: str, grid: Grid) -> bool:
        return to_flag(name, single(name, grid))


class Text(_Described):
    """One cell of text."""

    def read(self, name: str, grid: Grid) -> str:
        return to_text(name, single(name, grid))


class Block(_Described):
    """Cells as they are, for a function that reads them itself with `xlfad.cells.values`."""

    def read(self, name: str, grid: Grid) -> Grid:
        return grid


@dataclass(frozen=True)
class Choice(Kind):
    """One word from a list, in any letter case."""

    description: str
    choices: tuple[str, ...]

    @property
    def help(self) -> str:
        return f"{self.description}: {', '.join(self.choices)}"

    def read(self, name: str, grid: Grid) -> str:
        return choose(name, to_text(name, single(name, grid)), self.choices)


def single(name: str, grid: Grid) -> object:
    """The only cell of an argument."""
    if len(grid) > 1 or len(grid[0]) > 1:
        raise Refusal(f"{name} is a range of {len(grid)} × {len(grid[0])} cells, and one value is needed")
    return grid[0][0]


def vector(name: str, grid: Grid) -> list[object]:
    """The cells of a row or a column."""
    if len(grid) > 1 and len(grid[0]) > 1:
        raise Refusal(f"{name} is a range of {len(grid)} × {len(grid[0])} cells, and one row or column is needed")
    return [cell for row in grid for cell in row]
