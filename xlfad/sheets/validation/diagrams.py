"""The charts, and the sheet of curves that they draw."""

from collections.abc import Callable, Sequence

from xlfad.sheets.kit import Book, Page, Scatter, styles
from xlfad.sheets.validation.data import Ranges
from xlfad.sheets.validation.summary import fitted_name
from xlfad.validation.large_scale import FLAW_OF_TYPE
from xlfad.validation.variants import DESCRIPTIONS, RECOMPUTED

WIDTHS = (460, 460)
HEIGHT = 400
ON_THE_FIRST_PAGE = 3
AREA = (0.12, 0.09, 0.85, 0.62)  # leaves room for a legend of eleven entries
SAMPLE_STEEL = (475, 632)  # sy and su of the paper's figures
ANGLES = (*range(0, 20), *range(20, 91, 2))
CONFIDENCES = (0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.925, 0.95, 0.96, 0.97, 0.98, 0.99)
BOUNDS = (0.05, 0.95)
COLOURS = ("#0072B2", "#56B4E9", "#D55E00", "#CC79A7", "#E69F00", "#000000", "#7B3294", "#009E73", "#B3261E")
VARIANT_COLOURS = (styles.NAVY, "#E69F00", styles.RED, styles.GREEN, "#56B4E9")
MARKERS = ("circle", "diamond", "square", "triangle", "x", "plus", "diamond", "circle", "triangle")
Curves = dict[str, str]  # ranges, by their header


def write(book: Book, page: Page, points: Ranges) -> None:
    """Two charts for each variant, then the safety factor against the confidence."""
    band = _write_bands(book.page("Bands", [66] * (4 + 6 * len(RECOMPUTED)), landscape=True))
    factors = _write_factors(book.page("Factors", [84] * (1 + 2 * len(RECOMPUTED))))
    page.banner(
        "Diagrams",
        "All 362 pairs by specimen type, with the 90 % band of the lognormal Δ.\nEach d is from its own steel's line; "
        "the line and band drawn on the left are for sy = {} MPa and su = {} MPa".format(*SAMPLE_STEEL),
    )
    for place, variant in enumerate(RECOMPUTED):
        page.heading(f"{variant}: {DESCRIPTIONS[variant]}", new_page=place == ON_THE_FIRST_PAGE)
        row = page.reserve(HEIGHT + 10)
        diagram = page.scatter("Lr", "Kr", "Failure assessment diagram, Model 1")
        distances = page.scatter("Polar angle [°]", "d", "Radial distance, Model 2")
        for chart, x, y in ((diagram, "Lr", "Kr"), (distances, "angle", "d")):
            chart.area = AREA
            for kind, colour, marker in zip(FLAW_OF_TYPE, COLOURS, MARKERS, strict=True):
                where = points[variant, kind, x], points[variant, kind, y]
                chart.points(kind, *where, colour=colour, marker=marker, size=4)
        diagram.line("Line", band["Line Lr"], band["Line Kr"])
        for bound, name in zip(BOUNDS, ("90 % band", None), strict=True):
            at = f"{variant}\n{bound:.0%}"
            diagram.line(name, band[f"{at} Lr"], band[f"{at} Kr"], colour=styles.GREY, width=1.25, dash="dash")
            distances.line(name, band["Angle"], band[f"{at} d"], colour=styles.GREY, width=1.25, dash="dash")
        diagram.x_axis.update(min=0, max=2.5, major_unit=0.5)
        diagram.y_axis.update(min=0, max=3, major_unit=0.5)
        distances.x_axis.update(min=0, max=90, major_unit=15)
        distances.y_axis.update(min=-1, max=2.5, major_unit=0.5)
        _side_by_side(page, row, (diagram, distances))
    page.heading("Safety factor on the line, from xlfad's lognormal Model 1")
    charts = [page.scatter("Confidence", "Safety factor", basis.upper()) for basis in ("mote", "aote")]
    for chart, basis in zip(charts, ("mote", "aote"), strict=True):
        for variant, colour in zip(RECOMPUTED, VARIANT_COLOURS, strict=True):
            chart.line(variant, factors["Confidence"], factors[f"{basis} {variant}"], colour=colour)
        chart.x_axis.update(min=0.5, max=1, major_unit=0.1)
        chart.y_axis.update(min=0.6, max=1.4, major_unit=0.1)
    _side_by_side(page, page.reserve(HEIGHT + 10), charts)


def _side_by_side(page: Page, row: int, charts: Sequence[Scatter]) -> None:
    for place, chart in enumerate(charts):
        page.place(chart, row, width=WIDTHS[0] - 4, height=HEIGHT, x=place * WIDTHS[0])


def _write_curves(page: Page, first: str, values: Sequence[float], formulas: Callable[[int], dict[str, str]]) -> Curves:
    """A column of values, and beside it the formulas that follow from each row's."""
    headers = (first, *formulas(page.row))
    page.header(*headers, right=range(len(headers)))
    top = page.row
    for value in values:
        page.put(page.row, 0, value, styles.NUMBER)
        for column, formula in enumerate(formulas(page.row).values(), start=1):
            page.formula(page.row, column, formula, styles.NUMBER.but(num_format="0.000"))
        page.row += 1
    page.sheet.repeat_rows(top - 1)
    return {header: page.range(top, column, page.row - 1) for column, header in enumerate(headers)}


def _write_bands(page: Page) -> Curves:
    def formulas(row: int) -> dict[str, str]:
        angle, radius = page.cell(row, 0), page.cell(row, 1)
        along = {"Lr": f"SIN(RADIANS(90-{angle}))", "Kr": f"SIN(RADIANS({angle}))"}
        found = {"Line radius": "=1-FAD_DISTANCE({},{},{},{})".format(*along.values(), *SAMPLE_STEEL)}
        found |= {f"Line {axis}": f"={radius}*{share}" for axis, share in along.items()}
        for variant in RECOMPUTED:
            name = {q: fitted_name(q, "single", variant) for q in ("mean", "sd", "mean_L", "mean_K", "sd_L", "sd_K")}
            mean, sd = (f"{name[f'{q}_L']}+({name[f'{q}_K']}-{name[f'{q}_L']})*{angle}/90" for q in ("mean", "sd"))
            for bound in BOUNDS:
                reach = f"({radius}+FAD_DELTA_QUANTILE({name['mean']},{name['sd']},{bound})-1)"
                found |= {f"{variant}\n{bound:.0%} {axis}": f"={reach}*{share}" for axis, share in along.items()}
                found[f"{variant}\n{bound:.0%} d"] = f"=FAD_DELTA_QUANTILE({mean},{sd},{bound})-1"
        return found

    page.banner("Bands", "The curves of the diagrams. Lr and Kr are of Model 1, and d is of Model 2")
    return _write_curves(page, "Angle", ANGLES, formulas)


def _write_factors(page: Page) -> Curves:
    def formulas(row: int) -> dict[str, str]:
        return {
            f"{basis} {variant}": "=1/FAD_DELTA_QUANTILE({},{},1-{})".format(
                fitted_name("mean", basis, variant), fitted_name("sd", basis, variant), page.cell(row, 0)
            )
            for basis in ("mote", "aote")
            for variant in RECOMPUTED
        }

    page.banner("Factors", "The safety factor for each confidence. Below 1, the line itself has that confidence")
    return _write_curves(page, "Confidence", CONFIDENCES, formulas)
