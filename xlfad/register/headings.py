"""What a column's heading says: a key, and perhaps a unit."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache

from xlfad.assessment.keys import KEYS, Key
from xlfad.base.unit_names import kind_of
from xlfad.register.later_keys import is_unmistakable
from xlfad.register.table import HEADER_WITHIN, text_of

READ_AS = " -> "  # "Depth [mm] -> a" is the key a
COMMON = " (common)"  # "sy (common)" records an input that was given once for all rows
KEPT = " (kept)"  # "Stress (kept)" is the user's own, whatever it looks like
LONGEST = 200

_BY_NAME = {name.lower(): key for name, key in KEYS.items()} | {"flaw_type": KEYS["flaw"]}
_BY_LETTERS = {name.lower(): key for name, key in KEYS.items() if "_" not in name and len(name) > 1}
_BRACKETED = re.compile(r"(.*?)[\s_,/]*[\[({](.*)[\])}]")
_BEFORE_UNIT = re.compile(r"\s+in\s+|[\s_,/]+")


@dataclass(frozen=True)
class Heading:
    """`name` is the heading without its unit. With `doubled`, the column holds twice the key: 2a or 2c."""

    name: str
    unit: str = ""
    key: Key | None = None
    doubled: bool = False


def tidy(text: str, longest: int | None = LONGEST) -> str:
    """Text without its invisible characters, odd forms of letters, and runs of spaces."""
    text = unicodedata.normalize("NFKC", text[:longest])
    return " ".join("".join(c for c in text if c.isspace() or unicodedata.category(c) not in ("Cf", "Cc")).split())


def has_wildcard(text: str) -> bool:
    """Whether a text is a pattern."""
    return "*" in text or "?" in text


def matches(pattern: str, text: str) -> bool:
    """Whether a text is as the pattern says, in any letter case: `*` stands for any letters, and `?` for one.

    >>> matches("depth [*]", "Depth [mm]"), matches("a [mm]", "a m"), matches("Crack", "Crack-like")
    (True, False, False)
    """
    return fnmatchcase(tidy(text).lower(), tidy(pattern).lower().replace("[", "[[]"))


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    """The parts of a heading.

    >>> [(h.key.name, h.unit) for h in map(read_heading, ["E [GPa]", "A_MM", "M_in", "Weld angle, deg"])]
    [('E', 'GPa'), ('a', 'MM'), ('M_in', ''), ('weld_angle', 'deg')]
    """
    text = tidy(text).rstrip(":*. ")
    if READ_AS in text:
        original, _, target = text.rpartition(READ_AS)
        source, meant = read_heading(original), read_heading(target)
        if meant.key:
            return Heading(meant.name, meant.unit or source.unit, meant.key, meant.doubled)
    if (whole := _named(text, "")).key:
        return whole
    if bracketed := _BRACKETED.fullmatch(text):
        return _named(bracketed[1], bracketed[2].strip())
    splits = [_named(text[: gap.start()], text[gap.end() :]) for gap in _BEFORE_UNIT.finditer(text)]
    with_units = [split for split in splits if kind_of(split.unit) or split.unit == "%"]
    return next((split for split in reversed(with_units) if split.key), with_units[0] if with_units else whole)


def _named(name: str, unit: str) -> Heading:
    words = re.sub(r"[\s_-]+", "_", name.lower())
    letters = words.replace("_", "")
    if letters in ("2a", "2c"):
        return Heading(name, unit, KEYS[letters[1]], doubled=True)
    return Heading(name, unit, _BY_NAME.get(words) or _BY_LETTERS.get(letters))


def count_keys(row: Sequence[object]) -> int:
    """How many different keys a row names beyond doubt."""
    headings = (read_heading(text_of(cell)) for cell in row if cell)
    return len({h.key.name for h in headings if h.key and is_unmistakable(h.name, h.key)})


def find_header(rows: Sequence[Sequence[object]]) -> tuple[int, int]:
    """The index of the header row, and how many keys it names.

    It is the first row to name three keys, or else the first that names most. Of a header in two rows, it is the
    one that names more.
    """
    counts = [count_keys(row) for row in rows[:HEADER_WITHIN]] or [0]
    index = next(index for index, count in enumerate(counts) if count >= min(3, max(counts)))
    if counts[index + 1 : index + 2] > [counts[index]]:
        index += 1
    return index, counts[index]
