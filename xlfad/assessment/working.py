"""The numbers of a working, each calculated when it is first asked for. Nothing is checked here."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import WORKING
from xlfad.assessment.plan import GIVEN, Plan, SpecialisedForm, plan_of
from xlfad.base.arrays import Bools, Floats, picked
from xlfad.base.expression.scaling import ZERO
from xlfad.mechanics.conditions import with_tags
from xlfad.mechanics.declarations import Form

_DEFAULTS = {
    name + GIVEN: np.float64(key.default) for name, key in KEYS.items() if key.measure and key.default is not None
}


class Working:
    """`working["Kr"]` is any quantity or key. Inputs broadcast, and a value has the shape of those that affect it."""

    def __init__(self, plan: Plan, values: dict[str, Any]) -> None:
        self.plan = plan
        self.values = values

    @classmethod
    def of(cls, case: Case, numbers: Mapping[str, Floats] | None = None) -> "Working":
        """The working of a case, or of other numbers for the same keys."""
        return cls.given(plan_of(case.flaw, case.tags), numbers or case.numbers)

    @classmethod
    def given(cls, plan: Plan, numbers: Mapping[str, Floats]) -> "Working":
        """The working of a plan for these values of its keys."""
        return cls(plan, _DEFAULTS | {name + GIVEN: np.asarray(value)[()] for name, value in numbers.items()})

    def __getitem__(self, name: str) -> Any:
        resolved = self.plan.resolve(name)
        if resolved not in self.values:
            with np.errstate(all="ignore"):  # an impossible input gives NaN, and the checks find it
                self._calculate(resolved)
        return self.values[resolved]

    def _calculate(self, resolved: str) -> Any:
        if resolved == WORKING:
            return self
        value = self.values[resolved] = self._run(self.plan.program_of(resolved))
        return value

    def _run(self, program: SpecialisedForm) -> Any:
        values = self.values
        return program.function(*[values[a] if a in values else self._calculate(a) for a in program.arguments])

    def apply(self, form: Form, point: str = "") -> Any:
        """The value of an equation that is not a row, from the quantities that it names."""
        return self._run(self.plan.program(form, point))

    def is_proportional(self, name: str) -> bool:
        """Whether a quantity is proportional to the primary load, but for secondary stress that stays as it is."""
        return self.plan.degree(self.plan.resolve(name)) in (1, ZERO)

    @property
    def tags(self) -> frozenset[str]:
        return self.plan.tags

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape to which the inputs broadcast."""
        shapes = {value.shape for name, value in self.values.items() if name.endswith(GIVEN)}
        return np.broadcast_shapes(*shapes) if len(shapes) > 1 else shapes.pop()

    def replace(self, **numbers: Floats) -> "Working":
        """The same case with other numbers for some of its given keys. What does not rest on them is kept."""
        if not self.plan.tags.issuperset(numbers):  # the plan has taken such a key as a constant
            raise KeyError(f"not given in this case: {', '.join(numbers.keys() - self.plan.tags)}")
        changed = {name + GIVEN: np.asarray(value, dtype=float)[()] for name, value in numbers.items()}
        nodes = self.plan.nodes
        kept = {k: v for k, v in self.values.items() if k not in nodes or nodes[k].needs.isdisjoint(changed)}
        return Working(self.plan, kept | changed)

    def with_tags(self, *tags: str) -> "Working":
        """The same numbers under further options. What does not rest on those is kept."""
        plan = self.plan
        other = plan_of(plan.layout.flaw.name, with_tags(plan.tags - plan.layout.flaw.traits, tags))
        return Working(other, {name: value for name, value in self.values.items() if plan.shares(other, name)})

    def where(self, mask: Bools) -> "Working":
        """The elements that a mask of the working's whole shape selects, as a vector."""
        shape = np.shape(mask)
        taken = {k: picked(v, shape, mask) for k, v in self.values.items()}
        return Working(self.plan, taken)
