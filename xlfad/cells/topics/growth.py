"""Fatigue growth of a flaw."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Annotated

import numpy as np

from xlfad.assessment.keys import KEYS, RANGES
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import Measure, amount
from xlfad.cells.arguments import Block, Choice, Number, Series, Whole
from xlfad.cells.growth_problems import life_of, probability_of, spectrum_in
from xlfad.cells.parameters import CaseBlock
from xlfad.cells.reliability_problems import NO_QUESTION
from xlfad.cells.table import Example, cell_function
from xlfad.cells.values import Grid
from xlfad.growth import history
from xlfad.growth.counting import count_cycles, merged
from xlfad.growth.course import Course, Leg
from xlfad.growth.spectra import COUNT, MEASURES, Blocks
from xlfad.mechanics.declarations import GIVEN
from xlfad.printout.hand_calculation import hand_rows
from xlfad.reliability.analysis import DEFAULT_SEED, SEED
from xlfad.reliability.growth_scatter import SCATTERS
from xlfad.reliability.probability_over_time import DEFAULT_SAMPLES, SAMPLES, TARGET

LAWS = "King's growth laws as in BS 7910 Clause 8, second-hand; docs/growth.md describes the method"
QUANTITIES = (
    *("life", "a_end", "c_end", "stop", "history", "verdict", "open_questions", "a_tolerable", "c_tolerable"),
    *("life_years", "assumed", "assessed_as"),
)
STEP_COLUMNS = ("cycles", "a", "c", "dK_a", "dK_c", "rate_a", "rate_c", "Lr", "Kr", "FAL")
BASIS = ("flaw", "A1", "m1", "A2", "m2", "threshold", "ranges")
CONSTANT = "constant"
WORKING_ROWS = {"equations": 66, "working": 56}  # sheets of format 2 fetch the second
_STAIRS = 60
SPECTRUM_ROWS = 1 + 2 * _STAIRS
EMPTY = " "  # in a table for a sheet, where there is no value

Spectrum = Annotated[Grid | None, Block("Rows of dPm, dPb and count; or of other ranges and count, under headings")]
OwnCurve = Annotated[Grid | None, Block("Rows of ΔK [MPa√m] and rate [mm/cycle], instead of growth_law")]

ASTM_EXAMPLE = [[-2], [1], [-3], [5], [-1], [3], [-4], [4], [-2]]
WIDE = [["flaw", "through"], ["a", 1], ["W", 1e9], ["sy", 355], ["su", 510], ["Kmat", 100], ["Pm", 60], ["dPm", 60]]
IN_AIR = [*WIDE, ["growth_law", "air"], ["a_stop", 20]]
# The life is 2 (a^-0.5 − a_stop^-0.5)/[A (dPm √π)³], with a in metres: 4.0830e6 cycles at A = 1e-11.
PARIS = [*WIDE, ["growth_law", "paris"], ["paris_A", 1e-11], ["paris_m", 3], ["a_stop", 20]]


def as_table(columns: Mapping[str, Array]) -> list[list[object]]:
    """Columns under their names."""
    return [list(columns), *map(list, zip(*(column.tolist() for column in columns.values()), strict=True))]


def in_a_cell(found: object, quantity: str) -> object:
    """One quantity of an analysis. Empty text would be lost by a spreadsheet that has no add-in."""
    value = getattr(found, quantity)
    return value if value != "" else EMPTY if quantity == "assumed" else NO_QUESTION


def for_a_sheet(columns: Mapping[str, Array], names: tuple[str, ...]) -> list[list[object]]:
    """These columns, whether or not the flaw has them, with no error in any cell."""
    rows = range(len(columns[names[0]]))
    cells = ([columns[name][row] if name in columns else math.nan for name in names] for row in rows)
    return [[value if math.isfinite(value) else EMPTY for value in row] for row in cells]


@cell_function(
    LAWS,
    Example((IN_AIR,), 2_140_541, "py-fatigue 2.1.1", 20),
    Example(([*PARIS, ["cycles", 4.0830e6]], "a_tolerable"), 1, "closed form of the Paris law", 2e-4),
)
def FAD_LIFE(
    case: CaseBlock,
    quantity: Annotated[str, Choice("What to return", QUANTITIES)] = "life",
    spectrum: Spectrum = None,
    growth_curve: OwnCurve = None,
) -> object:
    """The fatigue life of a flaw, in cycles. Enter each load's peak in the case, with its range.

    Always read `stop` beside the life: it starts with `failure`, `breakthrough`, `end of range`, `a_stop`, `cycles` or
    `no growth`. A flaw that does not grow has the life `cycles` or, without that key, 1e12. `history` is a table of
    the sizes, ΔK, rates, Lr and Kr on the way. With `cycles` or `required_years`, `verdict` says whether the flaw
    has that life, and `a_tolerable` is the largest initial flaw of this shape that lasts. `life_years` needs
    `cycles_per_year`.
    """
    found = life_of(case, spectrum, growth_curve)
    if quantity == "history":
        return as_table(found.history)
    if quantity.startswith("c_") and math.isnan(found.c_end):
        raise Refusal(f"this flaw type has no length c; ask for a{quantity[1:]}")
    return in_a_cell(found, quantity)


@cell_function(
    "ASTM E1049, simplified rainflow counting for repeating histories",
    Example((ASTM_EXAMPLE,), 9, "the example of ASTM E1049: one cycle each of 9, 7, 4 and 3", at=(1, 1)),
    Example((ASTM_EXAMPLE,), 7, "the example of ASTM E1049", at=(2, 1)),
    Example((ASTM_EXAMPLE,), 1, "the example of ASTM E1049", at=(4, 2)),
)
def FAD_RAINFLOW(
    values: Annotated[Array, Series(Measure("The readings of a load, in order of time", "", -1e12, 1e12))],
) -> object:
    """Counts the cycles of a record by rainflow. Returns rows of range and count, from the greatest range down.

    The record is taken to repeat, so every cycle is whole, and the greatest is from the highest value to the lowest.
    A blank is left out, with a warning; an error or a word is refused. To use the result as a spectrum, put headings
    such as dPm and count above it.
    """
    read = np.flatnonzero(~np.isnan(values))
    if read.size and (blanks := read[-1] - read[0] + 1 - read.size):
        warn(f"{blanks} of the values are blank, and were left out; a peak may have been missed")
    return np.column_stack(count_cycles(values[read]))


@cell_function(
    "JCSS Probabilistic Model Code, Part 3.12; DNV-RP-C210, second-hand",
    Example(
        ([*PARIS, ["cycles", 4.0830e6]], "none", None, None, None, None, [["dPm", "normal", 60, 6]], 1000),
        0.5,
        "closed form: the cycles are the life at the median range",
        0.05,
    ),
)
def FAD_LIFE_PF(
    case: CaseBlock,
    scatter: Annotated[str, Choice("The named set of random variables", SCATTERS)],
    quantity: Annotated[
        str, Choice("What to return", ("pf", "cov", "unknown", "due", "curve", "open_questions", "assumed"))
    ] = "pf",
    target_pf: Annotated[float | None, Number(TARGET.called("The probability at which an inspection is due"))] = None,
    inspections: Annotated[Grid | None, Block("Rows of cycles and method, for inspections that found nothing")] = None,
    spectrum: Spectrum = None,
    variables: Annotated[Grid | None, Block("Further random inputs: rows of key, distribution, mean and sd")] = None,
    samples: Annotated[int, Whole(SAMPLES)] = DEFAULT_SAMPLES,
    seed: Annotated[int, Whole(SEED)] = DEFAULT_SEED,
    growth_curve: OwnCurve = None,
) -> object:
    """The probability that a growing flaw fails within the case's cycles, after inspections that found nothing.

    `due` is the cycles, counted from the start, at which the probability since the last inspection reaches
    `target_pf`. `cov` is the sampling error, and `unknown` the part of the probability that is flaws which left a
    solution's range. `curve` is a table against cycles, with an error where the probability is too small to estimate.
    """
    if quantity == "due" and target_pf is None:
        raise Refusal("target_pf is blank, and the time of the next inspection needs it")
    found = probability_of(case, scatter, inspections, spectrum, variables, samples, seed, growth_curve)
    if quantity == "curve":
        return as_table(found.curve)
    if quantity == "cov" and math.isnan(found.cov):
        raise Refusal("too few samples fail for an estimate, so Pf is an upper bound and has no sampling error")
    return found.due(target_pf) if quantity == "due" and target_pf else in_a_cell(found, quantity)


@cell_function(LAWS, Example((IN_AIR, "steps"), 3.36299, "closed form: 60 √(0.001 π)", 1e-5, at=(1, 4)), internal=True)
def FAD_LIFE_SHEET(
    case: CaseBlock,
    part: Annotated[str, Choice("Which table", ("steps", "basis", "working", "spectrum", "tolerable", "equations"))],
    spectrum: Spectrum = None,
    growth_curve: OwnCurve = None,
) -> list[list[object]]:
    """A table of the fatigue template, in a shape that is the same for every case."""
    if part == "spectrum":
        return _exceedance({name: np.array(column) for name, column in spectrum_in(spectrum)})
    found = life_of(case, spectrum, growth_curve)
    if part == "tolerable":
        return [[f"Warning: {'; '.join(found.tolerable_warnings)}" if found.tolerable_warnings else NO_QUESTION]]
    if part == "steps":
        return for_a_sheet(found.history, STEP_COLUMNS)
    if part in WORKING_ROWS:
        rows = _working(found.course, history.working_of_dK if part == "working" else _equations)
        count = WORKING_ROWS[part]
        return rows[-count:] + [[EMPTY] * len(rows[0]) for _ in range(count - len(rows))]
    flaws, law = found.flaws, found.flaws.law
    ranges = "blocks" if flaws.blocks else "Weibull" if "spectrum_shape" in flaws.numbers else CONSTANT
    constants = (*law.stages[0], *law.stages[-1]) if law.stages else (EMPTY,) * 4
    return [[value] for value in (_flaw_in_words(found.course), *constants, law.threshold, ranges)]


def _exceedance(columns: Mapping[str, Array]) -> list[list[object]]:
    """A row of words, and then the corners of a staircase of cycles against range, for the first load that varies."""
    rows: list[list[object]] = [["No spectrum is given.", EMPTY]]
    if columns:
        total = Blocks.of(columns).total
        names = [name for name in columns if name != COUNT]
        name = next((name for name in names if columns[name].any()), names[0])
        few = merged({name: columns[name], COUNT: columns[COUNT]}, _STAIRS)
        order = np.argsort(-few[name], kind="stable")
        reached = np.cumsum(few[COUNT][order])
        corners = np.column_stack([[reached[0] / 2, *reached[:-1]], few[name][order], reached, few[name][order]])
        size = f"{np.count_nonzero(columns[COUNT])} blocks, {amount(total, digits=9)} cycles"
        rows = [[f"{size}. The chart is of {name}, in {MEASURES[name].unit}.", EMPTY], *corners.reshape(-1, 2).tolist()]
    return rows + [[EMPTY, EMPTY] for _ in range(SPECTRUM_ROWS - len(rows))]


def _equations(leg: Leg) -> Iterator[Sequence[object]]:
    """The rows behind ΔK in the standard's symbols. A load's row holds its range."""
    plan, targets, values = history.behind_dK(leg)
    ranges = {load + GIVEN: name for name, load in RANGES.items()}
    for name, symbol, description, equation, unit, *_ in hand_rows(plan, targets, values):
        words = (
            (KEYS[ranges[name]].description, f"The input {ranges[name]}") if name in ranges else (description, equation)
        )
        yield symbol, *words, unit, *values(name).tolist()


def _working(course: Course, rows_of: Callable[[Leg], Iterator[Sequence[object]]]) -> list[list[object]]:
    """For a flaw that becomes a surface flaw, both workings. The second leaves out what has not changed."""
    first, *later = ([list[object](row) for row in rows_of(leg)] for leg in course.legs)
    for rows in later:
        heading: list[object] = ["Surface flaw", "From when the flaw reaches the face", *[EMPTY] * 4]
        first += [heading, *(row for row in rows if row not in first)]
    return first


def _flaw_in_words(course: Course) -> str:
    words: list[str] = []
    for leg in course.legs:
        flaw = leg.flaws.peak.plan.layout.flaw
        sizes = ", and ".join(f"{tip.size} the {flaw.dimensions[tip.size].lower()}" for tip in flaw.tips)
        since = f"From {leg.path.start[-1, 0]:.0f} cycles on: " if words else ""
        words.append(f"{since}{flaw.description}, with {sizes}")
    return ". ".join(words)
