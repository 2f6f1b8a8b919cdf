"""The cells of a workbook that are its user's: inputs named `in_<key>`, the title block, and a note beside an input."""

from collections.abc import Iterable

from xlfad.assessment.keys import KEYS
from xlfad.hosts.xlsx import Area, Cell, Workbook
from xlfad.sheets.catalogue import Template

PREFIX = "in_"
TITLE_FIELDS = {
    "project": "Project",
    "component": "Component",
    "prepared_by": "Prepared by",
    "checked_by": "Checked by",
    "date": "Date",
    "revision": "Revision",
}
CHECKED_BY, OPEN_QUESTION = "checked_by", "open_question"
ASSESSED_AS = "assessed_as"  # how the flaw was idealised from its report
FREE_TEXT = (*TITLE_FIELDS, OPEN_QUESTION, ASSESSED_AS)
MARK = "Example"  # the note beside an input of a template's example
_NOTE_WITHIN = 4  # columns


def input_areas(workbook: Workbook) -> dict[str, Area]:
    """Each input's cell or table, by its key."""
    keys = [name[len(PREFIX) :] for name in workbook.names if name.lower().startswith(PREFIX)]
    return {key: area for key in keys if (area := workbook.find_area(PREFIX + key))}


def note_cells(workbook: Workbook) -> dict[str, Cell]:
    """The inputs that have a cell for the user's note: an unlocked one to their right, which is no input itself."""
    areas = input_areas(workbook)
    found = {}
    for key, area in areas.items():
        beside = (area.first._replace(column=area.right + step) for step in range(1, _NOTE_WITHIN + 1))
        for cell in beside if area.size == 1 and key not in FREE_TEXT else ():
            if not workbook.is_locked(cell) and not any(other.holds(cell) for other in areas.values()):
                found[key] = cell
    return found


def disown_example(workbook: Workbook, keys: Iterable[str]) -> None:
    """Take the example's mark from inputs that the user has now stated, even if to the same value."""
    notes = note_cells(workbook)
    for cell in (notes[key] for key in keys if key in notes):
        if workbook.at(cell) == MARK:
            workbook.sheets[cell.sheet].store(cell, None)


def clear(workbook: Workbook, template: Template | None) -> None:
    """Take out every input, leaving what the template fixes, the headings of its tables and the keys' defaults."""
    areas = input_areas(workbook)
    for key, area in areas.items():
        default = KEYS[key].default if key in KEYS and area.size == 1 else None
        value = workbook.at(area.first)
        if template and key in template.headed:
            workbook.set(PREFIX + key, workbook.values(area._replace(bottom=area.top)))
        elif not (template and key in dict(template.fixed)) and (value is not None or area.size > 1):
            # A default of 0 or FALSE is not written, because that would be a statement.
            is_shown = isinstance(default, str) or (default and value == default)
            workbook.set(PREFIX + key, default if is_shown else None)
    disown_example(workbook, areas)
