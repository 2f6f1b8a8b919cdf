"""A tree as a spreadsheet formula, in functions that every spreadsheet has."""

import math
from collections.abc import Callable

from xlfad.base.expression.tree import NUMBER, SYMBOL, Node, Tree

_INFIX = {  # the sign, and how tightly it binds
    **{"less": ("<", 1), "less_equal": ("<=", 1), "greater": (">", 1), "greater_equal": (">=", 1)},
    **{"equal": ("=", 1), "not_equal": ("<>", 1)},
    **{"add": ("+", 2), "subtract": ("-", 2), "multiply": ("*", 3), "divide": ("/", 3), "power": ("^", 4)},
}
_NAMES = {  # the others have numpy's name
    **{"absolute": "ABS", "minimum": "MIN", "maximum": "MAX", "log": "LN", "where": "IF"},
    **{"arcsin": "ASIN", "arccos": "ACOS", "arctan2": "ATAN2"},
    **{"logical_and": "AND", "logical_or": "OR", "logical_not": "NOT"},
}
_WHOLE = 9


def as_formula(tree: Tree, reference: Callable[[str], str]) -> str:
    """The formula, without its equals sign. `reference` gives the cell that holds a symbol.

    Named terms are written out in full; to give each a cell, take the tree's `parts` one by one.

    >>> from xlfad.base.expression.tracing import trace
    >>> as_formula(trace(lambda x, y: -(x**2) + 1 / (2 * y) ** -0.5, "xy"), {"x": "A1", "y": "A2"}.get)
    '-(A1^2)+1/(2*A2)^(-0.5)'
    """

    def within(node: Node, least: int) -> str:
        text, binds = written(node)
        return text if binds >= least else f"({text})"

    def written(node: Node) -> tuple[str, int]:
        if node.op == SYMBOL:
            return reference(node.value), _WHOLE
        if node.op == NUMBER:
            return literal(node.value), 3 if node.is_negative else _WHOLE
        if node.op == "negative":  # a spreadsheet reads -x^2 as (-x)^2
            return "-" + within(node.operands[0], _WHOLE), 3
        if node.op in _INFIX:
            (sign, binds), (left, right) = _INFIX[node.op], node.operands
            return within(left, binds + (binds in (1, 4))) + sign + within(right, binds + 1), binds
        operands = node.operands[::-1] if node.op == "arctan2" else node.operands
        return f"{_NAMES.get(node.op, node.op.upper())}({','.join(written(one)[0] for one in operands)})", _WHOLE

    return written(tree.root)[0]


def literal(value: float | bool) -> str:
    """A constant in a formula, to the 15 digits that Excel keeps."""
    if isinstance(value, bool):
        return str(value).upper()
    return "PI()" if value == math.pi else f"{value:.15G}"
