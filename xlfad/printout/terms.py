"""How the named terms inside an equation are printed. They are local variables, so they have no declaration."""

from functools import cache

from xlfad.assessment.layout import Layout
from xlfad.printout.symbols import PRIME, symbol

MEANINGS = {  # a description and a unit, for a term that is a quantity in its own right
    "s_flow": ("Flow stress", "MPa"),
    "s_m": ("Membrane part", "MPa"),
    "s_b": ("Bending part", "MPa"),
    "stretched": ("Where the moment stretches the pipe", "MPa"),
    "compressed": ("Where it compresses the pipe", "MPa"),
    "J_us": ("J on the upper shelf", "kJ/m²"),
    "T_secondary": ("T-stress from secondary stress", "MPa"),
    "shift": ("Shift of the Master Curve", "°C"),
    "Ka": ("Relative length of the intersection", ""),
}


def meaning(name: str, owner: str) -> tuple[str, str]:
    """A term's description and unit. `owner` is the symbol of the step that it belongs to."""
    return MEANINGS.get(name, (f"Term of {owner}", ""))


def distinct(name: str, layout: Layout, point: str) -> str:
    """A term's name, with a prime if its symbol is also that of a key or a step at this point of the front."""
    return name + PRIME * (symbol(name) in _symbols(layout, point))


@cache
def _symbols(layout: Layout, point: str) -> frozenset[str]:
    steps = (row.step.name for row in layout.rows.values() if row.point in ("", point) and layout.forms(row))
    return frozenset(map(symbol, (*steps, *layout.keys)))
