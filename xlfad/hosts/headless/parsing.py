"""A formula's tree, from formualizer's parser."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

import formualizer

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.engine import from_engine, reraise_interruption
from xlfad.hosts.headless.operands import Uncalculable
from xlfad.hosts.xlsx.addresses import BRACKETS, KEPT, QUOTED_SHEET, TEXT_LITERAL

MAX_FORMULA = 8192  # characters, as in Excel

_TEXT_MARK = "\ue000"  # the parser's tree does not tell the text "#N/A" from the error, so all text is marked
_PREFIXES = re.compile(r"^(_XL[A-Z]+\.)+")
_TO_PREPARE = re.compile(rf"(?P<text>{TEXT_LITERAL})|{QUOTED_SHEET}|{BRACKETS}|(?P<lost>#REF![\w$:]+)")
_new = tuple.__new__  # makes a named tuple in half the time that its class takes


class Syntax(NamedTuple):
    """A formula's tree. `kind` is value, omitted, reference, call, operator, array or row."""

    kind: str
    value: Any = None
    children: tuple["Syntax", ...] = ()


@lru_cache(maxsize=KEPT)
def parse(formula: str) -> Syntax:
    """The tree of a formula that is given without its `=`."""
    if len(formula) > 2 * MAX_FORMULA:  # a file's spelling, with its prefixes, is longer than what was typed
        raise Uncalculable(f"its formula is longer than Excel's limit of {MAX_FORMULA} characters")
    if '"' in formula or "#" in formula:
        formula = _TO_PREPARE.sub(_prepare, formula)
    try:
        tree = formualizer.parse(f"={formula}").to_dict()
    except BaseException as error:
        reraise_interruption(error)
        if re.search("depth|deep|limit|exceed", str(error), re.IGNORECASE):
            raise Uncalculable("the formula is nested too deeply, or chains too many terms") from error
        raise Uncalculable(
            "the formula cannot be read; it needs commas between arguments, and paired brackets"
        ) from error
    return _node(tree)


def _prepare(match: re.Match[str]) -> str:
    return f'"{_TEXT_MARK}{match[0][1:]}' if match["text"] else "#REF!" if match["lost"] else match[0]


def _node(tree: dict[str, Any]) -> Syntax:
    match tree["node_type"]:
        case "Reference":
            return _new(Syntax, ("reference", tree["reference"], ()))
        case "BinaryOp":
            return _new(Syntax, ("operator", tree["operator"], (_node(tree["left"]), _node(tree["right"]))))
        case "Literal":
            value = tree["value"]
            if isinstance(value, str):
                return Syntax("value", value[1:] if value.startswith(_TEXT_MARK) else CellError(value.upper()))
            return Syntax("value", from_engine(value))
        case "Omitted":
            return Syntax("omitted")
        case "Function":
            name = _PREFIXES.sub("", tree["name"].rpartition("!")[2].upper())
            foreign = "!" in tree["name"] and not name.startswith("FAD_")
            return Syntax("call", tree["name"] if foreign else name, tuple(map(_node, tree["args"])))
        case "UnaryOp":
            return Syntax("operator", tree["operator"], (_node(tree["operand"]),))
        case "Array":
            return Syntax("array", None, tuple(Syntax("row", None, tuple(map(_node, row))) for row in tree["rows"]))
    raise Uncalculable("it calls a LAMBDA, which xlfad does not calculate")
