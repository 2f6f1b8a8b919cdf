"""The failure assessment diagram, as every workbook draws it."""

from xlfad.cells.curves import LINE_POINTS
from xlfad.mechanics.line import DEPARTURE, NAME, NAME_2
from xlfad.sheets.kit import styles
from xlfad.sheets.kit.charts import Scatter
from xlfad.sheets.kit.grid import Grid
from xlfad.sheets.kit.shared import Shared

POSITIONS = tuple(index / (LINE_POINTS - 1) for index in range(LINE_POINTS))


def method(is_option_2: str, is_calibrated: str) -> str:
    """The formula that names the edition and option of the line, and a departure from the standard's solutions."""
    return f'IF({is_option_2},"{NAME_2}","{NAME}")&IF({is_calibrated},"{DEPARTURE}","")'


METHOD_AS_ENTERED = method('ISNUMBER(FIND("2",in_line))', 'ISNUMBER(SEARCH("calibrated",in_solution_set))')


def diagram(book: Shared, line: tuple[str, str], *, name: str = "Assessment line", title: str = "") -> Scatter:
    """A chart of the line, given the ranges of its Lr and Kr, ready for its points."""
    chart = Scatter(book.workbook, "Load ratio, Lr", "Fracture ratio, Kr", title)
    for axis in (chart.x_axis, chart.y_axis):
        axis |= {"min": 0, "num_format": "0.0"}
    chart.line(name, *line, width=2.25)
    return chart


def line_of(page: Grid, row: int, column: int, case: str) -> tuple[str, str]:
    """Write a case's line in two columns of `LINE_POINTS` rows, by two calls. Returns the ranges of Lr and Kr."""
    positions = page.book.constants(POSITIONS)
    for offset, axis in enumerate(("Lr", "Kr")):
        table = page.book.fetch(f'IFERROR(FAD_LINE({case},{positions},"{axis}"),NA())', LINE_POINTS)
        for point in range(LINE_POINTS):
            value = f"=IFERROR({table.at(point)},NA())"
            page.formula(row + point, column + offset, value, styles.NUMBER.but(num_format="0.0000"))
    last = row + LINE_POINTS - 1
    return page.range(row, column, last), page.range(row, column + 1, last)
