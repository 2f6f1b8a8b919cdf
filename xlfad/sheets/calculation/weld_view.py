"""A weld toe, beside the flaw's sketch. It is a chart, so that it shows only while there is one."""

from collections.abc import Sequence
from typing import Any

from xlfad.sheets.calculation.readings import Readings
from xlfad.sheets.calculation.wording import number
from xlfad.sheets.kit import Grid, styles

LENGTH, ANGLE = "L", "weld_angle"
WIDTH, HEIGHT = 132, 196
INK = "#33404D"

# In pixels, from the lower left corner.
_BACK, _FACE, _FOOT, _HEAD, _MIDDLE, _TOE, _LEG, _HALF = 14, 40, 20, 172, 96, 38, 20, 11
_PLATE = [(_BACK, _FOOT), (_FACE, _FOOT), (_FACE, _HEAD), (_BACK, _HEAD), (_BACK, _FOOT)]
_FLAW = [(_FACE, _MIDDLE + _TOE), (_FACE - 13, _MIDDLE + _TOE)]
_SIDE = [(_FACE, _TOE), (_FACE + _LEG, _HALF), (_FACE, _HALF), (_FACE + 48, _HALF)]
_WELD = [*((x, _MIDDLE + y) for x, y in _SIDE), *((x, _MIDDLE - y) for x, y in reversed(_SIDE))]
_SPAN = [(x, _MIDDLE + side * _TOE) for side in (1, -1) for x in (_FACE + 6, _FACE + 62, _FACE + 58)[::side]]

Points = Sequence[tuple[float, float]]


class WeldView:
    """The chart, with its points in two columns of a data sheet. `Page.place` takes it."""

    description = "The plate seen along the flaw's length, if it is at a weld toe"

    def __init__(self, data: Grid, column: int, readings: Readings) -> None:
        self._data, self._column, self._row = data, column, 0
        self._chart = data.book.workbook.add_chart({"type": "scatter", "subtype": "straight"})
        self._welded = welded = f"{readings.given(LENGTH)}=1"
        self._line(_PLATE, styles.NAVY, 1)
        self._line(_WELD, styles.NAVY, 1)
        self._line(_SPAN, styles.GREY, 0.5)
        self._line(_FLAW, styles.RED, 2)
        self._label((_FACE + 58, _MIDDLE), f'"{LENGTH}"', "right")
        self._label((_FACE + 8, _MIDDLE - _TOE + 7), f'{number(readings.value(ANGLE), 1)}&"°"', "right")
        self.caption = f'=IF({welded},"At the weld toe"," ")'

    def finish(self, width: int, height: int) -> Any:
        """XlsxWriter's chart, ready to insert."""
        hidden = {"min": 0, "visible": False, "major_gridlines": {"visible": False}}
        self._chart.set_x_axis(hidden | {"max": WIDTH})
        self._chart.set_y_axis(hidden | {"max": HEIGHT})
        self._chart.set_title({"none": True})
        self._chart.set_legend({"none": True})
        self._chart.set_chartarea({"border": {"none": True}})
        self._chart.set_plotarea({"layout": {"x": 0.01, "y": 0.01, "width": 0.98, "height": 0.98}})
        self._chart.set_size({"width": width, "height": height})
        self._chart.show_hidden_data()
        return self._chart

    def _line(self, points: Points, colour: str, width: float) -> None:
        look = {"line": {"color": colour, "width": width}, "marker": {"type": "none"}}
        self._chart.add_series(self._points(points) | look)

    def _label(self, at: tuple[float, float], words: str, position: str) -> None:
        self._data.formula(self._row, self._column, f'=IFERROR({words}," ")', styles.TEXT)
        name = f"={self._data.range(self._row, self._column)}"
        self._row += 1
        font = {"name": styles.FONT, "size": 9, "color": INK, "bold": True, "italic": True}
        look = {"name": name, "line": {"none": True}, "marker": {"type": "none"}}
        labels = {"series_name": True, "position": position, "font": font}
        self._chart.add_series(self._points([at]) | look | {"data_labels": labels})

    def _points(self, points: Points) -> dict[str, Any]:
        data, column, top = self._data, self._column, self._row
        for row, (x, y) in enumerate(points, top):
            data.put(row, column, x, styles.NUMBER)
            data.formula(row, column + 1, f"=IF({self._welded},{y:g},NA())")
        self._row += len(points)
        x_range, y_range = (data.range(top, at, self._row - 1) for at in (column, column + 1))
        return {"categories": f"={x_range}", "values": f"={y_range}"}
