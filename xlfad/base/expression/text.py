"""A tree as the equation that a checker reads."""

import math
from collections.abc import Callable
from itertools import accumulate

from xlfad.base.expression.tree import NUMBER, SYMBOL, Node, Tree

_CHOICE, _OR, _AND, _COMPARISON, _SUM, _RATIO, _PRODUCT, _POWER, _WHOLE = range(9)  # how tightly each binds
_INFIX = {
    **{"logical_or": ("or", _OR), "logical_and": ("and", _AND), "add": ("+", _SUM), "subtract": ("−", _SUM)},
    **{"less": ("<", _COMPARISON), "less_equal": ("≤", _COMPARISON), "equal": ("=", _COMPARISON)},
    **{"greater": (">", _COMPARISON), "greater_equal": ("≥", _COMPARISON), "not_equal": ("≠", _COMPARISON)},
    "divide": ("/", _PRODUCT),
}
_NAMES = {"minimum": "min", "maximum": "max", "log": "ln", "logical_not": "not", "arctan2": "atan2"}
_CONSTANTS = {
    math.pi: "π",
    2 * math.pi: "2 π",
    **{math.sqrt(n): f"√{n}" for n in (1.5, 2, 3, 8)},
    2 / math.sqrt(3): "2 / √3",
}
_CONSTANTS |= {1 / 3: "(1/3)", -1 / 3: "(−1/3)"}
_RAISED = str.maketrans("23456789", "²³⁴⁵⁶⁷⁸⁹")


def as_text(tree: Tree, spelling: Callable[[str], str] = str, *, terms: bool = True) -> str:
    """The equation, followed by its named terms unless `terms` is off. `spelling` gives what to print for a symbol.

    >>> import numpy as np
    >>> from xlfad.base.expression.tracing import trace
    >>> def fit(x):
    ...     u = np.pi * x / 2
    ...     return np.where(x <= 1, np.sqrt(1 + 0.122 * u**4), -0.11 / x)
    >>> as_text(trace(fit, "x"))
    '√(1 + 0.122 u⁴)  if x ≤ 1;  else −0.11 / x,  u = π x / 2'
    """
    *named, (_, whole) = tree.parts
    own = {name for name, _ in named}
    printer = _Printer(lambda name: name if name in own else spelling(name))
    clauses = [f"{name} = {printer.text(part.root)}" for name, part in named if terms]
    return ",  ".join([printer.text(whole.root), *clauses])


class _Printer:
    def __init__(self, spelling: Callable[[str], str]) -> None:
        self._spelling = spelling

    def text(self, node: Node, least: int = _CHOICE) -> str:
        text, binds = self._written(node)
        return text if binds >= least else _bracketed(text)

    def _written(self, node: Node) -> tuple[str, int]:
        op, operands = node.op, node.operands
        if op == SYMBOL:
            text = self._spelling(node.value)  # it may be such as a/c or √(πa)
            return text, _RATIO if "/" in text else _POWER if "√" in text else _WHOLE
        if op == NUMBER:
            text = _number(node.value)
            return text, _PRODUCT if node.is_negative or " " in text else _POWER if "√" in text else _WHOLE
        if op in _INFIX:
            sign, binds = _INFIX[op]
            # Brackets round "and" within "or" are not needed, but they spare the reader the rule.
            left, right = (_COMPARISON if op == "logical_or" and o.op != op else binds for o in operands)
            return f"{self.text(operands[0], left)} {sign} {self.text(operands[1], max(right, binds + 1))}", binds
        if op == "multiply":
            return self._product(*operands), _PRODUCT
        if op == "power":
            return self._power(*operands), _POWER
        if op == "where":
            condition, yes, no = operands
            rest = self.text(no) if no.op == "where" else f"else {self.text(no)}"
            return f"{self.text(yes, _OR)}  if {self.text(condition, _OR)};  {rest}", _CHOICE
        if op == "negative":
            return f"−{self.text(operands[0], _PRODUCT)}", _PRODUCT
        if op == "sqrt":
            return f"√{self.text(operands[0], _WHOLE)}", _POWER
        if op == "absolute":
            return f"|{self.text(operands[0])}|", _WHOLE
        if op == "radians":
            return f"{self.text(operands[0], _WHOLE)}°", _POWER
        return f"{_NAMES.get(op, op)}({', '.join(self.text(operand, _OR) for operand in operands)})", _WHOLE

    def _product(self, left: Node, right: Node) -> str:
        first = self.text(left, _PRODUCT)
        if left.op == "divide" or (left.op == NUMBER and "/" in first):  # a / b c could be read in two ways
            first = _bracketed(first)
        second = self.text(right, _PRODUCT if right.op == "multiply" and not _is_signed(right) else _POWER)
        return f"{first} × {second}" if second[0].isdigit() else f"{first} {second}"

    def _power(self, base: Node, exponent: Node) -> str:
        raised = _number(exponent.value) if exponent.op == NUMBER else self.text(exponent, _WHOLE)
        is_digit = raised in set("23456789")
        text = self.text(base, _WHOLE)
        if base.operands and text[0].isalpha():  # ln(x)² could be read as ln(x²)
            text = _bracketed(text)
        return text + (raised.translate(_RAISED) if is_digit else f"^{raised}")


def _bracketed(text: str) -> str:
    """In round, square or curly brackets in turn, by how deeply brackets are nested within."""
    depth = max(accumulate((letter in "([{") - (letter in ")]}") for letter in text))
    return "([{"[depth % 3] + text + ")]}"[depth % 3]


def _is_signed(node: Node) -> bool:
    return node.is_negative or node.op == "negative" or (node.op == "multiply" and _is_signed(node.operands[0]))


def _number(value: float | bool) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return _CONSTANTS.get(value) or f"{value:.12f}".rstrip("0").rstrip(".").replace("-", "−")
