"""The formulas of the templates as they are laid out."""

import io
from functools import cache

import openpyxl

from xlfad.sheets.catalogue import templates
from xlfad.sheets.finishing import laid_out


@cache
def book_of(name):
    return openpyxl.load_workbook(io.BytesIO(laid_out(templates()[name])))


def formulas(book):
    for sheet in book:
        for cell in sheet._cells.values():
            if cell.data_type == "f":
                yield getattr(cell.value, "text", cell.value)[1:]


def rules(sheets):
    """The formulas of their conditional formats."""
    found = [rule for sheet in sheets for cells in sheet.conditional_formatting for rule in cells.rules]
    return [text for rule in found for text in rule.formula]
