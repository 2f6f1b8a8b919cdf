"""`xlfad validate`."""

from pathlib import Path
from typing import Annotated

import typer

from xlfad.base.errors import FileProblem
from xlfad.base.files import require_free, write_atomically
from xlfad.cli.app import EXIT_REFUSED, Force, app

_OUTPUT_HELP = "Write the validation workbook (.xlsx or .xlsm), or the printed report (.md or .txt)."


@app.command()
def validate(
    output: Annotated[Path | None, typer.Option("-o", "--output", metavar="FILE", help=_OUTPUT_HELP)] = None,
    points: Annotated[
        Path | None,
        typer.Option(metavar="FILE.csv", help="Write Lr, Kr and d of each test with each CTOD result, as CSV."),
    ] = None,
    seed: Annotated[int, typer.Option(min=0, max=2**32 - 1, help="Seed of the resampling for MOTE and AOTE.")] = 1,
    force: Force = False,
) -> None:
    """Rerun the 86 large-scale tests of Maljaars et al. (2022), and print the results beside the paper's."""
    from xlfad.sheets.finishing import SUFFIXES
    from xlfad.validation.comparison import Comparison
    from xlfad.validation.report import points_csv, report

    for path, endings in ((output, (*SUFFIXES, ".md", ".txt")), (points, (".csv",))):
        if path is not None:
            if path.suffix.lower() not in endings:
                raise FileProblem(f"Cannot write {path}: the name must end in {' or '.join(endings)}.")
            require_free(path, overwrite=force)
            if not path.parent.is_dir():
                raise FileProblem(f"Cannot write {path}: its folder does not exist.")
    comparison = Comparison(seed)
    text = report(comparison)
    typer.echo(text, nl=False)
    sound = comparison.holds()
    if points is not None:
        write_atomically(points, points_csv(comparison).encode(), overwrite=force)
    if output is not None and output.suffix.lower() in SUFFIXES:
        sound &= _write_workbook(output, seed, force)
    elif output is not None:
        write_atomically(output, text.encode(), overwrite=force)
    if not sound:
        raise typer.Exit(EXIT_REFUSED)


def _write_workbook(path: Path, seed: int, force: bool) -> bool:
    from xlfad.hosts.headless import recalculate
    from xlfad.sheets.finishing import save
    from xlfad.sheets.validation import build

    calculated = recalculate(build(seed))
    save(calculated.data, path, overwrite=force)
    for line in calculated.report():
        typer.echo(line, err=True)
    return calculated.ok
