"""What a cell's content means, apart from how a spreadsheet program happened to spell it."""

from collections.abc import Callable, Hashable
from typing import TypeAlias

from xlfad.hosts.headless.operands import Uncalculable
from xlfad.hosts.headless.parsing import Syntax, parse
from xlfad.hosts.xlsx import Area, Value
from xlfad.hosts.xlsx.addresses import parse_area, split_sheet
from xlfad.hosts.xlsx.values import display
from xlfad.sheets.audit.record import Content

Place: TypeAlias = Callable[[Area], Hashable]


def meaning(content: Content, sheet: str, place: Place) -> Hashable:
    """A form in which equal formulas are equal. `place` says what each address stands for.

    It is blind to spaces, letter case, spare brackets, `$`, prefixes of functions, TRUE against TRUE(), the marks of
    implicit intersection, and digits beyond the fifteenth.
    """
    if content.formula is None:
        return _constant(content.constant)
    try:
        return _tree(parse(content.formula), sheet, place)
    except (Uncalculable, RecursionError):
        return content.formula


def _constant(value: Value) -> Hashable:
    text = display(value)
    return type(value).__name__ if text else "", text.replace("\r\n", "\n")


def _tree(node: Syntax, sheet: str, place: Place) -> Hashable:
    match node:
        case Syntax("value", value, _):
            return _constant(value)
        case Syntax("call", "TRUE" | "FALSE" as name, ()):
            return _constant(name == "TRUE")
        case Syntax("operator", "+" | "@", (operand,)) | Syntax("call", "SINGLE", (operand,)):
            return _tree(operand, sheet, place)
        case Syntax("operator", "-", (Syntax("value", float() as number, _),)):
            return _constant(-number)
        case Syntax("reference", text, _):
            own, rest = split_sheet(text)
            area = parse_area(own or sheet, rest)
            return ("area", place(area)) if area else ("name", rest.lower(), own if own != sheet else None)
    children = list(node.children)
    while node.kind == "call" and node.value.startswith("FAD_") and children and children[-1].kind == "omitted":
        children.pop()
    return node.kind, node.value, *(_tree(child, sheet, place) for child in children)
