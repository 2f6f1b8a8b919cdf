"""The fatigue life of each flaw of a register that has ranges of load."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlfad.assessment.flaw_table import FlawTable, Outcomes
from xlfad.assessment.interaction import Case, Merged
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
    """Grow each flaw that has a result. One that interacts gets its merged flaw's life, if that is shorter.

    The merged flaw must last the most `cycles` of any of its rows, with the inputs of each.
    """
    table = outcomes.table
    ranged, cycles = table.has_range(), np.nan_to_num(table.column("cycles"))
    if not (ranged | table.given("cycles")).any():
        return None
    lives = _grown(table, ~outcomes.refused)
    refused = outcomes.refused
    cases: dict[int, Case] = {}
    for flaw in merged:
        most = float(cycles[flaw.rows].max()) or None
        cases |= {row: flaw.cases[row] | {"cycles": most} for row in flaw.rows if not refused[row]}
    together = _grown(FlawTable.of(list(cases.values())), np.ones(len(cases), dtype=bool))
    index_of, spans = {row: index for index, row in enumerate(cases)}, np.nan_to_num(together.life, nan=-1)
    for flaw in merged:
        rows = [row for row in flaw.rows if row in cases]
        lives.lasts[rows] &= all(together.lasts[index_of[row]] for row in rows)
        if not (grown := [row for row in rows if ranged[row]]):
            continue
        index = min((index_of[row] for row in grown), key=spans.item)
        for row in grown:
            own = lives.life[row]
            if 0 < cycles[row] <= own and not together.lasts[index]:
                own = math.inf  # it was grown no further than its own cycles, which are not the reason
            if not together.life[index] > own and not math.isnan(own):
                lives.life[row], lives.stop[row] = together.life[index], together.stop[index]
                lives.warnings[row] = together.warnings.get(index, [])
            if grown != rows:
                lives.warnings[row] = [*lives.warnings.get(row, ()), "a flaw that it merges with has no range of load"]
    _tell(outcomes, lives)
    return lives


def _grown(table: FlawTable, wanted: np.ndarray) -> Lives:
    from xlfad.growth.fatigue import screen_lives

    stop = np.where(wanted, _NO_RANGE, "").astype(object)
    lives = Lives(np.full(table.count, np.nan), stop, ~table.given("cycles"), {})
    for rows, case in table.groups(np.flatnonzero(wanted & table.has_range())):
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
