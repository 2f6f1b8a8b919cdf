"""Computations whose results xlfad ships. They are not part of the package."""
