"""Acceptance tables: the greatest tolerable height of a flaw against its length. docs/acceptance.md has the method."""

from xlfad.acceptance.table import Acceptance, AllowedHeight, inspection_table, tolerable_heights

__all__ = ["Acceptance", "AllowedHeight", "inspection_table", "tolerable_heights"]
