"""Headings that are a slip from a key, or another word for a load. A misspelt Qm must not drop the residual stress."""

import re
from collections.abc import Iterable

from xlfad.assessment.keys import KEYS
from xlfad.base.flags import as_flag
from xlfad.register.later_keys import FIRST_KEYS
from xlfad.register.unread_columns import holds_a_number

# Without one of these a flaw that needs it is refused. Without any other key it is assessed, with the default.
REQUIRED = frozenset({"flaw", "a", "c", "p", "B", "W", "D", "sy", "su", "Kmat", "ctod", "J"})

# The first pattern that is found in a heading's words, in lower case, gives its key.
_WORDS = {
    r"\b(case|combination|engineer|report|id|ref|date|year|class|number|no)$": None,
    r"stress conc|\bscf": "scf",
    r"resid|secondary|thermal|eigensp|restsp|^(q|w?rs|σ? ?res)$": "Qm",
    r"yield|proof|strength|ultimate|young|modulus|toughness": None,
    r"moment": "M_in",
    r"bend|bieg|flexion": "Pb",
    r"safety|^(sf|fos)$": "safety_factor",
    r"attachment": "L",
    r"pinned": "restraint",
}
_ORDINARY = frozenset(
    {"km", "cm", "mm", "nm", "rm", "db", "pk", "po", "qa", "qc", "no", "nr", "road", "lead", "position", "location"}
)
_TWO_LETTER_LOADS = ("Qm", "Qb", "Pm", "Pb")


def resembled_key(name: str, values: Iterable[str]) -> str | None:
    """The key with a default that a heading's name was probably meant as, if the values could be that key's."""
    words = " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name).lower()))
    slip = _by_spelling(words)
    meant = slip or next((key for pattern, key in _WORDS.items() if re.search(pattern, words)), None)
    if meant is None or meant in REQUIRED:
        return None
    key, held = KEYS[meant], {value.strip().lower() for value in values}
    if holds_a_number(held):
        return meant if key.measure or slip else None
    if meant in ("Qm", "Qb", "Pm", "residual") and any(re.search("as.?weld|yield|heat|pwht", value) for value in held):
        return "residual"
    says_yes_or_no = any(as_flag(value) is not None for value in held) and (not key.measure or "resid" in words)
    return meant if says_yes_or_no or not held.isdisjoint(key.choices) else None


def _by_spelling(words: str) -> str | None:
    """Only the first release's keys are looked for, so that a new key stops no register that used to run."""
    letters = words.replace(" ", "")
    if letters in _ORDINARY:
        return None
    for name in FIRST_KEYS:
        spelt = name.lower().replace("_", "")
        if len(spelt) > 2 and letters != "min" and _distance(letters, spelt) <= (1 if len(spelt) < 8 else 2):
            return name
    for name in _TWO_LETTER_LOADS:
        spelt = name.lower()
        if spelt in words.split() or (len(letters) > 1 and _distance(letters, spelt) <= 1):
            return name
        if re.match(rf"{spelt}(\d|res|max|min|tot)|{spelt[0]}(mem|ben|res(?!s)|sec)", letters):
            return name
    named = [name for name in FIRST_KEYS if len(name) > 2 and KEYS[name].measure and name != "load"]
    named = ["sy", "su", *named]
    return next((name for name in named if f" {name.lower().replace('_', ' ')} " in f" {words} "), None)


def _distance(one: str, other: str) -> int:
    """The number of letters inserted, dropped, changed or swapped with a neighbour; 3 stands for any more."""
    if abs(len(one) - len(other)) > 2:
        return 3
    rows = [list(range(len(other) + 1))]
    for i, letter in enumerate(one, 1):
        row = [i]
        for j, theirs in enumerate(other, 1):
            least = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (letter != theirs))
            swapped = i > 1 and j > 1 and letter == other[j - 2] and one[i - 2] == theirs
            row.append(min(least, rows[-2][j - 2] + 1) if swapped else least)
        rows.append(row)
    return rows[-1][-1]
