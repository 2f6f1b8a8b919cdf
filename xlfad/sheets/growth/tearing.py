"""The tearing sheet."""

from itertools import product

from xlfad.assessment.keys import KEYS, Role
from xlfad.cells.curves import LINE_POINTS
from xlfad.cells.topics.tearing import LOCUS_COLUMNS
from xlfad.growth import tearing
from xlfad.growth.resistance import EXTENSION, INITIATION, RESISTANCE
from xlfad.sheets.growth import results
from xlfad.sheets.growth.inputs import InputSheet, table
from xlfad.sheets.growth.results import ChartColumns, PrintedColumn, number
from xlfad.sheets.kit import Book, Page, Scatter, Value, diagram, styles

TITLE = "Ductile tearing of a flaw"
SUBTITLE = "The assessment repeated as the flaw tears and its resistance rises, under load control"
_FIGURE = results.Headline("ROUNDDOWN(out_reserve_factor,2)", '"Reserve factor  "0.00')
_CURVE_ROWS = 25
_DIAGRAM, _CHART = 500, 310

EXAMPLE: dict[str, Value] = {
    **{"JR_C": 200, "JR_m": 0.5, "tearing_limit": 10, "no_cleavage": True},
    **{"flaw": "through", "a": 50, "B": 25, "W": 400, "Pm": 290, "sy": 450, "su": 600, "plateau": False},
}
_WORDING = {
    "JR_C": ("", "A lower bound. Or a table on the sheet Locus"),
    "JR_m": ("Exponent of the resistance", "J = JR_C Δa^JR_m, with Δa in mm"),
    "tearing_limit": ("Most tearing that the tests cover", "The curve is never extrapolated"),
    "no_cleavage": ("", "At the lowest temperature, and at full thickness"),
}
_COLUMNS = (
    *(PrintedColumn(heading, "0.000") for heading in ("Tearing Δa, mm", "a, mm", "c, mm")),
    *(PrintedColumn(heading, "0.0") for heading in ("J, kJ/m²", "Kmat, MPa√m", "K, MPa√m")),
    *(PrintedColumn(heading, "0.000") for heading in ("Lr", "Kr", "Reserve factor")),
    *(PrintedColumn(f"{name} at the greatest load", "0.000") for name in ("Lr", "Kr", "Line")),
)


def _tearing(quantity: str) -> str:
    return f'FAD_TEARING(case,"{quantity}",in_curve)'


def build() -> bytes:
    """The workbook, not yet calculated."""
    book = Book("tearing", TITLE)
    front, entered, worked = book.page("Tearing"), book.page("Inputs"), book.page("Locus", (77,) * len(_COLUMNS))
    front.title_block(TITLE, SUBTITLE)
    _inputs(entered)
    locus, data = _locus(worked), ChartColumns(worked)

    results.verdict(
        front, _tearing("verdict"), _FIGURE, 'FAD_WHY("FAD_TEARING",case,"verdict",in_curve)', _tearing("assumed")
    )
    _results(front)
    width = sum(front.widths) - 4
    front.place(_diagram(locus, data), front.reserve(_DIAGRAM), width=width, height=_DIAGRAM - 8)
    front.place(_loads(locus, data), front.reserve(_CHART), width=width, height=_CHART - 8)
    for page in (front, entered, worked):
        page.sheet.fit_to_pages(1, 1)
    return book.close()


def _results(page: Page) -> None:
    for quantity, label, unit, note in (
        (
            "reserve_initiation",
            "Reserve factor at initiation",
            "",
            f"On all primary loads, after {INITIATION} mm of tearing",
        ),
        ("reserve_factor", "Greatest reserve factor", "", "The flaw bears its load if this is above 1"),
        ("tearing", "Tearing at the greatest load", "mm", "Of the point of the front that has the greatest K"),
    ):
        number(page, quantity, label, _tearing(quantity), unit=unit, digits="0.00" if unit else "0.000", note=note)
    stable, note = (
        results.optional(_tearing("tearing_at_load")),
        f"{INITIATION} mm if it does not start. None if it does not stop",
    )
    number(page, "tearing_at_load", "Tearing at the load as entered", stable, unit="mm", digits="0.00", note=note)
    results.words(page, "stop", "What limits the load", _tearing("stop"), lines=2)
    results.questions(page, _tearing("open_questions"))
    page.gap(4)
    page.note(
        "This sheet says nothing about cleavage, which must be ruled out separately. It is for one rise of the load, "
        "with a lower-bound resistance curve. A flaw that has torn is larger from then on; assess it at that size."
    )


def _inputs(page: Page) -> None:
    results.keep_in_view(page, _FIGURE)
    inputs = InputSheet(page, TITLE, "2  The case", EXAMPLE, _WORDING)
    own = [key for key in KEYS.values() if key.group == KEYS["JR_C"].group]
    others = (key for key in KEYS.values() if not key.role & Role.GROWTH and key.name not in tearing.FOR_CLEAVAGE)
    inputs.case(own, others, on_one_page=True)
    inputs.marks.finish(page)


def _locus(page: Page) -> dict[str, str]:
    """The table of resistance, and the locus. Returns the ranges of the locus's columns."""
    page.running_title(TITLE)
    page.heading("3  Resistance curve, instead of JR_C and JR_m")
    page.note(
        f"Straight lines join the points, which must reach from {INITIATION} mm to tearing_limit. "
        "FAD_R_CURVE gives the lowest of several tests."
    )
    page.header("Δa, mm", "J, kJ/m²", right=range(2))
    table(page, "curve", [EXTENSION, RESISTANCE], _CURVE_ROWS)
    page.heading("4  The locus")
    page.note(
        "Kmat = √[J E/(1000 (1 − nu²))]. Each row is the assessment of the torn flaw, which the calculation sheet of "
        "its flaw type repeats from these sizes and J. K, Lr and Kr are at the load as entered."
    )
    fetched = page.book.fetch('FAD_TEARING_SHEET(case,"locus",in_curve)', tearing.ROWS, len(LOCUS_COLUMNS))
    first = results.table(page, fetched, _COLUMNS)
    page.highlight(
        page.range(first, 0, page.row - 1, page.last),
        f"=$A{first + 1}=out_tearing",
        styles.Style().but(bg_color=styles.PALE, bold=True),
    )
    return {name: page.range(first, column, page.row - 1) for column, name in enumerate(LOCUS_COLUMNS)}


def _diagram(locus: dict[str, str], data: ChartColumns) -> Scatter:
    page, left = data.page, data.left + 2
    fetched = page.book.fetch('FAD_TEARING_SHEET(case,"line",in_curve)', LINE_POINTS, 2)
    for row, column in product(range(LINE_POINTS), range(2)):
        page.formula(data.top + row, left + column, results.number_or_none(fetched.at(row, column)))
    Lr, Kr = (page.range(data.top, column, data.top + LINE_POINTS - 1) for column in (left, left + 1))
    chart = diagram(page.book, (Lr, Kr), title="The locus of the tearing flaw")
    chart.line("At the load as entered", locus["Lr"], locus["Kr"], colour=styles.BLUE)
    chart.line("At the greatest load", locus["Lr_greatest"], locus["Kr_greatest"], colour=styles.RED, dash="dash")
    start = data.points((f"INDEX({locus['Lr']},1)", f"INDEX({locus['Kr']},1)"))
    chart.points("Initiation", *start, colour=styles.BLUE, hollow=True)
    at = f"MATCH(out_tearing,{locus['tearing']},0)"
    touch = data.points((f"INDEX({locus['Lr_greatest']},{at})", f"INDEX({locus['Kr_greatest']},{at})"))
    chart.points("At the limit", *touch)
    return chart


def _loads(locus: dict[str, str], data: ChartColumns) -> Scatter:
    chart = data.page.scatter("Tearing, Δa (mm)", "Reserve factor")
    chart.line("Load that the flaw bears", locus["tearing"], locus["reserve_factor"], width=2.25)
    entered = data.points(("0*out_tearing", "1"), (f"MAX({locus['tearing']})", "1"))
    chart.line("The load as entered", *entered, colour=styles.GREY, width=1, dash="dash")
    chart.points("Greatest", *data.points(("out_tearing", "out_reserve_factor")))
    chart.x_axis |= {"min": 0}
    chart.y_axis |= {"num_format": "0.00"}
    return chart
