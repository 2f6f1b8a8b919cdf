"""What the flaws are called."""

import re
from collections.abc import Sequence

from xlfad.base.errors import FileProblem, quoted
from xlfad.register.columns import Column, same_heading
from xlfad.register.headings import KEPT
from xlfad.register.table import text_of

_HEADING = re.compile(
    r"((flaw|ind\.?|indication|defect)[ _-]?)?(id|no\.?|nr\.?|number|name|tag|ref|#)|indication|defect"
)


def id_column(columns: Sequence[Column], heading: str | None, file: str) -> Column | None:
    """The column that is named, or else the first of the user's own that is headed like `id`."""
    if not heading:
        return next(
            (c for c in columns if not c.key and _HEADING.fullmatch(c.heading.removesuffix(KEPT).lower())), None
        )
    found = next((column for column in columns if same_heading(heading, column.heading)), None)
    if found is None:
        raise FileProblem(f"{file} has no column {quoted(heading)} to take the flaws' ids from.")
    return found


def flaw_ids(column: Column | None, numbers: Sequence[int]) -> list[str]:
    """Each flaw's id, or else its row."""
    cells = column.cells if column else [None] * len(numbers)
    return [text_of(cell).strip() or f"row {number}" for cell, number in zip(cells, numbers, strict=True)]
