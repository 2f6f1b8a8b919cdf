"""The functions that are left to formualizer's library, and the arguments with which it is not to be trusted."""

from collections.abc import Callable
from functools import partial

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.engine import Engine
from xlfad.hosts.headless.functions.text_formats import format_value
from xlfad.hosts.headless.operands import Operand, Uncalculable


def function(engine: Engine, name: str) -> Callable[..., Operand]:
    call = partial(engine.call, name)
    if name == "TEXT":
        return lambda value, code: format_value(value, code, call)

    def guarded(*arguments: float | bool | str) -> Operand:
        result = call(*arguments)
        if name == "CONVERT" and isinstance(result, CellError):
            raise Uncalculable("it gives CONVERT a unit that xlfad does not know")
        return result

    return guarded
