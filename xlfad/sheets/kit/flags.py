"""Reading a user's TRUE or FALSE in a formula.

A flag's cell may hold text: a drop-down list gives that in an Excel of another language. Text never equals a Boolean.
"""

from xlfad.base.flags import FALSE_WORDS, TRUE_WORDS
from xlfad.sheets.kit.grid import quote

_GAP = "  "  # trimmed text has no two spaces together, so it can match only one whole word


def flag(cell: str) -> str:
    """A formula that reads a cell as Python's reader of flags does: 1, 0, or #N/A for a blank or anything else."""

    def among(words: tuple[str, ...]) -> str:
        listed = _GAP.join(["", *words, ""])
        return f"ISNUMBER(FIND({quote(_GAP)}&UPPER(TRIM({cell}))&{quote(_GAP)},{quote(listed)}))"

    return f"IF(ISLOGICAL({cell}),N({cell}),IF({among(TRUE_WORDS)},1,IF({among(FALSE_WORDS)},0,NA())))"
