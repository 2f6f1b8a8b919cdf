"""The inputs of a growing flaw: a case for any flaw type, and tables."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from xlfad.assessment.keys import Key
from xlfad.base.measures import Measure
from xlfad.sheets.calculation.inputs import REFERENCE, WORDING, with_default
from xlfad.sheets.calculation.own_question import own_question
from xlfad.sheets.kit import Page, Value, styles
from xlfad.sheets.kit.grid import ROW
from xlfad.sheets.kit.page import EQUATION, SYMBOL, UNIT, VALUE
from xlfad.sheets.marks import Marks

Allowed = Measure | Sequence[str] | type[bool]
ONE_LINE = styles.SMALL.but(text_wrap=False, shrink=True)
_ANY_FLAW = {
    "flaw": ("", "Leave blank what this flaw type does not have"),
    "a": ("Size a", "Depth; half length if through; half height if embedded"),
    "c": ("Size c", "Half length; the whole length of a corner flaw"),
}
OF_GROWTH = {
    "required_years": ("Or the years that it must last", "Instead of cycles"),
    "cycles_per_year": ("", "Of all the ranges together"),
    "life_factor": ("Factor on the required life", ""),
    "grow_through": ("An embedded flaw grows on at a face", "If not, its life ends when it reaches the face"),
    "dPm": ("", "Or leave the ranges blank, and fill the spectrum below"),
    "dPb": ("", "All the ranges rise and fall together"),
    "spectrum_shape": ("Shape of Weibull ranges", "If blank, the ranges are constant. Rayleigh is 2"),
    "spectrum_n0": ("Cycles in which they are exceeded once", "If blank, the ranges are the Weibull scale"),
    "growth_level": ("Level of a two-stage law", "upper is mean + 2 SD, and is taken if blank"),
    "stress_R": ("Stress ratio of unwelded steel", "Leave blank for a weld: R ≥ 0.5"),
    "paris_A": ("Paris constant", "For m/cycle and MPa√m, with growth_law = paris"),
    "dK0": ("Threshold of ΔK", "If blank, the law's"),
    "a_stop": ("", "If blank, there is no such limit"),
}
_RARE = ("Pipe or vessel", "Tubular joint", "Misalignment", "Constraint")  # these groups come last, on a second page


class InputSheet:
    """A sheet of inputs that opens on an example. `wording` has a key's own label and note; either may be empty."""

    def __init__(
        self, page: Page, title: str, heading: str, values: Mapping[str, Value], wording: Mapping[str, tuple[str, str]]
    ) -> None:
        self.page, self._values, self._wording = page, values, {**WORDING, **_ANY_FLAW, **wording}
        self.marks = Marks()
        first = page.row
        page.running_title(title)
        page.heading(heading)
        labels = ("Type in the shaded cells", "Key", "Value", "Unit", "Note", "Taken from (your note)")
        page.header(*labels, right=[VALUE])
        page.sheet.repeat_rows(first, page.row - 1)

    def row(self, name: str, label: str, allowed: Allowed, note: str = "") -> None:
        """One input, on one line."""
        page, row = self.page, self.page.row
        page.input(name, "", self._values.get(name), allowed, own=REFERENCE)
        page.put(row, 0, label, styles.CELL.but(shrink=True))
        page.put(row, EQUATION, note, ONE_LINE)
        if name in self._values:
            self.marks.input(page, name, self._values[name])

    def case(self, own: Sequence[Key], others: Iterable[Key], *, on_one_page: bool = False) -> dict[str, int]:
        """A row for each key, under the heading of its group, as the block named `case`. Returns the rows."""
        page, first, rows = self.page, self.page.row, {}
        keys = [*own, *sorted(others, key=lambda key: key.group in _RARE)]
        top, room = first, page.printable - page.pixels_from(0)
        for group, grouped in groupby(keys, lambda key: key.group):
            members = list(grouped)
            is_full = page.pixels_from(top) + ROW * (1 + len(members)) > room
            if not on_one_page and (is_full or (group == _RARE[0] and top == first)):
                page.new_page()
                top = page.row
            page.subheading(group)
            for key in members:
                rows[key.name], (label, note) = page.row, self._wording.get(key.name, ("", ""))
                allowed = key.measure or key.choices or bool
                self.row(key.name, label or key.description, allowed, with_default(key, note))
        unused = f'=AND($B{first + 1}<>"",$C{first + 1}="")'
        page.highlight(page.range(first, 0, page.row - 1, UNIT), unused, styles.FADED)
        own_question(page)
        self.name_case("case", first)
        return rows

    def name_case(self, name: str, first: int) -> None:
        """Name the keys and values from a row down to the last."""
        self.page.book.define(name, self.page.range(first, SYMBOL, self.page.row - 1, VALUE))


def table(page: Page, name: str, columns: Sequence[Allowed | None], rows: int, *, first: int | None = None) -> None:
    """Empty rows to type in, named `in_<name>` from the row `first` if that is above them."""
    top = page.row
    for row in range(top, top + rows):
        for column in range(len(columns)):
            page.put(row, column, None, styles.INPUT.but(shrink=True))
        page.fit(row)
    page.row += rows
    for column, allowed in enumerate(columns):
        if allowed:
            page.validate(top, column, allowed, last_row=page.row - 1, title=name)
    page.book.define(f"in_{name}", page.range(top if first is None else first, 0, page.row - 1, len(columns) - 1))
