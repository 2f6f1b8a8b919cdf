"""A working as numbered lines and pages of print, which format 1 sheets fetch a cell at a time."""
