"""The fatigue sheet's table of steps, which repeats the law and the integration in ordinary formulas."""

from dataclasses import dataclass

from xlfad.cells.topics.growth import BASIS, CONSTANT, STEP_COLUMNS, WORKING_ROWS
from xlfad.growth import history
from xlfad.sheets.growth import results
from xlfad.sheets.growth.results import PrintedColumn
from xlfad.sheets.kit import Page, styles

WIDTHS = (108, 70, 70, 76, 76, 88, 88, 64, 64, 64, 108)
WORKING_WIDTHS = (116, 190, 430, 56, 78, 78)
_RATE = "0.000E+00"
_COLUMNS = (
    PrintedColumn("Cycles", "#,##0"),
    *(PrintedColumn(f"{size}, mm", "0.000") for size in "ac"),
    *(PrintedColumn(f"ΔK for {size}, MPa√m", "0.000") for size in "ac"),
    *(PrintedColumn(f"d{size}/dN, mm/cycle", _RATE) for size in "ac"),
    *(PrintedColumn(heading, "0.000") for heading in ("Lr", "Kr", "Line at this Lr")),
    PrintedColumn("Check: cycles from these rates", "#,##0"),
)
_CONSTANTS = {
    "A1": ("A1", "0.000E+00"),
    "m1": ("m1", "0.00"),
    "A2": ("A2", "0.000E+00"),
    "m2": ("m2", "0.00"),
    "threshold": ("ΔK0", "0.000"),
    "ranges": ("Ranges", "General"),
}


@dataclass(frozen=True)
class StepTable:
    """Where the table stands. `flaw` is the cell that describes the flaw."""

    page: Page
    first: int
    flaw: str

    def column(self, name: str) -> str:
        return self.page.range(self.first, STEP_COLUMNS.index(name), self.first + history.ROWS - 1)

    def cell(self, name: str, row: int) -> str:
        return self.page.range(self.first + range(history.ROWS)[row], STEP_COLUMNS.index(name))


def _call(part: str) -> str:
    return f'FAD_LIFE_SHEET(case_to_end,"{part}",in_spectrum,in_growth_curve)'


def write(page: Page) -> StepTable:
    """The law, and the table."""
    page.heading("7  The growth law")
    page.note(
        "The rate is the lesser of A1 ΔK^m1 and A2 ΔK^m2, and 0 unless ΔK is above ΔK0. Here the constants are for "
        "mm/cycle and MPa√m; one that is published for N/mm^1.5 is multiplied by 1000^(m/2). A law of one stage shows "
        "the same constants twice. Your own curve has no constants: its rates are read from its table."
    )
    basis, law = page.book.fetch(_call("basis"), len(BASIS)), {}
    for name, (label, digits) in _CONSTANTS.items():
        page.put(page.row, 0, label, styles.CELL, to=1)
        law[name] = page.formula(
            page.row, 2, f"={basis.at(BASIS.index(name))}", styles.NUMBER.but(num_format=digits), to=3
        )
        page.fit(page.row)
        page.row += 1

    page.heading("8  Steps")
    page.note(
        "The add-in gives the cycles, the sizes, ΔK, Lr and Kr. For constant ranges, each rate is a formula of the law "
        "above. For a spectrum, the rate is the add-in's mean over all cycles, and ΔK is for the greatest block or "
        "for the Weibull range as entered. The last column checks the cycles: each step takes the rise in ln(a c), "
        "times the mean over its two rows of 1/[(da/dN)/a + (dc/dN)/c]. That check is coarser than the add-in's "
        "integration, most of all where ΔK crosses the threshold."
    )
    fetched = page.book.fetch(_call("steps"), history.ROWS, len(STEP_COLUMNS))
    first = results.table(page, fetched, _COLUMNS)
    by_formula = f'AND({law["ranges"]}="{CONSTANT}",ISNUMBER({law["A1"]}))'
    for index, row in enumerate(range(first, page.row)):
        line = row + 1
        for column, dK in ((5, f"$D{line}"), (6, f"$E{line}")):
            by_law = f"IF({dK}>{law['threshold']},MIN({law['A1']}*{dK}^{law['m1']},{law['A2']}*{dK}^{law['m2']}),0)"
            rate = f"=IF(ISNA({dK}),NA(),IF({by_formula},{by_law},{fetched.at(index, column)}))"
            page.formula(row, column, rate, styles.NUMBER.but(num_format=_RATE))
        added = (
            f"$K{row}+IF({_is_opened(line)},0,LN({_area(line)}/{_area(row)})*({_slowness(line)}+{_slowness(row)})/2)"
            if index
            else "0*$B" + str(line)
        )
        page.formula(row, page.last, f"=IFERROR({added},NA())", styles.NUMBER.but(num_format="#,##0"))
    opened = first + history.EMBEDDED_ROWS
    page.highlight(page.range(opened, 0, opened, page.last), f"={_is_opened(opened + 1)}", styles.CAUTION)
    change = "In the shaded row the embedded flaw has become a surface flaw, and from there on a is its whole depth."
    page.formula(page.row, 0, f'=IF(IFERROR({_is_opened(opened + 1)},FALSE),"{change}"," ")', styles.NOTE, to=page.last)
    page.gap(18)
    page.put(page.row, 0, "The check's last value over the life", styles.CELL.but(align="right"), to=page.last - 1)
    ratio = page.formula(
        page.row, page.last, f"=IFERROR($K{page.row - 1}/out_life,NA())", styles.RESULT.but(num_format="0.000")
    )
    page.highlight(ratio, f"=ISNA({ratio})", results.UNSEEN)
    page.book.define("out_check", page.range(page.row, page.last))
    page.row += 1
    return StepTable(page, first, basis.at(BASIS.index("flaw")))


def _is_opened(line: int) -> str:
    """Only where an embedded flaw becomes a surface flaw does a grow while no cycle passes."""
    return f"AND($A{line}=$A{line - 1},$B{line}>1.5*$B{line - 1})"


def _area(line: int) -> str:
    return f"($B{line}*IFERROR($C{line},1))"


def _slowness(line: int) -> str:
    return f"1/($F{line}/$B{line}+IFERROR($G{line}/$C{line},0))"


def working(page: Page) -> None:
    """The rows behind ΔK, at the first step and at the last."""
    page.heading("9  How ΔK is found")
    page.note(
        "ΔK is the assessment's KIp with the ranges in place of the loads; for a spectrum, those of the greatest "
        "block. Residual stress does not enter it, and tension is not taken to straighten a misaligned joint. A term "
        "that is 0 and a factor that is 1 are left out. If an embedded flaw grows on as a surface flaw, that flaw's "
        "rows follow; where both do not fit, the first rows are left out."
    )
    page.header("Symbol", "Description", "Equation", "Unit", "At the start", "At the end", right=[4, 5])
    small, value = styles.TEXT.but(font_size=8), styles.NUMBER.but(num_format="0.0000", shrink=True)
    looks = [style.but(bottom=0) for style in (styles.SYMBOL, small, small, styles.UNIT, value, value)]
    count = WORKING_ROWS["equations"]
    fetched = page.book.fetch(_call("equations"), count, len(WORKING_WIDTHS))
    first = page.row
    for row in range(count):
        for column, style in enumerate(looks):
            cell = fetched.at(row, column)
            page.formula(page.row, column, f'=IFERROR(IF({cell}=""," ",{cell})," ")', style)
        page.height(page.row, 22)
        page.row += 1
    ruled = styles.Style().but(bottom=1, bottom_color=styles.RULE)
    page.highlight(page.range(first, 0, page.row - 1, page.last), f'=$A{first + 1}<>" "', ruled)
