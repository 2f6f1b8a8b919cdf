"""Reading .xlsx and .xlsm files, and patching their values while every other part stays as it was."""

from xlfad.hosts.xlsx.addresses import Area, Cell
from xlfad.hosts.xlsx.package import read_workbook_file
from xlfad.hosts.xlsx.sheet import Sheet
from xlfad.hosts.xlsx.values import Value
from xlfad.hosts.xlsx.values_only import without_formulas
from xlfad.hosts.xlsx.workbook import Input, Workbook

__all__ = ["Area", "Cell", "Input", "Sheet", "Value", "Workbook", "read_workbook_file", "without_formulas"]
