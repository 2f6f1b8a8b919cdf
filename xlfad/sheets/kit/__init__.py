"""What every workbook is laid out with, so that all of them look and behave alike."""

from xlfad.cells.curves import LINE_POINTS
from xlfad.sheets.entries import TITLE_FIELDS
from xlfad.sheets.kit import styles
from xlfad.sheets.kit.assessment_line import diagram, line_of
from xlfad.sheets.kit.book import Book
from xlfad.sheets.kit.charts import Scatter
from xlfad.sheets.kit.fetched import Fetched
from xlfad.sheets.kit.flags import flag
from xlfad.sheets.kit.grid import Grid, Value, quote
from xlfad.sheets.kit.page import COLUMNS, Page
from xlfad.sheets.kit.styles import Style

__all__ = [
    "COLUMNS",
    "LINE_POINTS",
    "TITLE_FIELDS",
    "Book",
    "Fetched",
    "Grid",
    "Page",
    "Scatter",
    "Style",
    "Value",
    "diagram",
    "flag",
    "line_of",
    "quote",
    "styles",
]
