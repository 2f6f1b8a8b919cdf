"""Native scatter charts, which follow their cells. A cell that holds #N/A is left out."""

from typing import Any, Protocol

from xlfad.sheets.kit import styles

_FONT = {"name": styles.FONT, "size": 8, "color": "#33404D"}


class Chart(Protocol):
    """What a page can place."""

    description: str

    def finish(self, width: int, height: int) -> Any: ...


class Scatter:
    """A chart. `x_axis` and `y_axis` take further XlsxWriter options, such as `min`, `log_base` or `num_format`."""

    def __init__(self, workbook: Any, x_title: str, y_title: str, title: str = "") -> None:
        self.chart = workbook.add_chart({"type": "scatter", "subtype": "straight"})
        self.title = title
        self.description = title or f"{y_title} against {x_title}"
        self.x_axis = _axis(x_title)
        self.y_axis = _axis(y_title)
        self.area: tuple[float, ...] = ()  # the plot's x, y, width and height, as shares of the chart
        self.legend = True
        self._unnamed: list[int] = []

    def line(
        self, name: str | None, x: str, y: str, *, colour: str = styles.NAVY, width: float = 1.75, dash: str = "solid"
    ) -> None:
        """Straight segments through the cells of two ranges. With no name it is left out of the legend."""
        self._add(name, x, y, {"color": colour, "width": width, "dash_type": dash}, {"type": "none"})

    def points(
        self,
        name: str | None,
        x: str,
        y: str,
        *,
        colour: str = styles.RED,
        marker: str = "circle",
        size: int = 8,
        hollow: bool = False,
    ) -> None:
        """Markers alone: `circle`, `square`, `diamond`, `triangle`, `x` or `plus`."""
        fill = {"none": True} if hollow else {"color": colour}
        self._add(name, x, y, {"none": True}, {"type": marker, "size": size, "fill": fill, "border": {"color": colour}})

    def finish(self, width: int, height: int) -> Any:
        """XlsxWriter's chart, ready to insert."""
        heading = {"name": self.title, "name_font": {**_FONT, "size": 10, "bold": True, "color": styles.NAVY}}
        self.chart.set_title(heading if self.title else {"none": True})
        self.chart.set_x_axis(self.x_axis)
        self.chart.set_y_axis(self.y_axis)
        legend = {"position": "bottom", "font": _FONT, "delete_series": self._unnamed}
        self.chart.set_legend(legend if self.legend and len(self._unnamed) < len(self.chart.series) else {"none": True})
        self.chart.set_chartarea({"border": {"none": True}})
        layout = dict(zip(("x", "y", "width", "height"), self.area, strict=False))
        self.chart.set_plotarea({"border": {"color": styles.GREY, "width": 0.75}, "layout": layout})
        self.chart.set_size({"width": width, "height": height})
        self.chart.show_hidden_data()
        return self.chart

    def _add(self, name: str | None, x: str, y: str, line: dict[str, Any], marker: dict[str, Any]) -> None:
        if name is None:
            self._unnamed.append(len(self.chart.series))
        self.chart.add_series({"name": name, "categories": f"={x}", "values": f"={y}", "line": line, "marker": marker})


def _axis(title: str) -> dict[str, Any]:
    return {
        "name": title,
        "name_font": {**_FONT, "size": 9, "bold": False},
        "num_font": _FONT,
        "num_format": "General",
        "label_position": "low",
        "line": {"color": styles.GREY},
        "major_gridlines": {"visible": True, "line": {"color": "#E3E8EE", "width": 0.5}},
    }
