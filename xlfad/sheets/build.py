"""Write templates/ and workbooks/: `python -m xlfad.sheets.build [NAME…] [--to FOLDER]`."""

import argparse
from pathlib import Path

from xlfad.base.errors import Refusal
from xlfad.base.files import write_atomically
from xlfad.sheets.catalogue import ExampleWorkbook, Template, templates, workbooks
from xlfad.sheets.finishing import calculated


def entries() -> dict[str, Template | ExampleWorkbook]:
    """Everything in the catalogue, by the path of its file."""
    return {
        **{f"templates/{name}.xlsx": entry for name, entry in templates().items()},
        **{f"workbooks/{name}.xlsx": entry for name, entry in workbooks().items()},
    }


def build(entry: Template | ExampleWorkbook) -> bytes:
    """An entry's file. It is refused if a cell has no result, unless the workbook is meant to show refusals."""
    result = calculated(entry)
    expected = result.refused if isinstance(entry, ExampleWorkbook) and entry.refusals else []
    if len(result.problems) > len(expected):
        raise Refusal("\n".join([f"{entry.name} does not calculate:", *result.report()]))
    return result.data


def main(arguments: list[str] | None = None) -> None:
    """Build the named entries, or all of them."""
    parser = argparse.ArgumentParser(prog="python -m xlfad.sheets.build", description="Build the shipped workbooks.")
    parser.add_argument("names", nargs="*", metavar="NAME", help="templates or workbooks; without any, all of them")
    parser.add_argument("--to", type=Path, default=Path(), help="the folder that holds templates/ and workbooks/")
    options = parser.parse_args(arguments)
    if unknown := set(options.names) - {entry.name for entry in entries().values()}:
        parser.error(f"not in the catalogue: {', '.join(sorted(unknown))}")
    for name, entry in entries().items():
        if entry.name in options.names or not options.names:
            path = options.to / name
            path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(path, build(entry), overwrite=True)
            print(path)


if __name__ == "__main__":
    main()
