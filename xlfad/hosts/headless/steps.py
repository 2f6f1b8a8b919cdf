"""The pieces of a compiled formula. Each is a function of how many rows `down` the formula has been filled."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.cell_values import CellValues
from xlfad.hosts.headless.operands import NUM, Failed, Operand, Result, TracedError, across
from xlfad.hosts.headless.operators import BINARY, CHOICES, ON_NUMBERS, UNARY
from xlfad.hosts.xlsx import Cell, Value

Step: TypeAlias = Callable[[int], Any]  # it returns an error, and never raises `Failed`
ToOperand: TypeAlias = Callable[[Result, int], Operand]


class _Several(Exception):
    """A choice met an array where it asked for one value."""


def constant(value: object) -> Step:
    return lambda _: value


def deferred(compile_step: Callable[[], Step]) -> Step:
    """A step that is compiled when it is first run."""
    step = None

    def run(down: int) -> Any:
        nonlocal step
        step = step or compile_step()
        return step(down)

    return run


def caught(step: Step) -> Step:
    """A step that may raise `Failed`, as one that returns the error."""

    def run(down: int) -> Any:
        try:
            return step(down)
        except Failed as failure:
            return failure.error

    return run


def cell(values: CellValues, place: Cell, moves: bool) -> Step:
    """The value of one cell, which is known to be ready."""
    sheet, row, column = place
    get: Callable[[Any], Value] = values.workbook.sheets[sheet].values.get

    def moving(down: int) -> Value:
        value = get((sheet, row + down, column))
        return TracedError(value.code, Cell(sheet, row + down, column)) if type(value) is CellError else value

    def fixed(_: int) -> Value:
        value = get(place)
        return TracedError(value.code, place) if type(value) is CellError else value

    return moving if moves else fixed


def unary(symbol: str, operand: Step) -> Step:
    function = UNARY[symbol]
    return lambda down: across(function, (operand(down),))


def binary(symbol: str, left: Step, right: Step) -> Step:
    on_numbers, on_any = ON_NUMBERS.get(symbol), BINARY[symbol]

    def run(down: int) -> Operand:
        one, other = left(down), right(down)
        try:
            if type(one) is float is type(other) and on_numbers:
                result = on_numbers(one, other)
                return result if result - result == 0 else NUM  # as it is for any finite number
            return across(on_any, (one, other)) if type(one) is list or type(other) is list else on_any(one, other)
        except Failed as failure:
            return failure.error

    return run


def choice(name: str, options: Sequence[Step], operand: ToOperand, blank: Callable[[], Value]) -> Step:
    """IF and its like. A blank cell that is chosen for an element of an array becomes `blank()`."""
    choose, count = CHOICES[name], len(options)

    def pick(*values: Value) -> Value:
        value = values[choose(values.__getitem__, count)]
        return blank() if value is None else value

    def run(down: int) -> Result:
        first = options[0](down)
        if name == "IF" and type(first) is bool:
            return options[1 if first else 2](down)
        if name == "IFERROR" and type(first) in (float, str, bool):
            return first
        return in_general(first, down)

    def in_general(first: Result, down: int) -> Result:
        known = {0: first}

        def result(place: int) -> Result:
            if place not in known:
                known[place] = options[place](down)
            return known[place]

        def ask(place: int) -> Value:
            if isinstance(value := operand(result(place), down), list):
                raise _Several
            return value

        try:
            return result(choose(ask, count))
        except _Several:
            return across(pick, [operand(result(place), down) for place in range(count)])
        except Failed as failure:
            return failure.error

    return run
