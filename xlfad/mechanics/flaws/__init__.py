"""One module for each flaw type, or family of them: its equations, the rows of its working, and its validity limits."""

from xlfad.mechanics.declarations import Flaw
from xlfad.mechanics.flaws import (
    axial,
    corner,
    double_edge,
    edge,
    embedded,
    extended,
    girth,
    hole,
    surface,
    through,
    tubular,
)

_SINGLE = (through, edge, double_edge, hole, surface, extended, embedded, corner, tubular)
FLAWS: dict[str, Flaw] = {
    flaw.name: flaw for flaw in (*(module.FLAW for module in _SINGLE), *axial.FLAWS, *girth.FLAWS)
}
