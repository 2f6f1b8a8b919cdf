"""Refusals, status and version."""

from typing import Annotated

from xlfad.base.version import __version__
from xlfad.cells.arguments import Block, Text
from xlfad.cells.calling import call
from xlfad.cells.table import Example, cell_function
from xlfad.cells.values import Grid

WORKING = "OK"


@cell_function("xlfad", Example(("FAD_KMAT_CTOD", 0.068, 530, 646), "OK", "a valid call, by definition"))
def FAD_WHY(
    function_name: Annotated[str, Text('Name of an xlfad function, such as "FAD_ASSESS"')],
    *arguments: Annotated[Grid, Block("That function's arguments, in its own order")],
) -> str:
    """Says in words why a call is refused, or gives its warnings, or OK.

    The text is `OK`, or starts with `Warning:` or `Refused:`. Warnings show nowhere else in a sheet.
    """
    outcome = call(function_name, arguments)
    if outcome.reason:
        return f"Refused: {outcome.reason}"
    return f"Warning: {'; '.join(outcome.warnings)}" if outcome.warnings else "OK"


@cell_function("xlfad", Example((), __version__, "the release that wrote this example"))
def FAD_VERSION() -> str:
    """The version of xlfad that calculated this cell."""
    return __version__


@cell_function("xlfad", Example((), WORKING, "by definition, wherever Python answers"))
def FAD_STATUS() -> str:
    """OK if the spreadsheet reaches xlfad's Python. Otherwise it says why not, and what to do.

    It needs no Python itself, so it still answers when every other function gives `#VALUE!`.
    """
    return WORKING  # each host's own wrapper gives the other answers
