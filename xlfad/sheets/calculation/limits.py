"""The validity limits: a row each, with its value, its range, its state and, beside the page, its message."""

import math
from collections.abc import Callable

from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import Check
from xlfad.base.expression.formula import as_formula, literal
from xlfad.base.expression.text import as_text
from xlfad.base.measures import ROUNDING
from xlfad.mechanics.declarations import GIVEN, Limit, Severity
from xlfad.printout.symbols import symbol, with_symbols
from xlfad.sheets.calculation.lines import GIVEN as BROKEN
from xlfad.sheets.calculation.lines import MESSAGE, SHOWN, Line, Lines, Words
from xlfad.sheets.calculation.readings import STATES
from xlfad.sheets.calculation.steps import PlacedForm, Steps
from xlfad.sheets.calculation.wording import NOTHING, number, text
from xlfad.sheets.kit import quote
from xlfad.sheets.kit.page import SOURCE

OUTSIDE, EXTRAPOLATED = "OUTSIDE", "EXTRAPOLATED"
SETTLED_BELOW = "assessed again below"  # a companion asks its question
OPEN, WARNING = STATES[Severity.QUESTION], STATES[Severity.ADVICE]

Cell = Callable[[str], str]  # of a row or a key, by its resolved name


class Limits:
    """The rows, the gravest first, so that the first one that is OUTSIDE gives the reason for a refusal."""

    def __init__(self, lines: Lines, steps: Steps) -> None:
        self._usage, self._readings, self._cell = steps.usage, steps.readings, steps.cell
        self.lines: dict[Check, Line] = {}
        for check in sorted(self._usage.checks, key=lambda check: list(Severity).index(check.limit.severity)):
            place = PlacedForm(check.limit.value_form, check.point, self._usage.checks[check])
            value = steps.add_terms(lines, with_symbols(check.label), place)
            self.lines[check] = line = lines.add(is_quiet=True)
            self._write(check, line, value)
            has_no_range = check.limit.severity is Severity.ADVICE or check.limit.message  # that a checker looks up
            line.show(line.at(BROKEN) if has_no_range else f'IFERROR(IF({line.value}="{NOTHING}",0,1),1)')
            steps.print_for(place, f"{line.at(SHOWN)}=1")
        first, *_, last = self.lines.values()
        self.states, self.messages = (f"{first.at(column)}:{last.at(column)}" for column in (SOURCE, MESSAGE))
        lines.round_for_print(first, last)

    def said(self, state: str, before: str, after: str = "") -> list[str]:
        """A fragment for each limit that can be in a state: its message while it is, between two texts."""
        severities = {EXTRAPOLATED: [Severity.RANGE], OPEN: [Severity.QUESTION]}
        ending = f"&{quote(after)}" if after else ""
        return [
            f'IF({line.at(SOURCE)}="{state}",{quote(before)}&{line.at(MESSAGE)}{ending},"")'
            for check, line in self.lines.items()
            if check.limit.severity in severities.get(state, [Severity.QUESTION, Severity.ADVICE])
        ]

    def _write(self, check: Check, line: Line, value: str) -> None:
        limit, in_use = check.limit, self._readings.in_use(self._usage.checks[check], line)
        high = self._high(check)
        if limit.applies:
            value = f'IF({as_formula(limit.applies_form.tree, self._reference(check))},{value},"{NOTHING}")'
        within = is_within(limit, line.value, high)
        line.aside(BROKEN, f'IFERROR(IF({line.value}="{NOTHING}",0,IF({within},0,1)),1)')
        line.aside(MESSAGE, self._message(check, line))
        if limit.severity is Severity.RANGE:
            state = f'IF({self._readings.test(self._usage.tag("extrapolate"))},"{EXTRAPOLATED}","{OUTSIDE}")'
        elif any(companion.limit == check.name for companion in self._usage.layout.companions):
            state = quote(SETTLED_BELOW)
        else:
            state = quote(OUTSIDE if limit.severity is Severity.IMPOSSIBLE else STATES[limit.severity])
        of = limit.of
        line.write(
            of if of.startswith("xlfad") else of[0].upper() + of[1:],
            with_symbols(check.label),
            line.if_used(value, in_use),
            equation=_range(limit, high),
            source=self._state(line, state),
            in_use=in_use,
        )

    def _state(self, line: Line, broken: str) -> Words:
        kept = f'IF({line.value}="{NOTHING}","does not apply","OK")'
        return Words(("",), f'IF({line.at(line.flag)}=0,"not in use",IF({line.at(BROKEN)}=1,{broken},{kept}))')

    def _message(self, check: Check, line: Line) -> str:
        limit, value, high, of = check.limit, line.value, self._high(check), text(check.limit.of_and_remedy)
        if limit.message:
            return f'IF({line.at(BROKEN)}=1,{text(limit.message)},"")'
        at = "at or " if limit.strict else ""
        bound = number(high, 4) if callable(limit.high) else f'"{limit.high:.4g}"'
        below, above = f'" is {at}below {limit.low:.4g}"', f'" is {at}above "&{bound}'
        side = f"IF({value}<={literal(limit.low)},{below},{above})" if high and math.isfinite(limit.low) else ""
        words = f'"{check.label} = "&{number(value, 5)}&{side or (above if high else below)}&", the limit of "&{of}'
        operands = self._usage.reads(limit.value_form, check.point)
        if len(operands) > 1:
            words += '&" (' + ", ".join(map(self._operand, operands)) + ')"'
        return f'IF({line.at(BROKEN)}=1,IFERROR({words},"{check.label} has no value"),"")'

    def _operand(self, resolved: str) -> str:
        name = resolved.removesuffix(GIVEN)
        unit = KEYS[name].unit if name != resolved else self._usage.layout.rows[name].unit
        return f'{name} = "&{number(self._cell(resolved), 4)}&"{f" {unit}".rstrip()}'

    def _reference(self, check: Check) -> Cell:
        return lambda name: self._cell(self._usage.resolve(name, check.point))

    def _high(self, check: Check) -> str:
        return upper_end(check.limit, self._reference(check))


def upper_end(limit: Limit, reference: Cell) -> str:
    """The formula of a limit's upper end, or nothing if it has none."""
    if callable(limit.high):
        return f"({as_formula(limit.high_form.tree, reference)})"
    return literal(float(limit.high)) if math.isfinite(limit.high) else ""


def is_within(limit: Limit, value: str, high: str) -> str:
    """The test that a value keeps a limit."""
    sign, slack = ("", "") if limit.strict else ("=", literal(ROUNDING))
    tests = [f"{value}>{sign}{literal(limit.low)}{slack and '-'}{slack}"] if math.isfinite(limit.low) else []
    tests += [f"{value}<{sign}{high}{slack and '+'}{slack}"] if high else []
    return f"AND({','.join(tests)})"


def _spelt(name: str) -> str:
    return symbol(name.removesuffix(GIVEN))


def _range(limit: Limit, high: str) -> str | Words:
    where = f",  where {as_text(limit.applies_form.tree, _spelt)}" if limit.applies else ""
    if not callable(limit.high):
        return limit.range_text(limit.high) + where
    start = f"{limit.low:.4g} to" if math.isfinite(limit.low) else "below" if limit.strict else "at most"
    words = f"{start} {as_text(limit.high_form.tree, _spelt)}"
    return Words((f"{words} = 0.0000{where}",), f'{text(words)}&IFERROR(" = "&{number(high, 4)},"")&{text(where)}')
