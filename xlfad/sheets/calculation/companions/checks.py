"""Whether another case is refused, and which questions its limits ask."""

from collections.abc import Iterator

from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import Check
from xlfad.mechanics.declarations import GIVEN, Severity
from xlfad.sheets.calculation.companions.other_case import OtherCase
from xlfad.sheets.calculation.conditions import ALWAYS, NEVER, Condition
from xlfad.sheets.calculation.limits import is_within, upper_end
from xlfad.sheets.calculation.usage import Usage


def broken(case: OtherCase, check: Check, when: Condition = ALWAYS) -> str:
    """The cell that holds 1 while a limit is in use and broken, and otherwise 0. An error breaks it."""
    limit, usage, inputs = check.limit, case.usage, case.readings
    when &= usage.checks.get(check, NEVER)
    high = upper_end(limit, lambda name: case.cell(usage.resolve(name, check.point)))
    kept = is_within(limit, f"({case.value(limit.value_form, check.point, when)})", high)
    if limit.applies:
        kept = f"IF({case.value(limit.applies_form, check.point, when)}=1,{kept},TRUE)"
    about = (inputs.name, f"Past the limit of {limit.of}", check.label)
    return inputs.sheet.add(about, f"IF({inputs.is_in_use(when)},IFERROR(IF({kept},0,1),1),0)", is_flag=True)


def questions(case: OtherCase) -> dict[Check, str]:
    """The cell of each limit that asks a question, but for those that a companion settles."""
    settled = {companion.limit for companion in case.usage.layout.companions}
    return {check: broken(case, check) for check in _own(case, Severity.QUESTION) if check.name not in settled}


def refused(case: OtherCase) -> str:
    """The cell that holds 1 while the case is tried and would be refused, and otherwise 0."""
    usage, inputs = case.usage, case.readings
    faults = [broken(case, check) for check in _own(case, Severity.IMPOSSIBLE)]
    faults += [broken(case, check, ~usage.tag("extrapolate")) for check in _own(case, Severity.RANGE)]
    at_points = [name for point, _ in usage.layout.flaw.points if (name := f"Kr_{point}") in usage.used]
    total = f"SUM({','.join(map(case.far, ('Lr', 'Kr', 'FAL', *at_points)))})"
    tests = [f"ISERROR({total})", *([f"{'+'.join(faults)}>0"] if faults else [])]
    if usage.layout is not case.parent.usage.layout:
        tests += [inputs.test(when) for when in _contradictions(case) if when]
    about = (inputs.name, "No solution covers this case", "refused")
    return inputs.sheet.add(about, f"IF(OR({','.join(tests)}),{inputs.tried},0)", is_flag=True)


def _own(case: OtherCase, severity: Severity) -> Iterator[Check]:
    """The limits that the parent has not checked already, with the same numbers."""
    usage, theirs = case.usage, case.parent.usage
    for check, when in usage.checks.items():
        if check.limit.severity is severity:
            reads = [usage.resolve(name, check.point) for name in check.limit.inputs]
            is_checked = usage.layout is theirs.layout and not when & ~theirs.checks.get(check, NEVER)
            is_same = is_checked and reads == [theirs.resolve(name, check.point) for name in check.limit.inputs]
            if not (is_same and all(map(case.is_shared, reads))):
                yield check


def _contradictions(case: OtherCase) -> Iterator[Condition]:
    """Each way in which the options may not suit another flaw type, or a key that it needs may be blank."""
    usage, refused_already = case.usage, _impossible(case.parent.usage)
    yield from (when for when in _impossible(usage) if when not in refused_already)
    for key in usage.options:
        if KEYS[key].measure and KEYS[key].default is None:
            needed = usage.used.get(key + GIVEN, NEVER) & ~case.parent.usage.used.get(key + GIVEN, NEVER)
            yield needed & ~usage.tag(key)


def _impossible(usage: Usage) -> list[Condition]:
    return [when for rule, when in usage.rules if rule.severity is Severity.IMPOSSIBLE]
