"""The fatigue sheet's probability of failure: its inputs, its results and its curve."""

from xlfad.base.measures import Measure
from xlfad.reliability import inspections, probability_over_time
from xlfad.reliability.analysis import DEFAULT_SEED, SEED
from xlfad.reliability.growth_scatter import SCATTERS
from xlfad.reliability.variables import DISTRIBUTIONS
from xlfad.sheets import marks
from xlfad.sheets.growth import results
from xlfad.sheets.growth.inputs import InputSheet, table
from xlfad.sheets.growth.results import CYCLES, ChartColumns, in_years, number, optional
from xlfad.sheets.kit import Page, Scatter, Value, styles

SMALL_NUMBER = "0.00E+00"
EXAMPLE_INSPECTION = (1e6, "surface-good")
_INSPECTIONS, _VARIABLES = 10, 6
_CHART = 260


def _arguments(quantity: str) -> str:
    tables = "in_inspections,in_spectrum,in_variables"
    return f'case,in_scatter,"{quantity}",in_target_pf,{tables},in_samples,in_seed,in_growth_curve'


def _value(quantity: str) -> str:
    return optional(f'IF(in_scatter="",NA(),FAD_LIFE_PF({_arguments(quantity)}))')


def _why(quantity: str) -> str:
    return f'FAD_WHY("FAD_LIFE_PF",{_arguments(quantity)})'


def settings(inputs: InputSheet) -> None:
    inputs.row("scatter", "Named set of random variables", SCATTERS, "If blank, no probability is calculated")
    inputs.row(
        "target_pf", "Probability at which to inspect", probability_over_time.TARGET, "Since the last inspection"
    )
    inputs.row(
        "samples",
        "Number of samples",
        probability_over_time.SAMPLES,
        f"If blank, {probability_over_time.DEFAULT_SAMPLES}",
    )
    inputs.row("seed", "Seed of the random numbers", SEED, f"If blank, {DEFAULT_SEED}")


def tables(page: Page, marked: marks.Marks) -> None:
    """The inspections and the further variables."""
    page.heading("10  Inspections that found nothing")
    page.note(
        "The surface methods are eddy current, magnetic particle and ACFM, by their conditions. For a curve of your "
        "own, PoD = 1 − 1/[1 + (size/X0)^b], choose depth or length as the method, and give X0 in mm and b."
    )
    page.header("cycles", "method", "X0", "b", marks.HEADING, right=range(4))
    positive, first = Measure("", positive=True), page.row
    table(page, "inspections", [inspections.CYCLES, inspections.CHOICES, positive, positive], _INSPECTIONS)
    when, method = EXAMPLE_INSPECTION
    page.put(first, 0, when, styles.INPUT.but(shrink=True))
    page.put(first, 1, method, styles.INPUT.but(shrink=True))
    marks.notes(page, "inspections", first, 4, marked=1)
    row: dict[str, Value] = {"INDEX(in_inspections,0,1)": when, "INDEX(in_inspections,0,2)": method}
    marked.rows("inspections", "inspections", row, when='in_scatter<>""')

    page.heading("11  Further random inputs")
    page.note("Each row replaces the input of the same key, for the probability only. The key aspect is a/c.")
    page.header("key", "distribution", "mean", "sd", right=range(4))
    table(page, "variables", [None, DISTRIBUTIONS, Measure(""), Measure("", low=0)], _VARIABLES)


def curve(page: Page) -> list[tuple[str, ...]]:
    """The curve as a table of two halves, side by side. Returns each half's ranges of cycles, Pf and uninspected Pf."""
    page.heading("12  Probability of failure against cycles")
    page.note("An inspection has rows for before and after it. A probability too small to estimate is left blank.")
    rows, half = probability_over_time.ROWS, probability_over_time.ROWS // 2 + 1
    call = f"IF(ISERROR(out_pf),NA(),IFERROR(FAD_LIFE_PF({_arguments('curve')}),NA()))"
    fetched = page.book.fetch(call, rows + 1, 3)
    headings = ("Cycles", "Pf since the last inspection", "Pf if never inspected")
    page.header(*headings, "", *headings, right=(0, 1, 2, 4, 5, 6))
    first, last = page.row, page.row + half - 1
    for left, start in ((0, 1), (4, half)):  # the halves share a row, so that their lines meet
        for row in range(half):
            for column, digits in enumerate((CYCLES, SMALL_NUMBER, SMALL_NUMBER)):
                value = results.number_or_none(fetched.at(start + row, column))
                page.formula(first + row, left + column, value, styles.NUMBER.but(num_format=digits))
    page.highlight(page.range(first, 0, last, page.last), f"=ISNA(A{first + 1})", results.UNSEEN)
    page.row = last + 1
    return [tuple(page.range(first, left + column, last) for column in range(3)) for left in (0, 4)]


def write(page: Page, halves: list[tuple[str, ...]], data: ChartColumns) -> None:
    """The results and their chart, on the first page."""
    page.heading("2  Probability of failure, and the next inspection")
    times = "INDEX(in_inspections,0,1)"
    some = f'COUNT({times})&" that found nothing, the last at "&MAX({times})&" cycles"'
    done = f'IF(COUNT({times})=0,"none",{some})'
    basis = (
        f'IF(in_scatter="","none: choose a scatter on the sheet Inputs","scatter "&in_scatter&"; inspections: "&{done})'
    )
    results.words(page, "random", "Basis", basis)
    said = f'=IF(in_scatter="","no scatter is chosen",IF({_why("pf")}="OK"," ",{_why("pf")}))'
    label = "Probability of failure within the required life, since the last inspection"
    number(page, "pf", label, _value("pf"), digits=SMALL_NUMBER, note=said, lines=4)
    number(page, "cov", "Its sampling error", _value("cov"), digits="0.0%", note="The coefficient of variation")
    bound = f'IF({_why("due")}={_why("pf")},"",". Samples out of range count as failed")'
    meaning = f'TRIM({in_years("out_due")}&" from the start, when Pf reaches target_pf")&{bound}'
    said = f'=IF(ISERROR(out_pf),"there is no Pf",IF(ISERROR(out_due),{_why("due")},{meaning}))'
    number(
        page, "due", "The next inspection is due at", _value("due"), unit="cycles", digits=CYCLES, note=said, lines=2
    )
    page.place(_chart(page, halves, data), page.reserve(_CHART), width=sum(page.widths) - 4, height=_CHART - 8)


def _chart(page: Page, halves: list[tuple[str, ...]], data: ChartColumns) -> Scatter:
    chart = page.scatter("Cycles", "Probability of failure")
    for is_second, (cycles, updated, uninspected) in enumerate(halves):
        never, since = (None, None) if is_second else ("If never inspected", "Since the last inspection")
        chart.line(never, cycles, uninspected, colour=styles.GREY, dash="dash", width=1.25)
        chart.line(since, cycles, updated, width=2.25)
    target = "IF(ISERROR(out_due),NA(),in_target_pf)"
    chart.line("Target", *data.points(("0", target), ("out_cycles", target)), colour=styles.RED, width=1)
    chart.points("Next inspection", *data.points(("IF(out_due<=out_cycles,out_due,NA())", target)))
    chart.x_axis |= {"min": 0, "num_format": results.AXIS_OF_CYCLES}
    chart.y_axis |= {"log_base": 10, "min": 1e-6, "max": 1, "num_format": "0E+0", "crossing": "min"}
    return chart
