"""The secondary stresses: a weld's residual stress by rule, any that are entered, or the sum of the two."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlfad.assessment.keys import KEYS, SECONDARY_STRESSES, Role, keys_with
from xlfad.base.units import MM_PER_M
from xlfad.mechanics import secondary
from xlfad.mechanics.conditions import any_of, none_of
from xlfad.mechanics.declarations import (
    ALWAYS_WELDED,
    EITHER_FACE,
    PIPE,
    TWO_FACED,
    Assumption,
    Form,
    Rule,
    Severity,
    Step,
    step,
)
from xlfad.mechanics.sources import CLAUSE_7, maljaars

NO_RULE = "residual=entered|residual=none"
BY_RULE = any_of([f"residual={word}" for word in KEYS["residual"].choices if word not in ("entered", "none")])
ACROSS_THE_WELD = "residual=as-welded-transverse"
ANY_SECONDARY = any_of([*SECONDARY_STRESSES, BY_RULE])
TABLE_4 = maljaars("Table 4")
# These two vary through the wall, and are for flaws that start at its surface.
VARIES_THROUGH_THE_WALL = "residual=table4-cruciform|residual=table4-tubular"
CRUCIFORM, TUBULAR = (f"{rule} !{TWO_FACED}" for rule in VARIES_THROUGH_THE_WALL.split("|"))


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


def _of_the_stronger_metal(key: str, words: str) -> Step:
    weld = f"{key}_weld"
    higher = Form(np.maximum, f"{CLAUSE_7} (one source)", weld, reads=(key, weld))
    return step(f"{key}_higher", f"{words} strength of the stronger metal", "MPa", higher, same_as=key)


STEPS: tuple[Step, ...] = (
    _of_the_stronger_metal("sy", "Yield"),
    _of_the_stronger_metal("su", "Tensile"),
    *_secondary(
        "Qm",
        "Residual membrane stress",
        Form(
            secondary.as_welded,
            CLAUSE_7,
            "residual=as-welded",
            reads=("s_ref", "sy_crack", "su_crack"),
        ),
        Form(
            secondary.as_welded, f"{CLAUSE_7} (one source)", ACROSS_THE_WELD, reads=("s_ref", "sy_higher", "su_higher")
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

_SIGNS_OF_A_WELD = [*keys_with(Role.WELD), "crack_in=weld", "crack_in=haz", ALWAYS_WELDED]
AT_A_WELD = any_of(_SIGNS_OF_A_WELD)
UNSTATED = f"residual=entered {none_of(SECONDARY_STRESSES)}"
NOT_STATED = "no residual stress is stated; choose residual (none if there is none), or enter Qm"
RULES = (
    Rule(f"{AT_A_WELD} {UNSTATED}", f"the flaw is at a weld, and {NOT_STATED}", Severity.QUESTION, guards="inside"),
    Rule(
        f"{PIPE} {none_of(_SIGNS_OF_A_WELD)} {UNSTATED}",
        f"most flaws in pipes and vessels are at welds, and {NOT_STATED}",
        Severity.QUESTION,
        guards="inside",
    ),
    Rule(
        f"{ACROSS_THE_WELD} !sy_weld",
        "the residual stress across a flaw that spans the weld comes from the stronger metal, which is usually the "
        "weld metal; enter sy_weld and su_weld",
        Severity.QUESTION,
        guards="inside",
    ),
)
HEAT_TREATMENT = Assumption(
    "residual=heat-treated|residual=heat-treated-transverse",
    "C-Mn or 2¼Cr1Mo steel treated in a furnace at 580 to 620 °C",
)
