"""The hidden sheet behind the summary: the line, and each flaw's point and rank."""

from dataclasses import dataclass
from itertools import product

from xlsxwriter.utility import xl_rowcol_to_cell

from xlfad.assessment.judgement import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED
from xlfad.sheets.kit import Book, Grid, Scatter, diagram, styles
from xlfad.sheets.register.flaws import ROWS

UNSEEN = -1  # off both axes; #N/A would put thousands of errors into a sound workbook
STEPS = 20  # of the line, on each side of Lr = 1
KINDS = {
    ACCEPTABLE: (styles.GREEN, "circle", 7),
    UNDECIDED: (styles.AMBER, "square", 7),
    NOT_ACCEPTABLE: (styles.RED, "diamond", 9),
}
HEADINGS = (
    *("Line: Lr", "Line: Kr", "Unfactored Lr", "Factor", "Verdict", "Rank"),
    *(f"{verdict.capitalize()}: {axis}" for verdict in KINDS for axis in ("Lr", "Kr")),
)
LINE, RATIO, FACTOR, VERDICT, RANK, POINTS = 0, 2, 3, 4, 5, 6


@dataclass(frozen=True)
class DiagramPoints:
    """The diagram, and two ranges with a cell for each row of the table."""

    diagram: Scatter
    verdicts: str
    ranks: str


def write(book: Book) -> DiagramPoints:
    """Flaws are found by their place under the header, so that sorting, inserting and deleting rows is harmless."""
    page = Grid(book, "Chart data", (130,) * len(HEADINGS))  # not a Page, which LibreOffice would print though hidden
    page.sheet.hide()
    for column, heading in enumerate(HEADINGS):
        page.put(0, column, heading, styles.HEADER.but(align="right"))
    for row in range(1, ROWS + 1):
        verdict = xl_rowcol_to_cell(row, VERDICT)
        page.formula(row, VERDICT, '=IFERROR(INDEX(flaws_verdict,ROW())&"","")')
        # The small term keeps equal reserve factors apart.
        page.formula(row, RANK, f'=IF({verdict}="","",IFERROR(INDEX(flaws_reserve_factor,ROW())+ROW()/10^10,""))')
        for column, (word, axis) in enumerate(product(KINDS, ("Lr", "Kr")), POINTS):
            page.formula(row, column, f'=IF({verdict}="{word}",INDEX(flaws_{axis},ROW()),{UNSEEN})')

    def pair(column: int, last: int) -> tuple[str, str]:
        return page.range(1, column, last), page.range(1, column + 1, last)

    chart = diagram(book, pair(LINE, _line(page)), name="Line of the common steel")
    for index, (word, (colour, marker, size)) in enumerate(KINDS.items()):
        chart.points(word.capitalize(), *pair(POINTS + 2 * index, ROWS), colour=colour, marker=marker, size=size)
    return DiagramPoints(chart, page.range(1, VERDICT, ROWS), page.range(1, RANK, ROWS))


def _line(page: Grid) -> int:
    """Write the line, with points on each side of its step and of its cut-off. Returns its last row."""
    factor = page.formula(1, FACTOR, '=IF(in_safety_factor="",1,in_safety_factor)')
    cut_off = page.formula(2, FACTOR, "=IFERROR(FAD_LR_MAX(in_sy,in_su),1)")
    shares = [1e-6, *(step / STEPS for step in range(1, STEPS)), 1 - 1e-6, 1 + 1e-6]
    ratios = [f"{min(step / STEPS, 1 - 1e-6):g}" for step in range(STEPS + 1)]
    ratios += [f"1+({cut_off}-1)*{share:.6f}" for share in shares]
    line = page.book.fetch(f"FAD_FAL({page.range(1, RATIO, len(ratios))},in_sy,in_su,in_E,in_plateau)", len(ratios))
    for row, ratio in enumerate(ratios, 1):
        Lr = page.formula(row, RATIO, f"={ratio}")
        Kr = page.formula(row, LINE + 1, f"=IFERROR({line.at(row - 1)}/{factor},NA())")
        page.formula(row, LINE, f"=IFERROR({Lr}/{factor}+0*{Kr},NA())")
    return len(ratios)
