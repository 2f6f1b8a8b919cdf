"""The question whether a flaw passes only thanks to a sizing allowance, since the larger flaw need not be the worse.

The steps that rest on the size are repeated without each allowance, at the given load and at the two points of the
front. The add-in also follows those flaws' load paths, and looks between the points.
"""

from xlfad.assessment import sizing
from xlfad.assessment.layout import Check
from xlfad.base.expression.formula import as_formula
from xlfad.mechanics.declarations import GIVEN, Severity
from xlfad.sheets.calculation.conditions import ALWAYS, Condition, all_of, any_of
from xlfad.sheets.calculation.limits import OPEN, is_within, upper_end
from xlfad.sheets.calculation.lines import MESSAGE, YES_OR_NO, Lines, Words
from xlfad.sheets.calculation.load_path import SOURCE
from xlfad.sheets.calculation.repeated import HEADER, NUMBER, Repeated, here
from xlfad.sheets.calculation.wording import NOTHING, text
from xlfad.sheets.calculation.working import Working
from xlfad.sheets.kit import Page

ASKED, FIRST_ALLOWANCE = 0, 1
IN_RANGE = "In range"


def write(lines: Lines, page: Page, working: Working) -> list[str]:
    """A line of the working, and its table at the page's present row. Returns the fragments for open questions."""
    usage, readings = working.usage, working.readings
    given = {key: usage.tag(key) & usage.needs(key + GIVEN) for key in sizing.ALLOWANCES if key in usage.options}
    columns = {key: FIRST_ALLOWANCE + place for place, key in enumerate(given)}
    varied = {key + GIVEN: here(column) for key, column in columns.items()}
    table = Repeated(working.steps, varied, FIRST_ALLOWANCE + len(given), ("Lr", "Kr", "FAL", "inside", IN_RANGE))
    if peak := usage.layout.flaw.between:
        table.special[peak.steps[-1].name] = lambda: "0"
    kept = [_is_kept(table, check, when) for check, when in usage.checks.items()]
    table.add(IN_RANGE, f"IF(AND({','.join(filter(None, kept))}),1,0)", is_flag=True)

    page.subheading("The flaw without its sizing allowances")
    header, choices = page.row, sizing.choices(list(given))
    rows = range(header + 1, header + 1 + len(choices))
    table.write(page, header, rows, f'IF({here(ASKED)}=1,IFERROR({{}},NA()),"{NOTHING}")')
    page.put(header, ASKED, "Asked", HEADER)
    question = '""'
    for row, left_out in reversed(list(zip(rows, choices, strict=True))):
        is_asked = readings.test(all_of(given[key] for key in left_out), far=True)
        page.formula(row, ASKED, f"=IFERROR(IF({is_asked},{working.acceptable.far()},0),0)", YES_OR_NO)
        for key, column in columns.items():
            page.put(header, column, key, HEADER)
            page.formula(row, column, f"={0 if key in left_out else readings.value(key)}", NUMBER)
        inside, in_range = (page.range(row, table.column(name)) for name in ("inside", IN_RANGE))
        fails = f"IFERROR(AND({page.range(row, ASKED)}=1,{inside}=0,{in_range}=1),FALSE)"
        question = f"IF({fails},{text(sizing.question(left_out))},{question})"
    page.row = rows.stop + 1

    line = lines.add()
    in_use, message = readings.in_use(any_of(given.values()), line), line.at(MESSAGE)
    line.aside(MESSAGE, question)
    line.write(
        "Only an allowance lets the flaw pass",
        "",
        f'IF({message}="",0,1)',
        equation="It is assessed again without each sizing allowance",
        source=Words((SOURCE,), f'IF({message}="","{SOURCE}","{OPEN}")'),
        style=YES_OR_NO,
        in_use=in_use,
    )
    return [f'IF({message}="",""," "&{message}&".")']


def _is_kept(table: Repeated, check: Check, when: Condition) -> str:
    """The test that a smaller flaw is not refused by a limit, or nothing if it cannot be."""
    limit, usage = check.limit, table.steps.usage
    if limit.severity is Severity.RANGE:
        when &= ~usage.tag("extrapolate")
    forms = (limit.value_form, limit.high_form, limit.applies_form)
    changes = any(table.changes(name) for form in forms for name in usage.reads(form, check.point))
    if not (changes and when and limit.severity in (Severity.IMPOSSIBLE, Severity.RANGE)):
        return ""

    def reference(name: str) -> str:
        return table.cell(usage.resolve(name, check.point))

    test = is_within(limit, f"({as_formula(limit.value_form.tree, reference)})", upper_end(limit, reference))
    if limit.applies:
        test = f"IF({as_formula(limit.applies_form.tree, reference)},{test},TRUE)"
    return test if when is ALWAYS else f"IF({table.steps.readings.test(when, far=True)},{test},TRUE)"
