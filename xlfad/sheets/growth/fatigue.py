"""The fatigue sheet: its first page, and its inputs."""

from xlfad.assessment.keys import KEYS, RANGES, Role
from xlfad.base.measures import Measure
from xlfad.growth import spectra
from xlfad.reliability import inspections, life_probability
from xlfad.reliability.analysis import DEFAULT_SEED, SEED
from xlfad.reliability.growth_scatter import SCATTERS
from xlfad.reliability.variables import DISTRIBUTIONS
from xlfad.sheets.growth import fatigue_steps, results
from xlfad.sheets.growth.fatigue_steps import Steps
from xlfad.sheets.growth.inputs import Inputs, table
from xlfad.sheets.growth.results import number
from xlfad.sheets.kit import Book, Page, Scatter, Value, diagram, line_of, styles

TITLE = "Fatigue growth of a flaw"
SUBTITLE = (
    "From the flaw as it is to the first of: failure under the peak load, breakthrough, the end of a solution's range"
)
CYCLES, SMALL_NUMBER = "#,##0", "0.00E+00"
_LIFE, _LIFE_DIGITS = "ROUNDDOWN(out_life,0)", '"Life  "#,##0" cycles"'
_BLOCKS, _INSPECTIONS, _VARIABLES = 24, 8, 6
_CHART = 300

# A flaw at the toe of an attachment, of a size that the inspection after welding could have missed.
EXAMPLE: dict[str, Value] = {
    **{"cycles": 3e6, "dPm": 40, "growth_law": "air", "flaw": "surface", "a": 1, "c": 4, "B": 25, "W": 600, "Pm": 150},
    **{"residual": "as-welded", "sy": 355, "su": 510, "plateau": False, "Kmat": 120, "L": 30, "extrapolate": True},
    **{"scatter": "jcss", "target_pf": 0.01, "cycles_per_year": 150_000},
}
_WORDING = {
    "cycles": ("", "The verdict is whether it does"),
    **{name: (f"Range of {load}", "Or a table on the sheet Tables") for name, load in RANGES.items()},
    "spectrum_shape": ("Shape of Weibull ranges", "If blank, the ranges are constant. Rayleigh is 2"),
    "spectrum_n0": ("Cycles in which they are exceeded once", "If blank, the ranges are the Weibull scale"),
    "growth_law": ("", "air to protected-1100 have two stages"),
    "growth_level": ("Level of a two-stage law", "upper is mean + 2 SD, and is taken if blank"),
    "stress_R": ("Stress ratio of unwelded steel", "Leave blank for a weld: R ≥ 0.5"),
    "paris_A": ("Paris constant", "For m/cycle and MPa√m, with growth_law = paris"),
    "dK0": ("Threshold of ΔK", "If blank, the law's"),
    "a_stop": ("", "If blank, there is no such limit"),
    "Pm": ("Primary membrane stress, at its peak", "On the gross section. Every load here is the peak"),
}


def _life(quantity: str, case: str = "case_to_end") -> str:
    return f'FAD_LIFE({case},"{quantity}",in_spectrum)'


def _why(quantity: str, case: str) -> str:
    return f'FAD_WHY("FAD_LIFE",{case},"{quantity}",in_spectrum)'


def _probability(quantity: str) -> str:
    """The arguments of FAD_LIFE_PF."""
    return f'case,in_scatter,"{quantity}",in_target_pf,in_inspections,in_spectrum,in_variables,in_samples,in_seed'


def build() -> bytes:
    """The workbook, not yet calculated."""
    book = Book("fatigue", TITLE)
    front, entered, tables = book.page("Life"), book.page("Inputs"), book.page("Tables", (115,) * 8)
    worked, behind = book.page("Steps", fatigue_steps.WIDTHS), book.page("Working", fatigue_steps.WORKING_WIDTHS)
    data = book.page("Chart data", (115,) * 8)
    front.title_block(TITLE, SUBTITLE)
    for page in (tables, worked, behind, data):
        page.running_title(TITLE)
    _inputs(entered)
    _tables(tables)
    steps = fatigue_steps.write(worked)
    fatigue_steps.working(behind)

    status = f"IF(ISERROR(out_verdict),{_why('verdict', 'case')},{_why('life', 'case_to_end')})"
    results.verdict(front, _life("verdict", "case"), _LIFE, _LIFE_DIGITS, status)
    _results(front, steps)
    width, top = sum(front.widths), front.reserve(_CHART)
    line, curve = _chart_data(data)
    front.place(_sizes(front, steps, data), top, width=width // 2 - 4, height=_CHART - 8)
    front.place(_path(front, steps, line), top, x=width // 2, width=width // 2 - 4, height=_CHART - 8)
    _probabilities(front)
    front.place(_risk(front, curve, data), front.reserve(220), width=width - 4, height=212)
    for page in (front, tables, worked, behind, data):
        page.sheet.fit_to_pages(1, 1)
    return book.close()


def _results(page: Page, steps: Steps) -> None:
    results.words(page, "flaw", "Flaw", steps.flaw)
    years = '=IF(ISNUMBER(in_cycles_per_year),IFERROR(ROUNDDOWN(out_life/in_cycles_per_year,1)&" years at cycles_per_year"," ")," ")'
    number(page, "life", "Life", _life("life"), unit="cycles", digits=CYCLES, note=years)
    results.words(page, "stop", "What ends it", _life("stop"), lines=2)
    for size in "ac":
        at_end = _optional(_life(f"{size}_end"))
        number(page, f"{size}_end", f"Size {size} at the end of the life", at_end, unit="mm", digits="0.00")
    lasted = f"IF(out_life>=in_cycles,{_life('a_end', 'case')},NA())"
    note = "With any sizing allowance, as are the sizes above. None if it stops sooner"
    number(
        page, "a_at_cycles", "Size a after the required cycles", _optional(lasted), unit="mm", digits="0.00", note=note
    )
    why = _why("a_tolerable", "case")
    reason = f'IF(ISERROR(out_a_tolerable),{why},IF({why}={_why("life", "case")}," ",IF({why}={_why("life", "case_to_end")}," ",{why})))'
    for size, note in (
        ("a", f'=IF(ISERROR(out_verdict)," ",{reason})'),
        ("c", "At this flaw's a/c, as it would be entered"),
    ):
        largest = _optional(f"ROUNDDOWN({_life(f'{size}_tolerable', 'case')},3)")
        label = f"Largest initial {size} that lasts them"
        number(
            page,
            f"{size}_tolerable",
            label,
            largest,
            unit="mm",
            digits="0.000",
            note=note,
            lines=3 if size == "a" else 1,
        )
    results.questions(page, _life("open_questions"))


def _optional(formula: str) -> str:
    """A result that a sound case may not have."""
    return f"IF(ISERROR(out_life),out_life,IFERROR({formula},NA()))"


def _probabilities(page: Page) -> None:
    page.heading("2  Probability of failure, and the next inspection")

    def value(quantity: str) -> str:
        return _optional(f'IF(in_scatter="",NA(),FAD_LIFE_PF({_probability(quantity)}))')

    def why(quantity: str) -> str:
        return f'FAD_WHY("FAD_LIFE_PF",{_probability(quantity)})'

    said = f'=IF(in_scatter="","Choose a scatter on the sheet Inputs",IF({why("pf")}="OK"," ",{why("pf")}))'
    label = "Probability of failure by the required cycles, after the inspections"
    number(page, "pf", label, value("pf"), digits=SMALL_NUMBER, note=said, lines=4)
    number(page, "cov", "Its sampling error", value("cov"), digits="0.0%", note="The coefficient of variation")
    years = 'IF(ISNUMBER(in_cycles_per_year),", or "&ROUNDDOWN(out_due/in_cycles_per_year,1)&" years","")'
    due = f'=IF(ISERROR(out_pf)," ",IF(ISERROR(out_due),{why("due")},"From the start"&{years}&". Pf then reaches target_pf"))'
    number(page, "due", "Next inspection is due at", value("due"), unit="cycles", digits=CYCLES, note=due)


def _inputs(page: Page) -> None:
    results.keep_in_view(page, _LIFE, _LIFE_DIGITS)
    page.running_title(TITLE)
    inputs = Inputs(page, EXAMPLE, _WORDING)
    page.heading("3  The case")
    inputs.header()
    growth = [key for key in KEYS.values() if key.group == KEYS["cycles"].group and key.name != "cycles"]
    rows = inputs.keys([KEYS["cycles"], *growth, *(key for key in KEYS.values() if not key.role & Role.GROWTH)])
    inputs.name_case("case", rows["cycles"], page.row - 1)
    inputs.name_case("case_to_end", rows["cycles"] + 1, page.row - 1)
    page.heading("4  Time and probability")
    inputs.row("cycles_per_year", "Cycles in a year", Measure("", positive=True), "Only to show the results in years")
    inputs.row("scatter", "Named set of random variables", SCATTERS, "If blank, no probability is calculated")
    inputs.row("target_pf", "Probability at which to inspect", life_probability.TARGET, "Since the last inspection")
    inputs.row(
        "samples", "Number of samples", life_probability.SAMPLES, f"If blank, {life_probability.DEFAULT_SAMPLES}"
    )
    inputs.row("seed", "Seed of the random numbers", SEED, f"If blank, {DEFAULT_SEED}")
    inputs.finish()


def _tables(page: Page) -> None:
    page.heading("5  Spectrum")
    page.note(
        "Blocks that repeat many times, instead of the ranges in the case. Choose each column's range in its heading; its "
        "unit is that of the load. Only the proportions of the counts matter, as the life is in cycles of all the blocks."
    )
    headings = ("dPm", "dPb", "d_pressure", spectra.COUNT)
    for column, heading in enumerate(headings):
        page.put(page.row, column, heading, styles.INPUT.but(bold=True))
        page.validate(page.row, column, list(spectra.MEASURES), title="spectrum")
    page.fit(page.row)
    page.row += 1
    table(page, "spectrum", [Measure("", low=0)] * len(headings), _BLOCKS, first=page.row - 1)

    page.heading("6  Inspections that found nothing")
    page.note(
        "surface is eddy current, magnetic particle or ACFM, by its conditions. For a curve of your own, "
        "PoD = 1 − 1/[1 + (size/X0)^b], choose depth or length as the method, and give X0 in mm and b."
    )
    page.header("cycles", "method", "X0", "b", right=range(4))
    positive = Measure("", positive=True)
    table(page, "inspections", [inspections.CYCLES, inspections.CHOICES, positive, positive], _INSPECTIONS)
    for column, value in enumerate((1.5e6, "surface-good")):
        page.put(page.row - _INSPECTIONS, column, value, styles.INPUT.but(shrink=True))

    page.heading("7  Further random inputs")
    page.note("Each stands instead of the input of the same key, in the probability alone. aspect is a/c, and sets c.")
    page.header("key", "distribution", "mean", "sd", right=range(4))
    table(page, "variables", [None, DISTRIBUTIONS, Measure(""), Measure("", low=0)], _VARIABLES)


def _chart_data(page: Page) -> tuple[tuple[str, str], list[str]]:
    """The ranges of the line, and of the columns of the probability curve."""
    page.heading("The numbers behind the charts")
    rows = life_probability.ROWS
    curve = page.book.fetch(f"IF(ISERROR(out_pf),NA(),IFERROR(FAD_LIFE_PF({_probability('curve')}),NA()))", rows + 1, 3)
    headings = ("Cycles", "Pf", "Pf if never inspected", "Line, Lr", "Line, Kr", "Marks, x", "Marks, y")
    page.header(*headings, right=range(len(headings)))
    first = page.row
    for row in range(rows):
        for column, digits in enumerate((CYCLES, SMALL_NUMBER, SMALL_NUMBER)):
            page.formula(
                first + row,
                column,
                results.number_or_none(curve.at(row + 1, column)),
                styles.NUMBER.but(num_format=digits),
            )
    return line_of(page, first, 3, "case"), [page.range(first, column, first + rows - 1) for column in range(3)]


def _marks(data: Page, *points: tuple[str, str]) -> tuple[str, str]:
    """The ranges of a few points, given as formulas."""
    first = data.row
    for point in points:
        for column, formula in enumerate(point, 5):
            data.formula(data.row, column, f"=IFERROR({formula},NA())", styles.NUMBER)
        data.row += 1
    return data.range(first, 5, data.row - 1), data.range(first, 6, data.row - 1)


def _sizes(page: Page, steps: Steps, data: Page) -> Scatter:
    chart = page.scatter("Cycles", "Size (mm)", "Size against cycles")
    chart.line("a", steps.column("cycles"), steps.column("a"), width=2.25)
    chart.line("c", steps.column("cycles"), steps.column("c"), colour=styles.BLUE, dash="dash")
    chart.points(
        "a at the required cycles",
        *_marks(data, ("in_cycles+0*out_a_at_cycles", "out_a_at_cycles")),
        colour=styles.GREEN,
    )
    chart.points("End of the life", *_marks(data, ("out_life", "out_a_end")))
    chart.x_axis |= {"min": 0, "num_format": "0.0E+0"}
    chart.y_axis |= {"min": 0}
    return chart


def _path(page: Page, steps: Steps, line: tuple[str, str]) -> Scatter:
    chart = diagram(page.book, line, title="The growing flaw under the peak load")
    chart.line("Path", steps.column("Lr"), steps.column("Kr"), colour=styles.BLUE)
    chart.points("Start", steps.cell("Lr", 0), steps.cell("Kr", 0), colour=styles.BLUE, hollow=True)
    chart.points("End", steps.cell("Lr", -1), steps.cell("Kr", -1))
    return chart


def _risk(page: Page, curve: list[str], data: Page) -> Scatter:
    chart = page.scatter("Cycles", "Probability of failure")
    cycles, updated, uninspected = curve
    chart.line("If never inspected", cycles, uninspected, colour=styles.GREY, dash="dash", width=1.25)
    chart.line("Since the last inspection", cycles, updated, width=2.25)
    target = "in_target_pf+0*out_due"
    chart.line(
        "Target", *_marks(data, ("0*out_due", target), ("in_cycles+0*out_due", target)), colour=styles.RED, width=1
    )
    chart.points(
        "Next due", *_marks(data, ("IF(out_due<=in_cycles,out_due,NA())", f"IF(out_due<=in_cycles,{target},NA())"))
    )
    chart.x_axis |= {"min": 0, "num_format": "0.0E+0"}
    chart.y_axis |= {"log_base": 10, "min": 1e-6, "max": 1, "num_format": "0E+0", "crossing": "min"}
    return chart
