"""The templates for toughness and constraint loss, and the examples of ISO 27306."""

from functools import partial
from importlib import import_module

from xlfad.mechanics import line
from xlfad.sheets.catalogue import ExampleWorkbook, Figure, Template


def _build(module: str) -> bytes:
    return import_module(f"xlfad.sheets.toughness.{module}").build()


TEMPLATES = (
    Template(
        "master-curve",
        "Cleavage toughness from test results, by SINTAP",
        partial(_build, "master_curve"),
        (
            Figure("Kmat", "Kmat", "MPa√m", ".1f", round_down=True),
            Figure("K0", "K0 at T", "MPa√m", ".1f"),
            Figure("T0", "T0", "°C", ".1f"),
            Figure("N", "Results", format=".0f"),
            Figure("governing", "Governing step", format=".0f"),
        ),
    ),
    Template(
        "iso27306",
        "Wide plate with constraint loss, at levels I to III",
        partial(_build, "iso27306"),
        (
            Figure("beta", "β", format=".3f"),
            Figure("Lr", "Lr", format=".3f"),
            Figure("Kr", "Kr", format=".3f"),
            Figure("reserve_factor", "Reserve factor", format=".2f", round_down=True),
            Figure("Pm_failure", "Stress at failure", "MPa", ".1f", round_down=True),
            Figure("ctod_required", "Required CTOD", "mm", ".4f"),
        ),
        method=f"ISO 27306 and {line.NAME}",
    ),
)
WORKBOOKS = (
    ExampleWorkbook("iso27306-annex-d", "ISO 27306's examples beside their printed values", partial(_build, "annex_d")),
)
