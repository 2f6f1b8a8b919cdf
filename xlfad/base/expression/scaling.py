"""Whether an expression is proportional to a power of a positive factor, given that its inputs are."""

import math
from collections.abc import Mapping

from xlfad.base.expression.tree import NUMBER, SYMBOL, Node, walk

ZERO = math.inf  # the degree of 0, which is proportional to any power
_ALIKE = ("add", "subtract", "minimum", "maximum", "negative", "absolute")
_COMPARED = ("less", "less_equal", "greater", "greater_equal", "equal", "not_equal", "arctan2")


def degree(root: Node, of_symbol: Mapping[str, float]) -> float:
    """The power, or NaN where the tree does not show that there is one.

    >>> from xlfad.base.expression.tracing import trace
    >>> [degree(trace(f, "x").root, {"x": 1}) for f in (lambda x: (x**2 + 9 * x**2) ** 0.5, lambda x: x + 1)]
    [1.0, nan]
    """
    found: dict[Node, float] = {}
    for node in walk(root):
        found[node] = _of(node, [found[operand] for operand in node.operands], of_symbol)
    return math.nan if math.isnan(found[root]) else found[root]  # always the same NaN, so that it can be a key


def _of(node: Node, operands: list[float], of_symbol: Mapping[str, float]) -> float:
    if node.op == SYMBOL:
        return of_symbol[node.value]
    if node.op == NUMBER:
        return ZERO if node.value == 0 and not isinstance(node.value, bool) else 0.0
    if node.op in _ALIKE:
        return _common(operands)
    if node.op in _COMPARED:
        return math.nan if math.isnan(_common(operands)) else 0.0
    if node.op == "where":
        return _common(operands[1:]) if operands[0] == 0 else math.nan
    if node.op in ("multiply", "divide"):
        return operands[0] + (operands[1] if node.op == "multiply" else -operands[1])
    if node.op == "sqrt":
        return operands[0] / 2
    if node.op == "power" and node.operands[1].op == NUMBER:
        return operands[0] * node.operands[1].value
    return 0.0 if all(operand in (0, ZERO) for operand in operands) else math.nan


def _common(degrees: list[float]) -> float:
    others = [one for one in degrees if one != ZERO] or [ZERO]
    return others[0] if all(one == others[0] for one in others) else math.nan
