"""Messages that are too long for their places on page 1. The working ends with the whole of each."""

from collections.abc import Iterator

from xlfad.assessment.layout import Layout
from xlfad.sheets.calculation import results
from xlfad.sheets.calculation.banner import NOTE_LETTERS, STATUS_LETTERS
from xlfad.sheets.calculation.lines import WORDS, Lines
from xlfad.sheets.kit.page import DESCRIPTION, SYMBOL
from xlfad.sheets.verdicts import STATUS

STATUS_LINES, NOTE_LINES = 12, 4


def write(lines: Lines, layout: Layout) -> None:
    """A row for each message, which is printed while page 1 cuts that message short."""
    lines.section("The messages of page 1, in full")
    page = lines.page
    for label, message, is_cut, count in _messages(layout):
        line = lines.add()
        page.put(line.row, DESCRIPTION, label, WORDS.but(valign="top"))
        page.formula(line.row, SYMBOL, f'=IFERROR({message}," ")', WORDS.but(font_size=9, valign="top"), to=page.last)
        page.fit(line.row, count)
        line.show(f"IFERROR(IF({is_cut},1,0),0)")


def _messages(layout: Layout) -> Iterator[tuple[str, str, str, int]]:
    yield "Checks of the inputs", STATUS, f"LEN({STATUS})>{STATUS_LETTERS}", STATUS_LINES
    for name, critical in results.critical_values(layout).items():
        why = f"why_critical_{name}"
        yield critical.description, why, f"AND(ISNUMBER(out_Kr),LEN({why})>{NOTE_LETTERS})", NOTE_LINES
