"""The fatigue life of each flaw of a register that has ranges of load."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlfad.assessment.flaw_table import FlawTable, Outcomes
from xlfad.assessment.interaction import Merged
from xlfad.assessment.keys import RANGES
from xlfad.assessment.result import ACCEPTABLE
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, collect_warnings

REFUSED = "Refused: "
_NO_RANGE = "the row has no range of load"


@dataclass
class Lives:
    """`life` is in cycles, and NaN where `stop` says why there is none. `lasts` is false where `cycles` is in doubt."""

    life: Array
    stop: np.ndarray
    lasts: np.ndarray
    warnings: dict[int, list[str]]

    def refused(self) -> list[int]:
        """The rows that have a range and a result, but no life."""
        return [row for row, words in enumerate(self.stop.tolist()) if words.startswith(REFUSED)]


def find_lives(outcomes: Outcomes, merged: Sequence[Merged]) -> Lives | None:
    """Grow each flaw that has a result. One that interacts gets its merged flaw's life, if that is shorter."""
    table = outcomes.table
    if not _has_range(table).any():
        return None
    lives = _grown(table, ~outcomes.refused)
    members = [(flaw, row) for flaw in merged for row in flaw.rows if not outcomes.refused[row]]
    together = _grown(FlawTable.of([flaw.cases[row] for flaw, row in members]), np.ones(len(members), dtype=bool))
    shortest: dict[int, int] = {}
    for index in np.argsort(-np.nan_to_num(together.life, nan=-1)).tolist():
        shortest[id(members[index][0])] = index
    for flaw, row in members:
        index = shortest[id(flaw)]
        lives.lasts[row] &= together.lasts[index]
        if not together.life[index] > lives.life[row] and not math.isnan(lives.life[row]):
            lives.life[row], lives.stop[row] = together.life[index], together.stop[index]
            lives.warnings[row] = together.warnings.get(index, [])
    _tell(outcomes, lives)
    return lives


def _has_range(table: FlawTable) -> np.ndarray:
    return np.any([table.given(name) for name in RANGES], axis=0)


def _grown(table: FlawTable, wanted: np.ndarray) -> Lives:
    from xlfad.growth.fatigue import screen_lives

    stop = np.where(wanted, _NO_RANGE, "").astype(object)
    lives = Lives(np.full(table.count, np.nan), stop, ~table.given("cycles"), {})
    for rows, case in table.groups(np.flatnonzero(wanted & _has_range(table))):
        try:
            with collect_warnings(), np.errstate(all="ignore"):
                found = screen_lives(**case)
        except Refusal as refusal:
            lives.stop[rows] = f"{REFUSED}{refusal}"
            continue
        lives.life[rows], lives.stop[rows] = found.life, found.stop
        if case.get("cycles") is not None:
            lives.lasts[rows] = found.verdict == ACCEPTABLE
        for index, (row, is_refused) in enumerate(zip(rows.tolist(), found.refused.tolist(), strict=True)):
            if is_refused:
                lives.stop[row] = REFUSED + "; ".join(found.messages[index])
            elif said := [*found.warnings, *found.messages.get(index, ())]:
                lives.warnings[row] = said
    return lives


def _tell(outcomes: Outcomes, lives: Lives) -> None:
    """The verdict is on the flaw as it is. Where `cycles` asks for more, it stays open unless the flaw lasts them."""
    remarks = outcomes.remarks
    for row, said in lives.warnings.items():
        remarks.warnings[row] += [f"for the life, {text}" for text in said if text not in remarks.warnings[row]]
    for row in np.flatnonzero(~lives.lasts & (outcomes.values["acceptable"] == 1)).tolist():
        remarks.questions[row].append(
            "the flaw passes as it is, but is not shown to last the cycles asked for; see life, stop and message"
        )
