"""The fatigue life of each flaw of a register that has ranges of load."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from xlfad.assessment.flaw_table import FlawTable, Outcomes, RowCase, tell
from xlfad.assessment.interaction import Merged
from xlfad.assessment.judgement import NOT_ACCEPTABLE, UNDECIDED, Judgement
from xlfad.assessment.keys import REQUIRED_LIFE
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.mechanics.declarations import Severity

if TYPE_CHECKING:
    from xlfad.growth.service import Service

_NO_RANGE = "the row has no range of load"
_NOT_SHOWN = "the flaw passes as it is, but is not shown to last the life that is required; the column stop says why"
_FAILS = "the flaw passes as it is, but does not last the life that is required; see the columns life and stop"
_ABOUT = "for the life, "


@dataclass
class TableLives:
    """`life` is in cycles, and NaN where `stop` says why there is none.

    Of the flaws that must last a life, `fails` marks those that do not, and `unknown` those that were not followed
    so far. `judgement` holds all that growing them had to say.
    """

    life: Array
    stop: np.ndarray
    fails: np.ndarray
    unknown: np.ndarray
    judgement: Judgement

    def refused(self) -> list[int]:
        """The rows that have a range and a result, but no life."""
        return list(np.flatnonzero(self.judgement.refused).tolist())


def find_lives(outcomes: Outcomes, merged: Sequence[Merged], service: "Service | None" = None) -> TableLives | None:
    """Grow each flaw that has a result. A life that is required joins the flaw's verdict."""
    table = outcomes.table
    if not (_ranged(table, service) | table.requires_life()).any():
        return None
    lives, required = _grown(table, ~outcomes.refused, service), table.requires_life()
    for flaw in merged:
        required[flaw.rows] = required[flaw.rows].any()
    if merged:
        _take_merged(lives, outcomes, merged, service)
    _hand_over(lives, outcomes, required)
    return lives


def _ranged(table: FlawTable, service: "Service | None") -> np.ndarray:
    return table.has_range() | bool(service and service.spectrum)


def _grown(table: FlawTable, wanted: np.ndarray, service: "Service | None") -> TableLives:
    from xlfad.growth.fatigue import screen_lives

    stop, required = np.where(wanted, _NO_RANGE, "").astype(object), table.requires_life()
    lives = TableLives(
        np.full(table.count, np.nan), stop, np.zeros_like(required), required.copy(), Judgement(table.count)
    )
    for rows, case in table.groups(np.flatnonzero(wanted & _ranged(table, service))):
        try:
            with collect_warnings(), np.errstate(all="ignore"):
                found = screen_lives(service and service.blocks, service and service.curve, **case)
        except Refusal as refusal:
            lives.judgement.say(Severity.IMPOSSIBLE, str(refusal), rows)
            continue
        lives.life[rows], lives.stop[rows] = found.life, found.stop
        lives.judgement.adopt(found.judgement, rows)
        if required[rows[0]]:
            verdicts = found.verdict
            lives.fails[rows] = verdicts == NOT_ACCEPTABLE
            lives.unknown[rows] = found.refused | ((verdicts == UNDECIDED) & ~found.judgement.is_open())
    for row in lives.refused():
        lives.stop[row] = f"Refused: {lives.judgement.messages()[row][0]}"
    return lives


def _take_merged(lives: TableLives, outcomes: Outcomes, merged: Sequence[Merged], service: "Service | None") -> None:
    """A merged flaw must last the longest life that any of its rows requires, with the inputs of each.

    Its rows get its life where that is shorter than their own.
    """
    table, ranged, required = outcomes.table, _ranged(outcomes.table, service), outcomes.table.requires_life()
    cases: dict[int, RowCase] = {}
    for flaw in merged:
        most = {name: float(np.nan_to_num(table.column(name)[flaw.rows]).max()) or None for name in REQUIRED_LIFE}
        cases |= {row: flaw.cases[row] | most for row in flaw.rows if not outcomes.refused[row]}
    together = _grown(FlawTable.of(list(cases.values())), np.ones(len(cases), dtype=bool), service)
    index_of, spans = {row: index for index, row in enumerate(cases)}, np.nan_to_num(together.life, nan=-1)
    messages, questions = together.judgement.messages(), together.judgement.questions_by_flaw()
    asked: dict[int, tuple[str, ...]] = {}
    warned: dict[int, list[str]] = {}
    refused: dict[int, list[str]] = {}
    for flaw in merged:
        rows = [row for row in flaw.rows if row in cases]
        trials, passed_alone = [index_of[row] for row in rows], ~(lives.fails[rows] | lives.unknown[rows])
        lives.fails[rows] |= together.fails[trials].any()
        lives.unknown[rows] |= together.unknown[trials].any()
        asked |= dict.fromkeys(rows, tuple(text for index in trials for text in questions.get(index, ())))
        if not (grown := [row for row in rows if ranged[row]]):
            continue
        index = min((index_of[row] for row in grown), key=spans.item)
        for row in grown:
            warned[row] = ["a flaw that it merges with has no range of load"] * (grown != rows)
            own = lives.life[row]
            if required[row] and passed_alone[rows.index(row)] and together.fails[index]:
                own = math.inf  # it was grown no further than its own required life, which is not the reason
            if not together.life[index] > own and not math.isnan(own):
                lives.life[row], lives.stop[row] = together.life[index], together.stop[index]
                (refused if together.judgement.refused[index] else warned).setdefault(row, []).extend(
                    messages.get(index, ())
                )
    for severity, texts in ((Severity.QUESTION, asked), (Severity.ADVICE, warned), (Severity.IMPOSSIBLE, refused)):
        tell(lives.judgement, severity, texts)


def _hand_over(lives: TableLives, outcomes: Outcomes, required: np.ndarray) -> None:
    """Where no life is required, the verdict is on the flaw as it is, and a question about its life is a warning."""
    judgement, known = outcomes.judgement, outcomes.judgement.messages()

    def new(texts: dict[int, list[str]], wanted: np.ndarray) -> dict[int, list[str]]:
        rows = (row for row in texts if wanted[row])
        return {row: [_ABOUT + text for text in texts[row] if text not in known.get(row, ())] for row in rows}

    tell(judgement, Severity.QUESTION, new(lives.judgement.questions_by_flaw(), required))
    tell(judgement, Severity.ADVICE, new(lives.judgement.messages(), ~lives.judgement.refused))
    judgement.adopt_assumptions(lives.judgement, np.arange(len(required)))
    passes = outcomes.values["acceptable"] == 1
    judgement.say(Severity.QUESTION, _FAILS, np.flatnonzero(passes & lives.fails))
    judgement.say(Severity.QUESTION, _NOT_SHOWN, np.flatnonzero(passes & lives.unknown & ~lives.fails))
    outcomes.lasts &= ~lives.fails
