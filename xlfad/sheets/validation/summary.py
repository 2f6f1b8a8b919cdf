"""The first sheet: xlfad's tables beside the paper's, and the checks on them."""

from collections.abc import Sequence
from itertools import product

from xlfad.mechanics import line
from xlfad.sheets.kit import Page, quote, styles
from xlfad.sheets.validation.data import named
from xlfad.validation.comparison import CHECKS, PaperFigure, PaperFinding, fitted_rows, table_of
from xlfad.validation.paper import BASES, TABLES, printed
from xlfad.validation.study import SEED
from xlfad.validation.tables import CREDIT
from xlfad.validation.uncertainty import CONFIDENCE, PARAMETERS
from xlfad.validation.variants import DESCRIPTIONS, OWN_GAIN, RECOMPUTED, VARIANTS

LABELS = ("Table", "Basis", "Variant", "Distribution")
WIDTHS = (80, 80, 134, 96, *[82] * 10)
PAPER = styles.NUMBER.but(font_color=styles.GREY, bg_color=styles.PALE)
FACTOR_TABLES = {"Table 6": "7", "Table A.9": "A.10"}
Cells = dict[PaperFigure, str]


def fitted_name(quantity: str, basis: str, variant: str) -> str:
    """The defined name of a parameter of a lognormal fit."""
    return f"out_{quantity}_{basis}_{variant}".replace("-", "_")


def write(page: Page, seed: int) -> None:
    """Lay out the sheet."""
    page.title_block(
        "Validation against 86 large-scale tests",
        f"{line.NAME}. Tests and published figures: {CREDIT}",
        {"project": "xlfad", "component": "82 wide plates and 4 tubular joints"},
    )
    page.note(
        "Scope: uniaxially loaded steel plates and tubular joints. Δ = d + 1, where d is the radial distance from the "
        "line to the point at which a test failed. Variants: "
        + "; ".join(f"{variant} is {DESCRIPTIONS[variant]}" for variant in RECOMPUTED)
        + ". Bases: single is each of the 362 pairs of a test and a CTOD result; mote and aote are the minimum and the "
        "average of three equivalent results, over 100 resampled databases; mote-all and aote-all use all the results "
        f"of a batch. {OWN_GAIN} The sheet Left out shows how much the scatter owes to each batch."
    )
    page.heading("1  Checks")
    checks = page.row
    page.row += len(CHECKS)
    page.heading("2  Inputs")
    for key, value, measure in (("seed", seed, SEED), ("confidence", 0.95, CONFIDENCE)):
        page.put(page.row, 0, measure.description, to=3)
        page.put(page.row, 4, value, styles.INPUT)
        page.validate(page.row, 4, measure, title=key)
        page.book.define(f"in_{key}", page.range(page.row, 4))
        page.row += 1
    page.heading(
        "3  Specimens that needed extrapolation, and other warnings, in the variant ainsworth-improved", new_page=True
    )
    why = 'FAD_WHY("FAD_STUDY",tests,results,"mote","mean","ainsworth-improved","lognormal",1,in_seed)'
    page.status(f'=SUBSTITUTE({why},"; test","   •  test")', lines=34)
    page.heading("4  Model 1: one mean and standard deviation of Δ", new_page=True)
    ours, paper = _fits(page, 1, (*PARAMETERS[1], "se_mean", "se_sd", "AIC"))
    page.heading("5  Model 2: linear in the polar angle, from the Lr axis (L) to the Kr axis (K)", new_page=True)
    ours |= _fits(page, 2, (*PARAMETERS[2], "AIC"))[0]
    page.note("xlfad holds the paper's mean_K and sd_K for Table A.9 only.")
    page.heading("6  Failures inside the line, and safety factors (lognormal, Model 1)", new_page=True)
    _factors(page)
    page.note(
        "The printed factors are for a confidence of 0.95; the others follow the input on the first page. For AOTE "
        "with wallin-30 the paper prints 1.19, which is more than its own Δ gives."
    )
    _checks(page, checks, ours, paper)


def _headers(page: Page, groups: Sequence[str], labels: Sequence[str]) -> None:
    for place, group in enumerate(groups):
        style = styles.SUBHEADING.but(align="center", left=2, left_color="#FFFFFF")
        page.put(page.row, 4 + 2 * place, group, style, to=5 + 2 * place)
    page.row += 1
    page.header(*LABELS, *labels, right=range(4, page.last + 1))


def _label(page: Page, basis: str, variant: str, distribution: str) -> None:
    for column, text in enumerate((table_of(basis, variant), basis, variant, distribution)):
        page.put(page.row, column, text)


def _estimate(quantity: str, basis: str, variant: str, distribution: str, model: int) -> str:
    if basis == "single":
        d, angles = named("d", variant), named("angle", variant)
        if quantity == "inside":
            return f"=FAD_SHARE_INSIDE({d})"
        return f"=FAD_DELTA_FIT({d},{quote(quantity)},{quote(distribution)},{angles},{model})"
    words = ",".join(map(quote, (basis, quantity, variant, distribution)))
    return f"=FAD_STUDY(tests,results,{words},{model},in_seed)"


def _fits(page: Page, model: int, quantities: Sequence[str]) -> tuple[Cells, Cells]:
    _headers(page, quantities, ("xlfad", "Paper") * len(quantities))
    ours: Cells = {}
    paper: Cells = {}
    for basis, variant, distribution in fitted_rows():
        _label(page, basis, variant, distribution)
        values = printed(variant, basis, distribution, model)
        for place, quantity in enumerate(quantities):
            column, digits = 4 + 2 * place, "0" if quantity == "AIC" else "0.000"
            figure = PaperFigure(quantity, basis, variant, distribution, model)
            formula = _estimate(*figure)
            ours[figure] = page.formula(page.row, column, formula, styles.NUMBER.but(num_format=digits))
            paper[figure] = page.put(page.row, column + 1, values.get(quantity), PAPER.but(num_format=digits))
            if distribution == "lognormal" and quantity in PARAMETERS[model]:
                page.book.define(fitted_name(quantity, basis, variant), page.range(page.row, column))
        page.row += 1
    return ours, paper


def _factors(page: Page) -> None:
    groups = ("Counted", "Inside, fitted", "Safety factor", "Safety factor, printed")
    _headers(page, groups, ("Points", "Inside", "xlfad", "Paper's Δ", "xlfad", "Paper's Δ", "Table", "Factor"))
    for basis, variant in product(BASES, RECOMPUTED):
        _label(page, basis, variant, "lognormal")
        ours = ",".join(fitted_name(name, basis, variant) for name in PARAMETERS[1])
        theirs = ",".join(f"FAD_DELTA({quote(variant)},{quote(basis)},{quote(name)})" for name in PARAMETERS[1])
        for column, formula, style, digits in (
            (4, _estimate("n", basis, variant, "lognormal", 1), styles.NUMBER, "0"),
            (5, _estimate("inside", basis, variant, "lognormal", 1), styles.NUMBER, "0%"),
            (6, f"=FAD_DELTA_INSIDE({ours})", styles.NUMBER, "0%"),
            (7, f"=FAD_DELTA_INSIDE({theirs})", PAPER, "0%"),
            (8, f"=FAD_DELTA_FACTOR({ours},in_confidence)", styles.RESULT, "0.00"),
            (9, f"=FAD_DELTA_FACTOR({theirs},in_confidence)", PAPER, "0.00"),
        ):
            if style is PAPER and variant not in VARIANTS:
                page.put(page.row, column, None, PAPER)
            else:
                page.formula(page.row, column, formula, style.but(num_format=digits))
        factor = printed(variant, basis).get("safety_factor")
        page.put(page.row, 10, FACTOR_TABLES[TABLES[basis]] if factor else None, PAPER)
        page.put(page.row, 11, factor, PAPER.but(num_format="0.00"))
        page.row += 1


def _checks(page: Page, first: int, ours: Cells, paper: Cells) -> None:
    for row, check in enumerate(CHECKS, start=first):
        cell = page.cell(row, page.last - 1)
        if isinstance(check, PaperFinding):
            figure = "=MIN(" + ",".join(f"{ours[high]}-{ours[low]}" for high, low in check.pairs) + ")"
            condition = f"{cell}>0"
        else:
            figure = "=MAX(" + ",".join(f"ABS({ours[one]}-{paper[one]})" for one in check.figures) + ")"
            condition = f"{cell}<={check.tolerance}"
        page.put(row, 0, check.statement, to=page.last - 2)
        page.formula(row, page.last - 1, figure, styles.NUMBER.but(num_format="0.000"))
        result = page.formula(row, page.last, f'=IF({condition},"holds","FAILS")', styles.RESULT.but(align="center"))
        page.highlight(result, f'={result}="holds"', styles.GOOD)
        page.highlight(result, f'=IF(ISERROR({result}),TRUE,{result}<>"holds")', styles.BAD)
    page.book.define("out_checks", page.range(first, page.last, first + len(CHECKS) - 1))
