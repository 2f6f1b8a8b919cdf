"""The working for one set of options: which form each row takes, and what it reads. It holds no case's numbers."""

import math
import re
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

from xlfad.assessment.keys import KEYS, SECONDARY_STRESSES
from xlfad.assessment.layout import RESULTS, WORKING, Check, Layout, Row, layout_of
from xlfad.assessment.load_path import SCALED_KEYS
from xlfad.base.errors import Refusal
from xlfad.base.expression import scaling, tree
from xlfad.base.expression.compiler import compiled
from xlfad.base.expression.simplifying import substitute
from xlfad.base.expression.text import as_text
from xlfad.mechanics.conditions import holds
from xlfad.mechanics.declarations import GIVEN, Companion, Equation, Form, Rule, Severity

__all__ = ["GIVEN", "RESULTS", "Plan", "PlannedRow", "SpecialisedForm", "plan_of"]

LONGEST_EQUATION = 250  # letters: Excel cuts text in an array at 255


@dataclass(frozen=True, eq=False)
class PlannedRow:
    """A row with its form chosen. `needs` is everything that it rests on, itself included."""

    row: Row
    form: Form
    arguments: tuple[str, ...]
    needs: frozenset[str]


@dataclass(frozen=True, eq=False)
class SpecialisedForm:
    """A form with the plan's constants put in, such as the 0 of a stress that is not given. A search has no tree."""

    form: Form
    root: tree.Node | None
    arguments: tuple[str, ...]

    @cached_property
    def function(self) -> Equation:
        return compiled(self.root, self.arguments) if self.root else self.form.compute


class Plan:
    """Resolves names for one flaw type and one set of tags, each when it is first asked for."""

    def __init__(self, layout: Layout, tags: frozenset[str]) -> None:
        self.layout = layout
        self.tags = tags | layout.flaw.traits
        self.nodes: dict[str, PlannedRow] = {}
        self._loads = [key + GIVEN for key in SCALED_KEYS if key in tags]
        self.resolve = cache(self._resolve)
        self.arguments = cache(self._arguments)
        self.program = cache(self._program)
        self.program_of = cache(self._program_of)
        self.needs = cache(self._needs)
        self.checks = cache(self._checks)
        self.checks_of = cache(self._checks_of)
        self.shares = cache(self._shares)
        self.broken_rules = cache(self._broken_rules)
        self.degree = cache(self._degree)

    def _resolve(self, name: str, point: str = "") -> str:
        """The node or the key that a name stands for, as seen from a point of the crack front."""
        if name == WORKING:
            return name
        row = self.layout.row(name, point)
        if row is None:
            return self._key(name.removesuffix(GIVEN))
        if row.name in self.nodes:
            return row.name
        tags = self.tags | {f"at={row.point}"}
        form = next((form for form in row.step.forms if holds(form.when, tags)), None)
        if form is None:
            if row.step.same_as:
                return self.resolve(row.step.same_as, row.point)
            if row.step.otherwise or name not in KEYS:
                raise Refusal(row.step.otherwise or f"{name} has no value with the options of this case")
            return self._key(name)
        arguments = self.arguments(form, row.point)
        needs = frozenset({row.name}).union(*(self._rests_on(argument) for argument in arguments))
        self.nodes[row.name] = PlannedRow(row, form, arguments, needs)
        return row.name

    def _key(self, name: str) -> str:
        if name not in KEYS or KEYS[name].measure is None:
            raise Refusal(f"{name} has no value for the {self.layout.flaw.name} flaw")
        if name not in self.tags and KEYS[name].default is None:
            key = self.layout.keys.get(name, KEYS[name])
            raise Refusal(f"{name} is missing or blank ({key.description}{', ' if key.unit else ''}{key.unit})")
        return name + GIVEN

    def _rests_on(self, resolved: str) -> frozenset[str]:
        return self.nodes[resolved].needs if resolved in self.nodes else frozenset({resolved})

    def _arguments(self, form: Form, point: str = "") -> tuple[str, ...]:
        return tuple(self.resolve(name, point) for name in form.inputs)

    def _program(self, form: Form, point: str = "") -> SpecialisedForm:
        """A form as this plan runs it. Its symbols are the resolved names."""
        arguments = self.arguments(form, point)
        if form.is_search:
            return SpecialisedForm(form, None, arguments)
        return _specialised(form, tuple(self._constant(name) or name for name in arguments))

    def _program_of(self, resolved: str) -> SpecialisedForm:
        """How a row is calculated."""
        node = self.nodes[resolved]
        return self.program(node.form, node.row.point)

    def _constant(self, resolved: str) -> tree.Node | None:
        if resolved in self.nodes:
            root = self.program_of(resolved).root
            return root if root and root.op == tree.NUMBER else None
        name = resolved.removesuffix(GIVEN)
        default: Any = KEYS[name].default
        return None if name in self.tags else tree.number(default)

    def _degree(self, resolved: str) -> float:
        """The power of the primary load to which a quantity is proportional, leaving out fixed secondary stress."""
        follows_load = not self._rests_on(resolved).isdisjoint(self._loads)
        if resolved.removesuffix(GIVEN) in SECONDARY_STRESSES and not follows_load:
            return scaling.ZERO
        if resolved not in self.nodes:
            return float(follows_load)
        program = self.program_of(resolved)
        return _degree(program, tuple(map(self.degree, program.arguments)))

    def _needs(self, targets: tuple[str, ...]) -> frozenset[str]:
        """Every node and key that these quantities rest on."""
        return frozenset().union(*(self._rests_on(self.resolve(target)) for target in targets))

    def _checks(self, targets: tuple[str, ...]) -> tuple[Check, ...]:
        """The validity checks of these quantities, the gravest first."""
        needs = self.needs(targets)
        checks = [check for check in self.layout.checks.values() if self._applies(check, needs)]
        return tuple(sorted(checks, key=lambda check: list(Severity).index(check.limit.severity)))

    def _checks_of(self, severity: Severity, targets: tuple[str, ...] = RESULTS) -> tuple[Check, ...]:
        """Those that have this severity, but for one whose question a companion asks."""
        return tuple(c for c in self.checks(targets) if c.limit.severity is severity and c.name not in self.settled)

    @cached_property
    def companions(self) -> tuple[Companion, ...]:
        """Those of the layout that these options call for."""
        return tuple(one for one in self.layout.companions if holds(one.when, self.tags))

    @cached_property
    def settled(self) -> frozenset[str]:
        """The limits whose question is left to a companion."""
        return frozenset(one.limit for one in self.layout.companions if one.limit)

    @cached_property
    def assumptions(self) -> tuple[str, ...]:
        """What these options take for granted, in words."""
        return tuple(one.words for one in self.layout.assumptions if holds(one.when, self.tags))

    @cached_property
    def in_effect(self) -> frozenset[str]:
        """Every node and key that a result or a limit rests on."""
        read = (self.resolve(name, check.point) for check in self.checks(RESULTS) for name in check.limit.inputs)
        return self.needs(RESULTS).union(*map(self._rests_on, read))

    def _shares(self, other: "Plan", resolved: str) -> bool:
        """Whether a quantity has the same value in another plan of this flaw type, for the same numbers."""
        if resolved not in self.nodes:
            return resolved != WORKING
        try:
            other.resolve(resolved)
        except Refusal:
            return False
        own, twin = self.nodes[resolved], other.nodes.get(resolved)
        is_alike = twin is not None and (own.form, own.arguments) == (twin.form, twin.arguments)
        return is_alike and all(self.shares(other, argument) for argument in own.arguments)

    def _applies(self, check: Check, needs: frozenset[str]) -> bool:
        limit = check.limit
        if not holds(limit.when, self.tags):
            return False
        if not limit.guards:
            return all(self._is_read(name, needs) for name in limit.value_form.inputs)
        return self._is_guarded(limit.guards, needs, check.point)

    def _is_read(self, name: str, needs: frozenset[str]) -> bool:
        row = self.layout.rows.get(name)
        return not needs.isdisjoint((name, name + GIVEN, row.step.same_as if row else ""))

    def _is_guarded(self, guards: str, needs: frozenset[str], point: str = "") -> bool:
        points = [point] if point else [point for point, _ in self.layout.flaw.points]
        names = [f"{guard}_{one}" for guard in guards.split() for one in points]
        return not needs.isdisjoint(names + ([] if point else guards.split()))

    def _broken_rules(self, targets: tuple[str, ...] = ()) -> tuple[Rule, ...]:
        """The rules that the options break, among those that hold for any case and those behind these quantities."""
        needs = self.needs(targets)
        return tuple(rule for rule in self._broken if not rule.guards or self._is_guarded(rule.guards, needs))

    @cached_property
    def _broken(self) -> list[Rule]:
        return [rule for rule in self.layout.rules if holds(rule.when, self.tags)]

    def require_rules(self, targets: tuple[str, ...] = ()) -> None:
        """Refuse options that cannot go together."""
        for rule in self.broken_rules(targets):
            if rule.severity is Severity.IMPOSSIBLE:
                raise Refusal(rule.message)

    def used_rows(self) -> list[PlannedRow]:
        """The rows that the results rest on, in the order of the working."""
        needs = self.needs(RESULTS)
        return [self.nodes[name] for name in self.layout.rows if name in needs]

    def equation(self, node: PlannedRow) -> str:
        """A row's equation, in which a step that only stands for another is replaced by it."""

        def spelling(name: str) -> str:
            row = self.layout.row(name, node.row.point)
            if row and row.step.same_as:
                return self.resolve(name, node.row.point).removesuffix(GIVEN).removesuffix(f"_{node.row.point}")
            key = name.removesuffix(GIVEN)
            return f"{key} as entered" if key != name and key in (node.row.step.name, *self.needs(RESULTS)) else key

        form = node.form
        if form.words:
            return re.sub(r"\b\w+_\w+", lambda word: spelling(word[0]), form.words)
        text = as_text(form.tree, spelling)
        if len(text) > LONGEST_EQUATION:
            terms = ", ".join(map(spelling, form.tree.symbols[:5])) + (" and more" if form.tree.symbols[5:] else "")
            text = f"{as_text(form.tree, spelling, terms=False)},  with the source's terms in {terms}"
        return f"{text}: {form.note}" if form.note else text


@lru_cache(maxsize=8192)
def _specialised(form: Form, arguments: tuple[tree.Node | str, ...]) -> SpecialisedForm:
    nodes = (tree.symbol(one) if isinstance(one, str) else one for one in arguments)
    root = substitute(form.tree.root, dict(zip(form.inputs, nodes, strict=True)))
    return SpecialisedForm(form, root, tree.symbols(root))


@lru_cache(maxsize=8192)
def _degree(program: SpecialisedForm, of_arguments: tuple[float, ...]) -> float:
    if program.root is None:  # the angle of a peak stays where it is while all the stresses grow together
        return 0.0 if set(of_arguments) <= {0, 1, scaling.ZERO} else math.nan
    degrees = dict(zip(program.arguments, of_arguments, strict=True))
    zeros = {name: tree.number(0) for name, one in degrees.items() if one == scaling.ZERO}
    return scaling.degree(substitute(program.root, zeros), degrees)


@lru_cache(maxsize=512)
def plan_of(flaw: str, tags: frozenset[str]) -> Plan:
    """The plan for a case, shared by all cases that give the same keys and choose the same options."""
    return Plan(layout_of(flaw), tags)
