"""What `xlfad fill` prints about a filled sheet."""

import math
import re
from collections.abc import Iterator

from xlfad.assessment.keys import KEYS
from xlfad.cells import CellError
from xlfad.sheets import verdicts
from xlfad.sheets.audit import caution
from xlfad.sheets.catalogue import Figure
from xlfad.sheets.fill import Filled

_NO_RESULT = ("Refused", verdicts.NO_VERDICT)


def results(filled: Filled, *, from_example: bool = False) -> Iterator[str]:
    """The verdict, the main figures and the warnings. What is refused is left to `problems`."""
    workbook = filled.result.workbook
    examples = ", ".join(_stated(filled)) if from_example else ""
    yield from verdicts.verdict(workbook, filled.template.method if filled.template else "", examples)
    if filled.altered:
        yield f"Warning: {caution(filled.altered)}."
    if not workbook.has("out_verdict") and (left := verdicts.said(workbook, verdicts.EXAMPLE)):
        yield f"With the example's values of {left}"
    figures = [figure for figure in _figures(filled) if workbook.has(f"out_{figure.quantity}")]
    figures = [one for one in figures if not one.optional or verdicts.said(workbook, f"why_{one.quantity}").strip()]
    shown = [(figure, filled[figure.quantity]) for figure in figures]
    shown = [(figure, value) for figure, value in shown if not isinstance(value, CellError) or value.code == "#N/A"]
    width = max((len(figure.label) for figure, _ in shown), default=0)
    for figure, value in shown:
        yield f"  {figure.label:<{width}}  {_figure(figure, value, filled)}"
    status = verdicts.said(workbook, verdicts.STATUS)
    if status not in ("", "OK") and not status.startswith(_NO_RESULT):
        yield status


def problems(filled: Filled) -> list[str]:
    """Each reason for a missing result, once. A sheet's own status stands for the many cells that it refuses."""
    status = verdicts.said(filled.result.workbook, verdicts.STATUS)
    if status.startswith(_NO_RESULT) and not filled.result.uncalculated:
        return [status]
    return filled.result.report()


def kept(filled: Filled) -> str:
    """The inputs that were not set, less those that any case would have."""
    return " ".join(f"{key}={_plain(value)}" for key, value in _stated(filled).items())


def _stated(filled: Filled) -> dict[str, object]:
    fixed = dict(filled.template.fixed) if filled.template else {}
    return {
        key: value
        for key, value in filled.kept.items()
        if key not in fixed and not (key in KEYS and key != "plateau" and value == KEYS[key].default)
    }


def _figures(filled: Filled) -> tuple[Figure, ...]:
    if filled.template:
        return filled.template.summary
    names = [name[4:] for name in filled.result.workbook.names if name.lower().startswith("out_")]
    return tuple(Figure(name, name, format=".6g") for name in names if name not in ("verdict", "assumed"))


def _figure(figure: Figure, value: object, filled: Filled) -> str:
    name, workbook = f"why_{figure.quantity}", filled.result.workbook
    why = str(workbook.value(name) or "").strip() if workbook.has(name) else ""
    if isinstance(value, CellError):
        why = re.sub(r"^Refused: (no critical \w+: )?", "", why)
        return f"none ({why})" if why else "none"
    if not isinstance(value, float):
        return _plain(value)
    if figure.round_down:
        scale = 10 ** int(figure.format.strip(".f"))
        value = math.floor(value * scale + 1e-9) / scale
    shown = f"{value:{figure.format}} {figure.unit}".rstrip()
    return f"{shown} ({why.removeprefix('Warning: ')})" if why.startswith("Warning: ") else shown


def _plain(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return f"{value:.15g}" if isinstance(value, float) else str(value)
