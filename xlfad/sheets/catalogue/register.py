"""The register of flaws."""

from xlfad.assessment.keys import ALTERNATIVES
from xlfad.mechanics import line
from xlfad.sheets.catalogue import Figure, Template

SUMMARY = (
    Figure("flaws", "Flaws", format=".0f"),
    Figure("flaws_not_acceptable", "Not acceptable", format=".0f"),
    Figure("flaws_without_result", "Without a result", format=".0f"),
    Figure("reserve_factor", "Lowest reserve factor", format=".2f", round_down=True),
)


def _template() -> bytes:
    from xlfad.sheets.register import build

    return build()


TEMPLATES = (
    Template("register", "Register of flaws, a flaw a row", _template, SUMMARY, ALTERNATIVES, method=line.NAME),
)
