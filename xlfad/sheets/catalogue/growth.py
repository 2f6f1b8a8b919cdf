"""The templates of fatigue growth and of tearing."""

from functools import partial
from importlib import import_module

from xlfad.assessment.keys import ALTERNATIVES
from xlfad.sheets.catalogue import Figure, Template


def _build(name: str) -> bytes:
    return import_module(f"xlfad.sheets.growth.{name}").build()


_FATIGUE = (
    Figure("life", "Life", "cycles", ".0f"),
    Figure("life_years", "Life in years", format=".2f"),
    Figure("stop", "Ended by", format=""),
    Figure("a_end", "a at the end", "mm"),
    Figure("a_tolerable", "Largest initial a", "mm"),
    Figure("random", "Probability by", format=""),
    Figure("pf", "Pf", format=".2e"),
    Figure("due", "Next inspection", "cycles", ".0f"),
)
_TEARING = (
    Figure("reserve_initiation", "Reserve factor at initiation", format=".2f", round_down=True),
    Figure("reserve_factor", "Greatest reserve factor", format=".2f", round_down=True),
    Figure("tearing", "Tearing then", "mm", ".2f"),
    Figure("stop", "Limited by", format=""),
)
TEMPLATES = (
    Template(
        "fatigue",
        "Fatigue life of a flaw, and when to inspect it",
        partial(_build, "fatigue"),
        _FATIGUE,
        (*ALTERNATIVES, ("dPm", "d_load")),
        headed=("spectrum",),
    ),
    Template(
        "tearing", "Ductile tearing: the greatest load on a flaw", partial(_build, "tearing"), _TEARING, ALTERNATIVES
    ),
)
