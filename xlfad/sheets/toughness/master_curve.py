"""The master-curve template, in the order in which it prints."""

from collections.abc import Mapping

from xlfad.base.measures import Measure
from xlfad.base.units import E_STEEL, NU_STEEL
from xlfad.sheets import marks
from xlfad.sheets.calculation.inputs import REFERENCE
from xlfad.sheets.kit import Book, Page, Scatter, Value, styles
from xlfad.sheets.kit.page import EQUATION, UNIT, VALUE
from xlfad.sheets.toughness import results
from xlfad.sheets.toughness.parts import NOTHING, ChartData, all_warnings, fade_missing, first_refusal, why
from xlfad.toughness.inputs import MEASURES

TITLE = "Cleavage toughness from test results"
COLUMNS = (250, 120, 90, 56, 330, 110)
CHART_HEIGHT = 440
CURVE_POINTS = 25
# A blank must not become a function's default, which for the probability is the median.
PROBABILITY, FRONT = (f'IF(TRIM(in_{key})="",0,in_{key})' for key in ("probability", "crack_front"))
K0_AT_T = "FAD_MC_K0(in_T,out_final)"
KMAT = f"FAD_KMAT_K0(out_K0,{PROBABILITY},{FRONT})"
_INPUTS: tuple[tuple[str, str, Value, str], ...] = (
    ("measure", "What the results are", "K", "K in MPa√m, J in kJ/m² or CTOD in mm, on the sheet Results"),
    ("parameter", "What to estimate", "T0", "K0 needs all tests at the assessment temperature"),
    ("T", "Assessment temperature", -20, ""),
    ("probability", "Probability of cleavage at Kmat", 0.05, "From 0.2, with 10 tests or more, step 3 does not govern"),
    ("crack_front", "Length of the flaw's crack front", 25, "Kmat allows for it, so assess without B_specimen"),
    ("E", "Young's modulus", E_STEEL, ""),
    ("nu", "Poisson's ratio", NU_STEEL, ""),
    ("duplex", "Duplex or super-duplex steel", False, "For the conversion from CTOD only"),
    (
        "lowest_as_brittle",
        "With no brittle result, use the lowest",
        False,
        "As cleavage, in step 3 (section 7.2.1). For homogeneous material only",
    ),
)
_ALLOWED: dict[str, Measure | tuple[str, ...] | type[bool]] = {
    "measure": ("K", "J", "CTOD"),
    "parameter": ("T0", "K0"),
    "duplex": bool,
    "lowest_as_brittle": bool,
}
_AS_BY_DEFAULT = ("E", "nu", "duplex", "lowest_as_brittle")

Table = Mapping[str, str]


def build() -> bytes:
    """The workbook, not yet calculated."""
    book = Book("master-curve", TITLE)
    page = book.page("Toughness", COLUMNS)
    listing = book.page("Results", results.WIDTHS)
    data = ChartData(book)

    page.title_block(TITLE, "The Master Curve, by the SINTAP procedure of Wallin and Nevasmaa")
    _headline(page)
    book.define("xlfad_status", page.range(page.row, 0))
    table = results.write(listing)
    page.status(_status(table), lines=3)
    top = page.reserve(CHART_HEIGHT)
    page.place(_chart(data, table), top, width=sum(COLUMNS) - 4, height=CHART_HEIGHT - 8)
    marked = marks.Marks()
    _inputs(page, marked)
    _steps(page, table)
    _toughness(page, table)
    # A specimen's name is its note. The row counts even with a new result, as its sizes and strength may be left.
    count = f'SUMPRODUCT(--(LEFT({table["name"]},8)="Example "))'
    marked.name(f'"results ("&{count}&" named Example)"', f"{count}>0")
    marked.finish(page)
    return book.close()


def _sintap(table: Table, quantity: str) -> str:
    """The table's K25 and δ are censored and adjusted already, so the estimate rests on what is shown."""
    columns = f"{table['K25']},{table['T']},25,{table['delta']}"
    return f'FAD_SINTAP({columns},"{quantity}",{NOTHING},in_probability,in_parameter,in_lowest_as_brittle)'


def _headline(page: Page) -> None:
    row, banner = page.row, styles.BANNER.but(font_size=18)
    cell = page.formula(row, 0, "=ROUNDDOWN(out_Kmat,1)", banner.but(num_format='"Kmat = "0.0" MPa√m"'), to=UNIT)
    estimate = '=out_parameter&" = "&IF(out_parameter="T0",FIXED(out_final,1)&" °C",FIXED(out_final,1)&" MPa√m")'
    page.formula(row, EQUATION, estimate, banner, to=page.last)
    page.height(row, 36)
    small = banner.but(font_size=10, bold=False, valign="top")
    use = '"at "&in_T&" °C, "&100*in_probability&" % probability and a crack front of "&in_crack_front&" mm"'
    page.formula(row + 1, 0, f'=IF(ISERROR({cell}),"There is no result. The status says why.",{use})', small, to=UNIT)
    basis = '=IFERROR("from "&out_N&" results by step "&out_governing&", with the margin for a small sample","")'
    page.formula(row + 1, EQUATION, basis, small, to=page.last)
    page.height(row + 1, 20)
    page.highlight(page.range(row, 0, row + 1, page.last), f"=ISERROR({cell})", styles.CAUTION)
    page.row += 2
    marks.notice(page)
    page.gap(4)


def _status(table: Table) -> str:
    other_temperature = (
        '"Refused: K0 holds at the test temperature of "&out_T_min&" °C only; set T to it, or estimate T0"'
    )
    unchecked = f'COUNTIF({table["remark"]},"{results.UNCHECKED}")'
    capacity = (
        f'IF({unchecked}=0,"OK","Warning: b0 is blank for "&{unchecked}&" of the results, so they have no limit")'
    )
    reasons = {
        "out_final": results.refusal(table, why(_sintap(table, "final"))),
        "out_T_min": why(_sintap(table, "T_min")),
        "out_K0": f'IF(out_parameter="T0",{why(K0_AT_T)},{other_temperature})',
        "out_Kmat": why(KMAT),
    }
    upper_shelf = f'IF(out_parameter="T0",{why(K0_AT_T)},"OK")'
    return "=" + first_refusal(reasons, all_warnings(why(_sintap(table, "final")), upper_shelf, capacity))


def _inputs(page: Page, marked: marks.Marks) -> None:
    page.heading("1  Inputs")
    page.header("Type in the shaded cells", "Key", "Value", "Unit", "Note", marks.HEADING, right=[VALUE])
    for key, description, value, note in _INPUTS:
        page.input(key, description, value, _ALLOWED.get(key) or MEASURES[key], note=note, own=REFERENCE)
        if key not in _AS_BY_DEFAULT:
            marked.input(page, key, value)


def _steps(page: Page, table: Table) -> None:
    page.heading("2  The three steps")
    page.result("parameter", "Estimated", "=" + _sintap(table, "parameter"), digits="General")
    page.result(
        "N",
        "Number of results",
        "=" + _sintap(table, "N"),
        equation="3 to 9 is level 1, and more is level 2",
        source="Section 3.1",
        digits="0",
    )
    page.result(
        "r",
        "Number that count as cleavage",
        "=" + _sintap(table, "r"),
        equation="Σ δ",
        source="Section 5.2",
        digits="0",
    )

    def estimate(name: str, description: str, for_t0: str, for_k0: str, source: str) -> None:
        call, row = _sintap(table, name), page.row
        formula = (
            f"=IF(ISERROR(out_final),out_final,IFERROR({call},NA()))"
            if name.startswith(("step1", "step2"))
            else f"={call}"
        )
        page.result(name, description, formula, equation=for_t0, source=source, digits="0.0", bold=name == "final")
        page.formula(row, UNIT, '=IF(in_parameter="K0","MPa√m","°C")', styles.UNIT)
        page.formula(row, EQUATION, f'=IF(in_parameter="K0","{for_k0}","{for_t0}")', styles.TEXT.but(font_size=9))

    top = page.row
    estimate(
        "step1",
        "Step 1: all results",
        "Σ δ g/s = Σ (K25 − 20)⁴ g/s⁵, where s = 11 + 77 g and g = exp[0.019 (T − T0)]",
        "20 + [Σ (K25 − 20)⁴ / r]^¼",
        "Eqs. 5a, 5b",
    )
    basis = "From step 1, each round censors at the last one's median, for as long as the toughness falls"
    estimate("step2_basis", "Step 2: the round before its last", basis, basis, "Section 5.3")
    tail = "Step 1's equation with min(K25, Median) and δ2; or step 1, if that is more brittle"
    estimate("step2", "Step 2: the lower tail", tail, tail, "Section 5.3")
    estimate(
        "step3",
        "Step 3: the lowest result",
        "The greatest, where δ = 1, of T − ln{[(K25 − 20) (N/ln 2)^¼ − 11]/77}/0.019",
        "20 + (least K25 − 20) (N/ln 2)^¼",
        "Eqs. 6a, 6b",
    )
    fade_missing(page, page.range(top, VALUE, page.row - 1))
    choice = "3 if it is over 8 °C (T0) or 10 % (K0) more brittle than 1 and 2; else the more brittle of those"
    page.result(
        "governing",
        "The step that governs",
        "=" + _sintap(table, "governing"),
        equation=choice,
        source="Section 5.4",
        digits="0",
    )
    estimate(
        "final",
        "With the margin for a small sample",
        "That step + 14/√r",
        "20 + (that step − 20)/(1 + 0.25/√r)",
        "Eqs. 11, 12",
    )
    page.put(page.row, 0, "Homogeneity")
    cell = page.formula(
        page.row, 1, "=" + _sintap(table, "finding"), styles.TEXT.but(shrink=True, text_wrap=False), to=page.last
    )
    page.book.define("out_finding", page.range(page.row, 1))
    page.highlight(cell, f'=LEFT({cell},7)<>"no sign"', styles.CAUTION)
    page.gap(20)


def _toughness(page: Page, table: Table) -> None:
    page.heading("3  Toughness at the flaw")
    page.result("T_min", "Lowest test temperature", "=" + _sintap(table, "T_min"), unit="°C", digits="0.0")
    page.result("T_max", "Highest test temperature", "=" + _sintap(table, "T_max"), unit="°C", digits="0.0")
    page.result(
        "T0",
        "T0 of the curves",
        f"=IF(ISERROR(out_final),out_final,IFERROR({_as_t0('out_final')},NA()))",
        unit="°C",
        equation="The final T0, or that of the curve through the final K0",
        source="Eq. 4a",
        digits="0.0",
    )
    # At another temperature the estimate of K0 is withheld, so that the function refuses.
    as_tested = "FAD_MC_SIZE(IF(AND(ISNUMBER(in_T),in_T=out_T_min),out_final,NA()),25)"
    page.result(
        "K0",
        "K0 at T, for 25 mm",
        f'=IF(out_parameter="T0",{K0_AT_T},{as_tested})',
        unit="MPa√m",
        equation="31 + 77 exp[0.019 (T − T0)], or the final K0",
        source="Eq. 4a",
        digits="0.0",
    )
    page.result(
        "Kmat",
        "Toughness to assess with",
        f"={KMAT}",
        unit="MPa√m",
        equation="20 + (K0 − 20) (25/crack_front)^¼ [−ln(1 − probability)]^¼",
        source="Eqs. 1, 2",
        digits="0.00",
        bold=True,
    )
    for name, description, equation in (
        ("mean", "Mean toughness", "For a weibull Kmat, shifted by 20, in the probability template"),
        ("sd", "Its standard deviation", ""),
    ):
        page.result(
            name,
            description,
            f'=FAD_MC_MOMENT(out_K0,"{name}",{FRONT})',
            unit="MPa√m",
            equation=equation,
            source="Eqs. 1, 2",
            digits="0.0",
        )
    page.gap(4)
    page.note(
        'Sections and equations are those of Wallin and Nevasmaa, "Fracture toughness considerations" (VTT). The '
        "curve describes cleavage of ferritic steel, and has no upper shelf. For a weld, the tests must sample its "
        "most brittle zone."
    )


def _as_t0(estimate: str) -> str:
    return f'IF(out_parameter="T0",{estimate},FAD_MC_T0(out_T_min,{estimate}))'


def _chart(data: ChartData, table: Table) -> Scatter:
    chart = data.page.scatter("Temperature (°C)", "Toughness for 25 mm (MPa√m)")
    chart.y_axis["min"] = 0
    chart.x_axis["crossing"] = "min"
    chart.area = (0.08, 0.03, 0.89, 0.77)
    # One temperature outside its range would cost the whole curve.
    coldest, hottest = MEASURES["T"].low, MEASURES["T"].high
    span = [f"MAX({coldest:g},MIN(out_T_min,in_T)-20)", f"MIN({hottest:g},MAX(out_T_max,in_T)+5)"]
    frame = [*span, f"1.5*MAX({table['K25']})", _as_t0("out_step1")]
    low, high, ceiling, step1 = data.table("Extent", ("From T", "To T", "Highest K", "T0 of step 1"), [frame])
    curves = {
        "95 %": ("out_T0", 0.95, styles.BLUE, 1.25, "dash"),
        "Median": ("out_T0", 0.5, styles.NAVY, 2.25, "solid"),
        "5 %": ("out_T0", 0.05, styles.RED, 1.25, "dash"),
        "Median of step 1": (step1, 0.5, styles.GREY, 1, "square_dot"),
    }
    steps = [[f"{low}+({high}-{low})*{point}/{CURVE_POINTS - 1}"] for point in range(CURVE_POINTS)]
    book, top = data.page.book, data.page.row + 2  # under the table's title and headers
    temperatures = data.page.range(top, 0, top + CURVE_POINTS - 1)
    for T0, probability, *_ in curves.values():
        curve = book.fetch(f"IFERROR(FAD_MC_KMAT({temperatures},{T0},{probability}),NA())", CURVE_POINTS)
        for point, row in enumerate(steps):
            row.append(f"IF({curve.at(point)}>{ceiling},NA(),{curve.at(point)})")
    x, *columns = data.table("Curves for 25 mm", ("T", *curves), steps)
    for y, (name, (_, _, colour, width, dash)) in zip(columns, curves.items(), strict=True):
        chart.line(name, x, y, colour=colour, width=width, dash=dash)
    chart.points("Cleavage", table["x"], table["cleavage"], colour=styles.NAVY, size=6)
    chart.points("Censored", table["x"], table["censored"], colour=styles.AMBER, marker="triangle", hollow=True)
    assessed = data.table("As assessed", ("T", "Kmat"), [("in_T+0*out_Kmat", "out_Kmat")])
    chart.points("Kmat for the flaw", *assessed, colour=styles.GREEN, marker="diamond", size=10)
    return chart
