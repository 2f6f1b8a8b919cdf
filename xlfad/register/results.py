"""Assessing a register, and the results as columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from xlfad.assessment import table_questions, together
from xlfad.assessment.flaw_table import QUANTITIES, Advance, Outcomes, RowCase, assess_table, encoded
from xlfad.assessment.indication import SIZES
from xlfad.assessment.interaction import Merged
from xlfad.assessment.judgement import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED
from xlfad.assessment.keys import KEYS
from xlfad.mechanics import line
from xlfad.register import places
from xlfad.register.contents import Register
from xlfad.register.headings import KEPT, READ_AS
from xlfad.register.inputs import Inputs
from xlfad.register.lives import TableLives, find_lives
from xlfad.register.result_columns import (
    ASSESSED_AS,
    ASSUMED,
    LIFE,
    LIFE_YEARS,
    MERGED,
    MESSAGE,
    OPEN_QUESTIONS,
    PEAK,
    SOURCE_ROW,
    VERDICT,
    result_heading,
)

if TYPE_CHECKING:
    from xlfad.growth.service import Service

_WORST_FIRST = (NOT_ACCEPTABLE, "", UNDECIDED, ACCEPTABLE)  # a refused row has no verdict


@dataclass(frozen=True)
class ResultColumn:
    """A column of numbers, in which NaN is an error, or else of the `text` of each row, for which None is."""

    name: str
    heading: str
    numbers: np.ndarray | None = None
    text: Callable[[int], str | None] = str


@dataclass
class Results:
    """A register with its outcomes. `cases` holds, for a row whose results are a merged flaw's, that flaw."""

    register: Register
    inputs: Inputs
    outcomes: Outcomes
    merged: Sequence[Merged] = ()
    cases: dict[int, RowCase] = field(default_factory=dict)
    lives: TableLives | None = None
    service: "Service | None" = None

    @property
    def values(self) -> dict[str, np.ndarray]:
        return self.outcomes.values

    @property
    def refused(self) -> np.ndarray:
        return self.outcomes.refused

    @cached_property
    def verdicts(self) -> np.ndarray:
        return self.outcomes.verdicts()

    @cached_property
    def counts(self) -> dict[str, int]:
        """How many rows have each outcome, the worst first."""
        return {word.lower() or "refused": int((self.verdicts == word).sum()) for word in _WORST_FIRST}

    @property
    def verdict(self) -> str:
        """The worst of the flaws' verdicts, or empty text if none fails and some have none."""
        return next(word for word, count in zip(_WORST_FIRST, self.counts.values(), strict=True) if count)

    def headline(self) -> str:
        """The verdict on the whole register, and the line that it was judged by."""
        return f"{self.verdict or 'No verdict'} by {self.method()}"

    def method(self) -> str:
        """The edition and option of the lines in use."""
        second = self.inputs.column("line") == encoded(KEYS["line"], "option-2")
        lines = " and ".join(name for name, rows in ((line.NAME, ~second), (line.NAME_2, second)) if rows.any())
        departs = (self.inputs.column("solution_set") == encoded(KEYS["solution_set"], "calibrated")).any()
        return lines + line.DEPARTURE * bool(departs)

    def tally(self) -> str:
        """The counts, in a line."""
        counted = ", ".join(f"{count} {name}" for name, count in self.counts.items() if count or name != "undecided")
        return f"{self.inputs.count} {'flaw' if self.inputs.count == 1 else 'flaws'}: {counted}"

    def worst_first(self) -> np.ndarray:
        """The rows that fail, then the refused, the undecided and the acceptable; each by rising reserve factor."""
        rank = np.select([self.verdicts == word for word in _WORST_FIRST], range(len(_WORST_FIRST)))
        return np.lexsort((-self.values["d"], self.values["reserve_factor"], rank))

    def case(self, row: int) -> RowCase:
        """The case whose results a row has."""
        return self.cases.get(row) or self.inputs.case(row)

    def message(self, row: int) -> str:
        """Why a row is refused, or its warnings, or nothing."""
        return self.outcomes.message(row)

    def years(self) -> np.ndarray:
        """Each row's life in years, or NaN."""
        return (self.lives.life if self.lives else np.nan) / self.inputs.column("cycles_per_year")

    def columns(self, *, source_row: bool = False) -> list[ResultColumn]:
        """What follows the register's own columns."""
        register, verdicts = self.register, self.verdicts
        taken = {column.heading for column in register.columns} | set(self.inputs.arrays) - {"D", "k"}
        columns = [ResultColumn(name, result_heading(name, taken), self.values[name]) for name in QUANTITIES]
        columns.append(ResultColumn(MESSAGE, MESSAGE, text=self.message))
        if source_row:
            columns.append(ResultColumn(SOURCE_ROW, SOURCE_ROW, np.array(register.numbers, dtype=float)))
        if register.interact:
            labels = {row: flaw.label for flaw in self.merged for row in flaw.rows}
            columns.append(ResultColumn(MERGED, MERGED, text=lambda row: labels.get(row, "")))
        if lives := self.lives:
            life, stop = LIFE
            columns.append(ResultColumn(life, result_heading(life, taken), lives.life))
            columns.append(ResultColumn(stop, result_heading(stop, taken), text=lambda row: lives.stop[row] or None))
            if self.inputs.given("cycles_per_year").any():
                columns.append(ResultColumn(LIFE_YEARS, result_heading(LIFE_YEARS, taken), self.years()))
            if self.service and (load := self.service.load):
                columns.append(ResultColumn(PEAK, result_heading(PEAK, taken), self.inputs.column(load)))
        columns.append(ResultColumn(VERDICT, VERDICT, text=lambda row: verdicts[row] or None))
        for name in (OPEN_QUESTIONS, ASSUMED, *[ASSESSED_AS] * _is_idealised(register, self.inputs)):
            columns.append(ResultColumn(name, result_heading(name, taken), text=self.outcomes.conclusion(name).item))
        return columns


def assess_register(
    register: Register, inputs: Inputs, advance: Advance = lambda _: None, service: "Service | None" = None
) -> Results:
    """Assess every row that has no fault yet."""
    if service:
        from xlfad.register.service.loading import apply_service

        apply_service(service, register, inputs)
    located, found = places.find_interaction(register, inputs)
    table_questions.ask_about_blank_loads(inputs, register)
    table_questions.ask_about_welds(inputs, register, _own_headings(register))
    outcomes = assess_table(inputs, register, advance, in_words=_is_idealised(register, inputs))
    cases = together.take_results(outcomes, found, register.ids)
    places.ask_about_neighbours(register, inputs, outcomes, located, found)
    return Results(
        register, inputs, outcomes, found.merged, cases, find_lives(outcomes, found.merged, service), service
    )


def _own_headings(register: Register) -> list[str]:
    headings = (column.heading for column in register.columns if not column.key or READ_AS in column.heading)
    return [heading.partition(READ_AS)[0].removesuffix(KEPT) for heading in headings]


def _is_idealised(register: Register, inputs: Inputs) -> bool:
    """Whether a flaw may be assessed as another than its row gives."""
    return register.interact or bool(inputs.given(*SIZES, "edge_distance").any())
