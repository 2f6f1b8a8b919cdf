"""`xlfad check`."""

from pathlib import Path
from typing import Annotated

import typer

from xlfad.cli.app import EXIT_REFUSED, app

SHOWN = 25  # lines of each section


@app.command()
def check(
    file: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook.", readable=False)],
    everything: Annotated[bool, typer.Option("--all", help=f"List every finding, not {SHOWN} of each kind.")] = False,
) -> None:
    """Audit a workbook for out-of-date results, altered formulas and inputs out of range. It changes nothing."""
    from xlfad.hosts.xlsx import read_workbook_file
    from xlfad.sheets.audit import audit

    result = audit(read_workbook_file(file), str(file))
    typer.echo(f"{file}\n{result.origin}")
    for section in result.sections:
        typer.echo(f"{section.title}: {'FAILED' if section.findings else f'{section.summary}.'}")
        for lines, prefix in ((section.findings, ""), (section.notes, "note: ")):
            shown = lines if everything else lines[:SHOWN]
            for line in shown:
                typer.echo(f"  {prefix}{line}")
            if len(shown) < len(lines):
                typer.echo(f"  and {len(lines) - len(shown)} more, which --all lists")
    for line in result.verdict:
        typer.echo(line)
    typer.echo("The audit found nothing amiss." if result.passed else "The audit FAILED.")
    raise typer.Exit(0 if result.passed else EXIT_REFUSED)
