"""How an equation, a validity limit, a rule and a flaw type are declared.

An equation is a plain numpy function, as `xlfad.base.expression.tracing` describes. Its printed text, its spreadsheet
formula and the code that is run are all generated from that one function.

Its parameters name its inputs: one called `a` receives the case key `a`, and one called `Lr` the result of the step
`Lr`. At a point of the crack front, `Mm` means that point's `Mm`. The suffix `_given` asks for a key as it was entered,
where a step has the same name. `xlfad.mechanics.conditions` describes `when`.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from typing import Any

from xlfad.base.expression.tracing import trace
from xlfad.base.expression.tree import Tree

Equation = Callable[..., Any]
GIVEN = "_given"


@dataclass(frozen=True, eq=False)
class Form:
    """One way to calculate a quantity, where it is from, and when it is used."""

    compute: Equation
    source: str = ""
    when: str = ""
    note: str = ""  # printed after the equation
    words: str = ""  # printed instead of the equation, for an iteration or a search
    reads: tuple[str, ...] = ()  # the quantities to pass, where `compute` does not name them itself
    is_search: bool = False  # it tries many values, so it has no tree

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The names of the quantities that it reads."""
        return self.reads or self.compute.__code__.co_varnames[: self.compute.__code__.co_argcount]

    @cached_property
    def tree(self) -> Tree:
        return trace(self.compute, self.inputs)


@dataclass(frozen=True, eq=False)
class Step:
    """A row of the working. The first form whose condition holds is used.

    Where none does, the step stands for the quantity `same_as`, or for the case key of its own name, or the case is
    refused with the text `otherwise`. `formerly` is a released name that still reads it.
    """

    name: str
    description: str
    unit: str
    forms: tuple[Form, ...]
    same_as: str = ""
    otherwise: str = ""
    formerly: str = ""

    def __call__(self, *values: Any) -> Any:
        """The equation of a step that has only one."""
        (form,) = self.forms
        return form.compute(*values)


def step(name: str, description: str, unit: str, *forms: Form, **fallback: str) -> Step:
    """Declare a step with its forms."""
    return Step(name, description, unit, forms, **fallback)


def equation(description: str, source: str = "", unit: str = "", when: str = "", **more: str) -> Callable[..., Step]:
    """Declare a function as a step of the same name, with that one form."""
    return lambda function: step(function.__name__, description, unit, Form(function, source, when), **more)


def alias(name: str, of: str) -> Step:
    """Declare that for this flaw type a quantity of the shared equations is another one, which is printed for it."""
    return Step(name, "", "", (), same_as=of)


class Severity(Enum):
    """What follows from breaking a limit or a rule."""

    IMPOSSIBLE = "impossible"  # always refused
    RANGE = "range"  # refused, or a warning with `extrapolate`
    QUESTION = "question"  # a warning, and a flaw that passes is UNDECIDED
    ADVICE = "advice"  # a warning


@dataclass(frozen=True, eq=False)
class Limit:
    """A validity limit: `low <= value <= high`, where `applies`. With `strict`, the ends themselves are outside.

    It is checked when one of the steps in `guards` is needed or, without any, when all the keys that it reads are.
    `of` completes the sentence "... is above 0.8, the limit of ...", and `remedy` says what to do. `message` stands
    instead of both.
    """

    name: str
    label: str
    value: Equation
    of: str
    low: float = -math.inf
    high: float | Equation = math.inf
    severity: Severity = Severity.RANGE
    guards: str = ""
    when: str = ""
    applies: Equation | None = None
    strict: bool = False
    reads: tuple[str, ...] = ()  # as for a form
    message: str = ""
    remedy: str = ""

    @property
    def of_and_remedy(self) -> str:
        return f"{self.of}; {self.remedy}" if self.remedy else self.of

    @cached_property
    def value_form(self) -> Form:
        return Form(self.value, reads=self.reads)

    @cached_property
    def high_form(self) -> Form:
        high = self.high
        return Form(high if callable(high) else lambda: high)

    @cached_property
    def applies_form(self) -> Form:
        return Form(self.applies or (lambda: True))

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The names of all the quantities that it reads."""
        return (*self.value_form.inputs, *self.high_form.inputs, *self.applies_form.inputs)

    def range_text(self, high: float) -> str:
        """The allowed range in words, given the value of its upper end."""
        if math.isinf(self.low):
            return f"{'below' if self.strict else 'at most'} {high:.4g}"
        if math.isinf(high):
            return f"{'above' if self.strict else 'at least'} {self.low:.4g}"
        return f"{high:.4g}" if self.low == high else f"{self.low:.4g} to {high:.4g}"


def must_fit(name: str, label: str, value: Equation, of: str, remedy: str) -> Limit:
    """A ratio of dimensions that cannot reach 1."""
    return Limit(name, label, value, of, high=1, severity=Severity.IMPOSSIBLE, strict=True, remedy=remedy)


@dataclass(frozen=True)
class Rule:
    """Keys or options that are refused together, or that call for a warning or leave a question open.

    It is broken where `when` holds. With `guards`, that counts only when one of those steps is needed.
    """

    when: str
    message: str
    severity: Severity = Severity.IMPOSSIBLE
    guards: str = ""


@dataclass(frozen=True)
class Peak:
    """The search for a peak of K between the two points of a front, where the step `may_peak` allows one.

    `K` reads the angle `theta` [degrees], and rows of the working. It is tried at each of `angles`, and then at
    `refinement` even steps between the neighbours of the best one; 0 and 90 are the outer neighbours. The best of those
    is the step `theta_between` if its K is above both points', and otherwise that is 0.
    """

    K: Form
    angles: tuple[float, ...]
    refinement: int
    steps: tuple[Step, ...]


@dataclass(frozen=True, eq=False)
class Companion:
    """Another case that must pass too. Where the case passes and this one fails, the question `fails` is open.

    It is tried `when` a condition holds, for the flaws that it `applies` to. It is the case with further `tags`, which
    the companions after it keep, or with keys `changed` to values from the case's working. `name` completes the
    sentence "The flaw is assessed again ...".

    One of another `flaw` type is tried where the case breaks `limit`, which then asks nothing itself, and `fails` says
    why. It is judged in full, with its own companions. It lacks the keys `dropped`, and a key that is 0 where it is not
    given, such as Pb, is changed only if the case gives it.
    """

    name: str
    fails: str
    when: str = ""
    applies: Equation | None = None
    tags: tuple[str, ...] = ()
    changed: Mapping[str, Form] = field(default_factory=dict)
    flaw: str = ""
    limit: str = ""
    dropped: tuple[str, ...] = ()
    unloaded: bool = False  # it applies only with no primary load, so it has no load path

    @cached_property
    def applies_form(self) -> Form:
        return Form(self.applies or (lambda: True))

    @property
    def label(self) -> str:
        """`name`, or for another flaw type words that name that type."""
        return f"as {'an' if self.flaw[0] in 'aeiou' else 'a'} {self.flaw} flaw" if self.flaw else self.name


@dataclass(frozen=True)
class Assumption:
    """What is taken for granted `when` a condition holds, in a few words for the line under the verdict."""

    when: str
    words: str


@dataclass(frozen=True)
class Tip:
    """A place where a flaw grows, by fatigue or by tearing: the size that rises, by the K of one point of the front.

    The flaw extends at `ends` places at once, so that its whole height or length is `ends` times the size. `ligament`
    is the metal between the tip and the surface that it grows toward, and `shortens` a key that falls as it grows.
    """

    size: str
    point: str
    ends: int
    ligament: Form | None = None
    shortens: str = ""

    def row(self, name: str) -> str:
        """The name of a row of the working at this tip."""
        return f"{name}_{self.point}" if self.point else name


class HalfSize(str):
    """The description of a dimension that is half of the flaw's size in its direction, so that it takes 2a or 2c."""

    __slots__ = ()


_WALL_AHEAD = Form(lambda a, B: B - a)
_LIGAMENTS = {"surface": _WALL_AHEAD, "extended": _WALL_AHEAD, "embedded": Form(lambda p: p), "through": None}


@dataclass(frozen=True, eq=False)
class Flaw:
    """A flaw type: its steps, in the order of the working, with their limits and rules.

    `geometry` gives `fw` and `l_front`. `stresses` gives the primary membrane and bending stress, as `Sm` and `Sb` for
    `collapse`, which ends with `s_ref`, and as `Sm_K` and `Sb_K` for K. `front` gives `Mm` and `Mb`, and `t_stress`
    gives `T_m` and `T_b`, once for each of `points`: pairs of a name and its words. A flaw with one K has no points.
    """

    name: str
    description: str
    kind: str  # through, surface, extended or embedded
    dimensions: dict[str, str]
    geometry: tuple[Step, ...]
    stresses: tuple[Step, ...]
    collapse: tuple[Step, ...]
    front: tuple[Step, ...]
    limits: tuple[Limit, ...]
    rules: tuple[Rule, ...] = ()
    points: tuple[tuple[str, str], ...] = ()
    t_stress: tuple[Step, ...] = ()
    between: Peak | None = None
    recharacterised: Companion | None = None
    traits: frozenset[str] = frozenset()
    load_stated: str = "Pm|load"  # with which keys a load of 0 is a statement, and not a load that was left out
    accuracy: str = ""  # how its solutions compare with finite elements, in sentences for the sheet

    @cached_property
    def tips(self) -> tuple[Tip, ...]:
        """a grows at the first of `points`, and c at the second. An embedded flaw grows about its centre."""
        first, *others = [point for point, _ in self.points] or [""]
        ends = {size: 2 if isinstance(words, HalfSize) else 1 for size, words in self.dimensions.items()}
        depth = Tip("a", first, ends["a"], _LIGAMENTS[self.kind], "p" if self.kind == "embedded" else "")
        return (depth, *(Tip("c", point, ends["c"]) for point in others))


# Traits
TWO_FACED = "two-faced"  # bending of either sign opens the flaw, at one face of the wall or the other
IN_PLANE = "bent-in-plane"  # it can also be bent in the plate's plane, and then the sign counts
WELD_TOE = "weld-toe"  # it has Mk
ALWAYS_WELDED = "always-welded"
ISO_PANEL = "iso-panel"  # ISO 27306 gives β for it
PIPE = "pipe"  # it gives `u_yield`, the unflawed pipe's equivalent stress over its yield strength
GIRTH = "girth"  # it runs round a pipe
TRAITS = (TWO_FACED, IN_PLANE, WELD_TOE, ALWAYS_WELDED, ISO_PANEL, PIPE, GIRTH)
EITHER_FACE = f"{TWO_FACED} !{IN_PLANE}|!bending=in-plane"  # the condition on which a bending stress's sign is dropped
ONE_FACE = f"!{TWO_FACED}|{IN_PLANE} !{TWO_FACED}|bending=in-plane"
