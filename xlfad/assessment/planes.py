"""Where the flaws of a table lie, and which names are those of one plane."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

_MOST_COMPARED = 200  # names that hold the same numbers


@dataclass(frozen=True)
class Place:
    """Where a flaw's centre lies, and what the flaw is called. Blanks are empty text and NaN."""

    name: str
    plane: str
    position: float
    face: str = ""


def plane_of(label: str) -> str:
    """What the spellings of a plane's label share. Two planes may fall together, which can only add neighbours.

    >>> [plane_of(label) for label in ("W1", "w - 01", "1", "1.0", "01", "10", "2.50", "0", "?")]
    ['w1', 'w1', '1', '1', '1', '10', '25', '0', '']
    """
    text = unicodedata.normalize("NFKC", label).casefold().strip()
    text = text.rstrip("0") if re.fullmatch(r"\d+[.,]\d+", text) else re.sub(r"(?<=\d)[.,]0+$", "", text)
    return re.sub(r"(?<!\d)0+(?=\d)|[\W_]", "", text)


def near_names(labels: Iterable[str]) -> dict[str, str]:
    """For each label that may be another's in other words, one label that stands for them all.

    Such labels hold the same numbers, and their words are the same but for being shortened or left out.

    >>> near_names(["W1", "Weld 1", "W1 HAZ", "W2", "A1", "CW3", "LW3"])
    {'W1': 'W1', 'Weld 1': 'W1', 'W1 HAZ': 'W1'}
    """
    by_numbers = defaultdict(list)
    for plane, label in {plane_of(label): label for label in dict.fromkeys(labels)}.items():
        text = unicodedata.normalize("NFKC", label).casefold()
        numbers = tuple(number.lstrip("0") for number in re.findall(r"\d+", text))
        if plane:
            by_numbers[numbers].append((label, re.findall(r"[^\W\d_]+", text)))
    found: dict[str, str] = {}
    for alike in by_numbers.values():
        for (one, its_words), (two, other_words) in combinations(alike[:_MOST_COMPARED], 2):
            if _say_the_same(its_words, other_words):
                kept, dropped = found.setdefault(one, one), found.setdefault(two, two)
                found |= {label: kept for label, stands_for in found.items() if stands_for == dropped}
    return found


def _say_the_same(one: list[str], two: list[str]) -> bool:
    fewer, more = sorted((one, two), key=len)
    if "".join(fewer) == "".join(word[0] for word in more):
        return True
    return all(any(word.startswith(other) or other.startswith(word) for other in more) for word in fewer)
