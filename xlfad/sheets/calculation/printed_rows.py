"""A row of the working as its reader sees it: its symbol, and each thing that its equation can say."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from xlfad.assessment.keys import KEYS
from xlfad.base.expression.formula import literal
from xlfad.base.expression.simplifying import substitute
from xlfad.base.expression.tree import SYMBOL, Node, Tree, number, symbol, symbols, walk
from xlfad.base.expression.variants import Fork, Idle, Variant, split, variants
from xlfad.printout import symbols as spelling
from xlfad.sheets.calculation.conditions import ALWAYS, NEVER, Condition
from xlfad.sheets.calculation.formulas import FIT, is_logical
from xlfad.sheets.calculation.lines import VARIANT, Line, Words
from xlfad.sheets.kit import page, quote

PASSES_ON, IDLE, WORKED = range(3)  # the kinds of variant, in the order in which they are numbered
MOST_VARIANTS = 40  # of one form, which keeps a formula within Excel's limit


@dataclass(frozen=True, eq=False)
class PrintedForm:
    """A form of a row, in use under `when`. It has a tree or else `words`, in which `reads` spells the names."""

    when: Condition
    reads: Mapping[str, "Printed"]
    root: Node | None = None
    words: str = ""
    note: str = ""


@dataclass(frozen=True)
class Wording:
    """One of the things that a row can say."""

    choice: PrintedForm
    variant: Variant

    @property
    def kind(self) -> int:
        root = self.variant.root
        if self.choice.words or self.variant.spoken.conditions or root is symbol(FIT):
            return WORKED
        return PASSES_ON if root.op == SYMBOL else IDLE if root.is_number(0) or root.is_number(1) else WORKED

    @property
    def source(self) -> "Printed":
        """The row whose value it passes on."""
        return self.choice.reads[self.variant.root.value]

    @property
    def reads(self) -> list["Printed"]:
        return [row for name, row in self.choice.reads.items() if self.choice.words or name in self.variant.symbols]


@dataclass(eq=False)
class Printed:
    """A key, a step or a term. `idle` says under which options it can be 0 or 1 with nothing to show for it."""

    name: str
    cell: str
    line: Line | None = None
    point: str = ""
    choices: list[PrintedForm] = field(default_factory=list)
    used: Condition = ALWAYS
    is_flag: bool = False
    idle: dict[float, Condition] = field(default_factory=dict)
    namesakes: list["Printed"] = field(default_factory=list)  # of a key: the steps that have its name
    elsewhere: Mapping["Printed", str] = field(default_factory=dict)  # cells that its conditions read instead

    @cached_property
    def forks(self) -> dict[PrintedForm, Fork | Variant]:
        return {choice: _split(choice, choice.when & self.used) for choice in self.choices}

    @cached_property
    def wordings(self) -> list[Wording]:
        """In the order of their numbers, from 1."""
        found = (Wording(choice, variant) for choice, fork in self.forks.items() for variant in variants(fork))
        return sorted(dict.fromkeys(found), key=lambda wording: wording.kind)

    @property
    def is_in_words(self) -> bool:
        return all(choice.words for choice in self.choices)

    @property
    def can_be_an_input(self) -> bool:
        return not self.choices or any(each.source.can_be_an_input for each in self.wordings[: self.count(PASSES_ON)])

    def count(self, kind: int) -> int:
        """The number of the last wording that is of this kind or an earlier one."""
        return sum(wording.kind <= kind for wording in self.wordings)

    def at(self, column: int) -> str:
        assert self.line
        return self.line.at(column)

    @cached_property
    def can_idle(self) -> dict[float, Condition]:
        found: dict[float, Condition] = defaultdict(lambda: NEVER, self.idle)
        for wording in self.wordings[: self.count(IDLE)]:
            own = {float(wording.variant.root.value): ALWAYS} if wording.kind == IDLE else wording.source.can_idle
            for value, when in own.items():
                found[value] |= when & wording.choice.when
        return dict(found)

    def constant(self, when: Condition) -> Node | None:
        """Its value, if the options alone make that 0 or 1."""
        possible = [wording for wording in self.wordings if wording.choice.when & when]
        roots = {wording.variant.root if wording.kind == IDLE else None for wording in possible}
        return roots.pop() if len(roots) == 1 else None

    def is_idle(self, value: float) -> str:
        """The test that it has this value with nothing to show for it."""
        has_value = f"{self.cell}={literal(value)}"
        if self.idle or self.count(IDLE) == len(self.wordings):
            return has_value
        return f"AND({self.at(VARIANT)}<={self.count(IDLE)},{has_value})"

    def symbol(self, point: str) -> Words:
        """What it is called at a point of the front: by the symbol of any row whose value it only passes on."""
        own = "" if self.is_flag else spelling.symbol(self.name) + f",{self.point}" * (self.point not in ("", point))
        worked = [f"{row.at(VARIANT)}>{row.count(IDLE)}" for row in self.namesakes if row.wordings[row.count(IDLE) :]]
        if worked:
            return Words(
                (own, own + spelling.AS_INPUT),
                f"IF(OR({','.join(worked)}),{quote(own + spelling.AS_INPUT)},{quote(own)})",
            )
        if capped := [place for place, each in enumerate(self.wordings, 1) if each.variant.is_capped_ratio]:
            is_capped = ",".join(f"{self.at(VARIANT)}={place}" for place in capped)
            primed = own + spelling.PRIME  # or else a/c would stand beside a number that is not a over c
            return Words((own, primed), f"IF(OR({is_capped}),{quote(primed)},{quote(own)})")
        passed = [wording.source.called(point) for wording in self.wordings[: self.count(PASSES_ON)]]
        others = [Words((own,))] * (len(passed) < len(self.wordings) or not passed)
        texts = tuple(dict.fromkeys(each for words in (*passed, *others) for each in words.texts))
        if len(texts) == 1:
            return Words(texts)
        *first, formula = (words.formula or quote(words.texts[0]) for words in (*passed, *others))
        for place, each in reversed(list(enumerate(first, 1))):
            formula = formula if each == formula else f"IF({self.at(VARIANT)}={place},{each},{formula})"
        return Words(texts, formula)

    def called(self, point: str) -> Words:
        """Its symbol for another row, which reads the printed cell where that will do."""
        words = self.symbol(point)
        return Words(words.texts, self.at(page.SYMBOL)) if words.formula and self.point in ("", point) else words


def key_row(name: str, cell: str, line: Line | None) -> Printed:
    """An input. It is idle at a default of 0 or 1."""
    default = KEYS[name].default
    return Printed(name, cell, line, idle={float(default): ALWAYS} if default in (0, 1) else {})


def _split(choice: PrintedForm, when: Condition) -> Fork | Variant:
    if choice.root is None:
        return Variant(symbol(""))
    constants = {name: value for name, row in choice.reads.items() if (value := row.constant(when))}
    root = substitute(choice.root, constants)
    # Without one of its terms, the sum under a root would no longer be recognised as its source's.
    kept = {name for node in walk(root) if node.op == "sqrt" for name in symbols(node)}
    names = [] if is_logical(Tree(root)) else [name for name in reversed(symbols(root)) if name not in kept]
    idle = [Idle(name, value) for name in names for value, can in choice.reads[name].can_idle.items() if can & when]

    def without(some: list[Idle]) -> Fork | Variant:  # in such an order that an input is the last symbol left
        return split(root, sorted(some, key=lambda one: (choice.reads[one.name].can_be_an_input, idle.index(one))))

    left_out: list[Idle] = []
    for one in sorted(idle, key=lambda one: len(walk(substitute(root, {one.name: number(one.value)})))):
        if len(set(variants(without([*left_out, one])))) <= MOST_VARIANTS:
            left_out.append(one)
    return without(left_out)
