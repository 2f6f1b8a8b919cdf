"""The rules and assumptions that follow from the keys' declarations."""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations

import numpy as np

from xlfad.assessment.keys import ALTERNATIVES, KEYS, PRIMARY_LOADS, SECONDARY_STRESSES, Key, Role
from xlfad.assessment.steps.residual_stress import BY_RULE, NO_RULE
from xlfad.base.arrays import Floats
from xlfad.mechanics.conditions import any_of, none_of, terms
from xlfad.mechanics.declarations import GIVEN, PIPE, Assumption, Flaw, Limit, Rule, Severity

LOAD_BLANK = "load-blank"  # a tag: a primary load is named and left blank, as it always is on a sheet
BARE_NUMBER = "bare-number"  # a tag, and an input that only a reader sets: a number has no unit, beside US units
OWN_QUESTION = "open_question"  # another: the case has text beside this name
NEVER_DROPPED = Role.PRIMARY_LOAD | Role.SECONDARY_STRESS | Role.RAISES_STRESS
Understands = Callable[[str], bool]

ALTERNATIVE_RULES = tuple(
    Rule(f"{one} {other}", f"{one} and {other} are both given; give only one of them")
    for one, other in dict.fromkeys(pair for group in ALTERNATIVES for pair in combinations(group, 2))
)
READERS_RULES = {
    tag: Rule(tag, message, Severity.QUESTION, guards="inside")
    for tag, message in {
        BARE_NUMBER: "some inputs are in US units, and any with no unit were read as mm, MPa or °C; give each its unit",
        OWN_QUESTION: "a question is written in open_question; settle that question, and clear the cell",
    }.items()
}
BLANK_LOAD_RULES = (
    Rule(
        "Pb !Pm !load !pressure",
        "Pm is blank beside Pb, so the load is taken as pure bending; enter Pm, as 0 if there is no membrane stress",
        Severity.QUESTION,
        guards="inside",
    ),
    Rule(
        f"{PIPE} !pressure",
        "the flaw is in a pipe or vessel, and pressure is blank; enter the pressure, as 0 if there is none",
        Severity.QUESTION,
        guards="inside",
    ),
)


def assumptions(keys: Iterable[Key]) -> list[Assumption]:
    """What is taken for granted while these keys are blank."""
    blanks: dict[str, list[str]] = {}
    for key in keys:
        if key.assumed:
            blanks.setdefault(key.assumed, []).append(f"{key.name}={key.default}" if key.choices else f"!{key.name}")
    return [Assumption(" ".join(tags), words) for words, tags in blanks.items()]


def for_unknown_keys(flaw: Flaw, understands: Understands) -> Iterator[Rule]:
    """What follows when a case has a key or a choice that its flaw type has no use for."""
    for name, key in KEYS.items():
        choices = [f"{name}={word}" for word in key.choices if word != key.default]
        for tag in [name] if key.measure else choices:
            if understands(tag):
                continue
            said = tag.replace("=", " = ")
            if key.role & NEVER_DROPPED:
                yield Rule(tag, f"{said} is given, but the {flaw.name} flaw has no solution that uses it")
            elif key.role & (Role.FLAW_SIZE | Role.FLAW_DETAIL):
                message = f"{said} is given, but has no effect on the {flaw.name} flaw, whose size is a"
                message += f" ({flaw.dimensions['a'].lower()}); correct a or the flaw type, and remove {name}"
                yield Rule(tag, message, Severity.QUESTION, guards="inside")
            elif key.choices and name != "flaw" and not key.role & Role.DESCRIPTIVE:
                yield Rule(tag, f"{said} has no effect on the {flaw.name} flaw", Severity.ADVICE, guards="inside")


def for_missing_load(flaw: Flaw, understands: Understands) -> tuple[list[Rule], list[Limit]]:
    """No case may be acceptable only because its load was left out.

    A load of 0 is a statement only where the flaw type's main loads are given. Otherwise some load must differ from 0,
    or else some secondary stress, and then no primary load may be blank. That last case leaves a question open.
    """
    loads = [name for name in PRIMARY_LOADS if understands(name)]
    guards = " ".join(["Lr", "Kp", *(name + GIVEN for name in loads)])
    rules, limits = [], []
    before: list[str] = []
    for term in terms(flaw.load_stated):
        main = [tag for tag, _ in term]
        unstated = " ".join([*before, none_of(main)])
        before.append(any_of(main))
        missing = f"{main[0]} is missing or blank, and no other primary load is given; enter 0 if there is none"
        alone = f"only secondary stress is given; enter {main[0]}, as 0 if there is no primary load"
        without_secondary = f"{NO_RULE} {none_of(SECONDARY_STRESSES)}"
        for nothing_else in (LOAD_BLANK, without_secondary):
            rules.append(Rule(f"{unstated} {none_of(loads)} {nothing_else}", missing, guards=guards))
        for name, keys, when, severity, message in (
            ("blank", loads, LOAD_BLANK, Severity.IMPOSSIBLE, missing),
            ("no", [*loads, *SECONDARY_STRESSES], f"!{LOAD_BLANK} {NO_RULE}", Severity.IMPOSSIBLE, missing),
            ("unstated", loads, f"!{LOAD_BLANK} {any_of([*SECONDARY_STRESSES, BY_RULE])}", Severity.QUESTION, alone),
        ):
            limits.append(
                Limit(
                    f"{name}_{main[0]}",
                    "Loads given",
                    _count,
                    f"a case that leaves {main[0]} blank, and so needs another load",
                    low=0,
                    strict=True,
                    severity=severity,
                    guards=guards if severity is Severity.IMPOSSIBLE else "inside",
                    when=f"{unstated} {when}",
                    reads=tuple(key + GIVEN for key in keys),
                    message=message,
                )
            )
    return rules, limits


def _count(*loads: Floats) -> Floats:
    return sum(np.where(load != 0, 1.0, 0.0) for load in loads)
