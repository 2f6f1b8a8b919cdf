"""An expression as one would write it by hand for one case, and the tests that tell which case it is.

Of a choice, only the branch that applies is left, with its condition. A term that is 0 and a factor that is 1 are left
out, and so is a floor of 0, or the cap on a ratio, that is not reached.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce

from xlfad.base.expression.simplifying import simplest, substitute
from xlfad.base.expression.text import as_text
from xlfad.base.expression.tree import NUMBER, SYMBOL, Node, Tree, apply, number, symbols, walk

_OPPOSITE = {"less": "greater_equal", "less_equal": "greater", "equal": "not_equal", "logical_and": "logical_or"}
_OPPOSITE |= {other: one for one, other in _OPPOSITE.items()}


@dataclass(frozen=True)
class Idle:
    """An input that can be without effect, and the value that it then has."""

    name: str
    value: float


@dataclass(frozen=True)
class Variant:
    """What is left of an expression, and the conditions of the branches that were taken."""

    root: Node
    conditions: tuple[Node, ...] = ()

    def text(self, spelling: Callable[[str], str] = str) -> str:
        """The expression, and when it applies."""
        said = as_text(Tree(self.root), spelling)
        if not self.conditions:
            return said
        return f"{said},  for {as_text(Tree(reduce(partial(apply, 'logical_and'), self.conditions)), spelling)}"

    @property
    def spoken(self) -> "Variant":
        """The same, less the conditions that are a yes or no with a row of its own."""
        kept = (c for c in self.conditions if (c.operands[0] if c.op == "logical_not" else c).op != SYMBOL)
        return Variant(self.root, tuple(kept))

    @property
    def is_capped_ratio(self) -> bool:
        """Whether it is like min(a / c, 2), which is left only where the ratio is above its cap."""
        return _is_capped_ratio(self.root)

    @property
    def symbols(self) -> set[str]:
        return {name for node in (self.root, *self.conditions) for name in symbols(node)}


@dataclass(frozen=True)
class Fork:
    """A test, and what follows if it holds and if it does not."""

    test: Node | Idle
    yes: "Fork | Variant"
    no: "Fork | Variant"


def split(root: Node, idle: Sequence[Idle] = (), conditions: tuple[Node, ...] = ()) -> Fork | Variant:
    """Every variant of an expression. The `idle` inputs are left out in their order, until one symbol is left.

    >>> import numpy as np
    >>> from xlfad.base.expression.tracing import trace
    >>> root = trace(lambda x, y: np.where(x <= 1, 2 * x, 3) + x * y, "xy").root
    >>> for each in variants(split(root, [Idle("y", 0)])):
    ...     print(each.text())
    2 x,  for x ≤ 1
    3,  for x > 1
    2 x + x y,  for x ≤ 1
    3 + x y,  for x > 1
    """
    is_one_symbol = (root.operands[0] if root.op == "absolute" else root).op == SYMBOL
    for place, one in enumerate(() if is_one_symbol else idle):
        if one.name in symbols(root):
            without, rest = substitute(root, {one.name: number(one.value)}), idle[place + 1 :]
            return Fork(one, split(without, rest), split(root, rest))
    test = next((node.operands[0] for node in reversed(walk(root)) if node.op == "where"), None)
    if _is_capped_ratio(root):
        ratio, cap = root.operands
        return Fork(apply("less_equal", ratio, cap), Variant(ratio, conditions), Variant(root, conditions))
    if test is None:
        return _without_floors(root, conditions, frozenset())
    yes, no = (_replaced(root, test, number(way)) for way in (True, False))
    return Fork(test, split(yes, (), _with(conditions, test)), split(no, (), _with(conditions, _negated(test))))


def variants(fork: Fork | Variant) -> Iterator[Variant]:
    """The ends of all the ways through the tests."""
    if isinstance(fork, Variant):
        yield fork
    else:
        yield from variants(fork.yes)
        yield from variants(fork.no)


def _is_capped_ratio(root: Node) -> bool:
    if [node.op for node in (root, *root.operands)] != ["minimum", "divide", NUMBER]:
        return False
    return all(operand.op == SYMBOL for operand in root.operands[0].operands)


def _without_floors(root: Node, conditions: tuple[Node, ...], kept: frozenset[Node]) -> Fork | Variant:
    for node in walk(root):
        is_floor = node.op == "maximum" and any(operand.is_number(0) for operand in node.operands)
        is_size = node is root and node.op == "absolute" and node.operands[0].op == SYMBOL
        if (is_floor or is_size) and node not in kept:
            inner = next(operand for operand in node.operands if not operand.is_number(0))
            return Fork(
                apply("greater_equal", inner, number(0)),
                _without_floors(_replaced(root, node, inner), conditions, kept),
                _without_floors(root, conditions, kept | {node}),
            )
    return Variant(root, conditions)


def _replaced(root: Node, old: Node, new: Node) -> Node:
    done = {old: new}
    for node in walk(root):
        done.setdefault(node, simplest(node.op, [done[each] for each in node.operands]) if node.operands else node)
    return done[root]


def _with(conditions: tuple[Node, ...], test: Node) -> tuple[Node, ...]:
    """One more condition. Down a chain of ranges, it takes the place of the last lower bound on the same quantity."""
    bounded = [each.operands[0] for each in (*conditions[-1:], test) if each.op.startswith("greater")]
    return (*conditions[:-1], test) if len(bounded) == 2 and bounded[0] is bounded[1] else (*conditions, test)


def _negated(test: Node) -> Node:
    if test.op == "logical_not":
        return test.operands[0]
    if test.op not in _OPPOSITE:
        return apply("logical_not", test)
    return apply(_OPPOSITE[test.op], *(map(_negated, test.operands) if "logical" in test.op else test.operands))
