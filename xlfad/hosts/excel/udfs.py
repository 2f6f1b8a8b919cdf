"""Every cell function as an xlwings user-defined function. This is also the module for xlwings' Import Functions."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from xlfad.cells import CellFunction, call, functions
from xlfad.cells.calling import at_most_rows
from xlfad.hosts.excel.names import argument_names, optional_flags
from xlfad.hosts.excel.values import MOST_ROWS, from_excel, to_excel
from xlfad.hosts.excel.wrappers import category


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
    return xlwings.func(category=category(function))(udf)  # last, because each decorator resets the category


globals().update({name: _declare(function) for name, function in functions().items()})
