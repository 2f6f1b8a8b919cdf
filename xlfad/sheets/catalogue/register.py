"""The register of flaws."""

from typing import Any

from xlfad.assessment.keys import ALTERNATIVES
from xlfad.mechanics import line
from xlfad.sheets.catalogue import Figure, Template

SUMMARY = (
    Figure("flaws", "Flaws", format=".0f"),
    Figure("flaws_not_acceptable", "Not acceptable", format=".0f"),
    Figure("flaws_undecided", "Undecided", format=".0f"),
    Figure("flaws_without_result", "Without a result", format=".0f"),
    Figure("reserve_factor", "Lowest reserve factor", format=".2f", round_down=True),
)


def _template() -> bytes:
    from xlfad.sheets.register import build

    return build()


def _earlier_table(workbook: Any) -> dict[str, Any]:
    """Format 1 did not name its table. It runs from the first column to the last key, as far down as it is watched."""
    if workbook.has("in_flaws") or not (workbook.has("flaws_id") and workbook.has("keys")):
        return {}
    ids = workbook.area("flaws_id")
    return {"flaws": ids._replace(left=1, right=workbook.area("keys").right)}


TEMPLATES = (
    Template(
        "register",
        "Register of flaws, a flaw a row",
        _template,
        SUMMARY,
        ALTERNATIVES,
        method=line.NAME,
        headed=("flaws",),
        earlier_inputs=_earlier_table,
    ),
)
