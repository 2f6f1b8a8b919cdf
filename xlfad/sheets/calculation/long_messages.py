"""Messages that are too long for their places on page 1. The working ends with the whole of each."""

from collections.abc import Iterator

from xlfad.assessment.layout import Layout
from xlfad.sheets.calculation import results
from xlfad.sheets.calculation.banner import IN_FULL
from xlfad.sheets.calculation.lines import WORDS, Lines
from xlfad.sheets.calculation.wording import text
from xlfad.sheets.kit.page import DESCRIPTION, SYMBOL
from xlfad.sheets.verdicts import STATUS

STATUS_LETTERS, NOTE_LETTERS = 720, 210  # what their cells on page 1 can show
STATUS_LINES, NOTE_LINES = 12, 4  # of their rows in the working
SHORTER = {  # the note beside a critical value has little room
    "Refused: no critical": "No critical",
    "Warning: the search": "The search",
    ", as the flaw is still acceptable at": " as far as",
    ", as the flaw is already unacceptable at": ", at",
    ", where the search ends": "",
}


def beside_critical(name: str, layout: Layout) -> str:
    """The formula of the note beside a critical value, cut short if it does not fit."""
    words = _shortened(name, layout)
    return f'IF(LEN({words})>{NOTE_LETTERS},LEFT({words},{NOTE_LETTERS - 50})&"{IN_FULL}",{words})'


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
        is_cut = f"AND(ISNUMBER(out_Kr),LEN({_shortened(name, layout)})>{NOTE_LETTERS})"
        yield critical.description, f"why_critical_{name}", is_cut, NOTE_LINES


def _shortened(name: str, layout: Layout) -> str:
    """Of another case that fails at the critical value, it is enough to say which."""
    others = {one.fails: f"the flaw fails {one.label}" for one in layout.companions if one.tags}
    words = f"why_critical_{name}"
    for long, short in (SHORTER | others).items():
        words = f"SUBSTITUTE({words},{text(long)},{text(short)})"
    return words
