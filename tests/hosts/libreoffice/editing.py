"""A macro for LibreOffice's own Python: it opens book.xlsx as a user would, makes edits.json, and notes what shows."""

import json
from pathlib import Path


def edit(*_):
    import uno  # here, because pytest imports every module of the tests
    from com.sun.star.beans import PropertyValue
    from com.sun.star.document.MacroExecMode import USE_CONFIG

    desktop = uno.getComponentContext().getByName("/singletons/com.sun.star.frame.theDesktop")
    folder = Path(uno.fileUrlToSystemPath(__file__)).parent
    try:
        security = PropertyValue(Name="MacroExecutionMode", Value=USE_CONFIG)
        document = desktop.loadComponentFromURL((folder / "book.xlsx").as_uri(), "_blank", 0, (security,))
        cell, shown = lambda address: document.Sheets.getCellRangesByName(address)[0].getCellByPosition(0, 0), []
        for address, formula, watched in json.loads((folder / "edits.json").read_bytes()):
            if formula in ("removeByIndex", "insertByIndex"):  # the cell's row
                getattr(cell(address).Spreadsheet.Rows, formula)(cell(address).CellAddress.Row, 1)
            else:
                cell(address).Formula = formula
            shown.append(cell(watched).String if cell(watched).getError() else cell(watched).DataArray[0][0])
        (folder / "shown.json").write_text(json.dumps(shown))
        document.close(True)
    finally:
        desktop.terminate()
