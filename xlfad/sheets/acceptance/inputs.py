"""The inputs of an acceptance table: a case without a flaw, and the lengths and ligaments to tabulate."""

from itertools import groupby

from xlfad.acceptance.trials import OF_ONE_FLAW
from xlfad.assessment.classification import keys_for
from xlfad.assessment.keys import KEYS, RANGES, Key
from xlfad.base.measures import LENGTH
from xlfad.cells.topics.acceptance import COLUMNS, ROWS, USUAL_LENGTHS, USUAL_LIGAMENTS
from xlfad.mechanics.flaws.names import COMPONENTS
from xlfad.sheets.calculation.inputs import WORDING, with_default
from xlfad.sheets.calculation.own_question import own_question
from xlfad.sheets.growth.inputs import OF_GROWTH, InputSheet
from xlfad.sheets.kit import Page, Value
from xlfad.sheets.kit.page import VALUE

# A girth weld of a 24 inch X65 pipeline, inspected by ultrasonics.
EXAMPLE: dict[str, Value] = {
    **{"flaw": "girth", "B": 19.1, "sizing_a": 1, "sizing_c": 2.5, "pipe_OD": 610, "pressure": 10, "Pm": 150},
    **{"residual": "as-welded", "sy": 450, "su": 535, "plateau": False, "ctod": 0.1, "weld_offset": 1.5},
}
_FOR_A_LIFE = {KEYS["cycles"].group, KEYS["required_years"].group}
_WORDING = {
    **WORDING,
    **OF_GROWTH,
    "flaw": ("Component", "plate, girth (a girth weld) or axial (a seam weld)"),
    "W": ("", "Of a plate. Leave blank for a pipe"),
    "sizing_a": ("Sizing allowance on height", "Added to each edge that is inside the wall"),
    "sizing_c": ("Sizing allowance on length", "Added to each end"),
    "edge_distance": ("Least distance from a flaw to an edge", "Of a plate. If blank, flaws are far from its edges"),
    "Pm": ("", "In a pipe, besides pressure and M_global"),
    "Pb": ("Bending stress through the wall", "Positive opens the scanning or external face"),
    "cycles": ("Cycles that a flaw must last", "Needed with a range of load, unless required_years is given"),
    "growth_law": ("", "Needed with a range of load"),
}


def write(page: Page, title: str) -> InputSheet:
    """The sheet, with the names `case`, `lengths` and `ligaments`."""
    inputs = InputSheet(page, title, "2  The case", EXAMPLE, {})
    first = page.row
    for group, keys in groupby(_keys(), lambda key: KEYS["flaw"].group if key.name == "edge_distance" else key.group):
        page.subheading("Component and inspection" if group == KEYS["flaw"].group else group)
        for key in keys:
            label, note = _WORDING.get(key.name, ("", ""))
            allowed = tuple(COMPONENTS) if key.name == "flaw" else key.measure or key.choices or bool
            inputs.row(key.name, label or key.description, allowed, with_default(key, note))
    own_question(page)
    inputs.name_case("case", first)

    page.heading("3  The table's columns and rows")
    usual = ", ".join(map(str, USUAL_LENGTHS))
    _series(inputs, "length", COLUMNS, f"Whole lengths of flaw. If all are blank: {usual} mm")
    shares = ", ".join(f"{share:.0%}" for share in USUAL_LIGAMENTS)
    _series(
        inputs,
        "ligament",
        ROWS - 2,
        f"Embedded flaws' ligaments to the nearer face. If all are blank: sizing_a plus {shares} of B",
    )
    return inputs


def _keys() -> list[Key]:
    used = frozenset().union(*map(keys_for, COMPONENTS)) - {*OF_ONE_FLAW, "scan_face"}
    used |= {name for name, key in KEYS.items() if key.group in _FOR_A_LIFE and RANGES.get(name, "flaw") in used}
    return [key for name, key in KEYS.items() if name in used]


def _series(inputs: InputSheet, name: str, count: int, heading: str) -> None:
    page = inputs.page
    page.subheading(heading)
    for number in range(1, count + 1):
        inputs.row(f"{name}_{number}", f"{name.capitalize()} {number}", LENGTH)
    page.book.define(f"{name}s", page.range(page.row - count, VALUE, page.row - 1))
