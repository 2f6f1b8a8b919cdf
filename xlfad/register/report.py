"""A register's results in sentences, for the console and for the summary of a workbook."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sized

import numpy as np

from xlfad.assessment.judgement import UNDECIDED, sentences
from xlfad.base.errors import quoted
from xlfad.mechanics.interaction import SOURCE
from xlfad.register.results import Results

_LISTED = 10
_NUMBER = re.compile(r"(?<![\w.])[0-9][0-9.]*")


def conclusion(results: Results) -> Iterator[str]:
    """What is open, the counts, the lowest reserve factor, and last the verdict."""
    yield from open_questions(results)
    refused = results.refused
    warned = len(results.outcomes.judgement.messages()) - int(refused.sum())
    yield results.tally() + (f"; {warned} with a warning in the column message." if warned else ".")
    order = np.lexsort((-results.values["d"], results.values["reserve_factor"].round(5)))
    for row in order[~refused[order]][:1].tolist():
        factor = math.floor(1000 * results.values["reserve_factor"][row]) / 1000  # 0.9996 must not read as 1.000
        yield f"Lowest reserve factor: {factor:.3f}. {_place(results, row)}."
    if (lives := results.lives) and np.isfinite(lives.life).any():
        row = int(np.nanargmin(lives.life))
        years = results.years()[row]
        in_years = f", or {math.floor(100 * years + 1e-9) / 100:g} years" if np.isfinite(years) else ""
        life = f"{math.floor(lives.life[row])} cycles{in_years}"
        yield f"Shortest life: {life}. {_place(results, row)}. Stop: {lives.stop[row]}."
    yield from assumed(results)
    yield f"{results.headline()}."


def assumed(results: Results) -> Iterator[str]:
    """The blanks that were taken at their favourable value, for any flaw."""
    judgement = results.outcomes.judgement
    if blanks := judgement.all_assumed():
        is_of_all = len(set(judgement.assumed()[~results.refused].tolist())) == 1
        yield f"Assumed{'' if is_of_all else ' for some or all flaws (see the column assumed)'}: {', '.join(blanks)}."


def open_questions(results: Results) -> Iterator[str]:
    """The questions that leave flaws undecided. Those that differ only in their numbers are given once."""
    register, asked = results.register, results.outcomes.judgement.questions_by_flaw()
    undecided = np.flatnonzero(results.verdicts == UNDECIDED).tolist()
    for question in register.questions_for_all if not results.refused.all() else ():
        yield f"Open for every flaw: {question}."
    kinds = defaultdict(list)
    for row in undecided:
        if text := sentences(one for one in asked[row] if one not in register.questions_for_all):
            kinds[_NUMBER.sub("", text)].append((row, text))
    for (row, text), *others in list(kinds.values())[:_LISTED]:
        yield f"{_place(results, row)}{_and_more(others)}. Undecided: {text}"
    if rest := sum(map(len, list(kinds.values())[_LISTED:])):
        yield f"{rest} more rows are undecided; each has its questions in the column open_questions."


def refusals(results: Results) -> Iterator[str]:
    """The first few refused rows."""
    rows = results.refused.nonzero()[0].tolist()
    for row in rows[:_LISTED]:
        yield f"{_place(results, row)}. {results.message(row)}"
    if len(rows) > _LISTED:
        yield f"{len(rows) - _LISTED} more rows were refused; each has its reason in the column message."
    if results.lives and (rows := results.lives.refused()):
        yield f"{_place(results, rows[0])}{_and_more(rows[1:])}. No life. {results.lives.stop[rows[0]]}"


def merged_flaws(results: Results) -> Iterator[str]:
    """Which flaws went together, and how that was found."""
    if not results.register.interact:
        return
    for flaw in results.merged[:_LISTED]:
        yield f"{flaw.label} act as {flaw.words()}."
    if results.merged[_LISTED:]:
        yield f"The column merged_flaws names the other {len(results.merged) - _LISTED} groups."
    yield (
        f"Merged flaws were tested again until none was left to merge. The source is {SOURCE}."
        if results.merged
        else f"No flaws were found to interact, by {SOURCE}."
    )


def _and_more(others: Sized) -> str:
    return f", and {len(others)} more like it" * bool(len(others))


def _place(results: Results, row: int) -> str:
    number, name = results.register.numbers[row], results.register.ids[row]
    return f"Row {number}" if name == f"row {number}" else f"Row {number}, {quoted(name)}"
