"""A calculated workbook's verdict and refusal, as the commands print them."""

from xlfad.hosts.headless import Recalculation
from xlfad.hosts.headless.problems import count
from xlfad.hosts.xlsx import Workbook

STATUS = "xlfad_status"
EXAMPLE = "xlfad_example"  # the keys that are still the example's
METHOD = "xlfad_method"  # the edition and option of the line, where an input chooses it
CONFIRMED, NOT_ASKED = "xlfad_confirmed", "not asked"  # whether the add-in agrees, and the answer without it
ASSUMED, ASSUMED_LABEL = "out_assumed", "Assumed: "  # the blanks that were taken at their favourable value
REFUSED = "Refused: "
NO_VERDICT = "No verdict: "  # begins the status of a sheet that has its figures, but nothing to judge them by


def said(workbook: Workbook, name: str) -> str:
    """The words in a named cell, if there is such a cell and it holds any."""
    value = workbook.value(name) if workbook.has(name) else None
    return value if isinstance(value, str) else ""


def verdict(workbook: Workbook, method: str = "", examples: str = "") -> list[str]:
    """The verdict's line, if there is a verdict. `examples` stands in for a sheet that does not list them itself."""
    words, note = said(workbook, "out_verdict"), ""
    if not words:
        return []
    if words == "ACCEPTABLE" and not workbook.has("out_open_questions") and _is_undecided_in_format_1(workbook):
        words = "UNDECIDED"
        note = " (the sheet says ACCEPTABLE, as format 1 has no open questions; `xlfad new --from` updates it)"
    examples = said(workbook, EXAMPLE) if workbook.has(EXAMPLE) else examples
    method = said(workbook, METHOD) or method
    line = f"{words} by {method}" if method else words
    return [f"{line}{note}, with the example's values of {examples}" if examples else line + note]


def _is_undecided_in_format_1(workbook: Workbook) -> bool:
    from xlfad.cells import call  # with numpy, which `calc` on a plain workbook does without

    is_of_a_flaw = workbook.has("out_critical_a") or workbook.has("case_none")  # the latter is iso27306's
    if workbook.has("case") and is_of_a_flaw:
        return call("FAD_ASSESS", [workbook.values("case"), "verdict"]).value == "UNDECIDED"
    if not all(map(workbook.has, ("keys", "flaws_id", "common"))):
        return False
    flaws = workbook.area("keys")._replace(bottom=workbook.area("flaws_id").bottom)
    rows = call("FAD_REGISTER_TABLE", [workbook.values(flaws), workbook.values("common")]).value
    return isinstance(rows, list) and any(row[0] == "UNDECIDED" for row in rows)


def refusal(result: Recalculation) -> list[str]:
    """Why a sheet that checks its own inputs has no results, in place of a list of its errors. Otherwise nothing."""
    workbook = result.workbook
    status = said(workbook, STATUS)
    if not status.startswith(REFUSED) or result.refused or result.uncalculated or result.ok:
        return []
    reason = f"{workbook.area(STATUS).first}: refused: {status.removeprefix(REFUSED)}"
    return [reason, f"  so no result in {count(result.problems, 'cell')}"]
