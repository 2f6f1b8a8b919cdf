"""The whole workbook. Its worksheets print in order: Assessment, Inputs and Working."""

from collections.abc import Mapping

from xlfad.assessment.layout import layout_of
from xlfad.sheets import rows_in_use, verdicts
from xlfad.sheets.calculation import case_summary, companions, front, inputs, lines, load_path, long_messages
from xlfad.sheets.calculation.designs import Design
from xlfad.sheets.calculation.plots import Plots
from xlfad.sheets.calculation.results import ResultRows
from xlfad.sheets.calculation.working import SheetWorking
from xlfad.sheets.kit import Book, Grid, Page, Value, styles

TITLE_ROWS = 6
SUBTITLE = "Fracture and plastic collapse by the failure assessment diagram of "
NOT_AN_INPUT = "This cell only shows a value. Type in the shaded cells of the sheet Inputs."
READING = (
    "Each value follows from the rows above. A space multiplies, and a comma within a symbol starts its subscript. "
    "A term that is 0 and a factor that is 1 are left out. Lengths are in mm, and angles in radians unless marked °. "
    "atan2(y, x) is arctan(y / x). Page 1 says what second-hand, one source and recalled mean."
)
STALE = "Steps that are now in use are hidden. To show them choose Data, Reapply (in LibreOffice, Refresh Range)."
PATH = (
    "Each line repeats the steps that rest on the load, with all primary loads multiplied by its factor. The steps "
    "between these columns are further to the right. Red lines fail, and grey ones only repeat. "
    "The reference stress is in MPa, and K and Kmat are in MPa√m."
)
YIELDS = " A line with Kr below FAL still fails if the unflawed pipe yields."


def build(design: Design, case: Mapping[str, Value] | None = None, fields: Mapping[str, str] | None = None) -> bytes:
    """A calculation sheet, not yet calculated, that holds a case or else the design's own example."""
    layout = layout_of(design.flaw)
    book = Book(design.name, design.title)
    first, typed = book.page("Assessment", front.COLUMNS), book.page("Inputs", inputs.COLUMNS)
    steps, path = book.page("Working", lines.COLUMNS), book.page("Load path", load_path.COLUMNS)
    data = Grid(book, "Chart data", (90,) * 12)  # not a Page, which LibreOffice would print though hidden
    data.sheet.hide()

    first.title_block(design.title, SUBTITLE, fields)
    first.formula(1, 0, f'="{SUBTITLE}"&{verdicts.METHOD}', styles.SUBTITLE)
    example = inputs.write(typed, layout, design, case)
    working = _working(steps, path, design, example)
    plots = Plots(data, working)
    inputs.keep_in_view(typed, plots.diagram())

    front.verdict(first, working)
    front.result(first, working, plots)
    case_summary.write(first, working, design, data)
    front.margins(first, layout, plots)
    front.basis(first, layout, design)
    first.guard(TITLE_ROWS, first.row - 1, NOT_AN_INPUT)
    first.sheet.fit_to_pages(1, 1)
    return book.close()


def _working(page: Page, path: Page, design: Design, example: str) -> SheetWorking:
    layout = layout_of(design.flaw)
    path.running_title(design.title)
    path.heading("Load path")
    path.note(PATH + YIELDS * (load_path.YIELD in layout.rows))
    path.sheet.freeze_panes(path.row + 1, 0)
    path.sheet.hide()  # or else it would be printed with the workbook

    page.running_title(design.title)
    page.heading("6  Working")
    warning = styles.HEADING.but(font_size=9, font_color=styles.RED, align="right", shrink=True)
    notice = f'=IF({rows_in_use.IS_STALE},"{STALE}",IF(ISERROR(out_verdict),"There is no verdict: see page 1"," "))'
    page.formula(page.row - 1, 1, notice, warning, to=page.last)
    rows = lines.Lines(page)
    page.sheet.repeat_rows(0, page.row - 1)
    page.sheet.freeze_panes(page.row, 0)
    rows.note(READING)

    working = SheetWorking(rows, path, layout)
    results = ResultRows(rows, working, companions.write(rows, working), at_a_weld=design.shows_weld)
    long_messages.write(rows, layout)
    rows.close()
    results.name(page, example)
    page.guard(0, page.row - 1, NOT_AN_INPUT)
    path.guard(0, path.row - 1, NOT_AN_INPUT)
    return working
