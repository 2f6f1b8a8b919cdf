"""How a workbook differs from the record of its template."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from xlfad.base.errors import quoted
from xlfad.hosts.headless.cell_set import CellSet
from xlfad.hosts.xlsx import Area, Cell, Workbook
from xlfad.hosts.xlsx.addresses import parse_area, split_sheet
from xlfad.hosts.xlsx.values import display
from xlfad.hosts.xlsx.workbook import DefinedName
from xlfad.sheets.audit.alignment import Alignment
from xlfad.sheets.audit.meaning import meaning
from xlfad.sheets.audit.record import SHEET, Content, DamagedRecord, Record, contents, fixed_among, read_record


class Alterations(NamedTuple):
    """The differences, notes on moves that alter nothing, and where the template's cells are now."""

    findings: list[str]
    notes: list[str]
    cells: set[Cell]
    alignment: Alignment


def alterations(workbook: Workbook, record: Record) -> Alterations:
    now = contents(workbook)
    sheets = [name for name in workbook.sheets if name != SHEET]
    alignment = Alignment(record.sheets, sheets)
    found = _compare(workbook, record, now, alignment)
    if found and fixed_among(now, workbook).keys() != record.cells.keys():  # or else nothing has moved
        moved = Alignment(record.sheets, sheets)
        moved.follow(record.cells | _inputs(record.names), now | _inputs(workbook.definitions.values()))
        if len(fewer := _compare(workbook, record, now, moved)) < len(found):
            found, alignment = fewer, moved
    notes = [f"the sheet {quoted(old)} is now named {quoted(new)}" for old, new in alignment.renamed.items()]
    notes += [
        f"{lines} were inserted or deleted on {quoted(alignment.sheet(sheet))}"
        for lines, shifts in (("rows", alignment.rows), ("columns", alignment.columns))
        for sheet in record.sheets
        if shifts[sheet]
    ]
    cells = set(map(alignment.cell, record.cells))
    added = fixed_among({cell: content for cell, content in now.items() if cell not in cells}, workbook)
    return Alterations([*found, *_additions(added, record, alignment)], notes, cells, alignment)


def altered_formulas(workbook: Workbook) -> list[str]:
    """The alterations to a template's own formulas, constants and names. A label may be reworded."""
    try:
        record = read_record(workbook)
    except DamagedRecord:
        return []
    if record is None or not (found := alterations(workbook, record)).findings:
        return []
    calculating = {cell: old for cell, old in record.cells.items() if not isinstance(old.constant, str)}
    return _compare(workbook, replace(record, cells=calculating), contents(workbook), found.alignment)


def caution(altered: list[str]) -> str:
    """What to say beside the verdict of such a workbook."""
    where = altered[0].partition("; it was")[0] + (f", and {len(altered) - 1} more" if altered[1:] else "")
    return f"the template's own formulas were changed ({where}), so the sheet may not be true; run `xlfad check` on it"


def _inputs(names: Iterable[DefinedName]) -> dict[Cell, Content]:
    """Each input's name in the place of its value, so that a row with nothing but inputs can be followed too."""
    found = {}
    for defined in names:
        sheet, address = split_sheet(defined.text)
        if defined.name.lower().startswith("in_") and (area := parse_area(sheet or "", address)):
            found[area.first] = Content(None, defined.name.lower())
    return found


def _additions(added: Mapping[Cell, Content], record: Record, alignment: Alignment) -> list[str]:
    """What was typed, outside the inputs, where the template's formulas read it. Notes elsewhere are welcome."""
    if not added:
        return []
    read: set[Area] = set()
    for cell, content in record.cells.items():
        meaning(content, cell.sheet, read.add)
    for defined in record.names:
        meaning(Content(defined.text), "", read.add)
    cells = sorted(set(CellSet(added).within(map(alignment.area, read))))
    return [f"{cell}: {_shown(added[cell])} was added where the template's formulas read it" for cell in cells]


def _compare(workbook: Workbook, record: Record, now: Mapping[Cell, Content], alignment: Alignment) -> list[str]:
    def alike(old: Content, old_sheet: str, new: Content, new_sheet: str) -> bool:
        if alignment.is_in_place and old.formula is not None and old.formula == new.formula:
            return True
        return meaning(old, old_sheet, alignment.area) == meaning(new, new_sheet, _itself)

    lost = [sheet for sheet in record.sheets if alignment.sheet(sheet) not in workbook.sheets]
    found = [f"the sheet {quoted(sheet)} was deleted" for sheet in lost]
    for old_cell, old in record.cells.items():
        cell = alignment.cell(old_cell)
        new = now.get(cell, Content())
        if old_cell.sheet not in lost and not alike(old, old_cell.sheet, new, cell.sheet):
            found.append(f"{cell}: {_change(old, new)}")
    sheets = {alignment.sheet(sheet) for sheet in record.sheets}
    for name, scope, text in record.names:
        own = [defined for defined in workbook.definitions.values() if defined.name.lower() == name.lower()]
        wanted = alignment.sheet(scope) if scope else None
        if not any(defined.scope == wanted for defined in own):
            found.append(f"the name {name} was deleted")
        for defined in own:  # a sheet's own name of the same spelling would hide the template's
            concerned = defined.scope == wanted or (scope is None and defined.scope in sheets)
            if concerned and not alike(Content(text), "", Content(defined.text), ""):
                found.append(f"the name {name} now stands for {defined.text}; it was {text}")
    return found


def _itself(area: Area) -> Area:
    return area


def _change(old: Content, new: Content) -> str:
    what = "formula" if old.formula is not None else "label" if isinstance(old.constant, str) else "constant"
    if new == Content():
        return f"{what} deleted; it was {_shown(old)}"
    if old.formula is not None and new.formula is None:
        return f"formula overwritten with {_shown(new)}; it was {_shown(old)}"
    return f"{what} altered to {_shown(new)}; it was {_shown(old)}"


def _shown(content: Content) -> str:
    if content.formula is not None:
        return f"={content.formula}"
    return quoted(content.constant) if isinstance(content.constant, str) else display(content.constant)
