"""What inspection reports call their columns. These are read only where `flaw` is plate, axial or girth."""

import re
from collections.abc import Mapping
from dataclasses import replace

from xlfad.assessment.keys import KEYS
from xlfad.mechanics.flaws.names import COMPONENTS
from xlfad.register.columns import Choices, place_heading, same_heading
from xlfad.register.headings import KEPT, READ_AS, read_heading, tidy
from xlfad.register.later_keys import choices_in
from xlfad.register.table import HEADER_WITHIN, Table, text_of

_OF_IT = r"((flaw|indication|defect)[ _])?"


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(_OF_IT + f"({pattern})".replace(" ", "[ _]"), re.IGNORECASE)


A_PLANE = _words(r"plane|(weld|joint|seam)( (no|nr|number|id|ref))?")
A_START = _words(r"start( (position|pos))?")
A_POSITION = _words(r"position|pos|centre|center|distance|chainage")
# "Depth" alone is not here: it may be the flaw's height, or the depth of its top, its middle or its bottom.
_KEYS = {
    "flaw_length": _words("length"),
    "flaw_height": _words("height|through.wall (height|extent)"),
    "flaw_top": _words("depth (to|of) top|top depth|upper tip"),
    "flaw_bottom": _words("depth (to|of) bottom|bottom depth|lower tip"),
    "scan_face": _words("scan(ning)? (side|face|surface)|scanned from"),
    "flaw_start": A_START,
    "flaw": _words("type"),
    "plane": A_PLANE,
}
_LEAST = 2  # such headings in a row that is taken for a header


def with_usual_headings(table: Table, common: Mapping[str, object], choices: Choices) -> Choices:
    """The user's choices, and a `--read` for each usual heading whose key nothing else gives."""
    if {**table.common, **common}.get("flaw") not in COMPONENTS:
        return choices
    rows = ([text_of(cell).strip() for cell in row] for row in table.rows[:HEADER_WITHIN])
    top, headings = next(((index, row) for index, row in enumerate(rows) if _is_header(row)), (0, []))
    usual = [(index, name) for index, text in enumerate(headings) if (name := _usual_key(text))]
    if own := [text for index, text in enumerate(headings) if _names_flaws(table, top, index, choices)]:
        choices, headings = replace(choices, keep=[*choices.keep, *own]), ["" if t in own else t for t in headings]
    keys = (read_heading(text).key or place_heading(text).key for text in (*headings, *choices.read.values()))
    taken = {key.name for key in keys if key} | (set(common) - {"flaw"}) | (set() if choices.interact else {"plane"})
    taken |= {name for name, other in (("flaw_length", "c"), ("flaw_start", "position")) if other in taken}
    read = {}
    for index, name in usual:
        is_named = any(same_heading(asked, headings[index]) for asked in (*choices.keep, *choices.read))
        is_alone = sum(other == name for _, other in usual) == 1
        if is_alone and not is_named and name not in taken and _holds_its_words(table, top, index, name):
            read[headings[index]] = name
    return replace(choices, read={**read, **choices.read})


def _is_header(texts: list[str]) -> bool:
    return sum(bool(_usual_key(text) or read_heading(text).key) for text in texts) >= _LEAST


def _names_flaws(table: Table, top: int, index: int, choices: Choices) -> bool:
    """Whether a column is headed Flaw, and holds the flaws' names or numbers. Then no cell of it is a flaw type."""
    heading = text_of(table.rows[top][index]).strip()
    if heading.lower() != "flaw" or any(same_heading(asked, heading) for asked in choices.read):
        return False
    return not choices_in(KEYS["flaw"], _held(table, top, index))


def _held(table: Table, top: int, index: int) -> set[str]:
    held = {tidy(text_of(row[index])) for row in table.rows[top + 1 :] if index < len(row)}
    return held - {"", "-", text_of(table.rows[top][index]).strip()}


def _usual_key(heading: str) -> str | None:
    parts = read_heading(heading)
    if READ_AS in heading or heading.endswith(KEPT) or (parts.key and parts.name == parts.key.name):
        return None
    return next((name for name, words in _KEYS.items() if words.fullmatch(parts.name)), None)


def _holds_its_words(table: Table, top: int, index: int, name: str) -> bool:
    """A column "Type" may as well hold "lack of fusion", and "Scan side" the side of the weld.

    A face is needed, so one odd cell refuses only its own row. A type is not, so the column is then left alone.
    """
    if name not in KEYS or not KEYS[name].choices:
        return True
    return (all if name == "flaw" else any)(choices_in(KEYS[name], [text]) for text in _held(table, top, index))
