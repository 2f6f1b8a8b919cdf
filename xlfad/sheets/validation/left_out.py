"""The sheet of each variant's scatter with one batch of steel left out, by ordinary formulas."""

from collections.abc import Sequence

from xlfad.sheets.kit import Page, styles
from xlfad.sheets.validation.data import Runs, named
from xlfad.validation.tables import table
from xlfad.validation.variants import RECOMPUTED

WIDTHS = (130, 90, *[130] * len(RECOMPUTED))
WHOLE, SD = (styles.NUMBER.but(num_format=digits) for digits in ("0", "0.000"))
COLUMNS = dict(enumerate(RECOMPUTED, start=2))


def write(page: Page, of_batches: Runs) -> None:
    """Lay out the sheet. Each row takes its batch's part from the sums over all pairs."""
    page.banner("Left out", "The sd of Δ (lognormal, Model 1), with each batch of steel left out in turn")
    page.header("All pairs", "Number", *RECOMPUTED, right=range(1, page.last + 1))
    top = page.row
    everything = page.formula(top, 1, f"=ROWS({named('d', RECOMPUTED[0])})", WHOLE)
    for power, label in enumerate(("Sum of ln Δ", "Sum of (ln Δ)²"), start=1):
        page.put(page.row, 0, label)
        for column, variant in COLUMNS.items():
            page.formula(page.row, column, f"={_sums([named('d', variant)], power, '+')}", SD)
        page.row += 1
    page.header("Batch left out", "Pairs left", *RECOMPUTED, right=range(page.last + 1))
    first = page.row
    for batch in (row["batch"] for row in table("batches")):
        page.put(page.row, 0, float(batch), WHOLE)
        own = "".join(f"-ROWS({run})" for run in of_batches[RECOMPUTED[0], batch])
        count = page.formula(page.row, 1, f"={everything}{own}", WHOLE)
        for column, variant in COLUMNS.items():
            mean, square = (
                f"({page.cell(top + power - 1, column)}-{_sums(of_batches[variant, batch], power, '-')})/{count}"
                for power in (1, 2)
            )
            variance = f"({square}-({mean})^2)"
            page.formula(page.row, column, f"=EXP({mean}+{variance}/2)*SQRT(EXP({variance})-1)", SD)
        page.row += 1
    _write_extremes(page, first, page.row - 1)
    page.note("With u and v the mean and the variance of ln Δ over the pairs left, sd = exp(u + v/2) √(exp v − 1).")


def _sums(distances: Sequence[str], power: int, sign: str) -> str:
    return sign.join(f"SUMPRODUCT(LN(1+{run})^{power})" for run in distances)


def _write_extremes(page: Page, first: int, last: int) -> None:
    page.book.define("out_sd_left_out", page.range(first, 2, last, page.last))
    for label, function in (("Least", "MIN"), ("Greatest", "MAX")):
        page.put(page.row, 0, label, to=1)
        for column in COLUMNS:
            formula = f"={function}({page.range(first, column, last)})"
            page.formula(page.row, column, formula, styles.RESULT.but(num_format="0.000"))
        page.row += 1
