"""The steps of a case that differs from another in some numbers, options or its flaw type."""

from collections.abc import Callable, Hashable, Mapping
from functools import cache

from xlfad.assessment.layout import Row
from xlfad.mechanics.declarations import GIVEN, Form
from xlfad.sheets.calculation import conditions
from xlfad.sheets.calculation.companions.worksheet import Worksheet
from xlfad.sheets.calculation.conditions import ALWAYS, NEVER, Condition, Option
from xlfad.sheets.calculation.formulas import chain, terms_of, value_of
from xlfad.sheets.calculation.repeated import Quantities
from xlfad.sheets.calculation.usage import Usage
from xlfad.sheets.calculation.wording import NOTHING


class OtherInputs:
    """The options of such a case, and the keys whose values are `changed`. Nothing is in use unless `tried` is 1."""

    def __init__(
        self,
        name: str,
        sheet: Worksheet,
        tried: str,
        options: Callable[[Option], str],
        changed: Mapping[str, str] | None = None,
    ) -> None:
        self.name, self.sheet, self.tried, self.options, self.changed = name, sheet, tried, options, changed or {}
        self._flags = {ALWAYS: tried}

    def test(self, condition: Condition, *, far: bool = True) -> str:
        """A condition on the options, for a formula that is calculated only while the case is tried."""
        return self.is_in_use(condition) if condition.option else conditions.formula(condition, self.options)

    def is_in_use(self, condition: Condition) -> str:
        """That the case is tried, and a condition holds."""
        if condition not in self._flags:
            formula = f"IF({conditions.formula(condition, self.options)},{self.tried},0)"
            self._flags[condition] = self.sheet.add((self.name, "Some options are chosen", ""), formula, is_flag=True)
        return f"{self._flags[condition]}=1"


class OtherCase:
    """Each step gets a row of the list when it is first asked for, unless it is the same as in `parent`.

    `special` gives the formula of a step that has none of its own, being a search.
    """

    def __init__(self, parent: Quantities, usage: Usage, inputs: OtherInputs) -> None:
        self.parent, self.usage, self.readings = parent, usage, inputs
        self.special: dict[str, Callable[[], str]] = {}
        self.is_shared = cache(self._is_shared)
        self._cells: dict[str, str] = {}
        self._terms: dict[str, str] = {}  # cells, by formula

    def cell(self, resolved: str, *, far: bool = True) -> str:
        """A row or a key, for a formula on the worksheet Other cases."""
        if self.is_shared(resolved):
            return self.parent.cell(resolved, far=True)
        if resolved.endswith(GIVEN):
            return self.readings.changed[resolved.removesuffix(GIVEN)]
        if resolved not in self._cells:
            row = self.usage.layout.rows[resolved]
            formula = self.special[resolved]() if resolved in self.special else self._formula(row)
            when, is_flag = self.usage.used[resolved], self.usage.is_flag(row)
            self._cells[resolved] = self.add(resolved, formula, when, is_flag=is_flag, description=row.description)
        return self._cells[resolved]

    def far(self, name: str) -> str:
        """The cell of a quantity."""
        return self.cell(self.usage.resolve(name))

    def add(
        self,
        heading: str,
        formula: str,
        when: Condition = ALWAYS,
        *,
        is_flag: bool = False,
        is_array: bool = False,
        description: str = "",
    ) -> str:
        """A further row, which is calculated only under a condition. Returns its cell."""
        inputs = self.readings
        guarded = f'IF({inputs.is_in_use(when)},IFERROR({formula},NA()),"{NOTHING}")'
        return inputs.sheet.add((inputs.name, description, heading), guarded, is_flag=is_flag, is_array=is_array)

    def value(self, form: Form, point: str = "", when: Condition = ALWAYS) -> str:
        """The formula of an equation, whose named terms get rows of their own. Yes and no are 1 and 0."""
        cells: dict[str, str] = {}

        def reference(name: str) -> str:
            return cells.get(name) or self.cell(self.usage.resolve(name, point))

        terms, whole = terms_of(form.tree)
        for term in terms:
            formula = term.only_if_read(value_of(term.tree, reference), reference)
            if (key := f"{self.readings.is_in_use(when)},{formula}") not in self._terms:
                self._terms[key] = self.add(term.name, formula, when, description="    A term of the step below")
            cells[term.name] = self._terms[key]
        return value_of(whole, reference)

    def _formula(self, row: Row) -> str:
        used = self.usage.used[row.name]
        choices = [(b.when, self.value(b.form, row.point, used & b.when)) for b in self.usage.branches(row)]
        return chain(choices, used, self.readings.test) if choices else "NA()"

    def _is_shared(self, resolved: str) -> bool:
        """Whether the parent calculates a quantity whenever this case needs it, and in the same way."""
        usage, theirs = self.usage, self.parent.usage
        if resolved.endswith(GIVEN):
            return resolved.removesuffix(GIVEN) not in self.readings.changed
        used = usage.used[resolved]
        if usage.layout is not theirs.layout or used & ~theirs.used.get(resolved, NEVER):
            return False
        row = usage.layout.rows[resolved]
        reads = (name for branch in usage.branches(row) for name in usage.reads(branch.form, row.point))
        return _ways(usage, row, used) == _ways(theirs, row, used) and all(map(self.is_shared, reads))


def _ways(usage: Usage, row: Row, when: Condition) -> list[Hashable]:
    """How a row is calculated while a condition holds."""
    branches = (branch for branch in usage.branches(row) if branch.when & when)
    return [(b.when & when, b.own and b.form, *usage.reads(b.form, row.point)) for b in branches]
