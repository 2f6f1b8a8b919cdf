"""The results of flaws that act together. Each gets its merged flaw's or its net section's, unless its own is worse."""

import math
from collections.abc import Sequence

import numpy as np

from xlfad.assessment import net_section
from xlfad.assessment.case import Case
from xlfad.assessment.flaw_table import QUANTITIES, FlawTable, Outcomes, Remarks, RowCase, assess_table, tell
from xlfad.assessment.interaction import OWN_KEYS, Interaction, Merged
from xlfad.assessment.keys import KEYS
from xlfad.assessment.working import Working
from xlfad.base.arrays import Floats
from xlfad.mechanics.declarations import Severity

_DIGITS = 5  # to which a reserve factor is searched. Where a pipe's yield sets it, it is the same for every flaw


def take_results(outcomes: Outcomes, found: Interaction, names: Sequence[str]) -> dict[int, RowCase]:
    """Change the outcomes of flaws that act together. Returns the case of each row that has a merged flaw's."""
    taken = _take_merged(outcomes, found.merged, names)
    _take_net_sections(outcomes, found.sections, taken)
    return taken


def _take_merged(outcomes: Outcomes, merged: Sequence[Merged], names: Sequence[str]) -> dict[int, RowCase]:
    refused, taken, remarks = outcomes.refused, {}, Remarks()
    owners = [row for flaw in merged for row in flaw.rows if not refused[row]]
    cases = [flaw.cases[row] for flaw in merged for row in flaw.rows if not refused[row]]
    together = assess_table(FlawTable.of(cases), Remarks())
    messages, questions = together.judgement.messages(), together.judgement.questions_by_flaw()
    index_of = {row: index for index, row in enumerate(owners)}
    for flaw in merged:
        trials = [index_of[row] for row in flaw.rows if row in index_of]
        if not trials:
            continue
        worst = min(trials, key=lambda index: _standing(together, index))
        asked = [*_doubts(flaw, refused, names), *(text for index in trials for text in questions.get(index, ()))]
        said, fault = f"{flaw.label} act as {flaw.words()}", messages[worst][0] if together.refused[worst] else ""
        for row in (owners[index] for index in trials):
            remarks.questions[row] += dict.fromkeys(asked)
            if _standing(outcomes, row) < _standing(together, worst):
                but = f"which is refused ({fault})" if fault else "but this flaw alone is worse"
                remarks.warnings[row].append(f"{said}, {but}; the results are those of this flaw alone")
                continue
            for name in QUANTITIES:
                outcomes.values[name][row] = together.values[name][worst]
            if fault:
                remarks.faults[row].append(f"{said}, for which {fault}")
            else:
                remarks.warnings[row] += [f"{said}; the results are those of that flaw", *messages.get(worst, ())]
                outcomes.assessed_as[row] = " ".join(
                    [f"{said}. That flaw fills the rectangle round them, with any allowances.", *flaw.consequences]
                )
                taken[row] = cases[worst]
    remarks.hand_to(outcomes.judgement)
    return taken


def _standing(outcomes: Outcomes, row: int) -> tuple[float, float]:
    """Lowest for a flaw that fails, then for one that is refused."""
    acceptable, factor = (outcomes.values[name].item(row) for name in ("acceptable", "reserve_factor"))
    return (0.5, 0) if math.isnan(acceptable) else (acceptable, round(factor, _DIGITS))


def _doubts(flaw: Merged, refused: np.ndarray, names: Sequence[str]) -> list[str]:
    """With inputs that differ in two ways, such as load and toughness, no one flaw's may be the worst."""
    if lost := [row for row in flaw.rows if refused[row]]:
        return [f"the flaw interacts with {names[lost[0]]}, which is refused; correct that row"]
    cases = list(flaw.cases.values())
    differing = [name for name in cases[0] if name not in OWN_KEYS and len({case.get(name) for case in cases}) > 1]
    if len({KEYS[name].group for name in differing}) < 2:
        return []
    return [f"the flaws that merge differ in {', '.join(differing)}; give all their rows the worst value of each"]


def _take_net_sections(outcomes: Outcomes, sections: Sequence[net_section.Section], taken: dict[int, RowCase]) -> None:
    """The results change only where the verdict does. Elsewhere they stay the standard's, for one flaw."""
    of_row = {row: one for one in sections for row in one.rows if outcomes.values["acceptable"][row] == 1}
    rows, lost = np.array(list(of_row), dtype=np.intp), np.array([one.lost for one in of_row.values()])
    table = FlawTable.of([taken.get(row) or outcomes.table.case(row) for row in of_row])
    said = {}
    for index, case in table.ordinary_groups(np.arange(table.count)):
        with np.errstate(all="ignore"):
            working = Working.of(Case.of(case))
            fails = ~net_section.on_the_net_section(working, lost[index])["inside"]
            if not fails.any():
                continue
            working, failing = working.where(fails), index[fails]
            net = net_section.on_the_net_section(working, lost[failing])
            found: dict[str, Floats] = {
                "acceptable": 0,
                "reserve_factor": net_section.reserve_factor(working, lost[failing]),
            }
            for name in QUANTITIES:
                outcomes.values[name][rows[failing]] = found[name] if name in found else net[name]
        for row in rows[failing].tolist():
            said[row] = [
                f"the flaws in the plane {of_row[row].plane} together take {100 * of_row[row].lost:.3g} % of its "
                "cross-section, and this flaw fails under the stress on the rest (the net section)"
            ]
    tell(outcomes.judgement, Severity.QUESTION, said)
