"""The verdict, the add-in's confirmation that the formulas are intact, and the named results."""

from typing import NamedTuple

from xlfad.assessment.judgement import UNDECIDED
from xlfad.assessment.keys import Key, Role
from xlfad.assessment.layout import Layout
from xlfad.assessment.steps import residual_stress
from xlfad.assessment.steps.calibrated import CALIBRATED
from xlfad.assessment.steps.estimated_toughness import ON_THE_CURVE
from xlfad.assessment.steps.material import OPTION_2
from xlfad.cells.topics.sheets import AGREES
from xlfad.mechanics.declarations import GIVEN, PIPE
from xlfad.sheets import verdicts
from xlfad.sheets.calculation.companions import Questions
from xlfad.sheets.calculation.lines import ENTERED, MESSAGE, Lines, Words
from xlfad.sheets.calculation.wording import NOTHING, REFUSED, joined, text
from xlfad.sheets.calculation.working import SheetWorking
from xlfad.sheets.entries import OPEN_QUESTION, PREFIX
from xlfad.sheets.kit import Page, quote, styles
from xlfad.sheets.kit.assessment_line import method
from xlfad.sheets.kit.page import SYMBOL, VALUE
from xlfad.sheets.kit.verdict import composed
from xlfad.sheets.verdicts import CONFIRMED, NOT_ASKED

NEEDS_ADDIN = "This needs the xlfad add-in, which is not loaded here"
AUDIT = "; run xlfad check on this file to find the damaged cell"
LATER = "The add-in asks a further question"
QUANTITIES = ("s_ref", "Lr", "Lr_max", "K", "Kmat", "rho", "Kr", "FAL", "d", "reserve_factor", "Pm", "Pb", "Qm", "Qb")
GROWN = "The size at which a growing flaw first meets the line. Rounded down"
TESTED = "The least that passes, as tested, before any correction. Rounded up"
COLDEST = "The coldest that is acceptable, with the strengths and loads as given. Rounded up"
NO_TRANSITION = "Give mc_T0, charpy_T27J or charpy_T40J as the toughness to find this"
_WARMER = "warmer"
RAISED = "The most that passes, with the other loads as given. Rounded down"


class Critical(NamedTuple):
    """A value that the add-in searches for, and its rounding to the safe side."""

    key: str
    description: str
    meaning: str
    rounding: str
    places: int
    keep_aspect: bool = False
    when: str = ""  # the condition on which the case has such a value
    needs: str = ""  # what page 1 says otherwise

    def rounded(self, value: str) -> str:
        """The formula. ROUNDUP would take a temperature below zero further down, which is the unsafe side."""
        if self.rounding == _WARMER:
            return f"-INT(-{10**self.places}*{value})/{10**self.places}"
        return f"{self.rounding}({value},{self.places})"


def stress_intensities(layout: Layout) -> list[tuple[str, str]]:
    """The two values of K that the first page shows, with their words."""
    at_points = [(f"K_{point}", f"K at the {words}") for point, words in layout.flaw.points]
    return at_points or [("Kp", "K from primary stress"), ("Ks", "K from secondary stress")]


def main_loads(layout: Layout) -> list[Key]:
    """The loads besides those of a plate: a pipe's pressure and moment, or a brace's moments."""
    return [
        key for key in layout.keys.values() if key.role & Role.PRIMARY_LOAD and key.name not in ("load", "Pm", "Pb")
    ]


def critical_values(layout: Layout) -> dict[str, Critical]:
    """Those that this flaw type has, by their names."""
    found = {"a": Critical("a", "Critical size", GROWN, "ROUNDDOWN", 2)}
    if "c" in layout.keys:
        found["a_same_shape"] = found["a"]._replace(description="Critical size, a/c as given", keep_aspect=True)
        found["a"] = found["a"]._replace(description="Critical size, c as given")
    for key in main_loads(layout) if PIPE in layout.flaw.traits else ():
        found[key.name] = Critical(
            key.name, f"Critical {key.description.split(',')[0].lower()}", RAISED, "ROUNDDOWN", 2
        )
    found["Kmat"] = Critical("Kmat", "Required toughness", TESTED, "ROUNDUP", 1)
    found["ctod"] = Critical("ctod", "Required toughness, as a CTOD", TESTED, "ROUNDUP", 4)
    found["service_T"] = Critical(
        "service_T", "Lowest safe temperature", COLDEST, _WARMER, 1, when=ON_THE_CURVE, needs=NO_TRANSITION
    )
    return found


class ResultRows:
    """The last rows of the working. `name` then writes what other cells and workbooks link to."""

    def __init__(self, lines: Lines, working: SheetWorking, others: Questions, *, at_a_weld: bool) -> None:
        self._working, self._warnings = working, [*working.warnings(), *others.warnings]
        questions, later, self._verdict, self._opinion = (lines.add(is_quiet=place == 1) for place in range(4))
        verdict, opinion = self._verdict, self._opinion
        questions.aside(MESSAGE, joined([*working.questions(), *others.asked]))
        # So a sheet that is opened with a later release gets that release's questions too.
        from_addin = f'IFERROR(FAD_ASSESS(case,"open_questions")&"",{others.without_addin})'
        later.aside(MESSAGE, f'IF(AND({working.gate.value}=1,{questions.at(MESSAGE)}=""),{from_addin},"")')
        later.write(LATER, "", f'IF({later.at(MESSAGE)}="","no","yes")', source="FAD_ASSESS", style=ENTERED)
        later.show(f'IF({later.at(MESSAGE)}="",0,1)')
        own = f'IFERROR(TRIM({PREFIX}{OPEN_QUESTION}),"?")'
        asked = [questions.at(MESSAGE), later.at(MESSAGE), *([_about_the_weld(working)] if at_a_weld else []), own]
        self._open = f"""TRIM({'&" "&'.join(asked)})"""
        questions.write(
            "A question is open",
            "",
            f'IF({self._open}="","no","yes")',
            equation="A row above is OPEN, or page 1 names a question",
            style=ENTERED,
        )
        verdict.write(
            "The sheet's own verdict",
            "verdict",
            composed(f"{working.acceptable.value}=1", f'{questions.value}<>"no"'),
            equation=f"{UNDECIDED} if the flaw is acceptable while a question is open",
            style=ENTERED.but(bold=True, text_wrap=True, shrink=False, font_size=8),
        )
        lines.page.grow(verdict.row, 2)  # for NOT ACCEPTABLE

        # This call reads the case, so a spreadsheet without the add-in finds that out at the first change.
        answers = 'ISTEXT(FAD_WHY("FAD_ASSESS",case,"Kr"))'
        compared = f"FAD_CONFIRM(case,{working.named_values},{verdict.value})"
        failure = '"it refuses the case, or a step holds an error"'
        answer = f'IF(IFERROR({answers},FALSE),IFERROR({compared},{failure}),"{NOT_ASKED}")'
        opinion.aside(MESSAGE, f'IF({working.gate.value}=1,{answer},"{NOT_ASKED}")')
        said = opinion.at(MESSAGE)
        texts = ("It confirms that the formulas are intact", "room for\nan objection")
        opinion.write(
            "The add-in agrees",
            "",
            f'IF({said}="{AGREES}","yes",IF({said}="{NOT_ASKED}","{NOT_ASKED}","NO"))',
            equation=Words(texts, f'IF({opinion.value}="NO",{said},{quote(texts[0])})'),
            source="FAD_CONFIRM",
            style=ENTERED,
        )
        lines.page.book.define(CONFIRMED, opinion.far())

    def name(self, page: Page, example: str) -> None:
        """The named cells, below what is printed."""
        working, layout = self._working, self._working.layout
        page.heading("Named results, for links. They are errors unless every check holds")
        refusal = _named(page, "", self._refusal(), "Why there is no result", lines=3)
        holds = _named(page, "", f'IF({refusal}="",1,0)', "The results stand")

        def result(name: str, formula: str) -> None:
            _named(page, f"out_{name}", f"IF({holds}=1,{formula},{REFUSED})")

        result("verdict", self._verdict.value)
        result("acceptable", f"{working.acceptable.value}=1")
        for name in (*QUANTITIES, *dict(stress_intensities(layout))):
            resolved = working.usage.resolve(name)
            cell = (
                working.steps.cell(resolved) if resolved in working.usage.used or resolved.endswith(GIVEN) else "NA()"
            )
            result(name, f'IF({cell}="{NOTHING}",NA(),{cell})')
        for name, critical in critical_values(layout).items():
            arguments = f'case,"{critical.key}"{",TRUE" if critical.keep_aspect else ""}'
            found = f"IFERROR({critical.rounded(f'FAD_CRITICAL({arguments})')},NA())"
            why = f'IFERROR(FAD_WHY("FAD_CRITICAL",{arguments}),"{NEEDS_ADDIN}")'
            if critical.when:
                has_one = working.readings.test(working.usage.holds(critical.when))
                found, why = f"IF({has_one},{found},NA())", f'IF({has_one},{why}," ")'
            result(f"critical_{name}", found)
            _named(page, f"why_critical_{name}", f"IF({holds}=1,{why},{verdicts.STATUS})", lines=3)
        _named(page, "out_open_questions", f"IF({holds}=1,{self._open},{REFUSED})", lines=5)
        _named(page, verdicts.ASSUMED, f"IF({holds}=1,{_assumed(working)},{REFUSED})", lines=2)
        chosen = (working.readings.test(working.usage.tag(tag)) for tag in (OPTION_2, CALIBRATED))
        _named(page, verdicts.METHOD, method(*chosen), lines=1)
        _named(page, verdicts.EXAMPLE, example, lines=1)
        self._status(page, refusal)

    def _refusal(self) -> str:
        working = self._working
        lost = f"ISERROR({working.acceptable.value}+{working.steps.cell('reserve_factor')})"
        objection = (
            f'"the add-in disagrees, so a formula may have been changed: "&{self._opinion.at(MESSAGE)}&"{AUDIT}"'
        )
        after_gate = f'IF({lost},"the load path holds an error{AUDIT}",IF({self._opinion.value}="NO",{objection},""))'
        before = f'IF({working.refusal}="","a check does not hold{AUDIT}",{working.refusal})'
        return f'IFERROR(IF({working.gate.value}=1,{after_gate},{before}),"a check holds an error{AUDIT}")'

    def _status(self, page: Page, refusal: str) -> None:
        working = self._working
        idle = _named(page, "", working.readings.idle, "Given, with no effect", lines=1)
        no_effect = f'IF({idle}="","","; "&MID({idle},3,999)&" is given, but has no effect with these options")'
        warnings = _named(page, "", f"MID({joined([*self._warnings, no_effect])},3,9999)", "Warnings", lines=5)
        remarks = f'TRIM({self._open}&" "&{warnings})'
        status = f'IF({refusal}="",IF({remarks}="","OK","Warning: "&{remarks}),"{verdicts.REFUSED}"&{refusal})'
        _named(page, verdicts.STATUS, status, lines=9)


def _about_the_weld(working: SheetWorking) -> str:
    """The question of a weld's own template, where no input shows the weld."""
    usage = working.usage
    unasked = usage.holds(residual_stress.UNSTATED) & ~usage.holds(residual_stress.AT_A_WELD)
    words = f"this template is for a flaw at a weld, and {residual_stress.NOT_STATED}."
    return f'IF({working.readings.test(unasked)},{text(words)},"")'


def _assumed(working: SheetWorking) -> str:
    """What the blanks take for granted, in the add-in's words."""
    taken = ((working.usage.holds(one.when), f", {one.words}") for one in working.layout.assumptions)
    parts = (f'IF({working.readings.test(when)},{text(words)},"")' for when, words in taken if when)
    return f"MID({joined(parts)},3,999)"


def _named(page: Page, name: str, formula: str, label: str = "", lines: int = 0) -> str:
    """A row with a value, or with so many lines of text. Returns its cell."""
    page.put(page.row, 0, label or name, styles.TEXT.but(valign="top"), to=SYMBOL)
    style = styles.SMALL.but(valign="top") if lines else ENTERED
    cell = page.formula(page.row, VALUE, f"={formula}", style, to=page.last if lines else None)
    if name:
        page.book.define(name, page.range(page.row, VALUE))
    page.fit(page.row, lines or 1)
    page.row += 1
    return cell
