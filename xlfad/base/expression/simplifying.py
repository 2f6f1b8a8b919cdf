"""What an expression comes to when some of its inputs are known."""

from collections.abc import Mapping

import numpy as np

from xlfad.base.expression.tree import NUMBER, SYMBOL, Node, apply, number, walk


def substitute(root: Node, known: Mapping[str, Node]) -> Node:
    """The expression with nodes put in for some symbols, less whatever a constant then settles.

    >>> from xlfad.base.expression.tracing import trace
    >>> substitute(trace(lambda a, b, c: a * b + c, "abc").root, {"b": number(0)})
    c
    """
    done: dict[Node, Node] = {}
    for node in walk(root):
        if node.operands:
            done[node] = simplest(node.op, [done[operand] for operand in node.operands])
        else:
            done[node] = known.get(node.value, node) if node.op == SYMBOL else node
    return done[root]


def simplest(op: str, operands: list[Node]) -> Node:
    """An operation, or what is left of it where a constant settles it or changes nothing."""
    first, last = operands[0], operands[-1]
    if op == "where":
        if first.op == NUMBER or operands[1] is last:
            return operands[1] if first.value else last
    elif all(operand.op == NUMBER for operand in operands):
        with np.errstate(all="ignore"):
            return number(getattr(np, op)(*(operand.value for operand in operands)))
    elif op in _NEUTRAL:
        neutral, absorbing, commutes = _NEUTRAL[op]
        for one, other in ((first, last), (last, first)) if commutes else ((first, last),):
            if other.is_number(neutral):
                return one
            if absorbing is not None and one.is_number(absorbing):
                return one
    return apply(op, *operands)


# The right operand that changes nothing, the left one that settles the result, and whether the two can change places.
_NEUTRAL: dict[str, tuple[float, float | None, bool]] = {
    "add": (0, None, True),
    "subtract": (0, None, False),
    "multiply": (1, 0, True),
    "divide": (1, 0, False),
    "power": (1, 1, False),
    "logical_and": (True, False, True),
    "logical_or": (False, True, True),
}
