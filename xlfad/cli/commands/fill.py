"""`xlfad fill`."""

from pathlib import Path
from typing import Annotated

import typer

from xlfad.base.errors import Refusal, collect_warnings, quoted
from xlfad.base.memory import leave_to_the_system
from xlfad.cli import file_options as options
from xlfad.cli.app import EXIT_REFUSED, EXIT_WRONG_CALL, Force, app


@app.command()
def fill(
    source: Annotated[str, typer.Argument(metavar="TEMPLATE_OR_FILE", help="A template's name, or a saved sheet.")],
    inputs: Annotated[
        list[str] | None, typer.Argument(metavar="[KEY=VALUE]...", help="Inputs to set; KEY= leaves one blank.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The .xlsx or .xlsm file to write. Without -o, no file is written."),
    ] = None,
    force: Force = False,
    blank: Annotated[bool, typer.Option("--blank", help="Start with no inputs, not with the example's.")] = False,
    record: options.Record = None,
    spectrum: options.Spectrum = None,
    growth_curve: options.GrowthCurve = None,
    read: options.Read = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
) -> None:
    """Set a sheet's inputs, calculate it and print the verdict: xlfad fill sct a=6 -o flaw.xlsx"""
    from xlfad.hosts.xlsx import read_workbook_file
    from xlfad.sheets import finishing, report
    from xlfad.sheets.catalogue import templates
    from xlfad.sheets.fill import fill as fill_sheet

    path = Path(source)
    is_file = source.lower() not in templates() and (path.name != source or bool(path.suffix) or path.exists())
    if output:
        finishing.require_output(output, overwrite=force, macros=is_file and path.suffix.lower() == ".xlsm")
    try:
        sheet = read_workbook_file(path) if is_file else source
        pairs, service = list(map(_pair, inputs or ())), None
        if read or any(name is not None for name in (record, spectrum, growth_curve)):
            reading = options.reading_of(read, decimal, encoding, _modulus(pairs))
            service = options.service_of(record, spectrum, growth_curve, reading, output)
            reading.require_used()
        filled = fill_sheet(sheet, pairs, name=source, blank=blank, service=service)
        leave_to_the_system(filled)
    except Refusal as refusal:
        typer.echo(f"Refused: {refusal}", err=True)
        raise typer.Exit(EXIT_WRONG_CALL) from None
    if output:
        finishing.save(filled.data, output, overwrite=force)

    for line in (*report.results(filled, from_example=not is_file), *filled.notes):
        typer.echo(line)
    if is_file:
        typer.echo(f"Read {source}")
    elif not blank and (kept := report.kept(filled)):
        typer.echo(f"Kept from the template's example: {kept}")
    typer.echo(f"Wrote {output}" if output else "Nothing written: add -o FILE to keep the sheet.")
    if not filled.ok:
        typer.echo("\n".join(report.problems(filled)), err=True)
        raise typer.Exit(EXIT_REFUSED)


def _modulus(pairs: list[tuple[str, str]]) -> float | None:
    from xlfad.cells.cases import read_pairs

    with collect_warnings():  # the sheet gives them
        E = read_pairs(pair for pair in pairs if pair[0].strip().upper() == "E").get("E")
    return float(E) if E else None


def _pair(setting: str) -> tuple[str, str]:
    key, equals, value = setting.partition("=")
    if not equals or not key.strip():
        raise Refusal(f"{quoted(setting)} is not of the form key=value, with no spaces around the =")
    return key, value
