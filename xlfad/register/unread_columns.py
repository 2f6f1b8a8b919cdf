"""The open question that a column raises when it is not read and holds what an input would: it may be a load."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping

from xlfad.assessment.keys import KEYS, Role
from xlfad.base.errors import quoted
from xlfad.mechanics.flaws import FLAWS
from xlfad.mechanics.flaws.names import COMPONENTS, flaw_named

_LISTED = 5
_MONTH = "jan|feb|mar|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_DATE_TIME_OR_CODE = rf"\d{{1,4}}([-/.])\d\d?\1\d|\d\d?:\d\d|\d\d?\w{{0,2}}\.? ?(?:{_MONTH})|\d+[-/_][a-z]"
# An error or a formula stands where a number would.
_NUMBER = re.compile(
    rf"^[^\S\n]*(?:(?!{_DATE_TIME_OR_CODE})[~<>≈≤≥±(=' ]*[-+−]? ?[.,]?\d|#[a-z]|'?=)", re.IGNORECASE | re.MULTILINE
)
_NUMBER_IN_WORDS = re.compile(r"\d ?(?:MPa|N/mm|ksi|kN|MN|bar)|= ?[-+−]?\.?\d", re.IGNORECASE)


def holds_a_number(texts: Iterable[str]) -> bool:
    """Whether some text starts as a number does, and is no date.

    >>> [holds_a_number([text]) for text in ("-1,5", "~355 (assumed)", "#N/A", "2024-03-01", "Girder 1", "12-W-3")]
    [True, True, True, False, False, False]
    """
    return bool(_NUMBER.search("\n".join(texts)))


def what_it_holds(texts: Collection[str], keys: Collection[str]) -> str | None:
    """In words, what makes a column look like one of these keys. A key's default would change nothing."""
    joined = "\n".join(texts)
    if _NUMBER.search(joined) or _NUMBER_IN_WORDS.search(joined):
        return "numbers"
    plain = "\n" + re.sub(r"(?:[^\S\n]|[-_‐‑–])+", "-", joined.lower()) + "\n"
    for key in (key for key in KEYS.values() if key.name in keys and not key.role & Role.REPORTED):
        for choice in key.choices:
            # A single word, such as "weld", turns up in any remark.
            if choice not in (key.default, *COMPONENTS) and (choice if "-" in choice else f"\n{choice}\n") in plain:
                return quoted(choice)
    kinds = {flaw_named(words) for words in plain.split("\n", 1000)[:-1]}.intersection(FLAWS)
    return quoted(min(kinds)) if kinds else None


def question(held: Mapping[str, str], reading: Callable[[str], str]) -> str:
    """One sentence for the columns of these headings, given what each holds, and the option that would read it."""
    if len(held) == 1:
        [(heading, what)] = held.items()
        if not heading:
            return f'a column with no heading holds {what} and is not read; head it with its key, or add --keep ""'
        return (
            f"the column {quoted(heading)} holds {what} and is not read; "
            f'add {reading(heading)} if it is an input, or --keep "{heading}" if it is not'
        )
    listed = ", ".join(map(quoted, list(held)[:_LISTED])) + f" and {len(held) - _LISTED} more" * (len(held) > _LISTED)
    return (
        f'the columns {listed} hold numbers, or words such as as-welded, and are not read; add --read "HEADING=KEY" '
        'for each that is an input, and --keep "*" for the rest'
    )
