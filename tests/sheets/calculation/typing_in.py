"""A macro for LibreOffice's own Python: it opens each workbook of job.json, types each case, and notes what shows."""

import json
from pathlib import Path


def type_in(*_):
    import uno  # here, because pytest imports every module of the tests
    from com.sun.star.beans import PropertyValue

    desktop = uno.getComponentContext().getByName("/singletons/com.sun.star.frame.theDesktop")
    folder = Path(uno.fileUrlToSystemPath(__file__)).parent
    try:
        job, shown = json.loads((folder / "job.json").read_bytes()), {}
        for name, cases in job["cases"].items():
            hidden = (PropertyValue(Name="Hidden", Value=True),)
            document = desktop.loadComponentFromURL((folder / f"{name}.xlsx").as_uri(), "_blank", 0, hidden)
            document.calculateAll()
            shown[name] = list(_answers(document, cases, job["read"]))
            document.close(True)
        (folder / "shown.json").write_text(json.dumps(shown))
    finally:
        desktop.terminate()


def _answers(document, cases, read):
    def cell(name):
        return document.NamedRanges.getByName(name).ReferredCells.getCellByPosition(0, 0)

    watched, before = {name: cell(name) for name in read}, {}
    for case in cases:
        for key, value in case.items():
            if repr(value) != before.get(key):
                before[key] = repr(value)
                _enter(cell(f"in_{key}"), value)
        yield {name: "#ERROR" if one.getError() else one.DataArray[0][0] for name, one in watched.items()}


def _enter(cell, value):
    cell.NumberFormat = 0  # LibreOffice tells TRUE from 1 by the cell's format
    if isinstance(value, bool):
        cell.Formula = f"={value}()".upper()
    elif isinstance(value, int | float):
        cell.Value = value
    elif value is None or value.startswith("#"):
        cell.Formula = "=1/0" if value else ""
    else:
        cell.String = value
