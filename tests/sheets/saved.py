"""Reading a saved workbook with openpyxl and lxml, so with none of xlfad's own code."""

import io
import zipfile
from functools import cached_property

import openpyxl
from lxml import etree

from tests.hosts.xlsx.books import packed, parts

CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"


class Saved:
    """`saved["out_Kr"]` is the stored value of a named cell."""

    def __init__(self, data):
        self.data = data

    @cached_property
    def values(self):
        return Values(self.data)

    @cached_property
    def formulas(self):
        return openpyxl.load_workbook(io.BytesIO(self.data))

    def __getitem__(self, name):
        return named(self.values, name).value

    def names(self, prefix):
        return [name.removeprefix(prefix) for name in self.values.defined_names if name.startswith(prefix)]

    def parts(self, prefix):
        with zipfile.ZipFile(io.BytesIO(self.data)) as archive:
            return [archive.read(name) for name in sorted(archive.namelist()) if name.startswith(prefix)]

    def charts(self):
        """For each chart, for each series, the x and y values that a previewer draws."""
        return [
            [[_numbers(series.find(CHART + axis)) for axis in ("xVal", "yVal")] for series in root.iter(CHART + "ser")]
            for root in map(etree.fromstring, self.parts("xl/charts/chart"))
        ]


class Values:
    """The sheets with their stored results, by title. The longest are read only if a test asks for one of them."""

    def __init__(self, data):
        self._data = data
        self._short = without_cells(data, longer_than=1_000_000)
        self.defined_names = self._short.defined_names

    @cached_property
    def _whole(self):
        return openpyxl.load_workbook(io.BytesIO(self._data), data_only=True)

    def __getitem__(self, title):
        has_cells = any(cell.value is not None for cell in self._short[title]._cells.values())
        return (self._short if has_cells else self._whole)[title]


def without_cells(data, longer_than=0):
    """A workbook whose sheets above so many bytes have lost their cells, which are slow to read."""
    contents = parts(data)
    for name, part in contents.items():
        if len(part) > longer_than and b"<sheetData>" in part:
            contents[name] = part.partition(b"<sheetData>")[0] + part.rpartition(b"</sheetData>")[2]
    return openpyxl.load_workbook(io.BytesIO(packed(contents)), data_only=True)


def named(book, name):
    """The cell, or the rows of cells, of a defined name."""
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


def _numbers(axis):
    return [float(point.text) for point in axis.iter(CHART + "v") if not point.text.startswith("#")]
