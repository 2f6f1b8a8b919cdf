"""Assessing a register, and the results as columns."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from xlfad.assessment import interaction
from xlfad.assessment.flaw_table import QUANTITIES, Advance, Outcomes, ask_about_blank_loads, assess_table, encoded
from xlfad.assessment.keys import KEYS
from xlfad.assessment.result import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED
from xlfad.base.errors import FileProblem
from xlfad.mechanics import line
from xlfad.register.columns import PLACES
from xlfad.register.contents import Register
from xlfad.register.inputs import Inputs
from xlfad.register.lives import Lives, find_lives
from xlfad.register.result_columns import LIFE, MERGED, MESSAGE, OPEN_QUESTIONS, SOURCE_ROW, VERDICT, result_heading
from xlfad.register.table import text_of

_WORST_FIRST = (NOT_ACCEPTABLE, "", UNDECIDED, ACCEPTABLE)  # a refused row has no verdict
_LEFT_OUT = "--where left out rows that may be flaws in the same plane, so interaction with them is not tested"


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
    merged: Sequence[interaction.Merged] = ()
    cases: dict[int, interaction.Case] = field(default_factory=dict)
    lives: Lives | None = None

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
        return " and ".join(name for name, rows in ((line.NAME, ~second), (line.NAME_2, second)) if rows.any())

    def tally(self) -> str:
        """The counts, in a line."""
        counted = ", ".join(f"{count} {name}" for name, count in self.counts.items() if count or name != "undecided")
        return f"{self.inputs.count} {'flaw' if self.inputs.count == 1 else 'flaws'}: {counted}"

    def worst_first(self) -> np.ndarray:
        """The rows that fail, then the refused, the undecided and the acceptable; each by rising reserve factor."""
        rank = np.select([self.verdicts == word for word in _WORST_FIRST], range(len(_WORST_FIRST)))
        return np.lexsort((-self.values["d"], self.values["reserve_factor"], rank))

    def case(self, row: int) -> interaction.Case:
        """The case whose results a row has."""
        return self.cases.get(row) or self.inputs.case(row)

    def message(self, row: int) -> str:
        """Why a row is refused, or its warnings, or nothing."""
        return self.outcomes.message(row)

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
        columns.append(ResultColumn(VERDICT, VERDICT, text=lambda row: verdicts[row] or None))
        return [*columns, ResultColumn(OPEN_QUESTIONS, OPEN_QUESTIONS, text=self.outcomes.open_questions)]


def assess_register(register: Register, inputs: Inputs, advance: Advance = lambda _: None) -> Results:
    """Assess every row that has no fault yet. Refusals, warnings and questions go to the register."""
    merged = []
    if register.interact:
        places = _places(register, inputs)
        merged = interaction.find_merged(inputs, places, register)
        _ask_about_left_out(register, places)
    ask_about_blank_loads(inputs, register)
    outcomes = assess_table(inputs, register, advance)
    cases = interaction.take_merged_results(outcomes, merged, register.ids)
    return Results(register, inputs, outcomes, merged, cases, find_lives(outcomes, merged))


def _ask_about_left_out(register: Register, places: Sequence[interaction.Place]) -> None:
    """Results no longer hold the rows that `--where` left out, so the question is also taken from their messages."""
    left = set(map(interaction.plane_of, register.planes_left_out))
    for row, place in enumerate(places):
        if left and ("" in left or interaction.plane_of(place.plane) in left):
            register.questions[row].append(f"{_LEFT_OUT}; pick whole planes")
        elif register.earlier_messages and _LEFT_OUT in text_of(register.earlier_messages[row]):
            register.questions[row].append(f"{_LEFT_OUT}; add them, then clear this message")


def _places(register: Register, inputs: Inputs) -> list[interaction.Place]:
    cells = {column.key.name: column.cells for column in register.columns if column.key}
    for name in ("plane", "position"):
        if name not in cells:
            raise FileProblem(
                f"{register.name} has no column {name}, which interaction needs ({PLACES[name].description.lower()}); "
                f'add one, or add --read "HEADING={name}".'
            )
    planes, faces = ([text_of(c).strip() for c in cells.get(name, [""] * inputs.count)] for name in ("plane", "face"))
    positions = [math.nan] * inputs.count if inputs.position is None else inputs.position.tolist()
    return list(map(interaction.Place, register.ids, planes, positions, faces))
