"""What a table of flaws shows to be unsaid, though no single case would."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from xlfad.assessment.flaw_table import FlawTable, Remarks, encoded
from xlfad.assessment.keys import KEYS, SECONDARY_STRESSES, Role, alternatives, keys_with
from xlfad.assessment.steps.residual_stress import NOT_STATED
from xlfad.base.errors import quoted

_NAMES_A_WELD = re.compile(r"(?<!un)(?<!non)(?<!non-)weld|schwei[sß]|soudure|(?<![a-z])(haz|seam)(?![a-z])", re.I)


def warn_of_repeated_ids(ids: Sequence[str], remarks: Remarks) -> list[str]:
    """Warn of each flaw that shares its id, in any letter case. Returns those ids."""
    counts = Counter(map(str.casefold, filter(None, ids)))
    rows = [row for row, name in enumerate(ids) if counts[name.casefold()] > 1] if len(counts) < len(ids) else []
    for row in rows:
        remarks.warnings[row].append(
            f"{counts[ids[row].casefold()]} flaws have the id {quoted(ids[row])}; give each its own"
        )
    return list(dict.fromkeys(ids[row] for row in rows))


def ask_about_blank_loads(table: FlawTable, remarks: Remarks) -> None:
    """A blank where other rows have a membrane stress, or under the heading M_global, may be a deletion.

    Under pressure, a flaw along a pipe needs no Pm, and one round it is compared only with others that are. A row
    with nothing but Pb is asked by its own assessment.
    """
    stressed = table.given("Pm", *alternatives("Pm"))
    girth = table.can_use("M_global")
    expected = np.where(table.given("pressure"), girth & (girth & stressed).any(), stressed.any() & ~table.given("Pb"))
    question = "the row has neither Pm nor load, but other rows have one; enter 0 if there is none"
    remarks.ask(expected & ~stressed, question)
    if "M_global" in table.arrays:
        remarks.ask(girth & ~table.given("M_global"), "the row has no M_global; enter 0 if there is none")


def ask_about_welds(table: FlawTable, remarks: Remarks, headings: Iterable[str]) -> None:
    """Flaws are taken to be at welds if a heading names one. A pipe, or a weld's own keys, ask by themselves."""
    if heading := next(filter(_NAMES_A_WELD.search, headings), None):
        by_rule = table.given("residual") & (table.column("residual") != encoded(KEYS["residual"], "entered"))
        is_settled = by_rule | table.given(*SECONDARY_STRESSES, *keys_with(Role.WELD)) | table.can_use("pressure")
        remarks.ask(~is_settled, f"the column {quoted(heading)} shows that the flaw is at a weld, and {NOT_STATED}")


def ask_about_lives(table: FlawTable, remarks: Remarks, merged: Iterable[list[int]] = ()) -> None:
    """For a table whose flaws are not grown. The life that one row requires holds for all that merge with it."""
    asked = table.requires_life()
    for rows in merged:
        asked[rows] = asked[rows].any()
    instead = "the register template and its functions do not calculate lives; use xlfad batch or the fatigue template"
    remarks.ask(asked, f"the required life is not checked, because {instead}")
    for row in np.flatnonzero(table.has_range() & ~asked).tolist():
        remarks.warnings[row].append(f"the range of load is not used, because {instead}")
