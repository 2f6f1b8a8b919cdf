"""The other cases that must pass too, in ordinary formulas: a line each in the working, and a hidden worksheet."""

from xlfad.sheets.calculation.companions.summary import Questions, write

__all__ = ["Questions", "write"]
