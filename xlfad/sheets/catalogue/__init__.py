"""The templates and example workbooks. Each module here lists its own in `TEMPLATES` and `WORKBOOKS`.

Every module is imported to list them, so a module imports what it lays out with inside its `build` functions.
"""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from xlfad.base.errors import Refusal, nearest, quoted

__all__ = ["ExampleWorkbook", "Figure", "Template", "find_template", "templates", "workbooks"]


@dataclass(frozen=True)
class Figure:
    """A result that `xlfad fill` prints: the cell named `out_<quantity>`, in a Python format.

    If it is #N/A, a cell named `why_<quantity>` may say why. A margin in a `.2f` format can be rounded down.
    """

    quantity: str
    label: str
    unit: str = ""
    format: str = ".4g"
    round_down: bool = False
    optional: bool = False  # it is left out where the cell that says why is blank


@dataclass(frozen=True)
class Template:
    """A file of templates/. `build` lays it out, holding its worked example, and does not calculate it.

    Of each group of keys in `alternatives` only one may be given, so filling one clears the others. `fixed` inputs
    cannot be filled with another word. `method` is named beside the verdict, which is the cell `out_verdict`.

    The input tables in `headed` start with a row of headings. `earlier_inputs` finds, in a workbook of an earlier
    format, the inputs that had no `in_` name yet.
    """

    name: str
    description: str
    build: Callable[[], bytes]
    summary: tuple[Figure, ...] = ()
    alternatives: tuple[tuple[str, ...], ...] = ()
    fixed: tuple[tuple[str, str], ...] = ()
    method: str = ""
    headed: tuple[str, ...] = ()
    earlier_inputs: Callable[[Any], dict[str, Any]] = lambda _: {}


@dataclass(frozen=True)
class ExampleWorkbook:
    """A file of workbooks/. With `refusals`, it shows refused cells on purpose."""

    name: str
    description: str
    build: Callable[[], bytes]
    refusals: bool = False


@cache
def templates() -> dict[str, Template]:
    """Every template, by name."""
    return _collect("TEMPLATES")


@cache
def workbooks() -> dict[str, ExampleWorkbook]:
    """Every example workbook, by name."""
    return _collect("WORKBOOKS")


def find_template(name: str) -> Template:
    """The template of that name, in any letter case."""
    known = templates()
    if name.strip().lower() not in known:
        raise Refusal(f"{quoted(name)} is not a template; the nearest is {nearest(name, known)}")
    return known[name.strip().lower()]


def _collect(listing: str) -> dict[str, Any]:
    entries: dict[str, Any] = {}
    for module in pkgutil.iter_modules(__path__, f"{__name__}."):
        for entry in getattr(importlib.import_module(module.name), listing, ()):
            if entries.setdefault(entry.name, entry) is not entry:
                raise ValueError(f"the catalogue has {entry.name} twice")
    return entries
