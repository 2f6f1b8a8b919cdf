"""Tables, and the areas that their structured references stand for."""

import re
from dataclasses import dataclass

from xlfad.hosts.xlsx.addresses import Area, parse_area
from xlfad.hosts.xlsx.package import Element
from xlfad.hosts.xlsx.values import unescape

_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]")


@dataclass(frozen=True)
class ExcelTable:
    """`area` includes the header and totals rows; `columns` are in lower case."""

    name: str
    area: Area
    columns: tuple[str, ...]
    header_rows: int
    totals_rows: int

    @classmethod
    def read(cls, sheet: str, root: Element) -> "ExcelTable":
        area = parse_area(sheet, root.get("ref", ""))
        if area is None:
            raise ValueError("a table without an area")
        return cls(
            name=root.get("displayName") or root.get("name") or "",
            area=area,
            columns=tuple(unescape(column.get("name", "")).strip().lower() for column in root.iter("{*}tableColumn")),
            header_rows=int(root.get("headerRowCount", 1)),
            totals_rows=int(root.get("totalsRowCount", 0)),
        )

    def select(self, specifier: str, row: int) -> Area | None:
        """The area of `[a]`, `[@a]` or `[[#This Row],[a]:[b]]` for a formula in `row`, or None if there is none."""
        inner = specifier[1:-1].strip()
        items = ["#this row"] if inner.startswith("@") else []
        inner = inner.removeprefix("@")
        items += _ITEM.findall(inner) if inner.startswith("[") else [inner] if inner else []
        items = [item.strip().lower() for item in items]
        names = [re.sub(r"'(.)", r"\1", item) for item in items if not item.startswith("#")]
        top, bottom = self.area.top + self.header_rows, self.area.bottom - self.totals_rows
        bands = {"#all": (self.area.top, self.area.bottom), "#data": (top, bottom)}
        if self.header_rows:
            bands["#headers"] = (self.area.top, top - 1)
        if self.totals_rows:
            bands["#totals"] = (bottom + 1, self.area.bottom)
        if top <= row <= bottom:
            bands["#this row"] = (row, row)
        try:
            rows = [edge for item in items if item.startswith("#") for edge in bands[item]] or [top, bottom]
            columns = [self.area.left + self.columns.index(name) for name in names] or [self.area.left, self.area.right]
        except (KeyError, ValueError):
            return None
        area = Area(self.area.sheet, min(rows), min(columns), max(rows), max(columns))
        return area if area.on_sheet else None
