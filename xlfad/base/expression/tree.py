"""The nodes of an expression. Equal expressions are one object, so a term that is used twice is seen to be shared."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

import numpy as np

SYMBOL, NUMBER = "symbol", "number"
# Every operation, by numpy's name for it.
OPERATIONS = (
    *("add", "subtract", "multiply", "divide", "power", "negative", "absolute", "minimum", "maximum"),
    *("sqrt", "exp", "log", "log10", "sin", "cos", "tan", "tanh", "arcsin", "arccos", "arctan2", "radians", "degrees"),
    *("less", "less_equal", "greater", "greater_equal", "equal", "not_equal"),
    *("logical_and", "logical_or", "logical_not", "where"),
)


class Node:
    """An operation on other nodes, or a leaf: a symbol or a number, whose name or value is `value`."""

    __slots__ = ("op", "operands", "value")

    def __init__(self, op: str, operands: tuple["Node", ...], value: Any) -> None:
        self.op, self.operands, self.value = op, operands, value

    def __repr__(self) -> str:
        return f"{self.op}(…)" if self.operands else str(self.value)  # written out, an iteration would never end

    def is_number(self, value: float) -> bool:
        """Whether it is that constant."""
        return self.op == NUMBER and self.value == value

    @property
    def is_negative(self) -> bool:
        return self.op == NUMBER and self.value < 0


_KNOWN: dict[tuple[object, ...], Node] = {}


def _node(op: str, operands: tuple[Node, ...] = (), value: Any = None) -> Node:
    key = (op, operands, type(value), value)
    return _KNOWN.get(key) or _KNOWN.setdefault(key, Node(op, operands, value))


def symbol(name: str) -> Node:
    """An input."""
    return _node(SYMBOL, value=name)


def number(value: float | bool) -> Node:
    """A constant: a float, or TRUE or FALSE."""
    return _node(NUMBER, value=bool(value) if isinstance(value, bool | np.bool_) else float(value) + 0.0)


def apply(op: str, *operands: Node) -> Node:
    """An operation. Adding a term with a negative coefficient becomes a subtraction, as one would write it."""
    if op in ("add", "subtract") and (positive := _without_sign(operands[1])):
        return _node("subtract" if op == "add" else "add", (operands[0], positive))
    return _node(op, operands)


def _without_sign(node: Node) -> Node | None:
    if node.is_negative:
        return number(-node.value)
    if node.op in ("multiply", "divide") and (first := _without_sign(node.operands[0])):
        return _node(node.op, (first, node.operands[1]))
    return None


def walk(root: Node, stop: Callable[[Node], bool] | None = None) -> list[Node]:
    """Each node once, after its operands. The operands of a node that `stop` picks are left out."""
    found: dict[Node, None] = {}

    def visit(node: Node) -> None:
        for operand in () if stop and stop(node) else node.operands:
            if operand not in found:
                visit(operand)
        found[node] = None

    visit(root)
    return list(found)


@cache
def symbols(root: Node) -> tuple[str, ...]:
    """The inputs that an expression reads."""
    return tuple(node.value for node in walk(root) if node.op == SYMBOL)


@dataclass(frozen=True, eq=False)
class Tree:
    """An expression, and the names that its author gave to terms in it."""

    root: Node
    names: Mapping[Node, str] = field(default_factory=dict)

    @property
    def symbols(self) -> tuple[str, ...]:
        """The inputs that it reads."""
        return symbols(self.root)

    @cached_property
    def parts(self) -> tuple[tuple[str, "Tree"], ...]:
        """Each named term, and last the whole under the name "". Each reads inputs and earlier terms, as symbols."""
        cut: dict[Node, Node] = {}
        found = []
        for node in walk(self.root):
            whole = _node(node.op, tuple(cut[operand] for operand in node.operands), node.value)
            name = "" if node is self.root else self.names.get(node)
            cut[node] = symbol(name) if name else whole
            if name is not None:
                found.append((name, Tree(whole)))
        return tuple(found)
