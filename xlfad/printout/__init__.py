"""A working as text: its symbols, its rows, and the lines and pages that format 1 sheets fetch."""
