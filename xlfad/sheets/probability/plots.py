"""The charts, and the sheet of numbers behind them. Whatever has no value is #N/A, which a chart leaves out."""

from collections.abc import Sequence

from xlfad.assessment.keys import KEYS
from xlfad.reliability.targets import SEARCH_KEYS
from xlfad.sheets.kit import LINE_POINTS, Page, Scatter, diagram, line_of, styles

MODES = 3  # design points shown
SETTINGS = "in_method,in_samples,in_seed,in_correlation"
# The flag goes to the add-in as it was entered, which may be as text.
VARIED = f'case,variables,in_vary,{{}},IF(AND(in_c<>"",OR(in_vary="a",in_vary="c")),in_keep_aspect,0),{SETTINGS}'
VARIED_UNIT = "&".join(f'IF(in_vary="{key}","{KEYS[key].unit}","")' for key in SEARCH_KEYS)
GIVEN = "INDEX(means,MATCH(in_vary,mean_keys,0))"
# Multiples of √2, which the search for the target passes through too, so that the two share their analyses.
_STEPS = (-4, -3, -2, -1, 0, 1, 2)
_ITEMS = 160  # rows of FAD_RELIABILITY that hold the first design points, with ten variables
_NUMBER = styles.NUMBER.but(num_format="0.0000")

Pair = tuple[str, str]


def item(label: str) -> str:
    """The formula for one value of the analysis. `label` is itself part of a formula."""
    return f"FAD_PF_ITEM(case,variables,{label},{SETTINGS})"


class Columns(Scatter):
    """A column chart of one series, in the look of the scatter charts."""

    def __init__(self, data: Page, names: str, values: str, *titles: str) -> None:
        super().__init__(data.book.workbook, *titles)
        self.chart = data.book.workbook.add_chart({"type": "column"})
        self.chart.add_series(
            {"categories": f"={names}", "values": f"={values}", "fill": {"color": styles.BLUE}, "gap": 60}
        )
        self._unnamed.append(0)
        self.x_axis["major_gridlines"] = {"visible": False}


class ProbabilityPlots:
    """The charts of a probability sheet. Each writes its series to the data sheet."""

    def __init__(self, data: Page) -> None:
        self.data = data
        data.banner("Chart data", "The points of the charts. #N/A is a point that does not exist, and is not drawn.")
        data.sheet.hide()
        self._next_row = dict.fromkeys(range(0, data.last, 2), data.row + 1)
        self._items = data.book.fetch(f"IFERROR(FAD_RELIABILITY(case,variables,{SETTINGS}),NA())", _ITEMS, 2)

    def listed(self, label: str) -> str:
        """As `item`, but from one table of them all, and #N/A if there is none."""
        return f"IFERROR(INDEX({self._items.column(1)},MATCH(TRIM({label}),{self._items.column(0)},0)),NA())"

    def design_points(self, points: Pair) -> Scatter:
        """The design points on the failure assessment diagram."""
        line = line_of(self.data, self._head(0, "Line", ("Lr", "Kr"), LINE_POINTS), 0, "case")
        chart = diagram(self.data.book, line, name="Line at the means", title="Design points on the diagram")
        means = self._series(2, "At the means", "Lr", "Kr", [('FAD_ASSESS(case,"Lr")', 'FAD_ASSESS(case,"Kr")')])
        chart.points("Flaw at the means", *means, colour=styles.BLUE, hollow=True)
        chart.points("Design points", *points, marker="diamond", size=10)
        return chart

    def curve(self) -> Scatter:
        """β against the input that is varied."""
        chart = self.data.scatter("Flaw size or load", "Reliability index, β", "β against the varied input")
        values = [f"{GIVEN}*2^({step}/2)" for step in _STEPS]
        curve = self._series(2, "Curve", "Value", "β", [(x, f"FAD_BETA_VARY({VARIED.format(x)})") for x in values])
        target = [(x, "in_target_beta+0*out_beta") for x in ("0", f"MAX({values[-1]},IFERROR(out_at_target,0))")]
        chart.line(None, *curve)
        chart.line("Target", *self._series(2, "Target", "Value", "β", target), colour=styles.GREY, width=1, dash="dash")
        chart.points("This flaw", *self._series(2, "This flaw", "Value", "β", [(GIVEN, "out_beta")]))
        meets = self._series(2, "At the target", "Value", "β", [("out_at_target", "in_target_beta+0*out_at_target")])
        chart.points("At the target", *meets, colour=styles.BLUE, hollow=True)
        row = self._next_row[2]
        self.data.formula(row, 2, f'=in_vary&" ("&{VARIED_UNIT}&")"')
        chart.x_axis["name"] = f"={self.data.range(row, 2)}"
        return chart

    def importance(self, keys: Sequence[str]) -> Scatter:
        """The variables' shares of the uncertainty, as columns."""
        points = [(f'{key}&""', self.listed(f'"importance "&{key}')) for key in keys]
        names, shares = self._series(4, "Importance", "Variable", "Share", points)
        chart = Columns(self.data, names, shares, "Random variable", "Importance factor", "Importance of each variable")
        chart.y_axis |= {"min": 0, "max": 1, "major_unit": 0.25, "num_format": "0%"}
        return chart

    def _head(self, column: int, title: str, names: Pair, rows: int) -> int:
        """Head a series, and return its first row."""
        top = self._next_row[column]
        self.data.put(top, column, title, styles.SUBHEADING.but(align="right"), to=column + 1)
        for offset, name in enumerate(names):
            self.data.put(top + 1, column + offset, name, styles.HEADER.but(align="right"))
        self._next_row[column] = top + rows + 3
        return top + 2

    def _series(self, column: int, title: str, x_name: str, y_name: str, points: Sequence[Pair]) -> Pair:
        first = self._head(column, title, (x_name, y_name), len(points))
        for row, point in enumerate(points, first):
            for offset, formula in enumerate(point):
                self.data.formula(row, column + offset, f"=IFERROR({formula},NA())", _NUMBER)
        last = first + len(points) - 1
        return self.data.range(first, column, last), self.data.range(first, column + 1, last)
