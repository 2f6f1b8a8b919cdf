"""What a checker should know about a case's options, whatever its numbers."""

from functools import lru_cache

from xlfad.assessment.keys import KEYS, Role
from xlfad.assessment.plan import GIVEN, RESULTS, Plan

NOT_GROWN = (
    "a required life is given, but this verdict is for the flaw as it is today; for the life, use the fatigue "
    "template or FAD_LIFE"
)


@lru_cache(maxsize=512)
def remarks(plan: Plan) -> tuple[str, ...]:
    """The broken rules that do not refuse the case, and then each input that is given and has no effect."""
    rules, needs = plan.broken_rules(RESULTS), plan.in_effect
    told = {rule.when for rule in rules}
    corrections = ("Constraint", "Toughness") if "max_load" in plan.tags else ()  # a rule has said that they are off
    idle = [
        f"{name} is given, but has no effect with this flaw type and these options"
        for name, key in KEYS.items()
        if key.measure and name in plan.tags and name + GIVEN not in needs and name not in told
        if not key.role & Role.DESCRIPTIVE and key.group not in corrections
    ]
    return (*(rule.message for rule in rules), *idle)
