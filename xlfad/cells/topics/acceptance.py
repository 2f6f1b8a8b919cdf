"""Acceptance tables."""

import math
from collections.abc import Callable
from typing import Annotated, Any

import numpy as np

from xlfad.acceptance import table
from xlfad.acceptance.table import Acceptance, AllowedHeight
from xlfad.assessment.keys import KEYS
from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import LENGTH, amount
from xlfad.cells.arguments import Choice, Numbers, Series
from xlfad.cells.cases import Inputs, read_case
from xlfad.cells.growth_problems import Columns, Pairs, growth_curve_in, shared, spectrum_in
from xlfad.cells.parameters import CaseBlock
from xlfad.cells.reliability_problems import NO_QUESTION
from xlfad.cells.table import Example, cell_function
from xlfad.cells.topics.growth import EMPTY, OwnCurve, Spectrum
from xlfad.mechanics.flaws.names import PLATE

METHOD = "Each trial flaw is assessed as by FAD_ASSESS or FAD_LIFE; docs/acceptance.md describes the search"
USUAL_LENGTHS = (5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200)
USUAL_LIGAMENTS = (0.1, 0.2, 0.3)  # shares of the wall, beyond the sizing allowance
ROWS, COLUMNS = 2 + len(USUAL_LIGAMENTS), len(USUAL_LENGTHS)
PARTS = ("entries", "places", "printed", "basis", "open_questions", "assumed")

# A long, shallow flaw has K = 1.13 Pm √(πa), and at this load the line is 1, so it is critical at 0.997 mm.
LONG_FLAW = [["flaw", "plate"], ["B", 1000], ["W", 1e9], ["Pm", 10], ["sy", 1000], ["su", 1200], ["Kmat", 0.6325]]
CLOSED_FORM = "closed form: (0.6325/11.3)²/π is 0.997 mm, rounded down"


@cell_function(METHOD, Example((LONG_FLAW, 5000), 0.99, CLOSED_FORM, 1e-9))
def FAD_ACCEPTANCE(
    case: CaseBlock,
    lengths: Annotated[Floats, Numbers(table.LENGTHS)],
    flaw_top: Annotated[Floats | None, Numbers(table.DEPTH)] = None,
    spectrum: Spectrum = None,
    quantity: Annotated[str, Choice("What to return", ("height", "limit", "reason"))] = "height",
    growth_curve: OwnCurve = None,
) -> object:
    """An acceptance table: the greatest measured height [mm] of an ACCEPTABLE flaw, for each length.

    The case's `flaw` is `plate`, `girth` or `axial`, and its own flaw sizes are not used. Every lower flaw and every
    shorter one passes too, heights are rounded down to 0.01 mm, and 0 means that no flaw of that length passes. With
    ranges of load or a spectrum, each flaw must also last the required life. A row of lengths and a column of depths
    give a table. `limit` is one word for what limits each height, and `reason` is a sentence. While a question is open
    for even the smallest flaw, the call is refused, and FAD_WHY gives the question.
    """
    inputs = read_case(case)
    length, top = np.broadcast_arrays(lengths, _depth_in(inputs) if flaw_top is None else flaw_top)
    tables = tuple(length.flat), tuple(top.flat), spectrum_in(spectrum), growth_curve_in(growth_curve)
    found = shared(_tabulated, table.tolerable_heights, tuple(inputs.items()), *tables)
    if found.open_questions:
        raise Refusal(f"no flaw is ACCEPTABLE while a question is open: {found.open_questions.rstrip('.')}")
    for entry in found.entries:
        if math.isnan(entry.height):
            warn(f"for a length of {amount(entry.length, 'mm')}, {entry.reason}")
    return np.array([getattr(entry, quantity) for entry in found.entries], dtype=object).reshape(length.shape)


@cell_function(METHOD, Example((LONG_FLAW, "entries", 5000, 400), 0.9, CLOSED_FORM, 1e-9, at=(1, 2)), internal=True)
def FAD_ACCEPTANCE_SHEET(
    case: CaseBlock,
    part: Annotated[str, Choice("Which table or text", PARTS)],
    lengths: Annotated[Array | None, Series(table.LENGTHS)] = None,
    ligaments: Annotated[Array | None, Series(LENGTH.called("Ligaments of the embedded flaws"))] = None,
    spectrum: Spectrum = None,
    growth_curve: OwnCurve = None,
) -> object:
    """A part of the acceptance template, in a shape that is the same for every case."""
    inputs = read_case(case)
    along = _entered("lengths", lengths, COLUMNS) or USUAL_LENGTHS
    deep = _entered("ligaments", ligaments, ROWS - 2) or _usual_ligaments(inputs)
    tables = along, deep, spectrum_in(spectrum), growth_curve_in(growth_curve)
    found = shared(_tabulated, table.inspection_table, tuple(inputs.items()), *tables)
    if part in ("open_questions", "assumed"):
        return getattr(found, part) or (NO_QUESTION if part == "open_questions" else EMPTY)
    if part == "basis":
        given = (name for name, rows in zip(("a spectrum", "a measured growth curve"), tables[2:], strict=True) if rows)
        return ", and ".join([_basis(inputs), *given])
    faces = ("scanning", "far") if inputs["flaw"] == PLATE else ("external", "internal")
    places = [f"Surface, {face} face" for face in faces] + [f"Embedded, ligament ≥ {amount(p, 'mm')}" for p in deep]
    rows = [found.entries[start : start + len(along)] for start in range(0, len(found.entries), len(along))]
    if part == "places":
        return _padded(places, ROWS, EMPTY)
    if part == "printed":
        return _padded(_printed(along, places, rows), ROWS + 1, EMPTY)
    blank: list[object] = [EMPTY] * 4
    cells = [_padded([[e.length, _rounded(e), e.limit, e.reason[:250]] for e in row], COLUMNS, blank) for row in rows]
    return [entry for row in _padded(cells, ROWS, [blank] * COLUMNS) for entry in row]


def _depth_in(inputs: Inputs) -> Any:
    """The depth of the case's own flaw, if it states one."""
    is_embedded = str(inputs.get("flaw")).endswith("embedded")
    depth = inputs.get("flaw_top", None) or (inputs.get("p") if is_embedded else 0.0)
    if depth is None:
        raise Refusal("the flaw is embedded, but flaw_top is blank; give the depth of its top")
    return depth


def _tabulated(
    tabulate: Callable[..., Acceptance], case: Pairs, lengths: Any, depths: Any, spectrum: Columns, curve: Columns
) -> Acceptance:
    return tabulate(dict(case), lengths, depths, dict(spectrum) or None, dict(curve) or None)


def _entered(name: str, values: Array | None, most: int) -> tuple[float, ...]:
    found = () if values is None else tuple(np.unique(values[~np.isnan(values)]).tolist())
    if len(found) > most:
        raise Refusal(f"{name} has {len(found)} values, and the sheet has room for {most}")
    return found


def _usual_ligaments(inputs: Inputs) -> tuple[float, ...]:
    """In whole half millimetres, as far as the wall has room for them."""
    B, allowance = (float(inputs.get(name) or 0) for name in ("B", "sizing_a"))
    ligaments = (math.ceil(2 * (allowance + share * B)) / 2 for share in USUAL_LIGAMENTS)
    return tuple(dict.fromkeys(ligament for ligament in ligaments if 2 * ligament + 0.1 < B))


def _rounded(entry: AllowedHeight) -> float | str:
    """Down to the 0.1 mm that an inspector can use."""
    return EMPTY if math.isnan(entry.height) else round(100 * entry.height) // 10 / 10


def _padded(items: list[Any], count: int, blank: object) -> list[Any]:
    return items + [blank] * (count - len(items))


def _printed(lengths: tuple[float, ...], places: list[str], rows: list[list[AllowedHeight]]) -> list[str]:
    """The table as lines of text for a terminal."""
    lines = [("Height [mm] for a length up to", [f"{length:g}" for length in lengths])]
    for place, row in zip(places, rows, strict=True):
        lines.append((place, [f"{height:.1f}" if (height := _rounded(entry)) != EMPTY else "–" for entry in row]))
    return [f"{label:<30}" + "".join(f" {cell:>4}" for cell in cells) for label, cells in lines]


def _basis(inputs: Inputs) -> str:
    """The inputs that were given, so that the page says what it is for."""
    parts = []
    for name, value in inputs.items():
        if name in KEYS and value is not None and (KEYS[name].measure or value != KEYS[name].default):
            shown = amount(float(value), KEYS[name].unit, 6) if KEYS[name].measure else str(value)
            parts.append(f"{name} = {shown.upper() if isinstance(value, bool) else shown}")
    return ", ".join(parts)
