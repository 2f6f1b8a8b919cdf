"""The example's marks on a template that has tables as well as single inputs, and the notice of what is left."""

from collections.abc import Mapping

from xlfad.sheets.calculation import banner
from xlfad.sheets.calculation.inputs import OUTDATED, REFERENCE
from xlfad.sheets.kit import Page, Value, example, quote, styles
from xlfad.sheets.verdicts import EXAMPLE

HEADING = "Your note"


class Marks:
    """Collects what the example fills in while a workbook is laid out."""

    def __init__(self) -> None:
        self._inputs: list[tuple[str, Value, str]] = []
        self._tables: list[str] = []

    def input(self, page: Page, key: str, value: Value) -> None:
        """Mark the input in the row just written, whose note is in the last column."""
        row = page.row - 1
        note = page.put(row, page.last, example.MARK, REFERENCE)
        page.highlight(note, f"=AND({note}={quote(example.MARK)},NOT({example.is_example(key, value)}))", OUTDATED)
        self._inputs.append((key, value, page.range(row, page.last)))

    def rows(self, label: str, table: str, *rows: Mapping[str, Value], when: str = "TRUE") -> None:
        """Name `label` while any of these rows stands anywhere in a table that has `notes`, with the mark beside it.

        A row gives the value in each column that tells it, by a formula for that column.
        """
        counts = []
        for row in rows:
            cells = {f"in_{table}_notes": example.MARK, **row}
            same = (f"({column}={quote(x) if isinstance(x, str) else x})" for column, x in cells.items())
            counts.append(f"SUMPRODUCT({'*'.join(same)})")
        self.name(quote(label), f"AND({when},{'+'.join(counts)}>0)")

    def name(self, label: str, condition: str) -> None:
        """Name something while a condition holds. Both are formulas."""
        self._tables.append(f'IF(IFERROR({condition},FALSE),", "&{label},"")')

    def finish(self, page: Page) -> None:
        """List what is left of the example, below what this sheet prints."""
        page.last_printed_row = page.last_printed_row or page.row - 1
        page.put(page.row + 1, 0, "Still the example's", styles.SMALL)
        keys = page.formula(page.row + 2, 1, f'=" "&{example.remaining(self._inputs)}', styles.SMALL, to=page.last)
        listed = "&".join([f'IF({keys}=" ","",","&{keys})', *self._tables])
        page.formula(page.row + 1, 1, f"=MID({listed},3,999)", styles.SMALL, to=page.last)
        page.book.define(EXAMPLE, page.range(page.row + 1, 1))


def notes(page: Page, table: str, first: int, column: int, marked: int) -> None:
    """A note beside each row of the table just written. They are an input, so they are cleared and carried with it."""
    for row in range(first, page.row):
        page.put(row, column, example.MARK if row < first + marked else None, REFERENCE.but(align="left", indent=1))
    page.book.define(f"in_{table}_notes", page.range(first, column, page.row - 1))


def notice(page: Page, lines: int = 1) -> str:
    """The row under a verdict that names what is left of the example. Returns its address."""
    look = banner.LOOK.but(font_size=9, bold=False, shrink=lines == 1, text_wrap=lines > 1)
    cell = page.formula(page.row, 0, banner.EXAMPLE, look, to=page.last)
    page.highlight(page.range(page.row, 0, page.row, page.last), f'={cell}<>" "', styles.CAUTION)
    page.gap(6 + 14 * lines)
    return cell
