"""Rows under the header that are not to be assessed: totals, and those that `--where` does not pick."""

import math
import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any

from xlfad.assessment.indication import SIZES
from xlfad.base.errors import FileProblem, quoted
from xlfad.base.numerals import Mark, split_unit, value_of
from xlfad.register.headings import matches
from xlfad.register.table import filled_length, text_of
from xlfad.register.unread_columns import holds_a_number

_LISTED = 6
_TOTAL = re.compile(r"\W*(grand |sub[- ]?)?(tota(ls?|al|le)|summ?[ae]?|somme|gesamt\w*)\b", re.IGNORECASE)
_ROUNDED = 0.005

Rows = Sequence[Sequence[Any]]


def cell_text(row: Sequence[object], index: int) -> str:
    """A cell of a row that may be short."""
    return text_of(row[index]).strip() if index < len(row) else ""


def picked(
    rows: Rows, wanted: Mapping[int, Sequence[str]], headings: Sequence[str], width: int, notes: list[str]
) -> list[bool]:
    """The rows that hold, in each of these columns, one of its values. The others are counted by what they hold.

    A row that is longer than the header's `width` cannot be judged, so it stays, to be refused.
    """
    stays = [True] * len(rows)
    for index, values in wanted.items():
        is_wanted = cache(lambda text, values=values: any(matches(value, text) for value in values))
        others: Counter[str] = Counter()
        for place, row in enumerate(rows):
            if stays[place] and not is_wanted(text := cell_text(row, index)) and filled_length(row) <= width:
                stays[place] = False
                others[text] += 1
        counted = [f"{quoted(text) if text else 'blank'} {count}" for text, count in others.most_common(_LISTED)]
        listed = ", ".join(counted) + ", and others" * (len(others) > _LISTED)
        if not any(stays):
            asked = " or ".join(map(quoted, values))
            raise FileProblem(f"No row has {asked} in the column {quoted(headings[index])}; it holds {listed}.")
        if others:
            notes.append(f"{others.total()} of the rows were left out by their {quoted(headings[index])}: {listed}.")
    return stays


def planes_of_flaws(rows: Rows, keys: Mapping[int, str]) -> set[str]:
    """The planes of those rows that may be flaws, given the key of each column.

    Such a row has a type or a size. Where either of those has no column, a position is enough.
    """
    signs = {"flaw", "a", "c", "p", *SIZES} | (set() if {"flaw", "a"} <= set(keys.values()) else {"position"})
    telling = [index for index, name in keys.items() if name in signs]
    flaws = [row for row in rows if any(cell_text(row, index) for index in telling)]
    return {cell_text(row, index) for index, name in keys.items() if name == "plane" for row in flaws}


def totals(rows: Rows, columns: Collection[int], size: int | None) -> list[int]:
    """The rows that are totals beyond doubt.

    Such a row's only words, in these columns, say so, and its flaw `size` is blank or the sum of the other rows'.
    """
    first = min(columns)
    labelled = [
        place
        for place, row in enumerate(rows)
        if (len(row) <= first or not row[first] or _TOTAL.match(str(row[first]))) and _is_labelled(row, columns)
    ]
    if not labelled or size is None:
        return labelled
    found = set()
    for mark in Mark:
        sizes = [value_of(split_unit(cell_text(row, size))[0], mark) for row in rows]
        stated = {place: sizes[place] for place in labelled}
        sizes = [0 if place in stated or math.isnan(value) else value for place, value in enumerate(sizes)]
        whole = sum(sizes)
        for before, place in zip([0, *labelled], labelled, strict=False):
            sums = (whole, sum(sizes[before:place]))
            if not cell_text(rows[place], size) or any(math.isclose(stated[place], s, rel_tol=_ROUNDED) for s in sums):
                found.add(place)
    return sorted(found)


def _is_labelled(row: Sequence[object], columns: Collection[int]) -> bool:
    texts = (text for index in columns if (text := cell_text(row, index)))
    return bool(_TOTAL.match(next(texts, ""))) and all(holds_a_number([text]) for text in texts)
