"""The formulas of the templates as they are laid out."""

from functools import cache

from tests.sheets.saved import without_cells
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets.catalogue import templates
from xlfad.sheets.finishing import laid_out


@cache
def book_of(name):
    """Its names, validations and conditional formats."""
    return without_cells(laid_out(templates()[name]))


@cache
def formulas(name):
    """Those of its cells, by the sheet's title."""
    sheets = Workbook(laid_out(templates()[name])).sheets
    return {title: [formula.text for formula in sheet.formulas.values()] for title, sheet in sheets.items()}


def rules(sheets):
    """The formulas of their conditional formats."""
    found = [rule for sheet in sheets for cells in sheet.conditional_formatting for rule in cells.rules]
    return [text for rule in found for text in rule.formula]
