"""Many flaws of mixed types and options, assessed together: each gets the results that it would get alone."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from xlfad.assessment.classification import Classification, keys_for
from xlfad.assessment.indication import is_reported
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.keys import KEYS, RANGES, REQUIRED_LIFE, Key
from xlfad.assessment.result import screen
from xlfad.assessment.synonyms import is_half
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.mechanics.declarations import Severity

Value: TypeAlias = float | str | bool
RowCase: TypeAlias = dict[str, Value | None]  # the case of one flaw
Advance = Callable[[int], None]  # told how many more rows are done

QUANTITIES = ("acceptable", "reserve_factor", "Lr", "Kr", "FAL", "d", "K", "Kmat", "rho")
EMPTY_ROW = "the row holds no inputs"
_GROUP = 8192


def encoded(key: Key, value: Value | None) -> float:
    """A value as a table holds it: NaN if it is not given, the index of a word's choice, and 0 or 1 for a flag."""
    return np.nan if value is None else key.choices.index(value) if isinstance(value, str) else float(value)


def decoded(key: Key, code: float) -> Value | None:
    """The opposite of `encoded`."""
    return None if np.isnan(code) else code if key.measure else key.choices[int(code)] if key.choices else bool(code)


@dataclass
class FlawTable:
    """For each key an array of its encoded values, with an element a flaw."""

    count: int
    arrays: dict[str, Array] = field(default_factory=dict)

    @classmethod
    def of(cls, cases: Sequence[Mapping[str, Value | None]]) -> "FlawTable":
        """From a case for each flaw."""
        names = dict.fromkeys(name for case in cases for name in case)
        return cls(len(cases), {n: np.array([encoded(KEYS[n], case.get(n)) for case in cases]) for n in names})

    def column(self, name: str) -> Array:
        """A key's values, whether or not any flaw gives it."""
        return self.arrays[name] if name in self.arrays else np.full(self.count, np.nan)

    def given(self, *names: str) -> np.ndarray:
        """The rows that give any of these keys."""
        found = np.zeros(self.count, dtype=bool)
        for name in self.arrays.keys() & names:
            found |= ~np.isnan(self.arrays[name])
        return found

    def has_range(self) -> np.ndarray:
        """The rows that give a range of load."""
        return self.given(*RANGES)

    def requires_life(self) -> np.ndarray:
        """The rows whose verdict is on the flaw's whole life."""
        return self.given(*REQUIRED_LIFE)

    def lengths(self) -> Array:
        """Each flaw's whole length as measured, or NaN if it has none."""
        halves = np.where(self.of_types(lambda flaw: is_half(flaw, "c")), self.column("c"), self.column("a"))
        return np.where(self.given("flaw_length"), self.column("flaw_length"), 2 * halves)

    def of_types(self, wanted: Callable[[str], bool]) -> np.ndarray:
        """The rows whose word for `flaw` passes a test."""
        codes = np.unique(self.column("flaw")[self.given("flaw")]).tolist()
        return np.isin(self.column("flaw"), [code for code in codes if wanted(KEYS["flaw"].choices[int(code)])])

    def can_use(self, name: str) -> np.ndarray:
        """The rows whose flaw type has a key."""
        return self.of_types(lambda flaw: name in keys_for(flaw))

    def case(self, row: int) -> RowCase:
        """The keyword arguments of one flaw."""
        return {name: decoded(KEYS[name], float(values[row])) for name, values in self.arrays.items()}

    def groups(self, rows: np.ndarray) -> Iterator[tuple[np.ndarray, dict[str, Any]]]:
        """Those of these rows that give the same keys, words and flags, each lot with its case of arrays."""
        kinds = np.zeros(len(rows), dtype=np.int64)
        for name, values in self.arrays.items():
            codes = np.isnan(values[rows]) if KEYS[name].measure else np.nan_to_num(values[rows] + 1)
            if np.any(codes != codes[:1]):
                kinds = np.unique(kinds * 64 + codes.astype(np.int64), return_inverse=True)[1]
        order = np.argsort(kinds, kind="stable")
        for alike in np.split(rows[order], np.flatnonzero(np.diff(kinds[order])) + 1):
            for start in range(0, len(alike), _GROUP):
                lot = alike[start : start + _GROUP]
                case = self.case(int(lot[0]))
                yield lot, case | {n: self.arrays[n][lot] for n, value in case.items() if isinstance(value, float)}

    def ordinary_groups(self, rows: np.ndarray) -> Iterator[tuple[np.ndarray, dict[str, Any]]]:
        """The same, with each indication as the flaw that it is assessed as. One that is refused is left out."""
        for lot, case in self.groups(rows):
            if not is_reported(case):
                yield lot, case
                continue
            with suppress(Refusal):
                yield from [(lot[index], ordinary) for index, ordinary in Classification(case).groups()]


def _by_row() -> defaultdict[int, list[str]]:
    return defaultdict(list)


@dataclass(kw_only=True)
class Remarks:
    """What was noticed in reading a table's rows, by their index, until it is handed to their judgement."""

    faults: defaultdict[int, list[str]] = field(default_factory=_by_row)
    warnings: defaultdict[int, list[str]] = field(default_factory=_by_row)
    questions: defaultdict[int, list[str]] = field(default_factory=_by_row)
    questions_for_all: list[str] = field(default_factory=list)

    def sound(self, count: int) -> np.ndarray:
        """The rows that have no fault so far."""
        found = np.ones(count, dtype=bool)
        found[[row for row, some in self.faults.items() if some]] = False
        return found

    def ask(self, rows: np.ndarray, question: str) -> None:
        """Ask the rows of a mask."""
        for row in np.flatnonzero(rows).tolist():
            self.questions[row].append(question)

    def hand_to(self, judgement: Judgement) -> None:
        """A row with a fault is refused, for all its faults at once."""
        tell(judgement, Severity.IMPOSSIBLE, {row: ["; ".join(some)] for row, some in self.faults.items() if some})
        tell(judgement, Severity.ADVICE, self.warnings)
        tell(judgement, Severity.QUESTION, self.questions)
        for question in self.questions_for_all:
            judgement.say(Severity.QUESTION, question, np.arange(len(judgement.refused)))


def tell(judgement: Judgement, severity: Severity, texts: Mapping[int, Iterable[str]]) -> None:
    """Say each text once, of all the rows that have it."""
    rows_of = defaultdict(list)
    for row, some in texts.items():
        for text in some:
            rows_of[text].append(row)
    for text, rows in rows_of.items():
        judgement.say(severity, text, rows)


@dataclass
class Outcomes:
    """Each of `QUANTITIES` as an array, with NaN for a refused row. `acceptable` is 1 or 0, for the flaw as it is.

    `lasts` is false for a flaw that is known not to last the life that is required.
    """

    table: FlawTable
    judgement: Judgement
    values: dict[str, Array]
    assessed_as: np.ndarray
    lasts: np.ndarray

    @property
    def refused(self) -> np.ndarray:
        return self.judgement.refused

    def verdicts(self) -> np.ndarray:
        """Each flaw's verdict, or empty text if it is refused."""
        return np.where(self.refused, "", self.judgement.verdicts((self.values["acceptable"] == 1) & self.lasts))

    def message(self, row: int) -> str:
        """Why a row is refused, or its warnings and open questions, or nothing."""
        said = self.judgement.messages().get(row)
        return f"{'Refused' if self.refused[row] else 'Warning'}: {'; '.join(said)}" if said else ""

    def conclusion(self, name: str) -> np.ndarray:
        """One of the judgement's `CONCLUSIONS`, for every row."""
        if name == "assessed_as":
            return np.where(self.refused, "", self.assessed_as)
        judgement = self.judgement
        return {"verdict": self.verdicts, "open_questions": judgement.open_questions, "assumed": judgement.assumed}[
            name
        ]()


def assess_table(
    table: FlawTable, remarks: Remarks, advance: Advance = lambda _: None, *, in_words: bool = False
) -> Outcomes:
    """Assess every row that has no fault yet. `assessed_as` is filled in only `in_words`."""
    values = {name: np.full(table.count, np.nan) for name in QUANTITIES}
    words, lasts = np.full(table.count, "", dtype=object), np.ones(table.count, dtype=bool)
    outcomes = Outcomes(table, Judgement(table.count), values, words, lasts)
    sound = np.flatnonzero(remarks.sound(table.count))
    advance(table.count - len(sound))
    for rows, case in table.groups(sound):
        try:
            _assess_group(outcomes, rows, case, in_words)
        except Refusal as refusal:
            outcomes.judgement.say(Severity.IMPOSSIBLE, str(refusal), rows)
        advance(len(rows))
    remarks.hand_to(outcomes.judgement)
    return outcomes


def _assess_group(outcomes: Outcomes, rows: np.ndarray, case: dict[str, Any], in_words: bool) -> None:
    with collect_warnings(), np.errstate(all="ignore"):
        screening = screen(**case)
        values = np.array([screening[name] for name in QUANTITIES], dtype=float)
        outcomes.judgement.adopt(screening.judgement, rows)
    lost = ~np.isfinite(values).all(axis=0)
    outcomes.judgement.say(Severity.IMPOSSIBLE, "these inputs give no finite result; check their units", rows[lost])
    sound = ~outcomes.refused[rows]
    for name, found in zip(QUANTITIES, values, strict=True):
        outcomes.values[name][rows[sound]] = found[sound]
    if in_words:
        outcomes.assessed_as[rows[sound]] = screening["assessed_as"][sound]
