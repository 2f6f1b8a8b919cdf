"""What the sheets of one workbook share: its formats, its defined names and its hidden tables."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from xlfad.sheets.kit.array_readers import ArrayReaders
from xlfad.sheets.kit.fetched import Fetched, Tables
from xlfad.sheets.kit.styles import FONT_SCALE, Style


class Shared:
    """As much of a workbook as a sheet needs. `template` is its name in the catalogue."""

    def __init__(self, workbook: Any, template: str, title: str) -> None:
        self.workbook = workbook
        self.template = template
        self.title = title
        self._formats: dict[Style, Any] = {}
        self._names: dict[str, str] = {}  # what each stands for, by its lower case
        self.array_readers = ArrayReaders()

    def fetch(self, call: str, rows: int, columns: int = 1) -> Fetched:
        """A table that one call fills, for single cells to read. The call must give exactly that shape, or an error."""
        table = self._tables.fetch(call, rows, columns)
        self.array_readers.add_array(table.range)
        return table

    def constants(self, values: Sequence[float]) -> str:
        """A column of numbers, out of sight, as an argument for such a call."""
        return self._tables.constants(values)

    @cached_property
    def _tables(self) -> Tables:
        return Tables(self.workbook)

    def format(self, style: Style) -> Any:
        """XlsxWriter's format for a style."""
        if style not in self._formats:
            properties = dict(style.properties)
            if isinstance(size := properties.get("font_size"), int | float):
                properties["font_size"] = round(2 * FONT_SCALE * size) / 2
            self._formats[style] = self.workbook.add_format(properties)
        return self._formats[style]

    def define(self, name: str, reference: str) -> None:
        """Give a name to a cell or range. Spreadsheets ignore letter case in names."""
        if self.defines(name):
            raise ValueError(f"{name} is defined twice")
        self._names[name.lower()] = reference
        self.workbook.define_name(name, f"={reference}")

    def defines(self, name: str) -> bool:
        """Whether the name is taken."""
        return name.lower() in self._names
