"""Tracing a plain numpy function to a tree, by calling it with symbols for its arguments.

The function may use the operators, the operations of `tree.OPERATIONS`, and `np.clip`. It cannot branch on a value:
that is what `np.where` is for. Each of its local variables, and of the functions that it calls, becomes a named term,
unless its name starts with an underscore.

A spreadsheet has no infinity, and works out only the branch of an IF that it takes. So an equation guards a division
by zero with `np.where`, and does not rely on what numpy would make of it.
"""

import sys
from collections.abc import Callable, Iterable
from itertools import count
from types import FrameType
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from xlfad.base.expression.simplifying import simplest
from xlfad.base.expression.tree import OPERATIONS, Node, Tree, number, symbol, walk

_SYNONYMS = {"bitwise_and": "logical_and", "bitwise_or": "logical_or", "invert": "logical_not"}


class Untraceable(TypeError):
    """The function is not one closed-form expression."""


def trace(function: Callable[..., Any], names: Iterable[str]) -> Tree:
    """The tree of a function whose arguments have these names.

    >>> def area(d):
    ...     r = d / 2
    ...     return np.pi * r**2
    >>> [(name, part.symbols) for name, part in trace(area, ["d"]).parts]
    [('r', ('d',)), ('', ('r',))]
    """
    frames: dict[FrameType, None] = {}
    taken = list(names)
    root = _as_node(function(*(_Operand(symbol(name), frames) for name in taken)))
    written: dict[Node, str] = {}
    for frame in frames:
        arguments = frame.f_code.co_varnames[: frame.f_code.co_argcount]
        for name, value in frame.f_locals.items():
            if isinstance(value, _Operand) and name not in (*arguments, *frame.f_code.co_freevars) and name[0] != "_":
                written.setdefault(value.node, name)
    terms: dict[Node, str] = {}
    for node in walk(root):
        if node.operands and node is not root and (name := written.get(node, "")):
            terms[node] = next(n for n in (name if i == 1 else f"{name}_{i}" for i in count(1)) if n not in taken)
            taken.append(terms[node])
    return Tree(root, terms)


def iterated(improve: Callable[[Any], Any], start: Any, times: int) -> Any:
    """A fixed number of steps of an iteration. Each trial is a named term, so no formula grows with their number."""
    trial = start
    return iterated(improve, improve(trial), times - 1) if times > 1 else improve(trial)


class _Operand(NDArrayOperatorsMixin):
    """A node that takes part in arithmetic. It notes the frames that it passes through, for their variables."""

    def __init__(self, node: Node, frames: dict[FrameType, None]) -> None:
        self.node, self._frames = node, frames

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any, **options: Any) -> Any:
        return self.__array_function__(ufunc, (), operands, options)

    def __array_function__(self, function: Any, types: Any, operands: Any, options: Any) -> Any:
        op = _SYNONYMS.get(function.__name__, function.__name__)
        if op == "clip" and not options:
            return np.minimum(np.maximum(operands[0], operands[1]), operands[2])
        if op not in OPERATIONS or options:
            raise Untraceable(f"np.{op} has no spreadsheet formula")
        frame = sys._getframe(1)
        while frame.f_back and frame.f_code is not trace.__code__:
            if "self" not in frame.f_code.co_varnames:  # which leaves out the operators' own frames
                self._frames[frame] = None
            frame = frame.f_back
        return _Operand(simplest(op, [_as_node(operand) for operand in operands]), self._frames)

    def __bool__(self) -> bool:
        raise Untraceable("an equation cannot branch on a value; use np.where")


def _as_node(value: Any) -> Node:
    if isinstance(value, _Operand):
        return value.node
    if np.ndim(value):
        raise Untraceable("an equation cannot hold an array")
    return number(np.asarray(value).item())
