"""The second working of a flaw with a thin ligament: as the flaw that would be left if the ligament failed."""

from xlfad.assessment.layout import layout_of
from xlfad.base.expression.formula import as_formula
from xlfad.base.expression.text import as_text
from xlfad.mechanics.declarations import GIVEN, Companion
from xlfad.sheets.calculation import limits
from xlfad.sheets.calculation import lines as columns
from xlfad.sheets.calculation.inputs import wording
from xlfad.sheets.calculation.lines import Lines
from xlfad.sheets.calculation.readings import Source
from xlfad.sheets.calculation.wording import number
from xlfad.sheets.calculation.working import Working
from xlfad.sheets.entries import PREFIX
from xlfad.sheets.kit import Page


def write(lines: Lines, path: Page, first: Working, rule: Companion) -> None:
    """The other flaw's working, in use while the first breaks the rule's limit, whose question it may settle."""
    check = first.layout.checks[rule.limit]
    named = f"{'an' if rule.flaw[0] in 'aeiou' else 'a'} {rule.flaw} flaw"
    sources = {key: _source(key, first, rule) for key in first.usage.options if key not in (*rule.dropped, "flaw")}
    path.heading(f"As {named}")
    other = Working(lines, path, layout_of(rule.flaw), sources, asked=first.limits.lines[check], prefix=f"As {named}: ")
    passes = f"IFERROR({other.acceptable.value}=1,FALSE)"
    is_settled = f'AND({passes},COUNTIF({other.limits.states},"{limits.OPEN}")=0)'
    sizes = '&" mm and "&'.join(f'"{key} = "&{number(other.readings.value(key, far=False), 4)}' for key in ("a", "c"))
    fails = f'IFERROR({other.acceptable.value}=0,FALSE),"fails, so it stands only if the ligament is shown to hold"'
    outcome = f'IF({is_settled},"passes too",IF({fails},"gets no verdict; see its working"))'
    first.limits.settle(check, is_settled, f'"; as {named}"&IFERROR(" with "&{sizes}&" mm","")&" it "&{outcome}')


def _source(key: str, first: Working, rule: Companion) -> Source:
    other = layout_of(rule.flaw)
    label, _ = wording(other if key in other.keys else first.layout, key)
    if key not in rule.changed:
        return Source(label, PREFIX + key)
    tree, given = rule.changed[key].tree, first.readings.lines[key].at(columns.GIVEN)
    formula = as_formula(tree, lambda name: first.steps.cell(first.usage.resolve(name)))
    equation = f"{as_text(tree, lambda name: name.removesuffix(GIVEN))}, of the flaw as it is"
    return Source(label, formula=f'IF({given}=1,IFERROR({formula},NA()),"")', equation=equation)
