"""Reading a case from cells, and sharing one calculation among the many cells that read it."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache

from xlfad.assessment.case import Case
from xlfad.assessment.critical_value import Search, search
from xlfad.assessment.judgement import CONCLUSIONS
from xlfad.assessment.keys import KEYS, Key, find_key
from xlfad.assessment.layout import Layout, layout_of
from xlfad.assessment.result import Assessment
from xlfad.assessment.rules import BARE_NUMBER, OWN_QUESTION, READERS_RULES
from xlfad.assessment.synonyms import WHOLE_SIZES, in_own_terms, read_choice, share_in
from xlfad.assessment.working import Working
from xlfad.base.errors import Refusal, collect_warnings, quoted, warn
from xlfad.base.numerals import Written, bare_among_us_units, needs_unit, reading_together, split_unit
from xlfad.cells.arguments import Block
from xlfad.cells.values import CellError, Grid, is_blank, to_flag, to_number, to_text

Inputs = dict[str, float | str | bool | None]

CASE = Block("Keys and values: two columns, or a header row over one row of values")


def input_key(name: str) -> Key:
    """The key that a user's text names. `2a` and `2c` count as keys here, with the units of a and c."""
    whole = name.strip().lower()
    return replace(KEYS[WHOLE_SIZES[whole]], name=whole) if whole in WHOLE_SIZES else find_key(name)


def read_value(key: Key, cell: object) -> float | str | bool | None:
    """A key's value from a cell. A blank is None, which means "not given". A depth in per cent stays text."""
    if is_blank(cell):
        return None
    if share_in(key.name, cell) is not None:
        return str(cell)
    if key.measure:
        return to_number(key.name, cell, key.unit)
    if key.choices:
        return read_choice(key, to_text(key.name, cell))
    return to_flag(key.name, cell)


def doubt_about_units(pairs: Sequence[tuple[object, object]]) -> str:
    """The question that a case's numbers raise if some are in US units and others have no unit. Else nothing."""
    written = []
    for name, cell in pairs if any(split_unit(cell)[1] for _, cell in pairs if isinstance(cell, str)) else ():
        with suppress(Refusal):
            key = input_key(str(name))
            numeral, unit = split_unit(str(cell), key.unit)
            if needs_unit(numeral, key.unit):
                written.append(Written(key.name, key.name, key.unit, unit))
    return bare_among_us_units(written)


@reading_together()
def read_pairs(pairs: Iterable[tuple[object, object]]) -> Inputs:
    """Keyword arguments for an assessment. A pair with no key and no value is skipped."""
    inputs: Inputs = {}
    pairs = list(pairs)
    for name, cell in pairs:
        if isinstance(name, CellError):
            raise Refusal(f"a key of the case is the error {name}")
        if is_blank(name):
            if not is_blank(cell):
                raise Refusal(f"the case has the value {quoted(cell)} with no key beside it")
            continue
        if isinstance(name, str) and name in READERS_RULES:  # TRUE, if the case has been read once already
            if not is_blank(cell):
                inputs[name] = True
            if name == OWN_QUESTION and isinstance(cell, str) and cell.strip():
                warn(cell.strip().removesuffix("."))
            continue
        key = input_key(to_text("key", name))
        if key.name in inputs:
            raise Refusal(f"{key.name} appears twice in the case")
        inputs[key.name] = read_value(key, cell)
    if doubt := doubt_about_units(pairs):
        warn(doubt)
        inputs[BARE_NUMBER] = True
    return in_own_terms(inputs)


def read_case(grid: Grid) -> Inputs:
    """Keyword arguments for an assessment, from two columns or from a header row over one row."""
    return read_pairs(pairs_of(grid))


def pairs_of(grid: Grid) -> list[tuple[object, object]]:
    """The keys and values of a case's cells, as they are."""
    if len(grid[0]) == 2:
        return [(key, value) for key, value in grid]
    if len(grid) == 2:
        return list(zip(*grid, strict=True))
    if isinstance(grid[0][0], CellError):
        raise Refusal(f"case is the error {grid[0][0]}")
    raise Refusal(
        f"case is a range of {len(grid)} × {len(grid[0])} cells; "
        "it must be two columns of keys and values, or a header row over one row of values"
    )


class SheetCase:
    """A case as a sheet gives it, with whatever has been calculated for it so far."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.case = Case.of(inputs)
        self.layout: Layout = layout_of(self.case.flaw)
        self._searches: dict[tuple[str, bool], Search] = {}

    @cached_property
    def _assessment(self) -> tuple[Assessment, tuple[str, ...]] | str:
        try:
            result = Assessment(self.case)
        except Refusal as refusal:
            return str(refusal)
        return result, tuple(result.warnings)

    def assessment(self) -> Assessment:
        """The checked assessment. Its refusal or its warnings are repeated for every cell that asks."""
        if isinstance(self._assessment, str):
            raise Refusal(self._assessment)
        result, warnings = self._assessment
        for message in warnings:
            warn(message)
        return result

    @cached_property
    def working(self) -> Working:
        """The unchecked working."""
        return Working.of(self.case)

    def critical(self, key: str, keep_aspect: bool) -> Search:
        """The search for a critical value."""
        if (key, keep_aspect) not in self._searches:
            self._searches[key, keep_aspect] = search(key, self.inputs, keep_aspect=keep_aspect)
        return self._searches[key, keep_aspect]

    def spelling(self, quantity: str) -> str:
        """A quantity's name from a sheet's text. A row of the working comes before a key: D means d, and k means K."""
        return _spellings(self.case.flaw).get(quantity.lower(), quantity)


def sheet_case(grid: Grid) -> SheetCase:
    """The case in a block of cells. Equal blocks share one object, and so one calculation."""
    cells = tuple(cell for row in grid for cell in row)
    found, warnings = _remembered(len(grid[0]), cells, tuple(map(type, cells)))
    for message in warnings:
        warn(message)
    return found


@lru_cache(maxsize=1024)
def _remembered(width: int, cells: tuple[object, ...], types: tuple[type, ...]) -> tuple[SheetCase, list[str]]:
    # `types` is part of the cache's key only, because TRUE and 1.0 are equal in Python.
    with collect_warnings() as warnings:
        inputs = read_case([list(cells[start : start + width]) for start in range(0, len(cells), width)])
    return SheetCase(inputs), warnings


@lru_cache
def _spellings(flaw: str) -> dict[str, str]:
    layout = layout_of(flaw)
    at_points = [] if layout.flaw.points else [f"{row}_{at}" for row in layout.rows for at in ("deepest", "surface")]
    return {name.lower(): name for name in (*KEYS, *CONCLUSIONS, *at_points, *layout.rows)}
