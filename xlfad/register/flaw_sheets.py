"""A full calculation sheet for each flaw of a register."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import count
from pathlib import Path

import numpy as np

from xlfad.assessment.flaw_table import Advance
from xlfad.assessment.judgement import sentences
from xlfad.assessment.result import screen
from xlfad.base.errors import FileProblem, Refusal, quoted
from xlfad.base.files import DEVICES, require_free, write_atomically
from xlfad.register.results import Results

MAX_SHEETS = 10_000
SUPERSEDED = ".superseded"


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
        stem = f"{first}_{dot}{rest}" if DEVICES.fullmatch(first.strip()) else stem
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
    results: Results, paths: list[Path], *, overwrite: bool, advance: Advance = lambda _: None
) -> list[str]:
    """Write the sheet of every flaw that was assessed. Returns what the user must know of the others.

    An earlier sheet of a flaw that now has none is renamed, so that it cannot pass for a current one.
    """
    from xlfad.sheets.fill import fill_case
    from xlfad.sheets.reported import idealised

    try:
        paths[0].parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileProblem(f"Cannot make the folder {paths[0].parent}: {(error.strerror or '').lower()}.") from None
    register, ids, problems = results.register, results.register.ids, []
    questions = results.outcomes.judgement.questions_by_flaw()
    labels = {row: flaw.label for flaw in results.merged for row in flaw.rows if row in results.cases}
    for row in np.flatnonzero(results.refused).tolist():
        problems += _set_aside(paths[row])
    for row in np.flatnonzero(~results.refused).tolist():
        case = idealised({name: value for name, value in results.case(row).items() if value is not None}).inputs
        its_own = screen(**case).judgement.questions_by_flaw().get(0, ()) if row in questions else ()
        asked = sentences(text for text in questions.get(row, ()) if text not in its_own)
        fields = {"project": f"{register.name}, row {register.numbers[row]}", "component": labels.get(row, ids[row])}
        fields |= {"open_question": asked, "assessed_as": results.outcomes.assessed_as[row]}
        try:
            filled = fill_case(case, **{name: text for name, text in fields.items() if text})
            if not isinstance(filled["verdict"], str):
                raise Refusal("it could not be calculated")
        except Refusal as refusal:
            problems += [f"There is no sheet for {quoted(ids[row])}: {refusal}.", *_set_aside(paths[row])]
        else:
            write_atomically(paths[row], filled.data, overwrite=overwrite)
        advance(1)
    return problems


def _set_aside(path: Path) -> list[str]:
    if not path.exists():
        return []
    names = (path.with_name(f"{path.name}{SUPERSEDED}{f'-{number}' * (number > 1)}") for number in count(1))
    aside = next(name for name in names if not name.exists())
    try:
        path.rename(aside)
    except OSError as error:
        raise FileProblem(
            f"{path} is no longer valid, and cannot be renamed: {(error.strerror or '').lower()}."
        ) from None
    return [f"{path} is from an earlier run, and is no longer valid, so it was renamed {aside.name}."]


def other_workbooks(paths: list[Path]) -> list[str]:
    """A note of the folder's other workbooks, which may be the sheets of flaws that have since been renamed."""
    ours = {path.name.casefold() for path in paths}
    others = sorted(path.name for path in paths[0].parent.glob("*.xlsx") if path.name.casefold() not in ours)
    listed = ", ".join(others[:5]) + f" and {len(others) - 5} more" * bool(others[5:])
    return [f"{paths[0].parent} also holds workbooks that are not sheets of this run: {listed}."] * bool(others)
