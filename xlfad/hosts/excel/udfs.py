"""Every cell function as an xlwings user-defined function. This is also the module for xlwings' Import Functions."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from xlfad.cells import CellFunction, call, functions
from xlfad.cells.calling import at_most_rows
from xlfad.cells.categories import in_wizard
from xlfad.cells.table import find_function
from xlfad.hosts.excel.names import argument_names, optional_flags
from xlfad.hosts.excel.values import MOST_ROWS, from_excel, to_excel


def _declare(function: CellFunction) -> Callable[..., object]:
    def calculate(*arguments: object) -> object:
        with at_most_rows(MOST_ROWS):
            return to_excel(call(function.name, [from_excel(argument) for argument in arguments]).value)

    names = argument_names(function)
    parameters = [
        inspect.Parameter(
            name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=None if optional else inspect.Parameter.empty
        )
        for name, optional in zip(names, optional_flags(function), strict=True)
    ]
    if function.variadic:
        parameters[-1] = inspect.Parameter(names[-1], inspect.Parameter.VAR_POSITIONAL)
    udf: Any = calculate
    udf.__name__, udf.__doc__, udf.__annotations__ = function.name, function.help, {}
    udf.__signature__ = inspect.Signature(parameters)
    # xlwings' default converter turns an error cell into a blank, and a column into a row.
    for name, argument in zip(names, function.arguments, strict=True):
        udf = xlwings.arg(name, "raw", doc=argument.help)(udf)
    udf = xlwings.ret("raw")(udf)
    return xlwings.func(category=in_wizard(function.category))(udf)  # last: each decorator resets the category


def __getattr__(name: str) -> Callable[..., object]:
    """Declare a function when a cell first calls it, so that the first cell does not wait for all the others."""
    function = find_function(name) if name.startswith("FAD_") else None
    if function is None:
        raise AttributeError(f"this release of xlfad has no function {name}")
    globals()[name] = udf = _declare(function)
    return udf


def __dir__() -> list[str]:
    return sorted({*globals(), *functions()})
