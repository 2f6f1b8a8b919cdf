"""Many flaws of mixed types and options, assessed together: each gets the results that it would get alone."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from xlfad.assessment.classification import keys_for
from xlfad.assessment.keys import KEYS, RANGES, Key, alternatives
from xlfad.assessment.result import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED, screen
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, collect_warnings, quoted

Value: TypeAlias = float | str | bool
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

    def given(self, name: str) -> np.ndarray:
        """The rows that give a key."""
        return ~np.isnan(self.column(name))

    def has_range(self) -> np.ndarray:
        """The rows that give a range of load."""
        return np.any([self.given(name) for name in RANGES], axis=0)

    def can_use(self, name: str) -> np.ndarray:
        """The rows whose flaw type has a key."""
        codes = np.unique(self.column("flaw")[self.given("flaw")]).tolist()
        using = [code for code in codes if name in keys_for(str(decoded(KEYS["flaw"], code)))]
        return np.isin(self.column("flaw"), using)

    def case(self, row: int) -> dict[str, Value | None]:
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


def _by_row() -> defaultdict[int, list[str]]:
    return defaultdict(list)


@dataclass(kw_only=True)
class Remarks:
    """What there is to say of a table's rows, by their index. A row with a fault is refused."""

    faults: defaultdict[int, list[str]] = field(default_factory=_by_row)
    warnings: defaultdict[int, list[str]] = field(default_factory=_by_row)
    questions: defaultdict[int, list[str]] = field(default_factory=_by_row)
    questions_for_all: list[str] = field(default_factory=list)

    def sound(self, count: int) -> np.ndarray:
        """The rows that have no fault so far."""
        return ~_having(self.faults, count)

    def asked(self, row: int) -> list[str]:
        """The questions that the table raises about a flaw, besides those of its own assessment."""
        return [*self.questions.get(row, ()), *self.questions_for_all]


def _having(texts: Mapping[int, list[str]], count: int) -> np.ndarray:
    found = np.zeros(count, dtype=bool)
    found[[row for row, some in texts.items() if some]] = True
    return found


@dataclass
class Outcomes:
    """Each of `QUANTITIES` as an array, with NaN for a refused row. `acceptable` is 1 or 0."""

    table: FlawTable
    remarks: Remarks
    values: dict[str, Array]
    own_questions: np.ndarray  # the text that each flaw's assessment gives

    @property
    def refused(self) -> np.ndarray:
        return np.isnan(self.values["acceptable"])

    def verdicts(self) -> np.ndarray:
        """Each flaw's verdict, or empty text if it is refused."""
        remarks, acceptable = self.remarks, self.values["acceptable"]
        is_open = (self.own_questions != "") | _having(remarks.questions, self.table.count)
        passed = np.where(is_open | bool(remarks.questions_for_all), 2, 3)
        words = np.array(["", NOT_ACCEPTABLE, UNDECIDED, ACCEPTABLE], dtype=object)
        return words[np.select([acceptable == 1, acceptable == 0], [passed, 1], 0)]

    def message(self, row: int) -> str:
        """Why a row is refused, or its warnings and open questions, or nothing."""
        remarks = self.remarks
        if faults := remarks.faults.get(row):
            return f"Refused: {'; '.join(faults)}"
        warnings = [*remarks.warnings.get(row, ()), *remarks.asked(row)]
        return f"Warning: {'; '.join(warnings)}" if warnings else ""

    def open_questions(self, row: int) -> str:
        """All that is open about a flaw that has a result, in sentences."""
        if self.remarks.faults.get(row):
            return ""
        asked = self.remarks.asked(row)
        return f"{self.own_questions[row]} {sentences(asked)}".strip() if asked else self.own_questions[row]


def sentences(questions: Sequence[str]) -> str:
    """Questions in the form of the quantity `open_questions`."""
    return " ".join(f"{text}." for text in questions)


def warn_of_repeated_ids(ids: Sequence[str], remarks: Remarks) -> list[str]:
    """Warn of each flaw that shares its id, in any letter case. Returns those ids."""
    counts = Counter(map(str.casefold, filter(None, ids)))
    rows = [row for row, name in enumerate(ids) if counts[name.casefold()] > 1] if len(counts) < len(ids) else []
    for row in rows:
        remarks.warnings[row].append(f"{counts[ids[row].casefold()]} flaws have the id {quoted(ids[row])}")
    return list(dict.fromkeys(ids[row] for row in rows))


def ask_about_blank_loads(table: FlawTable, remarks: Remarks) -> None:
    """A blank where other rows have a main load, or under the heading of a pipe's load, may be a deletion.

    Under pressure, a flaw along a pipe needs no Pm, and one round it is compared only with others that are.
    """
    stressed = np.any([table.given(name) for name in ("Pm", *alternatives("Pm"))], axis=0)
    girth = table.can_use("M_global")
    expected = np.where(table.given("pressure"), girth & (girth & stressed).any(), stressed.any())
    blanks = {"neither Pm nor load, and other rows have one": expected & ~stressed}
    for name in ("pressure", "M_global"):
        blanks[f"no {name}"] = table.can_use(name) & ~table.given(name) & (name in table.arrays)
    for words, rows in blanks.items():
        for row in np.flatnonzero(rows).tolist():
            remarks.questions[row].append(f"the row has {words}; enter 0 if there is none")


def ask_about_lives(table: FlawTable, remarks: Remarks, merged: Iterable[list[int]] = ()) -> None:
    """For a table whose flaws are not grown. The `cycles` of one row hold for all that are `merged` with it."""
    asked = table.given("cycles")
    for rows in merged:
        asked[rows] = asked[rows].any()
    instead = "the register template and its functions do not calculate lives; use xlfad batch or the fatigue template"
    for row in np.flatnonzero(asked).tolist():
        remarks.questions[row].append(f"the flaw is not shown to last the cycles asked for, because {instead}")
    for row in np.flatnonzero(table.has_range() & ~asked).tolist():
        remarks.warnings[row].append(f"the range of load is not used, because {instead}")


def assess_table(table: FlawTable, remarks: Remarks, advance: Advance = lambda _: None) -> Outcomes:
    """Assess every row that has no fault yet. Refusals and warnings join the remarks."""
    values = {name: np.full(table.count, np.nan) for name in QUANTITIES}
    outcomes = Outcomes(table, remarks, values, np.full(table.count, "", dtype=object))
    sound = np.flatnonzero(remarks.sound(table.count))
    advance(table.count - len(sound))
    for rows, case in table.groups(sound):
        try:
            _assess_group(outcomes, rows, case)
        except Refusal as refusal:
            for row in rows.tolist():
                remarks.faults[row].append(str(refusal))
        advance(len(rows))
    return outcomes


def _assess_group(outcomes: Outcomes, rows: np.ndarray, case: dict[str, Any]) -> None:
    remarks = outcomes.remarks
    with collect_warnings(), np.errstate(all="ignore"):
        screening = screen(**case)
        values = np.array([screening[name] for name in QUANTITIES], dtype=float)
        questions = screening["open_questions"]
    sound = ~screening.refused & np.isfinite(values).all(axis=0)
    for name, found in zip(QUANTITIES, values, strict=True):
        outcomes.values[name][rows[sound]] = found[sound]
    outcomes.own_questions[rows[sound]] = questions[sound]
    for index in np.flatnonzero(~sound).tolist():
        reasons = screening.messages[index] if screening.refused[index] else ["these inputs give no finite result"]
        remarks.faults[int(rows[index])] += reasons
    for index in range(len(rows)) if screening.warnings else screening.messages:
        if sound[index]:
            remarks.warnings[int(rows[index])] += [*screening.warnings, *screening.messages.get(index, ())]
