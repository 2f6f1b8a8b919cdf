"""From a case's keys to flaws that can be grown, with the rules and limits of those keys."""

import math
from collections.abc import Mapping
from functools import partial, reduce
from typing import Any

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS, PRIMARY_LOADS, RANGES, Role, alternatives, keys_with
from xlfad.assessment.layout import Check
from xlfad.assessment.plan import GIVEN, RESULTS, plan_of
from xlfad.assessment.steps.residual_stress import BY_RULE
from xlfad.base.arrays import Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import amount
from xlfad.base.units import MM_PER_M
from xlfad.growth import laws, sizes
from xlfad.growth.cycling import Cycling
from xlfad.growth.laws import Law, Stage
from xlfad.growth.spectra import Blocks
from xlfad.mechanics.conditions import any_of, holds, none_of
from xlfad.mechanics.declarations import ALWAYS_WELDED, Limit, Rule, Severity

SPECTRUM = "spectrum"  # a tag: there is a table of blocks
_PARIS = f"growth_law={laws.PARIS}"
_ONE_LEVEL = any_of([_PARIS, *(f"growth_law={name}" for name in laws.SIMPLE)])
_WELDED = any_of([*keys_with(Role.WELD), ALWAYS_WELDED, BY_RULE, "Qm", "Qb", "crack_in=haz"])
_RATIO_ROUNDING = 0.01
_PARIS_UNITS = "steels; paris_A is for m/cycle and MPa√m"

RULES = (
    Rule(none_of([*RANGES, SPECTRUM]), f"there is no range of load; give a spectrum, or one of: {', '.join(RANGES)}"),
    *(Rule(f"{SPECTRUM} {name}", f"{name} and a spectrum are both given; give only one of them") for name in RANGES),
    Rule(f"{SPECTRUM} spectrum_shape", "spectrum_shape and a spectrum are both given; give only one of them"),
    Rule("spectrum_n0 !spectrum_shape", "spectrum_n0 is given without spectrum_shape, the shape of the Weibull ranges"),
    *(
        rule
        for name in ("paris_A", "paris_m")
        for rule in (
            Rule(f"{_PARIS} !{name}", f"{name} is missing or blank, and growth_law = paris needs it"),
            Rule(f"!{_PARIS} {name}", f"{name} is given, but growth_law is not paris; give only one law"),
        )
    ),
    *(
        Rule(
            f"{name} {'' if settled else '!'}a_stop",
            f"{name} is held as entered, though it changes as the flaw grows; enter it for the size a_stop",
            Severity.ADVICE if settled else Severity.QUESTION,
        )
        for name in keys_with(Role.FOR_ONE_SIZE)
        for settled in (False, True)
    ),
    Rule(f"growth_level=mean {_ONE_LEVEL}", "growth_level = mean has no effect with this law", Severity.ADVICE),
    Rule(f"stress_R {_PARIS}", "stress_R has no effect with growth_law = paris", Severity.ADVICE),
    Rule(
        f"growth_level=mean {none_of(_ONE_LEVEL.split('|'))}",
        "the mean growth law is a best estimate: half of all flaws grow faster",
        Severity.ADVICE,
    ),
)


def _rate_at_20(paris_A: Floats, paris_m: Floats) -> Floats:
    return paris_A * 20**paris_m


_paris_limit = partial(Limit, label="da/dN [m/cycle] at a ΔK of 20 MPa√m", value=_rate_at_20, when=_PARIS)

LIMITS = (
    # Steels lie near 1e-7. Constants for mm/cycle and N/mm^1.5 are 30 times too low, and for mm/cycle 1000 too high.
    _paris_limit("paris_units", of=_PARIS_UNITS, low=1e-8, high=3e-5),
    _paris_limit("paris_rate", of=f"usual {_PARIS_UNITS}", low=3e-8, high=3e-6, severity=Severity.ADVICE),
    Limit(
        "welded_ratio",
        "stress_R",
        lambda stress_R: stress_R,
        "a weld, whose residual stress keeps the ratio high whatever the load; leave stress_R blank",
        low=laws.HIGH_R,
        severity=Severity.QUESTION,
        when=f"stress_R !{_PARIS} {_WELDED}",
    ),
    Limit(
        "law_strength",
        "sy",
        lambda sy: sy,
        "the steels that the growth law is for",
        high=600,
        severity=Severity.ADVICE,
        when=f"!{_PARIS}",
    ),
    Limit(
        "law_modulus",
        "E",
        lambda E: E,
        "the steels that the growth law is for",
        low=170_000,
        severity=Severity.ADVICE,
        when=f"E !{_PARIS}",
    ),
    Limit(
        "welded_threshold",
        "dK0",
        lambda dK0: dK0,
        "a weld's threshold",
        high=2,
        severity=Severity.ADVICE,
        when=f"dK0 {_WELDED}",
    ),
    Limit(
        "corrosion_threshold",
        "dK0",
        lambda dK0: dK0,
        "steel in free corrosion, which has no threshold",
        high=0,
        severity=Severity.ADVICE,
        when="dK0 growth_law=free-corrosion",
    ),
    Limit(
        "short_threshold",
        "dK0",
        lambda dK0: dK0,
        f"the threshold of a flaw under {laws.SHORT_FLAW:g} mm",
        high=2,
        severity=Severity.ADVICE,
        applies=lambda a_given: a_given < laws.SHORT_FLAW,
        when="dK0",
    ),
    Limit(
        "stop_size",
        "a/a_stop",
        lambda a, a_stop: a / a_stop,
        "a flaw that has room to grow",
        high=1,
        strict=True,
        severity=Severity.ADVICE,
        when="a_stop",
    ),
)


def cycling_of(case: Case, spectrum: Any = None) -> Cycling:
    """The flaws of a case, in flat order. Options that cannot go together are refused, but numbers are not checked."""
    blocks = spectrum if spectrum is None or isinstance(spectrum, Blocks) else Blocks.of(spectrum)
    plan = plan_of(case.flaw, case.tags)
    plan.require_rules(RESULTS)
    chosen(case, "growth_law")
    for rule in _broken_rules(case, blocks):
        if rule.severity is Severity.IMPOSSIBLE:
            raise Refusal(rule.message)
    numbers = sizes.flat(case)
    return Cycling(case, _range_case(case, blocks), blocks, math.prod(case.shape), numbers, law_of(case, numbers))


def law_of(case: Case, numbers: Mapping[str, Floats]) -> Law:
    """The law that a case chooses, with these numbers for its keys."""
    name, R = chosen(case, "growth_law"), numbers.get("stress_R", laws.HIGH_R)
    if name == laws.PARIS:
        stages: tuple[Stage, ...] = (Stage(MM_PER_M * numbers["paris_A"], numbers["paris_m"]),)
    else:
        stages = laws.steel_stages(name, chosen(case, "growth_level"), R)
    if "dK0" in numbers:
        return Law(stages, numbers["dK0"])
    # The size as entered, because an allowance on it must not raise the threshold.
    return Law(stages, laws.steel_threshold(name, R, numbers["a"] if "stress_R" in numbers else 0.0))


def chosen(case: Case, key: str) -> str:
    """The word that a case has for a key."""
    for word in KEYS[key].choices:
        if f"{key}={word}" in case.tags:
            return word
    raise Refusal(f"{key} is missing or blank; it is one of: {', '.join(KEYS[key].choices)}")


def remarks(flaws: Cycling) -> list[Rule]:
    """The warnings and open questions of the growth options, whatever the numbers."""
    ranged = {RANGES[name] for name in _ranges_given(flaws.case, flaws.blocks)}
    found = _broken_rules(flaws.case, flaws.blocks)
    for name, load in RANGES.items():
        same = {load, *alternatives(load)}
        steady = load in flaws.case.tags and same.isdisjoint(ranged)
        if steady and np.any(flaws.numbers[load]):
            message = f"{load} is given with no range, and is taken as steady; enter {name}, as 0 if it is"
            found.append(Rule(load, message, Severity.QUESTION))
        if load in ranged and same.isdisjoint(flaws.case.tags) and np.any(_range(flaws, name)):
            message = f"{name} is given with no peak, so the diagram is without that load; enter {load}, as 0 if it is"
            found.append(Rule(name, message, Severity.QUESTION))
    return found


def findings(flaws: Cycling) -> list[validity.Finding]:
    """The limits of the growth keys that some flaws break as they start."""
    checks = [Check(limit.name, limit) for limit in LIMITS if holds(limit.when, flaws.peak.tags)]
    with np.errstate(all="ignore"):
        found = list(validity.of_checks(flaws.peak, checks))
        dK = reduce(np.maximum, flaws.greatest_dK(flaws.ranges))
        Kp = reduce(np.maximum, (flaws.peak[tip.row("Kp")] for tip in flaws.tips))

    def words(pick: validity.Pick) -> str:
        ranged, peak = (amount(round(pick(K), 2), "MPa√m") for K in (dK, Kp))
        return f"ΔK = {ranged} is over twice Kp = {peak}; the case's own loads must be the peak, and not the mean"

    if (low_peak := dK > 2.001 * Kp).any():
        found.append(validity.Finding("low peak", Severity.ADVICE, low_peak, words))
    if holds(f"stress_R !{_PARIS}", flaws.peak.tags):
        found += _understated_ratio(flaws.peak["stress_R"], dK, Kp)
    return found


def _understated_ratio(stated: Floats, dK: Floats, Kp: Floats) -> list[validity.Finding]:
    """A low stress ratio slows the law and raises its threshold, so the loads must bear it out."""
    with np.errstate(all="ignore"):
        ratio = 1 - np.divide(dK, Kp)

    def words(pick: validity.Pick) -> str:
        return (
            f"stress_R = {pick(stated):g}, but the peak load and the range give a ratio of {pick(ratio):.2f}; "
            "enter that, or leave stress_R blank"
        )

    too_low = stated < np.minimum(ratio - _RATIO_ROUNDING, laws.HIGH_R)
    return [validity.Finding("stress ratio", Severity.QUESTION, too_low, words)] if too_low.any() else []


def _broken_rules(case: Case, blocks: Blocks | None) -> list[Rule]:
    tags = case.tags | ({SPECTRUM} if blocks else set())
    return [rule for rule in RULES if holds(rule.when, tags)]


def _ranges_given(case: Case, blocks: Blocks | None) -> list[str]:
    return [name for name in RANGES if name in (blocks.ranges if blocks else case.tags)]


def _range(flaws: Cycling, name: str) -> Floats:
    return (flaws.blocks.ranges if flaws.blocks else flaws.numbers)[name]


def _range_case(case: Case, blocks: Blocks | None) -> Case:
    """The case with a load for each range, and no other. The loads' own numbers are put in later."""
    names = _ranges_given(case, blocks)
    inputs = {name: value for name, value in case.inputs().items() if name not in PRIMARY_LOADS}
    try:
        ranged = Case.of(inputs | {RANGES[name]: 1.0 for name in names})
        plan = plan_of(ranged.flaw, ranged.tags)
        needs = plan.needs(tuple(tip.row("Kp") for tip in plan.layout.flaw.tips))
    except Refusal as refusal:
        loads = " and ".join(f"{name} as {RANGES[name]}" for name in names)
        raise Refusal(f"ΔK is found with {loads}, and then {refusal}") from None
    for name in names:
        if RANGES[name] + GIVEN not in needs:
            raise Refusal(f"{name} is given, but the {case.flaw} flaw's K does not use it with these options")
    return ranged
