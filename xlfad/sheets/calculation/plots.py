"""The charts, and the hidden sheet of numbers behind them. A point that does not exist is #N/A, and is not drawn."""

from collections.abc import Sequence

from xlfad.cells.curves import POINTS
from xlfad.sheets import kit
from xlfad.sheets.calculation.load_path import FACTOR
from xlfad.sheets.calculation.repeated import HEADER, NUMBER, Repeated, here
from xlfad.sheets.calculation.working import SheetWorking
from xlfad.sheets.kit import Grid, Scatter, styles

WELD_COLUMN, LINE_COLUMN = 6, 9
# Positions along the line: up to 1 they are Lr, and from 1 to 2 the share of the way on to the cut-off.
POSITIONS = (
    *(n / 20 for n in range(20)),
    1 - 1e-9,
    *(1 + 1e-9 + (n / 18) ** 2 * (1 - 2e-6) for n in range(19)),
    2 + 1e-6,
)
SHOWN = "0*out_Kr"  # an error while there is no result

Pair = tuple[str, str]


class Plots:
    """Writes the series to the data sheet, and makes charts of them."""

    def __init__(self, data: Grid, working: SheetWorking) -> None:
        self._data, self._working = data, working
        self._next_row = dict.fromkeys((0, 2, 4), 0)
        self.no_curve = "FALSE"  # the test that the last curve asked for has no points
        self._line = self._write_line()
        path, steps = working.path, working.steps
        Lr, Kr = (path.table.column(name) for name in ("Lr", "Kr"))
        limit = (path.cell(path.halving[-2], Lr), path.cell(path.halving[-2], Kr))
        x, y = self._limit = self._series(2, "Limiting load", [tuple(f"{at}+{SHOWN}" for at in limit)])
        self._point = self._series(2, "This flaw", [("out_Lr", "out_Kr")])
        ends = (f"IF(out_reserve_factor>1,{x},out_Lr)", f"IF(out_reserve_factor>1,{y},out_Kr)")
        passed = [f"{path.cell(row, FACTOR)}<=MAX(1,out_reserve_factor)" for row in path.scan]
        points = [
            [f"IF({is_passed},{path.cell(row, column)},{end})" for column, end in zip((Lr, Kr), ends, strict=True)]
            for row, is_passed in zip(path.scan, passed, strict=True)
        ]
        self._path = self._series(0, "Load path", points)
        cut_off = f"out_Lr_max/{steps.far('safety_factor')}"
        self._cut_off = self._series(
            2, "Cut-off", [(cut_off, SHOWN), (cut_off, f"1/{steps.far('safety_factor')}+{SHOWN}")]
        )

    def diagram(self) -> Scatter:
        """The failure assessment diagram."""
        chart = kit.diagram(self._data.book, self._line)
        chart.line("Cut-off", *self._cut_off, width=0.75, dash="square_dot")
        chart.line("Load path", *self._path, colour=styles.BLUE, width=1, dash="dash")
        chart.points("Limiting load", *self._limit, colour=styles.BLUE, hollow=True, size=7)
        chart.points("This flaw", *self._point, size=9)
        chart.area = (0.11, 0.03, 0.86, 0.71)
        return chart

    def reserve(self) -> Scatter:
        """The reserve factor against the flaw's size."""
        size = f"{self._working.layout.keys['a'].description.split(',')[0]}, a (mm)"
        curve = self._curve("reserve")
        chart = self._chart(size, "Reserve factor", "Reserve factor against flaw size")
        one = [(SHOWN, f"1+{SHOWN}"), (curve[-1][0], f"1+{SHOWN}")]
        chart.line(None, *self._series(4, "Reserve factor", curve))
        chart.line(None, *self._series(4, "Limit", one), colour=styles.GREY, width=1, dash="dash")
        chart.points(None, *self._series(4, "This flaw", [(self._entered("a"), "out_reserve_factor")]))
        return chart

    def tolerable(self) -> Scatter:
        """The critical a against c."""
        points = self._curve("tolerable")
        chart = self._chart("c (mm)", "Critical a (mm)", "Critical a against c: it fails above the curve")
        curve = self._series(4, "Tolerable a", points)
        chart.line(None, *curve)
        chart.points(None, *curve, colour=styles.NAVY, size=3)
        chart.points(None, *self._series(4, "This flaw", [(self._entered("c"), self._entered("a"))]))
        return chart

    def _entered(self, key: str) -> str:
        return f"{self._working.readings.value(key)}+{SHOWN}"

    def _curve(self, name: str) -> list[Pair]:
        table = self._data.book.fetch(f'IFERROR(FAD_CURVE(case,"{name}"),NA())', POINTS[name], 2)
        self.no_curve = f"ISERROR({table.at(0)})"
        return [(f"{table.at(point, 0)}+{SHOWN}", f"{table.at(point, 1)}+{SHOWN}") for point in range(POINTS[name])]

    def _write_line(self) -> Pair:
        data, steps, rows = self._data, self._working.steps, range(1, len(POSITIONS) + 1)
        position, Lr = here(LINE_COLUMN), here(LINE_COLUMN + 1)
        table = Repeated(steps, {"Lr": Lr}, LINE_COLUMN + 1, ["x", "FAL"])
        along = f"IF({position}<1,{position},1+({position}-1)*(out_Lr_max-1))/{steps.far('safety_factor')}"
        table.add("x", f"IFERROR({along}+{SHOWN},NA())")
        ordinate = table.column("FAL")
        table.write(data, 0, rows)
        data.put(0, LINE_COLUMN, "Position", HEADER)
        for row, at in zip(rows, POSITIONS, strict=True):
            data.put(row, LINE_COLUMN, round(at, 12), NUMBER)
        return data.range(1, LINE_COLUMN + 1, rows[-1]), data.range(1, ordinate, rows[-1])

    def _chart(self, x_title: str, y_title: str, title: str) -> Scatter:
        chart = Scatter(self._data.book.workbook, x_title, y_title, title)
        chart.x_axis["min"] = chart.y_axis["min"] = 0
        return chart

    def _series(self, column: int, title: str, points: Sequence[Sequence[str]]) -> Pair:
        data, top = self._data, self._next_row[column]
        data.put(top, column, title, HEADER, to=column + 1)
        for row, point in enumerate(points, top + 1):
            for offset, formula in enumerate(point):
                data.formula(row, column + offset, f"=IFERROR({formula},NA())", NUMBER)
        last = top + len(points)
        self._next_row[column] = last + 2
        return data.range(top + 1, column, last), data.range(top + 1, column + 1, last)
