"""The steps of the working: a row each, whose value is a formula of the inputs and the rows above."""

from collections.abc import Callable
from itertools import groupby

from xlfad.assessment.layout import Row
from xlfad.base.expression.text import as_text
from xlfad.mechanics.declarations import GIVEN, Form
from xlfad.sheets.calculation.conditions import Condition
from xlfad.sheets.calculation.formulas import chain, is_logical, terms_of, value_of
from xlfad.sheets.calculation.lines import NUMBER, YES_OR_NO, Line, Lines, Words
from xlfad.sheets.calculation.readings import Readings
from xlfad.sheets.calculation.usage import Branch, Usage
from xlfad.sheets.calculation.wording import REFUSED, text

TRIAL = "trial"  # what `iterated` calls its terms
ON_THE_PATH = ("reserve_factor", "acceptable")  # they come after the limits, from the load path


class Steps:
    """Gives every step its line, and writes all but the searches. `error` is the value of a step that has none."""

    def __init__(self, lines: Lines, usage: Usage, readings: Readings, error: str, prefix: str = "") -> None:
        self.usage, self.readings, self._error = usage, readings, error
        self.lines: dict[str, Line] = {}
        for section, rows in groupby((r for r in usage.rows if r.name not in ON_THE_PATH), lambda row: row.section):
            lines.section(prefix + section)
            first = Line(lines.page, lines.page.row)
            for row in rows:
                self._add(lines, row)
            lines.round_for_print(first, Line(lines.page, lines.page.row - 1), skipping=self._flags())

    def cell(self, resolved: str, *, far: bool = False) -> str:
        """The cell of a row or a key, for a formula on this sheet or, with `far`, on another."""
        if resolved.endswith(GIVEN):
            return self.readings.value(resolved.removesuffix(GIVEN), far=far)
        return self.lines[resolved].far() if far else self.lines[resolved].value

    def far(self, name: str) -> str:
        """The cell of a quantity, for a formula on another sheet."""
        return self.cell(self.usage.resolve(name), far=True)

    def write_search(self, name: str, formula: str, source: str, *, is_flag: bool = False) -> None:
        """A step that is found by trying many values."""
        row, line = self.usage.layout.rows[name], self.lines[name]
        in_use = self.readings.in_use(self.usage.used[name], line)
        line.write(
            row.description,
            name,
            line.if_used(formula, in_use),
            unit=row.unit,
            equation=self._words(row.step.forms[0], row),
            source=source,
            style=YES_OR_NO if is_flag else NUMBER,
            in_use=in_use,
        )

    def _flags(self) -> list[Line]:
        return [line for name, line in self.lines.items() if self.is_flag(self.usage.layout.rows[name])]

    def is_flag(self, row: Row) -> bool:
        """Whether a step's value is yes or no."""
        return any(not branch.form.is_search and is_logical(branch.form.tree) for branch in self.usage.branches(row))

    def _add(self, lines: Lines, row: Row) -> None:
        branches, used = self.usage.branches(row), self.usage.used[row.name]
        if any(branch.form.is_search for branch in branches):
            self.lines[row.name] = lines.add()
            return
        formulas = [
            (branch.when, self.add_terms(lines, row.name, row.point, branch.form, used & branch.when))
            for branch in branches
        ]
        self.lines[row.name] = line = lines.add()
        in_use = self.readings.in_use(used, line)

        def either(words: Callable[[Branch], str]) -> Words:
            texts = tuple(dict.fromkeys(map(words, branches))) or ("",)
            choices = [(branch.when, text(words(branch))) for branch in branches]
            return Words(texts, chain(choices, used, self.readings.test) if texts[1:] else "")

        line.write(
            row.description,
            row.name,
            line.if_used(self._guarded(chain(formulas, used, self.readings.test)) if formulas else self._error, in_use),
            unit=row.unit,
            equation=either(lambda branch: self._words(branch.form, row)),
            source=either(lambda branch: branch.form.source),
            style=YES_OR_NO if self.is_flag(row) else NUMBER,
            in_use=in_use,
        )

    def add_terms(self, lines: Lines, owner: str, point: str, form: Form, when: Condition) -> str:
        """Write a line for each named term of a form that is in use under a condition. Returns the whole's formula."""
        cells: dict[str, str] = {}

        def reference(name: str) -> str:
            return cells.get(name) or self.cell(self.usage.resolve(name, point))

        terms, whole = terms_of(form.tree)
        for term in terms:
            is_trial = any(each.name == TRIAL for each in terms)  # an iteration is checked by its answer
            line = lines.add(is_quiet=is_trial)
            if is_trial:
                line.show(None)
            if term.turns:
                is_read = f"IFERROR({term.only_if_read('1', reference, '0')},0)"
                in_use = f"IF({self.readings.test(when)},{is_read},0)" if when.option else is_read
            else:
                in_use = self.readings.in_use(when, line)
            line.write(
                f"    Term of {owner}",
                f"    {term.name}",  # set in, and so never taken for a step of the same name
                line.if_used(self._guarded(value_of(term.tree, reference)), in_use),
                equation=as_text(term.tree, self._spelling(point, form)),
                in_use=in_use,
            )
            cells[term.name] = line.value
        return value_of(whole, reference)

    def _guarded(self, formula: str) -> str:
        return formula if self._error == REFUSED else f"IFERROR({formula},{self._error})"

    def _words(self, form: Form, row: Row) -> str:
        spelling = self._spelling(row.point, form)
        if form.words:
            return " ".join(
                spelling(word) if word in self.usage.layout.rows and "_" in word else word
                for word in form.words.split()
            )
        equation = as_text(form.tree, spelling, terms=False)
        return f"{equation}: {form.note}" if form.note else equation

    def _spelling(self, point: str, form: Form) -> Callable[[str], str]:
        terms = set() if form.is_search else {term.name for term in terms_of(form.tree)[0]}

        def spelling(name: str) -> str:
            if name in terms:
                return name
            resolved = self.usage.resolve(name, point)
            key = resolved.removesuffix(GIVEN)
            if key == resolved:
                return resolved.removesuffix(f"_{point}") if point else resolved
            if key not in self.usage.used:
                return key
            return f"{key} as entered" if form.is_search or not form.tree.root.operands else f"({key} as entered)"

        return spelling
