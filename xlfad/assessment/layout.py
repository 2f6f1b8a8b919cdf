"""Every row that the working of a flaw type can have, in order, whatever the options, with its limits and rules."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, cached_property

from xlfad.assessment import rules, sizing
from xlfad.assessment.keys import KEYS, Key, Role, keys_with
from xlfad.assessment.steps import calibrated, driving_force, flaw_size, material, residual_stress, resistance, verdict
from xlfad.mechanics import primary_stress
from xlfad.mechanics.conditions import remaining, terms
from xlfad.mechanics.declarations import GIVEN, TRAITS, Assumption, Companion, Flaw, Form, Limit, Rule, Step, alias
from xlfad.mechanics.flaws import FLAWS

RESULTS = ("Lr", "Kr", "FAL", "K", "Kmat", "rho", "d", "reserve_factor", "acceptable")
WORKING = "working"  # what a search reads to get the whole working
_SHARED_LIMITS = (*flaw_size.LIMITS, *material.LIMITS, *driving_force.LIMITS, *resistance.LIMITS)
_IN_THE_RESULTS = rules.NEVER_DROPPED | Role.FLAW_SIZE | Role.FLAW_DETAIL
_SHARED_RULES = (*material.RULES, *resistance.RULES, *residual_stress.RULES)


@dataclass(frozen=True, eq=False)
class Row:
    """A step at its place in the working."""

    name: str
    section: str
    step: Step
    point: str = ""

    @property
    def description(self) -> str:
        return self.step.description

    @property
    def unit(self) -> str:
        return self.step.unit


@dataclass(frozen=True, eq=False)
class Check:
    """A limit at its place: a limit on a quantity of the crack front is checked at each point."""

    name: str
    limit: Limit
    point: str = ""

    @property
    def label(self) -> str:
        return f"{self.limit.label}_{self.point}" if self.point else self.limit.label

    @property
    def complaint(self) -> str:
        """The words for many samples that break this limit, where no one value can be quoted."""
        return self.limit.message or f"{self.label} is past the limit of {self.limit.of_and_remedy}"

    @property
    def reached(self) -> str:
        """The words for a search that ends at this limit."""
        return f"{self.label} is at the limit of {self.limit.of}"


@dataclass(frozen=True, eq=False)
class Layout:
    """The rows, validity checks and rules of one flaw type."""

    flaw: Flaw
    rows: dict[str, Row]

    def row(self, name: str, point: str = "") -> Row | None:
        """The row that a name stands for, as seen from a point of the crack front. None if it is a key."""
        return self.rows.get(f"{name}_{point}") or self.rows.get(name)

    def condition(self, when: str, point: str = "") -> str | None:
        """What is left of a condition once the flaw type and the point are known. None if it cannot hold."""

        def settled(tag: str) -> bool | None:
            if tag in TRAITS:
                return tag in self.flaw.traits
            name, _, word = tag.partition("=")
            return word == {"at": point, "flaw": self.flaw.name}[name] if name in ("at", "flaw") else None

        return remaining(when, settled)

    def choices(self, row: Row) -> list[tuple[str, Form]]:
        """The forms that a row can take, in order, each with what is left of its condition.

        If the last condition is "", one of them always applies. Otherwise the step may fall back, as `Step` says.
        """
        found = []
        for form in row.step.forms:
            if (condition := self.condition(form.when, row.point)) is not None:
                found.append((condition, form))
                if not condition:
                    break
        return found

    def forms(self, row: Row) -> list[Form]:
        """The forms of a row that some case of this flaw type can use."""
        return [form for _, form in self.choices(row)]

    @cached_property
    def reachable(self) -> frozenset[str]:
        """Every row that a result or limit can rest on, each key that one reads (`a_given`), and each tag (`?L`)."""
        found = {f"?{tag}" for rule in self.flaw.rules for term in terms(rule.when) for tag, _ in term}

        def visit(name: str, point: str) -> None:
            row = self.row(name, point)
            if row is None:
                found.add(name.removesuffix(GIVEN) + GIVEN)
            elif row.name not in found:
                found.add(row.name)
                choices = self.choices(row)
                for condition, form in choices:
                    found.update(f"?{tag}" for term in terms(condition) for tag, _ in term)
                    for read in form.inputs:
                        visit(read, row.point)
                if (not choices or choices[-1][0]) and not row.step.otherwise:
                    visit(row.step.same_as or name + GIVEN, row.point)

        for name in RESULTS:
            visit(name, "")
        if other := self.flaw.recharacterised:
            options = (n for n, key in KEYS.items() if n not in other.dropped and not key.role & _IN_THE_RESULTS)
            found |= {f"?{n}={word}" for n in options for word in KEYS[n].choices} & layout_of(other.flaw).reachable
        calculated = frozenset(found)
        for limit in (*self.flaw.limits, *_SHARED_LIMITS):
            guarded = (name for guard in limit.guards.split() for name in (guard, f"{guard}_deepest"))
            if self.condition(limit.when) is not None and not calculated.isdisjoint(guarded):
                for name in limit.inputs:
                    visit(name, "deepest")
        # A load or a size that only a limit reads would still be missing from K and Lr.
        return frozenset(found - ({name + GIVEN for name in keys_with(_IN_THE_RESULTS)} - calculated))

    def understands(self, tag: str) -> bool:
        """Whether a key, or a choice written `key=word`, has any effect on this flaw type."""
        if tag in ("flaw", "B", "extrapolate", "residual=none") or tag.startswith("crack_in="):
            return True
        if tag.startswith("residual="):  # other rows may test for a rule, but only these give its stress
            conditions = (when for step in residual_stress.STEPS for when, _ in self.choices(self.rows[step.name]))
            return any(tag == named for when in conditions for term in terms(when) for named, _ in term)
        if tag.startswith("mk_method="):  # one method may be the fall-back for the others
            return self.understands("L")
        return (tag + GIVEN if tag in KEYS and KEYS[tag].measure else f"?{tag}") in self.reachable

    @cached_property
    def keys(self) -> dict[str, Key]:
        """The keys that apply to this flaw type, with its own descriptions and choices."""
        found = {}
        for name, key in KEYS.items():
            choices = tuple(c for c in key.choices if c == key.default or self.understands(f"{name}={c}"))
            if self.understands(name) or len(choices) > 1:
                description = self.flaw.dimensions.get(name, key.description)
                found[name] = replace(key, description=description, choices=choices or key.choices)
        found["flaw"] = replace(found["flaw"], choices=(self.flaw.name,))
        return found

    @cached_property
    def checks(self) -> dict[str, Check]:
        """The limits that some case of this flaw type can break."""
        flaw, checks = self.flaw, []
        misalignment = primary_stress.LIMITS if self.understands("km") else ()
        for limit in (*self._missing_load[1], *flaw.limits, *misalignment, *_SHARED_LIMITS):
            if self.condition(limit.when) is None:
                continue
            if any(f"{name}_deepest" in self.rows for name in limit.value_form.inputs):
                checks += [Check(f"{limit.name}_{point}", limit, point) for point, _ in flaw.points]
            else:
                checks.append(Check(limit.name, limit))
        return {check.name: check for check in checks}

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        """The rules between keys and options, in the order in which they are reported."""
        flaw = self.flaw
        declared = (
            *rules.ALTERNATIVE_RULES,
            *rules.for_unknown_keys(flaw, self.understands),
            *calibrated.rules(flaw),
            *flaw.rules,
            *primary_stress.RULES,
            *_SHARED_RULES,
            *self._missing_load[0],
            *([] if flaw.t_stress else [resistance.NO_T_SOLUTION_RULE]),
            *rules.BLANK_LOAD_RULES,
            *rules.READERS_RULES.values(),
        )
        return tuple(rule for rule in declared if self.condition(rule.when) is not None)

    @cached_property
    def companions(self) -> tuple[Companion, ...]:
        """The other cases that must pass too, in the order in which they are tried."""
        flaw = self.flaw
        declared = (
            *([verdict.WHOLE_FRONT] if flaw.points else []),
            resistance.WITHOUT_PRIMARY_LOAD,
            *calibrated.companions(flaw),
            *(one for one in sizing.COMPANIONS if all(map(self.understands, one.changed))),
            *([flaw.recharacterised] if flaw.recharacterised else []),
        )
        return tuple(one for one in declared if self.condition(one.when) is not None)

    @cached_property
    def assumptions(self) -> tuple[Assumption, ...]:
        """All that a case of this flaw type can take for granted."""
        keys = [key for key in self.keys.values() if not key.role & Role.GROWTH]
        return (*rules.assumptions(keys), residual_stress.HEAT_TREATMENT)

    @cached_property
    def _missing_load(self) -> tuple[list[Rule], list[Limit]]:
        return rules.for_missing_load(self.flaw, self.understands)


@cache
def layout_of(flaw_name: str) -> Layout:
    """The layout of a flaw type's working."""
    flaw = FLAWS[flaw_name]
    allowances = (step for step in flaw_size.ALLOWANCES if step.name in flaw.dimensions)
    rows = [
        *_section("Material", (*material.STRENGTHS, *resistance.SPECIMEN)),
        *_section("Flaw geometry", (*allowances, *flaw.geometry, flaw_size.root_pi_a)),
        *_section(
            "Plastic collapse", (*flaw.stresses, *flaw.collapse, *calibrated.for_collapse(flaw), driving_force.Lr)
        ),
        *_section("Residual stress", residual_stress.STEPS),
    ]
    front = (
        *flaw.front,
        *calibrated.at_a_point(flaw),
        *driving_force.AT_A_POINT,
        *(flaw.t_stress or resistance.NO_T_SOLUTION),
        *resistance.AT_A_POINT,
    )
    for point, words in flaw.points:
        rows += [Row(f"{step.name}_{point}", f"Fracture at the {words}", step, point) for step in front]
    if flaw.points:
        rows += _section(
            "Governing point", (*calibrated.between_the_points(flaw), *verdict.governing(front, flaw.between))
        )
    else:
        rows += _section("Fracture", front)
    rows += [*_section("Failure assessment line", (*material.LINE, verdict.FAL)), *_section("Result", verdict.RESULT)]
    rows += _section("", [alias(row.step.formerly, row.name) for row in rows if row.step.formerly])
    return Layout(flaw, {row.name: row for row in rows})


def _section(title: str, steps: Iterable[Step]) -> list[Row]:
    return [Row(step.name, title, step) for step in steps]
