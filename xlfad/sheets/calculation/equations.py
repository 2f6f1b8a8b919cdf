"""What the working prints: each row's symbol, its equation as it applies to the case, and whether it is printed.

No value rests on any of this. A cell beside each row picks one of its equation's variants, and a second cell says
whether a printed equation reads the row. So the printout follows an edit without the add-in.
"""

import re
from collections import defaultdict
from collections.abc import Iterable

from xlfad.assessment.keys import KEYS
from xlfad.base.expression.formula import as_formula
from xlfad.base.expression.tree import Tree
from xlfad.base.expression.variants import Fork, Idle, Variant
from xlfad.printout import symbols as spelling
from xlfad.sheets.calculation.formulas import Test, chain
from xlfad.sheets.calculation.lines import GIVEN, MESSAGE, NEEDED, VARIANT, Line, Words
from xlfad.sheets.calculation.printed_rows import IDLE, PASSES_ON, Printed, PrintedForm, Wording
from xlfad.sheets.calculation.wording import text
from xlfad.sheets.kit import quote

MOST_CHOICES = 29  # of one CHOOSE in LibreOffice
NOT_IN_USE, IN_APPENDIX = "not in use", "see the appendix"
_CELL = re.compile("‹([^›]*)‖([^›]*)›")  # in an equation: the longest symbol that a row can have, and its formula


def write(rows: Iterable[Printed], wanted: Iterable[tuple[Printed, str]], test: Test) -> None:
    """Word the rows. Those `wanted` are printed while their test holds, and with them all that their equations read."""
    rows = [row for row in rows if row.line]
    readers: dict[Printed, list[str]] = defaultdict(list)
    for row, when in wanted:
        readers[row].append(when and _unless_idle(row, when))
    for row in rows:
        for read in dict.fromkeys(read for wording in row.wordings for read in wording.reads):
            is_read = _is_among(row.at(NEEDED), [read in wording.reads for wording in row.wordings])
            readers[read].append(_unless_idle(read, f"OR({is_read})") if row.is_in_words else is_read)
    for row in rows:
        assert row.line
        is_read = "" if "" in readers[row] else f"OR({','.join(dict.fromkeys(readers[row])) or 'FALSE'})"
        if row.choices:
            _write_step(row, row.line, is_read, test)
        elif row.name in KEYS:
            row.line.name_by(row.symbol(""))
            matters = f'OR({row.at(GIVEN)}=1,{row.at(MESSAGE)}<>"",{is_read or "TRUE"})'
            row.line.show(f"IF({matters},{row.at(row.line.flag)},0)")


def _unless_idle(row: Printed, test: str) -> str:
    """A row of 0 or 1 is printed only for an equation that shows its symbol."""
    if row.count(IDLE) == row.count(PASSES_ON):
        return test
    return f"AND({test},OR({row.at(VARIANT)}<={row.count(PASSES_ON)},{row.at(VARIANT)}>{row.count(IDLE)}))"


def _write_step(row: Printed, line: Line, is_read: str, test: Test) -> None:
    picked = chain([(choice.when, _picked(row, choice)) for choice in row.choices], row.used, test)
    line.aside(VARIANT, f"IF({line.at(line.flag)}=1,{picked},0)")
    line.aside(NEEDED, f"IF({is_read},{line.at(VARIANT)},0)" if is_read else line.at(VARIANT))
    line.show(f"IF({line.at(NEEDED)}>{row.count(PASSES_ON)},1,0)")
    line.name_by(row.symbol(row.point))
    line.equate(_equation(row, line.at(VARIANT)))


def _equation(row: Printed, picked: str) -> Words:
    """What a row says, where a cell holds the number of its wording."""
    said = [_said(wording, row.point, row.line) for wording in row.wordings]
    texts = tuple(_CELL.sub(r"\1", each) for each in said)
    if len(set(said)) == 1 and said[0] == texts[0]:
        return Words(texts)
    return Words(texts, _chosen(picked, [quote(NOT_IN_USE), *map(_joined, said)]))


def _chosen(cell: str, formulas: list[str], first: int = 0) -> str:
    """The formula whose number a cell holds."""
    some, others = formulas[:MOST_CHOICES], formulas[MOST_CHOICES:]
    chosen = f"CHOOSE({cell}{1 - first:+},{','.join(some)})"
    after = first + MOST_CHOICES
    return f"IF({cell}<{after},{chosen},{_chosen(cell, others, after)})" if others else chosen


def _picked(row: Printed, choice: PrintedForm) -> str:
    """The formula for the number of the wording that applies. While a test has no value, nothing is left out."""

    def numbered(fork: Fork | Variant) -> str:
        if isinstance(fork, Variant):
            return str(row.wordings.index(Wording(choice, fork)) + 1)
        yes, no, test = numbered(fork.yes), numbered(fork.no), fork.test
        if isinstance(test, Idle):
            holds = choice.reads[test.name].is_idle(test.value)
        else:
            holds = as_formula(Tree(test), lambda name: row.elsewhere.get(choice.reads[name], choice.reads[name].cell))
        return yes if yes == no else f"IF({holds},{yes},{no})"

    usual = whole = row.forks[choice]
    while isinstance(usual, Fork):
        usual = usual.no if isinstance(usual.test, Idle) else usual.yes
    return numbered(whole) if usual is whole else f"IFERROR({numbered(whole)},{numbered(usual)})"


def _said(wording: Wording, point: str, line: Line | None) -> str:
    choice = wording.choice

    def spelt(name: str) -> str:
        words = choice.reads[name].called(point)
        longest = max(words.texts, key=lambda each: ("/" in each, len(each)))
        return f"‹{longest}‖{words.formula}›" if words.formula else longest or name

    if choice.words:
        return spelling.with_symbols(choice.words, lambda w: spelt(w) if "_" in w and w in choice.reads else w)
    said = wording.variant.spoken.text(spelt)
    far = (row for row in wording.reads if row.line and line and row.line.row > line.row)
    note = choice.note or (IN_APPENDIX if any(far) else "")
    return f"{said}: {note}" if note else said


def _joined(said: str) -> str:
    """The formula of a text in which some symbols are read from cells."""
    parts = _CELL.split(said)
    return "&".join(part if place % 3 else text(part) for place, part in enumerate(parts) if part and place % 3 != 1)


def _is_among(cell: str, picked: list[bool]) -> str:
    """The test that a cell holds the number, from 1, of one of those picked."""
    numbers = [place for place, is_picked in enumerate(picked, 1) if is_picked]
    if numbers == list(range(numbers[0], len(picked) + 1)):
        return f"{cell}>={numbers[0]}"
    return ",".join(f"{cell}={place}" for place in numbers)
