"""Carrying a saved workbook's inputs, title block and notes into today's layout of a template."""

from collections.abc import Mapping

from xlfad.assessment.keys import AGAINST_CLEAVAGE, KEYS
from xlfad.base.errors import Refusal, quoted
from xlfad.cells.typed import cell_value
from xlfad.cells.values import is_blank
from xlfad.hosts.headless import recalculate
from xlfad.hosts.headless.problems import listing
from xlfad.hosts.xlsx import Area, Cell, Value, Workbook
from xlfad.sheets import entries, verdicts
from xlfad.sheets.audit.alterations import alterations
from xlfad.sheets.audit.record import DamagedRecord, contents, read_record
from xlfad.sheets.catalogue import Template, find_template
from xlfad.sheets.entries import FREE_TEXT, PREFIX
from xlfad.sheets.fill import Filled
from xlfad.sheets.finishing import laid_out, recalculated
from xlfad.sheets.stamp import read_stamp


def carry(data: bytes, template: Template, name: str = "The file") -> Filled:
    """A new workbook with an old one's entries and nothing of the example. An input with no place in it is refused."""
    stamp = read_stamp(data)
    if stamp is None:
        raise Refusal(f"{name} was not made from an xlfad template")
    made_from = find_template(stamp.template)
    new = Workbook(laid_out(template), f"The {template.name} template")
    takes_its_flaw = made_from.fixed == template.fixed if template.fixed else new.has(PREFIX + "flaw")
    if made_from.name != template.name and not (made_from.fixed and takes_its_flaw):
        raise Refusal(f"{name} is from the template {made_from.name}, whose inputs are not those of {template.name}")
    old = recalculate(data, name=name).workbook  # an input may be a formula, with no stored result
    entries.clear(new, template)
    areas = entries.input_areas(old) | template.earlier_inputs(old)
    unused = _cleavage_inputs(old, areas) if new.has(PREFIX + "tearing_limit") else []
    for key, area in areas.items():
        if key in unused:
            continue
        if area.size == 1:
            _carry_input(key, old.at(area.first), new, template)
        else:
            _carry_table(key, old.values(area), new, headed=key in template.headed)
    taken = {cell for area in areas.values() for cell in area.cells()}
    places = entries.note_cells(new)
    for key, cell in entries.note_cells(old).items():
        if key in places:
            new.sheets[places[key].sheet].store(places[key], old.at(cell))
            taken.add(cell)
    notes = [*_formulas(old, areas), *_left_behind(old, taken)]
    if unused:
        notes.append(f"Left behind, as the {template.name} template has no use for them: {', '.join(unused)}.")
    if before := verdicts.said(old, "out_verdict"):
        notes.append(f"{name} says {before}.")
    if checker := verdicts.said(old, PREFIX + entries.CHECKED_BY):
        notes.append(f'"Checked by" still names {checker}, who has not checked the new sheet.')
    return Filled(recalculated(new), template, notes=notes)


def _cleavage_inputs(old: Workbook, areas: Mapping[str, Area]) -> list[str]:
    """The toughness and its corrections that were entered, which a resistance curve replaces."""
    keys = (key for name, key in KEYS.items() if name in areas and key.group in AGAINST_CLEAVAGE)
    entered = ((key, old.at(areas[key.name].first)) for key in keys)
    return [key.name for key, value in entered if not is_blank(value) and value != key.default]


def _carry_input(key: str, value: Value, new: Workbook, template: Template) -> None:
    if isinstance(value, str) and key not in FREE_TEXT and new.has(PREFIX + key):
        value = cell_value(key, value, new.value(PREFIX + key))  # as the add-in read it
    if (fixed := dict(template.fixed).get(key)) and str(value).lower() != fixed:
        raise Refusal(f"{key} = {quoted(value)}, but the {template.name} template is for {key} = {fixed} only")
    if new.has(PREFIX + key):
        new.set(PREFIX + key, value)
    elif not is_blank(value) and key != entries.ASSESSED_AS and not (key in KEYS and value == KEYS[key].default):
        raise Refusal(f"{new.name} has no cell for {key} = {quoted(value)}")


def _carry_table(key: str, rows: list[list[Value]], new: Workbook, *, headed: bool) -> None:
    while rows and all(map(is_blank, rows[-1])):
        rows.pop()
    if not rows:
        return
    if not new.has(PREFIX + key):
        raise Refusal(f"{new.name} has no place for the table {key}")
    area = new.area(PREFIX + key)
    if headed:
        rows = _by_heading(rows, new.values(area._replace(bottom=area.top))[0], new.name)
    elif len(rows[0]) != area.width:
        raise Refusal(f"the table {key} has {len(rows[0])} columns, where the template has {area.width}")
    new.set(PREFIX + key, rows)


def _by_heading(rows: list[list[Value]], headings: list[Value], name: str) -> list[list[Value]]:
    """Each column that holds anything goes under the same heading, or else into a spare column."""
    columns: list[list[Value] | None] = [None] * len(headings)
    used = [list(column) for column in zip(*rows, strict=True) if not all(map(is_blank, column[1:]))]
    for column in sorted(used, key=lambda column: column[0] not in headings):
        free = [place for place, taken in enumerate(columns) if taken is None]
        same = [place for place in free if headings[place] == column[0]]
        spare = [place for place in free if is_blank(headings[place])]
        if not same + spare:
            raise Refusal(f"{name} has no spare column for {quoted(column[0])}; `xlfad batch` reads the file as it is")
        columns[(same + spare)[0]] = column
    filled = [column or [heading, *[None] * (len(rows) - 1)] for column, heading in zip(columns, headings, strict=True)]
    return [list(row) for row in zip(*filled, strict=True)]


def _formulas(old: Workbook, areas: Mapping[str, Area]) -> list[str]:
    cells = [cell for area in areas.values() for cell in old.sheets[area.sheet].formulas if area.holds(cell)]
    return [f"The values of formulas are carried, not the formulas: {listing(cells)}."] if cells else []


def _left_behind(old: Workbook, taken: set[Cell]) -> list[str]:
    try:
        record = read_record(old)
    except DamagedRecord:
        record = None
    if record is None:
        return [
            f"{old.name} has lost its record of the template, so xlfad cannot list what else was typed in it. Only "
            "the inputs, title block and notes are carried."
        ]
    changes = alterations(old, record)
    others = [cell for cell in contents(old) if cell not in taken and cell not in changes.cells]
    notes = [f"Left behind, as the template has no place for them: {listing(others)}."] if others else []
    if changes.findings:
        notes.append(f"{old.name} was altered, which `xlfad check` shows. The alterations are not carried.")
    return notes
