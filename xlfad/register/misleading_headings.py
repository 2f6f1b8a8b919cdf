"""A column that is read as a key, under a heading that says it holds something else."""

import re
from collections.abc import Callable
from typing import NamedTuple

from xlfad.assessment.keys import PRIMARY_LOADS, RANGES, Key
from xlfad.assessment.synonyms import MAY_BE_SHARES
from xlfad.base.errors import quoted
from xlfad.register.headings import READ_AS, read_heading


class _Doubt(NamedTuple):
    """A heading with these `words` `says` something, and the key `is` otherwise. `remedy` completes "if so, ..."."""

    concerns: Callable[[Key], bool]
    words: str
    says: str
    but: str
    remedy: str


_PER_CENT = r"%|\b(pct|per ?cent(age)?)\b"
_RATIO = r"\b(ratio|fraction|share|relative)\b|\b[adh] ?/ ?(t|w\.?t|b)\b"
_DOUBTS = (
    _Doubt(
        lambda key: key.name in MAY_BE_SHARES,
        f"{_PER_CENT}|{_RATIO}",
        "a share of the wall",
        "is in mm",
        'add --read "{heading}={key} [%]" for per cent, or --read "{heading}={key} [B]" for a fraction',
    ),
    _Doubt(
        lambda key: bool(key.unit), f"{_PER_CENT}|{_RATIO}", "a share or a ratio", "is in {unit}", "convert its values"
    ),
    _Doubt(
        lambda key: key.name in RANGES,
        r"\bampl?\b|amplitude|\bhalf\b|±|\+/-",
        "an amplitude",
        "is the whole range, which is twice the amplitude",
        "double its values",
    ),
    _Doubt(
        lambda key: key.name in PRIMARY_LOADS,
        r"amplitude|\b(range|mean|min(imum)?)\b",
        "only a part of the load",
        "is the peak load",
        "enter the peak instead",
    ),
    _Doubt(
        lambda key: key.name == "position",
        r"\b(start|begin\w*|end|stop|finish)\b|^from\b",
        "where each flaw starts or ends",
        "is the flaw's centre",
        'add --read "{heading}=flaw_start" for its start',
    ),
    _Doubt(
        lambda key: key.name == "flaw_start",
        r"\b(cent(re|er)|mid(dle)?|end|stop|finish)\b",
        "the centre or the end of each flaw",
        "is where the flaw starts",
        'add --read "{heading}=position" for its centre',
    ),
)


def question(heading: str, key: Key, *, is_share: bool = False) -> str:
    """The open question about a column that `--read` gives this key, or nothing. With `is_share`, it is read as one.

    >>> from xlfad.assessment.keys import KEYS
    >>> question("Stress amplitude -> dPm", KEYS["dPm"])[:70]
    'the heading "Stress amplitude" suggests an amplitude, but dPm is the w'
    """
    original, is_renamed, _ = heading.partition(READ_AS)
    if not is_renamed or is_share:
        return ""
    words = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", original).lower()
    for doubt in _DOUBTS:
        if doubt.concerns(key) and re.search(doubt.words, words):
            parts = {"heading": read_heading(original).name, "key": key.name, "unit": key.unit}
            return (
                f"the heading {quoted(original)} suggests {doubt.says}, but {key.name} {doubt.but.format(**parts)}; "
                f"{doubt.remedy.format(**parts)}, or reword the heading"
            )
    return ""
