"""Reading the tables of fatigue and tearing from cells, and sharing one analysis among the many cells that read it."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from xlfad.acceptance import Acceptance
from xlfad.assessment.case import Case
from xlfad.base.errors import Refusal, collect_warnings, nearest, quoted, warn
from xlfad.base.measures import Measure
from xlfad.base.numerals import from_unit, reading_together
from xlfad.base.unit_names import SAME
from xlfad.cells.cases import read_case
from xlfad.cells.reliability_problems import filled_rows, variables_in
from xlfad.cells.values import Grid, is_blank, to_number, to_text
from xlfad.growth import growth_curve, spectra
from xlfad.growth.fatigue import Life
from xlfad.growth.resistance import EXTENSION, RESISTANCE
from xlfad.growth.tearing import Tearing
from xlfad.reliability.probability_over_time import LifeProbability

Result = TypeVar("Result", Life, Tearing, LifeProbability, Acceptance)
Columns = tuple[tuple[str, tuple[float, ...]], ...]
Pairs = tuple[tuple[str, Any], ...]
_WITH_UNIT = re.compile(r"(\w+)\s*(?:[\[(](.+)[\])]|,(.+))")
_HOW_MANY = {2: "two", 3: "three"}


def life_of(case: Grid, spectrum: Grid | None, curve: Grid | None = None) -> Life:
    """The life of a case."""
    return shared(_life, _pairs(case), spectrum_in(spectrum), growth_curve_in(curve))


def tearing_of(case: Grid, curve: Grid | None) -> Tearing:
    """The tearing of a case."""
    return shared(_tearing, _pairs(case), _curve(curve))


def probability_of(
    case: Grid,
    scatter: str,
    inspections: Grid | None,
    spectrum: Grid | None,
    variables: Grid | None,
    samples: int,
    seed: int,
    curve: Grid | None = None,
) -> LifeProbability:
    """The probability that a growing flaw fails."""
    tables = _inspections(inspections), spectrum_in(spectrum), tuple(variables_in(variables or []))
    return shared(_probability, _pairs(case), scatter, *tables, samples, seed, growth_curve_in(curve))


def _life(case: Pairs, spectrum: Columns, curve: Columns) -> Life:
    return Life(Case.of(dict(case)), dict(spectrum) or None, growth_curve=dict(curve) or None)


def _tearing(case: Pairs, curve: tuple[tuple[float, float], ...]) -> Tearing:
    return Tearing(dict(case), curve or None)


def _probability(
    case: Pairs,
    scatter: str,
    inspections: Any,
    spectrum: Columns,
    variables: Any,
    samples: int,
    seed: int,
    curve: Columns,
) -> LifeProbability:
    return LifeProbability(
        dict(case), scatter, inspections, dict(spectrum) or None, variables, (), samples, seed, dict(curve) or None
    )


def shared(analyse: Callable[..., Result], *arguments: object) -> Result:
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


def spectrum_in(grid: Grid | None) -> Columns:
    """A spectrum's columns by name, or nothing if its cells are blank."""
    return _columns("spectrum", "block", grid, spectra.MEASURES, spectra.COLUMNS)


def growth_curve_in(grid: Grid | None) -> Columns:
    """A growth curve's columns by name, or nothing if its cells are blank."""
    return _columns("growth_curve", "row", grid, growth_curve.MEASURES, tuple(growth_curve.MEASURES))


@reading_together()
def _columns(table: str, row: str, grid: Grid | None, measures: Mapping[str, Measure], usual: Sequence[str]) -> Columns:
    """Without headings the columns are the `usual` ones, of which the last is needed.

    Another column that is wholly blank is not given, but a blank in any column that is given is refused.
    """
    rows, known = filled_rows(table, grid or []), {name.lower(): name for name in measures}
    headings = [(name, "") for name in usual]
    if rows and any(_split(str(cell))[0].lower() in known for cell in rows[0]):
        headings = [("", "") if is_blank(c) else _split(to_text(f"a heading of {table}", c)) for c in rows.pop(0)]
    for text, _ in headings:
        if text and text.lower() not in known:
            raise Refusal(f"{quoted(text)} is not a column of {table}; the nearest is {nearest(text, measures)}")
    if not rows:
        return ()
    if len(rows[0]) != len(headings):
        needed = f"{_HOW_MANY[len(usual)]}: {', '.join(usual)}"
        raise Refusal(f"{table} has {len(rows[0])} columns; without headings it needs {needed}")
    columns: dict[str, tuple[float, ...]] = {}
    for (text, unit), cells in zip(headings, zip(*rows, strict=True), strict=True):
        name = known.get(text.lower(), "")
        if name != usual[-1] and all(map(is_blank, cells)):
            continue
        if not name or name in columns:
            fault = f"{name} twice" if name else "a column with no heading"
            raise Refusal(f"{table} has {fault}; correct its headings")
        ours = measures[name].unit
        convert = from_unit(name, f"{text} [{unit}]", unit, ours) if unit and ours else SAME
        own = (ours or None) if convert == SAME else None  # a cell's own unit must not be converted twice
        columns[name] = tuple(
            convert(to_number(f"{name} in {row} {place} of {table}", cell, own)) for place, cell in enumerate(cells, 1)
        )
    return tuple(columns.items())


def _split(heading: str) -> tuple[str, str]:
    """A heading's name, and its unit in brackets or after a comma."""
    found = _WITH_UNIT.fullmatch(heading.strip())
    return (found[1], (found[2] or found[3]).strip()) if found else (heading.strip(), "")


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
