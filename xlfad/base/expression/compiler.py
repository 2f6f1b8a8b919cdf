"""Compiling a tree to numpy code that is quicker than the equation as written.

A shared term is worked out once, a small power becomes products and roots, and a branch that no element takes is
skipped. The branch that fewer elements take is worked out for those alone.
"""

from collections.abc import Callable
from functools import cache
from itertools import count
from typing import Any

import numpy as np

from xlfad.base.expression.tree import NUMBER, OPERATIONS, SYMBOL, Node, apply, number, walk

_INFIX = {
    **{"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "**"},
    **{"less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">=", "equal": "==", "not_equal": "!="},
    **{"logical_and": "&", "logical_or": "|"},
}
_LARGEST_POWER = 32
_COSTLY = 3  # operations in the two branches, from which it is worth while to see which are taken


@cache
def compiled(root: Node, arguments: tuple[str, ...]) -> Callable[..., Any]:
    """A function of numpy values, which must include every symbol of the tree, in this order.

    >>> from xlfad.base.expression.tracing import trace
    >>> compiled(trace(lambda x: np.where(x > 0, x**3, 0), "x").root, ("x",))(np.array([-2.0, 2.0]))
    array([0., 8.])
    """
    writer = _Writer({name: f"x{index}" for index, name in enumerate(arguments)})
    result = writer.value(root)
    lines = [f"def equation({', '.join(writer.arguments.values())}):", *writer.lines, f"    return {result}"]
    space = {**{op: getattr(np, op) for op in OPERATIONS}, **writer.space}
    exec("\n".join(lines), space)
    return space["equation"]


class _Writer:
    """The statements of a function. A value that is used once stays in its user's expression, so numpy can reuse it."""

    def __init__(self, arguments: dict[str, str]) -> None:
        self.arguments = arguments
        self.lines: list[str] = []
        self.space: dict[str, Any] = {}
        self._numbers = count()
        self._uses: dict[Node, int] = {}
        self._held: dict[Node, str] = {}

    def value(self, root: Node) -> str:
        root = _with_cheap_powers(root)
        for node in walk(root, _has_costly_branch):
            for operand in _needed_at_once(node):
                self._uses[operand] = self._uses.get(operand, 0) + 1
        return self._value(root)

    def _value(self, node: Node) -> str:
        if node.op == SYMBOL:
            return self.arguments[node.value]
        if node.op == NUMBER:
            return self._outside(np.asarray(node.value)[()])
        if node not in self._held:
            text = self._branches(node) if _has_costly_branch(node) else self._operation(node)
            if self._uses.get(node) == 1 and len(text) < 400:
                return text
            self._held[node] = f"t{next(self._numbers)}"
            self.lines.append(f"    {self._held[node]} = {text}")
        return self._held[node]

    def _operation(self, node: Node) -> str:
        operands = [self._value(operand) for operand in node.operands]
        if node.op in _INFIX:
            return f"({operands[0]} {_INFIX[node.op]} {operands[1]})"
        return f"{self._outside(_where) if node.op == 'where' else node.op}({', '.join(operands)})"

    def _branches(self, node: Node) -> str:
        condition, *branches = node.operands
        parts = [self._value(condition)]
        for branch in branches:
            # What is already worked out goes to the branch as an argument.
            given = [n for n in walk(branch, self._held.__contains__) if n in self._held or n.op == SYMBOL]
            values = "".join(f"{self._value(n)}, " for n in given)
            parts += [self._outside(_Side(branch, given)), f"({values})"]
        return f"{self._outside(_choose)}({', '.join(parts)})"

    def _outside(self, value: Any) -> str:
        name = f"c{next(self._numbers)}"
        self.space[name] = value
        return name


class _Side:
    """One side of a choice, compiled when it is first taken."""

    def __init__(self, root: Node, given: list[Node]) -> None:
        self._root, self._given = root, given
        self.function = self._first_call

    def _first_call(self, *values: Any) -> Any:
        names = {node: Node(SYMBOL, (), str(index)) for index, node in enumerate(self._given)}
        for node in walk(self._root, set(names).__contains__):
            if node not in names:
                names[node] = apply(node.op, *(names[one] for one in node.operands)) if node.operands else node
        self.function = compiled(names[self._root], tuple(map(str, range(len(values)))))
        return self.function(*values)


def _where(condition: Any, yes: Any, no: Any) -> Any:
    return np.where(condition, yes, no) if condition.ndim else yes if condition else no


def _choose(condition: Any, yes: _Side, of_yes: tuple[Any, ...], no: _Side, of_no: tuple[Any, ...]) -> Any:
    if not condition.ndim:
        return yes.function(*of_yes) if condition else no.function(*of_no)
    taken = np.count_nonzero(condition)
    if 2 * taken > condition.size:
        condition, taken, yes, of_yes, no, of_no = ~condition, condition.size - taken, no, of_no, yes, of_yes
    usual = no.function(*of_no)
    if not taken and usual.shape[-condition.ndim :] == condition.shape:
        return usual
    if any(v.ndim and v.shape != condition.shape for v in (usual, *of_yes)):
        return np.where(condition, yes.function(*of_yes) if taken else usual, usual)
    result = np.full(condition.shape, usual)
    if taken:
        index = condition.nonzero()
        result[index] = yes.function(*(value[index] if value.ndim else value for value in of_yes))
    return result


@cache
def _has_costly_branch(node: Node) -> bool:
    return node.op == "where" and sum(bool(n.operands) for b in node.operands[1:] for n in walk(b)) >= _COSTLY


def _needed_at_once(node: Node) -> tuple[Node, ...]:
    return node.operands[:1] if _has_costly_branch(node) else node.operands


def _with_cheap_powers(root: Node) -> Node:
    done: dict[Node, Node] = {}
    for node in walk(root):
        operands = [done[operand] for operand in node.operands]
        if node.op == "power" and operands[1].op == NUMBER:
            done[node] = _power(operands[0], operands[1].value)
        else:
            done[node] = apply(node.op, *operands) if operands else node
    return done[root]


def _power(base: Node, exponent: float) -> Node:
    if exponent == 0 or abs(exponent) > _LARGEST_POWER or 4 * exponent % 1:
        return apply("power", base, number(exponent))
    if exponent < 0:
        return apply("divide", number(1), _power(base, -exponent))
    if exponent == 1:
        return base
    if exponent < 1:
        return apply("sqrt", _power(base, 2 * exponent))
    if exponent % 2 == 0:
        return apply("multiply", *[_power(base, exponent / 2)] * 2)
    rest = exponent % 1 or 1
    return apply("multiply", _power(base, exponent - rest), _power(base, rest))
