"""`xlfad install`, `uninstall` and `doctor`."""

from pathlib import Path
from types import ModuleType
from typing import Annotated

import typer

from xlfad.cli.app import EXIT_REFUSED, app

LibreOffice = Annotated[bool, typer.Option("--libreoffice", help="For LibreOffice Calc instead of Excel.")]
Profile = Annotated[
    Path | None, typer.Option("--profile", metavar="DIR", help="A LibreOffice profile other than your own.")
]
Written = Annotated[Path | None, typer.Option("--to", metavar="DIR", help="The folder that was given to install --to.")]


def _host(libreoffice: bool, profile: Path | None, to: Path | None) -> ModuleType:
    if libreoffice and to:
        raise typer.BadParameter("it is for Excel's files; with --libreoffice, use --profile.", param_hint="--to")
    if profile and not libreoffice:
        raise typer.BadParameter("it needs --libreoffice.", param_hint="--profile")
    if libreoffice:
        from xlfad.hosts.libreoffice import setup as for_libreoffice

        return for_libreoffice
    from xlfad.hosts.excel import setup as for_excel

    return for_excel


@app.command()
def install(
    libreoffice: LibreOffice = False,
    profile: Profile = None,
    to: Annotated[
        Path | None, typer.Option("--to", metavar="DIR", help="Only write the Excel add-in's files, to this folder.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace files of these names that are not xlfad's.")] = False,
) -> None:
    """Give Excel, or LibreOffice, the FAD_ functions. Run it again after an upgrade."""
    host = _host(libreoffice, profile, to)
    for path in host.install(profile or to, force=force):
        typer.echo(f"Wrote {path}")
    if to:
        typer.echo(r"xlfad.xlam belongs in %APPDATA%\Microsoft\Excel\XLSTART, and xlfad.conf in %USERPROFILE%\.xlfad.")
    else:
        typer.echo(f"Restart {'LibreOffice' if libreoffice else 'Excel'}, and type =FAD_STATUS() in a cell.")


@app.command()
def uninstall(libreoffice: LibreOffice = False, profile: Profile = None, to: Written = None) -> None:
    """Remove what install wrote, and nothing else."""
    removed = _host(libreoffice, profile, to).uninstall(profile or to)
    typer.echo("\n".join(f"Removed {path}" for path in removed) or "There was nothing to remove.")


@app.command()
def doctor(libreoffice: LibreOffice = False, profile: Profile = None, to: Written = None) -> None:
    """Check that a spreadsheet can reach xlfad, and say how to mend each fault."""
    broken = False
    for check in _host(libreoffice, profile, to).checks(profile or to):
        typer.echo(f"{'BROKEN' if check.remedy else 'ok':8}{check.link}: {check.finding}")
        if check.remedy:
            typer.echo(f"{'':8}{check.remedy}")
            broken = True
    if broken:
        raise typer.Exit(EXIT_REFUSED)
    typer.echo("No fault was found. To check the functions in the spreadsheet itself, run `xlfad new self-test`.")
