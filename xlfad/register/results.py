"""Assessing all the flaws of a register, a group of like rows at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from xlfad.assessment.keys import KEYS
from xlfad.assessment.result import screen
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.register.inputs import Inputs
from xlfad.register.reading import Register
from xlfad.register.result_columns import QUANTITIES, result_heading

Advance = Callable[[int], None]  # told how many more rows are done
_GROUP = 8192


@dataclass
class Results:
    """Each quantity as an array, with NaN for a refused row. `acceptable` is 1 or 0."""

    register: Register
    inputs: Inputs
    values: dict[str, Array]

    @property
    def refused(self) -> np.ndarray:
        return np.isnan(self.values["acceptable"])

    @property
    def counts(self) -> dict[str, int]:
        """How many rows have each outcome, the worst first."""
        verdict = self.values["acceptable"]
        masks = {"not acceptable": verdict == 0, "refused": self.refused, "acceptable": verdict == 1}
        return {outcome: int(mask.sum()) for outcome, mask in masks.items()}

    def tally(self) -> str:
        """The counts, in a line."""
        counted = ", ".join(f"{count} {outcome}" for outcome, count in self.counts.items())
        return f"{self.inputs.count} {'flaw' if self.inputs.count == 1 else 'flaws'}: {counted}"

    def worst_first(self) -> np.ndarray:
        """The rows that are not acceptable, then the refused, then the acceptable; each by rising reserve factor."""
        rank = np.where(self.refused, 0.5, self.values["acceptable"])
        return np.lexsort((-self.values["d"], self.values["reserve_factor"], rank))

    def headings(self) -> list[str]:
        """The headings of the quantities' columns."""
        taken = {column.heading for column in self.register.columns} | set(self.inputs.arrays) - {"D", "k"}
        return [result_heading(quantity, taken) for quantity in QUANTITIES]

    def message(self, row: int) -> str:
        """Why a row is refused, or its warnings, or nothing."""
        if faults := self.register.faults.get(row):
            return f"Refused: {'; '.join(faults)}"
        warnings = self.register.warnings.get(row)
        return f"Warning: {'; '.join(warnings)}" if warnings else ""


def assess_register(register: Register, inputs: Inputs, advance: Advance = lambda _: None) -> Results:
    """Assess every row that has no fault yet. Refusals and warnings go to the register."""
    results = Results(register, inputs, {name: np.full(inputs.count, np.nan) for name in QUANTITIES})
    sound = register.sound()
    advance(inputs.count - int(sound.sum()))
    for rows in _groups(inputs, np.flatnonzero(sound)):
        try:
            _assess_group(results, rows)
        except Refusal as refusal:
            for row in rows.tolist():
                register.faults[row].append(str(refusal))
        advance(len(rows))
    return results


def _groups(inputs: Inputs, rows: np.ndarray) -> Iterator[np.ndarray]:
    """Rows that give the same keys, with the same words and flags."""
    kinds = np.zeros(len(rows), dtype=np.int64)
    for name, values in inputs.arrays.items():
        codes = np.isnan(values[rows]) if KEYS[name].measure else np.nan_to_num(values[rows] + 1)
        if np.any(codes != codes[:1]):
            kinds = np.unique(kinds * 64 + codes.astype(np.int64), return_inverse=True)[1]
    order = np.argsort(kinds, kind="stable")
    for group in np.split(rows[order], np.flatnonzero(np.diff(kinds[order])) + 1):
        yield from (group[start : start + _GROUP] for start in range(0, len(group), _GROUP))


def _assess_group(results: Results, rows: np.ndarray) -> None:
    register, inputs = results.register, results.inputs
    case: dict[str, object] = dict(inputs.case(int(rows[0])))
    case |= {name: inputs.arrays[name][rows] for name, value in case.items() if isinstance(value, float)}
    with collect_warnings(), np.errstate(all="ignore"):
        screening = screen(**case)
        values = np.array([screening[name] for name in QUANTITIES], dtype=float)
    sound = ~screening.refused & np.isfinite(values).all(axis=0)
    for name, found in zip(QUANTITIES, values, strict=True):
        results.values[name][rows[sound]] = found[sound]
    for index in np.flatnonzero(~sound).tolist():
        reasons = screening.messages[index] if screening.refused[index] else ["these inputs give no finite result"]
        register.faults[int(rows[index])] += reasons
    shared = list(screening.warnings)
    if case.get("location") == "surface":  # in a register the word may have been meant as "a flaw at the surface"
        shared.append("location = surface, so the deepest point is not assessed")
    for index in range(len(rows)) if shared else screening.messages:
        if sound[index]:
            register.warnings[int(rows[index])] += [*shared, *screening.messages.get(index, ())]
