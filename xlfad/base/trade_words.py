"""What inspection reports and pipeline records call xlfad's choices."""

import re

# A word is here only if it can mean nothing else. "Root" and "cap" are not: a weld may be made from either side.
_TRADE_WORDS = {
    "internal": "id i.d. i/d int int. inner inside bore",
    "external": "od o.d. o/d ext ext. outer outside",
    "as-welded": "aw aswelded no-pwht non-pwht",
    "heat-treated": "pwht post-weld-heat-treated post-weld-heat-treatment stress-relieved",
    "as-welded-transverse": "aw-transverse",
    "heat-treated-transverse": "pwht-transverse",
}
_MEANINGS = {word: choice for choice, words in _TRADE_WORDS.items() for word in (choice, *words.split())}


def usual_word(text: str) -> str:
    """A text as xlfad spells its choices: in lower case, joined by hyphens, and with xlfad's word for the trade's.

    >>> usual_word(" OD"), usual_word("Inner surface"), usual_word("PWHT"), usual_word("Plane strain")
    ('external', 'internal', 'heat-treated', 'plane-strain')
    """
    words = re.sub(r"[\s_‐‑–-]+", "-", text.strip().lower())
    return _MEANINGS.get(re.sub(r"-(face|side|surface|wall)$", "", words), words)
