"""Inputs that were typed as a percentage where the key has a unit: 30% in `sizing_a` is 0.3 mm, and not 30 % of a."""

from collections.abc import Iterator

from xlfad.hosts.xlsx import Cell, Workbook


def questions(workbook: Workbook) -> list[str]:
    """A sentence for each such cell. No formula can see a cell's format, so only the commands can ask."""
    typed = [(key, cell, workbook.at(cell)) for key, cell in _inputs(workbook) if workbook.is_percentage(cell)]
    if not typed:
        return []
    from xlfad.assessment.keys import KEYS  # with numpy, which `calc` on a plain workbook does without

    return [
        f"{key} is formatted as {100 * value:g}%, but is read as {value:g} {unit}; "
        f"enter it in {unit}, and give {cell} a plain number format."
        for key, cell, value in typed
        if isinstance(value, float) and value and key in KEYS and (unit := KEYS[key].unit)
    ]


def _inputs(workbook: Workbook) -> Iterator[tuple[str, Cell]]:
    """Each input cell with its key. In a table, such as a register's, the key heads the column."""
    for name in workbook.names:
        area = workbook.find_area(name) if name.startswith("in_") else None
        if area and area.size == 1:
            yield name[3:], area.first
        elif area:
            for cell in filter(area.holds, workbook.sheets[area.sheet].values):
                yield str(workbook.at(cell._replace(row=area.top))).partition(" [")[0].removeprefix("2"), cell
