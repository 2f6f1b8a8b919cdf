"""Trying a case's companions in formulas, as `xlfad.assessment.companions` does in Python. Change the two together."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import Check, layout_of
from xlfad.base.expression.formula import literal
from xlfad.mechanics.declarations import GIVEN, Companion
from xlfad.sheets.calculation.companions import checks, smaller_loads
from xlfad.sheets.calculation.companions.other_case import OtherCase, OtherInputs
from xlfad.sheets.calculation.conditions import ALWAYS, Condition, Option, chosen
from xlfad.sheets.calculation.usage import Usage


@dataclass(frozen=True)
class CompanionCells:
    """The cells that say, by 1 or 0, whether a companion is tried, fails, and is settled with nothing left to ask.

    `questions` are the limits that it breaks though it does not fail.
    """

    companion: Companion
    case: OtherCase
    tried: str
    fails: str
    settled: str
    questions: Mapping[Check, str] = field(default_factory=dict)


def outcomes(case: OtherCase, passes: str) -> Iterator[CompanionCells]:
    """Those of a case's companions, in order. `passes` is the test that the case itself is acceptable."""
    usage, inputs = case.usage, case.readings
    flags: dict[Option, str] = {}  # whether a companion applies, which decides whether later ones keep its tags
    tags: dict[str, Condition] = {}

    def options(option: Option) -> str:
        return flags.get(option) or inputs.options(option)

    for companion in usage.layout.companions:
        if not (when := usage.holds(companion.when)):
            continue
        name = companion.label if case.parent.usage is usage else f"{inputs.name}, and {companion.label}"
        wanted = _wanted(case, companion, name, when)
        if companion.flaw:
            yield _of_another_flaw(case, companion, OtherInputs(name, inputs.sheet, wanted, options))
            continue
        tried = _flag(case, name, "It is tried: the cases before it pass", f"AND({wanted}=1,{passes})")
        varied = Usage(usage.layout, usage.options, tags=tags | dict.fromkeys(companion.tags, ALWAYS))
        other = OtherCase(
            case, varied, OtherInputs(name, inputs.sheet, tried, options, _changed(case, companion, name))
        )
        yield (outcome := _of_the_same_flaw(other, companion))
        passes = f"IF({tried}=1,{outcome.settled}=1,{passes})"
        passes = _flag(case, name, "This case and those before it pass", passes) + "=1"
        if companion.applies:
            flags[option := Option(len(KEYS) + len(flags), name)] = wanted
            when = chosen(option)
        tags |= dict.fromkeys(companion.tags, when)


def _flag(case: OtherCase, name: str, description: str, test: str) -> str:
    return case.readings.sheet.add((name, description, ""), f"IFERROR(IF({test},1,0),0)", is_flag=True)


def _wanted(case: OtherCase, companion: Companion, name: str, when: Condition) -> str:
    if companion.limit:
        return checks.broken(case, case.usage.layout.checks[companion.limit], when)
    test = case.readings.is_in_use(when)
    if companion.applies:
        test = f"IF({test},{case.value(companion.applies_form, when=when)}=1,FALSE)"
    return _flag(case, name, "The inputs call for this case", test)


def _changed(case: OtherCase, companion: Companion, name: str) -> dict[str, str]:
    """The cell or the constant of each key that differs. One that the case does not give stays as it is."""
    usage, inputs = case.usage, case.readings
    defaults = {key: KEYS[key].default for key in companion.dropped if KEYS[key].measure}
    found = {key: "NA()" if default is None else literal(float(default)) for key, default in defaults.items()}
    for key, form in companion.changed.items():
        if key in usage.options:
            formula = f"IF({inputs.is_in_use(usage.tag(key))},{case.value(form)},{case.cell(key + GIVEN)})"
            found[key] = inputs.sheet.add((name, KEYS[key].description, key), f"IFERROR({formula},NA())")
    return found


def _of_the_same_flaw(other: OtherCase, companion: Companion) -> CompanionCells:
    """A smaller flaw that no solution covers is not tried. A harsher option is, even if it has to be extrapolated."""
    name, tried = other.readings.name, other.readings.tried
    tests = [f"{tried}=1", f"{smaller_loads.acceptable(other, has_path=not companion.unloaded)}=0"]
    tests += [f"{checks.refused(other)}=0"] if companion.changed else []
    fails = _flag(other, name, "It fails", f"AND({','.join(tests)})")
    questions = checks.questions(other) if companion.tags else {}
    settled = _flag(other, name, "It leaves nothing to ask", f"{'+'.join([fails, *questions.values()])}=0")
    return CompanionCells(companion, other, tried, fails, settled, questions)


def _of_another_flaw(case: OtherCase, companion: Companion, inputs: OtherInputs) -> CompanionCells:
    """It is judged in full, with its own companions."""
    name, tried = inputs.name, inputs.tried
    keys = [key for key in case.usage.options if key not in (*companion.dropped, "flaw")]
    inputs.changed = _changed(case, companion, name)
    other = OtherCase(case, Usage(layout_of(companion.flaw), keys), inputs)
    acceptable = smaller_loads.acceptable(other, has_path=True)
    refused = checks.refused(other)
    fails = _flag(other, name, "It fails", f"AND({tried}=1,{refused}=0,{acceptable}=0)")
    passes = f"AND({refused}=0,{acceptable}=1)"
    doubts = [*checks.questions(other).values(), *(f"{o.tried}*(1-{o.settled})" for o in outcomes(other, passes))]
    settled = _flag(other, name, "It passes, and leaves nothing to ask", f"AND({passes},{'+'.join(['0', *doubts])}=0)")
    return CompanionCells(companion, other, tried, fails, settled)
