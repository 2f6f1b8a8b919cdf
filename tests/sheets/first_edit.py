"""A macro for LibreOffice's own Python: it opens each workbook of job.json, makes one edit, and notes what is stale."""

import json
from pathlib import Path


def edit_once(*_):
    import uno  # here, because pytest imports every module of the tests
    from com.sun.star.beans import PropertyValue

    desktop = uno.getComponentContext().getByName("/singletons/com.sun.star.frame.theDesktop")
    folder = Path(uno.fileUrlToSystemPath(__file__)).parent
    try:
        found = []
        for file, key, typed, moves in json.loads((folder / "job.json").read_bytes()):
            hidden = (PropertyValue(Name="Hidden", Value=True),)
            document = desktop.loadComponentFromURL((folder / file).as_uri(), "_blank", 0, hidden)
            cell = _named(document, f"in_{key}")
            sheet, place = cell.Spreadsheet, cell.CellAddress
            if moves:
                sheet.moveRange(sheet.getCellByPosition(place.Column + 6, place.Row).CellAddress, cell.RangeAddress)
            sheet.getCellByPosition(place.Column, place.Row).Formula = typed
            status, shown = _named(document, "xlfad_status").String, _values(document)
            document.calculateAll()
            stale = [at for at, value in _values(document).items() if not _same(value, shown[at])]
            found.append({"stale": stale, "status": status})
            document.close(True)
        (folder / "shown.json").write_text(json.dumps(found))
    finally:
        desktop.terminate()


def _named(document, name):
    return document.NamedRanges.getByName(name).ReferredCells.getCellByPosition(0, 0)


def _values(document):
    values = {}
    for sheet in document.Sheets:
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(True)
        for row, line in enumerate(cursor.DataArray, 1):
            values.update({f"{sheet.Name} row {row} column {column}": one for column, one in enumerate(line, 1)})
    return values


def _same(one, other):
    return abs(one - other) <= 1e-7 * abs(one) if {type(one), type(other)} == {float} else one == other
