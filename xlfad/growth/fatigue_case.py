"""From a case's keys to flaws that can be grown, with the rules and limits of those keys."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.case import Case
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.keys import KEYS, PRIMARY_LOADS, RANGES, Role, alternatives, keys_with
from xlfad.assessment.layout import Check
from xlfad.assessment.plan import GIVEN, RESULTS, plan_of
from xlfad.assessment.rules import LOAD_BLANK
from xlfad.assessment.steps.residual_stress import BY_RULE
from xlfad.assessment.working import Working
from xlfad.base.arrays import Floats
from xlfad.base.errors import Refusal
from xlfad.base.units import MM_PER_M
from xlfad.growth import laws, ranges, sizes
from xlfad.growth.cycling import Cycling
from xlfad.growth.growth_curve import GrowthCurve
from xlfad.growth.laws import Law, Stage
from xlfad.growth.spectra import Blocks
from xlfad.mechanics.conditions import any_of, holds, none_of
from xlfad.mechanics.declarations import ALWAYS_WELDED, Limit, Rule, Severity

SPECTRUM = "spectrum"  # a tag: there is a table of blocks
_IN_SPECTRUM = "-in-spectrum"  # after a range's key, a tag: the table has that column
_PARIS = f"growth_law={laws.PARIS}"
_OWN_LAW = [_PARIS, laws.CURVE]
_BUILT_IN = none_of(_OWN_LAW)
_ONE_LEVEL = [*_OWN_LAW, *(f"growth_law={name}" for name in laws.SIMPLE)]
ONLY_IN_AIR = "growth_law=air|growth_law=simple-air"
_WELDED = any_of([*keys_with(Role.WELD), ALWAYS_WELDED, BY_RULE, "Qm", "Qb", "crack_in=haz"])
_PARIS_UNITS = "check that paris_A is for m/cycle and MPa√m"
NO_LIFE_FACTOR = "no factor on the life (life_factor)"

RULES = (
    Rule(none_of([*RANGES, SPECTRUM]), f"there is no range of load; give a spectrum, or one of: {', '.join(RANGES)}"),
    *(
        Rule(f"{name}{_IN_SPECTRUM} {name}", f"{name} and a spectrum are both given; give only one of them")
        for name in RANGES
    ),
    Rule(f"{SPECTRUM} spectrum_shape", "spectrum_shape and a spectrum are both given; give only one of them"),
    Rule("spectrum_n0 !spectrum_shape", "spectrum_n0 is given without spectrum_shape; enter the ranges' Weibull shape"),
    Rule(
        "required_years !cycles_per_year",
        "required_years is given without cycles_per_year; enter it, or give a record that has dates",
    ),
    Rule(
        f"{laws.CURVE} {any_of([f'growth_law={name}' for name in KEYS['growth_law'].choices])}",
        "growth_law and a growth_curve are both given; give only one of them",
    ),
    Rule(
        f"{laws.CURVE} spectrum_shape",
        "Weibull ranges have no upper end, and growth_curve is never extrapolated; give the ranges as a spectrum",
    ),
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
            f"{name} is held as entered, though it changes as the flaw grows; "
            f"{'check that it is for' if settled else 'give a_stop, and enter it for'} the size a_stop",
            Severity.ADVICE if settled else Severity.QUESTION,
        )
        for name in keys_with(Role.FOR_ONE_SIZE)
        for settled in (False, True)
    ),
    Rule(f"growth_level=mean {any_of(_ONE_LEVEL)}", "growth_level = mean has no effect with this law", Severity.ADVICE),
    Rule(f"stress_R {any_of(_OWN_LAW)}", "stress_R has no effect with your own growth law", Severity.ADVICE),
    Rule(
        f"growth_level=mean {none_of(_ONE_LEVEL)}",
        "the mean growth law is a best estimate, and half of all flaws grow faster; for a safe life, use upper",
        Severity.ADVICE,
    ),
)


def _rate_at_20(paris_A: Floats, paris_m: Floats) -> Floats:
    return paris_A * 20**paris_m


_paris_limit = partial(
    Limit, label="da/dN [m/cycle] at a ΔK of 20 MPa√m", value=_rate_at_20, when=_PARIS, remedy=_PARIS_UNITS
)

LIMITS = (
    # Steels lie near 1e-7. Constants for mm/cycle and N/mm^1.5 are 30 times too low, and for mm/cycle 1000 too high.
    _paris_limit("paris_units", of="a believable rate for steel", low=1e-8, high=3e-5),
    _paris_limit("paris_rate", of="a usual rate for steel", low=3e-8, high=3e-6, severity=Severity.ADVICE),
    Limit(
        "welded_ratio",
        "stress_R",
        lambda stress_R: stress_R,
        "a weld, whose residual stress keeps the stress ratio high whatever the load",
        remedy="leave stress_R blank",
        low=laws.HIGH_R,
        severity=Severity.QUESTION,
        when=f"stress_R {_BUILT_IN} {_WELDED}",
    ),
    Limit(
        "law_strength",
        "sy",
        lambda sy: sy,
        "the steels that the growth law is for",
        high=600,
        severity=Severity.ADVICE,
        when=_BUILT_IN,
        remedy="for such a steel, give a measured growth_curve",
    ),
    Limit(
        "law_modulus",
        "E",
        lambda E: E,
        "the steels that the growth law is for",
        low=170_000,
        severity=Severity.ADVICE,
        when=f"E {_BUILT_IN}",
        remedy="for another metal, give a measured growth_curve",
    ),
    Limit(
        "welded_threshold",
        "dK0",
        lambda dK0: dK0,
        "a weld's threshold",
        high=2,
        severity=Severity.ADVICE,
        when=f"dK0 {_WELDED}",
        remedy="leave dK0 blank unless tests support it",
    ),
    Limit(
        "corrosion_threshold",
        "dK0",
        lambda dK0: dK0,
        "steel in free corrosion, which has no threshold",
        high=0,
        severity=Severity.ADVICE,
        when="dK0 growth_law=free-corrosion",
        remedy="leave dK0 blank unless tests support it",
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
        remedy="leave dK0 blank unless tests support it",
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
        remedy="raise a_stop, or leave it blank",
    ),
)


def cycling_of(case: Case, spectrum: Any = None, curve: Any = None) -> Cycling:
    """The flaws of a case, in flat order. Options that cannot go together are refused, but numbers are not checked."""
    blocks = spectrum if spectrum is None or isinstance(spectrum, Blocks) else Blocks.of(spectrum)
    curve = curve if curve is None or isinstance(curve, GrowthCurve) else GrowthCurve.of(curve)
    plan_of(case.flaw, case.tags).require_rules(RESULTS)
    law_name(case, curve)
    for rule in _broken_rules(case, blocks, curve):
        if rule.severity is Severity.IMPOSSIBLE:
            raise Refusal(rule.message)
    numbers = sizes.flat(case)
    law = law_of(case, numbers, curve)
    return Cycling(case, _range_case(case, blocks), blocks, math.prod(case.shape), numbers, law)


def recast(flaws: Cycling, working: Working) -> Cycling:
    """As many other flaws, with the same ranges and law. Their type, options and numbers are those of a working."""
    flaw = working.plan.layout.flaw
    given = {name: np.asarray(working.values[name + GIVEN]) for name in flaws.numbers if name in working.tags}
    case = Case(flaw.name, given, working.tags - flaw.traits, (flaws.count,))
    return replace(flaws, case=case, range_case=_range_case(case, flaws.blocks), numbers=sizes.flat(case))


def resized(flaws: Cycling, count: int, numbers: Mapping[str, Floats]) -> Cycling:
    """So many flaws with other numbers for the same keys, and the law that goes with those."""
    return replace(flaws, count=count, numbers=numbers, law=law_of(flaws.case, numbers, flaws.law.curve))


def law_of(case: Case, numbers: Mapping[str, Floats], curve: GrowthCurve | None = None) -> Law:
    """The law that a case chooses, with these numbers for its keys."""
    name, R = law_name(case, curve), numbers.get("stress_R", laws.HIGH_R)
    stages: tuple[Stage, ...] = ()
    if name == laws.PARIS:
        stages = (Stage(MM_PER_M * numbers["paris_A"], numbers["paris_m"]),)
    elif not curve:
        stages = laws.steel_stages(name, _chosen(case, "growth_level"), R)
    if "dK0" in numbers:
        return Law(stages, numbers["dK0"], curve)
    # The size as entered, because an allowance on it must not raise the threshold.
    return Law(stages, laws.steel_threshold(name, R, numbers["a"] if "stress_R" in numbers else 0.0), curve)


def law_name(case: Case, curve: GrowthCurve | None) -> str:
    return laws.CURVE if curve else _chosen(case, "growth_law")


def _chosen(case: Case, key: str) -> str:
    for word in KEYS[key].choices:
        if f"{key}={word}" in case.tags:
            return word
    raise Refusal(f"{key} is missing or blank; it is one of: {', '.join(KEYS[key].choices)}")


def judgement_of(flaws: Cycling) -> Judgement:
    """What the options say of every flaw, whatever its numbers."""
    case = flaws.case
    ranged = {RANGES[name] for name in RANGES if name in case.tags or name in _ranges_given(case, flaws.blocks)}
    rules = _broken_rules(case, flaws.blocks, flaws.law.curve)
    for name, load in RANGES.items():
        same = {load, *alternatives(load)}
        if load in case.tags and same.isdisjoint(ranged) and np.any(flaws.numbers[load]):
            message = f"{load} is given with no range, and is taken as steady; enter {name}, as 0 if the load is steady"
            rules.append(Rule(load, message, Severity.QUESTION))
        if load in ranged and same.isdisjoint(case.tags) and np.any(flaws.greatest_range(name)):
            message = f"{name} is given with no peak, so the flaw is assessed without that load; enter {load}"
            rules.append(Rule(name, message, Severity.QUESTION))
    is_variable = flaws.blocks or "spectrum_shape" in case.tags
    assumed = [NO_LIFE_FACTOR] if is_variable and "life_factor" not in case.tags else []
    return Judgement(flaws.count, plan_of(case.flaw, case.tags), rules, assumed)


def findings(flaws: Cycling) -> list[validity.Finding]:
    """The limits of the growth keys that some flaws break as they start."""
    tags = _tags(flaws.peak.tags, flaws.blocks, flaws.law.curve)
    checks = [Check(limit.name, limit) for limit in LIMITS if holds(limit.when, tags)]
    with np.errstate(all="ignore"):
        found = [*validity.of_checks(flaws.peak, checks), *ranges.findings(flaws, holds(f"stress_R {_BUILT_IN}", tags))]
    return [finding for finding in found if np.any(finding.broken)]


def _broken_rules(case: Case, blocks: Blocks | None, curve: GrowthCurve | None) -> list[Rule]:
    return [rule for rule in RULES if holds(rule.when, _tags(case.tags, blocks, curve))]


def _tags(tags: frozenset[str], blocks: Blocks | None, curve: GrowthCurve | None) -> frozenset[str]:
    of_blocks = (SPECTRUM, *(name + _IN_SPECTRUM for name in blocks.ranges)) if blocks else ()
    return tags.union(of_blocks, [laws.CURVE] if curve else ())


def _ranges_given(case: Case, blocks: Blocks | None) -> list[str]:
    return [name for name in RANGES if name in (blocks.ranges if blocks else case.tags)]


def _range_case(case: Case, blocks: Blocks | None) -> Case:
    """The case with a load for each range, and no other. The loads' own numbers are put in later."""
    names = _ranges_given(case, blocks)
    loads = {RANGES[name]: np.ones(()) for name in names}
    numbers = {name: value for name, value in case.numbers.items() if name not in PRIMARY_LOADS}
    tags = case.tags.difference(PRIMARY_LOADS, [LOAD_BLANK]).union(loads)
    try:
        plan = plan_of(case.flaw, tags)
        plan.require_rules()
        needs = plan.needs(tuple(tip.row("Kp") for tip in plan.layout.flaw.tips))
    except Refusal as refusal:
        said = " and ".join(f"{name} as {RANGES[name]}" for name in names)
        raise Refusal(f"ΔK cannot be found, because it takes {said}: {refusal}") from None
    for name in names:
        if RANGES[name] + GIVEN not in needs:
            raise Refusal(
                f"{name} is given, but the {case.flaw} flaw's K does not use it with these options; remove {name}"
            )
    return Case(case.flaw, numbers | loads, tags, case.shape)
