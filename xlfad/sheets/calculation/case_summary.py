"""The first page's account of the case: its main inputs beside the sketch, and every other one that is in use."""

from itertools import groupby

from xlfad.assessment.keys import Key, Role
from xlfad.mechanics.declarations import GIVEN
from xlfad.printout.symbols import symbol
from xlfad.sheets import sketches
from xlfad.sheets.calculation import lines as columns
from xlfad.sheets.calculation import results, weld_view
from xlfad.sheets.calculation.designs import Design
from xlfad.sheets.calculation.inputs import wording
from xlfad.sheets.calculation.plots import WELD_COLUMN
from xlfad.sheets.calculation.usage import UNSTATED
from xlfad.sheets.calculation.wording import NOTHING, joined, number
from xlfad.sheets.calculation.working import SheetWorking
from xlfad.sheets.kit import Grid, Page, quote, styles
from xlfad.sheets.kit.page import DESCRIPTION, EQUATION, SYMBOL, UNIT, VALUE

STRESS = "0.0"
SKETCH_WIDTH, SKETCH_HEIGHT = 400, 224
SIZES = Role.FLAW_SIZE | Role.FLAW_DETAIL | Role.COMPONENT_SIZE
STRESSES = {
    "Sm_K": "Membrane stress at the flaw",
    "Sb_K": "Bending stress at the flaw",
    "Qm": "Secondary membrane stress",
    "Qb": "Secondary bending stress",
}
STRENGTHS = {"sy_line": "Yield strength for Lr and the line", "su_line": "Tensile strength for Lr and the line"}


def write(page: Page, working: SheetWorking, design: Design, data: Grid) -> None:
    """The section, whose helper cells go on the data sheet."""
    page.heading("2  Flaw and loading")
    top, layout, steps = page.row, working.layout, working.steps
    loads = results.main_loads(layout)
    with_loads = {key.group for key in loads}  # such as a pipe's diameter
    lengths = (key for key in layout.keys.values() if key.unit == "mm" and key.default is None)
    sizes = [key for key in lengths if key.role & SIZES or key.group in with_loads]
    for key in sizes:
        value_row(page, key.description, key.name, working.readings.value(key.name), key.unit)
        if (resolved := working.usage.resolve(key.name)) != key.name + GIVEN and resolved in steps.lines:
            _with_allowance(page, key, working.readings.value(key.name), steps.far(key.name))
    for key in loads:
        entered = f"IF({working.readings.given(key.name)}=1,{working.readings.value(key.name)},NA())"
        value_row(page, wording(layout, key.name)[0], key.name, entered, key.unit)
    for name, description in STRESSES.items():
        _step_row(page, description, name, working, STRESS)
    for name, description in STRENGTHS.items():
        _step_row(page, description, name, working, "General")
    for row in range(top, page.row):
        page.height(row, max(16, SKETCH_HEIGHT // (page.row - top) + 1))
    _sketch(page, top, working, design, data)

    shown = {"flaw", *(key.name for key in sizes + loads), *STRESSES, "sy", "su"}
    others = [key for key in layout.keys.values() if key.name not in shown]
    groups = (_group(working, group, list(keys)) for group, keys in groupby(others, lambda key: key.group))
    parts = []
    for row, (title, formula) in enumerate(groups):
        data.formula(row, WELD_COLUMN + 2, f"={formula}", styles.TEXT)
        cell = data.range(row, WELD_COLUMN + 2)
        parts.append(f'IF({cell}="","","{title}: "&MID({cell},3,999)&".   ")')
    options = styles.PLAIN.but(font_size=9, text_wrap=True)
    page.formula(page.row, 0, f'={joined(parts)}&" "', options, to=page.last)
    page.height(page.row, 62)
    page.row += 1


def _step_row(page: Page, description: str, name: str, working: SheetWorking, digits: str) -> None:
    """A stress, under the symbol that the working has for it."""
    value_row(page, description, name, working.steps.far(name), "MPa", digits)
    resolved = working.usage.resolve(name)
    if line := working.steps.lines.get(resolved) or working.readings.lines.get(resolved.removesuffix(GIVEN)):
        page.formula(page.row - 1, SYMBOL, f"={line.far(SYMBOL)}", styles.SYMBOL)


def _sketch(page: Page, top: int, working: SheetWorking, design: Design, data: Grid) -> None:
    left, room = sum(page.widths[:EQUATION]), sum(page.widths[EQUATION:])
    has_view = weld_view.LENGTH in working.layout.keys and not design.shows_weld
    width = SKETCH_WIDTH if has_view else sketches.WIDTH
    x = left + 4 if has_view else left + (room - width) // 2
    page.picture(sketches.png(design.name), f"Sketch: {design.title}", top, x=x, y=4, width=width)
    if has_view:
        view = weld_view.WeldView(data, WELD_COLUMN, working.readings)
        page.place(view, top, x=x + width, y=2, width=weld_view.WIDTH - 2, height=weld_view.HEIGHT)
        page.formula(page.row - 1, page.last, view.caption, styles.NOTE.but(align="left", indent=1, valign="vcenter"))


def _with_allowance(page: Page, key: Key, measured: str, assessed: str) -> None:
    """Where inspection's allowance is added to a size, the row shows both."""
    both = f'"{key.description}; measured "&{number(measured)}'
    words = f'=IFERROR(IF({assessed}={measured},"{key.description}",{both}),"{key.description}")'
    page.formula(page.row - 1, DESCRIPTION, words, styles.CELL.but(shrink=True))
    page.formula(page.row - 1, VALUE, f'=IFERROR({assessed},"{NOTHING}")', styles.NUMBER)


def _group(working: SheetWorking, title: str, keys: list[Key]) -> tuple[str, str]:
    """The inputs of a group that are in use, each after a comma. A blank whose default is 0, or no, is left out."""
    parts = []
    for key in keys:
        line = working.readings.lines[key.name]
        value, in_use, given = line.far(), f"{line.far(columns.IN_USE)}=1", f"{line.far(columns.GIVEN)}=1"
        if key.measure:
            unit = key.unit if key.unit in ("", "°") else f" {key.unit}"
            test, shown = in_use if key.default else given, f"{number(value)}&{quote(unit)}"
        elif key.choices:
            test, shown = f'AND({in_use},{value}<>"{UNSTATED}")', value
        elif any(f"{key.name}-unstated" in check.limit.when for check in working.usage.checks):
            test, shown = in_use, value
        else:
            test, shown = f'AND({value}<>"no",{value}<>"{UNSTATED}")', value
        parts.append(f'IFERROR(IF({test},", {key.name} = "&{shown},""),"")')
    return title, joined(parts)


def value_row(
    page: Page, description: str, name: str, formula: str, unit: str, digits: str = "General", *, bold: bool = False
) -> None:
    """A row of the first page. It shows a dash for an error."""
    page.put(page.row, DESCRIPTION, description, styles.CELL.but(shrink=True))
    page.put(page.row, SYMBOL, symbol(name), styles.SYMBOL)
    page.formula(page.row, VALUE, f'=IFERROR({formula},"{NOTHING}")', styles.NUMBER.but(num_format=digits, bold=bold))
    page.put(page.row, UNIT, unit, styles.UNIT)
    page.row += 1
