"""`xlfad new`."""

from pathlib import Path
from typing import Annotated

import typer

from xlfad.base.errors import Refusal
from xlfad.cli.app import EXIT_WRONG_CALL, Force, app


@app.command()
def new(
    template: Annotated[str | None, typer.Argument(help="A template or an example. Leave it out for a list.")] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The file to write: .xlsx, or .xlsm to work without the add-in."),
    ] = None,
    force: Force = False,
    blank: Annotated[bool, typer.Option("--blank", help="Leave out the template's example.")] = False,
    saved: Annotated[
        Path | None,
        typer.Option("--from", help="Copy the inputs, title block and notes from this saved sheet.", readable=False),
    ] = None,
) -> None:
    """Write a template or an example workbook, or list them."""
    from xlfad.sheets.catalogue import templates, workbooks

    if template is None and output is None and saved is None and not blank:
        width = max(map(len, [*templates(), *workbooks()]))
        for heading, entries in (("Templates", templates()), ("Examples", workbooks())):
            typer.echo(heading)
            for name in entries:
                typer.echo(f"  {name:<{width}}  {entries[name].description}")
        return
    try:
        _write(template, output, saved, blank=blank, force=force)
    except Refusal as refusal:
        typer.echo(f"Refused: {refusal}", err=True)
        raise typer.Exit(EXIT_WRONG_CALL) from None


def _write(name: str | None, output: Path | None, saved: Path | None, *, blank: bool, force: bool) -> None:
    from xlfad.sheets.catalogue import find_template, workbooks

    if name is None:
        raise Refusal("name the template to write; `xlfad new` lists them")
    entry = workbooks().get(name.strip().lower()) or find_template(name)
    if (saved or blank) and entry.name in workbooks():
        raise Refusal(f"{entry.name} is a worked example; --blank and --from are for templates")

    from xlfad.hosts.xlsx import read_workbook_file
    from xlfad.sheets import report
    from xlfad.sheets.carry import carry
    from xlfad.sheets.fill import fill
    from xlfad.sheets.finishing import calculated, require_output, save

    output = output or Path(f"{entry.name}.xlsx")
    if saved and output.exists() and saved.exists() and output.samefile(saved):
        raise Refusal(f"the new sheet would replace {saved}; give it another name with -o")
    require_output(output, overwrite=force)
    lines = []
    if saved:
        carried = carry(read_workbook_file(saved), find_template(entry.name), str(saved))
        data, lines = carried.data, [*report.results(carried), *report.problems(carried), *carried.notes]
    else:
        data = fill(entry.name, {}, blank=True).data if blank else calculated(entry).data
    save(data, output, overwrite=force)
    typer.echo("\n".join([*lines, f"Wrote {output}"]))
