"""The calculation sheets, and a filled one."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from xlfad.assessment.keys import ALTERNATIVES
from xlfad.mechanics import line
from xlfad.sheets.calculation.designs import DESIGNS
from xlfad.sheets.catalogue import ExampleWorkbook, Figure, Template

SUMMARY = (
    Figure("Lr", "Lr", format=".3f"),
    Figure("Kr", "Kr", format=".3f"),
    Figure("FAL", "Line at this Lr", format=".3f"),
    Figure("reserve_factor", "Reserve factor", format=".2f", round_down=True),
    Figure("critical_a", "Critical a", "mm", ".2f", round_down=True),
    Figure("critical_pressure", "Critical pressure", "MPa", ".2f", round_down=True),
    Figure("critical_service_T", "Lowest safe T", "°C", ".1f", optional=True),
)
# Invented cases: a fatigue crack at the toe of a stiffener's weld, and a root flaw in a pipeline's girth weld.
WELD_TOE = {
    **{"a": 5, "c": 20, "B": 30, "W": 600, "L": 35, "Pm": 170, "Pb": 30, "residual": "as-welded"},
    **{"sy": 355, "su": 510, "plateau": True, "ctod": 0.1},
}
GIRTH_WELD = {
    **{"a": 3, "c": 15, "sizing_a": 1, "sizing_c": 5, "B": 19.1, "pipe_OD": 508, "pipe_face": "internal"},
    **{"pressure": 12, "M_global": 450, "weld_offset": 1.5, "residual": "as-welded", "Qm": 40},
    **{"sy": 450, "su": 570, "sy_weld": 520, "su_weld": 620, "crack_in": "weld", "plateau": False, "ctod": 0.2},
}


def _template(name: str) -> bytes:
    from xlfad.sheets.calculation.sheet import build

    return build(DESIGNS[name])


def _worked(name: str, case: Mapping[str, Any], component: str) -> bytes:
    from xlfad.sheets.calculation.sheet import build

    return build(DESIGNS[name], case, {"project": "Worked example", "component": component, "revision": "A"})


TEMPLATES = tuple(
    Template(name, design.title, partial(_template, name), SUMMARY, ALTERNATIVES, (("flaw", design.flaw),), line.NAME)
    for name, design in DESIGNS.items()
)
WORKBOOKS = (
    ExampleWorkbook(
        "weld-toe-flaw",
        "A filled sct sheet: a surface flaw at an as-welded toe",
        partial(_worked, "sct", WELD_TOE, "Girder flange at a stiffener's weld toe"),
    ),
    ExampleWorkbook(
        "girth-weld",
        "A filled girth-surface sheet: a root flaw in a misaligned girth weld",
        partial(_worked, "girth-surface", GIRTH_WELD, "Root of a pipeline's girth weld"),
    ),
)
