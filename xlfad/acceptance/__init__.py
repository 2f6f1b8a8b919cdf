"""Acceptance tables: the greatest tolerable height of a flaw against its length. docs/acceptance.md has the method."""

from xlfad.acceptance.table import Acceptance, Entry, inspection_table, tolerable_heights

__all__ = ["Acceptance", "Entry", "inspection_table", "tolerable_heights"]
