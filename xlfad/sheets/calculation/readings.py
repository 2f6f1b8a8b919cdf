"""The gate. Every input passes through a cell that checks it, and no number passes while any input is refused.

Ordinary arithmetic reads a blank as 0, MIN and MAX skip text, and text compares above every number. So no other
formula reads an input.
"""

import math

from xlfad.assessment.keys import KEYS, Key, Role
from xlfad.base.expression.formula import literal
from xlfad.base.measures import Measure, amount
from xlfad.mechanics.declarations import GIVEN, Rule, Severity
from xlfad.sheets.calculation import conditions, inputs, wording
from xlfad.sheets.calculation import lines as columns
from xlfad.sheets.calculation.conditions import ALWAYS, NEVER, Condition, Option
from xlfad.sheets.calculation.lines import ALWAYS_IN_USE, ENTERED, IN_USE, MESSAGE, YES_OR_NO, Line, Lines, Words
from xlfad.sheets.calculation.usage import NO, UNSTATED, YES, Usage
from xlfad.sheets.calculation.wording import NOTHING, joined, number, text
from xlfad.sheets.entries import PREFIX
from xlfad.sheets.kit import flag, quote, styles
from xlfad.sheets.kit.page import DESCRIPTION, EQUATION, SOURCE, VALUE

REFUSED, IDLE, AS_ENTERED, DEFAULT = "REFUSED", "NO EFFECT", "as entered", "default"
STATES = {Severity.IMPOSSIBLE: REFUSED, Severity.QUESTION: "OPEN", Severity.ADVICE: "WARNING"}
_UNREADABLE = "?"


class Readings:
    """The inputs as read, and the rules between them."""

    def __init__(self, lines: Lines, usage: Usage) -> None:
        self._usage = usage
        self._flags: dict[Condition, Line] = {}
        self.gate = lines.add()
        self.lines = {name: lines.add() for name in usage.options}
        self._rules = [(lines.add(), rule, when) for rule, when in usage.rules]
        self._idle: list[str] = []
        for name, line in self.lines.items():
            self._write(line, usage.layout.keys[name])
        for line, rule, when in self._rules:
            self._write_rule(line, rule, when)
        last = Line(lines.page, lines.page.row - 1)
        first = next(iter(self.lines.values()))
        states, messages = (f"{first.at(column)}:{last.at(column)}" for column in (SOURCE, MESSAGE))
        self.gate.aside(MESSAGE, f'IFERROR(INDEX({messages},MATCH("{REFUSED}",{states},0)),"")')
        self.gate.write(
            "The inputs are complete and consistent",
            "",
            f'IF(COUNTIF({states},"{REFUSED}")=0,1,0)',
            equation="Each is allowed, and none is missing",
            style=YES_OR_NO,
        )

    def test(self, condition: Condition, *, far: bool = False) -> str:
        """A condition on the options, for a formula on this sheet or, with `far`, on another."""
        return conditions.formula(condition, lambda option: self.chosen(option, far=far))

    def chosen(self, option: Option, *, far: bool = True) -> str:
        """The cell that holds an option's word, or 1 or 0."""
        line, column = self.lines[option.name], VALUE if option.words else columns.GIVEN
        return line.far(column) if far else line.at(column)

    def in_use(self, condition: Condition, line: Line) -> str:
        """The formula that says whether a line is in use. Lines with the same condition read the first of them."""
        if condition is ALWAYS:
            return ALWAYS_IN_USE
        first = self._flags.setdefault(condition, line)
        return f"IF({self.test(condition)},1,0)" if first is line else first.at(first.flag)

    def is_in_use(self, condition: Condition) -> str:
        """A condition for a formula on another sheet: the flag of a line that has it, if there is one."""
        line = self._flags.get(condition)
        return f"{line.far(line.flag)}=1" if line else self.test(condition, far=True)

    def value(self, key: str, *, far: bool = True) -> str:
        """A key's checked value. One that has no cell is its default."""
        if key not in self.lines:
            default = KEYS[key].default
            return literal(float(default)) if isinstance(default, float | int) else wording.REFUSED
        return self.lines[key].far() if far else self.lines[key].value

    def given(self, key: str) -> str:
        """The cell that holds 1 if a key is given, for a formula on another sheet."""
        return self.lines[key].far(columns.GIVEN)

    def said(self, severity: Severity, before: str, after: str = "") -> list[str]:
        """A fragment for each rule of this severity: its message while it is broken, between two texts."""
        ending = f"&{quote(after)}" if after else ""
        return [
            f'IF({line.at(IN_USE)}=1,{quote(before)}&{line.at(DESCRIPTION)}{ending},"")'
            for line, rule, _ in self._rules
            if rule.severity is severity
        ]

    @property
    def idle(self) -> str:
        """A fragment for the keys that are given and have no effect, each after a comma."""
        return joined(f'IF({self.lines[key].at(SOURCE)}="{IDLE}",", {key}","")' for key in self._idle)

    def _write(self, line: Line, key: Key) -> None:
        usage, cell, given = self._usage, PREFIX + key.name, line.at(columns.GIVEN)
        line.aside(columns.GIVEN, f'IF(ISERROR({cell}),1,IF(TRIM({cell})="",0,1))')
        state = quote(AS_ENTERED)
        if key.measure:
            used = usage.used.get(key.name + GIVEN, NEVER)
            default = f'"{NOTHING}"' if key.default is None else literal(float(key.default))
            value = f"IF({self.gate.value}=1,IF({given}=1,{cell},{default}),{wording.REFUSED})"
            missing = self._if(used if key.default is None else NEVER, _missing(key))
            complaint = f"IF({given}=0,{missing},{_about_number(key.name, key.measure, cell)})"
            shown = used | usage.tag(key.name)
            if ~used & usage.tag(key.name) and not key.role & Role.DESCRIPTIVE:
                self._idle.append(key.name)
                state = f'IF({self.test(conditions.within(used, usage.tag(key.name)))},{state},"{IDLE}")'
        else:
            value, complaint = (_word if key.choices else _flag)(key, cell, given, line.value)
            is_usual = usage.tag(f"{key.name}={key.default or UNSTATED}") | usage.tag(f"{key.name}={NO}")
            matters = usage.matters(key.name) if key.default is not None else NEVER
            shown = matters | ~is_usual
        line.aside(MESSAGE, _unless_moved(key.name, cell, complaint))
        if key.default:  # a template fills some in, whereas a 0 is always the user's own statement
            default = quote(key.default) if isinstance(key.default, str) else literal(key.default)
            state = state.replace(quote(AS_ENTERED), f'IF(IFERROR({cell}={default},FALSE),"{DEFAULT}","{AS_ENTERED}")')
        blank = "left blank" if key.default is None or isinstance(key.default, bool) else DEFAULT
        state = f'IF({line.at(MESSAGE)}<>"","{REFUSED}",IF({given}=0,"{blank}",{state}))'
        line.write(
            inputs.wording(usage.layout, key.name)[0],
            key.name,
            value,
            unit=key.unit,
            source=Words(("",), state),
            style=ENTERED,
            in_use=self.in_use(shown, line),
        )

    def _if(self, condition: Condition, words: str) -> str:
        if condition.option is None:
            return words if condition else '""'
        return f'IF({self.test(condition)},{words},"")'

    def _write_rule(self, line: Line, rule: Rule, when: Condition) -> None:
        line.page.fit(line.row, line.say(DESCRIPTION, rule.message, styles.TEXT.but(font_size=9), to=EQUATION))
        line.say(
            SOURCE, Words(("",), f'IF({line.at(IN_USE)}=1,"{STATES[rule.severity]}","does not apply")'), styles.SMALL
        )
        line.use(f"IF({self.test(when)},1,0)")
        if rule.severity is Severity.IMPOSSIBLE:
            line.aside(MESSAGE, f'IF({line.at(IN_USE)}=1,{line.at(DESCRIPTION)},"")')


def _unless_moved(name: str, cell: str, complaint: str) -> str:
    """A name follows a cell that is cut and pasted. The sheet Inputs would then print one value, and use another."""
    is_printed = f'IFERROR(VLOOKUP("{name}",case,2,FALSE)&""={cell}&"",ISERROR({cell}))'
    moved = f"the cell of {name} was moved away from its row on the sheet Inputs; undo that, or cut and paste it back"
    return f"IF({is_printed},{complaint},{text(moved)})"


def _missing(key: Key) -> str:
    return text(f"{key.name} is missing or blank ({key.description}{', ' if key.unit else ''}{key.unit})")


def _about_number(name: str, measure: Measure, cell: str) -> str:
    """What is wrong with a cell that is not blank, or empty text."""
    hint = f": {measure.hint}" if measure.hint else ""
    bounds = []
    if measure.positive:
        bounds.append((f"{cell}<=0", "must be above 0"))
    elif math.isfinite(measure.low):
        bounds.append(
            (f"{cell}<{literal(measure.low)}", f"is below the limit of {amount(measure.low, measure.unit)}{hint}")
        )
    if math.isfinite(measure.high):
        bounds.append(
            (f"{cell}>{literal(measure.high)}", f"is above the limit of {amount(measure.high, measure.unit)}{hint}")
        )
    formula = '""'
    for test, words in reversed(bounds):
        formula = f'IF({test},"{name} = "&{number(cell)}&{quote(f" {measure.unit}".rstrip() + f" {words}")},{formula})'
    not_a_number = f'IF(ISTEXT({cell}),"{name} = """&{cell}&""" is not a number, but text",{formula})'
    return f'IF(ISERROR({cell}),"{name} holds an error",IF(ISLOGICAL({cell}),"{name} is not a number",{not_a_number}))'


def _word(key: Key, cell: str, given: str, read: str) -> tuple[str, str]:
    """The word, and the complaint. It may be any of the key's, though only some have an effect on this flaw type."""
    value = f'IF({given}=0,"{key.default or UNSTATED}",IFERROR(LOWER(TRIM({cell})),"{_UNREADABLE}"))'
    allowed = key.choices if key.name == "flaw" else KEYS[key.name].choices
    is_known = ",".join(f'{read}="{word}"' for word in allowed)
    words = f'"{key.name} = """&{read}&{text(f"{chr(34)} is not one of: " + ", ".join(key.choices))}'
    is_missing = f'{given}=0,"flaw is missing or blank"' if key.name == "flaw" else f'{given}=0,""'
    return value, f'IF({is_missing},IF(OR({is_known}),"",{words}))'


def _flag(key: Key, cell: str, given: str, read: str) -> tuple[str, str]:
    value = f'IF({given}=0,"{UNSTATED}",IFERROR(IF({flag(cell)}=1,"{YES}","{NO}"),"{_UNREADABLE}"))'
    return value, f'IF({read}="{_UNREADABLE}","{key.name} is not TRUE or FALSE","")'
