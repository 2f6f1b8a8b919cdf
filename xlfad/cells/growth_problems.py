"""Reading the tables of fatigue and tearing from cells, and sharing one analysis among the many cells that read it."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

from xlfad.assessment.case import Case
from xlfad.base.errors import Refusal, collect_warnings, nearest, quoted, warn
from xlfad.base.numerals import reading_together
from xlfad.cells.cases import read_case
from xlfad.cells.reliability_problems import filled_rows, variables_in
from xlfad.cells.values import Grid, is_blank, to_number, to_text
from xlfad.growth import spectra
from xlfad.growth.fatigue import Life
from xlfad.growth.resistance import EXTENSION, RESISTANCE
from xlfad.growth.tearing import Tearing
from xlfad.reliability.probability_over_time import LifeProbability

Result = TypeVar("Result", Life, Tearing, LifeProbability)
Columns = tuple[tuple[str, tuple[float, ...]], ...]
Pairs = tuple[tuple[str, Any], ...]
_COLUMNS = {name.lower(): name for name in spectra.MEASURES}


def life_of(case: Grid, spectrum: Grid | None) -> Life:
    """The life of a case."""
    return _shared(_life, _pairs(case), _spectrum(spectrum))


def tearing_of(case: Grid, curve: Grid | None) -> Tearing:
    """The tearing of a case."""
    return _shared(_tearing, _pairs(case), _curve(curve))


def probability_of(
    case: Grid,
    scatter: str,
    inspections: Grid | None,
    spectrum: Grid | None,
    variables: Grid | None,
    samples: int,
    seed: int,
) -> LifeProbability:
    """The probability that a growing flaw fails."""
    tables = _inspections(inspections), _spectrum(spectrum), tuple(variables_in(variables or []))
    return _shared(_probability, _pairs(case), scatter, *tables, samples, seed)


def _life(case: Pairs, spectrum: Columns) -> Life:
    return Life(Case.of(dict(case)), dict(spectrum) or None)


def _tearing(case: Pairs, curve: tuple[tuple[float, float], ...]) -> Tearing:
    return Tearing(dict(case), curve or None)


def _probability(
    case: Pairs, scatter: str, inspections: Any, spectrum: Columns, variables: Any, samples: int, seed: int
) -> LifeProbability:
    return LifeProbability(dict(case), scatter, inspections, dict(spectrum) or None, variables, (), samples, seed)


def _shared(analyse: Callable[..., Result], *arguments: object) -> Result:
    """An analysis, whose refusal or warnings are repeated for every cell that asks."""
    found = _remembered(analyse, *arguments)
    if isinstance(found, Refusal):
        raise found.with_traceback(None)
    for message in found.warnings:
        warn(message)
    return found


@lru_cache(maxsize=256)
def _remembered(analyse: Callable[..., Any], *arguments: object) -> Any:
    with collect_warnings():
        try:
            return analyse(*arguments)
        except Refusal as refusal:
            return refusal


def _pairs(case: Grid) -> Pairs:
    return tuple(read_case(case).items())


@reading_together()
def _spectrum(grid: Grid | None) -> Columns:
    """A column that is wholly blank is not given, but a blank in any other is refused."""
    rows, names = filled_rows("spectrum", grid or []), list(spectra.COLUMNS)
    if rows and any(str(cell).strip().lower() in _COLUMNS for cell in rows[0]):
        names = ["" if is_blank(cell) else _column(cell) for cell in rows.pop(0)]
    if not rows:
        return ()
    if len(rows[0]) != len(names):
        raise Refusal(f"spectrum has {len(rows[0])} columns; without headings it needs three: {', '.join(names)}")
    columns: dict[str, tuple[float, ...]] = {}
    for name, cells in zip(names, zip(*rows, strict=True), strict=True):
        if name != spectra.COUNT and all(map(is_blank, cells)):
            continue
        if not name or name in columns:
            raise Refusal(f"spectrum has {f'{name} twice' if name else 'a column with no heading'}")
        unit = spectra.MEASURES[name].unit or None
        columns[name] = tuple(
            to_number(f"{name} in block {block} of spectrum", cell, unit) for block, cell in enumerate(cells, 1)
        )
    return tuple(columns.items())


def _column(cell: object) -> str:
    text = to_text("a heading of spectrum", cell)
    if text.lower() not in _COLUMNS:
        raise Refusal(f"{quoted(text)} is not a column of spectrum; the nearest is {nearest(text, spectra.MEASURES)}")
    return _COLUMNS[text.lower()]


@reading_together()
def _curve(grid: Grid | None) -> tuple[tuple[float, float], ...]:
    rows = filled_rows("curve", grid or [])
    if rows and len(rows[0]) != 2:
        raise Refusal(f"curve has {len(rows[0])} columns, and needs two: the crack extension in mm, and J in kJ/m²")
    return tuple(
        (
            to_number(f"the extension in row {row} of curve", extension, EXTENSION.unit),
            to_number(f"J in row {row} of curve", J, RESISTANCE.unit),
        )
        for row, (extension, J) in enumerate(rows, 1)
    )


@reading_together()
def _inspections(grid: Grid | None) -> tuple[tuple[object, ...], ...]:
    rows = filled_rows("inspections", grid or [])
    if rows and len(rows[0]) not in (2, 4):
        raise Refusal(f"inspections has {len(rows[0])} columns; they are cycles and method, and then X0 and b if any")
    return tuple(
        (
            to_number(f"the cycles of inspection {row}", cycles),
            to_text(f"the method of inspection {row}", method),
            *(None if is_blank(cell) else to_number(f"X0 or b of inspection {row}", cell) for cell in own),
        )
        for row, (cycles, method, *own) in enumerate(rows, 1)
    )
