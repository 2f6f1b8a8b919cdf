"""The fatigue sheet: its first page, and its case."""

from xlfad.assessment.keys import KEYS, RANGES, Role
from xlfad.base.measures import Measure
from xlfad.growth import spectra
from xlfad.growth.tolerable import ABOUT
from xlfad.sheets.growth import fatigue_probability, fatigue_steps, results
from xlfad.sheets.growth.fatigue_steps import Steps
from xlfad.sheets.growth.inputs import Inputs, table
from xlfad.sheets.growth.results import CYCLES, ChartData, in_years, number, optional
from xlfad.sheets.kit import Book, Page, Scatter, Value, diagram, line_of, styles
from xlfad.sheets.kit.page import SYMBOL
from xlfad.sheets.verdicts import NO_VERDICT

TITLE = "Fatigue growth of a flaw"
SUBTITLE = "Until the first of: failure under the peak load, breakthrough, and the end of a solution's range"
# A life that has not ended in failure is made negative, only so that the format can word it as a lower bound.
_FIGURE = results.Figure(
    'IF(LEFT(out_stop,2)="no","No growth to failure",IF(LEFT(out_stop,3)="end",-out_life,out_life))',
    '"Life  "#,##0" cycles";"Life over  "#,##0" cycles";"No life";@',
)
_BLOCKS = 30
_CHART = 340

# A flaw at the toe of an attachment, of a size that the inspection after welding could have missed.
EXAMPLE: dict[str, Value] = {
    **{"cycles": 3e6, "dPm": 40, "growth_law": "air", "flaw": "surface", "a": 1, "c": 4, "B": 25, "W": 600, "Pm": 150},
    **{"residual": "as-welded", "sy": 355, "su": 510, "plateau": False, "Kmat": 120, "L": 30},
    **{"cycles_per_year": 150_000, "scatter": "jcss", "target_pf": 0.005},
}
_WORDING = {
    "cycles": ("", "The verdict is whether it does"),
    "dPm": ("", "Instead of any range, a spectrum on the sheet Tables"),
    "dPb": ("", "All the ranges rise and fall together"),
    "spectrum_shape": ("Shape of Weibull ranges", "If blank, the ranges are constant. Rayleigh is 2"),
    "spectrum_n0": ("Cycles in which they are exceeded once", "If blank, the ranges are the Weibull scale"),
    "growth_law": ("", "air to protected-1100 have two stages"),
    "growth_level": ("Level of a two-stage law", "upper is mean + 2 SD, and is taken if blank"),
    "stress_R": ("Stress ratio of unwelded steel", "Leave blank for a weld: R ≥ 0.5"),
    "paris_A": ("Paris constant", "For m/cycle and MPa√m, with growth_law = paris"),
    "dK0": ("Threshold of ΔK", "If blank, the law's"),
    "a_stop": ("", "If blank, there is no such limit"),
    "Pm": ("Primary membrane stress, at its peak", "On the gross section. Every load is the peak"),
}


def _life(quantity: str, case: str = "case_to_end") -> str:
    """The name `case_to_end` is the case without `cycles`, so that the life goes on beyond them."""
    return f'FAD_LIFE({case},"{quantity}",in_spectrum)'


def _why(quantity: str, case: str) -> str:
    return f'FAD_WHY("FAD_LIFE",{case},"{quantity}",in_spectrum)'


def build() -> bytes:
    """The workbook, not yet calculated."""
    book = Book("fatigue", TITLE)
    front, entered, tables = book.page("Life"), book.page("Inputs"), book.page("Tables", (115,) * 8)
    worked, behind = book.page("Steps", fatigue_steps.WIDTHS), book.page("Working", fatigue_steps.WORKING_WIDTHS)
    chances = book.page("Probability", (115,) * 8)
    front.title_block(TITLE, SUBTITLE)
    for page in (tables, worked, behind, chances):
        page.running_title(TITLE)
    inputs = _inputs(entered)
    _spectrum(tables)
    fatigue_probability.tables(tables, inputs.marks)
    inputs.marks.finish(entered)
    steps = fatigue_steps.write(worked)
    fatigue_steps.working(behind)
    curve = fatigue_probability.curve(chances)
    data = ChartData(chances)

    results.verdict(front, _life("verdict", "case"), _FIGURE, _status(), ". Pf plays no part in it")
    _results(front, steps)
    width, top = sum(front.widths), front.reserve(_CHART)
    front.place(_sizes(front, steps, data), top, width=width // 2 - 4, height=_CHART - 8)
    front.place(_path(steps, data), top, x=width // 2, width=width // 2 - 4, height=_CHART - 8)
    fatigue_probability.write(front, curve, data)
    for page in (front, tables, worked, behind, chances):
        page.sheet.fit_to_pages(1, 1)
    return book.close()


def _status() -> str:
    of_life = _why("life", "case_to_end")
    words = f"{NO_VERDICT}the life is calculated, but a verdict needs cycles, the life that is required"
    life_alone = f'"{words}"&IF({of_life}="OK","",". "&{of_life})'
    refused = f'IF(AND(IFERROR(TRIM(in_cycles)="",FALSE),ISTEXT(out_stop)),{life_alone},{_why("verdict", "case")})'
    return f"IF(ISERROR(out_verdict),{refused},{of_life})"


def _results(page: Page, steps: Steps) -> None:
    results.words(page, "flaw", "Flaw", steps.flaw)
    required = optional('IF(in_cycles="",NA(),in_cycles)')
    number(page, "cycles", "Required life", required, unit="cycles", digits=CYCLES, note=f"={in_years('out_cycles')}")
    number(page, "life", "Life", _life("life"), unit="cycles", digits=CYCLES, note=f"={in_years('out_life')}")
    results.words(page, "stop", "What ends it", _life("stop"), lines=2)
    lasted = optional(f"IF(out_life>=out_cycles,{_life('a_end', 'case')},NA())")
    for quantity, label, formula, note in (
        ("a_end", "Size a at the end of the life", optional(_life("a_end")), "With any sizing allowance"),
        ("c_end", "Size c at the end of the life", optional(_life("c_end")), ""),
        ("a_at_cycles", "Size a after the required life", lasted, "Only if the flaw lasts that long"),
    ):
        number(page, quantity, label, formula, unit="mm", digits="0.00", note=note)
    for size, note in (("a", "At this flaw's shape, and before any sizing allowance"), ("c", "")):
        largest = optional(f"ROUNDDOWN({_life(f'{size}_tolerable', 'case')},3)")
        label = f"Largest {size} that has the required life"
        number(page, f"{size}_tolerable", label, largest, unit="mm", digits="0.000", note=note)
    why = _why("a_tolerable", "case")
    remark = f'IF(ISERROR(out_a_tolerable),{why},IFERROR("Warning: "&MID({why},FIND("{ABOUT}",{why}),999),"none"))'
    results.words(page, "about_tolerable", "Remarks on that flaw", f'IF(ISERROR(out_verdict)," ",{remark})', lines=3)
    page.book.define("why_a_tolerable", page.range(page.row - 1, SYMBOL))
    results.questions(page, _life("open_questions"), "Open questions, over the whole life")


def _inputs(page: Page) -> Inputs:
    results.keep_in_view(page, _FIGURE)
    inputs = Inputs(page, TITLE, "3  The case", EXAMPLE, _WORDING)
    first = ["cycles", "dPm", "dPb", *RANGES]
    names = dict.fromkeys([*first, *(name for name, key in KEYS.items() if key.group == KEYS["cycles"].group)])
    rows = inputs.case([KEYS[name] for name in names], (key for key in KEYS.values() if not key.role & Role.GROWTH))
    inputs.name_case("case_to_end", rows["cycles"] + 1)
    page.heading("4  Time and probability")
    inputs.row("cycles_per_year", "Cycles in a year", Measure("", positive=True), "Only to show the results in years")
    fatigue_probability.settings(inputs)
    return inputs


def _spectrum(page: Page) -> None:
    page.heading("5  Spectrum")
    page.note(
        "Blocks that repeat many times, instead of the ranges in the case. Choose each column's range in its heading; "
        "its unit is that of the load. Only the proportions of the counts matter: the life is in cycles of all blocks."
    )
    headings = ("dPm", "dPb", "d_pressure", spectra.COUNT)
    for column, heading in enumerate(headings):
        page.put(page.row, column, heading, styles.INPUT.but(bold=True))
        page.validate(page.row, column, list(spectra.MEASURES), title="spectrum")
    page.fit(page.row)
    page.row += 1
    table(page, "spectrum", [Measure("", low=0)] * len(headings), _BLOCKS, first=page.row - 1)


def _sizes(page: Page, steps: Steps, data: ChartData) -> Scatter:
    chart = page.scatter("Cycles", "Size (mm)", "Size against cycles")
    chart.line("a", steps.column("cycles"), steps.column("a"), width=2.25)
    chart.line("c", steps.column("cycles"), steps.column("c"), colour=styles.BLUE, dash="dash")
    chart.points("Required", *data.points(("out_cycles", "out_a_at_cycles")), colour=styles.GREEN)
    chart.points("End", *data.points(("out_life", "out_a_end")))
    chart.x_axis |= {"min": 0, "num_format": results.AXIS_OF_CYCLES}
    chart.y_axis |= {"min": 0}
    return chart


def _path(steps: Steps, data: ChartData) -> Scatter:
    page = data.page
    line = line_of(page, data.top, data.left + 2, "case")
    chart = diagram(page.book, line, name="Line", title="The growing flaw under the peak load")
    chart.line("Path", steps.column("Lr"), steps.column("Kr"), colour=styles.BLUE)
    chart.points("Start", steps.cell("Lr", 0), steps.cell("Kr", 0), colour=styles.BLUE, hollow=True)
    chart.points("End", steps.cell("Lr", -1), steps.cell("Kr", -1))
    return chart
