"""TRUE and FALSE, however a user, a file or a spreadsheet in another language writes them."""

import numbers

import numpy as np

from xlfad.base.errors import Refusal, quoted

# What a spreadsheet calls its two logical values, and makes of them when it joins them to text.
LOGICAL_WORDS = {
    "English": ("TRUE", "FALSE"),
    "Czech and Slovak": ("PRAVDA", "NEPRAVDA"),
    "Danish": ("SAND", "FALSK"),
    "Dutch": ("WAAR", "ONWAAR"),
    "Finnish": ("TOSI", "EPÄTOSI"),
    "French": ("VRAI", "FAUX"),
    "German": ("WAHR", "FALSCH"),
    "Hungarian": ("IGAZ", "HAMIS"),
    "Italian": ("VERO", "FALSO"),
    "Norwegian": ("SANN", "USANN"),
    "Polish": ("PRAWDA", "FAŁSZ"),
    "Portuguese": ("VERDADEIRO", "FALSO"),
    "Russian": ("ИСТИНА", "ЛОЖЬ"),
    "Spanish": ("VERDADERO", "FALSO"),
    "Swedish": ("SANT", "FALSKT"),
    "Turkish": ("DOĞRU", "YANLIŞ"),
}
TRUE_WORDS = tuple(dict.fromkeys(["TRUE", "YES", "Y", "1", *(true for true, _ in LOGICAL_WORDS.values())]))
FALSE_WORDS = tuple(dict.fromkeys(["FALSE", "NO", "N", "0", *(false for _, false in LOGICAL_WORDS.values())]))
_MEANINGS = dict.fromkeys(TRUE_WORDS, True) | dict.fromkeys(FALSE_WORDS, False)


def as_flag(value: object) -> bool | None:
    """What a value says: a logical value, 1 or 0, or one of the words in any letter case. None if it says neither.

    >>> [as_flag(value) for value in (True, 0.0, " Wahr ", "no", 2, "maybe")]
    [True, False, True, False, None, None]
    """
    if isinstance(value, str):
        return _MEANINGS.get(value.strip().upper())
    return bool(value) if isinstance(value, numbers.Number | np.bool_) and value in (0, 1) else None


def read_flag(name: str, value: object) -> bool:
    """One flag, and nothing that is merely truthy."""
    flag = as_flag(value)
    if flag is None:
        raise Refusal(f"{name} = {quoted(value)} is not TRUE or FALSE")
    return flag
