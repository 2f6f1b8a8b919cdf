"""The probability sheet, in the order in which it prints."""

from collections.abc import Callable

from xlfad.assessment.judgement import UNDECIDED
from xlfad.cells.reliability_problems import NO_QUESTION
from xlfad.sheets import marks
from xlfad.sheets.kit import Book, Page, Style, styles, verdict
from xlfad.sheets.kit.assessment_line import METHOD_AS_ENTERED
from xlfad.sheets.kit.page import EQUATION, SYMBOL, UNIT, VALUE
from xlfad.sheets.probability import inputs
from xlfad.sheets.probability.plots import MODES, SETTINGS, VARIED, VARIED_UNIT, ProbabilityPlots, item
from xlfad.sheets.probability.study import EXAMPLE, WorkedExample
from xlfad.sheets.verdicts import METHOD

TITLE = "Failure probability of a flaw"
MEETS, MISSES = "MEETS THE TARGET", "DOES NOT MEET THE TARGET"
SMALL_NUMBER = "0.00E+00"
WORDS = styles.TEXT.but(font_size=9)
_CHART_HEIGHT = 360


def build(
    study: WorkedExample = EXAMPLE, name: str = "probability", commentary: Callable[[Book], None] | None = None
) -> bytes:
    """The workbook, not yet calculated. `commentary` adds a worked example's own sheet."""
    book = Book(name, TITLE)
    page = book.page("Probability", inputs.WIDTHS)
    tables = book.page("Variables", inputs.TABLE_COLUMNS)
    if commentary:
        commentary(book)
    plots = ProbabilityPlots(book.page("Chart data", (110,) * 8))

    page.title_block(TITLE, "FITNET Annex H and Maljaars et al. (2022), on the assessment diagram", study.fields)
    page.repeat_above(page.row)
    marked = marks.Marks()
    tables.banner("Random variables and design points", "Each variable replaces the input of the same key.")
    keys = inputs.tables(tables, study, marked)
    points = _design_points(tables, keys, plots)

    _verdict(page)
    _results(page)
    _line(page)
    _scatter(page)
    _questions(page)
    width = sum(page.widths)
    top = page.reserve(_CHART_HEIGHT)
    page.place(plots.design_points(points), top, width=width // 2 - 4, height=_CHART_HEIGHT - 8)
    page.place(plots.curve(), top, x=width // 2, width=width // 2 - 4, height=_CHART_HEIGHT - 8)
    page.note(
        "A design point is the most probable way to fail in one mode. It lies on the line of its own strengths, "
        "moved by its own Δ, and so not always on the line that is drawn."
    )
    page.place(plots.importance(keys), page.reserve(240), width=width - 4, height=232)
    page.heading("2  Target and method")
    inputs.settings(page, study, marked)
    page.heading("3  The case", new_page=True)
    inputs.case(page, study, marked)
    marked.finish(page)
    return book.close()


def _verdict(page: Page) -> None:
    row, banner = page.row, styles.BANNER.but(font_size=18)
    composed = verdict.composed("out_Pf<=out_target_pf", 'TRIM(out_open_questions)<>""', MEETS, MISSES)
    cell = page.formula(row, 0, f"={composed}", banner, to=UNIT)
    page.book.define("out_verdict", page.range(row, 0))
    # Rounded down, so that 3.799 never reads as 3.80.
    page.formula(row, EQUATION, "=INT(100*out_beta)/100", banner.but(num_format='"β = "0.00;"β = −"0.00'), to=page.last)
    page.gap(40)
    marks.notice(page, lines=2)
    band = page.range(row, 0, row + 1, page.last)
    for rule, look in (
        (f"ISERROR({cell})", styles.CAUTION),
        (f'{cell}="{UNDECIDED}"', styles.CAUTION),
        (f'{cell}="{MEETS}"', styles.GOOD),
        (f'{cell}="{MISSES}"', styles.BAD),
    ):
        page.highlight(band, f"={rule}", look)
    verdict.assumed(page, item('"assumed"'))
    page.gap(4)
    no_target = 'FAD_WHY("FAD_BETA_TO_PF",in_target_beta)&" (target_beta)"'
    why = f'FAD_WHY("FAD_PF",case,variables,{SETTINGS})'
    unused = (
        'IF(COUNTIF(taken_as,"NOT*")>0,"A delta or aspect has no row on the sheet Variables, and is not used. ","")'
    )
    page.status(f"=IF(ISERROR(out_target_pf),{no_target},{unused}&{why})", lines=5)


def _results(page: Page) -> None:
    page.heading("1  Result")
    pf = f"=FAD_PF(case,variables,{SETTINGS})"
    failure = "P(r_F > r_FAL + Δ − 1); Δ = 1 unless it is a variable"
    page.result(
        "Pf",
        "Failure probability",
        pf,
        equation=failure,
        source="Maljaars 2022, Eq. 30",
        digits=SMALL_NUMBER,
        bold=True,
    )
    page.result(
        "target_pf",
        "Target probability",
        "=FAD_BETA_TO_PF(in_target_beta)",
        equation="Φ(−target_beta)",
        source="Annex H, Eq. H.21",
        digits=SMALL_NUMBER,
    )
    page.result(
        "beta", "Reliability index", "=" + item('"beta"'), equation="−Φ⁻¹(Pf)", source="Annex H, Eq. H.21", bold=True
    )

    cov, how = item('"cov"'), item('"method"') + '&": "&' + item('"convergence"')
    close = 'IF(IFERROR(ABS(out_Pf/out_target_pf-1)<2*out_cov,FALSE),". Pf is within its error of the target","")'
    _explained(
        page,
        "cov",
        "Sampling error of Pf",
        f"=IF(ISTEXT({cov}),NA(),{cov})",
        styles.NUMBER.but(num_format="0.0%"),
        f'=IFERROR("By "&{how}&{close},"")',
    )
    share = "=" + item('"outside range"')
    page.result(
        "outside_range",
        "Samples outside a solution's range",
        share,
        equation="The solution is extrapolated for them",
        digits="0.000%",
    )

    arguments = VARIED.format("in_target_beta")
    found = f"=IF(ISERROR(out_verdict),out_verdict,IFERROR(FAD_AT_TARGET({arguments}),NA()))"
    why = f'FAD_WHY("FAD_AT_TARGET",{arguments})'
    meaning = f'"Of "&in_vary&"; if it is random, its mean at the same sd/mean"&IF({why}="OK","",". "&{why})'
    reason = f'IF(ISERROR(out_at_target),SUBSTITUTE({why},"Refused: no","No"),{meaning})'
    label, words = "Value that just meets the target", f'=IF(ISERROR(out_verdict),"",{reason})'
    _explained(page, "at_target", label, found, styles.RESULT.but(num_format="0.00"), words, lines=4)
    page.formula(page.row - 1, UNIT, f"={VARIED_UNIT}", styles.UNIT)


def _line(page: Page) -> None:
    page.put(page.row, 0, "Assessment line")
    page.formula(page.row, SYMBOL, f"={METHOD_AS_ENTERED}", WORDS, to=page.last)
    page.book.define(METHOD, page.range(page.row, SYMBOL))
    page.gap(18)


def _scatter(page: Page) -> None:
    """The variables in one line, so that neither the first page nor `xlfad fill` gives a Pf without them."""
    parts = []
    for row in range(1, inputs.VARIABLE_ROWS + 1):
        key, family = f"INDEX(in_variable_keys,{row})", f"INDEX(in_distributions,{row})"
        sd = f"INDEX(in_scatter,{row},1)"
        parts.append(f'IF({key}="","","; "&{key}&" "&{family}&IF(ISNUMBER({sd}),", sd "&ROUND({sd},4),""))')
    page.put(page.row, 0, "Random, as on the sheet Variables")
    page.formula(page.row, SYMBOL, f"=MID({'&'.join(parts)},3,999)", WORDS, to=page.last)
    page.book.define("out_variables", page.range(page.row, SYMBOL))
    page.fit(page.row, 2)
    page.row += 1


def _questions(page: Page) -> None:
    """A companion's question counts only if it raises Pf above the target."""
    matters = item('"Pf with companions"') + ">out_target_pf"
    asked = item(f'IF({matters},"open questions","questions about the inputs")')
    page.put(page.row, 0, "Open questions, if any")
    cell = page.formula(page.row, SYMBOL, f'=IF({asked}="{NO_QUESTION}"," ",{asked})', WORDS, to=page.last)
    page.book.define("out_open_questions", page.range(page.row, SYMBOL))
    page.highlight(cell, f'=TRIM({cell})<>""', styles.CAUTION)
    page.fit(page.row, 3)
    page.row += 1


def _explained(page: Page, quantity: str, label: str, formula: str, look: Style, words: str, lines: int = 2) -> None:
    """A result named `out_<quantity>`, beside a formula for words that is named `why_<quantity>`."""
    row = page.row
    page.put(row, 0, label)
    page.put(row, SYMBOL, quantity, styles.SYMBOL)
    page.formula(row, VALUE, formula, look)
    page.put(row, UNIT, None, styles.UNIT)
    page.formula(row, EQUATION, words, WORDS, to=page.last)
    page.book.define(f"out_{quantity}", page.range(row, VALUE))
    page.book.define(f"why_{quantity}", page.range(row, EQUATION))
    page.fit(row, lines)
    page.row += 1


def _design_points(page: Page, keys: list[str], plots: ProbabilityPlots) -> tuple[str, str]:
    """A table of the first design points. Returns the ranges of their Lr and Kr."""
    page.heading("Design points")
    count = page.formula(
        page.row, 0, "=" + item('"design points"'), styles.TEXT.but(num_format='"Found: "0', align="left"), to=page.last
    )
    page.book.define("out_design_points", page.range(page.row, 0))
    page.row += 1
    numbers = range(1, MODES + 1)
    page.header("", *(f"Point {n}" for n in numbers), "", "Share 1", "Share 2", "Share 3", right=range(1, 8))
    first = page.row
    for index, label in enumerate(['"beta"', '"Lr"', '"Kr"', *keys]):
        page.formula(page.row, 0, f'={label}&""', styles.SYMBOL)
        for n in numbers:
            wanted = [(n, f'"point {n} "&{label}', "0.000")]
            wanted += [(n + MODES + 1, f'"point {n} importance "&{label}', "0.0%")] if index > 2 else []
            for column, text, digits in wanted:
                value = f"=IF({count}<{n},NA(),{plots.listed(text)})"
                page.formula(page.row, column, value, styles.NUMBER.but(num_format=digits))
        page.row += 1
    page.highlight(
        page.range(first, 1, page.row - 1, 7), f"=ISNA(B{first + 1})", styles.Style().but(font_color="#FFFFFF")
    )
    page.gap()
    page.note("The shares are the squares of the direction cosines: each variable's part in that mode's uncertainty.")
    return page.range(first + 1, 1, first + 1, MODES), page.range(first + 2, 1, first + 2, MODES)
