"""Settings typed as key=value, turned into what their input cells should hold."""

from collections.abc import Mapping
from typing import TypeAlias

from xlfad.assessment.keys import KEYS
from xlfad.assessment.synonyms import WHOLE_SIZES, halved, read_choice
from xlfad.base.errors import Refusal
from xlfad.base.flags import LOGICAL_WORDS, as_flag
from xlfad.cells.cases import input_key, read_value
from xlfad.cells.values import is_blank, to_number

Typed: TypeAlias = float | str | bool | None

_LOGICAL = {word for pair in LOGICAL_WORDS.values() for word in pair}


def cell_value(name: str, value: Typed, before: object = None) -> Typed:
    """What a spreadsheet would make of typed text, with a key's units and words, and never a formula or a date.

    Text that cannot be read stays text, for the sheet to refuse. `before` is what the cell holds now.

    >>> cell_value("a", "5mm"), cell_value("flaw", "buried"), cell_value("duplex", "yes", False), cell_value("a", "?")
    (5.0, 'embedded', True, '?')
    """
    if is_blank(value):
        return None
    if name not in KEYS and (isinstance(before, bool) or str(value).strip().upper() in _LOGICAL):
        flag = as_flag(value)
        value = value if flag is None else flag
    if not isinstance(value, str):
        return value
    try:
        return read_value(KEYS[name], value) if name in KEYS else to_number(name, value)
    except Refusal:
        return value.strip()


def half_sizes(wholes: Mapping[str, Typed], flaw: object) -> dict[str, Typed]:
    """The values of the cells a and c, from settings of 2a and 2c, on a sheet for this flaw type."""
    halves: dict[str, Typed] = {}
    for whole, value in wholes.items():
        name, size = WHOLE_SIZES[whole], read_value(input_key(whole), value)
        if is_blank(flaw):
            raise Refusal(f"{whole} is given, but this sheet does not say which flaw type it is for; give {name}")
        halves[name] = None if size is None else halved(read_choice(KEYS["flaw"], flaw), whole, size)
    return halves
