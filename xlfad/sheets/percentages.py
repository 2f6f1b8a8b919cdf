"""Inputs that were typed as a percentage where the key has a unit: 30% in `sizing_a` is 0.3 mm, and not 30 % of a."""

from xlfad.hosts.xlsx import Workbook


def questions(workbook: Workbook) -> list[str]:
    """A sentence for each such cell. No formula can see a cell's format, so only the commands can ask."""
    areas = {name[3:]: workbook.find_area(name) for name in workbook.names if name.startswith("in_")}
    cells = {key: area.first for key, area in areas.items() if area and area.size == 1}
    typed = {key: workbook.at(cell) for key, cell in cells.items() if workbook.is_percentage(cell)}
    if not typed:
        return []
    from xlfad.assessment.keys import KEYS  # with numpy, which `calc` on a plain workbook does without

    return [
        f"{key} is formatted as {100 * value:g}%, but is read as {value:g} {unit}; "
        f"enter it in {unit}, and give {cells[key]} a plain number format."
        for key, value in typed.items()
        if isinstance(value, float) and value and key in KEYS and (unit := KEYS[key].unit)
    ]
