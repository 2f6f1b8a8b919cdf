"""A worked example of S-N reliability and of planning inspections. FITNET Annex H, sections H.4.1 and H7.1."""

from xlfad.base.measures import Measure
from xlfad.cells.topics.safe_values import SHARE
from xlfad.reliability import normal
from xlfad.reliability.fatigue import SLOPE, STRESS_RANGE
from xlfad.reliability.safe_values import COV
from xlfad.sheets.kit import Book, Page, styles
from xlfad.sheets.kit.page import VALUE

_POSITIVE, _YEARS = Measure("", positive=True), Measure("", "years", positive=True)
_LIFE = "in_stress_range,in_exceedance,in_shape,in_m,in_C,in_frequency"
_DUE = "out_median_life,out_sd_ln,in_pf_max"
_FINDINGS = "out_due_1,in_failed,in_inspected,out_sd_ln,in_confidence"
_SCATTER = "out_life,in_m,out_cov_stress,in_cov_C,in_cov_miner"
_INDEX = "out_life,in_service,in_m,out_cov_stress,in_cov_C,in_cov_miner"
_POINTS = 20


def build() -> bytes:
    """The workbook, not yet calculated."""
    book = Book("fatigue-inspection", "Fatigue reliability and inspection")
    page = book.page("Fatigue")
    fields = {"project": "Worked example", "component": "Welded detail of a ship's hull (invented loading)"}
    page.title_block(
        book.title, "S-N life under a Weibull spectrum, by FITNET Annex H, sections H.4.1 and H7.1", fields
    )
    page.status(_first_refusal(), lines=2)
    _inputs(page)
    _working(page)
    _chart(page, book.page("Chart data", (230,) * 4))
    return book.close()


def _first_refusal() -> str:
    """The formula for the reason of the first result that is refused."""
    reason = f'FAD_WHY("FAD_ADJUSTED_LIFE",{_FINDINGS})'
    for result, function, arguments in (
        ("due_1", "FAD_INSPECTION_DUE", _DUE),
        ("beta", "FAD_SN_BETA", _INDEX),
        ("cov_stress", "FAD_COV_PRODUCT", "stress_covs"),
        ("life", "FAD_SN_LIFE", _LIFE),
    ):
        reason = f'IF(ISERROR(out_{result}),FAD_WHY("{function}",{arguments}),{reason})'
    return f'=IF(COUNTBLANK(stress_covs)>0,"Refused: a coefficient of variation is blank; enter 0 for none",{reason})'


def _inputs(page: Page) -> None:
    page.heading("1  Inputs")
    page.input("stress_range", "Mean reference stress range", 200, STRESS_RANGE)
    page.input("exceedance", "Probability that a cycle exceeds it", 1e-5, normal.PROBABILITY)
    page.input("shape", "Weibull shape of the spectrum", 1, _POSITIVE)
    page.input("frequency", "Mean frequency", 0.125, _POSITIVE, unit="Hz")
    page.input("m", "Slope of the S-N curve", 3, SLOPE, note="Table H.1")
    page.input("C", "Mean of C in ΔS^m N = C", None, _POSITIVE, note="Table H.1")
    page.put(page.row - 1, VALUE, 1.342e13, styles.INPUT.but(num_format="0.000E+00"))
    page.input("cov_C", "Coefficient of variation of C", 0.438, COV, note="Table H.1")
    page.input("cov_miner", "Of the Miner sum at failure", 0.3, COV, note="Table H.1; its mean is 1")
    first = page.row
    for key, what, value in (
        ("load", "the loading", 0.2),
        ("model", "the stress analysis", 0.1),
        ("build", "workmanship", 0.1),
    ):
        page.input(f"cov_{key}", f"Of the stress, from {what}", value, COV)
    page.book.define("stress_covs", page.range(first, VALUE, page.row - 1))
    page.input("service", "Service time", 25, _YEARS)
    page.input("pf_max", "Probability at which inspection is due", 0.01, normal.PROBABILITY)
    page.input("inspected", "Like details examined at the first inspection", 400, _POSITIVE)
    page.input("failed", "Of those, found cracked", 5, Measure("", low=0))
    page.input("confidence", "Confidence of a bound on that share", 0.75, SHARE, note="If blank, the share as found")


def _working(page: Page) -> None:
    def row(name: str, description: str, formula: str, equation: str, source: str, unit: str = "") -> None:
        digits = "0.00E+00" if name == "Pf" else "0.0" if unit else "0.000"
        bold = name.startswith("due") or name == "beta"
        page.result(
            name, description, f"={formula}", unit=unit, equation=equation, source=source, digits=digits, bold=bold
        )

    page.heading("2  Reliability at the end of service")
    life = f"FAD_SN_LIFE({_LIFE})"
    row(
        "life",
        "Life at the means",
        life,
        "C (−ln exceedance)^(m/shape) / [frequency Γ(m/shape + 1) stress_range^m]",
        "Eq. H.19",
        "years",
    )
    row(
        "cov_stress",
        "Coefficient of variation of the stress",
        "IF(COUNTBLANK(stress_covs)>0,NA(),FAD_COV_PRODUCT(stress_covs))",
        "√[Π(1 + V²) − 1]",
        "Eq. H.15",
    )
    row(
        "sd_ln",
        "Standard deviation of ln(life)",
        f'FAD_SN_SCATTER({_SCATTER},"sd_ln")',
        "√(m² s_stress² + s_C² + s_miner²), each s² = ln(1 + V²)",
        "Eq. H.35",
    )
    row(
        "median_life",
        "Median life",
        f'FAD_SN_SCATTER({_SCATTER},"median")',
        "life exp[(m s_stress² − s_C² − s_miner²)/2]",
        "Eq. H.34",
        "years",
    )
    row(
        "cornell",
        "Cornell index",
        f'FAD_SN_BETA({_INDEX},"cornell")',
        "(life − service) / [life √(exp(sd_ln²) − 1)]: it takes the life as normal",
        "Eq. H.22",
    )
    row("beta", "Hasofer-Lind index", f"FAD_SN_BETA({_INDEX})", "ln(median_life / service) / sd_ln", "Eqs. H.23, H.46")
    row("Pf", "Failure probability", "FAD_BETA_TO_PF(out_beta)", "Φ(−beta)", "Eq. H.21")
    page.heading("3  Inspections")
    row(
        "due_1",
        "The first is due",
        f"FAD_INSPECTION_DUE({_DUE})",
        "median_life exp[sd_ln Φ⁻¹(pf_max)]",
        "Section H7.1",
        "years",
    )
    adjusted = f"FAD_ADJUSTED_LIFE({_FINDINGS})"
    row(
        "adjusted_life",
        "Median life that fits its findings",
        adjusted,
        "due_1 exp[−sd_ln Φ⁻¹(share)]; share is failed / inspected, or its upper binomial bound",
        "Section H7.1",
        "years",
    )
    for n, word in ((2, "second"), (3, "third")):
        due = f"FAD_INSPECTION_DUE(out_adjusted_life,out_sd_ln,in_pf_max,out_due_{n - 1})"
        row(
            f"due_{n}",
            f"The {word} is due",
            due,
            f"When a detail that was whole at due_{n - 1} has failed since with pf_max",
            "Section H7.1",
            "years",
        )


def _chart(page: Page, data: Page) -> None:
    data.banner("Chart data", "β against time in service, Eq. H.46.")
    data.header("Years", "β, as designed", "β, adjusted", "Limit", right=range(4))
    first, number = data.row, styles.NUMBER.but(num_format="0.000")
    for step in range(1, _POINTS + 1):
        time = data.formula(data.row, 0, f"=in_service*{step}/{_POINTS}", number)
        for column, life in ((1, "out_median_life"), (2, "out_adjusted_life")):
            data.formula(data.row, column, f"=FAD_BETA_AT_TIME({time},{life},out_sd_ln)", number)
        data.formula(data.row, 3, "=FAD_PF_TO_BETA(in_pf_max)", number)
        data.row += 1
    times, designed, adjusted, limit = (data.range(first, column, data.row - 1) for column in range(4))
    chart = page.scatter("Time in service (years)", "Reliability index, β", "β against time")
    chart.line("As designed", times, designed)
    chart.line("Adjusted to the first inspection", times, adjusted, colour=styles.RED)
    chart.line("The first inspection is due", times, limit, colour=styles.GREY, width=1, dash="dash")
    chart.x_axis["min"] = 0
    page.place(chart, page.reserve(300), width=sum(page.widths) - 4, height=292)
