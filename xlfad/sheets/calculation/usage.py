"""A `Plan` for all cases at once: under which options each row, key, limit and rule of a layout is in use."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from xlfad.assessment.keys import KEYS, PRIMARY_LOADS
from xlfad.assessment.layout import RESULTS, WORKING, Check, Layout, Row
from xlfad.assessment.rules import LOAD_BLANK
from xlfad.mechanics.conditions import terms
from xlfad.mechanics.declarations import GIVEN, Form, Rule
from xlfad.sheets.calculation.conditions import ALWAYS, NEVER, Condition, Option, all_of, any_of, chosen, turns_on
from xlfad.sheets.calculation.formulas import is_logical

YES, NO, UNSTATED = "yes", "no", "not stated"


@dataclass(frozen=True)
class Branch:
    """One of a row's forms, and when it is the one. Unless it is the step's `own`, it only passes a value on."""

    when: Condition
    form: Form
    own: bool = True


class Usage:
    """`keys` are those that have a cell; the others are not given.

    `used` holds the condition of each row and key (as `a_given`) that a result or a limit reads, `checks` that of each
    limit, and `rules` each rule with the condition on which it is broken. `tags` are those that companions add, each
    with the condition on which it is added.
    """

    def __init__(self, layout: Layout, keys: Iterable[str], tags: Mapping[str, Condition] | None = None) -> None:
        self.layout, self._added = layout, dict(tags or {})
        self.options = {name: _option(place, name) for place, name in enumerate(KEYS) if name in keys}
        self._branches = {row.name: list(self._find_branches(row)) for row in layout.rows.values()}
        self._for_results = self._spread([(self.resolve(name), ALWAYS) for name in RESULTS])
        applying = {check: self._applies(check) for check in layout.checks.values()}
        self.checks = {check: when for check, when in applying.items() if when}
        read = [(name, when) for check, when in self.checks.items() for name in self._read_by(check)]
        self.used = self._spread([*((self.resolve(name), ALWAYS) for name in RESULTS), *read])
        self.rows = [row for row in layout.rows.values() if row.name in self.used]
        broken = [(rule, self.holds(rule.when) & self._guarded(rule.guards)) for rule in layout.rules]
        merged: dict[Rule, Condition] = defaultdict(lambda: NEVER)  # one message may have several conditions
        for rule, when in (*broken, *self._without_form()):
            merged[Rule("", rule.message, rule.severity)] |= when
        self.rules = [(rule, when) for rule, when in merged.items() if when]

    def resolve(self, name: str, point: str = "") -> str:
        """The row or the key (as `a_given`) that holds a quantity, past any step that only ever stands for another."""
        row = self.layout.row(name, point)
        if row is None:
            return name.removesuffix(GIVEN) + GIVEN
        branches = self._branches[row.name]
        if len(branches) == 1 and not branches[0].own:
            return self.resolve(branches[0].form.inputs[0], row.point)
        return row.name

    def branches(self, row: Row) -> list[Branch]:
        """The forms that a row takes while it is in use. Their conditions exclude each other."""
        return [branch for branch in self._branches[row.name] if branch.when & self.used[row.name]]

    def reads(self, form: Form, point: str = "") -> list[str]:
        """The rows and keys that a form reads."""
        return [self.resolve(name, point) for name in form.inputs if name != WORKING]

    def needs(self, name: str) -> Condition:
        """When the results rest on a key, or on a row by a form of its own."""
        when = self._for_results.get(name, NEVER)
        return when & any_of(b.when for b in self._branches[name] if b.own) if name in self._branches else when

    def matters(self, key: str) -> Condition:
        """When a word or a flag decides the form of some row."""
        option = self.options[key]
        return any_of(turns_on(b.when, option) & self.used[row.name] for row in self.rows for b in self.branches(row))

    def holds(self, condition: str, point: str = "") -> Condition:
        """A declaration's `when`."""
        left = self.layout.condition(condition, point)
        if left is None:
            return NEVER
        return all_of(any_of(self.tag(tag) if wanted else ~self.tag(tag) for tag, wanted in t) for t in terms(left))

    def tag(self, tag: str) -> Condition:
        """That a key is given, a flag is on or a word is chosen. An added word takes the place of its key's other."""
        found = self._entered(tag)
        for added, when in self._added.items():
            if added.partition("=")[0] == tag.partition("=")[0]:
                found = found | when if tag in (added, added.partition("=")[0]) else found & ~when
        return found

    def is_flag(self, row: Row) -> bool:
        """Whether a step's value is yes or no."""
        return any(not branch.form.is_search and is_logical(branch.form.tree) for branch in self.branches(row))

    def _entered(self, tag: str) -> Condition:
        if tag == LOAD_BLANK:
            return any_of(~self.tag(name) for name in PRIMARY_LOADS if name in self.options)
        name, _, word = tag.partition("=")
        if name.endswith("-unstated"):
            name, word = name.removesuffix("-unstated"), UNSTATED
        option = self.options.get(name)
        if option is None:
            return ALWAYS if word and word == (KEYS[name].default or UNSTATED) else NEVER
        if KEYS[name].choices and not word:
            return ~chosen(option, UNSTATED)
        return chosen(option, word or YES)

    def _find_branches(self, row: Row) -> Iterator[Branch]:
        left = ALWAYS
        for condition, form in self.layout.choices(row):
            if when := left & self.holds(condition):
                yield Branch(when, form)
                left &= ~when
        step = row.step
        if left and (step.same_as or (step.name in KEYS and not step.otherwise)):
            yield Branch(left, Form(lambda value: value, reads=(step.same_as or step.name + GIVEN,)), own=False)

    def _spread(self, wanted: Iterable[tuple[str, Condition]]) -> dict[str, Condition]:
        """From what is wanted, to all that it rests on. A row reads only rows above it."""
        found: dict[str, Condition] = defaultdict(lambda: NEVER)
        for name, when in wanted:
            found[name] |= when
        for row in reversed(self.layout.rows.values()):
            for branch in self._branches[row.name] if found[row.name] else ():
                for name in self.reads(branch.form, row.point):
                    found[name] |= found[row.name] & branch.when
        return {name: when for name, when in found.items() if when}

    def _applies(self, check: Check) -> Condition:
        limit = check.limit
        if limit.guards:
            return self.holds(limit.when) & self._guarded(limit.guards, check.point)
        rows = self.layout.rows
        spellings = ((n, n + GIVEN, rows[n].step.same_as if n in rows else "") for n in limit.value_form.inputs)
        return self.holds(limit.when) & all_of(any_of(map(self.needs, names)) for names in spellings)

    def _guarded(self, guards: str, point: str = "") -> Condition:
        if not guards:
            return ALWAYS
        points = [point] if point else [point for point, _ in self.layout.flaw.points]
        names = [f"{guard}_{one}" for guard in guards.split() for one in points]
        return any_of(map(self.needs, names + ([] if point else guards.split())))

    def _read_by(self, check: Check) -> list[str]:
        return [self.resolve(name, check.point) for name in check.limit.inputs]

    def _without_form(self) -> list[tuple[Rule, Condition]]:
        """The refusals for a row that has no form, and for a key that is read and has neither a cell nor a default."""
        found: dict[str, Condition] = defaultdict(lambda: NEVER)
        for row in self.rows:
            message = row.step.otherwise or f"{row.name} has no value with the options of this case"
            found[message] |= self.used[row.name] & ~any_of(branch.when for branch in self._branches[row.name])
        for name, key in KEYS.items():
            if name not in self.options and key.default is None:
                found[f"{name} is missing"] |= self.used.get(name + GIVEN, NEVER)
        return [(Rule("", message), when) for message, when in found.items()]


def _option(place: int, name: str) -> Option:
    key = KEYS[name]
    if key.measure:
        return Option(place, name)
    if key.choices:
        return Option(place, name, key.choices if key.default else (*key.choices, UNSTATED))
    return Option(place, name, (YES, NO, UNSTATED))
