"""The hidden sheet behind the summary: the line, and each flaw's point and rank."""

from dataclasses import dataclass

from xlsxwriter.utility import xl_rowcol_to_cell

from xlfad.sheets.kit import Book, Grid, Scatter, styles
from xlfad.sheets.register.flaws import ROWS

UNSEEN = -1  # off both axes; #N/A would put thousands of errors into a sound workbook
STEPS = 20  # of the line, on each side of Lr = 1
HEADINGS = ("Line: Lr", "Line: Kr", "Verdict", "Rank", "Acceptable: Lr", "Kr", "Not acceptable: Lr", "Kr", "Factor")
LINE, VERDICT, RANK, ACCEPTABLE, NOT_ACCEPTABLE, FACTOR = 0, 2, 3, 4, 6, 8


@dataclass(frozen=True)
class Points:
    """The diagram, and two ranges with a cell for each row of the table."""

    diagram: Scatter
    verdicts: str
    ranks: str


def write(book: Book) -> Points:
    """Flaws are found by their place under the header, so that sorting, inserting and deleting rows is harmless."""
    page = Grid(book, "Chart data", (130,) * len(HEADINGS))  # not a Page, which LibreOffice would print though hidden
    page.sheet.hide()
    for column, heading in enumerate(HEADINGS):
        page.put(0, column, heading, styles.HEADER.but(align="right"))
    for row in range(1, ROWS + 1):
        verdict = xl_rowcol_to_cell(row, VERDICT)
        page.formula(row, VERDICT, f'=IFERROR(INDEX(flaws_acceptable,{row + 1})&"","")')
        # The small term keeps equal reserve factors apart.
        rank = f"INDEX(flaws_reserve_factor,{row + 1})+{row}/10^10"
        page.formula(row, RANK, f'=IF({verdict}="","",IFERROR({rank},""))')
        for column, word in ((ACCEPTABLE, "yes"), (NOT_ACCEPTABLE, "no")):
            for offset, name in enumerate(("Lr", "Kr")):
                page.formula(row, column + offset, f'=IF({verdict}="{word}",INDEX(flaws_{name},{row + 1}),{UNSEEN})')

    def pair(column: int, last: int) -> tuple[str, str]:
        return page.range(1, column, last), page.range(1, column + 1, last)

    chart = Scatter(book.workbook, "Load ratio, Lr", "Fracture ratio, Kr")
    chart.x_axis |= {"min": 0, "num_format": "0.0"}
    chart.y_axis |= {"min": 0, "num_format": "0.0"}
    chart.line("Line of the common steel", *pair(LINE, _line(page)), width=2.25)
    chart.points("Acceptable", *pair(ACCEPTABLE, ROWS), colour=styles.GREEN, size=7)
    chart.points("Not acceptable", *pair(NOT_ACCEPTABLE, ROWS), marker="diamond", size=9)
    return Points(chart, page.range(1, VERDICT, ROWS), page.range(1, RANK, ROWS))


def _line(page: Grid) -> int:
    """Write the line, with points on each side of its step and of its cut-off. Returns its last row."""
    factor = page.formula(1, FACTOR, '=IF(in_safety_factor="",1,in_safety_factor)')
    cut_off = "FAD_LR_MAX(in_sy,in_su)"
    shares = [1e-6, *(step / STEPS for step in range(1, STEPS)), 1 - 1e-6, 1 + 1e-6]
    ratios = [f"{min(step / STEPS, 1 - 1e-6):g}" for step in range(STEPS + 1)]
    ratios += [f"1+({cut_off}-1)*{share:.6f}" for share in shares]
    for row, Lr in enumerate(ratios, 1):
        Kr = page.formula(row, LINE + 1, f"=IFERROR(FAD_FAL({Lr},in_sy,in_su,in_E,in_plateau)/{factor},NA())")
        page.formula(row, LINE, f"=IFERROR(({Lr})/{factor}+0*{Kr},NA())")
    return len(ratios)
