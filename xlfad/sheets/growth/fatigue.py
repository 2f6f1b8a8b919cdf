"""The fatigue sheet: its first page, and its case."""

from dataclasses import replace

from xlfad.assessment.judgement import UNDECIDED
from xlfad.assessment.keys import KEYS, RANGES, REQUIRED_LIFE, Role
from xlfad.sheets.growth import fatigue_probability, fatigue_steps, results, spectrum
from xlfad.sheets.growth.fatigue_steps import StepTable
from xlfad.sheets.growth.inputs import OF_GROWTH, InputSheet
from xlfad.sheets.growth.results import CYCLES, ChartColumns, in_years, number, optional
from xlfad.sheets.kit import Book, Page, Scatter, Value, diagram, line_of, styles
from xlfad.sheets.kit.page import SYMBOL
from xlfad.sheets.verdicts import NO_VERDICT

TITLE = "Fatigue growth of a flaw"
SUBTITLE = "Until the first of: failure under the peak load, breakthrough, and the end of a solution's range"
# A life that has not ended in failure is made negative, only so that the format can word it as a lower bound.
_IS_BOUND = 'LEFT(out_stop,3)="end"'
_IN_YEARS = f'IF({_IS_BOUND},"Life over  ","Life  ")&{in_years("out_life")}'
_FIGURE = results.Headline(
    'IF(LEFT(out_stop,2)="no","No growth to failure",'
    f"IF(IFERROR(out_life_years>=0.1,FALSE),{_IN_YEARS},IF({_IS_BOUND},-out_life,out_life)))",
    '"Life  "#,##0" cycles";"Life over  "#,##0" cycles";"No life";@',
)
_CHART = 300

# A flaw at the toe of an attachment, of a size that the inspection after welding could have missed.
EXAMPLE: dict[str, Value] = {
    **{"cycles": 3e6, "dPm": 40, "growth_law": "air", "flaw": "surface", "a": 1, "c": 4, "B": 25, "W": 600, "Pm": 150},
    **{"residual": "as-welded", "sy": 355, "su": 510, "plateau": False, "Kmat": 120, "L": 30},
    **{"cycles_per_year": 150_000, "scatter": "jcss", "target_pf": 0.005},
}
_WORDING = {
    **OF_GROWTH,
    "cycles": ("", "The verdict is for this life"),
    "growth_law": ("", "Or your own curve, in the table below"),
    "Pm": ("Primary membrane stress, at its peak", "On the gross section. Every load is the peak"),
}


def _life(quantity: str, case: str = "case_to_end") -> str:
    """The name `case_to_end` is the case without its required life, so that growth goes on beyond that."""
    return f'FAD_LIFE({case},"{quantity}",in_spectrum,in_growth_curve)'


def _why(quantity: str, case: str) -> str:
    return f'FAD_WHY("FAD_LIFE",{case},"{quantity}",in_spectrum,in_growth_curve)'


def build() -> bytes:
    """The workbook, not yet calculated."""
    book = Book("fatigue", TITLE)
    front, entered = book.page("Life"), book.page("Inputs", spectrum.COLUMNS)
    worked, behind = book.page("Steps", fatigue_steps.WIDTHS), book.page("Working", fatigue_steps.WORKING_WIDTHS)
    chances = book.page("Probability", (115,) * 8)
    front.title_block(TITLE, SUBTITLE)
    for page in (worked, behind, chances):
        page.running_title(TITLE)
    inputs = _inputs(entered)
    spectrum.write(entered, 5, ChartColumns(behind))
    fatigue_probability.tables(chances, inputs.marks)
    inputs.marks.finish(entered)
    steps = fatigue_steps.write(worked)
    fatigue_steps.working(behind)
    behind.last_printed_row = behind.row - 1
    curve = fatigue_probability.curve(chances)
    data = ChartColumns(chances)

    results.verdict(front, _life("verdict", "case"), _FIGURE, _status(), _life("assumed"), ". Pf plays no part in it")
    _results(front, steps)
    width, top = sum(front.widths), front.reserve(_CHART)
    front.place(_sizes(front, steps, data), top, width=width // 2 - 4, height=_CHART - 8)
    front.place(_path(steps, data), top, x=width // 2, width=width // 2 - 4, height=_CHART - 8)
    fatigue_probability.write(front, curve, data)
    for page in (front, worked, behind, chances):
        page.sheet.fit_to_pages(1, 1)
    return book.close()


def _status() -> str:
    """The warnings of the whole life. Some questions are about the required life, and then those are shown."""
    of_life, of_verdict = _why("life", "case_to_end"), _why("verdict", "case")
    words = f"{NO_VERDICT}the life is calculated, but a verdict needs cycles, the life that is required"
    life_alone = f'"{words}"&IF({of_life}="OK","",". "&{of_life})'
    refused = f'IF(AND(IFERROR(TRIM(in_cycles&in_required_years)="",FALSE),ISTEXT(out_stop)),{life_alone},{of_verdict})'
    return f'IF(ISERROR(out_verdict),{refused},IF(out_verdict="{UNDECIDED}",{of_verdict},{of_life}))'


def _results(page: Page, steps: StepTable) -> None:
    results.words(page, "flaw", "Flaw", steps.flaw, lines=2)
    required = optional(
        'IF(in_cycles<>"",in_cycles,IF(in_required_years="",NA(),in_required_years*in_cycles_per_year))'
    )
    number(page, "cycles", "Required life", required, unit="cycles", digits=CYCLES, note=f"={in_years('out_cycles')}")
    factored = optional('out_cycles*IF(in_life_factor="",1,in_life_factor)')
    label, note = "Required life times life_factor", f"={in_years('out_factored_cycles')}"
    number(page, "factored_cycles", label, factored, unit="cycles", digits=CYCLES, note=note)
    number(page, "life", "Life", _life("life"), unit="cycles", digits=CYCLES)
    note = '=IF(in_cycles_per_year="","it needs cycles_per_year"," ")'
    years = optional(f"ROUNDDOWN({_life('life_years')},2)")
    number(page, "life_years", "Life in years", years, unit="years", digits="#,##0.00", note=note)
    results.words(page, "stop", "What ends it", _life("stop"), lines=2)
    lasted = optional(f"IF(out_life>=out_factored_cycles,{_life('a_end', 'case')},NA())")
    for quantity, label, formula, note in (
        ("a_end", "Size a at the end of the life", optional(_life("a_end")), "With any sizing allowance"),
        ("c_end", "Size c at the end of the life", optional(_life("c_end")), ""),
        ("a_at_cycles", "Size a after the required life", lasted, "With life_factor, if the flaw lasts that long"),
    ):
        number(page, quantity, label, formula, unit="mm", digits="0.00", note=note)
    for size, note in (("a", "At this flaw's shape, and before any sizing allowance"), ("c", "")):
        largest = optional(f"ROUNDDOWN({_life(f'{size}_tolerable', 'case')},3)")
        label = f"Largest {size} that has the required life"
        number(page, f"{size}_tolerable", label, largest, unit="mm", digits="0.000", note=note)
    why = _why("a_tolerable", "case")
    remark = f'IF(ISERROR(out_a_tolerable),{why},FAD_LIFE_SHEET(case,"tolerable",in_spectrum,in_growth_curve))'
    results.words(page, "about_tolerable", "Remarks on that flaw", f'IF(ISERROR(out_verdict)," ",{remark})', lines=3)
    page.book.define("why_a_tolerable", page.range(page.row - 1, SYMBOL))
    asked = f"IF(ISERROR(out_verdict),{_life('open_questions')},{_life('open_questions', 'case')})"
    results.questions(page, asked)


def _inputs(page: Page) -> InputSheet:
    results.keep_in_view(page, _FIGURE)
    inputs = InputSheet(page, TITLE, "3  The case", EXAMPLE, _WORDING)
    of_life, of_growth = (KEYS[name].group for name in ("required_years", "dPm"))
    own = {name: replace(KEYS[name], group=of_life) for name in REQUIRED_LIFE}
    for group, first in ((of_life, ()), (of_growth, ("dPm", "dPb", *RANGES))):
        names = (*first, *(name for name, key in KEYS.items() if key.group == group))
        own |= {name: KEYS[name] for name in names if name not in own}
    rows = inputs.case(list(own.values()), (key for key in KEYS.values() if not key.role & Role.GROWTH))
    inputs.name_case("case_to_end", rows[REQUIRED_LIFE[-1]] + 1)
    page.heading("4  Probability")
    fatigue_probability.settings(inputs)
    return inputs


def _sizes(page: Page, steps: StepTable, data: ChartColumns) -> Scatter:
    chart = page.scatter("Cycles", "Size (mm)", "Size against cycles")
    chart.line("a", steps.column("cycles"), steps.column("a"), width=2.25)
    chart.line("c", steps.column("cycles"), steps.column("c"), colour=styles.BLUE, dash="dash")
    chart.points("Required", *data.points(("out_factored_cycles", "out_a_at_cycles")), colour=styles.GREEN)
    chart.points("End", *data.points(("out_life", "out_a_end")))
    chart.x_axis |= {"min": 0, "num_format": results.AXIS_OF_CYCLES}
    chart.y_axis |= {"min": 0}
    return chart


def _path(steps: StepTable, data: ChartColumns) -> Scatter:
    page = data.page
    line = line_of(page, data.top, data.left + 2, "case")
    chart = diagram(page.book, line, name="Line", title="The growing flaw under the peak load")
    chart.line("Path", steps.column("Lr"), steps.column("Kr"), colour=styles.BLUE)
    chart.points("Start", steps.cell("Lr", 0), steps.cell("Kr", 0), colour=styles.BLUE, hollow=True)
    chart.points("End", steps.cell("Lr", -1), steps.cell("Kr", -1))
    return chart
