"""`xlfad calc`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlfad.base.errors import FileProblem
from xlfad.base.files import require_free, write_atomically
from xlfad.base.memory import leave_to_the_system
from xlfad.cli.app import EXIT_REFUSED, Force, app

if TYPE_CHECKING:
    from xlfad.hosts.headless import Recalculation
    from xlfad.hosts.xlsx import Workbook

SHOWN = 3  # of the results that were out of date; `xlfad check` lists them all


@app.command()
def calc(
    file: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook.", readable=False)],
    pdf_file: Annotated[Path | None, typer.Argument(metavar="[PDF]", help="A name for the PDF, after --pdf.")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Where to write the calculated copy.")] = None,
    values: Annotated[bool, typer.Option("--values", help="Write an archive copy, without formulas.")] = False,
    pdf: Annotated[bool, typer.Option("--pdf", help="Also print it to PDF. Needs LibreOffice.")] = False,
    force: Force = False,
    as_altered: Annotated[
        bool, typer.Option("--as-altered", help="Archive or print a template whose formulas you changed on purpose.")
    ] = False,
) -> None:
    """Recalculate any workbook, with no office program. Without -o the file itself is never changed."""
    from xlfad.hosts.headless.pdf import find_libreoffice, to_pdf
    from xlfad.hosts.xlsx import Workbook, read_workbook_file, without_formulas
    from xlfad.sheets.finishing import recalculated
    from xlfad.sheets.stamp import read_stamp

    if pdf_file and not (pdf and pdf_file.suffix.lower() == ".pdf"):
        raise FileProblem(f"Give one workbook; to write the result to {pdf_file}, put -o before it.")
    data = read_workbook_file(file)
    if output and output.suffix.lower() == ".pdf":
        output, pdf_file = None, output
    elif values and not output:
        output = file.with_name(f"{file.stem}-values.xlsx")
    if pdf and not pdf_file:
        pdf_file = (output or file).with_suffix(".pdf")
    for path in filter(None, (output, pdf_file)):
        require_free(path, overwrite=force)
    if output:
        _require_suitable(file, output, values)
    if pdf_file:
        find_libreoffice()

    workbook, from_template = Workbook(data, str(file)), read_stamp(data) is not None
    warning = _about_alterations(workbook) if from_template else ""
    if warning and (values or pdf_file) and not as_altered:
        raise FileProblem(f"{file} is not archived or printed: {warning}. If you meant that, add --as-altered.")
    result = recalculated(workbook)
    leave_to_the_system(result)
    _report(result, warning, from_template=from_template)
    if output:
        keep_macros = output.suffix.lower() != ".xlsx"
        copy = without_formulas(result.data, str(file), keep_macros=keep_macros) if values else result.data
        write_atomically(output, copy, overwrite=force)
        typer.echo(f"Wrote {output}")
    if pdf_file:
        write_atomically(pdf_file, to_pdf(result.data, str(output or file)), overwrite=force)
        typer.echo(f"Wrote {pdf_file}")
    if not output and not pdf_file:
        typer.echo("Nothing was written; add -o FILE to keep the results.")
    raise typer.Exit(0 if result.ok else EXIT_REFUSED)


def _require_suitable(file: Path, output: Path, values: bool) -> None:
    """Excel does not open a file whose extension disagrees with its content."""
    own = file.suffix.lower()
    allowed = {own, ".xlsx"} if values else {own}
    if own in (".xlsx", ".xlsm", ".xltx", ".xltm") and output.suffix.lower() not in allowed:
        raise FileProblem(f"The name {output} must end in {' or '.join(sorted(allowed))}, or Excel will not open it.")
    if values and output.exists() and output.samefile(file):
        raise FileProblem(f"--values would remove the formulas from {file} itself; choose another name.")


def _about_alterations(workbook: "Workbook") -> str:
    from xlfad.sheets.audit import altered_formulas, caution

    return caution(altered) if (altered := altered_formulas(workbook)) else ""


def _report(result: "Recalculation", warning: str, *, from_template: bool) -> None:
    from xlfad.hosts.headless.problems import count, listing
    from xlfad.sheets import verdicts

    verdict = verdicts.verdict(result.workbook, label="Verdict: ") + [f"Warning: {warning}."] * bool(warning)
    for line in (*verdict, f"Read {result.workbook.name}", *(verdicts.refusal(result) or result.report())):
        typer.echo(line)
    for line in () if from_template else result.hidden_refusals():
        typer.echo(line)
    for message, cells in result.warnings.items():
        typer.echo(f"{listing(cells, limit=1)}: warning: {message}")
    for note in result.notes:
        typer.echo(f"Note: {note}.")
    total = len(result.cells)
    errors = len(result.problems) - len(result.refused) - len(result.uncalculated)
    tally = {"refused": len(result.refused), "with other errors": errors, "not calculated": len(result.uncalculated)}
    failures = "".join(f", {number} {state}" for state, number in tally.items() if number)
    typer.echo(f"{count(total, 'formula cell')}: {total - len(result.problems)} calculated{failures}.")
    if result.outdated:
        typer.echo(f"Out of date in the file as it was read: {count(result.outdated, 'result')}.")
        for cell in result.outdated[:SHOWN]:
            typer.echo(f"  {cell}: {result.change(cell)}")
