"""The tables of a sheet's service: its spectrum, with a chart, and the user's own growth curve."""

from xlfad.base.measures import Measure
from xlfad.cells.topics.growth import SPECTRUM_ROWS
from xlfad.growth import growth_curve, spectra
from xlfad.sheets import folded_tables, long_tables
from xlfad.sheets.entries import PREFIX
from xlfad.sheets.growth import inputs, results
from xlfad.sheets.growth.results import ChartColumns
from xlfad.sheets.kit import Page, styles
from xlfad.sheets.service import CURVE_SOURCE, SPECTRUM_SOURCE

BLOCKS = 1024
_PRINTED = 50
_CURVE_ROWS = 30
_HEADINGS = ("dPm", "dPb", "d_pressure", spectra.COUNT)
_CHART = 420
COLUMNS = (250, 104, 104, 84, 240, 138)  # of the sheet of inputs. The counts stand under its units


def write(page: Page, number: int, data: ChartColumns | None = None) -> None:
    """Both tables, as two sections from this number on. They end the sheet of inputs, and are folded until used.

    With a place for its `data`, the spectrum has a chart.
    """
    _own_curve(page, f"{number}  Your own growth curve")
    top = _spectrum(page, f"{number + 1}  Spectrum")
    if data:
        _chart(page, top, data)


def _spectrum(page: Page, title: str) -> int:
    """The table `in_spectrum`, under a note of its source. Returns the row of its headings."""
    about = "Blocks of cycles that repeat, in place of the ranges in the case."
    folded = folded_tables.heading(page, "spectrum", title, about)
    page.note(
        "Each heading is the key of a range, in the unit of its load. The life is in cycles of all the blocks "
        f"together, so count every cycle. The table has {BLOCKS} rows."
    )
    _source(page, SPECTRUM_SOURCE, 130)
    notice = page.row
    page.subheading("Blocks")
    top = page.row
    for column, name in enumerate(_HEADINGS):
        page.put(top, column, name, styles.INPUT.but(bold=True, shrink=True))
        page.validate(top, column, list(spectra.MEASURES), title="spectrum")
    page.fit(top)
    page.row += 1
    inputs.table(page, "spectrum", [Measure("", low=0)] * len(_HEADINGS), BLOCKS, first=top)
    rows, columns = range(top + 1, page.row), range(len(_HEADINGS))
    long_tables.print_first_page(page, rows, columns, _PRINTED, (notice, 1))
    folded_tables.fold(page, "spectrum", folded, rows, columns)
    return top


def _chart(page: Page, top: int, data: ChartColumns) -> None:
    """All the blocks, beside their table."""
    left = len(_HEADINGS)
    fetched = page.book.fetch('FAD_LIFE_SHEET(case,"spectrum",in_spectrum)', SPECTRUM_ROWS, 2)
    said = f'IFERROR({fetched.at(0, 0)}," ")'
    page.formula(
        top, left, f"={said}", styles.NOTE.but(indent=1, align="left", text_wrap=False, shrink=True), to=page.last
    )
    for row in range(1, SPECTRUM_ROWS):
        for column in range(2):
            data.page.formula(data.top + row, data.left + column, results.number_or_none(fetched.at(row, column)))
    cycles, ranges = (data.page.range(data.top + 1, data.left + n, data.top + SPECTRUM_ROWS - 1) for n in range(2))
    chart = page.scatter("Cycles with at least this range, in one pass", "Range", "The whole spectrum")
    chart.line(None, cycles, ranges, width=2.25)
    chart.x_axis |= {"log_base": 10, "num_format": "0E+0"}
    chart.y_axis |= {"min": 0}
    page.place(
        chart, top + 1, x=sum(page.widths[:left]) + 12, width=sum(page.widths[left:]) - 16, height=_CHART, folds=True
    )


def _own_curve(page: Page, title: str) -> None:
    """The table `in_growth_curve`."""
    folded = folded_tables.heading(page, "growth_curve", title, "For sour or hydrogen service, in place of growth_law.")
    page.note(
        "Give an upper bound to the tests. Straight lines join "
        "the points on logarithmic axes. Growth stops at the last point; below the first, the rate is that point's."
    )
    _source(page, CURVE_SOURCE, 36)
    page.header("ΔK, MPa√m", "Rate, mm/cycle", right=range(2))
    inputs.table(page, "growth_curve", list(growth_curve.MEASURES.values()), _CURVE_ROWS)
    folded_tables.fold(page, "growth_curve", folded, range(page.row - _CURVE_ROWS, page.row), range(2))


def _source(page: Page, key: str, pixels: int) -> None:
    page.put(page.row, 0, "Taken from", styles.SMALL.but(valign="top", bottom=0))
    page.put(page.row, 1, None, styles.TEXT_INPUT.but(font_size=9, valign="top"), to=page.last)
    page.book.define(PREFIX + key, page.range(page.row, 1))
    page.gap(pixels)
    page.gap()
