"""The secondary stresses: a weld's residual stress by rule, any that are entered, or the sum of the two."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlfad.assessment.keys import KEYS, SECONDARY_STRESSES, Role, keys_with
from xlfad.base.units import MM_PER_M
from xlfad.mechanics import secondary
from xlfad.mechanics.conditions import any_of, none_of
from xlfad.mechanics.declarations import ALWAYS_WELDED, EITHER_FACE, TWO_FACED, Form, Rule, Severity, Step, step
from xlfad.mechanics.sources import CLAUSE_7, maljaars

BY_RULE = "!residual=entered"
ANY_SECONDARY = any_of([*SECONDARY_STRESSES, BY_RULE])
TABLE_4 = maljaars("Table 4")
# These two vary through the wall, and are for flaws that start at its surface.
CRUCIFORM = f"residual=table4-cruciform !{TWO_FACED}"
TUBULAR = f"residual=table4-tubular !{TWO_FACED}"


def _share_of_yield(share: float, source: str, when: str) -> Form:
    return Form(lambda sy_crack: share * sy_crack, source, when)


def _secondary(key: str, words: str, *by_rule: Form) -> Iterator[Step]:
    """The rule's value stands in the key's own row, unless an entered one is added to it."""
    unit, residual = KEYS[key].unit, f"{key}_residual"
    yield step(residual, words, unit, *(replace(form, when=f"{form.when} {key}") for form in by_rule))
    rules: dict[str, list[str]] = {}  # by the flaw types that they are for
    for form in by_rule:
        rule, _, flaws = form.when.partition(" ")
        rules.setdefault(flaws, []).append(rule)
    total = Form(np.add, "By the rule, and as entered", reads=(residual, f"{key}_given"))
    yield step(
        key,
        KEYS[key].description,
        unit,
        *(replace(total, when=f"{any_of(tags)} {flaws} {key}") for flaws, tags in rules.items()),
        *by_rule,
    )


STEPS: tuple[Step, ...] = (
    *_secondary(
        "Qm",
        "Residual membrane stress",
        Form(
            secondary.as_welded,
            f"{CLAUSE_7} (the floor: one source)",
            "residual=as-welded",
            reads=("s_ref", "sy_crack", "su_crack"),
        ),
        _share_of_yield(0.2, CLAUSE_7, "residual=heat-treated"),
        _share_of_yield(0.3, CLAUSE_7, "residual=heat-treated-transverse"),
        _share_of_yield(0.5, TABLE_4, CRUCIFORM),
        _share_of_yield(0.311, TABLE_4, "residual=table4-compressed"),
        _share_of_yield(0.496, TABLE_4, TUBULAR),
    ),
    *_secondary(
        "Qb",
        "Residual bending stress",
        Form(lambda a, B, sy_crack: (0.5 - a / B) * sy_crack, TABLE_4, CRUCIFORM),
        Form(lambda a, B, sy_crack: (0.216 - 0.432 * a / B) * sy_crack, TABLE_4, TUBULAR),
    ),
    *_secondary(
        "Ksb",
        "Self-balancing K by the rule",
        Form(lambda sy_crack, B: 0.21 * sy_crack * np.sqrt(B / MM_PER_M), TABLE_4, TUBULAR),
    ),
    step(
        "Qb_K",
        "Secondary bending stress, for K",
        "MPa",
        Form(lambda Qb: np.abs(Qb), "Either face", f"Qb {EITHER_FACE}"),
        same_as="Qb",
    ),
)

AT_A_WELD = any_of([*keys_with(Role.WELD), "crack_in=weld", "crack_in=haz", ALWAYS_WELDED])
RULES = (
    Rule(
        f"{AT_A_WELD} residual=entered {none_of(SECONDARY_STRESSES)}",
        "the flaw is at a weld, and no residual stress is stated; choose residual, or enter Qm (0 if there is none)",
        Severity.QUESTION,
        guards="inside",
    ),
)
