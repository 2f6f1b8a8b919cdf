"""Parameters that the toughness topics share, and columns of test results as `xlfad.toughness` takes them."""

from typing import Annotated, TypeAlias

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import position
from xlfad.cells.arguments import Block, Number, Numbers, Series, vector
from xlfad.cells.values import Grid, is_blank, to_flag, to_number
from xlfad.toughness.inputs import MEASURES

_MODES = {"brittle": True, "ductile": False}


def each(name: str) -> Numbers:
    """A number, or a range that broadcasts, with the limits that `xlfad.toughness` gives this name."""
    return Numbers(MEASURES[name])


def only(name: str) -> Number:
    """One such number."""
    return Number(MEASURES[name])


def series(name: str) -> Series:
    """A column of them."""
    return Series(MEASURES[name])


Results: TypeAlias = Annotated[Array, series("values")]
Modes: TypeAlias = Annotated[
    Grid | None, Block('TRUE or "brittle" for cleavage, FALSE or "ductile" otherwise. Omitted, all are brittle')
]
Front: TypeAlias = Annotated[Floats, each("crack_front")]
Probability: TypeAlias = Annotated[Floats, each("probability")]
Confidence: TypeAlias = Annotated[Floats, each("confidence")]
Temperature: TypeAlias = Annotated[Floats, each("T")]


def listed(data: Floats | None) -> list[float | None] | None:
    """A series, with None for each blank."""
    return None if data is None else [None if value != value else value for value in np.ravel(data).tolist()]


def is_brittle(cell: object) -> bool:
    """A failure mode, as a word or a flag."""
    word = cell.strip().lower() if isinstance(cell, str) else None
    return _MODES[word] if word in _MODES else to_flag("brittle", cell)


def modes(grid: Grid | None) -> list[bool | None]:
    """A column of failure modes."""
    cells = [True] if grid is None else vector("brittle", grid)
    read: list[bool | None] = []
    for index, cell in enumerate(cells):
        try:
            read.append(None if is_blank(cell) else is_brittle(cell))
        except Refusal as refusal:
            raise Refusal(f"{refusal}{position(index, len(cells))}") from None
    return read


def table(name: str, grid: Grid) -> list[list[float | None]]:
    """Rows of numbers, with None for each blank."""
    rows: list[list[float | None]] = []
    for index, row in enumerate(grid):
        try:
            rows.append([None if is_blank(cell) else to_number(name, cell) for cell in row])
        except Refusal as refusal:
            raise Refusal(f"{refusal} (row {index + 1} of {len(grid)})") from None
    return rows
