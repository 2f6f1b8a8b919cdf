"""The iso27306 template, in the order in which it prints."""

from collections.abc import Callable, Mapping

from xlfad.assessment.judgement import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED
from xlfad.mechanics import line
from xlfad.printout.symbols import symbol
from xlfad.sheets import marks
from xlfad.sheets.kit import Book, Page, styles
from xlfad.sheets.kit.verdict import assumed
from xlfad.sheets.toughness import panel, working
from xlfad.sheets.toughness.panel import IS_SURFACE, LEVELS
from xlfad.sheets.toughness.parts import (
    LEVEL_LOOKS,
    NOTHING,
    ChartData,
    all_warnings,
    fade_missing,
    first_refusal,
    or_none,
    why,
)

TITLE = "Wide plate with constraint loss"
SUBTITLE = f"Cleavage by ISO 27306:2016, on the failure assessment diagram of {line.NAME}"
NOT_AN_INPUT = "This cell only shows a value. Type in the shaded cells of section 4, on the second sheet."
WIDTHS = (226, 92, 54, 76, 76, 76, 76, 280)
COLUMNS = (232, 112, 90, 56, 324, 142)
FIRST, EQUATION = 3, 7  # columns
CHART_HEIGHT = 400
ALL = tuple(LEVEL_LOOKS)

CTOD_25 = "FAD_CTOD_25(in_ctod_mean,in_B,in_sy,in_E,in_nu)"
SSY = "FAD_CTOD_SSY(in_B,in_sy,in_E,in_nu)"  # a B × 2B specimen, as the assessment takes it
TYPED_BETA0 = {"II": "in_beta0", "III": "in_beta0_III"}
SYMBOLS = {  # of the rows on page 1, where they do not follow from the names
    **{"length": "ℓ", "ctod_25": "δ₂₅", "ctod_ssy": "δSSY", "ctod_plate": "δWP", "ctod_required": "δreq"},
    **{"load_failure": "P,failure", "acceptable": "", "verdict": ""},
}
SAME_PANEL = "LEFT(in_panel,4)=in_readings_panel"


def build() -> bytes:
    """The workbook, not yet calculated."""
    book = Book("iso27306", TITLE)
    page = book.page("Assessment", WIDTHS)
    entry, cases = book.page("Inputs and working", COLUMNS), book.page("Cases", (96,) * 10)
    data = ChartData(book)

    page.title_block(TITLE, SUBTITLE)
    top = page.row
    _verdict(page)
    page.heading("1  Diagram")
    points = {level: [(f"out_Lr+0*out_Kr_{level}", f"out_Kr_{level}")] for level in ALL}
    ends = {level: (_path_end(level, "Lr"), _path_end(level, "Kr")) for level in ALL}
    chart = data.diagram("case_none", points, ends)
    page.place(chart, page.reserve(CHART_HEIGHT), x=120, width=sum(WIDTHS) - 240, height=CHART_HEIGHT - 8)
    _levels(page)
    _basis(page)
    page.guard(top, page.row - 1, NOT_AN_INPUT)

    entry.title_block(TITLE, SUBTITLE)
    room = entry.repeat_above(entry.row)
    marked = marks.Marks()
    panel.inputs(entry, marked)
    working.write(entry, panel.longest_cases(), room)  # at the chosen level
    marked.finish(entry)
    _cases(cases)
    cases.guard(0, cases.row - 1, NOT_AN_INPUT)
    cases.sheet.hide()  # or else it would be printed with the workbook
    return book.close()


def _chosen(name: str, otherwise: str = "NA()") -> str:
    """The chosen level's value, from a name that has {} for the level."""
    for level in reversed(LEVELS):
        otherwise = f'IF(in_level="{level}",{name.format(level)},{otherwise})'
    return otherwise


def _path_end(level: str, axis: str) -> str:
    return f'FAD_LOAD_PATH(case_{level},MAX(1,out_reserve_factor_{level}),"{axis}")'


def _verdict(page: Page) -> None:
    row, banner = page.row, styles.BANNER.but(font_size=18)
    cell = page.formula(row, 0, '=FAD_ASSESS(case,"verdict")', banner, to=FIRST)
    page.book.define("out_verdict", page.range(row, 0))
    # Rounded down, so that 0.999 never reads as 1.00.
    margin = '=in_panel&" at level "&in_level&":  reserve factor "&FIXED(ROUNDDOWN(out_reserve_factor,2),2)'
    page.formula(row, FIRST + 1, margin, banner.but(font_size=14), to=page.last)
    page.gap(40)
    marks.notice(page)
    for condition, style in (
        (f"=ISERROR({cell})", styles.CAUTION),
        (f'={cell}="{UNDECIDED}"', styles.CAUTION),
        (f'={cell}="{ACCEPTABLE}"', styles.GOOD),
        (f'={cell}="{NOT_ACCEPTABLE}"', styles.BAD),
    ):
        page.highlight(page.range(row, 0, row + 1, page.last), condition, style)
    assumed(page, 'FAD_ASSESS(case,"assumed")')
    page.gap(4)
    page.status("=" + _chosen("why_{}", '"Refused: level is not I, II or III"'), lines=2)


def _levels(page: Page) -> None:
    page.heading("2  The levels side by side")
    page.header(
        "",
        "Symbol",
        "Unit",
        "None",
        *(f"Level {level}" for level in LEVELS),
        "Equation and source",
        right=range(FIRST, EQUATION),
    )
    top = page.row

    def row(
        name: str, description: str, unit: str, digits: str, equation: str, formulas: str | Mapping[str, str]
    ) -> None:
        """One value for all levels, named `out_<name>`, or one for some of them, named `out_<name>_<level>`."""
        page.put(page.row, 0, description, styles.CELL.but(shrink=True))
        page.put(page.row, 1, SYMBOLS.get(name, symbol(name)), styles.SYMBOL)
        page.put(page.row, 2, unit, styles.UNIT)
        style = styles.NUMBER.but(num_format=digits, bold=name in ("beta", "Kr", "verdict", "reserve_factor"))
        if name == "verdict":
            style = style.but(font_size=8, shrink=True)
        if isinstance(formulas, str):
            page.formula(page.row, FIRST, or_none(formulas), style.but(align="center"), to=EQUATION - 1)
            page.book.define(f"out_{name}", page.range(page.row, FIRST))
        else:
            for column, level in enumerate(ALL, FIRST):
                if level in formulas:
                    page.formula(page.row, column, or_none(formulas[level]), style)
                    page.book.define(f"out_{name}_{level}", page.range(page.row, column))
                else:
                    page.put(page.row, column, "–", style.but(bold=False))
        page.put(page.row, EQUATION, equation, styles.SMALL.but(indent=1, text_wrap=False, shrink=True))
        page.gap(19)

    def each(formula: str | Callable[[str], str], levels: tuple[str, ...] = ALL) -> dict[str, str]:
        return {level: formula.replace("{}", level) if isinstance(formula, str) else formula(level) for level in levels}

    length = f'IF(RIGHT(in_panel,6)="single",1,2)*IF({IS_SURFACE},in_c,in_a)'
    m = {"II": 'IF(in_ctod_mean="",FAD_M_LEVEL2(),FAD_M_LEVEL2(out_ctod_25))', "III": 'IF(in_m="",NA(),in_m)'}
    beta0 = {
        level: f'IF({typed}="",IF({SAME_PANEL},{_reading(level)},NA()),{typed})' for level, typed in TYPED_BETA0.items()
    }
    needed = 'FAD_CRITICAL(case_none,"ctod")'
    required = each(f"ROUNDUP(FAD_CTOD_REQUIRED({needed},out_beta_{{}},out_ctod_ssy),4)", LEVELS)
    required["none"] = f"ROUNDUP({needed},4)"
    page.subheading("β")
    row("length", "Crack length", "mm", "General", "2c or 2a; for a single edge crack, c or a", length)
    row("RY", "Yield-to-tensile ratio", "", "0.000", "σy/σu", "in_sy/in_su")
    row("ctod_25", "Mean CTOD for 25 mm", "mm", "0.000", "[√δmin + (√δmean − √δmin)(B/25)^¼]², A.1", CTOD_25)
    row("m", "Weibull parameter", "", "General", "II: 20 if δ₂₅ > 0.05, else 10. Formulae 3, 4", m)
    row("beta0", "β of the reference crack", "", "0.000", "As entered, or from the readings in section 5", beta0)
    row("beta", "Equivalent CTOD ratio", "", "0.000", "", each(_beta, LEVELS))
    page.formula(page.row - 1, EQUATION, _beta_equation(), styles.SMALL.but(indent=1))
    page.fit(page.row - 1, 3)
    row(
        "ctod_ssy",
        "Small-scale yielding limit",
        "mm",
        "0.0000",
        "B σy (1 − ν²)/(5 E), C.1. Below it there is no β",
        SSY,
    )
    row("ctod_plate", "Critical CTOD of the plate", "mm", "0.000", "δmat/β, Formula 1", each(_critical, LEVELS))
    page.subheading("At the given stress")
    row("Lr", "Load ratio", "", "0.000", "σref/σy, D.1. See the working", 'FAD_STEP(case_none,"Lr")')
    row(
        "K",
        "Stress intensity",
        "MPa√m",
        "0.0",
        "At the worst point of the front. See the working",
        'FAD_ASSESS(case_none,"K")',
    )
    row(
        "Kmat",
        "Toughness at the crack",
        "MPa√m",
        "0.0",
        "Kmat of the specimens (D.15), over √β",
        each('FAD_ASSESS(case_{},"Kmat")'),
    )
    row("Kr", "Fracture ratio", "", "0.000", "KI/Kmat, D.17", each('FAD_ASSESS(case_{},"Kr")'))
    row("FAL", "The line at this Lr", "", "0.000", "D.3 to D.11", 'FAD_ASSESS(case_none,"FAL")')
    row(
        "acceptable",
        "The point is inside the line",
        "",
        "General",
        "Kr < f(Lr)",
        each(f'IF(out_verdict_{{}}="{NOT_ACCEPTABLE}","no","yes")'),
    )
    undecided = "UNDECIDED if it is inside while a question is open"
    row("verdict", "Verdict", "", "General", undecided, each('FAD_ASSESS(case_{},"verdict")'))
    row(
        "reserve_factor",
        "Reserve factor on the stress",
        "",
        "0.000",
        "Pm,failure/Pm",
        each('FAD_ASSESS(case_{},"reserve_factor")'),
    )
    page.subheading("Failure load and required toughness")
    row(
        "Pm_failure",
        "Stress at failure",
        "MPa",
        "0.0",
        "Where the load path meets the line, D.2.4.5",
        each('FAD_CRITICAL(case_{},"Pm")'),
    )
    row("load_failure", "Load at failure", "kN", "0", "Pm,failure B W/1000", each("out_Pm_failure_{}*in_B*in_W/1000"))
    row(
        "Lr_failure",
        "Load ratio at failure",
        "",
        "0.000",
        "Lr Pm,failure/Pm",
        each('FAD_VARY(case_{},"Pm",out_Pm_failure_{},"Lr")'),
    )
    row(
        "ctod_required",
        "CTOD that specimens must reach",
        "mm",
        "0.0000",
        "Formula 2, not below δSSY. Rounded up",
        required,
    )
    values = page.range(top, FIRST, page.row - 1, EQUATION - 1)
    fade_missing(page, values)
    page.highlight(values, f'=D{top + 1}="{NOT_ACCEPTABLE}"', styles.BAD)
    page.highlight(values, f'=D{top + 1}="{UNDECIDED}"', styles.CAUTION)

    page.subheading("Each level's state")
    for level in LEVELS:
        page.put(page.row, 0, f"Level {level}")
        cell = page.formula(page.row, 1, "=" + _state(level), styles.TEXT.but(font_size=9), to=page.last)
        page.book.define(f"why_{level}", page.range(page.row, 1))
        page.highlight(cell, f'={cell}<>"OK"', styles.CAUTION)
        page.gap(30)


def _reading(level: str) -> str:
    return f"FAD_BETA0(in_readings,out_m_{level},ROUNDDOWN(out_RY,2))"


def _beta(level: str) -> str:
    read = f"{NOTHING},{NOTHING}" if level == "I" else f"out_beta0_{level},out_m_{level}"
    return f"FAD_BETA_RATIO(in_panel,out_length,{read},out_RY,in_B,in_a,in_extrapolate)"


def _critical(level: str) -> str:
    return f"FAD_CTOD_CRITICAL(in_ctod,out_beta_{level},out_ctod_ssy)"


def _beta_equation() -> str:
    surface = "β₀ √(25/B) (ℓ/{})^(k/2), k = 1/[1 + exp(0.1 (m − {}))]"
    edge = "β₀ ({}/11)^k{}, k = (3.1 RY − 1.45 RY² − 0.57)/[1 + exp(3.5 − 0.35 m)]"
    equations = {
        "CSCP": surface.format(40, 33) + ". Formula 5",
        "ESCP": surface.format(30, 40) + ". Formula 6",
        "ESCP-single": surface.format(30, 40) + ". Formulae 6, 7",
        "CTCP": "β₀ (ℓ/13.8)^0.4. Formula 8",
        "ETCP": edge.format("ℓ", "") + ". Formula 9",
        "ETCP-single": edge.format("2 ℓ", " × √½") + ". Formulae 9, 10",
    }
    return '="I: 0.5. II, III: "&' + "&".join(f'IF(in_panel="{name}","{text}","")' for name, text in equations.items())


def _state(level: str) -> str:
    """OK, the warnings, or the first reason that a level has no result."""
    plain, corrected = (why(f'FAD_ASSESS(case_{name},"acceptable")') for name in ("none", level))
    reasons = {"out_Lr+out_RY+out_length": plain}
    if level != "I":
        reasons[f"out_m_{level}"] = why(CTOD_25) if level == "II" else '"Refused: m is blank, and level III needs it"'
        typed = TYPED_BETA0[level].removeprefix("in_")
        other = f'"Refused: {typed} is blank, and the readings in section 5 are not for "&LEFT(in_panel,4)'
        reasons[f"out_beta0_{level}"] = f"IF({SAME_PANEL},{why(_reading(level))},{other})"
    reasons |= {
        f"out_beta_{level}": why(_beta(level)),
        "out_Kr_none": plain,
        f"out_ctod_plate_{level}": why(_critical(level)),
        f"out_Kr_{level}": corrected,
    }
    return first_refusal(reasons, all_warnings(why(_beta(level)), corrected))


def _basis(page: Page) -> None:
    page.heading("3  Basis")
    page.gap(3)
    page.note(
        "Formula numbers are those of ISO 27306:2016. It covers cleavage of ferritic steel plates in uniaxial "
        "tension, with little stable crack growth, and deep-notched specimens of the plate's thickness. It does not "
        "cover welded joints. With m = 20, level II's required CTOD holds only if the mean CTOD is above 0.05 mm too. "
        "No partial factors are built in. The working in section 6 is the chosen level's; it takes ESCP as one corner "
        "crack in half the width. The template opens on the panel of D.3.1, at a stress below those that broke it."
    )


def _cases(page: Page) -> None:
    """The cases, which get no β in small-scale yielding, and the chosen level's results, which show any refusal."""
    usable = "out_beta_{0}+0*out_ctod_plate_{0}"
    betas = {level: usable.format(level) for level in LEVELS} | {"": _chosen(usable)}
    # A case without its β is refused. An error in its place would escape IFERROR in LibreOffice.
    panel.cases(page, {level: f"IFERROR({beta},{NOTHING})" for level, beta in betas.items()})
    page.subheading("Results of the chosen level")
    results = {
        "beta": "=" + _chosen("out_beta_{}"),
        **{name: f'=FAD_ASSESS(case,"{name}")' for name in ("Kmat", "Kr", "reserve_factor")},
        **{name: "=" + _chosen(f"out_{name}_{{}}") for name in ("Pm_failure", "ctod_required")},
        # LibreOffice recalculates a stored TRUE or FALSE, so that cell must not need the add-in.
        "passes": '=IF(FAD_ASSESS(case,"acceptable"),1,0)',
        "acceptable": "=out_passes=1",
        "open_questions": '=FAD_ASSESS(case,"open_questions")&" "',
    }
    for name, formula in results.items():
        page.put(page.row, 0, name, styles.SYMBOL.but(indent=1))
        digits = {"acceptable": '"TRUE";;"FALSE"', "passes": "0"}.get(name, "0.0000")
        if name == "open_questions":
            page.formula(page.row, 1, formula, styles.SMALL.but(shrink=True, text_wrap=False), to=page.last)
        else:
            page.formula(page.row, 1, formula, styles.NUMBER.but(num_format=digits))
        page.book.define(f"out_{name}", page.range(page.row, 1))
        page.gap(20)
