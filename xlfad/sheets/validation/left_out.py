"""The sheet of each variant's scatter with one batch of steel left out, by ordinary formulas."""

from xlfad.sheets.kit import Page, styles
from xlfad.sheets.validation.data import named
from xlfad.validation.tables import table
from xlfad.validation.variants import RECOMPUTED

WIDTHS = (110, 90, *[130] * len(RECOMPUTED))
SD = styles.NUMBER.but(num_format="0.000")


def write(page: Page) -> None:
    """Lay out the sheet."""
    page.banner(
        "Left out", "The sd of Δ over all pairs (lognormal, Model 1), with each batch of steel left out in turn"
    )
    page.header("Batch left out", "Pairs that remain", *RECOMPUTED, right=range(page.last + 1))
    first = page.row
    for row in table("batches"):
        batch = page.put(page.row, 0, float(row["batch"]), styles.NUMBER.but(num_format="0"))
        kept = f"(batch_of_pair<>{batch})"
        count = page.formula(page.row, 1, f"=SUMPRODUCT({kept}*1)", styles.NUMBER.but(num_format="0"))
        for column, variant in enumerate(RECOMPUTED, start=2):
            mean, square = (f"SUMPRODUCT({kept}*LN(1+{named('d', variant)})^{power})/{count}" for power in (1, 2))
            variance = f"({square}-({mean})^2)"
            page.formula(page.row, column, f"=EXP({mean}+{variance}/2)*SQRT(EXP({variance})-1)", SD)
        page.row += 1
    last = page.row - 1
    page.book.define("out_sd_left_out", page.range(first, 2, last, page.last))
    for label, function in (("Least", "MIN"), ("Greatest", "MAX")):
        page.put(page.row, 0, label, to=1)
        for column in range(2, page.last + 1):
            formula = f"={function}({page.range(first, column, last)})"
            page.formula(page.row, column, formula, styles.RESULT.but(num_format="0.000"))
        page.row += 1
    page.note(
        "With u and v the mean and the variance of ln Δ over the pairs that remain, sd = exp(u + v/2) √(exp v − 1)."
    )
