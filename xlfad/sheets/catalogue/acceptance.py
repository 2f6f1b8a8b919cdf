"""The acceptance table."""

from importlib import import_module

from xlfad.assessment.keys import ALTERNATIVES
from xlfad.sheets.catalogue import Figure, Template

_PRINTED_LINES = 6

TEMPLATES = (
    Template(
        "acceptance",
        "Acceptance table: the tolerable height against length, for an inspector",
        lambda: import_module("xlfad.sheets.acceptance.sheet").build(),
        tuple(Figure(f"line_{number}", "", format="") for number in range(_PRINTED_LINES)),
        (*ALTERNATIVES, ("dPm", "d_load")),
        headed=("spectrum",),
    ),
)
