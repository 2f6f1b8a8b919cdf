"""The `register` template: a table of flaws that is assessed live, and a page that sums it up."""

from xlfad.assessment.keys import KEYS, Role
from xlfad.mechanics import line
from xlfad.sheets.kit import Book, Page, styles
from xlfad.sheets.register import flaws, front, points

TITLE = "Register of flaws"


def build() -> bytes:
    """The workbook, not yet calculated, holding an invented example."""
    book = Book("register", TITLE)
    summary = book.page("Summary", front.WIDTHS)
    table = book.page("Flaws", flaws.WIDTHS, landscape=True)
    choices = _keys(book.page("Keys", (130, 70, 400, 340)))
    summary.title_block(TITLE, f"Fracture and plastic collapse by the failure assessment diagram of {line.NAME}")
    flaws.write(table, choices)
    front.write(summary, points.write(book))
    return book.close()


def _keys(page: Page) -> str:
    """What may head a column. Returns the range of the keys."""
    page.banner(
        "Keys", "Any of these may head a column of inputs on the sheet Flaws. Its values are in the unit shown."
    )
    page.sheet.fit_to_pages(1, 1)
    page.header("Key", "Unit", "Meaning", "Values")
    first = page.row
    for key in (key for key in KEYS.values() if not key.role & Role.GROWTH):
        values = "" if key.measure else ", ".join(key.choices) or "TRUE, FALSE"
        if key.default:
            values = f"{values}{'. ' * bool(values)}If blank, {key.default:{'g' * bool(key.measure)}}"
        page.put(page.row, 0, key.name, styles.SYMBOL)
        page.put(page.row, 1, key.unit, styles.UNIT)
        page.put(page.row, 2, key.description)
        page.put(page.row, 3, values, styles.SMALL)
        page.fit(page.row, page.lines(key.description, 2), page.lines(values, 3, size=9))
        page.row += 1
    return page.range(first, 0, page.row - 1)
