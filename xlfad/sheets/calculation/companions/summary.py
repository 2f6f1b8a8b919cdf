"""What the working prints of each companion: one line, while it is tried, and its open questions."""

from typing import NamedTuple

from xlfad.assessment.companions import FAILS, NO_VERDICT, PASSES
from xlfad.sheets.calculation.bracket import PLACES, stated
from xlfad.sheets.calculation.companions import smaller_loads, worksheet
from xlfad.sheets.calculation.companions.other_case import OtherCase, OtherInputs
from xlfad.sheets.calculation.companions.trials import CompanionCells, outcomes
from xlfad.sheets.calculation.limits import OPEN
from xlfad.sheets.calculation.lines import ENTERED, MESSAGE, Line, Lines, Words
from xlfad.sheets.calculation.wording import number, text
from xlfad.sheets.calculation.working import SheetWorking
from xlfad.sheets.kit.page import SOURCE

WHERE = f"The hidden sheet {worksheet.NAME}"
SIZES = ("a", "c")
LEFT_TO_THE_ADDIN = (
    "this joint takes a benefit from the T-stress, so the other cases that must pass can be checked only with the "
    "add-in; open the sheet with the add-in, or run xlfad calc on it."
)


class Questions(NamedTuple):
    """A fragment for each open question, as a sentence after a space, and one for what only the add-in can settle."""

    asked: list[str]
    warnings: list[str]  # each after a semicolon
    without_addin: str


def write(lines: Lines, working: SheetWorking) -> Questions:
    """The lines, and the worksheet behind them."""
    sheet = worksheet.Worksheet(lines.page.book)
    gate = sheet.add(("as it is given", "Every check holds", ""), f"IFERROR({working.gate.far()},0)", is_flag=True)
    case = OtherCase(working.steps, working.usage, OtherInputs("as it is given", sheet, gate, working.readings.chosen))
    questions, warnings, unfollowed = [], [], []
    for outcome in outcomes(case, f"{working.acceptable.far()}=1"):
        line = _write_line(lines, outcome)
        said, is_open = line.at(MESSAGE), f'{line.at(SOURCE)}="{OPEN}"'
        questions.append(f'IF({is_open}," "&{said}&".","")')
        if outcome.companion.flaw:
            warnings.append(f'IF(OR({is_open},{said}=""),"","; "&{said})')
        if not outcome.companion.unloaded and (test := smaller_loads.needs_a_finer_scan(outcome.case)):
            about = (outcome.case.readings.name, "Low loads need a finer scan", "")
            unfollowed.append(sheet.far(sheet.add(about, f"IFERROR(IF({test},1,0),0)", is_flag=True)))
    without_addin = f'IF({"+".join(unfollowed)}>0,{text(LEFT_TO_THE_ADDIN)},"")' if unfollowed else '""'
    return Questions(questions, warnings, without_addin)


def _write_line(lines: Lines, outcome: CompanionCells) -> Line:
    companion, far = outcome.companion, outcome.case.readings.sheet.far
    line, tried = lines.add(), far(outcome.tried)
    is_open = f"{tried}*(1-{far(outcome.settled)})=1"
    line.aside(MESSAGE, f'IF({tried}=1,{(_of_another_flaw if companion.flaw else _of_the_same_flaw)(outcome)},"")')
    places = dict.fromkeys(SIZES if companion.flaw else (), 3) | PLACES
    line.write(
        f"Assessed again {companion.label}",
        "",
        line.if_used(f'IF({far(outcome.fails)}=1,"fails",IF({is_open},"in doubt","passes"))', tried),
        equation=stated(places, outcome.case.usage, lambda name: far(outcome.case.far(name))),
        source=Words((WHERE,), f'IF({is_open},"{OPEN}","{WHERE}")'),
        style=ENTERED,
        in_use=tried,
    )
    return line


def _of_the_same_flaw(outcome: CompanionCells) -> str:
    companion, far = outcome.companion, outcome.case.readings.sheet.far
    words = '""'
    for check, cell in reversed(list(outcome.questions.items())):
        limit = check.limit
        asked = limit.message or f"{check.label} is past the limit of {limit.of_and_remedy}"
        words = f"IF({far(cell)}=1,{text(f'{companion.name}, {asked}')},{words})"
    return f"IF({far(outcome.fails)}=1,{text(companion.fails)},{words})"


def _of_another_flaw(outcome: CompanionCells) -> str:
    companion, far = outcome.companion, outcome.case.readings.sheet.far
    sizes = '&" mm and "&'.join(f'"{key} = "&{number(far(outcome.case.far(key)), 4)}' for key in SIZES)
    ending = f'IF({far(outcome.settled)}=1,"{PASSES}",IF({far(outcome.fails)}=1,"{FAILS}","{NO_VERDICT}"))'
    return f'{text(f"{companion.fails}; {companion.label}")}&IFERROR(" with "&{sizes}&" mm","")&" it "&{ending}'
