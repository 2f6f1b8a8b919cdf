"""The examples of ISO 27306 Annex D, calculated beside their printed values."""

from collections.abc import Mapping

from xlfad.mechanics import line
from xlfad.sheets.kit import Book, Page, styles
from xlfad.sheets.toughness.parts import ChartData, case_blocks, why

TITLE = "ISO 27306 Annex D, recalculated"
WIDTHS = (270, 96, 80, 56, 72, 66, 316)
CHART_HEIGHT = 380
LEVELS = ("I", "II", "III")
CTODS = ("greatest", "least", "mean", "0.2MOTE")
FITTED = "The standard gives no E. This one reproduces its tables"


class ComparisonSheet:
    """A sheet of rows that hold a given value, or a live one beside what is printed."""

    def __init__(self, page: Page) -> None:
        self.page = page

    def section(self, title: str, *, new_page: bool = False) -> None:
        self.page.heading(title, new_page=new_page)
        self.page.header("", "Symbol", "xlfad", "Unit", "Printed", "", "Note", right=(2, 4))

    def given(self, description: str, symbol: str, value: float, unit: str = "", note: str = "") -> str:
        """A value that the standard starts from. Returns its address."""
        self.page.put(self.page.row, 2, value, styles.INPUT)
        return self._finish(description, symbol, unit, note)

    def found(self, description: str, symbol: str, formula: str, printed: str, unit: str = "", note: str = "") -> str:
        """A result, shown to one more digit than the printed one, with which it agrees if it rounds to it."""
        page, places = self.page, len(printed.partition(".")[2])
        digits = f"0.{'0' * (places + 1 if printed else 3)}"
        value = page.formula(page.row, 2, f"={formula}", styles.RESULT.but(num_format=digits))
        reference = self._finish(description, symbol, unit, note)
        if printed:
            shown = page.put(page.row - 1, 4, float(printed), styles.NUMBER.but(num_format=digits[:-1].rstrip(".")))
            agrees = f'=IF(ABS({value}-{shown})<={0.5 * 10**-places:.{places + 1}f},"agrees","differs")'
            page.formula(page.row - 1, 5, agrees, styles.UNIT)
        return reference

    def steel(self, sy: float, su: float, E: float) -> dict[str, str]:
        """The tensile properties."""
        return {
            "sy": self.given("Yield strength", "sy", sy, "MPa"),
            "su": self.given("Tensile strength", "su", su, "MPa"),
            "E": self.given("Young's modulus", "E", E, "MPa", FITTED),
        }

    def toughness(
        self, steel: Mapping[str, str], RY: str, M: str, table: Mapping[float, str], note: str = ""
    ) -> dict[str, str]:
        """RY, M, and each CTOD's Kmat, the last with the note. Returns the addresses of RY and of the CTODs."""
        cells = {"RY": self.found("Yield-to-tensile ratio", "RY", f"{steel['sy']}/{steel['su']}", RY)}
        self.found("CTOD conversion factor", "M", f"1.517*{cells['RY']}^(-0.3188)", M, note="Formula D.16")
        for name, (ctod, printed) in zip(CTODS, table.items(), strict=True):
            cells[name] = self.given(f"Critical CTOD, {name}", "δcr", ctod, "mm")
            formula = f"FAD_KMAT_CTOD({cells[name]},{steel['sy']},{steel['su']},{steel['E']})"
            self.found("    as a toughness", "Kmat", formula, printed, "MPa√m", note if name == CTODS[-1] else "")
        return cells

    def _finish(self, description: str, symbol: str, unit: str, note: str) -> str:
        page = self.page
        page.put(page.row, 0, description)
        page.put(page.row, 1, symbol, styles.SYMBOL)
        page.put(page.row, 3, unit, styles.UNIT)
        for column in (4, 5):
            page.put(page.row, column, None)
        page.put(page.row, 6, note, styles.SMALL)
        page.fit(page.row, page.lines(note, 6, size=9))
        page.row += 1
        return page.range(page.row - 1, 2)


def build() -> bytes:
    """The workbook, not yet calculated."""
    book = Book("iso27306-annex-d", TITLE)
    page = book.page("Annex D", WIDTHS)
    cases = book.page("Cases", (150,) * 6)
    data, sheet = ChartData(book), ComparisonSheet(page)
    page.banner(TITLE, f"The standard's examples of constraint loss, on the diagram of {line.NAME}")
    tally = '=COUNTIF(F5:F200,"agrees")&" values agree to their printed digits, and "&COUNTIF(F5:F200,"differs")'
    tally += '&" differ. Each difference has a note. Shaded cells are inputs."'
    page.formula(page.row, 0, tally, styles.PLAIN.but(bold=True), to=page.last)
    page.gap(28)
    _centre_crack(sheet, cases, data)
    _thick_plates(sheet)
    _surface_cracks(sheet)
    page.highlight(page.range(0, 5, page.row), '=F1="differs"', styles.CAUTION)
    return book.close()


def _centre_crack(sheet: ComparisonSheet, cases: Page, data: ChartData) -> None:
    page = sheet.page
    sheet.section("D.3.1  CTCP in SM490YB at −100 °C (Tables D.1 to D.3)")
    case = {
        "a": sheet.given("Half length of the crack", "a", 25, "mm"),
        "B": sheet.given("Thickness", "t", 25, "mm"),
        "W": sheet.given("Width", "W", 250, "mm", "From 2a/W = 0.2"),
        **sheet.steel(530, 646, 206_000),
        "luders_strain": sheet.given("Lüders strain", "Δε", 0.02),
    }
    steel = sheet.toughness(case, "0.82", "1.62", {0.37: "267.8", 0.027: "72.3", 0.11: "146", 0.068: "114.8"})
    m = {
        "II": sheet.found("Weibull parameter, level II", "m", f"FAD_M_LEVEL2({steel['mean']})", "20", note="Formula 3"),
        "III": sheet.given("Weibull parameter, level III", "m", 36),
    }
    betas = {"I": sheet.found("Equivalent CTOD ratio, level I", "β", f'FAD_BETA_RATIO("CTCP",2*{case["a"]})', "0.5")}
    for level, reading, printed in (("II", 0.074, "0.12"), ("III", 0.040, "0.067")):
        beta0 = sheet.given(f"Read from Figure 9, level {level}", "β0", reading)
        formula = f'FAD_BETA_RATIO("CTCP",2*{case["a"]},{beta0},{m[level]},{steel["RY"]})'
        betas[level] = sheet.found(f"Equivalent CTOD ratio, level {level}", "β", formula, printed, note="Formula 8")
    net = {
        name: sheet.given(f"Net stress at fracture, {name}", "σref,cr", stress, "MPa")
        for name, stress in (("UT-1", 560), ("UT-2", 534))
    }
    gross = {name: f"{stress}*(1-2*{case['a']}/{case['W']})" for name, stress in net.items()}
    cases.banner("Cases", "D.3.1's panel UT-1 at each level")
    common = {"flaw": '"through"', "plateau": '"yes"', **case, "ctod": steel["0.2MOTE"], "Pm": gross["UT-1"]}
    blocks = {level: common | {"constraint": '"iso27306"', "beta_ratio": beta} for level, beta in betas.items()}
    case_blocks(cases, blocks)

    def at(test: str, level: str, quantity: str) -> str:
        return f'FAD_VARY(case_{level},"Pm",{gross[test]},"{quantity}")'

    sheet.found(
        "Finite width factor",
        "F",
        at("UT-1", "I", "fw"),
        "1.024",
        note="xlfad's secant lacks the standard's factor of 0.999",
    )
    swapped = "Table D.3 prints the two swapped"
    sheet.found("Stress intensity at fracture, UT-1", "K", at("UT-1", "I", "K"), "128.7", "MPa√m", swapped)
    sheet.found("Stress intensity at fracture, UT-2", "K", at("UT-2", "I", "K"), "122.8", "MPa√m", swapped)
    for level, printed in zip(LEVELS, ("0.75", "0.37", "0.27"), strict=True):
        slope = f"{at('UT-1', level, 'Kr')}/{at('UT-1', level, 'Lr')}"
        sheet.found(f"Slope of the load path, level {level}", "Kr/Lr", slope, printed, note="D.3.1.4.4")
    notes = {
        ("UT-2", "I"): "The printed slope times the printed Lr is 0.76 too",
        ("UT-2", "II"): "With β rounded to 0.12 it is 0.370",
    }
    points: dict[str, list[tuple[str, str]]] = {level: [] for level in LEVELS}
    for test, (ratio, *printed_Kr) in {
        "UT-1": ("1.06", "0.79", "0.39", "0.29"),
        "UT-2": ("1.01", "0.75", "0.37", "0.28"),
    }.items():
        Lr = sheet.found(f"Load ratio, {test}", "Lr", at(test, "I", "Lr"), ratio, note="Table D.2")
        for level, printed in zip(LEVELS, printed_Kr, strict=True):
            Kr = sheet.found(
                f"    fracture ratio, level {level}",
                "Kr",
                at(test, level, "Kr"),
                printed,
                note=notes.get((test, level), ""),
            )
            points[level].append((Lr, Kr))

    sheet.section("D.3.1  The two panels on the diagram (Figure D.4), and their failure loads")
    for level in LEVELS:
        formula = f'FAD_ASSESS(case_{level},"Lr")*FAD_ASSESS(case_{level},"reserve_factor")'
        sheet.found(
            f"Load ratio at failure, level {level}", "Lr,cr", formula, "", note="D.2.4.5. The standard only draws it"
        )
    chart = data.diagram("case_I", points, {level: marked[0] for level, marked in points.items()})
    page.place(chart, page.reserve(CHART_HEIGHT), x=120, width=sum(WIDTHS) - 240, height=CHART_HEIGHT - 8)
    page.note(
        "Both panels broke, so their points ought to lie outside the line. At level III, UT-2 lies just inside it: β "
        "removes the conservatism of constraint, and the toughness is still one that a fifth of specimens fall below."
    )


def _thick_plates(sheet: ComparisonSheet) -> None:
    sheet.section("D.3.2  CTCP in Grade 50D at −65 °C (Tables D.4 and D.5)", new_page=True)
    steel = sheet.steel(410, 635, 210_000)
    table = {1.041: "414", 0.020: "57.4", 0.338: "236", 0.118: "139"}
    cells = sheet.toughness(steel, "0.65", "1.74", table, "With RY rounded to 0.65 it is 139.4")
    B = sheet.given("Specimen thickness", "B", 50, "mm")
    formula = f"FAD_CTOD_25({cells['mean']},{B},{steel['sy']},{steel['E']})"
    ctod = sheet.found(
        "Mean CTOD for 25 mm", "δcr,ave-25", formula, "0.478", "mm", "The printed value leaves δmin out of Formula A.1"
    )
    sheet.found("Weibull parameter, level II", "m", f"FAD_M_LEVEL2({ctod})", "20")
    first = sheet.given("β at level II, 2a = 30.6 mm", "β", 0.15, note="Its β0 is not printed")
    scaled = f'{first}*FAD_BETA_RATIO("CTCP",37.2,0.1)/FAD_BETA_RATIO("CTCP",30.6,0.1)'
    sheet.found(
        "β at level II, 2a = 37.2 mm", "β", scaled, "0.16", note="From the one above by Formula 8, in which β0 cancels"
    )


def _surface_cracks(sheet: ComparisonSheet) -> None:
    page = sheet.page
    page.heading("D.3.3  CSCP in SM490YB at −100 °C (Table D.6)")
    page.gap(3)
    page.note(
        "The steel and its Kmat are those of D.3.1. The crack, 47 mm long and 9 mm deep, is beyond Formula 5, so the "
        "standard found its β of 0.123 and 0.078 by finite elements. For that crack, FAD_BETA_RATIO says:"
    )
    page.formula(page.row, 0, "=" + why('FAD_BETA_RATIO("CSCP",47,,,0.82,25,9)'), styles.TEXT, to=page.last)
    page.gap(20)

    sheet.section("D.3.4  ESCP in SM490B at −100 °C (Table D.7)")
    steel = sheet.steel(445, 627, 206_000)
    cells = sheet.toughness(steel, "0.71", "1.69", {0.165: "167.7", 0.014: "48.9", 0.062: "102.8", 0.022: "61.2"})
    c = sheet.given("Length of each corner crack", "c", 20, "mm")
    a = sheet.given("Its depth", "a", 6, "mm")
    t = sheet.given("Thickness", "t", 25, "mm")
    m = sheet.found(
        "Weibull parameter, level II", "m", f"FAD_M_LEVEL2({cells['mean']})", "20", note="Level III's is the same"
    )
    beta0 = sheet.given("Read from Figure 8", "β0", 0.15)
    formula = f'FAD_BETA_RATIO("ESCP",2*{c},{beta0},{m},{cells["RY"]},{t},{a})'
    sheet.found("Equivalent CTOD ratio, levels II and III", "β", formula, "0.17", note="Formula 6")
    page.gap()
    page.note(
        "The stress intensities of Tables D.4 to D.7 are not recalculated. They rest on panel widths that only the "
        "figures give and, for the ESCP, on finite elements."
    )
