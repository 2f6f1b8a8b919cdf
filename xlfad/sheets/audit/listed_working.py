"""The working of a format 1 sheet, which the add-in lists. A later release words it and orders it in its own way."""

import re

from xlfad.cells import call
from xlfad.hosts.headless import Recalculation
from xlfad.hosts.headless.stored_results import agree, difference
from xlfad.hosts.xlsx import Cell

_LISTED = re.compile(r'FAD_WORKING\((\w+),[^,]*,"(\w*)"', re.IGNORECASE)


def relisted(fresh: Recalculation) -> tuple[set[Cell], list[str]]:
    """The cells of a listing that is no longer laid out as it was stored, and each stored step whose value differs.

    Such steps are compared by their symbols, and not by their places.
    """
    workbook = fresh.workbook
    formulas = {cell: formula.text for sheet in workbook.sheets.values() for cell, formula in sheet.formulas.items()}
    listed = {cell: found for cell, text in formulas.items() if (found := _LISTED.search(text))}
    if all(listed[cell][2] == "value" for cell in fresh.outdated if cell in listed):
        return set(), []
    findings, is_step = [], False
    for cell in sorted(cell for cell, found in listed.items() if found[2] == "symbol"):
        symbol, beside = fresh.stored.get(cell), cell._replace(column=cell.column + 1)
        is_step |= symbol == "Symbol"  # the limits come before that heading
        stored = fresh.stored.get(beside)
        if is_step and isinstance(stored, float | str) and isinstance(symbol, str) and workbook.has(listed[cell][1]):
            now = call("FAD_ASSESS", [workbook.values(listed[cell][1]), symbol]).value
            now = ("yes" if now else "no") if isinstance(now, bool) else now
            if isinstance(now, float | str) and not agree(stored, now):
                findings.append(f"{beside} ({symbol}): {difference(stored, now)}")
    return set(listed), findings
