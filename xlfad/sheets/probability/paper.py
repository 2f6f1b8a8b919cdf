"""The two application examples of Maljaars et al. (2022), sections 6.2 and 6.3."""

from xlfad.base.measures import LENGTH, TEMPERATURE, TENSILE, YIELD, Measure
from xlfad.reliability import normal
from xlfad.reliability.distributions import SHAPE
from xlfad.reliability.flaw_limit_state import MEASURES
from xlfad.reliability.safe_values import COV
from xlfad.sheets.kit import Book, Page, Scatter, Value, styles
from xlfad.sheets.probability import sheet
from xlfad.sheets.probability.plots import item
from xlfad.sheets.probability.study import CalculatedInput, WorkedExample, enter

PAPER = "Maljaars, Rózsás, Walters and Slot, Eng. Fract. Mech. 268 (2022) 108446"
_SPREAD = Measure("", "MPa", positive=True)
_PLATE: dict[str, Value] = {
    **{"flaw": "surface", "a": 5, "c": 10, "B": 25, "W": 1000, "L": 40, "weld_angle": 30, "residual": "heat-treated"},
    **{"plateau": False, "location": "deepest", "constraint": "wallin-30", "B_specimen": 25, "a_over_W_specimen": 0.5},
}
_FLAG_COPY = styles.NUMBER.but(num_format=dict(styles.FLAG_INPUT.properties)["num_format"])
_PRINTED_DEPTHS = {"mote": 0.22, "aote": 0.30}


def example_1() -> bytes:
    """The tolerable depth of a weld toe flaw, on the lowest and on the average of three toughness tests."""
    book = Book("maljaars-example-1", "Tolerable flaw depth by MOTE and AOTE")
    page = book.page("Example 1")
    data = book.page("Cases and variables", (170, *(125,) * 6))
    page.title_block(
        book.title,
        f"Application Example 1 of {PAPER}",
        {"project": "Worked example", "component": "S355 plate with a stress-relieved butt weld"},
    )
    calls = {
        basis: f'case_{basis},variables_{basis},"a",in_target_beta,TRUE,"form",,,correlation'
        for basis in _PRINTED_DEPTHS
    }
    page.heading("1  Result")
    for basis, printed in _PRINTED_DEPTHS.items():
        page.subheading(f"With the {basis.upper()} toughness")
        page.status(f'=FAD_WHY("FAD_AT_TARGET",{calls[basis]})', lines=2)
        page.result(
            f"a_{basis}",
            "Tolerable depth, by FORM",
            f"=FAD_AT_TARGET({calls[basis]})",
            unit="mm",
            equation="β = target_beta, with a/c held",
            source="Eqs. 30, 31",
            digits="0.00",
        )
        ratio = f'=out_a_{basis}/VLOOKUP("B",case_{basis},2,FALSE)'
        page.result(
            f"depth_{basis}",
            "As a share of the thickness",
            ratio,
            equation=f"a / B. The paper prints {printed:.2f}",
            source="Section 6.2",
            bold=True,
        )
        sampled = f'=FAD_BETA_VARY(case_{basis},variables_{basis},"a",out_a_{basis},TRUE,"auto",,,correlation)'
        page.result(
            f"beta_{basis}", "β at that depth, by sampling", sampled, equation="auto, as a check on FORM", digits="0.00"
        )
    chart_row = page.reserve(260)
    _inputs_1(page)
    page.heading("4  What the paper leaves open")
    page.note(
        "The steel yields continuously, and only the deepest point is assessed. The toughness is from deeply notched "
        "bend specimens (a/W = 0.5) as thick as the plate, and takes the constraint and crack front corrections of "
        "section 2. The printed toe angle of 150° is a flank angle of 30°. Nothing is tuned to the printed depths."
    )
    _tables_1(data)
    page.place(_curves_1(data), chart_row, width=sum(page.widths) - 4, height=252)
    return book.close()


def _inputs_1(page: Page) -> None:
    page.heading("2  Inputs")
    page.header("Type in the shaded cells", "Key", "Value", "Unit", "Note", right=[2])
    page.input(
        "target_beta",
        "Target reliability index",
        3.8,
        normal.INDEX,
        note="For 50 years. Φ(−3.8) is 7.2e-5; Eq. 31 prints 3e-4",
    )
    page.input("temperature", "Design temperature", -30, TEMPERATURE)
    page.input("Pm", "Mean of the 50-year maximum stress", 200, MEASURES["Pm"], note="Gumbel, Eq. 29")
    page.input("Pm_cov", "Its coefficient of variation", 0.1, COV)
    first = page.row
    for number, value in enumerate((82, 103, 73), 1):
        page.input(f"K_{number}", f"Toughness test {number}", value, MEASURES["Kmat"])
    tests = page.range(first, 2, page.row - 1)
    for key, description, value, measure in (
        ("sy", "Mean yield strength", 394, YIELD),
        ("sy_sd", "Its standard deviation", 25, _SPREAD),
        ("sy_shift", "Its shift", 325, YIELD),
        ("sy_lower", "Its acceptance limit", 355, YIELD),
        ("su", "Mean tensile strength", 566, TENSILE),
        ("su_sd", "Its standard deviation", 25, _SPREAD),
        ("su_shift", "Its shift", 461, TENSILE),
    ):
        page.input(key, description, value, measure, note="At room temperature")
    page.input("sy_with_su", "Correlation of the two strengths", 0.6, Measure("", "", -1, 1))
    page.heading("3  Working")
    page.result(
        "sy_rise",
        "Rise of yield strength in the cold",
        "=FAD_SY_AT(in_sy,in_temperature)-in_sy",
        unit="MPa",
        equation="The same for every sample",
        source="Eq. 2",
        digits="0.0",
    )
    page.result(
        "su_factor",
        "Factor on tensile strength",
        "=FAD_SU_AT(in_su,in_temperature)/in_su",
        equation="The same for every sample",
        source="Eq. 3",
    )
    page.result(
        "mote", "Minimum of three equivalent", f"=FAD_MOTE({tests})", unit="MPa√m", source="Section 5.2", digits="0.0"
    )
    page.result(
        "aote", "Average of three equivalent", f"=FAD_AOTE({tests})", unit="MPa√m", source="Section 5.2", digits="0.0"
    )


def _tables_1(page: Page) -> None:
    page.banner("Cases and variables", "The blocks that the cell functions read. Δ is Model 1 of Table 6, for Eq. 7.")
    page.heading("Cases")
    page.header("key", "MOTE", "key", "AOTE", right=[1, 3])
    first = page.row
    for key, value in {**_PLATE, "Kmat": None}.items():
        for column in (0, 2):
            page.put(page.row, column, key, styles.SYMBOL.but(indent=1))
        if key == "Kmat":
            page.formula(page.row, 1, "=out_mote")
            page.formula(page.row, 3, "=out_aote")
        else:
            look = styles.FLAG_INPUT if isinstance(value, bool) else styles.INPUT
            copy = _FLAG_COPY if isinstance(value, bool) else styles.NUMBER
            page.formula(page.row, 3, "=" + page.put(page.row, 1, value, look), copy)
            page.book.define(f"in_{key}", page.range(page.row, 1))
        page.row += 1
    last = page.row - 1
    page.note("Lengths are in mm. a and c fix the flaw's shape, and the depth at which the search starts.")
    for column, basis in zip((0, 2), _PRINTED_DEPTHS, strict=True):
        page.book.define(f"case_{basis}", page.range(first, column, last, column + 1))
        delta = [
            CalculatedInput(f'=FAD_DELTA("wallin-30","{basis}","{moment}",case_{basis})') for moment in ("mean", "sd")
        ]
        yields = [CalculatedInput(f"=in_sy{part}+out_sy_rise") for part in ("", "_shift", "_lower")]
        rows: list[list[Value]] = [
            ["Pm", "gumbel", CalculatedInput("=in_Pm"), CalculatedInput("=in_Pm*in_Pm_cov")],
            ["sy", "lognormal", yields[0], CalculatedInput("=in_sy_sd"), *yields[1:]],
            ["su", "lognormal", *(CalculatedInput(f"=in_su{part}*out_su_factor") for part in ("", "_sd", "_shift"))],
            ["delta", "lognormal", *delta],
        ]
        _block(
            page,
            f"variables_{basis}",
            f"Variables, {basis.upper()}",
            ("key", "distribution", "mean", "sd", "shift", "lower"),
            rows,
        )
        page.status(f'=FAD_WHY("FAD_DELTA","wallin-30","{basis}","mean",case_{basis})', lines=1)
    _block(
        page,
        "correlation",
        "Correlation",
        ("key", "with key", "coefficient"),
        [["sy", "su", CalculatedInput("=in_sy_with_su")]],
    )


def _curves_1(page: Page) -> Scatter:
    page.heading("β against depth, by FORM")
    page.header("a (mm)", "MOTE", "AOTE", "Target", right=range(4))
    first, number = page.row, styles.NUMBER.but(num_format="0.000")
    for step in range(-2, 3):
        depth = page.formula(page.row, 0, f"=in_a*2^({step}/2)", number)
        for column, basis in enumerate(_PRINTED_DEPTHS, 1):
            beta = f'FAD_BETA_VARY(case_{basis},variables_{basis},"a",{depth},TRUE,"form",,,correlation)'
            page.formula(page.row, column, f"=IFERROR({beta},NA())", number)
        page.formula(page.row, 3, "=in_target_beta", number)
        page.row += 1
    depths, mote, aote, target = (page.range(first, column, page.row - 1) for column in range(4))
    chart = page.scatter("Depth of the flaw, a (mm)", "Reliability index, β")
    chart.line("MOTE", depths, mote)
    chart.line("AOTE", depths, aote, colour=styles.RED)
    chart.line("Target", depths, target, colour=styles.GREY, width=1, dash="dash")
    chart.y_axis["min"] = 2
    return chart


def _block(page: Page, name: str, title: str, headings: tuple[str, ...], rows: list[list[Value]]) -> None:
    page.heading(title)
    page.header(*headings, right=range(len(headings)))
    page.book.define(name, page.range(page.row, 0, page.row + len(rows) - 1, len(headings) - 1))
    for row in rows:
        for column, value in enumerate([*row, *[None] * (len(headings) - len(row))]):
            enter(page, page.row, column, value, styles.NUMBER)
        page.row += 1


_DELTA = '=FAD_DELTA("wallin-30","single","{}")'
_BRIDGE = WorkedExample(
    inputs={
        **{
            "flaw": "hole",
            "a": CalculatedInput("=out_a_mean"),
            "B": 12,
            "W": 1000,
            "D": 24,
            "Pm": 140,
            "sy": 307,
            "su": 446,
        },
        **{
            "plateau": True,
            "Kmat": 125,
            "delta": CalculatedInput(_DELTA.format("mean")),
            "target_beta": 3.8,
            "vary": "Pm",
        },
    },
    variables=[
        ("a", "weibull", CalculatedInput("=out_a_sd"), CalculatedInput("=out_a_least")),
        ("Pm", "gumbel", CalculatedInput("=0.1*in_Pm")),
        ("sy", "lognormal", 33),
        ("su", "lognormal", 39),
        ("Kmat", "lognormal", 85),
        ("delta", "lognormal", CalculatedInput(_DELTA.format("sd"))),
    ],
    fields={"project": "Worked example", "component": "Cracks at a rivet hole of an old bridge: the paper's Example 2"},
)


def example_2() -> bytes:
    """Cracks at a rivet hole, where brittle fracture and collapse compete."""
    return sheet.build(_BRIDGE, "maljaars-example-2", _commentary_2)


def _commentary_2(book: Book) -> None:
    page = book.page("Example 2")
    page.banner("The size at detection, and the two modes", f"Application Example 2 of {PAPER}")
    page.heading("1  The crack's size when it is found")
    page.input("rivet_head", "Crack length hidden by the rivet head", 9, LENGTH)
    page.input("pod_threshold", "Probability of detection: location", 0.25, LENGTH)
    page.input("pod_shape", "Probability of detection: shape", 0.7, SHAPE)
    page.input("pod_scale", "Probability of detection: scale", 1.2, LENGTH)
    page.input("pod_error", "Standard error of that scale", 0.7, LENGTH)
    mean, sd = (f'FAD_WEIBULL(in_pod_scale,in_pod_shape,"{moment}")' for moment in ("mean", "sd"))
    page.result(
        "a_least", "Least size", "=in_rivet_head+in_pod_threshold", unit="mm", equation="rivet_head + pod_threshold"
    )
    page.result(
        "a_mean",
        "Mean size",
        f"=out_a_least+{mean}",
        unit="mm",
        equation="a_least + the Weibull's mean",
        source="Annex H, Eq. H.37",
    )
    product = f"SQRT((1+({sd}/{mean})^2)*(1+(in_pod_error/in_pod_scale)^2)-1)"
    widened = "The Weibull's, widened by the error of its scale"
    page.result(
        "a_sd",
        "Its standard deviation",
        f"={mean}*{product}",
        unit="mm",
        equation=widened,
        source="Annex H, Eqs. H.15, H.38",
    )

    page.heading("2  Two modes of failure")
    for n, mode in ((1, "The governing mode"), (2, "The second mode")):
        page.subheading(mode)
        for label, description in (
            ("beta", "Reliability index"),
            ("Lr", "Load ratio"),
            ("Kr", "Fracture ratio"),
            ("Kmat", "Toughness"),
        ):
            value = item(f'"point {n} {label}"')
            formula = f"=IF(out_design_points<{n},NA(),{value})"
            page.result(
                f"{label}_{n}",
                description,
                formula,
                unit="MPa√m" * (label == "Kmat"),
                digits="0.00",
                bold=label == "beta",
            )
    page.gap()
    page.note(
        "The paper finds β = 3.8 at a mean stress of 140 MPa, by FORM. With its inputs there are two design points. "
        "The second, where the stress is high and the line is low, is near the printed figure. The first is brittle "
        "fracture at an ordinary stress, from the wide scatter of toughness in Table 8, and it governs. A search from "
        "one start can settle on either."
    )
    page.heading("3  What the paper leaves open")
    page.note(
        "It gives no width or thickness: this is a wide 12 mm plate of mild steel with a yield plateau. The T-stress "
        "solution for a hole does not cover this geometry, so no constraint benefit is taken, while Δ is the paper's "
        "choice, Table 5 for Eq. 7. Nothing is tuned to the printed figure."
    )
