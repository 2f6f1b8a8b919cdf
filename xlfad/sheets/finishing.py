"""From a layout in the catalogue to a file that a user can open."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from xlfad.base.errors import FileProblem
from xlfad.base.files import require_free, write_atomically
from xlfad.hosts import xlsx
from xlfad.hosts.headless import Recalculation, recalculate
from xlfad.hosts.xlsx import Input
from xlfad.sheets import folded_tables, long_tables, prebuilt, rows_in_use
from xlfad.sheets.catalogue import ExampleWorkbook, Template

SUFFIXES = (".xlsx", ".xlsm")


@lru_cache(maxsize=32)
def laid_out(entry: Template | ExampleWorkbook) -> bytes:
    """An entry's workbook, not yet calculated."""
    return prebuilt.kept(entry.name, entry.build)


def calculated(entry: Template | ExampleWorkbook, inputs: Mapping[str, Input] | None = None) -> Recalculation:
    """An entry's workbook with its results, for its own example or for other inputs."""
    return recalculated(xlsx.Workbook(laid_out(entry), entry.name), inputs)


def recalculated(workbook: xlsx.Workbook, inputs: Mapping[str, Input] | None = None) -> Recalculation:
    """Calculate a workbook. It then prints the rows that are in use, of a working or of a table."""
    rows_in_use.show_all(workbook)
    result = recalculate(workbook, inputs)
    rows_in_use.hide_unused(workbook)
    folded_tables.open_filled(workbook)
    long_tables.fit_messages(workbook)
    long_tables.print_filled_rows(workbook)
    return result


def require_output(path: Path, *, overwrite: bool, macros: bool = False) -> None:
    """Refuse, before any work, a name that is taken or that Excel would not open."""
    if path.suffix.lower() not in SUFFIXES:
        raise FileProblem(f"Cannot write {path}: the name must end in {' or '.join(SUFFIXES)}.")
    if macros and path.suffix.lower() != ".xlsm":
        raise FileProblem(f"Cannot write {path}: the workbook holds macros, so the name must end in .xlsm.")
    require_free(path, overwrite=overwrite)


def save(data: bytes, path: Path, *, overwrite: bool = False) -> None:
    """Write a workbook. As .xlsm it carries the functions itself, and needs no add-in."""
    if path.suffix.lower() == ".xlsm":
        from xlfad.hosts.excel import self_contained

        data = self_contained(data)
    write_atomically(path, data, overwrite=overwrite)
