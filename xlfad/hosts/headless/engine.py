"""The adapter to formualizer, which parses formulas and supplies the library of spreadsheet functions.

It holds values and never a workbook's formulas, and is asked for one call at a time. Left to itself it does not apply
functions across arrays, hides a function that it lacks behind IFERROR, and does not say in which cell a call failed.
"""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import formualizer

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.operands import SKIPPED, Argument, Operand, Uncalculable
from xlfad.hosts.xlsx import Area, Cell, Value, Workbook
from xlfad.hosts.xlsx.addresses import BRACKETS, QUOTED_SHEET, TEXT_LITERAL
from xlfad.hosts.xlsx.values import spell_number

MAX_FORMULA = 8192  # characters, as in Excel

_CODES = {
    "Null": "#NULL!", "Div": "#DIV/0!", "Value": "#VALUE!", "Ref": "#REF!", "Name": "#NAME?", "Num": "#NUM!",
    "Na": "#N/A", "Spill": "#SPILL!", "Calc": "#CALC!",
}  # fmt: skip
_KINDS = {code: kind for kind, code in _CODES.items()}
_TEXT_MARK = "\ue000"  # the parser's tree does not tell the text "#N/A" from the error, so all text is marked
_PREFIXES = re.compile(r"^(_XL[A-Z]+\.)+")
_TO_PREPARE = re.compile(rf"(?P<text>{TEXT_LITERAL})|{QUOTED_SHEET}|{BRACKETS}|(?P<lost>#REF![\w$:]+)")


class Node(NamedTuple):
    """A formula's tree. `kind` is value, omitted, reference, call, operator, array or row."""

    kind: str
    value: Any = None
    children: tuple["Node", ...] = ()


@lru_cache(maxsize=4096)
def parse(formula: str) -> Node:
    """The tree of a formula that is given without its `=`."""
    if len(formula) > 2 * MAX_FORMULA:  # a file's spelling, with its prefixes, is longer than what was typed
        raise Uncalculable(f"its formula is longer than Excel's limit of {MAX_FORMULA} characters")
    try:
        tree = formualizer.parse("=" + _TO_PREPARE.sub(_prepare, formula)).to_dict()
    except BaseException as error:
        _reraise_interruption(error)
        if re.search("depth|deep|limit|exceed", str(error), re.IGNORECASE):
            raise Uncalculable("the formula is nested too deeply, or chains too many terms") from error
        raise Uncalculable(
            "the formula cannot be read; it needs commas between arguments, and paired brackets"
        ) from error
    return _node(tree)


def _prepare(match: re.Match[str]) -> str:
    return f'"{_TEXT_MARK}{match[0][1:]}' if match["text"] else "#REF!" if match["lost"] else match[0]


def _node(tree: dict[str, Any]) -> Node:
    match tree["node_type"]:
        case "Literal":
            value = tree["value"]
            if isinstance(value, str):
                return Node("value", value[1:] if value.startswith(_TEXT_MARK) else CellError(value.upper()))
            return Node("value", _from_engine(value))
        case "Omitted":
            return Node("omitted")
        case "Reference":
            return Node("reference", tree["reference"])
        case "Function":
            name = _PREFIXES.sub("", tree["name"].rpartition("!")[2].upper())
            foreign = "!" in tree["name"] and not name.startswith("FAD_")
            return Node("call", tree["name"] if foreign else name, tuple(map(_node, tree["args"])))
        case "UnaryOp":
            return Node("operator", tree["operator"], (_node(tree["operand"]),))
        case "BinaryOp":
            return Node("operator", tree["operator"], (_node(tree["left"]), _node(tree["right"])))
        case "Array":
            return Node("array", None, tuple(Node("row", None, tuple(map(_node, row))) for row in tree["rows"]))
    raise Uncalculable("it calls a LAMBDA, which xlfad does not calculate")


class Engine:
    """Calls library functions, on a copy of the values of each sheet that a call refers to."""

    def __init__(self, workbook: Workbook) -> None:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        settings.date_system = "1904" if workbook.date1904 else "1900"
        mode = formualizer.WorkbookMode.Ephemeral
        self._book = formualizer.Workbook(config=formualizer.WorkbookConfig(mode=mode, eval_config=settings))
        self._book.set_temporal_egress("serial")
        self._book.add_sheet("Scratch")
        self._workbook = workbook
        self._sheets: dict[str, str] = {}
        given: list[Any] = []
        results: list[Any] = []
        self._given, self._results = given, results
        self._book.register_function("XLFAD_GIVEN", lambda place: given[int(place)], deterministic=False)
        self._book.register_function("XLFAD_RESULT", results.append, deterministic=False)

    def call(self, name: str, arguments: Sequence[Argument]) -> Operand:
        """The value of one call: one value, or rows of them."""
        self._given.clear()
        self._results.clear()
        formula = f"=XLFAD_RESULT({name}({','.join(map(self._spell, arguments))}))"
        try:
            self._book.set_formula("Scratch", 1, 1, formula)
            failure = self._book.evaluate_cell("Scratch", 1, 1)
        except BaseException as error:
            _reraise_interruption(error)
            raise Uncalculable(f"the formula library failed on its {name}") from error
        if not self._results and (not isinstance(failure, dict) or failure.get("kind") == "Name"):
            raise Uncalculable(f"the formula library lacks {name}")
        result = self._results[-1] if self._results else failure
        if not isinstance(result, list):
            return _from_engine(result)
        return [[_from_engine(cell) for cell in row] for row in result] if result and result[0] else CellError("#CALC!")

    def update(self, cell: Cell, value: Value) -> None:
        """Follow a value that was stored in the workbook."""
        if cell.sheet in self._sheets:
            self._book.set_value(self._sheets[cell.sheet], cell.row, cell.column, _to_engine(value))

    def _spell(self, argument: Argument) -> str:
        if argument is SKIPPED:
            return ""
        if isinstance(argument, bool):
            return str(argument).upper()
        if isinstance(argument, float):
            return spell_number(argument)
        if isinstance(argument, Area):
            return f"{self._load(argument.sheet)}!{argument.a1}"
        if argument is None:
            return "Scratch!B1"
        self._given.append(_to_engine(argument))
        return f"XLFAD_GIVEN({len(self._given) - 1})"

    def _load(self, sheet: str) -> str:
        if sheet not in self._sheets:
            self._sheets[sheet] = alias = f"Sheet_{len(self._sheets)}"
            self._book.add_sheet(alias)
            values = self._workbook.sheets[sheet].values
            for cell in sorted(values, reverse=True):  # the last row first, so that the store grows once
                self._book.set_value(alias, cell.row, cell.column, _to_engine(values[cell]))
        return self._sheets[sheet]


def _reraise_interruption(error: BaseException) -> None:
    """A panic in the engine is a BaseException, as an interruption is."""
    if isinstance(error, KeyboardInterrupt | SystemExit):
        raise error


def _from_engine(value: Any) -> Value:
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, int | float):
        return float(value) if math.isfinite(value) else CellError("#NUM!")
    if not isinstance(value, dict) or value.get("kind") not in _CODES:
        raise Uncalculable("the formula library cannot evaluate it")
    return CellError(_CODES[value["kind"]])


def _to_engine(value: Operand) -> Any:
    if isinstance(value, list):
        return [[_to_engine(cell) for cell in row] for row in value]
    return {"type": "Error", "kind": _KINDS.get(value.code, "Value")} if isinstance(value, CellError) else value
