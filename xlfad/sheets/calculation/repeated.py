"""The steps that rest on some quantities, repeated down a table for other values of them."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

from xlsxwriter.utility import xl_col_to_name

from xlfad.assessment.layout import Row
from xlfad.base.expression.tree import Tree
from xlfad.mechanics.declarations import Form
from xlfad.sheets.calculation.conditions import ALWAYS, Condition
from xlfad.sheets.calculation.formulas import chain, is_logical, terms_of, value_of
from xlfad.sheets.calculation.lines import IN_USE, YES_OR_NO
from xlfad.sheets.calculation.steps import Steps
from xlfad.sheets.calculation.wording import NOTHING
from xlfad.sheets.kit import Grid, styles

HERE = "‹row›"  # stands for the number of the row in hand
LONGEST = 900  # letters of an equation with its terms written out; beyond that each term has a column
NUMBER = styles.NUMBER.but(num_format="0.0000", font_size=9, shrink=True)
HEADER = styles.HEADER.but(align="right", text_wrap=False, shrink=True)


def here(column: int) -> str:
    """A cell of the row in hand."""
    return f"{xl_col_to_name(column)}{HERE}"


class Repeated:
    """A column for each step between the `varied` quantities and `target`, which the working has for one value.

    `varied` gives a formula for each, by its resolved name. The steps in `first` take the first columns, from
    `column` on. `special` gives the formula of a step that has none of its own, being a search.
    """

    def __init__(
        self, steps: Steps, varied: Mapping[str, str], target: str, column: int, first: Sequence[str] = ()
    ) -> None:
        self.steps, self._varied = steps, dict(varied)
        self.special: dict[str, Callable[[], str]] = {}
        usage = steps.usage
        reads = {r.name: {n for b in usage.branches(r) for n in usage.reads(b.form, r.point)} for r in usage.rows}
        changing = set(varied)
        for name, read in reads.items():
            if read & changing:
                changing.add(name)
        wanted = {target}
        for name in reversed(reads):
            if name in wanted and name not in varied:
                wanted |= reads[name]
        self.rows = [row for row in usage.rows if row.name in wanted & changing and row.name not in varied]
        self._start = column
        self._columns: dict[str, int] = {}
        self._formulas: list[tuple[str, int, str, styles.Style]] = []
        self._free = column + len(first)
        self._first = {name: column + place for place, name in enumerate(first)}

    def cell(self, resolved: str) -> str:
        """Where the row in hand finds a quantity. Asking for a step gives it a column, after those that it reads."""
        if resolved in self._varied:
            return self._varied[resolved]
        row = next((row for row in self.rows if row.name == resolved), None)
        if row is None:
            return self.steps.cell(resolved, far=True)
        if resolved not in self._columns:
            formula = self.special[resolved]() if resolved in self.special else self._formula(row)
            is_flag = any(not b.form.is_search and is_logical(b.form.tree) for b in self.steps.usage.branches(row))
            self._columns[resolved] = self.add(resolved, self.if_used(row, formula), YES_OR_NO if is_flag else NUMBER)
        return here(self._columns[resolved])

    def column(self, resolved: str) -> int:
        """The column of a step."""
        self.cell(resolved)
        return self._columns[resolved]

    def changes(self, resolved: str) -> bool:
        """Whether a quantity differs from row to row."""
        return resolved in self._varied or any(row.name == resolved for row in self.rows)

    def add(self, heading: str, formula: str, style: styles.Style = NUMBER) -> int:
        """A further column. A formula in braces is an array formula."""
        if heading not in self._first:
            self._free += 1
        column = self._first.get(heading, self._free - 1)
        self._formulas.append((heading, column, formula, style.but(font_size=9)))
        return column

    def if_used(self, row: Row, formula: str) -> str:
        """A formula that is calculated only while its step is in use."""
        usage = self.steps.usage
        if usage.used[row.name] is ALWAYS:
            return formula
        otherwise = "NA()" if usage.used[row.name] is usage.active else f'"{NOTHING}"'
        guarded = f"IF({self.steps.lines[row.name].far(IN_USE)}=1,{formula.strip('{}')},{otherwise})"
        return f"{{{guarded}}}" if formula.startswith("{") else guarded

    def write(self, page: Grid, header: int, rows: Sequence[int]) -> int:
        """Write the headings in one row and the formulas in others. Returns the next free column."""
        for name in self._first:
            if all(name != heading for heading, *_ in self._formulas):  # it is the same in every row
                self.add(name, self.cell(self.steps.usage.resolve(name)))
        for heading, column, formula, style in sorted(self._formulas, key=lambda each: each[1]):
            page.put(header, column, heading, HEADER)
            for row in rows:
                own = formula.replace(HERE, str(row + 1))
                page.formula(row, column, f"{{={own[1:]}" if own.startswith("{") else f"={own}", style)
        return self._free

    def _formula(self, row: Row) -> str:
        usage = self.steps.usage
        choices = [(branch.when, self._form(branch.form, row, branch.when)) for branch in usage.branches(row)]
        return chain(choices, usage.used[row.name], self._test) if choices else "NA()"

    def _test(self, condition: Condition) -> str:
        return self.steps.readings.test(condition, far=True)

    def _form(self, form: Form, row: Row, when: Condition) -> str:
        terms: dict[str, str] = {}

        @cache
        def reference(name: str) -> str:
            return terms.get(name) or self.cell(self.steps.usage.resolve(name, row.point))

        whole = value_of(Tree(form.tree.root), reference) if _size(form.tree) < LONGEST else None
        if whole is not None:
            return whole
        named, rest = terms_of(form.tree)
        is_chosen = self._test(when & self.steps.usage.used[row.name])
        for term in named:
            formula = term.only_if_read(value_of(term.tree, reference), reference)
            terms[term.name] = here(self.add(f"{row.name}: {term.name}", f'IF({is_chosen},{formula},"{NOTHING}")'))
        return value_of(rest, reference)


def _size(tree: Tree) -> int:
    """About how many letters a formula takes with its terms written out, which can be too many to try."""

    @cache
    def size(node: object) -> int:
        return 3 + sum(map(size, node.operands)) if node.operands else 6  # type: ignore[attr-defined]

    return size(tree.root)
