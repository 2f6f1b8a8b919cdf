"""Registers of flaws, a flaw a row: reading them as people save them, assessing them, and writing the results.

A file becomes a `Table` of cells, then a `Register` whose columns have a meaning, then `Inputs`, then `Results`.
"""
