"""The adapter to formualizer's library, which supplies the distributions, the dates and a few other functions.

It is asked for one call at a time, and is given only single numbers, flags and texts. Left to itself it does not apply
functions across arrays, misreads blanks and empty arguments, and hides a function that it lacks behind IFERROR.
"""

import math
from functools import cached_property
from typing import Any

import formualizer

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.operands import Uncalculable
from xlfad.hosts.xlsx import Value

_CODES = {
    "Null": "#NULL!", "Div": "#DIV/0!", "Value": "#VALUE!", "Ref": "#REF!", "Name": "#NAME?", "Num": "#NUM!",
    "Na": "#N/A", "Spill": "#SPILL!", "Calc": "#CALC!",
}  # fmt: skip


class Engine:
    def __init__(self, date1904: bool) -> None:
        self.date1904 = date1904

    def call(self, name: str, *arguments: float | bool | str) -> Value:
        try:
            for column, argument in enumerate(arguments, 1):
                self._book.set_value("Scratch", 2, column, argument)
            cells = ",".join(f"{chr(65 + place)}2" for place in range(len(arguments)))
            self._book.set_formula("Scratch", 1, 1, f"={name}({cells})")
            result = self._book.evaluate_cell("Scratch", 1, 1)
        except BaseException as error:
            reraise_interruption(error)
            raise Uncalculable(f"the formula library failed on its {name}") from error
        if isinstance(result, dict) and result.get("kind") == "Name":
            raise Uncalculable(f"the formula library lacks {name}")
        return from_engine(result)

    @cached_property
    def _book(self) -> formualizer.Workbook:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        settings.date_system = "1904" if self.date1904 else "1900"
        mode = formualizer.WorkbookMode.Ephemeral
        book = formualizer.Workbook(config=formualizer.WorkbookConfig(mode=mode, eval_config=settings))
        book.set_temporal_egress("serial")
        book.add_sheet("Scratch")
        return book


def reraise_interruption(error: BaseException) -> None:
    """A panic in the engine is a BaseException, as an interruption is."""
    if isinstance(error, KeyboardInterrupt | SystemExit):
        raise error


def from_engine(value: Any) -> Value:
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, int | float):
        return float(value) if math.isfinite(value) else CellError("#NUM!")
    if not isinstance(value, dict) or value.get("kind") not in _CODES:
        raise Uncalculable("the formula library cannot evaluate it")
    return CellError(_CODES[value["kind"]])
