"""A case's validity limits and working as lines of print, so that a sheet can show just the rows in use.

A spreadsheet cannot hide a row, or make it taller, when an option changes. So every line is one row high, and long
text runs on to the next line.
"""

import textwrap
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import groupby, zip_longest
from typing import NamedTuple

import numpy as np

from xlfad.assessment.plan import RESULTS, Plan
from xlfad.assessment.working import Working
from xlfad.printout.hand_calculation import PRINTED, hand_rows
from xlfad.printout.symbols import with_symbols

DESCRIPTION_WIDTH, EQUATION_WIDTH, SOURCE_WIDTH = 44, 66, 31  # letters
PARTS = ("description", "symbol", "value", "unit", "equation", "source")
VALUE_HEADING, END = "Value", "End of the working"


class ListedLine(NamedTuple):
    """`kind` is heading, limit, step or more, which is text that runs on."""

    kind: str
    description: str = ""
    symbol: str = ""
    unit: str = ""
    equation: str = ""
    source: str = ""
    limit: str = ""
    name: str = ""  # of a step or a key, resolved


@lru_cache(maxsize=64)
def lines_of(plan: Plan, idle: frozenset[str] = frozenset()) -> tuple[ListedLine, ...]:
    """The limits, less those that are `idle` at the case's numbers, and then the steps by section."""
    lines = list(_limits(plan, idle, str))
    for section, nodes in groupby(plan.used_rows(), lambda node: node.row.section):
        lines.append(_heading(section))
        for node in nodes:
            row, source = node.row, node.form.source
            lines += _run_on(
                ListedLine("step", row.description, row.name, row.unit, plan.equation(node), source, name=row.name)
            )
    return (*lines, ListedLine("more", END))


def hand_lines(working: Working, idle: frozenset[str] = frozenset()) -> tuple[ListedLine, ...]:
    """The same as a hand calculation: in the standard's symbols, with the inputs, and only the branches that apply."""
    plan = working.plan
    lines = list(_limits(plan, idle, with_symbols))
    for section, rows in groupby(hand_rows(plan, PRINTED, working.__getitem__), lambda row: row.section):
        lines.append(_heading(section))
        for row in rows:
            shown = "" if _is_yes_or_no(working, row.name) else row.symbol
            lines += _run_on(
                ListedLine("step", row.description, shown, row.unit, row.equation, row.source, name=row.name)
            )
    return (*lines, ListedLine("more", END))


def _is_yes_or_no(working: Working, name: str) -> bool:
    node = working.plan.nodes.get(name)
    return name == "acceptable" if node and node.form.is_search else np.asarray(working[name]).dtype == bool


def _heading(section: str) -> ListedLine:
    return ListedLine("heading", section, "Symbol", "Unit", "Equation", "Source")


def _limits(plan: Plan, idle: frozenset[str], spelling: Callable[[str], str]) -> Iterator[ListedLine]:
    yield ListedLine("heading", "Validity limits", "Quantity", "", "Range", "State")
    in_use = {check.name for check in plan.checks(RESULTS)} - idle
    for check in plan.layout.checks.values():
        if check.name in in_use:
            of = check.limit.of
            yield from _run_on(ListedLine("limit", of[0].upper() + of[1:], spelling(check.label), limit=check.name))


def _run_on(line: ListedLine) -> Iterator[ListedLine]:
    columns = (
        textwrap.wrap(line.description, DESCRIPTION_WIDTH),
        _clauses(line.equation),
        textwrap.wrap(line.source, SOURCE_WIDTH, break_on_hyphens=False),
    )
    for description, equation, source in zip_longest(*columns, fillvalue=""):
        yield line._replace(description=description, equation=equation, source=source)
        line = ListedLine("more")


def _clauses(equation: str) -> list[str]:
    """An equation broken after a semicolon where that costs no extra line, and otherwise at spaces."""
    plain = textwrap.wrap(equation, EQUATION_WIDTH, break_on_hyphens=False)
    tidy: list[str] = []
    for clause in equation.replace("; ", ";\n ").split("\n"):
        if tidy and len(tidy[-1] + clause) <= EQUATION_WIDTH:
            tidy[-1] += clause
        else:
            tidy += textwrap.wrap(clause.strip(), EQUATION_WIDTH, break_on_hyphens=False)
    return tidy if len(tidy) <= len(plain) else plain
