"""The steps of the working: a row each, whose value is a formula of the inputs and the rows above."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby

from xlfad.assessment.layout import WORKING, Row
from xlfad.mechanics.declarations import GIVEN, Form
from xlfad.printout.hand_calculation import PRINTED
from xlfad.printout.symbols import symbol
from xlfad.printout.terms import distinct, meaning
from xlfad.sheets import rows_in_use
from xlfad.sheets.calculation import equations
from xlfad.sheets.calculation.conditions import Condition
from xlfad.sheets.calculation.formulas import FIT, chain, printed_terms, value_of
from xlfad.sheets.calculation.lines import NUMBER, YES_OR_NO, Line, Lines, Words
from xlfad.sheets.calculation.printed_rows import Printed, PrintedForm, key_row
from xlfad.sheets.calculation.readings import Readings
from xlfad.sheets.calculation.usage import Usage
from xlfad.sheets.calculation.wording import REFUSED, text

ON_THE_PATH = ("reserve_factor", "acceptable")  # they come after the limits, from the load path
MOST_TERMS = 3  # that are printed among the steps


@dataclass(frozen=True)
class PlacedForm:
    """A form where it is used: `when`, and at a point of the front. `terms` are the lines of its named terms."""

    form: Form
    point: str
    when: Condition
    terms: dict[str, Line] = field(default_factory=dict)


def _needs_appendix(form: Form) -> bool:
    names = [term.name for term in printed_terms(form)[0]]
    return not form.words and (len(names) > MOST_TERMS or FIT in names)


class Steps:
    """Gives every step its line, and writes all but the searches."""

    def __init__(self, lines: Lines, usage: Usage, readings: Readings) -> None:
        self.usage, self.readings = usage, readings
        self.lines: dict[str, Line] = {}
        self.printed: dict[str, Printed] = {}  # by resolved name, once all the lines are there
        self._places: dict[str, list[PlacedForm]] = {}
        self._wanted: list[tuple[PlacedForm, str]] = []
        self.terms: list[Printed] = []
        self.further: list[Callable[[], list[tuple[Printed, str]]]] = []  # more rows, each printed while a test holds
        steps = (row for row in usage.rows if row.name not in ON_THE_PATH)
        for (section, point), rows in groupby(steps, lambda row: (row.section, row.point)):
            lines.section(section, point and f"In later sections, these symbols have the subscript {point}")
            first = Line(lines.page, lines.page.row)
            for row in rows:
                self._add(lines, row)
            lines.round_for_print(first, Line(lines.page, lines.page.row - 1), skipping=self._flags())
        lines.at_the_end(self._word)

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
        row = self.usage.layout.rows[name]
        self._places[name] = [PlacedForm(row.step.forms[0], row.point, self.usage.used[name])]
        self._write(row, formula, source, is_flag)

    def add_terms(self, lines: Lines, owner: str, place: PlacedForm) -> str:
        """Write a line for each named term of a form, whose symbol is `owner`. Returns the whole's formula."""
        form, point, when = place.form, place.point, place.when

        def reference(name: str) -> str:
            return place.terms[name].value if name in place.terms else self.cell(self.usage.resolve(name, point))

        terms, whole = printed_terms(form)
        for term in terms:
            line = lines.add()
            if term.turns:
                is_read = f"IFERROR({term.only_if_read('1', reference, '0')},0)"
                in_use = f"IF({self.readings.test(when)},{is_read},0)" if when.option else is_read
            else:
                in_use = self.readings.in_use(when, line)
            formula = line.if_used(value_of(term.tree, reference), in_use)
            description, unit = meaning(term.name, owner)
            line.write(f"    {description}", "", formula, unit=unit, in_use=in_use)
            place.terms[term.name] = line
        return value_of(whole, reference)

    def print_for(self, place: PlacedForm, test: str) -> None:
        """While a test holds, print all that a form rests on."""
        self._wanted.append((place, test))

    def _flags(self) -> list[Line]:
        return [line for name, line in self.lines.items() if self.usage.is_flag(self.usage.layout.rows[name])]

    def _add(self, lines: Lines, row: Row) -> None:
        forms = [branch.form for branch in self.usage.branches(row)]
        if any(form.is_search for form in forms):
            self.lines[row.name] = lines.add()
        elif any(map(_needs_appendix, forms)):
            self.lines[row.name] = lines.add()
            lines.at_the_end(partial(self._add_with_appendix, lines, row))
        else:
            formula = self._formula(lines, row)
            self.lines[row.name] = lines.add()
            self._write(row, formula, self._source(row), self.usage.is_flag(row))
            for line in (line for place in self._places.get(row.name, ()) for line in place.terms.values()):
                line.keep(rows_in_use.WITH_NEXT)

    def _add_with_appendix(self, lines: Lines, row: Row) -> None:
        at = f" at the {dict(self.usage.layout.flaw.points)[row.point]}" if row.point else ""
        lines.section(f"Appendix: the terms of {symbol(row.step.name)}{at}")
        first = Line(lines.page, lines.page.row)
        self._write(row, self._formula(lines, row), self._source(row), self.usage.is_flag(row))
        lines.round_for_print(first, Line(lines.page, lines.page.row - 1))

    def _formula(self, lines: Lines, row: Row) -> str:
        used = self.usage.used[row.name]
        self._places[row.name] = places = [
            PlacedForm(b.form, row.point, used & b.when) for b in self.usage.branches(row)
        ]
        formulas = [(place.when, self.add_terms(lines, symbol(row.step.name), place)) for place in places]
        return chain(formulas, used, self.readings.test) if formulas else REFUSED

    def _source(self, row: Row) -> Words:
        branches = self.usage.branches(row)
        texts = tuple(dict.fromkeys(branch.form.source for branch in branches)) or ("",)
        choices = [(branch.when, text(branch.form.source)) for branch in branches]
        return Words(texts, chain(choices, self.usage.used[row.name], self.readings.test) if texts[1:] else "")

    def _write(self, row: Row, formula: str, source: str | Words, is_flag: bool) -> None:
        line = self.lines[row.name]
        in_use = self.readings.in_use(self.usage.used[row.name], line)
        formula, style = line.if_used(formula, in_use), YES_OR_NO if is_flag else NUMBER
        line.write(row.description, "", formula, unit=row.unit, source=source, style=style, in_use=in_use)
        line.name(row.name)

    def _word(self) -> None:
        """Give the rows their symbols and equations."""
        usage = self.usage
        for row in usage.rows:
            line, places = self.lines[row.name], self._places.get(row.name, [])
            printed = Printed(row.step.name, line.value, line, row.point, used=usage.used[row.name])
            printed.choices = [self._choice(place) for place in places]
            printed.is_flag = self.usage.is_flag(row) or row.name == "acceptable"
            if row.name not in ON_THE_PATH and any(place.form.is_search for place in places):
                printed.idle[0] = printed.used  # it found nothing
            if row.step.name in usage.options:
                self._read(row.step.name + GIVEN).namesakes.append(printed)
            self.printed[row.name] = printed
        at_points = [f"K_{point}" for point, _ in usage.layout.flaw.points]
        wanted = [(self.printed[name], "") for name in (*PRINTED, *at_points) if name in self.printed]
        wanted += [(row, test) for place, test in self._wanted for row in self._choice(place).reads.values()]
        keys = [self._read(key + GIVEN) for key in usage.options if usage.options[key].words == ()]
        steps = [self.printed[row.name] for row in usage.rows]
        further = [pair for rows in self.further for pair in rows()]
        equations.write([*keys, *self.terms, *steps, *dict(further)], wanted + further, self.readings.test)

    def _read(self, resolved: str) -> Printed:
        if resolved not in self.printed:
            key = resolved.removesuffix(GIVEN)
            self.printed[resolved] = key_row(key, self.cell(resolved), self.readings.lines.get(key))
        return self.printed[resolved]

    def _choice(self, place: PlacedForm) -> PrintedForm:
        form, usage = place.form, self.usage
        if form.words:  # an iteration or a search is checked by its answer
            for line in place.terms.values():
                line.show(None)
            named = [word for word in re.findall(r"\w+_\w+", form.words) if word in usage.layout.rows]
            resolved = {name: usage.resolve(name, place.point) for name in (*form.inputs, *named) if name != WORKING}
            reads = {name: self._read(each) for name, each in resolved.items() if each in usage.used}
            return PrintedForm(place.when, reads, words=form.words)
        reads = {name: self._read(usage.resolve(name, place.point)) for name in form.tree.symbols}
        terms, whole = printed_terms(form)
        for term in terms:
            own, choice = place.terms[term.name], PrintedForm(place.when, dict(reads), term.tree.root)
            name = distinct(term.name, usage.layout, place.point)
            reads[term.name] = Printed(name, own.value, own, place.point, [choice], place.when)
            self.terms.append(reads[term.name])
        return PrintedForm(place.when, reads, whole.root, note=form.note)
