"""The probability template, and the worked examples of reliability."""

from functools import partial
from importlib import import_module

from xlfad.assessment.keys import ALTERNATIVES
from xlfad.mechanics import line
from xlfad.sheets.catalogue import ExampleWorkbook, Figure, Template


def _build(module: str, function: str = "build") -> bytes:
    return getattr(import_module(f"xlfad.sheets.probability.{module}"), function)()


SUMMARY = (
    Figure("Pf", "Pf", format=".2e"),
    Figure("target_pf", "Target Pf", format=".2e"),
    Figure("beta", "β", format=".2f", round_down=True),
    Figure("at_target", "Varied input at the target", format=".2f", round_down=True),
    Figure("variables", "Random", format=""),
)
TEMPLATES = (
    Template(
        "probability",
        "Failure probability of a flaw, against a target β",
        partial(_build, "sheet"),
        SUMMARY,
        ALTERNATIVES,
        method=line.NAME,
    ),
)
WORKBOOKS = (
    ExampleWorkbook(
        "maljaars-example-1",
        "Tolerable depth of a weld toe flaw, by MOTE and AOTE",
        partial(_build, "paper", "example_1"),
    ),
    ExampleWorkbook(
        "maljaars-example-2", "Cracks at a rivet hole: two modes of failure", partial(_build, "paper", "example_2")
    ),
    ExampleWorkbook("fatigue-inspection", "S-N reliability, and when inspections are due", partial(_build, "fatigue")),
)
