"""The steps that rest on some quantities, repeated down a table for other values of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from xlsxwriter.utility import xl_col_to_name

from xlfad.assessment.layout import Row
from xlfad.mechanics.declarations import Form
from xlfad.sheets.calculation.conditions import ALWAYS, Condition
from xlfad.sheets.calculation.formulas import chain, terms_of, value_of
from xlfad.sheets.calculation.lines import YES_OR_NO
from xlfad.sheets.calculation.usage import Usage
from xlfad.sheets.calculation.wording import NOTHING
from xlfad.sheets.kit import Grid, styles

NUMBER = styles.NUMBER.but(num_format="0.0000", font_size=9, shrink=True)
HEADER = styles.HEADER.but(align="right", text_wrap=False, shrink=True)
REPEAT_UP_TO = 150  # letters that may be added to a line, to save a column by writing a step out where it is read
LONGEST = 1500  # letters of a step that is written out where it is read

_ROW = "‹row›"  # stands for the number of the row in hand


def here(column: int) -> str:
    """A cell of the row in hand."""
    return f"{xl_col_to_name(column)}{_ROW}"


class Options(Protocol):
    """Conditions on the options of a case, as formulas."""

    def test(self, condition: Condition, *, far: bool = ...) -> str: ...
    def is_in_use(self, condition: Condition) -> str: ...


class Quantities(Protocol):
    """The steps of a case at its own load: those of the working, or of another case."""

    @property
    def usage(self) -> Usage: ...
    @property
    def readings(self) -> Options: ...
    def cell(self, resolved: str, *, far: bool = ...) -> str: ...
    def far(self, name: str) -> str: ...


@dataclass
class _RepeatedStep:
    formula: str
    when: Condition
    alone: str  # its formula in a column of its own, where it is calculated also if nothing reads it
    style: styles.Style
    is_array: bool


class Repeated:
    """A formula for each step between the `varied` quantities and those that are asked for by `column`.

    `varied` gives a formula for each, by its resolved name. The steps in `first` take the first columns, from `start`
    on. Another gets a column only if it is long and read several times. `special` gives the formula of a step that
    has none of its own, being a search.
    """

    def __init__(self, steps: Quantities, varied: Mapping[str, str], start: int, first: Sequence[str]) -> None:
        self.steps, self._varied = steps, dict(varied)
        self.special: dict[str, Callable[[], str]] = {}
        self._changing = set(varied)
        for row in steps.usage.rows:
            reads = (name for b in steps.usage.branches(row) for name in steps.usage.reads(b.form, row.point))
            if not self._changing.isdisjoint(reads):
                self._changing.add(row.name)
        self._start = start
        self._columns = {name: start + place for place, name in enumerate(first)}
        self._steps: dict[str, _RepeatedStep] = {}  # each after those that it reads
        self._terms: dict[str, str] = {}  # headings, by formula

    def changes(self, resolved: str) -> bool:
        """Whether a quantity differs from row to row."""
        return resolved in self._changing

    def cell(self, resolved: str) -> str:
        """A quantity, for a formula that is given to `add`. A step stands as «name» until it is placed."""
        if resolved in self._varied:
            return self._varied[resolved]
        if resolved not in self._changing:
            return self.steps.cell(resolved, far=True)
        if resolved not in self._steps:
            row = self.steps.usage.layout.rows[resolved]
            formula = self.special[resolved]() if resolved in self.special else self._formula(row)
            self.add(resolved, formula, self.steps.usage.used[resolved], is_flag=self.steps.usage.is_flag(row))
        return f"«{resolved}»"

    def column(self, name: str) -> int:
        """The column of a step, which then has one."""
        return self._columns.setdefault(name, self._start + len(self._columns))

    def add(
        self, heading: str, formula: str, when: Condition = ALWAYS, *, is_flag: bool = False, is_array: bool = False
    ) -> str:
        """A further step, which is calculated only under a condition. Returns it, for other formulas."""
        style = YES_OR_NO.but(font_size=9) if is_flag else NUMBER
        self._steps[heading] = _RepeatedStep(formula, when, formula, style, is_array)
        return f"«{heading}»"

    def write(self, page: Grid, header: int, rows: Sequence[int], around: str = "{}") -> int:
        """Write the headings in one row, and in others the formulas, each within `around`. Returns a free column."""
        for name in list(self._columns):
            if name not in self._steps and (found := self.cell(self.steps.usage.resolve(name))) != f"«{name}»":
                self.add(name, found)  # it is the same in every row, or another step
        for heading, step in self._steps.items():
            readings = sum(other.formula.count(f"«{heading}»") for other in self._steps.values())
            is_long = (readings - 1) * len(step.formula) > REPEAT_UP_TO or len(step.formula) > LONGEST
            if heading in self._columns or step.is_array or is_long:
                written = here(column := self.column(heading))
                page.put(header, column, heading, HEADER)
                self._fill(page, column, rows, step, around)
            else:
                written = f"({step.formula})"
            for other in self._steps.values():
                other.formula = other.formula.replace(f"«{heading}»", written)
                other.alone = other.alone.replace(f"«{heading}»", written)
        return self._start + len(self._columns)

    def _fill(self, page: Grid, column: int, rows: Sequence[int], step: _RepeatedStep, around: str) -> None:
        formula = step.alone
        if step.when is not ALWAYS:
            formula = f'IF({self.steps.readings.is_in_use(step.when)},{formula},"{NOTHING}")'
        formula = "=" + around.replace("{}", formula)
        for row in rows:
            own = formula.replace(_ROW, str(row + 1))
            page.formula(row, column, f"{{{own}}}" if step.is_array else own, step.style)

    def _formula(self, row: Row) -> str:
        usage, readings = self.steps.usage, self.steps.readings
        choices = [(branch.when, self._form(branch.form, row, branch.when)) for branch in usage.branches(row)]
        return chain(choices, usage.used[row.name], lambda when: readings.test(when, far=True)) if choices else "NA()"

    def _form(self, form: Form, row: Row, when: Condition) -> str:
        terms: dict[str, str] = {}

        def reference(name: str) -> str:
            return terms.get(name) or self.cell(self.steps.usage.resolve(name, row.point))

        named, whole = terms_of(form.tree)
        when &= self.steps.usage.used[row.name]
        for term in named:
            formula = value_of(term.tree, reference)
            alone = term.only_if_read(formula, reference)
            if alone not in self._terms:  # else another form has it too
                self._terms[alone] = heading = f"{row.name}: {term.name}"
                self._terms[alone] += "′" * sum(other.rstrip("′") == heading for other in self._steps)
                self._steps[self._terms[alone]] = _RepeatedStep(formula, when, alone, NUMBER, is_array=False)
            self._steps[self._terms[alone]].when |= when
            terms[term.name] = f"«{self._terms[alone]}»"
        return value_of(whole, reference)
