"""The validation workbook: the 86 large-scale tests, assessed by live formulas."""

from xlfad.sheets.kit import Book
from xlfad.sheets.validation import data, diagrams, left_out, summary, trace
from xlfad.validation.study import DEFAULT_SEED

__all__ = ["build"]


def build(seed: int = DEFAULT_SEED) -> bytes:
    """The workbook, not yet calculated."""
    book = Book("validation", "Validation against 86 large-scale tests")
    front = book.page("Summary", summary.WIDTHS, landscape=True)
    charts = book.page("Diagrams", diagrams.WIDTHS)
    points = book.page("Points", data.POINT_WIDTHS, landscape=True)
    batches = book.page("Left out", left_out.WIDTHS)
    one = book.page("Trace")
    ranges, of_batches = data.write_points(points, *data.write_database(book))
    summary.write(front, seed)
    diagrams.write(book, charts, ranges)
    left_out.write(batches, of_batches)
    trace.write(one)
    return book.close()
