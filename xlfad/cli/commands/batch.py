"""`xlfad batch`."""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlfad.base.errors import FileProblem, Refusal
from xlfad.base.files import require_free
from xlfad.base.memory import without_collection
from xlfad.cli import file_options as options
from xlfad.cli.app import EXIT_REFUSED, Force, app

if TYPE_CHECKING:
    from xlfad.register.results import Results

_LONG_RUN = 20_000  # rows, from which progress is shown


@app.command()
def batch(
    file: Annotated[Path, typer.Argument(help="The register, .csv or .xlsx, with one flaw in each row.")],
    pairs: Annotated[
        list[str] | None, typer.Argument(metavar="[KEY=VALUE]...", help="Inputs that are common to all rows.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A .csv or .xlsx file. Without it, CSV is printed.")
    ] = None,
    sheets: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Also write a full calculation sheet for each flaw here.")
    ] = None,
    id_column: Annotated[
        str | None, typer.Option("--id", metavar="HEADING", help="The column that names the flaws and their sheets.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet of flaws.")] = None,
    read: options.Read = None,
    keep: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING", help="A column of your own, not an input; * is a wildcard. May be repeated."),
    ] = None,
    rows_first: Annotated[
        bool, typer.Option("--rows-first", help="Use a row's own value where it differs from a common input.")
    ] = False,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    force: Force = False,
    where: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING=VALUE", help="Assess only the rows with this value. May be repeated."),
    ] = None,
    interact: Annotated[
        bool, typer.Option("--interact", help="Merge neighbouring flaws, by the columns plane and position.")
    ] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with status 1 if a flaw is UNDECIDED.")] = False,
    record: options.Record = None,
    spectrum: options.Spectrum = None,
    growth_curve: options.GrowthCurve = None,
) -> None:
    """Assess a register of flaws. A bad row gets its reason in `message`, and the others are still assessed."""
    from xlfad.base.numerals import Mark
    from xlfad.register import flaw_sheets, report
    from xlfad.register.columns import Choices
    from xlfad.register.inputs import read_common, read_inputs
    from xlfad.register.reading import read_register, read_table
    from xlfad.register.results import assess_register

    mark = Mark(decimal) if decimal else None
    try:
        common = read_common(pairs or (), mark)
    except Refusal as refusal:
        raise FileProblem(f"Common input: {refusal}.") from None
    E = common.get("E")
    reading = options.reading_of(read, decimal, encoding, float(E) if E else None)
    picks = [options.pair_of("--where", pair, "VALUE", pair.partition) for pair in where or ()]
    if output:
        _require_writable(file, output, force)
    service = options.service_of(record, spectrum, growth_curve, reading, output)
    with without_collection():
        table = read_table(file, sheet=sheet, encoding=encoding)
        register = read_register(
            table, common, Choices(keep or (), reading.for_register(table), picks, id_column, interact)
        )
    count, ids = len(register.numbers), register.ids
    if _is_workbook(output):
        from xlfad.register.workbook_output import require_fits

        require_fits(register)
    paths = flaw_sheets.plan_sheets(sheets, ids, filter(None, (file, output)), overwrite=force) if sheets else []

    with _progress("Assessing", count, count >= _LONG_RUN) as advance:
        inputs = read_inputs(register, common, decimal=mark, rows_first=rows_first)
        results = assess_register(register, inputs, advance, service)
    with _progress("Writing", count, count >= _LONG_RUN and output is not None) as advance:
        _write(results, output, force, advance)
    problems = []
    if paths:
        with _progress("Writing sheets", count - results.counts["refused"], count >= 10) as advance:
            problems = flaw_sheets.write_sheets(results, paths, overwrite=force, advance=advance)
        register.notes += flaw_sheets.other_workbooks(paths)
    details = (*report.merged_flaws(results), *problems, *report.refusals(results))
    print(*map(_printable, (f"Read {file}", *register.account(), *details)), sep="\n", file=sys.stderr)
    print(*map(_printable, report.conclusion(results)), sep="\n", file=sys.stdout if output else sys.stderr)
    refused = results.counts["refused"] or (results.lives and results.lives.refused())
    if problems or refused or (strict and results.counts["undecided"]):
        raise typer.Exit(EXIT_REFUSED)


def _is_workbook(path: Path | None) -> bool:
    return path is not None and path.suffix.lower() == ".xlsx"


def _require_writable(file: Path, output: Path, force: bool) -> None:
    if output.suffix.lower() not in (".csv", ".xlsx"):
        raise FileProblem(f"Cannot write {output}: its name must end in .csv or .xlsx.")
    if output.exists() and file.exists() and output.samefile(file):
        raise FileProblem(f"{output} is the register itself, which xlfad never replaces; choose another name.")
    require_free(output, overwrite=force)
    if not output.parent.is_dir():
        raise FileProblem(f"Cannot write {output}: its folder does not exist.")


def _write(results: "Results", output: Path | None, force: bool, advance: Callable[[int], None]) -> None:
    from xlfad.register.csv_output import save_csv, write_csv

    if output and _is_workbook(output):
        from xlfad.register.workbook_output import save_workbook

        save_workbook(results, output, overwrite=force, advance=advance)
    elif output:
        save_csv(results, output, overwrite=force, advance=advance)
    else:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="")
        try:
            write_csv(results, sys.stdout, ending=os.linesep)
            sys.stdout.flush()
        except BrokenPipeError:
            raise  # the reader has seen enough, and Typer leaves quietly
        except OSError as error:
            sys.stdout = io.StringIO()  # or Python would try again as it exits
            raise FileProblem(f"Cannot write the results: {(error.strerror or str(error)).lower()}.") from None


@contextmanager
def _progress(label: str, total: int, shown: bool) -> Iterator[Callable[[int], None]]:
    """A bar on a terminal; in a log, a line for each quarter."""
    if shown and sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(label, total=total)
            yield lambda rows: bar.advance(task, rows)
        return
    done = 0

    def advance(rows: int) -> None:
        nonlocal done
        if shown and rows and 4 * (done + rows) // total > 4 * done // total:
            print(f"{label}: {done + rows} of {total}", file=sys.stderr)
        done += rows

    yield advance


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)
