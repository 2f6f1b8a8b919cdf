"""Formulas and chart data that these workbooks share."""

from collections.abc import Mapping, Sequence

from xlfad.sheets.kit import LINE_POINTS, Book, Page, Scatter, diagram, line_of, styles

NOTHING = '" "'  # a blank, or an omitted argument; LibreOffice discards a stored result that is empty text
_DIGITS = {"beta_ratio": "0.0000", **dict.fromkeys(("plateau", "extrapolate"), '[=1]"TRUE";[=0]"FALSE";General')}
LEVEL_LOOKS = {
    "none": ("No correction", styles.GREY, "x"),
    "I": ("Level I", styles.AMBER, "triangle"),
    "II": ("Level II", styles.BLUE, "circle"),
    "III": ("Level III", styles.GREEN, "diamond"),
}


def why(call: str) -> str:
    """The call of FAD_WHY that explains another.

    >>> print(why("FAD_MC_K0(A1,B1)"))
    FAD_WHY("FAD_MC_K0",A1,B1)
    """
    name, _, arguments = call.partition("(")
    return f'FAD_WHY("{name}",{arguments}'


def first_refusal(reasons: Mapping[str, str], otherwise: str) -> str:
    """The reason beside the first value that is an error."""
    for value, reason in reversed(list(reasons.items())):
        otherwise = f"IF(ISERROR({value}),{reason},{otherwise})"
    # LibreOffice does not call FAD_WHY with an error among its arguments.
    return f'IFERROR({otherwise},"Refused: an input holds an error, or the xlfad functions are not loaded")'


def all_warnings(*states: str) -> str:
    """OK if every state is, and else those that are not."""
    sound = ",".join(f'{state}="OK"' for state in states)
    texts = "&".join(f'IF({state}="OK","",{state}&". ")' for state in states)
    return f'IF(AND({sound}),"OK",TRIM({texts}))'


def or_none(formula: str) -> str:
    """A formula whose failure is #N/A: a value that does not exist, and a point that is not drawn."""
    return f"=IFERROR({formula},NA())"


def fade_missing(page: Page, cells: str) -> None:
    """Grey the #N/A cells of a range."""
    page.highlight(cells, f"=ISNA({cells.rpartition('!')[2].partition(':')[0].replace('$', '')})", styles.FADED)


def case_blocks(page: Page, blocks: Mapping[str, Mapping[str, str]]) -> None:
    """Keys and formulas, side by side, named `case_<level>`. The block of no level is the chosen one, named `case`."""
    top = page.row
    for place, (level, block) in enumerate(blocks.items()):
        column = 2 * place
        title = LEVEL_LOOKS[level][0] if level else "The chosen level"
        page.put(top, column, title, styles.SUBHEADING.but(indent=1), to=column + 1)
        for row, (key, formula) in enumerate(block.items(), top + 1):
            page.put(row, column, key, styles.SYMBOL.but(indent=1))
            digits = _DIGITS.get(key, "General")
            page.formula(row, column + 1, f"={formula}", styles.NUMBER.but(num_format=digits))
        page.book.define(f"case_{level}".rstrip("_"), page.range(top + 1, column, top + len(block), column + 1))
        page.row = top + len(block) + 2


class ChartData:
    """A sheet of the numbers behind the charts, in tables from the top down."""

    def __init__(self, book: Book) -> None:
        self.page = book.page("Chart data", (115,) * 8)
        self.page.sheet.hide()
        self.page.banner("Chart data", "#N/A is a point that does not exist, and is not drawn.")

    def table(self, title: str, headers: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
        """Write rows of formulas, and return the range of each column."""
        page, top = self.page, self._start(title, headers)
        for row in rows:
            for column, formula in enumerate(row):
                page.formula(page.row, column, or_none(formula), styles.NUMBER.but(num_format="0.000"))
            page.gap(18)
        return [page.range(top, column, page.row - 1) for column in range(len(headers))]

    def _start(self, title: str, headers: Sequence[str]) -> int:
        self.page.subheading(title)
        self.page.header(*headers, right=range(len(headers)))
        return self.page.row

    def diagram(
        self, case: str, points: Mapping[str, Sequence[tuple[str, str]]], ends: Mapping[str, tuple[str, str]]
    ) -> Scatter:
        """A case's line, with each level's points and its straight load path, from the origin to its end."""
        line = line_of(self.page, self._start("The line", ("Lr", "Kr")), 0, case)
        self.page.row += LINE_POINTS
        chart = diagram(self.page.book, line, name="Option 1 line")
        chart.area = (0.1, 0.03, 0.87, 0.77)
        for level, marked in points.items():
            name, colour, marker = LEVEL_LOOKS[level]
            # The origin reads the end, in the row below it.
            end = self.page.cell(self.page.row + 3, 1)
            # LibreOffice numbers the points of a series that has no x at all, and stretches the axis to them.
            path = self.table(f"{name}: load path", ("Lr", "Kr"), [("0", f"0*{end}"), ends[level]])
            chart.line(None, *path, colour=colour, width=1, dash="dash")
            chart.points(
                name, *self.table(f"{name}: points", ("Lr", "Kr"), marked), colour=colour, marker=marker, size=9
            )
        return chart
