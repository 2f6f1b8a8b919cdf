"""A full calculation sheet for each flaw of a register."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from xlfad.base.errors import FileProblem, Refusal, quoted
from xlfad.base.files import require_free, write_atomically
from xlfad.register.columns import Column, same_heading
from xlfad.register.reading import Register
from xlfad.register.results import Advance, Results
from xlfad.register.table import text_of

MAX_SHEETS = 10_000
_ID_HEADING = re.compile(r"((flaw|indication|defect)[ _-]?)?(id|no\.?|nr\.?|number|name|tag|ref|#)|indication|defect")
_RESERVED = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)  # the names of devices on Windows


def flaw_ids(register: Register, heading: str | None = None) -> list[str]:
    """Each flaw's id: from the column that is named, or one headed like `id`, or a first column of the user's own."""
    own = [column for column in register.columns if not column.key]
    found: list[Column]
    if heading:
        found = [column for column in register.columns if same_heading(heading, column.heading)]
        if not found:
            raise FileProblem(f"{register.name} has no column {quoted(heading)} to take the flaws' ids from.")
    else:
        found = [column for column in own if _ID_HEADING.fullmatch(column.heading.lower())]
        found += [column for column in register.columns[:1] if not column.key]
    cells = found[0].cells if found else [None] * len(register.numbers)
    return [text_of(cell).strip() or f"row {number}" for cell, number in zip(cells, register.numbers, strict=True)]


def file_names(ids: Iterable[str]) -> list[str]:
    """Names that stay inside a folder, are allowed on every system, and differ even where letter case is ignored.

    >>> file_names(["F-1", "f-1", "../web 2/3", "NUL", "=1+1"])
    ['F-1.xlsx', 'f-1 (2).xlsx', 'web 2_3.xlsx', 'NUL_.xlsx', '1_1.xlsx']
    """
    seen: dict[str, int] = {}
    names = []
    for flaw in ids:
        stem = re.sub(r"[^\w .-]+", "_", unicodedata.normalize("NFKC", flaw)).lstrip(" ._-")[:50].rstrip(" .") or "flaw"
        first, dot, rest = stem.partition(".")
        stem = f"{first}_{dot}{rest}" if _RESERVED.fullmatch(first.strip()) else stem
        folded = stem.upper().casefold()
        seen[folded] = seen.get(folded, 0) + 1
        names.append(f"{stem}.xlsx" if seen[folded] == 1 else f"{stem} ({seen[folded]}).xlsx")
    return names


def plan_sheets(folder: Path, ids: list[str], protected: Iterable[Path], *, overwrite: bool) -> list[Path]:
    """The path of each flaw's sheet, or a refusal before any work is done."""
    if len(ids) > MAX_SHEETS:
        raise FileProblem(f"{len(ids)} calculation sheets are more than the limit of {MAX_SHEETS}; split the register.")
    if folder.exists() and not folder.is_dir():
        raise FileProblem(f"{folder} is not a folder.")
    paths = [folder / name for name in file_names(ids)]
    others = {str(path.resolve()).casefold() for path in protected}
    for path in paths:
        if str(path.resolve()).casefold() in others:
            raise FileProblem(f"The sheet {path} would replace the register or its results; choose another folder.")
        require_free(path, overwrite=overwrite)
    return paths


def write_sheets(
    results: Results, ids: list[str], paths: list[Path], *, overwrite: bool, advance: Advance = lambda _: None
) -> list[str]:
    """Write the sheet of every flaw that was assessed. Returns what the user must know of the others."""
    from xlfad.sheets.fill import fill_case

    try:
        paths[0].parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileProblem(f"Cannot make the folder {paths[0].parent}: {(error.strerror or '').lower()}.") from None
    register, problems, written = results.register, [], set()
    for row in np.flatnonzero(~results.refused).tolist():
        case = {name: value for name, value in results.inputs.case(row).items() if value is not None}
        try:
            filled = fill_case(case, project=f"{register.name}, row {register.numbers[row]}", component=ids[row])
        except Refusal as refusal:
            problems.append(f"There is no sheet for {quoted(ids[row])}: {refusal}.")
        else:
            write_atomically(paths[row], filled.data, overwrite=overwrite)
            written.add(row)
        advance(1)
    stale = [path for row, path in enumerate(paths) if row not in written and path.exists()]
    return problems + [f"{path} is from an earlier run, and no longer holds: its row has no result." for path in stale]
