"""A calculated workbook's verdict and refusal, as the commands print them."""

from xlfad.hosts.headless import Recalculation
from xlfad.hosts.headless.problems import count
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets import percentages

STATUS = "xlfad_status"
EXAMPLE = "xlfad_example"  # the keys that are still the example's
METHOD = "xlfad_method"  # the edition and option of the line, where an input chooses it
CONFIRMED, NOT_ASKED = "xlfad_confirmed", "not asked"  # whether the add-in agrees, and the answer without it
ASSUMED, ASSUMED_LABEL = "out_assumed", "Assumed: "  # the blanks that were taken at their favourable value
REFUSED = "Refused: "
NO_VERDICT = "No verdict: "  # begins the status of a sheet that has its figures, but nothing to judge them by
_CONCLUSIONS = ("verdict", "open_questions", "assumed")


def said(workbook: Workbook, name: str) -> str:
    """The words in a named cell, if there is such a cell and it holds any."""
    value = workbook.value(name) if workbook.has(name) else None
    return value if isinstance(value, str) else ""


def verdict(workbook: Workbook, method: str = "", examples: str = "", label: str = "") -> list[str]:
    """The verdict's line after a label, if there is a verdict, and then what a reader must know with it.

    `examples` stands in for a sheet that does not list them itself.
    """
    words = stated = said(workbook, "out_verdict")
    if not stated and said(workbook, CONFIRMED) != "NO":  # which a corrected step makes an older sheet say
        return []
    today = _of_an_older_sheet(workbook)
    own = "" if stated else said(workbook, "in_open_question")
    questions = " ".join([today.get("open_questions", ""), own, *percentages.questions(workbook)]).strip()
    if stated in ("ACCEPTABLE", ""):
        words = today.get("verdict") or stated
        words = "UNDECIDED" if words == "ACCEPTABLE" and questions else words
    if not words:
        return []
    examples = said(workbook, EXAMPLE) if workbook.has(EXAMPLE) else examples
    method = said(workbook, METHOD) or method
    line = f"{label}{words}{method and ' by '}{method}"
    lines = [f"{line}, with the example's values of {examples}" if examples else line]
    if words != stated:
        update = " It is of an older format, and `xlfad new --from` updates it." if today else ""
        lines += [f"The sheet itself says {stated or 'NO VERDICT'}.{update}", *[f"Open: {questions}"] * bool(questions)]
    assumed = said(workbook, ASSUMED).strip() or today.get("assumed")
    return [*lines, *([ASSUMED_LABEL + assumed] if assumed else [])]


def _of_an_older_sheet(workbook: Workbook) -> dict[str, str]:
    """Today's conclusions, for a sheet of format 1 or 2, which has no rows for the later questions."""
    if workbook.has(ASSUMED):
        return {}
    if workbook.has("case") and (workbook.has("out_critical_a") or workbook.has("case_none")):  # or iso27306
        from xlfad.cells import call  # with numpy, which `calc` on a plain workbook does without

        answers = {name: call("FAD_ASSESS", [workbook.values("case"), name]).value for name in _CONCLUSIONS}
        return {name: words for name, words in answers.items() if isinstance(words, str)}
    if workbook.has("out_open_questions") or not all(map(workbook.has, ("keys", "flaws_id", "common"))):
        return {}
    from xlfad.cells import call

    flaws = workbook.area("keys")._replace(bottom=workbook.area("flaws_id").bottom)
    rows = call("FAD_REGISTER_TABLE", [workbook.values(flaws), workbook.values("common")]).value
    return {"verdict": "UNDECIDED"} if isinstance(rows, list) and any(row[0] == "UNDECIDED" for row in rows) else {}


def refusal(result: Recalculation) -> list[str]:
    """Why a sheet that checks its own inputs has no results, in place of a list of its errors. Otherwise nothing."""
    workbook = result.workbook
    status = said(workbook, STATUS)
    if not status.startswith(REFUSED) or result.refused or result.uncalculated or result.ok:
        return []
    reason = f"{workbook.area(STATUS).first}: refused: {status.removeprefix(REFUSED)}"
    return [reason, f"  so no result in {count(result.problems, 'cell')}"]
